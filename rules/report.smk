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
        [f"reports/{name}.html" for name in PAPERS],
    output:
        "reports/index.html",
        "reports/findings.csv",
    shell:
        JOB + " index"
