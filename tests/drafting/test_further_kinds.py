"""Thresholds, centre manifolds, limits, outbreaks and named equilibria in a manuscript."""

import json
from pathlib import Path

import pytest

from epiaudit.cli import main
from epiaudit.drafting.draft import draft

PAPER = Path(__file__).with_name("bifurcation.tex")
SIR = r"""A share $p$ of the newborn is vaccinated.
\begin{align}
S' &= (1 - p) A - \beta S I - \mu S \\ I' &= \beta S I - (\gamma + \mu) I \\
R' &= p A + \gamma I - \mu R
\end{align}
Here $N = S + I + R$. The reproduction number is
\[ R_0 = \frac{(1 - p) \beta A}{\mu (\gamma + \mu)}. \]

"""
CLOSED = r"""\begin{align}
S' &= -\beta S I/N \\ I' &= \beta S I/N - \gamma I \\ R' &= \gamma I
\end{align}
with $S(0) = 990$, $I(0) = 10$ and $R(0) = 0$. The reproduction number is $R_0 = \beta/\gamma$.

"""
VIRUS = r"""\begin{align}
T' &= s - m T - k T Y \\ Y' &= k T Y - \delta Y - q Y Z \\ Z' &= h Y Z - c Z
\end{align}
The immune-free equilibrium is $E_1 = (T_1, Y_1, 0)$, where
\[ T_1 = \frac{\delta}{k}, \quad Y_1 = \frac{s}{\delta} - \frac{m}{k}. \]
Let $R_1 = h Y_1/c$. The interior equilibrium is $E_2 = (T_2, Y_2, Z_2)$.

"""


def claims(data, kind, *keys):
    found = (claim for claim in data["claims"].values() if claim["kind"] == kind)
    return [tuple(claim.get(key) for key in keys) for claim in found]


def theorem(words):
    return rf"\begin{{theorem}}{words}\end{{theorem}}" + "\n"


def test_a_bifurcation_paper():
    data = draft(PAPER)
    assert claims(data, "limit", "of", "bound", "printed", "when") == [
        ("N", "upper", "A/d", None),
        ("I", None, "0", ["beta*A < d*(d + gamma)"]),
    ]
    assert claims(data, "existence", "printed", "when") == [("2", ["R0 < 1", "c*omega*A > k^2"])]
    assert claims(data, "threshold", "parameter", "printed", "model") == [("beta", "d*k/A", None)]
    # The text numbers R before I, and the vectors follow the equations.
    vectors = {"right": ["-k/d*w_3", "1", "(gamma + c)/d*w_3"], "left": ["0", "1", "0"]}
    coefficients = {"a": "2*v_3*w_3*(beta*w_1 + c*omega*w_3)", "b": "v_3*w_3*S_dfe"}
    assert claims(data, "centre_manifold", "printed") == [(vectors | coefficients,)]
    assert any(r"\partial^2 f_3" in entry["source"]["text"] for entry in data["unread"])


def test_only_the_misprinted_control_is_refuted(capsys):
    assert main(["audit", str(PAPER.with_name("control.tex")), "--json"]) == 1
    adjoint, control = json.loads(capsys.readouterr().out)["findings"]
    assert adjoint["verdict"] == "confirmed"
    assert [part["verdict"] for part in control["parts"]] == ["refuted", "confirmed"]


@pytest.mark.parametrize(
    ("old", "new", "parts"),
    [
        (r"a = \sum", r"a = \frac{1}{2} \sum", ["right", "left", "b"]),
        (r"w_2 = \frac{\gamma + c}{d} w_3,", "", ["left"]),
        (r"$R = x_2$ and ", "", None),
        (r"Choose $\beta$ as the bifurcation parameter.", "", None),
    ],
)
def test_what_is_unclear_in_a_centre_manifold_is_left_out(drafted, old, new, parts):
    found = claims(
        drafted(PAPER.read_text("utf-8").replace(old, new)), "centre_manifold", "printed"
    )
    assert [list(printed) for (printed,) in found] == ([parts] if parts else [])


@pytest.mark.parametrize(
    ("text", "found"),
    [
        (r"Solving $R_0 = 1$ gives $\gamma = \beta A/\mu$.", [("gamma", "beta*A/mu")]),
        (r"So $R_0 < 1$ if and only if $p > p_c = 1 - \mu/\beta$.", [("p", "1 - mu/beta")]),
        (
            r"The critical vaccination coverage is \[ p_c = 1 - \frac{1}{R_0}. \]",
            [("p", "1 - 1/R0")],
        ),
        (r"At $R_0 = 1$ it is forward. The saddle-node is at $\beta_c = \mu/A$.", []),
        (r"Setting $R_h = 1$ gives $\beta^* = \mu/A$.", []),
        (r"Setting $R_0 = 1$ gives $\beta^* = 0.3$.", []),
    ],
)
def test_thresholds(drafted, text, found):
    assert claims(drafted(SIR + text), "threshold", "parameter", "printed") == found


