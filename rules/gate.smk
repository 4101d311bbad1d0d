# No outputs: the gate runs every time, and its summaries outlive a failure.
rule gate:
    input:
        gate_inputs,
    log:
        "reports/.work/gate.log",
    localrule: True
    params:
        job=JOB,
        settings=SETTINGS,
    shell:
        "{params.job:q} gate --log={log:q} --config {params.settings:q}"
