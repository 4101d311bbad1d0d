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

    @property
    def asserts(self) -> str:
        return f"the sampled {self.kind.upper() if self.kind == 'prcc' else self.kind.title()} indices are as printed"

    def judge(self, case: Case, printed: dict[sp.Symbol, Value]) -> Outcome:
        quantity = case.at_rest(R0 if self.of is None else self.of.expr)
        if quantity.is_number:
            raise Undecidable("It is constant without disease, and endemic values are not sampled.")
        return judge_table(
            case, quantity, self.ranges, self.samples, printed, self.estimate, self.method_name
        )
