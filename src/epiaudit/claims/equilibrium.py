from typing import ClassVar

import sympy as sp

from epiaudit.claims.base import Claim
from epiaudit.claims.case import Case
from epiaudit.derivation.endemic import branch
from epiaudit.evidence.display import show_on_branch
from epiaudit.evidence.outcome import Outcome, combine
from epiaudit.evidence.printed import compare, is_whole
from epiaudit.read.fields import At, Formula, FormulaField, StateName


class EquilibriumClaim(Claim):
    """The printed components of an equilibrium are right.

    ### Keys
    `at`; `printed`, a formula or number for some states. A state's name stands for its value there.

    ### Proved
    A formula, as a rational identity: with the disease-free point, along the parametrised branch of
    endemic points, or with one equation at rest. A number is computed; `0` and `1` are exact.

    ### Searched
    Where the endemic branch has no rational form, formulas are tested at verified equilibria.

    ### Not decided
    A model without such an equilibrium, and a counter that never comes to rest.

    ### Example
    `{kind: equilibrium, at: disease_free, printed: {S: Lambda/mu, I: 0}}`
    """

    kind: ClassVar[str] = "equilibrium"

    at: At
    printed: dict[StateName, FormulaField] | None = None
    readings: tuple[dict[StateName, FormulaField], ...] = ()

    def judge(self, case: Case, printed: dict[sp.Symbol, Formula]) -> Outcome:
        parts = {
            state.name: self._component(case, state, value) for state, value in printed.items()
        }
        return combine(parts, "components")

    def _component(self, case: Case, state: sp.Symbol, printed: Formula) -> Outcome:
        exact = is_whole(printed) and printed.expr in (0, 1)
        part = compare(case, printed, case.located(state, self.at), self.at, exact=exact)
        if part.verdict == "refuted" and state in case.analysis.counters:
            return Outcome("undecided", f"No rate depends on {state}, so any value would do.")
        if self.at == "endemic" and part.derived and part.derived.formula == state.name:
            found = branch(case.analysis)
            part = part.but(derived=found and show_on_branch(found, state))
        return part.but(facts={**part.facts, "quantity": state})
