"""A random structure with the values that its paper prints, and its equilibria at them."""

import random
from decimal import Decimal
from typing import Any

import numpy as np

from generated import structure_algebra as algebra
from generated import structure_oracle as oracle
from generated.oracle import Values, number
from generated.structure import Structure, random_structure
from generated.structure_oracle import Equilibrium, Face
from generated.writing import NAME

_CASES = 600


def _could_be_rounded(value: Decimal) -> bool:
    """As 0.14 may stand for 1/7. A miss in the last digits is then excused, not an error."""
    last_digit = Decimal(1).scaleb(value.adjusted() - 1)
    days = int(1 / value)
    misses = [abs(1 / Decimal(n) - value) for n in (days, days + 1) if n > 0]
    return 0 < min(misses) < last_digit


def _two_digit_values() -> dict[float, str]:
    values = [Decimal(digits).scaleb(power) for power in range(-3, 1) for digits in range(10, 100)]
    return {float(value): f"{value:f}" for value in values if not _could_be_rounded(value)}


PRINTED_VALUES = _two_digit_values()


def _printable(values: Any) -> Any:
    allowed = np.array(list(PRINTED_VALUES))
    return allowed[abs(np.log(values[:, None] / allowed)).argmin(axis=1)]


def cases_where(cloud: Values, chosen: Any) -> Values:
    return {name: values[chosen] for name, values in cloud.items()}


class UnclearError(Exception):
    """The numerics cannot vouch for the answers about this structure."""


class Example:
    """`free` has the formulas of the disease-free points, and `main` is the fullest of those.

    `cloud` has many values of each parameter, for claims that are made of all of them.
    """

    def __init__(self, structure: Structure, draw: random.Random) -> None:
        self.structure = structure
        self.rng = np.random.default_rng(draw.getrandbits(64))
        self.faces = oracle.faces(structure, self.rng)
        self.free = {
            face: self._closed_form(face) for face in self.faces if not self.is_infected(face)
        }
        self.main = max(self.free, key=len)
        self.r0 = algebra.reproduction_numbers(structure, self.free[self.main])
        self.cloud = self._cloud(1.2)
        # Just below the threshold, a switch may give two endemic points.
        invading = draw.random() < (0.45 if structure.switch else 0.85)
        self.values, self.equilibria = self._values(invading)

    def is_infected(self, face: Face) -> bool:
        return any(state in face for state in self.structure.infected)

    def on(self, face: Face) -> list[Equilibrium]:
        return [found for found in self.equilibria if found.face == face]

    def of_sort(self, infected: bool) -> list[Equilibrium]:
        return [found for found in self.equilibria if self.is_infected(found.face) == infected]

    def disease_free(self, face: Face, cloud: Values) -> Values:
        """That point in those of the cases in which it is feasible."""
        zeros = np.zeros_like(next(iter(cloud.values())))
        point = cloud | {state: number(f, cloud) + zeros for state, f in self.free[face].items()}
        feasible = zeros == 0
        for state in face:
            feasible &= np.isfinite(point[state]) & (point[state] > 1e-6)
        point = cases_where(point, feasible)
        x = oracle.coordinates(self.structure, point)
        assert np.allclose(
            oracle.field(self.structure, self.structure.resting, point, x), 0, atol=1e-5
        )
        return point

    def _closed_form(self, face: Face) -> dict[str, str]:
        formulas = algebra.components(self.structure, face)
        names = NAME.findall(" ".join(formulas.values()))
        if list(formulas) != self.structure.states or set(names) & set(formulas):
            raise UnclearError("a disease-free point has no closed form")
        return formulas

    def _cloud(self, decades: float) -> Values:
        cloud = {}
        for name, typical in self.structure.typical.items():
            if name in self.structure.shares:
                cloud[name] = self.rng.uniform(0.1, 0.9, _CASES)
            else:
                cloud[name] = typical * 10 ** self.rng.uniform(-decades, decades, _CASES)
        return cloud

    def _values(self, invading: bool) -> tuple[Values, list[Equilibrium]]:
        cloud = {name: _printable(values) for name, values in self._cloud(0.5).items()}
        cloud = self.disease_free(self.main, cloud)
        low, high = (1.3, 10) if invading else (0.6, 0.95)
        r0 = number(self.r0[0], cloud)
        for case in np.flatnonzero((low < r0) & (r0 < high))[:3]:
            values = {name: cloud[name][case] for name in self.structure.typical}
            if self.structure.closed:
                return values, []
            found = oracle.equilibria(self.structure, values, self.faces, self.rng)
            if self.main in [each.face for each in found] and all(map(self._is_clear, found)):
                return values, found
        raise UnclearError("no values give clear equilibria")

    def _is_clear(self, found: Equilibrium) -> bool:
        """Easy to find, so that others are unlikely to be missed, and not near a change in kind."""
        structure = self.structure
        neutral = len(structure.counters) + len(structure.balanced)
        sizes = [found.point[state] for state in found.face]
        if structure.switch:
            left, right = (
                number(side, found.point) for side in structure.switch.below.split(" < ")
            )
            if np.isclose(left, right, rtol=1e-2):
                return False
        return (
            found.hits >= 10
            and all(1e-4 < size < 1e4 for size in sizes)
            and sum(abs(found.spectrum.real) < 1e-3) == neutral
        )


def random_example(draw: random.Random) -> Example:
    while True:
        try:
            return Example(random_structure(draw), draw)
        except UnclearError:
            continue
