from typing import ClassVar

import sympy as sp

from epiaudit.algebra.evaluate import symbols_in
from epiaudit.algebra.rational import factored
from epiaudit.claims.base import Claim
from epiaudit.errors import Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.conditions import ways_to_solve
from epiaudit.evidence.identity import compare_formulas
from epiaudit.evidence.outcome import Outcome, combine
from epiaudit.evidence.sampling import Values
from epiaudit.evidence.simulate import refuse_caputo
from epiaudit.evidence.sorts import Sides
from epiaudit.formula.special import Ddt, Diff, start
from epiaudit.model import TIME
from epiaudit.read.fields import Formula, FormulaField, TotalName
from epiaudit.results import Shown
from epiaudit.wording import symbols


class SolutionClaim(Claim):
    """The printed functions of time solve the equations.

    ### Keys
    `printed`, a formula in `t` for some states or the model's totals, where `S_start` is `S` at time 0;
    `without_disease: true` holds the infected states at zero.

    ### Proved
    Each formula satisfies its equation as an identity, and has the start that it names: `S_start`,
    or a parameter in `initial`. If it names none, the finding says so.

    ### Searched
    An identity that cannot be reduced is tested at exact points.

    ### Not decided
    A state whose equation needs another state, for which no formula is printed, and Caputo
    derivatives.

    ### Example
    `{kind: solution, without_disease: true, printed: {R: R_start*exp(-mu*t)}}`
    """

    kind: ClassVar[str] = "solution"

    without_disease: bool = False
    printed: dict[TotalName, FormulaField] | None = None
    readings: tuple[dict[TotalName, FormulaField], ...] = ()

    @property
    def asserts(self) -> str:
        states = f" for {symbols(self.printed)}" if self.printed else ""
        return (
            f"the printed solution{states} solves the system"
            + " without disease" * self.without_disease
        )

    @property
    def implies_r0(self) -> bool:
        return False

    @property
    def may_have_values_put_in(self) -> bool:
        return True

    def judge(self, case: Case, printed: dict[sp.Symbol, Formula]) -> Outcome:
        refuse_caputo(case)
        known = self._states(case, printed)
        parts = {
            name.name: self._part(case, name, formula.expr, known).but(
                printed=Shown(formula=formula.text)
            )
            for name, formula in printed.items()
        }
        return combine(parts, "solutions")

    def _held_at_zero(self, case: Case) -> Values:
        return dict.fromkeys(case.analysis.infected if self.without_disease else (), sp.S.Zero)

    def _states(self, case: Case, printed: dict[sp.Symbol, Formula]) -> Values:
        """The states that the formulas settle, as functions of time."""
        model, known = case.model, self._held_at_zero(case)
        # States come first, so that a total then fixes one of those that are left.
        for name in sorted(printed, key=lambda name: name not in model.states):
            gap = model.definitions.get(name, name) - case.resolve(printed[name].expr)
            gap = gap.xreplace(known)
            if ways := ways_to_solve(gap, [s for s in model.states if gap.has(s)], model):
                state, value = ways[0]
                known = {s: v.xreplace({state: value}) for s, v in known.items()} | {state: value}
        return known

    def _part(self, case: Case, name: sp.Symbol, typed: sp.Expr, known: Values) -> Outcome:
        model, formula = case.model, case.resolve(typed)
        quantity = model.definitions.get(name, name)
        rate = factored(case.resolve(Ddt(quantity)).xreplace(known), 400)
        if rate.has(*model.states):
            raise Undecidable(f"The equation of {name} needs a state that has no formula.")
        part = compare_formulas(case, sp.diff(formula, TIME), rate, None).but(
            evidence=(Sides(Diff(typed, TIME), "=", Ddt(quantity), free=True, chart=known),)
        )
        if part.verdict == "refuted":
            return part.but(summary=f"Its derivative is not the model's rate. {part.summary}")
        empty = self._held_at_zero(case)
        at_zero = formula.xreplace({TIME: sp.S.Zero} | {start(s): v for s, v in empty.items()})
        # It is held to a start only if it names one: X_start, or what `initial` is written in.
        members = [s for s in model.states if quantity.has(s) and s not in empty]
        own = symbols_in([formula]) - symbols_in(list(model.equations.values()))
        is_some_start = factored(at_zero) in map(start, model.states)
        for starts in ({s: start(s) for s in members}, model.initial):
            begins = quantity.xreplace(empty).xreplace(starts)
            if (is_some_start or own & begins.free_symbols) and not begins.has(*model.states):
                found = compare_formulas(case, at_zero, begins, None)
                if found.verdict == "refuted":
                    return found.but(summary=f"It has another start. {found.summary}")
                if found.verdict == "confirmed" or part.verdict != "confirmed":
                    return part
                summary = f"Its rate is the model's. As to its start: {found.summary}"
                return part.but(verdict=found.verdict, summary=summary, method=found.method)
        return part.but(
            assumptions=(
                f"The formula for {name} names no start of the model's, so only its rate is checked.",
            )
        )
