"""The few lines that a run ends with. The index job writes them, and the Snakefile prints them."""

import sys
from collections.abc import Sequence
from contextlib import suppress

from epiaudit import gate_summary
from epiaudit.workspace import REPORTS, WORK, write_atomically

RESULTS = WORK / ".results"
MAX_LINES = 10


def write_results(lines: Sequence[str]) -> None:
    if len(lines) > MAX_LINES:
        lines = [*lines[:MAX_LINES], f"and {len(lines) - MAX_LINES} more papers"]
    write_atomically(RESULTS, "".join(f"{line}\n" for line in lines))


def print_results(is_gated: bool, has_failed: bool = False) -> None:
    """Nothing, if a paper has changed since they were written."""
    with suppress(OSError, UnicodeError):
        written = RESULTS.stat().st_mtime
        if all(path.stat().st_mtime <= written for path in WORK.glob("*/request.json")):
            gate = gate_summary.MARKDOWN.read_text("utf-8").splitlines()[:1] if is_gated else []
            lines = ["", *RESULTS.read_text("utf-8").splitlines(), *gate]
            if has_failed and not gate:
                lines.append("The run failed.")
            lines.append(f"Reports: {(REPORTS / 'index.html').absolute()}")
            print("\n".join(lines), file=sys.stderr)
