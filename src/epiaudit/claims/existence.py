import math
import random
from collections.abc import Collection, Iterator
from itertools import chain
from typing import Annotated, ClassVar, Literal

import sympy as sp

from epiaudit.algebra.evaluate import Evaluator, floats, to_sympy
from epiaudit.algebra.rational import derivative, factored, vanishes
from epiaudit.algebra.signs import prove
from epiaudit.claims.base import Claim
from epiaudit.claims.case import Case
from epiaudit.derivation import endemic
from epiaudit.derivation.centre import centres
from epiaudit.derivation.species import species
from epiaudit.errors import Undecidable
from epiaudit.evidence.attraction import ends_below_linearisation
from epiaudit.evidence.identity import POINTS, place
from epiaudit.evidence.margin import walk
from epiaudit.evidence.onset import Onset
from epiaudit.evidence.outcome import Outcome
from epiaudit.evidence.sampling import Guess, Region, Values, rounded
from epiaudit.evidence.spectral import split_hypotheses, threshold_side
from epiaudit.model import OPPOSITE
from epiaudit.read.fields import Keyword
from epiaudit.results import SEED

Word = Annotated[Literal["none", "some", "unique"], Keyword]
ALLOWED = {"none": {0}, "unique": {1}, "some": range(1, 1000)}


class ExistenceClaim(Claim):
    """So many endemic equilibria exist, for all parameters that meet `when`.

    ### Keys
    `printed`: `none`, `some` or `unique`.

    ### Proved
    `none` by comparison with the linearised infection, or if a condition fails all along the
    endemic branch. The others if, along that branch, the transmission parameter rises from its
    value at R0 = 1 without bound.

    ### Searched
    Otherwise equilibria are counted exactly at sample points, and the search walks towards a fold,
    and towards a backward bifurcation.

    ### Not decided
    Without a rational branch or a proof of `none`, an equilibrium that is not found refutes
    nothing. Past 40 states none is looked for.

    ### Example
    `{kind: existence, when: R0 > 1, printed: unique}`
    """

    kind: ClassVar[str] = "existence"

    printed: Word | None = None
    readings: tuple[Word, ...] = ()

    def judge(self, case: Case, printed: str) -> Outcome:
        if proves_none(case) if printed == "none" else _proves_unique(case):
            summary = "None exists." if printed == "none" else "Exactly one exists."
            return Outcome("confirmed", summary, "Sign certificates on the equations at rest.")
        return count_endemic(case, ALLOWED[printed])


def proves_none(case: Case) -> bool:
    """Whether every endemic point breaks one of the conditions."""
    if _always_drains(case) or _dies_out(case):
        return True
    return endemic.branch(case.analysis) is not None and any(
        case.without_conditions.prove(c.left - c.right, OPPOSITE[c.op], "endemic")
        for c in case.conditions
        if c.op != "="
    )


def _dies_out(case: Case) -> bool:
    """Whether the infected states lie below a linear system that decays, so they cannot rest."""
    try:
        return (
            threshold_side(case, "<")
            and split_hypotheses(case, case.analysis.generation)
            and ends_below_linearisation(case)
        )
    except Undecidable:
        return False


def _always_drains(case: Case) -> bool:
    """Whether some species shrinks for as long as anyone is infected, as without births."""
    model, analysis = case.model, case.analysis
    totals = (sp.Add(*(model.equations[s] for s in group)) for group in species(analysis))
    return any(
        prove(rate.xreplace(case.fixed), "<", model, (), analysis.infected) for rate in totals
    )


def _proves_unique(case: Case) -> bool:
    branch, model = endemic.branch(case.analysis), case.model
    try:
        if branch is None or not threshold_side(case, ">"):
            return False
    except Undecidable:
        return False
    value, threshold = (
        factored(branch.substitution[branch.parameter], 1500),
        case.analysis.generation.threshold,
    )
    top, bottom = sp.fraction(value)
    if not (top.is_polynomial(branch.force) and bottom.is_polynomial(branch.force)):
        return False
    onset = value.xreplace({branch.force: sp.S.Zero})
    rising = [derivative(value, branch.force), derivative(threshold, branch.parameter)]
    positive = [v for s, v in branch.substitution.items() if s in case.analysis.infected]
    return (
        not onset.has(sp.nan, sp.zoo)
        and not case.fixed
        and vanishes(threshold.xreplace({branch.parameter: onset}) - 1)
        and all(prove(x, ">", model, model.assume) for x in (*rising, *positive))
        and all(prove(branch.substitution[s], ">=", model, model.assume) for s in model.states)
        and bool(prove(bottom, ">", model) or prove(bottom, "<", model))
        and sp.degree(top, branch.force) > sp.degree(bottom, branch.force)
    )


