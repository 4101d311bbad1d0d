"""A search for points where a formula is positive, steered by how nearly its terms cancel."""

import math
import random
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import cycle, islice

import sympy as sp
from flint import acb

from epiaudit.algebra.evaluate import Evaluator, floats, magnitude, symbols_in, to_sympy
from epiaudit.evidence.sampling import Guess, Region, Values, rounded
from epiaudit.model import Condition, Model
from epiaudit.results import SEED

# A float margin below this may be rounding error.
NOISE = 1e-9
DRAWS_PER_WALK, STEPS = 40, 300
SPREADS = (0.03, 0.3, 1, 3, 6)


def walk(
    region: Region, start: Guess, cost: Callable[[Guess], float], source: random.Random
) -> Guess:
    """A random descent, then steps that shrink, which reach the corners of the region."""
    guess = region.descend(start, cost, source, STEPS)
    lowest, strides = cost(guess), dict.fromkeys(guess, 0.1)
    for name in islice(cycle(strides), STEPS if lowest < 2 else 0):
        if lowest <= 0:
            break
        trial = {**guess, name: guess[name] * 10 ** strides[name]}
        allowed = region.inside(name, trial[name]) and 1e-12 < abs(trial[name]) < 1e12
        if allowed and (found := cost(trial)) <= lowest + 1e-14:
            guess, lowest = trial, found
            strides[name] = max(-1.0, min(1.0, 2 * strides[name]))
        else:
            strides[name] *= -0.6
    return guess


@dataclass(frozen=True)
class Family:
    """Points to search: `solved` gives some symbols in terms of the rest, which are free.

    A free state is drawn around its entry in `scales`.
    """

    solved: Mapping[sp.Symbol, sp.Expr]
    scales: Mapping[sp.Symbol, sp.Expr]
    walks: int


class Search:
    """Looks for an exact point that meets the conditions, and where `expr` is positive."""

    def __init__(self, model: Model, expr: sp.Expr, conditions: Sequence[Condition]) -> None:
        self.model, self.region = model, Region(model, conditions)
        used = symbols_in([expr]).union(self.region.symbols, model.parameters, model.states)
        self.symbols = sorted(used, key=str)
        self._rough = floats([expr, magnitude(expr)], self.symbols)
        self._exact = Evaluator([expr])
        self._source = random.Random(SEED)
        self.tried = 0

    def _cost(self, point: Guess) -> float:
        if distance := self.region.violation(point):
            return 2 + distance
        value, size = self._rough([point[s] for s in self.symbols])
        self.tried += 1
        return float(NOISE - value / size) if size else 1.0

    def run(self, family: Family) -> Values | None:
        region, source, solved = self.region, self._source, family.solved
        used = symbols_in([*solved.values(), *family.scales.values()]).union(self.symbols)
        names = sorted(used - set(solved), key=str)
        locate = floats(list(solved.values()), names)
        scales = floats(list(family.scales.values()), names)
        ranged = [p for p, v in solved.items() if p in self.model.parameters and not v.is_number]
        unsigned = [s for s in solved if s not in self.model.parameters]

        def cost(guess: Guess) -> float:
            try:
                point = guess | dict(zip(solved, locate([guess[s] for s in names]), strict=True))
                faults = sum(point[s] < 0 for s in unsigned)
                faults += sum(not region.inside(p, point[p]) for p in ranged)
                found = 100.0 * faults or self._cost(point)
            except (ArithmeticError, ValueError):
                return math.inf
            return math.inf if math.isnan(found) else found

        def draw(k: int) -> Guess:
            guess = {s: region.draw(s, source, 1 + k % 3) for s in names}
            try:
                sizes = scales([guess[s] for s in names])
            except (ArithmeticError, ValueError):
                return guess
            # Draws range from next to the equilibrium to next to the faces of the orthant.
            for state, size in zip(family.scales, sizes, strict=True):
                if state in guess and size > 0:
                    spread = source.choice(SPREADS) if k % 2 else SPREADS[k // 2 % len(SPREADS)]
                    guess[state] = size * 10 ** (spread * source.uniform(-1, 0.5))
            return guess

        draws = [draw(k) for k in range(DRAWS_PER_WALK * family.walks)]
        for start in sorted(draws, key=cost)[: family.walks]:
            guess = walk(region, start, cost, source)
            if cost(guess) <= 0 and (witness := self._verified(guess, solved)):
                return witness
        return None

    def _verified(self, guess: Guess, solved: Mapping[sp.Symbol, sp.Expr]) -> Values | None:
        """The roundest point near the guess at which exact arithmetic agrees."""
        locate = Evaluator(list(solved.values()))
        for digits in (1, 2, 4, 8, 15):
            point = {s: rounded(v, digits) for s, v in guess.items()}
            found = locate(point)
            if found is None or any(isinstance(v, acb) for v in found):
                continue
            point |= dict(zip(solved, map(to_sympy, found), strict=True))
            allowed = all(
                self.region.inside(s, float(v))
                or (s in solved and (solved[s].is_number if s in self.model.parameters else v == 0))
                for s, v in point.items()
            )
            value = self._exact(point) if allowed and self.region.holds(point) else None
            if value and not isinstance(value[0], acb) and value[0] > 0:
                return {s: point[s] for s in self.symbols}
        return None
