"""The pages in headless Chromium."""

import os
import shutil

import pytest
from playwright.sync_api import sync_playwright
from support import SIR, audited

from epiaudit import audit
from epiaudit.auditing.load import paper_from_data
from epiaudit.publish import refresh_index, write_report
from epiaudit.report.pages import render_index
from epiaudit.results import Citation, Finding, Provenance, Report

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(
    not CHROMIUM and not os.environ.get("EPIAUDIT_REQUIRE_BROWSER"),
    reason="chromium is not on PATH",
)
FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
]


# What sticks out of the box that it is in, or scrolls inside its own.
CUT_OFF = """() => [...document.querySelectorAll('body *')]
    .filter(e => !e.closest('svg > *') && e.checkVisibility())
    .filter(e => {
        const box = e.parentElement.closest('.side, .matrix > span, article, body');
        const scrolls = getComputedStyle(e).overflowX != 'visible' && e.scrollWidth > e.clientWidth + 1;
        return scrolls || e.getBoundingClientRect().right > box.getBoundingClientRect().right + 3;
    }).map(e => e.textContent.slice(0, 60))"""
OPEN_ALL = "document.querySelectorAll('details').forEach(d => d.open = true)"


@pytest.fixture
def page():
    assert CHROMIUM
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=FLAGS).new_page()


@pytest.mark.parametrize("paper", ["okoye", "okelo", "omoloye", "atokolo", "ten_compartments"])
def test_a_report_is_short_whole_and_offline(paper, page, tmp_path):
    report, scripts = audited(paper)
    write_report(report, scripts, tmp_path)
    refresh_index(tmp_path)
    assert (tmp_path / f"{paper}.html").stat().st_size < 1_000_000
    requests, complaints = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("console", lambda message: complaints.append(message.text))
    for width in (360, 1280):
        page.set_viewport_size({"width": width, "height": 800})
        page.goto((tmp_path / "index.html").as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        page.goto((tmp_path / f"{paper}.html").as_uri())
        assert page.evaluate("document.documentElement.scrollHeight") < 9000
        assert page.locator("article > details[open]").count() > 0
        assert page.locator("article:not(.refuted) > details[open]").count() == 0
        assert page.locator("article").first.get_attribute("class") == "refuted"
        page.evaluate(OPEN_ALL)
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        assert page.evaluate(CUT_OFF) == []
    assert page.locator("#digest").bounding_box()["height"] < 700
    assert all(url.startswith("file:") for url in requests)
    assert complaints == []

    top, bottom = (
        page.locator("mfrac:visible").first.locator("> *").nth(k).bounding_box() for k in (0, 1)
    )
    assert top["y"] + top["height"] <= bottom["y"]
    assert page.locator(".math code").count() == 0, "a formula fell back to plain text"
    for link in page.locator("a[href$='.py'], a[href$='.md']").all():
        assert (tmp_path / link.get_attribute("href")).is_file()


def test_findings_fold_and_a_long_formula_breaks(page, tmp_path):
    long = " + ".join(f"{k}*beta*gamma" for k in range(2, 40))
    claims = {
        "right": {"kind": "r0", "where": "eq. (1)", "printed": "beta*Lambda/(mu*(gamma + mu))"},
        "long": {"kind": "value", "of": "mu", "printed": f"({long})/(mu + 1)"},
    }
    report = audit(paper_from_data({"paper": {"title": "T"}, "model": SIR, "claims": claims}))
    write_report(report, {}, tmp_path)
    page.set_viewport_size({"width": 360, "height": 800})
    page.goto((tmp_path / "paper.html").as_uri())
    assert page.locator("#claim-long .fraction").first.bounding_box()["height"] > 150
    assert page.evaluate(CUT_OFF) == []
    page.add_style_tag(content=".fraction { white-space: nowrap; max-width: none }")
    assert page.evaluate(CUT_OFF) != [], "the check sees a formula that does not break"

    body = page.locator("#claim-right > details > p").first
    assert not body.is_visible()
    page.click("#claim-right h3")
    assert body.is_visible()
    page.uncheck("#show-confirmed")
    assert (
        page.locator("article.confirmed:visible").count(),
        page.locator("article:visible").count(),
    ) == (0, 1)
    page.goto("about:blank")
    page.goto((tmp_path / "paper.html").as_uri() + "#claim-right")
    assert body.bounding_box()["height"] > 0 and body.evaluate("e => e.checkVisibility()")


def test_an_index_of_hundreds_is_searched_and_sorted(tmp_path):
    reports = [
        Report(
            paper=f"paper_{k}",
            citation=Citation(title="Cholera" if k % 100 == 7 else "Measles", year=2000 + k % 20),
            models={},
            findings=[Finding(id="a", kind="r0", verdict="refuted", summary="")]
            * (k % 7 + (k == 6) * 9),
            provenance=Provenance(versions={}, seed=0, inputs={}, library=""),
        )
        for k in range(500)
    ]
    (tmp_path / "index.html").write_text(render_index(reports))
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=CHROMIUM, args=FLAGS).new_page()
        page.goto((tmp_path / "index.html").as_uri())
        shown = page.locator("#papers tbody tr:visible a")
        page.click("#papers th button:has-text('refuted')")
        assert shown.first.inner_text() == "paper_6"
        page.fill("#search", "2007 cholera")
        assert sorted(shown.all_inner_texts()) == sorted(f"paper_{k}" for k in range(7, 500, 100))
        page.check("#only-refuted")
        assert "paper_7" not in shown.all_inner_texts()
        assert page.locator("#shown").inner_text() == "4 of 500 papers"
