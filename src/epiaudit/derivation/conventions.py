"""The formulas that are in common use as a model's reproduction number."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import sympy as sp

from epiaudit.algebra.evaluate import Evaluator
from epiaudit.algebra.radicals import vanishes_in
from epiaudit.algebra.signs import certain_sign
from epiaudit.derivation.analysis import Analysis
from epiaudit.derivation.generation import Generation
from epiaudit.errors import Undecidable
from epiaudit.model import Model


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
    model, formula = analysis.model, formula.xreplace(dict(fixed))
    plain = without_roots(formula)
    outside = [f for f in sp.Mul.make_args(formula) if not (f.is_Pow and not f.exp.is_Integer)]
    if plain != formula and not formula.has(sp.Max) and certain_sign(sp.Mul(*outside), model) < 1:
        return None  # squaring would hide that it is the negative root
    options = [(c, c.formula.xreplace(dict(fixed))) for c in conventions(analysis)]
    for convention, known in options:
        if _agree_at_a_point(formula, known) and (
            _same(model, formula, known) or _same(model, plain, without_roots(known))
        ):
            return convention
    for convention, known in options if plain != formula else ():
        if _agree_at_a_point(plain, known) and _same(model, plain, known):
            return Convention(formula, f"a root of {convention.name}", convention.split)
    return None


def _agree_at_a_point(a: sp.Expr, b: sp.Expr) -> bool:
    """Where either has no value, nothing is known against it."""
    sides = Evaluator([a, b])
    found = sides(sides.probe)
    return not (found and found[0] != found[1])


def without_roots(expr: sp.Expr) -> sp.Expr:
    """A formula on the same side of 1: x in place of √x."""
    if isinstance(expr, sp.Max):
        return sp.Max(*map(without_roots, expr.args), evaluate=False)
    powers = [f.exp.q for f in sp.Mul.make_args(expr) if f.is_Pow and f.exp.is_Rational]
    return expr ** int(sp.ilcm(1, 1, *powers))


def _same(model: Model, a: sp.Expr, b: sp.Expr) -> bool:
    if isinstance(a, sp.Max) and isinstance(b, sp.Max):
        pairs = ((a.args, b.args), (b.args, a.args))
        return all(any(_same(model, x, y) for y in others) for own, others in pairs for x in own)
    return vanishes_in(model, a - b)
