"""The equations' terms as flows between states, and what does not balance."""

import sympy as sp

from epiaudit.algebra.evaluate import symbols_in
from epiaudit.algebra.rational import is_loss, terms
from epiaudit.derivation.analysis import Analysis
from epiaudit.derivation.infected import above, at_risk
from epiaudit.formula.write import write
from epiaudit.model import Model
from epiaudit.properties import population
from epiaudit.results import Flow, Observation


def _pieces(model: Model, state: sp.Symbol) -> list[sp.Expr]:
    rate = model.equations[state]
    return terms(rate, rate.free_symbols)


def _is_from_nowhere(model: Model, state: sp.Symbol, term: sp.Expr) -> bool:
    """In β·y·(1 - x), the gain β·y comes from those who are not in x: a loss grows with x beside it."""
    if is_loss(term) or not term.has(*model.states):
        return False
    losses = (-loss / (term * state) for loss in _pieces(model, state) if is_loss(loss))
    # The class's size may be written either way, as in 1 - x/N and N - x.
    return not any(ratio == 1 or 1 / ratio in model.parameters for ratio in losses)


def unmatched_gains(analysis: Analysis) -> dict[sp.Symbol, sp.Expr]:
    """By state, the gains that no counted state loses. Recruitment is not among them.

    Recruitment is what does not depend on the states, whatever enters a class that is at risk, and
    what comes from a class without an equation.
    """
    model = analysis.model
    counted = population.counted(analysis)
    recruited = at_risk(model.equations, analysis.infected)
    pieces = [(s, *term.as_coeff_Mul()) for s in counted for term in _pieces(model, s)]
    lost = {flow for _, size, flow in pieces if size < 0}
    births = {flow for s, _, flow in pieces if s in recruited} - lost
    net = sp.Add(*(size * flow for _, size, flow in pieces)).as_coefficients_dict()
    surplus = {flow: size for flow, size in net.items() if size > 0 and flow not in births}
    found: dict[sp.Symbol, sp.Expr] = {}
    for state in (s for s in counted if s not in recruited):
        for term in _pieces(model, state):
            size, flow = term.as_coeff_Mul()
            if surplus.get(flow) and _is_from_nowhere(model, state, term):
                part = min(size, surplus[flow])
                surplus[flow] -= part
                found[state] = found.get(state, 0) + part * flow
    return found


def flows(analysis: Analysis) -> tuple[Flow, ...]:
    model, unmatched = analysis.model, unmatched_gains(analysis)
    pieces = {s: _pieces(model, s) for s in model.states}
    losers = {-t: s for s in model.states for t in pieces[s] if is_loss(t) and s in above(t)}
    gained = {t for s in model.states for t in pieces[s]}
    edges: dict[tuple[str | None, str | None, bool], list[sp.Expr]] = {}
    for state in model.states:
        for term in pieces[state]:
            agents = [s for s in model.states if s in above(term) and s != state]
            if not is_loss(term) and losers.get(term) != state:
                stray = term in sp.Add.make_args(unmatched.get(state, sp.S.Zero))
                source = losers.get(term) or next(iter(agents), None)
                edges.setdefault((source and source.name, state.name, stray), []).append(term)
            elif is_loss(term) and -term not in gained and state in above(term):
                edges.setdefault((state.name, None, False), []).append(-term)
    return tuple(
        Flow(source=a, target=b, rate=write(sp.Add(*rates)), unbalanced=stray)
        for (a, b, stray), rates in edges.items()
    )


def observations(analysis: Analysis) -> list[Observation]:
    model = analysis.model
    found = [
        Observation(
            model=model.name,
            kind="unbalanced_flow",
            summary=f"{s} gains {write(gain)}, which no counted state loses.",
        )
        for s, gain in unmatched_gains(analysis).items()
    ]
    used = symbols_in(
        [*model.equations.values(), *model.initial.values(), *model.disease_free.values()]
    )
    if unused := [p.name for p in model.parameters if p not in used]:
        found.append(
            Observation(
                model=model.name,
                kind="unused_parameter",
                summary=f"No equation uses {', '.join(unused)}.",
            )
        )
    return found
