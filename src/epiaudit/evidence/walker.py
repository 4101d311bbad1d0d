"""A walk through the parameters in floats, with an equilibrium kept in step."""

import math
import random
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice

import numpy as np
import sympy as sp

from epiaudit.algebra.evaluate import Program, floats, symbols_in
from epiaudit.derivation import newton
from epiaudit.derivation.equilibria import rest_equations
from epiaudit.derivation.sampling import drawn_values
from epiaudit.errors import Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.sampling import Guess, Region, Values, draw_within, rounded
from epiaudit.formula.special import dfe
from epiaudit.results import SEED

MAX_STATES, DRAWS, POINTS, WALKS, STEPS = 30, 200, 30, 3, 500
LOOP_DRAWS, LEVELS = 1000, (1e-3, 1.0, 1.0, 300.0)
OUTSIDE = 1e3  # more than any margin

Point = list[float]  # in the order of a walker's `symbols`, as symbols are slow keys
Margin = Callable[[Point], float]


def can_steer(case: Case, at: str) -> bool:
    """Conditions at an endemic point cannot be steered by if they need a second equilibrium."""
    if case.wants_a_proof:
        return False
    moving = {*case.model.parameters, *case.model.states}
    if at != "endemic":
        moving |= case.implicit
    sides = [side for c in case.conditions_at(at) for side in (c.left, c.right)]
    is_small = len(case.model.states) <= MAX_STATES
    return is_small and bool(case.open_parameters) and symbols_in(sides) <= moving


def rates_on_face(case: Case, at: str) -> Values:
    absent = (case.face or ()) if at == "endemic" else case.analysis.outset.absent
    zeros = dict.fromkeys(absent, sp.S.Zero)
    return {
        s: r.xreplace(zeros) for s, r in rest_equations(case.analysis).items() if s not in zeros
    }


