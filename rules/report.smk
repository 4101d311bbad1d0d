rule report:
    input:
        rules.derive.output,
        rules.check_claims.output,
        rules.property_test.output,
    output:
        "reports/{paper}.html",
        "reports/{paper}.json",
        "reports/{paper}.md",
    log:
        "reports/.work/{paper}/report.log",
    run:
        run_job("report", log[0], f"--name={wildcards.paper}")


rule index:
    input:
        REPORTS,
    output:
        "reports/index.html",
        "reports/findings.csv",
        touch(INDEXED),
    log:
        "reports/.work/index.log",
    localrule: True
    params:
        settings=SETTINGS,
    run:
        chosen = settings.of_workspace().updated(config)
        run_job("index", log[0], "--config", *chosen.arguments())


# Reports are about to change, so what an earlier gate said of them goes.
onstart:
    if not RUN.is_gated:
        gate_summary.discard()


# Snakemake would wait a second more for its limit on jobs, though none is left to start.
onsuccess:
    for thread in threading.enumerate():
        if isinstance(thread, threading.Timer):
            thread.cancel()


# One paper's failure must not hide the others, so they are indexed and gated all the same.
onerror:
    RUN.has_failed = True
    INDEXED.unlink(missing_ok=True)
    if RUN.is_gated and gate_summary.is_withdrawn():
        subprocess.run([*JOB, "gate", "--config", *SETTINGS])
    subprocess.run([*JOB, "index", "--config", *SETTINGS])
