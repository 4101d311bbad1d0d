"""Theorems with known answers, and the same theorems with a planted error."""

import pytest

from epiaudit.auditing.judge import judge_all
from epiaudit.auditing.load import paper_from_data


def model(parameters, infected, **equations):
    """Parameters whose names start with `p_` are shares."""
    listed = {p: {"range": [0, 1]} if p.startswith("p_") else None for p in parameters.split()}
    return {"equations": equations, "parameters": listed, "infected": infected.split()}


def staged(count):
    stages = {f"I{k}": f"g*I{k - 1} - (g + mu)*I{k}" for k in range(2, count + 1)}
    force = f"beta*({' + '.join(['I1', *stages])})"
    first = {"S": f"L - {force}*S - mu*S", "I1": f"{force}*S - (g + mu)*I1"}
    return model("L beta g mu", " ".join(["I1", *stages]), **first, **stages)


SIR = {"S": "L - beta*S*I - mu*S", "I": "beta*S*I - (g + mu)*I", "R": "g*I - mu*R"}
MODELS = {
    "sir": model("L beta g mu", "I", **SIR),
    "seir": model(
        "L beta k g mu",
        "E I",
        **SIR | {"E": "beta*S*I - (k + mu)*E", "I": "k*E - (g + mu)*I"},
    ),
    "standard": model(
        "L beta k g mu d",
        "E I",
        S="L - beta*S*I/(S + E + I + R) - mu*S",
        E="beta*S*I/(S + E + I + R) - (k + mu)*E",
        I="k*E - (g + mu + d)*I",
        R="g*I - mu*R",
    ),
    # Kribs-Zaleta and Velasco-Hernández (2000).
    "leaky": model(
        "beta c mu phi theta p_leak",
        "I",
        S="mu - beta*S*I - (mu + phi)*S + c*I + theta*V",
        V="phi*S - p_leak*beta*V*I - (mu + theta)*V",
        I="beta*(S + p_leak*V)*I - (mu + c)*I",
    ),
    "vector": model(
        "L M b c g mu nu",
        "I Y",
        S="L - b*S*Y - mu*S",
        I="b*S*Y - (g + mu)*I",
        X="M - c*X*I - nu*X",
        Y="c*X*I - nu*Y",
    ),
    # Disease deaths raise the bites per host: backward for large d (Chitnis et al., 2006).
    "malaria": model(
        "L M b d mu nu",
        "I Y",
        S="L - b*S*Y/(S + I) - mu*S",
        I="b*S*Y/(S + I) - (d + mu)*I",
        X="M - b*X*I/(S + I) - nu*X",
        Y="b*X*I/(S + I) - nu*Y",
    ),
    "strains": model(
        "L b1 b2 g1 g2 mu",
        "I J",
        S="L - b1*S*I - b2*S*J - mu*S",
        I="b1*S*I - (g1 + mu)*I",
        J="b2*S*J - (g2 + mu)*J",
    ),
    "treated strain": model(
        "L b1 b2 g mu r a",
        "I J",
        S="L - b1*S*I - b2*S*J - mu*S",
        I="b1*S*I - (g + mu)*I - r*I/(1 + a*I)",
        J="b2*S*J - (g + mu)*J",
    ),
    "vertical": model(
        "L M b c g mu nu p_born",
        "I Y",
        S="L - b*S*Y - mu*S",
        I="b*S*Y - (g + mu)*I",
        X="M - p_born*nu*Y - c*X*I - nu*X",
        Y="c*X*I + p_born*nu*Y - nu*Y",
    ),
    "counter": model("L beta g mu", "I", **SIR, C="beta*S*I"),
    "groups": model(
        "L1 L2 b11 b12 b21 b22 g mu",
        "I1 I2",
        S1="L1 - S1*(b11*I1 + b12*I2) - mu*S1",
        I1="S1*(b11*I1 + b12*I2) - (g + mu)*I1",
        S2="L2 - S2*(b21*I1 + b22*I2) - mu*S2",
        I2="S2*(b21*I1 + b22*I2) - (g + mu)*I2",
    ),
    "reservoir": model(
        "L beta g mu xi r d",
        "I B",
        S="L - beta*S*B - mu*S",
        I="beta*S*B - (g + mu)*I",
        B="xi*I + r*B - d*B",
    ),
    "closed": model("beta g w", "I", S="w*R - beta*S*I", I="beta*S*I - g*I", R="g*I - w*R"),
    "epidemic": model("beta g", "I", S="-beta*S*I", I="beta*S*I - g*I", R="g*I"),
    "eliminated": model("beta g w", "I", I="beta*(1 - I - R)*I - g*I", R="g*I - w*R"),
    "saturating": model(
        "L beta a g mu", "I", S="L - beta*S*I/(1 + a*I) - mu*S", I="beta*S*I/(1 + a*I) - (g + mu)*I"
    ),
    "media": model(
        "L beta m g mu", "I", S="L - beta*exp(-m*I)*S*I - mu*S", I="beta*exp(-m*I)*S*I - (g + mu)*I"
    ),
    # Saturated treatment is backward when a·r·(g + mu + r)⁻² > 1/L (Zhang and Liu, 2008).
    "treatment": model(
        "L beta g mu r a", "I", **SIR | {"I": "beta*S*I - (g + mu)*I - r*I/(1 + a*I)"}
    ),
    "logistic": model("r K beta g", "I", S="r*S*(1 - S/K) - beta*S*I", I="beta*S*I - g*I"),
    # Three or more stages of immunity can oscillate (Hethcote, Stech and van den Driessche, 1981).
    "waning": model(
        "beta g w mu",
        "I",
        S="mu - beta*S*I - mu*S + w*R4",
        I="beta*S*I - (g + mu)*I",
        R1="g*I - (w + mu)*R1",
        **{f"R{k}": f"w*R{k - 1} - (w + mu)*R{k}" for k in (2, 3, 4)},
    ),
    "seasonal": model("L beta g mu", "I", **SIR | {"I": "beta*(2 + sin(t))*S*I - (g + mu)*I"}),
    "immigrants": model("L A beta g mu", "I", **SIR | {"I": "A + beta*S*I - (g + mu)*I"}),
    "staged": staged(40),
}


