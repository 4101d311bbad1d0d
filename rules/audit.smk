rule derive:
    input:
        "reports/.work/{paper}/request.json",
    output:
        "reports/.work/{paper}/derive.json",
    log:
        "reports/.work/{paper}/derive.log",
    params:
        job=[*JOB, "derive"],
    shell:
        "{params.job:q} --name={wildcards.paper:q} --request={input:q} --log={log:q}"


use rule derive as check_claims with:
    output:
        "reports/.work/{paper}/claims.json",
        "reports/.work/{paper}/heading.json",
    log:
        "reports/.work/{paper}/claims.log",
    priority: 1  # the longest jobs start first
    params:
        job=[*JOB, "claims"],


use rule derive as property_test with:
    output:
        "reports/.work/{paper}/properties.json",
    log:
        "reports/.work/{paper}/properties.log",
    params:
        job=[*JOB, "properties"],
