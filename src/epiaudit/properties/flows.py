"""The equations' terms as flows between states, and what does not balance."""

from itertools import product

import sympy as sp

from epiaudit.algebra.evaluate import Evaluator, node_count, symbols_in
from epiaudit.algebra.rational import all_terms, factored, is_loss, terms, vanishes
from epiaudit.derivation.analysis import Analysis
from epiaudit.derivation.balance import balance
from epiaudit.derivation.infected import above
from epiaudit.derivation.population import counted
from epiaudit.evidence.display import as_a_flow
from epiaudit.formula.write import write
from epiaudit.model import TIME, Model
from epiaudit.properties.units import about_units
from epiaudit.results import Flow, Observation


def unmatched_gains(analysis: Analysis) -> dict[sp.Symbol, sp.Expr]:
    """By state, the gains that no counted state loses. Recruitment is not among them."""
    return balance(analysis).stray


def _is_gained(term: sp.Expr) -> bool:
    """By its sign with small shares put in, since -(1 - p) may have been turned into p - 1."""
    found = Evaluator([term])(dict.fromkeys(term.free_symbols, sp.Rational(1, 9)))
    return bool(found[0] > 0) if found and found[0] != 0 else not is_loss(term)


def _loser(model: Model, gain: sp.Expr, losses: dict[sp.Symbol, sp.Expr]) -> sp.Symbol | None:
    """The state that loses this gain, or a flow that it is a share of."""
    for state, lost in losses.items():
        for piece, loss in product(all_terms(gain), all_terms(lost)):
            share = piece / loss
            if (
                state in above(loss)
                and not share.has(*model.states)
                and not sp.fraction(share)[1].free_symbols
            ):
                return state
    return None


def flows(analysis: Analysis) -> tuple[Flow, ...]:
    model, unmatched, people = analysis.model, unmatched_gains(analysis), counted(analysis)
    pieces = {s: terms(rate, model.states) for s, rate in model.equations.items()}
    # Hosts come first, as virus may be lost with the cells that it infects.
    order = sorted(model.states, key=lambda state: state not in people)
    losses = {s: -sp.Add(*(t for t in pieces[s] if not _is_gained(t))) for s in order}
    leaving = dict(losses)
    edges: dict[tuple[sp.Symbol | None, sp.Symbol | None, bool, bool], sp.Expr] = {}
    for state in model.states:
        strays = set(sp.Add.make_args(unmatched.get(state, sp.S.Zero)))
        alike = {
            s: lost
            for s, lost in losses.items()
            if s != state and (s in people) == (state in people)
        }
        for gain in (t for t in pieces[state] if _is_gained(t)):
            is_stray = bool(strays.intersection(all_terms(gain)))
            loser = None if is_stray else _loser(model, gain, alike)
            makers = [s for s in model.states if s in above(gain) and (s != state or is_stray)]
            is_birth = state in people and not is_stray
            source = loser or (None if is_birth else next(iter(makers), None))
            key = (source, state, is_stray, loser is not None or source is None)
            edges[key] = edges.get(key, 0) + gain
            if loser is not None:
                leaving[loser] -= gain
    for state in model.states:
        edges[state, None, False, True] = sp.Add(*all_terms(leaving[state]))
    return tuple(
        Flow(
            source=a and a.name,
            target=b and b.name,
            rate=_rate(model, rate),
            unbalanced=is_stray,
            is_transfer=is_transfer,
        )
        for (a, b, is_stray, is_transfer), rate in edges.items()
        if not vanishes(rate)
    )


def _rate(model: Model, rate: sp.Expr) -> str:
    """With its constants first, and the model's named parts kept."""
    named = {
        part: name for name, part in model.definitions.items() if part.has(*model.states, TIME)
    }
    for part, name in sorted(named.items(), key=lambda item: -node_count(item[0])):
        if not part.is_Mul:
            rate = rate.xreplace({part: name})
            continue
        share = factored(rate / part)
        is_simple = len(symbols_in([share]) & set(model.states)) < 2
        if is_simple and not sp.fraction(share)[1].free_symbols:
            rate = share * name
    return as_a_flow(rate, model.states)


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
    used |= {*analysis.sizes, model.order}
    if unused := [p.name for p in model.parameters if p not in used]:
        found.append(
            Observation(
                model=model.name,
                kind="unused_parameter",
                summary=f"No equation uses {', '.join(unused)}.",
            )
        )
    for kind, summary in about_units(analysis):
        found.append(Observation(model=model.name, kind=kind, summary=summary))
    return found