def outcome(name, **claim):
    data = {"paper": {"title": "Test"}, "model": MODELS[name], "claims": {"c": claim}}
    paper = paper_from_data(data)
    return dict(judge_all(paper.claims, paper.models))["c"].outcome


def volterra(state):
    return f"({state} - {state}_star - {state}_star*log({state}/{state}_star))"


S, E, I, X, Y = map(volterra, "SEIXY")  # noqa: E741
HOLDS = ("confirmed", "supported")


@pytest.mark.parametrize(
    ("name", "when", "printed", "verdict"),
    [
        *((n, [], "forward", "confirmed") for n in ("sir", "seir", "standard", "vector")),
        *((n, [], "forward", "confirmed") for n in ("closed", "eliminated", "saturating", "media")),
        *((n, [], "backward", "refuted") for n in ("sir", "vector", "strains", "groups", "staged")),
        *((n, [], "forward", "refuted") for n in ("leaky", "malaria", "treatment")),
        *((n, [], "forward", "undecided") for n in ("epidemic", "seasonal", "immigrants")),
        ("sir", "R0 = 1", "forward", "confirmed"),
        ("strains", [], "forward", "confirmed"),
        ("groups", [], "forward", "confirmed"),
        ("staged", [], "forward", "confirmed"),
        ("treatment", "a*r*L > (g + mu + r)^2", "backward", "confirmed"),
        ("treatment", "a*r*L < (g + mu + r)^2", "forward", "confirmed"),
        ("treatment", "a*r*L < 1.05*(g + mu + r)^2", "forward", "refuted"),
        ("malaria", "d < mu", "backward", "refuted"),
    ],
)
def test_bifurcation(name, when, printed, verdict):
    assert outcome(name, kind="bifurcation", when=when, printed=printed).verdict == verdict


