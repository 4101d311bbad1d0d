"""Models in proportions, where deaths from disease leave terms such as α·i·s behind."""

from dataclasses import replace
from functools import lru_cache

import sympy as sp

from epiaudit.algebra.rational import all_terms, is_loss, vanishes
from epiaudit.derivation.infected import above
from epiaudit.derivation.species import Group, species, total_rate
from epiaudit.model import Model


def self_feeding(model: Model) -> list[Group]:
    """The species with an inflow, and with a gain in the product of two of their own states.

    A count of individuals has no such gain, so these may be shares of a changing population.
    """
    states, found = set(model.states), []
    for group in species(model):
        gains = [term for term in all_terms(total_rate(model, group)) if not is_loss(term)]
        has_inflow = any(not gain.free_symbols & states for gain in gains)
        if has_inflow and any(_degree(gain, group) > 1 for gain in gains):
            found.append(group)
    return found


def _degree(term: sp.Expr, group: Group) -> int:
    is_monomial = term.is_polynomial(*group) and above(term) & set(group)
    return int(sp.total_degree(term, *group)) if is_monomial else 0


@lru_cache(maxsize=32)
def on_simplex(model: Model, infected: Group) -> tuple[Model, list[Group]]:
    """The model where such shares add up to 1, and the groups that do.

    One rate of each group is rewritten. Nothing changes where the total is 1, and any other total
    now returns to 1, so no equilibrium or growing mode is left off that plane.
    """
    rates, groups = dict(model.equations), []
    for group in self_feeding(model):
        healthy, rate = [s for s in group if s not in infected], total_rate(model, group)
        shortfall = 1 - sp.Add(*group)
        if healthy and vanishes(rate.xreplace({healthy[0]: healthy[0] + shortfall})):
            inflow = rate.xreplace(dict.fromkeys(model.states, sp.S.Zero))
            rates[healthy[0]] = sp.Add(*all_terms(rates[healthy[0]] - rate + inflow * shortfall))
            groups.append(group)
    return (replace(model, equations=rates) if groups else model), groups
