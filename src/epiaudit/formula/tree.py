"""A formula as it was typed: order of terms, brackets and digits kept. Needs no SymPy."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

Op = Literal[
    "number",  # text holds the digits, such as "0.90" or "1e-3"; never signed
    "name",  # text holds the name
    "call",  # text holds the function's name
    "group",  # brackets around args[0]
    "neg",
    "add",
    "sub",
    "mul",
    "div",
    "pow",
    "compare",  # text holds one of = < <= > >=
]


@dataclass(frozen=True)
class Node:
    """One node. `span` is its place in the plain text that was parsed."""

    op: Op
    args: tuple["Node", ...] = ()
    text: str = ""
    span: tuple[int, int] = field(default=(0, 0), compare=False)

    def walk(self) -> Iterator["Node"]:
        """This node and all below it, left to right."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            stack.extend(reversed(node.args))

    def names(self) -> set[str]:
        return {node.text for node in self.walk() if node.op == "name"}
