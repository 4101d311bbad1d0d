"""The peak, its time, the final value and the integral of a formula along a trajectory."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Literal

import numpy as np
import sympy as sp

from epiaudit.algebra.evaluate import floats, symbols_in
from epiaudit.errors import Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.sampling import Values
from epiaudit.evidence.simulate import Simulator, refuse_caputo
from epiaudit.formula.special import Ddt, Diff, start
from epiaudit.model import TIME, Model

TIMES, SUMMITS, ZOOMS, ZOOM_TIMES = 401, 6, 4, 41
ROUGH_TIMES = 101

MeasureName = Literal["peak", "peak_time", "final", "total"]
MEASURES = {
    "peak": "peak",
    "peak_time": "time of the peak",
    "final": "final value",
    "total": "integral",
}


def unprinted(case: Case, quantity: sp.Expr, varied: Iterable[sp.Symbol] = ()) -> list[sp.Symbol]:
    """The values and starts that a simulation needs, and the paper does not give."""
    model = case.model
    used = symbols_in([quantity, *model.equations.values(), *model.initial.values()])
    given = {*case.valuations[0], *model.initial, *varied}
    return [
        s
        for s in (*model.parameters, *model.states)
        if s not in given and (s in used or s in model.states)
    ]


def with_start(model: Model, values: Values) -> Values:
    """The values, with the model's initial states at them. A parameter that plays no part is 1."""
    known = dict.fromkeys(model.parameters, sp.S.One) | values
    return known | {s: value.xreplace(known) for s, value in model.initial.items()}


def along_trajectory(case: Case, formula: sp.Expr) -> sp.Expr:
    """A claim's formula, in which X_start is the initial value, and rates are written out."""
    refuse_caputo(case)
    formula = case.resolve(formula) if formula.has(Ddt, Diff) else formula
    return formula.xreplace({start(s): value for s, value in case.model.initial.items()})


class Measure:
    """`name` is one of MEASURES. A rough measure zooms in once, on the tallest summit alone."""

    def __init__(
        self, model: Model, quantity: sp.Expr, name: str, until: float, is_rough: bool = False
    ) -> None:
        self.name, self.until, self._integral = name, until, sp.Dummy()
        self._zooms, self._is_rough = 1 if is_rough else ZOOMS, is_rough
        if name == "total":
            model = replace(model, equations={**model.equations, self._integral: quantity})
            quantity = self._integral
        self._model, self._simulator = model, Simulator(model)
        self._column = model.states.index(quantity) if quantity in model.states else None
        self._quantity = floats([quantity], [*model.states, TIME, *model.parameters])

    def __call__(self, point: Values, tolerance: float) -> float:
        point = point | {self._integral: sp.S.Zero}
        times = np.linspace(0, self.until, ROUGH_TIMES if self._is_rough else TIMES).tolist()
        path, curve = self._follow(point, times, tolerance)
        if self.name in ("final", "total"):
            return curve[-1]
        # The peak lies beside one of the curve's summits on the grid, however sharp it is.
        padded = [-np.inf, *curve, -np.inf]
        summits = [k for k in range(len(curve)) if padded[k] < curve[k] >= padded[k + 2]]
        tallest = sorted(summits, key=lambda k: -curve[k])[:SUMMITS]
        tried = tallest[:1] if self._is_rough else sorted({*tallest, *summits[:2]})
        found = (self._summit(point, times, path, k, tolerance) for k in tried)
        height, time = max(found, key=lambda summit: summit[0])
        return height if self.name == "peak" else time

    def curve(self, point: Values, times: list[float], tolerance: float) -> list[float]:
        """The quantity at these times, or its integral so far."""
        return self._follow(point | {self._integral: sp.S.Zero}, times, tolerance)[1]

    def _follow(
        self, point: Values, times: list[float], tolerance: float
    ) -> tuple[np.ndarray, list[float]]:
        found = self._simulator.run(point, times, tolerance)
        if found is None:
            raise Undecidable("The integrator could not follow a trajectory.")
        if self._column is not None:
            return found, found[:, self._column].tolist()
        constants = [float(point[p]) for p in self._model.parameters]
        try:
            pairs = zip(found.tolist(), times, strict=True)
            return found, [self._quantity([*x, t, *constants])[0] for x, t in pairs]
        except (ArithmeticError, ValueError):
            raise Undecidable("The quantity is undefined along a trajectory.") from None

    def _summit(
        self, point: Values, times: list[float], path: np.ndarray, k: int, tolerance: float
    ) -> tuple[float, float]:
        for _ in range(self._zooms):
            before, after = max(k - 1, 0), min(k + 1, len(times) - 1)
            # An integrator's -1e-20 is no state to start from.
            begin = {
                s: max(x, 0) if abs(x) < 1e-9 else x
                for s, x in zip(self._model.states, path[before].tolist(), strict=True)
            }
            times = np.linspace(times[before], times[after], ZOOM_TIMES).tolist()
            path, curve = self._follow(point | begin, times, tolerance)
            k = int(np.argmax(curve))
        return curve[k], times[k]
