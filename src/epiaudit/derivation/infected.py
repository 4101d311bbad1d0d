"""Which states are infected, when the model does not say.

The infected states form a siphon: once all are empty they stay empty. Of the siphons, those that
drain a state outside themselves are infections. Later stages that infect nobody are not told apart
from recovery, and leaving them out changes no reproduction number.
"""

import random
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache

import sympy as sp

from epiaudit.algebra.evaluate import floats, name_of, parts_of, symbols_in
from epiaudit.algebra.rational import all_terms, is_loss, terms

States = frozenset[sp.Symbol]
Rates = Mapping[sp.Symbol, sp.Expr]
Drained = dict[States, set[sp.Symbol]]  # each siphon, and the states that it draws on


def above(term: sp.Expr) -> set[sp.Symbol]:
    """The symbols in a term's numerator."""
    return set(_above(term))


@lru_cache(maxsize=4096)
def _above(term: sp.Expr) -> set[sp.Symbol]:
    return symbols_in([f for f in sp.Mul.make_args(term) if not (f.is_Pow and f.exp.is_negative)])


def at_risk(rates: Rates, infected: Sequence[sp.Symbol]) -> set[sp.Symbol]:
    """The uninfected states that drive infection, as opposed to merely diluting it."""
    drivers = (above(term) for state in infected for term in terms(rates[state], rates))
    return set().union(*drivers).intersection(rates).difference(infected)


def hosts_of(rates: Rates, infected: Sequence[sp.Symbol]) -> set[sp.Symbol]:
    """The uninfected states that new infections grow with."""
    summands = (term for state in infected for term in all_terms(rates[state]))
    drivers = (above(term) for term in summands if not is_loss(term) or term.has(sp.exp))
    return set().union(*drivers).intersection(rates).difference(infected)


def _siphon_finder(rates: Rates) -> Callable[[States], States]:
    """A function that gives the largest siphon inside a set of states."""
    states = list(rates)
    # A test such as I > 0 fails in an empty state, however nearly empty is evaluated.
    tests = {t for t in parts_of(list(rates.values())) if t.is_Relational and 0 in t.args}
    shifted = {t: t.func(*(side or sp.Float(1e-60) for side in t.args)) for t in tests}
    rates = {state: rate.xreplace(shifted) for state, rate in rates.items()}
    others = sorted(symbols_in(list(rates.values())) - set(states), key=name_of)
    program = floats(list(rates.values()), states + others)
    feeders = {s: [above(t) for t in terms(r, states) if not is_loss(t)] for s, r in rates.items()}
    draw = random.Random(0)
    constants = [draw.uniform(0.2, 0.4) for _ in others]
    present = [draw.uniform(0.1, 0.2) for _ in states]

    def largest(inside: States) -> States:
        while inside:
            # Nearly empty rather than empty, so that I/N stays defined.
            x = [1e-90 if s in inside else v for s, v in zip(states, present, strict=True)]
            try:
                flow = program(x + constants)
            except (ArithmeticError, ValueError):
                return frozenset()
            filling = {s for s, v in zip(states, flow, strict=True) if abs(v) > 1e-25} & inside
            if not filling:
                break
            # I/N does not vanish while all of N is nearly empty, so what surely fills goes first.
            inside -= {s for s in filling if any(not g & inside for g in feeders[s])} or filling
        return inside

    return largest


def _flow(term: sp.Expr) -> sp.Expr:
    """A term without its fixed shares: numbers, and survival factors such as exp(-μ·τ)."""
    return sp.Mul(*(f for f in sp.Mul.make_args(term) if not (f.is_number or f.func is sp.exp)))


def _without_predators(rates: Rates, drained: Drained) -> Drained:
    """An infection gains the hosts that it takes, while a predator converts them at its own rate.

    A predator's prey breeds or is infected too; otherwise it may be a second strain.
    """
    gains = {s: [t for t in all_terms(rate) if not is_loss(t)] for s, rate in rates.items()}

    def takes_over(siphon: States) -> bool:
        lost = {_flow(t) for s in drained[siphon] for t in all_terms(rates[s]) if is_loss(t)}
        return any(_flow(t) in lost and above(t) & siphon for s in siphon for t in gains[s])

    def breeds(state: sp.Symbol) -> bool:
        is_fed = any(not gain.free_symbols.intersection(rates) for gain in gains[state])
        return not is_fed and any(state in above(gain) for gain in gains[state])

    infections = set(filter(takes_over, drained))
    infected = frozenset().union(*infections)
    return {
        siphon: sources
        for siphon, sources in drained.items()
        if siphon in infections
        or not (sources & infected or (infected and all(map(breeds, sources))))
    }