def test_a_hopf_value_has_the_values_beside_it(drafted):
    said = (
        r"For $\mu = 0.1$, the endemic equilibrium undergoes a Hopf bifurcation at $A = A_c = 6.5$."
    )
    assert claims(drafted(SIR + said), "hopf", "at", "parameter", "printed", "with") == [
        ("endemic", "A", "6.5", {"mu": "0.1"})
    ]
    assert not claims(drafted(SIR + said.replace("undergoes", "may undergo")), "hopf")


@pytest.mark.parametrize(
    ("text", "found"),
    [
        (r"Hence $N(t) \to A/\mu$ as $t \to \infty$.", [("N", None, "A/mu")]),
        (r"As $t \rightarrow \infty$, $0 \le N \le \frac{A}{\mu}$.", [("N", "upper", "A/mu")]),
        (
            r"So \[ \lim_{t \to +\infty} \inf R(t) \geq \frac{pA}{\mu}. \]",
            [("R", "lower", "p*A/mu")],
        ),
        (r"In the absence of disease, $S(t) \to A/\mu$ as $t \to \infty$.", []),
        (r"Therefore $\lim_{t \to \infty} I(t) = 0$.", []),
        (r"Suppose not. Then $\lim_{t \to \infty} I(t) = 0$.", []),
        (theorem("Let $R_0 < 1$.") + r"Hence $\lim_{t \to \infty} I(t) = 0$.", []),
        (theorem(r"If $\lim_{t \to \infty} I(t) = 0$, the disease dies out."), []),
        (theorem(r"If $R_0 > 1$, then $\liminf_{t \to \infty} I(t) \ge \epsilon$."), []),
    ],
)
def test_limits(drafted, text, found):
    assert claims(drafted(SIR + text), "limit", "of", "bound", "printed") == found


def test_a_final_size_relation_starts_with_the_classes_that_it_omits_empty(drafted):
    said = r"The final size relation is \[ \ln \frac{S_0}{S_\infty} = R_0 (1 - S_\infty/N). \]"
    assert claims(drafted(CLOSED + said), "final_size", "printed", "when") == [
        ("log(S_start/S_end) = R0*(1 - S_end/N)", ["R_start = 0"])
    ]
    assert not claims(drafted(CLOSED + r"Let $I_0 \approx 0$. " + said), "final_size")
    with_births = CLOSED.replace("S' &= ", r"S' &= \mu N - \mu S ")
    assert not claims(drafted(with_births + said), "final_size")


def test_a_simulation_needs_its_span_of_time(drafted):
    values = r"With $\beta = 0.5$, $\gamma = 0.2$ and $N = 1000$, "
    peak = "$I(t)$ reaches a peak of 237.5 on day 15"
    data = drafted(CLOSED + f"{values}{peak}, and over 80 days $S(t)$ decreases monotonically.")
    assert claims(data, "curve", "of", "until", "printed") == [("S", "80", "falls")]
    data = drafted(CLOSED + f"{values}over 80 days {peak}.")
    assert claims(data, "simulation", "measure", "printed") == [
        ("peak", "237.5"),
        ("peak_time", "15"),
    ]
    assert not claims(drafted(CLOSED + f"{values}{peak}."), "simulation")


def test_equilibria_are_named_by_their_zeros(drafted):
    data = drafted(
        VIRUS
        + theorem("The immune-free equilibrium $E_1$ is stable if $R_1 < 1$.")
        + theorem("If $R_1 > 1$, then $E_2$ exists and is unique.")
        + theorem("The boundary equilibrium $E_3$ is unstable if $R_1 > 1$.")
    )
    assert data["equilibria"] == {"E_1": {"zero": ["Z"]}, "E_2": {"zero": []}}
    assert claims(data, "equilibrium", "at") == [("E_1",)]
    assert claims(data, "stability", "at", "when") == [("E_1", ["R_1 < 1"])]
    assert claims(data, "existence", "at", "printed") == [("E_2", "unique")]


def test_a_wide_space_parts_the_bounds_of_a_region(drafted):
    region = r"The set $\{ (T, Y, Z) : T + Y \le s/m \quad Z \le s/c \}$ is invariant."
    assert claims(drafted(VIRUS + region), "bounded", "printed") == [
        (["T + Y <= s/m", "Z <= s/c"],)
    ]
