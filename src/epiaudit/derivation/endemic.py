"""Endemic equilibria.

They have no closed form in general. But with the force of infection taken as known, and one
transmission parameter as unknown in its place, the equations can usually be solved one by one.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

import sympy as sp
from flint import acb, fmpq

from epiaudit.algebra.evaluate import (
    Evaluator,
    Exact,
    Program,
    exact,
    node_count,
    symbols_in,
    to_exact,
)
from epiaudit.algebra.rational import derivative, factored, is_loss, terms, vanishes
from epiaudit.algebra.roles import by_role
from epiaudit.algebra.univariate import Ratio
from epiaudit.derivation import newton
from epiaudit.derivation.analysis import Analysis
from epiaudit.derivation.infected import above
from epiaudit.derivation.species import conserved
from epiaudit.derivation.split import linearise
from epiaudit.derivation.structure import blocks, reachable, solve_linear
from epiaudit.errors import Undecidable

MAX_STATES = 25
MAX_TERMS = 400
MAX_NODES = 250
Point = dict[sp.Symbol, sp.Expr]


@dataclass(frozen=True)
class Branch:
    """Every endemic point: `substitution` gives each state and `parameter` in terms of `force`."""

    substitution: Point
    parameter: sp.Symbol
    force: sp.Symbol
    meaning: sp.Expr
    inverse: Point  # the parameter in terms of the force and the states

    @property
    def free(self) -> tuple[sp.Symbol, ...]:
        return (self.force,)

    @cached_property
    def states(self) -> Evaluator:
        return Evaluator([v for s, v in self.substitution.items() if s != self.parameter])

    @cached_property
    def _gap(self) -> tuple[list[sp.Symbol], Program]:
        gap = self.substitution[self.parameter] - self.parameter
        names = sorted(symbols_in([gap]) - {self.force}, key=str)
        return names, exact([gap], [self.force, *names])

    def forces(self, values: Mapping[sp.Symbol, Any]) -> list[Exact] | None:
        """All positive forces at exact values, or None where that is no polynomial problem."""
        names, program = self._gap
        try:
            (gap,) = program([Ratio.variable(), *(to_exact(values[s]) for s in names)])
        except (TypeError, ZeroDivisionError):
            return None
        if not isinstance(gap, Ratio) or gap.top == 0:
            return None
        found = []
        for factor, _ in Ratio.reduced(gap.top, gap.bottom).top.factor()[1]:
            if factor.degree() == 1:
                found.append(-factor[0] / factor[1])
            else:
                found += [z.real for z, _ in factor.complex_roots() if z.imag == 0]
        return sorted((x for x in found if x > 0), key=float)


def rest_equations(analysis: Analysis) -> Point:
    """What vanishes at rest. Counters are left out, and a conserved total is pinned."""
    if not analysis.model.autonomous:
        raise Undecidable("The rates vary with time, and equilibria need an autonomous model.")
    rates = {s: r for s, r in analysis.model.equations.items() if s not in analysis.counters}
    for group in conserved(analysis):
        pinned = next((s for s in group if s not in analysis.infected), group[0])
        rates[pinned] = sp.Add(*(s - analysis.disease_free[s] for s in group))
    return rates


def _forces(analysis: Analysis) -> list[sp.Expr]:
    """The rate at which infection drains each susceptible state; or else an infected state."""
    model, infected = analysis.model, set(analysis.infected)
    found = []
    for state in sorted(model.states, key=by_role(model).__getitem__):
        own = [t for t in terms(model.equations[state], model.states) if t.has(*infected)]
        if state not in infected and (drains := [t for t in own if state in above(t)]):
            found += [sp.Add(*(-t / state for t in drains))] if any(map(is_loss, drains)) else []
    return [*found[:2], min(analysis.infected, key=by_role(model).__getitem__)]


def _solve_if_linear(equations: list[sp.Expr], unknowns: list[sp.Symbol]) -> Point | None:
    """With one force of infection known, the equations are linear, and the answer stays nested."""
    rows, right = {}, {}
    for x, equation in zip(unknowns, equations, strict=True):
        curved = any(derivative(equation, y).has(*unknowns) for y in unknowns)
        rate = factored(equation, 400) if curved else equation
        rows[x] = {y: factored(d) for y in unknowns if (d := derivative(rate, y)) != 0}
        if x not in rows[x] or any(d.has(*unknowns) for d in rows[x].values()):
            return None
        right[x] = -rate.xreplace(dict.fromkeys(unknowns, sp.S.Zero))
    try:
        return solve_linear(rows, right)
    except Undecidable:
        return None


def _eliminate(
    equations: list[sp.Expr], unknowns: list[sp.Symbol], positive: set[sp.Symbol]
) -> Point | None:
    if linear := _solve_if_linear(equations, unknowns):
        return linear
    solved: Point = {}

    def essential(equation: sp.Expr) -> sp.Expr:
        top = sp.fraction(factored(equation, MAX_TERMS))[0]
        factors = [f.base if f.is_Pow and f.exp.is_Integer else f for f in sp.Mul.make_args(top)]
        return (
            top
            if top == 0
            else sp.Mul(*(f for f in factors if f.has(*unknowns) and f not in positive))
        )

    equations = [essential(e) for e in equations]
    while unknowns:
        if any(node_count(equation) > MAX_NODES for equation in equations):
            return None
        options = []
        for i, equation in enumerate(equations):
            used = symbols_in([equation])
            for x in unknowns if not equation.is_Mul else ():
                if x in used and not (slope := derivative(equation, x)).has(x):
                    cost = (
                        slope.has(*unknowns),
                        len(used.intersection(unknowns)),
                        len(equation.args),
                    )
                    options.append((cost, i, x, slope))
        if not options:
            return None
        _, i, x, slope = min(options, key=lambda option: option[0])
        value = factored(-equations.pop(i).xreplace({x: sp.S.Zero}) / slope, MAX_TERMS)
        solved = {s: v.xreplace({x: value}) for s, v in solved.items()} | {x: value}
        unknowns = [u for u in unknowns if u != x]
        if node_count(value) > MAX_NODES:
            return None
        equations = [
            essential(e.xreplace({x: value})) if e.has(x) and unknowns else e for e in equations
        ]
    return {s: factored(v) for s, v in solved.items()}


@lru_cache(maxsize=32)
def branch(analysis: Analysis) -> Branch | None:
    rates, model = rest_equations(analysis), analysis.model
    if len(rates) > MAX_STATES or not analysis.infected:
        return None
    rates = {s: rates[s] for s in by_role(model) if s in rates}
    taken = {s.name for s in (*model.states, *model.parameters, *model.definitions)}
    force = sp.Symbol(
        next(n for n in ("lambda_star", "force_star", "x_force") if n not in taken), positive=True
    )
    for meaning in _forces(analysis):
        carriers = (
            meaning if not meaning.is_Symbol else sp.Add(*(t for _, t in analysis.split.contagion))
        )
        linear = [
            p for p in model.parameters if carriers.has(p) and not derivative(carriers, p).has(p)
        ]
        linear.sort(
            key=lambda p: (
                carriers.xreplace({p: sp.S.Zero}) != 0,
                model.parameters[p].high.is_finite,
                by_role(model)[p],
            )
        )
        for parameter in linear[:2]:
            if meaning.is_Symbol:
                first, unknowns = {meaning: force}, [*(s for s in rates if s != meaning), parameter]
            else:
                rest = meaning.xreplace({parameter: sp.S.Zero})
                first, unknowns = (
                    {parameter: (force - rest) / derivative(meaning, parameter)},
                    list(rates),
                )
            solved = _eliminate(
                [r.xreplace(first) for r in rates.values()], unknowns, set(analysis.infected)
            )
            if solved is None:
                continue
            solved |= {s: v.xreplace(solved) for s, v in first.items()}
            if any(v.has(sp.nan, sp.zoo) for v in solved.values()) or any(
                solved[s] == 0 for s in analysis.infected if s in solved
            ):
                continue
            ordered = {s: solved.get(s, sp.S.Zero) for s in (*model.states, parameter)}
            return Branch(ordered, parameter, force, meaning, first)
    return None


def refuse_large(analysis: Analysis) -> None:
    if len(rest_equations(analysis)) > newton.MAX_STATES:
        raise Undecidable(f"Endemic points are not looked for past {newton.MAX_STATES} states.")


def partly_infected(analysis: Analysis) -> list[Analysis]:
    """The models that are left when one strain, or one host's infection, persists alone."""
    model, infected = analysis.model, analysis.infected
    linear = linearise({s: model.equations[s] for s in infected}, infected, analysis.disease_free)
    found = []
    for block in blocks(linear):
        absent = {s: sp.S.Zero for s in infected if not reachable([s], linear) & set(block)}
        if absent and all(vanishes(model.equations[s].xreplace(absent)) for s in absent):
            rates = {s: r.xreplace(absent) for s, r in model.equations.items() if s not in absent}
            left = tuple(s for s in infected if s not in absent)
            found.append(Analysis(replace(model, equations=rates, infected=left), analysis.total))
    return found


