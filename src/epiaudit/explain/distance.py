"""How far a witness is from the paper's values."""

import math

import sympy as sp

from epiaudit.auditing.fairest import Judged
from epiaudit.evidence.case import Case
from epiaudit.evidence.outcome import Witness
from epiaudit.evidence.sampling import Values
from epiaudit.evidence.sorts import Direction
from epiaudit.results import Distance

FAR = 10


def times_apart(a: sp.Expr, b: sp.Expr) -> float:
    """How many times larger one is than the other. A change of sign, or from zero, counts as FAR."""
    if a == b:
        return 1.0
    ratio = float(a / b) if b else 0
    return max(ratio, float(b / a)) if ratio > 0 else FAR


def moved_values(witness: Witness, paper: Values) -> dict[sp.Symbol, float]:
    return {
        p: times_apart(witness[p], v) for p, v in paper.items() if p in witness and witness[p] != v
    }


def cost_of(witness: Witness, paper: Values) -> float:
    """Moving one more value counts as much as moving one a hundred times further."""
    return sum(2 + math.log10(ratio) for ratio in moved_values(witness, paper).values())


def papers_values(case: Case, witness: Witness) -> Values:
    """The reading of the paper's values, and the claim's own, that is nearest to the witness."""
    readings = ({p: v.exact for p, v in reading.items()} for reading in case.readings)
    return min(readings, key=lambda values: cost_of(witness, values))


def distance(judged: Judged) -> Distance | None:
    witness = judged.outcome.witness
    has_values = any(given.values for given in judged.case.model.parameters.values())
    if not witness or not has_values or not (paper := papers_values(judged.case, witness)):
        return None
    changes = moved_values(witness, paper)
    # A parameter that is moved to meet an equation, such as R0 = 1, is no choice of the search.
    evidence = (
        item for leaf in (judged.outcome, *judged.outcome.leaves()) for item in leaf.evidence
    )
    forced = {
        *judged.case.fixed,
        *(item.parameter for item in evidence if isinstance(item, Direction)),
    }
    factor = max((ratio for p, ratio in changes.items() if p not in forced), default=1)
    # Where the paper's values do not meet the conditions, any witness has some way to go.
    case = judged.case
    is_inside = case.holds(
        case.complete({p: witness[p] for p in case.open_parameters if p in witness} | paper)
    )
    is_far = factor > (FAR if is_inside else FAR**3)
    return Distance(
        changes={p.name: (float(paper[p]), float(witness[p])) for p in changes},
        unprinted={
            p.name: float(witness[p])
            for p in case.model.parameters
            if p in witness and p not in paper
        },
        factor=factor,
        is_far=is_far and not judged.claim.prints_values and not judged.claim.has_own_start,
    )


def warning(moved: Distance | None) -> str:
    """A theorem may fail only at values that no disease has. The reader should know that."""
    if moved is None or not moved.is_far:
        return ""
    changes = sorted(moved.changes.items(), key=lambda item: -times_apart(*map(sp.Float, item[1])))
    listed = ", ".join(f"{name} = {float(f'{value:.3g}'):g}" for name, (_, value) in changes[:3])
    more = ", …" if len(changes) > 3 else ""
    return f"The witness is far from the paper's values ({listed}{more})."
