"""A model as SBML Level 3: one rate rule a state."""

from typing import Any

import libsbml
import sympy as sp

from epiaudit.model import TIME, Model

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


def _tree(expr: sp.Expr) -> Any:
    """Built node by node: libSBML's text parser would take `pi` or `time` for its own."""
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
        node, parts = libsbml.ASTNode(_OPERATORS[expr.func]), expr.args
        if isinstance(expr, sp.Piecewise):
            parts = [part for arm in expr.args for part in arm.args if part is not sp.true]
        for part in parts:
            node.addChild(_tree(part))
    return node


def to_sbml(model: Model) -> str:
    """A parameter with several readings takes the first, and one with none stays unset."""
    document = libsbml.SBMLDocument(3, 2)
    target = document.createModel()
    target.setName(model.title or model.name)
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
        if start is not None and start.is_number:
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
