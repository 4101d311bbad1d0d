import sys
from functools import cache

from epiaudit import workspace
from epiaudit.errors import InputError

try:
    # A job on a cluster reads this file again, and needs only its own paper.
    PAPERS = workspace.papers() if workflow.is_main_process else {}
except InputError as error:
    print(error, file=sys.stderr)
    sys.exit(2)

JOB = "{sys.executable:q} -m epiaudit job"
WORK = str(workspace.WORK)
REPORTS = expand("reports/{paper}.{format}", paper=PAPERS, format=["html", "json"])
INDEXED = workspace.WORK / "indexed"
cached_fingerprint = cache(workspace.fingerprint)


def source(wildcards):
    return str(PAPERS.get(wildcards.paper) or workspace.source_of(wildcards.paper))


# Jobs depend on this content hash, since modification times can leave a stale result standing.
def fingerprint(wildcards):
    return cached_fingerprint(Path(source(wildcards)))


wildcard_constraints:
    paper="(?!index\\.)[^/]+",


rule all:
    input:
        REPORTS,
        "reports/index.html",
        INDEXED,
    localrule: True


include: "rules/audit.smk"
include: "rules/report.smk"
include: "rules/gate.smk"
