"""Proofs that an equilibrium attracts every solution."""

import sympy as sp

from epiaudit.algebra.evaluate import symbols_in
from epiaudit.algebra.means import mean_weights
from epiaudit.algebra.rational import derivative, factored
from epiaudit.derivation.centre import null_vector
from epiaudit.derivation.structure import reachable
from epiaudit.evidence import comparison
from epiaudit.evidence.case import Case
from epiaudit.evidence.feasible import Feasible


def ends_below_linearisation(case: Case) -> bool:
    """Whether Ĝ ≥ 0 in a region that attracts every solution, and so holds every equilibrium."""
    region = Feasible(case.with_free_states, "disease_free")
    never_positive = region.prover(comparison.ceilings(case), region.leaf)
    return all(never_positive(-entry) for entry in comparison.remainder(case.analysis).values())


def by_comparison(case: Case) -> str | None:
    """For a disease-free point that is locally stable, in a model that keeps states positive."""
    analysis = case.analysis
    if not (comparison.rests_at_one_point(analysis) and comparison.uninfected_affine(analysis)):
        return None
    if not (ends_below_linearisation(case) and comparison.all_bounded(case, analysis.counters)):
        return None
    return (
        "Solutions are bounded, in the long run the infected states grow no faster than their "
        "linearisation, and without them the system is linear and stable."
    )


def by_volterra(case: Case) -> str | None:
    """For the endemic point, with the function Σ c·(x - x*·log x) of Goh and Volterra."""
    analysis, branch = case.analysis, case.branch
    rows, rates = analysis.jacobian_rows, case.model.equations
    feeding = reachable(analysis.infected, rows)
    core = [s for s in rates if s in feeding]
    if branch is None or case.face or not _rest_follows(case, feeding):
        return None
    weights = _weights(case, core)
    if weights is None or not all(
        case.prove(x, ">", "endemic") for x in (*core, *weights.values())
    ):
        return None
    # The states of the function are renamed, since a state's own name is its value at rest.
    free = {s: sp.Dummy(positive=True) for s in core}
    rate = sp.Add(*(c * (1 - s / free[s]) * rates[s].xreplace(free) for s, c in weights.items()))
    centre = {free[s]: case.on_branch(s, "endemic") for s in core}
    means = mean_weights(case.on_branch(rate, "endemic"), centre)
    if not means or not all(case.prove(c, "<", "endemic") for c in means.values()):
        return None
    # The rate is zero only where the hosts are at rest and the infected share one ratio to theirs.
    # A host's rate is then zero only if that ratio is 1.
    ray = sp.Matrix([int(s in analysis.infected) for s in core])
    if not all(v * ray.dot(ray) == ray * v.dot(ray) for v in sp.Matrix(list(means)).nullspace()):
        return None
    drains = (
        sp.Add(*(rows[s].get(i, 0) * i for i in analysis.infected))
        for s in core
        if s not in analysis.infected
    )
    if not any(case.prove(drain, "<", "endemic") for drain in drains):
        return None
    return (
        "A weighted sum of x − x*·log x never grows, by the inequality of arithmetic and geometric "
        "means, and LaSalle's principle leaves only the equilibrium for positive starts."
    )


def _rest_follows(case: Case, core: set[sp.Symbol]) -> bool:
    """Whether the states that infection does not depend on form a stable linear cascade."""
    rows, done = case.analysis.jacobian_rows, set(core)
    waiting = [s for s in rows if s not in core and s not in case.analysis.counters]
    while state := next((s for s in waiting if set(rows[s]) - done == {s}), None):
        decay = rows[state][state]
        if symbols_in([decay]) & set(rows) or not case.prove(decay, "<", None):
            return False
        done.add(state)
        waiting.remove(state)
    return not waiting


def _weights(case: Case, core: list[sp.Symbol]) -> dict[sp.Symbol, sp.Expr] | None:
    """The weights under which the terms that grow with infection cancel, if it is bilinear."""
    rows, infected = case.analysis.jacobian_rows, case.analysis.infected
    slopes = [rows[i][j] for i in core for j in infected if j in rows[i]]
    if symbols_in(slopes) & set(infected):
        return None
    transposed = {j: {i: rows[i][j] for i in infected if j in rows[i]} for j in infected}
    weights = null_vector(transposed, infected[0])
    for host in (s for s in core if s not in infected):
        drains = ((j, derivative(rows[host].get(j, sp.S.Zero), host)) for j in infected)
        agent, drain = next(((j, d) for j, d in drains if d != 0), (None, None))
        if drain is None:
            return None
        gains = (weights[i] * derivative(rows[i].get(agent, sp.S.Zero), host) for i in infected)
        weights[host] = factored(-sp.Add(*gains) / drain)
    return weights
