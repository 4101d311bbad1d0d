from decimal import Decimal
from typing import ClassVar

import sympy as sp

from epiaudit.algebra.rational import factored
from epiaudit.claims.indices import IndexClaim
from epiaudit.evidence.case import Case
from epiaudit.evidence.outcome import Outcome, combine
from epiaudit.evidence.printed import compare, is_whole
from epiaudit.read.fields import Formula, FormulaField, ParameterName
from epiaudit.results import BarFigure, Consequence
from epiaudit.wording import joined, symbols


class SensitivityClaim(IndexClaim):
    """These are the normalised forward sensitivity indices, (∂f/∂p)·(p/f).

    ### Keys
    `of` (default `R0`, in the paper's convention); `printed`, a number or formula a parameter.
    With `at: endemic`, or a name like `I_star` in `of`, the equilibrium moves with the parameter.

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

    printed: dict[ParameterName, FormulaField] | None = None
    readings: tuple[dict[ParameterName, FormulaField], ...] = ()

    @property
    def topic(self) -> str:
        return "the indices"

    @property
    def asserts(self) -> str:
        names = list(self.printed or ())
        which = f" for {symbols(names)}" if 0 < len(names) < 5 else ""
        noun, verb = ("index", "is") if len(names) == 1 else ("indices", "are")
        return f"the sensitivity {noun} of {self.subject}{which} {verb} as printed"

    def denial(self, case: Case, outcome: Outcome) -> str:
        own = (
            "the paper's own formula for"
            if case.r0 is not None and self.of is None
            else "the model's"
        )
        if len(outcome.parts) == 1:
            return (
                f"The index for {symbols(outcome.parts)} does not follow from {own} {self.subject}."
            )
        wrong = len(outcome.refuted_parts())
        count = f"{wrong} of {len(outcome.parts)} {'differs' if wrong == 1 else 'differ'}"
        return f"The table of indices does not follow from {own} {self.subject}: {count}."

    def judge(self, case: Case, printed: dict[sp.Symbol, Formula]) -> Outcome:
        indices, parts = self.indices(case, printed), {}
        for name, value in printed.items():
            digits = Decimal(f"{value.digits}.00") if is_whole(value) else None
            typed = self.typed_index(name)
            parts[name.name] = compare(
                case, value, indices[name], self.place, digits=digits, typed=typed
            )
        numbers = {n.name: float(v.expr) for n, v in printed.items() if v.digits is not None}
        derived = tuple(
            found.value
            if (found := parts[name].number) and not (found.open and not parts[name].holds)
            else None
            for name in numbers
        )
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

    def consequence(self, case: Case, outcome: Outcome) -> Consequence | None:
        parts = outcome.refuted_parts()
        opposite = [name for name, part in parts.items() if _has_other_sign(case, part)]
        text = f"The true index has the opposite sign for {joined(map(str, opposite))}."
        return Consequence(changes_conclusion=True, text=text) if opposite else None


def _has_other_sign(case: Case, part: Outcome) -> bool:
    """At the paper's values. With one unprinted, only if that is proved for all that it could be."""
    if (found := part.number) is None:
        if (mending := part.mending) is None:
            return False
        both = case.located(mending.formula.expr, mending.at) * mending.targets()[0]
        return bool(case.prove(factored(both.xreplace(case.valuations[0]), 2000), "<", None))
    if not found.open:
        return bool(found.target.value * found.value < 0)
    if found.derived is None or not found.target.value * found.value < 0:
        return False
    known = {s: value for s, value in case.valuations[0].items() if s not in found.open}
    return bool(
        case.prove(factored(found.derived.xreplace(known), 2000) * found.target.value, "<", None)
    )
