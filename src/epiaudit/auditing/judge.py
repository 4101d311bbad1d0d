"""The rules that hold for every kind: readings, meanings, the second opinion and the budget."""

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from epiaudit.algebra.evaluate import symbols_in
from epiaudit.auditing.meanings import Meaning, Rank, meanings, other_roots
from epiaudit.auditing.second_opinion import Opinion, second_opinion
from epiaudit.budget import guarded
from epiaudit.claims.base import Claim
from epiaudit.derivation.analysis import analyse
from epiaudit.errors import EmptyCase, Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.numbers import lacking_values
from epiaudit.evidence.outcome import Outcome, most_favourable
from epiaudit.evidence.sampling import Values
from epiaudit.evidence.settled import Conventions
from epiaudit.evidence.steering import with_a_lead
from epiaudit.model import Model

GROWING = (
    "Without disease the hosts grow or shrink exponentially, so there is no one R0, and no "
    "equilibrium with hosts. It fails at the start of the outbreak; `disease_free` picks another state."
)


@dataclass(frozen=True)
class Judged:
    """An outcome, with the case and the reading that gave it."""

    outcome: Outcome
    case: Case
    printed: Any
    reading: int = 1
    empty: bool = False
    meaning: Meaning | None = None
    opinion: Opinion | None = None

    @property
    def claim(self) -> Claim:
        assert isinstance(self.case.claim, Claim)
        return self.case.claim

    def undecided(self, reason: str) -> "Judged":
        return replace(self, outcome=Outcome("undecided", reason))


def _fairest(found: list[Judged]) -> Judged:
    about_something = [judged for judged in found if not judged.empty] or found
    final = [
        j
        for j in about_something
        if not (j.meaning and j.meaning.provisional and j.outcome.verdict == "refuted")
    ]
    options = final or about_something
    best = most_favourable([judged.outcome for judged in options])
    return next(judged for judged in options if judged.outcome is best)


def _one_reading(claim: Claim, case: Case, printed: Any) -> Outcome:
    claim.show_a_point(case)
    outcome = claim.judge(case, printed)
    if outcome.verdict != "refuted":
        return outcome
    for looser in claim.looser(printed):
        if (again := claim.judge(case, looser)).holds:
            summary = "It fails as printed, and holds within the rounding of its decimals."
            return Outcome("supported", summary, again.method, excused=True)
    if case.claim.needs_equilibrium and case.uses_disease_free and case.analysis.outset.growing:
        return Outcome("undecided", GROWING)
    missing = [
        p
        for p in case.open_parameters
        if p in symbols_in([*case.model.equations.values(), *claim.mentioned, *case.analysis.sizes])
    ]
    if case.example is not None and missing and not claim.prints_values:
        # An example with a value missing is refuted only if it fails whatever that value is.
        opposite = claim.opposite(printed)
        if opposite is None or claim.judge(case, opposite).verdict != "confirmed":
            return lacking_values(missing)
    return outcome


def _under(claim: Claim, meaning: Meaning) -> Judged:
    """The best of the claim's readings under one meaning."""
    found = []
    with suppress(Undecidable):
        if claim.picks_a_face or claim.place == "disease_free":
            meaning = replace(meaning, case=with_a_lead(meaning.case))
    for number, printed in enumerate((claim.printed, *claim.readings), 1):
        try:
            outcome, empty = _one_reading(claim, meaning.case, printed), False
        except Undecidable as reason:
            outcome, empty = Outcome("undecided", str(reason)), isinstance(reason, EmptyCase)
        if number > 1:
            outcome = outcome.but(summary=f"Under reading {number}: {outcome.summary}")
        if meaning.excused and outcome.holds:
            outcome = outcome.but(verdict="supported")
        found.append(Judged(outcome, meaning.case, printed, number, empty, meaning))
        if outcome.verdict == "confirmed" or empty:
            break
    return _fairest(found)


def _until_one_holds(claim: Claim, options: Iterable[Meaning]) -> list[Judged]:
    found = []
    for meaning in options:
        found.append(_under(claim, meaning))
        if found[-1].outcome.holds:
            break
    return found


def _over_meanings(claim: Claim, model: Model, settled: Conventions, *leads: Values) -> Judged:
    later: list[Meaning] = []

    def meant() -> Iterator[Meaning]:
        for meaning in meanings(claim, model, settled, leads):
            if meaning.rank == Rank.MEANT:
                yield meaning
            else:
                later.append(meaning)

    found = _until_one_holds(claim, meant())
    for rank in (Rank.FAIR, Rank.LAST):
        if all(judged.empty for judged in found):
            found += _until_one_holds(claim, [m for m in later if m.rank == rank and not m.doubt])
            later = [m for m in later if m.rank != rank or m.doubt]
    best = _fairest(found)
    if best.empty:
        with suppress(Undecidable):
            if refuted := _if_empty(claim, found[0].case):
                return replace(found[0], outcome=refuted, empty=False)
    if best.outcome.verdict != "refuted" and not (
        best.outcome.verdict == "undecided" and claim.prints_values
    ):
        return best
    fair = [meaning for meaning in later if meaning.rank == Rank.FAIR]
    if best.meaning and best.outcome.witness and not claim.fits_any_equilibrium:
        fair += other_roots(best.meaning, dict(best.outcome.witness))
    return _against_fair_meanings(claim, best, fair)


