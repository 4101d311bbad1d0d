"""Trajectories in floats. They lead to witnesses and draw pictures; they prove nothing."""

import warnings
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import sympy as sp
from numpy.typing import NDArray

from epiaudit.algebra.evaluate import floats
from epiaudit.algebra.field import vector_field
from epiaudit.evidence.lsoda import odeint
from epiaudit.model import TIME, Model
from epiaudit.results import LineFigure, Series

MAX_STEPS = 2000


def absolute_tolerance(start: Sequence[float], tolerance: float) -> float:
    """Small enough that the smallest class at the start is followed as closely as the others."""
    return tolerance * 1e-3 * min((abs(x) for x in start if x), default=1.0)


class Simulator:
    """A model compiled once."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self._arguments = [*model.states, TIME, *model.parameters]
        self._field = vector_field(model)

    def run(
        self, point: Mapping[sp.Symbol, Any], times: Sequence[float], tolerance: float = 1e-8
    ) -> NDArray[np.float64] | None:
        """The states at each time, from the start in `point`. None if the integrator gives up."""
        integrate = odeint()
        start = [float(point[s]) for s in self.model.states]
        values = [float(point[p]) for p in self.model.parameters]
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("error")
                path: NDArray[np.float64] = integrate(
                    self._field(values),
                    start,
                    times,
                    rtol=tolerance,
                    atol=absolute_tolerance(start, tolerance),
                    mxstep=MAX_STEPS,
                )
        except (ArithmeticError, ValueError, Warning):
            return None
        return path if np.isfinite(path).all() else None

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
        program, constants = (
            floats(exprs, self._arguments),
            [float(point[p]) for p in self.model.parameters],
        )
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
    short = (tuple(float(f"{v:.5g}") for v in values) for values in (x, y))
    return Series(label=label, x=next(short), y=next(short))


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
    return (LineFigure(caption=caption, x_label="time", y_label="", series=lines),)
