import math
from collections.abc import Iterator, Mapping
from decimal import Decimal
from functools import partial
from itertools import combinations, islice
from typing import Any, ClassVar

import sympy as sp
from flint import acb_poly

from epiaudit.algebra.evaluate import Evaluator, Exact
from epiaudit.algebra.rational import derivative, vanishes
from epiaudit.algebra.spectrum import as_formula
from epiaudit.claims.base import Claim, short
from epiaudit.errors import Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.digits import Target
from epiaudit.evidence.display import show
from epiaudit.evidence.identity import compare_formulas, place, proves_zero
from epiaudit.evidence.numbers import (
    compare_quantity,
    example_points,
    lacking_values,
    missing_values,
    over_readings,
)
from epiaudit.evidence.outcome import Mending, Outcome, combine
from epiaudit.evidence.sampling import Values
from epiaudit.evidence.sorts import Divisor
from epiaudit.formula.special import variable
from epiaudit.formula.spelling import respell
from epiaudit.read.fields import At, Formula, FormulaField, Text

MAX_SUBSETS = 2000


class PolynomialClaim(Claim):
    """The printed polynomial divides the Jacobian's characteristic polynomial.

    ### Keys
    `at`; `variable`; `printed`. A constant factor does not matter.

    ### Proved
    The remainder of the division reduces to zero. A monic polynomial with decimal coefficients is
    judged to its digits at the model's values.

    ### Searched
    A remainder that cannot be reduced is tested at exact points.

    ### Not decided
    Blocks of more than 16 states, a formula that is not a polynomial in `variable`, and decimals
    that fit none of the first 2,000 factors of their degree.

    ### Example
    `{kind: polynomial, at: endemic, variable: x, printed: x^2 + mu*R0*x + mu*k*(R0 - 1)}`
    """

    kind: ClassVar[str] = "polynomial"
    is_a_list_of_factors: ClassVar[bool] = True

    at: At
    variable: Text
    printed: FormulaField | None = None
    readings: tuple[FormulaField, ...] = ()

    @property
    def asserts(self) -> str:
        factor = short(self.printed) or "the printed polynomial"
        return f"{factor} divides the characteristic polynomial{self.at_the_point}"

    @classmethod
    def own_names(cls, raw: Mapping[str, Any]) -> set[str]:
        return {str(raw["variable"])} if raw.get("variable") else set()

    @property
    def uses_jacobian(self) -> bool:
        return True

    def judge(self, case: Case, printed: Formula) -> Outcome:
        x, states = variable(respell(self.variable)), len(case.model.states)
        divisor = _coefficients(case.located(printed.expr, self.at), x, states)
        is_numeric = printed.expr.free_symbols == {x}
        if is_numeric and "." in printed.text:
            return self._numeric(case, printed, divisor)
        if (
            is_numeric
            and not case.example
            and not missing_values(case, sp.Add(*case.model.parameters), None)
        ):
            return over_readings(case, lambda example: self.judge(example, printed))
        factors = case.block_polynomials(self.at)
        blocks = [as_formula(factor, x) for factor in factors]
        derived = sp.Mul(*blocks)
        outcome = self._divides(case, [c / divisor[0] for c in divisor], factors)
        if outcome.verdict == "refuted" and _looks_rounded(printed):
            raise Undecidable("It fails as printed, but its decimals may be rounded.")
        typed = _coefficients(printed.expr, x, states)[-len(divisor) :]
        evidence = Divisor(
            tuple((c / typed[0],) * 2 for c in typed[1:]),
            at=self.at,
            values=outcome.witness or (case.fixed if case.example else None),
        )
        mending = Mending(
            printed,
            self.at,
            lambda: [*blocks, derived],
            lambda mended: any(proves_zero(case, mended - p, self.at) for p in (*blocks, derived)),
        )
        return outcome.but(derived=show(derived), evidence=(evidence,), mending=mending)

    def _divides(self, case: Case, divisor: list[sp.Expr], factors: list[list[sp.Expr]]) -> Outcome:
        remainder = [sp.S.One]
        for factor in sorted(factors, key=len, reverse=True):
            remainder = _remainder(_multiply(remainder, factor), divisor)
            check = Evaluator(remainder)
            probes = (check(p) for p in islice(case.points(self.at, remainder, 8), 1))
            plausible = not any(v != 0 for probe in probes for v in probe or ())
            if plausible and all(proves_zero(case, c, self.at) for c in remainder):
                method = "The remainder of the division reduces to zero as a rational function."
                return Outcome("confirmed", "It divides the characteristic polynomial.", method)
        size = sp.Add(*(c**2 for c in remainder))
        outcome = compare_formulas(case, sp.S.Zero, size, self.at)
        if outcome.witness is None:
            return outcome
        where = place(case, dict(outcome.witness))
        return outcome.but(summary=f"{where}, it does not divide the characteristic polynomial.")

    def _numeric(self, case: Case, printed: Formula, divisor: list[sp.Expr]) -> Outcome:
        if missing := [s for s in case.model.parameters if s not in case.valuations[0]]:
            return lacking_values(missing)
        typed = {
            sp.Rational(n.text): Decimal(n.text) for n in printed.tree.walk() if n.op == "number"
        }
        if abs(divisor[0]) != 1 or not all(abs(c) in typed for c in divisor[1:]):
            raise Undecidable("Decimal coefficients are judged only when monic and multiplied out.")
        monic = [c / divisor[0] for c in divisor[1:]]

        targets = [Target.of_digits(typed[abs(c)] * (-1 if c < 0 else 1)) for c in monic]

        def distance(coefficients: list[Exact]) -> float:
            pairs = zip(map(float, coefficients), map(float, monic), strict=True)
            return sum(abs(a - b) / (abs(a) + abs(b) + 1e-300) for a, b in pairs)

        def closest(example: Case, values: Values) -> list[tuple[list[Exact], Values]]:
            found = [
                (factor, point)
                for point in example_points(example, self.at, values)
                for factor in _real_factors(case.eigenvalues(point), targets)
            ]
            return sorted(found, key=lambda option: distance(option[0]))[:1]

        def judge(example: Case) -> Outcome:
            def coefficient(k: int, values: Values) -> list[tuple[Exact, Values]]:
                return [(found[k], point) for found, point in closest(example, values)]

            reading, values = example.readings[0], example.valuations[0]
            nearest = closest(example, values)
            if not nearest and example_points(example, self.at, values):
                reason = f"The characteristic polynomial has no real factor of degree {len(monic)}."
                return Outcome("undecided", reason)
            parts = {
                str(k + 1): compare_quantity(target, partial(coefficient, k), reading, values)
                for k, target in enumerate(targets)
            }
            ends = tuple((target.low, target.high) for target in targets)
            evidence = Divisor(ends, True, at=self.at, values=nearest[0][1])
            excused = any(part.excused for part in parts.values())
            outcome = combine(parts, "coefficients")
            if not outcome.holds and math.comb(len(case.model.states), len(targets)) > MAX_SUBSETS:
                return Outcome(
                    "undecided", f"It is none of the {MAX_SUBSETS} factors that were tried."
                )
            return outcome.but(evidence=(evidence,), excused=excused)

        return over_readings(case, judge)


