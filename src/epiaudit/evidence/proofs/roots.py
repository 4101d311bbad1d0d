"""How many equilibria a face has, from the one equation that is left along its branch."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import sympy as sp

from epiaudit.algebra.evaluate import symbols_in
from epiaudit.algebra.rational import (
    collected,
    derivative,
    factored,
    fraction,
    substitute,
    vanishes,
)
from epiaudit.algebra.signs import MAX_NODES, may_be_positive, prove
from epiaudit.errors import Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.proofs.dynamics import Dynamics, dynamics_of
from epiaudit.evidence.spectral import threshold_side
from epiaudit.formula.special import star
from epiaudit.model import Condition


def is_on_states(case: Case, sides: Sequence[sp.Expr]) -> bool:
    return bool(symbols_in(sides) & {*case.model.states, *map(star, case.model.states)})


def rises_from_onset(case: Case) -> bool:
    """Whether each value of the transmission parameter above R0 = 1 has one point on the face.

    By the intermediate value theorem: along the branch the parameter starts at R0 = 1, and rises
    strictly, without a pole and without bound. R0 must rise with it, and the states stay positive.
    """
    line, model = case.branch, case.model
    if line is None or case.fixed or case.is_contradictory or not threshold_side(case, ">"):
        return False
    nested = line.substitution[line.parameter]
    if not may_be_positive(derivative(nested, line.force), model, model.assume):
        return False
    value = factored(nested, 1500)
    threshold, (top, bottom) = case.analysis.generation.threshold, sp.fraction(value)
    if not (top.is_polynomial(line.force) and bottom.is_polynomial(line.force)):
        return False
    onset = value.xreplace({line.force: sp.S.Zero})
    rising = [derivative(value, line.force), derivative(threshold, line.parameter)]
    present = [line.substitution[s] for s in model.states if line.substitution[s] != 0]
    selecting = [c for c in case.conditions if is_on_states(case, [c.left, c.right])]
    return (
        not onset.has(sp.nan, sp.zoo)
        and vanishes(threshold.xreplace({line.parameter: onset}) - 1)
        and all(prove(x, ">", model, model.assume) for x in (*rising, *present))
        and all(prove(case.on_branch(c.left - c.right, "endemic"), c.op, model) for c in selecting)
        and bool(prove(bottom, ">", model) or prove(bottom, "<", model))
        and sp.degree(top, line.force) > sp.degree(bottom, line.force)
    )


@lru_cache(maxsize=16)
def _coefficients(equation: sp.Expr, force: sp.Symbol) -> list[sp.Expr]:
    """Of its numerator, from the lowest power up. Empty if that is no polynomial of any use."""
    try:
        top, _, variables = fraction(equation)
    except Undecidable:
        return []
    if (
        top.is_zero()
        or force not in variables
        or any(v.has(force) for v in variables if v != force)
    ):
        return []
    place = variables.index(force)
    powers = [monomial[place] for monomial in top.monoms()]
    if powers.count(max(powers)) > MAX_NODES:
        return []  # the leading coefficient is too long for a certificate
    found = {k: c for (k,), c in collected(top, variables, [force]).items()}
    return [found.get(k, sp.S.Zero) for k in range(min(found), max(found) + 1)]


def _changes_sign_once(dynamics: Dynamics, coefficients: list[sp.Expr]) -> bool:
    """Whether they start negative and end positive, and none is negative after one that is not."""
    if not (dynamics.proves(coefficients[0], "<") and dynamics.proves(coefficients[-1], ">")):
        return False
    middle = coefficients[1:-1]
    while middle and dynamics.proves(middle[0], "<="):
        middle = middle[1:]
    return all(
        dynamics.proves(later, ">=", facts=[Condition(earlier, ">=", sp.S.Zero, "")])
        for earlier, later in pairwise(middle)
    )


def by_descartes(case: Case) -> tuple[bool, bool]:
    """Whether the face has at least one equilibrium, and at most one, by Descartes' rule of signs."""
    dynamics, line = dynamics_of(case), case.branch
    if line is None:
        return False, False
    # Each equilibrium's force of infection is a root.
    equation = dynamics.valued(line.substitution[line.parameter] - line.parameter)
    coefficients = _coefficients(equation, line.force)
    has_one_root = len(coefficients) > 1 and (
        _changes_sign_once(dynamics, coefficients)
        or _changes_sign_once(dynamics, [-c for c in coefficients])
    )
    if not has_one_root:
        # A linear equation with a slope has no second root, whatever its signs.
        return False, len(coefficients) == 2 and dynamics.proves(coefficients[1] ** 2, ">")
    root = {line.force: -coefficients[0] / coefficients[1]} if len(coefficients) == 2 else {}
    point = {s: substitute(dynamics.valued(line.substitution[s]), root) for s in dynamics.rates}
    wanted = [Condition(s, ">", sp.S.Zero, "") for s in point if line.substitution[s] != 0]
    wanted += [c for c in case.conditions_at("endemic") if is_on_states(case, [c.left, c.right])]
    for condition in wanted:
        gap = substitute(dynamics.valued(condition.left - condition.right), point)
        if not dynamics.proves(factored(gap, 400), condition.op):
            return False, True  # the one root may be no point of the face
    return True, True
