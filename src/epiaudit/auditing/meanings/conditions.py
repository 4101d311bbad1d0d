"""Other ways to meet a claim's conditions: by moving another value, or with decimals rounded."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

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
    if tighter := [c for condition in claim.when for c in _at_each_end(condition)]:
        case = meaning.case.with_claim(when=(*claim.when, *tighter))
        found = replace(meaning, case=case, excused=True, provisional=False)
        yield found.narrowed(assuming="The decimals in its conditions are taken to be rounded.")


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
