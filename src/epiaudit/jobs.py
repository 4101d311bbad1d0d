"""The workflow's jobs. Each imports only what it needs, and leaves its result in a work folder."""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from epiaudit import lsoda
from epiaudit.closing import write_results
from epiaudit.publish import Heading, assemble, stored_report, write_index, write_report
from epiaudit.results import Derivations, Judgements, Properties, Report, Stage
from epiaudit.settings import Settings, of_workspace
from epiaudit.workspace import (
    REPORTS,
    WORK,
    fingerprint,
    fingerprint_of,
    library_hash,
    papers,
    versions,
    write_atomically,
)

if TYPE_CHECKING:
    from epiaudit.paper import Paper


def warm_up(stage: str) -> None:
    """Load what every job of a stage would, so that forks of this process share it."""
    library_hash()
    versions()
    if stage in ("derive", "claims", "properties"):
        from epiaudit.claims import kinds
        from epiaudit.formula.parse import parse
        from epiaudit.model import symbol
        from epiaudit.read.units import registry

        import_module("epiaudit.auditing.load")
        import_module("epiaudit.properties.stage" if stage == "properties" else "epiaudit.stages")
        parse("1")
        lsoda.load()
        registry()
        _ = symbol("x") + symbol("y")  # SymPy imports its tensors at the first sum
        for kind in kinds().values() if stage == "claims" else ():
            kind.model_rebuild()
    elif stage == "report":
        from epiaudit.report.pages import compile_templates

        import_module("epiaudit.report.diagram")
        import_module("epiaudit.report.plots")
        import_module("matplotlib.backends.backend_svg")
        compile_templates()
        for result in (Heading, Derivations, Judgements, Properties, Report):
            result.model_rebuild()


def run_stage(stage: str, name: str, source: Path, settings: Settings | None = None) -> None:
    from epiaudit.auditing.load import load_paper

    settings = settings or of_workspace()
    paper = load_paper(source, claims=stage == "claims")
    mark = {"fingerprint": fingerprint_of(paper.sources, settings)}
    with settings.applied():
        result, heading = _result(stage, paper), Heading.of(paper)
    if stage == "claims":
        heading = heading.model_copy(update={"paper": name, **mark})
        write_atomically(WORK / name / "heading.json", heading.model_dump_json())
    write_atomically(
        WORK / name / f"{stage}.json", result.model_copy(update=mark).model_dump_json()
    )


def _result(stage: str, paper: "Paper") -> Stage:
    if stage == "properties":
        from epiaudit.properties.stage import properties_stage

        return properties_stage(paper)
    from epiaudit.stages import claims_stage, derive_stage

    return derive_stage(paper) if stage == "derive" else claims_stage(paper)


def run_report(name: str) -> None:
    def stored(stage: str) -> bytes:
        return (WORK / name / f"{stage}.json").read_bytes()

    judged = Judgements.model_validate_json(stored("claims"))
    report = assemble(
        Heading.model_validate_json(stored("heading")),
        Derivations.model_validate_json(stored("derive")),
        judged,
        Properties.model_validate_json(stored("properties")),
    )
    write_report(report, judged.scripts, REPORTS)


def run_index(settings: Settings | None = None) -> None:
    sources, settings = papers(), settings or of_workspace()
    current = (
        report
        for name, source in sources.items()
        if (report := stored_report(REPORTS / f"{name}.json"))
        and report.provenance.fingerprint == fingerprint(source, settings=settings)
    )
    write_results(write_index(current, REPORTS, sources))
