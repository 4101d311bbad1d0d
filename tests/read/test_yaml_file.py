"""Ordinary ways to type YAML that its parser, or the formulas' grammar, would take for something else."""

import pytest
import sympy as sp

from epiaudit.auditing.load import load_paper
from epiaudit.errors import InputError
from epiaudit.model import symbol

MODEL = """model:
  equations: {S: -beta*S*I, I: beta*S*I - (nu + u + tau + au)*I}
  parameters: {beta: 1, nu: 1, u: 1, tau: 1, au: 1}
"""


def paper(folder, claim="{kind: positivity}", head="paper: {title: T}\n" + MODEL):
    (path := folder / "p.yaml").write_text(f"{head}claims:\n  c: {claim}\n", encoding="utf-8")
    return load_paper(path)


def printed(folder, text):
    return paper(folder, f"\n    kind: r0\n    printed: {text}").claims["c"].printed.expr


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r'"\nu + u"', symbol("nu") + symbol("u")),
        (r'"\tau"', symbol("tau")),
        (r'"\frac{\beta}{\\nu}"', symbol("beta") / symbol("nu")),
        (r'"beta\n + u"', symbol("beta") + symbol("u")),
        ("1.2×10−3", sp.Rational(12, 10000)),
        ("1.2×10−3*u", sp.Rational(12, 10000) * symbol("u")),
        ("5.10^-4", sp.Rational(1, 2000)),
        ("0·25", sp.Rational(1, 4)),
        ("2·5", sp.Rational(5, 2)),
        ("1/(70·365)", sp.Rational(1, 25550)),
        ("0.5(1 - 0.2)", sp.Rational(2, 5)),
    ],
)
def test_a_formula_means_what_its_author_saw(tmp_path, text, expected):
    assert printed(tmp_path, text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "1.2×10⁻³ [12]",
        "0.2 [12] [13]",
        "beta*u  (2)",
        "1/5 – 1/14",
        "1.2×106",
        "0.2 [12]",
        "0.2 (0.05)",
        "2.5 (1.9-3.1)",
        "0.1–0.5",
        "1/5–1/14",
    ],
)
def test_a_remark_or_a_range_is_no_arithmetic(tmp_path, text):
    with pytest.raises(InputError, match="looks like"):
        printed(tmp_path, text)
    with pytest.raises(InputError, match="looks like"):
        paper(tmp_path, head="paper: {title: T}\n" + MODEL.replace("beta: 1", f"beta: '{text}'"))


@pytest.mark.parametrize("text", ["1/5 - 1/14", "1/5-1/14", "1.2*10-3", "0.2²", "1/70×365"])
def test_arithmetic_that_could_be_something_else_has_a_note(tmp_path, text):
    found = paper(tmp_path, head="paper: {title: T}\n" + MODEL.replace("beta: 1", f"beta: {text}"))
    assert f"beta = {text} is worked out as" in found.models["p"].notes[0]


@pytest.mark.parametrize(
    ("claim", "cause"),
    [
        ("{kind: positivity, when: u > 1, nu > 1}", "unknown key 'nu > 1'"),
        ("{kind: positivity, where: Theorem 2, when:u>1}", "unknown key"),
        ("\n    kind: positivity\n    when:\n      u < 1\n      nu > u", "run into one"),
        ("\n    kind: positivity\n    when: ! u > 1", "YAML drops"),
        ("{kind: eigenvalues, at: disease_free, printed: [-0,5]}", "splits -0,5"),
        ("{kind: positivity, with: {u: [0,5, 0,7]}}", "splits 0,5"),
        (r'{kind: r0, printed: "\gamma"}', "single quotes"),
    ],
)
def test_what_yaml_would_drop_or_split_is_refused(tmp_path, claim, cause):
    with pytest.raises(InputError, match=cause):
        paper(tmp_path, claim)


def test_prose_keeps_its_commas_backslashes_and_line_breaks(tmp_path):
    text = r'{kind: positivity, where: Table 2, row 3, says: "of \nu", note: "one\nunder"}'
    claim = paper(tmp_path, text).claims["c"]
    assert (claim.where, claim.says, claim.note) == ("Table 2, row 3", r"of \nu", "one\nunder")


def test_one_item_needs_no_list(tmp_path):
    head = f"paper: {{title: T, authors: A. Name}}\n{MODEL}  infected: I\n  population: S, I\n"
    found = paper(tmp_path, head=head)
    assert found.citation.authors == ("A. Name",)
    assert (found.models["p"].infected, len(found.models["p"].population)) == ((symbol("I"),), 2)


def test_the_first_of_several_merged_mappings_wins(tmp_path):
    claim = "{<<: [{kind: positivity, where: first}, {where: second, says: kept}]}"
    found = paper(tmp_path, claim).claims["c"]
    assert (found.where, found.says) == ("first", "kept")


def test_two_models_of_one_name_stay_apart(tmp_path):
    for folder, value in (("a", 1), ("b", 2)):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "m.yaml").write_text(f"equations: {{I: -{value}*I}}")
    found = paper(tmp_path, "{kind: positivity, model: b/m}", "paper: {title: T}\nmodel: a/m\n")
    assert found.models[found.claims["c"].model].equations[symbol("I")] == -2 * symbol("I")
