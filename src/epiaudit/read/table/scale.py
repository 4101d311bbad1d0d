"""Words that scale a value by a power of ten, such as % and per 1000, and the unit beside them."""

import re
from dataclasses import dataclass
from decimal import Decimal

from epiaudit.errors import FormulaError

_WORDS = {
    "hundred": 2,
    "thousand": 3,
    "lakh": 5,
    "million": 6,
    "crore": 7,
    "billion": 9,
    "bn": 9,
    "mn": 6,
}
_WORD = "|".join(_WORDS)
_POWER = r"10(?:\s*\^\s*[{(]?\s*([-–+]?\d+)\s*[})]?|([-–]\d\d?)(?!\d))|1[eE]([-+]?\d+)"
_SCALE = re.compile(
    r"(?P<percent>(?<![\d.])%|(?<![\d.])\s%|\bper ?cent(?:age)?s?\b)|(?P<mille>‰|\bper mill?e\b)"
    rf"|(?P<per>\bper\s+|/\s*)?(?:(?:[×x*·]|\bin\b)\s*)?(?<![\d.,^{{-])"
    rf"(?:(?P<power>{_POWER})|(?P<round>10+(?:[ ,.']000)*|1(?:[ ,.']000)+)(?P<k>k\b)?(?![\d%]|[.,]\d)"
    rf"|(?:1 )?\b(?P<word>{_WORD})s?\b|(?P<zeros>'?000s?\b))",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Scale:
    """A factor of 10^exponent, and the words that say so."""

    exponent: int
    words: str

    @property
    def is_percent(self) -> bool:
        return bool(re.search("%|cent", self.words.lower()))

    def times(self, value: str) -> str:
        """A plain number keeps its digits."""
        if re.fullmatch(r"-?[\d.]+(?:[eE][-+]?\d+)?", value):
            number = Decimal(value).scaleb(self.exponent)
            return f"{number:f}" if abs(number.adjusted()) < 10 else f"{number:e}"
        return f"({value})*1e{self.exponent}"


def _exponent(found: re.Match[str]) -> int:
    if found["percent"] or found["mille"]:
        return -2 if found["percent"] else -3
    if found["power"]:
        size = int(re.sub(r"^10\s*\^?|^1[eE]|[\s{}()]", "", found["power"]).replace("–", "-"))
    elif found["round"]:
        size = found["round"].count("0") + 3 * bool(found["k"])
    else:
        size = _WORDS[found["word"].lower()] if found["word"] else 3
    if abs(size) > 99:
        raise FormulaError(f"the scale {found[0]!r} is too large")
    return -size if found["per"] else size


def split_scale(text: str) -> tuple[Scale | None, str]:
    """The scale in some words, and the words without it."""
    found = list(_SCALE.finditer(text))
    if not found:
        return None, text.strip()
    scale = Scale(sum(map(_exponent, found)), " ".join(match[0].strip() for match in found))
    return scale, " ".join(_SCALE.sub(" ", text).split())
