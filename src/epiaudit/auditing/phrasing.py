"""Formulas as the text that the second opinion reads. It holds checked names and numbers only."""

import keyword
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import sympy as sp

from epiaudit.algebra.evaluate import parts_of
from epiaudit.algebra.spectrum import LargestRoot
from epiaudit.errors import Undecidable
from epiaudit.formula import special
from epiaudit.formula.parse import parse
from epiaudit.formula.tree import Node
from epiaudit.model import TIME, Condition, Model, Value

MAX_INLINE = 120
_OPERATORS = {"add": " + ", "sub": " - ", "mul": "*", "div": "/", "pow": "**"}
_FUNCTIONS = {
    special.Ddt: "ddt",
    special.Diff: "diff",
    special.WithoutDisease: "without_disease",
    special.AtEquilibrium: "at_equilibrium",
    LargestRoot: "largest_root",
    sp.Abs: "abs",
    sp.Min: "min",
    sp.Max: "max",
}
_ATOMS = {
    TIME: "t",
    special.TRACE: "jacobian_trace()",
    special.DETERMINANT: "jacobian_determinant()",
    sp.I: "sqrt(-1)",
    sp.E: "exp(1)",
    sp.true: "(1 > 0)",
    sp.false: "(1 < 0)",
}


def safe(name: str) -> str:
    """Names stay apart from Python's keywords, from t and R0, and from each other."""
    stem = name.rstrip("_")
    reserved = keyword.iskeyword(stem) or stem in ("t", "R0", "printed_R0")
    reserved |= stem.startswith(("part_", "size_of_"))
    return f"{name}_" if reserved else name


def _typed(node: Node) -> str:
    if node.op == "compare" and node.args[0].op == "compare":
        last = Node("compare", (node.args[0].args[1], node.args[1]), node.text)
        return f"({_typed(node.args[0])}) & ({_typed(last)})"
    parts = [_typed(arg) for arg in node.args]
    if node.op == "number":
        return node.text if "." in node.text else node.text.lstrip("0") or "0"
    if node.op == "name":
        return safe(node.text)
    if node.op == "call":
        return f"{node.text}({', '.join(parts)})"
    if node.op == "compare":
        return f" {'==' if node.text == '=' else node.text} ".join(parts)
    if node.op in _OPERATORS:
        return _OPERATORS[node.op].join(parts)
    return f"-{parts[0]}" if node.op == "neg" else f"({parts[0]})"


class Phrasing:
    """`rates` and `define` start as the model was typed. Long shared parts join `define`.

    A population's open size may share its name with the total's definition, so `sizes` are renamed.
    """

    def __init__(
        self,
        model: Model,
        sizes: Sequence[sp.Symbol] = (),
        r0: str = "R0",
        prepare: Callable[[sp.Expr], sp.Expr] = lambda expr: expr,
    ) -> None:
        self._prepare = prepare
        self.rates = {safe(s): _typed(parse(text)) for s, text in model.typed_equations.items()}
        self.define = {safe(s): _typed(parse(text)) for s, text in model.typed_definitions.items()}
        declared = {s.name for s in (*model.states, *model.parameters, *model.definitions)}
        if "t" not in declared and any(s.has(TIME) for s in model.equations.values()):
            self.define[safe("t")] = "t"
        self._texts: dict[sp.Expr, str] = _ATOMS | {special.R0: r0}
        self._texts |= {size: f"size_of_{size}" for size in sizes}
        self._uses: Counter[sp.Expr] = Counter()
        for state in model.states:
            self._texts[special.star(state)] = f"at_equilibrium({safe(state.name)})"
            self._texts[special.dfe(state)] = f"without_disease({safe(state.name)})"

    def __call__(self, item: Any) -> Any:
        """Formulas, conditions and containers of them as text."""
        if isinstance(item, Condition):
            return self(item.left), item.op, self(item.right)
        if isinstance(item, Value):
            return self(item.exact)
        if isinstance(item, Mapping):
            return {self(key): self(value) for key, value in item.items()}
        if isinstance(item, list | tuple):
            return [self(part) for part in item]
        if not isinstance(item, sp.Basic):
            return item
        item = self._prepare(item)
        self._uses.update(arg for part in parts_of([item]) for arg in part.args)
        return self._text(item)

    def _text(self, node: sp.Expr) -> str:
        if node not in self._texts:
            text = self._written(node)
            if node.args and len(text) > MAX_INLINE and self._uses[node] > 1:
                name = f"part_{len(self.define)}"
                self.define[name], text = text, name
            self._texts[node] = text
        return self._texts[node]

    def _tight(self, node: sp.Expr) -> str:
        text = self._text(node)
        return text if text.isidentifier() or text.isdigit() or node.is_Function else f"({text})"

    def _written(self, node: sp.Expr) -> str:
        if node.is_Symbol:
            return safe(node.name)
        if node.is_Rational or node.is_Float:
            return str(node)
        if node.is_Add:
            return " + ".join(map(self._text, node.args)).replace("+ -", "- ")
        if node.is_Mul:
            return self._product(node)
        if node.is_Pow:
            return f"{self._tight(node.base)}**{self._tight(node.exp)}"
        if isinstance(node, sp.Piecewise):
            return f"piecewise({', '.join([self._text(x) for arm in node.args for x in arm][:-1])})"
        if isinstance(node, sp.Heaviside):
            return f"piecewise(1, {self._text(node.args[0])} > 0, 0)"
        if isinstance(node, sp.And | sp.Or):
            return (" & " if isinstance(node, sp.And) else " | ").join(
                f"({self._text(arg)})" for arg in node.args
            )
        if node.is_Relational:
            return f"{self._text(node.lhs)} {node.rel_op} {self._text(node.rhs)}"
        if not node.args:
            raise Undecidable("A formula has no finite value.")
        name = _FUNCTIONS.get(node.func, node.func.__name__)
        return f"{name}({', '.join(map(self._text, node.args))})"

    def _product(self, node: sp.Expr) -> str:
        above, below = [], []
        for factor in node.args:
            if factor.is_Pow and factor.exp == -1:
                below.append(self._tight(factor.base))
            elif factor != -1:
                above.append(self._tight(factor))
        return "-" * (-1 in node.args) + "/".join(["*".join(above) or "1", *below])
