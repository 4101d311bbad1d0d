"""A model file's data to a Model."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Annotated, Any

import sympy as sp
from pydantic import BaseModel, ConfigDict

from epiaudit.errors import DefinitionError, FormulaError, InputError
from epiaudit.formula.spelling import respell, state_name
from epiaudit.model import Condition, Model, Parameter, symbol
from epiaudit.read.document import Document, Place
from epiaudit.read.fields import OneOrMore, Scope, Text, listed, one_of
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


def _order(typed: str, scope: Scope, parameters: dict[sp.Symbol, Parameter]) -> sp.Expr | None:
    """A parameter that is the order gets the range (0, 1]."""
    order = scope.formula(typed).expr
    given = parameters.get(order)
    values = [value.exact for value in given.values] if given else [order]
    if not all(value.is_number and 0 < value <= 1 for value in values) or (
        given and given.low >= 1
    ):
        raise FormulaError("the order must be a number or a parameter, above 0 and at most 1")
    if given:
        parameters[order] = replace(
            given, low=max(given.low, sp.S.Zero), high=min(given.high, sp.S.One), ranged=True
        )
    return None if order == 1 else order


def read_model(name: str, data: Any, document: Document, place: Place = ()) -> Model:
    data = written_out(data, document, place)
    table = FromTable.of(data)
    file = document.validate(ModelFile, {k: v for k, v in data.items() if k != FROM_TABLE}, place)
    doubtful = table.all_notes()
    if not 0 < len(file.equations) <= MAX_STATES:
        document.complain((*place, "equations"), f"a model needs 1 to {MAX_STATES} equations")
        document.check()
    declared: dict[str, dict[str, str]] = {}
    seen: set[str] = set()
    for section in ("equations", "parameters", "define"):
        declared[section] = {}
        for key in getattr(file, section):
            clean = state_name(key) if section == "equations" else respell(key)
            if not re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]*", clean) or key.endswith("(0)"):
                cause = f"{key!r} is not a name"
                if section == "equations":
                    cause += "; stochastic and higher-order equations are not supported, "
                    cause += "and fractional ones need `order`"
                document.complain((*place, section, key), cause)
            elif clean in seen:
                document.complain((*place, section, key), f"{clean!r} is declared twice")
            else:
                seen.add(clean)
                declared[section][clean] = key
    if len(declared["equations"]) < len(file.equations):
        document.check()  # without that state, every use of it would be an unknown name as well
    scope = Scope(
        {n: symbol(n) for n in (*declared["equations"], *declared["parameters"])},
        {n: file.define[key] for n, key in declared["define"].items()},
        states=declared["equations"],
    )
    states = [symbol(n) for n in declared["equations"]]

    @contextmanager
    def reported_once() -> Iterator[None]:
        """A definition's fault belongs to its own line, not to each line that uses it."""
        try:
            yield
        except DefinitionError as error:
            document.complain((*place, "define", declared["define"][error.name]), str(error))

    parameters, typed = {}, {}
    found: dict[str, dict[sp.Symbol, sp.Expr]] = {}
    for clean, key in declared["parameters"].items():
        with document.at(*place, "parameters", key):
            parameters[symbol(clean)], doubts = read_parameter(clean, file.parameters[key])
            doubtful += doubts
    for section in ("define", "equations", "initial", "disease_free", "new_infections"):
        found[section] = {}
        for key, text in getattr(file, section).items():
            with document.at(*place, section, key), reported_once():
                clean = respell(key) if section == "define" else state_name(key)
                if section == "define" and clean in scope.pending:
                    scope.lookup(clean)
                target = symbol(clean) if section in declared else one_of(clean, states, "state")
                if target in found[section] and section not in declared:
                    raise FormulaError(f"{clean!r} is given twice")
                formula = scope.formula(text)
                found[section][target], typed[section, clean] = formula.expr, formula.text
    if isinstance(file.parameters.get("range"), list) and not any(
        "range" in t for t in typed.values()
    ):
        document.complain((*place, "parameters", "range"), "indent `range` under its parameter")
    lists: dict[str, Any] = {}
    for section in ("infected", "population"):
        with document.at(*place, section):
            names = [n for text in getattr(file, section) or () for n in re.split(r"\s*,\s*", text)]
            lists[section] = names and tuple(
                dict.fromkeys(one_of(n, states, "state") for n in names)
            )
    places = {}
    for key, text in file.where.items():
        with document.at(*place, "where", key):
            places[one_of(state_name(key), states, "state").name] = text
    assume: list[Condition] = []
    for i, text in enumerate(listed(file.assume)):
        with document.at(*place, "assume", i), reported_once():
            assume += scope.relation(text).conditions
    order = None
    with document.at(*place, "order"), reported_once():
        order = _order(file.order, scope, parameters) if file.order is not None else None
    document.check()
    model = Model(
        name,
        found["equations"],
        parameters,
        title=file.title,
        definitions=found["define"],
        typed_equations={n: t for (s, n), t in typed.items() if s == "equations"},
        typed_definitions={n: t for (s, n), t in typed.items() if s == "define"},
        infected=lists["infected"] or None,
        population=lists["population"] or None,
        assume=tuple(assume),
        initial=found["initial"],
        disease_free=found["disease_free"],
        new_infections=found["new_infections"],
        extends=file.extends,
        notes=(*file.notes, *doubtful),
        doubtful_values=tuple(doubtful),
        doubts=tuple(file.doubts),
        cells=table.cells,
        places=places,
        groups={index: tuple(labels) for index, labels in file.groups.items()},
        order=order,
    )
    invariants = {}
    for key, stated in file.invariants.items():
        with document.at(*place, "invariants", key):
            invariants[key] = read_invariant(key, stated, model)
    document.check()
    return replace(model, invariants=invariants)
