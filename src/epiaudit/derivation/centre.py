"""The flow on the centre manifold at R0 = 1 (Castillo-Chavez and Song, 2004).

With the null vectors w and v of the Jacobian, a = Σ v_k·w_i·w_j·∂²f_k/∂x_i∂x_j. Both are positive
on the invading states, so b > 0 for any parameter that raises R0, and the sign of a is the answer.
"""

from dataclasses import dataclass
from functools import lru_cache

import sympy as sp

from epiaudit.algebra.evaluate import symbols_in
from epiaudit.algebra.rational import derivative
from epiaudit.derivation.analysis import Analysis
from epiaudit.derivation.endemic import rest_equations
from epiaudit.derivation.split import linearise
from epiaudit.derivation.structure import Sparse, blocks, solve_linear
from epiaudit.errors import Undecidable

MAX_BLOCKS = 8


@dataclass(frozen=True)
class Centre:
    """One way to reach R0 = 1: `growth` vanishes there, and `a` holds only there."""

    growth: sp.Expr
    a: sp.Expr


def _null_vector(rows: Sparse, pivot: sp.Symbol) -> dict[sp.Symbol, sp.Expr]:
    """The vector with 1 at `pivot` that all other rows annul."""
    others = {i: {j: v for j, v in r.items() if j != pivot} for i, r in rows.items() if i != pivot}
    right = {i: -rows[i].get(pivot, sp.S.Zero) for i in others}
    return {pivot: sp.S.One} | solve_linear(others, right)


@lru_cache(maxsize=32)
def centres(analysis: Analysis) -> list[Centre]:
    """One for each group of infected states that can sustain itself, such as a strain."""
    rates, point = rest_equations(analysis), analysis.disease_free
    rows, new = linearise(rates, list(rates), point), analysis.generation.f_rows
    infected = [s for s in analysis.infected if s in rates]
    inner = {i: {j: v for j, v in rows[i].items() if j in infected} for i in infected}
    transposed = {j: {i: inner[i][j] for i in infected if j in inner[i]} for j in infected}
    entered = ([s for s in block if set(new[s]) & set(block)] for block in blocks(inner))
    pivots = [states[0] for states in entered if states]
    if not 0 < len(pivots) <= MAX_BLOCKS:
        raise Undecidable(f"The direction is derived for 1 to {MAX_BLOCKS} cycles of infection.")

    def along(rate: sp.Expr, w: dict[sp.Symbol, sp.Expr]) -> sp.Expr:
        used = symbols_in([rate])
        return sp.Add(*(derivative(rate, s) * step for s, step in w.items() if s in used))

    steps = {s: sp.Dummy() for s in rates}
    curves = {k: along(along(rates[k], steps), steps).xreplace(point) for k in infected}
    found = []
    for pivot in pivots:
        try:
            w, v = _null_vector(rows, pivot), _null_vector(transposed, pivot)
        except Undecidable as error:
            raise Undecidable(
                "Zero is not a simple eigenvalue at R0 = 1, as in a model without births, so no "
                "single endemic branch starts there."
            ) from error
        direction = {steps[s]: w[s] for s in rates}
        a = sp.Add(*(v[k] * curves[k].xreplace(direction) for k in infected))
        found.append(Centre(sp.Add(*(entry * w[j] for j, entry in rows[pivot].items())), a))
    return found
