"""A rational function of one variable, which a compiled formula can compute with."""

from dataclasses import dataclass
from typing import Any

from flint import fmpq_poly


@dataclass(frozen=True)
class Ratio:
    top: Any
    bottom: Any

    @classmethod
    def of(cls, value: Any) -> "Ratio":
        return value if isinstance(value, Ratio) else cls(fmpq_poly([value]), fmpq_poly([1]))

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
        b = self.of(other)
        return self.reduced(self.top * b.bottom + b.top * self.bottom, self.bottom * b.bottom)

    def __mul__(self, other: Any) -> "Ratio":
        b = self.of(other)
        return self.reduced(self.top * b.top, self.bottom * b.bottom)

    def __pow__(self, power: int) -> "Ratio":
        return Ratio(self.top**power, self.bottom**power)

    def __rtruediv__(self, other: Any) -> "Ratio":
        return self.reduced(self.bottom, self.top) * self.of(other)

    __radd__ = __add__
    __rmul__ = __mul__
