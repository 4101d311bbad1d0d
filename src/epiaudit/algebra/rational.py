"""Rational functions on FLINT polynomials, and the formula steps that SymPy does slowly."""

import random
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache, reduce
from operator import add, mul
from typing import Any

import sympy as sp
from flint import fmpq, fmpq_mpoly_ctx, nmod

from epiaudit.algebra.evaluate import symbols_in, to_sympy
from epiaudit.algebra.products import inverse, product
from epiaudit.algebra.spectrum import LargestRoot
from epiaudit.errors import Undecidable

MAX_TERM_PAIRS = 250_000
PRIME = 2**61 - 1


class _Multiplier:
    """Multiplies polynomials until a fixed amount of work is spent."""

    def __init__(self) -> None:
        self.left = MAX_TERM_PAIRS

    def __call__(self, a: Any, b: Any) -> Any:
        self.left -= len(a) * len(b)
        if self.left < 0:
            raise Undecidable("The formula is too large to expand.")
        return a * b


def fraction(expr: sp.Expr) -> tuple[Any, Any, list[sp.Expr]]:
    """Numerator and denominator in lowest terms, and what their variables stand for.

    Whatever is not rational, such as exp(x), is one more variable; a square root's square is known.
    """
    variables: dict[sp.Expr, None] = {}
    seen: set[sp.Expr] = set()

    def collect(node: sp.Expr) -> None:
        if node in seen or node.is_Rational:
            return
        seen.add(node)
        if node.is_Add or node.is_Mul or (node.is_Pow and node.exp.is_Integer):
            for arg in node.args:
                collect(arg)
        elif node.is_Pow and node.exp.is_Rational and node.exp.q == 2:
            variables[sp.Pow(node.base, sp.S.Half, evaluate=False)] = None
            collect(node.base)
        else:
            variables[node] = None

    collect(expr)
    times = _Multiplier()
    ring = fmpq_mpoly_ctx.get(("x", max(len(variables), 1)), "lex")
    one = ring.constant(1)
    known = {v: (g, one) for v, g in zip(variables, ring.gens(), strict=False)}

    def combine(a: Any, b: Any, is_sum: bool) -> tuple[Any, Any]:
        """Both are in lowest terms, so only small parts can share a factor (Henrici's method)."""
        if a[1].is_one() and b[1].is_one():
            return (a[0] + b[0] if is_sum else times(a[0], b[0])), one
        if is_sum and (a[1].is_one() or b[1].is_one()):
            return times(a[0], b[1]) + times(b[0], a[1]), times(a[1], b[1])
        if is_sum:
            shared = a[1].gcd(b[1])
            left, right = a[1] / shared, b[1] / shared
            top = times(a[0], right) + times(b[0], left)
            if top.is_zero():
                return top, one
            common = top.gcd(shared)
            return top / common, times(a[1] / common, right)
        first, second = a[0].gcd(b[1]), b[0].gcd(a[1])
        return times(a[0] / first, b[0] / second), times(a[1] / second, b[1] / first)

    def convert(node: sp.Expr) -> tuple[Any, Any]:
        if node.is_Rational:
            return ring.constant(fmpq(int(node.p), int(node.q))), one
        if node not in known:
            if node.is_Pow:
                root = sp.Pow(node.base, sp.S.Half, evaluate=False)
                base = convert(node.base) if node.exp.q == 1 else known[root]
                if node.exp < 0 and base[0].is_zero():
                    raise Undecidable("The formula divides by zero.")
                pieces = [base if node.exp > 0 else base[::-1]] * abs(node.exp.p)
            else:
                pieces = [convert(arg) for arg in node.args]
            total = pieces[0]
            for piece in pieces[1:]:
                total = combine(total, piece, node.is_Add)
            known[node] = total
        return known[node]

    top, bottom = convert(expr)
    for index, variable in enumerate(variables):
        if variable.is_Pow and variable.exp == sp.S.Half and not top.is_zero():
            (p, q), root = convert(variable.base), ring.gen(index)
            while max(top.degrees()[index], bottom.degrees()[index]) > 1:
                (a, b), (c, d) = divmod(top, root**2), divmod(bottom, root**2)
                top, bottom = times(a, p) + times(b, q), times(c, p) + times(d, q)
    return top, bottom, list(variables)


