"""Small cases that the misses of benchmarks/error_rates.py were reduced to."""

import pytest
from support import SIR, finding, judged, run_script

from epiaudit.algebra.signs import prove
from epiaudit.auditing.load import paper_from_data
from epiaudit.model import Condition, symbol
from epiaudit.stages import claims_stage

SHARE = {"range": ["0", "1"]}


def model(equations, *names, **keys):
    parameters = {name: SHARE if name == "p" else None for name in names}
    return {"equations": equations, "parameters": parameters, **keys}


@pytest.mark.parametrize(
    ("fast", "slow"),
    [
        ("b*S*I - p*b*S*I + k*E - g*I", "p*b*S*I - k*E"),
        ("k*E + I*(b*S - p*b*S - g)", "p*b*S*I - k*E"),
    ],
)
def test_a_share_may_be_multiplied_out(fast, slow):
    system = model({"S": "L - b*S*I - m*S", "E": slow, "I": fast}, *"Lbmkgp")
    printed = [["0", "p*b*L/m"], ["0", "(1 - p)*b*L/m"]]
    assert finding(system, kind="matrix", of="F", printed=printed).verdict == "confirmed"
    # Everyone infected reaches I, and stays for 1/g.
    assert finding(system, kind="r0", printed="b*L/(m*g)").verdict == "confirmed"


def test_an_invalid_split_accuses_nobody():
    wrong = SIR | {"new_infections": {"I": "beta*S*I - 2*(gamma + mu)*I"}}
    found = finding(wrong, kind="r0", printed="(1 + beta*Lambda/(mu*(gamma + mu)))/2")
    # It crosses 1 with the usual R0, which is taken since that F can be negative.
    assert found.verdict == "confirmed"
    assert any("`new_infections` is not valid" in text for text in found.assumptions)


@pytest.mark.parametrize(("force", "r0"), [("b*X*Y/z", "b/g"), ("b*X*Y", "b*z/g")])
def test_a_population_size_may_have_any_name(force, r0):
    system = model({"X": f"-{force}", "Y": f"{force} - g*Y"}, *"bgz")
    assert finding(system, kind="r0", printed=r0).verdict == "confirmed"


def test_a_size_of_one_is_stated_and_never_overrules_the_paper():
    system = model({"S": "-b*S*I", "I": "b*S*I - g*I"}, *"bgN")
    shares = {"kind": "r0", "printed": "b/g"}
    alone = finding(system, **shares)
    assert alone.verdict == "confirmed"
    assert any(text.endswith("taken as S = 1.") for text in alone.assumptions)
    for start, verdict in (("0.99", "confirmed"), ("990", "undecided")):
        initial = {"S": start, "I": "0.01"}
        assert finding(system | {"initial": initial}, **shares).verdict == verdict
    claims = {"counts": {"kind": "r0", "printed": "b*N/g"}, "shares": shares}
    paper = paper_from_data({"paper": {"title": "T"}, "model": system, "claims": claims})
    assert [f.verdict for f in claims_stage(paper).findings] == ["confirmed", "undecided"]


@pytest.mark.parametrize("host", ["S", "U"])
def test_exponential_growth_is_noticed_under_any_name(host):
    system = model({host: f"r*{host} - b*{host}*I - m*{host}", "I": f"b*{host}*I - g*I"}, *"rbmg")
    assert "exponentially" in finding(system, kind="r0", printed="b/m").summary


TWO_GROUPS = model(
    {
        "S": "L - S*(a*I + b*Y) - m*S",
        "I": "S*(a*I + b*Y) - g*I",
        "X": "L - X*(c*I + d*Y) - m*X",
        "Y": "X*(c*I + d*Y) - g*Y",
    },
    *"Labcdmg",
)
# The greater root of the 2 by 2 matrix L/(m g)·[[a, b], [c, d]], with its root taken apart.
RADIUS = "(L*(a + d) + sqrt(L)*sqrt(L*(a - d)^2 + 4*L*b*c))/(2*m*g)"


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ({"kind": "r0", "printed": RADIUS}, "confirmed"),
        ({"kind": "r0", "printed": RADIUS.replace("4*L", "3*L")}, "refuted"),
        (
            {
                "kind": "stability",
                "at": "disease_free",
                "when": f"{RADIUS} < 1",
                "printed": "stable",
            },
            "confirmed",
        ),
        (
            {"kind": "equilibrium", "at": "endemic", "printed": {"S": "L/(a*I + b*Y + m)"}},
            "confirmed",
        ),
        ({"kind": "equilibrium", "at": "endemic", "printed": {"S": "L/(a*I + m)"}}, "refuted"),
    ],
)
def test_two_groups(claim, verdict):
    assert finding(TWO_GROUPS, **claim).verdict == verdict


@pytest.mark.parametrize(
    ("system", "when"),
    [(TWO_GROUPS, "R0 < 1"), (model({"S": "-b*S*I", "I": "b*S*I - g*I"}, *"bg"), [])],
)
def test_no_endemic_point_is_shown_without_a_branch(system, when):
    result = judged(system, kind="existence", when=when, printed="some")
    assert result.findings[0].verdict == "refuted"
    assert run_script(result.scripts["claim"])[0] == 0


def test_a_slack_is_never_taken_for_a_parameter():
    (system,) = paper_from_data(model({"I": "-(a + b + s1)*I"}, "a", "b", "s1")).models.values()
    a, b, s1 = map(symbol, ("a", "b", "s1"))
    assert prove(a - b, ">", system, [Condition(a, ">", b, "")])
    assert not prove(a - b - s1, ">=", system, [Condition(a, ">", b, "")])
