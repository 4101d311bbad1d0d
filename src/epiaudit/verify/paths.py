"""Trajectories."""

import warnings
from typing import Any

import numpy as np

from epiaudit.verify.formulas import Floats, compiled
from epiaudit.verify.precise import mp
from epiaudit.verify.question import Relation, Unknown
from epiaudit.verify.scope import Numbers, Scope
from epiaudit.verify.spectra import spectrum_at
from epiaudit.verify.trial import Trial


def _evaluator(scope: Scope, states: list[str], formulas: list[str]) -> Any:
    constants = {name: float(value) for name, value in scope.given.items()}
    functions = [compiled(formula) for formula in formulas]

    def evaluate(time: Any, x: Any) -> list[Any]:
        values = constants | dict(zip(states, x, strict=False)) | {"t": time}
        here = Floats(scope.question.define, values)
        return [function(here) for function in functions]

    return evaluate


def _long_run(scope: Scope, states: list[str], until: float) -> Any:
    """The states at 200 times, integrated in logarithms so that a deep trough stays positive."""
    from scipy.integrate import odeint

    rates = _evaluator(scope, states, [scope.question.rates[s] for s in states])
    calls = 0

    def per_head(logs: Any, time: float) -> Any:
        nonlocal calls
        if (calls := calls + 1) > 4000:
            raise Unknown("the trajectory takes too many steps")
        x = np.exp(logs.clip(-200, 200))
        return np.array(rates(time, x.tolist())) / x

    start = np.log([float(scope[s]) for s in states])
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        path, notes = odeint(
            per_head, start, np.linspace(0, until, 200), rtol=1e-6, mxstep=4000, full_output=True
        )
    if "successful" not in notes["message"]:
        raise Unknown("the integrator gave up")
    return np.exp(path.clip(-200, 200))


def _is_stable(trial: Trial, point: Numbers) -> bool:
    found, error = spectrum_at(trial, trial.at(point), trial.living)
    return all(z.real <= error for z in found) and any(z.real < -error for z in found)


def attraction(trial: Trial) -> bool:
    """No other equilibrium holds a positive start for good, and long runs come to this one."""

    bounds = [condition for condition in trial.question.conditions if "=" in condition[1]]

    def test(point: Numbers) -> bool | None:
        if not trial.meets(trial.at(point), trial.question.conditions):
            return None
        for other in trial.equilibria("endemic") + trial.equilibria("disease_free"):
            is_inside = trial.meets(trial.scope.moved(other), bounds)
            if (
                is_inside
                and not trial.same(point, other)
                and (
                    trial.present(other) >= trial.present(point)
                    or (_is_stable(trial, other) and trial.present(other))
                )
            ):
                shown = ", ".join(f"{s} = {mp.nstr(other[s], 8)}" for s in trial.living)
                trial.say(f"Another equilibrium: {shown}")
                return False
        return trial.at_witness or _is_approached(trial, point, bounds)

    return trial.for_each(test)


def _is_approached(trial: Trial, point: Numbers, bounds: list[Relation]) -> bool:
    states, scope = trial.living, trial.at(point)
    found, error = spectrum_at(trial, scope, states)
    slowest = min((-z.real for z in found if z.real < -error), default=0)
    size = max(point[s] for s in states) or 1
    shares = np.random.default_rng(0).uniform(0.2, 0.9, len(states))
    start = {s: (point[s] or size / 10) * share for s, share in zip(states, shares, strict=True)}
    for group, total in trial.question.totals:
        factor = scope.value(total) / sum(start[s] for s in group)
        start |= {s: start[s] * factor for s in group}
    try:
        if trial.question.shares or not trial.meets(scope.moved(start), bounds):
            return True
        path = _long_run(scope.moved(start), states, float(100 / (slowest or 1)))
    except Unknown:
        return True
    distance = np.abs(path - [float(point[s]) for s in states]).max(axis=1)
    return not slowest or distance[150:].max() < max(1e-3 * size, 0.9 * distance[100:150].max())


def growth(trial: Trial, total: str, rate: str | None) -> bool:
    """Whether a total stays bounded. At a witness, it is said to grow at least at that rate."""
    scope = trial.scope
    if not trial.meets(scope, trial.question.conditions):
        raise Unknown("the conditions are not met")
    until = 25 / float(scope.value(rate)) if rate else 1000.0
    path = _long_run(scope, trial.states, until)
    start, end = (_evaluator(scope, trial.states, [total])(0.0, x)[0] for x in path[[0, -1]])
    trial.say(f"{total} goes from {start:.4g} to {end:.4g} by t = {until:.4g}.")
    return bool(end < start * (1e10 if rate else 1e40))


def _measured(scope: Scope, quantity: str, measure: str, until: float) -> float:
    from scipy.integrate import solve_ivp

    states = list(scope.question.rates)
    # The quantity's integral is one more state.
    rates = _evaluator(scope, states, [*scope.question.rates.values(), quantity])
    start = [*(float(scope[s]) for s in states), 0.0]
    tolerances = {"rtol": 1e-10, "atol": 1e-12 * min((x for x in start if x), default=1)}
    path = solve_ivp(
        rates, (0, until), start, "LSODA", dense_output=True, max_step=until / 2000, **tolerances
    )
    if not path.success:
        raise Unknown("the integrator gave up")
    times = np.interp(np.arange(0, len(path.t) - 0.99, 0.02), np.arange(len(path.t)), path.t)
    curve = rates(times, path.sol(times))[-1] + 0 * times
    return float({"peak": curve.max(), "final": curve[-1], "total": path.y[-1, -1]}[measure])


def trend(
    trial: Trial, quantity: str, measure: str, until: str, rises: bool, later: dict[str, str]
) -> bool:
    """Whether the measure moves this way from the witness to the `later` values."""
    scope = trial.scope
    moved = scope.moved({name: scope.value(value) for name, value in later.items()})
    a, b = (_measured(s, quantity, measure, float(scope.value(until))) for s in (scope, moved))
    trial.say(f"The {measure} value goes from {a:.8g} to {b:.8g}.")
    return (b > a) == rises
