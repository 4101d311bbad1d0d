from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain
from typing import Annotated, Any, ClassVar, Literal

from epiaudit.algebra.evaluate import Evaluator, to_exact, to_sympy
from epiaudit.claims.base import Claim
from epiaudit.claims.bifurcation import judge_direction
from epiaudit.derivation import newton
from epiaudit.derivation.equilibria import equilibria_at, face_of
from epiaudit.derivation.species import living, rests_at_one_point
from epiaudit.errors import Undecidable
from epiaudit.evidence import attraction, spectral
from epiaudit.evidence.case import Case
from epiaudit.evidence.counting import likely_values
from epiaudit.evidence.display import number
from epiaudit.evidence.identity import POINTS, place, searched
from epiaudit.evidence.outcome import Outcome
from epiaudit.evidence.premises import compares_r0_with_one
from epiaudit.evidence.proofs.dynamics import Proof
from epiaudit.evidence.sampling import Region, Values
from epiaudit.evidence.sorts import Attraction, Stability
from epiaudit.evidence.steering import towards_other_stability, unstable_near
from epiaudit.read.fields import At, Keyword
from epiaudit.results import PlaneFigure, Shown

Word = Annotated[Literal["stable", "unstable"], Keyword]
MARGINAL = "An eigenvalue has no real part, so the linearisation does not decide."


class StabilityClaim(Claim):
    """The equilibrium is stable, or unstable, for all parameters that meet `when`.

    ### Keys
    `at`; `scope`, `local` (default) or `global`; `printed`, `stable` or `unstable`. On a line of
    equilibria, and for counters, the zero eigenvalues along the line are set aside.

    ### Proved
    Locally, by van den Driessche and Watmough's theorem, or by Routh–Hurwitz on blocks of up to
    five states. In either scope, by one of the [theorems on all solutions](theorems.md#proofs).
    With Caputo derivatives, Matignon's condition is the test, and only local proofs are tried.

    ### Searched
    Otherwise exact equilibria are tested, and the search walks the leading eigenvalue towards zero.
    A global claim is refuted by a local instability or a second equilibrium, never by a trajectory.
    At R0 = 1 the direction of the bifurcation decides, so a backward one refutes `R0 <= 1`.

    ### Not decided
    Rates that vary in time, or that jump at the equilibrium. A cycle around a stable point is not
    looked for. Past 40 states, only the local stability of the disease-free point is judged.

    ### Example
    `{kind: stability, at: disease_free, when: R0 < 1, printed: stable}`
    """

    kind: ClassVar[str] = "stability"
    if_refuted: ClassVar[str] = "The stability that the paper concludes does not always hold."
    may_lack_a_condition: ClassVar[bool] = True

    at: At
    scope: Annotated[Literal["local", "global"], Keyword] = "local"
    printed: Word | None = None
    readings: tuple[Word, ...] = ()

    @property
    def topic(self) -> str:
        what = "instability" if self.printed == "unstable" else f"{self.scope} stability"
        return f"{self.sort} {what}"

    @property
    def asserts(self) -> str:
        if self.printed == "unstable" and not self.is_global:
            return f"{self.the_point} is unstable"
        return f"{self.the_point} is {self.scope}ly {self.printed or 'as stated'}"

    @property
    def is_global(self) -> bool:
        return self.scope == "global"

    def opposite(self, printed: Any) -> str | None:
        if printed == "stable":
            return "unstable"
        return None if self.is_global else "stable"

    def show_a_point(self, case: Case) -> None:
        if not case.model.autonomous:
            raise Undecidable("The rates vary with time, and stability needs an autonomous model.")
        if self.at == "disease_free" and not case.analysis.outset.resting:
            raise Undecidable(
                "The hosts keep changing at the start of the outbreak, so that is no equilibrium."
            )
        case.a_point()

    def fails_at(self, case: Case, printed: Any, values: Values) -> bool:
        points = case.states_at(self.at, values)
        spectra = _Spectra(case, self.at, printed == "stable")
        if points and all(spectra.counterexample([point]) for point in points):
            return True
        return (
            self.is_global
            and len(points) == 1
            and printed == "stable"
            and bool(_rival(case, points[0]))
        )

    def failures_near(self, case: Case, printed: Any, values: Values) -> Iterable[Values]:
        return unstable_near(case, self.at, values) if printed == "stable" else ()

    def judge(self, case: Case, printed: str) -> Outcome:
        local = judge_local(case, self.at, printed == "stable")
        if self.at == "disease_free" and local.verdict == "refuted":
            case.refuse_a_part()
        if self.at == "disease_free" and not rests_at_one_point(case.analysis):
            line = "The disease-free states form a line, and a move along it counts as no change."
            local = local.but(assumptions=(line,))
        if self.scope == "local" or printed == "unstable" or not local.holds:
            return local
        if len(case.model.states) > newton.MAX_STATES:
            summary = f"{local.summary} The model is too large for the global question."
            return Outcome("undecided", summary, local.method)
        outcome = _judge_global(case, self.at, local)
        if not outcome.holds:
            return outcome
        evidence = (*local.evidence, Attraction(at=self.at))
        outcome = outcome.but(evidence=evidence, assumptions=local.assumptions)
        counters = ", ".join(s.name for s in case.analysis.counters)
        if counters and self.at == "endemic" and outcome.verdict == "confirmed":
            summary = f"All states but {counters}, which never comes to rest, are drawn to it."
            return outcome.but(verdict="supported", summary=summary)
        return outcome


