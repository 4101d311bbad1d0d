from dataclasses import replace
from typing import ClassVar

import sympy as sp

from epiaudit.algebra.evaluate import Evaluator
from epiaudit.claims.base import Claim
from epiaudit.errors import EmptyCase
from epiaudit.evidence.case import Case
from epiaudit.evidence.display import number, show
from epiaudit.evidence.identity import compare_order
from epiaudit.evidence.outcome import Outcome, combine
from epiaudit.evidence.sorts import Sides
from epiaudit.formula.special import Ddt


class PositivityClaim(Claim):
    """No non-negative start leads to a negative state.

    ### Keys
    None.

    ### Proved
    By Nagumo's condition: on the face where a state is zero, its rate is certified non-negative.

    ### Searched
    Otherwise the face is searched for a point where the flow leads out.

    ### Not decided
    A rate that is undefined on its face.

    ### Example
    `{kind: positivity}`
    """

    kind: ClassVar[str] = "positivity"
    printed_is_optional: ClassVar[bool] = True
    needs_equilibrium: ClassVar[bool] = False
    if_refuted: ClassVar[str] = "A state can turn negative."

    @property
    def topic(self) -> str:
        return "positivity"

    @property
    def asserts(self) -> str:
        return "every solution that starts non-negative stays so"

    def judge(self, case: Case, printed: object) -> Outcome:
        return combine({s.name: judge_face(case, s) for s in case.model.states}, "states")


def proves_positivity(case: Case) -> bool:
    free = case.with_free_states
    return all(judge_face(free, state).verdict == "confirmed" for state in case.model.states)


def judge_face(case: Case, state: sp.Symbol) -> Outcome:
    face = {state: sp.S.Zero}
    rate = case.model.equations[state].xreplace(face)
    if rate.has(sp.nan, sp.zoo):
        return Outcome("undecided", f"The rate of {state} is undefined at {state} = 0.")
    on_face = replace(case, chart=face)
    try:
        outcome = compare_order(on_face, rate, ">=", sp.S.Zero, None)
    except EmptyCase:
        method = "No point of that face was found that meets the conditions."
        return Outcome("supported", f"The region does not seem to reach {state} = 0.", method)
    evidence = Sides(Ddt(state), ">=", sp.S.Zero, free=True, chart=face)
    outcome = outcome.but(derived=show(rate), evidence=(evidence,))
    if outcome.verdict == "confirmed":
        method = f"Nagumo's condition on each face. {outcome.method}"
        return outcome.but(summary=f"At {state} = 0 its rate is never negative.", method=method)
    if outcome.witness is None:
        return outcome
    witness = dict.fromkeys(case.model.states, sp.S.One) | dict(outcome.witness) | face
    (value,) = Evaluator([rate])(witness) or (0,)
    summary = f"At the witness {state} = 0 and its rate is {number(value)}, so it turns negative."
    return outcome.but(summary=summary, witness=witness)
