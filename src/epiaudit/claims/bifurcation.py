from dataclasses import replace
from typing import Annotated, ClassVar, Literal

import sympy as sp

from epiaudit.algebra.rational import derivative, factored, vanishes
from epiaudit.claims.base import Claim
from epiaudit.claims.case import Case
from epiaudit.derivation.endemic import branch
from epiaudit.errors import Undecidable
from epiaudit.evidence.display import show
from epiaudit.evidence.identity import compare_order, place
from epiaudit.evidence.outcome import Outcome
from epiaudit.model import Condition
from epiaudit.read.fields import Keyword

Word = Annotated[Literal["forward", "backward"], Keyword]


class BifurcationClaim(Claim):
    """The endemic branch leaves R0 = 1 in this direction, for all parameters that meet `when`.

    ### Keys
    `printed`: `forward` or `backward`.

    ### Proved
    By a sign certificate for the slope of R0 against the force of infection, where the branch starts.

    ### Searched
    Otherwise the search walks that slope towards zero.

    ### Not decided
    Models whose endemic branch has no formula, as with several independent forces of infection.

    ### Example
    `{kind: bifurcation, printed: forward}`
    """

    kind: ClassVar[str] = "bifurcation"

    printed: Word | None = None
    readings: tuple[Word, ...] = ()

    def judge(self, case: Case, printed: str) -> Outcome:
        found, threshold = branch(case.analysis), case.analysis.generation.threshold
        if found is None or found.parameter in self.with_:
            raise Undecidable("No formula for the endemic branch was found.")
        value, origin = found.substitution[found.parameter], {found.force: sp.S.Zero}
        critical = factored(value.xreplace(origin), 400)
        if critical.has(sp.nan, sp.zoo) or not vanishes(threshold.xreplace({found.parameter: critical}) - 1):
            raise Undecidable("The endemic branch could not be followed down to R0 = 1.")
        slope = derivative(value, found.force).xreplace(origin) * derivative(threshold, found.parameter)
        slope = factored(slope.xreplace({found.parameter: critical}), 400)
        # A condition on R0 is met, or made moot, by standing at R0 = 1.
        kept = tuple(c for c in self.when if {str(c.left), str(c.right)} != {"R0", "1"})
        at_onset = replace(
            case,
            claim=self.model_copy(update={"when": kept}),
            chart={found.parameter: critical},
            extra=(Condition(found.parameter, ">", sp.S.Zero, ""),),
        )
        outcome = compare_order(at_onset, slope, ">" if printed == "forward" else "<", sp.S.Zero, None)
        outcome = outcome.but(derived=show(slope))
        if outcome.verdict == "confirmed":
            return outcome.but(summary=f"The branch's slope at R0 = 1 always has the {printed} sign.")
        if outcome.witness is None:
            return outcome
        witness = {**outcome.witness, found.parameter: critical.xreplace(outcome.witness)}
        summary = f"{place(case, witness)} R0 = 1, and the endemic branch does not leave {printed}."
        return outcome.but(summary=summary, witness=witness, facts={"direction": printed, "parameter": found.parameter})
