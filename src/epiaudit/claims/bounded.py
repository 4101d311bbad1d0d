from collections.abc import Iterable
from dataclasses import replace
from typing import ClassVar

import sympy as sp

from epiaudit.algebra.evaluate import Evaluator, symbols_in
from epiaudit.algebra.rational import derivative, factored
from epiaudit.claims.base import Claim
from epiaudit.claims.positivity import judge_face, proves_positivity
from epiaudit.errors import EmptyCase, Undecidable
from epiaudit.evidence.boundedness import all_bounded
from epiaudit.evidence.case import Case
from epiaudit.evidence.digits import relation_variants
from epiaudit.evidence.display import number, show
from epiaudit.evidence.identity import POINTS, compare_order, place
from epiaudit.evidence.outcome import Mending, Outcome, combine
from epiaudit.evidence.sampling import Values
from epiaudit.evidence.simulate import Simulator, curve_figure, refuse_caputo, time_scale
from epiaudit.evidence.sorts import Boundedness, Sides
from epiaudit.formula.special import Ddt
from epiaudit.formula.write import write
from epiaudit.model import CLOSED, TIME, Comparison, Condition, Model
from epiaudit.read.fields import Relation, RelationsField
from epiaudit.results import WORST_FIRST
from epiaudit.wording import joined


class BoundedClaim(Claim):
    """The printed region is forward invariant; without one, all solutions are bounded.

    ### Keys
    `printed` (optional), a relation that is linear in the states, such as `N <= Lambda/mu`, or a
    list of them. An equation says that its plane is invariant.

    ### Proved
    A region, by a sign certificate for the flow across its boundary. Boundedness, by comparing
    totals with a linear or logistic equation.

    ### Searched
    The boundary is searched for outward flow. Unboundedness needs a state that is certified to grow
    at least exponentially; otherwise trajectories give support at most.

    ### Not decided
    A curved region, and trajectories that grow without such a certificate.

    ### Example
    `{kind: bounded, printed: S + I + R <= Lambda/mu}`
    """

    kind: ClassVar[str] = "bounded"
    printed_is_optional: ClassVar[bool] = True
    needs_equilibrium: ClassVar[bool] = False
    if_refuted: ClassVar[str] = "Solutions do not all stay within the stated bounds."
    may_lack_a_condition: ClassVar[bool] = True

    printed: RelationsField | None = None
    readings: tuple[RelationsField, ...] = ()

    @property
    def topic(self) -> str:
        return "the invariant region" if self.printed else "boundedness"

    @property
    def asserts(self) -> str:
        if self.printed is None:
            return "all solutions are bounded"
        bounds = joined(f"${c.text}$" for c in self.printed.conditions)
        return f"the region where {bounds} is invariant"

    @property
    def prints_values(self) -> bool:
        return False

    @property
    def may_have_values_put_in(self) -> bool:
        return True

    @property
    def region(self) -> tuple[Condition, ...]:
        return self.printed.conditions if self.printed else ()

    def looser(self, printed: Relation | None) -> Iterable[Relation]:
        return relation_variants(printed) if printed else ()

    def judge(self, case: Case, printed: Relation | None) -> Outcome:
        if printed is None:
            return _all_solutions(case)
        inside = replace(case, extra=(*case.extra, *printed.conditions))
        inside.a_point()
        parts = {}
        for i, bound in enumerate(printed.conditions, 1):
            # Each face of the region is judged inside the other bounds.
            others = [replace(c, op=CLOSED[c.op]) for c in printed.conditions if c is not bound]
            parts[str(i)] = _boundary(case, bound, tuple(others))
        if len(parts) > 1:
            return _given_positivity(inside, combine(parts, "bounds"))
        (bound,) = printed.conditions
        mending = Mending(
            printed.sides[1],
            None,
            lambda: [case.located(bound.left, "disease_free")],
            lambda level: _boundary(case, replace(bound, right=level), ()).verdict == "confirmed",
        )
        return _given_positivity(inside, parts["1"].but(mending=mending))


def _given_positivity(inside: Case, outcome: Outcome) -> Outcome:
    """The bounds were tested on non-negative states, so a solution must keep to those as well."""
    if not outcome.holds or proves_positivity(inside):
        return outcome
    gaps = [c.left - c.right for c in inside.extra]
    used = symbols_in([*gaps, *(factored(inside.resolve(Ddt(gap)), 2000) for gap in gaps)])
    if any(judge_face(inside, s).verdict == "refuted" for s in inside.model.states if s in used):
        reason = (
            "The flow never crosses the bound, but a state that this rests on can turn negative."
        )
        return Outcome("undecided", reason)
    assumption = "States are taken to stay non-negative, which is not proved."
    return outcome.but(assumptions=(*outcome.assumptions, assumption))


