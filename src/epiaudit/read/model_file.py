"""A model file's data to a Model."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Annotated, Any

import sympy as sp
from pydantic import BaseModel, ConfigDict

from epiaudit.errors import DefinitionError, FormulaError, InputError
from epiaudit.formula.spelling import respell, state_name
from epiaudit.model import Condition, Model, Parameter, StatedInvariant, symbol
from epiaudit.read.document import Document, Place
from epiaudit.read.fields import Formula, OneOrMore, Scope, Text, listed, one_of
from epiaudit.read.groups import with_groups_written_out
from epiaudit.read.invariants import read_invariant
from epiaudit.read.parameter import overridden, read_parameter
from epiaudit.results import Cell

MAX_STATES = 500
FROM_TABLE = "from a table"


@dataclass(frozen=True)
class FromTable:
    """Under the key FROM_TABLE, the rows that a model's values came from, and notes on the others."""

    cells: Mapping[str, Cell] = field(default_factory=dict)
    notes: tuple[str, ...] = ()

    @classmethod
    def of(cls, data: Mapping[str, Any]) -> "FromTable":
        found = data.get(FROM_TABLE)
        return found if isinstance(found, cls) else cls()

    def all_notes(self) -> list[str]:
        doubts = (
            f"{cell.file}, row {cell.row}, {cell.symbol} = {cell.typed}: {doubt}."
            for cell in self.cells.values()
            for doubt in cell.doubts
        )
        return [*dict.fromkeys(doubts), *self.notes]


class ModelFile(BaseModel):
    """One ODE system, as its paper prints it."""

    model_config = ConfigDict(extra="forbid")

    title: Text | None = None
    extends: Text | None = None
    groups: dict[str, list[Text]] = {}
    order: Text | None = None
    equations: dict[str, Text]
    define: dict[str, Text] = {}
    parameters: dict[str, Any] = {}
    infected: Annotated[list[Text], OneOrMore] | None = None
    population: Annotated[list[Text], OneOrMore] | None = None
    assume: Text | list[Text] = []
    initial: dict[str, Text] = {}
    disease_free: dict[str, Text] = {}
    new_infections: dict[str, Text] = {}
    where: dict[str, Text] = {}
    invariants: dict[str, Any] = {}
    notes: Annotated[list[Text], OneOrMore] = []
    doubts: Annotated[list[Text], OneOrMore] = []


