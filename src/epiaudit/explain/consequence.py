"""Whether a discrepancy changes a conclusion, as far as that can be shown."""

from collections.abc import Mapping

from epiaudit.auditing.judge import Judged
from epiaudit.results import Consequence


def consequence(judged: Judged, others: Mapping[str, Judged]) -> Consequence:
    if own := judged.claim.consequence(judged.case, judged.outcome):
        return own
    theorem = others.get(judged.claim.step_of or "")
    if theorem and theorem.outcome.verdict == "confirmed":
        text = "The theorem that this step leads to holds all the same."
    else:
        text = "It is not shown to change a conclusion by itself."
    return Consequence(changes_conclusion=False, text=text)
