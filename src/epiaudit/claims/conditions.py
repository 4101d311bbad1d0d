"""The conditions under which a claim is judged: those stated, and those that go without saying."""

from functools import lru_cache
from typing import TYPE_CHECKING

import sympy as sp

from epiaudit.algebra.evaluate import parts_of, symbols_in
from epiaudit.algebra.rational import derivative, factored, fraction, substitute
from epiaudit.algebra.signs import prove
from epiaudit.derivation.conventions import convention_of
from epiaudit.errors import Undecidable
from epiaudit.evidence.sampling import Values
from epiaudit.evidence.spectral import split_hypotheses
from epiaudit.formula.special import R0
from epiaudit.model import Condition, Model

if TYPE_CHECKING:
    from epiaudit.claims.case import Case


def conditions_of(case: "Case") -> tuple[Values, tuple[Condition, ...]]:
    """`with` values and equalities as a substitution, and the conditions that are left."""
    fixed = {s: values[0].exact for s, values in case.claim.with_.items() if len(values) == 1}
    overridden = set(case.claim.with_)
    assumed = [c for c in case.model.assume if not symbols_in([c.left, c.right]) & overridden]
    left: list[Condition] = []
    for stated in (*assumed, *case.claim.when, *case.extra):
        sides = [stated.left, stated.right]
        if set(sides) == {R0, sp.S.One} or _compares_r0(case, stated):
            sides = [s if s == 1 else case.analysis.generation.threshold for s in sides]
        condition = Condition(
            case.resolve(sides[0]), stated.op, case.resolve(sides[1]), stated.text
        )
        solved = _solve(case, condition, fixed) if stated.op == "=" else None
        if solved is None:
            left.append(condition)
            continue
        name, value = solved
        fixed = {s: v.xreplace({name: value}) for s, v in fixed.items()} | {name: value}
        if value.free_symbols:
            low, high = case.model.parameters[name].low, case.model.parameters[name].high
            left += [Condition(name, ">", low, stated.text)] * bool(low.is_finite)
            left += [Condition(name, "<", high, stated.text)] * bool(high.is_finite)
    return fixed, tuple(
        c.moved(lambda side: substitute(substitute(side, case.chart), fixed))
        for c in (*left, *_hosts_present(case), *_eliminated_states(case.model))
    )


def _compares_r0(case: "Case", stated: Condition) -> bool:
    """Whether `when` writes out R0 beside 1, in a convention that is valid throughout."""
    sides = {stated.left, stated.right} - {sp.S.One}
    if len(sides) != 1 or stated not in case.claim.when or stated.op == "=":
        return False
    try:
        known = convention_of(case.analysis, case.resolve(sides.pop()))
        return known is not None and (
            known.split is case.analysis.generation
            or split_hypotheses(case.without_conditions, known.split)
        )
    except Undecidable:
        return False


def _solve(case: "Case", equality: Condition, fixed: Values) -> tuple[sp.Symbol, sp.Expr] | None:
    gap = (equality.left - equality.right).xreplace(fixed)
    if symbols_in([gap]) & set(case.model.states):
        return None
    top = sp.fraction(factored(gap, 400))[0]
    options = []
    for name in case.model.parameters:
        slope = derivative(top, name)
        if slope != 0 and not slope.has(name):
            options.append((name, factored(-top.xreplace({name: sp.S.Zero}) / slope)))
    return min(options, key=lambda o: str(o[1]).count("-"), default=None)


def _hosts_present(case: "Case") -> list[Condition]:
    """A disease-free point such as K·(1 - d/r) is only spoken of where it is positive."""
    if not case.claim.needs_equilibrium:
        return []
    try:
        point = case.analysis.disease_free
    except Undecidable:
        return []
    return [
        Condition(value, ">", sp.S.Zero, f"{state} is positive without disease")
        for state, value in point.items()
        if value.free_symbols and _mixed_signs(value) and not prove(value, ">=", case.model)
    ]


def _mixed_signs(value: sp.Expr) -> bool:
    top, bottom, _ = fraction(value)
    return any(c < 0 for poly in (top, bottom) for c in poly.coeffs())


@lru_cache(maxsize=32)
def _eliminated_states(model: Model) -> list[Condition]:
    """A class that is written as a remainder, such as 1 - S - I, cannot be negative either."""
    states = set(model.states)
    sums = [s for s in parts_of(list(model.equations.values())) if s.is_Add]
    found = []
    for total in sums:
        whole = [term for term in total.args if -term not in states]
        if len(whole) == 1 and whole[0].is_Atom and not whole[0].is_negative:
            found.append(Condition(total, ">=", sp.S.Zero, f"{total} >= 0"))
    return sorted(found, key=lambda condition: condition.text)
