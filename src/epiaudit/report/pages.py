"""The report page, the index and the table of all findings."""

from collections import Counter
from collections.abc import Sequence
from functools import cache
from html import escape
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from epiaudit.report.mathematics import math, matrix, shown_latex
from epiaudit.report.pictures import picture
from epiaudit.results import WORST_FIRST, ModelSummary, Report

COLUMNS = ["id", "kind", "verdict", "model", "where", "summary", "method"]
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


def _table(reports: Sequence[Report]) -> Any:
    import pandas as pd

    rows = [
        [r.paper, *(getattr(f, column) or "" for column in COLUMNS)]
        for r in reports
        for f in r.findings
    ]
    return pd.DataFrame(rows, columns=["paper", *COLUMNS], dtype=object)


def findings_csv(reports: Sequence[Report]) -> str:
    # A spreadsheet would run a cell that starts like a formula.
    safe = _table(reports).map(
        lambda cell: f"'{cell}" if cell.startswith(tuple("=+-@\t\r")) else cell
    )
    return str(safe.to_csv(index=False, lineterminator="\n"))


def render_index(reports: Sequence[Report]) -> str:
    table = _table(reports)
    return (
        _templates()
        .get_template("index.html.j2")
        .render(
            reports=reports,
            verdicts=WORST_FIRST,
            kinds=sorted(set(table["kind"])),
            by_verdict=table.groupby(["paper", "verdict"]).size().to_dict(),
            by_kind=table.groupby(["paper", "kind"]).size().to_dict(),
            refuted=table[table["verdict"] == "refuted"]
            .groupby(["paper", "kind"])
            .size()
            .to_dict(),
        )
    )
