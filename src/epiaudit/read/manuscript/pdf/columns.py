"""A page's rows in reading order, without running heads, page numbers and line numbers."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from epiaudit.read.manuscript.lines import ILLEGIBLE
from epiaudit.read.manuscript.pdf.atoms import Atom, Box, Page, Rule, box_of
from epiaudit.read.manuscript.pdf.rows import Row, rows_of

# A stretch with this many glyphs and no wide gap is a line of prose.
PROSE_GLYPHS = 35
MOST_DRAWINGS_SHOWN = 3


@dataclass
class Block:
    """Rows that are read from top to bottom, between the margins of their column."""

    page: int
    rows: list[Row]
    rules: list[Rule]
    left: float
    right: float


def blocks_of(pages: list[Page]) -> list[Block]:
    _drop_running_heads(pages)
    stretches = [_prose_stretches(page) for page in pages]
    blocks = []
    for index, page in enumerate(pages):
        # Facing pages have margins of their own.
        alike = [box for boxes in stretches[index % 2 :: 2] for box in boxes]
        _drop_line_numbers(page, alike)
        gutter = _gutter(page, stretches[index], 5) or _gutter(
            page, alike, max(10, len(alike) // 5)
        )
        for atoms, left, right in _regions(page, gutter, stretches[index]):
            if atoms:
                blocks.append(_block(page, atoms, left, right, alike))
    return blocks


def _prose_stretches(page: Page) -> list[Box]:
    stretches: list[list[Atom]] = []
    for atom in sorted(page.atoms, key=lambda atom: (round(atom.baseline), atom.left)):
        last = stretches[-1][-1] if stretches else None
        if (
            last
            and abs(last.baseline - atom.baseline) < 1
            and -5 < atom.left - last.right < 0.9 * atom.size
        ):
            stretches[-1].append(atom)
        else:
            stretches.append([atom])
    return [
        box_of(atoms)
        for atoms in stretches
        if sum(atom.text.isalpha() for atom in atoms) >= PROSE_GLYPHS
    ]


def _commonest(values: list[float]) -> tuple[int, int]:
    return Counter(map(round, values)).most_common(1)[0] if values else (0, 0)


def _gutter(page: Page, stretches: list[Box], fewest: int) -> float | None:
    wide = [box for box in stretches if box[2] - box[0] > 0.33 * page.width]
    starts = [box[0] for box in wide if 0.46 < box[0] / page.width < 0.58]
    start, count = _commonest(starts)
    return start - 5 if count >= fewest else None


def _regions(
    page: Page, gutter: float | None, stretches: list[Box]
) -> list[tuple[list[Atom], float, float]]:
    if gutter is None:
        return [(page.atoms, 0, page.width)]
    across = [
        (a.top - 3, a.bottom + 3)
        for a in page.atoms
        if a.left < gutter + 1 and a.right > gutter - 3
    ]
    across += [(r.y, r.y) for r in page.rules if r.left < gutter - 20 and r.right > gutter + 20]
    in_columns = [
        box[3]
        for box in stretches
        if box[2] - box[0] > 0.33 * page.width and not box[0] < gutter < box[2]
    ]
    bands: list[list[float]] = []
    for top, bottom in sorted(across):
        # What lies between two wide rows, with no prose in columns, is as wide as they are.
        if (
            bands
            and top - bands[-1][1] < 120
            and not any(bands[-1][1] < y < top for y in in_columns)
        ):
            bands[-1][1] = max(bands[-1][1], bottom)
        else:
            bands.append([top, bottom])
    edges = [-1.0, *(edge for band in bands for edge in band), 2 * page.height]
    regions: list[tuple[list[Atom], float, float]] = []
    for index, (top, bottom) in enumerate(pairwise(edges)):
        atoms = [atom for atom in page.atoms if top <= atom.baseline < bottom]
        if index % 2:
            regions.append((atoms, 0, page.width))
        else:
            regions.append(([atom for atom in atoms if atom.middle < gutter], 0, gutter))
            regions.append(([atom for atom in atoms if atom.middle >= gutter], gutter, page.width))
    return regions


def _block(page: Page, atoms: list[Atom], left: float, right: float, prose: list[Box]) -> Block:
    ink_left, top, ink_right, bottom = box_of(atoms)
    fitting = [box for box in prose if left <= box[0] and box[2] <= right]
    margin_left = _commonest([box[0] for box in fitting])[0] or ink_left
    margin_right = _commonest([box[2] for box in fitting])[0] or ink_right
    rules = [
        rule
        for rule in page.rules
        if left <= (rule.left + rule.right) / 2 < right and top - 15 < rule.y < bottom + 15
    ]
    rows = rows_of(atoms)
    for row in rows:
        _note_drawings(row, rules, page.marks, (left, right))
    return Block(page.number, rows, rules, margin_left, margin_right)


def _note_drawings(
    row: Row, rules: list[Rule], marks: list[Box], column: tuple[float, float]
) -> None:
    """A drawing within a row may be a sign of it, so it must not be passed over."""
    left, top, right, bottom = box_of(row.atoms)
    left, right = max(left - 2 * row.size, column[0]), min(right + 2 * row.size, column[1])
    boxes = [
        (rule.left, rule.y, rule.right, rule.y) for rule in rules if top < rule.y < row.baseline
    ]
    # An accent lies just over the row.
    boxes += [box for box in marks if top - 0.3 * row.size < (box[1] + box[3]) / 2 < bottom]
    for box in [box for box in boxes if box[0] < right and box[2] > left][:MOST_DRAWINGS_SHOWN]:
        row.atoms.append(
            Atom(ILLEGIBLE, box[0], box[0], row.baseline, row.size, top, bottom, "math", 0)
        )
    row.atoms.sort(key=lambda atom: atom.left)


def doubt_entangled(rows: list[Row]) -> None:
    """Rows that are closer than lines can be are one formula that was not put together."""
    for upper, lower in pairwise(rows):
        size = max(upper.size, lower.size)
        if lower.baseline - upper.baseline > 0.8 * size:
            continue
        shorter, longer = sorted((upper, lower), key=lambda row: len(row.atoms))
        left, _, right, _ = box_of(shorter.atoms)
        if re.fullmatch(r"\([\w.]+\)", "".join(atom.text for atom in shorter.atoms)):
            continue
        for atom in longer.atoms:
            if left - size < atom.middle < right + size:
                atom.doubt = shorter.atoms[0].doubt = (
                    "symbols above or below it could not be placed"
                )


def _drop_line_numbers(page: Page, prose: list[Box]) -> None:
    margin, count = _commonest([box[0] for box in prose if box[0] < 0.4 * page.width])
    outside = [atom for atom in page.atoms if atom.right < margin - 4]
    is_numbered = len(outside) > 8 and all(atom.text.isdigit() for atom in outside)
    if count and is_numbered:
        page.atoms = [atom for atom in page.atoms if atom.right >= margin - 4]


def _drop_running_heads(pages: list[Page]) -> None:
    candidates = []
    for page in pages:
        near_edge = [atom for atom in page.atoms if not 0.16 < atom.baseline / page.height < 0.8]
        rows = rows_of(near_edge)
        for row in dict.fromkeys(rows[:2] + rows[-2:]):
            text = "".join(atom.text for atom in row.atoms)
            if _may_be_a_head(text):
                wording = re.sub(r"\d+", "", text)
                is_outermost = row in (rows[0], rows[-1])
                if wording or is_outermost:
                    candidates.append((page, row, (wording, round(row.baseline / 4))))
    repeats = Counter(key for _, _, key in candidates)
    for page, row, key in candidates:
        is_page_number = not key[0] and row.baseline > 0.88 * page.height
        if repeats[key] >= min(3, max(2, len(pages) // 2)) or is_page_number:
            dropped = set(row.atoms)
            page.atoms = [atom for atom in page.atoms if atom not in dropped]


def _may_be_a_head(text: str) -> bool:
    is_numbered_or_continued = len(text) < 40 and re.search(r"^[-+(]|\d\)$", text)
    return "=" not in text and not is_numbered_or_continued
