"""Expected values follow from closed forms: this SIR has S0 = 100 and R0 = 0.2/0.3."""

import pytest
from support import SIR, finding, judged, run_script, sir

from epiaudit.errors import InputError

DFE, ENDEMIC = {"at": "disease_free"}, {"at": "endemic"}
CASES = [
    ("r0", {}, "beta*Lambda/(mu*(gamma + mu))", "beta*Lambda/(mu*gamma)"),
    ("r0", {}, "(beta*Lambda/mu + 1)/(gamma + mu + 1)", "1.0001*beta*Lambda/(mu*(gamma + mu))"),
    ("value", {"of": "R0"}, "0.667", "0.668"),
    ("value", {"of": "R0"}, "0.66", "0.65"),
    ("value", {"of": "S", "with": {"beta": "0.006"}, **ENDEMIC}, "50.0", "50.1"),
    ("equilibrium", DFE, {"S": "100", "R": "0"}, {"R": "1"}),
    ("equilibrium", ENDEMIC, {"I": "mu*(R0 - 1)/beta"}, {"R": "gamma*I/(gamma + mu)"}),
    ("matrix", {"of": "V"}, [["gamma + mu"]], [["gamma"]]),
    ("eigenvalues", DFE, ["-mu", "-mu"], ["-mu", "-mu", "-mu"]),
    ("eigenvalues", {"with": {"beta": "0.001"}, **DFE}, ["-0.20", "-0.10"], ["-0.20", "-0.20"]),
    (
        "eigenvalues",
        {"with": {"beta": "0.006"}, **ENDEMIC},
        ["-0.10 + 0.141*sqrt(-1)"],
        ["-0.10 + 0.151*sqrt(-1)"],
    ),
    ("polynomial", {"variable": "x", **DFE}, "(x + mu)^2", "(x + mu)*(x + gamma)"),
    (
        "polynomial",
        {"variable": "x", "with": {"beta": "0.006"}, **ENDEMIC},
        "x^2 + 0.20*x + 0.030",
        "x^2 + 0.20*x + 0.040",
    ),
    ("relation", {}, "ddt(S + I + R) <= Lambda", "ddt(S + I + R) >= 0"),
    ("relation", {"when": "R0 = 1"}, "beta*Lambda = mu*(gamma + mu)", "beta*Lambda = mu"),
    ("sensitivity", {}, {"beta": "1", "gamma": "-0.667"}, {"gamma": "-1"}),
    ("ranking", {}, ["mu", "beta", "Lambda"], ["beta", "mu"]),
    ("stability", {"when": "R0 < 1", **DFE}, "stable", "unstable"),
    ("stability", {"when": "R0 > 1", **ENDEMIC}, "stable", "unstable"),
    ("existence", {"when": "R0 > 1"}, "unique", "none"),
    ("bounded", {}, "S + I + R <= Lambda/mu", "S + I + R <= Lambda/(mu + gamma)"),
    (
        "solution",
        {"without_disease": True},
        {"R": "R_start*exp(-mu*t)"},
        {"R": "R_start*exp(mu*t)"},
    ),
]


@pytest.mark.parametrize(("kind", "keys", "right", "wrong"), CASES)
def test_right_is_confirmed_and_wrong_has_a_witness(kind, keys, right, wrong):
    assert finding(SIR, kind=kind, printed=right, **keys).verdict == "confirmed"
    result = judged(SIR, kind=kind, printed=wrong, **keys)
    (refuted,) = result.findings
    code, output = run_script(result.scripts["claim"])
    assert code == 0, output
    assert refuted.verdict == "refuted"
    assert refuted.witness


@pytest.mark.parametrize(
    ("values", "claim", "verdict"),
    [
        ({"gamma": ["0.2", "0.4"]}, {"printed": "0.40"}, "confirmed"),
        ({"gamma": ["0.2", "0.4"]}, {"printed": "0.50"}, "refuted"),
        ({"gamma": "0.200"}, {"printed": "0.6673"}, "supported"),
        ({"gamma": "0.2"}, {"printed": "0.6673"}, "refuted"),
        ({"gamma": None}, {"printed": "0.50"}, "undecided"),
        ({"gamma": None}, {"printed": "2.50"}, "refuted"),
        ({}, {"printed": "6.67", "readings": ["0.667"]}, "confirmed"),
        ({}, {"illegible": "a smudge"}, "undecided"),
    ],
)
def test_rules_on_numbers(values, claim, verdict):
    assert finding(sir(**values), kind="value", of="R0", **claim).verdict == verdict


