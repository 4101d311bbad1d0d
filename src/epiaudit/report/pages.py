"""The report page, the index and the table of all findings."""

from base64 import b64encode
from collections.abc import Sequence
from functools import cache, partial
from hashlib import sha256
from html import escape

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from epiaudit.digest import caveats, digest, label, place
from epiaudit.report.arrangement import (
    as_decimal,
    names_in,
    names_of,
    notes_on,
    refuted_in_order,
    with_places,
)
from epiaudit.report.frames import ALL, COLUMNS, findings_csv, summaries
from epiaudit.report.mathematics import MATRIX_WIDTHS, math, matrix, shown_latex
from epiaudit.report.pictures import picture
from epiaudit.report.prose import typeset
from epiaudit.results import Finding, ModelSummary, Report

__all__ = ["findings_csv", "framed", "outline", "render_index", "render_model", "render_page"]
MEANINGS = {
    "refuted": "false, with a witness that was checked again",
    "corrected": "holds only under another reading than the one printed, or only with the derived R0",
    "undecided": "illegible, short of a value, or past a limit",
    "supported": "not proved, and a search found nothing against it",
    "confirmed": "proved, or computed and equal to the digits printed",
}


@cache
def _templates() -> Environment:
    environment = Environment(
        loader=PackageLoader("epiaudit.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= {
        "math": math,
        "matrix": matrix,
        "place": place,
        "label": label,
        "caveats": caveats,
        "notes_on": notes_on,
        "with_places": with_places,
        "as_decimal": as_decimal,
        "latex": shown_latex,
        "meanings": MEANINGS,
        "matrix_widths": MATRIX_WIDTHS,
    }
    return environment


def compile_templates() -> None:
    for name in _templates().list_templates(["j2"]):
        _templates().get_template(name)


def _in_context(names: set[str]) -> dict[str, object]:
    return {"prose": partial(typeset, names=names), "picture": partial(picture, names=names)}


def render_page(report: Report) -> str:
    summary = report.digest or digest(report.models, report.findings)
    by_id = {finding.id: finding for finding in report.findings}
    refuted, opened = refuted_in_order(report, summary)
    sections = {word: [f for f in report.findings if f.standing == word] for word in MEANINGS}
    return (
        _templates()
        .get_template("report.html.j2")
        .render(
            report=report,
            digest=summary,
            by_id=by_id,
            findings_of=lambda ids: [by_id[name] for name in ids],
            sections=sections | {"refuted": refuted},
            opened=opened,
            **_in_context(names_in(report)),
        )
    )


def render_model(model: ModelSummary) -> str:
    """For a notebook, in a frame of its own so that it has the page's styles."""
    page = _templates().get_template("lone_model.html.j2")
    return framed(page.render(model=model, name="", **_in_context(names_of(model))))


def framed(page: str) -> str:
    """A whole page inside a notebook, its styles kept to itself."""
    return f'<iframe srcdoc="{escape(page)}" style="width:100%;height:40rem;border:0"></iframe>'


def outline(report: Report) -> Report:
    """What the index and the table need of a report, so that hundreds fit in little memory."""
    kept = (*COLUMNS, "with_printed_r0", "drafted", "reviewed")
    findings = (Finding(**{key: getattr(f, key) for key in kept}) for f in report.findings)
    doubted = {name: model for name, model in report.models.items() if model.doubts}
    return report.model_copy(
        update={
            "models": doubted,
            "amendments": (),
            "unread": (),
            "model_source": None,
            "findings": tuple(findings),
        }
    )


def render_index(reports: Sequence[Report], unfinished: Sequence[str] = ()) -> str:
    """`unfinished` names the papers that have no current report."""
    script = _templates().get_template("index.js").render()
    return (
        _templates()
        .get_template("index.html.j2")
        .render(
            reports=reports,
            unfinished=unfinished,
            all=ALL,
            **summaries(list(reports)),
            script=Markup(script),
            script_hash=b64encode(sha256(script.encode()).digest()).decode(),
        )
    )
