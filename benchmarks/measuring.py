"""What a piece of work costs."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Cost:
    """`megabytes` is the peak of the largest process."""

    seconds: float
    megabytes: int


def seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def command(folder: str, *arguments: str) -> Cost:
    """Run `epiaudit`. Only `check` may exit with 1, which says that it refuted something."""
    began = time.perf_counter()
    with tempfile.TemporaryFile("w+") as log:
        process = subprocess.Popen(
            [sys.executable, "-m", "epiaudit", *arguments], cwd=folder, stdout=log, stderr=log
        )
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in (0, arguments[0] == "check"):
            log.seek(0)
            sys.exit(log.read())
    return Cost(time.perf_counter() - began, usage.ru_maxrss // 1024)
