"""The words in a value cell: units and remarks, as against symbols, which would make a formula."""

import re
from collections.abc import Collection

from epiaudit.errors import FormulaError
from epiaudit.formula.spelling import GREEK

NO_VALUE = r"[-–.?…\s]*|n/?a|n\.[ad]\.|tbd"
QUALIFIER = (
    r"(?:[≈~≃=]|(?:about|approx(?:imately)?|ca|assumed|fitted|fixed|estimated|mean|median|baseline)"
    r"\b[.:,]?\s*(?:(?:to be|at|as|=)\s)?)"
)
_SHORT_UNITS = frozenset("d h hr s y yr wk mo l ml dl μl ul mm km kg mg".split())  # noqa: SIM905
_SHORT_WORDS = {"of", "et", "al", "in", "at", "on", "to", "by", "is", "as", "or", "no", "we"}
_UNIT = r"\bper\b|/|\^|-1|\b(?:day|week|month|year|hour|people|person|individual|human|cell)"
_CITATION = r"(?<=[A-Za-z.,]) (?:19|20)\d\d[a-z]?\b|\b(?:refs?|table|fig|figure|eq|section)\b\.? ?\(?[\d.]+\)?"
_USUAL = (
    "per$|day|week|month|year|hour|annum|people|person|individual|human|capita|cell|case|contact|"
    "birth|mosquito|vector|bite|vir|cop|dimensionless|assum|fit|estimat|fix|calc|ref|table|data"
)


def _is_symbol(word: str, symbols: Collection[str]) -> bool:
    is_short = len(word) < 3 and word.lower() not in _SHORT_WORDS
    return is_short or word in symbols or word.removeprefix("var") in GREEK or "_" in word


def is_prose(text: str, symbols: Collection[str]) -> bool:
    """Whether it is words alone, such as "Fitted" or "See Table 3"."""
    text = re.sub(_CITATION, " ", text, flags=re.IGNORECASE)
    words = re.findall(r"[^\W\d]+", text)
    is_wordy = re.fullmatch(r"[^\W\d_](?:[^\W\d_]|[ .,;:&'/-])*", text.strip())
    return bool(is_wordy) and not any(_is_symbol(word, symbols) for word in words)


def unit_in(words: str, symbols: Collection[str]) -> str | None:
    """The unit that follows a number. Anything that could change the number is refused."""
    words = re.sub(_CITATION, " ", words, flags=re.IGNORECASE).strip(" .,;:")
    powers = r"(?<=[^\W\d])\s?(?:\^\s?[({]?[-–]?[1-3][)}]?|[-–]\s?[1-3]\b)"
    bare = re.sub(r"^1?\s*/", " ", re.sub(powers, " ", words))
    if stray := re.search(r"[\d*×+=\\^<>#!?]|^\s*[-–]", bare):
        raise FormulaError(f"unexpected {bare[stray.start() :].strip()[:20]!r} after the number")
    for word in re.findall(r"[^\W\d]+", bare):
        is_inverse = re.search(rf"(?:/|per )\s*{word}\b|\b{word}\s?(?:\^|[-–]1)", words)
        is_unit = word.lower() in _SHORT_UNITS and (word not in symbols or is_inverse)
        if _is_symbol(word, symbols) and not is_unit:
            raise FormulaError(
                f"{word} is no unit; a formula in other parameters goes under `define`"
            )
    is_unit = re.search(_UNIT, words) or words in _SHORT_UNITS
    return re.sub(r"\s*\^\s*[({]?([-\d]+)[)}]?", r"^\1", words) if is_unit else None


def unknown_words(words: str) -> str:
    """Words after a number that are no usual unit or remark, and so may be a scale."""
    words = re.sub(r"\b[A-Z]\w+(?: et al\.?| and \w+)?,? (?:19|20)\d\d", " ", words)
    found = re.findall(r"[^\W\d]{3,}", words)
    return " ".join(word for word in found if not re.match(_USUAL, word, re.IGNORECASE))
