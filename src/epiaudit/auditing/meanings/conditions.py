"""Other ways to take a claim's conditions: as rounded, at the paper's values, or as understood."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import sympy as sp

from epiaudit.algebra.rational import is_loss
from epiaudit.auditing.meanings.meaning import Meaning, Rank
from epiaudit.claims.base import Claim
from epiaudit.errors import Undecidable
from epiaudit.evidence.comparison import host_region
from epiaudit.evidence.conditions import ways_to_solve
from epiaudit.evidence.digits import rounding_variants
from epiaudit.evidence.premises import formulas_in
from epiaudit.evidence.printed import PUT_IN, with_values_put_in
from epiaudit.evidence.settled import Conventions
from epiaudit.formula.special import Ddt
from epiaudit.model import Condition, Model


def ways_to_meet(meaning: Meaning, claim: Claim, _: Conventions) -> Iterator[Meaning]:
    yield meaning
    if claim.example or claim.prints_numbers:
        with suppress(Undecidable):
            yield from _moving_another(meaning, claim)
    if positive := _net_rates(meaning):
        listed = ", ".join(condition.text for condition in positive)
        doubt = "It fails only where a net rate that the model defines is negative."
        extra = (*meaning.case.extra, *positive)
        yield meaning.narrowed(assuming=f"It holds with {listed}.", doubt=doubt, extra=extra)
    if tighter := [c for condition in claim.when for c in _at_each_end(condition)]:
        case = meaning.case.with_claim(when=(*claim.when, *tighter))
        found = replace(meaning, case=case, excused=True, provisional=False)
        yield found.narrowed(assuming="The decimals in its conditions are taken to be rounded.")
    if _has_values_put_in(claim, meaning.case.model) and not claim.example:
        named = sp.Tuple(*claim.mentioned, *(c.left - c.right for c in claim.when))
        case = with_values_put_in(meaning.case, named).with_claim(when=(*claim.when, *tighter))
        found = replace(meaning, case=case, excused=True, provisional=False)
        yield found.narrowed(Rank.FAIR, PUT_IN)
    region = host_region(meaning.case.analysis) if claim.may_be_a_step_of_a_proof else ()
    # The rate of a bounded total is what establishes the region, so it cannot rest on it.
    if region and not any(Ddt(bound.left) in claim.mentioned for bound in region):
        text = f"It holds where {', '.join(c.text for c in region)}; if that is meant, say so in `when`."
        doubt = "It fails only above the disease-free sizes."
        yield meaning.narrowed(assuming=text, doubt=doubt, extra=(*meaning.case.extra, *region))


def _has_values_put_in(claim: Claim, model: Model) -> bool:
    """Whether it has a number that was worked out, as in N <= 500, or in the condition p > 0.76."""
    bounds = (c for c in claim.when if c.op != "=" and {c.left, c.right} & set(model.parameters))
    digits = [side.digits for c in bounds for side in c.typed or () if side.digits is not None]
    if any(len(number.normalize().as_tuple().digits) > 1 for number in digits):
        return True
    nodes = (node for formula in formulas_in(claim.printed) for node in formula.tree.walk())
    return claim.may_have_values_put_in and any(n.op == "number" and len(n.text) > 1 for n in nodes)


def _net_rates(meaning: Meaning) -> list[Condition]:
    """That each difference of two parameters which the model names, like r = b - d, is positive."""
    model, found = meaning.case.model, []
    for name, value in model.definitions.items():
        is_difference = len(value.args) == 2 and value.is_Add and sum(map(is_loss, value.args)) == 1
        if is_difference and all(t.as_coeff_Mul()[1] in model.parameters for t in value.args):
            found.append(Condition(value, ">", sp.S.Zero, f"{name} > 0"))
    return found


def _moving_another(meaning: Meaning, claim: Claim) -> Iterator[Meaning]:
    case, model = meaning.case, meaning.case.model
    equations = [c for c in claim.when if c.op == "=" and not (c.left - c.right).has(*model.states)]
    if len(equations) != 1:
        return
    gap = case.at_rest(equations[0].left - equations[0].right)
    names = [p for p in model.parameters if p not in claim.with_ and gap.has(p)]
    for name, _ in ways_to_solve(gap, names, model)[1:]:
        yield meaning.narrowed(solve_for=name)


def _at_each_end(condition: Condition) -> Iterator[Condition]:
    """An inequality with each of its decimals at each end of what it may have been rounded from."""
    if condition.op == "=" or not condition.typed:
        return
    left, right = condition.typed
    yield from (replace(condition, left=other.expr) for other in rounding_variants(left))
    yield from (replace(condition, right=other.expr) for other in rounding_variants(right))
