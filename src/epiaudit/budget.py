"""The last guard against a stall. Work is bounded by counts; this clock should rarely ring."""

import ctypes
import os
import signal
import threading
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import lru_cache, wraps
from typing import Any, ParamSpec, TypeVar

from epiaudit import settings
from epiaudit.errors import Undecidable

RINGS_AGAIN = 0.5  # seconds, in case a library swallows the interruption
ENGINE_FAULT = "The engine failed on it"

T = TypeVar("T")
Arguments = ParamSpec("Arguments")


class _OutOfTime(BaseException):
    """Not an Exception, so that no handler on the way up can swallow it."""


def _ring(*_: object) -> None:
    raise _OutOfTime


@contextmanager
def _timer(seconds: float) -> Iterator[None]:
    previous = signal.signal(signal.SIGVTALRM, _ring)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds, RINGS_AGAIN)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)


@contextmanager
def _watcher(seconds: float) -> Iterator[None]:
    """Windows has no such timer, and signals reach only the main thread: another thread watches."""
    interrupt = ctypes.pythonapi.PyThreadState_SetAsyncExc
    worker, done, lock = ctypes.c_ulong(threading.get_ident()), threading.Event(), threading.Lock()
    deadline = time.process_time() + seconds

    def watch() -> None:
        pause = seconds
        while not done.wait(pause):
            pause = max(deadline - time.process_time(), 0.01)
            with lock:
                if time.process_time() >= deadline and not done.is_set():
                    interrupt(worker, ctypes.py_object(_OutOfTime))
                    pause = RINGS_AGAIN

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield
    finally:
        try:
            with lock:
                done.set()
        finally:
            done.set()  # the interruption may have come just as the work ended


def _clock(seconds: float) -> AbstractContextManager[None]:
    if not seconds:
        return nullcontext()
    has_timer = (
        hasattr(signal, "SIGVTALRM") and threading.current_thread() is threading.main_thread()
    )
    return _timer(seconds) if has_timer else _watcher(seconds)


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
                if time.process_time() - began > settings.current().budget / 2:
                    known["failure"] = Undecidable("A derivation that it needs ran out of budget.")
                raise
        if "failure" in known:
            raise known["failure"].with_traceback(None)
        result: T = known["result"]
        return result

    return remembered


def guarded(work: Callable[[], T], instead: Callable[[str], T], share: float = 1) -> T:
    """The work's result, or `instead(reason)`. The clock counts processor time, not waiting."""
    seconds = settings.current().budget * share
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
        return instead(f"{ENGINE_FAULT} ({type(error).__name__}), which is no fault of the paper.")
