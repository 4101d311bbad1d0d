"""Hypothesis draws parameters and starts, and shrinks a failure to round numbers."""

import math
from collections.abc import Callable
from contextlib import suppress

import sympy as sp
from hypothesis import HealthCheck, Phase, Verbosity, given, seed, settings
from hypothesis import strategies as st

from epiaudit.evidence.case import Case
from epiaudit.evidence.sampling import Values
from epiaudit.results import SEED

EXAMPLES = 40
MAX_SHRINKS = 150
# Hypothesis shrinks towards the front of the list, so the roundest numbers come first.
_SIZES = [m * sp.Integer(10) ** e for m in (1, 2, 5, 3, 7) for e in (0, -1, 1, -2, 2, -3, 3, -4)]
_SHARES = [sp.Rational(k, 100) for k in (50, 10, 90, 20, 80, 30, 70, 1, 99)]


class _Failure(Exception):
    pass


def _values(low: sp.Expr, high: sp.Expr) -> list[sp.Expr]:
    if low.is_finite and high.is_finite:
        return [low + (high - low) * share for share in _SHARES]
    if low.is_finite or high.is_finite:
        return [low + size if low.is_finite else high - size for size in _SIZES]
    return [sign * size for size in _SIZES for sign in (1, -1)]


def falsify(case: Case, fails: Callable[[Values], bool]) -> tuple[Values | None, int]:
    """The roundest failing point that was found, and how many points were tested."""
    model = case.model
    options = {
        s: _values(p.low, p.high) for s, p in model.parameters.items() if s not in case.fixed
    }
    options |= dict.fromkeys(model.states, _SIZES)
    failures: list[Values] = []
    seen: dict[tuple[int, ...], bool] = {}
    tested = 0

    @seed(SEED)
    @settings(
        max_examples=math.ceil(EXAMPLES / max(1, len(options) / 40)),
        database=None,
        deadline=None,
        phases=(Phase.generate, Phase.shrink),
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    # One byte a value: a single draw costs Hypothesis far less than one for each.
    @given(st.binary(min_size=len(options), max_size=len(options)))
    def holds(drawn: bytes) -> None:
        nonlocal tested
        picks = tuple(b * len(v) // 256 for b, v in zip(drawn, options.values(), strict=True))
        point = case.complete(
            {s: values[k] for (s, values), k in zip(options.items(), picks, strict=True)}
        )
        if picks not in seen:
            allowed = len(seen) < EXAMPLES + MAX_SHRINKS and case.holds(point)
            tested += allowed
            seen[picks] = allowed and fails(point)
        if seen[picks]:
            failures.append(point)
            raise _Failure

    with suppress(_Failure):
        holds()
    return (failures[-1] if failures else None), tested
