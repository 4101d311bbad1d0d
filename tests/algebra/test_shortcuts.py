"""Each shortcut gives what the long way does."""

import numpy as np
import pytest
import sympy as sp
from flint import arb, fmpq
from hypothesis import given, settings
from hypothesis import strategies as st

from epiaudit.algebra.products import inverse, product
from epiaudit.algebra.rational import vanishes
from epiaudit.algebra.spectrum import count_on_the_right

x, y, z = sp.symbols("x y z", real=True)
FACTORS = [
    *map(sp.Rational, ("0", "1", "-1", "2/3")),
    *(x, y, z, sp.Dummy(), x**2, 1 / y, x + y, 1 - z, 1 / (x + y), (1 - z) ** 2),
    *(-x * y, 3 * z / (x + y), sp.sqrt(x), sp.exp(x), sp.Float(0.5), sp.I, sp.zoo, sp.Max(x, y)),
    *(1 + sp.I, (x + 0.5) ** 2, -x - y),
]


@settings(max_examples=1000, derandomize=True, deadline=None, database=None)
@given(st.lists(st.sampled_from(FACTORS), max_size=5))
def test_products_and_inverses_are_sympys(factors):
    whole = sp.Mul(*factors)
    assert product(*factors) == whole
    assert inverse(whole) == whole**-1


@pytest.mark.parametrize(
    ("formula", "is_zero"),
    [
        ((x + y) ** 2 - x**2 - 2 * x * y - y**2, True),
        (1 / x + 1 / y - (x + y) / (x * y), True),
        ((sp.sqrt(x) + 1) * (sp.sqrt(x) - 1) - x + 1, True),
        ((sp.exp(x) + 1) * y - y * sp.exp(x) - y, True),
        ((2**61 - 1) * x, False),
        (x / (2**61 - 1), False),
        ((x + y) ** 2 - x**2 - y**2, False),
    ],
)
def test_a_residue_decides_no_identity_wrongly(formula, is_zero):
    assert vanishes(formula) == is_zero


@pytest.mark.parametrize("number", [fmpq, arb])
@pytest.mark.parametrize(
    ("roots", "count"),
    [
        ([-1, -2, -3], 0),
        ([1, -2, -4], 1),
        ([1 + 5j, 1 - 5j, -3, -7], 2),
        ([2, 3, 5, -1 + 1j, -1 - 1j], 3),
        ([0, -1, -2], None),
        ([2j, -2j, -1], None),
    ],
)
def test_routh_counts_the_roots_that_grow(roots, count, number):
    coefficients = [number(round(c.real)) for c in np.poly(roots)]
    assert count_on_the_right(coefficients) == count
