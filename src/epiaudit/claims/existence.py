from dataclasses import replace
from typing import Annotated, Any, ClassVar, Literal

import sympy as sp
from pydantic import NonNegativeInt

from epiaudit.claims.base import Claim
from epiaudit.derivation.equilibria import endemic_faces
from epiaudit.derivation.faces import Face
from epiaudit.derivation.species import living
from epiaudit.errors import EmptyCase
from epiaudit.evidence.case import Case
from epiaudit.evidence.counting import (
    MANY,
    below_backward_onsets,
    counted_points,
    judge_count,
    on_parameters,
    proves_none,
)
from epiaudit.evidence.outcome import Outcome, most_favourable
from epiaudit.evidence.places import describe, fullest_faces
from epiaudit.evidence.sampling import Values
from epiaudit.model import Condition
from epiaudit.read.fields import At, Keyword

__all__ = ["ExistenceClaim", "below_backward_onsets", "proves_none"]  # released from this module
Word = Annotated[Literal["none", "some", "unique"] | NonNegativeInt, Keyword]
COUNTS: dict[str | int, tuple[int, int]] = {"none": (0, 0), "unique": (1, 1), "some": (1, MANY)}


class ExistenceClaim(Claim):
    """So many equilibria exist, for all parameters that meet `when`.

    ### Keys
    `at` (default `endemic`); `printed`: `none`, `some`, `unique` or a whole number. Conditions on
    states in `when` say which are counted. An endemic count may be of all infected equilibria, or
    of those with the most states present, and is refuted only if it fails for both. A disease-free
    count may leave out the state in which nothing is alive.

    ### Proved
    `none` by comparison with the linearised infection, or if on every face a condition fails all
    along the branch. `some` and `unique` by Descartes' rule, a branch that rises from R0 = 1, the
    fixed point index, or a [Lyapunov function](theorems.md#proofs).

    ### Searched
    Otherwise equilibria are counted at sample points, by exact elimination on every face. The
    search walks towards a fold, and towards a backward bifurcation.

    ### Not decided
    Where the rates are not rational or elimination grows too large, Newton's method is used, and an
    equilibrium that it does not find refutes nothing. Past 40 states none is looked for.

    ### Example
    `{kind: existence, when: R0 > 1, printed: unique}`
    """

    kind: ClassVar[str] = "existence"
    if_refuted: ClassVar[str] = (
        "The number of equilibria is not always the one that the paper concludes."
    )
    may_lack_a_condition: ClassVar[bool] = True

    at: At = "endemic"
    printed: Word | None = None
    readings: tuple[Word, ...] = ()

    @property
    def topic(self) -> str:
        return f"the count of {self.sort} equilibria"

    @property
    def asserts(self) -> str:
        sort = self.sort
        words = {
            "none": "no",
            0: "no",
            "some": "at least one",
            "unique": "exactly one",
            1: "exactly one",
        }
        if self.printed in words:
            return f"there is {words[self.printed]} {sort} equilibrium"
        return f"there are {self.printed or 'so many'} {sort} equilibria"

    @property
    def picks_a_face(self) -> bool:
        return False

    @property
    def place(self) -> str:
        """States stay names, as they do at an endemic point, whichever sort is counted."""
        return "endemic"

    def show_a_point(self, case: Case) -> None:
        if next(on_parameters(case).parameter_samples(60), None) is None:
            raise EmptyCase("The case is empty: no values were found that meet the conditions.")

    def opposite(self, printed: Any) -> str | None:
        return "some" if printed in ("none", 0) else "none"

    def _faces(self, case: Case) -> list[Face] | None:
        return [self.named.zero.intersection(living(case.model))] if self.named else None

    def fails_at(self, case: Case, printed: Any, values: Values) -> bool:
        least, most = _range_of(printed)
        return not least <= len(counted_points(case, self.at, values, self._faces(case))) <= most

    def judge(self, case: Case, printed: str | int) -> Outcome:
        least, most = _range_of(printed)
        everywhere = judge_count(case, self.at, least, most, self._faces(case))
        if self.named:
            return everywhere
        if self.at == "disease_free" and everywhere.verdict == "refuted":
            return _without_extinction(case, least, most) or everywhere
        if everywhere.holds or self.at != "endemic" or len(endemic_faces(case.analysis)) < 2:
            return everywhere
        faces = fullest_faces(case.analysis)
        # A condition such as Z = 0 says that the fullest are not the ones that are counted.
        if all(replace(case, face=face).is_contradictory for face in faces):
            return everywhere
        listed = ", or ".join(describe(case.analysis, face) for face in faces)
        assumption = f"It is taken to count only the equilibria {listed}."
        fullest = judge_count(case, self.at, least, most, faces)
        if fullest.holds:
            return fullest.but(assumptions=(*fullest.assumptions, assumption))
        return most_favourable([everywhere, fullest])


def _range_of(printed: str | int) -> tuple[int, int]:
    """The least and the most equilibria that it allows."""
    return COUNTS.get(printed) or (int(printed), int(printed))


def _without_extinction(case: Case, least: int, most: int) -> Outcome | None:
    alive = Condition(sp.Add(*case.model.states), ">", sp.S.Zero, "")
    outcome = judge_count(replace(case, extra=(*case.extra, alive)), "disease_free", least, most)
    if not (outcome.holds and least):
        return None
    evidence = tuple(replace(item, region=(alive,)) for item in outcome.evidence)
    assumption = "The state in which nothing is alive is taken not to count."
    return outcome.but(evidence=evidence, assumptions=(assumption,))
