"""Positivity, boundedness, mass balance and the threshold.

Each has a proof attempt, and a property test on the vector field and along trajectories. Only an
exact check refutes: a trajectory that misbehaves without one leaves an unproved invariant undecided.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from typing import Any

import numpy as np
import sympy as sp
from flint import acb

from epiaudit.algebra.evaluate import Evaluator, Exact, floats, to_exact
from epiaudit.algebra.rational import factored
from epiaudit.claims.bounded import BoundedClaim
from epiaudit.claims.positivity import PositivityClaim
from epiaudit.derivation import population
from epiaudit.derivation.balance import balance
from epiaudit.errors import Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.outcome import Outcome
from epiaudit.evidence.sampling import Values
from epiaudit.evidence.simulate import Simulator
from epiaudit.evidence.spectral import split_hypotheses, uninfected_stable
from epiaudit.formula.write import write
from epiaudit.model import TIME
from epiaudit.properties.search import falsify
from epiaudit.properties.verdict import concluded
from epiaudit.results import Invariant

MAX_EXACT_EIGENVALUES = 30
TIMES = [0.0, 0.01, 0.1, 1.0, 10.0]
Test = Callable[[Values], bool]


# The tests share a seed, and so most of their draws.
@lru_cache(maxsize=1024)
def _trajectory(simulator: Simulator, point: frozenset[tuple[sp.Symbol, sp.Expr]]) -> Any:
    return simulator.run(dict(point), _after(dict(point), TIMES), 1e-7)


def _after(point: Values, spans: list[float]) -> list[float]:
    """A trajectory starts at the time that was drawn."""
    return [float(point.get(TIME, 0)) + span for span in spans]


def _if_real(values: list[Exact] | None) -> list[Exact]:
    """No values, where a formula is undefined or complex: nothing is tested there."""
    if values is None or any(isinstance(value, acb) for value in values):
        return []
    return values


def _test(
    name: str, case: Case, proof: Outcome, fault: str, exact: Test | None, along: Test
) -> Invariant:
    """`exact` fails only on a true counterexample; `along` fails on a suspicious trajectory."""
    suspicious = 0

    def fails(point: Values) -> bool:
        nonlocal suspicious
        if exact and exact(point):
            return True
        suspicious += along(point)
        return False

    witness, tested = falsify(case, fails)
    if witness is None and suspicious and proof.verdict == "supported":
        reason = f"It seems to break on {suspicious} of the trajectories, but no exact witness was found."
        proof = Outcome("undecided", reason)
    elif suspicious and proof.verdict == "confirmed":
        doubt = f"It seems to break on {suspicious} of the trajectories, which is put down to integration error."
        proof = proof.but(method=f"{proof.method} {doubt}")
    where = "on the vector field and along trajectories" if exact else "along trajectories"
    return concluded(name, proof, witness, fault, tested, where)


def positivity(case: Case, simulator: Simulator) -> Invariant:
    faces = Evaluator([r.xreplace({s: sp.S.Zero}) for s, r in case.model.equations.items()])
    states = case.model.states

    def leaves(point: Values) -> bool:
        return any(
            rate < 0 and case.holds(point | {s: sp.S.Zero})
            for s, rate in zip(states, _if_real(faces(point)), strict=False)
        )

    def dips(point: Values) -> bool:
        path = _trajectory(simulator, frozenset(point.items()))
        return path is not None and bool(path.min() < -1e-6 * np.abs(path).max())

    fault = "With one state set to zero at the witness, that state's rate is negative."
    proof = PositivityClaim(model=case.model.name).judge(case, None)
    return _test("positivity", case, proof, fault, leaves, dips)


def boundedness(case: Case, simulator: Simulator) -> Invariant:
    proof = BoundedClaim(model=case.model.name).judge(case, None)

    def explodes(point: Values) -> bool:
        path = simulator.run(point, _after(point, [0.0, 10.0, 100.0]), 1e-4)
        return path is not None and bool(np.abs(path).max() > 1e30)

    # No single point shows unboundedness: that takes the growth certificate in `proof`.
    return _test("boundedness", case, proof, "", None, explodes)


def mass_balance(case: Case, simulator: Simulator) -> Invariant:
    model, books = case.model, balance(case.analysis)
    # The total's rate without recruitment: what is lost, and what is gained from nowhere.
    surplus = sp.Add(books.losses, *books.stray.values())
    proof = Outcome("supported", "No point was found where the total gains more than recruitment.")
    if why := case.prove(surplus, "<=", None):
        proof = Outcome("confirmed", "The total never gains more than recruitment.", why)
    exactly = Evaluator([surplus])
    in_floats = floats([surplus], [*model.states, TIME, *model.parameters])

    def gains(point: Values) -> bool:
        return any(value > 0 for value in _if_real(exactly(point)))

    def gains_later(point: Values) -> bool:
        path = _trajectory(simulator, frozenset(point.items()))
        if path is None:
            return False
        constants = [float(point[p]) for p in model.parameters]
        for states, time in zip(path.clip(1e-300).tolist(), _after(point, TIMES), strict=True):
            # Once states have died out, a sum of their squares is zero in floats.
            with suppress(ArithmeticError, ValueError):
                if in_floats([*states, time, *constants])[0] > 1e-6:
                    return True
        return False

    fault = (
        "At the witness the total gains more than recruitment, so individuals come from nowhere."
    )
    found = _test("mass_balance", case, proof, fault, gains, gains_later)
    summary = " ".join(filter(None, [found.summary, population.who_is_counted(case.analysis)]))
    births = "; ".join(f"{write(factored(gain))} into {s}" for s, gain in books.births.items())
    assumed = [f"Taken for recruitment: {births}."] if births else []
    return found.model_copy(update={"summary": summary, "assumptions": tuple(assumed)})


def threshold(case: Case, simulator: Simulator) -> Invariant:
    analysis = case.analysis
    split = analysis.generation
    r0 = Evaluator([split.threshold])
    flows = Evaluator(split.signed_entries)
    if not analysis.outset.resting or analysis.outset.implicit:
        raise Undecidable("It needs a disease-free equilibrium in closed form.")
    proof = Outcome(
        "supported", "At every point tried, R0 > 1 exactly when an eigenvalue is positive."
    )
    if split_hypotheses(case, split) and uninfected_stable(case):
        method = (
            "Van den Driessche and Watmough's theorem, its hypotheses shown by sign certificates."
        )
        proof = Outcome(
            "confirmed", "R0 > 1 exactly when an eigenvalue has a positive real part.", method
        )

    large = len(case.model.states) > MAX_EXACT_EIGENVALUES
    if large and proof.verdict != "confirmed":
        raise Undecidable("No proof was found, and the model is too large for exact eigenvalues.")

    # Both tests ask about each point, one after the other.
    @lru_cache(maxsize=1)
    def at_rest(drawn: frozenset[tuple[sp.Symbol, sp.Expr]]) -> tuple[Values, Exact] | None:
        """The disease-free equilibrium, and R0."""
        point = dict(drawn)
        # With a share above 1, a flow runs backwards and R0 means nothing; positivity reports that.
        if any(isinstance(flow, acb) or flow < 0 for flow in flows(point) or ()):
            return None
        if not (found := _if_real(r0(point))):
            return None
        for rest in case.states_at("disease_free", point):
            if all(to_exact(rest[s]) >= 0 for s in case.model.states):
                return rest, found[0]
        return None

    def disagrees(point: Values) -> bool:
        if large or not (found := at_rest(frozenset(point.items()))):
            return False
        rest, value = found
        is_unstable = case.eigenvalues(rest)[0].real > 0
        return bool(value < 1 if is_unstable else value > 1)

    def invades(point: Values) -> bool:
        if not (found := at_rest(frozenset(point.items()))):
            return False
        rest, value = found
        if not 2 * value < 1:
            return False
        path = simulator.run(rest | dict.fromkeys(analysis.infected, 1e-12), TIMES)
        columns = [case.model.states.index(s) for s in analysis.infected]
        return path is not None and bool(path[-1, columns].max() > 1e-3)

    fault = "At the witness, R0 and the eigenvalues without disease disagree about stability."
    return _test("threshold", case, proof, fault, disagrees, invades)
