"""Formulas as the statements of a straight-line program, with shared parts computed once."""

from collections.abc import Callable, Container, Sequence
from typing import Any

import sympy as sp

from epiaudit.algebra.spectrum import LargestRoot
from epiaudit.errors import Undecidable

MAX_INLINE = 200
_RELATIONS = {sp.Lt: "<", sp.Le: "<=", sp.Gt: ">", sp.Ge: ">=", sp.Eq: "==", sp.Ne: "!="}
_FUNCTIONS = {
    sp.exp: "exp",
    sp.log: "log",
    sp.sin: "sin",
    sp.cos: "cos",
    sp.Abs: "abs",
    sp.Min: "min",
    sp.Max: "max",
    sp.sign: "sign",
    sp.Heaviside: "step",
    sp.floor: "floor",
    sp.ceiling: "ceil",
    LargestRoot: "root",
}


def statements(
    exprs: Sequence[sp.Expr],
    args: Sequence[sp.Symbol],
    constant: Callable[[sp.Expr], Any],
    scope: dict[str, Any],
    unshared: Container[sp.Expr] = (),
) -> tuple[list[str], str]:
    """A function's statements and results, in which argument i is `a{i}`. Constants are added to `scope`.

    It holds slot numbers and operators only: no name from the input reaches it.
    """
    slots = {arg: f"a{i}" for i, arg in enumerate(args)}
    lines: list[str] = []

    def code(node: sp.Expr, lazy: bool) -> str:
        if node.is_Pow:
            base, power = node.args
            if power.is_Integer and abs(power) < 10_000:
                top = slot(base, lazy) + (f"**{abs(int(power))}" if abs(power) != 1 else "")
                return top if power > 0 else f"1/{top}"
            return f"power({slot(base, lazy)}, {slot(power, lazy)})"
        if isinstance(node, sp.Piecewise):
            # A branch that is not taken may be undefined, so its parts are not computed ahead.
            arms = (f"{slot(v, True)} if {slot(c, True)} else " for v, c in node.args)
            return "".join(arms) + "nan"
        if isinstance(node, sp.DiracDelta):
            return slot(sp.S.Zero, lazy)
        parts = [slot(arg, lazy) for arg in node.args]
        joints = {sp.Add: "+", sp.Mul: "*", sp.And: " and ", sp.Or: " or ", **_RELATIONS}
        if node.func in joints:
            return joints[node.func].join(parts)
        if node.func is sp.Not:
            return f"not {parts[0]}"
        if node.func is sp.ITE:
            return f"{parts[1]} if {parts[0]} else {parts[2]}"
        if node.func in _FUNCTIONS:
            return f"{_FUNCTIONS[node.func]}({', '.join(parts)})"
        raise Undecidable(f"The function {node.func.__name__} cannot be evaluated.")

    def slot(node: sp.Expr, lazy: bool = False) -> str:
        if node in slots:
            return slots[node]
        if node is sp.true or node is sp.false:
            return str(bool(node))
        if node.is_Symbol:
            raise Undecidable(f"No value is known for {node}.")
        if node.is_Atom:
            slots[node] = f"c{len(slots)}"
            scope[slots[node]] = constant(node)
            return slots[node]
        text = code(node, lazy)
        if lazy or (node in unshared and len(text) < MAX_INLINE):
            return f"({text})"
        slots[node] = f"v{len(slots)}"
        lines.append(f"{slots[node]} = {text}")
        return slots[node]

    results = [slot(sp.Integer(e) if isinstance(e, int) else e) for e in exprs]
    return lines, ", ".join(results)


def arguments(start: int, end: int) -> str:
    return f"[{', '.join(f'a{i}' for i in range(start, end))}]"
