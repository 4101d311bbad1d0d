import math
from collections.abc import Iterator
from typing import ClassVar

import sympy as sp
from flint import acb

from epiaudit.algebra.evaluate import Evaluator, floats
from epiaudit.algebra.rational import factored
from epiaudit.claims.base import Claim
from epiaudit.claims.case import Case
from epiaudit.derivation.conventions import convention_of, conventions, without_roots
from epiaudit.derivation.linear import eigenvalues_at
from epiaudit.errors import Undecidable
from epiaudit.evidence.display import both, show
from epiaudit.evidence.identity import IDENTITY, WITNESSED, place, searched
from epiaudit.evidence.outcome import Mending, Outcome
from epiaudit.evidence.printed import compare
from epiaudit.evidence.sampling import Region, Values, rounded
from epiaudit.read.fields import Formula, FormulaField

SAMPLES = 60


class R0Claim(Claim):
    """The printed formula is a reproduction number: it crosses 1 exactly where the derived one does.

    ### Keys
    `printed`, a formula. If it holds, `R0` follows its convention in the paper's other claims.

    ### Proved
    It equals the spectral radius under a valid split, or a power of it; or printed − 1 and
    derived − 1 have a quotient that is certified positive.

    ### Searched
    Otherwise parameters are moved until one formula crosses 1, and both are evaluated exactly on
    each side. A witness has one formula above 1 and the other below, and the Jacobian's eigenvalues
    there must side with the derived one.

    ### Not decided
    Models without a disease-free equilibrium, or with rates that vary in time.

    ### Example
    `{kind: r0, printed: beta/(gamma + mu)}`
    """

    kind: ClassVar[str] = "r0"

    printed: FormulaField | None = None
    readings: tuple[FormulaField, ...] = ()

    def judge(self, case: Case, printed: Formula) -> Outcome:
        derived = case.analysis.generation.r0
        if printed.digits is not None:
            return compare(case, printed, case.r0 or derived, None)
        formula = case.at_rest(printed.expr)
        outcome = _judge_formula(case, formula)
        facts = {**outcome.facts, "formula": printed, "r0": formula, "derived": derived}
        mending = Mending(
            printed,
            "disease_free",
            lambda: [
                f for c in conventions(case.analysis) for f in (c.formula, sp.sqrt(c.formula))
            ],
            lambda mended: bool(convention_of(case.analysis, mended, tuple(case.fixed.items()))),
        )
        return outcome.but(derived=show(derived), facts=facts, mending=mending)


def _judge_formula(case: Case, formula: sp.Expr) -> Outcome:
    if known := convention_of(case.analysis, formula, tuple(case.fixed.items())):
        return Outcome("confirmed", f"It is {known.name}.", IDENTITY)
    formula, threshold = (
        e.xreplace(case.fixed) for e in (formula, case.analysis.generation.threshold)
    )
    plain = without_roots(formula)
    sides, tried = Evaluator([formula, threshold, case.analysis.generation.r0]), 0
    unconfirmed = False
    for point in _near_threshold(case, plain, threshold):
        values = sides(point)
        if values is None or isinstance(values[1], acb):
            continue
        tried += 1
        if not isinstance(values[0], acb) and (values[0] - 1) * (values[1] - 1) < 0:
            if _infection_grows(case, point) != (values[1] > 1):
                unconfirmed = True
                continue
            a, b = both(values[0], values[2])
            summary = (
                f"{place(case, point)}, the printed formula gives {a} and the model's R0 is {b}: "
            )
            summary += "they lie on opposite sides of 1." + _at_own_values(case, sides, point)
            return Outcome("refuted", summary, WITNESSED, witness=point)
    if unconfirmed:
        raise Undecidable(
            "Where the two formulas part, the eigenvalues do not bear out the derived R0, so its "
            "split is not valid there. Give the model `new_infections`, or ranges for its shares."
        )
    summary = "It is not the spectral radius, but it crosses 1 at the same place."
    if why := case.prove(factored((plain - 1) / (threshold - 1), 400), ">", None):
        return Outcome("confirmed", summary, f"(printed − 1)/(derived − 1) is positive. {why}")
    outcome = searched(tried, None)
    return (
        outcome.but(summary="It crosses 1 where the derived R0 does at every point tried.")
        if tried
        else outcome
    )


def _infection_grows(case: Case, values: Values) -> bool | None:
    """By the eigenvalues without disease, which depend on no split."""
    analysis = case.analysis
    for point in case.states_at("disease_free", values):
        return bool(eigenvalues_at(analysis, point, analysis.infected)[0].real > 0)
    return None


def _at_own_values(case: Case, sides: Evaluator, witness: Values) -> str:
    known = [v for v in case.valuations if set(sides.symbols) <= set(v)]
    found = [values for v in known if (values := sides(v))]
    if not found or place(case, witness) != "At the witness":
        return ""
    printed, derived = (
        " or ".join(dict.fromkeys(both(v[0], v[2])[i] for v in found)) for i in (0, 1)
    )
    return f" At the paper's values they are {printed} and {derived}."


def _near_threshold(case: Case, printed: sp.Expr, derived: sp.Expr) -> Iterator[Values]:
    """Samples, and points between where the two formulas cross 1 as one parameter moves."""
    names = [s for s in case.model.parameters if s not in case.fixed]
    region = Region(case.model, [])
    program = floats([printed, derived], names)
    moving = [s for s in names if printed.has(s) or derived.has(s)]

    def signs(guess: list[float]) -> tuple[bool, ...] | None:
        try:
            return tuple(value > 1 for value in program(guess))
        except (ArithmeticError, ValueError):
            return None

    for count, sample in enumerate(case.parameter_samples(SAMPLES)):
        yield sample
        for name in moving if count < 3 else moving[count % 3 :: 3]:
            guess, k = [float(sample[s]) for s in names], names.index(name)

            def at(x: float, guess: list[float] = guess, k: int = k) -> tuple[bool, ...] | None:
                return signs([*guess[:k], x, *guess[k + 1 :]])

            grid = [x for e in range(-8, 9) if region.inside(name, x := guess[k] * 10.0**e)]
            for low, high in zip(grid, grid[1:], strict=False):  # noqa: RUF007
                below, above = at(low), at(high)
                if below is None or above is None or below == above:
                    continue
                for _ in range(40):
                    middle = math.copysign(math.sqrt(low * high), low)
                    if (found := at(middle)) is None or found[0] != found[1]:
                        break
                    low, high = (middle, high) if found == below else (low, middle)
                else:
                    continue
                for digits in (1, 2, 4, 14):
                    point = case.complete(sample | {name: rounded(middle, digits)})
                    if region.inside(name, float(point[name])) and case.holds(point):
                        yield point
