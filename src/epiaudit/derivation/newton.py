"""Positive equilibria without a formula: a search in floats, then Newton's method in 256 bits."""

import random
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import combinations
from typing import Any

import numpy as np
import sympy as sp
from flint import arb, arb_mat

from epiaudit.algebra.evaluate import Exact, Program, exact, floats, symbols_in, to_exact
from epiaudit.algebra.rational import derivative

MAX_STATES = 40
BLUR = arb(1, 1e-55)
Equations = tuple[tuple[sp.Symbol, sp.Expr], ...]


@lru_cache(maxsize=32)
def programs(equations: Equations) -> tuple[list[sp.Symbol], Program, Program]:
    states, rates = [s for s, _ in equations], [r for _, r in equations]
    others = sorted(symbols_in(rates) - set(states), key=str)
    exprs = rates + [derivative(rate, s) for rate in rates for s in states]
    return others, floats(exprs, states + others), exact(exprs, states + others)


def approach(
    program: Program, x: Any, constants: list[float], damping: float = 0, steps: int = 40
) -> Any:
    """Newton steps on the rates per head, in logarithms, which keeps away from zero.

    With `damping`, the first steps follow the flow, and so find a stable point from further away.
    """
    n = len(x)
    for _ in range(steps):
        found = np.array(program([*x.tolist(), *constants]), dtype=float)
        rates, slopes = found[:n], found[n:].reshape(n, n)
        matrix = slopes * x
        matrix.flat[:: n + 1] -= rates + damping * np.abs(rates) if damping else rates
        step = np.linalg.solve(matrix, -rates)
        size = max(map(abs, step.tolist()))
        if size < 1e-9:
            return x
        x = x * np.exp(step * min(1.0, 2.0 / size))
        if size < 1e-5 and not damping:
            return x  # the next step would be about the square of this one
        if not all(1e-25 < value < 1e25 for value in x.tolist()):
            break
    return None


def _polish(program: Program, guess: list[float], constants: list[Exact]) -> list[Exact] | None:
    x, n = [arb(v) for v in guess], len(guess)
    for _ in range(6):
        found = program(x + constants)
        step = arb_mat(n, n, found[n:]).solve(arb_mat(n, 1, found[:n])).entries()
        x = [(v - d).mid() for v, d in zip(x, step, strict=True)]
        if all(abs(d) < abs(v) * 1e-60 for v, d in zip(x, step, strict=True)):
            return [v * BLUR for v in x]
    return None


def equilibria_by_search(
    equations: Equations, values: Mapping[sp.Symbol, Any], near: Sequence[Sequence[float]] = ()
) -> list[dict[sp.Symbol, Exact]]:
    """Those that were found, from the starts `near` or else from scattered ones; there may be more."""
    if len(equations) > MAX_STATES:
        return []
    others, rough, fine = programs(equations)
    constants = [to_exact(values[s]) for s in others]
    guesses: list[Any] = []
    found = []

    def try_from(start: Any, damping: float = 0) -> None:
        with suppress(ArithmeticError, ValueError, TypeError), np.errstate(all="ignore"):
            x = approach(rough, np.array(start), [float(c) for c in constants], damping)
            if x is None or any(np.allclose(x, seen, rtol=1e-5, atol=0) for seen in guesses):
                return
            guesses.append(x)
            if point := _polish(fine, x.tolist(), constants):
                found.append({s: v for (s, _), v in zip(equations, point, strict=True)})

    for start in near:
        try_from(start)
    if not near:
        source, largest = random.Random(0), max([1.0, *map(float, constants)])
        for k, scale in enumerate([1.0, largest, 1e3, 1e-2, 1e6, 10.0, largest, 1e3]):
            try_from([scale * 10 ** source.uniform(-1, 0) for _ in equations], 0.6 * (k % 2))
    # A saddle lies between two other points, and scattered starts seldom reach it.
    for first, second in list(combinations(guesses, 2)):
        for share in (0.25, 0.5, 0.75):
            try_from(first**share * second ** (1 - share))
    return found
