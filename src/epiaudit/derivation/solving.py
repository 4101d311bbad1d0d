"""Every non-negative solution of a system at exact parameter values, face by face."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import combinations, islice
from typing import Any

import sympy as sp
from flint import acb, fmpq, fmpq_mpoly_ctx

from epiaudit.algebra.evaluate import Evaluator, Exact, parts_of, symbols_in
from epiaudit.algebra.positive_roots import positive_solutions
from epiaudit.algebra.spectrum import midpoint
from epiaudit.derivation import newton
from epiaudit.derivation.faces import (
    Face,
    Powers,
    Quotient,
    balanced,
    faces_of,
    possible_faces,
    terms_of,
)
from epiaudit.derivation.sampling import drawn_values
from epiaudit.derivation.species import Group
from epiaudit.errors import Undecidable
from epiaudit.model import Model

States = dict[sp.Symbol, Exact]
Given = tuple[tuple[sp.Symbol, Any], ...]
Row = dict[Powers, Any]
Signs = tuple[tuple[tuple[Powers, int], ...], ...]  # of each row's terms
MAX_ARMS = 16


@dataclass(frozen=True)
class Found:
    """`complete` says that there are no other points."""

    points: list[States]
    complete: bool


def _arms(rates: Sequence[sp.Expr], states: Sequence[sp.Symbol]) -> list[list[sp.Expr]]:
    """The rates under each choice of an arm for every min, max, abs and piecewise."""
    kinds = sp.Min | sp.Max | sp.Abs | sp.Piecewise
    calls = [part for part in parts_of(rates) if isinstance(part, kinds) and part.has(*states)]
    if not calls:
        return [list(rates)]
    call = min(calls, key=str)
    arms = [arm[0] for arm in call.args] if isinstance(call, sp.Piecewise) else list(call.args)
    if isinstance(call, sp.Abs):
        arms.append(-arms[0])
    found = []
    for arm in arms:
        found += _arms([rate.xreplace({call: arm}) for rate in rates], states)
        if len(found) > MAX_ARMS:
            raise Undecidable("The rates have too many switches.")
    return found


def _rational(c: Exact, nudge: int) -> Exact:
    if isinstance(c, fmpq):
        return c
    return midpoint(c) * (1 + fmpq(nudge, 2**170)) if c != 0 else fmpq(0)


class _Quotients:
    """Formulas that are rational in the states, with their coefficients compiled."""

    def __init__(self, rates: Sequence[sp.Expr], states: Sequence[sp.Symbol]) -> None:
        quotients = [Quotient.of(rate, states) for rate in rates]
        if any(quotient.functions for quotient in quotients):
            raise Undecidable("The rates are not rational.")
        self.shapes = [q.top for q in quotients] + [q.bottom for q in quotients]
        self.coefficients = Evaluator([c for shape in self.shapes for c in shape.values()])

    def at(
        self, values: Mapping[sp.Symbol, Any], nudge: int
    ) -> tuple[list[Row], list[Row], bool] | None:
        """The numerators, the denominators, and whether their coefficients are exact.

        An irrational coefficient is rounded, and moved a little to one side by `nudge`.
        """
        found = self.coefficients(values)
        if found is None or any(isinstance(c, acb) for c in found):
            return None
        is_exact = all(isinstance(c, fmpq) for c in found)
        if not is_exact:
            found = [_rational(c, nudge * (k * k + 1)) for k, c in enumerate(found)]
        numbers = iter(found)
        rows = [
            {m: c for m, c in zip(shape, islice(numbers, len(shape)), strict=True) if c != 0}
            for shape in self.shapes
        ]
        half = len(rows) // 2
        return rows[:half], rows[half:], is_exact


def _signs(rows: list[Row]) -> Signs:
    return tuple(tuple([(m, 1 if c > 0 else -1) for m, c in row.items()]) for row in rows)


@lru_cache(maxsize=256)
def _faces(tops: Signs, bottoms: Signs, states: Group) -> list[Face]:
    """Most values give the coefficients the same signs."""
    above, below = ([terms_of(dict(row), states) for row in rows] for rows in (tops, bottoms))
    return possible_faces(above, below, states)


class _Polynomials:
    """A system at exact values. The `simpler` one is equivalent, where it is defined."""

    def __init__(
        self,
        forms: tuple[_Quotients, _Quotients],
        states: Group,
        values: Mapping[sp.Symbol, Any],
        nudge: int = 0,
    ) -> None:
        plain, simpler = (form.at(values, nudge) for form in forms)
        if plain is None:
            raise Undecidable("The rates are undefined at these values.")
        tops, bottoms, self.is_exact = plain
        solved = simpler[0] if simpler else tops

        ring = fmpq_mpoly_ctx.get(("x", len(states)), "lex")
        self.states, self.faces = states, _faces(_signs(tops + solved), _signs(bottoms), states)
        self.tops = [ring.from_dict(row) for row in solved]
        self.bottoms = [ring.from_dict(row) for row in bottoms if len(row) > 1]

    def solutions(self, face: Face) -> list[States]:
        zeros = {k: 0 for k, s in enumerate(self.states) if s in face}
        tops, bottoms = (
            [poly.subs(zeros) for poly in polys] for polys in (self.tops, self.bottoms)
        )
        unknowns = [k for k in range(len(self.states)) if k not in zeros]
        found = [
            {s: point.get(k, fmpq(0)) for k, s in enumerate(self.states)}
            for point in positive_solutions(tops, unknowns, bottoms)
        ]
        return found if self.is_exact else [_blurred(p) for p in found if _is_distinct(p)]


class System:
    """One equation a state. A face on which all of `needed` are zero is left out."""

    def __init__(
        self, model: Model, rates: Mapping[sp.Symbol, sp.Expr], needed: Sequence[sp.Symbol] = ()
    ) -> None:
        self.model, self.rates = model, dict(rates)
        self.states, self.needed = tuple(rates), frozenset(needed)
        self._residual = Evaluator(list(rates.values()))
        self._given = sorted(symbols_in(list(rates.values())) - set(rates), key=str)
        # Samples are seeded, so the claims of one paper ask for the same points again.
        self._solutions = lru_cache(maxsize=2048)(self._solve)

    def _wanted(self, faces: list[Face]) -> list[Face]:
        return [face for face in faces if not (self.needed and self.needed <= face)]

    @cached_property
    def faces(self) -> list[Face]:
        """Those that the signs allow. On some there may never be a solution."""
        arms = _arms(list(self.rates.values()), self.states)
        found = (face for rates in arms for face in faces_of(self.model, rates, self.states))
        return self._wanted(sorted(dict.fromkeys(found), key=len))

    @cached_property
    def _forms(self) -> list[tuple[_Quotients, _Quotients]]:
        """For each arm of the switches. Empty if the rates are not rational."""
        states = self.states
        try:
            return [
                (_Quotients(rates, states), _Quotients(balanced(rates, states), states))
                for rates in _arms(list(self.rates.values()), states)
            ]
        except Undecidable:
            return []

    @cached_property
    def _intractable(self) -> set[Face]:
        """The faces that are too hard at one general point, and so not worth trying at others."""
        values = dict.fromkeys(self._given, sp.Rational(3, 7)) | next(drawn_values(self.model, 1))
        return set(self._exactly(values, set())[1])

    def _exactly(
        self, values: Mapping[sp.Symbol, Any], skipped: set[Face]
    ) -> tuple[list[States], list[Face]]:
        """The points, and the faces that are left to a search."""
        points, left = [], [] if self._forms else list(self.faces)
        for forms in self._forms:
            system = _Polynomials(forms, self.states, values)
            sides = () if system.is_exact else (-1, 1)
            nudged = [_Polynomials(forms, self.states, values, side) for side in sides]
            for face in self._wanted(system.faces):
                if face in skipped:
                    left.append(face)
                    continue
                try:
                    found = system.solutions(face)
                    # At a fold, rounding a coefficient makes two points of one, or none.
                    is_firm = all(len(other.solutions(face)) == len(found) for other in nudged)
                    points += found if is_firm else self._at_fold(forms, values, face)
                except Undecidable:
                    is_firm = False
                if not is_firm:
                    left.append(face)
        return points, left

    def _at_fold(
        self, forms: tuple[_Quotients, _Quotients], values: Mapping[sp.Symbol, Any], face: Face
    ) -> list[States]:
        """Double points. The centre of a split pair is smooth in the nudge, and is extrapolated."""
        for side in (-1, 1):
            near, far = (
                _centres(_Polynomials(forms, self.states, values, k * side).solutions(face))
                for k in (1, 2)
            )
            if near and len(near) == len(far):
                return [{s: 2 * a[s] - b[s] for s in a} for a, b in zip(near, far, strict=True)]
        return []

    def solutions(self, values: Mapping[sp.Symbol, Any]) -> Found:
        """Each is checked against the equations."""
        if missing := [s.name for s in self._given if s not in values]:
            raise Undecidable(f"No value is given for {', '.join(missing)}.")
        return self._solutions(tuple((s, values[s]) for s in self._given))

    def _solve(self, given: Given) -> Found:
        values = dict(given)
        try:
            points, searched = self._exactly(values, self._intractable)
        except Undecidable:
            return Found([], complete=False)
        for face in dict.fromkeys(searched):
            points += self._search(face, values)
        return Found(self._verified(points, values), complete=not searched)

    def near(
        self, values: Mapping[sp.Symbol, Any], face: Face, start: Mapping[sp.Symbol, float]
    ) -> list[States]:
        """What Newton's method reaches on a face, from a start with some of its states."""
        near = [
            [start.get(s, other) for s in self.states if s not in face]
            for other in (1.0, 1e-3, 1e3)
        ]
        return self._verified(self._search(face, values, near), values)

    def _search(
        self, face: Face, values: Mapping[sp.Symbol, Any], near: Sequence[Sequence[float]] = ()
    ) -> list[States]:
        zeros = dict.fromkeys(face, sp.S.Zero)
        rates = tuple((s, self.rates[s].xreplace(zeros)) for s in self.states if s not in face)
        found = newton.equilibria_by_search(rates, values, near) if rates else [{}]
        return [{s: point.get(s, fmpq(0)) for s in self.states} for point in found]

    def _verified(self, points: list[States], values: Mapping[sp.Symbol, Any]) -> list[States]:
        kept: list[States] = []
        for point in points:
            residual = self._residual({**values, **point})
            is_new = all(any(point[s] != other[s] for s in point) for other in kept)
            if residual is not None and not any(r != 0 for r in residual) and is_new:
                kept.append(point)
        return kept


def _centres(points: list[States]) -> list[States]:
    """The midpoints of the pairs that all but coincide."""
    return [
        {s: (a[s] + b[s]) / 2 for s in a}
        for a, b in combinations(points, 2)
        if all(abs(float(a[s] - b[s])) <= 1e-18 * float(a[s]) for s in a)
    ]


def _is_distinct(point: States) -> bool:
    """Rounded coefficients may split a point on a face into itself and a twin just beside it."""
    sizes = [float(x) for x in point.values() if x != 0]
    return not sizes or min(sizes) > 1e-28 * max(1, *sizes)


def _blurred(point: States) -> States:
    return {s: x * newton.BLUR if x != 0 else x for s, x in point.items()}
