from dataclasses import replace
from itertools import islice
from typing import Any, ClassVar

import sympy as sp
from flint import acb

from epiaudit.algebra.evaluate import Evaluator, symbols_in
from epiaudit.algebra.rational import vanishes
from epiaudit.claims.base import Claim
from epiaudit.claims.counters import never_rests
from epiaudit.derivation.disease_free import rates_without_disease
from epiaudit.derivation.equilibria import equilibria_at
from epiaudit.derivation.species import conserved
from epiaudit.errors import EmptyCase, Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.counting import MANY
from epiaudit.evidence.display import show_on_branch
from epiaudit.evidence.identity import IDENTITY, POINTS, place
from epiaudit.evidence.numbers import examples
from epiaudit.evidence.outcome import Outcome, combine
from epiaudit.evidence.premises import Nowhere
from epiaudit.evidence.printed import compare, is_constant
from epiaudit.evidence.sampling import Values
from epiaudit.evidence.setting import Root
from epiaudit.evidence.settled import Conventions
from epiaudit.evidence.sorts import Count
from epiaudit.evidence.steering import with_a_lead
from epiaudit.model import Condition
from epiaudit.read.fields import At, Formula, FormulaField, StateName
from epiaudit.wording import joined

Printed = dict[sp.Symbol, Formula]
MATCHES = 4  # sampled points with an exact match, which chance does not give


class EquilibriumClaim(Claim):
    """One equilibrium of this sort has all the printed components.

    ### Keys
    `at`; `printed`, a formula or number for some states. A state's name stands for its value there.
    If it holds, the paper's other claims are taken to be about this point.

    ### Proved
    A formula, as a rational identity: with a disease-free point, along the parametrised branch of
    one face, or with one equation at rest. A number is computed.

    ### Searched
    Otherwise formulas are tested at verified equilibria. They may be those of one root among
    several, and need hold only where they are not negative. A printed point is refuted if exact
    elimination shows that the model has no equilibrium of its sort.

    ### Not decided
    The endemic value of a counter, which never comes to rest.

    ### Example
    `{kind: equilibrium, at: disease_free, printed: {S: Lambda/mu, I: 0}}`
    """

    kind: ClassVar[str] = "equilibrium"

    at: At
    printed: dict[StateName, FormulaField] | None = None
    readings: tuple[dict[StateName, FormulaField], ...] = ()

    @property
    def asserts(self) -> str:
        components = [f"${s} = {value.text}$" for s, value in (self.printed or {}).items()]
        if 0 < len("".join(components)) < 90:
            return f"{self.the_point} has {joined(components)}"
        return f"{self.the_point} has the printed components"

    @property
    def turn(self) -> int:
        return 3

    @property
    def fits_any_equilibrium(self) -> bool:
        return True

    def judge(self, case: Case, printed: Printed) -> Outcome:
        if self.at == "endemic":
            return self._endemic(case, printed)
        if not case.analysis.outset.resting:
            raise EmptyCase("The case is empty: the start of the outbreak is no equilibrium.")
        outcome = self._components(case, printed)
        if outcome.verdict == "refuted":
            return _on_the_line(case, printed) or outcome
        return outcome

    def _components(self, case: Case, printed: Printed) -> Outcome:
        in_formulas = not all(map(is_constant, printed.values()))
        parts = {}
        for state, value in printed.items():
            derived = case.located(state, self.at)
            part = compare(case, value, derived, self.at, exact=in_formulas, typed=state)
            if state in case.analysis.counters and self.at == "endemic":
                part = never_rests(state)
            elif state in case.analysis.counters and (
                part.verdict == "refuted" or state in case.analysis.filling
            ):
                part = _counter(case, state, part)
            elif self.at == "endemic" and part.derived and part.derived.formula == state.name:
                part = part.but(derived=case.branch and show_on_branch(case.branch, state))
            parts[state.name] = part
        return combine(parts, "components")

    def _endemic(self, case: Case, printed: Printed) -> Outcome:
        nearest = _located(case, printed)
        case = replace(case, nearest=nearest)
        outcome = self._components(case, printed)
        if outcome.verdict != "refuted" or all(map(is_constant, printed.values())):
            return outcome
        if _matches(case, nearest) >= MATCHES:
            summary = (
                "It is one of the equilibria for some parameters, as one root among several is."
            )
            method = f"It matched exactly at {MATCHES} sampled points; where it does not, nothing is claimed."
            return Outcome("supported", summary, method, excused=True)
        # The formulas may be those of a root that is feasible for some parameters only.
        feasible = tuple(Condition(v.expr, ">=", sp.S.Zero, "") for v in printed.values())
        narrowed = replace(case, extra=(*case.extra, *feasible))
        if narrowed.holds(outcome.witness or {}):
            return outcome
        narrowed = with_a_lead(narrowed)
        again = self._components(narrowed, printed) if narrowed.has_a_point else outcome
        if not again.holds:
            return again if again.verdict == "refuted" else outcome
        text = "It is judged only where the printed components are real and not negative."
        return again.but(verdict="supported", assumptions=(text,), excused=True)

    def if_empty(self, case: Case, printed: Printed) -> Outcome | None:
        states = set(case.model.states)
        if (
            self.named
            or symbols_in([side for c in self.when for side in (c.left, c.right)]) & states
        ):
            return None
        formulas = [v.expr for v in printed.values() if not v.expr.has(*states)]
        if self.at == "endemic" and len(formulas) < len(printed):
            return None
        # The claim's own place cannot be located, as there is none.
        plain = replace(
            case, claim=Nowhere().model_copy(update={"with_": self.with_, "when": self.when})
        )
        is_numeric = all(map(is_constant, printed.values()))
        cases = list(examples(plain)) if is_numeric else [plain]
        if is_numeric and cases[0].open_parameters and self.at == "endemic":
            return None
        found = [self._absent(own, Evaluator(list(map(plain.resolve, formulas)))) for own in cases]
        return found[0] if all(found) else None

    def _absent(self, case: Case, printed: Evaluator) -> Outcome | None:
        """A refutation at values where the printed point is feasible, and there is no equilibrium."""
        for values in case.parameter_samples(POINTS):
            point = printed(values)
            if point is None or any(isinstance(v, acb) or v < 0 for v in point):
                continue
            found = equilibria_at(case.analysis, values, self.at)
            if found.points or not found.complete:
                return None
            sort = self.at.replace("_", "-")
            return Outcome(
                "refuted",
                f"{place(case, values)} the model has no {sort} equilibrium at all.",
                "The equations at rest were solved on every face by exact elimination.",
                witness=values,
                evidence=(Count(1, MANY, at=self.at),),
            )
        return None

    def may_settle_for(self, later: Claim) -> bool:
        return self.at != "endemic" or (later.picks_a_face and not later.fits_any_equilibrium)

    def settle(self, known: Conventions, case: Case, printed: Any, outcome: Outcome) -> Conventions:
        if not outcome.holds or self.named:
            return known
        if self.at == "disease_free":
            return replace(known, disease_free=(*known.disease_free, case.analysis))
        is_special = any(case.model.parameters[p].is_edge(v) for p, v in case.fixed.items())
        if case.face is None or is_special:
            return known
        try:
            own = (case.face, _root(case, printed))
        except Undecidable:
            return known
        return replace(known, endemic=tuple(dict.fromkeys((*known.endemic, own))))


