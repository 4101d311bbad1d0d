"""`epiaudit.explain.script`. The second opinion now writes the script."""

from epiaudit.auditing.fairest import Judged
from epiaudit.auditing.second_opinion import second_opinion
from epiaudit.errors import Undecidable

MAX_SIZE = 5000


def script(name: str, judged: Judged) -> str:
    """Python source that exits with 0 if the refutation stands."""
    opinion = judged.opinion or second_opinion(judged.case, judged.outcome, named=False)
    if source := opinion.script(name):
        return source
    raise Undecidable("The outcome has no refutation that a script can show.")
