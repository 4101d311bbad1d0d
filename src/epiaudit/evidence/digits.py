"""What printed digits may stand for."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal

import sympy as sp

from epiaudit.algebra.evaluate import Exact, to_exact
from epiaudit.evidence.sampling import Values
from epiaudit.model import Value
from epiaudit.read.fields import Formula, Relation

MAX_DURATION = 30
MAX_DECIMALS = 8


def unit(digits: Decimal) -> sp.Expr:
    """The size of the last printed digit."""
    return sp.Integer(10) ** int(digits.as_tuple().exponent)


def interval(digits: Decimal) -> tuple[sp.Expr, sp.Expr]:
    """The values that round to the printed digits, or are cut off to them."""
    value, step = sp.Rational(str(digits)), unit(digits)
    return value - (step if value <= 0 else step / 2), value + (step if value >= 0 else step / 2)


def agreement(digits: Decimal, value: Exact) -> str | None:
    """How the value gives the printed digits, if it does."""
    printed, step = to_exact(sp.Rational(str(digits))), to_exact(unit(digits))
    if not abs(value - printed) > step / 2:
        return "rounded"
    low, high = map(to_exact, interval(digits))
    return None if value <= low or value >= high else "cut off"


@dataclass(frozen=True)
class Target:
    """A printed constant. Its ends are equal if it is exact, and `digits` are those of a number."""

    text: str
    value: sp.Expr
    low: sp.Expr
    high: sp.Expr
    digits: Decimal | None = None

    @classmethod
    def of_digits(cls, digits: Decimal) -> "Target":
        """The trailing zeros of a whole number may be rounding."""
        is_whole = digits.as_tuple().exponent == 0 and digits != 0
        low, high = interval(digits.normalize() if is_whole else digits)
        return cls(str(digits), sp.Rational(str(digits)), low, high, digits)

    @classmethod
    def of(cls, printed: Formula) -> "Target":
        if printed.digits is not None and printed.text not in ("0", "1", "-1"):
            return cls.of_digits(printed.digits)
        ends = [printed.expr, *(variant.expr for variant in rounding_variants(printed))]
        ends = sorted(ends) if printed.expr.is_real else [printed.expr]
        return cls(printed.text, printed.expr, ends[0], ends[-1])

    @property
    def is_exact(self) -> bool:
        return bool(self.low == self.high)

    def how(self, value: Exact) -> str | None:
        """How the value gives what is printed, if it does."""
        if self.is_exact:
            return None if value != to_exact(self.value) else "exactly"
        if self.digits is not None and (plainly := agreement(self.digits, value)):
            return f"when {plainly}"
        if value <= to_exact(self.low) or value >= to_exact(self.high):
            return None
        return "when rounded" if self.digits is None else "if its trailing zeros are rounding"

    @property
    def is_coarse(self) -> bool:
        """Whether only its first digit counts, so that a match says little."""
        return self.digits is not None and len(self.digits.normalize().as_tuple().digits) < 2


def rounding_variants(printed: Formula) -> Iterator[Formula]:
    """The formula with each decimal in it at each end of what it may have been rounded from."""
    powers = [node.args[1] for node in printed.tree.walk() if node.op == "pow"]
    exponents = {id(node) for power in powers for node in power.walk()}
    decimals = [
        node
        for node in printed.tree.walk()
        if node.op == "number" and "." in node.text and id(node) not in exponents
    ]
    for node in decimals if len(decimals) <= MAX_DECIMALS else ():
        start, end = node.span
        for value in interval(Decimal(node.text)):
            yield printed.with_text(f"{printed.text[:start]}({value}){printed.text[end:]}")


def relation_variants(printed: Relation) -> Iterator[Relation]:
    """The relation with one decimal moved to an end of what it may have been rounded from."""
    for k, side in enumerate(printed.sides):
        for variant in rounding_variants(side):
            sides = (*printed.sides[:k], variant, *printed.sides[k + 1 :])
            swap = {side.expr: variant.expr}
            moved = (c.moved(lambda x, swap=swap: swap.get(x, x)) for c in printed.conditions)  # type: ignore[misc]
            yield replace(printed, sides=sides, conditions=tuple(moved))


def blurred(centre: sp.Expr, variants: list[sp.Expr]) -> tuple[sp.Expr, sp.Expr]:
    """The least and the most that a formula can be, to first order, given its `rounding_variants`."""
    moves = [(a - centre, b - centre) for a, b in zip(variants[::2], variants[1::2], strict=True)]
    low, high = (
        centre + sp.Add(*(end(*pair, evaluate=False) for pair in moves)) for end in (sp.Min, sp.Max)
    )
    return low, high


def rounding_margins(reading: dict[sp.Symbol, Value]) -> Values:
    """How far each printed value may be from the one that its authors computed with.

    One with three or more significant digits may be rounded, and so may a duration's reciprocal.
    """
    margins = {}
    for name, value in reading.items():
        if value.digits is None or value.exact <= 0:
            continue
        count = len(value.digits.as_tuple().digits)
        if count >= 3:
            margins[name] = unit(value.digits) / 2
        elif duration := _duration(value.digits):
            margins[name] = abs(1 / duration - value.exact)
    return margins


def _duration(digits: Decimal) -> sp.Expr | None:
    """The whole number, such as 7 for 0.14, whose reciprocal gives these two digits inexactly."""
    value = sp.Rational(str(digits))
    whole = round(1 / value)
    fits = 1 < whole <= MAX_DURATION and agreement(digits, to_exact(1 / whole))
    return whole if fits and len(digits.as_tuple().digits) == 2 and value * whole != 1 else None
