from dataclasses import replace
from typing import ClassVar, Self

import sympy as sp
from pydantic import ValidationInfo, model_validator

from epiaudit.claims.base import Claim
from epiaudit.claims.case import Case
from epiaudit.derivation.analysis import analyse
from epiaudit.derivation.linear import eigenvalues_at
from epiaudit.errors import Undecidable
from epiaudit.evidence.comparison import host_region, remainder, uninfected_affine
from epiaudit.evidence.display import number, show
from epiaudit.evidence.identity import POINTS, compare_order, place, searched
from epiaudit.evidence.outcome import Outcome, combine
from epiaudit.evidence.printed import compare, is_whole
from epiaudit.evidence.spectral import uninfected_stable
from epiaudit.read.fields import Formula, FormulaField, model_of


class CastilloChavezClaim(Claim):
    """Conditions H1 and H2 of Castillo-Chavez, Feng and Huang hold.

    ### Keys
    `printed` (optional), the vector Ĝ in the order of `infected`. Ĝ ≥ 0 is judged in the smallest
    region that authors use, where no host class and no total exceeds its disease-free size.

    ### Proved
    H1 where the system without disease is linear and stable. H2 by sign certificates.

    ### Searched
    H1 is refuted by a local instability, and H2 by a point in the region where Ĝ is negative.

    ### Not decided
    Models without a disease-free equilibrium, or with rates that vary in time.

    ### Example
    `{kind: castillo_chavez, printed: [beta*I*(Lambda/mu - S), 0]}`
    """

    kind: ClassVar[str] = "castillo_chavez"
    printed_is_optional: ClassVar[bool] = True

    printed: tuple[FormulaField, ...] | None = None
    readings: tuple[tuple[FormulaField, ...], ...] = ()

    @model_validator(mode="after")
    def _has_the_length(self, info: ValidationInfo) -> Self:
        for vector in filter(None, (self.printed, *self.readings)):
            if len(vector) != len(names := analyse(model_of(info)).infected):
                raise ValueError(f"G-hat needs an entry for each of {', '.join(map(str, names))}")
        return self

    def judge(self, case: Case, printed: tuple[Formula, ...] | None) -> Outcome:
        if not case.model.autonomous:
            raise Undecidable("The rates vary with time, and the conditions need an autonomous model.")
        inside, shortfall = replace(case, extra=host_region(case.analysis)), remainder(case.analysis)
        signs = {s.name: compare_order(inside, g, ">=", sp.S.Zero, None).but(derived=show(g)) for s, g in shortfall.items()}
        parts = {"H1": _without_disease(case), "H2": combine(signs, "entries of Ĝ ≥ 0")}
        for position, (entry, derived) in enumerate(zip(printed or (), shortfall.values(), strict=False), 1):
            parts[str(position)] = compare(case, entry, derived, None, exact=is_whole(entry))
        return combine(parts, "conditions")


def _without_disease(case: Case) -> Outcome:
    analysis = case.analysis
    if not analysis.chosen and uninfected_affine(analysis) and uninfected_stable(case):
        return Outcome("confirmed", "Without disease the system is linear and stable.", "Routh–Hurwitz criterion.")
    healthy, tried = [s for s in case.model.states if s not in analysis.infected], 0
    for tried, point in enumerate(case.points("disease_free", [], POINTS), 1):  # noqa: B007
        if (lead := eigenvalues_at(analysis, point, healthy)[0]).real > 0:
            summary = f"{place(case, point)}, the system without disease has the eigenvalue {number(lead)}."
            facts = {"stable": True, "at": "disease_free", "among": healthy}
            return Outcome("refuted", summary, "Enclosed in ball arithmetic.", witness=point, facts=facts)
    return searched(tried, None)
