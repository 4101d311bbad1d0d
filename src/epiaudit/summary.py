"""The derive stage: what follows from a model's equations, written for a reader."""

import math
from collections.abc import Callable

import sympy as sp

from epiaudit.algebra.evaluate import Evaluator, symbols_in
from epiaudit.algebra.spectrum import LargestRoot, as_formula
from epiaudit.budget import guarded
from epiaudit.claims.positivity import PositivityClaim
from epiaudit.derivation.analysis import analyse
from epiaudit.derivation.branches import branch
from epiaudit.derivation.linear import closed_eigenvalues
from epiaudit.derivation.sensitivity import index
from epiaudit.errors import Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.display import show, show_matrix, show_on_branch, size, tidy
from epiaudit.evidence.hypotheses import hypotheses
from epiaudit.evidence.places import describe, fullest_faces
from epiaudit.formula.special import variable
from epiaudit.formula.write import write
from epiaudit.model import Model
from epiaudit.results import Derived, ModelSummary, Shown

MAX_SHOWN_STATES = 16
MAX_WRITTEN = 20_000


def bare_case(model: Model) -> Case:
    """A case with no conditions but the model's own."""
    claim = PositivityClaim(model=model.name)
    analysis = analyse(model)
    cases = [Case(variant, claim) for variant in guarded(lambda: analysis.variants, lambda _: [])]
    feasible = (case for case in cases if _is_feasible(case))
    return next(feasible, None) or next(iter(cases), None) or Case(analysis, claim)


def _is_feasible(case: Case) -> bool:
    """Whether its disease-free state is not negative at the paper's values."""
    known = (_value(case, value) for value in case.analysis.disease_free.values())
    return all(value is None or value >= 0 for value in known)


def _under_readings(case: Case, expr: sp.Expr) -> tuple[float, ...]:
    """Its distinct values, as the printed values are read in each way."""
    found = (_value(case, expr, reading) for reading in range(len(case.valuations)))
    return tuple(dict.fromkeys(value for value in found if value is not None))


def _value(case: Case, expr: sp.Expr, reading: int = 0) -> float | None:
    evaluate, values = Evaluator([expr]), case.valuations[reading]
    found = evaluate(values) if set(evaluate.symbols) <= set(values) else None
    if not found:
        return None
    number = complex(found[0] if hasattr(found[0], "imag") else float(found[0]))
    return number.real if math.isfinite(number.real) and not number.imag else None


def _entries(case: Case, formulas: dict[sp.Symbol, sp.Expr]) -> dict[str, object]:
    values = {s.name: _value(case, expr) for s, expr in formulas.items()}
    return {
        "entries": {s.name: show(expr) for s, expr in formulas.items()},
        "values": {name: value for name, value in values.items() if value is not None},
    }


def _disease_free(case: Case) -> dict[str, object]:
    outset, remarks = case.analysis.outset, []
    if outset.implicit:
        remarks.append(f"No closed form was found for {', '.join(map(str, outset.implicit))}.")
    if not outset.resting:
        remarks.append("It is the start of the outbreak, and no equilibrium.")
    if len({v.outset.absent for v in case.analysis.variants}) > 1:
        remarks.append("The model has other disease-free equilibria, with other states absent.")
    remark = " ".join(filter(None, [outset.assumption, *remarks]))
    return _entries(case, outset.point) | {"remark": remark or None}


def _r0(case: Case) -> dict[str, object]:
    r0 = case.analysis.generation.r0
    if not r0.has(LargestRoot):
        return {"shown": show(r0)}
    x = variable("x")
    root = min(r0.atoms(LargestRoot), key=str)
    polynomial = as_formula((1, *root.args), x)
    return {
        "shown": show(polynomial),
        "remark": "R0 has no short closed form; it follows from the largest root of this polynomial in x.",
    }


def _endemic(case: Case) -> dict[str, object]:
    faces = fullest_faces(case.analysis)
    found = branch(case.analysis, faces[0]) if faces else None
    if found is None:
        raise Undecidable("No formula for an endemic equilibrium was found; there may be none.")
    entries = {s.name: show_on_branch(found, s) for s in found.substitution}
    return {
        "entries": entries,
        "remark": f"This is the one {describe(case.analysis, faces[0])}. "
        f"The last line fixes {found.force}, given {found.parameter}.",
    }


