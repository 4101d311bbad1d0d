"""The split of the infected states' rates into new infections and transitions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import sympy as sp

from epiaudit.algebra.evaluate import symbols_in
from epiaudit.algebra.rational import derivative, is_loss, terms
from epiaudit.derivation.infected import above
from epiaudit.derivation.structure import reachable
from epiaudit.model import Model

Rates = Mapping[sp.Symbol, sp.Expr]
Term = tuple[sp.Symbol, sp.Expr]


@dataclass(frozen=True)
class Split:
    """Terms of the infected states' rates, each with its state.

    `contagion` is new infection under any split. Authors put the other gains on either side:
    `births` (vertical transmission, a reservoir's growth) count as new by default, while
    `shedding` and `transfers` do not.
    """

    contagion: tuple[Term, ...]
    births: tuple[Term, ...]
    shedding: tuple[Term, ...]
    transfers: tuple[Term, ...]


def gather(infected: Sequence[sp.Symbol], chosen: Sequence[Term]) -> dict[sp.Symbol, sp.Expr]:
    return {s: sp.Add(*(term for state, term in chosen if state == s)) for s in infected}


def _own_growth(state: sp.Symbol, term: sp.Expr) -> list[sp.Expr]:
    """The gains inside a term like (r - d)·B. The +p·γ in -(1 - p)·γ·I is no gain."""
    if not term.has(sp.Add):
        return [] if is_loss(term) else [term]
    pieces = terms(term, term.free_symbols)
    losses = [piece.free_symbols for piece in pieces if is_loss(piece)]
    gains = [piece for piece in pieces if not is_loss(piece)]
    if not is_loss(term) and not any(f.is_Add and state not in f.free_symbols for f in term.args):
        return [term]
    if gains and all(any(g.free_symbols < loss for g in gains) for loss in losses):
        return [term]
    return [g for g in gains if not any(loss < g.free_symbols for loss in losses)]


def classify(model: Model, infected: Sequence[sp.Symbol]) -> Split:
    states, inside = set(model.states), set(infected)
    outside = states - inside
    summands = {s: terms(model.equations[s], states) for s in infected}
    shares = {s: _multiplied_out(summands[s], set(model.parameters)) for s in infected}
    followers = {(s, t) for s in infected for rest in shares[s].values() for t in rest}
    leading = {s: [t for t in summands[s] if (s, t) not in followers] for s in infected}
    lost = {-t for s in infected for t in leading[s] if is_loss(t)}
    contagion: list[Term] = []
    births: list[Term] = []
    moves: list[tuple[sp.Symbol, sp.Symbol, sp.Expr]] = []
    doubtful: list[Term] = []
    for state in infected:
        for term in leading[state]:
            top = above(term)
            agents = [s for s in infected if s in top]
            curved = any(not f.is_Pow and f.is_Function and f.has(*top & inside) for f in term.args)
            if top & outside and (curved or not agents or not is_loss(term)) and term not in lost:
                contagion.append((state, term))
            elif is_loss(term) and (top & outside or len(agents) > 1 or _squared(term, state)):
                doubtful.append((state, term))
            elif agents == [state]:
                births += [(state, gain) for gain in _own_growth(state, term)]
            elif agents and not is_loss(term):
                moves.append((next(a for a in agents if a != state), state, term))
    onward: dict[sp.Symbol, list[sp.Symbol]] = {}
    for source, target, _ in moves:
        onward.setdefault(source, []).append(target)
    shedding: list[Term] = []
    transfers: list[Term] = []
    for source, target, term in moves:
        if _is_transfer(term, source, summands[source]):
            transfers.append((target, term))
        else:
            (births if source in reachable([target], onward) else shedding).append((target, term))
    # A loss such as -β·R·I belongs with β·I when both come from β·(1 - I - R)·I.
    for state, term in doubtful:
        rate = term.free_symbols - states
        for group in (contagion, births):
            kin = [t for s, t in group if s == state and not is_loss(t)]
            if any(
                rate and rate <= t.free_symbols and _has_the_agents(t, term, inside) for t in kin
            ):
                group.append((state, term))
                break
    if not contagion:
        contagion, births = births, []
    return Split(
        *(
            tuple((s, sp.Add(term, *shares[s].get(term, ()))) for s, term in group)
            for group in (contagion, births, shedding, transfers)
        )
    )


def _multiplied_out(
    summands: Sequence[sp.Expr], parameters: set[sp.Symbol]
) -> dict[sp.Expr, list[sp.Expr]]:
    """For a gain g that was multiplied out of (1 - p)·g, the other terms of that product."""
    found: dict[sp.Expr, list[sp.Expr]] = {}
    factors = {t: set(sp.Mul.make_args(t.as_coeff_Mul()[1])) for t in summands}
    for gain in sorted((t for t in summands if not is_loss(t)), key=lambda t: len(factors[t])):
        taken = {t for rest in found.values() for t in rest}
        rest = [
            t
            for t in summands
            if t not in taken and factors[gain] < factors[t] <= factors[gain] | parameters
        ]
        if gain not in taken and factors[gain] & parameters and any(map(is_loss, rest)):
            found[gain] = rest
    return found


def _squared(term: sp.Expr, state: sp.Symbol) -> bool:
    return bool(term.as_powers_dict().get(state) == 2)


def _has_the_agents(gain: sp.Expr, loss: sp.Expr, infected: set[sp.Symbol]) -> bool:
    return above(gain) & infected <= above(loss)


def _is_transfer(term: sp.Expr, source: sp.Symbol, source_terms: Sequence[sp.Expr]) -> bool:
    """Whether the source loses what this term brings, or a whole of which it is a share."""
    names = symbols_in([term])
    for summand in source_terms:
        for piece in terms(summand, summand.free_symbols):
            if is_loss(piece) and source in piece.free_symbols and piece.free_symbols <= names:
                return True
    return False


def linearise(
    rates: Rates, columns: Sequence[sp.Symbol], point: Rates
) -> dict[sp.Symbol, dict[sp.Symbol, sp.Expr]]:
    """The non-zero partial derivatives of the rates at a point."""
    rows: dict[sp.Symbol, dict[sp.Symbol, sp.Expr]] = {}
    for state, rate in rates.items():
        used = symbols_in([rate])
        slopes = {x: derivative(rate, x).xreplace(point) for x in columns if x in used}
        rows[state] = {x: slope for x, slope in slopes.items() if slope != 0}
    return rows
