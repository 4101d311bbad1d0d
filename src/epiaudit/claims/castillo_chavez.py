from typing import ClassVar, Self

import sympy as sp
from pydantic import ValidationInfo, model_validator

from epiaudit.claims.base import Claim
from epiaudit.derivation.analysis import analyse
from epiaudit.derivation.species import rests_at_one_point
from epiaudit.derivation.split import linearise
from epiaudit.errors import Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.comparison import remainder, uninfected_affine
from epiaudit.evidence.display import number, show, show_matrix
from epiaudit.evidence.feasible import SIGNS, Feasible
from epiaudit.evidence.identity import POINTS, compare_formulas, compare_order, place, searched
from epiaudit.evidence.outcome import Outcome, combine, most_favourable
from epiaudit.evidence.sorts import Sides, Stability
from epiaudit.evidence.spectral import uninfected_stable
from epiaudit.formula.special import Ddt, Diff, WithoutDisease, dfe, star
from epiaudit.read.fields import Formula, FormulaField, model_of
from epiaudit.results import Shown


class CastilloChavezClaim(Claim):
    """Conditions H1 and H2 of Castillo-Chavez, Feng and Huang hold.

    ### Keys
    `printed` (optional), the vector Ĝ in the order of `infected`; `S_star` is the disease-free `S`.
    Conditions on states in `when` give the region. Without them it is the invariant region below
    the disease-free sizes, which the finding states.

    ### Proved
    H1 where the system without disease is linear and stable, or its states move independently.
    H2 by sign certificates, and the printed entries as rational identities.

    ### Searched
    Otherwise H1 is tested only locally. For H2, states and parameters are walked towards where an
    entry of Ĝ is negative. A failure of H2 says nothing against global stability itself.

    ### Not decided
    Models without a disease-free equilibrium, or with rates that vary in time, and H1 on a line of
    disease-free states.

    ### Example
    `{kind: castillo_chavez, printed: [beta*I*(Lambda/mu - S), 0]}`
    """

    kind: ClassVar[str] = "castillo_chavez"
    printed_is_optional: ClassVar[bool] = True
    has_region: ClassVar[bool] = True

    printed: tuple[FormulaField, ...] | None = None
    readings: tuple[tuple[FormulaField, ...], ...] = ()

    @property
    def topic(self) -> str:
        return "conditions H1 and H2"

    @property
    def asserts(self) -> str:
        return (
            "the conditions H1 and H2 of Castillo-Chavez hold"
            + ", with the printed remainder" * bool(self.printed or self.illegible)
        )

    @model_validator(mode="after")
    def _has_the_length(self, info: ValidationInfo) -> Self:
        for vector in filter(None, (self.printed, *self.readings)):
            if len(vector) != len(names := analyse(model_of(info)).listed):
                raise ValueError(f"G-hat needs an entry for each of {', '.join(map(str, names))}")
        return self

    @property
    def implies_r0(self) -> bool:
        return False

    @property
    def place(self) -> str:
        return "disease_free"

    def judge(self, case: Case, printed: tuple[Formula, ...] | None) -> Outcome:
        if not case.model.autonomous:
            raise Undecidable(
                "The rates vary with time, and the conditions need an autonomous model."
            )
        region, shortfall = Feasible(case, "disease_free"), remainder(case.analysis)
        parts = {"H1": _without_disease(case), "H2": _below_linearisation(region)}
        for i, (entry, state) in enumerate(zip(printed or (), case.analysis.listed, strict=False)):
            parts[str(i + 1)] = (
                _entry(region, entry, state, shortfall[state])
                if set(case.analysis.listed) == set(shortfall)
                else Outcome(
                    "undecided", "The listed states do not stay empty, so Ĝ has no meaning."
                )
            )
        outcome = combine(parts, "conditions")
        if outcome.verdict == "confirmed":
            outcome = outcome.but(summary=f"H1 and H2 hold. {parts['H2'].summary}")
        return outcome.but(derived=show_matrix(sp.Matrix(list(shortfall.values()))))


