from typing import ClassVar

from epiaudit.claims.base import Claim, short
from epiaudit.claims.counters import unless_counted
from epiaudit.claims.r0 import across_one
from epiaudit.evidence.case import Case
from epiaudit.evidence.outcome import Outcome
from epiaudit.evidence.printed import compare
from epiaudit.formula.special import R0, is_star
from epiaudit.read.fields import At, Formula, FormulaField
from epiaudit.results import Consequence


class ValueClaim(Claim):
    """A formula has the printed value.

    ### Keys
    `of`, a formula; `at` (optional); `printed`, a number, or a formula that `of` always equals.

    ### Proved
    A number is computed at the model's values, and holds if it rounds or is cut off to the printed
    digits. With a value missing, a sign certificate must cover all that it could be.

    ### Searched
    Nothing. A miss that the rounding of the printed parameters explains is `supported`.

    ### Not decided
    A number that holds for some values of an unprinted parameter and fails for others.

    ### Example
    `{kind: value, of: R0, printed: 2.38}`
    """

    kind: ClassVar[str] = "value"

    of: FormulaField
    at: At | None = None
    printed: FormulaField | None = None
    readings: tuple[FormulaField, ...] = ()

    @property
    def topic(self) -> str:
        return f"the value {short(self.printed)}".strip()

    @property
    def asserts(self) -> str:
        return f"{short(self.of) or 'the quantity'} is {short(self.printed) or 'as printed'}{self.at_the_point}"

    @property
    def place(self) -> str | None:
        starred = any(map(is_star, self.of.expr.free_symbols))
        return self.at or ("endemic" if starred else None)

    def judge(self, case: Case, printed: Formula) -> Outcome:
        at = self.place
        outcome = compare(case, printed, case.located(self.of.expr, at), at, typed=self.of.expr)
        return unless_counted(case, at, outcome)

    def consequence(self, case: Case, outcome: Outcome) -> Consequence | None:
        return across_one(outcome, case) if self.of.expr == R0 else None
