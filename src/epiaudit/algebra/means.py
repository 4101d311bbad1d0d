"""The inequality of arithmetic and geometric means, as a certificate."""

from collections.abc import Mapping

import sympy as sp

from epiaudit.algebra.rational import collected, fraction, vanishes
from epiaudit.errors import Undecidable

MAX_TERMS = 3000
Powers = tuple[int, ...]


def mean_weights(
    expr: sp.Expr, centre: Mapping[sp.Symbol, sp.Expr]
) -> dict[Powers, sp.Expr] | None:
    """The c_m with `expr` = Σ c_m·(u^m - 1 - m·log u), where u are the ratios to `centre`.

    No bracket is negative, so `expr` ≤ 0 if every c_m ≤ 0. None if it has no such form.
    """
    ratios = {s: sp.Dummy(positive=True) for s in centre}
    try:
        top, bottom, variables = fraction(expr.xreplace({s: centre[s] * ratios[s] for s in centre}))
    except Undecidable:
        return None
    curved = any(not v.is_Symbol and v.has(*ratios.values()) for v in variables)
    if curved or len(top) + len(bottom) > MAX_TERMS:
        return None

    above, below = (collected(poly, variables, list(ratios.values())) for poly in (top, bottom))
    if len(below) != 1:
        return None
    ((shift, scale),) = below.items()
    moments = [sp.Add(*(c * m[i] for m, c in above.items())) for i in range(len(shift))]
    if not all(map(vanishes, [sp.Add(*above.values()), *moments])):
        return None
    return {
        tuple(a - b for a, b in zip(m, shift, strict=True)): c / scale
        for m, c in above.items()
        if m != shift
    }
