"""A table's rows to a model's parameters and starts."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from epiaudit.errors import FormulaError
from epiaudit.formula.spelling import respell, state_name
from epiaudit.read.document import Document
from epiaudit.read.fields import constant
from epiaudit.read.files import refuse
from epiaudit.read.model_file import FROM_TABLE, FromTable
from epiaudit.read.table.cell import Reading, read_cell
from epiaudit.read.table.grid import Stored, grids
from epiaudit.read.table.layout import Row, lay_out, starts_with_a_number
from epiaudit.read.table.marks import Marks
from epiaudit.read.table.markup import plain
from epiaudit.read.table.scale import split_scale
from epiaudit.read.table.scaling import scaled
from epiaudit.read.table.symbols import Target, read_symbols
from epiaudit.results import Cell


@dataclass(frozen=True)
class Names:
    """What the model file says of its names. `used` are all that its formulas hold."""

    states: frozenset[str] = frozenset()
    defined: frozenset[str] = frozenset()
    used: frozenset[str] = frozenset()


@dataclass
class Table:
    """What a table adds to a model file."""

    document: Document
    names: Names
    marks: Marks
    is_comma_separated: bool
    parameters: dict[str, Any] = field(default_factory=dict)
    initial: dict[str, str] = field(default_factory=dict)
    cells: dict[str, Cell] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def note(self, row: Row, text: str) -> None:
        self.notes.append(f"{Path(self.document.file).name}, row {row.number}: {text}.")

    def add(self, row: Row) -> None:
        columns = row.columns
        typed, labels = row.at(columns.value), [row.at(k) for k in columns.names if row.at(k)]
        width = max(k for k, title in enumerate(columns.heading) if title) + 1
        if self.is_comma_separated and any(row.cells[width:]) and typed:
            raise FormulaError("the row has more cells than the heading; quote a decimal comma")
        if not (found := self._symbols(row, labels, typed)):
            return
        targets, words, label = found
        descriptions = [
            text for text in (row.at(columns.about), *labels) if text not in ("", label)
        ]
        about = next(iter(descriptions), "")
        kept = [target for target in targets if self._is_wanted(row, target)]
        if not kept:
            return
        marks = Marks() if isinstance(typed, Stored) else self.marks
        reading = read_cell(typed, marks, self.names.used)
        reading = scaled(
            reading, columns.heading[columns.value], row.at(columns.unit), words, descriptions
        )
        reading.doubts += self._doubts_about_the_row(row, reading)
        shares = self._share_out(reading, targets, typed)
        for target in kept:
            self._set(row, target, label, shares[target], about)

    def _symbols(
        self, row: Row, labels: list[str], typed: str
    ) -> tuple[list[Target], str, str] | None:
        """None for a row that gives no parameter, such as a subheading, a footnote or a total."""
        readable = []
        for label in labels:
            with suppress(FormulaError):
                readable.append((*read_symbols(label, self.names.used), label))
        used = [found for found in readable if found[0][0].name in self.names.used]
        is_total = labels and re.fullmatch(
            r"(?:[Gg]rand |[Ss]ub)?(?:T|(?<=.)t)(?:otals?|OTALS?):?|Sum|SUM", labels[0]
        )
        is_heading = readable and not typed and readable[0][1]  # such as "Probabilities (%)"
        if used or (readable and not is_total and not is_heading):
            return (used or readable)[0]
        if not is_total and re.search(r"\d", typed):
            if labels and " " not in labels[0].replace(" (", "("):
                raise FormulaError(f"{labels[0]!r} is not a name")
            self.note(row, f"the row has no symbol, so {typed!r} is left out")
        elif not is_total and (scale := split_scale(plain(" ".join(row.cells)))[0]):
            self.note(row, f"{scale.words!r} is not applied to any other row")
        return None

    def _is_wanted(self, row: Row, target: Target) -> bool:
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

    def _doubts_about_the_row(self, row: Row, reading: Reading) -> list[str]:
        columns, doubts = row.columns, []
        typed, following = row.at(columns.value), row.at(columns.value + 1)
        if (
            self.is_comma_separated
            and re.fullmatch(r"[^.]*\d", typed)
            and re.match(r"\d+(?![\d.])", following)
        ):
            doubt = f"{typed} and {following} may be one number that a comma has split"
            if re.match(r"0\d", following):
                raise FormulaError(f"{doubt}; quote it")
            doubts.append(doubt)
        # A stray delimiter moves the value into a later column.
        beside = (
            () if reading.values or reading.doubts else range(columns.value + 1, len(row.cells))
        )
        for other in dict.fromkeys([*columns.others, *beside[:2]]):
            if starts_with_a_number(text := row.at(other)) and text != typed:
                doubts.append(
                    f"{text!r}, under {columns.heading[other] or 'no heading'!r}, is not used"
                )
        return doubts

    def _share_out(
        self, reading: Reading, targets: list[Target], typed: str
    ) -> dict[Target, Reading]:
        """Several symbols in a row have a value each, or one between them."""
        if len(targets) == 1 or not reading.values:
            return dict.fromkeys(targets, reading)
        if len(reading.values) == 1 or not re.search("[,;\n]|<br", typed):
            doubts = [*reading.doubts, "each of the symbols gets the one value"]
            return dict.fromkeys(targets, replace(reading, doubts=doubts))
        if len(reading.values) != len(targets):
            raise FormulaError(
                f"the row has {len(targets)} symbols and {len(reading.values)} values"
            )
        doubts = ["the values are given to the symbols in order"]
        pairs = zip(targets, reading.values, strict=True)
        return {target: Reading([value], None, reading.unit, doubts) for target, value in pairs}

    def add_likely_starts(self) -> None:
        """S0 is the start of S, if no formula has another use for it."""
        for state in sorted(self.names.states - {*self.cells, "R"}):
            for name in {f"{state}0", f"{state}_0"} & set(self.parameters) - self.names.used:
                if len((cell := self.cells[name]).taken) == 1:
                    self.initial[state] = cell.taken[0]
                    self.cells[state] = replace(
                        cell, doubts=(f"it is taken for the start of {state}",)
                    )

    def _set(self, row: Row, target: Target, label: str, reading: Reading, about: str) -> None:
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
    laid = ((name, lay_out(frame, names.used)) for name, frame in grids(path))
    found = [(name, layout) for name, layout in laid if layout.rows]
    if not found:
        raise refuse(path, 1, "no heading row with the columns 'parameter' and 'value' was found")
    is_workbook = path.suffix.lower().startswith(".xls")
    # A grid's name is its sheet's or, in a text file, the delimiter that split it.
    name, layout = found[0] if is_workbook else max(found, key=lambda each: each[1].numbers)
    texts = [row.at(row.columns.value) for row in layout.rows]
    marks = Marks.of((plain(text) for text in texts if not isinstance(text, Stored)), name == ";")
    table = Table(Document(str(path), {}), names, marks, is_comma_separated=name == ",")
    if is_workbook and (unread := ", ".join(other for other, _ in found[1:])):
        table.notes.append(f"{path.name}: the sheet {name} is read, and not {unread}.")
    for number in layout.unread:
        table.notes.append(
            f"{path.name}, row {number}: this table has no column of values, and is left out."
        )
    for row in layout.rows:
        table.document.lines[row.number,] = row.number
        with table.document.at(row.number):
            table.add(row)
    table.document.check()
    table.add_likely_starts()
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
