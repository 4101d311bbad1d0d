"""A model file's data to a Model."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import sympy as sp
from pydantic import BaseModel, ConfigDict

from epiaudit.errors import DefinitionError, FormulaError
from epiaudit.formula.spelling import respell, state_name
from epiaudit.model import Condition, Model, Parameter, symbol
from epiaudit.read.document import Document, Place
from epiaudit.read.fields import Scope, Text, constant, listed, nearest, one_of

MAX_STATES = 500


class ModelFile(BaseModel):
    """One ODE system, as its paper prints it."""

    model_config = ConfigDict(extra="forbid")

    title: Text | None = None
    extends: Text | None = None
    equations: dict[str, Text]
    define: dict[str, Text] = {}
    parameters: dict[str, Any] = {}
    infected: list[Text] | None = None
    population: list[Text] | None = None
    assume: Text | list[Text] = []
    initial: dict[str, Text] = {}
    disease_free: dict[str, Text] = {}
    new_infections: dict[str, Text] = {}
    notes: list[Text] = []


def extend(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """The base model's data, with only what `changes` lists replaced."""
    merged = {**base, **changes}
    for key, value in changes.items():
        if isinstance(value, dict) and isinstance(base.get(key), dict):
            merged[key] = {state_name(k): v for part in (base[key], value) for k, v in part.items()}
    if isinstance(merged.get("define"), dict) and isinstance(merged.get("parameters"), dict):
        for kept, dropped in (("define", "parameters"), ("parameters", "define")):
            renamed = changes.get(kept) or ()
            merged[dropped] = {k: v for k, v in merged[dropped].items() if k not in renamed}
        for name, new in (changes.get("parameters") or {}).items():
            old = base["parameters"].get(name) if isinstance(base.get("parameters"), dict) else None
            if isinstance(old, dict):
                merged["parameters"][name] = old | (
                    new if isinstance(new, dict) else {"value": new}
                )
    return merged


def _bound(typed: Any, infinite: sp.Expr) -> sp.Expr:
    if typed is None or str(typed).lower().lstrip("+-.") in ("inf", "infinity", "oo", "∞"):
        return infinite
    return constant(typed).exact


def _parameter(name: str, typed: Any) -> Parameter:
    keys = ("value", "range", "about")
    given = typed if isinstance(typed, dict) else {"value": typed}
    for key in given:
        if key not in keys:
            raise FormulaError(f"unknown key {key!r}{nearest(key, keys)}")
    ends = listed(given.get("range", [0, None]))
    if len(ends) != 2:
        raise FormulaError(f"the range of {name} needs two ends, as in [0, 1]")
    low, high = _bound(ends[0], -sp.oo), _bound(ends[1], sp.oo)
    if low >= high:
        raise FormulaError(f"the range of {name} is empty")
    values = tuple(map(constant, listed(given.get("value"))))
    for value in values:
        if not low <= value.exact <= high:
            raise FormulaError(f"{name} = {value.text} is outside its range [{low}, {high}]")
    about = str(given["about"]) if given.get("about") else None
    return Parameter(name, values, low, high, about, "range" in given)


def read_model(name: str, data: Any, document: Document, place: Place = ()) -> Model:
    file = document.validate(ModelFile, data, place)
    if not 0 < len(file.equations) <= MAX_STATES:
        document.complain((*place, "equations"), f"a model needs 1 to {MAX_STATES} equations")
        document.check()
    declared: dict[str, dict[str, str]] = {}
    seen: set[str] = set()
    for section in ("equations", "parameters", "define"):
        declared[section] = {}
        for key in getattr(file, section):
            clean = state_name(key) if section == "equations" else respell(key)
            if not re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]*", clean):
                cause = f"{key!r} is not a name"
                if section == "equations":
                    cause += "; fractional, stochastic and higher-order equations are not supported"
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
            parameters[symbol(clean)] = _parameter(clean, file.parameters[key])
    for section in ("define", "equations", "initial", "disease_free", "new_infections"):
        found[section] = {}
        for key, text in getattr(file, section).items():
            with document.at(*place, section, key), reported_once():
                clean = respell(key) if section == "define" else state_name(key)
                if section == "define" and clean in scope.pending:
                    scope.lookup(clean)
                target = symbol(clean) if section in declared else one_of(clean, states, "state")
                formula = scope.formula(text)
                found[section][target], typed[section, clean] = formula.expr, formula.text
    lists: dict[str, Any] = {}
    for section in ("infected", "population"):
        with document.at(*place, section):
            names = getattr(file, section)
            lists[section] = names and tuple(
                dict.fromkeys(one_of(n, states, "state") for n in names)
            )
    assume: list[Condition] = []
    for i, text in enumerate(listed(file.assume)):
        with document.at(*place, "assume", i), reported_once():
            assume += scope.relation(text).conditions
    document.check()
    return Model(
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
        notes=tuple(file.notes),
    )