def test_a_backward_example_is_confirmed_and_drawn_below_the_threshold():
    values = {"L": 1, "beta": 3, "g": 1, "mu": 1, "r": 2, "a": 20}
    found = outcome("treatment", kind="bifurcation", printed="backward", **{"with": values})
    assert found.verdict == "confirmed"
    unstable = next(s for s in found.figures[0].series if s.label == "endemic, unstable")
    assert min(unstable.x) < max(unstable.x) <= 1


def test_the_witness_against_a_direction_lies_on_the_threshold():
    witness = outcome("treatment", kind="bifurcation", printed="forward").witness
    v = {symbol.name: float(value) for symbol, value in witness.items()}
    removal = v["g"] + v["mu"] + v["r"]
    assert v["beta"] * v["L"] / v["mu"] == pytest.approx(removal)
    assert v["a"] * v["r"] * v["L"] > removal**2


@pytest.mark.parametrize(
    ("name", "at", "when", "printed", "verdict"),
    [
        ("sir", "disease_free", "R0 <= 1", "I", "confirmed"),
        ("sir", "disease_free", [], "I", "refuted"),
        ("sir", "disease_free", "R0 < 1.01", "I", "refuted"),
        ("sir", "disease_free", ["R0 < 1", "S <= 2*L/mu"], "I", "refuted"),
        ("sir", "disease_free", "R0 < 1", "-I", "refuted"),
        ("sir", "disease_free", "R0 < 1", f"{S} + I", "confirmed"),
        ("sir", "disease_free", "R0 < 1", f"{S} + {I}", "confirmed"),
        ("seir", "disease_free", "R0 <= 1", "k*E + (k + mu)*I", "confirmed"),
        ("seir", "disease_free", "R0 <= 1", "(k + mu)*E + k*I", "refuted"),
        ("standard", "disease_free", "R0 <= 1", "k*E + (k + mu)*I", "confirmed"),
        ("vector", "disease_free", "R0 <= 1", "c*M/nu*I + (g + mu)*Y", "confirmed"),
        ("closed", "disease_free", "R0 <= 1", "I", "confirmed"),
        ("epidemic", "disease_free", "R0 <= 1", "I", "confirmed"),
        ("media", "disease_free", "R0 <= 1", "I", "confirmed"),
        ("leaky", "disease_free", "R0 < 1", "I", "refuted"),
        ("sir", "endemic", "R0 > 1", f"{S} + {I}", "confirmed"),
        ("sir", "endemic", [], "S - S_star*log(S) + I - I_star*log(I)", "confirmed"),
        ("sir", "endemic", "R0 > 1", f"{S} + 1.02*{I}", "refuted"),
        ("sir", "endemic", "R0 > 1", "(S - S_star)^2 + (I - I_star)^2", "refuted"),
        ("sir", "endemic", "R0 > 1", "S + I", "refuted"),
        ("seir", "endemic", "R0 > 1", f"{S} + {E} + (k + mu)/k*{I}", "confirmed"),
        ("seir", "endemic", "R0 > 1", f"{S} + {E} + {I}", "refuted"),
        (
            "vector",
            "endemic",
            "R0 > 1",
            f"c*X_star*I_star*({S} + {I}) + b*S_star*Y_star*({X} + {Y})",
            "confirmed",
        ),
        ("logistic", "endemic", [], f"{S} + {I}", "confirmed"),
        ("saturating", "endemic", "R0 > 1", f"{S} + {I}", "supported"),
        ("seasonal", "disease_free", [], "I", "undecided"),
    ],
)
def test_lyapunov(name, at, when, printed, verdict):
    assert outcome(name, kind="lyapunov", at=at, when=when, printed=printed).verdict == verdict


