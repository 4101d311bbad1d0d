"""Castillo-Chavez's comparison with the linearisation: its remainder, and its region."""

import sympy as sp

from epiaudit.algebra.evaluate import symbols_in
from epiaudit.derivation.analysis import Analysis
from epiaudit.derivation.species import species
from epiaudit.derivation.split import linearise
from epiaudit.derivation.switches import pick_branches
from epiaudit.errors import Undecidable
from epiaudit.formula.write import write
from epiaudit.model import Condition


def remainder(analysis: Analysis) -> dict[sp.Symbol, sp.Expr]:
    """Ĝ: by how much each infected state's rate falls short of its linearisation."""
    rates = {s: analysis.near_disease_free.equations[s] for s in analysis.infected}
    rows = linearise(rates, analysis.infected, analysis.disease_free)
    return {
        s: sp.Add(*(pick_branches(v, analysis.model) * x for x, v in rows[s].items()))
        - analysis.model.equations[s]
        for s in rates
    }


def host_region(analysis: Analysis) -> tuple[Condition, ...]:
    """The smallest region that authors use: no host class, and no total, above its size at rest."""
    try:
        point = analysis.disease_free
    except Undecidable:
        return ()
    if analysis.outset.implicit or analysis.outset.growing:
        return ()
    point = {s: value for s, value in point.items() if s not in analysis.counters}
    groups = [*((s,) for s in point), *species(analysis.model)]
    sizes = {sp.Add(*group): sp.Add(*(point[s] for s in group)) for group in groups}
    return tuple(
        Condition(total, "<=", size, f"{write(total)} <= {write(size)}")
        for total, size in sizes.items()
        if size != 0
    )


def uninfected_affine(analysis: Analysis) -> bool:
    """Whether the system without disease is linear, so that local stability is global."""
    empty = dict.fromkeys(analysis.infected, sp.S.Zero)
    rates = {s: r.xreplace(empty) for s, r in analysis.model.equations.items() if s not in empty}
    rows = linearise(rates, list(rates), {})
    return not symbols_in([v for row in rows.values() for v in row.values()]) & set(rates)
