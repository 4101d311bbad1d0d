"""The gains of the infected states, each with the part that it plays in an outbreak."""

import math
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from typing import Literal

import sympy as sp

from epiaudit.algebra.evaluate import floats, name_of, symbols_in
from epiaudit.algebra.products import product
from epiaudit.algebra.rational import all_terms, derivative, is_loss, substitute
from epiaudit.derivation.infected import above
from epiaudit.derivation.normal_form import complemented
from epiaudit.derivation.structure import reachable
from epiaudit.derivation.switches import at_point, pick_branches, with_few_infected
from epiaudit.errors import Undecidable
from epiaudit.model import Model

Rates = Mapping[sp.Symbol, sp.Expr]
Role = Literal["contagion", "birth", "shedding", "transfer", "loss"]


@dataclass(frozen=True)
class Flow:
    """Terms in the rate of `target` that grow with `source`, and differ only in their shares.

    `contagion` is new infection, and a `birth` (vertical transmission, a reservoir's growth) counts
    as new by default. `shedding` does not, nor does a `transfer`, which its source loses. A `mixed`
    flow has a loss in it, so it may be negative.
    """

    target: sp.Symbol
    source: sp.Symbol
    rate: sp.Expr
    role: Role
    mixed: bool = False


def gather(infected: Sequence[sp.Symbol], chosen: Iterable[Flow]) -> dict[sp.Symbol, sp.Expr]:
    rates = {(flow.target, flow.rate): None for flow in chosen}
    return {s: sp.Add(*(rate for target, rate in rates if target == s)) for s in infected}


def on_a_cycle(flow: Flow, flows: Iterable[Flow]) -> bool:
    """Whether the gains among `flows` lead from the flow's target back to its source."""
    onward: dict[sp.Symbol, list[sp.Symbol]] = {}
    for other in flows:
        if other.role != "loss":
            onward.setdefault(other.source, []).append(other.target)
    return flow.source in reachable([flow.target], onward)


def _is_a_monomial(term: sp.Expr) -> bool:
    bases = (f.base if f.is_Pow and f.exp.is_Atom else f for f in sp.Mul.make_args(term))
    return all(base.is_Atom for base in bases)


class _Reader:
    """Groups each rate's terms into families, and measures them next to the disease-free state."""

    def __init__(self, model: Model, infected: Sequence[sp.Symbol]) -> None:
        self.model, self.empty = model, dict.fromkeys(infected, sp.S.Zero)
        bounded = {name for name, given in model.parameters.items() if given.high <= 1}
        self.shares = bounded | complemented(model)
        self.families = {state: self._families(state) for state in infected}

    def _families(self, state: sp.Symbol) -> dict[sp.Expr, sp.Expr]:
        rate = with_few_infected(self.model.equations[state], self.model, list(self.empty))
        found: dict[sp.Expr, sp.Expr] = {}
        for term in all_terms(rate):
            # The two halves of 1 - exp(-c·I) belong together.
            rest = sp.S.Zero if _is_a_monomial(term) else substitute(term, self.empty)
            shape = term if rest == 0 or rest.has(sp.nan, sp.zoo) else rest
            root = product(*(f for f in sp.Mul.make_args(shape) if symbols_in([f]) - self.shares))
            found[root] = found[root] + term if root in found else term
        return found

    def slope(self, rate: sp.Expr, source: sp.Symbol) -> float:
        """At values in general position, with small shares."""
        slope = pick_branches(substitute(derivative(rate, source), self.empty), self.model)
        names = sorted(symbols_in([slope]), key=name_of)
        values = {s: 0.11 if s in self.shares else 0.37 for s in names}
        coefficient, factors = slope.as_coeff_mul()
        if all(factor.is_Symbol for factor in factors):  # most are, and compiling is slow
            return float(coefficient) * math.prod(values[factor] for factor in factors)
        try:
            found = floats([slope], names)(list(values.values()))
        except (ArithmeticError, ValueError):
            raise Undecidable("The rates have no derivative at the disease-free state.") from None
        return float(found[0])

    def is_limited(self, target: sp.Symbol, rate: sp.Expr) -> bool:
        """Whether a loss is this gain times a state, as in β·y - β·x·y."""
        constants, states = above(rate) - self.shares, set(self.model.states)
        return any(
            is_loss(term) and constants <= above(term) and len(above(term / rate) & states) == 1
            for family in self.families[target].values()
            for term in sp.Add.make_args(family)
        )


