"""The findings as a pandas table: for notebooks, for `findings.csv` and for the index's counts."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from epiaudit.results import STANDINGS, Report

if TYPE_CHECKING:
    import pandas as pd

COLUMNS = ["id", "kind", "verdict", "model", "where", "summary", "method", "reading"]
ALL = ""  # the name of a total's row; no paper has it


def findings_frame(reports: Iterable[Report]) -> "pd.DataFrame":
    import pandas as pd

    rows = [
        (report.paper, *(getattr(finding, column) for column in COLUMNS))
        for report in reports
        for finding in report.findings
    ]
    return pd.DataFrame(rows, columns=["paper", *COLUMNS])


def findings_csv(reports: Iterable[Report]) -> str:
    frame = findings_frame(reports).fillna("")
    # A spreadsheet would run a cell that starts like a formula.
    return frame.replace(r"^(?=[-=+@\t\r])", "'", regex=True).to_csv(
        index=False, lineterminator="\n"
    )


def _counts(
    frame: "pd.DataFrame", by: str, papers: list[str], columns: list[str]
) -> "pd.DataFrame":
    import pandas as pd

    counts = frame.groupby(["paper", by]).size().unstack(fill_value=0)
    counts = counts.reindex(index=papers, columns=columns, fill_value=0).astype(int)
    return pd.concat([counts, counts.sum().to_frame(ALL).T])


def summaries(reports: list[Report]) -> dict[str, "pd.DataFrame"]:
    """By paper, with a last row for all: the count of each verdict, and of each kind's findings."""
    frame, papers = findings_frame(reports), list(dict.fromkeys(report.paper for report in reports))
    frame["standing"] = [finding.standing for report in reports for finding in report.findings]
    kinds = sorted(frame["kind"].unique())
    return {
        "by_verdict": _counts(frame, "standing", papers, list(STANDINGS)),
        "checked": _counts(frame, "kind", papers, kinds),
        "refuted": _counts(frame[frame["verdict"] == "refuted"], "kind", papers, kinds),
    }
