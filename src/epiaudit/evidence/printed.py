"""A printed formula or number against a derived formula."""

from decimal import Decimal

import sympy as sp

from epiaudit.algebra.evaluate import Evaluator, symbols_in
from epiaudit.errors import EmptyCase
from epiaudit.evidence.case import Case
from epiaudit.evidence.digits import Target, blurred, rounding_variants
from epiaudit.evidence.display import show
from epiaudit.evidence.identity import POINTS, compare_formulas, proves_zero
from epiaudit.evidence.numbers import compare_number
from epiaudit.evidence.outcome import Mending, Outcome
from epiaudit.evidence.sorts import Agreement
from epiaudit.read.fields import Formula
from epiaudit.results import Shown

ROUNDED = "The decimals in the formula are taken to be rounded."
PUT_IN = "The paper's values are taken to be put in for the parameters that it lacks."


def is_whole(printed: Formula) -> bool:
    return printed.digits is not None and printed.digits.as_tuple().exponent == 0


def is_constant(printed: Formula) -> bool:
    return not printed.expr.free_symbols


def compare(
    case: Case,
    printed: Formula,
    derived: sp.Expr,
    at: str | None,
    *,
    exact: bool = False,
    digits: Decimal | None = None,
    typed: sp.Expr | None = None,
) -> Outcome:
    """`derived` is located, and `typed` is the same quantity before anything was derived.

    An `exact` constant is first taken for a formula. `digits` replace the printed ones.
    """
    typed = derived if typed is None else typed
    if is_constant(printed):
        target = Target.of(printed) if digits is None else Target.of_digits(digits)
        outcome = _constant(case, printed, target, derived, at, typed, exact)
    else:
        outcome = _formula(case, printed, derived, at, typed)
    return outcome.but(printed=Shown(formula=printed.text))


def _constant(
    case: Case,
    printed: Formula,
    target: Target,
    derived: sp.Expr,
    at: str | None,
    typed: sp.Expr,
    exact: bool,
) -> Outcome:
    as_formula = None
    if exact or target.is_exact:
        as_formula = _formula(case, printed, derived, at, typed)
        if as_formula.verdict == "confirmed":
            return as_formula
    try:
        as_number = compare_number(case, target, derived, at, typed)
    except EmptyCase:
        if as_formula and (exact or as_formula.holds):
            return as_formula
        raise
    if as_formula is None or as_number.holds:
        return as_number
    return as_formula if exact or as_formula.holds else as_number


def _formula(
    case: Case, printed: Formula, derived: sp.Expr, at: str | None, typed: sp.Expr
) -> Outcome:
    outcome = compare_formulas(case, case.located(printed.expr, at), derived, at)
    entry = (typed, printed.expr, printed.expr)
    is_wrong = outcome.verdict == "refuted" and not is_constant(printed)
    if is_wrong and (variants := [variant.expr for variant in rounding_variants(printed)]):
        entry = (typed, *blurred(printed.expr, variants))
        outcome = within_decimals(case, outcome, derived, entry[1:], at)
    mending = Mending(
        printed, at, lambda: [derived], lambda mended: proves_zero(case, mended - derived, at)
    )
    evidence = Agreement((entry,), any_will_do=bool(case.nearest), at=at)
    return outcome.but(derived=show(derived), mending=mending, evidence=(evidence,))


def with_values_put_in(case: Case, printed: sp.Expr) -> Case:
    """A formula with decimals may have had the paper's values put in for all that it lacks."""
    named, reading = symbols_in([printed]), case.readings[0]
    put_in = {s: (value,) for s, value in reading.items() if s not in named}
    return case.with_claim(with_=put_in | dict(case.claim.with_))


def within_decimals(
    case: Case, refuted: Outcome, derived: sp.Expr, ends: tuple[sp.Expr, ...], at: str | None
) -> Outcome:
    exprs = [derived, *(case.located(end, at) for end in ends)]
    evaluate, witness = Evaluator(exprs), refuted.witness
    for narrowed in (case, with_values_put_in(case, exprs[1])):
        found = ((point, evaluate(point)) for point in narrowed.points(at, exprs, POINTS))
        results = [(point, not (v[0] < v[1] or v[0] > v[2])) for point, v in found if v]
        if results and all(inside for _, inside in results):
            return Outcome(
                "supported",
                "It equals the derived formula, but for the rounding of its decimals.",
                f"Evaluated exactly at {len(results)} points.",
                assumptions=(ROUNDED,) if narrowed is case else (ROUNDED, PUT_IN),
                excused=True,
            )
        witness = next((point for point, inside in results if not inside), witness)
    if witness == refuted.witness:
        return refuted
    summary = "At the witness it differs from the model by more than its decimals' rounding."
    return refuted.but(summary=summary, witness=witness)
