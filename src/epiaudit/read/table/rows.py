"""A table's rows to a model's parameters and starts."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from epiaudit.errors import FormulaError
from epiaudit.formula.spelling import respell, state_name
from epiaudit.model import Cell
from epiaudit.read.document import Document
from epiaudit.read.fields import constant
from epiaudit.read.files import refuse
from epiaudit.read.model_file import FROM_TABLE, FromTable
from epiaudit.read.table.cell import Reading, read_cell
from epiaudit.read.table.columns import Columns, columns_of
from epiaudit.read.table.grid import Stored, grids
from epiaudit.read.table.marks import Marks
from epiaudit.read.table.markup import plain
from epiaudit.read.table.scaling import scaled
from epiaudit.read.table.symbols import Target, read_symbols


@dataclass(frozen=True)
class Names:
    """What the model file says of its names. `used` are all that its formulas hold."""

    states: frozenset[str] = frozenset()
    defined: frozenset[str] = frozenset()
    used: frozenset[str] = frozenset()


@dataclass(frozen=True)
class _Row:
    number: int
    cells: Sequence[str]
    columns: Columns

    def at(self, column: int | None) -> str:
        return "" if column is None or column >= len(self.cells) else self.cells[column]


def _rows_of(frame: Any) -> Iterator[_Row]:
    """Rows above the first heading are a title. A later heading starts another table."""
    blocks: list[Columns] = []
    for number, *cells in frame.itertuples():
        cells = [cell if isinstance(cell, Stored) else cell.strip() for cell in cells]
        found = columns_of(cells)
        is_heading = found and not re.match(r"[^A-Za-z]*\d", cells[found[0].value])
        # A row such as "Parameter k, Fitted" has a heading's words, and other cells besides.
        if is_heading and (not blocks or len(cells[found[0].names[0]].split()) == 1):
            blocks = found
        elif any(cells):
            yield from (_Row(number, cells, columns) for columns in blocks)


@dataclass
class Table:
    """What a table adds to a model file."""

    document: Document
    names: Names
    marks: Marks
    layout: str
    parameters: dict[str, Any] = field(default_factory=dict)
    initial: dict[str, str] = field(default_factory=dict)
    cells: dict[str, Cell] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def note(self, row: _Row, text: str) -> None:
        self.notes.append(f"{Path(self.document.file).name}, row {row.number}: {text}.")

    def add(self, row: _Row) -> None:
        columns = row.columns
        typed, labels = row.at(columns.value), [row.at(k) for k in columns.names if row.at(k)]
        width = max(k for k, title in enumerate(columns.heading) if title) + 1
        if self.layout == "," and any(row.cells[width:]) and typed:
            raise FormulaError("the row has more cells than the heading; quote a decimal comma")
        if not (found := self._symbols(row, labels, typed)):
            return
        targets, words, label = found
        about = row.at(columns.about) or next((text for text in labels if text != label), "")
        kept = [target for target in targets if self._is_wanted(row, target)]
        if not kept:
            return
        marks = Marks() if isinstance(typed, Stored) else self.marks
        reading = read_cell(typed, marks, self.names.used)
        reading = scaled(
            reading, columns.heading[columns.value], row.at(columns.unit), words, about
        )
        reading.doubts += self._doubts_about_the_row(row, typed)
        shares = self._share_out(reading, targets)
        for target in kept:
            self._set(row, target, label, shares[target], about)

    def _symbols(
        self, row: _Row, labels: list[str], typed: str
    ) -> tuple[list[Target], str, str] | None:
        """None for a row that gives no parameter, such as a subheading, a footnote or a total."""
        readable = []
        for label in labels:
            with suppress(FormulaError):
                readable.append((*read_symbols(label, self.names.used), label))
        used = [found for found in readable if found[0][0].name in self.names.used]
        is_total = labels and re.fullmatch(r"(?:grand |sub)?totals?:?|sum", labels[0].lower())
        if used or (readable and not is_total):
            return (used or readable)[0]
        if not is_total and re.search(r"\d", typed):
            if labels and " " not in labels[0]:
                raise FormulaError(f"{labels[0]!r} is not a name")
            self.note(row, f"the row has no symbol, so {typed!r} is left out")
        return None

    def _is_wanted(self, row: _Row, target: Target) -> bool:
        name, names = target.name, self.names
        if name in names.defined:
            self.note(row, f"the model file defines {name}, so the row is left out")
        elif target.is_start and name not in names.states:
            self.note(row, f"{name} is no state, so its start is left out")
        elif name in ("R0", "R_0") and name not in names.used:
            self.note(
                row, f"{name} is derived, so the row is left out; a `value` claim can check it"
            )
        else:
            return True
        return False

    def _doubts_about_the_row(self, row: _Row, typed: str) -> list[str]:
        columns, doubts = row.columns, []
        following = row.at(columns.value + 1)
        if self.layout == "," and typed.isdigit() and re.fullmatch(r"\d+", following):
            doubt = f"{typed} and {following} may be one number that a comma has split"
            if following.startswith("0") and len(following) > 1:
                raise FormulaError(f"{doubt}; quote it")
            doubts += [doubt] * (typed == "0" or len(following) == 3)
        for other in columns.others:
            if re.search(r"\d", row.at(other)) and row.at(other) != typed:
                doubts.append(f"{row.at(other)!r}, under {columns.heading[other]!r}, is not used")
        return doubts

    def _share_out(self, reading: Reading, targets: list[Target]) -> dict[Target, Reading]:
        """Several symbols in a row have a value each, or one between them."""
        if len(targets) == 1 or len(reading.values) < 2:
            return dict.fromkeys(targets, reading)
        if len(reading.values) != len(targets):
            raise FormulaError(
                f"the row has {len(targets)} symbols and {len(reading.values)} values"
            )
        doubts = ["the values are given to the symbols in order"]
        pairs = zip(targets, reading.values, strict=True)
        return {target: Reading([value], None, reading.unit, doubts) for target, value in pairs}

    def _set(self, row: _Row, target: Target, label: str, reading: Reading, about: str) -> None:
        name, values, doubts = target.name, reading.values, list(reading.doubts)
        if name in self.cells:
            raise FormulaError(f"{name!r} is repeated; row {self.cells[name].row} has it too")
        unit = reading.unit
        if target.is_inverse:
            values = [f"1/{v}" if constant(v).digits is not None else f"1/({v})" for v in values]
            unit = unit and f"1/({unit})"
        numbers = [constant(value).exact for value in values]
        if name in self.names.states:
            if len(values) > 1:
                raise FormulaError(f"the start of {name} can be read as {' or '.join(values)}")
            if values:
                self.initial[name] = values[0]
        else:
            given: dict[str, Any] = {"value": values if values[1:] else next(iter(values), None)}
            if any(number < 0 for number in numbers):
                given["range"] = ["-inf", "inf"]
                doubts.append("it is negative, so it is not taken to be positive in theorems")
            is_time = re.fullmatch(r"(?:day|week|month|year|hour)s", unit or "")
            if is_time and re.search(r"\brate\b", about.lower()):
                doubts.append(f"a rate is given in {unit}; if that is its duration, write 1/{name}")
            self.parameters[name] = (
                given | {"about": about or None} | ({"unit": unit} if unit else {})
            )
        typed = row.at(row.columns.value)
        file = Path(self.document.file).name
        self.cells[name] = Cell(
            file, row.number, label, typed, tuple(values), tuple(dict.fromkeys(doubts))
        )


def _read(path: Path, names: Names) -> Table:
    found = [(layout, rows) for layout, frame in grids(path) if (rows := list(_rows_of(frame)))]
    if not found:
        raise refuse(path, 1, "no heading row with the columns 'parameter' and 'value' was found")
    (layout, rows), *others = found
    texts = [row.at(row.columns.value) for row in rows]
    marks = Marks.of((plain(text) for text in texts if not isinstance(text, Stored)), layout == ";")
    table = Table(Document(str(path), {}), names, marks, layout)
    if others and path.suffix.lower().startswith(".xls"):
        unread = ", ".join(name for name, _ in others)
        table.notes.append(f"{path.name}: the sheet {layout} is read, and not {unread}.")
    for row in rows:
        table.document.lines[row.number,] = row.number
        with table.document.at(row.number):
            table.add(row)
    table.document.check()
    return table


def read_table(path: Path) -> dict[str, Any]:
    """The table as the `parameters` of a model file."""
    return _read(path, Names()).parameters


def _names(*models: Mapping[str, Any]) -> Names:
    def section(key: str) -> dict[str, Any]:
        return {k: v for m in models if isinstance(m.get(key), dict) for k, v in m[key].items()}

    states = frozenset(map(state_name, section("equations")))
    formulas = [str(v) for key in ("equations", "define", "initial") for v in section(key).values()]
    used = frozenset(re.findall(r"[A-Za-z_]\w*", respell(re.sub(r"[{}]", "", " ".join(formulas)))))
    own = models[-1].get("define")
    return Names(
        states, frozenset(map(respell, own if isinstance(own, dict) else ())), used | states
    )


def with_table(data: Mapping[str, Any], inherited: Mapping[str, Any], path: Path) -> dict[str, Any]:
    """A model file's data with the table that it names put in. Its own `initial` wins."""
    table = _read(path, _names(inherited, data))
    filled = {**data, "parameters": table.parameters}
    own = data.get("initial") or {}
    if isinstance(own, dict):
        for state in sorted(set(map(state_name, own)) & set(table.initial)):
            cell = table.cells.pop(state)
            table.notes.append(
                f"{cell.file}, row {cell.row}: the model file gives the start of {state}."
            )
            del table.initial[state]
        filled["initial"] = table.initial | own
    return filled | {FROM_TABLE: FromTable(table.cells, tuple(table.notes))}
