"""A rational function of one variable, which a compiled formula can compute with."""

from dataclasses import dataclass
from typing import Any

from flint import fmpq_poly


@dataclass(slots=True)
class Ratio:
    top: Any
    bottom: Any

    @classmethod
    def variable(cls) -> "Ratio":
        return cls(fmpq_poly([0, 1]), fmpq_poly([1]))

    @classmethod
    def reduced(cls, top: Any, bottom: Any) -> "Ratio":
        if bottom == 0:
            raise ZeroDivisionError
        common = top.gcd(bottom)
        return cls(top // common, bottom // common)

    def __add__(self, other: Any) -> "Ratio":
        if not isinstance(other, Ratio):
            return Ratio(self.top + self.bottom * other, self.bottom)
        # Both are in lowest terms, so only small parts can share a factor.
        shared = self.bottom.gcd(other.bottom)
        left, right = self.bottom // shared, other.bottom // shared
        part = self.reduced(self.top * right + other.top * left, shared)
        return Ratio(part.top, part.bottom * left * right)

    def __mul__(self, other: Any) -> "Ratio":
        if not isinstance(other, Ratio):
            return Ratio(self.top * other, self.bottom)
        a, b = self.reduced(self.top, other.bottom), self.reduced(other.top, self.bottom)
        return Ratio(a.top * b.top, a.bottom * b.bottom)

    def __pow__(self, power: int) -> "Ratio":
        return Ratio(self.top**power, self.bottom**power)

    def __rtruediv__(self, other: Any) -> "Ratio":
        return self.reduced(self.bottom * other, self.top)

    __radd__ = __add__
    __rmul__ = __mul__
