from dataclasses import replace
from typing import Annotated, ClassVar, Literal, Self

import sympy as sp
from pydantic import ValidationInfo, model_validator

from epiaudit.algebra.rational import vanishes
from epiaudit.claims.base import Claim
from epiaudit.claims.case import Case
from epiaudit.derivation.analysis import analyse
from epiaudit.derivation.generation import Generation
from epiaudit.errors import Undecidable
from epiaudit.evidence.display import show_matrix
from epiaudit.evidence.outcome import Outcome, combine
from epiaudit.evidence.printed import compare, is_whole
from epiaudit.read.fields import At, Formula, FormulaField, Keyword, model_of
from epiaudit.results import Shown

Entries = tuple[tuple[FormulaField, ...], ...]


class MatrixClaim(Claim):
    """Every entry of a printed matrix is right.

    ### Keys
    `of`: `jacobian`, `F`, `V`, `V_inverse` or `next_generation`; `at` (optional); `printed` rows.
    The Jacobian's rows follow the equations, and the others' follow `infected`.

    ### Proved
    Each entry, as a rational identity. F, V and what follows from them are judged under the valid
    split that fits the paper best, at the disease-free equilibrium.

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

    @model_validator(mode="after")
    def _has_the_shape(self, info: ValidationInfo) -> Self:
        model = model_of(info)
        names = model.states if self.of == "jacobian" else analyse(model).infected
        for rows in filter(None, (self.printed, *self.readings)):
            if names and {len(rows), *map(len, rows)} != {len(names)}:
                raise ValueError(
                    f"{self.of} needs {len(names)} rows of {len(names)} entries "
                    f"({', '.join(map(str, names))}), but the rows have lengths "
                    f"{', '.join(str(len(row)) for row in rows)}"
                )
        return self

    def judge(self, case: Case, printed: Entries) -> Outcome:
        if self.of == "jacobian":
            matrix = case.analysis.jacobian.applyfunc(lambda e: case.located(e, self.at))
            return _compare_entries(case, printed, matrix, self.at)
        split = case.split or self.closest_split(case, printed)
        outcome = _compare_entries(case, printed, getattr(split, self.of), "disease_free")
        return outcome.but(facts={**outcome.facts, "split": split})

    def closest_split(self, case: Case, printed: Entries) -> Generation:
        """The valid split that agrees with the most entries."""
        analysis, case = case.analysis, replace(case, split=None)
        entries = [case.located(entry.expr, "disease_free") for row in printed for entry in row]

        def agreeing(split: Generation) -> int:
            try:
                matrix = getattr(split, self.of)
            except Undecidable:
                return -1
            return sum(vanishes(a - b) for a, b in zip(entries, matrix, strict=False))

        if agreeing(analysis.generation) == len(entries):
            return analysis.generation
        options = [analysis.generation, *analysis.other_generations]
        # Some authors count a transfer, such as failed treatment, as new infection.
        options += [
            analysis.generation_with([*analysis.split.births, transfer])
            for transfer in analysis.split.transfers[:12]
        ]
        return max(options, key=agreeing)


def _compare_entries(case: Case, printed: Entries, matrix: sp.Matrix, at: str | None) -> Outcome:
    if len(printed) != matrix.rows:
        raise Undecidable("The matrix has another size than the model's.")
    numeric = all(entry.digits is not None for row in printed for entry in row)

    def judge(entry: Formula, derived: sp.Expr) -> Outcome:
        exact = is_whole(entry) and (entry.expr == 0 or not numeric)
        return compare(case, entry, derived, at, exact=exact)

    parts = {
        f"{i + 1},{j + 1}": judge(entry, matrix[i, j])
        for i, row in enumerate(printed)
        for j, entry in enumerate(row)
    }
    rows = tuple(tuple(entry.text for entry in row) for row in printed)
    return combine(parts, "entries").but(printed=Shown(matrix=rows), derived=show_matrix(matrix))
