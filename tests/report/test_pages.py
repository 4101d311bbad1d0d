import re

from support import SIR

from epiaudit import audit
from epiaudit.read.load import paper_from_data
from epiaudit.report.pages import findings_csv, render_index, render_page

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
