"""Formulas that SymPy proposes for a random structure. The oracle decides whether they are true."""

import random

import sympy as sp

from generated.structure import SWITCH, Structure, replaced
from generated.structure_oracle import Face
from generated.writing import symbolic, text

# No paper would print the solution of an equation with more operations.
_LONGEST_EQUATION = 60


def expression(structure: Structure, formula: str, keep: tuple[str, ...] = ()) -> sp.Expr:
    """The formula in states and parameters. A switch is on its linear branch unless it is kept."""
    if structure.switch and SWITCH not in keep:
        formula = replaced(formula, SWITCH, structure.switch.linear)
    return symbolic(structure.spelled_out(formula, keep))


def jacobian(structure: Structure, keep: tuple[str, ...] = ()) -> sp.Matrix:
    rates = [expression(structure, rate, keep) for rate in structure.rates.values()]
    return sp.Matrix(rates).jacobian([symbolic(state) for state in structure.states])


def _vanishing_part(equation: sp.Expr, unknowns: list[sp.Symbol]) -> sp.Expr | None:
    """The one factor that can be zero at positive states, if the equation is short and has one."""
    if sp.count_ops(equation) > _LONGEST_EQUATION:
        return None
    numerator = sp.numer(sp.together(equation))
    factors = []
    for factor in sp.Mul.make_args(sp.factor_terms(numerator)):
        if factor.has(*unknowns) and not (factor.is_positive or factor.is_negative):
            factors.append(factor)
    return factors[0] if len(factors) == 1 else None


def _next_solution(
    equations: list[sp.Expr], unknowns: list[sp.Symbol]
) -> tuple[sp.Expr, sp.Symbol, sp.Expr] | None:
    """The simplest equation that is linear in an unknown, that unknown, and its value."""

    def difficulty(equation: sp.Expr) -> tuple[int, int]:
        return len(equation.free_symbols & set(unknowns)), sp.count_ops(equation)

    for equation in sorted(equations, key=difficulty):
        part = _vanishing_part(equation, unknowns)
        for unknown in reversed(unknowns) if part is not None else ():
            slope, constant = part.diff(unknown), part.xreplace({unknown: 0})
            if slope != 0 and constant != 0 and not slope.has(*unknowns):
                return equation, unknown, sp.factor_terms(-constant / slope)
    return None


def components(structure: Structure, face: Face) -> dict[str, str]:
    """Formulas that hold at every equilibrium on the face, by eliminating one state at a time.

    Where that stops early, some states are left out, and the others may be given in terms of them.
    """
    absent = {symbolic(state): sp.S.Zero for state in structure.states if state not in face}
    unknowns = [symbolic(state) for state in face]
    treated = structure.switch and not symbolic(structure.switch.linear).xreplace(absent).is_zero
    equations = []
    for state in face:
        equation = expression(structure, structure.resting[state], (SWITCH,) if treated else ())
        # What follows from one branch of a switch does not hold for all parameters.
        if not equation.has(symbolic(SWITCH)):
            equation = equation.xreplace(absent)
            # A state that multiplies its own rate must go before another formula replaces it.
            equations.append(_vanishing_part(equation, unknowns) or equation)
    solved: dict[sp.Symbol, sp.Expr] = {}
    while step := _next_solution(equations, unknowns):
        used, unknown, value = step
        equations.remove(used)
        unknowns.remove(unknown)
        equations = [equation.xreplace({unknown: value}) for equation in equations]
        solved = {state: known.xreplace({unknown: value}) for state, known in solved.items()}
        solved[unknown] = value
    formulas = {str(state): text(value) for state, value in (absent | solved).items()}
    return {state: formulas[state] for state in structure.states if state in formulas}


def _generations(structure: Structure, free: dict[str, str]) -> sp.Matrix:
    """The next-generation matrix, with one row for each incidence term."""
    infected = [symbolic(state) for state in structure.infected]
    cases = [symbolic(name) for name in structure.incidences]
    healthy = dict.fromkeys(infected, sp.S.Zero)
    at_rest = {symbolic(state): symbolic(formula) for state, formula in free.items()}
    keep = tuple(structure.incidences)
    rates = sp.Matrix([expression(structure, structure.rates[s], keep) for s in structure.infected])
    incidences = sp.Matrix([expression(structure, name) for name in structure.incidences])
    infectivity = incidences.jacobian(infected).xreplace(healthy).xreplace(at_rest)
    transitions = -rates.jacobian(infected).xreplace(healthy).xreplace(at_rest)

    # Inverting with one symbol for each rate of exit keeps those sums together, as papers do.
    exits = {}
    for k in range(len(infected)):
        exits[symbolic(f"exit{k}")] = transitions[k, k]
        transitions[k, k] = symbolic(f"exit{k}")
    stays = transitions.LUsolve(rates.jacobian(cases)).applyfunc(sp.factor)
    return (infectivity * stays.xreplace(exits)).applyfunc(sp.factor_terms)


def reproduction_numbers(structure: Structure, free: dict[str, str]) -> list[str]:
    """The spectral radius at the disease-free point `free`, then other conventions."""
    matrix = _generations(structure, free)
    if matrix.rows == 1:
        return [text(matrix[0]), f"sqrt({text(matrix[0])})"]
    first, second, cycle = text(matrix[0, 0]), text(matrix[1, 1]), matrix[0, 1] * matrix[1, 0]
    if cycle.is_zero:
        return [f"max({first}, {second})"]
    if first == second == "0":
        return [f"sqrt({text(cycle)})", text(cycle)]
    root = f"sqrt(({text(matrix[0, 0] - matrix[1, 1])})^2 + 4*{text(cycle)})"
    return [f"({text(matrix.trace())} + {root})/2"]


def total_rate(structure: Structure, states: list[str]) -> str:
    """The rate of the sum of these states, after the flows between them cancel."""
    total = " + ".join(f"({structure.rates[state]})" for state in states)
    return text(sp.expand(expression(structure, total, (*structure.incidences, SWITCH))))


def rearranged(structure: Structure, state: str, keep: tuple[str, ...], draw: random.Random) -> str:
    """The state's equation as it is, multiplied out, factored, or over one denominator."""
    rate = structure.spelled_out(structure.rates[state], (*keep, SWITCH))
    form = draw.choice(["as it is", "multiplied out", "factored", "one denominator"])
    if form != "as it is":
        # Only the bracket tells a reader that a parameter without a range is a share.
        for share in structure.shares:
            rate = rate.replace(f"(1 - {share})", f"{share}_rest")
        expr = sp.expand(symbolic(rate))
        if form == "factored":
            expr = sp.factor_terms(sp.collect(expr, symbolic(state)))
        if form == "one denominator":
            numerator, denominator = sp.fraction(sp.together(expr))
            expr = sp.expand(numerator) / denominator
        rate = text(expr)
        for share in structure.shares:
            rate = replaced(rate, f"{share}_rest", f"(1 - {share})")
    return structure.spelled_out(rate, keep)
