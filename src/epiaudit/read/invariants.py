"""One entry under a model file's `invariants`."""

import re
from typing import Any

from epiaudit.algebra.evaluate import parts_of
from epiaudit.errors import FormulaError
from epiaudit.formula.special import DETERMINANT, TRACE, star, start
from epiaudit.model import Model, StatedInvariant
from epiaudit.read.fields import Scope, names_in_claims, refuse_unknown_keys

BUILT_IN = ("positivity", "boundedness", "mass_balance", "threshold")
KEYS = ("holds", "when")


def read_invariant(name: str, typed: Any, model: Model) -> StatedInvariant:
    if name in BUILT_IN:
        raise FormulaError(f"{name} is tested on every model; give this one another name")
    if not re.fullmatch(r"\w[\w. -]{0,99}", name):
        raise FormulaError(f"the name {name!r} may hold only letters, digits, spaces and _ . -")
    given = typed if isinstance(typed, dict) else {"holds": typed}
    refuse_unknown_keys(given, KEYS)
    scope = Scope(names_in_claims(model), model=model)
    holds = scope.relations(given.get("holds")).conditions
    when = scope.conditions(given.get("when"))
    used = parts_of([side for c in (*holds, *when) for side in (c.left, c.right)])
    if used & {TRACE, DETERMINANT, *(mark(s) for s in model.states for mark in (star, start))}:
        raise FormulaError(
            "an invariant is about all states; for a start or an equilibrium, make a claim"
        )
    return StatedInvariant(holds, when)
