"""Displayed rows: their numbers, and the rows that run on over several printed lines."""

import re
from dataclasses import dataclass

from epiaudit.read.manuscript.lines import ILLEGIBLE
from epiaudit.read.manuscript.pdf.atoms import Atom, box_of, doubt_of
from epiaudit.read.manuscript.pdf.columns import Block
from epiaudit.read.manuscript.pdf.rows import Row

RELATION = r"[=<>]|\\(?:leq|geq|neq|approx|simeq|equiv|in|to|triangleq)(?![a-z])"
OPERATOR = r"[-+/]|\\times|\\cdot(?!s)"
TAG = r"\(((?:[A-Z]\.?)?\d+(?:\.\d+)*[a-z]?)\)"


@dataclass(eq=False)
class Entry:
    """A line in the making. `kind` is "prose", "heading", "table", "display" or "tag"."""

    kind: str
    text: str
    atoms: list[Atom]
    page: int
    tag: str | None = None
    doubt: str | None = None
    starts_paragraph: bool = False
    is_full: bool = False


def split_tag(row: Row, block: Block) -> tuple[Row, str | None]:
    """The row without its equation number, which may stand at either margin."""
    atoms = row.atoms
    spelled = "".join(atom.text if len(atom.text) == 1 else "?" for atom in atoms)
    if found := re.search(TAG + "$", spelled):
        body, first = atoms[: found.start()], atoms[found.start()]
        gap = first.left - max((atom.right for atom in body), default=0)
        at_margin = atoms[-1].right > block.right - row.size
        is_after_comma = bool(body) and body[-1].text in (",", ".")
        if gap > 1.5 * row.size or (
            at_margin and gap > (0.2 if is_after_comma else 0.45) * row.size
        ):
            return Row(body, row.baseline, row.size), found[1]
    # Some journals number in square brackets, which only the gap tells from a citation.
    if (found := re.search(r"\[(\d+[a-z]?)\]$", spelled)) and "=" in spelled:
        body = atoms[: found.start()]
        if atoms[found.start()].left - max(atom.right for atom in body) > row.size:
            return Row(body, row.baseline, row.size), found[1]
    if found := re.match(TAG, spelled):
        body = atoms[found.end() :]
        if body[0].left - atoms[found.end() - 1].right > 0.9 * row.size:
            return Row(body, row.baseline, row.size), found[1]
    return row, None


def join_displays(entries: list[Entry]) -> list[Entry]:
    joined: list[Entry] = []
    for entry in _with_tags_placed(entries):
        last = joined[-1] if joined else None
        if entry.kind != "display":
            if last and last.kind == "display" and re.match(r"\$[-+]", entry.text):
                last.doubt = "the next line may continue it"
            joined.append(entry)
        elif last and last.kind == "display" and _continues(last, entry):
            _append(last, entry)
        else:
            _doubt_loose_end(joined, entry)
            joined.append(entry)
    for entry in joined:
        if entry.kind != "display":
            continue
        if not (entry.tag or re.search(RELATION + r"|\\begin|\\frac", entry.text)):
            # Most likely a label in a figure.
            entry.kind, entry.text = "prose", f"${entry.text}$"
            if not re.search(r"[a-zA-Z]", re.sub(r"\\(illegible|quad|times)", "", entry.text)):
                entry.text = ""
        elif _open_brackets(entry.text) and not re.search(r"\\in(?![a-z])", entry.text):
            entry.doubt = "its brackets do not match"
        elif r"\begin" not in entry.text:
            _close_gaps(entry)
    return joined


def _close_gaps(entry: Entry) -> None:
    """A gap before a term only aligns it; any other within a formula may be a lost sign."""
    text, *rest = entry.text.split(r"\quad")
    for part in rest:
        is_apart = re.search(rf"{RELATION}|\\text|\\forall", part) or re.search(
            r"([,;.:]|\\text.*\})\s*$", text
        )
        if not is_apart and not part.lstrip().startswith("-"):
            entry.doubt = entry.doubt or "there is a gap in it where a sign may be lost"
        text += (r"\quad" if is_apart else "") + part
    entry.text = text


