"""Formulas as fast functions, in floats or in exact and ball arithmetic.

A formula becomes a straight-line program over numbered slots, with shared parts computed once.
"""

import math
from collections import Counter
from collections.abc import Callable, Container, Mapping, Sequence
from functools import reduce
from struct import Struct
from typing import Any

import numpy as np
import sympy as sp
from flint import acb, arb, ctx, fmpq

from epiaudit.algebra.spectrum import LargestRoot, largest_root
from epiaudit.errors import Undecidable

ctx.prec = 256
DIGITS = 60
MAX_INLINE = 200

Exact = Any  # fmpq while the value is rational, else an arb (or acb) ball that encloses it
Program = Callable[[Sequence[Any]], list[Any]]
Field = Callable[[Any, float], Any]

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


def _ball(x: Exact) -> Exact:
    return x if isinstance(x, arb | acb) else arb(x)


def _power(base: Exact, exponent: Exact) -> Exact:
    if isinstance(exponent, fmpq):
        if exponent.q == 1 and abs(exponent) < 10_000:
            return base ** int(exponent.p)
        if isinstance(base, fmpq) and base == 0 and exponent > 0:
            return base
        if exponent.q == 2 and not isinstance(base, acb) and base < 0:
            return acb(_ball(base)).sqrt() ** int(exponent.p)
    return _ball(base) ** _ball(exponent)


def _extreme(sign: int) -> Callable[..., Exact]:
    def pick(a: Exact, b: Exact) -> Exact:
        if sign * a >= sign * b:
            return a
        return b if sign * b >= sign * a else _ball(a).union(_ball(b))

    return lambda *values: reduce(pick, values)


def _sign(x: Any) -> int:
    return int(x > 0) - int(x < 0)


_EXACT: dict[str, Any] = {
    "power": _power,
    "exp": lambda x: fmpq(1) if x == 0 else _ball(x).exp(),
    "log": lambda x: fmpq(0) if x == 1 else _ball(x).log(),
    "sin": lambda x: _ball(x).sin(),
    "cos": lambda x: _ball(x).cos(),
    "min": _extreme(-1),
    "max": _extreme(1),
    "sign": lambda x: fmpq(_sign(x)),
    "step": lambda x, _: fmpq(_sign(x) + 1, 2),
    "floor": lambda x: _ball(x).floor(),
    "ceil": lambda x: _ball(x).ceil(),
    "nan": arb.nan(),
    "root": largest_root,
}
_FLOAT: dict[str, Any] = {
    **{name: getattr(math, name) for name in ("exp", "log", "sin", "cos", "floor", "ceil", "nan")},
    "power": math.pow,
    "root": lambda *c: float(max(np.roots([1.0, *c]).real)),
    "sign": _sign,
    "step": lambda x, _: (_sign(x) + 1) / 2,
}


def to_exact(value: Any) -> Exact:
    """A constant as a rational or a ball. A SymPy float is as uncertain as its last digits."""
    if isinstance(value, (fmpq, arb, acb)):  # a union would be built anew on every call
        return value
    if isinstance(value, (int, float)):
        return fmpq(*value.as_integer_ratio())
    if value.is_Rational:
        return fmpq(int(value.p), int(value.q))
    if value.is_Float:
        ratio = to_exact(sp.Rational(value))
        return arb(ratio, abs(arb(ratio)) * arb(2) ** (8 - value._prec))
    if value is sp.I:
        return acb(0, 1)
    if value in (sp.E, sp.pi):
        return arb(1).exp() if value is sp.E else arb.pi()
    if value.is_Atom:
        return {sp.oo: arb.pos_inf(), -sp.oo: arb.neg_inf()}.get(value, arb.nan())
    return exact([value], [])([])[0]


def to_sympy(value: Exact) -> sp.Expr:
    if isinstance(value, fmpq):
        return sp.Rational(int(value.p), int(value.q))
    if isinstance(value, acb):
        return to_sympy(value.real) + sp.I * to_sympy(value.imag)
    if isinstance(value, arb):
        return sp.Float(value.mid().str(DIGITS, radius=False), DIGITS) if value != 0 else sp.S.Zero
    return sp.Rational(value) if isinstance(value, int) else value


