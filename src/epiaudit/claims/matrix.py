from dataclasses import replace
from typing import Annotated, Any, ClassVar, Literal, Self

import sympy as sp
from pydantic import ValidationInfo, model_validator

from epiaudit.claims.base import Claim
from epiaudit.derivation.analysis import analyse
from epiaudit.derivation.generation import Generation
from epiaudit.derivation.structure import dense
from epiaudit.errors import Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.display import show_matrix
from epiaudit.evidence.outcome import Outcome, combine
from epiaudit.evidence.printed import compare, is_constant
from epiaudit.evidence.settled import Conventions
from epiaudit.evidence.splits import closest_split
from epiaudit.formula.special import matrix_entry
from epiaudit.read.fields import At, FormulaField, Keyword, model_of
from epiaudit.results import Shown
from epiaudit.wording import sentence

Entries = tuple[tuple[FormulaField, ...], ...]


class MatrixClaim(Claim):
    """Every entry of a printed matrix is right.

    ### Keys
    `of`: `jacobian`, `F`, `V`, `V_inverse` or `next_generation`; `at` (optional); `printed` rows.
    The Jacobian's rows follow the equations, and the others' follow `infected`.

    ### Proved
    Each entry, as a rational identity. F, V and what follows from them are judged under the valid
    split that fits the paper best, at the disease-free equilibrium. Any gains may count as new, so
    long as V is left with no cycle of infection. A constant total may be held constant.

    ### Searched
    An entry that cannot be reduced is tested at exact points.

    ### Not decided
    F and V of a model without a disease-free equilibrium.

    ### Example
    `{kind: matrix, of: V, printed: [[kappa + mu, 0], [-kappa, gamma + mu]]}`
    """

    kind: ClassVar[str] = "matrix"

    of: Annotated[Literal["jacobian", "F", "V", "V_inverse", "next_generation"], Keyword]
    at: At | None = None
    printed: Entries | None = None
    readings: tuple[Entries, ...] = ()

    @property
    def topic(self) -> str:
        return {
            "jacobian": "the Jacobian",
            "V_inverse": "$V^-1$",
            "next_generation": "$F*V^-1$",
        }.get(self.of, f"${self.of}$")

    @property
    def asserts(self) -> str:
        names = {
            "F": "the matrix $F$ of new infections",
            "V": "the matrix $V$ of transitions",
            "V_inverse": "the inverse $V^-1$",
            "next_generation": "the next-generation matrix",
        }
        return f"{names.get(self.of) or 'the Jacobian' + self.at_the_point} is as printed"

    @model_validator(mode="after")
    def _has_the_shape(self, info: ValidationInfo) -> Self:
        model = model_of(info)
        names = model.states if self.of == "jacobian" else analyse(model).listed
        for rows in filter(None, (self.printed, *self.readings)):
            if names and {len(rows), *map(len, rows)} != {len(names)}:
                cause = (
                    f"{self.of} needs {len(names)} rows of {len(names)} entries "
                    f"({', '.join(map(str, names))}), but the rows have lengths "
                    f"{', '.join(str(len(row)) for row in rows)}"
                )
                if self.of != "jacobian" and not model.infected:
                    cause += "; list the rows under `infected`"
                raise ValueError(cause)
        return self

    @property
    def implies_r0(self) -> bool:
        return False

    @property
    def place(self) -> str | None:
        if self.of != "jacobian":
            return "disease_free"
        return self.at or ("endemic" if self.has_stars else None)

    @property
    def uses_jacobian(self) -> bool:
        return self.of == "jacobian"

    def denial(self, case: Case, outcome: Outcome) -> str:
        wrong = f"{len(outcome.refuted_parts())} of its {len(outcome.parts)} entries"
        return sentence(self.asserts.replace("is as printed", f"is wrong in {wrong}"))

    def slip(self, edit: str, part: str | None) -> str | None:
        name = "the Jacobian" if self.of == "jacobian" else self.of
        return (
            f"A sign slip in row {str(part).partition(',')[0]} of {name}."
            if edit == "sign"
            else None
        )

    @property
    def turn(self) -> int:
        return {"F": 4, "V": 5}.get(self.of, 9)

    def judge(self, case: Case, printed: Entries) -> Outcome:
        if self.of == "jacobian":
            at = self.place
            rows = dense(case.jacobian_rows(at))
            return self._entries(case, printed, rows.applyfunc(lambda e: case.located(e, at)))
        split = case.split or self.closest_split(case, printed)
        outcome = self._entries(case, printed, getattr(split, self.of))
        new = dict(zip(split.f_rows, split.F.tolist(), strict=True))
        parts = {
            name: part.but(evidence=tuple(replace(e, new_infections=new) for e in part.evidence))
            for name, part in outcome.parts.items()
        }
        return outcome.but(parts=parts, split=split)

    def closest_split(self, case: Case, printed: Entries) -> Generation:
        entries = [[case.located(entry.expr, "disease_free") for entry in row] for row in printed]
        return closest_split(case, self.of, entries)

    def _entries(self, case: Case, printed: Entries, matrix: sp.Matrix) -> Outcome:
        if len(printed) != matrix.rows:
            raise Undecidable("The matrix has another size than the model's.")
        if matrix.has(sp.nan, sp.zoo):
            raise Undecidable("The matrix is undefined there.")
        in_formulas = not all(is_constant(entry) for row in printed for entry in row)
        parts = {
            f"{i + 1},{j + 1}": compare(
                case,
                entry,
                matrix[i, j],
                self.place,
                exact=in_formulas and "." not in entry.text,
                typed=matrix_entry(self.of, i + 1, j + 1),
            )
            for i, row in enumerate(printed)
            for j, entry in enumerate(row)
        }
        rows = tuple(tuple(entry.text for entry in row) for row in printed)
        return combine(parts, "entries").but(
            printed=Shown(matrix=rows), derived=show_matrix(matrix)
        )

    def may_settle_for(self, later: Claim) -> bool:
        return self.of != "jacobian"

    def settle(self, known: Conventions, case: Case, printed: Any, outcome: Outcome) -> Conventions:
        if outcome.split is None or not outcome.holds or known.split or case.fixed:
            return known
        return replace(known, split=(case.analysis, outcome.split))
