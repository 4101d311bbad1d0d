"""One trajectory, up to a given time."""

import warnings
from typing import Any

import numpy as np

from epiaudit.lsoda import odeint
from epiaudit.verify.floats import Program
from epiaudit.verify.precise import mp
from epiaudit.verify.question import Unknown
from epiaudit.verify.scope import Scope
from epiaudit.verify.trial import Trial

SMALL_TURN = 0.01  # of the curve's range


def evaluator(scope: Scope, states: list[str], formulas: list[str]) -> Any:
    constants = {name: float(value) for name, value in scope.given.items()}
    program = Program(formulas, scope.question.define, constants, ["t", *states])
    return lambda time, x: program([time, *x[: len(states)]])


def _followed(scope: Scope, quantity: str, until: float, steps: int = 2000) -> tuple[Any, Any, Any]:
    """Closely spaced times, the quantity at each, and the last states with the quantity's integral."""
    states = list(scope.question.rates)
    # The quantity's integral is one more state.
    rates = evaluator(scope, states, [*scope.question.rates.values(), quantity])
    start = [*(float(scope[s]) for s in states), 0.0]
    visited = {0.0, until}

    def noted(time: float, x: Any) -> Any:
        visited.add(time)
        return rates(min(time, until), x)  # the last step may overshoot

    def path_at(times: Any) -> Any:
        floor = 1e-12 * min((x for x in start if x), default=1)
        options = {"hmax": until / steps, "mxstep": 10**7, "full_output": True}
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            path, notes = odeint(
                noted, start, times, rtol=1e-10, atol=floor, tfirst=True, **options
            )
        if "successful" not in notes["message"] or not np.isfinite(path).all():
            raise Unknown("the integrator gave up")
        return path

    # A first run shows where the steps are short. The second gives 50 times within each.
    path_at([0, until])
    coarse = sorted({min(time, until) for time in visited})
    times = np.interp(np.arange(0, len(coarse) - 0.99, 0.02), np.arange(len(coarse)), coarse)
    path = path_at(times)
    return times, rates(times, path.T)[-1] + 0 * times, path[-1]


def _measured(scope: Scope, quantity: str, measure: str, until: float) -> float:
    times, curve, last = _followed(scope, quantity, until)
    measures = {"peak": curve.max(), "peak_time": times[curve.argmax()], "final": curve[-1]}
    return float(measures.get(measure, last[-1]))


def trend(
    trial: Trial, quantity: str, measure: str, until: str, rises: bool, later: dict[str, str]
) -> bool:
    """Whether the measure moves this way from the witness to the `later` values."""
    scope = trial.scope
    moved = scope.moved({name: scope.value(value) for name, value in later.items()})
    a, b = (_measured(s, quantity, measure, float(scope.value(until))) for s in (scope, moved))
    trial.say(f"The {measure} value goes from {a:.8g} to {b:.8g}.")
    return (b > a) == rises


def measured(trial: Trial, quantity: str, measure: str, until: str, low: str, high: str) -> bool:
    scope = trial.scope
    value = _measured(scope, quantity, measure, float(scope.value(until)))
    least, most = (float(scope.value(end)) for end in (low, high))
    trial.say(f"The {measure} is {value:.8g}. The paper allows {least:.8g} to {most:.8g}.")
    return least <= value <= most


def _makes(curve: Any, moves: list[int], size: float) -> bool:
    """Whether the curve makes these moves one after another, each by more than `size`."""
    for move in moves:
        gains = move * curve - np.minimum.accumulate(move * curve)
        if gains.max() <= size:
            return False
        curve = curve[np.argmax(gains > size) :]
    return True


def shape(trial: Trial, quantity: str, until: str, moves: list[int], least: float) -> bool:
    curve = _followed(trial.scope, quantity, float(trial.scope.value(until)))[1]
    span = curve.max() - curve.min()
    trial.say(
        f"It goes from {curve[0]:.6g} to {curve[-1]:.6g}, between {curve.min():.6g} and {curve.max():.6g}."
    )
    opposite = [-move for move in moves]
    return _makes(curve, moves, least * span) and not _makes(curve, opposite, SMALL_TURN * span)


def ending(
    trial: Trial, left: str, right: str, ends: dict[str, str], until: str, slack: float
) -> bool:
    """Whether the sides agree to a share `slack`, once the trajectory has come to rest."""
    scope = trial.scope
    if not trial.meets(scope, trial.question.conditions):
        raise Unknown("the conditions are not met")
    sides = []
    for time in (float(scope.value(until)) * factor for factor in (1, 2)):
        last = dict(zip(trial.states, _followed(scope, "0", time, 20)[2], strict=False))
        after = scope.moved({name: mp.mpf(max(last[state], 0)) for name, state in ends.items()})
        sides.append([after.value(left), after.value(right)])
    (a, b), size = sides[1], max(map(abs, sides[1]))
    trial.say(f"At the end the left side is {mp.nstr(a, 8)}, and the right side {mp.nstr(b, 8)}.")
    if abs(sides[0][0] - sides[0][1] - a + b) > max(slack * size, abs(a - b)) / 10:
        raise Unknown("the trajectory has not come to rest")
    return bool(abs(a - b) <= slack * size)
