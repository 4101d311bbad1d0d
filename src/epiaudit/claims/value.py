from typing import ClassVar

from epiaudit.claims.base import Claim
from epiaudit.claims.case import Case
from epiaudit.evidence.outcome import Outcome
from epiaudit.evidence.printed import compare
from epiaudit.read.fields import At, Formula, FormulaField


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

    def judge(self, case: Case, printed: Formula) -> Outcome:
        return compare(case, printed, case.located(self.of.expr, self.at), self.at)