def extend(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """The base model's data, with only what `changes` lists replaced."""
    merged = {**base, **changes}
    for key in changes:
        if isinstance(changes[key], dict) and isinstance(base.get(key), dict):
            merged[key] = _section(base, key) | _section(changes, key)
    inherited = _section(base, "parameters")
    for name, given in _section(changes, "parameters").items():
        if name in inherited:
            merged["parameters"][name] = overridden(inherited[name], given)
    # A parameter may become a definition, and a definition a parameter.
    for old, new in (("parameters", "define"), ("define", "parameters")):
        moved = set(_section(changes, new)) - set(_section(changes, old))
        if isinstance(merged.get(old), dict):
            merged[old] = {k: v for k, v in merged[old].items() if state_name(k) not in moved}
    return merged | {FROM_TABLE: _rows_kept(base, changes)}


def _section(data: Mapping[str, Any], key: str) -> dict[str, Any]:
    """With each name in one spelling, so that β replaces beta. Empty unless it is a mapping."""
    if not isinstance(data.get(key), dict):
        return {}
    spelt = str if key == "invariants" else state_name
    return {spelt(name): entry for name, entry in data[key].items()}


def _rows_kept(base: Mapping[str, Any], changes: Mapping[str, Any]) -> FromTable:
    """A row of the base's table no longer speaks for a value that was replaced."""
    old, new = FromTable.of(base), FromTable.of(changes)
    replaced = {
        name
        for key in ("parameters", "initial", "define")
        for name, given in _section(changes, key).items()
        if not isinstance(given, dict) or "value" in given
    }
    kept = {name: cell for name, cell in old.cells.items() if name not in replaced}
    return FromTable({**kept, **new.cells}, old.notes + new.notes)


def written_out(data: Mapping[str, Any], document: Document, place: Place) -> dict[str, Any]:
    with document.at(*place, "groups"):
        return with_groups_written_out(data)
    raise InputError(document.problems)


class _Reader:
    """Reads one section at a time. A fault goes to the document, and the reading goes on."""

    def __init__(self, file: ModelFile, document: Document, place: Place) -> None:
        self.file, self.document, self.place = file, document, place
        # For each section that declares names: the plain spelling of each, and its key as typed.
        self.declared: dict[str, dict[str, str]] = {}
        for section in ("equations", "parameters", "define"):
            self._declare(section)
        if len(self.declared["equations"]) < len(file.equations):
            document.check()  # without that state, every use of it would be an unknown name as well
        self.states = [symbol(name) for name in self.declared["equations"]]
        self.scope = Scope(
            {n: symbol(n) for n in (*self.declared["equations"], *self.declared["parameters"])},
            {n: file.define[key] for n, key in self.declared["define"].items()},
            states=self.declared["equations"],
        )

    def _complain(self, section: str, key: str, cause: str) -> None:
        self.document.complain((*self.place, section, key), cause)

    @contextmanager
    def at(self, *place: str | int) -> Iterator[None]:
        """A definition's fault belongs to its own line, not to each line that uses it."""
        with self.document.at(*self.place, *place):
            try:
                yield
            except DefinitionError as error:
                self._complain("define", self.declared["define"][error.name], str(error))

    def _declare(self, section: str) -> None:
        self.declared[section] = {}
        for key in getattr(self.file, section):
            name = state_name(key) if section == "equations" else respell(key)
            if not re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]*", name) or key.endswith("(0)"):
                cause = f"{key!r} is not a name"
                if section == "equations":
                    cause += "; stochastic and higher-order equations are not supported, "
                    cause += "and fractional ones need `order`"
                self._complain(section, key, cause)
            elif any(name in names for names in self.declared.values()):
                self._complain(section, key, f"{name!r} is declared twice")
            else:
                self.declared[section][name] = key

    def parameters(self) -> tuple[dict[sp.Symbol, Parameter], list[str]]:
        """With notes on the values that are in doubt."""
        parameters, notes = {}, []
        for name, key in self.declared["parameters"].items():
            with self.at("parameters", key):
                parameters[symbol(name)], doubts = read_parameter(name, self.file.parameters[key])
                notes += doubts
        return parameters, notes

    def definitions(self) -> dict[sp.Symbol, Formula]:
        found = {}
        for key, text in self.file.define.items():
            with self.at("define", key):
                name = respell(key)
                if name in self.scope.pending:
                    self.scope.lookup(name)  # finds a circle or too large an expansion
                found[symbol(name)] = self.scope.formula(text)
        return found

    def by_state(self, section: str) -> dict[sp.Symbol, Formula]:
        found: dict[sp.Symbol, Formula] = {}
        for key, text in getattr(self.file, section).items():
            with self.at(section, key):
                state = one_of(state_name(key), self.states, "state")
                if state in found:
                    raise FormulaError(f"{state.name!r} is given twice")
                found[state] = self.scope.formula(text)
        return found

    def refuse_stray_range(self, formulas: Iterable[Formula]) -> None:
        """Without its indent, a parameter's `range` would pass for a parameter with two readings."""
        is_used = any("range" in formula.text for formula in formulas)
        if isinstance(self.file.parameters.get("range"), list) and not is_used:
            self._complain("parameters", "range", "indent `range` under its parameter")

    def listed_states(self, section: str) -> tuple[sp.Symbol, ...] | None:
        texts = getattr(self.file, section) or ()
        names = [name for text in texts for name in re.split(r"\s*,\s*", text)]
        with self.at(section):
            states = [one_of(name, self.states, "state") for name in names]
            return tuple(dict.fromkeys(states)) or None
        return None

    def places(self) -> dict[str, str]:
        places = {}
        for key, text in self.file.where.items():
            with self.at("where", key):
                places[one_of(state_name(key), self.states, "state").name] = text
        return places

    def assumptions(self) -> tuple[Condition, ...]:
        conditions: list[Condition] = []
        for index, text in enumerate(listed(self.file.assume)):
            with self.at("assume", index):
                conditions += self.scope.relation(text).conditions
        return tuple(conditions)

    def order(self, parameters: dict[sp.Symbol, Parameter]) -> sp.Expr | None:
        """None for an ordinary system. A parameter that is the order gets the range (0, 1]."""
        if self.file.order is None:
            return None
        with self.at("order"):
            order = self.scope.formula(self.file.order).expr
            given = parameters.get(order)
            values = [value.exact for value in given.values] if given else [order]
            is_within = all(value.is_number and 0 < value <= 1 for value in values)
            if not is_within or (given and given.low >= 1):
                raise FormulaError(
                    "the order must be a number or a parameter, above 0 and at most 1"
                )
            if given:
                low, high = max(given.low, sp.S.Zero), min(given.high, sp.S.One)
                parameters[order] = replace(given, low=low, high=high, ranged=True)
            return None if order == 1 else order
        return None

    def invariants(self, model: Model) -> dict[str, StatedInvariant]:
        invariants = {}
        for key, stated in self.file.invariants.items():
            with self.at("invariants", key):
                invariants[key] = read_invariant(key, stated, model)
        return invariants