class _Spectra:
    """Tests points one by one, and counts those at which the linearisation decides."""

    def __init__(self, case: Case, at: str, stable: bool) -> None:
        self.case, self.at, self.stable = case, at, stable
        self.tried = self.marginal = 0

    def _at_each_order(self, point: Values) -> Iterator[Values]:
        """The order that is least kind to the claim is near an end of what it may be."""
        yield point
        order = self.case.model.order
        if order in self.case.open_parameters:
            given, values = self.case.model.parameters[order], self.case.complete(point)
            orders = [given.low + (given.high - given.low) * k / 200 for k in range(1, 200)]
            moved = (values | {order: x} for x in (orders[::-1] if self.stable else orders))
            if (there := next(filter(self.case.holds, moved), None)) is not None:
                parameters = {p: there[p] for p in self.case.model.parameters}
                yield from self.case.states_at(self.at, parameters)

    def _plainly_holds(self, point: Values) -> bool:
        """Routh's test is far quicker than enclosing the roots, but does not serve Caputo's sector."""
        if self.case.is_fractional:
            return False
        count = self.case.growing_modes(point, living(self.case.model))
        return count is not None and (count == 0) == self.stable

    def counterexample(self, points: Iterable[Values]) -> Outcome | None:
        neutral = spectral.neutral_directions(self.case, self.at)
        for point in chain.from_iterable(map(self._at_each_order, points)):
            if self._plainly_holds(point):
                self.tried += 1
                continue
            spectrum = self.case.eigenvalues(point, living(self.case.model))
            growth = [self.case.growth_of(z, point) for z in spectrum]
            grows = any(rate > 0 for rate in growth)
            if not grows and sum(not rate < 0 for rate in growth) > neutral:
                self.marginal += 1
                continue
            self.tried += 1
            if grows == self.stable:
                return self._refutation(point, spectrum)
        return None

    def _refutation(self, point: Values, spectrum: list[Any]) -> Outcome:
        moving = [z for z in spectrum if z != 0] or spectrum
        lead = max(moving, key=lambda z: float(self.case.growth_of(z, point)))
        word, other = ("stable", "unstable") if self.stable else ("unstable", "stable")
        summary = f"{place(self.case, point)} the conditions are met, but "
        summary += f"the leading eigenvalue is {number(lead)}, so it is not {word}."
        if self.case.is_fractional:
            summary += (
                " For Caputo derivatives, stability needs every |arg| above the order times π/2."
            )
        plane = tuple((float(z.real), float(z.imag)) for z in spectrum)
        return Outcome(
            "refuted",
            summary,
            "The eigenvalues at the witness were enclosed in 256-bit ball arithmetic.",
            derived=Shown(text=f"{other} at the witness"),
            witness=point,
            figures=(PlaneFigure(caption="Eigenvalues at the witness.", derived=plane),),
        )


def judge_local(case: Case, at: str, stable: bool) -> Outcome:
    spectra, large = _Spectra(case, at, stable), len(case.model.states) > 30
    evidence = (Stability(stable, at=at),)
    if found := spectra.counterexample(case.points(at, [], 0 if large else 6)):
        return found.but(evidence=evidence)
    word = "stable" if stable else "unstable"
    if not (spectra.tried and case.is_one_point(at)):
        method = spectral.certify(case, at, stable)
        if not method and stable and (proof := _attracts_all(case, at)):
            return _proved(proof, f"It is {word} under the conditions, and even globally.").but(
                evidence=evidence
            )
        if method:
            summary = f"It is locally {word} under the conditions."
            return Outcome("confirmed", summary, method, evidence=evidence)
    wide = case.points(at, [], 8 if large or case.wants_a_proof else POINTS)
    if found := spectra.counterexample(chain(wide, towards_other_stability(case, at, stable))):
        return found.but(evidence=evidence)
    if spectra.marginal and not spectra.tried:
        return _at_threshold(case, at, stable)
    if stable and at == "disease_free" and (found := _repels_at_one(case)):
        return found
    outcome = searched(case, spectra.tried, at).but(evidence=evidence)
    if outcome.verdict == "confirmed" and spectra.marginal:
        raise Undecidable(MARGINAL)
    return outcome


