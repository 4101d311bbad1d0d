"""Whether two formulas are equal, or ordered, for all parameters."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

import sympy as sp
from flint import acb

from epiaudit.algebra.evaluate import Evaluator, symbols_in
from epiaudit.algebra.radicals import vanishes_in
from epiaudit.algebra.rational import factored, vanishes
from epiaudit.derivation.equilibria import rest_equations
from epiaudit.errors import EmptyCase, Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.display import both
from epiaudit.evidence.margin import Family, Search
from epiaudit.evidence.outcome import UNPROVED, Outcome
from epiaudit.evidence.sampling import Values, satisfied
from epiaudit.evidence.sorts import Agreement, Sides
from epiaudit.evidence.steering import towards_positive
from epiaudit.evidence.walker import MAX_STATES
from epiaudit.model import CLOSED, Comparison

POINTS, WALKS = 80, 8
WITNESSED = "Both sides were evaluated at the witness in exact or 256-bit ball arithmetic."
IDENTITY = "The difference reduces to zero as a rational function."


def place(case: Case, point: Values) -> str:
    """How a summary refers to a witness."""
    own = any(
        all(s in v and point.get(s) == v[s] for s in case.model.parameters) for v in case.valuations
    )
    has_own_states = case.claim.place is None and any(s in point for s in case.model.states)
    if not own or case.is_trial:
        return "At the witness"
    return "At the paper's values" + (" and the witness's states" if has_own_states else "")


def searched(case: Case, tried: int, at: str | None, exprs: Sequence[sp.Expr] = ()) -> Outcome:
    """The outcome of a search that found no counterexample."""
    if not tried:
        what = "has an endemic equilibrium and meets" if at == "endemic" else "meets"
        raise EmptyCase(f"The case is empty: no point was found that {what} the conditions.")
    if case.is_one_point(at, exprs):
        method = "Computed at the claim's values in exact or 256-bit ball arithmetic."
        return Outcome("confirmed", "It holds at these values.", method)
    return Outcome(
        "supported",
        UNPROVED,
        f"Evaluated exactly at {tried} points, drawn over eight orders of magnitude.",
    )


def proves_zero(case: Case, gap: sp.Expr, at: str | None) -> bool:
    gap = case.on_branch(gap, None) if at != "endemic" else gap
    try:
        return vanishes_in(case.model, gap.xreplace(case.fixed)) or (
            at == "endemic" and (vanishes(case.on_branch(gap, at)) or _is_a_balance(case, gap))
        )
    except Undecidable:
        return False


def _is_a_balance(case: Case, gap: sp.Expr) -> bool:
    """Whether the gap is a multiple of one equation at rest, which needs no endemic branch."""
    top = sp.fraction(factored(gap, 400))[0]
    for rate in rest_equations(case.analysis).values():
        own = sp.fraction(factored(case.located(rate, "endemic"), 400))[0]
        if own != 0 and symbols_in([own]) - set(case.analysis.infected) <= symbols_in([top]):
            divisor = sp.fraction(factored(top / own, 400))[1]
            if case.prove(divisor**2, ">", "endemic"):
                return True
    return False


def compare_formulas(case: Case, printed: sp.Expr, derived: sp.Expr, at: str | None) -> Outcome:
    """Both formulas are located already."""
    evidence = Agreement(((derived, printed, printed),), at=at)
    return _compare_formulas(case, printed, derived, at).but(evidence=(evidence,))


def _compare_formulas(case: Case, printed: sp.Expr, derived: sp.Expr, at: str | None) -> Outcome:
    if printed == derived:
        return Outcome("confirmed", "The formula is the derived one.", IDENTITY)
    sides = Evaluator([printed, derived])
    points, tried = case.points(at, [printed, derived], POINTS), 0

    def refutation(batch: Iterable[Values]) -> Outcome | None:
        nonlocal tried
        for point in batch:
            if (found := sides(point)) is None:
                continue
            tried += 1
            if found[0] != found[1]:
                a, b = both(*found)
                summary = f"{place(case, point)}, the printed formula gives {a} and the model {b}."
                return Outcome("refuted", summary, WITNESSED, witness=point)
        return None

    # A wrong formula nearly always fails at once, which is cheaper to see than a failed proof.
    if at == "endemic" and (refuted := refutation(islice(points, 1))):
        return refuted
    if proves_zero(case, printed - derived, at):
        return Outcome("confirmed", "The formula equals the derived one.", IDENTITY)
    return refutation(points) or searched(case, tried, at, [printed, derived])


def compare_order(
    case: Case, left: sp.Expr, op: Comparison, right: sp.Expr, at: str | None
) -> Outcome:
    evidence = Sides(left, op, right, at=at)
    return _compare_order(case, left, op, right, at).but(evidence=(evidence,))


def _compare_order(
    case: Case, left: sp.Expr, op: Comparison, right: sp.Expr, at: str | None
) -> Outcome:
    sides, tried = Evaluator([left, right]), 0
    first = islice(case.points(at, [left, right], 4), 2 if at == "endemic" else 0)
    gaps = [found[0] - found[1] for found in map(sides, first) if found]
    plausible = all(satisfied(gap, op) for gap in gaps)
    if (
        plausible
        and (certificate := case.prove(left - right, op, at))
        and _is_real_throughout(case, sides, at)
    ):
        return Outcome("confirmed", "The inequality always holds.", certificate)
    # A strict inequality is not refuted by a chance tie, only by sides that are always equal.
    is_always_tied = not any(gap != 0 for gap in gaps) and proves_zero(case, left - right, at)
    tested = op if is_always_tied or case.is_one_point(at, [left, right]) else CLOSED[op]
    excess = left - right if op[0] == "<" else right - left
    for batch in (case.points(at, [left, right], POINTS), _steered(case, excess, at)):
        for point in batch:
            if (found := sides(point)) is None or not all(map(_is_real, found)):
                continue
            tried += 1
            if not satisfied(found[0] - found[1], tested):
                a, b = both(*found)
                summary = f"{place(case, point)}, the left side is {a} and the right side {b}."
                return Outcome("refuted", summary, WITNESSED, witness=point)
    return searched(case, tried, at, [left, right])


def _is_real_throughout(case: Case, sides: Evaluator, at: str | None) -> bool:
    """A certificate holds wherever the sides are defined and real, which may be nowhere."""
    found = [sides(point) for point in islice(case.points(at, sides.symbols, 12), 4)]
    return all(_is_real(side) for pair in filter(None, found) for side in pair) and (
        any(found) or not found
    )


def _is_real(value: object) -> bool:
    return not isinstance(value, acb)


def _steered(case: Case, excess: sp.Expr, at: str | None) -> Iterator[Values]:
    """Points reached by walking towards where a located formula is positive."""
    if at == "endemic" or (at and case.implicit):
        yield from towards_positive(case, at, excess)
    elif not case.implicit and len(case.model.states) <= MAX_STATES:
        solved = case.fixed | case.leaf
        search = Search(case.model, excess, case.conditions_at(at))
        if point := search.run(Family(solved, {}, WALKS)):
            yield from case.states_at(at, point)