def _infer(rates: Rates, with_predators: bool = False) -> States:
    everything = frozenset(rates)
    largest = _siphon_finder(rates)
    summands = {s: terms(rate, everything) for s, rate in rates.items()}
    gains = {s: [above(t) & everything for t in summands[s] if not is_loss(t)] for s in rates}

    # An empty population also keeps its infected empty, so its hosts are the first to be left out.
    is_drained = {
        s: any(is_loss(t) and above(t) & everything > {s} for t in summands[s]) for s in rates
    }
    hosts_first = sorted(rates, key=is_drained.__getitem__)[::-1]

    def smallest(seed: sp.Symbol, inside: States) -> States:
        siphon = largest(inside)
        for state in hosts_first:
            if seed in siphon and state in siphon and seed in (less := largest(siphon - {state})):
                siphon = less
        return siphon if seed in siphon else frozenset()

    drained: Drained = {}
    for source in rates:
        drains = [above(t) for t in summands[source] if is_loss(t) and source in above(t)]
        for agent in rates:
            known = any(agent in z and source in sources for z, sources in drained.items())
            if agent != source and not known and any(agent in d for d in drains):
                siphon = smallest(agent, everything - {source})
                if any({source, agent} <= gain for s in siphon for gain in gains[s]):
                    drained.setdefault(siphon, set()).add(source)
    drained = drained if with_predators else _without_predators(rates, drained)
    # A class such as the recovered can look drained too; a true source is in no siphon at all.
    inside = frozenset().union(*drained)
    drained = {z: sources for z, sources in drained.items() if sources - inside} or drained
    # A whole vector population is a siphon too, but an infection drains one of its own states.
    hosts = [z for z in drained if any(y & z and s & z for y, s in drained.items())]
    if found := frozenset().union(*(z for z in drained if z not in hosts)):
        return found
    # No susceptible state is drained in plain sight, as when it is written 1 - I - R.
    siphons = {smallest(s, everything) for s in rates}
    growing = [
        z
        for z in siphons
        if any(gain for s in z for gain in gains[s]) and not any(y and y < z for y in siphons)
    ]
    # A population that breeds is such a siphon too, but it loses nobody to another state.
    pieces = {s: terms(rate, rate.free_symbols) for s, rate in rates.items()}
    gained = {t for own in pieces.values() for t in own if not is_loss(t)}
    passing = [z for z in growing if any(-t in gained for s in z for t in pieces[s])]
    return frozenset().union(*(passing or growing))


def infer_infected(rates: Rates) -> tuple[sp.Symbol, ...]:
    found = _infer(rates)
    if not found:
        # Infected immigrants keep every set from staying empty, so look again without inflows.
        states = set(rates)
        found = _infer(
            {s: sp.Add(*(t for t in terms(r, states) if t.has(*states))) for s, r in rates.items()}
        )
    return tuple(s for s in rates if s in found)


def other_lists(rates: Rates, infected: Sequence[sp.Symbol]) -> list[tuple[sp.Symbol, ...]]:
    """What else may be meant, where the equations cannot tell.

    A predator may be a second strain. And a part that stays empty by itself, and drains the rest or
    is drained by it, may be a protection that spreads by contact, such as awareness.
    """
    largest, whole = _siphon_finder(rates), frozenset(infected)
    losses = [above(t) for s in infected for t in terms(rates[s], rates) if is_loss(t)]
    parts = dict.fromkeys(largest(whole - {s}) for s in infected)
    found = [p for p in parts if any(loss & p and loss & (whole - p) for loss in losses)]
    if (wider := _infer(rates, with_predators=True)) > whole:
        found.append(wider)
    return [tuple(s for s in rates if s in states) for states in found]


def closed_list(rates: Rates, listed: Sequence[sp.Symbol]) -> tuple[sp.Symbol, ...]:
    """The list if it is a siphon. Otherwise with what feeds it, and without what the healthy enter."""
    largest, own = _siphon_finder(rates), frozenset(listed)
    if largest(own) == own:
        return tuple(listed)
    mended = largest(own | _infer(rates))
    return tuple(s for s in rates if s in mended) if mended & own else tuple(listed)
