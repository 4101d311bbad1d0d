"""The states from which an outbreak may be taken to start.

They are the disease-free equilibria. Without births the equations leave a population's size open,
and each size that an author may have meant gives another, with the assumption spelled out.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice, product

import sympy as sp

from epiaudit.algebra.evaluate import symbols_in
from epiaudit.algebra.rational import all_terms, is_loss, vanishes
from epiaudit.algebra.signs import prove
from epiaudit.derivation.disease_free import (
    Point,
    Solution,
    rates_without_disease,
    solutions,
    typical_size,
)
from epiaudit.derivation.infected import above, hosts_of
from epiaudit.derivation.normal_form import net_rates
from epiaudit.derivation.sampling import own_values
from epiaudit.derivation.species import Group, conserved, counters, species
from epiaudit.derivation.structure import reachable
from epiaudit.errors import EmptyCase, Undecidable
from epiaudit.formula.special import dfe
from epiaudit.formula.write import write
from epiaudit.model import Model, symbol

MAX_CENSUSES = 12
SIZE_OF_ONE = "It holds only for a population of size 1, and the paper has another size elsewhere."


@dataclass(frozen=True, eq=False)
class Outset:
    """`chosen` are the states that the equations leave open, and `lines` how many ways they do.

    It is not `resting` if, say, vaccination empties the susceptibles; it has a resting twin if they
    settle without being emptied. A claim that holds only here is open if there is a `doubt`, and one
    that fails is open if the hosts are `growing`.
    """

    point: Point
    chosen: Group = ()
    lines: int = 0
    resting: bool = True
    growing: bool = False
    has_resting_twin: bool = False
    of_size_one: bool = False
    assumption: str | None = None
    doubt: str | None = None

    @property
    def absent(self) -> frozenset[sp.Symbol]:
        """The zeros that are no matter of choice."""
        return frozenset(s for s, v in self.point.items() if v == 0 and s not in self.chosen)

    @property
    def implicit(self) -> Group:
        """The states that have no closed form."""
        return tuple(s for s, value in self.point.items() if value == dfe(s))


@dataclass(frozen=True)
class _Population:
    """A species without births. Each of its `leaders` is a class that starts with a size."""

    members: Group
    leaders: Group


def _drains(model: Model, host: sp.Symbol, infected: Sequence[sp.Symbol]) -> list[sp.Expr]:
    return [t for t in all_terms(net_rates(model)[host]) if is_loss(t) and above(t) & set(infected)]


def _incidence_size(model: Model, host: sp.Symbol, infected: Sequence[sp.Symbol]) -> int:
    return len(
        symbols_in(
            [t for t in all_terms(model.equations[host]) if {host, *infected} & above(t) > {host}]
        )
    )


def _is_refilled(model: Model, host: sp.Symbol) -> bool:
    gains = (term for term in all_terms(net_rates(model)[host]) if not is_loss(term))
    return any(above(gain).intersection(model.states) - {host} for gain in gains)


def _populations(
    model: Model, infected: Sequence[sp.Symbol], found: Sequence[Solution]
) -> Iterator[_Population]:
    hosts = hosts_of(net_rates(model), infected)
    for group in species(model):
        own = [s for s in group if s in hosts and _drains(model, s, infected)]
        closed = all(
            known.point[s].xreplace(dict.fromkeys(known.open_sizes.values(), sp.S.Zero)) == 0
            for known in found
            for s in group
        )
        if own and closed:
            members = next((whole for whole in conserved(model) if own[0] in whole), group)
            # Of classes that refill each other, the unprotected one has the plainest incidence.
            plainest = min(own, key=lambda s: _incidence_size(model, s, infected))
            sources = tuple(s for s in own if not _is_refilled(model, s))
            yield _Population(members, sources or (plainest,))


def _size_symbol(model: Model, members: Group, leader: sp.Symbol) -> sp.Symbol:
    """The paper's own name for the total, or a new one."""
    named = (name for name, value in model.definitions.items() if value == sp.Add(*members))
    fresh = (symbol(f"{leader}_{'0' * k}") for k in range(1, 9))
    taken = {*model.states, *model.parameters, *model.definitions}
    return next(named, None) or next(name for name in fresh if name not in taken)


