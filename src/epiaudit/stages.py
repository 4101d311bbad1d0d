"""The derive and claims stages."""

import time
from collections.abc import Callable, Sequence

from epiaudit.auditing.finding import finding
from epiaudit.auditing.judge import Judged, judge_all
from epiaudit.budget import guarded
from epiaudit.claims.base import Claim
from epiaudit.explain.consequence import consequence
from epiaudit.explain.diagnosis import diagnose
from epiaudit.paper import Paper
from epiaudit.results import Amendment, Derivations, Diagnosis, Finding, Judgements, VerdictChange
from epiaudit.summary import summarise


def derive_stage(paper: Paper) -> Derivations:
    return Derivations(
        models={n: summarise(m) for n, m in paper.models.items() if n not in paper.amended}
    )


def _amendment(paper: Paper, name: str, judged: dict[str, Judged]) -> Amendment:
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
            VerdictChange(id=key, before=judged[key].outcome.verdict, after=verdicts[key])
            for key in claims
            if judged[key].outcome.verdict != verdicts[key]
        ),
    )


def _explained(
    name: str,
    claim: Claim,
    judged: dict[str, Judged],
    amendments: Sequence[Amendment],
    has_script: bool,
) -> Finding:
    own = judged[name]
    if own.outcome.verdict != "refuted":
        return finding(name, own, claim)
    mended = (
        Diagnosis(
            type="amended",
            text=f"It is {change.after} under the amended model ({a.title or a.model}).",
        )
        for a in amendments
        for change in a.changes
        if change.id == name and change.after != "undecided"
    )
    return finding(name, own, claim).model_copy(
        update={
            "diagnoses": (*guarded(lambda: diagnose(own, judged), lambda _: ()), *mended),
            "consequence": guarded(lambda: consequence(own, judged), lambda _: None),
            "script": f"{name}.py" if has_script else None,
        }
    )


def claims_stage(paper: Paper, progress: Callable[[str], object] | None = None) -> Judgements:
    judged, scripts = {}, {}
    seconds: dict[str, dict[str, float]] = {}
    began = time.perf_counter()
    for name, result in judge_all(paper.claims, paper.models):
        judged[name] = result
        seconds.setdefault(paper.claims[name].model, {})[name] = time.perf_counter() - began
        began = time.perf_counter()
        if result.opinion and (source := result.opinion.script(name)):
            scripts[name] = source
        if progress:
            progress(name)
    amendments = tuple(_amendment(paper, name, judged) for name in paper.amended)
    return Judgements(
        findings=tuple(
            _explained(name, claim, judged, amendments, name in scripts)
            for name, claim in paper.claims.items()
        ),
        amendments=amendments,
        scripts=scripts,
        seconds=seconds,
    )
