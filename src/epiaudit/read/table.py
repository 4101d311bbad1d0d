"""A parameter table from a CSV or TSV file, as spreadsheets save it."""

import csv
import re
from pathlib import Path
from typing import Any

from epiaudit.formula.spelling import respell
from epiaudit.read.document import Document, read_text, refuse
from epiaudit.read.fields import constant

_HEADINGS = {
    "name": ("symbol", "parameter", "parameters", "name"),
    "value": ("value", "values", "estimate", "baseline"),
    "about": ("about", "description", "definition", "meaning"),
}


def _columns(cells: list[str]) -> dict[str, int]:
    words = [re.sub(r"\s*\(.*", "", cell).lower() for cell in cells]
    places = {
        key: [words.index(w) for w in options if w in words] for key, options in _HEADINGS.items()
    }
    return {key: found[0] for key, found in places.items() if found}


def read_table(path: Path) -> dict[str, Any]:
    """Rows above the heading row are a title. An empty value is one that the paper does not print."""
    lines = read_text(path).splitlines(keepends=True)
    for delimiter in "\t;,":
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
        try:
            rows = [(reader.line_num, [cell.strip() for cell in row]) for row in reader]
        except csv.Error as error:
            raise refuse(path, reader.line_num, str(error)) from None
        start = next(
            (i for i, (_, row) in enumerate(rows) if {"name", "value"} <= set(_columns(row))), None
        )
        if start is not None:
            break
    else:
        raise refuse(path, 1, "no heading row with the columns 'parameter' and 'value' was found")
    heading, document = rows[start][1], Document(str(path), {})
    columns = _columns(heading)
    for line, row in rows[start + 1 :]:
        cells = {key: row[k] if k < len(row) else "" for key, k in columns.items()}
        name, value = respell(cells["name"]), cells["value"]
        document.lines[line,] = line
        if not any(row):
            continue
        if any(row[len(heading) :]):
            document.complain(
                (line,), "the row has more cells than the heading; quote a decimal comma"
            )
        elif not name.isidentifier() or name in document.data:
            document.complain((line,), f"{name!r} is not a name, or is repeated")
        elif re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", value) and delimiter != ";":
            document.complain(
                (line,),
                f"{value} may be a decimal or thousands; write it with a point or without the comma",
            )
        else:
            number = re.sub(r"^([^.,]*\d),(\d[^.,]*)$", r"\1.\2", value)
            if number:
                with document.at(line):
                    constant(number)
            document.data[name] = {"value": number or None, "about": cells.get("about")}
    document.check()
    return dict(document.data)
