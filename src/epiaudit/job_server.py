"""Runs the workflow's jobs one after another, each in a fork of one process that has the imports.

Starting Python and its libraries takes longer than most jobs. A fork costs nothing, and leaves no
cache or memory behind for the next job.
"""

import gc
import json
import os
import sys
from contextlib import suppress
from typing import NoReturn

from epiaudit import cli


def _run_in_this_process(arguments: list[str]) -> NoReturn:
    """It skips the interpreter's shutdown, which would copy every page of the server's."""
    code = cli.CRASHED
    try:
        code = cli.main(["job", *arguments])
        sys.stderr.flush()
    finally:
        os._exit(code)


def serve(replies: int) -> None:
    """Each line of the input is a job's arguments. Its exit code is written to `replies`."""
    cli.tune_for_sympy()
    for line in sys.stdin:
        arguments = json.loads(line)
        with suppress(Exception):  # the job meets the same fault, and reports it
            from epiaudit.jobs import warm_up

            warm_up(arguments[0])
        gc.freeze()  # or a collection in the fork would copy every page
        if (child := os.fork()) == 0:
            os.close(replies)
            _run_in_this_process(arguments)
        code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        os.write(replies, f"{code}\n".encode())


if __name__ == "__main__":
    with suppress(KeyboardInterrupt, BrokenPipeError):
        serve(int(sys.argv[1]))
        os._exit(0)  # nothing is left to tidy, and unloading the libraries is slow
