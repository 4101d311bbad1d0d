import pytest
from support import SIR

from epiaudit.auditing.load import paper_from_data
from epiaudit.properties.stage import properties_stage


def invariants(**equations):
    paper = paper_from_data(SIR | {"equations": SIR["equations"] | equations})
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