def _boundary(case: Case, bound: Condition, others: tuple[Condition, ...]) -> Outcome:
    """Nagumo's condition: on the plane of a linear bound, the flow must not point outwards."""
    if bound.op == "=":
        sides = [_boundary(case, replace(bound, op=op), others) for op in ("<=", ">=")]
        return min(sides, key=lambda side: WORST_FIRST.index(side.verdict))
    case, states = replace(case, extra=(*case.extra, *others)), case.model.states
    excess = case.resolve(bound.left - bound.right) * (-1 if bound.op[0] == ">" else 1)
    weights = {s: w for s in states if (w := derivative(excess, s)) != 0}
    if (
        not weights
        or symbols_in([*weights.values(), excess]) & {TIME}
        or symbols_in(list(weights.values())) & set(states)
    ):
        raise Undecidable("Only regions with a flat, fixed boundary are judged.")
    level = -excess.xreplace(dict.fromkeys(states, sp.S.Zero))
    if level == 0 and all(case.prove(w, "<", None) for w in weights.values()):
        if proves_positivity(case):
            return Outcome("confirmed", "It follows from positivity.", "Nagumo's condition.")
        raise Undecidable("It rests on positivity, which was not proved.")
    # Scaling any positive start onto the boundary covers all of it.
    scale = level / sp.Add(*(w * s for s, w in weights.items()))
    if not case.without_conditions.prove(scale, ">", None) and not case.prove(scale, ">", None):
        ops: tuple[Comparison, ...] = (">", "<")
        signs = (op for op in ops if all(case.prove(w, op, None) for w in weights.values()))
        if (op := next(signs, None)) is None or level.is_number:
            raise Undecidable("The boundary does not cut off a corner of the positive orthant.")
        # With a level of the other sign, no positive state lies on the boundary.
        others = (*others, Condition(level, op, sp.S.Zero, ""))
        case = replace(case, extra=(*case.extra, others[-1]))
    chart = {s: s * scale for s in weights}
    rate = factored(case.resolve(Ddt(excess)), 2000)
    on_boundary = replace(case, chart=chart)
    try:
        outcome = compare_order(on_boundary, rate.xreplace(chart), "<=", sp.S.Zero, None)
    except EmptyCase:
        if not others:
            raise
        method = "No point of this boundary was found inside the other bounds."
        return Outcome("supported", "It seems to follow from the other bounds.", method)
    outcome = outcome.but(
        derived=show(rate).model_copy(update={"text": "The rate of the bounded quantity."}),
        evidence=(Sides(Ddt(excess), "<=", sp.S.Zero, free=True, chart=chart, region=others),),
    )
    if outcome.verdict == "confirmed":
        return outcome.but(summary="On the region's boundary the flow never points outwards.")
    if outcome.witness is None:
        return outcome
    drawn = dict.fromkeys(states, sp.S.One) | dict(outcome.witness)
    witness = drawn | {s: value.xreplace(drawn) for s, value in chart.items()}
    (value,) = Evaluator([rate])(witness) or (0,)
    summary = (
        f"The witness lies on the boundary, and the flow leaves there at the rate {number(value)}."
    )
    caption = "From the witness, the solution leaves the region where the curve is above zero."
    figures = curve_figure(
        case.model, witness, {"excess": excess}, time_scale(case.model, witness) / 50, caption
    )
    return outcome.but(summary=summary, witness=witness, figures=figures)


def _all_solutions(case: Case) -> Outcome:
    model, positive = case.model, proves_positivity(case)
    if positive and not case.is_trial and all_bounded(case):
        method = "Each total's rate is certified to be at most a bounded inflow less a decay."
        return Outcome(
            "confirmed",
            "Every solution stays bounded.",
            method,
            evidence=(Boundedness(sp.Add(*model.states)),),
        )
    refuse_caputo(case)
    samples = list(case.parameter_samples(POINTS))
    if positive and (refuted := _exponential_growth(case, samples)):
        return refuted
    return _trajectories(model, [] if case.is_trial else samples[:20])


def _exponential_growth(case: Case, samples: list[Values]) -> Outcome | None:
    """A state or the total x with x' ≥ g·x, for some g > 0, is unbounded by Grönwall's inequality.

    The caller shows that states stay non-negative, as the certificate needs.
    """
    model = case.model
    ones, origin = dict.fromkeys(model.states, sp.S.One), dict.fromkeys(model.states, sp.S.Zero)
    for total in (*model.states[:40], sp.Add(*model.counted)):
        rate = factored(case.resolve(Ddt(total)), 2000)
        slopes = [derivative(rate, s).xreplace(origin) for s in sp.Add.make_args(total)]
        if any(slope.has(sp.nan, sp.zoo, TIME) for slope in slopes):
            continue
        evaluate = Evaluator(slopes)
        growing = [v for v in samples if (found := evaluate(v)) and all(x > 0 for x in found)]
        for values in growing[:3]:
            growth = min(slope.xreplace(values) for slope in slopes)
            if why := case.prove((rate - growth * total).xreplace(values), ">=", None):
                summary = f"{place(case, values)}, {write(total)} grows at least like exp({number(growth)}·t)."
                evidence = (Boundedness(total, growth),)
                return Outcome("refuted", summary, why, witness=values | ones, evidence=evidence)
    return None


def _trajectories(model: Model, samples: list[Values]) -> Outcome:
    """Support at most: no trajectory of finite length shows that a solution is unbounded."""
    simulator, ones, tried = Simulator(model), dict.fromkeys(model.states, sp.S.One), 0
    for values in samples:
        span = 200 * time_scale(model, values | ones)
        if (path := simulator.run(values | ones, [0, span / 2, span])) is not None:
            tried += 1
            if abs(path[2]).sum() > 1.5 * abs(path[1]).sum() + 1:
                return Outcome("undecided", "A trajectory keeps growing, but that proves nothing.")
    if not tried:
        return Outcome("undecided", "No trajectory could be computed.")
    return Outcome(
        "supported",
        "No proof was found, and no growing solution.",
        f"{tried} trajectories were followed until they levelled off.",
    )
