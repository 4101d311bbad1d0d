"""The checker's arithmetic in floats, against values worked out on paper."""

import numpy as np
import pytest

from epiaudit.verify.curves import trend
from epiaudit.verify.floats import Program
from epiaudit.verify.question import Question
from epiaudit.verify.recheck import objection_to_witness
from epiaudit.verify.search import on_arrays, only_zero

DEFINE = {"N": "S + V + I"}


def program(*formulas, **constants):
    return Program(formulas, DEFINE, {"I": 0.0} | constants, ["S", "V"])


def test_it_computes_on_numbers_and_on_arrays():
    formulas = program(
        "-a*S/N + 2**3", "piecewise(S, S > V, V - 1) + max(S, V, 3)", "sqrt(a)", a=4.0
    )
    assert formulas([1.0, 3.0]) == [7, 5, 2]
    assert formulas([np.array([1.0, 6.0]), np.array([3.0, 2.0])])[1].tolist() == [5, 12]


@pytest.mark.parametrize(
    ("rate", "is_affine"),
    [
        ("3 - S*I/N - (S - V)/2", True),
        ("S*V", False),
        ("S/N", False),
        ("S**2", False),
        ("min(S, 1)", False),
        ("piecewise(S, V > 1, 0)", False),
    ],
)
def test_it_knows_affine_rates(rate, is_affine):
    assert program(rate).is_affine == is_affine


def test_affine_rates_have_one_zero_unless_they_keep_a_total():
    vaccinated = on_arrays(program("1e6 - 4e-5*S", "3e-5*S - 1e-5*V"))
    assert only_zero(vaccinated, 2) == pytest.approx([2.5e10, 7.5e10])
    assert only_zero(on_arrays(program("0.1*V - 0.3*S", "0.3*S - 0.1*V")), 2) is None


@pytest.mark.parametrize(
    ("bound", "objection"), [("3", None), ("1.5", "the conditions are not met")]
)
def test_a_witness_against_a_trend_must_meet_its_conditions(bound, objection):
    # x(1) = exp(-k) falls as k goes from 1 to 2.
    statement = {"quantity": "x", "measure": "final", "until": "1", "rises": True}
    question = Question(
        rates={"x": "-k*x"},
        statement=statement | {"later": {"k": "2"}},
        conditions=[("k", "<", bound)],
        witness={"x": "1", "k": "1"},
    )
    assert objection_to_witness(question, trend) == objection
