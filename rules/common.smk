import subprocess
import sys

from epiaudit import gate_summary, planning, settings, workspace
from epiaudit.errors import InputError

JOB = [sys.executable, "-m", "epiaudit", "job"]
INDEXED = workspace.WORK / "indexed"
PAPERS, SETTINGS = [], []
IS_GATED = (
    workflow.dag_settings is not None
    and "gate" in workflow.dag_settings.targets
    and not workflow.output_settings.dryrun
)

# A job on a cluster reads this file again, and has all that it needs in its request.
if workflow.is_main_process:
    if IS_GATED:
        gate_summary.withdraw()
    try:
        chosen = settings.of_workspace().updated(config)
        PAPERS, SETTINGS = planning.plan(chosen), chosen.arguments()
    except InputError as error:
        if IS_GATED:
            gate_summary.withdraw(str(error))
        print(error, file=sys.stderr)
        sys.exit(2)

REPORTS = expand("reports/{paper}.{format}", paper=PAPERS, format=["html", "json"])
