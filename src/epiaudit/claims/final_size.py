from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Annotated, Any, ClassVar

import sympy as sp
from pydantic import AfterValidator

from epiaudit.algebra.evaluate import floats, magnitude
from epiaudit.claims.base import Claim, short
from epiaudit.derivation.generation import generation
from epiaudit.errors import FormulaError, Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.digits import relation_variants
from epiaudit.evidence.display import both
from epiaudit.evidence.long_run import come_to_rest
from epiaudit.evidence.outcome import Outcome
from epiaudit.evidence.places import constant_totals
from epiaudit.evidence.sampling import Values
from epiaudit.evidence.settled import Conventions
from epiaudit.evidence.simulate import Simulator, refuse_caputo
from epiaudit.evidence.sorts import Ending
from epiaudit.formula.special import R0, end, start
from epiaudit.model import Model, symbol
from epiaudit.read.fields import Relation, RelationField

DRAWS, OUTBREAKS = 120, 12
AGREES, DIFFERS = 1e-6, 1e-4  # as shares of the size of the terms
LEAST_LEFT = 1e-5  # of a class; less is not followed closely enough for its logarithm
FEW = sp.Rational(1, 10**7)


def _one_equation(printed: Relation) -> Relation:
    if [link.op for link in printed.conditions] != ["="]:
        raise FormulaError("a final size relation is one equation")
    return printed


Equation = Annotated[RelationField, AfterValidator(_one_equation)]


class FinalSizeClaim(Claim):
    """The equation holds for every outbreak, which is any start with some infection.

    ### Keys
    `printed`, an equation in `S_start`, `S_end` and the like, where `_end` is the limit in time.
    Conditions on starts in `when` narrow the outbreaks, as `R_start = 0` does. R0 may be taken for
    the whole population or for the susceptibles at the start.

    ### Proved
    Nothing. `relation` can prove the first integral behind it, as in `ddt(log(S) + beta*R/gamma) = 0`.

    ### Searched
    Twelve outbreaks are followed until they settle. A refutation rests on converged floating-point
    integration, and says if the equation is right in the limit of few infected and none immune.

    ### Not decided
    Caputo derivatives, and trajectories that do not settle.

    ### Example
    `{kind: final_size, printed: log(S_start/S_end) = beta*(S_start + I_start - S_end)/gamma}`
    """

    kind: ClassVar[str] = "final_size"
    needs_equilibrium: ClassVar[bool] = False

    printed: Equation | None = None
    readings: tuple[Equation, ...] = ()

    @classmethod
    def own_symbols(cls, raw: Mapping[str, Any], model: Model) -> dict[str, sp.Expr]:
        ends = {s: end(s) for s in model.states}
        meanings = ends | {name: value.xreplace(ends) for name, value in model.definitions.items()}
        taken = {*model.states, *model.parameters, *model.definitions}
        return {
            f"{s}_end": value for s, value in meanings.items() if symbol(f"{s}_end") not in taken
        }

    @property
    def topic(self) -> str:
        return "the final size"

    @property
    def asserts(self) -> str:
        return f"every outbreak ends with {short(self.printed) or 'the printed final size'}"

    @property
    def may_have_values_put_in(self) -> bool:
        return True

    def cases(self, case: Case, settled: Conventions) -> Iterator[tuple[Case, str | None]]:
        """The free states are the starts, and a size that R0 has is theirs."""
        starts, analysis = {start(s): s for s in case.model.states}, case.analysis
        case = case.with_claim(
            when=tuple(c.moved(lambda side: side.xreplace(starts)) for c in self.when)
        )
        if R0 not in self.mentioned:
            yield case, None
            return
        sizes = [
            total.condition for total in constant_totals(analysis) if total.size in analysis.sizes
        ]
        yield replace(case, extra=(*case.extra, *sizes)), None
        outset = {s: sp.S.Zero if s in analysis.infected else s for s in case.model.states}
        r0 = generation(analysis.near_disease_free, analysis.generation.new_infections, outset).r0
        yield (
            replace(case, r0=r0, literal_r0=True),
            "R0 is taken for the hosts as they are at the start.",
        )

    def judge(self, case: Case, printed: Relation) -> Outcome:
        refuse_caputo(case)
        outbreaks = _Outbreaks(case, printed)
        tested: list[Ending] = []
        for point in case.points(None, case.model.states, DRAWS):
            if (found := outbreaks.test(point)) is None:
                continue
            (left, right), gap, evidence = found
            if gap > DIFFERS:
                a, b = both(left, right)
                summary = (
                    f"The outbreak at the witness ends with {a} on the left and {b} on the right."
                )
                if outbreaks.holds_for_few(point):
                    summary += " It is right in the limit of few infected and none immune."
                method = (
                    "Followed with LSODA until it settled, at two tolerances, in floating point."
                )
                return Outcome("refuted", summary, method, witness=point, evidence=(evidence,))
            if gap < AGREES:
                tested.append(evidence)
            if len(tested) == OUTBREAKS:
                break
        if not tested:
            raise Undecidable("No outbreak could be followed until it settled.")
        method = f"{len(tested)} outbreaks were followed until they settled, in floating point."
        return Outcome(
            "supported",
            "It holds for every outbreak that was tried.",
            method,
            evidence=tuple(tested[:2]),
        )


