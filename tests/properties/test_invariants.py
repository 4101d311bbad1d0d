import re
from fractions import Fraction

import pytest
from support import SIR, VIRUS

from epiaudit.auditing.load import paper_from_data
from epiaudit.errors import InputError
from epiaudit.properties.search import falsify
from epiaudit.properties.stage import properties_stage
from epiaudit.settings import Settings
from epiaudit.summary import bare_case


def invariants(**equations):
    return invariants_of(SIR | {"equations": SIR["equations"] | equations})


def invariants_of(model):
    paper = paper_from_data(model)
    return {found.name: found for found in properties_stage(paper).invariants["paper"]}


def test_sir_keeps_all_four_with_proofs_and_draws():
    found = invariants().values()
    assert [i.verdict for i in found] == ["confirmed"] * 4
    assert all(i.examples > 20 for i in found)


@pytest.mark.parametrize(
    ("rate", "broken"),
    [
        ("gamma*I - mu", "positivity"),
        ("gamma*R - mu*R", "boundedness"),
        ("gamma*I + beta*I - mu*R", "mass_balance"),
        ("gamma*R - mu*R", "threshold"),
    ],
)
def test_a_planted_fault_is_found(rate, broken):
    assert invariants(R=rate)[broken].verdict == "refuted"


def test_a_stray_gain_is_seen_beside_standard_incidence():
    force = "beta*S*I/(S + I + R)"
    rates = {"S": f"Lambda - {force} - mu*S", "I": f"{force} - mu*I", "R": "gamma*I - mu*R"}
    assert invariants(**rates)["mass_balance"].verdict == "refuted"


def test_a_failure_shrinks_to_round_numbers():
    witness = invariants(R="gamma*I - mu")["positivity"].witness
    # gamma·I < mu fails with all values at 1, so one of them has to differ, and one is enough.
    assert sum(value != "1" for value in witness.values()) == 1


def model(**equations):
    names = set(re.findall(r"\b[a-zA-Z]\w*\b(?!\()", " ".join(equations.values())))
    return {"equations": equations, "parameters": dict.fromkeys(sorted(names - {"t", *equations}))}


@pytest.mark.parametrize(
    ("extra", "broken", "is_late"),
    [
        ("- piecewise(1, 31 < t < 32, 0)", "positivity", lambda t: 31 < t < 32),
        ("+ piecewise(I, t > 40, 0)", "mass_balance", lambda t: t > 40),
        ("+ t*I", "mass_balance", lambda t: t > 0),
    ],
)
def test_a_fault_that_starts_later_is_found(extra, broken, is_late):
    found = invariants(R=f"gamma*I - mu*R {extra}")[broken]
    assert (found.verdict, found.method[:6]) == ("refuted", "Shrunk")
    assert is_late(Fraction(found.witness["t"]))


def test_the_settings_choose_how_many_draws_and_which():
    def run(**settings):
        with Settings(**settings).applied():
            return invariants(R="gamma*I - mu*R - piecewise(1, I > 100, 0)")

    assert run(examples=7)["boundedness"].examples == 7
    tested = [run(seed=seed)["positivity"].examples for seed in (1, 1, 2, 3)]
    assert tested[0] == tested[1] and len(set(tested)) > 1


CHOLERA = {"S": "L - b*S*B/(K + B) - m*S", "I": "b*S*B/(K + B) - (g + m)*I", "R": "g*I - m*R"}
TWO_STAGES = {"S": "L - (a*H + b*B)*S - m*S", "I": "(a*H + b*B)*S - (g + m)*I", "R": "g*I - m*R"}
CELLS = {"x": "L - d*x - b*x*v", "y": "b*x*v - a*y"}


@pytest.mark.parametrize(
    ("data", "total"),
    [
        (model(**CHOLERA, B="x*I - d*B"), "S + I + R"),
        (model(**CHOLERA, B="x*I + r*B*(1 - B/C) - d*B"), "S + I + R"),
        (model(**TWO_STAGES, H="x*I - c*H", B="c*H - d*B"), "S + I + R"),
        (model(**CELLS, v="n*a*y - u*v"), "x + y"),
        (model(**CELLS, v="k*y - u*v - b*x*v"), "x + y"),
        (VIRUS, "x + y"),
        (model(S="L - b*S*I/(1 + M) - m*S", I="b*S*I/(1 + M) - m*I", M="k*I - d*M"), "S + I"),
    ],
)
def test_what_hosts_only_produce_is_not_counted(data, total):
    found = invariants_of(data)["mass_balance"]
    assert found.verdict == "confirmed"
    assert f"inferred to be {total}," in found.summary


