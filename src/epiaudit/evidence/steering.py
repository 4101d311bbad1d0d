"""Searches along the equilibria, steered towards a change of stability or a fold."""

import math
import random
from collections.abc import Callable, Iterator
from itertools import islice

import numpy as np
import sympy as sp

from epiaudit.algebra.evaluate import floats, symbols_in
from epiaudit.derivation import newton
from epiaudit.derivation.equilibria import rest_equations
from epiaudit.derivation.species import living
from epiaudit.evidence.case import Case
from epiaudit.evidence.sampling import Guess, Region, Values, rounded
from epiaudit.evidence.spectral import neutral_directions
from epiaudit.results import SEED

MAX_STATES, STARTS, WALKS, STEPS = 30, 120, 6, 500
Locator = Callable[[Guess], Guess | None]  # from the free values to the whole point
Margin = Callable[[Guess], float]


def _by_formula(case: Case, solved: Values, names: list[sp.Symbol]) -> Locator:
    solved = {s: v.xreplace(case.fixed) for s, v in solved.items()} | case.fixed
    program = floats(list(solved.values()), names)
    return lambda guess: guess | dict(zip(solved, program([guess[s] for s in names]), strict=True))


def _by_continuation(case: Case) -> Locator:
    """Newton's method follows the equilibrium from the states that the guess still holds."""
    zeros = dict.fromkeys(case.face or (), sp.S.Zero)
    rates = {
        s: r.xreplace(zeros) for s, r in rest_equations(case.analysis).items() if s not in zeros
    }
    constants, program, _ = newton.programs(tuple(rates.items()))
    complete = _by_formula(case, {}, case.open_parameters)

    def locate(guess: Guess) -> Guess | None:
        point = complete(guess) or {}
        start = np.array([point[s] for s in rates])
        with np.errstate(all="ignore"):
            found = newton.approach(program, start, [point[s] for s in constants], steps=8)
        return None if found is None else point | dict(zip(rates, found.tolist(), strict=True))

    return locate


