"""Formulas as fast functions, in floats or in exact and ball arithmetic."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache, reduce
from typing import Any

import numpy as np
import sympy as sp
from flint import acb, arb, ctx, fmpq
from mpmath.libmp import to_rational

from epiaudit.algebra.codegen import arguments, statements
from epiaudit.algebra.spectrum import largest_root
from epiaudit.errors import Undecidable

ctx.prec = 256
DIGITS = 60

Exact = Any  # fmpq while the value is rational, else an arb (or acb) ball that encloses it
Program = Callable[[Sequence[Any]], list[Any]]


@lru_cache(maxsize=4096)
def name_of(name: sp.Expr) -> str:
    """By which symbols are sorted. SymPy's printer is slow to give it."""
    return str(name.name if type(name) is sp.Symbol else name)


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
    "step": lambda x, _: fmpq(int(x > 0)) if x != 0 else arb.nan(),
    "floor": lambda x: _ball(x).floor(),
    "ceil": lambda x: _ball(x).ceil(),
    "nan": arb.nan(),
    "root": largest_root,
}
FLOAT_LIBRARY: dict[str, Any] = {
    **{name: getattr(math, name) for name in ("exp", "log", "sin", "cos", "floor", "ceil", "nan")},
    "power": math.pow,
    "root": lambda *c: float(max(np.roots([1.0, *c]).real)),
    "sign": _sign,
    "step": lambda x, _: (_sign(x) + 1) / 2,
}


def to_exact(value: Any) -> Exact:
    """A constant as a rational or a ball. A SymPy float is as uncertain as its last digits."""
    if isinstance(value, sp.Rational):
        return fmpq(value.p, value.q)
    if isinstance(value, (fmpq, arb, acb)):  # a union would be built anew on every call
        return value
    if isinstance(value, (int, float)):
        return fmpq(*value.as_integer_ratio())
    if value.is_Float:
        ratio = fmpq(*map(int, to_rational(value._mpf_)))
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
        return sp.Rational.from_coprime_ints(int(value.p), int(value.q))
    if isinstance(value, acb):
        return to_sympy(value.real) + sp.I * to_sympy(value.imag)
    if isinstance(value, arb):
        return sp.Float(value.mid().str(DIGITS, radius=False), DIGITS) if value != 0 else sp.S.Zero
    return sp.Rational(value) if isinstance(value, int) else value


def is_finite(value: Exact) -> bool:
    return isinstance(value, fmpq) or bool(value.is_finite())


@lru_cache(maxsize=2048)
def _compile(exprs: tuple[sp.Expr, ...], args: tuple[sp.Symbol, ...], is_exact: bool) -> Program:
    constant, scope = (to_exact, dict(_EXACT)) if is_exact else (to_float, dict(FLOAT_LIBRARY))
    lines, results = statements(exprs, args, constant, scope)
    body = [f"{arguments(0, len(args))} = x", *lines, f"return [{results}]"]
    exec("\n ".join(["def program(x):", *body]), scope)
    program: Program = scope["program"]
    return program


def to_float(constant: sp.Expr) -> float:
    return float(constant) if constant.is_extended_real else math.nan


def exact(exprs: Sequence[sp.Expr], args: Sequence[sp.Symbol]) -> Program:
    """Evaluate on fmpq and arb values. Division by an exact zero raises ZeroDivisionError."""
    return _compile(tuple(exprs), tuple(args), is_exact=True)


def floats(exprs: Sequence[sp.Expr], args: Sequence[sp.Symbol]) -> Program:
    """Evaluate on floats. Outside a function's domain it raises ArithmeticError or ValueError."""
    return _compile(tuple(exprs), tuple(args), is_exact=False)


class Evaluator:
    """Exact values of some formulas at points given as mappings."""

    def __init__(self, exprs: Sequence[sp.Expr]) -> None:
        self.symbols = sorted(symbols_in(exprs), key=name_of)
        self._program = exact(exprs, self.symbols)

    @property
    def probe(self) -> dict[sp.Symbol, sp.Expr]:
        """A fixed point with unrelated values, at which unequal formulas nearly always differ."""
        return {s: sp.Rational(k + 3, 7 * k + 11) for k, s in enumerate(self.symbols)}

    def __call__(self, point: Mapping[sp.Symbol, Any]) -> list[Exact] | None:
        """None where a formula is undefined."""
        try:
            given = [point[s] for s in self.symbols]
        except KeyError:
            missing = [s.name for s in self.symbols if s not in point]
            raise Undecidable(f"No value is given for {', '.join(missing)}.") from None
        try:
            values = self._program(list(map(to_exact, given)))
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


@lru_cache(maxsize=16384)
def _symbols_of(expr: sp.Expr) -> frozenset[sp.Symbol]:
    return frozenset(node for node in parts_of([expr]) if node.is_Symbol)


def symbols_in(exprs: Sequence[sp.Expr]) -> set[sp.Symbol]:
    if len(exprs) == 1:
        return set(_symbols_of(exprs[0]))
    # A long list mostly shares its parts, which one walk visits once.
    if len(exprs) > 4:
        return {node for node in parts_of(exprs) if node.is_Symbol}
    return set().union(*map(_symbols_of, exprs))


@lru_cache(maxsize=4096)
def node_count(expr: sp.Expr) -> int:
    return len(parts_of([expr]))


def magnitude(expr: sp.Expr, memo: dict[sp.Expr, sp.Expr] | None = None) -> sp.Expr:
    """What the formula would be if no terms cancelled. Their ratio lies between -1 and 1."""
    memo = {} if memo is None else memo
    if expr not in memo:
        if expr.is_Add or expr.is_Mul:
            memo[expr] = expr.func(*(magnitude(arg, memo) for arg in expr.args), evaluate=False)
        else:
            memo[expr] = abs(expr) if expr.is_Number else sp.Abs(expr, evaluate=False)
    return memo[expr]
