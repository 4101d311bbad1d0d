"""Tables, found by their rules or their caption, as Markdown rows."""

import re
from itertools import pairwise

from epiaudit.read.manuscript.pdf.atoms import Rule, box_of
from epiaudit.read.manuscript.pdf.columns import Block
from epiaudit.read.manuscript.pdf.prose import chunks_of, markdown
from epiaudit.read.manuscript.pdf.rows import Row
from epiaudit.read.manuscript.pdf.structures import cells_of, column_starts

SHORTEST_RULE = 90
CELL_GAP = 0.75


def tables_of(block: Block) -> list[list[Row]]:
    tables: list[list[Row]] = []
    rules = [rule for rule in _joined(block.rules) if rule.right - rule.left > SHORTEST_RULE]
    continues = False
    for upper, lower in pairwise(rules):
        rows = [row for row in block.rows if upper.y < row.baseline < lower.y]
        if not rows:
            continue
        is_alike = abs(upper.left - lower.left) + abs(upper.right - lower.right) < 6
        rows_inside = [_between(row, upper) for row in rows]
        if is_alike and all(rows_inside) and _is_tabular(rows):
            if continues:
                tables[-1] += rows
            else:
                tables.append(rows)
            continues = True
        else:
            continues = False
    taken = {row for table in tables for row in table}
    for index, row in enumerate(block.rows):
        if re.match(r"(?i)table\d", "".join(atom.text for atom in row.atoms[:6])):
            rows = _rows_under_caption(block.rows[index + 1 :])
            if len(rows) > 2 and not taken.intersection(rows):
                tables.append(rows)
                taken.update(rows)
    return tables


def _between(row: Row, rule: Rule) -> bool:
    return row.atoms[-1].right < rule.right + 8


def _joined(rules: list[Rule]) -> list[Rule]:
    """Rules are often drawn a cell at a time."""
    joined: list[Rule] = []
    for rule in sorted(rules, key=lambda rule: (round(rule.y), rule.left)):
        if joined and abs(joined[-1].y - rule.y) < 1 and rule.left < joined[-1].right + 2:
            joined[-1] = Rule(joined[-1].left, max(rule.right, joined[-1].right), rule.y)
        else:
            joined.append(rule)
    return joined


def _has_cells(row: Row) -> bool:
    return len(column_starts([row], CELL_GAP * row.size)) > 1


def _is_tabular(rows: list[Row]) -> bool:
    with_cells = [row for row in rows if _has_cells(row)]
    if 3 * len(with_cells) < len(rows):
        return False
    return len(column_starts(with_cells, CELL_GAP * rows[0].size)) > 1


def _rows_under_caption(rows: list[Row]) -> list[Row]:
    start = next((index for index, row in enumerate(rows[:4]) if _has_cells(row)), len(rows))
    table: list[Row] = []
    for row in rows[start:]:
        if table and row.baseline - table[-1].baseline > 2.6 * row.size:
            break
        if len(column_starts([*table, row], CELL_GAP * row.size)) < 2:
            break
        table.append(row)
    return table


def table_rows(rows: list[Row]) -> list[tuple[str, list[Row]]]:
    """Each Markdown row with the printed rows that make it."""
    starts = column_starts([row for row in rows if _has_cells(row)], CELL_GAP * rows[0].size)
    starts[0] = min(box_of(row.atoms)[0] for row in rows)
    entries: list[tuple[list[str], list[Row]]] = []
    for row in rows:
        parts = (
            cells_of(row, starts)
            if _has_cells(row) or row.atoms[0].left >= starts[:2][-1]
            else [row]
        )
        cells = [markdown(chunks_of(cell)).replace("|", r"\vert ") for cell in parts]
        # Long decimals are printed in groups of three digits.
        cells = [re.sub(r"(?<=\.\d{3}) (?=\d{1,3}\b(?!\.))", "", cell) for cell in cells]
        cells += [""] * (len(starts) - len(cells))
        # A description runs on under itself; a number there is an entry of its own.
        runs_on = not cells[0] and all(re.search("[a-z]{3}", cell) for cell in cells if cell)
        if entries and runs_on:
            earlier, printed = entries[-1]
            earlier[:] = [f"{old} {new}".strip() for old, new in zip(earlier, cells, strict=True)]
            printed.append(row)
        else:
            entries.append((cells, [row]))
    lines = [(f"| {' | '.join(cells)} |", printed) for cells, printed in entries]
    lines.insert(1, ("|" + " --- |" * len(starts), lines[0][1]))
    return lines
