"""Load, derive and audit from Python."""

from collections.abc import Callable
from pathlib import Path

from epiaudit.auditing.load import load_manuscript
from epiaudit.auditing.load import load_paper as load
from epiaudit.paper import Paper
from epiaudit.properties.stage import properties_stage
from epiaudit.publish import Heading, assemble
from epiaudit.results import ModelSummary, Report
from epiaudit.settings import Settings, current
from epiaudit.stages import claims_stage, derive_stage
from epiaudit.summary import summarise

__all__ = ["Settings", "audit", "audit_with_scripts", "derive", "load", "load_manuscript"]
Source = Paper | Path | str


def _paper(source: Source) -> Paper:
    return source if isinstance(source, Paper) else load(source)


def derive(source: Source) -> ModelSummary:
    """What follows from the equations of a model, or of a paper's default model."""
    return summarise(next(iter(_paper(source).models.values())))


def audit_with_scripts(
    source: Source,
    progress: Callable[[str], object] | None = None,
    settings: Settings | None = None,
) -> tuple[Report, dict[str, str]]:
    paper = _paper(source)
    with (settings or current()).applied():
        judged = claims_stage(paper, progress)
        report = assemble(Heading.of(paper), derive_stage(paper), judged, properties_stage(paper))
    return report, judged.scripts


def audit(source: Source, settings: Settings | None = None) -> Report:
    """The report that `epiaudit check` would write."""
    return audit_with_scripts(source, settings=settings)[0]
