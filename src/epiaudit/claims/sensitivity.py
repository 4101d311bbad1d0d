from decimal import Decimal
from typing import ClassVar

import sympy as sp

from epiaudit.claims.indices import IndexClaim
from epiaudit.evidence.case import Case
from epiaudit.evidence.outcome import Outcome, combine
from epiaudit.evidence.printed import compare, is_whole
from epiaudit.read.fields import Formula, FormulaField, ParameterName
from epiaudit.results import BarFigure, Consequence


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
        numbers = {name: part.number for name, part in outcome.refuted_parts().items()}
        opposite = [
            str(name)
            for name, found in numbers.items()
            if found and not found.open and found.target.value * found.value < 0
        ]
        text = f"The index has the opposite sign for {', '.join(opposite)}."
        return Consequence(changes_conclusion=True, text=text) if opposite else None
