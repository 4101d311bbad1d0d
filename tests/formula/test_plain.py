"""The plain syntax, read and written."""

import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st

from epiaudit.errors import FormulaError
from epiaudit.formula.write import write
from epiaudit.model import symbol
from epiaudit.read.fields import Scope

NAMES = {name: symbol(name) for name in ("S", "I", "beta", "mu_1", "lambda", "no", "pi", "E")}
S, INFECTED, BETA, MU = (NAMES[name] for name in ("S", "I", "beta", "mu_1"))
quick = settings(max_examples=150, derandomize=True, database=None, deadline=None)


def read(text):
    return Scope(dict(NAMES)).formula(text).expr


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("β S I − 2μ₁", BETA * S * INFECTED - 2 * MU),
        ("1.2×10^-3", sp.Rational(12, 10000)),
        ("-S^2/beta**-1", -(S**2) * BETA),
        ("beta(1 - S)·I", BETA * (1 - S) * INFECTED),
    ],
)
def test_formulas_as_typed(text, expected):
    assert read(text) == expected


formulas = st.recursive(
    st.sampled_from([*NAMES.values(), sp.Integer(2), sp.Rational(-3, 7)]),
    lambda inner: st.builds(
        lambda a, b, join: join(a, b),
        inner,
        inner,
        st.sampled_from([sp.Add, sp.Mul, lambda a, b: a - b, lambda a, b: a / (b**2 + 1)]),
    ),
    max_leaves=8,
)


@quick
@given(formulas)
def test_writing_and_reading_round_trip(expr):
    assert sp.cancel(read(write(expr)) - expr) == 0


@quick
@given(st.text("SI0129e.+-*/^()<=, β_") | st.text(max_size=12))
def test_any_text_is_a_formula_or_a_message(text):
    try:
        assert isinstance(read(text), sp.Expr)
    except FormulaError as error:
        assert str(error)
