rule derive:
    output:
        WORK + "/{paper}/derive.json",
    params:
        stage="derive",
        source=source,
        fingerprint=fingerprint,
    shell:
        JOB + " {params.stage} --name={wildcards.paper:q} --source={params.source:q}"


use rule derive as check_claims with:
    output:
        WORK + "/{paper}/claims.json",
        WORK + "/{paper}/heading.json",
    priority: 1  # the longest jobs start first
    params:
        stage="claims",
        source=source,
        fingerprint=fingerprint,


use rule derive as property_test with:
    output:
        WORK + "/{paper}/properties.json",
    params:
        stage="properties",
        source=source,
        fingerprint=fingerprint,
