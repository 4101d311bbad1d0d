"""The number or the arithmetic that a cell starts with."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import islice, product

from epiaudit.errors import FormulaError
from epiaudit.read.table.marks import NUMERAL, Marks

MAX_READINGS = 4
MAX_DEPTH = 20


@dataclass
class Scanner:
    """Takes products and powers off the front of `rest`. Signs between terms are the caller's."""

    rest: str
    marks: Marks
    doubts: list[str] = field(default_factory=list)
    may_hold_a_range: bool = False  # a minus inside brackets, as in 1/(14-7)
    _pieces: list[list[str]] = field(default_factory=list)  # each with its readings

    def take(self, pattern: str) -> str | None:
        found = re.match(rf"\s*({pattern})", self.rest, re.IGNORECASE)
        self.rest = self.rest[found.end() :] if found else self.rest
        return found[1] if found else None

    def term(self) -> list[str]:
        """The readings of the next product, in the plain syntax; none if no number comes next."""
        self._pieces = []
        if not self._product(0):
            return []
        return ["".join(parts) for parts in islice(product(*self._pieces), MAX_READINGS)]

    def _then(self, sign: str, written: str, part: Callable[[int], bool], depth: int) -> bool:
        """Take a sign and the part after it together, or neither. `written` stands for the sign."""
        rest, count = self.rest, len(self._pieces)
        if self.take(sign) is not None:
            self._pieces.append([written])
            if part(depth):
                return True
        self.rest = rest
        del self._pieces[count:]
        return False

    @property
    def _is_between_brackets(self) -> bool:
        """As in (1/7)(1/2), where they multiply."""
        return self._pieces[-1] == [")"] and self.rest.startswith("(")

    def _product(self, depth: int) -> bool:
        if not (
            self._then("[-–]", "-", self._power, depth)
            or self._then(r"\+?", "", self._power, depth)
        ):
            return False
        is_below = False
        while True:
            if self._then("[/÷]", "/", self._power, depth):
                is_below = True
            elif self._then("[×x·]", "*", self._power, depth):
                if is_below:
                    raise FormulaError("a/b×c is ambiguous: write a/(b×c) or (a/b)×c")
            elif self._then(
                r"\*?" if self._is_between_brackets else r"\*", "*", self._power, depth
            ):
                if is_below:
                    self.doubts.append("a/b*c is taken as (a/b)*c")
            else:
                return True

    def _power(self, depth: int) -> bool:
        if not self._atom(depth):
            return False
        base = self._pieces[-1][0]
        raised = re.match(r"\s?\^\{(\d[\d,– -]*)\}", self.rest)
        if raised and base not in ("10", ")"):
            self.doubts.append(
                f"the raised {raised[1]} is taken for a footnote; for a power, write ^{raised[1]}"
            )
            self.rest = self.rest[raised.end() :]
            return True
        self.rest = re.sub(r"^\s*\^\s*\{\s*([-–+]?\s*[\d./]+)\s*\}", r"^(\1)", self.rest)
        if depth < MAX_DEPTH and not self._then(
            r"(?:\^|\*\*)\s*[-–]", "^-", self._power, depth + 1
        ):
            self._then(r"(?:\^|\*\*)\+?", "^", self._power, depth + 1)
        return True

    def _atom(self, depth: int) -> bool:
        return self._number() or (depth < MAX_DEPTH and self._brackets(depth + 1))

    def _number(self) -> bool:
        numeral = self.take(NUMERAL)
        if not numeral:
            return False
        readings, doubt = self.marks.read(numeral)
        if exponent := re.match(r" ?[eE]\s?([-–+]?)\s?(\d+)", self.rest):
            self.rest = self.rest[exponent.end() :]
            readings = [f"{r}e{exponent[1].replace('–', '-')}{exponent[2]}" for r in readings]
        if doubt:
            self.doubts.append(doubt)
        self._pieces.append(readings)
        return True

    def _brackets(self, depth: int) -> bool:
        """A sum in brackets, which may be a function's."""
        opening = self.take(r"(?:sqrt|exp|log|ln)?\s?[(\[]")
        if not opening:
            return False
        function = opening[:-1].strip().lower()
        self._pieces.append([f"{function}("])
        first = len(self._pieces)
        if not self._product(depth):
            return False
        is_complement = self._pieces[first:] == [[""], ["1"]]  # no sign, and 1
        while True:
            if self._then("-", "-", self._product, depth):
                self.may_hold_a_range |= not (is_complement or function)
            elif not self._then(r"\+", "+", self._product, depth):
                break
        self._pieces.append([")"])
        return self.take(r"[)\]]") is not None
