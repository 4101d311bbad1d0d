"""Larger and less usual models. Expected numbers come from NumPy on matrices that are written out here."""

from fractions import Fraction

import numpy as np
import pytest
from support import finding

CONTACT = np.array([[0.9, 0.2, 0.1], [0.3, 0.7, 0.2], [0.1, 0.4, 0.5]])
FORCE = [" + ".join(f"b{i}{j}*I{j}" for j in range(3)) for i in range(3)]
THREE_GROUPS = {
    "equations": {f"S{i}": f"m - S{i}*({FORCE[i]}) - m*S{i}" for i in range(3)}
    | {f"I{i}": f"S{i}*({FORCE[i]}) - g*I{i}" for i in range(3)},
    "parameters": {f"b{i}{j}": str(CONTACT[i, j]) for i, j in np.ndindex(3, 3)}
    | {"m": "0.1", "g": "0.5"},
}
PIECEWISE = {
    "equations": {"S": "L - b*S*I - m*S", "I": "b*S*I - m*I - r*min(I, K)"},
    "parameters": dict.fromkeys(["L", "b", "m", "r", "K"]),
}
PROPORTIONS = {
    "equations": {
        "s": "m - b*s*i - m*s",
        "i": "b*s*i - (g + m)*i",
        "N": "r*N*(1 - N/K) - h - a*i*N",
    },
    "parameters": dict.fromkeys(["m", "b", "g", "r", "K", "h", "a"]),
}
WATER = {
    "equations": {"S": "L - b*B*S - m*S", "I": "b*B*S - g*I", "B": "x*I + r*B - d*B"},
    "parameters": dict.fromkeys(["L", "b", "m", "g", "x", "r", "d"]),
    "assume": "d > r",
}


def staged(n, **values):
    rates = {"S": "L - b*S*total/N - m*S", "I1": "b*S*total/N - (k + m)*I1"}
    rates |= {f"I{i}": f"k*I{i - 1} - (k + m)*I{i}" for i in range(2, n + 1)} | {
        "R": f"k*I{n} - m*R"
    }
    total = " + ".join(f"I{i}" for i in range(1, n + 1))
    return {
        "equations": rates,
        "define": {"total": total, "N": "S + total + R"},
        "parameters": values,
    }


def test_three_groups_have_the_contact_matrixs_radius():
    radius = max(abs(np.linalg.eigvals(CONTACT / 0.5)))
    assert (
        finding(THREE_GROUPS, kind="value", of="R0", printed=f"{radius:.4f}").verdict == "confirmed"
    )
    assert (
        finding(THREE_GROUPS, kind="value", of="R0", printed=f"{radius + 0.01:.4f}").verdict
        == "refuted"
    )
    assert finding(THREE_GROUPS, kind="r0", printed="(b00 + b11 + b22)/g").verdict == "refuted"
    assert finding(THREE_GROUPS, kind="sensitivity", printed={"g": "-1"}).verdict == "confirmed"
    theorem = {"kind": "stability", "at": "disease_free", "when": "R0 < 1", "printed": "stable"}
    assert finding(THREE_GROUPS, **theorem).verdict == "confirmed"


@pytest.mark.parametrize(
    ("model", "claim", "right", "wrong"),
    [
        (PIECEWISE, {"kind": "r0"}, "b*L/(m*(m + r))", "b*L/m^2"),
        (PROPORTIONS, {"kind": "r0"}, "b/(g + m)", "b/g"),
        (
            PROPORTIONS,
            {"kind": "equilibrium", "at": "disease_free"},
            {"s": "1", "N": "K/2*(1 + sqrt(1 - 4*h/(r*K)))"},
            {"N": "K"},
        ),
        (WATER, {"kind": "r0"}, "sqrt(b*L*x/(m*g*(d - r)))", "b*L*x/(m*g*d)"),
        (
            WATER,
            {"kind": "r0"},
            "(r/d + sqrt(r^2/d^2 + 4*b*L*x/(m*g*d)))/2",
            "r/d + sqrt(b*L*x/(m*g*d))",
        ),
        (
            WATER,
            {"kind": "matrix", "of": "F"},
            [["0", "b*L/m"], ["x", "r"]],
            [["0", "b*L"], ["x", "r"]],
        ),
    ],
)
def test_right_and_wrong(model, claim, right, wrong):
    assert finding(model, printed=right, **claim).verdict in ("confirmed", "supported")
    assert finding(model, printed=wrong, **claim).verdict == "refuted"


def test_an_endemic_point_in_numbers_across_eighteen_decades():
    inflow, b, k, m = 1e9, 3.0, 2.0, 1e-9
    stay = (k / (k + m)) ** np.arange(10) / (k + m)
    # The total is L/m, so S is the total over R0, and the incidence is what S does not lose by death.
    susceptible = inflow / m / (b * stay.sum())
    first = (inflow - m * susceptible) * stay[0]
    model = staged(10, L="1e9", b="3", k="2", m="1e-9")
    printed = {"S": f"{susceptible:.4e}", "I1": f"{first:.4e}"}
    assert finding(model, kind="equilibrium", at="endemic", printed=printed).verdict == "confirmed"
    printed["I1"] = f"{first * 1.001:.4e}"
    assert finding(model, kind="equilibrium", at="endemic", printed=printed).verdict == "refuted"


def test_r0_of_sixty_stages():
    expected = 0.5 * sum(2**i / 2.01 ** (i + 1) for i in range(60))
    model = staged(60, L="1", b="0.5", k="2", m="0.01")
    assert finding(model, kind="value", of="R0", printed=f"{expected:.5f}").verdict == "confirmed"


def test_four_stages_of_immunity_can_oscillate():
    rates = {"S": "L - b*S*I - m*S + w*R4", "I": "b*S*I - (g + m)*I", "R1": "g*I - (w + m)*R1"}
    rates |= {f"R{i}": f"w*R{i - 1} - (w + m)*R{i}" for i in (2, 3, 4)}
    model = {"equations": rates, "parameters": dict.fromkeys("Lbmwg")}
    found = finding(model, kind="stability", at="endemic", when="R0 > 1", printed="stable")
    assert found.verdict == "refuted"
    b, m, w, g, s, i = (float(Fraction(found.witness[name])) for name in "bmwgSI")
    jacobian = np.diag([-b * i - m, 0, *[-w - m] * 4]) + np.diag([b * i, g, w, w, w], -1)
    jacobian[0, 1], jacobian[0, 5] = -b * s, w
    assert np.linalg.eigvals(jacobian).real.max() > 0


@pytest.mark.parametrize(
    "total", [{"define": {"N": "S + I + R"}}, {"parameters": dict.fromkeys("bgwN")}]
)
def test_a_closed_population_with_a_chosen_state(total):
    rates = {"S": "w*R - b*S*I/N", "I": "b*S*I/N - g*I", "R": "g*I - w*R"}
    model = {
        "equations": rates,
        "parameters": dict.fromkeys("bgw"),
        "disease_free": {"S": "N", "R": "0"},
    } | total
    assert finding(model, kind="r0", printed="b/g").verdict == "confirmed"
    for at, when in (("disease_free", "R0 < 1"), ("endemic", "R0 > 1")):
        assert (
            finding(model, kind="stability", at=at, when=when, printed="stable").verdict
            == "confirmed"
        )
    assert (
        finding(model, kind="equilibrium", at="endemic", printed={"S": "N/R0"}).verdict
        == "confirmed"
    )
