"""The gate: present verdicts against the accepted ones."""

import json
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from pydantic import TypeAdapter

from epiaudit.errors import InputError, Problem
from epiaudit.publish import stored_report
from epiaudit.results import Verdict
from epiaudit.workspace import REPORTS, fingerprint, papers, write_atomically

BASELINE = Path("checks/baseline.json")
Verdicts = dict[str, dict[str, Verdict]]


@dataclass(frozen=True)
class Row:
    """One claim, or with no `claim` a whole paper, as accepted and as it is now."""

    paper: str
    claim: str
    before: str | None
    after: str | None

    @property
    def fails(self) -> bool:
        return (
            self.after in ("refuted", "undecided")
            if self.before is None
            else self.before != self.after
        )

    def __str__(self) -> str:
        name = f"{self.paper}/{self.claim}" if self.claim else self.paper
        return f"{name}: {self.before or 'new'} -> {self.after or 'vanished'}"


def present() -> Verdicts:
    """The verdicts in `reports/`. A missing or stale report is refused."""
    verdicts, problems = {}, []
    for name, source in papers().items():
        path = REPORTS / f"{name}.json"
        if (report := stored_report(path)) is None:
            problems.append(
                Problem(
                    str(path),
                    None,
                    "is missing or damaged; delete it if it is there, and run the workflow",
                )
            )
            continue
        if report.provenance.fingerprint != fingerprint(source):
            problems.append(Problem(str(path), None, "is stale; run the workflow"))
        verdicts[name] = {finding.id: finding.verdict for finding in report.findings}
    if problems:
        raise InputError(problems)
    return verdicts


def accepted() -> Verdicts:
    if not BASELINE.exists():
        return {}
    try:
        stored = json.loads(BASELINE.read_bytes())
        if stored["format"] != 1:
            raise InputError([Problem(str(BASELINE), 1, "it was written by a newer epiaudit")])
        return TypeAdapter(Verdicts).validate_python(stored["papers"])
    except (ValueError, KeyError, TypeError) as error:
        line = getattr(error, "lineno", 1)
        raise InputError(
            [Problem(str(BASELINE), line, "not a baseline; restore or delete it")]
        ) from None


def compare(before: Verdicts, after: Verdicts) -> list[Row]:
    rows = []
    for paper in sorted(before | after):
        old, new = before.get(paper, {}), after.get(paper, {})
        if paper not in after:
            rows.append(Row(paper, "", "present", None))
        else:
            rows += [Row(paper, claim, old.get(claim), new.get(claim)) for claim in new | old]
    return rows


def _junit(rows: list[Row]) -> str:
    counts = {"tests": str(len(rows)), "failures": str(sum(row.fails for row in rows))}
    suite = ElementTree.Element("testsuite", {"name": "epiaudit", **counts})
    for row in rows:
        case = ElementTree.SubElement(
            suite, "testcase", classname=row.paper, name=row.claim or row.paper
        )
        if row.fails:
            ElementTree.SubElement(case, "failure", message=str(row))
    return ElementTree.tostring(suite, encoding="unicode") + "\n"


def run_gate() -> int:
    rows = compare(accepted(), present())
    failed = [row for row in rows if row.fails]
    headline = f"The gate passes: {len(rows)} claims agree with the baseline or newly hold."
    if failed:
        headline = f"The gate fails on {len(failed)} of {len(rows)} claims. If that is intended, run `epiaudit accept`."
    changed = [row for row in rows if row.before != row.after]
    write_atomically(REPORTS / "gate.xml", _junit(rows))
    write_atomically(
        REPORTS / "gate.md", "\n".join([headline, "", *(f"- `{row}`" for row in changed), ""])
    )
    print("\n".join([headline, *(f"  {'FAIL' if row.fails else 'ok  '} {row}" for row in changed)]))
    return int(bool(failed))


def accept() -> None:
    verdicts = present()
    changed = [row for row in compare(accepted(), verdicts) if row.before != row.after]
    write_atomically(BASELINE, json.dumps({"format": 1, "papers": verdicts}, indent=1) + "\n")
    print("\n".join([*map(str, changed), f"Wrote {BASELINE}: {len(changed)} changes."]))