def is_finite(value: Exact) -> bool:
    return isinstance(value, fmpq) or bool(value.is_finite())


def _statements(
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


def _slots(start: int, end: int) -> str:
    return f"[{', '.join(f'a{i}' for i in range(start, end))}]"


def _compile(
    exprs: Sequence[sp.Expr],
    args: Sequence[sp.Symbol],
    constant: Callable[[sp.Expr], Any],
    library: Mapping[str, Any],
) -> Program:
    scope = dict(library)
    lines, results = _statements(exprs, args, constant, scope)
    body = [f"{_slots(0, len(args))} = x", *lines, f"return [{results}]"]
    exec("\n ".join(["def program(x):", *body]), scope)
    program: Program = scope["program"]
    return program


def _float(constant: sp.Expr) -> float:
    return float(constant) if constant.is_extended_real else math.nan


def exact(exprs: Sequence[sp.Expr], args: Sequence[sp.Symbol]) -> Program:
    """Evaluate on fmpq and arb values. Division by an exact zero raises ZeroDivisionError."""
    return _compile(exprs, args, to_exact, _EXACT)


def floats(exprs: Sequence[sp.Expr], args: Sequence[sp.Symbol]) -> Program:
    """Evaluate on floats. Outside a function's domain it raises ArithmeticError or ValueError."""
    return _compile(exprs, args, _float, _FLOAT)


def vector_field(
    rates: Sequence[sp.Expr], moving: Sequence[sp.Symbol], constants: Sequence[sp.Symbol]
) -> Callable[[Sequence[float]], Field]:
    """From the constants' values, the function that `odeint` calls. `moving` ends with time."""
    uses = Counter([*rates, *(arg for part in parts_of(rates) for arg in part.args)])
    unshared = {part for part, count in uses.items() if count == 1}
    time = len(moving) - 1
    # Packing into one array costs a fraction of what NumPy needs to convert a list.
    scope = _FLOAT | {"pack": Struct(f"{len(rates)}d").pack_into, "empty": np.empty}
    lines, results = _statements(rates, [*moving, *constants], _float, scope, unshared)
    body = [f"{_slots(0, time)} = x.tolist()", *lines, f"pack(out, 0, {results})", "return out"]
    source = [
        "def bind(k):",
        f" {_slots(len(moving), len(moving) + len(constants))} = k",
        f" out = empty({len(rates)})",
        f" def field(x, a{time}):",
        *(f"  {line}" for line in body),
        " return field",
    ]
    exec("\n".join(source), scope)
    bind: Callable[[Sequence[float]], Field] = scope["bind"]
    return bind


class Evaluator:
    """Exact values of some formulas at points given as mappings."""

    def __init__(self, exprs: Sequence[sp.Expr]) -> None:
        self.symbols = sorted(symbols_in(exprs), key=str)
        self._program = exact(exprs, self.symbols)

    def __call__(self, point: Mapping[sp.Symbol, Any]) -> list[Exact] | None:
        """None where a formula is undefined."""
        missing = [s.name for s in self.symbols if s not in point]
        if missing:
            raise Undecidable(f"No value is given for {', '.join(missing)}.")
        try:
            values = self._program([to_exact(point[s]) for s in self.symbols])
        except (ZeroDivisionError, TypeError, ValueError):
            return None
        return values if all(map(is_finite, values)) else None


def parts_of(exprs: Sequence[sp.Expr]) -> set[sp.Expr]:
    """Every subformula. A shared part is visited once, which nested formulas need."""
    seen: set[sp.Expr] = set()
    stack = list(exprs)
    while stack:
        node = stack.pop()
        if node not in seen:
            seen.add(node)
            stack.extend(node.args)
    return seen


def symbols_in(exprs: Sequence[sp.Expr]) -> set[sp.Symbol]:
    return {node for node in parts_of(exprs) if node.is_Symbol}


def node_count(expr: sp.Expr) -> int:
    return len(parts_of([expr]))
