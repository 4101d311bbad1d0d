"""The order of a page's findings, and which of them start open."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from epiaudit.digest import caveats, label
from epiaudit.results import Digest, Finding, ModelSummary, Report

MAX_OPEN = 4


def names_of(model: ModelSummary) -> set[str]:
    return {*model.equations, *model.parameters, *model.typed_definitions}


def names_in(report: Report) -> set[str]:
    """Every symbol that its sentences may hold."""
    names = {"R0"}
    for model in report.models.values():
        names |= names_of(model)
    return names.union(*(f.printed.named for f in report.findings if f.printed))


def with_places(findings: Iterable[Finding]) -> list[list[Finding]]:
    """Those of one place go together."""
    groups: dict[str, list[Finding]] = {}
    for finding in findings:
        groups.setdefault(label(finding), []).append(finding)
    return list(groups.values())


def notes_on(findings: Sequence[Finding]) -> str:
    """What is said in brackets wherever the findings of one place are mentioned."""
    notes = [f"{len(findings)} statements"] if len(findings) > 1 else []
    notes += dict.fromkeys(caveat for finding in findings for caveat in caveats(finding))
    return "; ".join(notes)


def refuted_in_order(report: Report, digest: Digest) -> tuple[list[Finding], set[str]]:
    """Cause by cause; and the ids of those that start open, one for each leading cause."""
    by_id = {finding.id: finding for finding in report.findings}
    groups = [*(cause.findings for cause in digest.causes), *([name] for name in digest.others)]
    return [by_id[name] for group in groups for name in group], {g[0] for g in groups[:MAX_OPEN]}


def as_decimal(value: str) -> str:
    """A witness's value for reading. The JSON and the script have it exactly."""
    try:
        return f"{float(Fraction(value)):.6g}"
    except (ValueError, OverflowError):
        return value
