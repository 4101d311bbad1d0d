"""What the Snakefile does before any job: it leaves each paper's jobs a request.

A request is rewritten only when the paper's fingerprint changes, and the jobs have it as their
input. So they rerun for a change of content, and need neither Snakemake's records nor its params.
"""

import json
import os
import time
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

from epiaudit.settings import Settings
from epiaudit.workspace import REPORTS, WORK, fingerprint, papers, write_atomically


def request_of(name: str) -> Path:
    return WORK / name / "request.json"


def read_request(path: Path) -> tuple[Path, Settings]:
    stored = json.loads(path.read_bytes())
    return Path(stored["source"]), Settings(**stored["settings"])


def _is_requested(name: str, mark: str) -> bool:
    with suppress(OSError, ValueError, KeyError):
        return bool(json.loads(request_of(name).read_bytes())["fingerprint"] == mark)
    return False


def _backdate(name: str) -> None:
    """A result that is dated in the future would seem newer than any request."""
    earlier = time.time() - 2
    for path in (REPORTS / f"{name}.json", REPORTS / f"{name}.html", *(WORK / name).glob("*.json")):
        if path.exists() and path.stat().st_mtime > earlier:
            os.utime(path, (earlier, earlier))


def plan(settings: Settings) -> list[str]:
    """The papers' names."""
    sources = papers()
    for name, source in sources.items():
        if not _is_requested(name, mark := fingerprint(source, settings=settings)):
            _backdate(name)
            # With the time in it, Snakemake cannot take a new request for one that it has met.
            request = {"source": str(source), "settings": asdict(settings), "fingerprint": mark}
            write_atomically(request_of(name), json.dumps(request | {"time": time.time()}))
    return list(sources)