class Walker:
    """Moves the parameters, and the equilibrium with them, downhill in a margin."""

    def __init__(self, case: Case, at: str) -> None:
        self.case, self.source = case, random.Random(SEED)
        self.region = Region(case.model, case.conditions_at(at))
        line = case.branch if at == "endemic" else None
        self.names, self.starts = case.open_parameters, []
        if line and line.parameter not in symbols_in([*case.fixed, *case.fixed.values()]):
            self.names = [line.force, *(p for p in self.names if p != line.parameter)]
            self.locate = _by_formula(case, line.substitution, self.names)
        elif at == "endemic":
            self.locate = _by_continuation(case)
            points = islice(case.points(at, [], STARTS // 2), STARTS // 2)
            self.starts = [{s: float(v) for s, v in point.items()} for point in points]
            return
        else:
            self.locate = _by_formula(case, case.analysis.disease_free, self.names)
        self.starts = [
            {s: self.region.draw(s, self.source, 1 + k % 3) for s in self.names}
            for k in range(2 * STARTS)
        ]

    def _scored(self, guess: Guess, margin: Margin) -> tuple[float, Guess]:
        try:
            point = self.locate(guess)
            if point is None:
                return math.inf, guess
            faults = sum(point[s] < 0 for s in self.case.model.states if s in point)
            faults += sum(not self.region.inside(p, point[p]) for p in self.case.open_parameters)
            distance = 50 * faults + self.region.violation(point)
            found = 1e3 + distance if distance else margin(point)
        except (ArithmeticError, ValueError):
            return math.inf, guess
        return (math.inf if math.isnan(found) else found), point

    def _walk(self, lowest: float, point: Guess, margin: Margin) -> tuple[float, Guess]:
        """A step moves a few values at once, and one that helps is taken again, further."""
        source, step = self.source, None
        for _ in range(STEPS):
            if lowest < 0:
                break
            if step is None:
                moved = source.sample(self.names, min(len(self.names), source.choice((1, 1, 2, 3))))
                spread = source.choice((0.05, 0.3, 1))
                step = {name: source.gauss(0, spread) for name in moved}
            trial = point | {name: point[name] * 10**size for name, size in step.items()}
            allowed = all(
                self.region.inside(s, trial[s]) and 1e-9 < abs(trial[s]) < 1e9 for s in step
            )
            found, there = self._scored(trial, margin) if allowed else (math.inf, point)
            step = {s: 1.5 * size for s, size in step.items()} if found < lowest - 1e-9 else None
            if step:
                lowest, point = found, there
        return lowest, point

    def below_zero(self, margin: Margin) -> Iterator[Values]:
        """Exact parameter values near the points where the margin was brought below zero."""
        scored = sorted((self._scored(start, margin) for start in self.starts), key=lambda s: s[0])
        # The best starts tend to share one valley, so some middling ones are walked too.
        for lowest, point in (
            scored[: WALKS // 2] + scored[WALKS :: len(scored) // 8 + 1][: WALKS // 2 + 1]
        ):
            lowest, point = self._walk(lowest, point, margin) if lowest < math.inf else (1, point)
            for digits in (2, 4, 9) if lowest < 0 else ():
                values = {p: rounded(point[p], digits) for p in self.case.open_parameters}
                if all(self.region.inside(p, float(v)) for p, v in values.items()):
                    yield self.case.complete(values)


def can_steer(case: Case) -> bool:
    return len(case.model.states) <= MAX_STATES and bool(case.open_parameters) and not case.implicit


def _spectrum(case: Case, at: str) -> Callable[[Guess], np.ndarray]:
    """The eigenvalues in floats, without the zeros along a line of equilibria."""
    states, rows = living(case.model), case.jacobian_rows(at)
    zeros = dict.fromkeys(case.face or () if at == "endemic" else (), sp.S.Zero)
    entries = [rows[i].get(j, sp.S.Zero).xreplace(zeros) for i in states for j in states]
    names, neutral = sorted(symbols_in(entries), key=str), neutral_directions(case, at)
    slopes = floats(entries, names)

    def at_point(point: Guess) -> np.ndarray:
        z = np.linalg.eigvals(np.reshape(slopes([point[s] for s in names]), (len(states), -1)))
        return z[np.argsort(np.abs(z))[neutral:]]

    return at_point


def towards_other_stability(case: Case, at: str, from_stable: bool) -> Iterator[Values]:
    if not can_steer(case):
        return
    spectrum, walker = _spectrum(case, at), Walker(case, at)

    def leading(point: Guess) -> float:
        z = spectrum(point)
        # A complex pair's damping ratio leads to a Hopf point; a real root's size to a fold.
        lead = float((z.real / np.abs(z)).max() + 1e-3 * z.real.max() / np.abs(z).max())
        return (-lead if from_stable else lead) + 1e-4

    def hurwitz(point: Guess) -> float:
        """The Routh array's worst cancellation. A lightly damped pair alone does not lower it."""
        coefficients = np.poly(spectrum(point)).real
        upper, lower, worst = coefficients[::2], coefficients[1::2], 1.0
        while len(upper) > 1:
            kept, lost = np.zeros((2, len(upper) - 1))
            kept[:] = upper[1:]
            lost[: len(lower) - 1] = upper[0] * lower[1:] / lower[0]
            worst = min(worst, float((kept[0] - lost[0]) / (abs(kept[0]) + abs(lost[0]))))
            if worst <= 0:
                break
            upper, lower = lower, kept - lost
        return math.log((1 + worst + 1e-12) / (1 - worst + 1e-12)) + 1e-3

    for margin in (hurwitz, leading) if from_stable and at == "endemic" else (leading,):
        with np.errstate(all="ignore"):
            found = list(walker.below_zero(margin))
        for values in found:
            yield from case.states_at(at, values)


def towards_folds(case: Case) -> Iterator[Values]:
    """Parameters at which a saddle lies on the face, so that a second point is near."""
    if not can_steer(case):
        return
    zeros = dict.fromkeys(case.face or (), sp.S.Zero)
    rates = {
        s: r.xreplace(zeros) for s, r in rest_equations(case.analysis).items() if s not in zeros
    }
    constants, program, _ = newton.programs(tuple(rates.items()))
    sign = (-1) ** (len(rates) - neutral_directions(case, "endemic"))
    infected = [s for s in case.analysis.infected if s in rates]

    def determinant(point: Guess) -> float:
        x = np.array([point[s] for s in rates])
        slopes = np.reshape(
            program([*x.tolist(), *(point[s] for s in constants)])[len(x) :], (len(x), -1)
        )
        scaled = slopes * x
        scaled /= np.abs(scaled).sum(axis=1)[:, None]
        # Every branch is flat near its start, so the determinant is measured against the prevalence.
        prevalence = sum(point[s] for s in infected) / x.sum()
        found = sign * float(np.linalg.det(scaled))
        return math.log1p(found / prevalence) + 1e-9 if found > -1e-13 else -1.0

    with np.errstate(all="ignore"):
        found = list(Walker(case, "endemic").below_zero(determinant))
    yield from found
