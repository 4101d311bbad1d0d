"""Which column holds what, from a heading row."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from epiaudit.read.table.markup import plain

# In each list the likeliest comes first.
_NAMES = (
    "symbols?|notations?",
    "param(?:eter)?s?",
    "names?",
    "variables?|compartments?|states?|class(?:es)?|initial conditions?|quantity",
)
_VALUES = (
    "values?|val",
    "estimates?|est",
    "base(?:line)?|default|nominal",
    "posterior|optimal|optimi[sz]ed|calibrated|mle|fit(?:ted)?|estimated",
    "mean|median|coefficient|magnitude",
)
_A_GUESS = r"\b(?:initial|starting|prior|guess)\b"
_A_SPREAD = r"min|max|minimum|maximum|low|lower|high|higher|upper|sd|se|error|range|interval|ci"
_ANOTHER_QUANTITY = r"sensitivity|index|indices|prcc|[ptz] value"
_A_SOURCE = r"sources?|references?|refs?|citations?|method"
_ABOUT = r"about|descriptions?|definitions?|meanings?|interpretations?|explanation"


@dataclass(frozen=True)
class Columns:
    """Places in a row. `names` may hold the symbol, the likeliest first; `others` may hold values too."""

    names: tuple[int, ...]
    value: int
    about: int | None
    unit: int | None
    others: tuple[int, ...]
    heading: tuple[str, ...]


def _words(cell: str) -> str:
    """A heading without its brackets and decoration."""
    bare = re.sub(r"\(.*\)|\[.*\]|\^.*", " ", plain(cell).lower())
    return " ".join(re.findall(r"[a-z]+", bare))


def _has(pattern: str, words: str) -> bool:
    return bool(re.search(rf"\b(?:{pattern})\b", words))


def _rank(patterns: Sequence[str], words: str) -> int | None:
    return next((k for k, pattern in enumerate(patterns) if _has(pattern, words)), None)


def _doubt_of_value(words: str) -> tuple[object, ...] | None:
    """Sorts the likeliest column of values first. A long heading is a title that has the word."""
    rank = _rank(_VALUES, words)
    if rank is None or len(words) > 40 or _has(f"{_ANOTHER_QUANTITY}|{_ABOUT}", words):
        return None
    is_a_source = _has(_A_SOURCE, words) and not words.startswith("reference value")
    return _has(_A_SPREAD, words), is_a_source, _has(_A_GUESS, words), " " in words, rank


def names_a_symbol(cell: str) -> bool:
    """Whether it heads a column of symbols."""
    words = _words(cell)
    return _rank(_NAMES, words) is not None and len(words.split()) < 4


def _block(words: dict[int, str], heading: Sequence[str]) -> Columns | None:
    def having(pattern: str) -> list[int]:
        return [k for k, text in words.items() if _has(pattern, text)]

    doubts = {k: doubt for k, text in words.items() if (doubt := _doubt_of_value(text))}
    names = [k for k in words if names_a_symbol(heading[k]) and k not in doubts]
    if not names or not doubts:
        return None
    names.sort(key=lambda k: _rank(_NAMES, words[k]) or 0)
    value, about = min(doubts, key=doubts.__getitem__), having(_ABOUT)
    units = [k for k in having("units?|dimensions?") if k not in (*doubts, *about, *names)]
    known = (value, *names, *about, *units, *having(f"{_A_SPREAD}|{_ANOTHER_QUANTITY}|no"))
    sources = [k for k in having(_A_SOURCE) if k not in doubts]
    others = tuple(k for k in words if k not in (*known, *sources) and k > min(names))
    return Columns(
        tuple(names),
        value,
        next(iter(about), None),
        next(iter(units), None),
        others,
        tuple(heading),
    )


def columns_of(heading: Sequence[str]) -> list[Columns]:
    """None if the row is no heading, and several where tables stand side by side."""
    blocks: list[dict[int, str]] = [{}]
    for k, text in enumerate(map(_words, heading)):
        starts_again = text in blocks[-1].values() or names_a_symbol(heading[k])
        if text and starts_again and not _doubt_of_value(text) and _block(blocks[-1], heading):
            blocks.append({})
        blocks[-1][k] = text
    found = [_block(words, heading) for words in blocks]
    if len(found) > 1 and found[-1] is None:
        # The columns after the last table, such as a late "Name", belong to it.
        found[-2] = _block(blocks[-2] | blocks[-1], heading)
    return [block for block in found if block]
