"""Formulas as functions of a scope, which supplies the numbers. No text is executed."""

import ast
import operator
from collections.abc import Callable
from functools import cache
from typing import Any

Function = Callable[[Any], Any]
OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.BitAnd: operator.and_,
    ast.BitOr: operator.or_,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
}


@cache
def tree_of(text: str) -> ast.expr:
    return ast.parse(text, mode="eval").body


@cache
def compiled(text: str) -> Function:
    def build(node: Any) -> Function:
        if isinstance(node, ast.Name):
            name = node.id
            return lambda scope: scope[name]
        if isinstance(node, ast.Constant):
            digits = text[node.col_offset : node.end_col_offset]
            return lambda scope: scope.number(digits)
        if isinstance(node, ast.UnaryOp):
            operand = build(node.operand)
            return lambda scope: -operand(scope)
        if isinstance(node, ast.Call):
            arguments = [build(argument) for argument in node.args]
            function = ast.unparse(node.func)
            return lambda scope: scope.call(function, arguments)
        if isinstance(node, ast.Compare):
            apply, right = OPERATORS[type(node.ops[0])], build(node.comparators[0])
        else:
            apply, right = OPERATORS[type(node.op)], build(node.right)
        left = build(node.left)
        return lambda scope: apply(left(scope), right(scope))

    return build(tree_of(text))


@cache
def names_in(text: str) -> frozenset[str]:
    return frozenset(n.id for n in ast.walk(tree_of(text)) if isinstance(n, ast.Name))


def names_behind(texts: list[str], define: dict[str, str]) -> set[str]:
    """The names in the formulas, and in the definitions that those lead to."""
    found: set[str] = set()
    waiting = list(texts)
    while waiting:
        new = names_in(waiting.pop()) - found
        found |= new
        waiting += [define[name] for name in new if name in define]
    return found
