"""The invariants that a model file states.

A relation with a rate in it, or without a state, must hold at every positive state. One between
states is a region that no solution may leave: by Nagumo's condition, the flow never points outwards
on its boundary, and one point where it does is a witness.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

import sympy as sp
from flint import acb, fmpq

from epiaudit.algebra.evaluate import Evaluator, parts_of, to_sympy
from epiaudit.algebra.rational import derivative, vanishes
from epiaudit.claims.bounded import BoundedClaim
from epiaudit.claims.positivity import proves_positivity
from epiaudit.errors import EmptyCase, Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.identity import compare_order
from epiaudit.evidence.outcome import Outcome, combine
from epiaudit.evidence.sampling import Region, Values, satisfied
from epiaudit.formula.special import Ddt
from epiaudit.model import CLOSED, Comparison, Condition, StatedInvariant
from epiaudit.properties.search import falsify
from epiaudit.properties.verdict import concluded
from epiaudit.read.fields import Relation
from epiaudit.results import WORST_FIRST, Invariant

# From a drawn point to one where the invariant fails. False if it holds; None if nothing was tested.
Probe = Callable[[Values], Values | bool | None]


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
    on_boundary, rate = _onto_boundary(case, gap), Evaluator([case.resolve(Ddt(gap))])
    others = [c.moved(case.resolve) for c in bounds if c is not bound]
    # Strictly inside the other bounds, so that the solution was in the region just before.
    inside = Region(case.model, [replace(c, op=c.op[0]) for c in others])  # type: ignore[arg-type]

    def probe(drawn: Values) -> Values | bool | None:
        tested = None
        for point in on_boundary(drawn):
            if inside.holds(point) and case.holds(point):
                if leaves := _breaks(rate, CLOSED[bound.op], point):
                    return point
                tested = leaves if tested is None else tested
        return tested

    return probe


def _prove_region(case: Case, bounds: list[Condition]) -> Outcome:
    def always(expr: sp.Expr, op: Comparison) -> str | None:
        return (
            ("An identity." if vanishes(expr) else None)
            if op == "="
            else case.prove(expr, op, None)
        )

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


def _starts_outside(case: Case, bounds: list[Condition]) -> bool:
    values = case.valuations[0]
    start = values | {s: value.xreplace(values) for s, value in case.model.initial.items()}
    gaps = ((_gap(case, c).xreplace(start), c.op) for c in bounds)
    return any(gap.is_number and _breaks(Evaluator([gap]), op, {}) for gap, op in gaps)


def stated_invariant(name: str, stated: StatedInvariant, bare: Case) -> Invariant:
    case = bare.with_claim(when=stated.when)
    case.a_point()
    states = set(case.model.states)
    used = {c: parts_of([c.left, c.right]) for c in stated.holds}
    bounds = [c for c in used if used[c] & states and not any(isinstance(p, Ddt) for p in used[c])]
    tests = {c.text: _pointwise(case, c) for c in stated.holds if c not in bounds}
    proofs = {text: proof for text, (proof, _) in tests.items()}
    probes = {f"At the witness, {text} is false.": probe for text, (_, probe) in tests.items()}
    if bounds:
        proofs[", ".join(c.text for c in bounds)] = _prove_region(case, bounds)
    for bound in bounds:
        fault = f"The witness lies on the boundary of {bound.text}, and the flow leads out there."
        probes[fault] = _leaving(case, bounds, bound)

    def fails(point: Values) -> bool | None:
        found = [probe(point) for probe in probes.values()]
        return None if all(each is None for each in found) else any(found)

    about = [side for c in (*stated.holds, *stated.when) for side in (c.left, c.right)]
    drawn, tested = falsify(case, fails, about)
    witness, fault = None, ""
    for text, probe in probes.items():
        if drawn and isinstance(point := probe(drawn), dict):
            witness, fault = point, text
    proof = combine(proofs, "relations")
    if proof.holds and _starts_outside(case, bounds):
        proof = proof.but(summary=f"{proof.summary} The model's own start does not meet it.")
    return concluded(name, proof, witness, fault, tested, "on the vector field")
