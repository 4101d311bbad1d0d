"""A table's file as a frame of text. Its index is the row's number, as a spreadsheet shows it."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, cast

from epiaudit.errors import InputError
from epiaudit.read.files import read_text, refuse
from epiaudit.read.table import tabular

if TYPE_CHECKING:
    import pandas as pd

MAX_COLUMNS = 200
MAX_ROWS = 10_000
DELIMITERS = "\t|;,&"


class Stored(str):
    """A number that the workbook holds as one, so that its point is a decimal point."""


def too_large(path: Path, part: str = "") -> InputError:
    cause = f"a table may have {MAX_ROWS} rows and {MAX_COLUMNS} columns"
    return refuse(path, None, f"{cause}, and {part} has more" if part else cause)


def _split(path: Path, text: str, delimiter: str) -> "pd.DataFrame":
    import pandas as pd

    width = 1 + max(line.count(delimiter) for line in text.splitlines())
    if width > MAX_COLUMNS or text.count("\n") > MAX_ROWS:
        raise too_large(path)
    read = partial(
        pd.read_csv,
        sep=delimiter,
        header=None,
        names=range(2 * width),  # a row may run over several lines
        index_col=False,
        dtype=str,
        keep_default_na=False,
        skip_blank_lines=False,
        skipinitialspace=True,
    )
    # Pasted text is not quoted, and may hold a ditto mark or a stray quote.
    has_ditto = delimiter != "," and re.search(rf'(?m)[{delimiter}] ?" ?(?:[{delimiter}]|$)', text)
    for quoting in (csv.QUOTE_NONE,) if has_ditto else (csv.QUOTE_MINIMAL, csv.QUOTE_NONE):
        with suppress(pd.errors.ParserError):
            frame = cast("pd.DataFrame", read(io.StringIO(text), quoting=quoting)).fillna("")
            frame.index += 1
            return frame
    return pd.DataFrame()


def _tabular(path: Path, text: str) -> "pd.DataFrame":
    import pandas as pd

    rows: list[tuple[int, list[str]]] = []
    for line, row in tabular.rows(text):
        is_full = len(rows) == MAX_ROWS
        if any(row if is_full else row[MAX_COLUMNS:]):
            raise too_large(path)
        if not is_full:
            rows.append((line, row))
    width = min(max(len(row) for _, row in rows), MAX_COLUMNS) if rows else 0
    cells = [(row + [""] * width)[:width] for _, row in rows]
    return pd.DataFrame(cells, index=[line for line, _ in rows], dtype=object)


def grids(path: Path) -> Iterator[tuple[str, "pd.DataFrame"]]:
    """A workbook's sheets by name, or a text file as each delimiter in it would split it."""
    suffix = path.suffix.lower()
    if suffix in (".xlsx", ".xlsm"):
        from epiaudit.read.table.workbook import sheets

        yield from sheets(path)
    elif suffix in (".csv", ".tsv", ".txt", ".md", ".tex"):
        text = read_text(path)
        if is_latex := tabular.is_tabular(text):
            yield "&", _tabular(path, text)
        for delimiter in DELIMITERS:
            if delimiter in text and not (is_latex and delimiter == "&"):
                yield delimiter, _split(path, text, delimiter)
    else:
        raise refuse(
            path, None, "a table is a CSV, TSV, Markdown, LaTeX or xlsx file; save it as one"
        )
