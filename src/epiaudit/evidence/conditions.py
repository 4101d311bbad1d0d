"""The conditions under which a claim is judged: those stated, and those that go without saying."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import sympy as sp

from epiaudit.algebra.evaluate import Evaluator, parts_of, symbols_in
from epiaudit.algebra.rational import derivative, factored, fraction, substitute, vanishes
from epiaudit.algebra.signs import certain_sign, prove
from epiaudit.algebra.spectrum import characteristic
from epiaudit.derivation.analysis import Analysis
from epiaudit.derivation.generation import Generation
from epiaudit.derivation.structure import blocks
from epiaudit.errors import Undecidable
from epiaudit.evidence.sampling import Values, satisfied
from epiaudit.formula.write import write
from epiaudit.model import Condition, Model

MAX_TERMS = 400


@dataclass(frozen=True)
class Solved:
    """Equations as values for parameters (`fixed`) and free states (`leaf`), and what is `left`."""

    fixed: Values
    leaf: Values
    left: tuple[Condition, ...]


def _without_root(gap: sp.Expr) -> sp.Expr:
    """A formula that vanishes where a + b·√d does."""
    roots = {p.base for p in parts_of([gap]) if p.is_Pow and p.exp.is_Rational and p.exp.q == 2}
    if len(roots) != 1:
        return gap
    (base,), root = roots, sp.Dummy()
    top = sp.fraction(sp.together(gap.subs(sp.sqrt(base), root)))[0]
    if (slope := derivative(top, root)).has(root):
        return gap
    return top.xreplace({root: sp.S.Zero}) ** 2 - slope**2 * base


def ways_to_solve(
    gap: sp.Expr, names: Sequence[sp.Symbol], model: Model
) -> list[tuple[sp.Symbol, sp.Expr]]:
    """Each name that `gap = 0` can be solved for, with its value. Plain values come first."""
    options = []
    for equation in dict.fromkeys([gap, _without_root(gap)]):
        top = sp.fraction(factored(equation, MAX_TERMS))[0]
        factors = [f for f in sp.Mul.make_args(top) if f.free_symbols]
        # A state may be the factor that is zero. Of a product of sums, either may be.
        uncertain = [f for f in factors if not certain_sign(f, model, model.states)] or factors
        for name in names if len(uncertain) == 1 else ():
            slope = derivative(uncertain[0], name)
            if slope != 0 and not slope.has(name):
                options.append((name, factored(-uncertain[0].xreplace({name: sp.S.Zero}) / slope)))
        if options:
            break
    return sorted(options, key=lambda option: str(option[1]).count("-"))


def _in_range(name: sp.Symbol, model: Model, text: str) -> Iterator[Condition]:
    if name not in model.parameters:
        yield Condition(name, ">=", sp.S.Zero, text)
        return
    given = model.parameters[name]
    if given.low.is_finite:
        yield Condition(name, ">", given.low, text)
    if given.high.is_finite:
        yield Condition(name, "<", given.high, text)


def solve_equations(
    conditions: Sequence[Condition],
    model: Model,
    fixed: Values,
    free_states: bool,
    preferred: sp.Symbol | None = None,
) -> Solved:
    """An equation that cannot be solved in closed form stays, and is met numerically."""
    known, left = dict(fixed), []
    for condition in conditions:
        gap, options = substitute(condition.left - condition.right, known), []
        if condition.op == "=":
            used = symbols_in([gap])
            states = [s for s in model.states if s in used]
            names = states if free_states and states else model.parameters
            if (free_states and states) or used <= set(model.parameters):
                options = ways_to_solve(gap, [n for n in names if n in used], model)
        if not options:
            left.append(condition)
            continue
        name, value = min(options, key=lambda option: option[0] != preferred)
        known = {s: v.xreplace({name: value}) for s, v in known.items()} | {name: value}
        # The equation stays if squaring may have let in a false root.
        left += [condition, *_in_range(name, model, condition.text)]
    moved = (c.moved(lambda side: substitute(side, known)) for c in left)
    return Solved(
        {s: v for s, v in known.items() if s in model.parameters},
        {s: v for s, v in known.items() if s not in model.parameters},
        tuple(c for c in moved if not is_trivial(c)),
    )


def is_trivial(condition: Condition) -> bool:
    gap = condition.left - condition.right
    if gap.is_number:
        found = Evaluator([gap])({})
        return found is not None and satisfied(found[0], condition.op)
    return "=" in condition.op and vanishes(gap)


def _may_be_negative(value: sp.Expr, model: Model) -> bool:
    if not value.free_symbols:
        return False
    try:
        top, bottom, variables = fraction(value)
    except Undecidable:
        return False
    mixed = any(c < 0 for poly in (top, bottom) for c in poly.coeffs())
    mixed |= any(not v.is_Symbol for v in variables)
    return mixed and not prove(value, ">=", model)


@lru_cache(maxsize=64)
def hosts_present(analysis: Analysis) -> list[Condition]:
    """A disease-free point such as K·(1 - d/r) is only spoken of where it is positive."""
    text = "It is judged only where the disease-free {} is positive."
    return [
        Condition(value, ">", sp.S.Zero, text.format(state))
        for state, value in analysis.disease_free.items()
        if _may_be_negative(value, analysis.model)
    ]


@lru_cache(maxsize=64)
def valid_split(analysis: Analysis, split: Generation) -> list[Condition]:
    """What F ≥ 0 and an M-matrix V ask of the parameters, beyond what the flows' signs settle."""
    model, rows = analysis.model, tuple(split.f_rows)
    flows, found = analysis.flows(rows), []
    for flow in flows:
        signed = any(
            model.parameters[p].low < 0 for p in flow.rate.free_symbols & {*model.parameters}
        )
        if flow.mixed or (signed and flow.role != "loss"):
            found.append(split.f_rows[flow.target].get(flow.source, sp.S.Zero))
    if split is not analysis.generation or model.new_infections:
        for block in blocks(split.v_rows):
            negated = [[-split.v_rows[i].get(j, sp.S.Zero) for j in block] for i in block]
            found += characteristic(negated)[1:] if len(block) <= 6 else []
    return [
        Condition(x, ">", sp.S.Zero, f"R0's split into F and V is valid only where {write(x)} > 0.")
        for x in dict.fromkeys(found)
        if _may_be_negative(x, model) and not prove(x, ">", model, hosts_present(analysis))
    ]


def positive_denominator(formula: sp.Expr, model: Model) -> list[Condition]:
    """A reproduction number with a denominator such as d - r is meant where it is positive."""
    below = (p.base for p in parts_of([formula]) if p.is_Pow and p.exp.is_negative)
    found = [x for x in below if x.is_Add and x.free_symbols and not certain_sign(x, model)]
    text = "It is judged only where the paper's R0 is positive."
    if len(found) == 1 and (sign := certain_sign(factored(formula * found[0]), model)):
        return [Condition(sign * found[0], ">", sp.S.Zero, text)]
    return [Condition(formula, ">", sp.S.Zero, text)] if found else []
