"""A grid's rows under their headings."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import Any

from epiaudit.read.table.columns import Columns, columns_of, names_a_symbol
from epiaudit.read.table.grid import Stored
from epiaudit.read.table.markup import plain
from epiaudit.read.table.symbols import is_known


@dataclass(frozen=True)
class Row:
    number: int
    cells: Sequence[str]
    columns: Columns

    def at(self, column: int | None) -> str:
        return "" if column is None or column >= len(self.cells) else self.cells[column]


def starts_with_a_number(cell: str) -> bool:
    return bool(re.match(r"[-–~≈ ]*\.?\d", plain(cell)))


def _joined(above: Sequence[str], below: Sequence[str]) -> list[str]:
    """Two heading rows as one. A heading spans the empty cells after it that have one below."""
    joined, spanning = [], ""
    for top, bottom in zip(above, below, strict=True):
        spanning = top or (spanning if bottom else "")
        joined.append(f"{spanning} {bottom}".strip())
    return joined


def _is_a_word_for_none(cell: str) -> bool:
    return cell.lower() in ("assumed", "fitted", "estimated", "varies", "varied")


@dataclass
class Layout:
    """`unread` are the rows that head a table with no column of values."""

    rows: list[Row] = field(default_factory=list)
    unread: list[int] = field(default_factory=list)

    @property
    def numbers(self) -> int:
        return sum(starts_with_a_number(row.at(row.columns.value)) for row in self.rows)


def lay_out(frame: Any, known: Collection[str]) -> Layout:
    """Rows above the first heading are a title. A later heading starts another table."""
    layout, heading = Layout(), None
    blocks: list[Columns] = []
    for number, *cells in frame.itertuples():
        cells = [cell if isinstance(cell, Stored) else cell.strip() for cell in cells]
        if not any(re.search(r"[^-:=_ ]", cell) for cell in cells):
            continue
        above, heading = heading, None
        labels = [cells[k] for columns in blocks for k in columns.names]
        is_data = any(map(starts_with_a_number, cells)) or any(is_known(c, known) for c in labels)
        is_data = is_data and bool(blocks)
        found = [] if is_data else columns_of(cells)
        if not is_data and not found and above and not any(labels):
            cells = _joined(above, cells)
            found = columns_of(cells)
        if found:
            blocks, heading = found, cells
        elif (
            not is_data
            and any(map(names_a_symbol, labels))
            and sum(map(bool, cells)) > 1
            and not any(map(_is_a_word_for_none, cells))
        ):
            blocks = []
            layout.unread.append(number)
        else:
            layout.rows += [Row(number, cells, columns) for columns in blocks]
    return layout
