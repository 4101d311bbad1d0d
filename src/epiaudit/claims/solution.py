from typing import ClassVar

import sympy as sp

from epiaudit.claims.base import Claim
from epiaudit.claims.case import Case
from epiaudit.errors import Undecidable
from epiaudit.evidence.identity import compare_formulas
from epiaudit.evidence.outcome import Outcome, combine
from epiaudit.formula.special import start
from epiaudit.model import TIME
from epiaudit.read.fields import Formula, FormulaField, StateName
from epiaudit.results import Shown


class SolutionClaim(Claim):
    """The printed functions of time solve the equations.

    ### Keys
    `printed`, a formula in `t` for some states, where `S_start` is `S` at time 0;
    `without_disease: true` holds the infected states at zero.

    ### Proved
    Each formula satisfies its equation as an identity, and has the start that it names.

    ### Searched
    An identity that cannot be reduced is tested at exact points.

    ### Not decided
    A state whose equation needs another state, for which no formula is printed.

    ### Example
    `{kind: solution, without_disease: true, printed: {R: R_start*exp(-mu*t)}}`
    """

    kind: ClassVar[str] = "solution"

    without_disease: bool = False
    printed: dict[StateName, FormulaField] | None = None
    readings: tuple[dict[StateName, FormulaField], ...] = ()

    def judge(self, case: Case, printed: dict[sp.Symbol, Formula]) -> Outcome:
        known = dict.fromkeys(case.analysis.infected if self.without_disease else (), sp.S.Zero)
        known |= {state: case.resolve(formula.expr) for state, formula in printed.items()}
        parts = {}
        for state, formula in printed.items():
            rate = case.model.equations[state].xreplace(known)
            if rate.has(*case.model.states):
                raise Undecidable(f"The equation of {state} needs a state that has no formula.")
            facts = {"solves": state, "known": known}
            part = compare_formulas(case, sp.diff(known[state], TIME), rate, None)
            if part.verdict == "refuted":
                part = part.but(summary=f"Its derivative is not the model's rate. {part.summary}")
            elif known[state].has(start(state)):
                begins = compare_formulas(
                    case, known[state].xreplace({TIME: sp.S.Zero}), start(state), None
                )
                facts |= {"start": start(state)}
                part = (
                    begins.but(summary=f"It has another start. {begins.summary}")
                    if begins.witness
                    else part
                )
            parts[state.name] = part.but(printed=Shown(formula=formula.text), facts=facts)
        return combine(parts, "solutions")