def _has_a_residue(expr: sp.Expr) -> bool:
    """Whether one evaluation modulo a prime shows that its `fraction` is not zero."""
    source, known = random.Random(0), dict[sp.Expr, Any]()

    def residue(node: sp.Expr) -> Any:
        if node not in known:
            if node.is_Rational:
                known[node] = nmod(node.p, PRIME) / node.q
            elif node.is_Add or node.is_Mul:
                known[node] = reduce(add if node.is_Add else mul, map(residue, node.args))
            elif node.is_Pow and node.exp.is_Integer:
                power = residue(node.base) ** abs(node.exp.p)
                known[node] = power if node.exp.p > 0 else 1 / power
            elif node.is_Pow and node.exp.is_Rational:
                raise ArithmeticError("a root is not independent of its base")
            else:
                known[node] = nmod(source.randrange(PRIME), PRIME)
        return known[node]

    try:
        return bool(residue(expr) != 0)
    except ArithmeticError:
        return False


def vanishes(expr: sp.Expr) -> bool:
    """True only if the formula is proved to be zero wherever it is defined."""
    try:
        return bool(expr == 0 or (not _has_a_residue(expr) and fraction(expr)[0].is_zero()))
    except Undecidable:
        return False


def simple_factor(poly: Any) -> Any:
    """An irreducible factor that occurs once, if one is quick to find: factoring is slow.

    Of a·x + b, it is what is left once the common factor of a and b is taken out. That is
    `poly` itself if they share none.
    """
    degrees = poly.degrees()
    if 1 not in degrees:
        return None
    place = degrees.index(1)
    shared = poly.derivative(place).gcd(poly.subs({place: 0}))
    return poly if shared.is_one() else poly / shared


def _term(c: Any, powers: Iterable[tuple[sp.Expr, Any]]) -> sp.Expr:
    return product(to_sympy(c), *[v if k == 1 else v ** int(k) for v, k in powers if k])


@lru_cache(maxsize=8192)
def factored(expr: sp.Expr, most_terms: int = 60) -> sp.Expr:
    """The formula in lowest terms and factored, unless that is longer than `most_terms`."""
    if expr.is_Atom:
        return expr
    try:
        top, bottom, variables = fraction(expr)
    except Undecidable:
        return expr
    if len(top) + len(bottom) > 50 * most_terms:
        return expr
    for poly in (top, bottom):
        if len(poly) > most_terms and len(simple_factor(poly) or ()) > most_terms:
            return expr
    (a, above), (b, below) = top.factor(), bottom.factor()
    pieces = [*above, *((p, -k) for p, k in below)]
    if sum(len(p) for p, _ in pieces) > most_terms:
        return expr

    def rebuild(poly: Any) -> sp.Expr:
        return sp.Add(*(_term(c, zip(variables, m, strict=False)) for m, c in poly.terms()))

    return sp.Mul(to_sympy(a / b), *(rebuild(p) ** int(k) for p, k in pieces))


