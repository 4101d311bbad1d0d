"""The workflow's jobs. Each imports only what it needs, and leaves its result in a work folder."""

from pathlib import Path

from epiaudit.publish import Heading, assemble, stored_report, write_index, write_report
from epiaudit.results import Derivations, Judgements, Properties, Result
from epiaudit.workspace import REPORTS, WORK, fingerprint, papers, write_atomically


def run_stage(stage: str, name: str, source: Path) -> None:
    from epiaudit.auditing.load import load_paper

    # Taken first, so that an edit during the run makes the result stale rather than trusted.
    mark = fingerprint(source)
    paper = load_paper(source, claims=stage == "claims")
    result: Result
    if stage == "properties":
        from epiaudit.properties.stage import properties_stage

        result = properties_stage(paper)
    else:
        from epiaudit.stages import claims_stage, derive_stage

        result = derive_stage(paper) if stage == "derive" else claims_stage(paper)
    if stage == "claims":
        heading = Heading.of(paper).model_copy(update={"paper": name, "fingerprint": mark})
        write_atomically(WORK / name / "heading.json", heading.model_dump_json())
    write_atomically(WORK / name / f"{stage}.json", result.model_dump_json())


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


def run_index() -> None:
    sources = papers()
    current = (
        report
        for name, source in sources.items()
        if (report := stored_report(REPORTS / f"{name}.json"))
        and report.provenance.fingerprint == fingerprint(source)
    )
    write_index(current, REPORTS, sources)
