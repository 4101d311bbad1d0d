"""One way to understand a claim, with how readily a reader would take it."""

from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import Any

from epiaudit.algebra.rational import vanishes
from epiaudit.derivation.analysis import Analysis
from epiaudit.evidence.case import Case
from epiaudit.evidence.sampling import Values


class Rank(IntEnum):
    MEANT = 0
    FAIR = 1  # a reader could take it, so a refutation must hold here too
    LAST = 2  # it counts only if all before it are empty


@dataclass(frozen=True)
class Meaning:
    case: Case
    rank: Rank = Rank.MEANT
    assumptions: tuple[str, ...] = ()
    put_in: Values = field(default_factory=dict)  # the values that make it a special case
    doubt: str | None = None  # why a claim that holds only here is undecided
    excused: bool = False  # a claim that holds only here is supported at most
    provisional: bool = False  # its refutation gives way to one that respects a constant total
    named: bool = False  # its equilibrium need not be the one with the most states present

    def narrowed(
        self,
        rank: Rank = Rank.MEANT,
        assuming: str | None = None,
        doubt: str | None = None,
        **changes: Any,
    ) -> "Meaning":
        """`changes` are to its case."""
        return replace(
            self,
            case=replace(self.case, **changes) if changes else self.case,
            rank=max(self.rank, rank, Rank.FAIR if doubt else Rank.MEANT),
            assumptions=(*self.assumptions, *filter(None, [assuming])),
            doubt=self.doubt or doubt,
        )

    def is_same_outset(self, general: Analysis, variant: Analysis) -> bool:
        """Whether an outset of the general model is this one, once the special values are put in."""
        is_same_model = not self.put_in and general.model.equations == variant.model.equations
        if general is variant or is_same_model:
            return general is variant
        pairs = zip(general.disease_free.values(), variant.disease_free.values(), strict=True)
        return all(vanishes(a.xreplace(self.put_in) - b) for a, b in pairs)