def _if_empty(claim: Claim, case: Case) -> Outcome | None:
    found = [claim.if_empty(case, printed) for printed in (claim.printed, *claim.readings)]
    return found[0] if all(found) else None


def _against_fair_meanings(claim: Claim, best: Judged, fair: list[Meaning]) -> Judged:
    """A claim is refuted only if it fails for each equilibrium that a reader could take."""
    for other in _until_one_holds(claim, fair):
        meaning = other.meaning
        if not (meaning and other.outcome.holds):
            continue
        if meaning.doubt:
            return best.undecided(f"{meaning.doubt} {' '.join(meaning.assumptions[-1:])}")
        if claim.prints_values:
            return other
        return best.undecided(
            "It fails for the equilibrium that it most plainly means, and holds for another. "
            "A condition on a state in `when` would say which is meant."
        )
    return best


def _assumptions(claim: Claim, judged: Judged) -> tuple[str, ...]:
    case, outcome = judged.case, judged.outcome
    found = list(judged.meaning.assumptions if judged.meaning else ())
    if claim.place or case.uses_disease_free:
        found += case.analysis.notes()
    if claim.uses_r0 and case.model.new_infections and not case.analysis.keeps_typed_split:
        found.append("The split in `new_infections` is not valid, so the usual one is taken.")
    at_values = case.example is not None or all(
        leaf.number and not leaf.number.open for leaf in outcome.leaves()
    )
    if not at_values and not claim.has_own_start:
        found += case.analysis.note_on_shares()
        found += [condition.text for condition in case.assumed_conditions]
    return tuple(dict.fromkeys([*found, *outcome.assumptions]))


def _with_printed_r0(claim: Claim, judged: Judged, settled: Conventions) -> Judged:
    """Where the paper's R0 is refuted, say that the derived one was used, and what the other gives."""
    if settled.r0 or settled.wrong_r0 is None or not (claim.uses_r0 and claim.follows_r0):
        return judged
    case = replace(judged.case, r0=settled.wrong_r0, r0_domain=(), literal_r0=True)

    def verdict() -> str:
        return _one_reading(claim, case, judged.printed).verdict

    said = {"refuted": "fails", "undecided": "is undecided"}.get(
        guarded(verdict, lambda _: "undecided"), "holds"
    )
    too = " too" if (said == "holds") == judged.outcome.holds and said != "is undecided" else ""
    text = (
        f"The paper's R0 is refuted, so R0 is the derived one. With the printed one it {said}{too}."
    )
    outcome = judged.outcome.but(assumptions=(*judged.outcome.assumptions, text))
    return replace(judged, outcome=outcome.but(summary=f"{outcome.summary} {text}"))


def judge(claim: Claim, model: Model, settled: Conventions) -> Judged:
    """A claim is refuted only if every reading is, under every meaning left open."""

    def unjudged(reason: str) -> Judged:
        return Judged(Outcome("undecided", reason), Case(analyse(model), claim), claim.printed)

    if claim.illegible is not None:
        return unjudged(f"Illegible: {claim.illegible}")

    def attempt() -> Judged:
        judged = _over_meanings(claim, model, settled)
        opinion = _opinion(judged)
        if opinion and opinion.lead and judged.outcome.verdict == "supported":
            # The search missed what the checker found, and exact arithmetic may now bear it out.
            judged = _over_meanings(claim, model, settled, opinion.lead)
            opinion = _opinion(judged)
        if opinion is None:
            return judged
        if opinion.result.outcome == "disagrees":
            return _overruled(judged, opinion)
        outcome = judged.outcome.but(assumptions=_assumptions(claim, judged))
        return replace(judged, outcome=outcome, opinion=opinion)

    judged = guarded(attempt, unjudged)
    return (
        judged
        if judged.outcome.verdict == "undecided"
        else _with_printed_r0(claim, judged, settled)
    )


def _opinion(judged: Judged) -> Opinion | None:
    if judged.meaning is None or judged.outcome.verdict == "undecided":
        return None
    return second_opinion(judged.case, judged.outcome, judged.meaning.named)


def _overruled(judged: Judged, opinion: Opinion) -> Judged:
    """No claim is refuted, or said to hold, against the second opinion."""
    reason = f"The engine's verdict was {judged.outcome.verdict}. {opinion.result.text}"
    if os.environ.get("EPIAUDIT_DEBUG"):
        point = opinion.lead or judged.outcome.witness
        raise AssertionError(f"{reason} {judged.outcome.summary} {point}")
    return replace(judged.undecided(reason), opinion=opinion)


def judge_all(
    claims: Mapping[str, Claim], models: Mapping[str, Model]
) -> Iterator[tuple[str, Judged]]:
    """R0, the equilibria and F come first, since they settle the conventions for the rest."""
    settled = dict.fromkeys(models, Conventions())
    for name in sorted(claims, key=lambda name: claims[name].turn):
        claim = claims[name]
        known = settled[claim.model]
        judged = judge(claim, models[claim.model], known)
        settle = partial(claim.settle, known, judged.case, judged.printed, judged.outcome)
        settled[claim.model] = guarded(settle, lambda _, known=known: known)  # type: ignore[misc]
        yield name, judged
