"""Trajectories in floats. They lead to witnesses and draw pictures; they prove nothing."""

import warnings
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np
import sympy as sp
from numpy.typing import NDArray

from epiaudit.algebra.evaluate import floats, vector_field
from epiaudit.model import TIME, Model
from epiaudit.results import LineFigure, Series

MAX_STEPS = 2000


def absolute_tolerance(start: Sequence[float], tolerance: float) -> float:
    """Small enough that the smallest class at the start is followed as closely as the others."""
    return tolerance * 1e-3 * min((abs(x) for x in start if x), default=1.0)


def _hoisted(
    rates: Sequence[sp.Expr], moving: set[sp.Symbol]
) -> tuple[list[sp.Expr], dict[sp.Expr, sp.Symbol]]:
    """The rates with a name for each constant part, which a run then computes only once."""
    names: dict[sp.Expr, sp.Symbol] = {}

    def named(constant: sp.Expr) -> sp.Expr:
        return constant if constant.is_Number else names.setdefault(constant, sp.Dummy())

    @cache
    def varies(node: sp.Expr) -> bool:
        return node in moving or any(map(varies, node.args))

    @cache
    def visit(node: sp.Expr) -> sp.Expr:
        if not varies(node):
            return named(node)
        if node.is_Add or node.is_Mul:
            weights: dict[sp.Expr, sp.Expr] = {}
            for term in sp.Add.make_args(node):
                factors = sp.Mul.make_args(term)
                shape = sp.Mul(*(visit(f) for f in factors if varies(f)))
                weights[shape] = weights.get(shape, 0) + sp.Mul(
                    *(f for f in factors if not varies(f))
                )
            # Left unevaluated, a product such as S·I is shared between the rates that hold it.
            products = (
                named(w) if x == 1 else x if w == 1 else sp.Mul(named(w), x, evaluate=False)
                for x, w in weights.items()
            )
            return sp.Add(*products, evaluate=False)
        if isinstance(node, sp.Piecewise):
            # A branch that is not taken may be undefined, so nothing in it is computed ahead.
            return node.xreplace({s: named(s) for s in sorted(node.free_symbols - moving, key=str)})
        return node.func(*map(visit, node.args)) if node.args else node

    return [visit(rate) for rate in rates], names


class Simulator:
    """A model compiled once."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self._arguments = [*model.states, TIME, *model.parameters]
        moving = [*model.states, TIME]
        rates, constants = _hoisted(list(model.equations.values()), set(moving))
        self._constants = floats(list(constants), list(model.parameters))
        self._field = vector_field(rates, moving, list(constants.values()))

    def run(
        self, point: Mapping[sp.Symbol, Any], times: Sequence[float], tolerance: float = 1e-8
    ) -> NDArray[np.float64] | None:
        """The states at each time, from the start in `point`. None if the integrator gives up."""
        from scipy.integrate import odeint

        start = [float(point[s]) for s in self.model.states]
        values = [float(point[p]) for p in self.model.parameters]
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("error")
                path: NDArray[np.float64] = odeint(
                    self._field(self._constants(values)),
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
