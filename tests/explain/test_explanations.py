import pytest
from support import ROOT, SIR, finding, judged, run_script, sir

from epiaudit import audit
from epiaudit.auditing.load import load_paper, paper_from_data
from epiaudit.stages import claims_stage


def findings(model, **claims):
    paper = paper_from_data({"paper": {"title": "T"}, "model": model, "claims": claims})
    return {found.id: found for found in claims_stage(paper).findings}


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
    value = findings(
        SIR,
        r0={"kind": "r0", "printed": "beta*Lambda/(mu*mu)"},
        value={"kind": "value", "of": "R0", "printed": "2.0"},
    )["value"]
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


def case_file(name):
    paper = load_paper(ROOT / f"tests/auditing/cases/{name}.yaml")
    return {found.id: found for found in claims_stage(paper).findings}


def test_an_edit_names_the_part_that_it_changes():
    found = case_file("diagnosis_backwards")
    assert (
        found["level"].diagnoses[0].text
        == "The formula is right once the whole is multiplied by X."
    )
    assert found["total"].diagnoses[0].text == "The formula is right once Z is taken from T."


def test_what_chance_would_fit_is_not_offered():
    found = case_file("coincident_unit")["number"]
    assert (found.verdict, found.diagnoses) == ("refuted", ())


def test_an_inherited_number_may_miss_in_its_last_digit():
    assert case_file("inherited_last_digit")["last_digit"].diagnoses[0].root == "r0"


def test_the_claims_own_values_are_not_far():
    assert "far from" not in case_file("with_called_far")["example"].summary


@pytest.mark.parametrize(
    "claim",
    [
        # -mu occurs twice, and is listed twice already.
        {"kind": "eigenvalues", "at": "disease_free", "printed": ["-mu", "-mu", "-gamma"]},
        # One component has a sign slip, and the other is beyond one edit.
        {
            "kind": "equilibrium",
            "at": "disease_free",
            "printed": {"S": "-Lambda/mu", "R": "beta/gamma"},
        },
        {"kind": "relation", "printed": "diff(ddt(R), S) = gamma"},
    ],
)
def test_no_edit_is_offered_unless_the_whole_claim_then_holds(claim):
    found = finding(SIR, **claim)
    assert (found.verdict, found.diagnoses) == ("refuted", ())


def test_a_slip_in_the_equations_is_found_without_an_amended_model():
    model = SIR | {"equations": SIR["equations"] | {"R": "gamma*R - mu*R"}}
    found = finding(model, kind="bounded")
    assert "has $gamma*R$ where $gamma*I$ belongs" in found.diagnoses[-1].cause


def test_a_force_of_infection_held_constant():
    equations = {"S": "Lambda - f*S - mu*S", "I": "f*S - mu*I"}
    model = {"equations": equations, "define": {"f": "beta*I"}, "parameters": SIR["parameters"]}
    found = finding(model, kind="matrix", of="jacobian", printed=[["-f - mu", "0"], ["f", "-mu"]])
    assert found.diagnoses[0].type == "held"


def test_a_witness_changes_one_value_by_little():
    # R0 = 2/3, so one value must move by a factor of more than 1.5, or mu by 1.37.
    moved = finding(SIR, kind="stability", at="disease_free", printed="stable").distance
    assert (len(moved.changes), 1.36 < moved.factor < 1.6, moved.is_far) == (1, True, False)


@pytest.mark.parametrize("values", [SIR["parameters"], dict.fromkeys(SIR["parameters"])])
def test_a_wrong_r0_changes_a_conclusion_with_or_without_values(values):
    found = findings(
        SIR | {"parameters": values},
        r0={"kind": "r0", "printed": "beta*Lambda/(3*mu*(gamma + mu))"},
        theorem={"kind": "stability", "at": "disease_free", "when": "R0 < 1", "printed": "stable"},
    )
    assert found["r0"].consequence.changes_conclusion
    assert (found["theorem"].verdict, found["theorem"].with_printed_r0) == ("confirmed", "refuted")
    assert (
        found["theorem"].statement == "If $R0 < 1$, the disease-free equilibrium is locally stable."
    )


def test_a_backward_bifurcation_nearby_is_not_called_far():
    # With a = 0.07 and beta = 0.00063, R0 is 0.984 and there are two endemic points.
    equations = {"S": "10 - beta*S*I - 0.02*S", "I": "beta*S*I - 0.12*I - 0.2*I/(1 + a*I)"}
    found = findings(
        {"equations": equations, "parameters": {"beta": "0.001", "a": "0.01"}},
        none={"kind": "existence", "when": "R0 < 1", "printed": "none"},
        direction={"kind": "bifurcation", "printed": "forward"},
    )
    assert [f.distance.factor <= 10 for f in found.values()] == [True, True]


def test_a_theorem_that_fails_with_the_papers_r0_is_not_confirmed_as_printed():
    claims = {
        "r0": {"kind": "r0", "printed": "beta*mu/(mu*(gamma + mu))"},
        "theorem": {
            "kind": "stability",
            "at": "disease_free",
            "when": "R0 < 1",
            "printed": "stable",
        },
    }
    report = audit(paper_from_data({"paper": {"title": "T"}, "model": SIR, "claims": claims}))
    assert "1 holds only with the derived $R0$ and 1 is refuted" in report.digest.holds


def test_a_value_of_r0_changes_sides_only_under_every_reading():
    found = finding(sir(beta=["0.002", "0.02"]), kind="value", of="R0", printed="6.76")
    assert (found.verdict, found.consequence.changes_conclusion) == ("refuted", False)
