from typing import ClassVar

import sympy as sp

from epiaudit.algebra.evaluate import symbols_in
from epiaudit.algebra.means import mean_weights
from epiaudit.algebra.rational import derivative, factored
from epiaudit.algebra.signs import prove
from epiaudit.claims.base import Claim, short
from epiaudit.claims.counters import unless_counted
from epiaudit.derivation.branches import parameters_at_rest
from epiaudit.derivation.switches import may_jump
from epiaudit.errors import Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.display import show
from epiaudit.evidence.feasible import SIGNS, Feasible, Prover
from epiaudit.evidence.outcome import Outcome, combine
from epiaudit.evidence.sampling import Values
from epiaudit.formula.special import Ddt, star
from epiaudit.model import Condition
from epiaudit.read.fields import At, Formula, FormulaField

MEANS = "The inequality of arithmetic and geometric means, with certified signs for the weights."


class LyapunovClaim(Claim):
    """The function is least at the equilibrium, and never grows along solutions.

    ### Keys
    `at`; `printed`, a function of the states, in which `S_star` is the equilibrium's `S`.
    Conditions on states in `when` give the region. Without them it is the invariant region below
    the disease-free sizes, which the finding states.

    ### Proved
    Linear and quadratic functions by sign certificates. Logarithmic ones by log x ≤ x − 1 and
    the inequality of arithmetic and geometric means.

    ### Searched
    Otherwise states and parameters are walked towards where an inequality is tightest.

    ### Not decided
    Rates that vary in time, and a function that is piecewise or has no value at the equilibrium. LaSalle's
    condition on where the derivative vanishes is not checked.

    ### Example
    `{kind: lyapunov, at: disease_free, when: R0 < 1, printed: kappa*E + (kappa + mu)*I}`
    """

    kind: ClassVar[str] = "lyapunov"
    has_region: ClassVar[bool] = True

    at: At
    printed: FormulaField | None = None
    readings: tuple[FormulaField, ...] = ()

    @property
    def topic(self) -> str:
        return "the Lyapunov function"

    @property
    def asserts(self) -> str:
        return f"{short(self.printed) or 'the printed function'} is a Lyapunov function for {self.the_point}"

    @property
    def prints_values(self) -> bool:
        return False

    def judge(self, case: Case, printed: Formula) -> Outcome:
        if not case.model.autonomous:
            raise Undecidable("The rates vary with time, and equilibria need an autonomous model.")
        centre = {s: star(s) for s in case.model.states}
        if self.at == "disease_free":
            centre |= {s: v for s, v in case.analysis.disease_free.items() if v == 0}
        else:
            centre |= dict.fromkeys(case.face or (), sp.S.Zero)
        function = _put(case.resolve(printed.expr), {star(s): v for s, v in centre.items()})
        least = _put(function, centre)
        if function.has(sp.nan, sp.zoo) or least.has(sp.nan, sp.zoo):
            raise Undecidable("The function has no value at the equilibrium.")
        region, rate = Feasible(case, self.at), case.resolve(Ddt(function))
        parts = {
            "least": region.keeps_sign(
                function - least,
                ">=",
                "the function's excess over its value at the equilibrium",
                lambda prover: _certify_least(function, centre, prover),
                function - least,
            ),
            "decreasing": region.keeps_sign(
                rate,
                "<=",
                "the function's rate along solutions",
                lambda prover: _certify_rate(rate, centre, region, prover),
                Ddt(function),
            ),
        }
        outcome = combine(parts, "properties")
        states = case.model.states
        if outcome.holds and may_jump([function], states):
            raise Undecidable("The function may jump upwards, which its rate does not show.")
        if outcome.verdict == "confirmed":
            outcome = outcome.but(summary=" ".join(part.summary for part in parts.values()))
        if (
            outcome.holds
            and case.is_fractional
            and any(derivative(function, s).has(*states) for s in states)
        ):
            summary = f"{outcome.summary} With Caputo derivatives it must be convex too, which is not checked."
            outcome = outcome.but(verdict="supported", summary=summary)
        return unless_counted(case, self.at, outcome.but(derived=show(rate)))


def _put(expr: sp.Expr, values: Values) -> sp.Expr:
    """Substitute, reading 0·log 0 as 0 the way authors do."""
    if not expr.has(sp.log):
        return expr.xreplace(values)
    args = [_put(arg, values) for arg in expr.args]
    return sp.S.Zero if expr.is_Mul and any(arg == 0 for arg in args) else expr.func(*args)


def _certify_least(function: sp.Expr, centre: Values, prover: Prover) -> str | None:
    """A logarithm with a negative weight is replaced by its tangent, which only lowers the sum."""
    logs = {c: sp.Dummy() for c in function.atoms(sp.log) if c.free_symbols & set(centre)}
    plain = function.xreplace(logs)
    tangents = {}
    for call, name in logs.items():
        weight, inner = derivative(plain, name), call.args[0]
        if symbols_in([weight]) & {*centre, *logs.values()} or not prover(weight):
            return None
        tangents[name] = inner / inner.xreplace(centre) - 1
    lower = plain.xreplace(tangents)
    pieces = [piece.xreplace(centre) - piece for piece in sp.Add.make_args(lower)]
    if prover(sp.Add(*pieces)) or all(map(prover, pieces)):
        return f"{SIGNS} Logarithms are bounded by log x ≤ x − 1." if logs else SIGNS
    return None


def _certify_without_branch(rate: sp.Expr, centre: Values, case: Case) -> str | None:
    """The equilibrium's states are taken as given, and parameters are solved for in their place."""
    if (
        case.face is None
        or case.face
        or (solved := parameters_at_rest(case.analysis, case.face)) is None
    ):
        return None
    solved = {p: value.xreplace(centre) for p, value in solved.items()}
    weights = mean_weights(rate.xreplace(solved), centre)
    known = [c.moved(lambda side: side.xreplace(solved)) for c in case.with_free_states.conditions]
    known += [
        Condition(value, ">", sp.S.Zero, "")
        for p, value in solved.items()
        if case.model.parameters[p].low >= 0
    ]
    holds = weights is not None and all(
        prove(c, "<=", case.model, known, [*centre.values()]) for c in weights.values()
    )
    return MEANS if holds else None


def _certify_rate(rate: sp.Expr, centre: Values, region: Feasible, prover: Prover) -> str | None:
    if prover(rate):
        return SIGNS
    if region.equilibrium is None:
        return (
            _certify_without_branch(rate, centre, region.case) if region.at == "endemic" else None
        )
    # What is left when nobody is infected is bounded by the means, and the rest by its signs.
    empty = {s: v for s, v in centre.items() if v == 0}
    core = factored(rate, 400).xreplace(empty) if empty else rate
    present = {s: v.xreplace(region.equilibrium) for s, v in centre.items() if s not in empty}
    if not prover(rate - core):
        return None
    if empty and prover(core):
        return SIGNS
    weights = mean_weights(core.xreplace(region.equilibrium), present)
    return MEANS if weights is not None and all(map(prover, weights.values())) else None
