include: "rules/common.smk"


wildcard_constraints:
    paper="(?!index\\.(?:html|json)$)[^/]+",


rule all:
    input:
        all_inputs,
    localrule: True


include: "rules/audit.smk"
include: "rules/report.smk"
include: "rules/gate.smk"
