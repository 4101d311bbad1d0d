"""Which arm of a min, max or piecewise applies next to the disease-free state."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

import sympy as sp

from epiaudit.algebra.evaluate import parts_of
from epiaudit.algebra.rational import substitute, vanishes
from epiaudit.errors import Undecidable
from epiaudit.model import Model

KINKS = (sp.Min, sp.Max, sp.Abs)
STEPS = (sp.Piecewise, sp.sign, sp.Heaviside, sp.floor, sp.ceiling)
SWITCHES = (*KINKS, *STEPS)


@lru_cache(maxsize=4096)
def has_switches(expr: sp.Expr) -> bool:
    return any(isinstance(part, SWITCHES) for part in parts_of([expr]))


def pick_branches(expr: sp.Expr, model: Model) -> sp.Expr:
    """Settle each min, max and step that the signs of the parameters decide, as in min(0, K)."""
    if not has_switches(expr):
        return expr
    signed = {s: sp.Dummy(positive=True) for s, p in model.parameters.items() if p.low >= 0}
    return expr.xreplace(signed).xreplace({dummy: s for s, dummy in signed.items()})


def with_few_infected(rate: sp.Expr, model: Model, infected: Sequence[sp.Symbol]) -> sp.Expr:
    """The rate with each test like I > 0 settled as it is once somebody is infected."""
    if not has_switches(rate):
        return rate
    empty = dict.fromkeys(infected, sp.S.Zero)
    present = {s: sp.Dummy(positive=True) for s in infected}
    settled = {}
    for test in rate.atoms(sp.Rel):
        if test.has(*infected) and (test.lhs - test.rhs).xreplace(empty) == 0:
            settled[test] = pick_branches(test.xreplace(present), model)
            if settled[test] not in (sp.true, sp.false):
                raise Undecidable(f"A rate switches at the disease-free state, where {test}.")
    for kink in rate.atoms(*KINKS):
        arms = [arm.xreplace(empty) for arm in kink.args]
        if isinstance(kink, sp.Abs):
            arms.append(sp.S.Zero)
        if kink.has(*infected) and len(set(arms)) < len(arms):
            arm = pick_branches(kink.xreplace(present), model)
            settled[kink] = arm.xreplace({dummy: s for s, dummy in present.items()})
    return rate.xreplace(settled)


def at_point(expr: sp.Expr, point: Mapping[sp.Symbol, sp.Expr]) -> sp.Expr:
    """A formula at a point. A derivative has no value on a kink, where SymPy would take the mean."""
    if not (point and has_switches(expr)):
        return substitute(expr, point)
    steps = (part for part in parts_of([expr]) if isinstance(part, sp.Heaviside | sp.sign))
    kinks = {step: sp.nan for step in steps if vanishes(step.args[0].xreplace(point))}
    return substitute(expr, {**point, **kinks})


def refuse_steps(model: Model, infected: Sequence[sp.Symbol]) -> None:
    empty = dict.fromkeys(infected, sp.S.Zero)
    for state, rate in model.equations.items():
        near = with_few_infected(rate, model, infected)
        if near != rate and not vanishes(pick_branches((near - rate).xreplace(empty), model)):
            raise Undecidable(
                f"The rate of {state} jumps as soon as anybody is infected, so the model has no "
                "linearisation without disease, and no R0."
            )


def may_jump(formulas: Iterable[sp.Expr], states: Sequence[sp.Symbol]) -> bool:
    """Whether one is piecewise in the states. Its derivative hides that, so no proof may rest on one."""
    steps = (part for part in parts_of(list(formulas)) if isinstance(part, STEPS))
    tests = (t for s in steps for t in ([arm.cond for arm in s.args] if s.is_Piecewise else [s]))
    return any(test.has(*states) for test in tests)
