"""Groups of states between which individuals move, such as the hosts and the vectors."""

from functools import lru_cache

import sympy as sp

from epiaudit.algebra.rational import terms, vanishes
from epiaudit.derivation.analysis import Analysis
from epiaudit.derivation.structure import blocks

Group = tuple[sp.Symbol, ...]


@lru_cache(maxsize=32)
def species(analysis: Analysis) -> list[Group]:
    """Two states are of one species if one gains what the other loses. Counters are left out."""
    model = analysis.model
    living = [s for s in model.states if s not in analysis.counters]
    gains: dict[sp.Expr, list[sp.Symbol]] = {}
    losses: dict[sp.Expr, list[sp.Symbol]] = {}
    for state in living:
        rate = model.equations[state]
        for term in terms(rate, rate.free_symbols):
            factor, flow = term.as_coeff_Mul()
            if flow.free_symbols.intersection(living):
                (gains if factor > 0 else losses).setdefault(flow, []).append(state)
    links: dict[sp.Symbol, list[sp.Symbol]] = {s: [] for s in living}
    for flow, sources in losses.items():
        for target in gains.get(flow, ()):
            links[target] += sources
            for source in sources:
                links[source].append(target)
    return blocks(links)


@lru_cache(maxsize=32)
def conserved(analysis: Analysis) -> list[Group]:
    """Disjoint groups whose totals never change."""
    model = analysis.model
    living = tuple(s for s in model.states if s not in analysis.counters)
    found: list[Group] = []
    for group in (*species(analysis), tuple(s for s in living if s in model.counted), living):
        fresh = group and not any(set(group) & set(other) for other in found)
        if fresh and vanishes(sp.Add(*(model.equations[s] for s in group))):
            found.append(group)
    return found


def rests_at_one_point(analysis: Analysis) -> bool:
    """Whether the disease-free state is the only one, once conserved totals are given."""
    open_sizes = set(analysis.chosen) - set(analysis.counters)
    shares = [open_sizes.intersection(group) for group in conserved(analysis)]
    return all({state} in shares for state in open_sizes)
