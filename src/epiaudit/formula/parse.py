"""The plain formula syntax: text to a tree. Nothing typed is ever executed."""

import re
from functools import cache, lru_cache
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedInput

from epiaudit.errors import FormulaError
from epiaudit.formula.tree import Node

MAX_LENGTH = 50_000
MAX_DEPTH = 300

GRAMMAR = r"""
?start: relation
?relation: sum | relation COMPARE sum -> compare
?sum: product | sum "+" product -> add | sum "-" product -> sub
?product: signed | product "*" signed -> mul | product "/" signed -> div | product power -> beside
?signed: power | MINUS signed -> neg | "+" signed
?power: atom | atom ("^" | "**") signed -> pow
?atom: NUMBER -> number | NAME -> name | OPEN relation CLOSE -> group
     | CALL relation ("," relation)* CLOSE -> call
CALL.2: /(sqrt|exp|log|ln|min|max|abs|sin|cos|piecewise|ddt|diff|trace|det)\(/
COMPARE: "<=" | ">=" | "==" | "=" | "<" | ">"
OPEN: "(" | "["
CLOSE: ")" | "]"
MINUS: "-"
NUMBER: /(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?/
NAME: /[A-Za-z_][A-Za-z0-9_]*/
%ignore /\s+/
"""


def _span(token: Token) -> tuple[int, int]:
    return token.start_pos or 0, token.end_pos or 0


def _binary(op: Any) -> Any:
    def build(_: object, items: list[Any]) -> Node:
        left, right = items[0], items[-1]
        return Node(op, (left, right), span=(left.span[0], right.span[1]))

    return build


class _Builder(Transformer[Token, Node]):
    add, sub, mul, div, pow = map(_binary, ("add", "sub", "mul", "div", "pow"))

    def beside(self, items: list[Node]) -> Node:
        left, right = items
        if left.op == "div":
            raise FormulaError("a/b c is ambiguous: write (a/b)*c or a/(b*c)")
        if next(n for n in right.walk() if n.op != "pow").op == "number":
            raise FormulaError("an operator is missing before a number")
        return Node("mul", (left, right), span=(left.span[0], right.span[1]))

    def compare(self, items: list[Any]) -> Node:
        left, op, right = items
        return Node("compare", (left, right), op.replace("==", "="), (left.span[0], right.span[1]))

    def neg(self, items: list[Any]) -> Node:
        return Node("neg", (items[1],), span=(items[0].start_pos, items[1].span[1]))

    def number(self, items: list[Token]) -> Node:
        return Node("number", text=str(items[0]), span=_span(items[0]))

    def name(self, items: list[Token]) -> Node:
        return Node("name", text=str(items[0]), span=_span(items[0]))

    def group(self, items: list[Any]) -> Node:
        return Node("group", (items[1],), span=(items[0].start_pos, items[-1].end_pos))

    def call(self, items: list[Any]) -> Node:
        span = (items[0].start_pos, items[-1].end_pos)
        return Node("call", tuple(items[1:-1]), items[0][:-1].replace("ln", "log"), span)


@cache
def _parser() -> Lark:
    return Lark(GRAMMAR, parser="lalr", transformer=_Builder())


@lru_cache(maxsize=4096)
def parse(text: str) -> Node:
    if len(text) > MAX_LENGTH:
        raise FormulaError(f"the formula is longer than {MAX_LENGTH} characters")
    if not text.strip():
        raise FormulaError("the formula is empty")
    try:
        tree: Node = _parser().parse(text)  # type: ignore[assignment]
    except UnexpectedInput as error:
        at = error.pos_in_stream or 0
        ended = getattr(getattr(error, "token", None), "type", "") == "$END"
        cause = "it ends too early" if ended else f"unexpected {text[at : at + 12]!r}"
        if re.search(r"\d,\d", text):
            cause += " (write decimals with a point)"
        raise FormulaError(f"cannot read {text[:60]!r}: {cause}") from None
    level = [tree]
    for _ in range(MAX_DEPTH):
        if not (level := [arg for node in level for arg in node.args]):
            return tree
    raise FormulaError(f"the formula nests more than {MAX_DEPTH} operations deep")
