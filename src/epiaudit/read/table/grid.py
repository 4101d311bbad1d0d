"""A table's file as a frame of text. Its index is the row's number, as a spreadsheet shows it."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from epiaudit.read.files import read_text, refuse

if TYPE_CHECKING:
    import pandas as pd

MAX_COLUMNS = 200
MAX_ROWS = 10_000
DELIMITERS = "\t;,|&"


class Stored(str):
    """A number that the workbook holds as one, so that its point is a decimal point."""


def _split(path: Path, text: str, delimiter: str) -> "pd.DataFrame":
    import pandas as pd

    if delimiter == "&":
        text = re.sub(
            r"(?m)\\\\.*$|\\(?:hline|toprule|midrule|bottomrule|(?:begin|end)\{.*)", "", text
        )
    width = 1 + max(line.count(delimiter) for line in text.splitlines())
    if width > MAX_COLUMNS or text.count("\n") > MAX_ROWS:
        raise refuse(path, None, f"a table may have {MAX_ROWS} rows and {MAX_COLUMNS} columns")
    try:
        frame = pd.read_csv(
            io.StringIO(text),
            sep=delimiter,
            header=None,
            names=range(2 * width),  # a row may run over several lines
            index_col=False,
            dtype=str,
            keep_default_na=False,
            skip_blank_lines=False,
            skipinitialspace=True,
            # Text that was pasted with tabs is not quoted, and may hold a stray quote.
            quoting=csv.QUOTE_NONE if text.count('"') % 2 else csv.QUOTE_MINIMAL,
        )
    except pd.errors.ParserError as error:
        raise refuse(path, None, f"cannot split the table: {error}") from None
    frame.index += 1
    return frame.fillna("")


def grids(path: Path) -> Iterator[tuple[str, "pd.DataFrame"]]:
    """A workbook's sheets by name, or a text file as each delimiter in it would split it."""
    suffix = path.suffix.lower()
    if suffix in (".xlsx", ".xlsm"):
        from epiaudit.read.table.workbook import sheets

        yield from sheets(path)
    elif suffix in (".csv", ".tsv", ".txt", ".md"):
        text = read_text(path)
        for delimiter in DELIMITERS:
            if delimiter in text:
                yield delimiter, _split(path, text, delimiter)
    else:
        raise refuse(path, None, "a table is a CSV, TSV, Markdown or xlsx file; save it as one")