def _with_tags_placed(entries: list[Entry]) -> list[Entry]:
    """Give a number that stands on a line of its own to the display next to it."""
    placed: list[Entry] = []
    for index, entry in enumerate(entries):
        if entry.kind != "tag":
            placed.append(entry)
            continue
        neighbours = placed[-1:] + entries[index + 1 : index + 2]
        displays = [other for other in neighbours if other.kind == "display"]
        if displays:
            owner = next((other for other in displays if not other.tag), displays[0])
            owner.tag = owner.tag or entry.tag
        elif _stands_alone(entry, neighbours):
            # A number with no formula: that is a picture.
            placed.append(Entry("display", ILLEGIBLE, entry.atoms, entry.page, tag=entry.tag))
        else:
            placed.append(Entry("prose", f"({entry.tag})", entry.atoms, entry.page))
    return placed


def _stands_alone(tag: Entry, neighbours: list[Entry]) -> bool:
    if not neighbours:
        return False
    left, _, _, bottom = box_of(neighbours[0].atoms)
    follows_formula = "=" in neighbours[0].text and abs(tag.atoms[0].top - bottom) < 10
    return tag.atoms[0].left > left + 50 and not follows_formula


def _open_brackets(text: str) -> int:
    return sum(map(text.count, ("(", "[", r"\{"))) - sum(map(text.count, (")", "]", r"\}")))


def _continues(last: Entry, entry: Entry) -> bool:
    if re.search(rf"({OPERATOR}|=)\s*$", last.text) or re.match(RELATION, entry.text):
        return True
    has_equals = "=" in entry.text
    if re.match(OPERATOR, entry.text):
        return not has_equals or not (last.text.endswith((",", ".")) or entry.text[0] == "-")
    return _open_brackets(last.text) > 0 and _open_brackets(entry.text) < 0


def _append(last: Entry, entry: Entry) -> None:
    ending = re.search(rf"({OPERATOR}|=)\s*$", last.text)
    if ending and entry.text.startswith(ending[1]):
        # The sign is repeated after the break, which for a minus could also mean a plus.
        last.text = last.text[: ending.start()]
        if ending[1] == "-":
            last.doubt = "a minus sign stands on both sides of a line break"
    if re.search(r"=.*\\quad.*=", last.text):
        last.doubt = "equations stand side by side, and the next line may continue any of them"
    last.text = f"{last.text} {entry.text}"
    last.tag = last.tag or entry.tag
    last.doubt = last.doubt or doubt_of(entry.atoms)
    if entry.page == last.page and entry.atoms[0].baseline > last.atoms[0].baseline:
        last.atoms = last.atoms + entry.atoms


def _doubt_loose_end(earlier: list[Entry], entry: Entry) -> None:
    """A displayed row that is no equation may be a part of the one before or after it."""
    if not earlier:
        return
    last = earlier[-1]
    is_fragment = not re.search(RELATION, entry.text)
    is_close = entry.page == last.page and 0 < entry.atoms[0].baseline - last.atoms[0].baseline < 25
    if last.kind == "display" and is_close and not entry.text.startswith(r"\text"):
        if is_fragment and not last.text.endswith((",", ".")):
            last.doubt = "the next line may be a part of it"
        elif not is_fragment and not re.search(RELATION + "|[,.]$", last.text) and not last.tag:
            entry.doubt = "the line above may be a part of it"
    elif is_fragment and re.match(OPERATOR, entry.text):
        # A figure or a footnote can come between the lines of one equation.
        for other in reversed(earlier[-40:]):
            if other.kind == "display":
                if not other.text.endswith((",", ".")):
                    other.doubt = "a later line may continue it"
                return
