"""The derive and claims stages."""

import time
from collections.abc import Callable, Collection, Sequence
from functools import partial

from epiaudit.auditing.finding import finding
from epiaudit.auditing.judge import Judged, judge_all
from epiaudit.background import in_background
from epiaudit.budget import guarded
from epiaudit.claims.base import Claim
from epiaudit.explain.amendments import amendment, balanced, verdicts_under
from epiaudit.explain.consequence import consequence
from epiaudit.explain.diagnosis import diagnose
from epiaudit.explain.distance import distance, warning
from epiaudit.explain.nearest import with_nearest_witness
from epiaudit.explain.shorthand import in_shorthand
from epiaudit.paper import Paper
from epiaudit.results import Amendment, Derivations, Diagnosis, Finding, Judgements, Verdict
from epiaudit.summary import summarise

TO_COMPARE = "The program read this claim, so it is to be compared with the source."


def derive_stage(paper: Paper, with_results: bool = True) -> Derivations:
    printed = {name: model for name, model in paper.models.items() if name not in paper.amended}
    return Derivations(
        models={name: summarise(model, with_results) for name, model in printed.items()}
    )


def _claims_about(paper: Paper, model: str | None) -> dict[str, Claim]:
    return {key: claim for key, claim in paper.claims.items() if claim.model == model}


def _under_amended_models(paper: Paper) -> dict[str, dict[str, Verdict]]:
    mended = (paper.models[name] for name in paper.amended)
    return {
        m.name: verdicts_under(m, paper.models[str(m.extends)], _claims_about(paper, m.extends))
        for m in mended
    }


def _amendments(
    paper: Paper, judged: dict[str, Judged], known: dict[str, dict[str, Verdict]]
) -> list[Amendment]:
    """Those that the paper's file names; for a model that has none, one that balances its flows."""
    found = []
    for name, base in paper.models.items():
        claims = _claims_about(paper, name)
        mended = [paper.models[own] for own in paper.amended if paper.models[own].extends == name]
        if not mended and any(judged[key].outcome.verdict == "refuted" for key in claims):
            mended += filter(None, [guarded(partial(balanced, base), lambda _: None)])
        found += [amendment(model, base, claims, judged, known.get(model.name)) for model in mended]
    return found


def _with_nearest_witnesses(paper: Paper, judged: dict[str, Judged]) -> dict[str, Judged]:
    found: dict[str, Judged] = {}
    for name, own in judged.items():
        if own.outcome.verdict == "refuted":
            model = own.claim.model
            region = [
                c for claim in paper.claims.values() if claim.model == model for c in claim.region
            ]
            earlier = [
                j.outcome.witness
                for j in found.values()
                if j.claim.model == model and j.outcome.witness
            ]
            own = guarded(
                partial(with_nearest_witness, own, region, earlier), partial(_unchanged, own)
            )
        found[name] = own
    return found


def _unchanged(judged: Judged, _reason: str) -> Judged:
    return judged


def _explained(
    name: str, claim: Claim, judged: dict[str, Judged], amendments: Sequence[Amendment]
) -> Finding:
    own = judged[name]
    plain = finding(name, own, claim)
    found = (
        plain
        if plain.standing == "confirmed"
        else guarded(lambda: in_shorthand(plain, own), lambda _: plain)
    )
    if own.outcome.verdict != "refuted":
        return found
    mended = (
        Diagnosis(
            type="amended",
            text=f"It is {change.after} under the amended model ({a.title or a.model}).",
            cause=a.slip,
        )
        for a in amendments
        for change in a.changes
        if change.id == name and change.after != "undecided"
    )
    moved = guarded(lambda: distance(own), lambda _: None)
    to_compare = TO_COMPARE if found.awaits_review else None
    return found.model_copy(
        update={
            "summary": " ".join(filter(None, [found.summary, warning(moved), to_compare])),
            "distance": moved,
            "denial": claim.denial(own.case, own.outcome),
            "diagnoses": (*guarded(lambda: diagnose(own, judged), lambda _: ()), *mended),
            "consequence": guarded(lambda: consequence(own, judged), lambda _: None),
            "script": f"{name}.py" if own.opinion and own.opinion.shown else None,
        }
    )


def _needed_for(only: Collection[str], paper: Paper) -> dict[str, Claim]:
    """Those claims, and the earlier ones that may settle a convention for them."""
    order = sorted(paper.claims, key=lambda name: paper.claims[name].turn)
    needed = set(only)
    for k, name in reversed(list(enumerate(order))):
        claim = paper.claims[name]
        later = (paper.claims[other] for other in order[k + 1 :] if other in needed)
        if any(other.model == claim.model and claim.may_settle_for(other) for other in later):
            needed.add(name)
    return {name: claim for name, claim in paper.claims.items() if name in needed}


def claims_stage(
    paper: Paper,
    progress: Callable[[str], object] | None = None,
    only: Collection[str] = (),
    on_two_cores: bool = False,
) -> Judgements:
    """With `only`, there are findings on just those claims, and no amended model is tried."""
    claims = _needed_for(only, paper) if only else paper.claims
    amended: Callable[[], dict[str, dict[str, Verdict]]] = partial(_under_amended_models, paper)
    if on_two_cores and paper.amended and not only:
        amended = in_background(amended)
    judged = {}
    seconds: dict[str, dict[str, float]] = {}
    began = time.perf_counter()
    for name, result in judge_all(claims, paper.models):
        judged[name] = result
        seconds.setdefault(paper.claims[name].model, {})[name] = time.perf_counter() - began
        began = time.perf_counter()
        if progress:
            progress(name)
    wanted = {name: own for name, own in judged.items() if name in (only or judged)}
    judged |= _with_nearest_witnesses(paper, wanted)
    amendments = [] if only else _amendments(paper, judged, amended())
    opinions = {name: judged[name].opinion for name in wanted}
    scripts = {name: opinion and opinion.script(name) for name, opinion in opinions.items()}
    return Judgements(
        findings=tuple(
            _explained(name, claim, judged, amendments)
            for name, claim in claims.items()
            if name in wanted
        ),
        amendments=tuple(a for a in amendments if a.changes or a.model in paper.amended),
        scripts={name: source for name, source in scripts.items() if source},
        seconds=seconds,
    )
