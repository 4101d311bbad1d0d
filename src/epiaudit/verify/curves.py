"""One trajectory, up to a given time."""

import warnings
from typing import Any

import numpy as np

from epiaudit.lsoda import odeint
from epiaudit.verify.floats import Program
from epiaudit.verify.formulas import names_behind
from epiaudit.verify.precise import mp
from epiaudit.verify.question import Unknown
from epiaudit.verify.scope import Scope
from epiaudit.verify.trial import Trial

SMALL_TURN = 0.01  # of the curve's range
UNDERFLOW = 1e-200  # LSODA's difference quotients give NaN for a state that decays much further
STEPS = 2000


def evaluator(scope: Scope, states: list[str], formulas: list[str]) -> Any:
    constants = {name: float(value) for name, value in scope.given.items()}
    program = Program(formulas, scope.question.define, constants, ["t", *states])
    return lambda time, x: program([time, *x[: len(states)]])


def _path(rates: Any, start: list[float], times: Any, longest_step: float) -> Any:
    smallest = min((x for x in start if x), default=1)
    options = {"rtol": 1e-10, "hmax": longest_step, "tfirst": True, "full_output": True}

    def inside(time: float, x: Any) -> Any:
        found = rates(min(time, times[-1]), x)  # the last step may overshoot
        return [0.0 if abs(rate) < UNDERFLOW else rate for rate in found]

    # At a high jump, no step that a float can hold meets the finer tolerance.
    for floor, most_steps in ((1e-12, 10 * STEPS), (1e-9, 500 * STEPS)):
        with warnings.catch_warnings(action="ignore"):
            path, notes = odeint(
                inside, start, times, atol=floor * smallest, mxstep=most_steps, **options
            )
        if "successful" in notes["message"] and np.isfinite(path).all():
            return path
    raise Unknown("the integrator gave up")


def _longest_step(scope: Scope, until: float) -> float:
    """An integrator steps over a pulse that it does not see. Smooth, autonomous rates have none."""
    used = names_behind(list(scope.question.rates.values()), scope.question.define)
    return until / STEPS if used & {"t", "piecewise", "min", "max", "abs"} else until / 20


def _last(scope: Scope, quantity: str, until: float, longest_step: float) -> Any:
    """The states at the end, and then the quantity's integral."""
    states = list(scope.question.rates)
    rates = evaluator(scope, states, [*scope.question.rates.values(), quantity])
    return _path(rates, [*(float(scope[s]) for s in states), 0.0], [0, until], longest_step)[-1]


def _curve(scope: Scope, quantity: str, until: float, within_a_step: int) -> tuple[Any, Any]:
    """Times that lie closest where the states change fastest, and the quantity at each."""
    states = list(scope.question.rates)
    rates = evaluator(scope, states, list(scope.question.rates.values()))
    start, visited = [float(scope[s]) for s in states], set(np.linspace(0, until, STEPS).tolist())

    def noted(time: float, x: Any) -> Any:
        visited.add(time)
        return rates(time, x)

    longest_step = _longest_step(scope, until)
    _path(noted, start, [0, until], longest_step)
    places = np.linspace(0, len(visited) - 1, within_a_step * (len(visited) - 1) + 1)
    times = np.interp(places, np.arange(len(visited)), sorted(visited))
    path = _path(rates, start, times, longest_step)
    return times, evaluator(scope, states, [quantity])(times, path.T)[0] + 0 * times


def _measured(scope: Scope, quantity: str, measure: str, until: float) -> float:
    if measure == "total":
        return float(_last(scope, quantity, until, until / STEPS)[-1])
    if measure == "final":
        last = _last(scope, "0", until, _longest_step(scope, until))
        return float(evaluator(scope, list(scope.question.rates), [quantity])(until, last)[0])
    times, curve = _curve(scope, quantity, until, 50)
    return float(curve.max() if measure == "peak" else times[curve.argmax()])


def trend(
    trial: Trial, quantity: str, measure: str, until: str, rises: bool, later: dict[str, str]
) -> bool:
    """Whether the measure moves this way from the witness to the `later` values."""
    scope = trial.scope
    moved = scope.moved({name: scope.value(value) for name, value in later.items()})
    on_parameters = [
        (a, op, b)
        for a, op, b in trial.question.conditions
        if names_behind([a, b], trial.question.define)
        <= {*trial.parameters, *trial.question.define}
    ]
    if not all(trial.meets(each, on_parameters) for each in (scope, moved)):
        raise Unknown("the conditions are not met")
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
    curve = _curve(trial.scope, quantity, float(trial.scope.value(until)), 10)[1]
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
        last = dict(zip(trial.states, _last(scope, "0", time, time / 20), strict=False))
        after = scope.moved({name: mp.mpf(max(last[state], 0)) for name, state in ends.items()})
        sides.append([after.value(left), after.value(right)])
    (a, b), size = sides[1], max(map(abs, sides[1]))
    trial.say(f"At the end the left side is {mp.nstr(a, 8)}, and the right side {mp.nstr(b, 8)}.")
    if abs(sides[0][0] - sides[0][1] - a + b) > max(slack * size, abs(a - b)) / 10:
        raise Unknown("the trajectory has not come to rest")
    return bool(abs(a - b) <= slack * size)
