from collections.abc import Iterable
from dataclasses import replace
from typing import ClassVar

from epiaudit.claims.base import Claim, short
from epiaudit.claims.counters import unless_counted
from epiaudit.errors import Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.digits import relation_variants
from epiaudit.evidence.identity import compare_order
from epiaudit.evidence.outcome import Outcome, combine
from epiaudit.evidence.printed import compare, is_constant
from epiaudit.evidence.sorts import Sides
from epiaudit.formula.special import Ddt
from epiaudit.model import OPPOSITE, Comparison
from epiaudit.read.fields import At, Formula, Relation, RelationsField


class RelationClaim(Claim):
    """An equation or inequality always holds.

    ### Keys
    `at` (optional); `printed`, with `= < <= > >=`. A chain such as `a = b <= c`, or a list, has
    a part a link.

    ### Proved
    Equations as rational identities, and inequalities by a sign certificate. Without `at`, states
    range over all positive values.

    ### Searched
    Otherwise exact points are tested, and the search walks towards where an inequality is tightest.

    ### Not decided
    A relation in both `S` and `S_star` without `at`, and the endemic value of a counter.

    ### Example
    `{kind: relation, printed: ddt(N) <= Lambda - mu*N}`
    """

    kind: ClassVar[str] = "relation"

    at: At | None = None
    printed: RelationsField | None = None
    readings: tuple[RelationsField, ...] = ()

    @property
    def topic(self) -> str:
        return "a formula"

    @property
    def asserts(self) -> str:
        links = self.printed.conditions if self.printed else ()
        what = "equation" if self.prints_values else "inequality" if links else "relation"
        if not (said := short(self.printed)):
            left = short(self.printed and self.printed.sides[0])
            said = f"the printed {what}{f' for {left}' * (0 < len(left) < 25)} holds"
        return said + self.at_the_point

    @property
    def place(self) -> str | None:
        return self.at or ("endemic" if self.has_stars else None)

    @property
    def prints_values(self) -> bool:
        return self.printed is not None and all(c.op == "=" for c in self.printed.conditions)

    @property
    def may_be_a_step_of_a_proof(self) -> bool:
        has_rate = any(isinstance(part, Ddt) for part in self.mentioned)
        return has_rate and self.place is None and not self.prints_values

    @property
    def may_have_values_put_in(self) -> bool:
        return not self.prints_values

    def looser(self, printed: Relation) -> Iterable[Relation]:
        return () if self.prints_values else relation_variants(printed)

    def opposite(self, printed: Relation) -> Relation | None:
        (link, *others) = printed.conditions
        if others or link.op == "=":
            return None
        return replace(printed, conditions=(replace(link, op=OPPOSITE[link.op]),))

    def judge(self, case: Case, printed: Relation) -> Outcome:
        if self.at is None and self.has_stars and self.mentioned & set(case.model.states):
            raise Undecidable(
                "It has both free states and starred ones. Use `lyapunov` for a function's rate, or "
                "`at` for a relation that holds at rest."
            )
        parts = [self._link(case, c.typed[0], c.op, c.typed[1]) for c in printed.conditions]
        outcome = combine({str(i): part for i, part in enumerate(parts, 1)}, "links")
        return unless_counted(
            case, self.place, outcome if parts[1:] else parts[0].but(printed=None)
        )

    def _link(self, case: Case, left: Formula, op: Comparison, right: Formula) -> Outcome:
        at = self.place
        if op != "=":
            sides = [case.located(side.expr, at) for side in (left, right)]
            outcome = compare_order(case, sides[0], op, sides[1], at)
            return outcome.but(evidence=(Sides(left.expr, op, right.expr, at=at),))
        if is_constant(left):
            left, right = right, left
        derived, exact = case.located(left.expr, at), "." not in right.text
        return compare(case, right, derived, at, exact=exact, typed=left.expr)
