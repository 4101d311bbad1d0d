"""Equilibria in floats: Newton's method from many starts, on every face that stays empty."""

from collections.abc import Callable
from typing import Any

import numpy as np

from epiaudit.verify.floats import Program

Rates = Callable[[Any], Any]  # from an array whose first axis is the states, to their rates
MAX_FACES, STARTS, NEWTON_STEPS = 32, 24, 70


def on_arrays(program: Program) -> Rates:
    def at(x: Any) -> Any:
        result = np.empty(x.shape)
        for k, rate in enumerate(program(x)):
            result[k] = rate
        return result

    return at


def only_zero(rates: Rates, size: int) -> Any:
    """Where affine rates vanish, or None if their matrix may be singular."""
    # So far out, the constant terms are lost in the rounding.
    slopes = rates(1e100 * np.eye(size)) / 1e100
    if not (np.isfinite(slopes).all() and np.linalg.cond(slopes) < 1e11):
        return None
    x = np.linalg.solve(slopes, -rates(np.zeros(size)))
    return np.where(x > 1e-13 * x.max(), x, 0)


def invariant_faces(rates: Rates, size: int) -> list[frozenset[int]]:
    """The sets of states that stay empty once they are."""
    typical = np.random.default_rng(0).uniform(0.1, 0.2, size)

    def largest_inside(empty: frozenset[int]) -> frozenset[int]:
        while True:
            x = typical.copy()
            x[list(empty)] = 1e-90  # not zero, so that I/N stays defined
            filling = {k for k, rate in enumerate(rates(x).tolist()) if abs(rate) > 1e-30}
            if not empty & filling:
                return empty
            empty -= filling

    found = [largest_inside(frozenset(range(size)))]
    for face in found:
        for state in sorted(face):
            smaller = largest_inside(face - {state})
            if smaller not in found and len(found) < MAX_FACES:
                found.append(smaller)
    return list(dict.fromkeys([*found, frozenset()]))


def _steps(matrices: Any, residuals: Any) -> Any:
    """The solution of each linear system, or NaN where it has none."""
    try:
        return np.linalg.solve(matrices, residuals[:, :, None])[:, :, 0]
    except np.linalg.LinAlgError:
        usable = np.abs(np.linalg.slogdet(matrices)[0]) > 0
        steps = np.full(residuals.shape, np.nan)
        steps[usable] = np.linalg.solve(matrices[usable], residuals[usable, :, None])[:, :, 0]
        return steps


def _newton(rates: Rates, x: Any) -> list[Any]:
    """The starts, a column each, that converge. Logarithms keep every state that is present positive.

    Every second start is damped like the flow itself, which finds stable points from far away.
    """
    size, is_absent = len(x), x == 0
    own = np.arange(size)
    nudges = np.exp(1e-6 * np.hstack([np.zeros((size, 1)), np.eye(size)]))[:, :, None]
    damping = 0.7 * (np.arange(x.shape[1]) % 2)
    found = []
    for _ in range(NEWTON_STEPS):
        near = x[:, None] * nudges  # by state, nudged state and start
        per_head = rates(near) / near
        np.copyto(per_head, 0, where=is_absent[:, None])
        residual = per_head[:, 0]
        matrix = (residual[:, None] - per_head[:, 1:]) * 1e6
        scale = np.abs(matrix).max(axis=1)
        matrix[own, own] += damping * np.abs(residual) + 1e-13 * scale + (scale == 0)
        step = _steps(matrix.transpose(2, 0, 1), residual.T).T
        longest = np.abs(step).max(axis=0)
        x = x * np.exp(step / np.maximum(1, longest / 2))
        is_defined = np.isfinite(scale).all(axis=0)
        found += list(x.T[is_defined & (longest < 1e-7)])
        is_inside = ((is_absent | (x > 1e-30)) & (x < 1e30)).all(axis=0)
        going = is_defined & is_inside & (longest >= 1e-7)
        if not going.any():
            break
        x, is_absent, damping = x[:, going], is_absent[:, going], damping[going]
    return found


def candidates(
    rates: Rates, faces: list[frozenset[int]], size: int, scales: list[float], guesses: list[Any]
) -> list[Any]:
    """Distinct points at which the rates seem to vanish. There may be others."""
    source = np.random.default_rng(0)
    starts = list(guesses)
    for face in faces:
        for k in range(max(4, STARTS * 12 // max(12, size))):
            start = scales[k // 2 % len(scales)] * 10 ** source.uniform(-1 - k // 12 * 2, 0, size)
            start[list(face)] = 0
            starts.append(start)
    distinct = np.empty((0, size))
    for point in _newton(rates, np.array(starts).T.copy()) + guesses if starts else ():
        if not (np.abs(point - distinct) <= 1e-5 * distinct).all(axis=1).any():
            distinct = np.vstack([distinct, point])
    return list(distinct)
