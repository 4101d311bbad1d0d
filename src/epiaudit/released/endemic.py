"""Endemic equilibria as released: those at which every infected state is positive."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import sympy as sp
from flint import fmpq

from epiaudit.algebra.evaluate import Evaluator, Exact, exact, symbols_in, to_exact
from epiaudit.algebra.rational import vanishes
from epiaudit.derivation import equilibria
from epiaudit.derivation.analysis import Analysis
from epiaudit.derivation.branches import Branch
from epiaudit.derivation.split import linearise
from epiaudit.derivation.structure import blocks, reachable
from epiaudit.released.sizes import at_total, total_of
from epiaudit.released.univariate import Ratio


def _states(branch: Branch) -> Evaluator:
    return Evaluator([v for s, v in branch.substitution.items() if s != branch.parameter])


states = property(_states)


def forces(self: Branch, values: Mapping[sp.Symbol, Any]) -> list[Exact] | None:
    """All positive forces at exact values, or None where that is no polynomial problem."""
    formula = self.substitution[self.parameter] - self.parameter
    names = sorted(symbols_in([formula]) - {self.force}, key=str)
    program = exact([formula], [self.force, *names])
    try:
        (gap,) = program([Ratio.variable(), *(to_exact(values[s]) for s in names)])
    except (TypeError, ZeroDivisionError):
        return None
    if not isinstance(gap, Ratio) or gap.top == 0:
        return None
    found = []
    for factor, _ in Ratio.reduced(gap.top, gap.bottom).top.factor()[1]:
        if factor.degree() == 1:
            found.append(-factor[0] / factor[1])
        else:
            found += [z.real for z, _ in factor.complex_roots() if z.imag == 0]
    return sorted((x for x in found if x > 0), key=float)


def partly_infected(analysis: Analysis) -> list[Analysis]:
    """The models that are left when one strain, or one host's infection, persists alone."""
    model, infected = analysis.model, analysis.infected
    linear = linearise({s: model.equations[s] for s in infected}, infected, analysis.disease_free)
    found = []
    for block in blocks(linear):
        absent = {s: sp.S.Zero for s in infected if not reachable([s], linear) & set(block)}
        if absent and all(vanishes(model.equations[s].xreplace(absent)) for s in absent):
            rates = {s: r.xreplace(absent) for s, r in model.equations.items() if s not in absent}
            left = tuple(s for s in infected if s not in absent)
            part = replace(model, equations=rates, infected=left)
            found.append(at_total(part, total_of(analysis)))
    return found


def is_exhaustive(analysis: Analysis, values: Mapping[sp.Symbol, Any]) -> bool:
    """Whether `equilibria_at` lists all endemic points there, rather than those that it found."""
    return equilibria.equilibria_at(analysis, values).complete


def equilibria_at(
    analysis: Analysis, values: Mapping[sp.Symbol, Any]
) -> list[dict[sp.Symbol, Exact]]:
    """At exact parameter values, the least infected first. A counter is zero in each."""
    found = [
        {s: point.get(s, fmpq(0)) for s in analysis.model.states}
        for point in equilibria.equilibria_at(analysis, values).points
        if all(point[s] > 0 for s in analysis.spreading)
    ]
    return sorted(found, key=lambda point: float(sum(point[s] for s in analysis.spreading)))
