"""Sign certificates.

Ranges and conditions are turned into changes of variable, after which every variable is free and
non-negative. A polynomial whose coefficients share a sign then has that sign.
"""

import random
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import chain, islice, product
from typing import Any

import sympy as sp
from flint import acb, fmpq

from epiaudit.algebra.evaluate import Evaluator, node_count, parts_of, symbols_in
from epiaudit.algebra.rational import derivative, factored, fraction, simple_factor, substitute
from epiaudit.algebra.roles import by_role
from epiaudit.errors import Undecidable
from epiaudit.model import Comparison, Condition, Model, symbol

MAX_ATTEMPTS = 30
MAX_CASES = 16
MAX_WAVES = 6
MAX_NODES = 350
MAX_FACTORED_TERMS = 3000
SCREENS = 20
_SIZES = [fmpq(10) ** k for k in range(-3, 4)]
Fact = tuple[sp.Expr, bool]  # the formula is non-negative, and whether it is positive
Order = Callable[[sp.Symbol], tuple[int, str]]


def _free(strict: bool, name: str) -> sp.Symbol:
    return sp.Symbol(f"~{name}", **{"positive" if strict else "nonnegative": True})


def _polynomial_sign(poly: Any, signs: Sequence[bool | None]) -> tuple[int, bool] | None:
    """`signs` has True for a positive variable, False for a non-negative one, else None."""
    coefficients = poly.coeffs()
    if all(c > 0 for c in coefficients) or all(c < 0 for c in coefficients):
        monomials = poly.monoms()
        loose = [i for i, s in enumerate(signs) if s is None]
        if not any(m[i] % 2 for m in monomials for i in loose):
            weak = [i for i, s in enumerate(signs) if not s]
            strict = any(not any(m[i] for i in weak) for m in monomials)
            return (1 if coefficients[0] > 0 else -1), strict
    return None


_fraction = lru_cache(maxsize=16)(fraction)


@lru_cache(maxsize=4096)
def _sign(expr: sp.Expr) -> tuple[int, bool] | None:
    """The sign, and whether it is strict, wherever the formula is defined."""
    top, bottom, variables = fraction(expr)
    return _quotient_sign(top, bottom, [_variable_sign(v) for v in variables])


def _quotient_sign(top: Any, bottom: Any, signs: Sequence[bool | None]) -> tuple[int, bool] | None:
    if top.is_zero():
        return 0, False
    total, strict = 1, True
    for poly in (top, bottom):
        pieces = [(poly, 1)]
        if _polynomial_sign(poly, signs) is None:
            if len(poly) > MAX_FACTORED_TERMS:
                return None
            if (simple := simple_factor(poly)) and _polynomial_sign(simple, signs) is None:
                return None
            constant, pieces = poly.factor()
            total *= 1 if constant > 0 else -1
        for piece, power in pieces:
            found = _polynomial_sign(piece, signs)
            if found is None and power % 2:
                return None
            total *= found[0] ** int(power) if found else 1
            strict &= poly is bottom or bool(found and found[1])
    return total, strict


def _variable_sign(variable: sp.Expr) -> bool | None:
    if variable.is_Symbol or isinstance(variable, sp.exp | sp.Abs):
        return True if variable.is_positive else False if variable.is_nonnegative else None
    if variable.is_Pow:
        found = _sign(variable.base)
        return found[1] if found and found[0] > 0 else None
    return None


def _bound_functions(expr: sp.Expr) -> Iterator[sp.Expr]:
    """The formula with stand-ins that between them cover all that exp(-x), sin and cos can be."""
    stand_ins = {}
    calls = [part for part in parts_of([expr]) if isinstance(part, sp.exp | sp.sin | sp.cos)]
    for i, call in enumerate(sorted(calls, key=str)):
        if not isinstance(call, sp.exp):
            stand_ins[call] = [2 / (1 + _free(False, f"call {i}")) - 1, -sp.S.One]
        elif (found := _sign(call.args[0])) and found[0] < 0:
            stand_ins[call] = [1 / (1 + _free(found[1], f"call {i}"))]
    if sum(len(options) > 1 for options in stand_ins.values()) > MAX_WAVES:
        raise Undecidable("The formula has too many sines and cosines.")
    for picks in product(*stand_ins.values()):
        yield substitute(expr, dict(zip(stand_ins, picks, strict=True)))


