from collections.abc import Mapping
from decimal import Decimal
from itertools import combinations, islice
from typing import Any, ClassVar

import sympy as sp
from flint import acb_poly

from epiaudit.algebra.evaluate import Evaluator, Exact
from epiaudit.algebra.rational import derivative, vanishes
from epiaudit.algebra.spectrum import as_formula
from epiaudit.claims.base import Claim
from epiaudit.claims.case import Case
from epiaudit.derivation.linear import eigenvalues_at
from epiaudit.errors import Undecidable
from epiaudit.evidence.display import show
from epiaudit.evidence.identity import compare_formulas, place, proves_zero
from epiaudit.evidence.numbers import compare_quantity, lacking_values
from epiaudit.evidence.outcome import Mending, Outcome, combine, most_favourable
from epiaudit.evidence.sampling import Values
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
    Blocks of more than 16 states, and a formula that is not a polynomial in `variable`.

    ### Example
    `{kind: polynomial, at: endemic, variable: x, printed: x^2 + mu*R0*x + mu*k*(R0 - 1)}`
    """

    kind: ClassVar[str] = "polynomial"

    at: At
    variable: Text
    printed: FormulaField | None = None
    readings: tuple[FormulaField, ...] = ()

    @classmethod
    def own_names(cls, raw: Mapping[str, Any]) -> set[str]:
        return {str(raw["variable"])} if raw.get("variable") else set()

    def judge(self, case: Case, printed: Formula) -> Outcome:
        x = variable(respell(self.variable))
        divisor = _coefficients(case.located(printed.expr, self.at), x, len(case.model.states))
        if printed.expr.free_symbols == {x} and "." in printed.text:
            return self._numeric(case, printed, divisor)
        factors = case.block_polynomials(self.at)
        blocks = [as_formula(factor, x) for factor in factors]
        derived = sp.Mul(*blocks)
        outcome = self._divides(case, [c / divisor[0] for c in divisor], factors)
        facts = {"formula": printed, "at": self.at}
        mending = Mending(
            printed,
            self.at,
            lambda: [*blocks, derived],
            lambda mended: any(proves_zero(case, mended - p, self.at) for p in (*blocks, derived)),
        )
        return outcome.but(derived=show(derived), facts=facts, mending=mending)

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

        def closest(values: Values) -> list[tuple[list[Exact], Values]]:
            found = [
                ([c.real for c in acb_poly.from_roots(list(roots)).coeffs()[-2::-1]], point)
                for point in case.states_at(self.at, values)
                for roots in islice(
                    combinations(eigenvalues_at(case.analysis, point), len(monic)), MAX_SUBSETS
                )
            ]

            def distance(option: tuple[list[Exact], Values]) -> float:
                pairs = zip(map(float, option[0]), map(float, monic), strict=True)
                return sum(abs(a - b) / (abs(a) + abs(b) + 1e-300) for a, b in pairs)

            return sorted(found, key=distance)[:1]

        def coefficient(k: int, reading: Any, values: Values) -> Outcome:
            digits = typed[abs(monic[k])] * (-1 if monic[k] < 0 else 1)
            return compare_quantity(
                digits, lambda v: [(c[k], p) for c, p in closest(v)], reading, values
            )

        return most_favourable(
            [
                combine(
                    {str(k + 1): coefficient(k, *pair) for k in range(len(monic))}, "coefficients"
                )
                for pair in zip(case.readings, case.valuations, strict=True)
            ]
        )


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
