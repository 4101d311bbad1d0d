"""Which column holds what, from a heading row."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from epiaudit.read.table.markup import plain

_NAME = r"symbols?|notations?|(?:model )?param(?:eter)?s?|(?:state )?variables?|names?|quantity"
_VALUE = (
    r"values?|val|estimates?|estimated?|est|base(?:line)?|base case|default|nominal|mean|median|"
    r"(?:best )?fit(?:ted)?|magnitude"
)
_NOT_THE_VALUE = (
    r"\b(?:min|max|minimum|maximum|low|lower|high|higher|upper|source|sources|references?|"
    r"sensitivity|index|indices|prcc|p.value|guess|sd|error|method|range of|interval of)\b"
)
_ABOUT = r"about|descriptions?|definitions?|meanings?|interpretations?|explanation"


@dataclass(frozen=True)
class Columns:
    """Places in a row. `names` may hold the symbol, the likeliest first; `others` hold values too."""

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


def _is_value(words: str) -> bool:
    return bool(re.search(rf"\b(?:{_VALUE})\b", words)) and not re.search(_NOT_THE_VALUE, words)


def _block(words: dict[int, str], heading: Sequence[str]) -> Columns | None:
    def having(pattern: str) -> list[int]:
        return [k for k, text in words.items() if re.search(rf"\b(?:{pattern})\b", text)]

    about = having(_ABOUT)
    # A longer heading is a title or a description that happens to hold the word.
    values = [k for k in words if _is_value(words[k]) and k not in about and len(words[k]) < 40]
    names = [k for k in having(_NAME) if k not in values and len(words[k].split()) < 4]
    if not names or not values:
        return None
    names.sort(key=lambda k: not words[k].startswith(("symbol", "notation")))
    values.sort(key=lambda k: (not words[k].startswith(("value", "base")), "initial" in words[k]))
    units = [k for k in having("units?|dimensions?") if k not in (*values, *about, *names)]
    return Columns(
        tuple(names),
        values[0],
        next(iter(about), None),
        next(iter(units), None),
        tuple(values[1:]),
        tuple(heading),
    )


def columns_of(heading: Sequence[str]) -> list[Columns]:
    """None if the row is no heading, and several where tables stand side by side."""
    blocks: list[dict[int, str]] = [{}]
    for k, text in enumerate(map(_words, heading)):
        starts_again = text in blocks[-1].values() or re.fullmatch(_NAME, text)
        if text and starts_again and not _is_value(text) and _block(blocks[-1], heading):
            blocks.append({})
        blocks[-1][k] = text
    found = [_block(words, heading) for words in blocks]
    if len(found) > 1 and found[-1] is None:
        # The columns after the last table, such as a late "Name", belong to it.
        found[-2] = _block(blocks[-2] | blocks[-1], heading)
    return [block for block in found if block]
