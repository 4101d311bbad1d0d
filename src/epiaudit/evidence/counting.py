"""How many equilibria there are: proofs of none and of exactly one, and exact counts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice

from epiaudit.algebra.evaluate import to_sympy
from epiaudit.algebra.signs import prove
from epiaudit.derivation.centre import centres
from epiaudit.derivation.equilibria import endemic_faces, equilibria_at, face_of, refuse_large
from epiaudit.derivation.faces import Face
from epiaudit.derivation.species import species, total_rate
from epiaudit.errors import Undecidable
from epiaudit.evidence.attraction import at_most_one_point, no_endemic_point, some_endemic_point
from epiaudit.evidence.case import Case
from epiaudit.evidence.identity import POINTS, place, searched
from epiaudit.evidence.onset import Onset
from epiaudit.evidence.outcome import UNPROVED, Outcome
from epiaudit.evidence.premises import Located
from epiaudit.evidence.proofs.roots import is_on_states
from epiaudit.evidence.sampling import Values, rounded
from epiaudit.evidence.sorts import Count
from epiaudit.evidence.steering import towards_conditions, towards_folds
from epiaudit.formula.special import star
from epiaudit.model import OPPOSITE

MANY, MAX_STEERED_FACES = 10**6, 4
CERTIFIED = "Sign certificates on the equations at rest."


def on_parameters(case: Case) -> Case:
    """The claim without the conditions that only say which equilibria count."""
    when = tuple(c for c in case.claim.when if not is_on_states(case, [c.left, c.right]))
    return case if when == case.claim.when else case.with_claim(when=when)


def _always_drains(case: Case) -> bool:
    """Whether all who can be infected belong to species that shrink while anyone is."""
    model, infected = case.model, set(case.analysis.spreading)
    groups = [group for group in species(model) if infected & set(group)]
    # The sign must be strict whichever of the infected states is the one that is present.
    return bool(groups) and all(
        prove(total_rate(model, group).xreplace(case.fixed), "<", model, (), (state,))
        for group in groups
        for state in infected.intersection(group)
    )


def _face_is_empty(case: Case) -> bool:
    """Whether every point of the face's branch breaks a condition, or has a state that is negative."""
    conditions = case.conditions_at("endemic")
    if case.is_contradictory:
        return True
    line, plain = case.branch, case.without_conditions
    return line is not None and (
        any(
            plain.prove(c.left - c.right, OPPOSITE[c.op], "endemic")
            for c in conditions
            if c.op != "="
        )
        or any(
            value != 0 and prove(value, "<=", case.model)
            for name, value in line.substitution.items()
            if name != line.parameter or case.model.parameters[name].low >= 0
        )
    )


def proves_none(case: Case, faces: Sequence[Face] | None = None) -> bool:
    if _always_drains(case) or no_endemic_point(on_parameters(case)):
        return True
    try:
        faces = endemic_faces(case.analysis) if faces is None else faces
        return all(_face_is_empty(replace(case, face=face)) for face in faces)
    except Undecidable:
        return False


def _proves_one(case: Case, faces: Sequence[Face] | None, exactly: bool) -> Outcome | None:
    try:
        counted = endemic_faces(case.analysis) if faces is None else faces
        anywhere = [None] if faces is None and not exactly else []
        for face in (*counted[:MAX_STEERED_FACES], *anywhere):
            own = replace(case, face=face)
            if own.is_contradictory or not (some := some_endemic_point(own)):
                continue
            if not exactly:
                return Outcome("confirmed", "One exists.", some.method)
            only = at_most_one_point(own)
            if only and proves_none(case, [other for other in counted if other != face]):
                method = " ".join(dict.fromkeys([some.method, only.method]))
                return Outcome("confirmed", "Exactly one exists.", method, derived=only.shown)
    except Undecidable:
        return None
    return None


def below_backward_onsets(case: Case) -> Iterator[Values]:
    """Parameters just short of R0 = 1 where the bifurcation is backward. This needs no branch."""
    try:
        onsets = [Onset.of(on_parameters(case), centre) for centre in centres(case.analysis)]
    except Undecidable:
        return
    for onset in onsets:
        if onset.parameter in case.fixed or not (found := onset.search(1)):
            continue
        for digits in range(1, 9):
            for side in (-1, 1):
                value = float(found[0][onset.parameter]) * (1 + side / 10**digits)
                values = {p: found[0][p] for p in case.model.parameters}
                values[onset.parameter] = rounded(value, digits + 2)
                if onset.region.inside(onset.parameter, value):
                    yield values


