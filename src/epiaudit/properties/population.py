"""Which states count individuals, when the model does not say.

Bacteria, free virus and awareness are made by hosts and act on them, but no host ever becomes one.
"""

from functools import lru_cache

import sympy as sp

from epiaudit.algebra.evaluate import parts_of
from epiaudit.algebra.rational import all_terms, is_loss
from epiaudit.derivation.analysis import Analysis
from epiaudit.derivation.infected import above, hosts_of
from epiaudit.derivation.normal_form import net_rates
from epiaudit.derivation.structure import reachable
from epiaudit.model import Model

States = set[sp.Symbol]


def _is_a_share(model: Model, factor: sp.Expr) -> bool:
    """Whether a gain this many times a loss can be a part of it."""
    ends = {p: model.parameters[p].high for p in factor.free_symbols if p in model.parameters}
    return (
        set(ends) == factor.free_symbols
        and factor.is_polynomial()
        and bool(factor.xreplace(ends) <= 1)
    )


def _transfers(model: Model, hosts: States) -> dict[sp.Symbol, States]:
    """By state, those that it takes individuals from or gives them to."""
    pieces = {s: all_terms(rate) for s, rate in model.equations.items()}
    losers: dict[sp.Expr, list[tuple[sp.Symbol, sp.Expr]]] = {}
    for state, own in pieces.items():
        for term in (t for t in own if is_loss(t) and state in above(t)):
            size, flow = term.as_independent(*model.states, as_Add=False)
            losers.setdefault(flow, []).append((state, -size))
    links: dict[sp.Symbol, States] = {s: set() for s in pieces}
    for state, own in pieces.items():
        for term in (t for t in own if not is_loss(t)):
            size, flow = term.as_independent(*model.states, as_Add=False)
            sources = {s for s, lost in losers.get(flow, ()) if _is_a_share(model, size / lost)}
            # Virus that is used up by an infection is lost with the host, and only the host moves on.
            for source in sources & hosts or sources:
                links[state].add(source)
                links[source].add(state)
    return links


def _like_hosts(model: Model, hosts: States) -> States:
    """The states that die at a host's own rate, or are added to a host in a total."""
    deaths = {
        s: {
            rate
            for term in all_terms(model.equations[s])
            if (rate := -term / s) in model.parameters
        }
        for s in model.states
    }
    of_hosts = set().union(*(deaths[s] for s in hosts))
    formulas = [*model.equations.values(), *model.definitions.values()]
    totals = (set(p.args) for p in parts_of(formulas) if p.is_Add and hosts & set(p.args))
    return {s for s in model.states if deaths[s] & of_hosts} | (
        set().union(*totals) & set(model.states)
    )


@lru_cache(maxsize=32)
def not_individuals(analysis: Analysis) -> tuple[sp.Symbol, ...]:
    """The states that exchange no individuals with the hosts, and yet act on them."""
    model = analysis.model
    hosts = hosts_of(net_rates(model), analysis.infected)
    # A class that merely speeds up infection, and loses nobody to it, is no host.
    drained = {
        s
        for s in hosts
        if any(
            is_loss(t) and s in above(t) and t.has(*analysis.infected)
            for t in all_terms(model.equations[s])
        )
    }
    if model.population is not None or not drained:
        return ()
    people = reachable(_like_hosts(model, drained) | drained, _transfers(model, drained))
    needs = {s: rate.free_symbols & set(model.states) for s, rate in model.equations.items()}
    acting = reachable(people, needs)
    return tuple(s for s in model.states if s in acting - people)


def counted(analysis: Analysis) -> list[sp.Symbol]:
    left_out = {*analysis.counters, *not_individuals(analysis)}
    return [s for s in analysis.model.counted if s not in left_out]


def who_is_counted(analysis: Analysis) -> str | None:
    """A sentence, if some state was inferred not to count individuals."""
    others = ", ".join(s.name for s in not_individuals(analysis))
    total = " + ".join(s.name for s in counted(analysis))
    inferred = (
        f"The population is inferred to be {total}, as no individual moves into or out of {others}."
    )
    return f"{inferred} `population` overrides that." if others else None
