"""Local stability: certificates, and a search that is steered by the leading eigenvalue."""

import math
import random
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
import sympy as sp

from epiaudit.algebra.evaluate import Evaluator, floats, symbols_in, to_sympy
from epiaudit.algebra.rational import vanishes
from epiaudit.algebra.spectrum import characteristic
from epiaudit.derivation import endemic
from epiaudit.derivation.generation import Generation
from epiaudit.derivation.species import conserved
from epiaudit.derivation.structure import Sparse, blocks
from epiaudit.errors import Undecidable
from epiaudit.evidence.margin import walk
from epiaudit.evidence.sampling import Guess, Region, Values, rounded
from epiaudit.model import MIRRORED, Comparison
from epiaudit.results import SEED

if TYPE_CHECKING:
    from epiaudit.claims.case import Case

MAX_HURWITZ = 5
WALKS = 10


def _block_polynomials(rows: Sparse) -> Iterator[list[sp.Expr]]:
    for block in blocks(rows):
        if len(block) > 12:
            raise Undecidable("The block is too large for a certificate.")
        yield characteristic([[rows[i].get(j, sp.S.Zero) for j in block] for i in block])


def hurwitz(case: "Case", polynomial: Sequence[sp.Expr], at: str | None) -> bool:
    """Whether all roots are certified to lie to the left, by Liénard and Chipart's criterion.

    Zero roots are set aside only where they run along a line of equilibria.
    """
    c = list(polynomial)
    while len(c) > 1 and has_neutral_directions(case) and vanishes(c[-1]):
        c.pop()
    n = len(c) - 1
    if n > MAX_HURWITZ or not all(case.prove(x, ">", at) for x in c[:0:-1]):
        return False
    for k in range(n - 1, 1, -2):
        minor = [
            [c[m] if 0 <= (m := 2 * j - i + 1) <= n else sp.S.Zero for j in range(k)]
            for i in range(k)
        ]
        if not case.prove((-1) ** k * characteristic(minor)[-1], ">", at):
            return False
    return True


def has_neutral_directions(case: "Case") -> bool:
    try:
        return bool(case.analysis.chosen or conserved(case.analysis))
    except Undecidable:
        return bool(case.analysis.counters)


def split_hypotheses(case: "Case", split: Generation) -> bool:
    """Whether F ≥ 0 and V is a non-singular M-matrix, so that R0 decides the infected block."""
    entries = [v for row in split.f_rows.values() for v in row.values()]
    entries += [-v for i, row in split.v_rows.items() for j, v in row.items() if i != j]
    negated = {i: {j: -v for j, v in row.items()} for i, row in split.v_rows.items()}
    return all(case.prove(v, ">=", None) for v in dict.fromkeys(entries)) and all(
        case.prove(c, ">", None) for factor in _block_polynomials(negated) for c in factor[1:]
    )


def uninfected_stable(case: "Case") -> bool:
    analysis = case.analysis
    rows = {
        i: {
            j: w
            for j, v in row.items()
            if j not in analysis.infected and (w := v.xreplace(analysis.disease_free)) != 0
        }
        for i, row in analysis.jacobian_rows.items()
        if i not in analysis.infected
    }
    return all(hurwitz(case, factor, None) for factor in _block_polynomials(rows))


def threshold_side(case: "Case", op: Comparison) -> bool:
    """Whether the conditions put R0 on that side of 1."""
    threshold = case.analysis.generation.threshold.xreplace(case.fixed)
    stated = {(c.left, c.op, c.right) for c in case.conditions}
    if stated & {(threshold, op, sp.S.One), (sp.S.One, MIRRORED[op], threshold)}:
        return True
    return bool(case.prove(threshold - 1, op, None))


def certify(case: "Case", at: str, stable: bool) -> str | None:
    try:
        if at == "disease_free" and threshold_side(case, "<" if stable else ">"):
            valid = split_hypotheses(case, case.analysis.generation)
            if valid and (not stable or uninfected_stable(case)):
                rest = ", and the uninfected block passes the Routh–Hurwitz test" if stable else ""
                return (
                    "Van den Driessche and Watmough's theorem: sign certificates show that F ≥ 0 "
                    f"and that V is a non-singular M-matrix{rest}."
                )
        factors = case.block_polynomials(at)
        if stable and all(hurwitz(case, factor, at) for factor in factors):
            return "Routh–Hurwitz criterion on each block, with a sign certificate for every test."
        if not stable and any(case.prove(c, "<", at) for f in factors for c in (f[1], f[-1])):
            return "A coefficient of the characteristic polynomial is certified negative."
    except Undecidable:
        return None
    return None


def steered(case: "Case", at: str, towards_unstable: bool) -> Iterator[Values]:
    """Equilibria reached by walking the leading eigenvalue's real part towards the other sign."""
    analysis, model = case.analysis, case.model
    branch = endemic.branch(analysis) if at == "endemic" else None
    if len(model.states) > 30 or (
        at == "endemic" and (not branch or branch.parameter in case.fixed)
    ):
        return
    solved = branch.substitution if branch else analysis.disease_free
    solved = {s: v.xreplace(case.fixed) for s, v in solved.items()} | case.fixed
    names = [*(p for p in model.parameters if p not in solved), *(branch.free if branch else ())]
    moving = [i for i, s in enumerate(model.states) if s not in analysis.counters]
    entries = [analysis.jacobian[i, j] for i in moving for j in moving]
    locate, slopes = floats(list(solved.values()), names), floats(entries, [*names, *solved])
    region, source = Region(model, case.conditions), random.Random(SEED)
    if not symbols_in(entries).union(region.symbols) <= {*names, *solved}:
        return

    def margin(guess: Guess) -> float:
        x = [guess[s] for s in names]
        try:
            found = locate(x)
            point = guess | dict(zip(solved, found, strict=True))
            outside = any(point[s] < 0 for s in model.states) or (
                branch is not None and not region.inside(branch.parameter, point[branch.parameter])
            )
            if distance := 50 * outside + region.violation(point):
                return 2 + distance
            z = np.linalg.eigvals(np.reshape(slopes(x + found), (len(moving), -1)))
        except (ArithmeticError, ValueError):
            return math.inf
        z = z[np.abs(z) > 1e-11 * np.abs(z).max()]
        if not len(z):
            return math.inf
        # A complex pair's damping ratio leads to a Hopf point; a real root's size to a fold.
        lead = float((z.real / np.abs(z)).max() + 1e-3 * z.real.max() / np.abs(z).max())
        return (-lead if towards_unstable else lead) + 1e-3

    draws = [{s: region.draw(s, source, 1 + k % 3) for s in names} for k in range(20 * WALKS)]
    exact = Evaluator(list(solved.values()))
    for start in sorted(draws, key=margin)[:WALKS]:
        guess = walk(region, start, margin, source)
        for digits in (2, 6) if margin(guess) <= 1e-3 else ():
            values = {s: rounded(v, digits) for s, v in guess.items()}
            if found := exact(values):
                point = values | dict(zip(solved, map(to_sympy, found), strict=True))
                parameters = {p: point[p] for p in model.parameters}
                if all(
                    p in case.fixed or region.inside(p, float(v)) for p, v in parameters.items()
                ):
                    yield from case.states_at(at, parameters)
