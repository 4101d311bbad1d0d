"""The disease-free equilibrium, solved block by block along the dependency graph."""

import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import sympy as sp
from flint import acb

from epiaudit.algebra.evaluate import Evaluator, symbols_in
from epiaudit.algebra.rational import derivative, factored, is_loss, terms, vanishes
from epiaudit.derivation.infected import at_risk
from epiaudit.derivation.structure import blocks, solve_linear
from epiaudit.errors import Undecidable
from epiaudit.model import TIME, Model

Point = dict[sp.Symbol, sp.Expr]
MAX_NONLINEAR_BLOCK = 6


@dataclass(frozen=True)
class DiseaseFree:
    """`chosen` are the states that the equations leave open and the model file does not fix."""

    point: Point
    chosen: tuple[sp.Symbol, ...]


def pick_branches(expr: sp.Expr, model: Model) -> sp.Expr:
    """Settle each min, max and step that the signs of the parameters decide, as in min(0, K)."""
    if not expr.has(sp.Min, sp.Max, sp.Piecewise, sp.Heaviside, sp.Abs, sp.sign):
        return expr
    signed = {s: sp.Dummy(positive=True) for s, p in model.parameters.items() if p.low >= 0}
    return expr.xreplace(signed).xreplace({dummy: s for s, dummy in signed.items()})


def counters(model: Model) -> tuple[sp.Symbol, ...]:
    """States that no rate depends on, such as cumulative cases."""
    used = symbols_in(list(model.equations.values()))
    return tuple(s for s in model.states if s not in used)


def disease_free(
    model: Model, infected: Sequence[sp.Symbol], total: sp.Expr | None = None
) -> DiseaseFree:
    """Where the equations leave a population's size open, it is `total` or its initial value."""
    if not infected:
        raise Undecidable("No infected states could be inferred; list them under `infected`.")
    point: Point = dict.fromkeys(infected, sp.S.Zero)
    rates = {s: pick_branches(r.xreplace(point), model) for s, r in model.equations.items()}
    # S: N, where N is defined as the sum of the states, leaves the size open.
    point |= {s: v.xreplace(point) for s, v in model.disease_free.items() if not v.has(s)}
    exposed = at_risk(model.equations, infected)
    idle = counters(model)
    chosen: list[sp.Symbol] = []

    def size(block: Sequence[sp.Symbol]) -> sp.Expr:
        chosen.extend(block)
        initial = sp.Add(*(model.initial.get(s, sp.S.Zero) for s in block))
        known = any(s in model.initial for s in block)
        if not exposed.intersection(block) or (len(chosen) > len(block) and initial == 0 and known):
            return initial if total is None else sp.S.Zero
        if total is None and known:
            return initial
        first = not any(point.get(s, 0) != 0 for s in chosen)
        return (sp.S.One if total is None else total) if first else initial

    unknown = [s for s in model.states if s not in point]
    needs = {s: [x for x in unknown if x in symbols_in([rates[s]])] for s in unknown}
    for block in blocks(needs):
        rest = {s: rates[s].xreplace(point) for s in block}
        if block[0] in idle:
            chosen.append(block[0])
            point[block[0]] = sp.S.Zero
        elif any(rate.has(TIME) for rate in rest.values()):
            raise Undecidable("The uninfected states' rates vary with time, so they have no rest.")
        else:
            point |= _solve_block(model, rest, size, block[0] in exposed)
    point = {s: point[s].xreplace(point) for s in model.states}
    for state in model.states:
        if state not in idle and not vanishes(rates[state].xreplace(point)):
            raise Undecidable(
                f"There is no disease-free equilibrium: {state} keeps changing when nobody is "
                "infected."
            )
    return DiseaseFree(point, tuple(s for s in model.states if s in chosen))


def _solve_block(
    model: Model, rates: Point, size: Callable[[Sequence[sp.Symbol]], sp.Expr], are_hosts: bool
) -> Point:
    block = list(rates)
    if any(rate.has(sp.nan, sp.zoo) for rate in rates.values()):
        raise Undecidable("The equations are undefined at the disease-free state.")
    if vanishes(sp.Add(*rates.values())):
        rates = {**rates, block[-1]: sp.Add(*block) - size(block)}
    rows = {
        s: {x: d for x in block if (d := derivative(rate, x)) != 0} for s, rate in rates.items()
    }
    if any(d.has(*block) for row in rows.values() for d in row.values()):
        return _solve_nonlinear(model, rates)
    empty = dict.fromkeys(block, sp.S.Zero)
    right = {s: -rate.xreplace(empty) for s, rate in rates.items()}
    if are_hosts and len(block) == 1 and not any(right.values()):
        _refuse_exponential_growth(block[0], rows[block[0]].get(block[0], sp.S.Zero))
    return {s: factored(v) for s, v in solve_linear(rows, right).items()}


def _refuse_exponential_growth(state: sp.Symbol, growth: sp.Expr) -> None:
    if len({is_loss(term) for term in terms(growth, growth.free_symbols)}) == 2:
        raise Undecidable(
            f"Without disease {state} grows or shrinks exponentially, so no equilibrium has hosts; "
            "pick a state with `disease_free`."
        )


def _solve_nonlinear(model: Model, rates: Point) -> Point:
    """Of several equilibria, the one with the most hosts present, and then the largest."""
    block = list(rates)
    tops = [sp.fraction(factored(rate))[0] for rate in rates.values()]
    if len(block) > MAX_NONLINEAR_BLOCK or not all(top.is_polynomial(*block) for top in tops):
        raise Undecidable("The disease-free equilibrium has no closed form that was found.")
    solutions = [
        {s: factored(found[s]) for s in block}
        for found in sp.solve(tops, block, dict=True, simplify=False, check=False, cubics=False)
        if set(found) == set(block) and not any(v.has(*block) for v in found.values())
    ]
    draw = random.Random(0)
    samples = [{p: 10 ** draw.uniform(-2, 1) for p in model.parameters} for _ in range(60)]

    def presence(solution: Point) -> tuple[int, float]:
        values = Evaluator([*solution.values(), *(r.xreplace(solution) for r in rates.values())])
        rows = [row[: len(block)] for sample in samples if (row := values(sample))]
        real = [[float(v) for v in r] for r in rows if not any(isinstance(v, acb) for v in r)]
        valid = [(sum(v > 0 for v in row), sum(row)) for row in real if min(row) >= 0]
        return max(valid, default=(-1, 0.0))

    ranked = sorted(((presence(s), i) for i, s in enumerate(solutions)), reverse=True)
    if not ranked or ranked[0][0][0] < 0:
        raise Undecidable("No single disease-free equilibrium was found; set `disease_free`.")
    return solutions[ranked[0][1]]
