"""What the kinds for sensitivity indices share."""

from collections.abc import Iterable

import sympy as sp

from epiaudit.algebra.evaluate import symbols_in
from epiaudit.claims.base import Claim, short
from epiaudit.derivation.sensitivity import index
from epiaudit.errors import Undecidable
from epiaudit.evidence.case import Case
from epiaudit.formula.special import R0, AtEquilibrium, Diff, WithoutDisease, is_star
from epiaudit.read.fields import At, FormulaField


class IndexClaim(Claim):
    of: FormulaField | None = None
    at: At | None = None

    @property
    def implies_r0(self) -> bool:
        return self.of is None

    @property
    def place(self) -> str:
        starred = self.of is not None and any(map(is_star, self.of.expr.free_symbols))
        return self.at or ("endemic" if starred else "disease_free")

    @property
    def prints_values(self) -> bool:
        return True

    @property
    def moves_parameters(self) -> bool:
        return True

    @property
    def quantity(self) -> sp.Expr:
        return R0 if self.of is None else self.of.expr

    @property
    def subject(self) -> str:
        return "$R0$" if self.of is None else short(self.of) or "the quantity"

    def typed_index(self, parameter: sp.Symbol) -> sp.Expr:
        quantity = (AtEquilibrium if self.place == "endemic" else WithoutDisease)(self.quantity)
        return Diff(quantity, parameter) * parameter / quantity

    def indices(self, case: Case, parameters: Iterable[sp.Symbol]) -> dict[sp.Symbol, sp.Expr]:
        quantity = case.located(self.quantity, self.place)
        if quantity == 0:
            raise Undecidable("The quantity is zero there, so it has no index. Is `at` missing?")
        if symbols_in([quantity]) & case.implicit:
            raise Undecidable("It needs the disease-free point in closed form, and none was found.")
        if not symbols_in([quantity]) & set(case.model.states):
            return {parameter: index(quantity, parameter) for parameter in parameters}
        return {
            p: slope * p / quantity
            for p, slope in case.slopes_at_rest(quantity, parameters).items()
        }