@lru_cache(maxsize=4096)
def _solved_for(x: sp.Symbol, top: sp.Expr) -> tuple[sp.Expr, int] | None:
    """The root of a formula that is linear in x, and the sign of its slope, if that is certain."""
    poly, bottom, variables = _fraction(top)
    if x not in variables or any(v.has(x) for v in variables if v != x):
        return None
    # FLINT rules out most variables long before SymPy could build a derivative.
    place, signs = variables.index(x), [_variable_sign(v) for v in variables]
    if poly.degrees()[place] != 1 or bottom.degrees()[place]:
        return None
    found = _quotient_sign(poly.derivative(place), bottom, signs)
    if not found or not found[1]:
        return None
    return -substitute(top, {x: sp.S.Zero}) / derivative(top, x), found[0]


def _changes(
    goal: sp.Expr, fact: Fact, slack_name: str, order: Order
) -> Iterator[dict[sp.Symbol, sp.Expr]]:
    """Each way to solve a fact for one of the goal's variables, leaving a free slack."""
    top, bottom = sp.fraction(factored(fact[0], 2000))
    below, slack = _sign(bottom), _free(fact[1], slack_name)
    if not below:
        return
    for x in sorted(symbols_in([top]) & symbols_in([goal]), key=order):
        if (solved := _solved_for(x, top)) is None:
            continue
        root, slope = solved
        if slope * below[0] > 0:
            yield {x: root + slack}
        else:
            yield {x: root / (1 + slack) if x.is_positive else root - slack}


def _combined(goal: sp.Expr, facts: Sequence[Fact], order: Order) -> Iterator[sp.Expr]:
    """The goal under each way of solving one or more facts. Dropping a fact is sound."""
    for k, fact in enumerate(facts):
        for change in _changes(goal, fact, f"slack {len(facts) - k}", order):
            yield (moved := substitute(goal, change))
            yield from _combined(
                moved, [(substitute(f, change), s) for f, s in facts[k + 1 :]], order
            )


def _absorbed(goal: sp.Expr, facts: Sequence[Fact], order: Order) -> Iterator[sp.Expr]:
    """The goal under each fact alone, and then under several."""
    tried = set()
    alone = (
        substitute(goal, change)
        for k, fact in enumerate(facts)
        for change in _changes(goal, fact, f"slack {len(facts) - k}", order)
    )
    together = _combined(goal, facts, order) if len(facts) > 1 else ()
    for candidate in chain(islice(alone, MAX_ATTEMPTS), islice(together, MAX_ATTEMPTS)):
        if candidate not in tried:
            tried.add(candidate)
            yield candidate


def _cases(goal: sp.Expr, facts: list[Fact]) -> Iterator[tuple[sp.Expr, list[Fact]]]:
    """One case for each branch of every min, max and piecewise."""
    calls = {c for e in (goal, *(f for f, _ in facts)) for c in _branching(e)}
    if not calls:
        yield goal, facts
        return
    call = min(calls, key=str)
    for arm in call.args:
        value, known = arm, []
        if isinstance(call, sp.Piecewise):
            value = arm[0]
            if isinstance(arm[1], sp.Lt | sp.Le | sp.Gt | sp.Ge):
                known = [(arm[1].gts - arm[1].lts, False)]
        else:
            side = 1 if isinstance(call, sp.Max) else -1
            known = [(side * (arm - other), False) for other in call.args if other != arm]
        moved = [(f.xreplace({call: value}), s) for f, s in facts]
        # max(a, b) < 1 also says a < 1 and b < 1, which are easier to use.
        for fact, strict in facts if isinstance(call, sp.Max) else ():
            if not (fact + call).has(call):
                moved += [(fact.xreplace({call: other}), strict) for other in call.args]
        yield from _cases(goal.xreplace({call: value}), list(dict.fromkeys(moved + known)))


def _branching(expr: sp.Expr) -> list[sp.Expr]:
    return [node for node in parts_of([expr]) if isinstance(node, sp.Max | sp.Min | sp.Piecewise)]


