"""The report page, the index and the table of all findings."""

from base64 import b64encode
from collections import Counter
from collections.abc import Sequence
from functools import cache
from hashlib import sha256
from html import escape

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from epiaudit.report.frames import ALL, COLUMNS, findings_csv, summaries
from epiaudit.report.mathematics import math, matrix, shown_latex
from epiaudit.report.pictures import picture
from epiaudit.results import Finding, ModelSummary, Report

__all__ = ["findings_csv", "framed", "outline", "render_index", "render_model", "render_page"]
MEANINGS = {
    "refuted": "false, with a witness that was checked again",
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
        "picture": picture,
        "latex": shown_latex,
        "meanings": MEANINGS,
    }
    return environment


def render_page(report: Report) -> str:
    counts = Counter(finding.verdict for finding in report.findings)
    ids = {finding.id for finding in report.findings}
    roots = {f.id: d.root for f in report.findings for d in f.diagnoses if d.root in ids}
    heirs = {
        root: [f for f in report.findings if roots.get(f.id) == root] for root in roots.values()
    }
    page = _templates().get_template("report.html.j2")
    return page.render(report=report, counts=counts, roots=roots, heirs=heirs)


def render_model(model: ModelSummary) -> str:
    return _templates().get_template("model.html.j2").render(model=model, name="")


def framed(page: str) -> str:
    """A whole page inside a notebook, its styles kept to itself."""
    return f'<iframe srcdoc="{escape(page)}" style="width:100%;height:40rem;border:0"></iframe>'


def outline(report: Report) -> Report:
    """What the index and the table need of a report, so that hundreds fit in little memory."""
    findings = (
        Finding(**{column: getattr(finding, column) for column in COLUMNS})
        for finding in report.findings
    )
    return report.model_copy(update={"models": {}, "amendments": (), "findings": tuple(findings)})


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
