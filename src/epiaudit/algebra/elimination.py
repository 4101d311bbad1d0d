"""Positive solutions of equations in closed form, for parameters in general position."""

from collections.abc import Sequence
from dataclasses import dataclass

import sympy as sp

from epiaudit.algebra.evaluate import node_count, parts_of, symbols_in
from epiaudit.algebra.rational import derivative, factored, substitute
from epiaudit.algebra.signs import certain_sign
from epiaudit.errors import Undecidable
from epiaudit.model import Model

Point = dict[sp.Symbol, sp.Expr]
MAX_TERMS, MAX_NODES = 400, 250
NO_FORM = "No closed form was found."


@dataclass(frozen=True)
class Elimination:
    """`positive` are the unknowns that are positive, and `free` variables that are not parameters.

    Without `radicals`, only rational solutions are sought.
    """

    model: Model
    positive: tuple[sp.Symbol, ...]
    free: tuple[sp.Symbol, ...] = ()
    radicals: bool = False

    def factors(self, equation: sp.Expr, unknowns: Sequence[sp.Symbol]) -> list[sp.Expr] | None:
        """The factors that can vanish, or None if the equation always holds."""
        if node_count(equation) > 4 * MAX_NODES:
            raise Undecidable(NO_FORM)
        top = sp.fraction(factored(equation, MAX_TERMS))[0]
        if top == 0:
            return None
        if node_count(top) > MAX_NODES:
            raise Undecidable(NO_FORM)
        bases = (f.base if f.is_Pow and f.exp.is_Integer else f for f in sp.Mul.make_args(top))
        return [
            base
            for base in bases
            if base.has(*unknowns, *self.free)
            and base not in self.positive
            and not certain_sign(base, self.model, self.positive)
        ]

    def solve(self, equations: Sequence[sp.Expr], unknowns: Sequence[sp.Symbol]) -> list[Point]:
        """Every solution, or Undecidable. Some may be negative, complex or undefined."""
        system = [f for e in equations if (f := self.factors(e, unknowns)) is not None]
        return self._solve(system, list(unknowns))

    def _solve(self, system: list[list[sp.Expr]], unknowns: list[sp.Symbol]) -> list[Point]:
        if not all(system):
            return []
        if not system and not unknowns:
            return [{}]
        single = [(k, factors[0]) for k, factors in enumerate(system) if len(factors) == 1]
        linear = [
            ((slope.has(*unknowns), len(used), len(equation.args)), k, x, slope)
            for k, equation in single
            for used in [symbols_in([equation]).intersection(unknowns)]
            for x in unknowns
            if x in used and not (slope := derivative(equation, x)).has(x)
        ]
        if linear:
            _, k, x, slope = min(linear, key=lambda option: option[0])
            return self._by_slope(system, k, x, slope, unknowns)
        for k, factors in enumerate(system):
            if len(factors) > 1:
                cases = ([*system[:k], [factor], *system[k + 1 :]] for factor in factors)
                return [point for case in cases for point in self._solve(case, unknowns)]
        for k, equation in single if self.radicals else ():
            own = [x for x in unknowns if equation.has(x)]
            if len(own) == 1 and (roots := _roots(equation, own[0])):
                others = system[:k] + system[k + 1 :]
                return [p for root in roots for p in self._put(others, own[0], root, unknowns)]
        raise Undecidable(NO_FORM)

    def _by_slope(
        self,
        system: list[list[sp.Expr]],
        k: int,
        x: sp.Symbol,
        slope: sp.Expr,
        unknowns: list[sp.Symbol],
    ) -> list[Point]:
        rest, others = system[k][0].xreplace({x: sp.S.Zero}), system[:k] + system[k + 1 :]
        found = self._put(others, x, factored(-rest / slope, MAX_TERMS), unknowns)
        if slope.has(*unknowns):
            # Where the slope and the rest both vanish, the equation says nothing about x.
            both = [self.factors(part, unknowns) for part in (slope, rest)]
            found += self._solve([*(f for f in both if f is not None), *others], unknowns)
        return found

    def _put(
        self, system: list[list[sp.Expr]], x: sp.Symbol, value: sp.Expr, unknowns: list[sp.Symbol]
    ) -> list[Point]:
        left = [unknown for unknown in unknowns if unknown != x]
        moved = (
            self.factors(substitute(sp.Mul(*factors), {x: value}), left)
            if x in symbols_in(factors)
            else factors
            for factors in system
        )
        points = self._solve([factors for factors in moved if factors is not None], left)
        return [point | {x: factored(substitute(value, point))} for point in points]


def _roots(equation: sp.Expr, x: sp.Symbol) -> list[sp.Expr]:
    """Of a quadratic, or of an equation that is linear in one exponential or logarithm."""
    slope = derivative(equation, x)
    if (curve := derivative(slope, x)) != 0 and not curve.has(x):
        b, c = (part.xreplace({x: sp.S.Zero}) for part in (slope, equation))
        root = sp.sqrt(factored(b**2 - 2 * curve * c, MAX_TERMS))
        return [(-b + root) / curve, (-b - root) / curve]
    calls = [part for part in parts_of([equation]) if isinstance(part, sp.exp | sp.log)]
    for call in (call for call in calls if call.has(x)):
        y = sp.Dummy()
        outer = equation.xreplace({call: y})
        if not outer.has(x) and not (weight := derivative(outer, y)).has(y):
            inverse = sp.log if isinstance(call, sp.exp) else sp.exp
            inner = call.args[0] - inverse(-outer.xreplace({y: sp.S.Zero}) / weight)
            top = sp.fraction(factored(inner))[0]
            if not (step := derivative(top, x)).has(x):
                return [factored(-top.xreplace({x: sp.S.Zero}) / step)]
    return []
