"""A model as the derivation reads it, whichever way its rates were factored or expanded."""

from dataclasses import replace
from functools import lru_cache

import sympy as sp

from epiaudit.algebra.evaluate import Evaluator, parts_of, symbols_in
from epiaudit.algebra.products import inverse, product
from epiaudit.algebra.rational import all_terms, factored, is_loss, substitute
from epiaudit.formula.write import write
from epiaudit.model import Condition, Model

MAX_COMPARED_TERMS = 60


def _sums_below(term: sp.Expr) -> frozenset[sp.Expr]:
    powers = (f for f in sp.Mul.make_args(term) if f.is_Pow and f.exp.is_negative)
    return frozenset(power for power in powers if power.base.is_Add)


def _taken_apart(rate: sp.Expr, parameters: set[sp.Symbol]) -> sp.Expr:
    """Undo a common denominator: terms with the same rate constants are cancelled together."""
    groups: dict[tuple[frozenset[sp.Expr], frozenset[sp.Expr]], list[sp.Expr]] = {}
    for term in all_terms(rate):
        below = _sums_below(term)
        outside = parameters - symbols_in(list(below))
        constants = (f for f in sp.Mul.make_args(term) if f.free_symbols & outside)
        groups.setdefault((below, frozenset(constants)), []).append(term)
    parts, changed = [], False
    for (below, _), group in groups.items():
        total = sp.Add(*group)
        if below and len(group) > 1:
            reduced = factored(total)
            size = sum(len(power.base.args) for power in _sums_below(reduced))
            if reduced != total and size < sum(len(power.base.args) for power in below):
                total, changed = reduced, True
        parts.append(total)
    return sp.Add(*parts) if changed else rate


@lru_cache(maxsize=32)
def _complements(model: Model) -> list[sp.Expr]:
    """The polynomials 1 - … in the parameters that some term is multiplied by."""
    parameters, found = set(model.parameters), []
    for rate in model.equations.values():
        groups: dict[frozenset[sp.Expr], list[sp.Expr]] = {}
        for term in all_terms(rate):
            moving = (f for f in sp.Mul.make_args(term) if symbols_in([f]) - parameters)
            groups.setdefault(frozenset(moving), []).append(term)
        mixed = (g for g in groups.values() if len(set(map(is_loss, g))) == 2)
        for group in (g for g in mixed if len(g) <= MAX_COMPARED_TERMS):
            # In (r - 1)·x the 1 is a rate that was scaled away, and r is no share of it.
            for whole in (t for t in group if t.free_symbols & parameters or not is_loss(t)):
                smaller = (t for t in group if t != whole and whole.free_symbols <= t.free_symbols)
                ratios = [sp.S.One, *(product(t, inverse(whole)) for t in smaller)]
                kept = [r for r in ratios if r == 1 or (r.free_symbols and r.is_polynomial())]
                if any(map(is_loss, kept)):
                    found.append(sp.Add(*kept))
        # A bracket inside a power, a function or a denominator is not multiplied out.
        found += [
            part
            for part in parts_of([rate])
            if part.is_Add
            and part.args[0] is sp.S.One
            and part.free_symbols <= parameters
            and part.is_polynomial()
        ]
    return sorted(set(found), key=str)


def complemented(model: Model) -> set[sp.Symbol]:
    """The parameters that are subtracted from 1, alone or in a product."""
    losses = [t for whole in _complements(model) for t in whole.args if is_loss(t)]
    return symbols_in(losses)


@lru_cache(maxsize=32)
def net_rates(model: Model) -> dict[sp.Symbol, sp.Expr]:
    """The rates multiplied out with small shares put in, so that each term's sign is its flow's."""
    shares = dict.fromkeys(complemented(model), sp.Rational(1, 9))
    return {s: sp.Add(*all_terms(substitute(rate, shares))) for s, rate in model.equations.items()}


def normal_form(model: Model) -> Model:
    """With common denominators undone, and each parameter that appears as 1 - p as a share."""
    names = set(model.parameters)
    model = replace(
        model, equations={s: _taken_apart(rate, names) for s, rate in model.equations.items()}
    )
    subtracted = {-term for whole in _complements(model) for term in whole.args}
    parameters = {
        name: replace(given, high=sp.S.One)
        if name in subtracted and not given.ranged and all(v.exact <= 1 for v in given.values)
        else given
        for name, given in model.parameters.items()
    }
    return replace(model, parameters=parameters)


def inferred_shares(model: Model) -> list[sp.Symbol]:
    return [
        name for name, given in model.parameters.items() if given.high == 1 and not given.ranged
    ]


@lru_cache(maxsize=32)
def joint_shares(model: Model) -> list[Condition]:
    """That brackets like 1 - p - q and 1 - e·v are positive, unless the paper's values deny it."""
    values = {name: p.values[0].exact for name, p in model.parameters.items() if p.values}
    found = {}
    for whole in _complements(model):
        for factor in sp.Mul.make_args(factored(whole)):
            bracket = -factor if -1 in factor.args else factor
            taken = [term for term in bracket.args if term != 1]
            if not (bracket.is_Add and 1 in bracket.args and all(map(is_loss, taken))):
                continue
            names = bracket.free_symbols
            if len(taken) == 1 and all(model.parameters[p].high <= 1 for p in names):
                continue
            known = Evaluator([bracket])(dict.fromkeys(names, sp.S.Zero) | values)
            if len(names) > 1 and known and known[0] >= 0:
                text = f"{write(1 - bracket)} is taken to be below 1, being subtracted from 1."
                found[bracket] = Condition(1 - bracket, "<", sp.S.One, text)
    return list(found.values())
