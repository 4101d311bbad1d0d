"""A printed formula or number against a derived formula."""

from decimal import Decimal
from typing import TYPE_CHECKING

import sympy as sp

from epiaudit.algebra.evaluate import Evaluator
from epiaudit.evidence.display import show
from epiaudit.evidence.identity import compare_formulas, proves_zero
from epiaudit.evidence.numbers import COMPUTED, compare_number
from epiaudit.evidence.outcome import Mending, Outcome
from epiaudit.read.fields import Formula
from epiaudit.results import Shown

if TYPE_CHECKING:
    from epiaudit.claims.case import Case


def is_whole(printed: Formula) -> bool:
    return printed.digits is not None and printed.digits.as_tuple().exponent == 0


def compare(
    case: "Case",
    printed: Formula,
    derived: sp.Expr,
    at: str | None,
    *,
    exact: bool = False,
    digits: Decimal | None = None,
) -> Outcome:
    """`derived` is located. An `exact` number allows no rounding; `digits` replace the printed."""
    if printed.digits is not None and not exact:
        outcome = compare_number(case, printed.digits if digits is None else digits, derived, at)
    else:
        outcome = compare_formulas(case, case.located(printed.expr, at), derived, at)
        if exact and outcome.verdict == "refuted" and _exact_at_values(case, printed, derived, at):
            outcome = Outcome("confirmed", "It is exactly that at the paper's values.", COMPUTED)
        mending = Mending(
            printed, at, lambda: [derived], lambda mended: proves_zero(case, mended - derived, at)
        )
        outcome = outcome.but(derived=show(derived), mending=mending)
    facts = {**outcome.facts, "formula": printed}
    return outcome.but(printed=Shown(formula=printed.text), facts=facts)


def _exact_at_values(case: "Case", printed: Formula, derived: sp.Expr, at: str | None) -> bool:
    gap = Evaluator([derived - printed.expr])
    return at != "endemic" and any(
        set(gap.symbols) <= set(values) and gap(values) == [0] for values in case.valuations
    )
