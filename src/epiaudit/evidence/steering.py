"""Searches along the equilibria, steered by a margin: towards conditions, instability or a fold."""

import cmath
import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice

import numpy as np
import sympy as sp

from epiaudit.algebra.evaluate import magnitude, symbols_in
from epiaudit.algebra.rational import derivative
from epiaudit.derivation.species import living
from epiaudit.errors import Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.margin import NOISE
from epiaudit.evidence.sampling import Values
from epiaudit.evidence.setting import MAX_POLYNOMIAL_BLOCK
from epiaudit.evidence.spectral import neutral_directions
from epiaudit.evidence.walker import Margin, Point, Walker, can_steer, rates_on_face

MAX_FOLDED_BLOCK = 3
BOX_STARTS, BOX_PASSES = 6, 6


def towards_conditions(case: Case, at: str) -> Iterator[Values]:
    """Parameters at which the equilibrium meets conditions that chance seldom meets."""
    if can_steer(case, at) and not case.is_contradictory:
        for values in Walker(case, at).below_zero(lambda _: -1.0):
            if case.states_at(at, values):
                yield values


def with_a_lead(case: Case) -> Case:
    """The case, with values to start from if sampling finds no point in it."""
    at = case.claim.place
    if at is None or case.claim.has_region or case.has_a_point:
        return case
    try:
        leads = tuple(islice(towards_conditions(case, at), 2))
    except Undecidable:
        return case
    return replace(case, leads=(*case.leads, *leads)) if leads else case


def towards_positive(
    case: Case, at: str, expr: sp.Expr, walker: Walker | None = None
) -> Iterator[Values]:
    """Equilibria near those at which a located formula was brought above zero."""
    if not can_steer(case, at) or (at == "endemic" and case.implicit):
        return
    if not symbols_in([expr]) <= {*case.model.parameters, *case.model.states, *case.implicit}:
        return
    walker = walker or Walker(case, at)
    program = walker.program([expr, magnitude(expr)])

    def margin(point: Point) -> float:
        value, size = program(point)
        return float(NOISE - value / size)

    for values in walker.below_zero(margin):
        yield from case.states_at(at, values)


def _matrix(walker: Walker, entries: list[sp.Expr]) -> Callable[[Point], np.ndarray]:
    """A square matrix, given row by row, as a function of a point. It reuses its array."""
    size = math.isqrt(len(entries))
    filled = np.flatnonzero([entry != 0 for entry in entries])
    program, matrix = walker.program([entries[k] for k in filled]), np.zeros((size, size))

    def at_point(point: Point) -> np.ndarray:
        matrix.put(filled, program(point))
        return matrix

    return at_point


def _spectrum(walker: Walker) -> Callable[[Point], list[complex]]:
    """The eigenvalues in floats, smallest first, without the zeros along a line of equilibria."""
    case, at = walker.case, walker.at
    states, rows = living(case.model), case.jacobian_rows(at)
    entries = [case.located(rows[i].get(j, sp.S.Zero), at) for i in states for j in states]
    jacobian, neutral = _matrix(walker, entries), neutral_directions(case, at)

    def at_point(point: Point) -> list[complex]:
        # Plain lists are ten times as fast as arrays this short.
        found = sorted(np.linalg.eigvals(jacobian(point)).tolist(), key=abs)[neutral:]
        if abs(found[0]) < 1e-11 * abs(found[-1]):
            raise ArithmeticError("a walk would follow the rounding error of the smallest root")
        return found

    return at_point


def _routh_margin(eigenvalues: list[complex]) -> float:
    """The logarithm of the smallest ratio between what a step of Routh's array keeps and loses.

    Unlike a damping ratio, it does not fall merely because a stable pair rings for long.
    """
    coefficients = [1 + 0j]
    for z in eigenvalues:
        coefficients.append(0j)
        for k in range(len(coefficients) - 1, 0, -1):
            coefficients[k] -= z * coefficients[k - 1]
    upper, lower = ([c.real for c in coefficients[k::2]] for k in (0, 1))
    least = 50.0
    while len(lower) > 1:
        if min(lower[0], upper[1]) <= 0:
            return -1.0
        lost = [upper[0] * x / lower[0] for x in (*lower[1:], 0)]
        if upper[1] <= lost[0]:
            return -1.0
        least = min(least, math.log(upper[1] / abs(lost[0]))) if lost[0] else least
        upper, lower = lower, [a - b for a, b in zip(upper[1:], lost, strict=False)]
    return least + 1e-4