def test_a_constant_loss_breaks_positivity():
    harvested = SIR | {"equations": SIR["equations"] | {"R": "gamma*I - mu"}}
    assert finding(SIR, kind="positivity").verdict == "confirmed"
    assert finding(harvested, kind="positivity").witness["R"] == "0"


SWEEP = {"kind": "trend", "measure": "peak", "parameter": "beta", "until": "50"}


@pytest.mark.parametrize(
    ("printed", "verdict"), [("increases", "supported"), ("decreases", "refuted")]
)
def test_more_contact_raises_the_peak(printed, verdict):
    assert finding(SIR, of="I", over=["0.005", "0.01"], printed=printed, **SWEEP).verdict == verdict


@pytest.mark.parametrize(
    ("when", "verdict"),
    [([], "refuted"), ("R0 > 1", "supported"), ("R0 < 1", "refuted"), ("R0 > 9", "undecided")],
)
def test_a_trend_is_judged_only_where_its_conditions_hold(when, verdict):
    # This parabola is least at beta = 0.003, which is where R0 = 1.
    keys = SWEEP | {"of": "(beta - 0.003)^2", "over": ["0.001", "0.007"], "when": when}
    assert finding(SIR, printed="increases", **keys).verdict == verdict


@pytest.mark.parametrize("until", ["0", "-1"])
@pytest.mark.parametrize(
    "claim",
    [
        SWEEP | {"over": ["0.005", "0.01"], "printed": "increases"},
        {"kind": "simulation", "measure": "final", "printed": "1.5"},
        {"kind": "curve", "printed": "falls"},
        {"kind": "prcc", "printed": {"beta": "0.9"}},
    ],
    ids=lambda claim: claim["kind"],
)
def test_a_simulation_must_end_after_it_starts(claim, until):
    with pytest.raises(InputError, match="until must be above 0"):
        finding(SIR, **claim | {"of": "I", "until": until})


@pytest.mark.parametrize(
    ("claim", "cause"),
    [
        ({"kind": "eigenvalues", "printed": [], **DFE}, "at least one entry"),
        ({"kind": "sensitivity", "printed": {"beta": "1"}, "readings": [{}]}, "at least one entry"),
        ({"kind": "final_size", "printed": "S_end < 1"}, "one equation"),
        ({"kind": "final_size", "printed": "S_end = 1", "readings": ["S_end < 1"]}, "one equation"),
    ],
)
def test_a_reading_of_the_wrong_form_is_an_input_error(claim, cause):
    with pytest.raises(InputError, match=cause):
        finding(SIR, **claim)


def test_a_simulated_value_that_is_printed_as_an_unvalued_name_is_undecided():
    found = finding(sir(q=None), kind="simulation", of="I", measure="final", until="5", printed="q")
    assert found.verdict == "undecided"
    assert "depends on q" in found.summary


def test_a_solution_whose_start_was_only_searched_is_not_confirmed():
    # The rate is right for any constant factor. The start is wrong once mu is above 10^30.
    printed = {"R": "R_start*min(1, 10^30/mu)*exp(-mu*t)"}
    found = finding(SIR, kind="solution", without_disease=True, printed=printed)
    assert found.verdict == "supported"


@pytest.mark.parametrize(
    ("states", "printed", "verdict"),
    [
        ("SIR", "x + 0.100", "confirmed"),
        ("SIR", "x + 0.150", "refuted"),
        ("SIR", "x^2 + 0.250*x + 0.0150", "refuted"),
        ("SI", "x + 0.150", "undecided"),
    ],
)
def test_the_real_part_of_a_complex_root_gives_no_factor(states, printed, verdict):
    # At R0 = 3, S and I give x^2 + 0.3·x + 0.06, with roots -0.15 ± 0.194i, and R gives x + 0.1.
    equations = {state: SIR["equations"][state] for state in states}
    model = {"equations": equations, "parameters": sir(beta="0.009")["parameters"]}
    found = finding(model, kind="polynomial", variable="x", printed=printed, **ENDEMIC)
    assert found.verdict == verdict


def test_a_claim_out_of_budget_is_undecided(monkeypatch):
    def stall(*_):
        while True:
            pass

    monkeypatch.setenv("EPIAUDIT_BUDGET", "0.05")
    monkeypatch.setattr("epiaudit.claims.value.ValueClaim.judge", stall)
    found = finding(SIR, kind="value", of="R0", printed="1")
    assert (found.verdict, "budget" in found.summary) == ("undecided", True)
