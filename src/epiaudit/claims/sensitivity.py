from decimal import Decimal
from typing import ClassVar

import sympy as sp

from epiaudit.claims.base import Claim
from epiaudit.claims.case import Case
from epiaudit.derivation.sensitivity import index
from epiaudit.evidence.outcome import Outcome, combine
from epiaudit.evidence.printed import compare, is_whole
from epiaudit.formula.special import R0
from epiaudit.read.fields import Formula, FormulaField, ParameterName
from epiaudit.results import BarFigure


class SensitivityClaim(Claim):
    """These are the normalised forward sensitivity indices, (∂f/∂p)·(p/f).

    ### Keys
    `of` (default `R0`, in the paper's convention); `printed`, a number or formula a parameter.

    ### Proved
    Formulas as identities, numbers by computation. A whole number is read to two decimals.

    ### Searched
    A formula that cannot be reduced is tested at exact points.

    ### Not decided
    A number that depends on an unprinted value, unless no value at all could give it.

    ### Example
    `{kind: sensitivity, printed: {beta: 1, gamma: -0.83}}`
    """

    kind: ClassVar[str] = "sensitivity"

    of: FormulaField | None = None
    printed: dict[ParameterName, FormulaField] | None = None
    readings: tuple[dict[ParameterName, FormulaField], ...] = ()

    def judge(self, case: Case, printed: dict[sp.Symbol, Formula]) -> Outcome:
        quantity = case.at_rest(R0 if self.of is None else self.of.expr)
        parts = {}
        for name, value in printed.items():
            digits = Decimal(f"{value.digits}.00") if is_whole(value) else None
            part = compare(case, value, index(quantity, name), None, digits=digits)
            parts[name.name] = part.but(facts={**part.facts, "index_of": name})
        numbers = {n.name: float(v.expr) for n, v in printed.items() if v.digits is not None}
        derived = tuple(parts[name].facts.get("value") for name in numbers)
        outcome = combine(parts, "indices")
        if len(numbers) < 2 or all(value is None for value in derived):
            return outcome
        figure = BarFigure(
            caption="Printed and derived sensitivity indices.",
            labels=tuple(numbers),
            printed=tuple(numbers.values()),
            derived=derived,
        )
        return outcome.but(figures=(figure,))
