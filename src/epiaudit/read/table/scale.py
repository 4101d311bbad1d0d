"""Words that scale a value by a power of ten, such as % and per 1000, and the unit beside them."""

import re
from dataclasses import dataclass
from decimal import Decimal

from epiaudit.errors import FormulaError

_WORDS = {"ten": 1, "hundred": 2, "thousand": 3, "lakh": 5, "lac": 5, "crore": 7, "trillion": 12}
_WORDS |= dict.fromkeys(("million", "mil", "mln", "mn", "mio"), 6) | {"billion": 9, "bn": 9}
_WORD = rf"(?:{'|'.join(_WORDS)})s?\b"
_POWER = r"10\s*\^\s*(?:[{(]\s*[-–+]?\d+\s*[})]|[-–+]?\d+)|1[eE][-+]?\d+"
_ROUND = r"(?:10+(?:[ ,.']000)*|1(?:[ ,.']000)+)(?:k\b)?(?![\d%]|[-–.,]\d)"
_SIZE = rf"(?:{_POWER}|{_ROUND}|(?:1 |one )?{_WORD})(?: {_WORD})*"
_SCALE = re.compile(
    # The % of "95% CI" and of "CV %" is of something else.
    r"(?P<percent>(?<![\d.])(?<![\d.] )(?<!CV)(?<!CV )(?<!SE)(?<!SE )%|\bper ?cent(?:age)?s?\b|\bpct\b)"
    r"|(?P<mille>‰|\bper mill?e\b)"
    rf"|(?:\bper\s+|1?/\s*\(?)(?P<below>{_SIZE})|\((?P<inverse>{_SIZE})(?=[^()]*\)\^\W*-1)"
    # A bare 1000 may be a citation or a size, unless it leads a unit.
    rf"|(?:[×*·]|\bx|\bin\b)\s*(?P<times>10[-–]\d\d?\b|{_SIZE})s?"
    rf"|(?<![\w.,^{{=\[-])(?P<bare>{_POWER}|^{_ROUND}(?= [^\W\d])|(?!ten){_WORD}|'000s?|000s)",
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
    text = found[str(found.lastgroup)].lower().replace("–", "-")
    size = sum(_WORDS[word.removesuffix("s")] for word in re.findall(_WORD, text))
    if power := re.match(r"(?:10\s*\^[\s{(]*|1e|10(?=-))([-+]?\d+)", text):
        size += int(power[1])
    else:
        size += text.count("0") + 3 * bool(re.search(r"\dk", text))
    if abs(size) > 99:
        raise FormulaError(f"the scale {found[0]!r} is too large")
    return -size if found["below"] or found["inverse"] else size


def split_scale(text: str) -> tuple[Scale | None, str]:
    """The scale in some words, and the words without it."""
    found = list(_SCALE.finditer(text))
    if not found:
        return None, text.strip()
    scale = Scale(sum(map(_exponent, found)), " ".join(match[0].strip() for match in found))
    return scale, " ".join(_SCALE.sub(" ", text).split())