def _real_factors(spectrum: list[Any], targets: list[Target]) -> Iterator[list[Exact]]:
    """The monic factors of the printed degree, as their further coefficients, highest power first.

    One that splits a conjugate pair is left out, unless the printed digits cannot show that.
    """
    widths = [float(target.high - target.low) / 2 for target in targets]
    for roots in islice(combinations(spectrum, len(targets)), MAX_SUBSETS):
        coefficients = acb_poly.from_roots(list(roots)).coeffs()[-2::-1]
        if not any(abs(c.imag) > width for c, width in zip(coefficients, widths, strict=True)):
            yield [c.real for c in coefficients]


def _looks_rounded(printed: Formula) -> bool:
    decimals = (n.text for n in printed.tree.walk() if n.op == "number" and "." in n.text)
    return any(len(Decimal(text).as_tuple().digits) > 1 for text in decimals)


def _coefficients(expr: sp.Expr, x: sp.Symbol, states: int) -> list[sp.Expr]:
    """Highest power first."""
    found = []
    for k in range(states + 8):
        found.append(expr.xreplace({x: sp.S.Zero}) / sp.factorial(k))
        if (expr := derivative(expr, x)) == 0:
            while found and vanishes(found[-1]):
                found.pop()
            if len(found) > 1:
                return found[::-1]
            break
    raise Undecidable(f"The formula is not a polynomial in {x} of a degree that the model has.")


def _multiply(a: list[sp.Expr], b: list[sp.Expr]) -> list[sp.Expr]:
    return [
        sp.Add(*(x * b[k - i] for i, x in enumerate(a) if 0 <= k - i < len(b)))
        for k in range(len(a) + len(b) - 1)
    ]


def _remainder(dividend: list[sp.Expr], monic: list[sp.Expr]) -> list[sp.Expr]:
    rest = list(dividend)
    while len(rest) >= len(monic):
        lead = rest.pop(0)
        for i, c in enumerate(monic[1:]):
            rest[i] -= lead * c
    return rest
