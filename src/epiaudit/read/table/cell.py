"""One value cell: a number or a range, and whatever a paper prints around it."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field

import sympy as sp

from epiaudit.errors import FormulaError
from epiaudit.formula.numerals import NUMBER
from epiaudit.read.fields import constant
from epiaudit.read.table.arithmetic import Scanner
from epiaudit.read.table.marks import Marks
from epiaudit.read.table.markup import plain
from epiaudit.read.table.scale import Scale, split_scale
from epiaudit.read.table.words import NO_VALUE, QUALIFIER, is_prose, unit_in, unknown_words

MAX_LENGTH = 400
_BRACKETS = r"\((?:[^()]|\([^()]*\))*\)|\[[^\[\]]*\]"
_FOOTNOTE = r"\^\{(?![-–]\d)[^{}]*\}|\^?[*†‡§¶#]+(?!\s*[\w\\(])|\^[a-z]\b"
_DATE = r"#DATE.*|\d\d?([/.-])\d\d?\1(?:19|20)\d\d\b.*|\d{4}-\d\d-\d\d.*|0\d[/-]\d\d?|\d\d?/0\d"
_MONTH = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
_LEVEL = r"\d\d(?:\.\d)?\s?%\s*(?=[A-Za-z]*I\b|conf|cred|interval|range|HPD|:)"


@dataclass
class Reading:
    """`values` are the ways to read a point value, in the plain syntax, before any `scale`."""

    values: list[str] = field(default_factory=list)
    scale: Scale | None = None
    unit: str | None = None
    doubts: list[str] = field(default_factory=list)


def _size(text: str) -> sp.Expr:
    return constant(text).exact


def _with_points_and_powers(text: str, doubts: list[str]) -> str:
    """Undo what typesetting and pasting do: 0·25 for 0.25, and ×10-3 for ×10^-3."""
    text = re.sub(r"(?<=\d)\.(?=10\^)|(?<=\d) (?=10\^)", "×", text)
    text = re.sub(rf"\(({NUMBER}) (?:day|week|month|year|hour)s?\)", r"(\1)", text)
    times_ten = r"(?<=[\d)])\s*[×x*·]\s*10"
    if lost := re.search(rf"{times_ten}([1-9]|1[0-2])(?![\d.,^])", text):
        doubt = f"{lost[0].strip()} may be ×10^{lost[1]} that has lost its raised exponent"
        if "*" not in lost[0]:
            raise FormulaError(f"{doubt}; write e{lost[1]}, or * for a product")
        doubts.append(doubt)
    text = re.sub(rf"{times_ten}\s*[-–]\s*(\d\d?)(?![\d.,])", r"×10^-\1", text)
    text = re.sub(r"(?<![\d.])0·(?=\d)", "0.", text)
    text = re.sub(r"(?<=\d)·(?=10\^)", "×", text)
    text = re.sub(r"(/\(\d+)·(?=(?:365|360|52|12)\))", r"\1×", text)
    if re.match(r"[^ ]*[/*][^ ]*(?<![\d.])\d+·\d|\d+·365\b", text):
        raise FormulaError("the raised dot may be a decimal point or a product; write . or *")
    return re.sub(r"(?<![\d.])(\d+)·(\d+)(?![\d.])", r"\1.\2", text)


class _Cell:
    def __init__(self, text: str, marks: Marks, symbols: Collection[str]) -> None:
        self.reading, self.symbols = Reading(), symbols
        text = _with_points_and_powers(text, self.reading.doubts)
        self.scanner = Scanner(text, marks, self.reading.doubts)

    def _only_a_range(self) -> Reading:
        return Reading(doubts=["it is taken for a range, which gives no value"])

    def read(self) -> Reading:
        scanner = self.scanner
        scanner.take(QUALIFIER)
        if scanner.take(
            rf"[<>≤≥∈]|between\b|up to\b|[\[(]\s*-?(?:{NUMBER}|\d+/\d+)%?\s*(?:[,;–]|to\b)"
        ):
            return self._only_a_range()
        if scanner.take(r"(?:U|N|unif\w*|\w*normal|gamma|beta|tri\w*)\s?[(\[][-\d. /]+[,;]"):
            return Reading(doubts=["it is taken for a distribution, which gives no value"])
        if scanner.take(r"\[\d+\]$"):
            return Reading(doubts=["it is taken for a citation, which gives no value"])
        # In (1.2 ± 0.3)×10^-3 the brackets only carry the scale over both numbers.
        scanner.rest = re.sub(r"^\s*\(([^()±]*)(±[^()]*)\)", r"\1 (\2)", scanner.rest)
        values = self._sum()
        if values is None:
            return self._only_a_range()
        self.reading.values = values
        self._read_the_rest()
        return self.reading

    def _sum(self) -> list[str] | None:
        """The readings of a point value, or None for a range."""
        scanner, is_negative = self.scanner, re.match(r"[\s(]*[-–]|.*(?:log|ln)", self.scanner.rest)
        values = scanner.term()
        if not values or re.match(r"\s*/\s*\([\d. ]+–", scanner.rest):
            if re.match(r"\s*/?\s*\([\d./ ]+–", scanner.rest):
                return None
            raise FormulaError("it does not start with a number")
        if scanner.may_hold_a_range:
            if re.fullmatch(r"(?:1/)?\([^()]*\)|\(\(.*\)\)", values[0]):
                return None
            self.reading.doubts.append("the minus in brackets is taken for a difference")
        if values == ["10"] and (lost := scanner.take(r"[-–][1-9](?![\d.,])")):
            self.reading.doubts.append(
                "it is taken for a power of ten that has lost its raised exponent"
            )
            return [f"1e-{lost[1]}"]
        if scanner.take(r"(?:%|[a-z]+(?=\s))?\s*(?:–|~|to\b|\.\.|…)\s*[-\d.(]|%\s*-\s*\d"):
            return None
        while sign := scanner.take(r"[-+](?=\s*(?:[\d.(]|exp))"):
            other = scanner.term()
            if not other:
                raise FormulaError(f"no number follows the {sign}")
            if sign == "-":
                is_complement = values[0] == "1" and _size(other[0]) < 1
                is_complement |= other[0] == "1" and _size(values[0]) >= 100
                if not is_complement and ("/" in values[0]) == ("/" in other[0]):
                    return None
                self.reading.doubts.append("it is taken for a difference, not a range")
            values = [f"{value} {sign} {other[0]}" for value in values]
        return None if _size(values[0]) < 0 and not is_negative else values

    def _read_the_rest(self) -> None:
        scanner, words = self.scanner, ""
        while scanner.rest.strip(" .,;:"):
            is_attached = not scanner.rest.startswith(" ")
            if scanner.take(_FOOTNOTE):
                continue
            if bracket := scanner.take(_BRACKETS):
                words += self._remark(bracket, is_attached)
            elif scanner.take(r"[≈=]\s*[\d.]+"):
                continue
            elif scanner.take(r"±|\+/?-"):
                self._spread(has_percent="%" in words)
            elif scanner.take(rf"[,;]\s*(?:{_LEVEL}|range|CI\b|SD\b).*|(?:{_LEVEL}).*"):
                continue
            elif not words.strip("% ") and scanner.take(r"(?:or\b|[,;])(?=\s*[\d.])"):
                self._alternative()
            else:
                # A power, as in day^(-1), is part of the words and no remark.
                words += " " + str(scanner.take(r"(?:\^[({][-–]?\d+[)}]|[^(\[±*†‡§¶^])+|."))
        # After a number, "in 1000" divides; and a % that follows each alternative counts once.
        words = re.sub(r"^\s*(?:in|out of|:)\s*(?=\d)", "per ", re.sub(r"^[%\s]+%", "%", words))
        self.reading.scale, words = split_scale(words.strip())
        self.reading.unit = unit_in(words, self.symbols)
        if strange := unknown_words(words):
            self.reading.doubts.append(f"{strange!r} is taken for a unit or a remark")

    def _alternative(self) -> None:
        other = self.scanner.term()
        if not other:
            raise FormulaError("a number is missing")
        self.reading.values += other
        self.reading.doubts.append("it gives several values, and each is tried")

    def _spread(self, has_percent: bool) -> None:
        """The number after a ±. A scale that follows it may or may not reach back."""
        value, spread = self.reading.values[0], self.scanner.term()
        if not spread:
            raise FormulaError("no number follows the ±")
        first = re.match(r"[\d.]*", spread[0])[0] or "0"  # type: ignore[index]
        is_alike = _size(first) <= abs(_size(value))
        is_percent = self.scanner.take("%") and not has_percent
        has_power = re.search(r"\^|e", spread[0]) and not re.search(r"\^|e", value)
        if is_alike and (is_percent or has_power):
            raise FormulaError("the last factor may be of both numbers or of one; add brackets")

    def _remark(self, bracket: str, is_attached: bool) -> str:
        """A citation, an interval or a remark is passed over. A unit or a scale is given back."""
        inside, value = bracket[1:-1].strip(), self.reading.values[0]
        scale, rest = split_scale(inside)
        is_unit = re.match(r"per\b|1?/\s*[a-z]|[a-z]+\^?\S*-1\S?$", rest)
        has_numbers = re.search(r"\d", re.sub(r"^1/|-1\b", "", rest))
        # A bare power of ten may be a spread, or the value again.
        is_another = not rest and inside.startswith(("10", "1e")) and _size(value) < 1
        if (scale or is_unit) and not has_numbers and not is_another and inside.count("10") < 2:
            return f" {inside}"
        if (
            "%" in re.sub(_LEVEL, "", inside)
            and _size(value) > 1
            and not self.scanner.rest.strip().startswith("%")
        ):
            self.reading.doubts.append(
                "the brackets hold a percentage, and the value may be one too"
            )
        may_multiply = re.fullmatch(rf"1\s*-\s*0?\.\d+|[^,;]*[*+].*|{NUMBER}/{NUMBER}", inside)
        if bracket[0] == "(" and is_attached and not is_prose(inside, self.symbols):
            if may_multiply or re.search("[A-Za-zα-ω]", re.sub(r"\d[eE]|CI|SD", "", inside)):
                raise FormulaError("the brackets may be a remark or a factor; add a space or a *")
            self.reading.doubts.append(f"{bracket} is taken for a remark, not a factor")
        elif bracket[0] == "(" and re.match(r"1\s*-\s*(?:0?\.\d|[^\d\s])", inside):
            raise FormulaError("the brackets may be a remark or a factor; write * for a product")
        return ""


def read_cell(cell: str, marks: Marks, symbols: Collection[str] = ()) -> Reading:
    """Raises FormulaError rather than guess. `symbols` are names that no unit can have."""
    if len(cell) > MAX_LENGTH:
        raise FormulaError(f"the cell is longer than {MAX_LENGTH} characters")
    text = plain(cell).removeprefix("'").removeprefix("=").strip()
    text = re.sub(rf"(?i)^{QUALIFIER}\(([\d./]+)\)$|^{QUALIFIER}(?=\d)", lambda m: m[1] or "", text)
    unbracketed = re.sub(_BRACKETS, "", text).strip(" .*†")
    try:
        if re.fullmatch(
            rf"{_DATE}|\d\d?[- ](?:{_MONTH})\b.*|(?:{_MONTH})[- ]\d+", text, re.IGNORECASE
        ):
            raise FormulaError(
                "a spreadsheet seems to have made it a date; format the cell as text"
            )
        if re.fullmatch(NO_VALUE, text, re.IGNORECASE) or (
            is_prose(unbracketed, symbols) and not re.match(r"(?:sqrt|exp|log)\s?\(", text)
        ):
            has_number = re.search(r"\d\.\d", text)
            return Reading(
                doubts=["it starts with words, and no value is taken"] if has_number else []
            )
        reading = _Cell(text, marks, symbols).read()
        reading.values = [constant(value).text for value in dict.fromkeys(reading.values)]
    except FormulaError as error:
        raise FormulaError(f"cannot read {cell!r}: {error}") from None
    return reading
