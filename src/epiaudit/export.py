"""A model as SBML Level 3: one rate rule a state."""

from typing import Any

import libsbml
import sympy as sp

from epiaudit.errors import InputError, Problem
from epiaudit.formula.write import write
from epiaudit.model import TIME, Condition, Model, Parameter
from epiaudit.read.sbml.annotation import annotation

_OPERATORS = {
    sp.Add: libsbml.AST_PLUS,
    sp.Mul: libsbml.AST_TIMES,
    sp.Pow: libsbml.AST_FUNCTION_POWER,
    sp.exp: libsbml.AST_FUNCTION_EXP,
    sp.log: libsbml.AST_FUNCTION_LN,
    sp.Abs: libsbml.AST_FUNCTION_ABS,
    sp.sin: libsbml.AST_FUNCTION_SIN,
    sp.cos: libsbml.AST_FUNCTION_COS,
    sp.Min: libsbml.AST_FUNCTION_MIN,
    sp.Max: libsbml.AST_FUNCTION_MAX,
    sp.Piecewise: libsbml.AST_FUNCTION_PIECEWISE,
    sp.And: libsbml.AST_LOGICAL_AND,
    sp.Or: libsbml.AST_LOGICAL_OR,
    sp.Not: libsbml.AST_LOGICAL_NOT,
    sp.Eq: libsbml.AST_RELATIONAL_EQ,
    sp.Ne: libsbml.AST_RELATIONAL_NEQ,
    sp.Lt: libsbml.AST_RELATIONAL_LT,
    sp.Le: libsbml.AST_RELATIONAL_LEQ,
    sp.Gt: libsbml.AST_RELATIONAL_GT,
    sp.Ge: libsbml.AST_RELATIONAL_GEQ,
}


def _node(kind: int, *parts: Any) -> Any:
    node = libsbml.ASTNode(kind)
    for part in parts:
        node.addChild(part)
    return node


def _is_subtracted(term: sp.Expr) -> bool:
    return bool(term.as_coeff_Mul()[0] < 0)


def _arithmetic(expr: sp.Expr) -> Any:
    """With minus and divide, as a person would write it, where SymPy has -1 and powers of -1."""
    if expr.is_Add and (losses := [term for term in expr.args if _is_subtracted(term)]):
        gains = [term for term in expr.args if term not in losses] or [losses.pop(0)]
        node = _tree(sp.Add(*gains))
        for loss in losses:
            node = _node(libsbml.AST_MINUS, node, _tree(-loss))
        return node
    if expr.is_Mul and _is_subtracted(expr):
        return _node(libsbml.AST_MINUS, _tree(-expr))
    if expr.is_Mul or expr.is_Pow or expr.is_Rational:
        above, below = sp.fraction(expr)
        is_decimal = expr.is_Rational and sp.Rational(repr(float(expr))) == expr
        if below != 1 and not is_decimal and not expr.has(sp.exp):
            return _node(libsbml.AST_DIVIDE, _tree(above), _tree(below))
    return None


def _tree(expr: sp.Expr) -> Any:
    """Built node by node: libSBML's text parser would take `pi` or `time` for its own."""
    if (node := _arithmetic(expr)) is not None:
        return node
    if expr.is_Symbol:
        node = libsbml.ASTNode(libsbml.AST_NAME_TIME if expr == TIME else libsbml.AST_NAME)
        node.setName(expr.name)
    elif expr in (sp.true, sp.false):
        node = libsbml.ASTNode(libsbml.AST_CONSTANT_TRUE if expr else libsbml.AST_CONSTANT_FALSE)
    elif expr.is_number:
        node = libsbml.ASTNode(libsbml.AST_REAL)
        node.setValue(float(expr))
    elif isinstance(expr, sp.ITE):
        return _tree(expr.to_nnf())
    else:
        parts = expr.args
        if isinstance(expr, sp.Piecewise):
            parts = [part for arm in expr.args for part in arm.args if part is not sp.true]
        node = _node(_OPERATORS[expr.func], *map(_tree, parts))
    return node


def _entry(given: Parameter) -> dict[str, Any]:
    texts = [value.text for value in given.values]
    entry = {
        "value": texts if texts[1:] else next(iter(texts), None),
        "range": [write(given.low), write(given.high)] if given.ranged else None,
        "about": given.about,
        "unit": given.unit,
    }
    return {key: part for key, part in entry.items() if part}


def _written(conditions: tuple[Condition, ...]) -> list[str]:
    return [f"{write(c.left)} {c.op} {write(c.right)}" for c in conditions]


def _beyond_sbml(model: Model) -> dict[str, Any]:
    data = {
        "parameters": {given.name: _entry(given) for given in model.parameters.values()},
        "define": {s.name: write(part) for s, part in model.definitions.items()},
        "notes": list(model.notes),
        "infected": [s.name for s in model.infected or ()],
        "population": [s.name for s in model.population or ()],
        "assume": _written(model.assume),
        "disease_free": {s.name: write(value) for s, value in model.disease_free.items()},
        "new_infections": {s.name: write(rate) for s, rate in model.new_infections.items()},
        "invariants": {
            name: {"holds": _written(stated.holds), "when": _written(stated.when)}
            for name, stated in model.invariants.items()
        },
    }
    return {key: part for key, part in data.items() if part}


def to_sbml(model: Model) -> str:
    """A parameter with several readings takes the first, and one with none stays unset."""
    if model.order is not None:
        cause = "SBML has no Caputo derivatives; remove `order` to export the ODE"
        raise InputError([Problem(model.name, None, cause)])
    document = libsbml.SBMLDocument(3, 2)
    target = document.createModel()
    target.setName(model.title or model.name)
    target.appendAnnotation(annotation(_beyond_sbml(model)))
    home = "population"
    while any(s.name == home for s in (*model.states, *model.parameters)):
        home += "_"
    compartment = target.createCompartment()
    compartment.setId(home)
    compartment.setSize(1)
    compartment.setConstant(True)
    for state, rate in model.equations.items():
        species = target.createSpecies()
        species.setId(state.name)
        species.setCompartment(home)
        species.setHasOnlySubstanceUnits(True)
        species.setBoundaryCondition(False)
        species.setConstant(False)
        start = model.initial.get(state)
        if start is not None and start.is_number and sp.Rational(f"{float(start):.15g}") == start:
            species.setInitialAmount(float(start))
        elif start is not None:
            assignment = target.createInitialAssignment()
            assignment.setSymbol(state.name)
            assignment.setMath(_tree(start))
        rule = target.createRateRule()
        rule.setVariable(state.name)
        rule.setMath(_tree(rate))
    for given in model.parameters.values():
        parameter = target.createParameter()
        parameter.setId(given.name)
        parameter.setConstant(True)
        if given.about:
            parameter.setName(given.about)
        if given.values:
            parameter.setValue(float(given.values[0].exact))
    return str(libsbml.writeSBMLToString(document))
