"""Every solution of a polynomial system at which all unknowns are positive.

The system is made triangular by pseudo-division, as in Wu's method. It is split on every factor,
and on every leading coefficient that might vanish, so no solution is lost.
"""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

from flint import acb_poly, arb, ctx, fmpq, fmpq_poly

from epiaudit.algebra.evaluate import Exact
from epiaudit.algebra.rational import simple_factor
from epiaudit.errors import Undecidable

Poly = Any  # an fmpq_mpoly
Chain = tuple[tuple[int, Poly], ...]  # each polynomial fixes its unknown, given the later ones
MAX_WORK, MAX_TERMS, MAX_DEGREE = 12_000, 600, 48
WORKING_BITS, NEEDED_BITS = 900, 230


class _Factor:
    """An irreducible, monic polynomial, with what is often asked of it and FLINT is slow to tell."""

    def __init__(self, poly: Poly) -> None:
        self.poly, self.degrees = poly, list(map(int, poly.degrees()))

    def __eq__(self, other: Any) -> bool:
        return bool(self.degrees == other.degrees and self.poly == other.poly)

    def cost(self, unknown: int) -> tuple[int, int, int]:
        """Of solving it for an unknown: low degrees and constant slopes are cheap."""
        return self.degrees[unknown], int(self.poly.derivative(unknown).total_degree()), unknown

    @cached_property
    def lowest_cost(self) -> tuple[int, int, int]:
        lowest = min(filter(None, self.degrees))
        return min(self.cost(k) for k, degree in enumerate(self.degrees) if degree == lowest)


Product = list[_Factor]


def _has_one_sign(poly: Poly) -> bool:
    return len({c.p > 0 for c in poly.coeffs()}) == 1


def _coefficient(poly: Poly, unknown: int, power: int) -> Poly:
    for _ in range(power):
        poly = poly.derivative(unknown)
    found = poly.subs({unknown: 0})
    return found / math.factorial(power) if power > 1 else found


def _irreducible_factors(poly: Poly) -> list[Poly]:
    """Of a polynomial with both signs, those that have both too. Most are plainly irreducible."""
    poly = poly / poly.term_content()
    if simple_factor(poly) is poly:
        return [poly]
    return [factor for factor, _ in poly.factor()[1] if not _has_one_sign(factor)]


def _reduced(factor: _Factor, divisor: _Factor, unknown: int) -> Poly:
    """It vanishes with the factor wherever the divisor does, and its leading coefficient does not."""
    poly, degree = factor.poly, divisor.degrees[unknown]
    if degree == 1 and factor.degrees[unknown] == 1:
        return poly * divisor.poly.derivative(unknown) - divisor.poly * poly.derivative(unknown)
    if degree == 1:
        return poly.resultant(divisor.poly, unknown)
    lead, x = _coefficient(divisor.poly, unknown, degree), poly.context().gen(unknown)
    while (own := poly.degrees()[unknown]) >= degree:
        poly = poly * lead - _coefficient(poly, unknown, own) * x ** (own - degree) * divisor.poly
    return poly


