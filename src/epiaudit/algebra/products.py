"""SymPy's products, without its search for what might combine where plainly nothing does."""

from functools import cmp_to_key, lru_cache

import sympy as sp


@lru_cache(maxsize=65536)
def _compared(a: sp.Expr, b: sp.Expr) -> int:
    return int(a.compare(b))


_SYMPYS_ORDER = cmp_to_key(_compared)


def product(*factors: sp.Expr) -> sp.Expr:
    """The same as `sp.Mul(*factors)`. It is quick for whole powers of distinct symbols and sums."""
    coefficient, others, bases = sp.S.One, [], set()
    for factor in factors:
        for part in factor.args if factor.is_Mul else (factor,):
            if part.is_Rational:
                coefficient = part if coefficient is sp.S.One else coefficient * part
                continue
            base = part.base if part.is_Pow and part.exp.is_Integer else part
            if base in bases or not (base.is_Symbol or base.is_Add):
                return sp.Mul(*factors)
            bases.add(base)
            others.append(part)
    if coefficient is sp.S.Zero or (len(others) == 1 and others[0].is_Add):
        return sp.Mul(*factors)  # a number is multiplied into a lone sum
    others.sort(key=_SYMPYS_ORDER)
    args = others if coefficient is sp.S.One else [coefficient, *others]
    return sp.Mul._from_args(args, is_commutative=True)


def inverse(expr: sp.Expr) -> sp.Expr:
    """The same as `expr**-1`, without SymPy's questions on the signs of the factors."""
    inverted = []
    for factor in sp.Mul.make_args(expr):
        base, power = factor.args if factor.is_Pow else (factor, sp.S.One)
        if factor.is_Rational and factor is not sp.S.Zero:
            inverted.append(1 / factor)
        elif power.is_Integer and (base.is_Symbol or (base.is_Add and _is_plain(base))):
            inverted.append(base if power == -1 else sp.Pow(base, -power, evaluate=False))
        else:
            return expr**-1
    return product(*inverted)


def _is_plain(total: sp.Expr) -> bool:
    """SymPy rewrites powers of sums that are numbers, or that have floats or infinities in them."""
    coefficients = (term.as_coeff_Mul()[0] for term in total.args)
    return not total.is_number and all(c.is_Rational for c in coefficients)
