from collections.abc import Iterable
from functools import lru_cache
from itertools import chain
from typing import Annotated, ClassVar, Literal

from epiaudit.algebra.evaluate import to_sympy
from epiaudit.claims.base import Claim
from epiaudit.claims.case import Case
from epiaudit.claims.existence import below_backward_onsets, count_endemic, proves_none
from epiaudit.claims.positivity import proves_positivity
from epiaudit.derivation import endemic, newton
from epiaudit.derivation.linear import eigenvalues_at
from epiaudit.errors import Undecidable
from epiaudit.evidence import attraction, spectral
from epiaudit.evidence.display import number
from epiaudit.evidence.identity import POINTS, place, searched
from epiaudit.evidence.outcome import Outcome
from epiaudit.evidence.sampling import Values
from epiaudit.read.fields import At, Keyword
from epiaudit.results import PlaneFigure, Shown

Word = Annotated[Literal["stable", "unstable"], Keyword]


class StabilityClaim(Claim):
    """The equilibrium is stable, or unstable, for all parameters that meet `when`.

    ### Keys
    `at`; `scope`, `local` (default) or `global`; `printed`, `stable` or `unstable`. On a line of
    equilibria, and for counters, the zero eigenvalues along the line are set aside.

    ### Proved
    Locally, by van den Driessche and Watmough's theorem, or by Routh–Hurwitz on blocks of up to
    five states. Globally, the disease-free point by comparison with the linearised infection. The
    endemic point of a mass-action model, in either scope, by a Goh–Volterra function.

    ### Searched
    Otherwise exact equilibria are tested, and the search walks the leading eigenvalue towards zero.
    A global claim is refuted by a local instability or a second equilibrium, never by a trajectory.

    ### Not decided
    Rates that vary in time. A cycle around a stable point is not looked for. Past 40 states, only
    the local stability of the disease-free point is judged.

    ### Example
    `{kind: stability, at: disease_free, when: R0 < 1, printed: stable}`
    """

    kind: ClassVar[str] = "stability"

    at: At
    scope: Annotated[Literal["local", "global"], Keyword] = "local"
    printed: Word | None = None
    readings: tuple[Word, ...] = ()

    def judge(self, case: Case, printed: str) -> Outcome:
        if not case.model.autonomous:
            raise Undecidable("The rates vary with time, and stability needs an autonomous model.")
        local = judge_local(case, self.at, printed == "stable")
        if (
            self.scope == "local"
            or printed == "unstable"
            or local.verdict in ("refuted", "undecided")
        ):
            return local
        if len(case.model.states) > newton.MAX_STATES:
            summary = f"{local.summary} The model is too large for the global question."
            return Outcome("undecided", summary, local.method)
        if method := _attracts_all(case, self.at, local):
            return Outcome("confirmed", "It is globally stable.", method)
        allowed = {0} if self.at == "disease_free" else {0, 1}
        rival = (_lone_strain(case) if self.at == "disease_free" else None) or count_endemic(
            case, allowed
        )
        if rival.verdict == "refuted":
            return rival.but(
                summary=f"Another equilibrium exists, so it is not global. {rival.summary}"
            )
        proved = "proved" if local.verdict == "confirmed" else "searched without a counterexample"
        summary = f"Local stability is {proved}, and no second equilibrium was found. "
        return Outcome("supported", summary + "Global stability is not proved.", rival.method)


def judge_local(case: Case, at: str, stable: bool) -> Outcome:
    word, tried = "stable" if stable else "unstable", 0

    def counterexample(points: Iterable[Values]) -> Outcome | None:
        nonlocal tried
        for point in points:
            spectrum = eigenvalues_at(case.analysis, point)
            tried += 1
            zeros = sum(z == 0 for z in spectrum)
            decaying = sum(bool(z.real < 0) for z in spectrum)
            neutral = zeros if spectral.has_neutral_directions(case) else 0
            if spectrum[0].real > 0 if stable else decaying + neutral == len(spectrum):
                lead = next((z for z in spectrum if z != 0), spectrum[0])
                summary = f"{place(case, point)} the conditions are met, but "
                summary += f"the leading eigenvalue is {number(lead)}, so it is not {word}."
                plane = tuple((float(z.real), float(z.imag)) for z in spectrum)
                return Outcome(
                    "refuted",
                    summary,
                    "The eigenvalues at the witness were enclosed in 256-bit ball arithmetic.",
                    derived=Shown(text=f"{'unstable' if stable else 'stable'} at the witness"),
                    witness=point,
                    figures=(PlaneFigure(caption="Eigenvalues at the witness.", derived=plane),),
                    facts={"at": at, "stable": stable},
                )
        return None

    if at == "endemic":
        endemic.refuse_large(case.analysis)
    large = len(case.model.states) > 30
    if found := counterexample(case.points(at, [], 0 if large else 6)):
        return found
    if at == "endemic" and not tried and proves_none(case):
        return Outcome(
            "confirmed",
            "No endemic equilibrium meets the conditions, so it holds vacuously.",
            "Sign certificate along the endemic branch.",
        )
    method = (tried or at != "endemic") and spectral.certify(case, at, stable)
    if not method and tried and stable and at == "endemic":
        method = _attracts_endemic(case)
    if method:
        return Outcome("confirmed", f"It is locally {word} under the conditions.", method)
    wide = case.points(at, [], 8 if large else POINTS)
    return counterexample(chain(wide, spectral.steered(case, at, stable))) or searched(tried, at)


def _lone_strain(case: Case) -> Outcome | None:
    """An equilibrium that meets the conditions, at which only some infected states are present."""
    faces = endemic.partly_infected(case.analysis)
    samples = chain(case.parameter_samples(POINTS // 4), below_backward_onsets(case))
    for values in samples if faces else ():
        for face in faces:
            for found in endemic.equilibria_at(face, values):
                point = values | {s: to_sympy(found.get(s, 0)) for s in case.model.states}
                if case.holds(point):
                    present = ", ".join(map(str, face.infected))
                    summary = (
                        f"{place(case, point)} the conditions are met, and {present} persists."
                    )
                    method = "The equilibrium was checked against the equations in ball arithmetic."
                    facts = {"equilibria": [point]}
                    return Outcome("refuted", summary, method, witness=point, facts=facts)
    return None


# A global claim asks once for its local part, and again for itself.
@lru_cache(maxsize=1)
def _attracts_endemic(case: Case) -> str | None:
    try:
        return attraction.by_volterra(case)
    except Undecidable:
        return None


def _attracts_all(case: Case, at: str, local: Outcome) -> str | None:
    if at == "endemic":
        return _attracts_endemic(case)
    try:
        proved = local.verdict == "confirmed" and proves_positivity(case)
        method = attraction.by_comparison(case) if proved else None
    except Undecidable:
        return None
    return method and f"{local.method} {method}"
