import atexit
import subprocess
import sys
import threading
from types import SimpleNamespace

from epiaudit import closing, gate_summary, job_client, planning, settings, workspace
from epiaudit.errors import InputError

JOB = job_client.COMMAND
INDEXED = workspace.WORK / ".indexed"
PAPERS, SETTINGS = [], []
RUN = SimpleNamespace(is_gated=False, has_failed=False)

# A job on a cluster reads this file again, and has all that it needs in its request.
if workflow.is_main_process:
    try:
        chosen = settings.of_workspace().updated(config)
        PAPERS, SETTINGS = planning.plan(chosen), chosen.arguments()
    except (InputError, OSError, RuntimeError) as error:
        gate_summary.withdraw(str(error))
        print(error, file=sys.stderr)
        sys.exit(2)

REPORTS = expand("reports/{paper}.{format}", paper=PAPERS, format=["html", "json"])
PASSAGES = expand("reports/{paper}.md", paper=set(PAPERS) - {"gate"})


def run_job(stage, log, *arguments):
    """The job has said why it failed, so Snakemake need not add a traceback."""
    if job_client.run_job(
        [stage, f"--log={log}", *arguments], workflow.is_main_process
    ):
        raise WorkflowError(f"The job failed; see {log}.") from None


def print_results():
    closing.print_results(RUN.is_gated, RUN.has_failed)


# The results come last, after Snakemake's own log, and also when there was nothing to do.
def all_inputs(wildcards):
    atexit.unregister(print_results)
    if not workflow.dryrun:
        atexit.register(print_results)
    return [*REPORTS, *PASSAGES, "reports/index.html", INDEXED]


# Snakemake asks for these only when the gate is a target, and before any job can fail.
def gate_inputs(wildcards):
    if not workflow.dryrun:
        RUN.is_gated = True
        gate_summary.withdraw()
    return all_inputs(wildcards)
