"""A witness that changes as few of the paper's values as can be found, by little, to round numbers.

The search only proposes. The claim is judged again at what it finds, and so is the second opinion.
"""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain, permutations

import sympy as sp

from epiaudit.auditing.fairest import Judged, one_reading
from epiaudit.auditing.second_opinion import second_opinion
from epiaudit.derivation.centre import centres
from epiaudit.errors import Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.onset import Onset
from epiaudit.evidence.outcome import Outcome, Witness
from epiaudit.evidence.premises import compares_r0_with_one
from epiaudit.evidence.sampling import Region, Values, rounded
from epiaudit.explain.distance import FAR, cost_of, moved_values, papers_values, times_apart
from epiaudit.model import Condition, Value

FEW = 4
HARD_WON = 10  # a witness that costs more took a long search, which is not made twice
MAX_QUICK_TESTS, COST_OF_JUDGING, MAX_PARTS = 600, 8, 2
Adjustment = Callable[[Values], Values | None]


class _Search:
    """`fails` tests values for all the open parameters."""

    def __init__(self, case: Case, paper: Values, fails: Callable[[Values], bool]) -> None:
        self.paper, self.fails, self.region = paper, fails, Region(case.model, [])

    def _first_failure(self, point: Values, name: sp.Symbol, ladder: list[sp.Expr]) -> Values:
        """By bisection among values that lead from the paper's to the point's."""
        low, high = 0, len(ladder)
        while low < high:
            middle = (low + high) // 2
            low, high = (
                (low, middle) if self.fails(point | {name: ladder[middle]}) else (middle + 1, high)
            )
        return point | {name: ladder[high]} if high < len(ladder) else point

    def nearer(self, point: Values, name: sp.Symbol) -> Values:
        """First among 1, 2, 5, 10 and so on; then, if the change is small, in two digits."""
        start = self.paper[name]
        for mantissas, reach in (((10, 20, 50), math.inf), (range(10, 100), 3)):
            end = point[name]
            if start * end <= 0 or times_apart(start, end) > reach:
                break
            low, high = sorted((abs(start), abs(end)))
            decades = range(math.floor(math.log10(low)) - 1, math.floor(math.log10(high)))
            sizes = [
                x for e in decades for m in mantissas if low < (x := m * sp.Integer(10) ** e) < high
            ]
            ladder = [sp.sign(start) * x for x in (sizes if abs(start) < abs(end) else sizes[::-1])]
            point = self._first_failure(point, name, ladder)
        return point

    def one_change(self, base: Values, then: Adjustment | None = None) -> Values | None:
        """`then` makes a second change that follows from the first."""
        for factor in (3, 10, 100) if then else (3, 100):
            found = []
            for name, value in self.paper.items():
                size, high = float(value), self.region.ranges[name][1]
                ceiling = high - (high - size) / factor if high < math.inf else high
                for moved in (min(size * factor, ceiling), size / factor):
                    point: Values | None = base | {name: rounded(moved)}
                    point = then(point) if then and point else point
                    if point and self.fails(point):
                        found.append((point, name))
            if found:
                return min(
                    (self.nearer(*each) for each in found), key=lambda p: cost_of(p, self.paper)
                )
        return None

    def _put_back(self, point: Values) -> Values:
        changes = moved_values(point, self.paper)
        for name in sorted(changes, key=changes.__getitem__):
            back = point | {name: self.paper[name]}
            point = back if self.fails(back) else point
        return point

    def reduced(self, point: Values) -> Values:
        """Each of the paper's values is put back if it can be, and otherwise brought nearer."""
        point = self._put_back(point)
        changes = moved_values(point, self.paper)
        for name in sorted(changes, key=changes.__getitem__, reverse=True):
            point = self.nearer(point, name)
        return self._put_back(point)

    def fewer(self, point: Values) -> Values:
        """One value may go back to the paper's if another is moved further."""
        changes = moved_values(point, self.paper)
        for back, further in permutations(changes if len(changes) <= FEW else (), 2):
            factor = FAR**2 if point[further] > self.paper[further] else sp.Rational(1, FAR**2)
            trial = point | {
                back: self.paper[back],
                further: rounded(float(self.paper[further] * factor)),
            }
            if self.fails(trial):
                return min(point, self.reduced(trial), key=lambda p: cost_of(p, self.paper))
        return point


class _Trials:
    """Tests of one part of a claim, or of the whole, up to a fixed count."""

    def __init__(self, judged: Judged, case: Case, part: str | None) -> None:
        self.claim, self.printed, self.case, self.part = judged.claim, judged.printed, case, part
        self.region, self.spent = Region(case.model, []), 0
        self.known: dict[frozenset[tuple[sp.Symbol, sp.Expr]], bool] = {}

    def judge(self, values: Values, is_trial: bool = True) -> Outcome | None:
        """The outcome at these values, if the part is refuted there."""
        example = {p: Value(str(v), v) for p, v in self.case.complete(values).items()}
        with suppress(Undecidable):
            trial = replace(self.case, example=example, leads=(), is_trial=is_trial)
            outcome = one_reading(self.claim, trial, self.printed)
            own = outcome if self.part is None else outcome.parts.get(self.part)
            return outcome if own and own.verdict == "refuted" else None
        return None

    def _test(self, values: Values) -> bool:
        point = self.case.complete(values)
        is_allowed = all(self.region.inside(p, float(v)) for p, v in values.items())
        if self.spent > MAX_QUICK_TESTS or not is_allowed or not self.case.holds(point):
            return False
        self.spent += 1
        with suppress(Undecidable):
            if (quick := self.claim.fails_at(self.case, self.printed, point)) is not None:
                return quick
            # With several equilibria, a failure at one of them may be no fault of the claim.
            if self.claim.picks_a_face and len(self.case.equilibria("endemic", point)) != 1:
                return False
            self.spent += COST_OF_JUDGING
            return self.judge(values) is not None
        return False

    def fails(self, values: Values) -> bool:
        if (key := frozenset(values.items())) not in self.known:
            self.known[key] = self._test(values)
        return self.known[key]


