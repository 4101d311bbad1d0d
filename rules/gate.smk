# No outputs: the gate runs every time, and its summaries outlive a failure.
rule gate:
    input:
        rules.all.input,
    localrule: True
    shell:
        JOB + " gate"