@pytest.mark.parametrize(
    "data",
    [
        model(**CHOLERA | {"R": "2*g*I - m*R"}, B="x*I - d*B"),
        model(**CHOLERA, B="x*I - d*B") | {"population": ["S", "I", "R", "B"]},
        model(S="L + b*S*I - m*S", I="b*S*I - m*I"),
        model(S="L - b*S*I - m*S + w*R", I="b*S*I - (g + m)*I", R="g*I - m*R"),
        model(S="L - b*S*I - m*S", V="v*S - e*V*I - m*V", I="b*S*I + e*V*I - m*I"),
        model(S="-b*S*I", I="b*S*I - g*I", R="2*g*I"),
        model(S="-b*S*I", I="2*b*S*I - g*I", R="g*I"),
        model(S="-b*S*I", I="b*S*I", R="g*I") | {"population": ["S", "I", "R"]},
        model(S="-b*S*I", E="b*S*I", I="k*E - g*I", R="g*I"),
        # E never loses what I gains, but I dies as hosts do.
        model(S="L - b*S*I - m*S", E="b*S*I - m*E", I="k*E - m*I"),
        model(S="L - b*S*I/(S + E + I) - m*S", E="b*S*I/(S + E + I) - m*E", I="k*E - d*I"),
    ],
)
def test_the_inference_hides_no_fault(data):
    assert invariants_of(data)["mass_balance"].verdict == "refuted"


@pytest.mark.parametrize(
    "data",
    [
        model(
            M="n*R - (d + m)*M",
            S="n*(S + I) + d*M - b*S*I - m*S",
            I="b*S*I - (g + m)*I",
            R="g*I - m*R",
        ),
        model(J="n*S - (a + m)*J", S="a*J - b*S*I - m*S", I="b*S*I - (g + m)*I"),
        model(S="L - b*S*I - m*S", I="b*S*I + p*n*I - (g + m)*I"),
    ],
)
def test_births_are_recruitment_and_are_said_to_be(data):
    found = invariants_of(data)["mass_balance"]
    assert (found.verdict, "Taken for recruitment" in found.assumptions[0]) == ("confirmed", True)


def test_a_class_without_an_equation_is_no_nowhere():
    ross = model(x="a*y*(1 - x) - r*x", y="c*x*(1 - y) - m*y")
    assert invariants_of(ross)["mass_balance"].verdict == "confirmed"


def test_a_trajectory_that_dies_out_is_no_fault_of_the_engine():
    # The total's rate is -m·S - m·I less a positive fraction, which is 0/0 in floats at the end.
    data = model(S="-b*S*I - m*S", I="b*S*I - m*I - g*I^3/(S^2 + I^2)")
    assert invariants_of(data)["mass_balance"].verdict == "confirmed"


def test_a_draw_without_a_real_equilibrium_is_passed_over():
    # Without disease S rests where r = c·S/(1 + S²), which is complex unless c >= 2·r.
    data = model(S="r*S - b*S*I - c*S^2/(1 + S^2)", I="b*S*I - m*I")
    assert invariants_of(data)["threshold"].examples > 0


def test_a_draw_with_a_complex_rate_is_passed_over():
    # Where the root is real, it is a loss of I that R gains only half of.
    found = invariants(I="beta*S*I - mu*I - 2*I*sqrt(1 - I)", R="I*sqrt(1 - I) - mu*R")
    assert {found[name].verdict for name in ("positivity", "mass_balance")} <= {
        "confirmed",
        "supported",
    }


@pytest.mark.parametrize(("beyond", "witness"), [(False, None), (None, None), (True, 2000)])
def test_every_example_is_tested_whether_draws_pass_or_are_rejected(beyond, witness):
    case = bare_case(paper_from_data(SIR).models["paper"])
    susceptible = case.model.states[0]
    found, tested = falsify(case, lambda point: beyond if point[susceptible] > 1000 else False)
    assert (found and found[susceptible]) == witness
    assert found or tested == Settings().examples


