"""The faces of the orthant on which an equilibrium can lie.

A sum of terms with one sign vanishes only if each does. That rules out most sets of zeros, and the
rest are the faces: `z*(c*y - b) = 0` leaves one with z and one without.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import sympy as sp

from epiaudit.algebra.rational import all_terms, collected, factored, fraction
from epiaudit.algebra.signs import certain_sign
from epiaudit.errors import Undecidable
from epiaudit.model import Model

Face = frozenset[sp.Symbol]  # the states that are zero; all others are positive
Powers = tuple[int, ...]
Terms = frozenset[tuple[Face, int]]  # each term's states and sign, which is 0 if it is not known
MAX_STEPS = 4000


@dataclass(frozen=True)
class Quotient:
    """A rate as two polynomials in the states, unless it has `functions` of them as well."""

    top: dict[Powers, sp.Expr]
    bottom: dict[Powers, sp.Expr]
    functions: bool

    @classmethod
    def of(cls, rate: sp.Expr, states: Sequence[sp.Symbol]) -> "Quotient":
        top, bottom, variables = fraction(rate)
        functions = any(not v.is_Symbol and v.has(*states) for v in variables)
        above, below = (collected(poly, variables, states) for poly in (top, bottom))
        return cls(above, below, functions)


def _by_shape(rate: sp.Expr, states: Sequence[sp.Symbol]) -> dict[sp.Expr, sp.Expr]:
    found: dict[sp.Expr, sp.Expr] = {}
    for term in all_terms(rate):
        weight, shape = term.as_independent(*states, as_Add=False)
        found[shape] = found.get(shape, 0) + weight
    return found


def balanced(rates: Sequence[sp.Expr], states: Sequence[sp.Symbol]) -> list[sp.Expr]:
    """An equivalent system, in which a term that one state loses and another gains occurs once."""
    rows, changed = [_by_shape(rate, states) for rate in rates], set()

    def curved(row: Mapping[sp.Expr, sp.Expr]) -> list[sp.Expr]:
        return [shape for shape in row if not shape.is_Atom]

    for k in sorted(range(len(rows)), key=lambda k: len(curved(rows[k]))):
        pivot = rows[k]
        for n, row in enumerate(rows):
            if n == k or not (shared := [shape for shape in curved(pivot) if shape in row]):
                continue
            ratio = factored(row[shared[0]] / pivot[shared[0]])
            weights = {x: factored(row.get(x, 0) - ratio * pivot.get(x, 0)) for x in row | pivot}
            reduced = {shape: weight for shape, weight in weights.items() if weight != 0}
            if len(curved(reduced)) < len(curved(row)):
                rows[n] = reduced
                changed.add(n)
    return [
        sp.Add(*(weight * shape for shape, weight in rows[n].items())) if n in changed else rate
        for n, rate in enumerate(rates)
    ]


def terms_of(signs: Mapping[Powers, int], states: Sequence[sp.Symbol]) -> Terms:
    return frozenset(
        (frozenset(s for s, power in zip(states, powers, strict=True) if power), sign)
        for powers, sign in signs.items()
    )


def _settled(equations: Sequence[Terms], zero: Face, positive: Face) -> Face | None:
    """The zeros that follow, or None if an equation cannot hold."""
    while True:
        forced: set[sp.Symbol] = set()
        for equation in equations:
            left = [(states, sign) for states, sign in equation if not states & zero]
            if {sign for _, sign in left} in ({1}, {-1}):
                open_states = [states - positive for states, _ in left]
                if not all(open_states):
                    return None
                forced.update(*(states for states in open_states if len(states) == 1))
        if not forced:
            return zero
        zero |= forced


def possible_faces(
    tops: Sequence[Terms], bottoms: Sequence[Terms], states: Sequence[sp.Symbol]
) -> list[Face]:
    """Every face that the signs allow and on which the rates are defined, the fullest first."""
    found: list[Face] = []
    waiting: list[tuple[Face, Face]] = [(frozenset(), frozenset())]
    for _ in range(MAX_STEPS):
        if not waiting:
            return sorted(found, key=len)
        tried, positive = waiting.pop()
        zero = _settled(tops, tried, positive)
        if zero is None or any(all(own & zero for own, _ in bottom) for bottom in bottoms):
            continue
        state = next((s for s in states if s not in zero and s not in positive), None)
        if state is None:
            found.append(zero)
        else:
            waiting += [(zero | {state}, positive), (zero, positive | {state})]
    raise Undecidable("The model has too many faces to list.")


def faces_of(model: Model, rates: Sequence[sp.Expr], states: Sequence[sp.Symbol]) -> list[Face]:
    """The faces that are possible for some parameters inside their ranges."""

    def sign(coefficient: sp.Expr) -> int:
        # A function of the states, such as min(I, K), may vanish on one face and not on another.
        if any(not isinstance(f, sp.exp) and f.has(*states) for f in _factors(coefficient)):
            return 0
        return certain_sign(coefficient, model)

    quotients = [
        Quotient.of(rate, states) for rate in dict.fromkeys([*rates, *balanced(rates, states)])
    ]
    tops = (terms_of({m: sign(c) for m, c in q.top.items()}, states) for q in quotients)
    bottoms = (terms_of(dict.fromkeys(q.bottom, 0), states) for q in quotients)
    return possible_faces(list(tops), list(bottoms), states)


def _factors(coefficient: sp.Expr) -> list[sp.Expr]:
    return [f for term in sp.Add.make_args(coefficient) for f in sp.Mul.make_args(term)]
