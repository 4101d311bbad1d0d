"""Hypothesis draws parameters, states and the time, and shrinks a failure to round numbers."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from functools import cached_property, lru_cache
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
from epiaudit.settings import Settings, current

MAX_SHRINKS = 150
FULL_SIZE = 40  # a model with more names than this gets fewer examples, in proportion
# Hypothesis shrinks towards the front of the list, so the roundest numbers come first.
_SIZES = [m * sp.Integer(10) ** e for m in (1, 2, 5, 3, 7) for e in (0, -1, 1, -2, 2, -3, 3, -4)]
_SHARES = [sp.Rational(k, 100) for k in (50, 10, 90, 20, 80, 30, 70, 1, 99)]
_TIMES = [
    sp.Integer(t) for t in (0, 1, 10, 100, 2, 5, 20, 50, 200, 3, 4, 7, 15, 30, 150, 300, 1000)
]
_PHASES = [sp.Rational(k, 20) for k in (10, 5, 15, 2, 18)]


Picks = tuple[int, ...]  # for each name, the place of its value among the options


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


class _Space:
    """The points that Hypothesis' draws stand for."""

    def __init__(self, case: Case, about: Sequence[sp.Expr], chosen: Settings) -> None:
        self.case, self.options, self.seed = case, _options(case, about), chosen.seed
        self.examples = math.ceil(chosen.examples / max(1, len(self.options) / FULL_SIZE))
        self._points: dict[Picks, Values | None] = {}

    def picks(self, drawn: bytes) -> Picks:
        return tuple(b * len(v) // 256 for b, v in zip(drawn, self.options.values(), strict=True))

    def point(self, picks: Picks) -> Values | None:
        """None where the model's conditions are not met."""
        if picks not in self._points:
            pairs = zip(self.options.items(), picks, strict=True)
            point = self.case.complete({s: values[k] for (s, values), k in pairs})
            self._points[picks] = point if self.case.holds(point) else None
        return self._points[picks]

    def run(self, test: Callable[[Picks], bool | None]) -> None:
        size = len(self.options)
        _run_hypothesis(lambda drawn: test(self.picks(drawn)), size, self.examples, self.seed)

    @cached_property
    def while_all_pass(self) -> list[Picks]:
        """Until a test fails at a point or does not apply, Hypothesis gives each the same ones."""
        found = []

        def record(picks: Picks) -> bool | None:
            if self.point(picks) is None:
                return None
            found.append(picks)
            return False

        self.run(record)
        return found


_space = lru_cache(maxsize=4)(_Space)


def falsify(
    case: Case, fails: Callable[[Values], bool | None], about: Sequence[sp.Expr] = ()
) -> tuple[Values | None, int]:
    """The roundest failing point that was found, and how many points were tested.

    `fails` gives None where it does not apply. The time is drawn if the model or `about` has it.
    """
    space = _space(case, tuple(about), current())
    witness: Values | None = None
    seen: dict[Picks, bool | None] = {}
    shrinks = 0

    def test(picks: Picks) -> bool | None:
        nonlocal shrinks, witness
        point = space.point(picks)
        if picks not in seen:
            if witness is not None:
                shrinks += 1
            seen[picks] = fails(point) if point is not None and shrinks <= MAX_SHRINKS else None
        if seen[picks]:
            witness = point
        return seen[picks]

    # Drawing is slow, so a model's tests share one run of Hypothesis for as long as they pass.
    for picks in space.while_all_pass:
        has_failed = test(picks)
        if has_failed or has_failed is None:
            space.run(test)  # it draws the same again as far as this one, and those are in `seen`
            break
    return witness, sum(result is not None for result in seen.values())
