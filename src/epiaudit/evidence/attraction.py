"""Proofs about all solutions: each theorem in `proofs/`, tried on each reduction of the model."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

import sympy as sp

from epiaudit.derivation.equilibria import endemic_faces
from epiaudit.derivation.faces import Face
from epiaudit.derivation.split import linearise
from epiaudit.derivation.switches import may_jump
from epiaudit.errors import Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.proofs.dynamics import Dynamics, Proof
from epiaudit.evidence.proofs.extinction import disease_free_attracts, infection_dies_out
from epiaudit.evidence.proofs.lotka import by_goh_function
from epiaudit.evidence.proofs.monotone import by_monotonicity
from epiaudit.evidence.proofs.plane import dulac_function
from epiaudit.evidence.proofs.reductions import reductions
from epiaudit.evidence.proofs.roots import by_descartes, is_on_states, rises_from_onset
from epiaudit.evidence.proofs.volterra import by_volterra_function
from epiaudit.evidence.spectral import split_hypotheses, threshold_side
from epiaudit.formula.write import write

MAX_ENDEMIC_STATES = 25
PERSISTENCE = (
    "The disease-free point repels infection, so no solution ends there "
    "(Thieme's theorem on asymptotically autonomous systems)."
)
DESCARTES = "By Descartes' rule of signs, the endemic polynomial has one positive root."
RISES = "Along the endemic branch, transmission rises without bound from R0 = 1."
INDEX = (
    "Solutions stay in a compact convex set, where the disease-free point repels infection and so has "
    "fixed point index 0 (Dancer). So there is an equilibrium with infection."
)


def _first(case: Case, theorem: Callable[[Dynamics], Proof | None]) -> Proof | None:
    """On the first reduction where it applies. Every theorem needs continuous, autonomous rates."""
    if not case.model.autonomous or may_jump(case.model.equations.values(), case.model.states):
        return None
    with suppress(Undecidable):  # no further reduction can be made
        for dynamics in reductions(case):
            try:
                proof = theorem(dynamics)
            except Undecidable:
                continue
            if proof:
                return replace(proof, system=dynamics.name)
    return None


# A global claim asks once for its local part, and again for itself.
@lru_cache(maxsize=4)
def attracts_all(case: Case, at: str) -> Proof | None:
    """That the equilibrium, wherever it exists, is stable and attracts every positive start."""
    if at == "disease_free":
        return _first(case, disease_free_attracts)
    return _first(case, _endemic_attracts) if len(case.model.states) <= MAX_ENDEMIC_STATES else None


def no_endemic_point(case: Case) -> Proof | None:
    def theorem(dynamics: Dynamics) -> Proof | None:
        # A logistic total may also rest at zero, and another species may then be infected.
        logistic = [total.group for total in dynamics.totals if total.is_logistic]
        is_covered = all(set(dynamics.infected) <= set(group) for group in logistic)
        return infection_dies_out(dynamics) if is_covered else None

    return _first(case, theorem)


def _face(case: Case) -> Face:
    if case.face is not None:
        return case.face
    faces = endemic_faces(case.analysis)
    if len(faces) != 1:
        raise Undecidable("It is not known which states are present.")
    return faces[0]


def _core(dynamics: Dynamics) -> Dynamics:
    """The states that transmission depends on. All others must follow them."""
    new = dynamics.case.analysis.generation.f_rows
    core = dynamics.around({source for row in new.values() for source in row})
    if not core.rates or not dynamics.follows(core):
        raise Undecidable("A state outside the cycle of infection is not shown to settle.")
    return core


def _by_a_function(dynamics: Dynamics) -> Proof | None:
    """These proofs hold for any equilibrium on the face, so it has at most one."""
    core, face = _core(dynamics), _face(dynamics.case)
    if face.intersection(dynamics.eliminated) or not dynamics.keeps_positive:
        return None
    proof = None if dynamics.eliminated else by_volterra_function(core, face)
    if proof is None and face.isdisjoint(core.rates):
        proof = by_monotonicity(core) or by_goh_function(core)
    return proof and replace(proof, method=dynamics.preamble + proof.method)


def _only_infection_persists(dynamics: Dynamics) -> bool:
    """Whether the boundary holds no invariant set but the one that the disease-free point attracts."""
    core = _core(dynamics)
    rows = linearise({s: core.rates[s] for s in core.infected}, core.infected, core.rest)
    is_linear = all(
        rate.is_polynomial(*core.hosts) and sp.Poly(rate, *core.hosts).total_degree() <= 1
        for rate in core.without_infection.values()
    )
    return (
        len(endemic_faces(dynamics.case.analysis)) == 1
        and is_linear
        and core.hosts_return
        and core.is_irreducible(rows)
        and dynamics.is_bounded
    )


def _is_above_threshold(case: Case) -> bool:
    return threshold_side(case, ">") and split_hypotheses(case, case.analysis.generation)


def _in_the_plane(dynamics: Dynamics) -> Proof | None:
    """Poincaré and Bendixson: bounded, persistent, no closed orbit, and one interior equilibrium."""
    case, core = dynamics.case, _core(dynamics)
    if len(core.rates) != 2 or _face(case) or not _is_above_threshold(case):
        return None
    if not _only_infection_persists(dynamics) or (function := dulac_function(core)) is None:
        return None
    if not (rises_from_onset(case) or by_descartes(case)[1]):
        return None
    return Proof(
        f"{dynamics.preamble}Dulac's function ${write(function)}$ rules out closed orbits, and the "
        "equilibrium is the only one with infection. By Poincaré and Bendixson it attracts all."
    )


def _endemic_attracts(dynamics: Dynamics) -> Proof | None:
    if dynamics.is_a_limit and not _only_infection_persists(dynamics):
        return None
    proof = _by_a_function(dynamics) or _in_the_plane(dynamics)
    if proof and dynamics.is_a_limit:
        return replace(proof, method=f"{proof.method} {PERSISTENCE}")
    return proof


def _by_index(dynamics: Dynamics) -> Proof | None:
    """Dancer's fixed point index, for a smooth, bounded flow. The caller shows that R0 > 1."""
    is_on_the_model = bool(dynamics.eliminated or not dynamics.totals)
    holds = is_on_the_model and dynamics.is_smooth and dynamics.hosts_return and dynamics.is_bounded
    return Proof(dynamics.preamble + INDEX) if holds else None


def some_endemic_point(case: Case) -> Proof | None:
    """That one exists on the case's face or, if it has none, anywhere."""
    if case.face is not None and rises_from_onset(case):
        return Proof(RISES)
    if case.face is not None and by_descartes(case)[0]:
        return Proof(DESCARTES)
    bounds = [c for c in case.model.assume if c.op != "="]
    is_selected = any(
        is_on_states(case, [c.left, c.right]) for c in (*case.claim.when, *case.extra, *bounds)
    )
    is_anywhere = case.face is None or endemic_faces(case.analysis) == [case.face]
    if (
        is_selected
        or not is_anywhere
        or case.analysis.outset.implicit
        or not _is_above_threshold(case)
    ):
        return None
    return _first(case, _by_index)


def at_most_one_point(case: Case) -> Proof | None:
    """That the case's face holds no second equilibrium."""
    if rises_from_onset(case):
        return Proof(RISES)
    if by_descartes(case)[1]:
        return Proof(DESCARTES)
    return _first(case, _by_a_function) if len(case.model.states) <= MAX_ENDEMIC_STATES else None
