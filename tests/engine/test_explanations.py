import pytest
from support import SIR, finding, judged, run_script

from epiaudit.auditing.load import paper_from_data
from epiaudit.stages import claims_stage


@pytest.mark.parametrize(
    ("printed", "edit"),
    [
        ("beta*Lambda/(mu*(gamma - mu))", "sign"),
        ("beta*Lambda/(gamma*(gamma + mu))", "symbol"),
        ("beta*Lambda/(gamma + mu)", "factor"),
        ("beta*Lambda/(mu*gamma)", "term"),
        ("mu*(gamma + mu)/(beta*Lambda)", "inverted"),
    ],
)
def test_the_planted_edit_is_named(printed, edit):
    (diagnosis,) = finding(SIR, kind="r0", printed=printed).diagnoses
    assert diagnosis.edit == edit
    assert finding(SIR, kind="r0", printed=diagnosis.after).verdict == "confirmed"


def test_a_table_made_with_another_unit():
    # With mu = 0.7: -0.2/0.9 and -1 - 0.7/0.9.
    found = finding(SIR, kind="sensitivity", printed={"gamma": "-0.2222", "mu": "-1.7778"})
    assert "multiplied by" in found.diagnoses[0].text


def test_a_number_that_follows_from_the_papers_own_r0():
    claims = {
        "r0": {"kind": "r0", "printed": "beta*Lambda/(mu*mu)"},
        "value": {"kind": "value", "of": "R0", "printed": "2.0"},
    }
    paper = paper_from_data({"paper": {"title": "T"}, "model": SIR, "claims": claims})
    value = claims_stage(paper).findings[1]
    assert (value.diagnoses[0].root, value.consequence.changes_conclusion) == ("r0", True)


def test_a_theorem_that_lacks_a_condition():
    found = finding(SIR, kind="stability", at="disease_free", printed="stable")
    assert [d.type for d in found.diagnoses] == ["condition"]


def test_a_lyapunov_function_that_grows_has_a_script():
    result = judged(SIR, kind="lyapunov", at="disease_free", when="R0 < 1", printed="I + 9*R")
    code, output = run_script(result.scripts["claim"])
    assert code == 0, output


def test_a_script_fails_once_the_formula_is_mended():
    source = judged(SIR, kind="matrix", of="V", printed=[["gamma"]]).scripts["claim"]
    mended = source.replace("'gamma', 'gamma'", "'gamma + mu', 'gamma + mu'")
    assert (run_script(source)[0], run_script(mended)[0]) == (0, 1)


@pytest.mark.parametrize(
    ("claim", "edit"),
    [
        ({"kind": "r0", "printed": "sqrt(beta*Lambda/(mu*(gamma - mu)))"}, "sign"),
        ({"kind": "r0", "printed": "beta*mu/Lambda/(gamma + mu)"}, "inverted"),
        (
            {"kind": "eigenvalues", "at": "disease_free", "printed": ["beta*Lambda/mu - gamma"]},
            "term",
        ),
        ({"kind": "bounded", "printed": "S + I + R <= Lambda/gamma"}, "symbol"),
        (
            {"kind": "stability", "at": "disease_free", "when": "R0 > 1", "printed": "stable"},
            "inequality",
        ),
        # R0 is 0.002·10/(0.1·0.3) = 0.6667.
        ({"kind": "value", "of": "R0", "printed": "0.6267"}, "digit"),
        ({"kind": "value", "of": "R0", "printed": "0.6676"}, "digit"),
        ({"kind": "value", "of": "R0", "printed": "0.5187"}, None),
    ],
)
def test_edits_in_other_kinds_of_claim(claim, edit):
    found = finding(SIR, **claim)
    assert found.verdict == "refuted"
    assert [diagnosis.edit for diagnosis in found.diagnoses] == [edit] * bool(edit)