def _typed_shortfall(case: Case, state: sp.Symbol) -> sp.Expr:
    linear = (x * WithoutDisease(Diff(Ddt(state), x)) for x in case.analysis.infected)
    return sp.Add(*linear) - Ddt(state)


def _entry(region: Feasible, entry: Formula, state: sp.Symbol, derived: sp.Expr) -> Outcome:
    case = region.case
    rest = {star(s): value for s, value in case.analysis.disease_free.items()}
    printed = case.resolve(entry.expr).xreplace(rest)
    typed = entry.expr.xreplace({star(s): dfe(s) for s in case.model.states})
    # Where a total is conserved, an author may write any state as the total less the others.
    outcomes = [
        compare_formulas(
            case.with_free_states, printed.xreplace(leaf), derived.xreplace(leaf), None
        ).but(evidence=(Sides(typed, "=", _typed_shortfall(case, state), free=True, chart=leaf),))
        for leaf in ([{}, region.leaf] if region.leaf else [{}])
    ]
    return most_favourable(outcomes).but(printed=Shown(formula=entry.text), derived=show(derived))


def _below_linearisation(region: Feasible) -> Outcome:
    """H2: the infected rates are A·I − Ĝ, with Ĝ ≥ 0 in the region and A ≥ 0 off its diagonal."""
    case, analysis = region.case, region.case.analysis

    def never_negative(state: sp.Symbol, entry: sp.Expr) -> Outcome:
        name = f"the entry of Ĝ for {state}"
        return region.keeps_sign(
            entry,
            ">=",
            name,
            lambda prover: SIGNS if prover(-entry) else None,
            _typed_shortfall(case, state),
        )

    parts = {s.name: never_negative(s, entry) for s, entry in remainder(analysis).items()}
    rates = {s: analysis.near_disease_free.equations[s] for s in analysis.infected}
    for i, row in linearise(rates, analysis.infected, analysis.disease_free).items():
        for j, entry in row.items():
            if i != j and not case.prove(entry, ">=", None):
                parts[f"A at {i}, {j}"] = compare_order(case, entry, ">=", sp.S.Zero, None)
    outcome = combine(parts, "signs")
    deciding = [part for part in parts.values() if outcome.holds or part.witness == outcome.witness]
    outcome = outcome.but(parts={}, evidence=tuple(e for part in deciding for e in part.evidence))
    if outcome.verdict == "confirmed":
        return outcome.but(summary=max((part.summary for part in parts.values()), key=len))
    return outcome


def _without_disease(case: Case) -> Outcome:
    """H1: with no infection, the disease-free point attracts every start."""
    analysis, rest = case.analysis, case.analysis.disease_free
    if not rests_at_one_point(analysis):
        return Outcome("undecided", "The disease-free states form a line, so none attracts all.")
    if uninfected_affine(analysis) and uninfected_stable(case):
        summary = "Without disease the system is linear and stable."
        return Outcome("confirmed", summary, "Routh–Hurwitz criterion.")
    empty = dict.fromkeys(analysis.infected, sp.S.Zero)
    rates = {
        s: rate.xreplace(empty)
        for s, rate in case.model.equations.items()
        if s not in empty and s not in analysis.counters
    }
    if all(
        rate.free_symbols & set(rates) == {s} and case.prove(rate / (rest[s] - s), ">", None)
        for s, rate in rates.items()
    ):
        return Outcome("confirmed", "Without disease each state moves towards its rest.", SIGNS)
    healthy, tried = [s for s in case.model.states if s not in analysis.infected], 0
    for point in case.around.points("disease_free", [], POINTS):
        tried += 1
        if (lead := case.eigenvalues(point, healthy)[0]).real > 0:
            summary = f"{place(case, point)}, the system without disease has the eigenvalue "
            summary += f"{number(lead)}."
            evidence = (Stability(True, tuple(healthy), at="disease_free"),)
            return Outcome(
                "refuted", summary, "Enclosed in ball arithmetic.", witness=point, evidence=evidence
            )
    outcome = searched(case.in_general, tried, None)
    return outcome.but(summary=f"{outcome.summary} Only local stability was tested.")
