from functools import partial
from typing import Any, ClassVar

import sympy as sp

from epiaudit.algebra.evaluate import Evaluator, Exact
from epiaudit.claims.base import Claim
from epiaudit.claims.indices import IndexClaim
from epiaudit.claims.sensitivity import SensitivityClaim
from epiaudit.errors import EmptyCase, Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.display import both, number
from epiaudit.evidence.numbers import (
    COMPUTED,
    example_points,
    lacking_values,
    missing_values,
    over_readings,
    within_rounding,
)
from epiaudit.evidence.outcome import Outcome, combine
from epiaudit.evidence.sampling import Values
from epiaudit.evidence.sorts import Sides
from epiaudit.read.fields import ParameterName
from epiaudit.results import Consequence, Shown


class RankingClaim(IndexClaim):
    """These parameters have the largest absolute indices, in this order.

    ### Keys
    `of` (default `R0`) and `at`, as for `sensitivity`; `printed`, a list of parameters.
    Tied parameters may come in either order.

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

    printed: tuple[ParameterName, ...] | None = None
    readings: tuple[tuple[ParameterName, ...], ...] = ()

    @property
    def asserts(self) -> str:
        order = ", then ".join(f"${name}$" for name in self.printed or ())
        return f"{self.subject} is most sensitive to {order or 'those listed'}"

    def judge(self, case: Case, printed: tuple[sp.Symbol, ...]) -> Outcome:
        if len(set(printed)) < len(printed):
            raise Undecidable("The list names a parameter twice.")
        names = [name for name in case.model.parameters if name not in case.analysis.sizes]
        indices = self.indices(case, names)
        missing = {s: None for i in indices.values() for s in missing_values(case, i, self.place)}
        if missing:
            return lacking_values(list(missing))
        return over_readings(case, lambda example: self._order(example, printed, indices))

    def _order(self, example: Case, printed: tuple[sp.Symbol, ...], indices: Values) -> Outcome:
        evaluate, values = Evaluator(list(indices.values())), example.valuations[0]

        def sizes_at(moved: Values) -> dict[sp.Symbol, Exact] | None:
            points = example_points(example, self.place, moved)
            found = evaluate(points[-1]) if points else None
            return None if found is None else dict(zip(indices, map(abs, found), strict=True))

        def lead(name: sp.Symbol, rival: sp.Symbol, moved: Values) -> Exact | None:
            found = sizes_at(moved)
            return None if found is None else found[name] - found[rival]

        if (sizes := sizes_at(values)) is None:
            raise EmptyCase("The case is empty: the indices are not defined at the paper's values.")
        point = example_points(example, self.place, values)[-1]
        order = sorted(sizes, key=lambda name: -float(sizes[name]))
        parts = {}
        for place, name in enumerate(printed):
            rival = next((other for other in order if other not in printed[:place]), name)
            part = Outcome(
                "confirmed", f"No parameter left has a larger index than {name}.", COMPUTED
            )
            if sizes[rival] > sizes[name]:
                a, b = both(sizes[name], sizes[rival])
                summary = f"The index of {rival} has size {b}, above that of {name}, {a}."
                part = Outcome("refuted", summary, COMPUTED, witness=point)
                leads = within_rounding(partial(lead, name, rival), values, example.readings[0])
                if any(x >= 0 for ends in leads for x in ends):
                    summary += " Rounded values explain that."
                    part = Outcome("supported", summary, COMPUTED, excused=True)
            # The runner-up is the one to compare with, if this one does come first.
            other = next((p for p in order if p not in printed[: place + 1]), name)
            other = other if part.holds else rival
            own, others = (sp.Abs(self.typed_index(p), evaluate=False) for p in (name, other))
            parts[str(place + 1)] = part.but(
                printed=Shown(formula=name.name),
                derived=Shown(formula=rival.name),
                evidence=(Sides(own, ">=", others, at=self.place, values=point),),
            )
        listed = ", ".join(f"{name} ({number(sizes[name])})" for name in order[: len(printed) + 2])
        return combine(parts, "places").but(derived=Shown(text=listed))

    def inherited_from(self, case: Case, root: Claim, printed: Any) -> str | None:
        if not isinstance(root, SensitivityClaim):
            return None
        if root.quantity != self.quantity or root.place != self.place:
            return None
        sizes = {name: abs(value.expr) for name, value in printed.items() if value.expr.is_number}
        order = sorted(sizes, key=lambda name: -sizes[name])
        is_same = self.printed and tuple(order[: len(self.printed)]) == self.printed
        return "It is the order of the paper's own indices." if is_same else None

    def consequence(self, case: Case, outcome: Outcome) -> Consequence | None:
        place, part = next(iter(outcome.refuted_parts().items()))
        if not (part.printed and part.derived):
            return None
        text = f"Place {place} goes to {part.derived.formula}, not {part.printed.formula}."
        return Consequence(changes_conclusion=True, text=text)