def _expressions(formulas: Mapping[sp.Symbol, Formula]) -> dict[sp.Symbol, sp.Expr]:
    return {name: formula.expr for name, formula in formulas.items()}


def _texts(formulas: Mapping[sp.Symbol, Formula]) -> dict[str, str]:
    return {name.name: formula.text for name, formula in formulas.items()}


def read_model(name: str, data: Any, document: Document, place: Place = ()) -> Model:
    data = written_out(data, document, place)
    table = FromTable.of(data)
    file = document.validate(ModelFile, {k: v for k, v in data.items() if k != FROM_TABLE}, place)
    if not 0 < len(file.equations) <= MAX_STATES:
        document.complain((*place, "equations"), f"a model needs 1 to {MAX_STATES} equations")
        document.check()
    reader = _Reader(file, document, place)
    parameters, doubts = reader.parameters()
    doubtful = (*table.all_notes(), *doubts)
    definitions = reader.definitions()
    equations = reader.by_state("equations")
    initial = reader.by_state("initial")
    disease_free = reader.by_state("disease_free")
    new_infections = reader.by_state("new_infections")
    sections = (definitions, equations, initial, disease_free, new_infections)
    reader.refuse_stray_range(formula for section in sections for formula in section.values())
    infected, population = reader.listed_states("infected"), reader.listed_states("population")
    places, assume, order = reader.places(), reader.assumptions(), reader.order(parameters)
    document.check()
    model = Model(
        name,
        _expressions(equations),
        parameters,
        title=file.title,
        definitions=_expressions(definitions),
        typed_equations=_texts(equations),
        typed_definitions=_texts(definitions),
        infected=infected,
        population=population,
        assume=assume,
        initial=_expressions(initial),
        disease_free=_expressions(disease_free),
        new_infections=_expressions(new_infections),
        extends=file.extends,
        notes=(*file.notes, *doubtful),
        doubtful_values=doubtful,
        doubts=tuple(file.doubts),
        cells=table.cells,
        places=places,
        groups={index: tuple(labels) for index, labels in file.groups.items()},
        order=order,
    )
    invariants = reader.invariants(model)
    document.check()
    return replace(model, invariants=invariants)