def _located(case: Case, printed: Printed) -> Values:
    return {state: case.located(value.expr, "endemic") for state, value in printed.items()}


def _is_match(gaps: Evaluator, point: Values) -> bool:
    found = gaps(point)
    return found is not None and not any(gap != 0 for gap in found)


def _matches(case: Case, nearest: Values) -> int:
    """At how many points, in general position, the formulas are exactly those of an equilibrium."""
    gaps = Evaluator([value - state for state, value in nearest.items()])
    general = (
        point
        for point in case.points("endemic", [], POINTS)
        if len({sp.S.One, *(point[p] for p in case.open_parameters)}) > len(case.open_parameters)
    )
    return len(list(islice((p for p in general if _is_match(gaps, p)), MATCHES)))


def _root(case: Case, printed: Printed) -> Root | None:
    """Which of several roots on its face the print picks out, if it does."""
    nearest = _located(case, printed)
    if all(map(is_constant, printed.values())):
        case = next(examples(case))
    elif not any(part.is_Pow and not part.exp.is_Integer for part in case.claim.mentioned):
        return None
    gaps = Evaluator([value - state for state, value in nearest.items()])
    for point in case.points("endemic", [], POINTS // 2):
        values = {p: point[p] for p in case.model.parameters}
        roots = case.without_conditions.states_at("endemic", values)
        if len(roots) > 1:
            sizes = [sum(abs(complex(gap)) for gap in gaps(root) or [1e300]) for root in roots]
            if min(sizes) < max(sizes) / 100:
                return "least" if sizes[0] == min(sizes) else "greatest"
    return None


def _counter(case: Case, state: sp.Symbol, refuted: Outcome) -> Outcome:
    if any(state in group for group in conserved(case.model)):
        return refuted
    return Outcome("undecided", f"No rate depends on {state}, so any value would do.")


def _on_the_line(case: Case, printed: Printed) -> Outcome | None:
    """Without births there is a line of disease-free points, and any of them may be printed."""
    analysis, states = case.analysis, set(case.model.states)
    given = {s: case.resolve(value.expr) for s, value in printed.items()}
    if not analysis.chosen or symbols_in(list(given.values())) & states:
        return None
    point = analysis.disease_free | given
    for group in conserved(case.model):
        spare = [s for s in group if s in analysis.chosen and s not in given]
        excess = sp.Add(*(point[s] for s in group)) - analysis.size_of(group)
        if spare and not vanishes(excess):
            point[spare[-1]] -= excess
        elif not vanishes(case.on_branch(excess, None)):
            return None
    rates = rates_without_disease(case.model, analysis.infected).values()
    if (
        all(point[s] == 0 for s in analysis.infected)
        and all(vanishes(case.on_branch(rate.xreplace(point), None)) for rate in rates)
        and all(case.prove(value, ">=", None) for value in point.values())
    ):
        return Outcome("confirmed", "It is one of a line of disease-free equilibria.", IDENTITY)
    return None
