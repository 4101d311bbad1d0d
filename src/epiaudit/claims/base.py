"""What every claim has. A kind is a subclass in a module of this package, found by `kinds()`."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, ClassVar

from pydantic import BaseModel, ConfigDict, Field

from epiaudit.read.fields import Conditions, Overrides, Text

if TYPE_CHECKING:
    from epiaudit.claims.case import Case
    from epiaudit.evidence.outcome import Outcome


class Claim(BaseModel):
    """A subclass names its `kind`, types `printed` and `readings`, and writes `judge`.

    Its docstring is its page in the manual.
    """

    model_config = ConfigDict(
        frozen=True, extra="forbid", arbitrary_types_allowed=True, defer_build=True
    )

    kind: ClassVar[str]
    printed_is_optional: ClassVar[bool] = False
    needs_equilibrium: ClassVar[bool] = True

    model: str
    where: Text | None = None
    says: Text | None = None
    note: Text | None = None
    step_of: Text | None = None
    illegible: Text | None = None
    when: Conditions = ()
    with_: Overrides = Field(default={}, alias="with")
    printed: Any = None
    readings: tuple[Any, ...] = ()

    @classmethod
    def own_names(cls, raw: Mapping[str, Any]) -> set[str]:
        """Names that this claim itself declares, such as a polynomial's variable."""
        return set()

    def judge(self, case: "Case", printed: Any) -> "Outcome":
        """Judge one reading of what is printed."""
        raise NotImplementedError
