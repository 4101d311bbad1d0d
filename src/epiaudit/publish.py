"""The report stage: join the other stages' results, and write what `reports/` holds."""

from collections.abc import Iterable, Mapping
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING

from pydantic import ValidationError

from epiaudit.results import (
    SEED,
    Citation,
    Derivations,
    Judgements,
    Properties,
    Provenance,
    Report,
    Result,
)
from epiaudit.workspace import library_hash, write_atomically

if TYPE_CHECKING:
    from epiaudit.paper import Paper

LIBRARIES = ("epiaudit", "sympy", "numpy", "scipy", "python-flint", "hypothesis")


class Heading(Result):
    """What a report says about its paper and its inputs."""

    paper: str
    citation: Citation
    transcription: str | None
    inputs: dict[str, str]
    fingerprint: str = ""

    @classmethod
    def of(cls, paper: "Paper") -> "Heading":
        return cls(
            paper=paper.name,
            citation=paper.citation,
            transcription=paper.transcription,
            inputs=dict(paper.sources),
        )


def assemble(
    heading: Heading, derived: Derivations, judged: Judgements, tested: Properties
) -> Report:
    models = {
        name: model.model_copy(
            update={
                "invariants": tested.invariants.get(name, ()),
                "figures": tested.figures.get(name, ()),
            }
        )
        for name, model in derived.models.items()
    }
    return Report(
        paper=heading.paper,
        citation=heading.citation,
        transcription=heading.transcription,
        models=models,
        findings=judged.findings,
        observations=tested.observations,
        amendments=judged.amendments,
        provenance=Provenance(
            versions={name: version(name) for name in LIBRARIES},
            seed=SEED,
            inputs=heading.inputs,
            library=library_hash(),
            fingerprint=heading.fingerprint,
        ),
    )


def write_report(report: Report, scripts: Mapping[str, str], folder: Path) -> None:
    from epiaudit.report.pages import render_page

    page = render_page(report)
    for stale in (folder / report.paper).glob("*.py"):
        if stale.stem not in scripts and stale.read_text("utf-8").startswith('"""epiaudit'):
            stale.unlink()
    for name, source in scripts.items():
        write_atomically(folder / report.paper / f"{name}.py", source)
    write_atomically(folder / f"{report.paper}.html", page)
    write_atomically(folder / f"{report.paper}.json", report.model_dump_json(indent=1) + "\n")


def stored_report(path: Path) -> Report | None:
    """None if the file is missing, or is no report."""
    try:
        return Report.model_validate_json(path.read_bytes())
    except (OSError, ValidationError):
        return None


def write_index(reports: Iterable[Report], folder: Path, expected: Iterable[str] = ()) -> None:
    """The index names any `expected` paper that has no report."""
    from epiaudit.report.pages import findings_csv, outline, render_index

    outlines = [outline(report) for report in reports]
    unfinished = sorted(set(expected) - {report.paper for report in outlines})
    write_atomically(folder / "findings.csv", findings_csv(outlines))
    write_atomically(folder / "index.html", render_index(outlines, unfinished))


def refresh_index(folder: Path) -> None:
    """Index every report in a folder, unless its index.html is somebody else's."""
    index = folder / "index.html"
    if not index.exists() or b"epiaudit</title>" in index.read_bytes():
        write_index(filter(None, map(stored_report, sorted(folder.glob("*.json")))), folder)
