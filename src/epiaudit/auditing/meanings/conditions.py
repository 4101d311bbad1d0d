"""Other ways to meet a claim's conditions: by moving another value, or with decimals rounded."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import sympy as sp

from epiaudit.algebra.rational import is_loss
from epiaudit.auditing.meanings.meaning import Meaning
from epiaudit.claims.base import Claim
from epiaudit.errors import Undecidable
from epiaudit.evidence.conditions import ways_to_solve
from epiaudit.evidence.digits import rounding_variants
from epiaudit.evidence.settled import Conventions
from epiaudit.model import Condition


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
