"""`checks/baseline.json`: the accepted verdicts."""

import json
from pathlib import Path

from pydantic import BaseModel

from epiaudit.errors import InputError, Problem
from epiaudit.results import Verdict
from epiaudit.workspace import write_atomically

BASELINE = Path("checks/baseline.json")
Verdicts = dict[str, dict[str, Verdict]]


class Baseline(BaseModel):
    """By paper, the verdict of each claim, and by paper and model, that of each invariant."""

    papers: Verdicts
    invariants: dict[str, Verdicts] = {}


def read_baseline() -> Baseline:
    if not BASELINE.exists() and not BASELINE.is_symlink():
        return Baseline(papers={})
    try:
        stored = json.loads(BASELINE.read_bytes())
        if stored["format"] != 1:
            raise InputError([Problem(str(BASELINE), 1, "it was written by a newer epiaudit")])
        return Baseline.model_validate(stored)
    except (OSError, ValueError, KeyError, TypeError) as error:
        line = getattr(error, "lineno", 1)
        raise InputError(
            [Problem(str(BASELINE), line, "not a baseline; restore or delete it")]
        ) from None


def write_baseline(baseline: Baseline) -> None:
    write_atomically(BASELINE, json.dumps({"format": 1, **baseline.model_dump()}, indent=1) + "\n")
