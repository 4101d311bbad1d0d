"""The rules that hold for every kind: readings, conventions and the budget."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import sympy as sp

from epiaudit.claims.base import Claim
from epiaudit.claims.case import Case
from epiaudit.derivation.analysis import Analysis, analyse
from epiaudit.derivation.conventions import conventions
from epiaudit.derivation.generation import Generation
from epiaudit.errors import Undecidable
from epiaudit.evidence.budget import guarded
from epiaudit.evidence.outcome import Outcome, most_favourable
from epiaudit.formula.special import R0
from epiaudit.model import Condition, Model
from epiaudit.read.fields import Formula, Relation


@dataclass(frozen=True)
class Conventions:
    """What a paper's own valid R0 formulas and F or V have settled for one model."""

    r0: tuple[sp.Expr, ...] = ()
    split: Generation | None = None
    sized: Analysis | None = None  # the model at the population's size that its R0 needs


@dataclass(frozen=True)
class Judged:
    """An outcome, with the case and the reading that gave it."""

    outcome: Outcome
    case: Case
    printed: Any


def mentions_r0(item: Any) -> bool:
    if isinstance(item, Formula):
        return bool(item.expr.has(R0))
    if isinstance(item, Relation):
        return mentions_r0(item.sides)
    if isinstance(item, Condition):
        return {item.left, item.right} != {R0, sp.S.One} and bool((item.left - item.right).has(R0))
    if isinstance(item, Mapping):
        return mentions_r0(list(item.values()))
    return isinstance(item, list | tuple) and any(map(mentions_r0, item))


def _cases(claim: Claim, model: Model, settled: Conventions) -> Iterator[Case]:
    """Each fair way to understand the claim, the plainest first."""
    plain, fields = analyse(model), dict(claim)
    analysis = settled.sized or plain
    yield (case := Case(analysis, claim, next(iter(settled.r0), None), settled.split))
    if mentions_r0(fields) or fields.get("of", "") is None or claim.kind == "r0":
        try:
            others = list(settled.r0) or [known.formula for known in conventions(analysis)]
        except Undecidable:
            others = []
        if claim.kind != "r0" or claim.printed.digits is not None:
            yield from (replace(case, r0=r0) for r0 in list(dict.fromkeys(others))[1:])
    if claim.needs_equilibrium:
        yield from (
            Case(other, claim) for other in (plain, *plain.other_choices) if other is not analysis
        )


def _with_size(outcome: Outcome, case: Case, settled: Conventions) -> Outcome:
    """Say which size was assumed. What holds only at a size of 1, against the paper's own, is open."""
    analysis = case.analysis
    if not case.claim.needs_equilibrium or (analysis.total is None and not analysis.has_unit_size):
        return outcome
    sized = settled.sized is not None or any(v != 0 for v in case.model.initial.values())
    if analysis.has_unit_size and sized and outcome.verdict in ("confirmed", "supported"):
        reason = (
            "It holds only for a population of size 1, and the paper has another size elsewhere."
        )
        return Outcome("undecided", f"{reason} If its states are shares here, set `disease_free`.")
    size = analysis.total or 1
    return outcome.but(summary=f"{outcome.summary} The population's size is taken as {size}.")


def judge(claim: Claim, model: Model, settled: Conventions) -> Judged:
    """A claim is refuted only if every reading is, under every convention left open."""
    plain = Case(analyse(model), claim)
    if claim.illegible is not None:
        return Judged(Outcome("undecided", f"Illegible: {claim.illegible}"), plain, None)

    def attempt() -> Judged:
        found: list[Judged] = []
        for case in _cases(claim, model, settled):
            for number, printed in enumerate((claim.printed, *claim.readings)):
                try:
                    outcome = claim.judge(case, printed)
                except Undecidable as reason:
                    outcome = Outcome("undecided", str(reason))
                if number:
                    outcome = outcome.but(summary=f"Under reading {number + 1}: {outcome.summary}")
                if found and case.r0 not in (None, found[0].case.r0):
                    outcome = outcome.but(
                        summary=f"{outcome.summary} R0 is taken in another common convention."
                    )
                outcome = _with_size(outcome, case, settled)
                found.append(Judged(outcome, case, printed))
                if outcome.verdict == "confirmed":
                    return found[-1]
        fairest = most_favourable([judged.outcome for judged in found])
        return next(judged for judged in found if judged.outcome is fairest)

    return guarded(
        attempt, lambda reason: Judged(Outcome("undecided", reason), plain, claim.printed)
    )


def judge_all(
    claims: Mapping[str, Claim], models: Mapping[str, Model]
) -> Iterator[tuple[str, Judged]]:
    """R0 and F come first, since they settle the conventions for the rest."""
    settled = dict.fromkeys(models, Conventions())

    def turn(name: str) -> int:
        return 0 if claims[name].kind == "r0" else 1 if dict(claims[name]).get("of") == "F" else 2

    for name in sorted(claims, key=turn):
        claim = claims[name]
        known = settled[claim.model]
        judged = judge(claim, models[claim.model], known)
        facts = judged.outcome.facts
        if judged.outcome.verdict in ("confirmed", "supported") and not (claim.with_ or claim.when):
            if "r0" in facts:
                analysis = judged.case.analysis
                sized = known.sized or (None if analysis.total is None else analysis)
                settled[claim.model] = replace(known, r0=(*known.r0, facts["r0"]), sized=sized)
            elif turn(name) == 1 and known.split is None and judged.case.analysis.total is None:
                settled[claim.model] = replace(known, split=facts["split"])
        yield name, judged
