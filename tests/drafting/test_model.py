"""Which system is the draft's model, and what enters it from the text around."""

import pytest

SIS = r"\begin{align} S' &= -\beta S I + \gamma I \\ I' &= \beta S I %s \gamma I \end{align}"


@pytest.mark.parametrize(
    ("text", "is_doubted"),
    [
        (SIS % "=", True),
        (SIS % "-" + r"\section{Seasons} Let $\beta(t) = b (1 + \sin t)$.", True),
        (r"In general \[ \frac{dX}{dt} = F(x) - V(x). \] Our own model is " + SIS % "-", False),
    ],
)
def test_nothing_from_beside_the_system_enters_it_silently(drafted, text, is_doubted):
    model = drafted(text)["model"]
    assert (list(model["equations"]), model.get("define")) == (["S", "I"], None)
    assert bool(model.get("doubts")) == is_doubted


OWN = r"\begin{align} \Dot{S} &= -Acos(w t) S I \\ \Dot{I} &= Acos(w t) S I - g I \end{align}"


@pytest.mark.parametrize(
    "text",
    [
        f"The classical model is {SIS % '-'} We propose instead {OWN}",
        rf"{OWN} Future work could add a class: \[ S' = -b S I \\ E' = b S I - E \\ I' = E - I \]",
    ],
)
def test_the_papers_own_system_is_the_model(drafted, text):
    assert drafted(text)["model"]["equations"]["S"] == "-A*cos(w*t)*S*I"


@pytest.mark.parametrize(
    ("total", "formula", "defined"),
    [("N^*", "A/m", {"N_star": "A/m"}), ("N", "S_0 + I_0", None)],
)
def test_a_totals_limit_is_a_definition_and_its_start_is_none(drafted, total, formula, defined):
    system = (SIS % "-").replace("S I", f"S I/{total}")
    data = drafted(f"This implies that the total is ${total} = {formula}$. {system}")
    assert data["model"].get("define") == defined


def test_an_indexed_force_is_expanded_and_a_list_is_no_decimal(drafted):
    data = drafted(
        r"\begin{align} S' &= -\lambda_b S \\ I' &= \lambda_b S - k I \end{align}"
        r"where $\lambda_x = \beta_{xb} I$. We tried $k = 1,2$, and 4."
    )
    model = data["model"]
    assert (model["define"], model["parameters"]["k"]) == ({"lambda_b": "beta_bb*I"}, None)


def test_a_rescaled_system_is_no_part_of_the_one_before(drafted):
    model = r"""\[ S' = -g(\cdot) S I, \quad I' = g(\cdot) S I - \gamma I \]
    We rescale it, and get \[ s' = -g(\cdot) s i, \quad i' = g(\cdot) s i - \gamma i \]
    with $g(\cdot) = \frac{c}{s + i}$."""
    assert list(drafted(model)["model"]["equations"]) == ["S", "I"]


def test_an_accent_tells_two_labels_apart(drafted):
    model = r"\[ S' = -b_s S I - c^{\tilde s} S, \quad I' = b_{\tilde s} S I - \gamma I \]"
    assert set(drafted(model)["model"]["parameters"]) == {
        "b_s",
        "b_s_tilde",
        "c_s_tilde",
        "gamma",
    }