def _at_threshold(case: Case, at: str, stable: bool) -> Outcome:
    """At R0 = 1 the disease-free point attracts if the bifurcation is forward, and repels if not."""
    if at != "disease_free" or not _r0_is_one(case):
        raise Undecidable(MARGINAL)
    outcome = judge_direction(case, "forward" if stable else "backward")
    summary = f"The leading eigenvalue is zero, so the centre manifold decides. {outcome.summary}"
    verdict = "supported" if outcome.holds else outcome.verdict
    return outcome.but(verdict=verdict, summary=summary, figures=())


def _repels_at_one(case: Case) -> Outcome | None:
    """Under R0 ≤ 1, a backward bifurcation makes the point unstable at the threshold itself."""
    others = tuple(c for c in case.claim.when if not compares_r0_with_one(c))
    is_closed = any(c.op in ("<=", ">=") for c in case.claim.when if c not in others)
    if not is_closed or case.example is not None or case.literal_r0:
        return None
    with suppress(Undecidable):
        outcome = judge_direction(case.with_claim(when=others), "forward")
        if outcome.verdict == "refuted":
            return outcome.but(summary=f"It repels at the threshold. {outcome.summary}", figures=())
    return None


def _r0_is_one(case: Case) -> bool:
    found = Evaluator([case.analysis.generation.threshold])(case.a_point())
    return found is not None and not found[0] != 1  # noqa: SIM202  (a ball is neither)


def _attracts_all(case: Case, at: str) -> Proof | None:
    """The proofs are those for ordinary derivatives."""
    return None if case.is_fractional else attraction.attracts_all(case, at)


def _proved(proof: Proof, summary: str) -> Outcome:
    if proof.function is None:
        return Outcome("confirmed", summary, proof.method)
    summary += " The Lyapunov function that was found proves it."
    return Outcome("confirmed", summary, proof.method, derived=proof.shown)


def _judge_global(case: Case, at: str, local: Outcome) -> Outcome:
    if proof := _attracts_all(case, at):
        return _proved(proof, "It is globally stable.")
    tried = 0
    for values in likely_values(case, at="endemic"):
        for own in case.states_at(at, values):
            tried += 1
            if rival := _rival(case, own):
                summary = f"{place(case, rival)} the conditions are met, and the model has another "
                return Outcome(
                    "refuted",
                    summary + "equilibrium that positive solutions stay at or tend to.",
                    "The equilibria were enclosed in ball arithmetic and checked against the equations.",
                    witness=rival,
                    evidence=(Attraction(at=at, guesses=(own, rival)),),
                )
    proved = "proved" if local.verdict == "confirmed" else "searched without a counterexample"
    summary = f"Local stability is {proved}, and no second equilibrium was found. "
    method = f"Equilibria were listed at {tried} exact points."
    return Outcome("supported", summary + "Global stability is not proved.", method)


def _rival(case: Case, own: Values) -> Values | None:
    """Another equilibrium that has every state of this one, or that is stable.

    One on a face that positive solutions leave is no rival. Nor is one on the same line.
    """
    analysis, states = case.analysis, living(case.model)
    # Closed bounds on the states give the region that the claim is about.
    bounds = (c for c in case.claim.when if "=" in c.op and (c.left - c.right).has(*states))
    region = Region(case.model, [*(c.moved(case.resolve) for c in bounds), *analysis.remainders])
    found = list(equilibria_at(analysis, own).points)
    if analysis.start and not analysis.start.lines:
        found += equilibria_at(analysis, own, "disease_free").points
    for other in found:
        if all(not other[s] != to_exact(own[s]) for s in states):  # noqa: SIM202
            continue
        point = own | {s: to_sympy(other.get(s, 0)) for s in case.model.states}
        if not region.holds(point):
            continue
        if face_of(analysis, point) <= face_of(analysis, own):
            return point
        with suppress(Undecidable):
            if case.eigenvalues(point, states)[0].real < 0:
                return point
    return None