def _sizes(
    model: Model, infected: Sequence[sp.Symbol], population: _Population, leader: sp.Symbol
) -> list[tuple[sp.Expr, str | None]]:
    """Each size that the class may have when all are susceptible, the likeliest first."""
    members = population.members if len(population.leaders) == 1 else (leader,)
    total, values = sp.Add(*members), own_values(model)
    stated = [c.right for c in model.assume if c.op == "=" and c.left == total]
    everywhere = [term for rate in model.equations.values() for term in all_terms(rate)]
    linear = [t for t in everywhere if len(above(t).intersection(model.states)) < 2]
    divisors = [
        p
        for p in model.parameters
        if any(1 / p in term.args for term in _drains(model, leader, infected))
        and not any(1 / p in term.args for term in linear)
    ]
    used = symbols_in([*model.equations.values(), *model.initial.values()])
    unused = [p for p in model.parameters if p not in used]
    if leader in model.initial:
        initial = sp.Add(*(model.initial.get(s, 0) for s in members))
        starts = [start.xreplace(values) for start in (initial, model.initial[leader])]

        def fits(p: sp.Symbol) -> bool:
            ratios = [start / values.get(p, p) for start in starts]
            return any(ratio.is_number and abs(ratio - 1) < 0.01 for ratio in ratios)

        fitting = [p for p in (*divisors, *unused) if fits(p)]
        options = [*stated, *fitting, initial, *divisors, *(p for p in unused if p not in values)]
    else:
        # A divisor may be another population's size, as the hosts' is in a vector's incidence.
        options = [*stated, *divisors, _size_symbol(model, members, leader), *unused]
    is_named = total in model.definitions.values()
    doubt = SIZE_OF_ONE if leader in model.initial or divisors or is_named or stated else None
    sizes: dict[sp.Expr, str | None] = dict.fromkeys(options)
    return list((sizes if 1 in sizes else sizes | {sp.S.One: doubt}).items())


def _censuses(
    model: Model, infected: Sequence[sp.Symbol], populations: Sequence[_Population]
) -> list[tuple[Point, str | None]]:
    """Each way to fill the populations' classes, with the doubt about it."""
    leaders = [(population, leader) for population in populations for leader in population.leaders]
    found: list[tuple[Point, str | None]] = []
    for picks in islice(product(*(_sizes(model, infected, *pair) for pair in leaders)), 2000):
        named = [size for size, _ in picks if size.is_Symbol]
        ones = {size == 1 for size, _ in picks}
        # A name counts one population, and a size of 1 means that all states are shares.
        if len(set(named)) == len(named) and (len(ones) == 1 or model.initial):
            census = {leader: size for (_, leader), (size, _) in zip(leaders, picks, strict=True)}
            found.append((census, next(filter(None, (doubt for _, doubt in picks)), None)))
    found = found[: MAX_CENSUSES - 1] + found[MAX_CENSUSES - 1 :][-1:]
    if not all(leader in model.initial for _, leader in leaders):
        return found
    members = [s for population in populations for s in population.members]
    as_started = {s: model.initial[s] for s in members if s in model.initial and s not in infected}
    before_seeding = dict(as_started)
    for population in populations:
        seeds = (model.initial.get(s, 0) for s in population.members if s in infected)
        before_seeding[population.leaders[0]] += sp.Add(*seeds)
    # Where hosts come back, the total matters at rest. Otherwise the start itself is the outset.
    refilled = any(_is_refilled(model, leader) for _, leader in leaders)
    starts = [before_seeding, as_started] if refilled else [as_started, before_seeding]
    first = found[:1] if all(size.is_Symbol for size in found[0][0].values()) else []
    return [*first, *((start, None) for start in starts), *found]


def _at_rest(model: Model, rates: Point, known: Solution, census: Point) -> Point:
    """Where the census comes to rest without disease: each class in the open block it leads to."""
    feeds = {s: [x for x in rates if s in above(rates[x])] for s in model.states}
    for counter in counters(model):
        for state in symbols_in([model.equations[counter]]).intersection(rates):
            feeds[state].append(counter)
    sizes = dict.fromkeys(known.open_sizes.values(), sp.S.Zero)
    for state, size in census.items():
        reached = [block for block in known.open_sizes if set(block) & reachable([state], feeds)]
        for block in sorted(reached, key=lambda block: state not in block)[:1]:
            sizes[known.open_sizes[block]] += size
    return {s: value.xreplace(sizes) for s, value in known.point.items()}


def _grows(rates: Point, population: _Population) -> bool:
    total = sp.Add(*(rates.get(s, 0) for s in population.members))
    return any(not is_loss(term) for term in all_terms(total))


def _is_renewed(model: Model, population: _Population) -> bool:
    """Whether births replace deaths, as in μ·N: all other classes feed the leader at one rate."""
    leader = population.leaders[0]
    gains = [term for term in all_terms(net_rates(model)[leader]) if not is_loss(term)]
    rates = [{g / s for g in gains if s in above(g)} for s in population.members if s != leader]
    return len(rates) > 1 and bool(set.intersection(*rates))


def _rests(rates: Point, point: Point, states: Sequence[sp.Symbol]) -> bool:
    return all(vanishes(rates[s].xreplace(point)) for s in states if s in rates)


