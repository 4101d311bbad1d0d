import subprocess
import sys
from types import SimpleNamespace

from epiaudit import gate_summary, planning, settings, workspace
from epiaudit.errors import InputError

JOB = [sys.executable, "-m", "epiaudit", "job"]
INDEXED = workspace.WORK / ".indexed"
PAPERS, SETTINGS = [], []
RUN = SimpleNamespace(is_gated=False)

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


# Snakemake asks for these only when the gate is a target, and before any job can fail.
def gate_inputs(wildcards):
    if not workflow.dryrun:
        RUN.is_gated = True
        gate_summary.withdraw()
    return rules.all.input
