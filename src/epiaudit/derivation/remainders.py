"""Classes that have no equation of their own, such as the susceptibles in β·(1 - I - R)·I."""

import random
from collections.abc import Iterator, Sequence

import sympy as sp

from epiaudit.algebra.evaluate import floats
from epiaudit.algebra.products import inverse, product
from epiaudit.algebra.rational import all_terms, is_loss
from epiaudit.derivation.infected import above
from epiaudit.derivation.proportions import self_feeding
from epiaudit.derivation.sampling import drawn_values
from epiaudit.formula.write import write
from epiaudit.model import TIME, Condition, Model

DRAWS = 60
Remainder = tuple[sp.Expr, tuple[sp.Symbol, ...]]  # the whole, and the states that it holds


def _candidates(model: Model, infected: Sequence[sp.Symbol]) -> Iterator[Remainder]:
    """Each c·(K - Σx) in a rate that would make no sense with a negative bracket.

    It is a new infection, or it takes from a state what that state does not have. Shares of a
    changing population leave such a class too.
    """
    yield from ((sp.S.One, group) for group in self_feeding(model))
    states = set(model.states)
    for own, rate in model.equations.items():
        summands = all_terms(rate)
        gains = [term for term in summands if not is_loss(term)]
        subtracted: dict[sp.Expr, list[sp.Symbol]] = {}
        for loss in filter(is_loss, summands):
            factors = above(loss)
            for state in (s for s in model.states if s in factors):
                if any(factors - {state} <= above(gain) for gain in gains):
                    subtracted.setdefault(product(-loss, inverse(state)), []).append(state)
        for cofactor, members in subtracted.items():
            infects = own in infected and above(cofactor) & set(infected)
            if not (infects or (own not in above(cofactor) and members != [own])):
                continue
            for gain in gains:
                whole = product(gain, inverse(cofactor))
                if not whole.free_symbols & {*states, TIME} and above(cofactor) <= above(gain):
                    yield whole, tuple(members)
                    yield whole, tuple(s for s in members if s != own)


def _is_never_left(model: Model, remainder: Remainder, others: Sequence[Remainder]) -> bool:
    """Whether, at sampled points of its boundary, the flow never leads out."""
    names = [*model.parameters, *model.states, TIME]
    wholes = floats([whole for whole, _ in (remainder, *others)], list(model.parameters))
    pieces = [term for s in remainder[1] for term in all_terms(model.equations[s])]
    flows, source = floats(pieces, names), random.Random(0)
    for values in drawn_values(model, DRAWS):
        point = {s: 10 ** source.uniform(-3, 2) for s in (*model.states, TIME)}
        try:
            sizes = wholes([float(v) for v in values.values()])
            for k, (_, members) in reversed(list(enumerate((remainder, *others)))):
                scale = sizes[k] / sum(point[s] for s in members)
                point |= {s: point[s] * (min(scale, 1) if k else scale) for s in members}
            found = flows([*map(float, values.values()), *point.values()])
        except (ArithmeticError, ValueError):
            continue
        if sum(found) > 1e-9 * sum(map(abs, found)):
            return False
    return True


def remainders(model: Model, infected: Sequence[sp.Symbol]) -> list[Condition]:
    """That each such class is not negative, where the flow keeps it so."""
    found = [r for r in dict.fromkeys(_candidates(model, infected)) if r[1]]
    kept: list[Remainder] = []
    for whole, members in sorted(found, key=lambda r: -len(r[1])):
        implied = any(whole == other and set(members) <= set(held) for other, held in kept)
        others = [r for r in found if not set(r[1]) & set(members)]
        if not implied and _is_never_left(model, (whole, members), others):
            kept.append((whole, members))
    conditions = []
    for whole, members in kept:
        rest = whole - sp.Add(*members)
        text = f"{write(rest)} is taken for a class without an equation, and so is not negative."
        conditions.append(Condition(rest, ">=", sp.S.Zero, text))
    return conditions
