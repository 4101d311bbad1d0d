"""The invariants that a model file states.

A relation with a rate in it, or without a state, must hold at every positive state. One between
states is a region that no solution may leave: by Nagumo's condition, the flow never points outwards
on its boundary, and one point where it does is a witness.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

import sympy as sp
from flint import acb, fmpq

from epiaudit.algebra.evaluate import Evaluator, parts_of, to_sympy
from epiaudit.algebra.rational import derivative, substitute, vanishes
from epiaudit.claims.bounded import BoundedClaim
from epiaudit.claims.positivity import proves_positivity
from epiaudit.derivation.species import conserved
from epiaudit.errors import EmptyCase, Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.identity import compare_order
from epiaudit.evidence.outcome import Outcome, combine
from epiaudit.evidence.sampling import Region, Values, satisfied
from epiaudit.formula.special import R0, Ddt, dfe
from epiaudit.model import CLOSED, Comparison, Condition, StatedInvariant
from epiaudit.properties.search import falsify
from epiaudit.properties.verdict import concluded
from epiaudit.read.fields import Relation
from epiaudit.results import WORST_FIRST, Invariant

# From a drawn point to one where the invariant fails. False if it holds; None if nothing was tested.
Probe = Callable[[Values], Values | bool | None]
NUDGE = sp.Rational(1, 10**12)


def _has_switch(case: Case, formulas: Iterable[sp.Expr]) -> bool:
    return any(p.is_Relational and p.has(*case.model.states) for p in parts_of(list(formulas)))


def _is_continuous(case: Case, gap: sp.Expr) -> bool:
    """A solution can leave a region through a jump or a pole, without crossing its boundary."""
    parts = parts_of([gap])
    below = (
        p.base for p in parts if p.is_Pow and p.exp.is_negative and p.base.has(*case.model.states)
    )
    return not any(p.is_Relational for p in parts) and all(case.prove(b, ">", None) for b in below)


def _is_lipschitz(case: Case) -> bool:
    """Otherwise a solution may reach a boundary in finite time, which a strict bound forbids."""
    rates = list(case.model.equations.values())
    powers = (p for p in parts_of(rates) if p.is_Pow and p.base.has(*case.model.states))
    return not _has_switch(case, rates) and all(p.exp.is_Integer for p in powers)


def _gap(case: Case, relation: Condition) -> sp.Expr:
    return case.resolve(relation.left - relation.right)


def _breaks(gap: Evaluator, op: Comparison, point: Values) -> bool | None:
    """Only a rational tie breaks a strict inequality: a ball around zero may hide either sign."""
    found = gap(point)
    if found is None or isinstance(found[0], acb):
        return None
    return not satisfied(found[0], op if isinstance(found[0], fmpq) else CLOSED[op])


def _pointwise(case: Case, relation: Condition) -> tuple[Outcome, Probe]:
    gap, op = _gap(case, relation), relation.op
    if op == "=" and vanishes(gap):
        proof = Outcome("confirmed", "The two sides are always equal.", "An identity.")
    else:
        ops: list[Comparison] = ["<=", ">="] if op == "=" else [op]
        left, right = case.resolve(relation.left), case.resolve(relation.right)
        sides = (compare_order(case, left, each, right, None) for each in ops)
        proof = min(sides, key=lambda side: WORST_FIRST.index(side.verdict))
    evaluate = Evaluator([gap])
    return proof, lambda point: _breaks(evaluate, op, point) and point


def _onto_boundary(case: Case, gap: sp.Expr) -> Callable[[Values], Iterator[Values]]:
    """Points where the gap is zero: by moving one state, by scaling all, or by a root search."""
    moving = [s for s in case.model.states if gap.has(s)]
    slopes = {s: derivative(gap, s) for s in moving}
    moves = [{s: s - gap / slope} for s, slope in slopes.items() if not slope.has(s)]
    if not any(slope.has(*moving) for slope in slopes.values()):
        level = gap.xreplace(dict.fromkeys(moving, sp.S.Zero))
        moves.append({s: s * level / (level - gap) for s in moving})
    programs = [(list(move), Evaluator(list(move.values()))) for move in moves]
    curved = Region(case.model, [Condition(gap, "=", sp.S.Zero, "")])

    def points(drawn: Values) -> Iterator[Values]:
        for states, program in programs:
            found = program(drawn)
            if found and all(not isinstance(x, acb) and x > 0 for x in found):
                yield drawn | dict(zip(states, map(to_sympy, found), strict=True))
        if not programs and (root := curved.accepted({s: drawn[s] for s in curved.symbols})):
            yield drawn | root

    return points


def _leaving(case: Case, bounds: list[Condition], bound: Condition) -> Probe:
    gap = _gap(case, bound)
    on_boundary = _onto_boundary(case, substitute(gap, case.leaf))
    rate = Evaluator([case.resolve(Ddt(gap))])
    # A switch may act on the boundary itself, so the flow must lead out on both sides of it too.
    nudges = (1, 1 + NUDGE, 1 - NUDGE) if _has_switch(case, case.model.equations.values()) else (1,)
    others = [c.moved(case.resolve) for c in bounds if c is not bound]
    # Strictly inside the other bounds, so that the solution was in the region just before.
    inside = Region(case.model, [replace(c, op=c.op[0]) for c in others])  # type: ignore[arg-type]

    def probe(drawn: Values) -> Values | bool | None:
        tested = None
        for point in map(case.complete, on_boundary(drawn)):
            if inside.holds(point) and case.holds(point):
                near = (point | {s: point[s] * k for s in case.model.states} for k in nudges)
                leaves = [_breaks(rate, CLOSED[bound.op], each) for each in near]
                if all(leaves):
                    return point
                if None not in leaves:
                    tested = False
        return tested

    return probe


def _prove_region(case: Case, bounds: list[Condition]) -> Outcome:
    def always(expr: sp.Expr, op: Comparison) -> bool:
        return vanishes(expr) if op == "=" else bool(case.prove(expr, op, None))

    replace(case, extra=tuple(bounds)).a_point()
    everywhere = all(always(_gap(case, c), c.op) for c in bounds)
    never_outwards = all(always(case.resolve(Ddt(c.left - c.right)), CLOSED[c.op]) for c in bounds)
    if (everywhere or never_outwards) and proves_positivity(case):
        method = "Sign certificates, and Nagumo's condition for positivity."
        return Outcome("confirmed", "No solution that meets it ever breaks it.", method)
    sides = tuple(side for bound in bounds for side in bound.typed)
    try:
        region = Relation("", sides[0].tree, tuple(bounds), sides)
        return BoundedClaim(model=case.model.name).judge(case, region)
    except EmptyCase:
        raise
    except Undecidable:
        return Outcome("supported", "No point of its boundary was found where the flow leads out.")


def _region(case: Case, bounds: list[Condition]) -> Outcome:
    if not all(_is_continuous(case, _gap(case, bound)) for bound in bounds):
        return Outcome("undecided", "It may have a jump or a pole; state it without one.")
    proof = _prove_region(case, bounds)
    if proof.verdict == "refuted" and _has_switch(case, case.model.equations.values()):
        return Outcome(
            "undecided", "The flow leads out on its boundary, but a switch may turn it back."
        )
    if proof.holds and any(bound.op in "<>" for bound in bounds) and not _is_lipschitz(case):
        return Outcome(
            "undecided", "No solution seems to cross its boundary, but one may reach it."
        )
    return proof


def _sizes(case: Case, formulas: list[sp.Expr]) -> tuple[Condition, ...]:
    """R0 belongs to one size of a closed population, so the states must add up to that."""
    if not parts_of(formulas) & {R0, *map(dfe, case.model.states)}:
        return ()
    groups = conserved(case.model)
    return tuple(Condition(sp.Add(*g), "=", case.analysis.size_of(g), "") for g in groups)


def _starts_outside(case: Case, bounds: list[Condition]) -> bool:
    values = case.valuations[0]
    start = values | {s: value.xreplace(values) for s, value in case.model.initial.items()}
    gaps = ((_gap(case, c).xreplace(start), c.op) for c in bounds)
    return any(gap.is_number and _breaks(Evaluator([gap]), op, {}) for gap, op in gaps)


def stated_invariant(name: str, stated: StatedInvariant, bare: Case) -> Invariant:
    about = [side for c in (*stated.holds, *stated.when) for side in (c.left, c.right)]
    case = bare.with_claim(when=(*stated.when, *_sizes(bare, about)))
    case.a_point()
    states = set(case.model.states)
    used = {c: parts_of([c.left, c.right]) for c in stated.holds}
    bounds = [c for c in used if used[c] & states and not any(isinstance(p, Ddt) for p in used[c])]
    tests = {c.text: _pointwise(case, c) for c in stated.holds if c not in bounds}
    proofs = {text: proof for text, (proof, _) in tests.items()}
    probes = {f"At the witness, {text} is false.": probe for text, (_, probe) in tests.items()}
    if bounds:
        proofs[", ".join(c.text for c in bounds)] = _region(case, bounds)
    for bound in bounds:
        fault = f"The witness lies on the boundary of {bound.text}, and the flow leads out there."
        probes[fault] = _leaving(case, bounds, bound)

    def fails(point: Values) -> bool | None:
        if not all(point[s].is_positive for s in states):
            return None
        found = [probe(point) for probe in probes.values()]
        return None if all(each is None for each in found) else any(found)

    drawn, tested = falsify(case, fails, about)
    witness, fault = None, ""
    for text, probe in probes.items():
        if drawn and isinstance(point := probe(drawn), dict):
            witness, fault = point, text
    proof = combine(proofs, "relations")
    if proof.holds and _starts_outside(case, bounds):
        proof = proof.but(summary=f"{proof.summary} The model's own start does not meet it.")
    return concluded(name, proof, witness, fault, tested, "on the vector field")
