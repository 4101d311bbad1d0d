import math
import random
from dataclasses import replace
from itertools import islice
from typing import ClassVar

import sympy as sp

from epiaudit.algebra.evaluate import Evaluator, floats
from epiaudit.algebra.rational import factored
from epiaudit.claims.base import Claim
from epiaudit.claims.case import Case
from epiaudit.errors import Undecidable
from epiaudit.evidence.comparison import host_region
from epiaudit.evidence.display import number
from epiaudit.evidence.identity import WITNESSED, searched
from epiaudit.evidence.outcome import Outcome, combine
from epiaudit.evidence.sampling import Guess, Region, rounded
from epiaudit.formula.special import Ddt, star
from epiaudit.read.fields import At, Formula, FormulaField
from epiaudit.results import SEED

EQUILIBRIA, STEPS = 30, 250


class LyapunovClaim(Claim):
    """The function is least at the equilibrium, and never grows along solutions.

    ### Keys
    `at`; `printed`, a function of the states, in which `S_star` is the equilibrium's `S`. It is
    judged where no host class and no total exceeds its disease-free size.

    ### Proved
    At the disease-free point, by sign certificates for both inequalities.

    ### Searched
    Otherwise the search walks the states towards where an inequality is tightest. A function of
    Volterra's type at an endemic point is `supported` at best.

    ### Not decided
    Rates that vary in time. LaSalle's condition on where the derivative vanishes is not checked.

    ### Example
    `{kind: lyapunov, at: disease_free, when: R0 < 1, printed: kappa*E + (kappa + mu)*I}`
    """

    kind: ClassVar[str] = "lyapunov"

    at: At
    printed: FormulaField | None = None
    readings: tuple[FormulaField, ...] = ()

    def judge(self, case: Case, printed: Formula) -> Outcome:
        if not case.model.autonomous:
            raise Undecidable("The rates vary with time, and equilibria need an autonomous model.")
        function = case.resolve(printed.expr)
        least = function.xreplace({s: star(s) for s in case.model.states})
        parts = {
            "least": self._never_positive(case, least - function, "lies below its value at the equilibrium by"),
            "decreasing": self._never_positive(case, case.resolve(Ddt(function)), "grows at the rate"),
        }
        return combine(parts, "properties")

    def _never_positive(self, case: Case, excess: sp.Expr, fault: str) -> Outcome:
        states, stars = list(case.model.states), [star(s) for s in case.model.states]
        inside = replace(case, extra=host_region(case.analysis))
        if self.at == "disease_free":
            excess = excess.xreplace({star(s): v for s, v in case.analysis.disease_free.items()})
            if why := inside.prove(factored(excess, 400), "<=", None):
                return Outcome("confirmed", "It holds throughout the region.", why)
        names = [*states, *stars, *case.model.parameters]
        program, exact = floats([excess], names), Evaluator([excess])
        region, source, tried = Region(case.model, inside.conditions), random.Random(SEED), 0
        for rest in islice(case.points(self.at, [], 2 * EQUILIBRIA), EQUILIBRIA):
            known = {p: rest[p] for p in case.model.parameters} | {star(s): rest[s] for s in states}
            constants = {s: float(v) for s, v in known.items()}

            def slack(guess: Guess, constants: Guess = constants) -> float:
                point = guess | constants
                try:
                    return 1e300 * min(1, outside) if (outside := region.violation(point)) else 1e-9 - program([point[s] for s in names])[0]
                except (ArithmeticError, ValueError):
                    return math.inf

            size = sum(constants[s] for s in stars) / len(stars)
            for reach in (0.05, 1.0):
                start = {s: (float(rest[s]) or size) * 10 ** source.uniform(-reach, 0) for s in states}
                guess = region.descend(start, slack, source, STEPS)
                for digits in (2, 7):
                    point = known | {s: rounded(v, digits) for s, v in guess.items()}
                    if inside.holds(point) and (found := exact(point)):
                        tried += 1
                        if found[0] > 0:
                            summary = f"At the witness, the function {fault} {number(found[0])}."
                            return Outcome("refuted", summary, WITNESSED, witness=point, facts={"at": self.at})
        return searched(tried, self.at)
