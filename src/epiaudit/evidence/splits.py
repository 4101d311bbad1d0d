"""The valid split into F and V that comes closest to a printed matrix."""

from collections.abc import Iterator, Sequence
from itertools import chain, combinations, islice

import sympy as sp
from flint import acb

from epiaudit.algebra.evaluate import Evaluator
from epiaudit.algebra.rational import derivative, is_loss
from epiaudit.derivation.generation import Generation
from epiaudit.derivation.split import Flow, on_a_cycle
from epiaudit.derivation.switches import pick_branches
from epiaudit.errors import Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.numbers import IDLE

MAX_TRIED = 64
Rows = Sequence[Sequence[sp.Expr]]


def _gains(flows: Sequence[Flow]) -> list[Flow]:
    """Also those inside a loss, as infected births are in -(1 - p)·μ·I."""
    found = [flow for flow in flows if flow.role != "loss"]
    for flow in (flow for flow in flows if flow.role == "loss"):
        inside = (term for term in sp.Add.make_args(flow.rate) if not is_loss(term))
        found += [Flow(flow.target, flow.source, term, "transfer") for term in inside]
    return found


def _is_valid(gains: Sequence[Flow], new: Sequence[Flow]) -> bool:
    """V is an M-matrix for no range of rates if an infection can come round within it."""
    kept = [flow for flow in gains if flow not in new]
    return not any(flow.role == "contagion" and on_a_cycle(flow, kept) for flow in kept)


def _subsets(flows: Sequence[Flow]) -> Iterator[tuple[Flow, ...]]:
    sizes = (combinations(flows, k) for k in range(len(flows) + 1))
    return islice(chain.from_iterable(sizes), MAX_TRIED)


def _misfit(case: Case, derived: sp.Expr, printed: sp.Expr) -> bool:
    """Whether they differ at one point, by more than a printed number's rounding could."""
    sides = Evaluator([derived, printed])
    point = case.complete(dict.fromkeys(case.open_parameters, IDLE) | sides.probe)
    is_numeric = not printed.free_symbols and printed != 0
    found = sides(point | (case.valuations[0] if is_numeric else {}))
    if found is None or any(isinstance(side, acb) for side in found):
        return True
    return bool(abs(found[0] - found[1]) > abs(found[1]) / (30 if is_numeric else 10**30))


def _entry_by_entry(
    case: Case,
    default: Generation,
    gains: Sequence[Flow],
    usual: list[Flow],
    of: str,
    printed: Rows,
) -> list[Flow]:
    """Each entry of F or V says which of its own gains are new."""
    rows = list(default.f_rows)
    new: list[Flow] = []
    slopes = {
        flow: pick_branches(
            derivative(flow.rate, flow.source).xreplace(case.analysis.disease_free), case.model
        )
        for flow in gains
    }
    for i, target in enumerate(rows):
        for j, source in enumerate(rows):
            own = [flow for flow in gains if (flow.target, flow.source) == (target, source)]
            first = tuple(flow for flow in own if flow in usual)
            without = default.V[i, j] - default.F[i, j] if of == "V" else sp.S.Zero
            fitting = (
                picked
                for picked in (first, *_subsets(own))
                if not _misfit(case, without + sp.Add(*map(slopes.get, picked)), printed[i][j])
            )
            new += next(fitting, first) if own else ()
    return new


def closest_split(case: Case, of: str, printed: Rows) -> Generation:
    """The default one, unless another valid one agrees with more entries."""
    analysis, rows = case.analysis, case.analysis.listed
    default = (
        analysis.generation if rows == analysis.spreading else analysis.default_generation(rows)
    )

    def misfits(split: Generation) -> int:
        try:
            pairs = zip(getattr(split, of), chain.from_iterable(printed), strict=False)
            return sum(_misfit(case, derived, entry) for derived, entry in pairs)
        except Undecidable:
            return len(rows) ** 2 + 1

    if len(printed) != len(rows) or not misfits(default):
        return default
    gains = _gains(analysis.flows(rows))
    usual = [flow for flow in gains if flow.role in ("contagion", "birth")]
    if of in ("F", "V"):
        options = [_entry_by_entry(case, default, gains, usual, of, printed)]
    else:
        options = [
            [f for f in gains if (f in usual) != (f in changed)] for changed in _subsets(gains)
        ]
    valid = (analysis.generation_with(new, rows) for new in options if _is_valid(gains, new))
    return min([default, *valid], key=misfits)