def derivative(expr: sp.Expr, x: sp.Symbol, memo: dict[sp.Expr, sp.Expr] | None = None) -> sp.Expr:
    """d expr/dx, visiting a shared part once."""
    memo = {} if memo is None else memo
    if expr.is_Atom:
        return sp.S.One if expr == x else sp.S.Zero
    if expr.is_Mul and all(arg.is_Atom for arg in expr.args) and x not in expr.args:
        return sp.S.Zero
    if expr not in memo:
        args = expr.args
        if expr.is_Add:
            memo[expr] = sp.Add(
                *[d for a in args if (d := derivative(a, x, memo)) is not sp.S.Zero]
            )
        elif expr.is_Mul:
            slopes = [(i, derivative(a, x, memo)) for i, a in enumerate(args)]
            memo[expr] = sp.Add(
                *(product(*args[:i], d, *args[i + 1 :]) for i, d in slopes if d is not sp.S.Zero)
            )
        elif expr.is_Pow and expr.exp.is_Number:
            slope = derivative(expr.base, x, memo)
            is_constant = slope is sp.S.Zero
            memo[expr] = slope if is_constant else expr.exp * expr.base ** (expr.exp - 1) * slope
        elif isinstance(expr, LargestRoot):
            memo[expr] = sp.Add(
                *(expr.fdiff(i + 1) * derivative(a, x, memo) for i, a in enumerate(args))
            )
        else:
            memo[expr] = sp.diff(expr, x) if expr.has(x) else sp.S.Zero
    return memo[expr]


def substitute(expr: sp.Expr, values: Mapping[sp.Symbol, sp.Expr]) -> sp.Expr:
    """Like `xreplace`, visiting a shared part once."""
    done = dict(values)
    is_finite = True  # all that was met so far

    def visit(node: sp.Expr) -> sp.Expr:
        nonlocal is_finite
        found = done.get(node)
        if found is None:
            args = tuple(map(visit, node.args))
            if args == node.args:
                found = node
            elif node.is_Mul and is_finite and any(arg is sp.S.Zero for arg in args):
                found = sp.S.Zero  # SymPy would first ask whether each factor is finite
            elif node.is_Pow and args[1] is sp.S.NegativeOne:
                found = inverse(args[0])
            else:
                found = product(*args) if node.is_Mul else node.func(*args)
            done[node] = found
        if found.is_Atom and not (found.is_Symbol or found.is_Rational):
            is_finite = False
        return found

    return visit(expr) if values else expr


def collected(
    poly: Any, variables: Sequence[sp.Expr], unknowns: Sequence[sp.Symbol]
) -> dict[tuple[int, ...], sp.Expr]:
    """A polynomial from `fraction`, as a coefficient for each list of the unknowns' powers."""
    found: dict[tuple[int, ...], list[sp.Expr]] = {}
    for exponents, c in poly.terms():
        powers = dict(zip(variables, map(int, exponents), strict=False))
        key = tuple(powers.pop(unknown, 0) for unknown in unknowns)
        found.setdefault(key, []).append(_term(c, powers.items()))
    return {key: sp.Add(*parts) for key, parts in found.items()}


def is_loss(term: sp.Expr) -> bool:
    return bool(term.as_coeff_Mul()[0].is_extended_negative)


def terms(expr: sp.Expr, symbols: Iterable[sp.Symbol]) -> list[sp.Expr]:
    """The formula's summands, multiplied out only through brackets that hold `symbols`."""
    wanted = set(symbols)
    if expr.is_Add:
        return [term for arg in expr.args for term in terms(arg, wanted)]
    if expr.is_Mul:
        for i, arg in enumerate(expr.args):
            if arg.is_Add and symbols_in([arg]) & wanted:
                rest = product(*expr.args[:i], *expr.args[i + 1 :])
                return [term for part in arg.args for term in terms(product(rest, part), wanted)]
    return [] if expr is sp.S.Zero else [expr]


def all_terms(expr: sp.Expr) -> list[sp.Expr]:
    """The summands with every bracket multiplied out, and like ones joined."""
    return list(_all_terms(expr))


@lru_cache(maxsize=4096)
def _all_terms(expr: sp.Expr) -> list[sp.Expr]:
    summands = sp.Add.make_args(expr)
    if not any(factor.is_Add for term in summands for factor in sp.Mul.make_args(term)):
        return terms(expr, ())
    return terms(sp.Add(*terms(expr, symbols_in([expr]))), ())
