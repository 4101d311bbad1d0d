"""What every claim has. A kind is a subclass in a module of this package, found by `kinds()`."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, ClassVar

import sympy as sp

from epiaudit.evidence.case import Case
from epiaudit.evidence.outcome import Outcome
from epiaudit.evidence.premises import Premises, formulas_in
from epiaudit.evidence.sampling import Values
from epiaudit.evidence.settled import Conventions
from epiaudit.formula.special import DETERMINANT, TRACE, Diff, variable
from epiaudit.formula.spelling import respell
from epiaudit.model import Condition, Model
from epiaudit.read.fields import Text
from epiaudit.results import Consequence, Source
from epiaudit.wording import joined, sentence

MAX_SHORT = 16  # names and numbers


def short(printed: Any) -> str:
    """A formula or a relation for a sentence, or nothing if it is too long for one."""
    formulas = list(formulas_in(printed)) if hasattr(printed, "text") else []
    leaves = sum(not node.args for formula in formulas for node in formula.tree.walk())
    return f"${printed.text}$" if 0 < leaves <= MAX_SHORT else ""


class Claim(Premises):
    """A subclass names its `kind`, types `printed` and `readings`, and writes `judge`.

    Its docstring is its page in the manual. All else here has a default that suits a formula.
    """

    kind: ClassVar[str]
    printed_is_optional: ClassVar[bool] = False
    # What a refutation means, if it always changes a conclusion.
    if_refuted: ClassVar[str | None] = None
    # Whether a diagnosis should look for one more condition under which it holds.
    may_lack_a_condition: ClassVar[bool] = False
    # Whether leaving out a factor only makes it say less, and so mends nothing.
    is_a_list_of_factors: ClassVar[bool] = False

    model: str
    where: Text | None = None
    says: Text | None = None
    note: Text | None = None
    step_of: Text | None = None
    illegible: Text | None = None
    source: Source | None = None
    reviewed: bool = False
    printed: Any = None
    readings: tuple[Any, ...] = ()

    @classmethod
    def own_names(cls, raw: Mapping[str, Any]) -> set[str]:
        """Names that this claim itself declares, such as a polynomial's variable."""
        return set()

    @classmethod
    def own_symbols(cls, raw: Mapping[str, Any], model: Model) -> dict[str, sp.Expr]:
        """What those names stand for."""
        return {name: variable(name) for name in map(respell, cls.own_names(raw))}

    def judge(self, case: Case, printed: Any) -> Outcome:
        """Judge one reading of what is printed."""
        raise NotImplementedError

    # ---- How it reads

    @property
    def sort(self) -> str:
        """A word for its equilibrium."""
        at = getattr(self, "at", None) or self.place
        return self.named.name if self.named else str(at).replace("_", "-")

    @property
    def the_point(self) -> str:
        return f"the equilibrium {self.sort}" if self.named else f"the {self.sort} equilibrium"

    @property
    def at_the_point(self) -> str:
        return f" at {self.the_point}" if self.place else ""

    @property
    def asserts(self) -> str:
        """What it says, as a clause without its conditions. Formulas go between dollar signs."""
        name = self.kind.replace("_", " ")
        return f"the {name} is {short(self.printed) or 'as printed'}"

    @property
    def statement(self) -> str:
        conditions = [f"${c.text}$" for c in self.when]
        given = [
            f"${s} = {values[0].text}$" for s, values in self.with_.items() if len(values) == 1
        ]
        parts = ["at the paper's values"] if self.example else []
        if given:
            parts.append(f"with {joined(given)}")
        if conditions:
            parts.append(f"if {joined(conditions)}")
        # Two formulas side by side would read as one.
        needs_a_word = conditions and self.asserts.startswith("$")
        parts.append(f"then {self.asserts}" if needs_a_word else self.asserts)
        return sentence(", ".join(parts))

    @property
    def topic(self) -> str:
        """A few words for it in a list."""
        return f"the {self.kind.replace('_', ' ')}"

    def denial(self, case: Case, outcome: Outcome) -> str:
        """That it fails, as a sentence that stands alone."""
        said = self.statement[:1].lower() + self.statement[1:]
        scope = " in general" if self.is_theorem else ""
        pause = "," if said.startswith(("if ", "with ", "at ", "as ")) else ""
        return f"It is not true{scope} that{pause} {said}"

    def slip(self, edit: str, part: str | None) -> str | None:
        """A sentence on an edit to one part, where other claims may well have the same fault."""
        return None

    @property
    def region(self) -> tuple[Condition, ...]:
        """The states that it says the model is meant for."""
        return ()

    @property
    def is_theorem(self) -> bool:
        """Whether it is a result in itself, and no calculation or step on the way to one."""
        is_named = re.match(r"(?i)(?:theorem|thm|lemma|proposition|corollary)\b", self.where or "")
        is_general = self.step_of is None and not self.example
        return is_general and bool(is_named or (self.if_refuted and not self.has_own_start))

    # ---- What it may mean

    @property
    def prints_values(self) -> bool:
        """Whether it is too specific to fit, by chance, an equilibrium that was not meant."""
        return any(formulas_in(self.printed))

    @property
    def prints_numbers(self) -> bool:
        """Whether some of it is judged at the paper's values."""
        return any(not formula.expr.free_symbols for formula in formulas_in(self.printed))

    @property
    def may_have_values_put_in(self) -> bool:
        """Whether a number in it may stand for parameters, where `judge` does not allow for that."""
        return False

    @property
    def may_be_a_step_of_a_proof(self) -> bool:
        """Whether an author would say it of the invariant region, without naming that."""
        return False

    @property
    def follows_r0(self) -> bool:
        """Whether an R0 in it is the paper's own."""
        return True

    @property
    def needs_rest(self) -> bool:
        """Whether it is about a true equilibrium, where the start of an outbreak would not do."""
        return getattr(self, "at", None) is not None

    @property
    def picks_a_face(self) -> bool:
        """Whether it is about the endemic points of one face, and not about them all."""
        return self.place == "endemic"

    @property
    def fits_any_equilibrium(self) -> bool:
        return False

    @property
    def has_own_start(self) -> bool:
        """Whether its states come from `initial`, so that no total needs to be assumed."""
        return False

    @property
    def names_no_size(self) -> set[sp.Symbol]:
        """Parameters that it gives a role, so that none is a population's size for want of one."""
        return set()

    @property
    def uses_jacobian(self) -> bool:
        return any(
            part in (TRACE, DETERMINANT) or isinstance(part, Diff) for part in self.mentioned
        )

    @property
    def moves_parameters(self) -> bool:
        """Whether it needs formulas in which even a parameter of zero is still a name."""
        return any(isinstance(part, Diff) for part in self.mentioned)

    def cases(self, case: Case, settled: Conventions) -> Iterable[tuple[Case, str | None]]:
        """Each way to take it that is special to its kind, with a sentence on what that assumes."""
        return [(case, None)]

    def show_a_point(self, case: Case) -> None:
        """Raise EmptyCase unless the claim is about something."""
        case.a_point()

    def if_empty(self, case: Case, printed: Any) -> Outcome | None:
        """A verdict that follows from there being no such equilibrium."""
        return None

    def looser(self, printed: Any) -> Iterable[Any]:
        """What may have been meant before it was rounded, where `judge` does not allow for that."""
        return ()

    def opposite(self, printed: Any) -> Any:
        """What would be printed to deny it, or None."""
        return None

    # ---- A witness near the paper's values

    def fails_at(self, case: Case, printed: Any, values: Values) -> bool | None:
        """A quick test of one choice of all the parameters, or None if `judge` must say."""
        return None

    def failures_near(self, case: Case, printed: Any, values: Values) -> Iterable[Values]:
        """Parameters near these at which it may fail, where several must move together."""
        return ()

    # ---- What it means for the paper's other claims

    @property
    def turn(self) -> int:
        """Claims that settle conventions are judged before those that follow them."""
        return 9

    def may_settle_for(self, later: "Claim") -> bool:
        """False only if nothing that `settle` does can change the later claim's verdict."""
        return type(self).settle is not Claim.settle

    def settle(self, known: Conventions, case: Case, printed: Any, outcome: Outcome) -> Conventions:
        return known

    def inherited_from(self, case: Case, root: "Claim", printed: Any) -> str | None:
        """A sentence, if it would be right were the refuted `root` right."""
        return None

    def consequence(self, case: Case, outcome: Outcome) -> Consequence | None:
        """What its refutation changes. See `explain/consequence.py` for the rule."""
        if self.if_refuted is None:
            return None
        text = (
            "It fails at the very values that it is said of." if self.example else self.if_refuted
        )
        return Consequence(changes_conclusion=True, text=text)
