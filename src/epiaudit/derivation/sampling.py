"""Parameter values in general position, from which the derivation learns what is possible."""

import random
from collections.abc import Iterator

import sympy as sp

from epiaudit.model import Model


def own_values(model: Model) -> dict[sp.Symbol, sp.Expr]:
    return {name: given.values[0].exact for name, given in model.parameters.items() if given.values}


def drawn_values(model: Model, count: int) -> Iterator[dict[sp.Symbol, sp.Expr]]:
    """Exact values inside the ranges, every second set near the paper's own."""
    source, own = random.Random(0), own_values(model)
    for k in range(count):
        values = {}
        for name, given in model.parameters.items():
            size = sp.Rational(f"{10 ** source.uniform(-1.5, 1):.3g}")
            if given.low.is_finite and given.high.is_finite:
                values[name] = given.low + (given.high - given.low) * size / (1 + size)
            elif given.low.is_finite:
                near = own[name] - given.low if k % 2 and name in own else 0
                values[name] = given.low + (near * (1 + size) / 2 if near else size)
            else:
                values[name] = given.high - size if given.high.is_finite else size
        yield values
