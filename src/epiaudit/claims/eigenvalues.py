from decimal import Decimal
from functools import partial
from itertools import islice
from typing import Any, ClassVar

import sympy as sp
from flint import acb

from epiaudit.algebra.evaluate import Evaluator, Exact
from epiaudit.algebra.rational import vanishes
from epiaudit.algebra.spectrum import characteristic
from epiaudit.claims.base import Claim, short
from epiaudit.claims.matrix import MatrixClaim
from epiaudit.derivation.linear import closed_eigenvalues
from epiaudit.errors import EmptyCase
from epiaudit.evidence.case import Case
from epiaudit.evidence.digits import Target, rounding_variants
from epiaudit.evidence.display import number, show_matrix
from epiaudit.evidence.identity import compare_formulas, place, proves_zero
from epiaudit.evidence.numbers import (
    compare_quantity,
    example_points,
    lacking_values,
    missing_values,
    over_readings,
)
from epiaudit.evidence.outcome import Mending, Outcome, combine
from epiaudit.evidence.printed import compare, is_constant
from epiaudit.evidence.sampling import Values
from epiaudit.evidence.sorts import Eigenvalues, Ends
from epiaudit.read.fields import At, Formula, FormulaField
from epiaudit.results import WORST_FIRST, PlaneFigure, Shown
from epiaudit.wording import joined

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

    @property
    def asserts(self) -> str:
        values = [short(value) for value in self.printed or ()]
        listed = (
            joined(values) if all(values) and 0 < len("".join(values)) < 70 else "those printed"
        )
        return f"the eigenvalues{self.at_the_point} include {listed}"

    @property
    def uses_jacobian(self) -> bool:
        return True

    def judge(self, case: Case, printed: tuple[Formula, ...]) -> Outcome:
        factors = case.block_polynomials(self.at)
        closed = closed_eigenvalues(factors)
        missing = list(
            {s: None for f in factors for c in f for s in missing_values(case, c, self.at)}
        )
        in_formulas = not all(map(is_constant, printed))
        parts: dict[str, Outcome] = {}
        boxes: list[Ends] = []  # of the formulas that hold so far
        numbers: list[Ends] = []

        def is_closed(mended: sp.Expr) -> bool:
            return any(proves_zero(case, mended - value, self.at) for value in closed)

        # Formulas come first, so that a number cannot take the root of one.
        for position, entry in sorted(enumerate(printed, 1), key=lambda pair: is_constant(pair[1])):
            targets = _targets(entry)
            part = None
            if targets is None or all(target.is_exact for target in targets):
                box = (entry.expr, entry.expr)
                part = self._formula(case, case.located(entry.expr, self.at), factors).but(
                    mending=Mending(entry, self.at, lambda: closed, is_closed),
                    evidence=(Eigenvalues((*boxes, box), at=self.at),),
                )
                if part.holds:
                    boxes.append(box)
                    numbers.append(box)
                if part.verdict == "refuted" and targets is None and any(rounding_variants(entry)):
                    part = self._rounded(case, entry, closed) or part
            if targets is not None and not (part and part.verdict == "confirmed"):
                if not missing:
                    part = self._number(case, targets, numbers, part)
                elif part is None or not (in_formulas or part.holds or entry.expr == 0):
                    part = lacking_values(missing)
            assert part is not None
            parts[str(position)] = part.but(printed=Shown(formula=entry.text))
        outcome = combine({key: parts[key] for key in sorted(parts, key=int)}, "eigenvalues")
        derived = show_matrix(sp.Matrix(closed)) if closed else None
        if closed and len(closed) < len(case.model.states) and derived:
            derived = derived.model_copy(update={"text": "The others have no short closed form."})
        return outcome.but(derived=derived, figures=() if missing else self._figure(case, printed))

    def inherited_from(self, case: Case, root: Claim, printed: Any) -> str | None:
        if not (isinstance(root, MatrixClaim) and root.of == "jacobian" and root.at == self.at):
            return None
        rows = [[case.located(entry.expr, self.at) for entry in row] for row in printed]
        polynomial = characteristic(rows)
        for k, reading in enumerate(filter(None, (self.printed, *self.readings)), 1):
            left = list(polynomial)
            for entry in reading:
                *left, remainder = _divide(left, case.located(entry.expr, self.at))
                if not left or not vanishes(remainder):
                    break
            else:
                return (
                    f"Under reading {k}, they are eigenvalues of the paper's own Jacobian."
                    if k > 1
                    else "They are eigenvalues of the paper's own Jacobian."
                )
        return None

    def _rounded(self, case: Case, entry: Formula, closed: list[sp.Expr]) -> Outcome | None:
        outcomes = (compare(case, entry, value, self.at) for value in closed)
        return next((outcome for outcome in outcomes if outcome.excused), None)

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
                if probes:  # it vanishes where it was tried, and the search below goes on
                    factors[k] = divided[k][:-1]
                    break
        outcome = compare_formulas(case, sp.S.Zero, sp.Mul(*remainders), self.at)
        if outcome.witness is None:
            return outcome
        point = dict(outcome.witness)
        (found,) = Evaluator([value])(point) or (0,)
        spectrum = case.eigenvalues(point)
        listed = ", ".join(number(z, 6) for z in spectrum[:12])
        repeated = any(not acb(found) != z for z in spectrum)  # noqa: SIM202
        fault = "is listed more often than it occurs" if repeated else "is not an eigenvalue"
        summary = (
            f"{place(case, point)}, it is {number(found, 6)}, which {fault}: they are {listed}."
        )
        return outcome.but(summary=summary)

    def _number(
        self,
        case: Case,
        targets: tuple[Target, Target],
        taken: list[Ends],
        in_general: Outcome | None,
    ) -> Outcome:
        """An eigenvalue that is matched joins `taken`, so that it counts once."""
        real, imaginary = targets
        aim = complex(float(real.value), float(imaginary.value))
        earlier = Evaluator([case.located((low + high) / 2, self.at) for low, high in taken])
        if len(taken) >= len(case.model.states):
            return in_general or self._formula(case, real.value, [[sp.S.One]]).but(
                evidence=(Eigenvalues((*taken, (real.low, real.high)), at=self.at),)
            )

        def component(example: Case, side: str, values: Values) -> list[tuple[Exact, Values]]:
            found = []
            for point in example_points(example, self.at, values):
                left = case.eigenvalues(point)
                for used in map(complex, earlier(point) or ()):
                    left.remove(min(left, key=lambda z, u=used: abs(complex(z) - u)))  # type: ignore[misc]
                found.append((min(left, key=lambda z: abs(complex(z) - aim)), point))
            nearest = sorted(found, key=lambda f: abs(complex(f[0]) - aim))[:1]
            return [(getattr(z, side), point) for z, point in nearest]

        def judge(example: Case) -> Outcome:
            reading, values = example.readings[0], example.valuations[0]
            sides = [
                compare_quantity(target, partial(component, example, side), reading, values)
                for target, side in zip(targets, ("real", "imag"), strict=True)
            ]
            worst = min(sides, key=lambda side: WORST_FIRST.index(side.verdict))
            if worst is not sides[0]:
                return worst.but(summary=f"In its imaginary part: {worst.summary}")
            return worst.but(summary=f"In its real part: {worst.summary}") if aim.imag else worst

        try:
            outcome = over_readings(case, judge)
        except EmptyCase:
            if in_general is None:
                raise
            return in_general
        box = (real.low + sp.I * imaginary.low, real.high + sp.I * imaginary.high)
        point = outcome.number.point if outcome.number else None
        evidence = Eigenvalues((*taken, box), any_will_do=True, at=self.at, values=point)
        if outcome.holds:
            # One that rounding excuses lies outside its box, so a wide one stands in for it.
            width = (1 + sp.I) * (abs(real.value) + abs(imaginary.value)) * int(outcome.excused)
            taken.append((box[0] - width, box[1] + width))
        return outcome.but(evidence=(evidence,))

    def _figure(self, case: Case, printed: tuple[Formula, ...]) -> tuple[PlaneFigure, ...]:
        values = case.complete(dict.fromkeys(case.model.parameters, sp.S.One) | case.valuations[0])
        for point in case.states_at(self.at, values)[:1]:
            shown = Evaluator([case.located(p.expr, self.at) for p in printed])(point) or []
            derived, typed = (
                tuple((z.real, z.imag) for z in (complex(acb(v)) for v in group))
                for group in (case.eigenvalues(point), shown)
            )
            caption = "Printed and derived eigenvalues at the paper's values"
            unprinted = [p.name for p in case.model.parameters if p not in case.valuations[0]]
            caption += f", with 1 for {joined(unprinted)}." if unprinted else "."
            return (PlaneFigure(caption=caption, derived=derived, printed=typed),)
        return ()


def _divide(coefficients: list[sp.Expr], root: sp.Expr) -> list[sp.Expr]:
    """Horner's scheme: the quotient by x - root, and then the remainder."""
    row = [coefficients[0]]
    for coefficient in coefficients[1:]:
        row.append(coefficient + root * row[-1])
    return row


def _targets(entry: Formula) -> tuple[Target, Target] | None:
    """The real and imaginary parts of a printed constant, or None for a formula."""
    if not is_constant(entry):
        return None
    if entry.expr.is_real:
        real = Target.of(entry)
        width = (real.high - real.low) / 2
        return real, Target("0", sp.S.Zero, -width, width)
    typed = {sp.Rational(n.text): Decimal(n.text) for n in entry.tree.walk() if n.op == "number"}

    def target(side: sp.Expr) -> Target:
        if "." not in entry.text or abs(side) not in typed:
            return Target(str(side), side, side, side)
        return Target.of_digits(typed[abs(side)] * (-1 if side < 0 else 1))

    real, imaginary = map(target, entry.expr.as_real_imag())
    return real, imaginary
