"""Printed numbers: digits, rounding, several readings and missing values."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING

import sympy as sp
from flint import acb

from epiaudit.algebra.evaluate import Evaluator, Exact, symbols_in, to_exact
from epiaudit.algebra.rational import derivative, factored, vanishes
from epiaudit.evidence.display import number
from epiaudit.evidence.outcome import Outcome, most_favourable
from epiaudit.evidence.sampling import Values
from epiaudit.model import Value
from epiaudit.results import Shown

if TYPE_CHECKING:
    from epiaudit.claims.case import Case

COMPUTED = "Computed at the paper's values in exact or 256-bit ball arithmetic."
# What a printed number could stand for at some values, each with the full point it belongs to.
Quantity = Callable[[Values], Sequence[tuple[Exact, Values]]]


def unit(digits: Decimal) -> sp.Expr:
    """The size of the last printed digit."""
    return sp.Integer(10) ** int(digits.as_tuple().exponent)


def interval(digits: Decimal) -> tuple[sp.Expr, sp.Expr]:
    """The values that round to the printed digits, or are cut off to them."""
    value, step = sp.Rational(str(digits)), unit(digits)
    return value - (step if value <= 0 else step / 2), value + (step if value >= 0 else step / 2)


def agreement(digits: Decimal, value: Exact) -> str | None:
    """How the value gives the printed digits, if it does."""
    printed, step = to_exact(sp.Rational(str(digits))), to_exact(unit(digits))
    if not abs(value - printed) > step / 2:
        return "rounded"
    low, high = map(to_exact, interval(digits))
    return None if value <= low or value >= high else "cut off"


def rounding_margins(reading: dict[sp.Symbol, Value]) -> Values:
    """Half a unit in the last place, for each value with three or more significant digits."""
    return {
        name: unit(value.digits) / 2
        for name, value in reading.items()
        if value.digits is not None and len(value.digits.as_tuple().digits) >= 3
    }


def spread(at: Callable[[Values], Exact | None], values: Values, margins: Values) -> list[Exact]:
    """A quantity at the two corners of the rounding box that push it furthest."""
    centre, up, down = at(values), dict(values), dict(values)
    for name, margin in margins.items():
        moved = at(values | {name: values[name] + margin})
        if moved is not None and moved != centre:
            step = margin if moved > centre else -margin
            up[name], down[name] = values[name] + step, values[name] - step
    return [found for corner in (values, up, down) if (found := at(corner)) is not None]


def compare_quantity(
    digits: Decimal, quantity: Quantity, reading: dict[sp.Symbol, Value], values: Values
) -> Outcome:
    """Judge the digits against the nearest value that the quantity takes."""
    target = to_exact(sp.Rational(str(digits)))

    def nearest(at: Values) -> tuple[Exact, Values] | None:
        real = [found for found in quantity(at) if not isinstance(found[0], acb)]
        return min(real, key=lambda found: float(abs(found[0] - target)), default=None)

    if (found := nearest(values)) is None:
        return Outcome("undecided", "The quantity is not defined at the paper's values.")
    value, point = found
    text = number(value, max(4, len(digits.as_tuple().digits)))
    shown, facts = Shown(formula=text), {"value": float(value), "digits": digits}
    if how := agreement(digits, value):
        summary = f"The model gives {number(value, len(digits.as_tuple().digits) + 2)}, which is {digits} when {how}."
        return Outcome("confirmed", summary, COMPUTED, derived=shown, facts=facts)
    ends = spread(lambda at: (nearest(at) or (None,))[0], values, rounding_margins(reading))
    low, high = map(to_exact, interval(digits))
    if any(end > low for end in ends) and any(end < high for end in ends):
        summary = f"The model gives {text}; the rounding of the printed values explains {digits}."
        return Outcome("supported", summary, COMPUTED, derived=shown, facts=facts)
    summary = f"The paper prints {digits}; at its values the model gives {text}."
    return Outcome("refuted", summary, COMPUTED, derived=shown, witness=point, facts=facts)


def missing_values(case: "Case", expr: sp.Expr, at: str | None) -> list[sp.Symbol]:
    """What the located formula depends on and the paper gives no value for."""
    used = symbols_in([expr])
    if at == "endemic" and used & set(case.model.states):
        return [s for s in case.model.parameters if s not in case.valuations[0]]
    lacking = sorted(used - set(case.valuations[0]), key=str)
    return [s for s in lacking if _varies(expr, s) or not vanishes(derivative(expr, s))]


def _varies(expr: sp.Expr, name: sp.Symbol) -> bool:
    """A quick way to see that a formula depends on a name; False proves nothing."""
    evaluate = Evaluator([expr])
    point = evaluate.probe
    here, there = evaluate(point), evaluate(point | {name: sp.Rational(1, 13)})
    return bool(here and there and here[0] != there[0])


def compare_number(case: "Case", digits: Decimal, expr: sp.Expr, at: str | None) -> Outcome:
    """Judge printed digits against a located formula, under every reading of the values."""
    missing = missing_values(case, expr, at)
    if missing and at == "endemic":
        return lacking_values(missing)
    if missing:
        found = [_over_all_values(case, digits, expr, v, missing) for v in case.valuations]
        return _over_readings(found, expr, at)
    evaluate = Evaluator([expr])
    place = at if at == "endemic" and set(evaluate.symbols) & set(case.model.states) else None
    idle = {
        s: sp.Rational(3, 7) for s in evaluate.symbols if s in case.model.parameters or not place
    }

    def quantity(values: Values) -> list[tuple[Exact, Values]]:
        points = case.states_at(place, idle | values)
        return [(found[0], point) for point in points if (found := evaluate(point))]

    pairs = zip(case.readings, case.valuations, strict=True)
    found = [compare_quantity(digits, quantity, reading, values) for reading, values in pairs]
    if place and all(o.verdict == "undecided" for o in found):
        return Outcome("undecided", "No endemic equilibrium was found at the paper's values.")
    return _over_readings(found, expr, at)


def _over_readings(found: list[Outcome], expr: sp.Expr, at: str | None) -> Outcome:
    outcome = most_favourable(found)
    others = dict.fromkeys(
        o.derived.formula for o in found if o.derived and o.derived != outcome.derived
    )
    if others and outcome.verdict == "refuted":
        listed = ", ".join(map(str, list(others)[:4]))
        outcome = outcome.but(summary=f"{outcome.summary} Other readings of them give {listed}.")
    return outcome.but(facts={**outcome.facts, "derived": expr, "at": at})


def lacking_values(missing: Sequence[sp.Symbol]) -> Outcome:
    names = ", ".join(s.name for s in missing)
    return Outcome("undecided", f"It depends on {names}, for which the paper gives no value.")


def _over_all_values(
    case: "Case", digits: Decimal, expr: sp.Expr, values: Values, missing: list[sp.Symbol]
) -> Outcome:
    low, high = interval(digits)
    names = ", ".join(s.name for s in missing)
    rest = factored(expr.xreplace(values), 400)
    if case.prove(rest - low, ">", None) and (why := case.prove(rest - high, "<", None)):
        return Outcome("confirmed", f"It is {digits} for every value of {names}.", why)
    for op, bound, word in (("<", low, "below"), (">", high, "above")):
        if why := case.prove(rest - bound, op, None):  # type: ignore[arg-type]
            point = next(case.points(None, [expr], 5), {}) | values
            if found := Evaluator([expr])(point):
                summary = f"Whatever the unprinted {names} may be, the value stays {word} {digits}."
                facts = {"digits": digits, "value": float(found[0]), "open": missing}
                shown = Shown(text=f"always {word} {digits}")
                return Outcome("refuted", summary, why, derived=shown, witness=point, facts=facts)
    return lacking_values(missing)
