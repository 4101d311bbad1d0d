import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache, partial
from itertools import pairwise
from typing import Any, ClassVar

import sympy as sp
from flint import acb

from epiaudit.algebra.evaluate import Evaluator, floats, symbols_in
from epiaudit.algebra.rational import factored
from epiaudit.claims.base import Claim, short
from epiaudit.derivation.conventions import convention_of, conventions, without_roots
from epiaudit.errors import Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.conditions import positive_denominator, valid_split
from epiaudit.evidence.digits import rounding_variants
from epiaudit.evidence.display import both, show
from epiaudit.evidence.identity import IDENTITY, WITNESSED, place, searched
from epiaudit.evidence.outcome import Mending, Outcome
from epiaudit.evidence.printed import compare, is_constant
from epiaudit.evidence.sampling import Region, Values, rounded
from epiaudit.evidence.settled import Conventions, OwnR0
from epiaudit.evidence.sorts import Threshold
from epiaudit.formula.special import R0
from epiaudit.model import Condition
from epiaudit.read.fields import Formula, FormulaField
from epiaudit.results import Consequence
from epiaudit.wording import figure

SAMPLES, BISECTIONS = 60, 40
# Whether the printed and the derived formula are above 1, or None if one has no value.
Signs = tuple[bool, ...] | None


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
    there must side with the derived one. Past a pole, where the printed formula is negative, it is
    not tested, and the finding says so.

    ### Not decided
    Models without a disease-free equilibrium, with a step there, or with rates that vary in time.
    Where the hosts grow without limit, a formula can be confirmed but not refuted.

    ### Example
    `{kind: r0, printed: beta/(gamma + mu)}`
    """

    kind: ClassVar[str] = "r0"

    printed: FormulaField | None = None
    readings: tuple[FormulaField, ...] = ()

    @property
    def topic(self) -> str:
        return "$R0$"

    @property
    def asserts(self) -> str:
        return f"the reproduction number is {short(self.printed) or 'given by the printed formula'}"

    @property
    def turn(self) -> int:
        return 1 if self.when else 0

    @property
    def reads_r0(self) -> bool:
        return self.printed is not None and is_constant(self.printed)

    @property
    def follows_r0(self) -> bool:
        return self.reads_r0

    @property
    def uses_r0(self) -> bool:
        return True

    def judge(self, case: Case, printed: Formula) -> Outcome:
        derived = case.analysis.generation.r0
        if is_constant(printed):
            return compare(case, printed, case.resolve(R0), "disease_free", typed=R0)
        formula = case.at_rest(printed.expr)
        outcome = _judge_formula(case, formula)
        if outcome.verdict == "refuted":
            outcome = _with_rounded_decimals(case, printed) or outcome
        if outcome.verdict == "refuted":
            case.refuse_a_part()
        mending = Mending(
            printed,
            "disease_free",
            lambda: [
                f for c in conventions(case.analysis) for f in (c.formula, sp.sqrt(c.formula))
            ],
            lambda mended: bool(convention_of(case.analysis, mended, tuple(case.fixed.items()))),
        )
        domain = _domain(case, formula) if outcome.holds else ()
        evidence = Threshold(printed.expr, tuple(case.open_parameters), region=domain)
        return outcome.but(
            derived=show(derived),
            mending=mending,
            evidence=(evidence,),
            r0=formula,
            assumptions=(*outcome.assumptions, *(condition.text for condition in domain)),
        )

    def denial(self, case: Case, outcome: Outcome) -> str:
        return "The printed $R0$ is not the model's."

    def fails_at(self, case: Case, printed: Any, values: Values) -> bool:
        sides = _beside_the_threshold(case, printed.expr)(values)
        if not sides or any(isinstance(side, acb) for side in sides):
            return False
        own, derived = sides
        return bool(own > 0 and (own - 1) * (derived - 1) < 0)

    def settle(self, known: Conventions, case: Case, printed: Any, outcome: Outcome) -> Conventions:
        is_one_sided = any((c.left - c.right).has(R0) for c in self.when)
        if outcome.r0 is None or case.fixed or outcome.excused or is_one_sided:
            return known
        if not outcome.holds:
            is_first = outcome.verdict == "refuted" and known.wrong_r0 is None
            return replace(known, wrong_r0=outcome.r0) if is_first else known
        stated = (
            replace(
                c, text=f"It is judged only where {c.text}, which the paper's R0 is stated for."
            )
            for c in self.when
            if not symbols_in([c.left, c.right]) & set(case.model.states)
        )
        domain = (*stated, *_domain(case, outcome.r0))
        own = OwnR0(outcome.r0, case.analysis, domain, outcome.verdict == "confirmed")
        return replace(known, r0=(*known.r0, own))

    def consequence(self, case: Case, outcome: Outcome) -> Consequence | None:
        if outcome.r0 is None:
            return across_one(outcome, case)
        sides = Evaluator([outcome.r0, case.analysis.generation.r0])
        known = [sides(v) for v in case.valuations if set(sides.symbols) <= set(v)]
        pairs = [pair for pair in known if pair and not any(isinstance(x, acb) for x in pair)]
        text = "It puts the epidemic threshold in the wrong place."
        if pairs and 0 not in (first := [float(x) for x in pairs[0]]):
            printed, derived = first
            text = f"At the paper's values it is {figure(printed)}, not {figure(derived)}"
            ratio = max(printed / derived, derived / printed)
            if ratio >= 2:
                text += (
                    f": {figure(ratio, 2)} times too {'small' if printed < derived else 'large'}"
                )
            if all((p - 1) * (d - 1) < 0 for p, d in pairs):
                text += ", and on the other side of 1"
            text += "."
        return Consequence(changes_conclusion=True, text=text)


def across_one(outcome: Outcome, case: Case) -> Consequence | None:
    """For a printed value of R0, under every reading of the values."""
    number = outcome.number
    if number is None or number.open or (number.target.value - 1) * (number.value - 1) >= 0:
        return None
    if number.derived is not None:
        evaluate = Evaluator([number.derived])
        others = (evaluate(dict(number.point) | values) for values in case.valuations)
        if any(found and (found[0] > 1) == bool(number.target.value > 1) for found in others):
            return None
    return Consequence(changes_conclusion=True, text="R0 is on the other side of 1.")


@lru_cache(maxsize=1)
def _beside_the_threshold(case: Case, printed: sp.Expr) -> Evaluator:
    return Evaluator([case.at_rest(printed), case.analysis.generation.threshold])


def _domain(case: Case, formula: sp.Expr) -> tuple[Condition, ...]:
    """Where the formula is meant: its split is valid, and it is positive."""
    known = convention_of(case.analysis, formula, tuple(case.fixed.items()))
    found = (
        valid_split(case.analysis, known.split)
        if known
        else positive_denominator(formula, case.model)
    )
    return tuple(c for c in found if not case.prove(c.left - c.right, c.op, None))


def _judge_formula(case: Case, formula: sp.Expr) -> Outcome:
    if known := convention_of(case.analysis, formula, tuple(case.fixed.items())):
        return Outcome("confirmed", f"It is {known.name}.", IDENTITY)
    sides = Evaluator([formula, case.analysis.generation.threshold, case.analysis.generation.r0])
    plain, threshold = (
        e.xreplace(case.fixed) for e in (without_roots(formula), case.analysis.generation.threshold)
    )
    tried = 0
    unconfirmed = (
        False  # the formulas part somewhere, and the eigenvalues side with the printed one
    )
    negative = None  # a refutation where the printed formula is negative
    sides_seen: set[bool] = set()
    for point in _near_threshold(case, plain, threshold):
        if (values := sides(point)) is None:
            continue
        printed, derived, _ = values
        if isinstance(printed, acb) or isinstance(derived, acb):
            continue
        tried += not printed < 0
        sides_seen.add(bool(derived > 1))
        if (printed - 1) * (derived - 1) < 0 or (printed == 1 and derived != 1):
            if (grows := _infection_grows(case, point)) != (derived > 1):
                unconfirmed |= grows is not None
            elif printed < 0:
                # Past a pole, as in a/(d - r), nobody means the formula to apply.
                negative = negative or _refutation(case, sides, point)
            else:
                return _refutation(case, sides, point)
    if negative and not (tried and positive_denominator(formula, case.model)):
        return negative
    if unconfirmed:
        raise Undecidable(
            "Where the two formulas part, the eigenvalues do not bear out the derived R0, so its "
            "split is not valid there. Give the model `new_infections`, or ranges for its shares."
        )
    if len(sides_seen) == 1 and case.open_parameters:
        raise Undecidable("Under its conditions R0 was never seen to cross 1, so nothing tests it.")
    inside = replace(case, extra=(*case.extra, *positive_denominator(formula, case.model)))
    if why := inside.prove(factored((plain - 1) / (threshold - 1), 400), ">", None):
        summary = "It is not the spectral radius, but it crosses 1 at the same place."
        return Outcome("confirmed", summary, f"(printed − 1)/(derived − 1) is positive. {why}")
    if not case.open_parameters:
        return _at_one_point(case, formula)
    summary = "It crosses 1 where the derived R0 does at every point tried."
    return searched(case, tried, None).but(summary=summary)


def _at_one_point(case: Case, formula: sp.Expr) -> Outcome:
    """With every value fixed, nothing crosses 1, and the same side of it is no reason to agree."""
    general = case.in_general
    if general.open_parameters and (outcome := _judge_formula(general, formula)).holds:
        return outcome
    raise Undecidable(
        "At these values it is on the right side of 1, but it is no reproduction number in general."
    )


def _refutation(case: Case, sides: Evaluator, point: Values) -> Outcome:
    printed, _, derived = sides(point) or (0, 0, 0)
    a, b = both(printed, derived)
    summary = f"{place(case, point)}, the printed formula gives {a} and the model's R0 is {b}: "
    summary += "only one is 1." if printed == 1 else "they lie on opposite sides of 1."
    summary += _at_own_values(case, sides, point)
    return Outcome("refuted", summary, WITNESSED, witness=point)


def _with_rounded_decimals(case: Case, printed: Formula) -> Outcome | None:
    for known in conventions(case.analysis) if any(rounding_variants(printed)) else ():
        outcome = compare(case, printed, known.formula, "disease_free")
        if outcome.holds:
            return outcome.but(summary=f"It is {known.name}, but for the rounding of its decimals.")
    return None


def _infection_grows(case: Case, values: Values) -> bool | None:
    """By the eigenvalues without disease, which depend on no split."""
    for point in case.states_at("disease_free", values):
        return bool(case.eigenvalues(point, case.analysis.spreading)[0].real > 0)
    return None


def _at_own_values(case: Case, sides: Evaluator, witness: Values) -> str:
    own = replace(case, example=None) if case.is_trial else case
    known = [v for v in own.valuations if set(sides.symbols) <= set(v)]
    found = [values for v in known if (values := sides(v))]
    if not found or place(case, witness) != "At the witness":
        return ""
    printed, derived = (
        " or ".join(dict.fromkeys(both(v[0], v[2])[i] for v in found)) for i in (0, 1)
    )
    return f" At the paper's values they are {printed} and {derived}."


def _near_threshold(case: Case, printed: sp.Expr, derived: sp.Expr) -> Iterator[Values]:
    """Samples, and points between where the two formulas cross 1 as one parameter moves."""
    if case.implicit:
        yield from case.parameter_samples(4 * SAMPLES)
        return
    names = case.open_parameters
    region = Region(case.model, [])
    program = floats([printed, derived], names)
    moving = [s for s in names if printed.has(s) or derived.has(s)]

    def signs(guess: list[float], k: int, x: float) -> Signs:
        try:
            return tuple(value > 1 for value in program([*guess[:k], x, *guess[k + 1 :]]))
        except (ArithmeticError, ValueError):
            return None

    for count, sample in enumerate(case.parameter_samples(SAMPLES)):
        yield sample
        for name in moving if count < 3 else moving[count % 3 :: 3]:
            guess, k = [float(sample[s]) for s in names], names.index(name)
            grid = [x for e in range(-8, 9) if region.inside(name, x := guess[k] * 10.0**e)]
            for low, high in pairwise(grid):
                if (middle := _where_they_part(partial(signs, guess, k), low, high)) is None:
                    continue
                for digits in (1, 2, 4, 14):
                    point = case.complete(sample | {name: rounded(middle, digits)})
                    if region.inside(name, float(point[name])) and case.holds(point):
                        yield point


def _where_they_part(signs: Callable[[float], Signs], low: float, high: float) -> float | None:
    """Bisect a crossing of 1, in logarithms, until only one formula has crossed or one has no value."""
    below, above = signs(low), signs(high)
    if below is None or above is None or below == above:
        return None
    for _ in range(BISECTIONS):
        middle = math.copysign(math.sqrt(low * high), low)
        if (found := signs(middle)) is None or found[0] != found[1]:
            return middle
        low, high = (middle, high) if found == below else (low, middle)
    return None
