"""Sensitivity indices from one large sample."""

from typing import Any

import numpy as np

from epiaudit.verify.formulas import Floats, compiled
from epiaudit.verify.trial import Trial

SAMPLE_SIZE = 100_000


def _partial_rank_correlation(cube: Any, output: Any, k: int) -> float:
    ranks = np.column_stack([cube, output]).argsort(axis=0).argsort(axis=0)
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
) -> bool:
    """`method` is prcc, or Sobol's first or total order, by Jansen's estimators."""
    scope, k = trial.scope, list(ranges).index(parameter)
    low, high = np.array([[float(scope.value(end)) for end in ends] for ends in ranges.values()]).T
    constants = {name: float(value) for name, value in scope.given.items()}

    def output(cube: Any) -> Any:
        drawn = dict(zip(ranges, (low + cube * (high - low)).T, strict=True))
        return compiled(quantity)(Floats(scope.question.define, constants | drawn))

    a, b = np.random.default_rng(0).random((2, SAMPLE_SIZE, len(ranges)))
    mixed = output(np.where(np.arange(len(ranges)) == k, b, a))
    if method == "prcc":
        index = _partial_rank_correlation(a, output(a), k)
    elif method == "total":
        index = np.mean((output(a) - mixed) ** 2) / 2 / np.var(output(a))
    else:
        index = 1 - np.mean((output(b) - mixed) ** 2) / 2 / np.var(output(a))
    trial.say(f"Sampled: {index:.3f}. Printed: {float(scope.value(printed))}.")
    return bool(abs(index - float(scope.value(printed))) <= band / 2)