def is_exhaustive(analysis: Analysis, values: Mapping[sp.Symbol, Any]) -> bool:
    """Whether `equilibria_at` lists all endemic points there, rather than those that it found."""
    found = branch(analysis)
    return found is not None and found.forces(values) is not None


def equilibria_at(
    analysis: Analysis, values: Mapping[sp.Symbol, Any]
) -> list[dict[sp.Symbol, Exact]]:
    """The endemic equilibria at exact parameter values, each checked against the equations."""
    return _equilibria(
        analysis, tuple((p, values[p]) for p in analysis.model.parameters if p in values)
    )


# Samples are seeded, so the claims of one paper ask for the same points again.
@lru_cache(maxsize=2048)
def _equilibria(
    analysis: Analysis, given: tuple[tuple[sp.Symbol, Any], ...]
) -> list[dict[sp.Symbol, Exact]]:
    values = dict(given)
    found, states = branch(analysis), analysis.model.states
    forces = found.forces(values) if found else None
    if found is None or forces is None:
        candidates = newton.equilibria_by_search(_rest(analysis)[0], values)
    else:
        rows = (found.states({**values, found.force: force}) for force in forces)
        candidates = [dict(zip(states, row, strict=True)) for row in rows if row]
    points = [{s: point.get(s, fmpq(0)) for s in states} for point in candidates]
    return [point for point in points if _is_endemic(analysis, point, values)]


@lru_cache(maxsize=32)
def _rest(analysis: Analysis) -> tuple[tuple[tuple[sp.Symbol, sp.Expr], ...], Evaluator]:
    rates = rest_equations(analysis)
    return tuple(rates.items()), Evaluator(list(rates.values()))


def _is_endemic(
    analysis: Analysis, point: dict[sp.Symbol, Exact], values: Mapping[sp.Symbol, Any]
) -> bool:
    if any(isinstance(v, acb) or v < 0 for v in point.values()):
        return False
    residual = _rest(analysis)[1]({**values, **point})
    infected = [s for s in analysis.infected if s not in analysis.counters]
    return (
        residual is not None
        and not any(r != 0 for r in residual)
        and all(point[s] > 0 for s in infected)
    )