def _without_births(
    model: Model, infected: Sequence[sp.Symbol], given: Point, populations: list[_Population]
) -> Iterator[Outset]:
    rates = rates_without_disease(model, infected)
    members = tuple(s for p in populations for s in p.members if s not in (*infected, *given))
    leaders = [leader for population in populations for leader in population.leaders]
    growing = any(_grows(rates, population) for population in populations)
    placeholders = {s: sp.Dummy(positive=True) for s in members}
    resting, starting = (solutions(model, infected, given | more) for more in ({}, placeholders))
    for census, doubt in _censuses(model, infected, populations):
        counts = {dummy: census.get(s, sp.S.Zero) for s, dummy in placeholders.items()}
        options = [(known, _at_rest(model, rates, known, census)) for known in resting]
        is_drained = not options or any(options[0][1][s] == 0 for s in leaders)
        has_births = all(_is_renewed(model, population) for population in populations)
        for known in starting if is_drained or growing or not has_births else ():
            point = _at_rest(model, rates, known, {})
            options.append((known, {s: value.xreplace(counts) for s, value in point.items()}))
        # R0 is taken at the start of the outbreak, even if vaccination later empties a class.
        for known, point in sorted(options, key=lambda o: any(o[1][s] == 0 for s in leaders)):
            listed = ", ".join(f"{s} = {write(point[s])}" for s in members if point[s] != 0)
            text = "The equations leave the population's size open. Without disease it is taken as "
            yield Outset(
                point,
                chosen=tuple({*members, *(s for block in known.open_sizes for s in block)}),
                lines=_lines(model, resting[0]) if resting else 0,
                resting=_rests(rates, point, members),
                growing=growing,
                has_resting_twin=not is_drained,
                of_size_one=all(size == 1 for size in census.values()),
                assumption=f"{text}{listed}." if listed else None,
                doubt=doubt,
            )


def _lines(model: Model, known: Solution) -> int:
    return sum(block[0] not in counters(model) for block in known.open_sizes)


def _with_births(model: Model, rates: Point, given: Point, known: Solution) -> Outset:
    """An open class that nobody is infected from, such as the dead, stays as it starts."""
    census = {s: v for s, v in model.initial.items() if s not in counters(model)}
    chosen = tuple(s for block in known.open_sizes for s in block)
    point = _at_rest(model, rates, known, {s: v for s, v in census.items() if s in chosen})
    listed = ", ".join(f"{s} = {write(point[s])}" for s in chosen if s not in counters(model))
    text = f"The equations leave a class open without disease. It is taken as {listed}."
    return Outset(
        point,
        chosen=(*chosen, *given),
        lines=_lines(model, known) + sum(rates.get(s) == 0 for s in given),
        resting=_rests(rates, point, list(given)),
        assumption=text if listed else None,
    )


def outsets(model: Model, infected: Sequence[sp.Symbol]) -> list[Outset]:
    """First those with hosts, then those with the most states present, and then the largest."""
    if not infected:
        raise Undecidable("No infected states could be inferred; list them under `infected`.")
    empty, rates = dict.fromkeys(infected, sp.S.Zero), rates_without_disease(model, infected)
    # S: N, where N is defined as the sum of the states, leaves the size open.
    given = {
        s: value.xreplace(empty)
        for s, value in model.disease_free.items()
        if s not in empty and not value.has(s)
    }
    found = solutions(model, infected, given)
    populations = list(_populations(model, infected, found)) if found or not given else []
    options = (
        _without_births(model, infected, given, populations)
        if populations
        else (_with_births(model, rates, given, known) for known in found)
    )
    distinct: dict[tuple[sp.Expr, ...], Outset] = {}
    for outset in options:
        ordered = tuple(s for s in model.states if s in outset.chosen)
        distinct.setdefault(tuple(outset.point.values()), replace(outset, chosen=ordered))
    hosts = hosts_of(net_rates(model), infected)
    sizes = {outset: typical_size(model, outset.point) for outset in distinct.values()}

    def rank(outset: Outset) -> tuple[bool, bool, int, float]:
        size = sizes[outset]
        without_hosts = bool(hosts) and all(outset.point[s] == 0 for s in hosts)
        return size is None, without_hosts, len(outset.absent), 0 if populations else -(size or 0)

    # One that sampling never saw feasible comes last, and is dropped only if it never can be.
    possible = [
        outset
        for outset, size in sizes.items()
        if size is not None or not any(_is_negative(v, model) for v in outset.point.values())
    ]
    if not possible:
        raise EmptyCase("The case is empty: the model has no disease-free equilibrium.")
    return sorted(possible, key=rank)


def _is_negative(value: sp.Expr, model: Model) -> bool:
    """Also for the lesser root of a quadratic whose roots have opposite signs."""
    roots = [part for part in value.atoms(sp.Pow) if part.exp == sp.S.Half]
    if len(roots) == 1:
        other = value.xreplace({roots[0]: -roots[0]})
        if prove(value * other, "<", model) and prove(other - value, ">", model):
            return True
    return value != 0 and bool(prove(value, "<", model))
