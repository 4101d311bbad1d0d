"""The field types of model and checks files. They parse formulas and resolve names as they load."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from difflib import get_close_matches
from itertools import pairwise
from typing import Annotated, Any, Literal

import sympy as sp
from pydantic import BeforeValidator, PlainValidator, ValidationInfo

from epiaudit.errors import DefinitionError, FormulaError
from epiaudit.formula.build import build
from epiaudit.formula.latex import latex_to_plain, looks_like_latex
from epiaudit.formula.numerals import mend_numbers, refuse_annotated_number
from epiaudit.formula.parse import parse
from epiaudit.formula.special import R0, dfe, star, start
from epiaudit.formula.spelling import respell
from epiaudit.formula.tree import Node
from epiaudit.model import TIME, Condition, Model, Value, symbol

MAX_EXPANDED = 200_000


def nearest(name: str, names: Iterable[str]) -> str:
    options = {n.lower(): n for n in names}
    close = get_close_matches(name.lower(), list(options), 1, 0.6)
    return f"; did you mean {options[close[0]]!r}?" if close else ""


def unknown_key(key: str, keys: Iterable[str]) -> str:
    return f"unknown key {key!r}{nearest(key, keys)}"


def refuse_unknown_keys(given: Iterable[str], keys: Collection[str]) -> None:
    for key in given:
        if key not in keys:
            raise FormulaError(unknown_key(key, keys))


@dataclass(eq=False)
class Scope:
    """What names mean. `pending` are definitions, expanded when they are first used."""

    known: dict[str, sp.Expr] = field(default_factory=dict)
    pending: Mapping[str, Any] = field(default_factory=dict)
    model: Model | None = None
    states: Collection[str] = ()
    _open: list[str] = field(default_factory=list)
    _expanded: dict[str, tuple[sp.Expr, int]] = field(default_factory=dict)

    def lookup(self, name: str) -> sp.Expr:
        if name in self.pending:
            if name in self._open:
                raise FormulaError(f"circular definition: {' -> '.join([*self._open, name])}")
            if name not in self._expanded:
                self._open.append(name)
                try:
                    formula = self.formula(self.pending[name])
                except DefinitionError:
                    raise
                except FormulaError as error:
                    raise DefinitionError(name, str(error)) from None
                finally:
                    self._open.pop()
                size = sum(self._expanded.get(n.text, (0, 1))[1] for n in formula.tree.walk())
                if size > MAX_EXPANDED:
                    raise FormulaError(f"{name} expands to more than {MAX_EXPANDED} terms")
                self._expanded[name] = formula.expr, size
            return self._expanded[name][0]
        if name in self.known:
            return self.known[name]
        if name == "t":
            return TIME
        if re.fullmatch(r"d[WB](_?[\dt]+)?", name):
            raise FormulaError(f"unknown name {name!r}; stochastic equations are not supported")
        raise FormulaError(f"unknown name {name!r}{nearest(name, [*self.known, *self.pending])}")

    def _without_times(self, text: str) -> str:
        """S(t) is S. Before (t - 1) a capital is delayed, and a small letter is a factor."""
        for name in map(str, self.model.states if self.model else self.known):
            text = re.sub(rf"\b{name}\(t\)", name, text)
            if name[0].isupper() and re.search(rf"\b{name}\(t\s*-", text):
                raise FormulaError("delay equations are not supported")
        return text

    def _parse(self, typed: Any) -> tuple[str, Node]:
        if isinstance(typed, bool) or not isinstance(typed, str | int | float):
            raise FormulaError("expected a formula")
        text = str(typed)
        refuse_annotated_number(text)
        text = mend_numbers(text)
        if looks_like_latex(text):
            states = [s.name for s in self.model.states] if self.model else self.states
            text = latex_to_plain(text, {*self.known, *self.pending}, states)
        text = respell(text)
        if "(t" in text:
            text = self._without_times(text)
        return text, parse(text)

    def formula(self, typed: Any) -> "Formula":
        text, tree = self._parse(typed)
        expr = build(tree, self.lookup, self.model is not None)
        bare = tree.args[0] if tree.op == "neg" else tree
        digits = Decimal("-" * (tree.op == "neg") + bare.text) if bare.op == "number" else None
        return Formula(text, tree, expr, digits, self)

    def relation(self, typed: Any) -> "Relation":
        text, tree = self._parse(typed)
        node = tree
        nodes: list[Node] = []
        ops: list[Any] = []
        while node.op == "compare":
            ops.insert(0, node.text)
            nodes.insert(0, node.args[1])
            node = node.args[0]
        if not ops:
            raise FormulaError(f"expected one of = < <= > >= in {text[:60]!r}")
        sides = tuple(self.formula(text[slice(*n.span)]) for n in (node, *nodes))
        conditions = tuple(
            Condition(a.expr, op, b.expr, f"{a.text} {op} {b.text}", (a, b))
            for (a, b), op in zip(pairwise(sides), ops, strict=True)
        )
        return Relation(text, tree, conditions, sides)

    def conditions(self, typed: Any) -> tuple[Condition, ...]:
        """Those of any number of relations, or of none."""
        return tuple(c for item in listed(typed) for c in self.relation(item).conditions)

    def relations(self, typed: Any) -> "Relation":
        """One relation, or several that hold together."""
        found = [self.relation(item) for item in listed(typed)]
        if not found:
            raise FormulaError("expected a relation")
        conditions = tuple(c for relation in found for c in relation.conditions)
        sides = tuple(side for relation in found for side in relation.sides)
        return Relation(", ".join(r.text for r in found), found[0].tree, conditions, sides)


@dataclass(frozen=True, eq=False)
class Formula:
    """`expr` has definitions expanded. `digits` is set when the text is a plain number."""

    text: str
    tree: Node
    expr: sp.Expr
    digits: Decimal | None
    scope: Scope

    def with_text(self, text: str) -> "Formula":
        return self.scope.formula(text)


@dataclass(frozen=True, eq=False)
class Relation:
    text: str
    tree: Node
    conditions: tuple[Condition, ...]
    sides: tuple[Formula, ...]


def names_in_claims(model: Model) -> dict[str, sp.Expr]:
    """What a statement about the model may use. The model's own names win."""
    known = {"R0": R0, "R_0": R0}
    known |= {mark(s).name: mark(s) for s in model.states for mark in (star, dfe, start)}
    starts = {s: start(s) for s in model.states}
    known |= {f"{name}_start": value.xreplace(starts) for name, value in model.definitions.items()}
    known |= {s.name: s for s in (*model.states, *model.parameters)}
    return known | {s.name: expr for s, expr in model.definitions.items()}


