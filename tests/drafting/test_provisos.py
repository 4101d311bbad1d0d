"""A statement keeps its hypotheses, or is left unread."""

import pytest

SIR = r"""\begin{align}
S' &= A - \beta S I - (\mu + \nu) S \\
I' &= \beta S I - (\gamma + \mu) I \\
R' &= \nu S + \gamma I - \mu R
\end{align}

"""
POSITIVE = "solutions remain positive for all $t > 0$"
SET = r"$\Omega = \{ (S, I, R) : S + I + R \le A/\mu \}$"
INVARIANT = f"the region {SET} is positively invariant"
STABLE = "the endemic equilibrium is locally stable"


def theorem(words):
    return rf"\begin{{theorem}}{words}\end{{theorem}}"


def conditions(data):
    return [claim.get("when", []) for claim in data["claims"].values()]


each_claim = pytest.mark.parametrize("claim", [POSITIVE, INVARIANT], ids=["positive", "region"])
each_setting = pytest.mark.parametrize("setting", [theorem, str])


@each_claim
@each_setting
@pytest.mark.parametrize(
    "words",
    [
        r"If $\nu > \mu$, CLAIM.",
        r"CLAIM provided that $\nu > \mu$.",
        r"Assume $\nu > \mu$. Now CLAIM.",
        r"If $S(0) > 0$, $I(0) \ge 0$ and $\nu > \mu$, then CLAIM.",
        r"If $\nu > \mu$ and the initial values are positive, then CLAIM.",
        r"For $\nu \in (\mu, \infty)$, CLAIM.",
    ],
)
def test_a_condition_on_parameters_is_kept(drafted, words, setting, claim):
    assert conditions(drafted(SIR, setting(words.replace("CLAIM", claim)))) == [["nu > mu"]]


@each_claim
@pytest.mark.parametrize(
    "words",
    [
        "CLAIM.",
        r"If $S(0) > 0$, $I(0) \ge 0$ and $R(0) \ge 0$, then CLAIM.",
        r"Let the initial data be $S(0) = S_0 > 0, I(0) = I_0 \ge 0$. Then CLAIM.",
        r"If $S_0, I_0$ and $\nu$ are non-negative, then CLAIM with respect to the model.",
        r"Suppose that $\beta, \mu > 0$. Then CLAIM.",
        "Assume that all parameters are positive. Under non-negative initial conditions, CLAIM.",
        "If the initial conditions of the system are non-negative, then CLAIM.",
        r"For initial values in $\mathbb{R}_+^3$, CLAIM.",
        r"Let $(S, I, R)$ be a solution with positive initial values. Then CLAIM.",
    ],
)
def test_the_usual_hypotheses_go_without_saying(drafted, words, claim):
    data = drafted(SIR, theorem(words.replace("CLAIM", claim)))
    assert conditions(data) == [[]]
    assert claim is INVARIANT or not data["unread"]


@each_claim
@each_setting
@pytest.mark.parametrize(
    "words",
    [
        "It is not true that CLAIM.",
        "It is false that CLAIM.",
        "If (H1) holds, CLAIM.",
        r"For small $\nu$, CLAIM.",
        "If $S(0) > 0$ and vaccination is perfect, CLAIM.",
        "If $S(0) - I(0) > 0$, CLAIM.",
        "If $S > I$, CLAIM.",
        r"If $\xi > \mu$, CLAIM.",
        r"Unless $\nu > \mu$, CLAIM.",
    ],
)
def test_a_negation_or_an_unclear_hypothesis_is_left_unread(drafted, words, setting, claim):
    data = drafted(SIR, setting(words.replace("CLAIM", claim)))
    assert not data["claims"]
    assert len(data["unread"]) == 1


@pytest.mark.parametrize(
    "words",
    [
        "No solution remains positive for all time.",
        r"Solutions that start in $\Omega$ remain positive for all time.",
        f"If {POSITIVE}, the total is bounded.",
        f"All {POSITIVE}. This needs a small rate.",
        f"It is false that {STABLE}.",
        f"Assume that $f$ is positive for all $I$. Then {STABLE}.",
        rf"Let \[ \Omega = \{{ S : S \le A \}}, \quad \nu > \mu. \] Then {STABLE}.",
    ],
)
def test_other_wordings_that_are_left(drafted, words):
    data = drafted(SIR, theorem(words))
    assert not data["claims"]
    assert data["unread"]


def test_the_sign_of_shorthand_is_a_condition(drafted):
    data = drafted(SIR, r"Put $k = \nu - \mu$.", theorem(f"If $k > 0$, {POSITIVE}."))
    assert conditions(data) == [["k > 0"]]


@each_claim
def test_a_proof_has_the_conditions_of_its_theorem(drafted, claim):
    data = drafted(SIR, theorem(rf"If $\nu > \mu$, {claim}."), f"\nProof. It is plain. So {claim}.")
    assert conditions(data) == [["nu > mu"]]


def test_a_region_has_the_conditions_of_a_distant_theorem(drafted):
    later = theorem(r"If $\nu > \mu$, then $\Omega$ is invariant.")
    assert conditions(drafted(SIR, f"Consider {SET}.", "More words. " * 50, later)) == [["nu > mu"]]


@pytest.mark.parametrize(
    "words",
    [
        rf"For $\nu \in (\mu, \infty)$, {STABLE}.",
        rf"If $\nu > \mu$, the total is bounded. Moreover, {STABLE}.",
        rf"Let $\nu > \mu$, so that {POSITIVE}. Then {STABLE}.",
    ],
)
def test_stability_keeps_its_conditions_too(drafted, words):
    assert conditions(drafted(SIR, theorem(words)))[-1] == ["nu > mu"]


def test_a_summary_does_not_undo_a_theorem_s_conditions(drafted):
    stated = theorem(rf"If $\nu > \mu$, {POSITIVE}.")
    data = drafted(SIR, stated, r"\section{Summary} That is all. ", f"All {POSITIVE}.")
    assert conditions(data) == [["nu > mu"]]


@each_claim
@pytest.mark.parametrize("gap", [" . ", "\n\n"])
def test_a_sentence_goes_on_after_a_stray_stop(drafted, claim, gap):
    data = drafted(SIR, rf"So {claim}{gap}provided that $\nu > \mu$.")
    assert conditions(data) == [["nu > mu"]]


@pytest.mark.parametrize(
    ("words", "count"), [("We see that", 1), ("It is false that", 0), (r"Let $\nu > \mu$. So", 0)]
)
def test_a_limit_is_not_drafted_without_its_hypothesis(drafted, words, count):
    data = drafted(SIR, rf"{words} $\limsup_{{t \to \infty}} S \le A/\mu$.")
    assert len(data["claims"]) == count
