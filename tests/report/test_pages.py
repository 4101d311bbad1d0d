import re

import pytest
from support import SIR, finding

from epiaudit import audit
from epiaudit.auditing.load import paper_from_data
from epiaudit.report.mathematics import math
from epiaudit.report.pages import findings_csv, render_index, render_page
from epiaudit.report.pictures import picture
from epiaudit.report.prose import in_letters, svg_formula
from epiaudit.results import LineFigure, PlaneFigure, Series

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


def test_dashes_mark_the_unstable_branch_and_axes_have_ticks():
    lines = [
        Series(label="endemic, unstable", x=(0, 1), y=(0, 1), style="dashed"),
        Series(label="endemic, stable", x=(0, 1), y=(1, 2)),
    ]
    svg = picture(LineFigure(caption="", x_label="R0", y_label="", series=lines))
    assert len(re.findall("stroke-dasharray", svg)) == 2, "one line, and its sample in the legend"
    assert all(line.label in svg for line in lines)
    assert all(f">{tick}<" in svg for tick in ("0.5", "1.5", "2"))
    assert '>R</tspan><tspan class="symbol below" dy="0.25em">0<' in svg


def test_a_small_leading_eigenvalue_is_drawn_clear_of_the_axis():
    svg = picture(PlaneFigure(caption="", derived=((-100, 0), (-1, 0), (1e-5, 0))))
    ticks = {
        text: float(x) for x, text in re.findall(r'<text[^>]* x="([\d.]+)"[^>]*>([^<]*)<', svg)
    }
    assert ticks["10⁻⁵"] - max(map(float, re.findall(r' x="([\d.]+)"[^>]*>0<', svg))) > 15
    assert "leading: 10⁻⁵" in svg


def test_the_diagram_follows_the_flow_and_has_its_rates():
    equations = {"S": "L - b*S*I", "A": "(1 - p)*b*S*I - g*A", "I": "p*b*S*I - g*I", "B": "x*I - B"}
    report = audit(paper_from_data({"equations": equations, "parameters": dict.fromkeys("Lbpgx")}))
    figure = report.models["paper"].figures[0]
    arrows = {(f.source, f.target): (f.rate, f.is_transfer) for f in figure.flows}
    assert set(arrows) == {
        (None, "S"),
        ("S", "A"),
        ("S", "I"),
        ("A", None),
        ("I", None),
        ("I", "B"),
        ("B", None),
    }
    assert (arrows["S", "I"], arrows["I", "B"]) == (("b*p*I*S", True), ("x*I", False))
    corners = re.findall(r'<rect class="node[^"]*" x="([\d.]+)" y="([\d.]+)"', picture(figure))
    (s, _, i, b) = [tuple(map(float, corner)) for corner in corners]
    assert any(s[axis] < i[axis] < b[axis] for axis in (0, 1))


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("A gain of beta_H*A is a fault.", "A gain of β_H·A is a fault."),
        ("A gains mu (eq. (3)), as R0 <= 1.", "A gains μ (eq. (3)), as R₀ ≤ 1."),
        ("It costs $5, or $6.", "It costs $5, or $6."),
    ],
)
def test_symbols_are_found_in_prose(text, shown):
    assert in_letters(text, {"A", "a"}) == shown


@pytest.mark.parametrize(("power", "shown"), [("12", "¹²"), ("12.5", "^12.5")])
def test_only_a_whole_power_is_raised_in_a_label(power, shown):
    assert svg_formula(f"I^{power}").endswith(f">{shown}")


def test_a_witness_far_from_the_papers_values_is_said_to_be():
    far, near = (finding(SIR, kind="relation", printed=f"gamma < {n}") for n in ("1000", "0.1"))
    assert "far from the paper's values (" in far.summary
    assert (near.verdict, "far from" in near.summary) == ("refuted", False)


def test_a_corrected_reading_is_counted_apart_with_its_change_marked():
    claim = {
        "kind": "r0",
        "printed": "beta*Lambda/(mu*(gamma + beta))",
        "readings": ["beta*Lambda/(mu*(gamma + mu))"],
    }
    report = audit(paper_from_data({"paper": {"title": "T"}, "model": SIR, "claims": {"a": claim}}))
    (found,) = report.findings
    (change,) = found.corrections
    assert (found.verdict, change.after[slice(*change.after_span)]) == ("confirmed", "mu")
    assert "1 holds only under a corrected reading" in report.digest.holds
    assert 'class="verdict confirmed"' not in render_page(report).split("<h2>The model")[0]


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


@pytest.mark.parametrize(
    ("text", "brackets"), [("a/b*c", 1), ("a*b/c", 0), ("a/2e-3", 1), ("2e-3^2", 1)]
)
def test_a_formula_in_a_line_keeps_its_meaning(text, brackets):
    assert math(text, is_inline=True).count(">(<") == brackets


def test_a_switched_flow_is_drawn():
    equations = SIR["equations"] | {
        "S": "Lambda - beta*S*I - mu*S - c*S",
        "R": "gamma*I - mu*R + c*S",
    }
    model = SIR | {"equations": equations, "define": {"c": "piecewise(mu, 5 < t < 9, 0)"}}
    flows = audit(paper_from_data(model)).models["paper"].figures[0].flows
    assert {
        (f.source, f.target): f.rate for f in flows if f.target in (None, "R") and f.source == "S"
    }.keys() == {("S", "R"), ("S", None)}
    assert not any("piecewise" in flow.rate for flow in flows)


def test_rounding_noise_in_an_eigenvalue_is_not_drawn():
    spectrum = ((-0.0638, -3e-272), (-1.94, 0.0888), (-1.94, -0.0888))
    drawn = picture(PlaneFigure(caption="Eigenvalues", derived=spectrum))
    assert "leading: −0.0638<" in drawn
