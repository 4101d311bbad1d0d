"""An order of a model's symbols that depends on neither their names nor the file's order.

A bounded search for a proof must choose what to try first. Choosing by this order keeps its verdict
the same when symbols are renamed or reordered.
"""

from functools import lru_cache
from typing import Any

import sympy as sp

from epiaudit.algebra.evaluate import symbols_in
from epiaudit.algebra.rational import is_loss, terms
from epiaudit.model import Model

ROUNDS = 4


@lru_cache(maxsize=32)
def by_role(model: Model) -> dict[sp.Symbol, int]:
    """States and then parameters, each with its place. Colour refinement tells their roles apart."""
    flows = [
        (state, is_loss(term), symbols_in([term]))
        for state, rate in model.equations.items()
        for term in terms(rate, model.states)
    ]
    colour = dict.fromkeys(model.states, 0)
    colour |= {p: 1 + bool(given.high.is_finite) for p, given in model.parameters.items()}
    for _ in range(ROUNDS):
        seen: dict[sp.Symbol, list[Any]] = {s: [] for s in colour}
        for state, lost, used in flows:
            members = [s for s in used if s in colour]
            flow = (len(members), lost, colour[state], sorted(colour[s] for s in members))
            for s in {state, *members}:
                seen[s].append((s != state, s in used, flow))
        roles = {s: (colour[s], sorted(found)) for s, found in seen.items()}
        ordered = sorted(roles.values())
        colour = {s: ordered.index(role) for s, role in roles.items()}
    return {s: place for place, s in enumerate(sorted(colour, key=colour.__getitem__))}
