from functools import partial
from typing import ClassVar

import sympy as sp

from epiaudit.algebra.evaluate import Evaluator, Exact
from epiaudit.claims.base import Claim
from epiaudit.claims.case import Case
from epiaudit.derivation.sensitivity import index
from epiaudit.errors import Undecidable
from epiaudit.evidence.display import both, number
from epiaudit.evidence.numbers import (
    COMPUTED,
    lacking_values,
    missing_values,
    rounding_margins,
    spread,
)
from epiaudit.evidence.outcome import Outcome, combine, most_favourable
from epiaudit.evidence.sampling import Values
from epiaudit.formula.special import R0
from epiaudit.read.fields import FormulaField, ParameterName
from epiaudit.results import Shown


class RankingClaim(Claim):
    """These parameters have the largest absolute indices, in this order.

    ### Keys
    `of` (default `R0`); `printed`, a list of parameters. Tied parameters may come in either order.

    ### Proved
    The indices of all parameters are computed at the model's values.

    ### Searched
    Nothing. An order that the rounding of the printed values could give is `supported`.

    ### Not decided
    Indices that depend on an unprinted value.

    ### Example
    `{kind: ranking, printed: [beta, gamma]}`
    """

    kind: ClassVar[str] = "ranking"

    of: FormulaField | None = None
    printed: tuple[ParameterName, ...] | None = None
    readings: tuple[tuple[ParameterName, ...], ...] = ()

    def judge(self, case: Case, printed: tuple[sp.Symbol, ...]) -> Outcome:
        quantity = case.at_rest(R0 if self.of is None else self.of.expr)
        indices = {name: index(quantity, name) for name in case.model.parameters}
        missing = {s: None for i in indices.values() for s in missing_values(case, i, None)}
        if missing:
            return lacking_values(list(missing))
        idle = dict.fromkeys(indices, sp.Rational(3, 7))
        return most_favourable(
            [
                _judge_order(printed, indices, idle | values, rounding_margins(reading))
                for reading, values in zip(case.readings, case.valuations, strict=True)
            ]
        )


def _lead(pair: Evaluator, values: Values) -> Exact | None:
    found = pair(values)
    return None if found is None else abs(found[0]) - abs(found[1])


def _judge_order(
    printed: tuple[sp.Symbol, ...], indices: Values, values: Values, margins: Values
) -> Outcome:
    found = Evaluator(list(indices.values()))(values)
    if found is None:
        raise Undecidable("The indices are not defined at the paper's values.")
    sizes = dict(zip(indices, map(abs, found), strict=True))
    order = sorted(sizes, key=lambda name: -float(sizes[name]))
    parts = {}
    for place, name in enumerate(printed):
        rival = next((other for other in order if other not in printed[:place]), name)
        part = Outcome("confirmed", f"No parameter left has a larger index than {name}.", COMPUTED)
        if sizes[rival] > sizes[name]:
            pair = Evaluator([indices[name], indices[rival]])
            leads = spread(partial(_lead, pair), values, margins)
            a, b = both(sizes[name], sizes[rival])
            summary = f"The index of {rival} has size {b}, above that of {name}, {a}."
            facts = {"parameter": name, "rival": rival, "place": place + 1}
            part = Outcome("refuted", summary, COMPUTED, witness=values, facts=facts)
            if any(lead >= 0 for lead in leads):
                part = Outcome("supported", f"{summary} Rounded values explain that.", COMPUTED)
        parts[str(place + 1)] = part.but(
            printed=Shown(formula=name.name), derived=Shown(formula=rival.name)
        )
    listed = ", ".join(f"{name} ({number(sizes[name])})" for name in order[: len(printed) + 2])
    return combine(parts, "places").but(derived=Shown(text=listed))
