"""Which claims are drafted from a manuscript's words and formulas, and which are left unread."""

from pathlib import Path

import pytest

from epiaudit.drafting.draft import draft

PAPER = Path(__file__).with_name("seir.tex")
SIR = r"""\begin{align}
S' &= A - \beta S I - (\mu + \nu) S \label{full} \\
I' &= \beta S I - (\gamma + \mu) I \\
R' &= \nu S + \gamma I - \mu R
\end{align}

"""


@pytest.fixture
def drafted(drafted):
    """Here the text follows a model."""
    return lambda text, model=SIR: drafted(model + text)


def claims(data, *keys):
    return [tuple(claim.get(key) for key in keys) for claim in data["claims"].values()]


def theorem(words):
    return rf"\begin{{theorem}}{words}\end{{theorem}}"


def test_every_sort_of_claim_is_found_in_order():
    assert claims(draft(PAPER), "kind", "at") == [
        ("bounded", None),
        ("equilibrium", "disease_free"),
        ("matrix", None),
        ("matrix", None),
        ("r0", None),
        ("value", None),
        ("stability", "disease_free"),
        ("stability", "disease_free"),
        ("matrix", "disease_free"),
        ("eigenvalues", "disease_free"),
        ("polynomial", "disease_free"),
        ("stability", "disease_free"),
        ("lyapunov", "disease_free"),
        ("equilibrium", "endemic"),
        ("existence", "endemic"),
        ("sensitivity", None),
    ]


def test_all_other_displays_and_theorems_are_listed():
    delay, cost = draft(PAPER)["unread"]
    assert "sufficiently" in delay["reason"]
    assert r"\int_0^T" in cost["source"]["text"]
    assert r"\int" in PAPER.read_text("utf-8").splitlines()[cost["source"]["line"] - 1]


def test_ids_outlive_added_text_and_claims(tmp_path):
    more = "\\section{Notes}\nA remark.\n\nThe reproduction number is also\n"
    more += "\\[ \\Rn = \\frac{\\beta \\kappa S^0}{k_1 k_2}. \\]\n"
    heading = r"\section{The disease-free equilibrium}"
    path = tmp_path / "longer.tex"
    path.write_text("\n\n" + PAPER.read_text("utf-8").replace(heading, more + heading), "utf-8")
    before, after = draft(PAPER)["claims"], draft(path)["claims"]
    assert len(after) == len(before) + 1
    assert all(after[name].get("printed") == claim.get("printed") for name, claim in before.items())


BELOW, ABOVE = ["R0 < 1"], ["R0 > 1"]


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (
            "The DFE is LAS when $R_0<1$ and unstable otherwise.",
            [
                ("disease_free", "local", "stable", BELOW),
                ("disease_free", "local", "unstable", ABOVE),
            ],
        ),
        (
            "If $R_0<1$, the infection-free steady state is stable; if $R_0>1$, it is unstable.",
            [
                ("disease_free", "local", "stable", BELOW),
                ("disease_free", "local", "unstable", ABOVE),
            ],
        ),
        (
            r"Let $R_0 > 1$ and $\gamma > \mu$. Then the endemic equilibrium is globally stable.",
            [("endemic", "global", "stable", ["R0 > 1", "gamma > mu"])],
        ),
        (
            "There is no endemic equilibrium if $R_0$ is less than one.",
            [("endemic", None, "none", BELOW)],
        ),
        (
            r"If $R_0<1$, the DFE is stable. Moreover, if $\nu > \mu$, it is globally stable.",
            [
                ("disease_free", "local", "stable", BELOW),
                ("disease_free", "global", "stable", [*BELOW, "nu > mu"]),
            ],
        ),
        (
            "If $R_0<1$, the disease dies out. If $R_0>1$, the DFE is unstable.",
            [("disease_free", "local", "unstable", ABOVE)],
        ),
        (
            "There is a unique endemic equilibrium if $R_0>1$, and no endemic equilibrium otherwise.",
            [("endemic", None, "unique", ABOVE), ("endemic", None, "none", BELOW)],
        ),
        ("If $R_0>1$, an endemic equilibrium leaves the DFE and is stable.", []),
        ("If $R_0>1$, solutions leave the DFE for a stable endemic equilibrium.", []),
        ("If $R_0>1$, the DFE is no longer stable.", []),
        ("The DFE ceases to be stable when $R_0>1$.", []),
        ("The DFE is stable (resp. unstable) if $R_0<1$ (resp. $R_0>1$).", []),
        ("Under (H1), the endemic equilibrium is stable if $R_0>1$.", []),
        ("In the absence of vaccination, the DFE is stable if $R_0<1$.", []),
        ("The endemic equilibrium is stable if $R_0>1$ and close to one.", []),
        ("The DFE is not globally stable if $R_0<1$.", []),
        ("The DFE is globally stable.", []),
        ("The DFE exists always. If $R_0>1$, then $E_2$ is stable.", []),
    ],
)
def test_a_theorem_is_drafted_with_all_its_hypotheses_or_not_at_all(drafted, words, expected):
    data = drafted(theorem(words))
    assert claims(data, "at", "scope", "printed", "when") == expected
    assert bool(data["unread"]) == (not expected)