def towards_other_stability(case: Case, at: str, from_stable: bool) -> Iterator[Values]:
    if not can_steer(case, at):
        return
    walker = Walker(case, at)
    spectrum = _spectrum(walker)

    def leading(point: Point) -> float:
        found = spectrum(point)
        # A complex pair's damping ratio leads to a Hopf point; a real root's size to a fold.
        lead = max([z.real / abs(z) for z in found])
        lead += 1e-3 * max([z.real for z in found]) / abs(found[-1])
        return (-lead if from_stable else lead) + 1e-4

    # A real root changes sign with its block's determinant, whose terms show how near that is.
    is_small = len(case.model.states) <= MAX_POLYNOMIAL_BLOCK
    for polynomial in case.block_polynomials(at) if from_stable and is_small else ():
        if len(polynomial) <= MAX_FOLDED_BLOCK and not case.prove(polynomial[-1], ">=", at):
            yield from towards_positive(case, at, -polynomial[-1], walker)
    margins: list[Margin] = [leading]
    if case.is_fractional and (order := case.model.order) is not None:
        order_at = walker.program([order])

        def past_the_sector(point: Point) -> float:
            """By Matignon's condition."""
            angle = min(abs(cmath.phase(z)) for z in spectrum(point))
            angle -= order_at(point)[0] * math.pi / 2
            return float(angle if from_stable else -angle) + 1e-4

        walker.add_loops()
        margins = [past_the_sector]
    elif from_stable and at == "endemic" and len(living(case.model)) > 2:
        walker.add_loops()
        margins.insert(0, lambda point: _routh_margin(spectrum(point)))
    for margin in margins:
        for values in walker.below_zero(margin):
            yield from case.states_at(at, values)


def towards_folds(case: Case) -> Iterator[Values]:
    """Parameters at which a saddle lies on the face, so that a second point is near."""
    if not can_steer(case, "endemic"):
        return
    walker, rates = Walker(case, "endemic"), rates_on_face(case, "endemic")
    slopes = _matrix(walker, [derivative(rate, s) for rate in rates.values() for s in rates])
    sign = (-1) ** (len(rates) - neutral_directions(case, "endemic"))
    present = walker.places(list(rates))
    infected = walker.places([s for s in case.analysis.infected if s in rates])

    def determinant(point: Point) -> float:
        x = [point[k] for k in present]
        scaled = slopes(point) * x
        found = sign * float(np.linalg.det(scaled / np.abs(scaled).sum(axis=1, keepdims=True)))
        if not found > -1e-13:
            return -1.0
        # Every branch is flat near its start, so the determinant is measured against the prevalence.
        prevalence = sum([point[k] for k in infected]) / sum(x)
        return math.log1p(abs(found) / prevalence) + 1e-9

    yield from walker.below_zero(determinant)


def _descend_in_box(
    walker: Walker, margin: Margin, centre: dict[int, float], factor: float, start: Point
) -> tuple[float, Point]:
    """Each value in turn takes the best of a few levels. An oscillation is likeliest in a corner."""
    reach = math.log(factor) + 1e-9

    def penalised(point: Point) -> float:
        ratios = [abs(math.log(point[k] / x)) for k, x in centre.items()]
        excess = sum([ratio - reach for ratio in ratios if ratio > reach])
        found = margin(point)
        return max(found, 0.0) + excess if excess else found

    def levels(k: int, now: float) -> list[float]:
        if k not in centre:
            return [now * step for step in (0.1, 0.5, 2, 10)]
        low, high = centre[k] / factor, centre[k] * factor
        near = [now / 3, now * 3, *(centre[k] * factor**power for power in (-1, 0, 1))]
        limit = walker.region.ranges[walker.symbols[k]][1] * (1 - 1 / factor)
        allowed = (min(max(value, low), high, limit) for value in near)
        return [value for value in dict.fromkeys(allowed) if value != now]

    lowest, point = walker.scored(start, penalised)
    for _ in range(BOX_PASSES):
        before = lowest
        for k in range(len(walker.names)):
            for value in levels(k, point[k]):
                found, there = walker.scored(
                    [*point[:k], value, *point[k + 1 :]], penalised, lowest
                )
                if found < lowest - 1e-12:  # less is rounding
                    lowest, point = found, there
                if lowest < 0:
                    return lowest, point
        if not lowest < before - 1e-3:
            break
    return lowest, point


def unstable_near(case: Case, at: str, values: Values) -> Iterator[Values]:
    """Parameters within growing factors of these at which the equilibrium seems to be unstable."""
    if not can_steer(case, at):
        return
    walker = Walker(case, at)
    spectrum, positive = _spectrum(walker), [p for p in case.open_parameters if values[p] > 0]
    centre = {k: float(values[p]) for k, p in zip(walker.places(positive), positive, strict=True)}

    def margin(point: Point) -> float:
        return _routh_margin(spectrum(point))

    for factor in (10.0, 100.0, 1e4):
        for first in walker.starts[:1] * BOX_STARTS:
            start = first.copy()
            for k, x in centre.items():
                drawn = x * factor ** walker.source.choice((-1, 0, 1))
                start[k] = drawn if walker.region.inside(walker.symbols[k], drawn) else x
            with np.errstate(all="ignore"):
                lowest, point = _descend_in_box(walker, margin, centre, factor, start)
            for digits in (1, 2, 4) if lowest < 0 else ():
                yield values | walker.rounded(point, positive, digits)
