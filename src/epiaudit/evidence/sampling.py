"""Exact, round, reproducible parameter values that meet a claim's conditions."""

import math
import random
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cached_property, lru_cache, partial
from itertools import pairwise

import sympy as sp
from flint import acb, arb

from epiaudit.algebra.evaluate import (
    Evaluator,
    Exact,
    Program,
    floats,
    magnitude,
    name_of,
    symbols_in,
    to_exact,
    to_sympy,
)
from epiaudit.model import Comparison, Condition, Model
from epiaudit.results import SEED

Values = dict[sp.Symbol, sp.Expr]
Guess = dict[sp.Symbol, float]


def satisfied(difference: Exact, op: Comparison) -> bool:
    """Whether `difference op 0` is certain. A ball around zero counts as equal to it."""
    if isinstance(difference, acb):
        return False
    above, below = bool(difference > 0), bool(difference < 0)
    return {"=": above == below, "<": below, "<=": not above, ">": above, ">=": not below}[op]


def rounded(value: float, digits: int = 2) -> sp.Expr:
    return sp.Rational.from_coprime_ints(*Decimal(f"{value:.{digits - 1}e}").as_integer_ratio())


def draw_within(low: float, high: float, source: random.Random, decades: float) -> float:
    """A value in the open range, spread over about twice so many orders of magnitude."""
    size = 10 ** source.uniform(-decades - 0.5, decades - 0.5)
    if math.isfinite(low) and math.isfinite(high):
        share = size / (1 + size) if decades > 2 else source.uniform(0.05, 0.95)
        return low + (high - low) * source.choice((share, 1 - share))
    if math.isfinite(low):
        return low + size * max(abs(low), 1)
    return high - size if math.isfinite(high) else source.choice((size, -size))


@lru_cache(maxsize=64)
def _ranges(model: Model) -> Mapping[sp.Symbol, tuple[float, float]]:
    return {s: (float(p.low), float(p.high)) for s, p in model.parameters.items()}


