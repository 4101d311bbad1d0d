"""The last guard against a stall. Work is bounded by counts; this clock should rarely ring."""

import os
import signal
import threading
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from functools import lru_cache, wraps
from typing import Any, ParamSpec, TypeVar

from epiaudit.errors import Undecidable

T = TypeVar("T")
Arguments = ParamSpec("Arguments")


class _OutOfTime(BaseException):
    """Not an Exception, so that no handler on the way up can swallow it."""


def _ring(*_: object) -> None:
    raise _OutOfTime


@contextmanager
def _clock(seconds: float) -> Iterator[None]:
    if (
        not hasattr(signal, "SIGVTALRM")
        or threading.current_thread() is not threading.main_thread()
    ):
        yield
        return
    previous = signal.signal(signal.SIGVTALRM, _ring)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds, 0.5)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)


def _seconds() -> float:
    return float(os.environ.get("EPIAUDIT_BUDGET", "20"))


def once(derive: Callable[Arguments, T]) -> Callable[Arguments, T]:
    """Remember a derivation's result, and also that it failed or that it spent a claim's budget."""

    @lru_cache(maxsize=256)
    def memory(*_: Hashable) -> dict[str, Any]:
        return {}

    @wraps(derive)
    def remembered(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> T:
        known = memory(*arguments, *keywords.items())
        if not known:
            began = time.process_time()
            try:
                known["result"] = derive(*arguments, **keywords)
            except Undecidable as failure:
                known["failure"] = failure
            except _OutOfTime:
                # One that had only just begun deserves another try.
                if time.process_time() - began > _seconds() / 2:
                    known["failure"] = Undecidable("A derivation that it needs ran out of budget.")
                raise
        if "failure" in known:
            raise known["failure"].with_traceback(None)
        result: T = known["result"]
        return result

    return remembered


def guarded(work: Callable[[], T], instead: Callable[[str], T], share: float = 1) -> T:
    """The work's result, or `instead(reason)`. The clock counts processor time, not waiting."""
    seconds = _seconds() * share
    try:
        with _clock(seconds):
            return work()
    except Undecidable as reason:
        return instead(str(reason))
    except _OutOfTime:
        return instead(f"It ran out of its budget of {seconds:g} processor seconds.")
    except Exception as error:
        if os.environ.get("EPIAUDIT_DEBUG"):
            raise
        return instead(
            f"The engine failed on it ({type(error).__name__}), which is no fault of the paper."
        )
