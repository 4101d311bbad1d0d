"""The inequality of arithmetic and geometric means, as a certificate."""

from collections.abc import Callable, Mapping

import sympy as sp

from epiaudit.algebra.rational import fraction, vanishes
from epiaudit.errors import Undecidable

MAX_TERMS = 3000


def below_means(
    expr: sp.Expr, centre: Mapping[sp.Symbol, sp.Expr], never_positive: Callable[[sp.Expr], bool]
) -> bool:
    """Whether `expr` is certified to be at most zero for all positive values of `centre`'s keys.

    Write it as Σ c_m·u^m in the ratios u to the centre. If Σ c_m = 0, Σ c_m·m = 0 and c_m ≤ 0 for
    every m ≠ 0, then u^m ≥ 1 + m·log u bounds the sum by zero.
    """
    ratios = {s: sp.Dummy(positive=True) for s in centre}
    try:
        top, bottom, variables = fraction(expr.xreplace({s: centre[s] * ratios[s] for s in centre}))
    except Undecidable:
        return False
    moving = [i for i, v in enumerate(variables) if v.has(*ratios.values())]
    if len(top) + len(bottom) > MAX_TERMS or not all(variables[i].is_Symbol for i in moving):
        return False

    def collect(poly: object) -> dict[tuple[int, ...], sp.Expr]:
        found: dict[tuple[int, ...], list[sp.Expr]] = {}
        for powers, c in poly.terms():  # type: ignore[attr-defined]
            rest = (variables[i] ** int(k) for i, k in enumerate(powers) if k and i not in moving)
            term = sp.Mul(sp.Rational(int(c.p), int(c.q)), *rest)
            found.setdefault(tuple(int(powers[i]) for i in moving), []).append(term)
        return {powers: sp.Add(*parts) for powers, parts in found.items()}

    above, below = collect(top), collect(bottom)
    if len(below) != 1:
        return False
    ((shift, scale),) = below.items()
    moments = [sp.Add(*(c * m[i] for m, c in above.items())) for i in range(len(moving))]
    return all(map(vanishes, [sp.Add(*above.values()), *moments])) and all(
        never_positive(c / scale) for m, c in above.items() if m != shift
    )
