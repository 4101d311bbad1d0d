"""Eigenvalues of the Jacobian."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

import sympy as sp
from flint import acb, acb_mat, arb_mat, fmpq, fmpq_mat

from epiaudit.algebra.evaluate import Evaluator, Exact
from epiaudit.algebra.spectrum import roots
from epiaudit.derivation.analysis import Analysis
from epiaudit.derivation.split import linearise
from epiaudit.derivation.structure import Sparse, blocks
from epiaudit.errors import Undecidable
from epiaudit.formula.build import build
from epiaudit.formula.parse import parse
from epiaudit.model import symbol

Held = tuple[sp.Symbol, ...]  # the names of totals


def closed_eigenvalues(factors: Sequence[Sequence[sp.Expr]]) -> list[sp.Expr]:
    """The roots of the linear and quadratic factors."""
    found = []
    for factor in factors:
        if len(factor) == 2:
            found.append(-factor[1])
        elif len(factor) == 3:
            root = sp.sqrt(factor[1] ** 2 - 4 * factor[2])
            found += [(-factor[1] + root) / 2, (-factor[1] - root) / 2]
    return found


@lru_cache(maxsize=32)
def jacobian_rows(analysis: Analysis, held: Held = (), without_disease: bool = False) -> Sparse:
    """The Jacobian with the `held` totals taken as constants, or as it is next to no infection."""
    model = analysis.near_disease_free if without_disease else analysis.model
    if not held:
        is_plain = model is analysis.model
        return analysis.jacobian_rows if is_plain else linearise(model.equations, model.states, {})
    constants = {name.name: sp.Dummy() for name in held}

    def meaning(name: str) -> sp.Expr:
        if name in model.typed_definitions and name not in constants:
            return build(parse(model.typed_definitions[name]), meaning)
        return constants.get(name) or symbol(name)

    rates = {symbol(s): build(parse(text), meaning) for s, text in model.typed_equations.items()}
    return linearise(rates, model.states, {constants[n.name]: model.definitions[n] for n in held})


@lru_cache(maxsize=32)
def _entries(
    analysis: Analysis, held: Held, without_disease: bool
) -> tuple[list[tuple[sp.Symbol, sp.Symbol]], Evaluator]:
    rows = jacobian_rows(analysis, held, without_disease)
    places = [(i, j) for i, row in rows.items() for j in row]
    return places, Evaluator([rows[i][j] for i, j in places])


def factors_at(
    analysis: Analysis,
    point: Mapping[sp.Symbol, Any],
    among: Sequence[sp.Symbol] = (),
    held: Held = (),
) -> list[list[Exact]]:
    """The characteristic polynomial at an exact point, as a factor for each irreducible block."""
    places, evaluate = _entries(analysis, held, all(point[s] == 0 for s in analysis.spreading))
    values = evaluate(point)
    if values is None:
        raise Undecidable("The Jacobian is undefined at the equilibrium.")
    rows: dict[sp.Symbol, dict[sp.Symbol, Exact]] = {s: {} for s in among or analysis.model.states}
    for (i, j), value in zip(places, values, strict=True):
        is_zero = value == 0  # a ball around zero is neither equal nor unequal to it
        if i in rows and j in rows and not is_zero:
            rows[i][j] = value
    found = []
    for block in blocks(rows):
        matrix = [[rows[i].get(j, fmpq(0)) for j in block] for i in block]
        sorts = {type(v) for row in matrix for v in row}
        exact_matrix = fmpq_mat if sorts == {fmpq} else acb_mat if acb in sorts else arb_mat
        found.append(exact_matrix(matrix).charpoly().coeffs()[::-1])
    return found


def eigenvalues_at(
    analysis: Analysis,
    point: Mapping[sp.Symbol, Any],
    among: Sequence[sp.Symbol] = (),
    held: Held = (),
) -> list[Exact]:
    """Balls around the eigenvalues at an exact point, the greatest real part first."""
    found = [z for factor in factors_at(analysis, point, among, held) for z in roots(factor)]
    return sorted(found, key=lambda z: (-float(z.real), -float(z.imag)))