class _Outbreaks:
    def __init__(self, case: Case, printed: Relation) -> None:
        self.case, self.simulator, model = case, Simulator(case.model), case.model
        starts = {start(s): s for s in model.states}
        self.ends = {end(s): s for s in model.states}
        self.names = [*model.parameters, *model.states, *self.ends]
        (link,) = printed.conditions
        self.typed = link.moved(lambda side: side.xreplace(starts))
        left, right = map(case.resolve, (self.typed.left, self.typed.right))
        others = [
            c.left - c.right for variant in relation_variants(printed) for c in variant.conditions
        ]
        blurs = [sp.Abs(case.resolve(gap.xreplace(starts)) - left + right) for gap in others]
        self._sides = floats([left, right, magnitude(left - right), sp.Add(*blurs)], self.names)
        self._used = [
            s
            for s in model.states
            if (left - right).has(end(s)) and s not in case.analysis.infected
        ]

    def _ended(self, point: Values, tolerance: float) -> tuple[list[float], float] | None:
        model = self.case.model
        found = come_to_rest(self.simulator, point, self.case.analysis.infected, tolerance)
        if found is None:
            return None
        last, time = dict(zip(model.states, found[0], strict=True)), found[1]
        if any(last[s] < LEAST_LEFT * float(point[s]) for s in self._used):
            return None
        try:
            return self._sides(
                [*(float(point[s]) for s in (*model.parameters, *model.states)), *last.values()]
            ), time
        except (ArithmeticError, ValueError):
            return None

    def test(self, point: Values) -> tuple[list[float], float, Ending] | None:
        """The two sides, and by what share they differ beyond any rounding. None if that is unclear."""
        if not any(point[s] > 0 for s in self.case.analysis.infected):
            return None
        rough, fine = (self._ended(point, tolerance) for tolerance in (1e-10, 1e-12))
        if rough is None or fine is None:
            return None
        (left, right, size, blur), time = fine
        gap = max(abs(left - right) - blur, 0) / (size or 1)
        (rough_left, rough_right, _, _), _ = rough
        if abs(rough_left - rough_right - left + right) > max(AGREES, gap / 100) * size:
            return None
        # The second opinion must see half of a gap, and may have its own error where there is none.
        allowed = min(gap / 2, 1) if gap > DIFFERS else 100 * AGREES
        slack = (blur + allowed * size) / (max(abs(left), abs(right)) or 1)
        until = sp.Rational(f"{time:.3g}")
        evidence = Ending(self.typed.left, self.typed.right, self.ends, until, slack, values=point)
        return [left, right], gap, evidence

    def holds_for_few(self, point: Values) -> bool:
        """Whether it holds with nearly everybody susceptible, as approximate relations do."""
        rest = self.case.analysis.disease_free
        total, hosts = sum(point[s] for s in rest), [s for s in rest if rest[s] != 0]
        if len(hosts) != 1:
            return False
        few = {s: FEW * total if s in self.case.analysis.infected else sp.S.Zero for s in rest}
        if (found := self.test(point | few | {hosts[0]: total})) is None:
            return False
        (left, _), gap, _ = found
        return bool(gap < DIFFERS / 10 and abs(left) > 1000 * FEW)
