"""Which states count individuals, when the model does not say.

Bacteria, free virus and awareness are made by hosts and act on them, but no host ever becomes one.
"""

from collections.abc import Iterable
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
    """Whether a gain this many times a loss can be a part of it. A number is left to the balance."""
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
            ratios = ((s, (size / lost).as_coeff_Mul()[1]) for s, lost in losers.get(flow, ()))
            sources = {s for s, ratio in ratios if _is_a_share(model, ratio)}
            # Virus that is used up by an infection is lost with the host, and only the host moves on.
            for source in sources & hosts or sources:
                links[state].add(source)
                links[source].add(state)
    return links


def _deaths(model: Model, states: Iterable[sp.Symbol]) -> set[sp.Expr]:
    """The parameters that are the whole rate at which one of these states is lost."""
    rates = (-term / s for s in states for term in all_terms(model.equations[s]))
    return {rate for rate in rates if rate in model.parameters}


def _like_hosts(model: Model, hosts: States) -> States:
    """The states that gain from a host, die at a host's own rate, or are added to one in a total."""
    formulas = [*model.equations.values(), *model.definitions.values()]
    totals = (set(p.args) for p in parts_of(formulas) if p.is_Add and hosts & set(p.args))
    found = set().union(*totals) & set(model.states)
    for state, rate in model.equations.items():
        meetings = (
            above(term) & set(model.states) for term in all_terms(rate) if not is_loss(term)
        )
        is_infected = any(met & hosts and len(met) > 1 and state not in met for met in meetings)
        if is_infected or _deaths(model, [state]) & _deaths(model, hosts):
            found.add(state)
    return found


def _hosts(analysis: Analysis) -> States:
    """A class that merely speeds up infection is no host: it loses nobody to it, and has no inflow."""
    model, found = analysis.model, set()
    for state in hosts_of(net_rates(model), analysis.infected):
        terms = all_terms(model.equations[state])
        is_drained = any(
            is_loss(t) and state in above(t) and t.has(*analysis.infected) for t in terms
        )
        if is_drained or any(not t.has(*model.states) for t in terms):
            found.add(state)
    return found


def _sinks(analysis: Analysis) -> list[sp.Symbol]:
    """The counters that individuals end in, such as the recovered, as against tallies of cases."""
    rates = analysis.model.equations
    found: list[sp.Symbol] = []
    total = sp.Add(*(t for s in rates if s not in analysis.counters for t in all_terms(rates[s])))
    for state in analysis.counters * 2:  # one may take up what another leaves
        lost = {flow for flow, size in total.as_coefficients_dict().items() if size < 0}
        gains = {t.as_coeff_Mul()[1] for t in all_terms(rates[state]) if not is_loss(t)}
        if state not in found and gains and gains <= lost:
            found.append(state)
            total += sp.Add(*all_terms(rates[state]))
    return found


@lru_cache(maxsize=32)
def counted(analysis: Analysis) -> list[sp.Symbol]:
    model, hosts, sinks = analysis.model, _hosts(analysis), _sinks(analysis)
    if model.population is not None:
        return list(model.population)
    tallies = set(analysis.counters) - set(sinks)
    living = [s for s in model.states if s not in tallies]
    if not hosts:
        return living
    people = reachable(
        {*_like_hosts(model, hosts), *hosts, *sinks} - tallies, _transfers(model, hosts)
    )
    needs = {s: rate.free_symbols & set(model.states) for s, rate in model.equations.items()}
    agents = reachable(people, needs) - people
    # Virus that infects nobody is told by being cleared as the other is.
    idle = {s for s in living if s not in people and _deaths(model, [s]) & _deaths(model, agents)}
    return [s for s in living if s not in agents | idle]


def who_is_counted(analysis: Analysis) -> str | None:
    """A sentence, if some state was inferred not to count individuals."""
    model, total = analysis.model, counted(analysis)
    others = ", ".join(s.name for s in model.states if s not in total)
    if model.population is not None or not others:
        return None
    return (
        f"The population is inferred to be {' + '.join(map(str, total))}, as no individual moves "
        f"into or out of {others}. `population` overrides that."
    )
