"""Normalised forward sensitivity indices."""

import sympy as sp

from epiaudit.algebra.rational import derivative


def index(quantity: sp.Expr, parameter: sp.Symbol) -> sp.Expr:
    """(∂f/∂p)·(p/f), taken factor by factor so that what does not hold p cancels at once."""
    if quantity.is_Mul:
        return sp.Add(*(index(factor, parameter) for factor in quantity.args))
    if quantity.is_Pow and quantity.exp.is_Number:
        return quantity.exp * index(quantity.base, parameter)
    slope = derivative(quantity, parameter)
    return slope if slope == 0 else slope * parameter / quantity
