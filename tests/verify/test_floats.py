"""The checker's arithmetic in floats, against values worked out on paper."""

import numpy as np
import pytest

from epiaudit.verify.curves import measured, trend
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


def measured_in(rates, start, measure, until, low, high):
    statement = {"quantity": "x", "measure": measure, "until": until, "low": low, "high": high}
    return objection_to_witness(Question(rates, statement, witness=start), measured)


HOLDS = "the claim holds at the witness"


def test_the_top_of_a_short_pulse_is_seen():
    # During the pulse x = 10·(1 - exp(400.1 - t)), which is 6.32121 at its end.
    rates = {"x": "piecewise(10, (t > 400.1) & (t < 401.1), 0) - x"}
    assert measured_in(rates, {"x": "0"}, "peak", "1000", "6.3211", "6.3213") == HOLDS


def test_a_state_may_decay_past_what_floats_hold():
    # An outbreak with R0 = 5 peaks at 1000 - 200·(1 + log(999/200)) = 478.31.
    rates = {"S": "-5*S*x/1000", "x": "5*S*x/1000 - x", "R": "x"}
    start = {"S": "999", "x": "1", "R": "0"}
    assert measured_in(rates, start, "peak", "1000", "478.3", "478.32") == HOLDS


def test_a_high_jump_does_not_stall_the_integrator():
    # 1500·(1 - exp(-0.14)) = 195.963
    rates = {"x": "piecewise(0, t < 50, 3000, t < 50.07, 0) - 2*x"}
    assert measured_in(rates, {"x": "1"}, "peak", "100", "195.96", "195.97") == HOLDS
