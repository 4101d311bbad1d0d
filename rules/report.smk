rule report:
    input:
        rules.derive.output,
        rules.check_claims.output,
        rules.property_test.output,
    output:
        "reports/{paper}.html",
        "reports/{paper}.json",
    params:
        fingerprint=fingerprint,
    shell:
        JOB + " report --name={wildcards.paper:q}"


rule index:
    input:
        REPORTS,
    output:
        "reports/index.html",
        "reports/findings.csv",
        touch(INDEXED),
    localrule: True
    shell:
        JOB + " index"


# One paper's failure must not hide the others, so they are indexed all the same.
onerror:
    INDEXED.unlink(missing_ok=True)
    shell(JOB + " index")
