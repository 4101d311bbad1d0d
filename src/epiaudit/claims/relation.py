from itertools import pairwise
from typing import ClassVar

from epiaudit.claims.base import Claim
from epiaudit.claims.case import Case
from epiaudit.evidence.identity import compare_order
from epiaudit.evidence.outcome import Outcome, combine
from epiaudit.evidence.printed import compare, is_whole
from epiaudit.model import Comparison
from epiaudit.read.fields import At, Formula, Relation, RelationField


class RelationClaim(Claim):
    """An equation or inequality always holds.

    ### Keys
    `at` (optional); `printed`, with `= < <= > >=`. A chain such as `a = b <= c` has a part a link.

    ### Proved
    Equations as rational identities, and inequalities by a sign certificate. Without `at`, states
    range over all positive values.

    ### Searched
    Otherwise exact points are tested, and the search walks towards where an inequality is tightest.

    ### Not decided
    Conditions under which no point is found.

    ### Example
    `{kind: relation, printed: ddt(N) <= Lambda - mu*N}`
    """

    kind: ClassVar[str] = "relation"

    at: At | None = None
    printed: RelationField | None = None
    readings: tuple[RelationField, ...] = ()

    def judge(self, case: Case, printed: Relation) -> Outcome:
        links = zip(pairwise(printed.sides), printed.conditions, strict=True)
        parts = [self._link(case, left, link.op, right) for (left, right), link in links]
        if len(parts) == 1:
            return parts[0].but(printed=None)
        return combine({str(i): part for i, part in enumerate(parts, 1)}, "links")

    def _link(self, case: Case, left: Formula, op: Comparison, right: Formula) -> Outcome:
        if op != "=":
            sides = [case.located(side.expr, self.at) for side in (left, right)]
            outcome = compare_order(case, sides[0], op, sides[1], self.at)
            return outcome.but(facts={**outcome.facts, "sides": (left.expr, right.expr)})
        if left.digits is not None:
            left, right = right, left
        derived = case.located(left.expr, self.at)
        outcome = compare(case, right, derived, self.at, exact=is_whole(right))
        return outcome.but(facts={**outcome.facts, "quantity": left.expr})
