"""A formula's tree to SymPy."""

import operator
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import sympy as sp

from epiaudit.errors import FormulaError
from epiaudit.formula.special import DETERMINANT, TRACE, Ddt, Diff
from epiaudit.formula.tree import Node

MAX_EXPONENT = 400
MAX_BITS = 20_000

_ARITHMETIC = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "div": operator.truediv,
}
_UNARY = {
    "sqrt": sp.sqrt,
    "exp": sp.exp,
    "log": sp.log,
    "abs": sp.Abs,
    "sin": sp.sin,
    "cos": sp.cos,
}
_COMPARISONS = {"=": sp.Eq, "<": sp.Lt, "<=": sp.Le, ">": sp.Gt, ">=": sp.Ge}
Lookup = Callable[[str], sp.Expr]


def build(node: Node, lookup: Lookup, in_claim: bool = False) -> sp.Expr:
    """`lookup` gives a name's meaning, or raises FormulaError."""

    def visit(node: Node) -> Any:
        match node.op:
            case "name":
                return lookup(node.text)
            case "number":
                return _number(node.text)
            case "compare":
                raise FormulaError(f"a formula cannot hold {node.text!r} here")
            case "call":
                return call(node)
        args = [visit(arg) for arg in node.args]
        if node.op == "pow":
            return _power(*args)
        if node.op in _ARITHMETIC:
            return _ARITHMETIC[node.op](*args)
        return -args[0] if node.op == "neg" else args[0]

    def condition(node: Node) -> Any:
        if node.op == "group":
            return condition(node.args[0])
        if node.op != "compare":
            raise FormulaError("piecewise takes value, condition, ..., otherwise")
        left, right = node.args
        if left.op == "compare":
            return condition(left) & _COMPARISONS[node.text](visit(left.args[1]), visit(right))
        return _COMPARISONS[node.text](visit(left), visit(right))

    def call(node: Node) -> Any:
        name, args = node.text, node.args
        if name in ("min", "max"):
            return (sp.Min if name == "min" else sp.Max)(*map(visit, args))
        if name == "piecewise" and len(args) % 2:
            arms = [(visit(v), condition(c)) for v, c in zip(args[::2], args[1::2], strict=False)]
            return sp.Piecewise(*arms, (visit(args[-1]), True))
        if name in _UNARY and len(args) == 1:
            return _UNARY[name](visit(args[0]))
        if name in ("ddt", "diff", "trace", "det") and not in_claim:
            raise FormulaError(f"{name}() may be used in a claim only")
        if name in ("trace", "det") and [arg.text for arg in args] == ["jacobian"]:
            return TRACE if name == "trace" else DETERMINANT
        if name == "ddt" and len(args) == 1:
            return Ddt(visit(args[0]))
        if name == "diff" and len(args) == 2 and visit(args[1]).is_Symbol:
            return Diff(*map(visit, args))
        raise FormulaError(f"{name}() has the wrong arguments")

    try:
        expr = visit(node)
    except FormulaError:
        raise
    except (TypeError, ValueError, OverflowError, RecursionError) as error:
        raise FormulaError(f"the formula has no value: {error}") from None
    if expr.has(sp.zoo, sp.nan):
        raise FormulaError("the formula divides by zero")
    return expr


def _number(text: str) -> sp.Expr:
    if len(text) > MAX_EXPONENT or len(text.lower().partition("e")[2]) > 5:
        raise FormulaError(f"the number {text[:20]} is too long")
    if abs(Decimal(text).adjusted()) > MAX_EXPONENT:
        raise FormulaError(f"the exponent of {text[:20]} is beyond {MAX_EXPONENT}")
    return sp.Rational(*Decimal(text).as_integer_ratio())


def _power(base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
    if exponent.is_Rational:
        factor = base.as_coeff_Mul()[0]
        bits = max(int(factor.p).bit_length(), int(factor.q).bit_length())
        inner = [abs(p.exp) for p in base.atoms(sp.Pow) if p.exp.is_Rational]
        if abs(exponent) * max(inner, default=1) > MAX_EXPONENT or bits * abs(exponent) > MAX_BITS:
            raise FormulaError(f"an exponent is beyond {MAX_EXPONENT}")
    return base**exponent
