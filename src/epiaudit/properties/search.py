"""Hypothesis draws parameters, states and the time, and shrinks a failure to round numbers."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from functools import lru_cache
from itertools import pairwise
from tempfile import TemporaryDirectory
from unittest.mock import patch

import sympy as sp
from hypothesis import HealthCheck, Phase, Verbosity, configuration, given, reject, seed, settings
from hypothesis import strategies as st
from hypothesis.errors import Unsatisfiable
from hypothesis.internal.conjecture import providers

from epiaudit.algebra.evaluate import parts_of
from epiaudit.evidence.case import Case
from epiaudit.evidence.sampling import Values
from epiaudit.model import TIME
from epiaudit.settings import current

MAX_SHRINKS = 150
FULL_SIZE = 40  # a model with more names than this gets fewer examples, in proportion
# Hypothesis shrinks towards the front of the list, so the roundest numbers come first.
_SIZES = [m * sp.Integer(10) ** e for m in (1, 2, 5, 3, 7) for e in (0, -1, 1, -2, 2, -3, 3, -4)]
_SHARES = [sp.Rational(k, 100) for k in (50, 10, 90, 20, 80, 30, 70, 1, 99)]
_TIMES = [
    sp.Integer(t) for t in (0, 1, 10, 100, 2, 5, 20, 50, 200, 3, 4, 7, 15, 30, 150, 300, 1000)
]
_PHASES = [sp.Rational(k, 20) for k in (10, 5, 15, 2, 18)]


class _Failure(Exception):
    pass


def _values(low: sp.Expr, high: sp.Expr) -> list[sp.Expr]:
    if low.is_finite and high.is_finite:
        return [low + (high - low) * share for share in _SHARES]
    if low.is_finite or high.is_finite:
        return [low + size if low.is_finite else high - size for size in _SIZES]
    return [sign * size for size in _SIZES for sign in (1, -1)]


def _times(formulas: Sequence[sp.Expr]) -> list[sp.Expr]:
    """Round times, and one in each stretch between the numbers that the time is compared with."""
    parts = [part for part in parts_of(formulas) if part.is_Relational or part.is_Add]
    timed = (part for part in parts if any(arg.as_coeff_Mul()[1] == TIME for arg in part.args))
    marks = sorted({abs(arg) for part in timed for arg in part.args if arg.is_Rational})
    between = [(a + b) / 2 for a, b in pairwise([0, *marks, 2 * max(marks, default=1) + 2])]
    # Each is listed again until they are half of all, so that a short window is not missed.
    return [*_TIMES, *_PHASES, *between * max(1, len(_TIMES) // len(between))][:256]


def _without_source_constants() -> AbstractContextManager[object]:
    """Hypothesis parses every module of a checkout for constants to draw. That takes longer than
    the tests, and an installed copy would draw others. No setting turns it off.
    """
    constants = getattr(providers, "Constants", None)
    if constants is None or not hasattr(providers, "_get_local_constants"):
        return nullcontext()
    return patch.object(providers, "_get_local_constants", constants)


@contextmanager
def _no_files_left() -> Iterator[None]:
    """Hypothesis keeps a cache in the working directory, even without a database."""
    usual = configuration.storage_directory(intent_to_write=False)
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        configuration.set_hypothesis_home_dir(scratch)
        try:
            yield
        finally:
            configuration.set_hypothesis_home_dir(getattr(usual, "path", usual))  # type: ignore[arg-type]


def _run_hypothesis(
    test: Callable[[bytes], bool | None], size: int, examples: int, start: int
) -> None:
    """`test` gives True for a failure, which is then shrunk, and None to reject a draw."""

    @seed(start)
    @settings(
        max_examples=examples,
        database=None,
        deadline=None,
        phases=(Phase.generate, Phase.shrink),
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
        derandomize=False,
    )
    # One byte a value: a single draw costs Hypothesis far less than one for each.
    @given(st.binary(min_size=size, max_size=size))
    def holds(drawn: bytes) -> None:
        has_failed = test(drawn)
        if has_failed is None:
            reject()
        if has_failed:
            raise _Failure

    with _no_files_left(), _without_source_constants(), suppress(_Failure, Unsatisfiable):
        holds()


@lru_cache(maxsize=4)
def _draws_while_all_pass(size: int, examples: int, start: int) -> tuple[bytes, ...]:
    """Until a draw fails or is rejected, Hypothesis gives every test the same ones."""
    draws = []

    def record(drawn: bytes) -> bool:
        draws.append(drawn)
        return False

    _run_hypothesis(record, size, examples, start)
    return tuple(draws)


def _options(case: Case, about: Sequence[sp.Expr]) -> dict[sp.Symbol, list[sp.Expr]]:
    """The values that may be drawn for each name."""
    model = case.model
    options = {
        s: _values(p.low, p.high) for s, p in model.parameters.items() if s not in case.fixed
    }
    options |= dict.fromkeys(model.states, _SIZES)
    formulas = [*model.equations.values(), *about]
    if TIME in parts_of(formulas):
        options[TIME] = _times(formulas)
    return options


def falsify(
    case: Case, fails: Callable[[Values], bool | None], about: Sequence[sp.Expr] = ()
) -> tuple[Values | None, int]:
    """The roundest failing point that was found, and how many points were tested.

    `fails` gives None where it does not apply. The time is drawn if the model or `about` has it.
    """
    options, chosen = _options(case, about), current()
    examples = math.ceil(chosen.examples / max(1, len(options) / FULL_SIZE))
    witness: Values | None = None
    seen: dict[tuple[int, ...], bool | None] = {}
    shrinks = 0

    def test(drawn: bytes) -> bool | None:
        nonlocal shrinks, witness
        picks = tuple(b * len(v) // 256 for b, v in zip(drawn, options.values(), strict=True))
        point = case.complete(
            {s: values[k] for (s, values), k in zip(options.items(), picks, strict=True)}
        )
        if picks not in seen:
            if witness is not None:
                shrinks += 1
            seen[picks] = fails(point) if shrinks <= MAX_SHRINKS and case.holds(point) else None
        if seen[picks]:
            witness = point
        return seen[picks]

    # Drawing is slow, so a model's tests share one run of Hypothesis for as long as they pass.
    for drawn in _draws_while_all_pass(len(options), examples, chosen.seed):
        has_failed = test(drawn)
        if has_failed or has_failed is None:
            # It draws the same again as far as this one, and those are in `seen`.
            _run_hypothesis(test, len(options), examples, chosen.seed)
            break
    return witness, sum(result is not None for result in seen.values())
