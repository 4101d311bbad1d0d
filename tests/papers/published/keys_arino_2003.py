"""The key to arino_2003.yaml: vaccination with a backward bifurcation."""

from functools import cached_property
from pprint import pprint

import numpy as np
import sympy as sp
from numerics import Check, evaluate, rows

BISTABLE = {
    "beta": 0.4,
    "gamma": 0.05,
    "d": 4e-5,
    "nu": 0.03,
    "phi": 0.05,
    "sigma": 0.1,
    "theta": 5e-4,
}


class Vaccination(Check):
    span = (0.001, 10)
    solved = 1000
    new_infections = ("beta*S*I + sigma*beta*V*I",)

    def draw(self):
        """Few random parameter sets are bistable, so every other one is put near Fig. 3.1(d)."""
        points = super().draw()
        if not self.claim.get("example"):
            for name, value in BISTABLE.items():
                points[name][::2] = value * 3 ** self.random.uniform(-1, 1, self.draws // 2)
        return points

    @cached_property
    def branch(self):
        """S and R at rest as functions of I, and the coefficients of the equation left for I."""
        s, i, r = self.symbols
        rest = sp.solve([self.rates[0], self.rates[2]], [s, r])
        remaining = sp.numer(sp.together(sp.cancel(self.rates[1] / i).subs(rest)))
        return rest, sp.Poly(remaining, i).all_coeffs()

    def equilibria(self, values):
        rest, coefficients = self.branch
        levels = np.roots([evaluate(c, values) for c in coefficients])
        for level in [0.0, *levels[np.isreal(levels) & (levels.real > 0)].real]:
            point = {str(x): evaluate(f, values | {"I": level}) for x, f in rest.items()}
            if min(point.values()) >= 0:
                yield point | {"I": level}

    def bifurcation(self):
        """Backward if infection rests just below R0 = 1, whether beta or sigma is moved there."""
        (values,) = rows(self.sample, 1)
        directions = set()
        for name in ("beta", "sigma"):
            (below,) = sp.solve(self.radius - sp.Rational(9999, 10000), sp.Symbol(name))
            found = self.equilibria(values | {name: evaluate(below, values)})
            directions.add("backward" if any(point["I"] for point in found) else "forward")
        (direction,) = directions
        return direction == self.printed


def keys():
    return Vaccination.judge("arino_2003")


if __name__ == "__main__":
    KEYS = keys()
    pprint(KEYS, sort_dicts=False)
