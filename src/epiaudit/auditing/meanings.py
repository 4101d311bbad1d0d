"""Each fair way to understand a claim: which equilibrium, which size, which R0, and what is constant."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import IntEnum

import sympy as sp

from epiaudit.algebra.evaluate import symbols_in
from epiaudit.algebra.rational import vanishes
from epiaudit.claims.base import Claim
from epiaudit.derivation.analysis import Analysis, analyse, special_case
from epiaudit.derivation.conventions import conventions
from epiaudit.derivation.equilibria import endemic_faces
from epiaudit.derivation.faces import Face
from epiaudit.derivation.outsets import SIZE_OF_ONE
from epiaudit.derivation.species import conserved_at_rest
from epiaudit.errors import Undecidable
from epiaudit.evidence.case import Case, Root
from epiaudit.evidence.conditions import valid_split, ways_to_solve
from epiaudit.evidence.digits import rounding_variants
from epiaudit.evidence.places import constant_totals, describe, fullest_faces
from epiaudit.evidence.sampling import Values
from epiaudit.evidence.settled import Conventions
from epiaudit.formula.write import write
from epiaudit.model import Model, Value


class Rank(IntEnum):
    MEANT = 0
    FAIR = 1  # a reader could take it, so a refutation must hold here too
    LAST = 2  # it counts only if all before it are empty


@dataclass(frozen=True)
class Meaning:
    """A claim that holds here is only undecided if there is a `doubt`, and supported if `excused`.

    A `provisional` refutation gives way to one that respects more. `named` is the paper's own point.
    """

    case: Case
    rank: Rank = Rank.MEANT
    assumptions: tuple[str, ...] = ()
    doubt: str | None = None
    excused: bool = False
    provisional: bool = False
    named: bool = False

    def narrowed(
        self,
        case: Case,
        rank: Rank = Rank.MEANT,
        assuming: str | None = None,
        doubt: str | None = None,
    ) -> "Meaning":
        assumptions = (*self.assumptions, *filter(None, [assuming]))
        rank = max(self.rank, rank, Rank.FAIR if doubt else Rank.MEANT)
        return replace(
            self, case=case, rank=rank, assumptions=assumptions, doubt=self.doubt or doubt
        )


def meanings(
    claim: Claim, model: Model, settled: Conventions, leads: tuple[Values, ...] = ()
) -> Iterator[Meaning]:
    """The plainest comes first, and each is worked out only when it is asked for."""
    for special, zeros in _special_cases(claim, model):
        special = replace(special, case=replace(special.case, leads=leads))
        for started in _outsets(special, claim, settled, zeros):
            for counted in _with_r0(started, claim, settled, zeros):
                for placed in _faces(counted, claim, settled):
                    for total in _totals(placed, claim):
                        yield from _loosened(total, claim)


def _special_cases(claim: Claim, model: Model) -> Iterator[tuple[Meaning, Values]]:
    """A rate that is switched off, or two that are equal, can change which equilibria there are."""
    general = Case(analyse(model), claim)

    def on_edges(reading: Mapping[sp.Symbol, Value]) -> Values:
        parameters = {} if claim.moves_parameters else general.model.parameters
        return {
            s: v.exact
            for s, v in reading.items()
            if s in parameters and parameters[s].is_edge(v.exact)
        }

    stated = on_edges({s: values[0] for s, values in claim.with_.items() if len(values) == 1})
    for condition in () if claim.moves_parameters else (*model.assume, *claim.when):
        left, right = condition.left, condition.right
        if (
            condition.op == "="
            and left in model.parameters
            and not {left, right} & {*claim.with_, *stated}
        ):
            is_plain = right in model.parameters or general.model.parameters[left].is_edge(right)
            stated |= {left: right} if is_plain else {}
    for reading in general.readings if claim.example else [None]:
        values = on_edges(reading or {}) | stated
        yield Meaning(Case(special_case(model, values), claim, example=reading)), values
    printed = {s: v for s, v in on_edges(general.readings[0]).items() if s not in stated}
    if printed and not claim.example:
        listed = ", ".join(f"{name} = {value}" for name, value in printed.items())
        text = f"It is judged with {listed}, as the paper's values have it."
        case = general.with_claim(
            with_={**claim.with_, **{s: (general.readings[0][s],) for s in printed}}
        )
        with suppress(Undecidable):
            case = replace(case, analysis=special_case(model, printed | stated))
            yield Meaning(case, Rank.LAST, (text,)), printed | stated


def _is_same_outset(own: Analysis, variant: Analysis, zeros: Values) -> bool:
    pairs = zip(own.disease_free.values(), variant.disease_free.values(), strict=True)
    return own is variant or (
        bool(zeros) and all(vanishes(a.xreplace(zeros) - b) for a, b in pairs)
    )


def _has_no_outbreak(variant: Analysis) -> bool:
    try:
        return bool(variant.generation.r0 == 0)
    except Undecidable:
        return False


def _outsets(
    meaning: Meaning, claim: Claim, settled: Conventions, zeros: Values
) -> Iterator[Meaning]:
    case = meaning.case
    if not case.uses_disease_free and claim.place is None:
        yield meaning
        return
    try:
        variants = case.analysis.variants
    except Undecidable:
        yield meaning
        return
    owned = [*(own.analysis for own in settled.r0), *settled.disease_free]
    if claim.uses_r0 and claim.place != "disease_free" and settled.r0:
        owned = owned[: len(settled.r0)]
    own = [v for o in owned for v in variants if _is_same_outset(o, v, zeros)]
    if not case.uses_disease_free and not conserved_at_rest(case.model):
        yield (
            meaning if variants[0].sizes else meaning.narrowed(replace(case, analysis=variants[0]))
        )
        return
    if not case.uses_disease_free:
        # Only the sizes of the conserved totals matter to an endemic point.
        groups = conserved_at_rest(case.model)
        sizes: dict[tuple[sp.Expr, ...], Analysis] = {}
        for variant in (*own, *variants):
            sizes.setdefault(tuple(variant.size_of(group) for group in groups), variant)
        own, variants = [v for v in own if v in sizes.values()], list(sizes.values())
    has_several = len({variant.outset.absent for variant in variants}) > 1 or not variants[0].chosen
    for variant in dict.fromkeys([*own, *variants]):
        outset = variant.outset
        if variant.sizes and own and not any(other.sizes for other in own):
            continue  # the paper has named the size
        if claim.needs_rest and outset.has_resting_twin and not outset.resting:
            continue
        rank = _outset_rank(variant, variants, own, claim) if case.uses_disease_free else Rank.MEANT
        sized_otherwise = outset.of_size_one and own and variant not in own and own[0].chosen
        doubt = outset.doubt or (SIZE_OF_ONE if sized_otherwise else None)
        if doubt and claim.mentioned & set(outset.chosen) and claim.place == "disease_free":
            continue  # a formula that names the size does not take it for 1
        found = meaning.narrowed(replace(case, analysis=variant), rank, outset.assumption, doubt)
        if case.uses_disease_free and has_several and len(variants) > 1:
            found = found.narrowed(found.case, assuming=_which_outset(variant))
        yield replace(
            found, named=claim.place == "disease_free" and (variant in own or rank > Rank.MEANT)
        )


def _outset_rank(
    variant: Analysis, variants: list[Analysis], own: list[Analysis], claim: Claim
) -> Rank:
    if claim.fits_any_equilibrium and claim.place == "disease_free":
        return Rank.MEANT
    if variant in own and not (claim.uses_r0 and _has_no_outbreak(variant)):
        return Rank.MEANT
    if variant is not variants[0] and _has_no_outbreak(variant):
        return Rank.LAST
    absent = variant.outset.absent
    named = [other for other in own if not _has_no_outbreak(other)]
    fuller = [v for v in variants if v.outset.absent < absent and not _has_no_outbreak(v)]
    if named and not any(other.outset.absent == absent for other in named):
        return Rank.LAST if fuller else Rank.FAIR
    # Of two roots on one face the larger is meant, while every open size may be.
    first = (named or [v for v in variants if v.outset.absent == absent])[0]
    is_other_root = first is not variant and not variant.outset.assumption
    return Rank.FAIR if (fuller and not named) or is_other_root else Rank.MEANT


def _which_outset(variant: Analysis) -> str:
    point = variant.disease_free
    listed = ", ".join(
        f"{s} > 0" if s in variant.outset.implicit or len(write(v)) > 60 else f"{s} = {write(v)}"
        for s, v in point.items()
        if s not in variant.infected
    )
    return f"Of the disease-free equilibria, it is taken to mean the one with {listed}."


def _with_r0(
    meaning: Meaning, claim: Claim, settled: Conventions, zeros: Values
) -> Iterator[Meaning]:
    case, analysis = meaning.case, meaning.case.analysis
    if settled.split and settled.split[0] is analysis:
        case = replace(case, split=settled.split[1])
    if not (claim.uses_r0 and claim.follows_r0):
        yield meaning.narrowed(case)
        return
    own = (
        settled.r0
        if analysis.start is None
        else [r for r in settled.r0 if _is_same_outset(r.analysis, analysis, zeros)]
    )
    for r0 in own if claim.reads_r0 else own[:1]:
        yield meaning.narrowed(
            replace(case, r0=r0.formula, r0_domain=r0.domain, literal_r0=not r0.proved)
        )
    elsewhere = [
        r
        for r in settled.r0
        if analysis.start
        and not zeros
        and not r.analysis.sizes
        and not r.analysis.outset.implicit
        and r.analysis.outset.absent != analysis.outset.absent
    ]
    if not own and elsewhere:
        text = "R0 is the paper's own, which belongs to another disease-free equilibrium."
        yield meaning.narrowed(
            replace(case, r0=elsewhere[0].formula, literal_r0=True), assuming=text
        )
    if own or elsewhere:
        return
    yield meaning.narrowed(case)
    with suppress(Undecidable):
        others = {c.formula: c for c in conventions(analysis)} if claim.reads_r0 else {}
        for known in list(others.values())[1:]:
            domain = tuple(valid_split(analysis, known.split))
            text = f"R0 is taken in another common convention: {known.name}."
            yield meaning.narrowed(replace(case, r0=known.formula, r0_domain=domain), assuming=text)


def _faces(meaning: Meaning, claim: Claim, settled: Conventions) -> Iterator[Meaning]:
    case, analysis = meaning.case, meaning.case.analysis
    try:
        faces = endemic_faces(analysis) if claim.picks_a_face else []
        fullest = fullest_faces(analysis) if faces else []
    except Undecidable:
        faces = []
    if not faces:
        yield meaning
        return
    own = (
        [] if claim.fits_any_equilibrium else [pair for pair in settled.endemic if pair[0] in faces]
    )
    places: dict[tuple[Face, Root | None], Rank] = dict.fromkeys(own, Rank.MEANT)
    for face in (*fullest, *faces):
        rank = Rank.MEANT if face in fullest or claim.fits_any_equilibrium else Rank.FAIR
        places.setdefault((face, None), Rank(rank + 1) if own else rank)
    for (face, root), rank in places.items():
        text = f"It is taken to be about the endemic equilibrium {describe(analysis, face)}."
        has_several = len(faces) > 1 and bool(face or len(fullest) < len(faces))
        found = meaning.narrowed(replace(case, face=face), rank, text if has_several else None)
        found = replace(found, named=(face, root) in own or face not in fullest)
        yield _one_root(found, root) if root else found


def _one_root(meaning: Meaning, root: Root, rank: Rank = Rank.MEANT) -> Meaning:
    size = "less" if root == "least" else "more"
    text = (
        f"Where two equilibria lie on one face, it is taken to mean the one with {size} infection."
    )
    return meaning.narrowed(replace(meaning.case, root=root), rank, text)


def other_roots(meaning: Meaning, witness: Values) -> list[Meaning]:
    """If the witness is one of several points on its face, a reader could take either end."""
    case = meaning.case
    values = {s: v for s, v in witness.items() if s in case.model.parameters}
    if case.face is None or case.root or len(values) < len(case.model.parameters):
        return []
    if len((case.around if case.claim.has_region else case).states_at("endemic", values)) < 2:
        return []
    return [_one_root(meaning, root, Rank.FAIR) for root in ("greatest", "least")]


def _totals(meaning: Meaning, claim: Claim) -> Iterator[Meaning]:
    """A total that the equations keep constant may be treated as a constant."""
    case = meaning.case
    is_free = case.has_free_states and not claim.has_own_start
    yield replace(meaning, provisional=is_free)
    if not (is_free or claim.uses_jacobian):
        return
    try:
        variants = [case.analysis] if case.analysis.start else case.analysis.variants
    except Undecidable:
        return
    seen = set()
    for variant in variants:
        totals = constant_totals(variant)
        for chosen in ([t for t in totals if t.plainly], totals):
            conditions = tuple(t.condition for t in chosen if t.size not in variant.sizes)
            sums = [sp.Add(*t.group) for t in chosen]
            held = tuple(name for name, value in case.model.definitions.items() if value in sums)
            is_plain = all(total.plainly for total in chosen)
            doubt = (
                variant.outset.doubt
                if is_plain
                else (
                    "It holds only where a total has reached its limit, which the files do not say."
                )
            )
            if held and claim.uses_jacobian and held not in seen:
                text = f"{', '.join(map(str, held))} is held constant, as the equations keep it so."
                yield meaning.narrowed(
                    replace(case, held=held), assuming=text, doubt=None if is_plain else doubt
                )
            # Only a Lyapunov function is commonly checked on the set where a total has settled.
            if (
                conditions
                and is_free
                and conditions not in seen
                and (is_plain or (claim.has_region and case.around.claim.when == claim.when))
            ):
                text = f"The equations keep a total constant. It is taken as {', '.join(c.text for c in conditions)}."
                on_leaf = replace(
                    case, extra=(*case.extra, *conditions), held=held if claim.uses_jacobian else ()
                )
                yield meaning.narrowed(
                    replace(on_leaf, analysis=variant), assuming=text, doubt=doubt
                )
            seen |= {held, conditions}


def _loosened(meaning: Meaning, claim: Claim) -> Iterator[Meaning]:
    """Other ways to meet the conditions: by moving another value, or with their decimals rounded."""
    yield meaning
    case = meaning.case
    equations = [
        c
        for c in claim.when
        if c.op == "=" and not symbols_in([c.left, c.right]) & set(case.model.states)
    ]
    if len(equations) == 1 and (claim.example or claim.prints_numbers):
        with suppress(Undecidable):
            gap = case.at_rest(equations[0].left - equations[0].right)
            names = [p for p in case.model.parameters if p not in claim.with_ and gap.has(p)]
            for name, _ in ways_to_solve(gap, names, case.model)[1:]:
                text = f"To meet {equations[0].text}, {name} is the value that is moved."
                yield meaning.narrowed(replace(case, solve_for=name), assuming=text)
    tighter = tuple(
        condition.moved(lambda x, side=side, other=other: other.expr if x == side.expr else x)  # type: ignore[misc]
        for condition in claim.when
        for side in (condition.typed if condition.op != "=" else ())
        for other in rounding_variants(side)
    )
    if tighter:
        text = "The decimals in its conditions are taken to be rounded."
        found = meaning.narrowed(case.with_claim(when=(*claim.when, *tighter)), assuming=text)
        yield replace(found, excused=True, provisional=False)