def _just_below_threshold(case: Case) -> Adjustment:
    """Moves the rate of transmission so that R0 is just below 1, where a second equilibrium is likeliest."""
    onset = None
    with suppress(Undecidable):
        if any(compares_r0_with_one(c) and c.op[0] == "<" for c in case.claim.when):
            onset = Onset.of(case, centres(case.analysis)[0])

    def adjusted(point: Values) -> Values | None:
        with suppress(ArithmeticError, ValueError, KeyError):
            if onset and (value := onset.critical([float(point[p]) for p in onset.names])) > 0:
                return point | {onset.parameter: rounded(0.99 * value, 3)}
        return None

    return adjusted


def _nearest_outcome(
    trials: _Trials, witness: Witness, earlier: Sequence[Witness]
) -> Outcome | None:
    case = trials.case
    given = papers_values(case, witness)
    paper = {
        p: v
        for p, v in given.items()
        if p in case.open_parameters and trials.region.inside(p, float(v))
    }
    far = {p: witness.get(p, sp.S.One) for p in case.open_parameters}
    search, base = _Search(case, paper, trials.fails), far | paper
    if trials.fails(base):
        return trials.judge(base, is_trial=any(given.get(p) != v for p, v in base.items()))
    others = ({p: each.get(p, base[p]) for p in base} for each in earlier)
    known = sorted((p for p in others if moved_values(p, paper)), key=lambda p: cost_of(p, paper))
    shared = next(filter(trials.fails, known), None)
    if shared and len(moved_values(shared, paper)) == 1:
        return trials.judge(shared)
    best = search.one_change(base) or search.one_change(base, _just_below_threshold(case))
    if best is None and shared and cost_of(far, paper) > cost_of(shared, paper) > HARD_WON:
        return trials.judge(shared)
    if best is None:
        trials.spent = 0
        near = trials.claim.failures_near(case, trials.printed, base)
        if (start := next(filter(trials.fails, chain(near, [far])), None)) is None:
            return None
        best = search.fewer(search.reduced(start))
    return trials.judge(best)


def _with_parts(outcome: Outcome, again: Outcome, names: Sequence[str]) -> Outcome:
    """The outcome with these parts' new witnesses. It speaks of its first refuted part."""
    first = next(iter(outcome.refuted_parts()))
    parts = {
        name: again.parts[name] if name in names else part for name, part in outcome.parts.items()
    }
    old, new = outcome.parts[str(first)], parts[str(first)]
    return outcome.but(
        parts=parts, witness=new.witness, summary=outcome.summary.replace(old.summary, new.summary)
    )


def _simplified(judged: Judged, cases: list[Case], earlier: Sequence[Witness]) -> Outcome:
    def is_moved(part: Outcome) -> bool:
        witness = part.witness or {}
        changes = moved_values(witness, papers_values(judged.case, witness))
        return part.number is None and bool(changes.keys() & set(judged.case.open_parameters))

    outcome = judged.outcome
    waiting = [name for name, part in outcome.refuted_parts().items() if is_moved(part)]
    for _ in range(MAX_PARTS):
        if not waiting:
            break
        name = waiting.pop(0)
        witness = outcome.refuted_parts()[name].witness or {}
        found = (_nearest_outcome(_Trials(judged, case, name), witness, earlier) for case in cases)
        if (again := next(filter(None, found), None)) is None:
            continue
        if name is None:
            return again.but(
                assumptions=outcome.assumptions, mending=outcome.mending, derived=outcome.derived
            )
        shared = [other for other in waiting if other in again.refuted_parts()]
        outcome = _with_parts(outcome, again, [name, *map(str, shared)])
        waiting = [other for other in waiting if other not in shared]
    return outcome


def with_nearest_witness(
    judged: Judged, region: Sequence[Condition] = (), earlier: Sequence[Witness] = ()
) -> Judged:
    """`region` is the paper's invariant region, which a witness keeps to if it can.

    `earlier` are witnesses against other claims, one of which may serve again.
    """
    case, claim = judged.case, judged.claim
    if judged.meaning is None or case.example is not None or claim.has_own_start:
        return judged
    has_states = claim.has_region or (claim.place is None and claim.may_be_a_step_of_a_proof)
    inside = [replace(case, extra=(*case.extra, *region))] if region and has_states else []
    outcome = _simplified(judged, [*inside, case], earlier)
    if outcome is judged.outcome:
        return judged
    opinion = second_opinion(case, outcome, judged.meaning.named)
    return (
        judged
        if opinion.result.outcome == "disagrees"
        else replace(judged, outcome=outcome, opinion=opinion)
    )
