"""That every solution stays bounded, by comparison of one total after another."""

from collections.abc import Callable, Iterable, Sequence
from itertools import permutations

import sympy as sp

from epiaudit.algebra.evaluate import symbols_in
from epiaudit.algebra.rational import derivative, factored, substitute, terms
from epiaudit.algebra.signs import prove
from epiaudit.derivation.species import species
from epiaudit.derivation.structure import blocks
from epiaudit.derivation.switches import may_jump
from epiaudit.evidence.case import Case
from epiaudit.evidence.sampling import Values
from epiaudit.model import TIME, Comparison

MAX_CHAINED = 12


def _prover(case: Case) -> Callable[[sp.Expr, Comparison], bool]:
    """Of the conditions on states it uses only those that the flow is known to keep."""
    model, kept = case.model, {c.text for c in case.analysis.remainders}
    known = [
        c for c in case.conditions if c.text in kept or not (c.left - c.right).has(*model.states)
    ]
    return lambda expr, op: bool(prove(substitute(expr, case.fixed), op, model, known))


def _group_is_bounded(case: Case, weights: Values, bounded: set[sp.Symbol]) -> bool:
    """Whether the weighted total has a rate that is at most a bounded inflow less a decay."""
    states, proves, group = case.model.states, _prover(case), list(weights)
    flows = sp.Add(*(weight * case.model.equations[s] for s, weight in weights.items()))
    rate = factored(flows, 2000)
    if proves(rate, "<="):
        return True
    inflow = rate.xreplace({s: sp.S.Zero for s in states if s not in bounded})
    if inflow.has(sp.nan, sp.zoo, TIME) or not inflow.is_polynomial(*states):
        return False
    origin = dict.fromkeys(states, sp.S.Zero)
    # A loss that saturates is of no help with large totals.
    polynomial = sp.Add(*(flow for flow in terms(flows, states) if flow.is_polynomial(*states)))
    for decaying in dict.fromkeys((rate, polynomial)):
        decays = {s: -derivative(decaying, s).xreplace(origin) for s in group if s not in bounded}
        if all(not d.has(sp.nan, sp.zoo, TIME) and proves(d, ">") for d in decays.values()):
            loss = sp.Add(*(d * s for s, d in decays.items()))
            if proves(rate - inflow + loss / 2, "<="):
                return True
    # Logistic growth: the rate is at most a·N - b·N², as it is with the first state alone.
    alone = rate.xreplace({s: sp.S.Zero for s in states if s != group[0]})
    curve = derivative(derivative(alone, group[0]), group[0])
    if rate.has(TIME) or curve.has(group[0], sp.nan, sp.zoo) or may_jump([alone], states):
        return False
    total = sp.Add(*(weight * s for s, weight in weights.items()))
    return proves(curve, "<") and proves(rate - alone.xreplace({group[0]: total}), "<=")


def _food_chains(case: Case) -> list[Values]:
    """Weights under which what one state gains by contact cancels what another loses by it."""
    states, proves = case.model.states, _prover(case)
    contacts: dict[sp.Expr, Values] = {}
    for state, rate in case.model.equations.items():
        for term in terms(rate, states):
            factor, shape = term.as_independent(*states, as_Add=False)
            if len(shape.free_symbols.intersection(states)) > 1:
                own = contacts.setdefault(shape, {})
                own[state] = own.get(state, 0) + factor
    pairs = [pair for own in contacts.values() for pair in permutations(own.items(), 2)]
    chains: list[Values] = []
    for first in states:
        if any(first in chain for chain in chains):
            continue
        chain = {first: sp.S.One}
        for _ in states:  # a pass may add only one link
            for (known, a), (other, b) in pairs:
                if known in chain and other not in chain and b != 0 and proves(-a / b, ">"):
                    chain[other] = -chain[known] * a / b
        chains.append(chain)
    return [chain for chain in chains if set(chain.values()) != {1}]


def all_bounded(
    case: Case, exempt: Sequence[sp.Symbol] = (), known: Iterable[sp.Symbol] = ()
) -> bool:
    """Whether comparison bounds every state, one group after another. Needs positivity."""
    case, model = case.with_free_states, case.model
    needs = {
        s: [x for x in model.states if x in symbols_in([r])] for s, r in model.equations.items()
    }
    # States that share a parameter, such as a death rate, may form a total that is bounded.
    sharing = [
        tuple(s for s in model.states if model.equations[s].has(p)) for p in model.parameters
    ]
    groups = [
        model.counted,
        model.states,
        *blocks(needs),
        *species(model),
        *sharing[:40],
        *((s,) for s in model.states[:40]),
    ]
    plain = [dict.fromkeys(group, sp.S.One) for group in dict.fromkeys(groups)]
    bounded = set(known)

    def suffice(totals: list[Values]) -> bool:
        before = -1
        while before < len(bounded):
            before = len(bounded)
            for group in totals:
                if not bounded.issuperset(group) and _group_is_bounded(case, group, bounded):
                    bounded.update(group)
        return bounded.union(exempt) == set(model.states)

    if suffice(plain):
        return True
    chains = _food_chains(case) if len(model.states) <= MAX_CHAINED else []
    return bool(chains) and suffice([*chains, *plain])