def test_the_number_without_control_is_not_taken_for_the_models(drafted):
    data = drafted(
        r"""The basic reproduction number is \[ R_0 = \frac{\beta A}{\mu(\gamma + \mu)} \]
        The control reproduction number is \[ R_v = R_0 \frac{\mu}{\mu + \nu} \]"""
        + theorem("The DFE is globally stable if $R_0 < 1$.")
    )
    assert claims(data, "kind", "printed", "when") == [
        ("r0", "R_0*(mu/(mu + nu))", None),
        ("stability", "stable", ["R_0 < 1"]),
    ]


def test_a_tuple_follows_the_order_that_the_text_gives(drafted):
    data = drafted(
        r"In $(S, R, I)$, the equilibrium is $E_0 = (A/(\mu+\nu), \nu A/(\mu(\mu+\nu)), 0)$."
    )
    ((printed,),) = claims(data, "printed")
    assert list(printed) == ["S", "R", "I"]


def test_the_rows_of_v_say_which_states_are_infected_and_in_which_order(drafted):
    model = r"""\begin{align} S' &= A - \beta S I - \mu S \\ E' &= \beta S I - (\kappa + \mu) E \\
    I' &= \kappa E - (\gamma + \mu) I \end{align}"""
    data = drafted(
        r"\[ V = \begin{bmatrix} \gamma+\mu & -\kappa \\ 0 & \kappa+\mu \end{bmatrix} \]", model
    )
    assert data["model"]["infected"] == ["I", "E"]


def test_a_factor_before_a_matrix_multiplies_each_entry(drafted):
    data = drafted(
        r"For $FV^{-1}$, \[ V^{-1} = \frac{1}{\gamma+\mu} \begin{pmatrix} 1 \end{pmatrix} \]"
    )
    assert claims(data, "of", "printed") == [("V_inverse", [["(1/(gamma + mu))*(1)"]])]


@pytest.mark.parametrize(
    "text",
    [
        r"The Jacobian is used. The next-generation matrix at the DFE has the eigenvalues \[ \lambda_1 = 0 \]",
        r"At the disease-free equilibrium either $I^* = 0$ or $S^* = (\gamma + \mu)/\beta$.",
        r"Take $\beta$ as the bifurcation parameter. At the DFE the Jacobian has eigenvalues \[ \lambda_1 = 0 \]",
        r"Without vaccination the reproduction number is \[ R_0 = \frac{\beta A}{\mu(\gamma + \mu)} \]",
        r"Row operations turn the DFE's Jacobian into \[J=\begin{pmatrix}1&0&0\\0&1&0\\0&0&1 \end{pmatrix} \]",
        r"$F$ and $V$ are Jacobians at the DFE. For $FV^{-1}$, the characteristic equation is \[ \lambda^2 = 0 \]",
        r"For the Jacobian at the DFE, and at $R_0 = 1$, an eigenvalue is \[ \lambda_1 = 0 \]",
        r"Doubling the contact rate gives $R_0 = 5.3$.",
        r"For persistence, the set $\{ (S, I, R) : I = 0 \}$ is invariant.",
        r"Of the peak: \begin{tabular}{ll} Parameter & Sensitivity index \\ $\beta$ & 0.4 \end{tabular}",
        r"We assume $R_0 = 2.5$ for this disease.",
        r"The equilibrium is sought from the initial point $(S, I, R) = (A, 1, 0)$.",
    ],
)
def test_what_only_looks_like_a_claim_is_not_drafted(drafted, text):
    assert drafted(text)["claims"] == {}


@pytest.mark.parametrize(
    "words",
    [r"Now set $\nu = 0$. The equilibrium is {}.", r"The equilibrium is {}, assuming $\nu = 0$."],
)
def test_a_special_case_keeps_its_values(drafted, words):
    data = drafted(words.format(r"$E_0 = (A/\mu, 0, 0)$"))
    assert claims(data, "with") == [({"nu": "0"},)]


