"""Tables, found by their rules or their caption, as Markdown rows."""

import re
from itertools import pairwise

from epiaudit.read.manuscript.lines import ILLEGIBLE
from epiaudit.read.manuscript.pdf.atoms import Rule, box_of
from epiaudit.read.manuscript.pdf.columns import Block
from epiaudit.read.manuscript.pdf.prose import chunks_of, markdown
from epiaudit.read.manuscript.pdf.rows import Row, rows_of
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
        fits = continues and len(column_starts(tables[-1] + rows, CELL_GAP * rows[0].size)) > 1
        has_caption = any(map(_is_caption, rows))
        if is_alike and all(rows_inside) and ((fits and not has_caption) or _is_tabular(rows)):
            if continues:
                tables[-1] += rows
            else:
                tables.append(rows)
            continues = True
        else:
            continues = False
    taken = {row for table in tables for row in table}
    for index, row in enumerate(block.rows):
        if _is_caption(row):
            rows = _rows_under_caption(block.rows[index + 1 :])
            if len(rows) > 2 and not taken.intersection(rows):
                tables.append(rows)
                taken.update(rows)
    return [table for table in tables if len(_starts(table)) > 1]


def _starts(rows: list[Row]) -> list[float]:
    with_cells = [row for row in rows if _has_cells(row)]
    return column_starts(with_cells, CELL_GAP * rows[0].size)


def _is_caption(row: Row) -> bool:
    return bool(re.match(r"(?i)table\d", "".join(atom.text for atom in row.atoms[:6])))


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
    return 3 * sum(map(_has_cells, rows)) >= len(rows) and len(_starts(rows)) > 1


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
    """Each Markdown row with the printed rows that make it; none if it is only a plot's grid."""
    starts = _starts(rows)
    starts[0] = min(box_of(row.atoms)[0] for row in rows)
    # A centred cell on a line of its own may start before the others of its column.
    all_starts = column_starts(rows, CELL_GAP * rows[0].size)
    if len(all_starts) == len(starts):
        starts = all_starts
    lines = []
    for printed in _entries(rows, starts):
        columns = zip(*(_cells(row, starts) for row in printed), strict=True)
        cells = [_joined_text(parts) for parts in columns]
        lines.append((f"| {' | '.join(cells)} |", printed))
    is_drawn_over = 3 * sum(ILLEGIBLE in text for text, _ in lines) > len(lines)
    if is_drawn_over and not any(re.search(r" [A-Za-z]{4,} ", text) for text, _ in lines):
        return []
    lines.insert(1, ("|" + " --- |" * len(starts), lines[0][1]))
    return lines


def _cells(row: Row, starts: list[float]) -> list[str]:
    spans_columns = not _has_cells(row) and row.atoms[0].left < starts[1]
    cells = [row] if spans_columns else cells_of(row, starts)
    # Cells are not always on one baseline, nor in one size.
    texts = [" ".join(markdown(chunks_of(part)) for part in rows_of(cell.atoms)) for cell in cells]
    return texts + [""] * (len(starts) - len(texts))


def _entries(rows: list[Row], starts: list[float]) -> list[list[Row]]:
    leading = [row for row in rows if row.atoms[0].left < starts[1]]
    entries: dict[Row, list[Row]] = {}
    owner = None
    for row in rows:
        # The lines of a cell may be centred on its row, or run on under it.
        level = [other for other in leading if abs(other.baseline - row.baseline) < 0.8 * row.size]
        is_text = all(re.search("[a-z]{3}", cell) for cell in _cells(row, starts) if cell)
        if level:
            owner = min(level, key=lambda other: abs(other.baseline - row.baseline))
        elif owner is None or not is_text:
            owner = row
        entries.setdefault(owner, []).append(row)
    return list(entries.values())


def _joined_text(parts: tuple[str, ...]) -> str:
    text = re.sub(r"(?<=[a-z])-\n(?=[a-z])", "", "\n".join(filter(None, parts))).replace("\n", " ")
    # Long decimals are printed in groups of three digits.
    text = re.sub(r"(?<=\.\d{3}) (?=\d{1,3}\b(?!\.))", "", text)
    return text.replace("|", r"\vert ")