@pytest.mark.parametrize(
    ("name", "verdict"),
    [
        *((n, "confirmed") for n in ("sir", "seir", "standard", "vector", "strains", "groups")),
        *((n, "confirmed") for n in ("closed", "eliminated", "saturating", "media", "logistic")),
        *((n, "confirmed") for n in ("reservoir", "waning", "staged")),
        *((n, "refuted") for n in ("leaky", "malaria", "treatment")),
        *((n, "undecided") for n in ("epidemic", "seasonal", "immigrants")),
    ],
)
def test_castillo_chavez(name, verdict):
    assert outcome(name, kind="castillo_chavez").verdict == verdict


def test_a_wrong_remainder_is_refuted_while_the_conditions_hold():
    found = outcome("seir", kind="castillo_chavez", printed=["beta*I*(S - S_star)", 0])
    verdicts = {name: part.verdict for name, part in found.parts.items()}
    assert verdicts == {"H1": "confirmed", "H2": "confirmed", "1": "refuted", "2": "confirmed"}


@pytest.mark.parametrize(
    ("name", "at", "scope", "when", "verdicts"),
    [
        *(
            (n, "disease_free", "global", "R0 < 1", ["confirmed"])
            for n in ("sir", "standard", "vector", "strains", "groups", "media", "waning")
        ),
        *(
            (n, "disease_free", "global", "R0 < 1", ["confirmed"])
            for n in ("closed", "eliminated", "counter")
        ),
        ("logistic", "disease_free", "global", "R0 < 1", HOLDS),
        *(
            (n, "disease_free", "global", "R0 < 1", ["refuted"])
            for n in ("leaky", "malaria", "treatment", "treated strain")
        ),
        ("strains", "disease_free", "local", "b1*L < mu*(g1 + mu)", ["refuted"]),
        ("reservoir", "disease_free", "local", "beta*L*xi < mu*d*(g + mu)", ["refuted"]),
        ("seasonal", "disease_free", "local", [], ["undecided"]),
        *((n, "endemic", "local", "R0 > 1", ["confirmed"]) for n in ("sir", "seir", "closed")),
        *((n, "endemic", "global", "R0 > 1", ["confirmed"]) for n in ("sir", "seir", "vector")),
        *((n, "endemic", "global", "R0 > 1", HOLDS) for n in ("groups", "media")),
        # Of its two endemic points the upper one is stable, and a reader could take that one.
        ("leaky", "endemic", "local", [], ["undecided"]),
        ("leaky", "endemic", "global", "R0 < 1", ["refuted"]),
        ("immigrants", "endemic", "local", [], HOLDS),
    ],
)
def test_stability(name, at, scope, when, verdicts):
    found = outcome(name, kind="stability", at=at, scope=scope, when=when, printed="stable")
    assert found.verdict in verdicts


@pytest.mark.parametrize(
    ("name", "when", "printed", "verdicts"),
    [
        *((n, "R0 > 1", "unique", ["confirmed"]) for n in ("seir", "vector", "saturating")),
        *((n, "R0 < 1", "none", ["confirmed"]) for n in ("seir", "vector", "closed")),
        *((n, "R0 < 1", "none", ["refuted"]) for n in ("leaky", "malaria", "treatment")),
        *((n, "R0 > 1", "unique", HOLDS) for n in ("groups", "media", "leaky", "closed")),
        *((n, "R0 < 1", "none", ["confirmed"]) for n in ("groups", "vertical", "media", "staged")),
        ("sir", "R0 < 1.01", "none", ["refuted"]),
        ("sir", [], "some", ["refuted"]),
        ("epidemic", "R0 > 1", "some", ["refuted"]),
        ("strains", "R0 > 1", "some", HOLDS),
        ("strains", "R0 > 1", "unique", ["refuted"]),
        ("immigrants", [], "unique", HOLDS),
        ("immigrants", [], "none", ["refuted"]),
    ],
)
def test_existence(name, when, printed, verdicts):
    assert outcome(name, kind="existence", when=when, printed=printed).verdict in verdicts