class _Triangulation:
    def __init__(self) -> None:
        self.work = 0

    def factors(self, poly: Poly) -> Product:
        """Those that can vanish where the unknowns are positive."""
        if len(poly) < 2 or _has_one_sign(poly):
            return []
        self.work += len(poly)
        if self.work > MAX_WORK or len(poly) > MAX_TERMS or poly.total_degree() > MAX_DEGREE:
            raise Undecidable("The equations at rest are too large to solve exactly.")
        return [_Factor(f / f.leading_coefficient()) for f in _irreducible_factors(poly)]

    def chains(
        self, equations: list[Product], nonzero: Product, focus: int | None = None
    ) -> Iterator[Chain]:
        """`focus` is an unknown that is being eliminated."""
        equations = [[f for f in factors if f not in nonzero] for factors in equations]
        if not all(equations):
            return
        if not equations:
            yield ()
            return
        _, k, unknown = min(_choices(equations, focus))
        own, others = equations[k], equations[:k] + equations[k + 1 :]
        if len(own) > 1:
            for n, factor in enumerate(own):
                yield from self.chains([[factor], *others], nonzero + own[:n], focus)
            return
        (pivot,) = own
        degree = pivot.degrees[unknown]
        lead = _coefficient(pivot.poly, unknown, degree)
        if vanishing := [f for f in self.factors(lead) if f not in nonzero]:
            rest = pivot.poly - lead * lead.context().gen(unknown) ** degree
            yield from self.chains([vanishing, self.factors(rest), *others], nonzero)
            nonzero = nonzero + vanishing
        yield from self._eliminate(pivot, unknown, others, nonzero)

    def _eliminate(
        self, pivot: _Factor, unknown: int, others: list[Product], nonzero: Product
    ) -> Iterator[Chain]:
        def reduce(factors: Product) -> Product | None:
            """None if the product vanishes wherever the pivot does."""
            found: Product = []
            for factor in factors:
                if factor.degrees[unknown] < pivot.degrees[unknown]:
                    found.append(factor)
                elif (rest := _reduced(factor, pivot, unknown)).is_zero():
                    return None
                else:
                    found += [f for f in self.factors(rest) if f not in found]
            return found

        left = [found for factors in others if (found := reduce(factors)) is not None]
        if pivot.degrees[unknown] == 1:
            kept = reduce([*nonzero, _Factor(pivot.poly.context().gen(unknown))])
            if kept is None:
                return
            nonzero = kept
        if any(f.degrees[unknown] for factors in left for f in factors):
            yield from self.chains([[pivot], *left], nonzero, unknown)
        else:
            yield from (((unknown, pivot.poly), *chain) for chain in self.chains(left, nonzero))


def _choices(equations: list[Product], focus: int | None) -> Iterator[tuple[Any, int, int]]:
    """For each factor, the cost of its best unknown, the number of its equation, and that unknown."""
    for k, factors in enumerate(equations):
        for factor in factors:
            if focus is not None and factor.degrees[focus]:
                degree, slope, unknown = factor.cost(focus)
            else:
                degree, slope, unknown = factor.lowest_cost
            yield (unknown != focus, degree, len(factors), slope, len(factor.poly)), k, unknown


def _value(poly: Poly, point: dict[int, Exact]) -> Exact:
    total = fmpq(0)
    for powers, term in poly.terms():
        for unknown, value in point.items():
            if powers[unknown]:
                term *= value ** int(powers[unknown])
        total += term
    return total


def _real_roots(coefficients: list[Exact]) -> list[Exact]:
    """Coefficients come lowest power first."""
    if not coefficients[-1] != 0:  # noqa: SIM202  (a ball around zero is neither)
        return []  # another chain covers this case
    if len(coefficients) == 2:
        return [-coefficients[0] / coefficients[1]]
    if all(isinstance(c, fmpq) for c in coefficients):
        found = []
        for factor, _ in fmpq_poly(coefficients).factor()[1]:
            if factor.degree() == 1:
                found.append(-factor[0] / factor[1])
            else:
                found += [z.real for z, _ in factor.complex_roots() if z.imag == 0]
        return found
    try:
        roots = acb_poly(coefficients).roots(tol=arb(2) ** -500, maxprec=4 * WORKING_BITS)
    except ValueError:
        raise Undecidable("Two equilibria are too close to tell apart.") from None
    return [z.real for z in roots if z.imag.contains(0)]


def _points(chain: Chain) -> list[dict[int, Exact]]:
    points: list[dict[int, Exact]] = [{}]
    for unknown, poly in reversed(chain):
        powers = [_coefficient(poly, unknown, k) for k in range(poly.degrees()[unknown] + 1)]
        points = [
            point | {unknown: root}
            for point in points
            for root in _real_roots([_value(c, point) for c in powers])
            if root > 0
        ]
    return points


def positive_solutions(
    equations: Sequence[Poly], unknowns: Sequence[int], nonzero: Sequence[Poly]
) -> list[dict[int, Exact]]:
    """All that leave `nonzero` so, and perhaps a few that do not. Undecidable for a continuum."""
    steps = _Triangulation()
    factored = [steps.factors(equation) for equation in equations if not equation.is_zero()]
    found = []
    for chain in steps.chains(factored, [f for poly in nonzero for f in steps.factors(poly)]):
        if len(chain) < len(unknowns):
            raise Undecidable("The equilibria may form a continuum.")
        with ctx.workprec(WORKING_BITS):
            found += _points(chain)
    balls = [x for point in found for x in point.values() if isinstance(x, arb)]
    if any(ball.rel_accuracy_bits() < NEEDED_BITS for ball in balls):
        raise Undecidable("An equilibrium could not be enclosed tightly enough.")
    return found
