from contextlib import suppress
from itertools import islice
from typing import Annotated, Any, ClassVar, Literal

import sympy as sp

from epiaudit.algebra.evaluate import Evaluator, Exact, symbols_in
from epiaudit.claims.base import Claim, short
from epiaudit.errors import EmptyCase, Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.counting import on_parameters
from epiaudit.evidence.digits import Target, blurred, rounding_variants
from epiaudit.evidence.limits import Corridor
from epiaudit.evidence.long_run import positive_starts
from epiaudit.evidence.numbers import compare_quantity, lacking_values, over_readings
from epiaudit.evidence.outcome import Outcome
from epiaudit.evidence.printed import is_constant
from epiaudit.evidence.sampling import Values
from epiaudit.evidence.simulate import refuse_caputo
from epiaudit.model import TIME
from epiaudit.read.fields import Formula, FormulaField, Keyword

SIZES = (1, 1e3, 1e7)  # of the starts that are tried against conditions on states
VERBS = {None: "tends to", "upper": "ends up at most", "lower": "ends up at least"}


class LimitClaim(Claim):
    """From every positive start the quantity tends to this, or ends up on one side of it.

    ### Keys
    `of`; `printed`, a formula; `bound` (optional): with `upper` its limsup is at most that, and with
    `lower` its liminf is at least that. A whole number is a formula, and one with decimals is judged
    at the paper's values. Conditions on states in `when` are on the starts.

    ### Proved
    By comparison with one linear equation, or at an equilibrium that is proved to attract all.

    ### Searched
    A stable equilibrium refutes it exactly, and so does one with every state present. A trajectory
    refutes it, in floating point, if it comes to rest elsewhere, or if it stays away where no stable
    equilibrium meets the claim. A cycle around a stable equilibrium is not looked for.

    ### Not decided
    Caputo derivatives, rates or quantities that vary in time, and starred states.

    ### Example
    `{kind: limit, of: S + I + R, bound: upper, printed: Lambda/mu}`
    """

    kind: ClassVar[str] = "limit"
    if_refuted: ClassVar[str] = "The long run is not always the one that the paper concludes."

    of: FormulaField
    bound: Annotated[Literal["upper", "lower"], Keyword] | None = None
    printed: FormulaField | None = None
    readings: tuple[FormulaField, ...] = ()

    @property
    def topic(self) -> str:
        return f"the limit of {short(self.of) or 'a quantity'}"

    @property
    def asserts(self) -> str:
        quantity, end = short(self.of) or "the quantity", short(self.printed) or "the printed value"
        return f"from every positive start, {quantity} {VERBS[self.bound]} {end}"

    @property
    def implies_r0(self) -> bool:
        return False

    @property
    def place(self) -> str:
        """States stay names, as they do at an endemic point."""
        return "endemic"

    @property
    def picks_a_face(self) -> bool:
        return False

    @property
    def is_global(self) -> bool:
        return True

    @property
    def prints_values(self) -> bool:
        return False

    @property
    def prints_numbers(self) -> bool:
        return self.printed is not None and _is_a_decimal(self.printed)

    def show_a_point(self, case: Case) -> None:
        plain = on_parameters(case)
        for values in islice(plain.parameter_samples(60), 12):
            if plain is case:  # no condition is on states, so any start will do
                return
            for size in SIZES:
                for _ in positive_starts(case, values, size, 1):
                    return
        raise EmptyCase(
            "The case is empty: no values and start were found that meet the conditions."
        )

    def _corridor(self, case: Case, low: sp.Expr, high: sp.Expr) -> Corridor:
        return Corridor(
            case,
            self.of.expr,
            None if self.bound == "upper" else low,
            None if self.bound == "lower" else high,
        )

    def fails_at(self, case: Case, printed: Any, values: Values) -> bool:
        return (
            self._corridor(case, printed.expr, printed.expr).look_at(values).counterexample
            is not None
        )

    def judge(self, case: Case, printed: Formula) -> Outcome:
        refuse_caputo(case)
        if not case.model.autonomous or self.has_stars or TIME in self.mentioned:
            raise Undecidable(
                "A limit is judged only without the time, and without starred states."
            )
        if _is_a_decimal(printed) or (is_constant(printed) and case.example and not case.is_trial):
            return over_readings(case, lambda example: self._as_number(example, Target.of(printed)))
        outcome = _judge(self._corridor(case, printed.expr, printed.expr))
        if outcome.holds:
            return outcome
        if not (variants := [variant.expr for variant in rounding_variants(printed)]):
            return outcome
        again = _judge(self._corridor(case, *blurred(printed.expr, variants)))
        return (
            again.but(verdict="supported", summary="It holds but for the rounding of its decimals.")
            if again.holds
            else again
        )

    def _as_number(self, example: Case, target: Target) -> Outcome:
        self.show_a_point(example)
        corridor = self._corridor(example, target.low, target.high)
        outcome = _judge(corridor)
        if outcome.verdict != "refuted" or outcome.witness is None:
            return outcome
        needed = symbols_in([*example.model.equations.values(), *self.mentioned])
        if missing := [p for p in example.open_parameters if p in needed]:
            return lacking_values(missing)
        evaluate = Evaluator([example.resolve(self.of.expr)])

        def at_rest(values: Values) -> list[tuple[Exact, Values]]:
            points = corridor.look_at(dict(outcome.witness or {}) | values).reached
            if len(points) != 1:
                return []
            return [(value, points[0]) for value in evaluate(points[0]) or ()]

        with suppress(Undecidable):
            rounded = compare_quantity(target, at_rest, example.readings[0], example.valuations[0])
            if rounded.excused and not outcome.figures:
                return rounded
        return outcome


def _is_a_decimal(printed: Formula) -> bool:
    return is_constant(printed) and "." in printed.text


def _judge(corridor: Corridor) -> Outcome:
    first = next(on_parameters(corridor.case).parameter_samples(60), None)
    if first is not None and (found := corridor.look_at(first).counterexample):
        return found
    if method := corridor.proof():
        return Outcome(
            "confirmed",
            "It holds from every positive start.",
            method,
            evidence=(corridor.evidence(),),
        )
    return corridor.search()
