"""Sensitivity indices from one large sample."""

from typing import Any

import numpy as np

from epiaudit.lsoda import odeint
from epiaudit.verify.floats import Program
from epiaudit.verify.question import Question, Unknown
from epiaudit.verify.trial import Trial

SAMPLE_SIZE, RUNS, TIMES = 100_000, 2000, 401


def _simulated(
    question: Question, values: dict[str, Any], starts: dict[str, str], quantity: str, times: Any
) -> dict[str, Any]:
    """Each measure, for all the runs at once. Their joint Jacobian is banded."""
    states = list(question.rates)

    def for_all_runs(formulas: list[str]) -> Any:
        program = Program(formulas, question.define, values, ["t", *states])

        def at(x: Any, time: float) -> Any:
            found = program([time, *x.reshape(RUNS, -1).T])
            return np.stack([column + np.zeros(RUNS) for column in found], axis=1).ravel()

        return at

    start = for_all_runs([starts[s] for s in states])(np.zeros(RUNS * len(states)), 0.0)
    rates, observed = for_all_runs(list(question.rates.values())), for_all_runs([quantity])
    band, floor = len(states) - 1, 1e-9 * start[start > 0].min()
    path, notes = odeint(
        rates, start, times, ml=band, mu=band, rtol=1e-6, atol=floor, full_output=True
    )
    if "successful" not in notes["message"]:
        raise Unknown("the integrator gave up")
    curves = np.array([observed(x, time) for x, time in zip(path, times, strict=True)])
    return {
        "peak": curves.max(axis=0),
        "peak_time": times[curves.argmax(axis=0)],
        "final": curves[-1],
        "total": np.trapezoid(curves, times, axis=0),
    }


def _partial_rank_correlation(cube: Any, output: Any, k: int) -> float:
    from scipy.stats import rankdata

    ranks = rankdata(np.column_stack([cube, output]), axis=0)
    others = np.column_stack([np.delete(ranks[:, :-1], k, axis=1), np.ones(len(ranks))])
    left, right = (y - others @ np.linalg.lstsq(others, y)[0] for y in ranks.T[[k, -1]])
    return float(np.corrcoef(left, right)[0, 1])


def sampled_index(
    trial: Trial,
    quantity: str,
    ranges: dict[str, tuple[str, str]],
    parameter: str,
    method: str,
    printed: str,
    band: float,
    measure: str | None = None,
    until: str = "0",
    starts: dict[str, str] | None = None,
) -> bool:
    """`method` is prcc, or Sobol's first or total order, by Jansen's estimators."""
    scope, k = trial.scope, list(ranges).index(parameter)
    low, high = np.array([[float(scope.value(end)) for end in ends] for ends in ranges.values()]).T
    constants = {name: float(value) for name, value in scope.given.items()}

    def output(cube: Any) -> Any:
        drawn = dict(zip(ranges, (low + cube * (high - low)).T, strict=True))
        if measure and starts:
            times = np.linspace(0, float(scope.value(until)), TIMES)
            return _simulated(scope.question, constants | drawn, starts, quantity, times)[measure]
        return Program([quantity], scope.question.define, constants | drawn, [])([])[0]

    a, b = np.random.default_rng(0).random((2, RUNS if measure else SAMPLE_SIZE, len(ranges)))
    mixed = np.where(np.arange(len(ranges)) == k, b, a)
    if method == "prcc":
        index = _partial_rank_correlation(a, output(a), k)
    elif method == "total":
        index = np.mean((output(a) - output(mixed)) ** 2) / 2 / np.var(output(a))
    else:
        index = 1 - np.mean((output(b) - output(mixed)) ** 2) / 2 / np.var(output(a))
    trial.say(f"Sampled: {index:.3f}. Printed: {float(scope.value(printed))}.")
    return bool(abs(index - float(scope.value(printed))) <= band / 2)
