"""The equations' terms as flows between states, and what does not balance."""

import sympy as sp

from epiaudit.algebra.evaluate import node_count, symbols_in
from epiaudit.algebra.rational import factored, is_loss, terms
from epiaudit.derivation.analysis import Analysis
from epiaudit.derivation.balance import balance
from epiaudit.derivation.infected import above
from epiaudit.evidence.display import as_a_flow
from epiaudit.formula.write import write
from epiaudit.model import Model
from epiaudit.results import Flow, Observation


def _pieces(model: Model, state: sp.Symbol) -> list[sp.Expr]:
    rate = model.equations[state]
    return terms(rate, rate.free_symbols)


def unmatched_gains(analysis: Analysis) -> dict[sp.Symbol, sp.Expr]:
    """By state, the gains that no counted state loses. Recruitment is not among them."""
    return balance(analysis).stray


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
        Flow(
            source=a,
            target=b,
            rate=_rate(model, sp.Add(*rates)),
            unbalanced=stray,
            is_transfer=a is None or b is None or any(rate in losers for rate in rates),
        )
        for (a, b, stray), rates in edges.items()
    )


def _rate(model: Model, rate: sp.Expr) -> str:
    """With its constants first, and the model's named parts kept."""
    named = {part: name for name, part in model.definitions.items() if part.has(*model.states)}
    for part, name in sorted(named.items(), key=lambda item: -node_count(item[0])):
        if part.is_Add:
            rate = rate.xreplace({part: name})
        elif (
            len(symbols_in([share := factored(rate / part)]) & set(model.states)) < 2
            and not sp.fraction(share)[1].free_symbols
        ):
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
    if unused := [p.name for p in model.parameters if p not in used]:
        found.append(
            Observation(
                model=model.name,
                kind="unused_parameter",
                summary=f"No equation uses {', '.join(unused)}.",
            )
        )
    return found