def _on_edges(case: Case) -> Iterator[Values]:
    """Values at which a condition such as R0 ≥ 1 holds as an equation."""
    for condition in (c for c in case.claim.when if c.op in ("<=", ">=")):
        when = tuple(replace(c, op="=") if c is condition else c for c in case.claim.when)
        yield from case.with_claim(when=when).parameter_samples(3)


def likely_values(case: Case, at: str, folds: bool = True) -> Iterator[Values]:
    """Parameters that meet the conditions: samples, and those where a count is apt to change."""
    plain = on_parameters(case)
    sources = [plain.parameter_samples(POINTS)]
    if case.wants_a_proof:
        sources = [plain.parameter_samples(2)]
    elif at == "endemic" and case.open_parameters:
        faces = endemic_faces(case.analysis)[:MAX_STEERED_FACES]
        cases = [replace(case, face=face, root=None) for face in faces]
        sources += [islice(own.points("endemic", [], 16), 8) for own in cases]
        sources += [towards_conditions(own, at) for own in cases if on_parameters(own) is not own]
        sources += [below_backward_onsets(case), *map(towards_folds, cases if folds else ())]
    elif case.open_parameters and case.analysis.start:
        claim = Located(at=at).model_copy(
            update={"when": case.claim.when, "with_": case.claim.with_}
        )
        alike = [v for v in case.analysis.variants if v.sizes == case.analysis.sizes]
        variants = alike[:MAX_STEERED_FACES]
        sources += [towards_conditions(Case(variant, claim), at) for variant in variants]
    sources.append(_on_edges(plain))
    for found in chain(*sources):
        values = plain.complete({s: v for s, v in found.items() if s in case.model.parameters})
        if all(v.is_real for v in values.values()):
            yield from (point for point in plain.states_at(None, values) if plain.holds(point))


def counted_points(
    case: Case, at: str, values: Values, faces: Sequence[Face] | None
) -> list[Values]:
    states, points = case.model.states, []
    for found in equilibria_at(case.analysis, values, at).points:
        point = values | {s: to_sympy(found.get(s, 0)) for s in states}
        is_counted = faces is None or face_of(case.analysis, point) in faces
        if is_counted and case.holds(point | {star(s): point[s] for s in states}):
            points.append(point)
    return points


def judge_count(
    case: Case, at: str, least: int, most: int, faces: Sequence[Face] | None = None
) -> Outcome:
    """`faces` are those on which equilibria are counted; without them, all are."""
    listed = (
        None
        if faces is None
        else tuple(tuple(s for s in case.model.states if s in f) for f in faces)
    )
    evidence = Count(least, most, listed, at=at)
    impossible = at == "endemic" and proves_none(case, faces)
    if impossible and not least:
        return Outcome("confirmed", "None exists.", CERTIFIED, evidence=(evidence,))
    may_be_one = at == "endemic" and least == 1 and not impossible
    if may_be_one and (proved := _proves_one(case, faces, most == 1)):
        return proved.but(evidence=(evidence,))
    if not impossible:
        refuse_large(case.analysis)
    sort = "such" if case.claim.named else at.replace("_", "-")
    tried, unseen, is_exact = 0, 0, True
    samples = (
        on_parameters(case).parameter_samples(POINTS)
        if impossible
        else likely_values(case, at, most < MANY)
    )
    for values in samples:
        points = [] if impossible else counted_points(case, at, values, faces)
        complete = impossible or equilibria_at(case.analysis, values, at).complete
        tried, is_exact = tried + 1, is_exact and complete
        if least <= len(points) <= most:
            continue
        if len(points) < least and not complete:
            unseen += 1
            continue
        words = {0: f"no {sort} equilibrium exists", 1: f"one {sort} equilibrium exists"}
        summary = f"{place(case, values)} the conditions are met, and "
        summary += words.get(len(points), f"{len(points)} {sort} equilibria exist") + "."
        method = (
            "The equilibria were enclosed in ball arithmetic and checked against the equations."
        )
        if complete:
            method = "The equations at rest were solved on every face by exact elimination."
        return Outcome(
            "refuted",
            summary,
            CERTIFIED if impossible else method,
            witness=points[-1] if points else values,
            evidence=(replace(evidence, guesses=tuple(points)),),
        )
    if tried and unseen > tried / 2:
        return Outcome(
            "undecided", "Too few equilibria were found, by a search that may miss some."
        )
    outcome = searched(case, tried, None)
    method = f"Equilibria were counted at {tried} exact points"
    method += (
        ", on every face by exact elimination." if is_exact else ", by a search that may miss some."
    )
    if unseen:
        method += f" At {unseen} of them it found too few."
    if not is_exact:
        outcome = outcome.but(verdict="supported", summary=UNPROVED)
    return outcome.but(method=method, evidence=(evidence,))