def _exact_starts(case: Case, at: str) -> list[Guess]:
    """Equilibria that meet the conditions, and then any."""
    inside = islice(case.points(at, [], POINTS), POINTS // 2)
    drawn = (case.complete(values) for values in drawn_values(case.model, 2 * POINTS))
    anywhere = (point for values in drawn for point in case.equilibria(at, values))
    return [{s: float(v) for s, v in p.items()} for p in islice(chain(inside, anywhere), POINTS)]


class Walker:
    """Moves the free `names` downhill in a margin.

    A point holds their values, then those that follow by a formula, and last the states that
    have none, which Newton's method follows from where they were.
    """

    def __init__(self, case: Case, at: str) -> None:
        self.case, self.at, self.source = case, at, random.Random(SEED)
        conditions, states = case.conditions_at(at), case.model.states
        self.region, self.names = Region(case.model, conditions), case.open_parameters
        self._followed: Values = {}
        starts, line = _exact_starts(case, at), case.branch if at == "endemic" else None

        if line and line.parameter not in symbols_in([*case.fixed, *case.fixed.values()]):
            self.names = [line.force, *(p for p in self.names if p != line.parameter)]
            solved, used = line.substitution, sorted(line.meaning.free_symbols, key=str)
            force = floats([line.meaning], used)
            for start in starts:
                start[line.force] = force([start[s] for s in used])[0]
        elif at == "endemic" or case.implicit:
            self._followed = rates_on_face(case, at)
            solved = {s: sp.S.Zero for s in states if s not in self._followed}
        else:
            solved = case.analysis.disease_free
        solved = {s: v.xreplace(case.fixed) for s, v in solved.items()} | case.fixed
        self._solve = floats(list(solved.values()), self.names)
        carried = [*self._followed, *sorted(case.implicit, key=str)] if self._followed else []
        self.symbols = [*self.names, *solved, *carried]
        self._first_carried = len(self.symbols) - len(carried)

        self._limits = self.region.limits(self.names)
        self._states = self.places(states)
        self._ranges = [
            (k, *self.region.ranges[p])
            for k, p in enumerate(self.symbols)
            if p in case.open_parameters
        ]
        self._violation = self._violation_of(self.region)
        self.starts = [[start.get(name, math.nan) for name in self.symbols] for start in starts]
        if self._followed:
            self._prepare_to_follow()
        else:
            self.starts += [self._drawn(1 + k % 3) for k in range(DRAWS)]

    def _prepare_to_follow(self) -> None:
        case, followed = self.case, list(self._followed)
        constants, self._newton, _ = newton.programs(tuple(self._followed.items()))
        self._constants = self.places(constants)
        # Without disease, a state that has no closed form also goes by the name X_dfe.
        twins = [s for s in followed if dfe(s) in case.implicit and self.at == "disease_free"]
        self._twins = list(zip(self.places(twins), self.places(list(map(dfe, twins))), strict=True))
        known = set(case.model.parameters)
        plain = [c for c in self.region.conditions if symbols_in([c.left, c.right]) <= known]
        self._violation_by_parameters = self._violation_of(Region(case.model, plain))

    def places(self, names: Sequence[sp.Symbol]) -> list[int]:
        place = {name: k for k, name in enumerate(self.symbols)}
        if missing := [name for name in names if name not in place]:
            raise Undecidable(f"No value is known for {missing[0]}.")
        return [place[name] for name in names]

    def program(self, exprs: Sequence[sp.Expr]) -> Program:
        """The formulas as a function of a point."""
        return floats(exprs, self.symbols)

    def _violation_of(self, region: Region) -> Margin:
        places = self.places(region.symbols)
        return lambda point: region.violation_at([point[k] for k in places])

    def _drawn(self, decades: int) -> Point:
        return [draw_within(low, high, self.source, decades) for low, high in self._limits]

    def add_loops(self) -> None:
        """Starts at which each rate is slow, about 1 or fast.

        A feedback loop oscillates most readily when its steps are equally long, and leak little.
        """
        if self._followed:
            return
        is_rate = [self.region.inside(name, max(LEVELS)) for name in self.names]
        for _ in range(LOOP_DRAWS):
            start = self._drawn(3)
            for k, takes_a_level in enumerate(is_rate):
                level = self.source.choice(LEVELS)
                start[k] = level if takes_a_level else start[k]
            self.starts.append(start)

    def _located(self, guess: Point, to_beat: float) -> Point | None:
        """The point with these free values. None if it is lost, or is sure to score too badly."""
        free, first = guess[: len(self.names)], self._first_carried
        point = free + self._solve(free) + guess[first:]
        if not self._followed:
            return point
        distance = self._violation_by_parameters(point)
        if distance and OUTSIDE + distance >= to_beat:
            return None
        last = first + len(self._followed)
        constants = [point[k] for k in self._constants]
        found = newton.approach(self._newton, np.array(point[first:last]), constants, steps=8)
        if found is None:
            return None
        point[first:last] = found.tolist()
        for state, twin in self._twins:
            point[twin] = point[state]
        return point

    def scored(
        self, guess: Point, margin: Margin, to_beat: float = math.inf
    ) -> tuple[float, Point]:
        """The margin inside the region, and more than OUTSIDE elsewhere; with the whole point."""
        try:
            if (point := self._located(guess, to_beat)) is None:
                return math.inf, guess
            faults = [k for k in self._states if point[k] < 0]
            faults += [k for k, low, high in self._ranges if not low < point[k] < high]
            distance = 50 * len(faults) + self._violation(point)
            found = OUTSIDE + distance if distance else margin(point)
        except (ArithmeticError, ValueError):
            return math.inf, guess
        return (math.inf if math.isnan(found) else found), point

    def _moved(self, point: Point, step: dict[int, float]) -> Point | None:
        """With some values multiplied by powers of ten, unless one then leaves its range."""
        trial = point.copy()
        for k, decades in step.items():
            trial[k] *= 10**decades
            low, high = self._limits[k]
            if not (low < trial[k] < high and 1e-9 < abs(trial[k]) < 1e9):
                return None
        return trial

    def _walk(self, lowest: float, point: Point, margin: Margin) -> tuple[float, Point]:
        """A step moves a few values at once, and one that helps is taken again, further."""
        source, step, left, size = self.source, None, float(STEPS), len(self.names)
        while lowest >= 0 and left > 0:
            # Meeting many conditions takes more steps than crossing one margin.
            left -= min(1, 6 / size) if lowest >= OUTSIDE else 1
            if step is None:
                count, spread = source.choice((1, 1, 2, 3)), source.choice((0.05, 0.3, 1))
                moved = source.sample(range(size), min(size, count))
                step = {k: source.gauss(0, spread) for k in moved}
            trial = self._moved(point, step)
            found, there = self.scored(trial, margin, lowest) if trial else (math.inf, point)
            step = {k: 1.5 * x for k, x in step.items()} if found < lowest - 1e-9 else None
            if step:
                lowest, point = found, there
        return lowest, point

    def rounded(self, point: Point, names: Sequence[sp.Symbol], digits: int) -> Values:
        return {
            s: rounded(point[k], digits) for s, k in zip(names, self.places(names), strict=True)
        }

    def below_zero(self, margin: Margin) -> Iterator[Values]:
        """Exact parameter values near the points where the margin was brought below zero."""
        with np.errstate(all="ignore"):
            scored = [self.scored(start, margin) for start in self.starts]
        scored = sorted((pair for pair in scored if pair[0] < math.inf), key=lambda pair: pair[0])
        # The best starts tend to share one valley, so some middling ones are walked too.
        middling = scored[WALKS :: len(scored) // 10 + 1][1 : WALKS + 1]
        for start in scored[:WALKS] + middling:
            with np.errstate(all="ignore"):
                lowest, point = self._walk(*start, margin)
            for digits in (2, 4, 9) if lowest < 0 else ():
                values = self.rounded(point, self.case.open_parameters, digits)
                if all(self.region.inside(p, float(v)) for p, v in values.items()):
                    yield self.case.complete(values)
