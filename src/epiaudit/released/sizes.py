"""An open population's size as one `total`, where the engine now has a list of outsets."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import sympy as sp

from epiaudit.algebra.evaluate import symbols_in
from epiaudit.algebra.rational import vanishes
from epiaudit.budget import once
from epiaudit.derivation.analysis import Analysis, States
from epiaudit.derivation.disease_free import (
    Point,
    Solution,
    rates_without_disease,
    solutions,
    typical_size,
)
from epiaudit.derivation.infected import at_risk
from epiaudit.derivation.outsets import Outset, outsets
from epiaudit.derivation.species import counters
from epiaudit.errors import Undecidable
from epiaudit.formula.special import dfe
from epiaudit.model import Model
from epiaudit.released.constants import MAX_SIZES
from epiaudit.released.split import classify


@dataclass(frozen=True)
class DiseaseFree:
    """`chosen` are the states that the equations leave open and the model file does not fix."""

    point: Point
    chosen: States


def _initial(model: Model, states: Sequence[sp.Symbol]) -> sp.Expr:
    return sp.Add(*(model.initial.get(s, 0) for s in states))


def _sized(
    model: Model, infected: Sequence[sp.Symbol], known: Solution, total: sp.Expr | None
) -> DiseaseFree:
    """The first open block of hosts takes `total`. Without one it starts as it does, or at 1."""
    exposed = at_risk(model.equations, infected)
    sizes: Point = {}
    for block, name in known.open_sizes.items():
        initial, has_start = _initial(model, block), any(s in model.initial for s in block)
        is_empty = bool(sizes) and has_start and initial == 0
        if block[0] in counters(model):
            sizes[name] = sp.S.Zero
        elif is_empty or not exposed.intersection(block):
            sizes[name] = initial if total is None else sp.S.Zero
        elif any(size != 0 for size in sizes.values()) or (total is None and has_start):
            sizes[name] = initial
        else:
            sizes[name] = sp.S.One if total is None else total
    chosen = tuple(s for s in model.states if any(s in block for block in known.open_sizes))
    return DiseaseFree({s: value.xreplace(sizes) for s, value in known.point.items()}, chosen)


def disease_free(
    model: Model, infected: Sequence[sp.Symbol], total: sp.Expr | None = None
) -> DiseaseFree:
    """Of several equilibria, the one with the most states present, and then the largest."""
    if outsets(model, infected)[0].growing:
        raise Undecidable("Without disease the hosts grow or shrink; set `disease_free`.")
    empty, rates = dict.fromkeys(infected, sp.S.Zero), rates_without_disease(model, infected)
    given = {s: v.xreplace(empty) for s, v in model.disease_free.items() if not v.has(s)}
    ranks = []
    for known in solutions(model, infected, given):
        found = _sized(model, infected, known, total)
        size = typical_size(model, found.point)
        if size is not None:
            ranks.append(((sum(v != 0 for v in found.point.values()), size), found))
    if not ranks:
        raise Undecidable("No disease-free equilibrium was found; set `disease_free`.")
    _, found = max(ranks, key=lambda pair: pair[0])
    if any(value == dfe(s) for s, value in found.point.items()):
        raise Undecidable("The disease-free equilibrium has no closed form that was found.")
    if not all(vanishes(rate.xreplace(found.point)) for rate in rates.values()):
        raise Undecidable("There is no disease-free equilibrium: a state keeps changing.")
    return found


@dataclass(frozen=True, eq=False)
class _WithoutOutset(Analysis):
    """As released, asking for a part fails, and making the analysis does not."""

    reason: str = ""

    @property
    def variants(self) -> list[Analysis]:
        raise Undecidable(self.reason)


def init(self: Analysis, model: Model, total: sp.Expr | None = None, **_: object) -> None:
    """The other keywords are today's fields, which `dataclasses.replace` passes along."""
    plain, start, origin = Analysis(model), None, None
    if total is not None:
        try:
            found = disease_free(model, plain.infected, sp.S(total))
            start = Outset(found.point, found.chosen, plain.outset.lines, of_size_one=total == 1)
        except Undecidable as reason:
            origin = _WithoutOutset(model, reason=str(reason))
    Analysis.__init__(self, model, start, (), origin)
    vars(self)["total"] = total


def at_total(model: Model, total: sp.Expr | None) -> Analysis:
    return Analysis(model, total=total)  # type: ignore[call-arg]


def open_states(analysis: Analysis) -> list[sp.Symbol]:
    """The states without counters whose size neither the equations nor the model file fix."""
    fixed = {s for s, value in analysis.model.disease_free.items() if not value.has(s)}
    try:
        return [s for s in analysis.chosen if s not in (*analysis.counters, *fixed)]
    except Undecidable:
        return []


def total_of(analysis: Analysis) -> sp.Expr | None:
    """None stands for the size that is taken by default."""
    if "total" in vars(analysis):
        return vars(analysis)["total"]
    is_default = analysis.origin is None or analysis is analysis.variants[0]
    return None if is_default or not (own := open_states(analysis)) else analysis.size_of(own)


@once
def _other_choices(analysis: Analysis) -> list[Analysis]:
    """The same model at the other population sizes that an author may have meant."""
    if not open_states(analysis):
        return []
    model = (analysis.origin or analysis).model
    factors = {f for _, t in classify(model, analysis.spreading).contagion for f in t.args}
    used = symbols_in(list(model.equations.values()))
    named = [p for p in model.parameters if 1 / p in factors]
    named += [p for p in model.parameters if p not in used]
    totals = [*named[:MAX_SIZES], sp.S.One, _initial(model, model.counted)]
    found = (at_total(model, size) for size in dict.fromkeys(totals) if size != 0)
    return [other for other in found if other.start]


def _has_unit_size(analysis: Analysis) -> bool:
    """Whether the population's size is open, and was taken as 1 with nothing to say so."""
    model = analysis.model
    is_one = bool(open_states(analysis)) and analysis.outset.of_size_one
    return bool(is_one and _initial(model, model.counted) != 1)


def pinned(model: Model, sized: Analysis) -> Model:
    """The model with the open states of `sized` written into its `disease_free`."""
    point = {s: sized.disease_free[s] for s in open_states(sized)}
    return replace(
        model,
        parameters={**sized.model.parameters, **model.parameters},
        disease_free={**model.disease_free, **point},
    )


total = property(total_of)
other_choices = property(_other_choices)
has_unit_size = property(_has_unit_size)
