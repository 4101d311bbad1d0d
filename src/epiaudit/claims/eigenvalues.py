from decimal import Decimal
from functools import partial
from itertools import islice
from typing import ClassVar

import sympy as sp
from flint import acb

from epiaudit.algebra.evaluate import Evaluator, Exact
from epiaudit.claims.base import Claim
from epiaudit.claims.case import Case
from epiaudit.derivation.linear import closed_eigenvalues, eigenvalues_at
from epiaudit.evidence.display import number, show_matrix
from epiaudit.evidence.identity import compare_formulas, place, proves_zero
from epiaudit.evidence.numbers import compare_quantity, lacking_values, missing_values
from epiaudit.evidence.outcome import Mending, Outcome, combine, most_favourable
from epiaudit.evidence.sampling import Values
from epiaudit.read.fields import At, Formula, FormulaField
from epiaudit.results import PlaneFigure, Shown, worst

Factors = list[list[sp.Expr]]


class EigenvaluesClaim(Claim):
    """Each printed value is an eigenvalue of the Jacobian, with multiplicity.

    ### Keys
    `at`; `printed`, a list of formulas or numbers. Write a complex one as `-0.1 + 0.3*sqrt(-1)`.

    ### Proved
    A formula is a root of one block's characteristic polynomial, which is then divided by it.
    Numbers are compared with certified roots at the model's values.

    ### Searched
    A formula that cannot be reduced is tested at exact points.

    ### Not decided
    Numbers that depend on an unprinted value, and blocks of more than 16 states.

    ### Example
    `{kind: eigenvalues, at: disease_free, printed: [-mu, beta - gamma - mu]}`
    """

    kind: ClassVar[str] = "eigenvalues"

    at: At
    printed: tuple[FormulaField, ...] | None = None
    readings: tuple[tuple[FormulaField, ...], ...] = ()

    def judge(self, case: Case, printed: tuple[Formula, ...]) -> Outcome:
        factors = case.block_polynomials(self.at)
        closed = closed_eigenvalues(factors)
        missing = {s: None for f in factors for c in f for s in missing_values(case, c, self.at)}
        parts: dict[str, Outcome] = {}
        taken: list[complex] = []

        def is_closed(mended: sp.Expr) -> bool:
            return any(proves_zero(case, mended - value, self.at) for value in closed)

        for position, entry in enumerate(printed, 1):
            digits = _digits(entry)
            if digits is None or (entry.expr == 0 and missing):
                part = self._formula(case, case.located(entry.expr, self.at), factors)
                part = part.but(mending=Mending(entry, self.at, lambda: closed, is_closed))
            elif missing:
                part = lacking_values(list(missing))
            else:
                part = self._number(case, digits, taken)
            facts = {**part.facts, "formula": entry, "at": self.at}
            parts[str(position)] = part.but(printed=Shown(formula=entry.text), facts=facts)
        outcome = combine(parts, "eigenvalues")
        derived = show_matrix(sp.Matrix(closed)) if closed else None
        if closed and len(closed) < len(case.model.states) and derived:
            derived = derived.model_copy(update={"text": "The others have no short closed form."})
        return outcome.but(derived=derived, figures=() if missing else self._figure(case, printed))

    def _formula(self, case: Case, value: sp.Expr, factors: Factors) -> Outcome:
        """A root that is found is divided out of `factors`, so that it counts once."""
        divided = [_divide(factor, value) for factor in factors]
        remainders = [row[-1] for row in divided]
        check = Evaluator(remainders)
        probes = [v for p in islice(case.points(self.at, remainders, 12), 3) if (v := check(p))]
        for k, remainder in enumerate(remainders):
            if not any(probe[k] != 0 for probe in probes):
                if proves_zero(case, remainder, self.at):
                    factors[k] = divided[k][:-1]
                    method = "It is a root of the characteristic polynomial, as an identity."
                    return Outcome("confirmed", "It is an eigenvalue.", method)
                if probes:
                    factors[k] = divided[k][:-1]
                    break
        outcome = compare_formulas(case, sp.S.Zero, sp.Mul(*remainders), self.at)
        if outcome.witness is None:
            return outcome
        point = dict(outcome.witness)
        (found,) = Evaluator([value])(point) or (0,)
        spectrum = eigenvalues_at(case.analysis, point)
        listed = ", ".join(number(z, 6) for z in spectrum[:12])
        repeated = any(not acb(found) != z for z in spectrum)  # noqa: SIM202
        fault = "is listed more often than it occurs" if repeated else "is not an eigenvalue"
        summary = (
            f"{place(case, point)}, it is {number(found, 6)}, which {fault}: they are {listed}."
        )
        return outcome.but(summary=summary, facts={})

    def _number(self, case: Case, digits: tuple[Decimal, Decimal], taken: list[complex]) -> Outcome:
        target = complex(*map(float, digits))

        def nearest(values: Values) -> list[tuple[Exact, Values]]:
            found = []
            for point in case.states_at(
                self.at, dict.fromkeys(case.model.parameters, sp.S.One) | values
            ):
                left = eigenvalues_at(case.analysis, point)
                for used in taken[: len(left) - 1]:
                    left.remove(min(left, key=lambda z, u=used: abs(complex(z) - u)))  # type: ignore[misc]
                found.append((min(left, key=lambda z: abs(complex(z) - target)), point))
            return sorted(found, key=lambda f: abs(complex(f[0]) - target))[:1]

        def component(side: str, values: Values) -> list[tuple[Exact, Values]]:
            return [(getattr(z, side), point) for z, point in nearest(values)]

        options = []
        for reading, values in zip(case.readings, case.valuations, strict=True):
            real, imaginary = (
                compare_quantity(d, partial(component, side), reading, values)
                for d, side in zip(digits, ("real", "imag"), strict=True)
            )
            options.append(
                real if real.verdict == worst([real.verdict, imaginary.verdict]) else imaginary
            )
        outcome = most_favourable(options)
        if outcome.verdict != "refuted":
            taken.append(target)
        return outcome

    def _figure(self, case: Case, printed: tuple[Formula, ...]) -> tuple[PlaneFigure, ...]:
        values = dict.fromkeys(case.model.parameters, sp.S.One) | case.valuations[0]
        for point in case.states_at(self.at, values)[:1]:
            shown = Evaluator([case.located(p.expr, self.at) for p in printed])(point) or []
            derived, typed = (
                tuple((z.real, z.imag) for z in (complex(acb(v)) for v in group))
                for group in (eigenvalues_at(case.analysis, point), shown)
            )
            caption = "Printed and derived eigenvalues at the paper's values."
            return (PlaneFigure(caption=caption, derived=derived, printed=typed),)
        return ()


def _divide(coefficients: list[sp.Expr], root: sp.Expr) -> list[sp.Expr]:
    """Horner's scheme: the quotient by x - root, and then the remainder."""
    row = [coefficients[0]]
    for coefficient in coefficients[1:]:
        row.append(coefficient + root * row[-1])
    return row


def _digits(entry: Formula) -> tuple[Decimal, Decimal] | None:
    """The real and imaginary digits of a printed number, or None for a formula."""
    if entry.digits is not None:
        real = Decimal("0.000000000000") if entry.text == "0" else entry.digits
        return real, Decimal(0).scaleb(int(real.as_tuple().exponent))
    if entry.expr.free_symbols or not entry.expr.has(sp.I):
        return None
    typed = {sp.Rational(n.text): Decimal(n.text) for n in entry.tree.walk() if n.op == "number"}
    sides = entry.expr.as_real_imag()
    if not all(abs(side) in typed for side in sides):
        return None
    real, imaginary = (typed[abs(side)] * (-1 if side < 0 else 1) for side in sides)
    return real, imaginary
