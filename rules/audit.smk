rule derive:
    input:
        "reports/.work/{paper}/request.json",
    output:
        "reports/.work/{paper}/derive.json",
    log:
        "reports/.work/{paper}/derive.log",
    params:
        stage="derive",
    run:
        run_job(
            params.stage,
            log[0],
            f"--name={wildcards.paper}",
            f"--request={input[0]}",
        )


use rule derive as check_claims with:
    output:
        "reports/.work/{paper}/claims.json",
        "reports/.work/{paper}/heading.json",
    log:
        "reports/.work/{paper}/claims.log",
    priority: 2  # the longest jobs start first
    params:
        stage="claims",


use rule derive as property_test with:
    output:
        "reports/.work/{paper}/properties.json",
    log:
        "reports/.work/{paper}/properties.log",
    priority: 1
    params:
        stage="properties",