def test_a_claim_goes_to_the_system_that_the_text_last_cited(drafted):
    other = SIR.replace(r"(\gamma + \mu) I", r"(\gamma + \mu + \delta) I").replace("full", "fatal")
    stable = theorem("The DFE is stable if $R_0 < 1$.")
    data = drafted(f"With deaths:\n{other}{stable} Back in system \\eqref{{full}}: {stable}")
    (second,), (first,) = claims(data, "model")
    assert "delta" in second["equations"]["I"]
    assert first is None


def test_the_text_returns_to_its_model_after_optimal_control(drafted):
    controlled = SIR.replace(r"\nu", "u_1").replace("full", "controlled")
    later = r"\section{Threshold} The reproduction number is \[ R_0 = \beta A/(\gamma + \mu) \]"
    assert claims(drafted(rf"\section{{Control}} {controlled} {later}"), "kind", "model") == [
        ("r0", None)
    ]


def test_a_polynomial_takes_the_coefficients_of_its_own_section(drafted):
    data = drafted(r"""With $a = \mu > 0$, the Jacobian at the DFE has \[ \lambda^2 + a \lambda = 0. \]
    \section{Endemic} Here $a = \gamma$.""")
    assert claims(data, "define") == [({"a": "mu"},)]


def test_a_special_case_in_passing_ends_with_its_sentence(drafted):
    data = drafted(
        r"When $\nu = 0$, nobody is vaccinated. The equilibrium is $E_0 = (A/\mu, 0, 0)$."
    )
    assert claims(data, "with") == [(None,)]


def test_the_sign_of_an_index_may_have_its_own_column(drafted):
    data = drafted(r"""\begin{tabular}{lll} Parameter & Sign & Sensitivity index \\
    $\beta$ & $+$ & 1 \\ $\gamma$ & $-$ & 0.6 \end{tabular}""")
    assert claims(data, "printed") == [({"beta": "1", "gamma": "-0.6"},)]


def test_a_lone_number_of_one_part_is_not_taken_for_the_models(drafted):
    data = drafted(
        r"The reproduction number among the infected alone is \[ R_{0i} = \beta/\gamma \]"
    )
    assert data["claims"] == {}


def test_a_sum_that_is_broken_into_a_column_is_one_formula(drafted):
    column = r"\left( \begin{matrix} \gamma \\ + \mu \end{matrix} \right)"
    data = drafted(rf"The reproduction number is \[ R_0 = \frac{{\beta A}}{{\mu {column}}}. \]")
    assert claims(data, "kind", "printed") == [("r0", "beta*A/(mu*(gamma + mu))")]


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        (r"The endemic equilibrium is \[ S^* = A/\mu, \quad I^* = \zeta \]", {"S": "A/mu"}),
        (
            r"The endemic equilibrium is \[ S^* = A/\mu, \] \[ I^* = \zeta, \] \[ R^* = A/\nu \]",
            {"S": "A/mu", "R": "A/nu"},
        ),
        (
            r"The DFE's Jacobian has eigenvalues \[ \lambda_1 = -\mu, \] \[ \lambda_2 = \zeta \]",
            ["-mu"],
        ),
    ],
)
def test_the_rest_of_a_list_that_was_partly_read_is_listed(drafted, text, printed):
    data = drafted(text)
    assert claims(data, "printed") == [(printed,)]
    (left,) = data["unread"]
    assert "zeta" in left["reason"]


def test_ids_about_another_system_outlive_a_system_added_before_it(drafted):
    def variant(rate):
        system = SIR.replace(r"\label{full}", "").replace(r"\beta", rate)
        return system + rf"Its reproduction number is \[ R_0 = \frac{{{rate} A}}{{\mu \gamma}}. \]"

    alone = drafted(variant("b"))["claims"]
    both = drafted(variant("c") + "\n\n" + variant("b"))["claims"]
    assert len(alone) == 1
    assert set(alone) < set(both)


def test_a_section_in_the_models_own_symbols_leaves_a_system_that_was_only_compared(drafted):
    text = r"""\section{Comparison}
    \[ S' = -b S I, \quad I' = b S I - g I \]
    \section{Threshold} The reproduction number is \[ R_0 = \frac{\beta A}{\mu \gamma}. \]"""
    assert claims(drafted(text), "kind", "model") == [("r0", None)]


def test_a_value_for_a_network_is_not_the_odes(drafted):
    assert not drafted(r"On the network, $\beta = 0.03$ gives $R_0 = 3.0$.")["claims"]


def test_an_empty_matrix_is_left_unread(drafted):
    data = drafted(r"\[ V = \begin{pmatrix}\end{pmatrix} \]")
    assert (data["claims"], len(data["unread"])) == ({}, 1)