def _polynomial(case: Case) -> dict[str, object]:
    x = variable("x")
    factors = (as_formula([tidy(c) for c in f], x) for f in case.block_polynomials("disease_free"))
    return {"shown": show(sp.Mul(*factors))}


def _eigenvalues(case: Case) -> dict[str, object]:
    closed = closed_eigenvalues(case.block_polynomials("disease_free"))
    rest = len(closed) < len(case.model.states)
    return {
        "entries": {f"x_{i}": show(value) for i, value in enumerate(closed, 1)},
        "remark": "The others are roots of the polynomial's larger factors." if rest else None,
    }


def _indices(case: Case) -> dict[str, object]:
    r0 = case.analysis.generation.r0
    used = symbols_in([r0])
    return _entries(case, {p: index(r0, p) for p in case.model.parameters if p in used})


def _matrix(name: str) -> Callable[[Case], dict[str, object]]:
    return lambda case: {"shown": show_matrix(getattr(case.generation, name))}


# name, title, how it is found, and whether it is shown for a large model too
_RESULTS: list[tuple[str, str, Callable[[Case], dict[str, object]], bool]] = [
    ("disease_free", "Disease-free equilibrium", _disease_free, True),
    ("F", "New infections, F", _matrix("F"), False),
    ("V", "Transitions, V", _matrix("V"), False),
    ("next_generation", "Next-generation matrix", _matrix("next_generation"), False),
    ("r0", "Reproduction number", _r0, True),
    ("sensitivity", "Sensitivity indices of R0", _indices, False),
    ("endemic", "Endemic equilibrium", _endemic, False),
    ("jacobian", "Jacobian", lambda case: {"shown": show_matrix(case.analysis.jacobian)}, False),
    ("polynomial", "Characteristic polynomial without disease", _polynomial, False),
    ("eigenvalues", "Eigenvalues without disease", _eigenvalues, False),
]


def summarise(model: Model, with_results: bool = True) -> ModelSummary:
    case, small = bare_case(model), len(model.states) <= MAX_SHOWN_STATES

    def result(name: str, title: str, find: Callable[[Case], dict[str, object]]) -> Derived:
        found: dict[str, object] = guarded(
            lambda: find(case), lambda reason: {"shown": Shown(text=reason)}, share=0.25
        )
        derived = Derived.model_validate({"name": name, "title": title, **found})
        if sum(len(entry.model_dump_json()) for entry in derived.entries.values()) > MAX_WRITTEN:
            omitted = dict.fromkeys(derived.entries, Shown(text="Too long to show."))
            return derived.model_copy(update={"entries": omitted})
        return derived

    r0 = guarded(lambda: case.analysis.generation.r0, lambda _: None)
    r0 = None if r0 is None or case.analysis.outset.growing else r0
    written = (
        r0 is not None
        and not case.analysis.outset.implicit
        and not r0.has(LargestRoot)
        and size(r0) < MAX_WRITTEN
    )
    infected = tuple(s.name for s in case.analysis.listed)
    notes = [*model.notes, *case.analysis.notes(), *case.analysis.note_on_shares()]
    if not small:
        notes.append(f"Matrices and indices are not shown for more than {MAX_SHOWN_STATES} states.")
    parameters = model.parameters.values()
    return ModelSummary(
        equations={s.name: write(rate) for s, rate in model.equations.items()},
        parameters={p.name: float(p.values[0].exact) if p.values else None for p in parameters},
        initial={s.name: _value(case, value) for s, value in model.initial.items()},
        infected=infected,
        r0=write(tidy(r0)) if written else None,
        r0_value=None if r0 is None else _value(case, r0),
        r0_readings=() if r0 is None else _under_readings(case, r0),
        title=model.title,
        extends=model.extends,
        typed_equations=dict(model.typed_equations),
        typed_definitions=dict(model.typed_definitions),
        typed_values={p.name: tuple(v.text for v in p.values) for p in parameters},
        about={p.name: p.about for p in parameters if p.about},
        units={p.name: p.unit for p in parameters if p.unit},
        cells=dict(model.cells),
        doubtful_values=model.doubtful_values,
        doubts=model.doubts,
        assume=tuple(c.text for c in model.assume),
        notes=tuple(notes),
        derived=tuple(
            result(name, title, find)
            for name, title, find, always in _RESULTS
            if with_results and (small or always)
        ),
        hypotheses=guarded(lambda: hypotheses(case), lambda _: ()) if with_results else (),
    )
