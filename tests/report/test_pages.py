import re

from support import SIR, finding

from epiaudit import audit
from epiaudit.auditing.load import paper_from_data
from epiaudit.report.pages import findings_csv, render_index, render_page
from epiaudit.report.pictures import picture
from epiaudit.results import LineFigure, Series

HOSTILE = "<script>alert(1)</script>"


def test_input_stays_text_and_nothing_is_fetched():
    claim = {
        "kind": "r0",
        "printed": "beta/gamma",
        "where": "=1+1",
        "says": HOSTILE,
        "note": HOSTILE,
    }
    report = audit(
        paper_from_data({"paper": {"title": HOSTILE}, "model": SIR, "claims": {"a": claim}})
    )
    page = render_page(report)
    assert "<mfrac><mi>β</mi><mi>γ</mi></mfrac>" in page
    assert "<script" not in page
    assert render_index([report]).count("<script") == 1, "the index has its own script alone"
    assert not re.search(r"https?:|src=|url\(", page)
    assert ",'=1+1," in findings_csv([report])


def test_dashes_mark_the_unstable_branch():
    lines = [
        Series(label="endemic, unstable", x=(0, 1), y=(0, 1), style="dashed"),
        Series(label="endemic, stable", x=(0, 1), y=(1, 2)),
    ]
    svg = picture(LineFigure(caption="", x_label="", y_label="", series=lines))
    assert re.findall(r'<polyline [^>]*dasharray="([^"]*)"', svg) == ["7 4", "none"]
    assert all(line.label in svg for line in lines)


def test_a_witness_far_from_the_papers_values_is_said_to_be():
    far, near = (finding(SIR, kind="relation", printed=f"gamma < {n}") for n in ("1000", "0.1"))
    assert "far from the paper's values (" in far.summary
    assert (near.verdict, "far from" in near.summary) == ("refuted", False)


def test_the_findings_as_a_frame_and_the_index_counts():
    claims = {
        "a": {"kind": "r0", "printed": "beta/gamma"},
        "b": {"kind": "r0", "printed": "beta*Lambda/(mu*(gamma + mu))", "where": "eq. 2"},
    }
    report = audit(paper_from_data({"paper": {"title": "T"}, "model": SIR, "claims": claims}))
    frame = report.to_frame()
    assert frame[["paper", "id", "verdict"]].to_numpy().tolist() == [
        ["paper", "a", "refuted"],
        ["paper", "b", "confirmed"],
    ]
    assert findings_csv([report]).splitlines()[0] == ",".join(frame.columns)
    bare = report.model_copy(update={"paper": "bare", "findings": ()})
    index = render_index([report, report.model_copy(update={"paper": "again"}), bare])
    assert (index.count("<td>1/2</td>"), index.count("<th>2/4</th>")) == (2, 1)
