"""The pages in headless Chromium."""

import os
import shutil

import pytest
from playwright.sync_api import sync_playwright
from support import ROOT

from epiaudit.cli import main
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


@pytest.mark.parametrize("paper", ["okoye", "okelo", "omoloye", "atokolo", "ten_compartments"])
def test_a_report_reads_on_a_phone_and_offline(paper, tmp_path):
    assert CHROMIUM
    assert main(["check", str(ROOT / f"checks/{paper}.yaml"), "--out", str(tmp_path)]) == 1
    assert (tmp_path / f"{paper}.html").stat().st_size < 1_000_000
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=CHROMIUM, args=FLAGS).new_page()
        requests, complaints = [], []
        page.on("request", lambda request: requests.append(request.url))
        page.on("console", lambda message: complaints.append(message.text))
        for name in ("index", paper):
            page.goto((tmp_path / f"{name}.html").as_uri())
            page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
            for width in (360, 1200):
                page.set_viewport_size({"width": width, "height": 800})
                assert page.evaluate("document.documentElement.scrollWidth") <= width
        assert all(url.startswith("file:") for url in requests)
        assert complaints == []

        top, bottom = (
            page.locator("mfrac").first.locator("> *").nth(k).bounding_box() for k in (0, 1)
        )
        assert top["y"] + top["height"] <= bottom["y"]
        assert page.locator("mtext").count() == 0, "a formula fell back to plain text"
        for link in page.locator("a[href$='.py']").all():
            assert (tmp_path / link.get_attribute("href")).is_file()

        page.uncheck("#show-confirmed")
        assert page.locator("article.confirmed:visible").count() == 0
        assert page.locator("article.refuted:visible").count() > 0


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