def stated(invariant):
    return invariants_of(SIR | {"define": {"N": "S + I + R"}, "invariants": {"own": invariant}})[
        "own"
    ]


@pytest.mark.parametrize(
    "invariant",
    [
        "ddt(N) = Lambda - mu*N",
        "ddt(I) <= beta*S*I",
        "N <= Lambda/mu",
        "N = Lambda/mu",
        "I <= N",
        ["S <= Lambda/mu", "N <= 2*Lambda/mu"],
        "diff(R0, gamma) < 0",
        {"holds": "ddt(I) < 0", "when": ["R0 < 1", "S < Lambda/mu"]},
    ],
)
def test_a_true_stated_invariant_is_proved(invariant):
    assert stated(invariant).verdict == "confirmed"


@pytest.mark.parametrize(
    ("invariant", "is_witness"),
    [
        ("ddt(N) = 0", lambda v: v["Lambda"] != v["mu"] * (v["S"] + v["I"] + v["R"])),
        ("ddt(I) <= 0", lambda v: v["beta"] * v["S"] > v["gamma"] + v["mu"]),
        ("I <= 10", lambda v: v["I"] == 10 and v["beta"] * v["S"] > v["gamma"] + v["mu"]),
        ("R <= t", lambda v: v["R"] == v["t"] and v["gamma"] * v["I"] - v["mu"] * v["R"] > 1),
        (
            "I*R <= 1",
            lambda v: (
                v["I"] * v["R"] == 1
                and v["gamma"] * v["I"] ** 2 + v["beta"] * v["S"] > v["gamma"] + 2 * v["mu"]
            ),
        ),
        (
            "I^2 <= 2",
            lambda v: abs(v["I"] ** 2 - 2) < 1e-40 and v["beta"] * v["S"] > v["gamma"] + v["mu"],
        ),
    ],
)
def test_a_false_one_has_a_shrunk_witness(invariant, is_witness):
    found = stated(invariant)
    assert (found.verdict, found.method[:6]) == ("refuted", "Shrunk")
    assert is_witness({name: Fraction(value) for name, value in found.witness.items()})
    assert sum(value != "1" for value in found.witness.values()) <= 3


def test_a_stated_invariant_about_nothing_is_undecided():
    assert stated("N <= -1").verdict == "undecided"
    assert stated({"holds": "ddt(I) <= 0", "when": "mu < 0"}).verdict == "undecided"


def test_a_start_outside_the_region_is_pointed_out():
    data = SIR | {
        "initial": {"S": "500", "I": "1", "R": "0"},
        "invariants": {"own": "S <= Lambda/mu"},
    }
    assert "own start does not meet it" in invariants_of(data)["own"].summary


@pytest.mark.parametrize("given", [{"positivity": "S >= 0"}, {"own": "S"}, {"own": "S <= S_star"}])
def test_a_bad_invariant_is_refused(given):
    with pytest.raises(InputError):
        paper_from_data(SIR | {"invariants": given})


CLOSED = model(S="-b*S*I", I="b*S*I - g*I", R="g*I")
CAPPED = "b*S*I*piecewise(1, I <= K, 0)"


@pytest.mark.parametrize(
    ("data", "invariant", "wrong"),
    [
        (CLOSED, {"holds": "ddt(I) < 0", "when": "R0 < 1"}, "refuted"),
        (SIR, {"holds": "R <= 1", "when": ["I = R", "gamma < mu"]}, "refuted"),
        (model(S=f"L - {CAPPED} - m*S", I=f"{CAPPED} - m*I"), "I <= K", "refuted"),
        (model(S="-b*sqrt(S)*I", I="b*sqrt(S)*I - g*I"), "S > 0", "confirmed"),
        (CLOSED, "1/(1 - R) > 0", "confirmed"),
        (SIR, "piecewise(1, I < 1, -1) > 0", "confirmed"),
    ],
)
def test_sizes_equations_switches_and_poles_give_no_wrong_verdict(data, invariant, wrong):
    assert invariants_of(data | {"invariants": {"own": invariant}})["own"].verdict != wrong