def classify(
    model: Model, infected: Sequence[sp.Symbol], in_remainders: Set[sp.Symbol] = frozenset()
) -> list[Flow]:
    """`in_remainders` are the states that a class without an equation is written in terms of."""
    reader, outside = _Reader(model, infected), set(model.states) - set(infected)
    slopes = {
        (target, source, root): slope
        for target, families in reader.families.items()
        for root, rate in families.items()
        for source in sorted(symbols_in([rate]).intersection(infected), key=infected.index)
        if (source in above(rate) or rate.has(sp.Function))
        and (slope := reader.slope(rate, source))
    }
    net: dict[tuple[sp.Symbol, sp.Expr], float] = {}
    for (_, source, root), slope in slopes.items():
        net[source, root] = net.get((source, root), 0) + slope
    flows = []
    for (target, source, root), slope in slopes.items():
        rate = reader.families[target][root]
        first = sp.Add.make_args(rate)[0]
        role: Role = "birth" if source == target else "shedding"
        if slope < 0:
            role = "loss"
        elif source != target and not above(root) & outside and reader.is_limited(target, first):
            role = "contagion"
        elif slopes.get((source, source, root), 0) < 0 and net[source, root] < 1e-12:
            role = "transfer"
        elif above(root) & outside:
            role = "contagion"
        flows.append(Flow(target, source, rate, role))
    return _by_cycles(_with_losses(flows, in_remainders & outside))


def _with_losses(flows: list[Flow], in_remainders: Set[sp.Symbol]) -> list[Flow]:
    """A loss that lessens a gain, as -β·R·I does in β·(1 - R)·I, is part of that gain."""
    flows = list(flows)
    for loss in [flow for flow in flows if flow.role == "loss"]:
        entry = [f for f in flows if (f.target, f.source) == (loss.target, loss.source)]
        gains = [f for f in entry if f.role != "loss"]
        kin = [f for f in gains if above(f.rate) & above(loss.rate) - {loss.source}]
        if loss.source != loss.target and not gains:
            raise Undecidable(
                f"{loss.source} lowers the rate of {loss.target} even where that is zero, so no "
                "split into F and V is valid."
            )
        if loss.source != loss.target or (kin and above(loss.rate) & in_remainders):
            gain = (kin or gains)[0]
            flows[flows.index(gain)] = replace(gain, rate=gain.rate + loss.rate, mixed=True)
            flows.remove(loss)
    return flows


def _by_cycles(flows: list[Flow]) -> list[Flow]:
    """Shedding that feeds its own source is a birth, and births are contagion if nothing else is."""
    others = [flow for flow in flows if flow.role != "contagion"]
    flows = [
        replace(flow, role="birth")
        if flow.role == "shedding" and on_a_cycle(flow, others)
        else flow
        for flow in flows
    ]
    if any(flow.role == "contagion" for flow in flows):
        return flows
    return [replace(flow, role="contagion") if flow.role == "birth" else flow for flow in flows]


def linearise(
    rates: Rates, columns: Sequence[sp.Symbol], point: Rates
) -> dict[sp.Symbol, dict[sp.Symbol, sp.Expr]]:
    """The non-zero partial derivatives of the rates at a point."""
    rows: dict[sp.Symbol, dict[sp.Symbol, sp.Expr]] = {}
    for state, rate in rates.items():
        used = symbols_in([rate])
        slopes = {x: at_point(derivative(rate, x), point) for x in columns if x in used}
        rows[state] = {x: slope for x, slope in slopes.items() if slope is not sp.S.Zero}
    return rows
