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
            whole, thousands_mark, decimals = grouped.groups()
            whole = whole.replace(thousands_mark, "")
            return [f"{whole}.{decimals}" if decimals else whole], None
        if len(re.findall("[.,]", numeral)) > 1:
            raise FormulaError(f"{numeral} is no number")
        if re.fullmatch(_THREE_AFTER, numeral):
            return self._decimal_or_thousands(numeral)
        return [numeral.replace(",", ".")], None

    def _decimal_or_thousands(self, numeral: str) -> tuple[list[str], str | None]:
        """For 1.200 and 1,200. Semicolons between the cells hint at decimal commas."""
        mark = numeral[-4]
        decimal, thousands = numeral.replace(mark, "."), numeral.replace(mark, "")
        taken = f"{numeral} is taken as"
        if mark == ".":
            if self.decimal == {","}:
                return [thousands], f"{taken} {thousands}, as the table has decimal commas"
            if self.decimal == {"."} or not (self.decimal or self.has_semicolons):
                return [decimal], None
        elif self.decimal == {"."}:
            return [thousands], f"{taken} {thousands}, as the table has decimal points"
        elif numeral.endswith("000") or not (self.has_semicolons or self.decimal == {","}):
            advice = "write it with a point or without the comma"
            raise FormulaError(f"{numeral} may be a decimal or thousands; {advice}")
        elif self.decimal == {","}:
            return [decimal], f"{taken} {decimal}, as the table has decimal commas"
        return [
            decimal,
            thousands,
        ], f"{numeral} may be {decimal} or {thousands}, and both are tried"
