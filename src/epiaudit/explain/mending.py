"""A claim with its formulas edited, and judged again as a whole."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from epiaudit.auditing.judge import Judged
from epiaudit.evidence.outcome import Outcome
from epiaudit.explain.edits import smallest_edit
from epiaudit.formula.tree import Node
from epiaudit.model import Condition
from epiaudit.read.fields import Formula, Relation
from epiaudit.results import Diagnosis

MAX_EDITS, MAX_UNLIKE_EDITS = 4, 2
_SLIPS = {"inverted": "A fraction is upside down."}


def _swapped(printed: Any, old: Formula, new: Formula) -> Any:
    swap = partial(_swapped, old=old, new=new)
    if isinstance(printed, Relation):
        conditions = []
        for link in printed.conditions:
            left, right = map(swap, link.typed)
            text = f"{left.text} {link.op} {right.text}"
            conditions.append(Condition(left.expr, link.op, right.expr, text, (left, right)))
        return replace(printed, sides=swap(printed.sides), conditions=tuple(conditions))
    if isinstance(printed, Mapping):
        return {key: swap(value) for key, value in printed.items()}
    if isinstance(printed, tuple):
        return tuple(map(swap, printed))
    return new if printed is old else printed


def _factors(node: Node) -> int:
    return sum(map(_factors, node.args)) if node.op == "mul" else 1


def _faults(outcome: Outcome) -> int:
    return len(outcome.refuted_parts()) if outcome.verdict == "refuted" else 0


def _one_edit(
    judged: Judged, printed: Any, outcome: Outcome
) -> tuple[Diagnosis, Any, Outcome] | None:
    """An edit to the first refuted part after which fewer are refuted, and what it leads to."""
    name, part = next(iter(outcome.refuted_parts().items()))
    if (mending := part.mending) is None:
        return None
    tried = {}

    def helps(mended: Formula) -> bool:
        if judged.claim.is_a_list_of_factors and _factors(mended.tree) < _factors(
            mending.formula.tree
        ):
            return False
        edited = _swapped(printed, mending.formula, mended)
        tried[mended.text] = edited, judged.claim.judge(judged.case, edited)
        return _faults(tried[mended.text][1]) < _faults(outcome)

    edit = smallest_edit(judged.case, part, name, helps)
    return (edit, *tried[str(edit.after)]) if edit else None


def mending_edits(judged: Judged) -> list[Diagnosis]:
    """Nothing, unless the whole claim holds once they are all made."""
    printed, outcome, edits = judged.printed, judged.outcome, []
    while 0 < _faults(outcome) <= MAX_EDITS and (found := _one_edit(judged, printed, outcome)):
        edit, printed, outcome = found
        kind = str(edit.edit)
        cause = judged.claim.slip(kind, edit.part) or _SLIPS.get(kind)
        if kind == "symbol" and (span := edit.before_span):
            old, new = str(edit.before)[slice(*span)], edit.text.rpartition(" is read as ")[2][:-1]
            cause = f"${old}$ is printed where ${new}$ belongs."
        edits.append(edit.model_copy(update={"cause": cause}))
    is_one_slip = len({edit.edit for edit in edits}) == 1 or len(edits) <= MAX_UNLIKE_EDITS
    return edits if outcome.holds and is_one_slip else []
