"""The derive and claims stages."""

from collections.abc import Callable

from epiaudit.claims.finding import finding
from epiaudit.claims.judge import judge_all
from epiaudit.paper import Paper
from epiaudit.results import Amendment, Derivations, Finding, Judgements, VerdictChange
from epiaudit.summary import summarise


def derive_stage(paper: Paper) -> Derivations:
    return Derivations(
        models={n: summarise(m) for n, m in paper.models.items() if n not in paper.amended}
    )


def _amendment(paper: Paper, name: str, findings: dict[str, Finding]) -> Amendment:
    model = paper.models[name]
    base = paper.models[str(model.extends)]
    claims = {key: claim for key, claim in paper.claims.items() if claim.model == base.name}
    verdicts = {key: j.outcome.verdict for key, j in judge_all(claims, {base.name: model})}
    return Amendment(
        model=name,
        extends=base.name,
        title=model.title,
        equations={
            s: e for s, e in model.typed_equations.items() if e != base.typed_equations.get(s)
        },
        changes=tuple(
            VerdictChange(id=key, before=findings[key].verdict, after=verdicts[key])
            for key in claims
            if findings[key].verdict != verdicts[key]
        ),
    )


def claims_stage(paper: Paper, progress: Callable[[str], object] | None = None) -> Judgements:
    findings = {}
    for name, judged in judge_all(paper.claims, paper.models):
        findings[name] = finding(name, judged)
        if progress:
            progress(name)
    return Judgements(
        findings=tuple(findings[name] for name in paper.claims),
        amendments=tuple(_amendment(paper, name, findings) for name in paper.amended),
    )
