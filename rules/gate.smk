# No outputs: the gate runs every time, and its summaries outlive a failure.
rule gate:
    input:
        "reports/index.html",
    localrule: True
    shell:
        JOB + " gate"
