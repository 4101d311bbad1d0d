"""The formulas that are in common use as a model's reproduction number."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import sympy as sp

from epiaudit.algebra.evaluate import Evaluator
from epiaudit.algebra.rational import factored, vanishes
from epiaudit.derivation.analysis import Analysis
from epiaudit.derivation.generation import Generation
from epiaudit.errors import Undecidable


@dataclass(frozen=True)
class Convention:
    formula: sp.Expr
    name: str
    split: Generation


def conventions(analysis: Analysis) -> Iterator[Convention]:
    for split in (analysis.generation, *analysis.other_generations):
        name = "the spectral radius of F·V⁻¹"
        if split is not analysis.generation:
            name += " under another valid split"
        try:
            yield Convention(split.r0, name, split)
        except Undecidable:
            continue
        if split.threshold != split.r0:
            power = "the square" if {root for _, root in split.radii} == {2} else "a power"
            yield Convention(split.threshold, f"{power} of {name}", split)


@lru_cache(maxsize=256)
def convention_of(
    analysis: Analysis, formula: sp.Expr, fixed: tuple[tuple[sp.Symbol, sp.Expr], ...] = ()
) -> Convention | None:
    """The convention that the formula is, or is a root of, once the `fixed` values are put in."""
    formula = formula.xreplace(dict(fixed))
    options = [(c, c.formula.xreplace(dict(fixed))) for c in conventions(analysis)]
    for convention, known in options:
        if _agree_at_a_point(formula, known) and (
            _same(formula, known) or _same(without_roots(formula), without_roots(known))
        ):
            return convention
    plain = without_roots(formula)
    for convention, known in options if plain != formula else ():
        if _agree_at_a_point(plain, known) and _same(plain, known):
            return Convention(formula, f"a root of {convention.name}", convention.split)
    return None


def _agree_at_a_point(a: sp.Expr, b: sp.Expr) -> bool:
    """Where either has no value, nothing is known against it."""
    sides = Evaluator([a, b])
    found = sides({s: sp.Rational(k + 3, 7 * k + 11) for k, s in enumerate(sides.symbols)})
    return not (found and found[0] != found[1])


def without_roots(expr: sp.Expr) -> sp.Expr:
    """A formula on the same side of 1: x in place of √x."""
    if isinstance(expr, sp.Max):
        return sp.Max(*map(without_roots, expr.args), evaluate=False)
    powers = [f.exp.q for f in sp.Mul.make_args(expr) if f.is_Pow and f.exp.is_Rational]
    return expr ** int(sp.ilcm(1, 1, *powers))


def _same(a: sp.Expr, b: sp.Expr) -> bool:
    if isinstance(a, sp.Max) and isinstance(b, sp.Max):
        pairs = ((a.args, b.args), (b.args, a.args))
        return all(any(_same(x, y) for y in others) for own, others in pairs for x in own)
    return vanishes(a - b) or _same_radical(a, b)


def _same_radical(a: sp.Expr, b: sp.Expr) -> bool:
    """Whether p + q·√r and p' + q'·√r' agree in p and in q²·r, with q and q' of one sign."""
    halves = []
    for expr in (a, b):
        roots = [p for p in expr.atoms(sp.Pow) if p.exp == sp.S.Half and p.free_symbols]
        if len(roots) != 1:
            return False
        p = expr.xreplace({roots[0]: sp.S.Zero})
        q = factored(expr.xreplace({roots[0]: sp.S.One}) - p)
        if not vanishes(expr - p - q * roots[0]) or "-" in str(q):
            return False
        halves.append((p, q**2 * roots[0].base))
    return all(vanishes(x - y) for x, y in zip(*halves, strict=True))
