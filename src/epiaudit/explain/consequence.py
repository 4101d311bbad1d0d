"""Whether a discrepancy changes a conclusion. The rule is the same for every paper.

It does if the refuted statement is a result: a theorem, a simulated trend or a ranking; a formula for
R0, or a value of it on the other side of 1; or an index with the wrong sign. A step of a proof does
not, since its theorem is judged apart.
"""

from collections.abc import Mapping

from epiaudit.auditing.judge import Judged
from epiaudit.results import Consequence

_OF_A_STEP = {
    "confirmed": "The theorem that this step leads to holds all the same.",
    "supported": "Nothing was found against the theorem that this step leads to.",
    "refuted": "The theorem that this step leads to fails too.",
}


def consequence(judged: Judged, others: Mapping[str, Judged]) -> Consequence:
    claim, text = judged.claim, "It is not shown to change a conclusion by itself."
    if theorem := others.get(claim.step_of or ""):
        if theorem.outcome.holds and (theorem.with_printed_r0 == "refuted" or theorem.reading > 1):
            text = "The theorem that this step leads to holds only once it is corrected."
        else:
            text = _OF_A_STEP.get(theorem.outcome.verdict, text)
        return Consequence(changes_conclusion=False, text=text)
    if own := claim.consequence(judged.case, judged.outcome):
        return own
    if claim.is_theorem:
        return Consequence(changes_conclusion=True, text="A stated result does not always hold.")
    return Consequence(changes_conclusion=False, text=text)
