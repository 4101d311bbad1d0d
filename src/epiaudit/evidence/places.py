"""Which of a model's faces hold equilibria, and which of its totals stay constant."""

from dataclasses import dataclass

import sympy as sp

from epiaudit.algebra.rational import vanishes
from epiaudit.budget import once
from epiaudit.derivation.analysis import Analysis
from epiaudit.derivation.equilibria import endemic_faces
from epiaudit.derivation.faces import Face
from epiaudit.derivation.species import Group, conserved, species, total_rate
from epiaudit.errors import Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.premises import Located
from epiaudit.formula.write import write
from epiaudit.model import Condition

SAMPLES = 40


@once
def fullest_faces(analysis: Analysis) -> list[Face]:
    """Those with the most states present, among the faces that hold a point for some parameters."""
    faces = endemic_faces(analysis)
    found: list[Face] = []
    for face in faces:
        if not any(fuller < face for fuller in found):
            points = Case(analysis, Located(at="endemic"), face=face).points("endemic", [], SAMPLES)
            if len(faces) == 1 or next(points, None) is not None:
                found.append(face)
    return found


def describe(analysis: Analysis, face: Face) -> str:
    absent = [s.name for s in analysis.model.states if s in face]
    return f"with {' = '.join(absent)} = 0" if absent else "with every state present"


@dataclass(frozen=True)
class Total:
    """A total that keeps this size once it has it.

    It is `plainly` constant if it is conserved, or if births are set to keep a size such as 1.
    """

    group: Group
    size: sp.Expr
    plainly: bool

    @property
    def condition(self) -> Condition:
        total = sp.Add(*self.group)
        return Condition(total, "=", self.size, f"{write(total)} = {write(self.size)}")


@once
def constant_totals(analysis: Analysis) -> list[Total]:
    model = analysis.model
    try:
        found = [Total(group, analysis.size_of(group), True) for group in conserved(model)]
        for group in species(model):
            size = analysis.size_of(group)
            on_plane = {group[0]: size - sp.Add(*group[1:])}
            is_new = len(group) > 1 and size != 0 and not any(group[0] in t.group for t in found)
            if is_new and vanishes(total_rate(model, group).xreplace(on_plane)):
                start = sp.Add(*(model.initial.get(s, sp.nan) for s in group))
                starts_off = size.is_number and start.is_finite and abs(start / size - 1) > 0.01
                found.append(Total(group, size, bool(size.is_Atom and not starts_off)))
    except Undecidable:
        return []
    return found
