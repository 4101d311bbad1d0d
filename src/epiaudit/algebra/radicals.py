"""Identities between formulas that write one square root in different ways."""

import sympy as sp

from epiaudit.algebra.evaluate import parts_of
from epiaudit.algebra.rational import factored, substitute, vanishes
from epiaudit.algebra.signs import prove
from epiaudit.model import Model

MAX_TERMS = 400


def _standard_root(base: sp.Expr, model: Model) -> sp.Expr:
    """√base, with a root of its own for each factor whose sign the parameters' ranges settle."""
    constant, rest = factored(base, MAX_TERMS).as_coeff_Mul()
    outside, inside = [sp.sqrt(abs(constant))], [sp.sign(constant)]
    for factor in sp.Mul.make_args(rest):
        piece, power = factor.as_base_exp()
        settled = power.is_Integer and piece.free_symbols <= set(model.parameters)
        sign = next((k for k in (1, -1) if settled and prove(k * piece, ">", model)), None)
        if sign is None:
            inside.append(factor)
        else:
            outside.append(sp.sqrt(sp.expand(sign * piece)) ** power)
            inside.append(sp.Integer(sign) ** power)
    return sp.Mul(*outside) * sp.sqrt(sp.Mul(*inside))


def vanishes_in(model: Model, expr: sp.Expr) -> bool:
    """Like `vanishes`, and it knows that √(a·b) = √a·√b for positive parameters."""
    if vanishes(expr):
        return True
    roots = [p for p in parts_of([expr]) if p.is_Pow and p.exp.is_Rational and p.exp.q == 2]
    standard = {root: _standard_root(root.base, model) ** root.exp.p for root in roots}
    return bool(roots) and vanishes(substitute(expr, standard))
