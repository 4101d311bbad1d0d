"""What the kinds share about counters, the states that no rate depends on."""

import sympy as sp

from epiaudit.algebra.evaluate import symbols_in
from epiaudit.evidence.case import Case
from epiaudit.evidence.outcome import Outcome
from epiaudit.evidence.premises import formulas_in
from epiaudit.formula.special import star


def never_rests(counter: sp.Symbol) -> Outcome:
    return Outcome("undecided", f"{counter} only counts, and never comes to rest.")


def unless_counted(case: Case, at: str | None, outcome: Outcome) -> Outcome:
    """A counter that keeps growing has no value, so nothing can be said of a formula that holds one."""
    sides = [side for c in case.claim.when for side in (c.left, c.right)]
    sides += [formula.expr for formula in formulas_in(dict(case.claim))]
    used = symbols_in(sides)
    if used.intersection(case.analysis.counters):
        used = symbols_in(list(map(case.resolve, sides)))  # a counter's rate does have a value
    for counter in case.analysis.counters if at else ():
        is_named = bool(used & {counter, star(counter)})
        if is_named and (at == "endemic" or counter in case.analysis.filling):
            return never_rests(counter)
    return outcome
