import sys

from epiaudit import workspace
from epiaudit.errors import InputError

try:
    PAPERS = workspace.papers()
except InputError as error:
    print(error, file=sys.stderr)
    sys.exit(2)

JOB = "{sys.executable:q} -m epiaudit job"
WORK = str(workspace.WORK)
REPORTS = [f"reports/{name}.json" for name in PAPERS]


def source(wildcards):
    return str(PAPERS[wildcards.paper])


# Jobs depend on this content hash, since modification times can leave a stale result standing.
def fingerprint(wildcards):
    return workspace.fingerprint(PAPERS[wildcards.paper])


wildcard_constraints:
    paper="(?!index\\.)[^/]+",


rule all:
    input:
        "reports/index.html",
    localrule: True


include: "rules/audit.smk"
include: "rules/report.smk"
include: "rules/gate.smk"
