"""Trajectories in floats. They lead to witnesses and draw pictures; they prove nothing."""

import warnings
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import combinations, pairwise
from typing import Any

import numpy as np
import sympy as sp
from numpy.typing import NDArray

from epiaudit.algebra.evaluate import floats, parts_of
from epiaudit.algebra.field import vector_field
from epiaudit.errors import Undecidable
from epiaudit.evidence.case import Case
from epiaudit.lsoda import odeint
from epiaudit.model import TIME, Model
from epiaudit.results import LineFigure, Series

MAX_STEPS = 2000
SWITCH_GRID = 4001


def absolute_tolerance(start: Sequence[float], tolerance: float) -> float:
    """Small enough that the smallest class at the start is followed as closely as the others."""
    return tolerance * 1e-3 * min((abs(x) for x in start if x), default=1.0)


def _tests_on_time(model: Model) -> list[sp.Expr]:
    """Formulas in the time alone whose signs pick the arms of the switches."""
    gaps = []
    for part in parts_of(list(model.equations.values())) if not model.autonomous else ():
        if part.is_Relational:
            gaps.append(part.lhs - part.rhs)
        elif isinstance(part, sp.Min | sp.Max):
            gaps += [a - b for a, b in combinations(part.args, 2)]
        elif isinstance(part, sp.Abs):
            gaps.append(part.args[0])
    return [gap for gap in gaps if gap.has(TIME) and not gap.has(*model.states)]


def refuse_caputo(case: Case) -> None:
    if case.is_fractional:
        raise Undecidable("It needs trajectories, and those of Caputo systems are not computed.")


class Simulator:
    """A model compiled once."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self._arguments = [*model.states, TIME, *model.parameters]
        self._field = vector_field(model)
        self._tests = [floats([gap], [TIME, *model.parameters]) for gap in _tests_on_time(model)]

    def run(
        self, point: Mapping[sp.Symbol, Any], times: Sequence[float], tolerance: float = 1e-8
    ) -> NDArray[np.float64] | None:
        """The states at each time, from the start in `point`. None if the integrator gives up,
        or if the derivatives are Caputo's.
        """
        if self.model.order is not None and self.model.order.xreplace(dict(point)) != 1:
            return None
        start = [float(point[s]) for s in self.model.states]
        values = [float(point[p]) for p in self.model.parameters]
        options = {"rtol": tolerance, "atol": absolute_tolerance(start, tolerance)}
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("error")
                path = self._piece_by_piece(values, start, times, options)
        except (ArithmeticError, ValueError, Warning):
            return None
        return path if np.isfinite(path).all() else None

    def _piece_by_piece(
        self, values: list[float], start: list[float], times: Sequence[float], options: Any
    ) -> NDArray[np.float64]:
        """An integrator steps over a pulse that it does not see, so it is stopped at each switch."""
        integrate, field = partial(odeint, mxstep=MAX_STEPS, **options), self._field(values)
        switches = self._switch_times(values, times[0], times[-1])
        if not switches:
            return np.asarray(integrate(field, start, times))
        rows = [np.array(start)]
        state = rows[0]
        for begin, end in pairwise([times[0], *switches, times[-1]]):
            margin = (end - begin) * 1e-12

            def inside(
                x: Any, t: float, low: float = begin + margin, high: float = end - margin
            ) -> Any:
                return field(x, min(max(t, low), high))

            # A time that all but coincides with the switch would be too short a first step.
            wanted = [t for t in times if begin < t <= end]
            stops = [begin, *(begin if t - begin < 1e3 * margin else t for t in wanted), end]
            piece = integrate(inside, state, stops)
            rows += list(piece[1:-1])
            state = piece[-1]
        return np.array(rows)

    def _switch_times(self, values: list[float], begin: float, end: float) -> list[float]:
        """Where a test on the time changes its answer."""
        found = set()
        grid = np.linspace(begin, end, SWITCH_GRID).tolist() if self._tests else []
        for test in self._tests:
            sides = [test([t, *values])[0] > 0 for t in grid]
            for k in np.flatnonzero(np.diff(sides)):
                low, high = grid[k], grid[k + 1]
                for _ in range(60):
                    middle = (low + high) / 2
                    same = (test([middle, *values])[0] > 0) == sides[k]
                    low, high = (middle, high) if same else (low, middle)
                found.add(float(f"{high:.13g}"))
        return sorted(t for t in found if begin + 1e-10 * (end - begin) < t < end * (1 - 1e-10))

    def follow(
        self,
        exprs: Sequence[sp.Expr],
        point: Mapping[sp.Symbol, Any],
        times: Sequence[float],
        tolerance: float = 1e-8,
    ) -> NDArray[np.float64] | None:
        """Some formulas along a trajectory, a column each."""
        path = self.run(point, times, tolerance)
        if path is None:
            return None
        program = floats(exprs, self._arguments)
        constants = [float(point[p]) for p in self.model.parameters]
        try:
            return np.array(
                [program([*x, t, *constants]) for x, t in zip(path.tolist(), times, strict=True)]
            )
        except (ArithmeticError, ValueError):
            return None


def time_scale(model: Model, point: Mapping[sp.Symbol, Any]) -> float:
    """The slowest time that a parameter would stand for, were it a rate."""
    return 1 / min((abs(float(point[p])) for p in model.parameters if point[p] != 0), default=1.0)


def series(label: str, x: Any, y: Any) -> Series:
    across, up = (tuple(float(f"{v:.5g}") for v in values) for values in (x, y))
    return Series(label=label, x=across, y=up)


def curve_figure(
    model: Model,
    point: Mapping[sp.Symbol, Any],
    curves: Mapping[str, sp.Expr],
    until: float,
    caption: str,
) -> tuple[LineFigure, ...]:
    times = np.linspace(0, until, 121).tolist()
    found = Simulator(model).follow(list(curves.values()), point, times)
    if found is None:
        return ()
    lines = tuple(series(label, times, y) for label, y in zip(curves, found.T, strict=True))
    return (
        LineFigure(
            caption=caption,
            x_label="time",
            y_label=lines[0].label if len(lines) == 1 else "",
            series=lines,
        ),
    )
