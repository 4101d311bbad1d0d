"""What the kinds for sampled sensitivity tables share."""

from typing import Any

import numpy as np
import sympy as sp
from pydantic import Field

from epiaudit.claims.base import Claim
from epiaudit.errors import Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.global_sensitivity import judge_table
from epiaudit.evidence.outcome import Outcome
from epiaudit.formula.special import R0
from epiaudit.model import Value
from epiaudit.read.fields import Constant, FormulaField, ParameterName
from epiaudit.results import BarFigure, Consequence
from epiaudit.wording import joined

CLEAR = 0.1  # the sign of a smaller index may be the sample's


class SampledClaim(Claim):
    of: FormulaField | None = None
    ranges: dict[ParameterName, tuple[Constant, Constant]] = Field(default={})
    samples: int = Field(default=100, ge=20)
    printed: dict[ParameterName, Constant] | None = None
    readings: tuple[dict[ParameterName, Constant], ...] = ()

    @property
    def implies_r0(self) -> bool:
        return self.of is None

    @property
    def prints_values(self) -> bool:
        return True

    @property
    def moves_parameters(self) -> bool:
        return True

    @property
    def method_name(self) -> str:
        return self.kind

    def estimate(self, output: Any, dimension: int, size: int, source: np.random.Generator) -> Any:
        raise NotImplementedError

    def consequence(self, case: Case, outcome: Outcome) -> Consequence | None:
        bars = [figure for figure in outcome.figures if isinstance(figure, BarFigure)]
        rows = (
            row for bar in bars for row in zip(bar.labels, bar.printed, bar.derived, strict=True)
        )
        opposite = [
            name
            for name, a, b in rows
            if name in outcome.refuted_parts() and a and b and a * b < 0 and abs(b) > CLEAR
        ]
        text = f"The true index has the opposite sign for {joined(opposite)}."
        return Consequence(changes_conclusion=True, text=text) if opposite else None

    def judge(self, case: Case, printed: dict[sp.Symbol, Value]) -> Outcome:
        quantity = case.at_rest(R0 if self.of is None else self.of.expr)
        if quantity.is_number:
            raise Undecidable("It is constant without disease, and endemic values are not sampled.")
        return judge_table(
            case, quantity, self.ranges, self.samples, printed, self.estimate, self.method_name
        )
