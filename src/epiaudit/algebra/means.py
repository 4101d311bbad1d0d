"""The inequality of arithmetic and geometric means, as a certificate."""

from collections.abc import Mapping
from typing import Any

import sympy as sp

from epiaudit.algebra.evaluate import to_sympy
from epiaudit.algebra.rational import fraction, vanishes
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

    def collect(poly: Any) -> dict[Powers, sp.Expr]:
        found: dict[Powers, list[sp.Expr]] = {}
        for exponents, c in poly.terms():
            powers = dict(zip(variables, map(int, exponents), strict=False))
            key = tuple(powers.pop(ratio, 0) for ratio in ratios.values())
            term = sp.Mul(to_sympy(c), *(v**k for v, k in powers.items() if k))
            found.setdefault(key, []).append(term)
        return {key: sp.Add(*parts) for key, parts in found.items()}

    above, below = collect(top), collect(bottom)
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