def _plausible(goal: sp.Expr, facts: Sequence[sp.Expr] = ()) -> bool:
    """False if exact evaluation shows a negative value where the facts hold: no proof can exist."""
    evaluate, source = Evaluator([goal, *facts]), random.Random(0)
    best: dict[sp.Symbol, Any] = {}
    fewest = len(facts) + 2
    for step in range(SCREENS * (12 if facts else 1)):
        # Conditions are seldom all met by chance, so later draws change only part of the best one.
        kept = {s: v for s, v in best.items() if step >= SCREENS and source.random() < 0.75}
        point = {s: kept.get(s) or source.choice(_SIZES) for s in evaluate.symbols}
        found = evaluate(point)
        if found is None or any(isinstance(v, acb) for v in found):
            continue
        unmet = (not found[0] < 0) + sum(not v > 0 for v in found[1:])
        if not unmet:
            return False
        if unmet <= fewest:
            best, fewest = point, unmet
    return True


def _change_of_variable(x: sp.Symbol, model: Model, positive: Sequence[sp.Symbol]) -> sp.Expr:
    if x not in model.parameters:
        return x if x.is_nonnegative else _free(x in positive, x.name)
    low, high, u = model.parameters[x].low, model.parameters[x].high, _free(True, x.name)
    if low.is_finite:
        return (low + high * u) / (1 + u) if high.is_finite else low + u
    return high - u if high.is_finite else x


def may_be_positive(expr: sp.Expr, model: Model, conditions: Sequence[Condition] = ()) -> bool:
    """False if a quick look finds it negative under the conditions, so that `prove` must fail."""
    formulas = [expr, *(fact for fact, _ in _facts(conditions))]
    change = {x: _change_of_variable(x, model, ()) for x in symbols_in(formulas)}
    goal, *facts = (substitute(formula, change) for formula in formulas)
    return _plausible(goal, facts)


def _facts(conditions: Sequence[Condition]) -> list[Fact]:
    return [
        ((c.left - c.right) * (1 if c.op[0] == ">" else -1), len(c.op) == 1)
        for c in conditions
        if c.op != "="
    ]


def certain_sign(expr: sp.Expr, model: Model, positive: Sequence[sp.Symbol] = ()) -> int:
    """1 or -1 if the formula is certified to keep that sign strictly, else 0."""
    for sign in (1, -1):
        if prove(sign * expr, ">", model, (), positive):
            return sign
    return 0


def prove(
    expr: sp.Expr,
    op: Comparison,
    model: Model,
    conditions: Sequence[Condition] = (),
    positive: Sequence[sp.Symbol] = (),
) -> str | None:
    """A sentence on why `expr op 0` always holds, or None, which proves nothing.

    Parameters lie in their open ranges, and other symbols are non-negative or `positive`.
    """
    attempt = partial(_prove, sp.S.One * expr, op, model, tuple(positive))
    # Most signs need no condition, and that answer serves every claim about the model.
    return attempt(()) or (attempt(tuple(conditions)) if conditions else None)


# A paper's theorems ask many of the same questions.
@lru_cache(maxsize=4096)
def _prove(
    expr: sp.Expr,
    op: Comparison,
    model: Model,
    positive: tuple[sp.Symbol, ...],
    conditions: tuple[Condition, ...],
) -> str | None:
    goal, facts = expr if op[0] == ">" else -expr, _facts(conditions)
    if op == "=" or node_count(goal) > MAX_NODES:
        return None
    used = symbols_in([goal, *(fact for fact, _ in facts)])
    change = {x: _change_of_variable(x, model, positive) for x in used}

    def order(x: sp.Symbol) -> tuple[int, str]:
        return by_role(model).get(symbol(x.name.lstrip("~")), -1), x.name

    def holds(candidate: sp.Expr) -> bool:
        if not _plausible(candidate) or parts_of([candidate]) & {sp.nan, sp.zoo}:
            return False
        return all(
            found is not None and (found == (1, True) or (len(op) == 2 and found[0] >= 0))
            for found in map(_sign, _bound_functions(candidate))
        )

    cases = list(islice(_cases(goal, facts), MAX_CASES + 1))
    try:
        if len(cases) > MAX_CASES:
            return None
        for case, known in cases:
            moved = [(substitute(fact, change), strict) for fact, strict in known]
            plain = substitute(case, change)
            if moved and not _plausible(plain, [fact for fact, _ in moved]):
                return None
            alone = [] if conditions and case == goal else [plain]
            if not any(map(holds, chain(alone, _absorbed(plain, moved, order)))):
                return None
    except Undecidable:
        return None
    return "Sign certificate: in variables that cover the allowed region, all coefficients share a sign."
