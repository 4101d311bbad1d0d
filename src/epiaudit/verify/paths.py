"""The long run."""

import warnings
from typing import Any

import numpy as np

from epiaudit.lsoda import odeint
from epiaudit.verify.curves import evaluator
from epiaudit.verify.precise import compare, mp
from epiaudit.verify.question import Relation, Unknown
from epiaudit.verify.scope import Numbers, Scope
from epiaudit.verify.spectra import spectrum_at
from epiaudit.verify.trial import Trial


def _long_run(scope: Scope, states: list[str], until: float, most_calls: int = 4000) -> Any:
    """The states at 200 times, integrated in logarithms so that a deep trough stays positive."""
    rates = evaluator(scope, states, [scope.question.rates[s] for s in states])
    calls = 0

    def per_head(logs: Any, time: float) -> Any:
        nonlocal calls
        if (calls := calls + 1) > most_calls:
            raise Unknown("the trajectory takes too many steps")
        x = np.exp(logs.clip(-200, 200))
        return np.array(rates(time, x.tolist())) / x

    start = np.log([float(scope[s]) for s in states])
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        path, notes = odeint(
            per_head,
            start,
            np.linspace(0, until, 200),
            rtol=1e-6,
            mxstep=most_calls,
            full_output=True,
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
        for other in (
            trial.equilibria("endemic") + trial.equilibria("disease_free") + trial.guessed()
        ):
            is_inside = trial.meets(trial.scope.moved(other), bounds)
            if (
                is_inside
                and not trial.same(point, other)
                and (
                    trial.present(other) >= trial.present(point)
                    or (_is_stable(trial, other) and (trial.present(other) or trial.at_witness))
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
        if (
            trial.question.shares
            or trial.question.order
            or not trial.meets(scope.moved(start), bounds)
        ):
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
    start, end = (evaluator(scope, trial.states, [total])(0.0, x)[0] for x in path[[0, -1]])
    trial.say(f"{total} goes from {start:.4g} to {end:.4g} by t = {until:.4g}.")
    return bool(end < start * (1e10 if rate else 1e40))


def _excess(scope: Scope, quantity: str, low: str | None, high: str | None) -> Any:
    """How far the quantity lies outside its ends."""
    value = scope.value(quantity)
    gaps = [sign * (value - scope.value(end)) for sign, end in ((-1, low), (1, high)) if end]
    return 0 if compare(max(gaps), "<=", mp.zero) else max(gaps)


def limit(
    trial: Trial,
    quantity: str,
    low: str | None,
    high: str | None,
    starts: dict[str, str],
    until: str | None,
) -> bool:
    """Whether the quantity ends up between its ends, from a positive start."""
    scope, states = trial.scope, trial.living
    if until:
        scope = scope.moved({name: scope[state] for name, state in starts.items()})
        if not trial.meets(scope, trial.question.conditions):
            raise Unknown("the conditions are not met")
        path = _long_run(scope, trial.states, float(scope.value(until)), 400_000)
        points = (dict(zip(trial.states, map(mp.mpf, x), strict=True)) for x in path)
        excess = [_excess(scope.moved(point), quantity, low, high) for point in points]
        earlier, later = max(excess[50:100]), max(excess[100:])
        trial.say(f"It is off by {mp.nstr(earlier, 5)}, and later still by {mp.nstr(later, 5)}.")
        return bool(later <= 0.7 * earlier or later < 1e-6 * abs(scope.value(quantity)))
    if trial.at_witness:
        trial.more_starts.append([float(scope[s]) for s in trial.states])
    tested = False
    for point in trial.equilibria("endemic") + trial.equilibria("disease_free"):
        here = scope.moved(point | {name: point[state] for name, state in starts.items()})
        # A positive solution stays at an equilibrium with every state, and comes to a stable one.
        is_reached = trial.present(point) == set(states) or _is_stable(trial, point)
        if is_reached and trial.meets(here, trial.question.conditions):
            tested = True
            if _excess(here, quantity, low, high):
                trial.say("At rest: " + ", ".join(f"{s} = {mp.nstr(point[s], 8)}" for s in states))
                trial.say(f"There the quantity is {mp.nstr(here.value(quantity), 8)}.")
                return False
    if not tested:
        raise Unknown("no equilibrium was found that a positive solution reaches")
    return True
