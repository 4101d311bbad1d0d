"""Normalised forward sensitivity indices."""

from collections.abc import Iterable, Mapping

import sympy as sp

from epiaudit.algebra.rational import derivative
from epiaudit.algebra.spectrum import characteristic


def index(quantity: sp.Expr, parameter: sp.Symbol) -> sp.Expr:
    """(∂f/∂p)·(p/f), taken factor by factor so that what does not hold p cancels at once."""
    if quantity.is_Mul:
        return sp.Add(*(index(factor, parameter) for factor in quantity.args))
    if quantity.is_Pow and quantity.exp.is_Number:
        return quantity.exp * index(quantity.base, parameter)
    slope = derivative(quantity, parameter)
    return slope if slope == 0 else slope * parameter / quantity


def slopes_at_rest(
    quantity: sp.Expr, rates: Mapping[sp.Symbol, sp.Expr], parameters: Iterable[sp.Symbol]
) -> dict[sp.Symbol, sp.Expr]:
    """The derivatives of a formula in states that move with the parameters, so that `rates` stay zero.

    By the implicit function theorem dx/dp = -J⁻¹·∂rates/∂p. Cayley and Hamilton give J⁻¹ without
    pivots, which may vanish at an equilibrium.
    """
    states = list(rates)
    jacobian = [[derivative(rates[i], j) for j in states] for i in states]
    *leading, last = characteristic(jacobian)
    gradient = [derivative(quantity, s) for s in states]
    weights = [sp.S.Zero] * len(states)
    for coefficient in leading:
        weights = [
            coefficient * own
            + sp.Add(*(w * row[j] for w, row in zip(weights, jacobian, strict=True)))
            for j, own in enumerate(gradient)
        ]
    found = {}
    for p in parameters:
        pushes = (w * derivative(rates[s], p) for w, s in zip(weights, states, strict=True))
        found[p] = derivative(quantity, p) + sp.Add(*pushes) / last
    return found
