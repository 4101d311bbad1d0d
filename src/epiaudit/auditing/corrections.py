"""Where a reading differs from what is printed."""

from collections.abc import Iterator, Mapping
from typing import Any

from epiaudit.formula.tree import Node
from epiaudit.read.fields import Formula, Relation
from epiaudit.results import Correction


def differing(old: Node, new: Node) -> tuple[Node, Node]:
    """The smallest parts of two formulas outside which they agree."""
    while (old.op, old.text, len(old.args)) == (new.op, new.text, len(new.args)):
        unequal = [(a, b) for a, b in zip(old.args, new.args, strict=True) if a != b]
        if len(unequal) != 1:
            break
        ((old, new),) = unequal
    return old, new


def _text(printed: Any) -> str:
    items = printed if isinstance(printed, tuple) else [printed]
    return ", ".join(str(getattr(item, "text", item)) for item in items)


def corrections(printed: Any, reading: Any, part: str | None = None) -> Iterator[Correction]:
    if isinstance(printed, Mapping):
        for key in (key for key in reading if key in printed):
            yield from corrections(printed[key], reading[key], str(key))
    elif isinstance(printed, tuple) and len(printed) == len(reading):
        for k, pair in enumerate(zip(printed, reading, strict=True), 1):
            yield from corrections(*pair, f"{part},{k}" if part else str(k))
    elif not isinstance(printed, Formula | Relation):
        if (before := _text(printed)) != (after := _text(reading)):
            yield Correction(part=part, before=before, after=after)
    elif printed.text != reading.text:
        old, new = differing(printed.tree, reading.tree)
        yield Correction(
            part=part,
            before=printed.text,
            after=reading.text,
            before_span=old.span,
            after_span=new.span,
        )
