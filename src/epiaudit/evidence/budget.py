"""The last guard against a stall. Work is bounded by counts; this clock should rarely ring."""

import os
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from epiaudit.errors import Undecidable

T = TypeVar("T")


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


def guarded(work: Callable[[], T], instead: Callable[[str], T]) -> T:
    """The work's result, or `instead(reason)`. The clock counts processor time, not waiting."""
    seconds = float(os.environ.get("EPIAUDIT_BUDGET", "20"))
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