def count_endemic(case: Case, allowed: Collection[int]) -> Outcome:
    tried = unseen = 0
    impossible = _always_drains(case) or (0 not in allowed and _dies_out(case))
    if not impossible:
        endemic.refuse_large(case.analysis)
    samples = case.parameter_samples(POINTS)
    for values in chain(samples, _near_folds(case), below_backward_onsets(case)):
        points = [] if impossible else case.states_at("endemic", values)
        tried += 1
        if len(points) in allowed:
            continue
        if len(points) < min(allowed) and not (
            impossible or endemic.is_exhaustive(case.analysis, values)
        ):
            unseen += 1
            continue
        count = {0: "no endemic equilibrium exists", 1: "an endemic equilibrium exists"}
        summary = f"{place(case, values)} the conditions are met, and "
        summary += count.get(len(points), f"{len(points)} endemic equilibria exist") + "."
        method = (
            "The equilibria were enclosed in ball arithmetic and checked against the equations."
        )
        if impossible:
            method = "Sign certificates on the equations at rest rule out any endemic point there."
        witness = points[-1] if points else values
        return Outcome("refuted", summary, method, witness=witness, facts={"equilibria": points})
    if unseen == tried:
        return Outcome("undecided", "No equilibrium was found, and the search is not exhaustive.")
    method = f"Equilibria were counted at {tried} exact points."
    if unseen:
        method += f" At {unseen} of them the numerical search, which may miss some, found none."
    return Outcome("supported", "No proof was found, and no counterexample.", method)


def below_backward_onsets(case: Case) -> Iterator[Values]:
    """Parameters just short of R0 = 1 where the bifurcation is backward. This needs no branch."""
    try:
        onsets = [Onset.of(case, centre) for centre in centres(case.analysis)]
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
                if onset.region.inside(onset.parameter, value) and case.holds(values):
                    yield values


def _near_folds(case: Case) -> Iterator[Values]:
    """Parameters at which the endemic branch runs backwards, so that a second point is near."""
    branch, model = endemic.branch(case.analysis), case.model
    if branch is None or branch.parameter in case.fixed:
        return
    solved = {s: v.xreplace(case.fixed) for s, v in branch.substitution.items()} | case.fixed
    names = [*(p for p in model.parameters if p not in solved), branch.force]
    value = solved[branch.parameter]
    program = floats(
        [*solved.values(), derivative(value, branch.force) * branch.force / value], names
    )
    region, source, exact = Region(model, case.conditions), random.Random(SEED), Evaluator([value])

    def slope(guess: Guess) -> float:
        try:
            *found, elasticity = program([guess[s] for s in names])
        except (ArithmeticError, ValueError):
            return math.inf
        point = guess | dict(zip(solved, found, strict=True))
        if any(point[s] < 0 for s in model.states) or not region.inside(
            branch.parameter, point[branch.parameter]
        ):
            return math.inf
        # Every branch is flat near its start, so the slope is measured against the force's effect.
        used = abs(point[case.analysis.infected[0]]) / (
            sum(abs(point[s]) for s in model.states) + 1e-300
        )
        return (
            float(elasticity / (used + 1e-300) + 1e-3)
            if elasticity > 0
            else region.violation(point)
        )

    draws = [{s: region.draw(s, source, 1 + k % 3) for s in names} for k in range(300)]
    for start in sorted(draws, key=slope)[:10]:
        guess = walk(region, start, slope, source)
        for digits in (2, 5, 12) if slope(guess) <= 0 else ():
            values = {s: rounded(v, digits) for s, v in guess.items()}
            if found := exact(values):
                del values[branch.force]
                values[branch.parameter] = rounded(float(to_sympy(found[0])), digits + 1)
                inside = all(region.inside(s, float(v)) for s, v in values.items())
                if inside and case.holds(complete := case.complete(values)):
                    yield complete
