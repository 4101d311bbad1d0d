"""What the kinds that simulate from the model's initial values share."""

from typing import Annotated, Any, ClassVar

import sympy as sp
from pydantic import AfterValidator

from epiaudit.claims.base import Claim
from epiaudit.errors import FormulaError
from epiaudit.evidence.case import Case
from epiaudit.evidence.measures import along_trajectory, unprinted
from epiaudit.evidence.numbers import lacking_values, over_readings
from epiaudit.evidence.outcome import Outcome
from epiaudit.evidence.simulate import curve_figure
from epiaudit.model import Value
from epiaudit.read.fields import Constant, FormulaField
from epiaudit.results import Verdict

ROUGH, FINE = 1e-9, 1e-12
SIMULATED = "Simulated with LSODA at tolerances of 1e-9 and 1e-12, in floating point."


def _after_the_start(until: Value) -> Value:
    if until.exact <= 0:
        raise FormulaError("until must be above 0")
    return until


Until = Annotated[Constant, AfterValidator(_after_the_start)]


class TrajectoryClaim(Claim):
    needs_equilibrium: ClassVar[bool] = False

    @property
    def moves_parameters(self) -> bool:
        return True

    @property
    def has_own_start(self) -> bool:
        return True


class SimulatedClaim(TrajectoryClaim):
    """About the one trajectory at the paper's values."""

    best_verdict: ClassVar[Verdict] = "confirmed"

    of: FormulaField
    until: Until

    def judge_at(self, example: Case, typed: sp.Expr, printed: Any) -> Outcome:
        """Judge it at one reading of the paper's values. Any evidence has the trajectory's start."""
        raise NotImplementedError

    def judge(self, case: Case, printed: Any) -> Outcome:
        typed = along_trajectory(case, self.of.expr)
        if missing := unprinted(case, case.resolve(typed)):
            return lacking_values(missing)

        def judge(example: Case) -> Outcome:
            example.a_point()
            return self.judge_at(example, typed, printed)

        outcome = over_readings(case, judge, self.best_verdict)
        if not outcome.evidence:
            return outcome
        start, curves = outcome.evidence[0].values, {self.of.text: case.resolve(typed)}
        caption = "The trajectory at the paper's values."
        return outcome.but(
            figures=curve_figure(case.model, start or {}, curves, float(self.until.exact), caption)
        )