class Region:
    """The open ranges of a model's parameters, cut down by conditions. States are positive."""

    def __init__(self, model: Model, conditions: Sequence[Condition]) -> None:
        self.ranges, self.conditions = _ranges(model), conditions
        self.ops = [c.op for c in conditions]
        self._sides = [side for c in conditions for side in (c.left, c.right)]
        self.symbols = sorted(symbols_in(self._sides), key=name_of)
        # For each inequality: its number, and the places of its smaller and its larger side.
        self._orders = [
            (k, 2 * k + (op[0] == ">"), 2 * k + (op[0] == "<"))
            for k, op in enumerate(self.ops)
            if op != "="
        ]

    @cached_property
    def _gaps(self) -> list[sp.Expr]:
        return [c.left - c.right for c in self.conditions]

    @cached_property
    def _exact(self) -> Evaluator:
        return Evaluator(self._gaps)

    @cached_property
    def _equations(self) -> list[Evaluator]:
        return [Evaluator([gap]) for gap, op in zip(self._gaps, self.ops, strict=True) if op == "="]

    @cached_property
    def _floats(self) -> Program:
        return floats(self._sides, self.symbols)

    @cached_property
    def _magnitudes(self) -> list[Program]:
        return [floats([magnitude(gap)], self.symbols) for gap in self._gaps]

    def inside(self, name: sp.Symbol, value: float) -> bool:
        low, high = self.ranges.get(name, (0, math.inf))
        return low < value < high

    def holds(self, values: Mapping[sp.Symbol, Exact]) -> bool:
        found = self._exact(values)
        return found is not None and all(map(satisfied, found, self.ops))

    def violation(self, guess: Guess) -> float:
        """Zero inside the region, and larger the further outside."""
        return self.violation_at([guess[s] for s in self.symbols])

    def violation_at(self, values: Sequence[float]) -> float:
        """The same, for values in the order of `symbols`. Equations are left to `settle`."""
        total = 0.0
        try:
            sides = self._floats(values)
            for k, lower, upper in self._orders:
                small, large = sides[lower], sides[upper]
                if small > large > 0:
                    total += math.log(small / large)
                elif small > large:
                    total += (small - large) / self._magnitudes[k](values)[0]
        except (ArithmeticError, ValueError):
            return math.inf
        return total

    def draw(self, name: sp.Symbol, source: random.Random, decades: float) -> float:
        low, high = self.ranges.get(name, (0, math.inf))
        return draw_within(low, high, source, decades)

    def descend(
        self,
        guess: Guess,
        cost: Callable[[Guess], float],
        source: random.Random,
        steps: int,
        moving: Sequence[sp.Symbol] = (),
    ) -> Guess:
        """The guess after a random walk downhill in the cost, on the `moving` names or on all."""
        names = list(moving or guess)

        def moved(values: list[float]) -> Guess:
            return guess | dict(zip(names, values, strict=True))

        start = [guess[s] for s in names]
        return moved(_walk(start, self.limits(names), lambda x: cost(moved(x)), source, steps))

    def limits(self, names: Sequence[sp.Symbol]) -> list[tuple[float, float]]:
        return [self.ranges.get(name, (0, math.inf)) for name in names]

    def settle(self, guess: Guess) -> Values | None:
        """The roundest exact point near a guess that is inside the region."""
        for digits in (2, 4, 9):
            if values := self.accepted({s: rounded(v, digits) for s, v in guess.items()}):
                return values
        return None

    def accepted(self, values: Values) -> Values | None:
        """The values if they are inside the region, once one is moved to meet each equation."""
        for gap in self._equations:
            roots = ({name: self._root(gap, values, name)} for name in gap.symbols)
            values = values | next((root for root in roots if None not in root.values()), {})
        inside = all(self.inside(s, float(v)) for s, v in values.items())
        return values if inside and self.holds(values) else None

    def _root(self, gap: Evaluator, values: Values, name: sp.Symbol) -> sp.Expr | None:
        """A value of one name at which the gap vanishes, to 60 digits."""

        def at(x: Exact) -> Exact:
            found = gap({**values, name: x})
            return arb.nan() if found is None or isinstance(found[0], acb) else arb(found[0])

        start = arb(to_exact(values[name])).mid()
        if at(start).contains(0) and at(start).is_finite():
            return values[name]
        grid = [x for k in range(-24, 25) if self.inside(name, float(x := start * 2**k))]
        brackets = [(a, b) for a, b in pairwise(grid) if at(a) * at(b) < 0]
        for low, high in sorted(brackets, key=lambda pair: abs(float(pair[0] / start) - 1))[:1]:
            for _ in range(8):
                middle = (low + high) / 2
                low, high = (low, middle) if at(low) * at(middle) < 0 else (middle, high)
            for _ in range(14):
                if abs(high - low) < abs(high) * 1e-66 or not (at(high) - at(low)) != 0:  # noqa: SIM202
                    return to_sympy(high)
                low, high = high, (high - at(high) * (high - low) / (at(high) - at(low))).mid()
        return None

    def samples(
        self, names: Sequence[sp.Symbol], preferred: Sequence[Values], count: int
    ) -> Iterator[Values]:
        """The preferred values, then round ones near them, then ever wider draws."""
        if not names:
            if self.holds({}):
                yield {}
            return
        region = (tuple(self.ranges.items()), tuple(self.ops), tuple(self._sides))
        key = (region, tuple(names), tuple(tuple(p.items()) for p in preferred))
        series = _series(key)
        for k in range(len(preferred) + count):
            if k == len(series.drawn):
                series.extend(partial(self._draw_sample, names, preferred, k))
            if found := series.drawn[k]:
                yield dict(found)

    def _draw_sample(
        self, names: Sequence[sp.Symbol], preferred: Sequence[Values], k: int, source: random.Random
    ) -> Values | None:
        attempt = k - len(preferred)
        given: Values = {}
        if attempt < 0:
            given = preferred[k]
        elif preferred and attempt % 5 == 0:
            given = preferred[0]
        known = {s: v for s, v in given.items() if v.is_real and self.inside(s, float(v))}
        if attempt < 0:
            return self.accepted(
                {s: known[s] if s in known else rounded(self.draw(s, source, 0.5)) for s in names}
            )
        guess = {s: self.draw(s, source, (0.7, 1.5, 2.5, 4)[attempt % 4]) for s in names}
        near = {s: float(v) * 2 ** source.uniform(-1, 1) for s, v in known.items()}
        guess |= {s: v for s, v in near.items() if s in guess and self.inside(s, v)}
        steps = 150 + 30 * len(self.ops)
        # Symbols are slow keys, so the walk is made on their places.
        walked = _walk(
            [guess[s] for s in self.symbols],
            self.limits(self.symbols),
            self.violation_at,
            source,
            steps,
        )
        return self.settle(guess | dict(zip(self.symbols, walked, strict=True)))


class _Series:
    """Seeded draws, which are kept, since the claims of one paper ask for the same ones again."""

    def __init__(self) -> None:
        self.drawn: list[Values | None] = []
        self._state = random.Random(SEED).getstate()

    def extend(self, draw: Callable[[random.Random], Values | None]) -> None:
        """A draw that is interrupted leaves the series as it was."""
        source = random.Random(SEED)
        source.setstate(self._state)
        found = draw(source)
        self.drawn, self._state = [*self.drawn, found], source.getstate()


@lru_cache(maxsize=256)
def _series(_: Hashable) -> _Series:
    return _Series()


def _walk(
    point: list[float],
    limits: Sequence[tuple[float, float]],
    cost: Callable[[list[float]], float],
    source: random.Random,
    steps: int,
) -> list[float]:
    """A random walk that keeps each step which lowers the cost, until that is zero or less."""
    lowest, places = cost(point), range(len(point))
    for _ in range(steps if point else 0):
        if lowest <= 0:
            break
        k = source.choice(places)
        value = point[k] * 10 ** source.gauss(0, source.choice((0.03, 0.3, 1.5)))
        if limits[k][0] < value < limits[k][1] and 1e-15 < abs(value) < 1e15:
            trial = [*point[:k], value, *point[k + 1 :]]
            if (found := cost(trial)) < lowest:
                point, lowest = trial, found
    return point