def constant(typed: Any) -> Value:
    formula = Scope().formula(typed)
    if not (formula.expr.is_number and formula.expr.is_real):
        raise FormulaError(f"{formula.text!r} is not a real constant")
    return Value(formula.text, formula.expr, formula.digits)


def listed(typed: Any) -> list[Any]:
    return [] if typed is None else list(typed) if isinstance(typed, list | tuple) else [typed]


def _scope(info: ValidationInfo) -> Scope:
    assert isinstance(info.context, Scope)
    return info.context


def model_of(info: ValidationInfo) -> Model:
    model = _scope(info).model
    assert model is not None
    return model


def one_of(typed: Any, names: Iterable[sp.Symbol], what: str) -> sp.Symbol:
    name, options = respell(str(typed)), [s.name for s in names]
    if name not in options:
        raise FormulaError(f"{name!r} is not a {what}{nearest(name, options)}")
    return symbol(name)


def _overrides(typed: Any, info: ValidationInfo) -> dict[sp.Symbol, tuple[Value, ...]]:
    if not isinstance(typed, Mapping):
        raise FormulaError("expected a mapping from parameters to values")
    parameters = model_of(info).parameters
    return {
        one_of(k, parameters, "parameter"): tuple(map(constant, listed(v)))
        for k, v in typed.items()
    }


def _keyword(typed: Any) -> Any:
    if not isinstance(typed, str):
        return typed
    word = re.sub(r"[ -]", "_", typed.strip().lower())
    return {"f": "F", "v": "V", "v_inverse": "V_inverse"}.get(word, word)


def _field(read: Any, json: Any = str | float) -> PlainValidator:
    return PlainValidator(read, json_schema_input_type=json)


Keyword = BeforeValidator(_keyword)
OneOrMore = BeforeValidator(listed, json_schema_input_type=str | list[str])
Text = Annotated[str, BeforeValidator(lambda v: str(v) if isinstance(v, int | float) else v)]
At = Annotated[
    Literal["disease_free", "endemic"], BeforeValidator(_keyword, json_schema_input_type=str)
]
Constant = Annotated[Value, _field(constant)]
FormulaField = Annotated[Formula, _field(lambda v, info: _scope(info).formula(v))]
RelationField = Annotated[Relation, _field(lambda v, info: _scope(info).relation(v), str)]
RelationsField = Annotated[
    Relation, _field(lambda v, info: _scope(info).relations(v), str | list[str])
]
TotalName = Annotated[
    Any,
    _field(
        lambda v, info: one_of(v, [*model_of(info).states, *model_of(info).definitions], "state"),
        str,
    ),
]
StateName = Annotated[Any, _field(lambda v, info: one_of(v, model_of(info).states, "state"), str)]
ParameterName = Annotated[
    Any, _field(lambda v, info: one_of(v, model_of(info).parameters, "parameter"), str)
]
Conditions = Annotated[
    tuple[Condition, ...], _field(lambda v, info: _scope(info).conditions(v), str | list[str])
]
Overrides = Annotated[dict[Any, tuple[Value, ...]], _field(_overrides, dict[str, Any])]
