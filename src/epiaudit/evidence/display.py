"""Formulas and numbers as a reader wants to see them."""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any

import sympy as sp
from flint import acb, arb

from epiaudit.algebra.evaluate import symbols_in
from epiaudit.algebra.rational import factored
from epiaudit.derivation.branches import Branch
from epiaudit.formula.special import star
from epiaudit.formula.write import write
from epiaudit.model import symbol
from epiaudit.results import Shown

SHORT = 45
TOO_LONG = 1500


def size(expr: sp.Expr, memo: dict[sp.Expr, int] | None = None) -> int:
    """The number of nodes in the formula when written out."""
    memo = {} if memo is None else memo
    if expr not in memo:
        memo[expr] = 1 + sum(size(arg, memo) for arg in expr.args)
    return memo[expr]


def tidy(expr: sp.Expr) -> sp.Expr:
    """The shorter of the formula and its factored form."""
    expr = min(expr, factored(expr), key=size) if size(expr) < 160 else expr
    if expr.is_Mul and expr.as_coeff_Mul()[0] < 0:
        for factor in (f for f in expr.args if f.is_Add and -1 in f.args):
            return expr / factor * -1 * (-factor)  # 1 - p reads better than -(p - 1)
    return expr


def _fresh(taken: set[str]) -> Iterator[sp.Symbol]:
    letter = next((c for c in "kcwz" if not any(n.startswith(f"{c}_") for n in taken)), "part")
    return (symbol(f"{letter}_{i}") for i in count(1))


def _name_parts(exprs: Sequence[sp.Expr]) -> tuple[list[sp.Expr], dict[str, str]]:
    """Give a name to each sum that is used more than once, or is long."""
    uses: dict[sp.Expr, int] = {}
    stack = list(exprs)
    while stack:
        node = stack.pop()
        uses[node] = uses.get(node, 0) + 1
        # A shared denominator is one power, but its sum is written out every time.
        if uses[node] == 1 or node.is_Pow:
            stack.extend(node.args)
    names = _fresh({s.name for s in symbols_in(exprs)})
    named: dict[str, str] = {}
    done: dict[sp.Expr, sp.Expr] = {}

    def visit(node: sp.Expr) -> sp.Expr:
        if node.args and node not in done:
            done[node] = new = node.func(*map(visit, node.args))
            worth = size(new) > SHORT or (uses[node] > 1 and size(new) > 3)
            if new.is_Add and worth and node not in exprs:
                done[node] = name = next(names)
                named[name.name] = write(new)
        return done.get(node, node)

    return [visit(expr) for expr in exprs], named


def show(expr: sp.Expr) -> Shown:
    expr = tidy(expr)
    (short,), named = ([expr], {}) if size(expr) <= SHORT else _name_parts([expr])
    if size(short) > TOO_LONG or sum(map(len, named.values())) > 2 * TOO_LONG:
        return Shown(text="The formula is too long to show.")
    return Shown(formula=write(short), named=named)


def show_function(function: sp.Expr) -> Shown:
    """A Lyapunov function state by state, with a name for each long weight."""
    if size(function) > 2 * TOO_LONG:
        return Shown(text="The Lyapunov function is too long to show.")
    moving = sorted((s for s in function.free_symbols if function.has(star(s))), key=str)
    fresh = _fresh({s.name for s in function.free_symbols})
    names: dict[sp.Expr, sp.Symbol] = {}
    parts: dict[sp.Symbol | None, sp.Expr] = dict.fromkeys([*moving, None], sp.S.Zero)
    for term in sorted(sp.Add.make_args(function), key=str):
        weight, part = term.as_independent(*moving, as_Add=False) if moving else (sp.S.One, term)
        state = next((s for s in moving if (term if part == 1 else part).has(s, star(s))), None)
        if size(weight) > SHORT // 4:
            names[weight] = names.get(weight) or next(fresh)
        parts[state] += names.get(weight, weight) * part
    return Shown(
        formula=" + ".join(write(part) for part in parts.values() if part != 0).replace(
            "+ -", "- "
        ),
        named={name.name: write(tidy(weight)) for weight, name in names.items()},
    )


def show_on_branch(branch: Branch, state: sp.Symbol) -> Shown:
    """An endemic component, with the meaning of the force of infection in it."""
    value = branch.substitution[state]
    shown = show(value)
    meaning = {branch.force.name: write(branch.meaning)} if value.has(branch.force) else {}
    return shown.model_copy(update={"named": meaning | shown.named})


def show_matrix(matrix: sp.Matrix) -> Shown:
    entries = [tidy(entry) for entry in matrix]
    long = max(map(size, entries)) > SHORT // 2
    entries, named = _name_parts(entries) if long else (entries, {})
    if sum(map(size, entries)) > 4 * TOO_LONG:
        return Shown(text="The matrix is too large to show.")
    cells, n = [write(entry) for entry in entries], matrix.cols
    return Shown(
        matrix=tuple(tuple(cells[i : i + n]) for i in range(0, len(cells), n)), named=named
    )


def number(value: Any, digits: int = 4) -> str:
    if isinstance(value, arb) and value.contains(0) and value.is_finite():
        return "0"  # its midpoint is noise
    if isinstance(value, acb):
        z = complex(*(0.0 if x.contains(0) else float(x) for x in (value.real, value.imag)))
        if abs(z.imag) > 1e-11 * abs(z.real):
            sign = "+" if z.imag > 0 else "-"
            return f"{z.real:.{digits}g} {sign} {abs(z.imag):.{digits}g}*sqrt(-1)"
        value = z.real
    return f"{float(value):.{digits}g}"


def both(a: Any, b: Any) -> tuple[str, str]:
    """Two different numbers, with enough digits to tell them apart."""
    digits = next((d for d in (4, 7, 11) if number(a, d) != number(b, d)), 16)
    return number(a, digits), number(b, digits)


def as_a_flow(rate: sp.Expr, states: Sequence[sp.Symbol]) -> str:
    """With its constants first, as a paper would write it."""
    constants, flow = factored(rate).as_independent(*states, as_Add=False)
    if 1 in (constants, flow) or flow.is_Add or sp.fraction(constants)[1] != 1:
        return write(tidy(rate))
    constants = tidy(constants)
    return (
        f"({write(constants)})*{write(flow)}"
        if constants.is_Add
        else f"{write(constants)}*{write(flow)}"
    )
