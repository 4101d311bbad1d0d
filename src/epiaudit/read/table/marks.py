"""Decimal and thousands marks. A number such as 1.200 is read in the light of its whole table."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from epiaudit.errors import FormulaError

NUMERAL = (
    r"[1-9]\d{0,2}(?:[ ']\d{3})+(?:[.,]\d+)?(?!\d)|0[.,]\d{3}(?: \d{3})*(?: \d{1,3})(?![\d.,])"
    r"|\d+(?:[.,]\d+)+|\d+\.(?![\d.])|\d+|\.\d+"
)
_THREE_AFTER = r"[1-9]\d{0,2}[.,]\d{3}"


def _grouped(numeral: str) -> re.Match[str] | None:
    """A numeral whose thousands are marked beyond doubt, as in 1,200.5 and 1.000.000."""
    found = re.fullmatch(r"([1-9]\d{0,2}([.,])(?:\d{2,3}\2)*\d{3})(?:(?!\2)[.,](\d+))?", numeral)
    return None if re.fullmatch(_THREE_AFTER, numeral) else found


@dataclass(frozen=True)
class Marks:
    """`decimal` holds the decimal marks that a table is seen to use."""

    decimal: frozenset[str] = frozenset(".")
    has_semicolons: bool = False

    @classmethod
    def of(cls, cells: Iterable[str], has_semicolons: bool) -> "Marks":
        seen = set()
        for cell in cells:
            # What is in brackets may be a list of citations.
            for numeral in re.findall(NUMERAL, re.sub(r"\s[(\[].*|\[.*|\^\{.*", "", cell)):
                if grouped := _grouped(numeral):
                    seen |= {".", ","} - {grouped[2]}
                elif not re.fullmatch(_THREE_AFTER, numeral):
                    seen |= set(re.findall(r"[.,](?=\d)", numeral))
        return cls(frozenset(seen), has_semicolons)

    def read(self, numeral: str) -> tuple[list[str], str | None]:
        """Each number that it may be, the likeliest first, and what is in doubt."""
        numeral = re.sub("[ ']", "", numeral)
        if grouped := _grouped(numeral):
            return [
                grouped[1].replace(grouped[2], "") + (f".{grouped[3]}" if grouped[3] else "")
            ], None
        if len(re.findall("[.,]", numeral)) > 1:
            raise FormulaError(f"{numeral} is no number")
        as_decimal, as_thousands = numeral.replace(",", "."), re.sub("[.,]", "", numeral)
        if not re.fullmatch(_THREE_AFTER, numeral):
            return [as_decimal], None
        mark = numeral[-4]
        if (
            mark == "."
            and "," not in self.decimal
            and ("." in self.decimal or not self.has_semicolons)
        ):
            return [as_decimal], None
        if len(self.decimal) == 1 and mark not in self.decimal:
            kind = "commas" if mark == "." else "points"
            return [
                as_thousands
            ], f"{numeral} is taken as {as_thousands}, as the table has decimal {kind}"
        if mark == "," and (
            numeral.endswith("000") or not (self.has_semicolons or self.decimal == {","})
        ):
            raise FormulaError(
                f"{numeral} may be a decimal or thousands; write it with a point or without the comma"
            )
        if self.decimal == {mark}:
            return [
                as_decimal
            ], f"{numeral} is taken as {as_decimal}, as the table has decimal commas"
        return [
            as_decimal,
            as_thousands,
        ], f"{numeral} may be {as_decimal} or {as_thousands}, and both are tried"
