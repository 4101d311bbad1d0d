"""`epiaudit.claims.judge`, whose conventions were bare formulas."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import sympy as sp

from epiaudit.auditing import judge as engine
from epiaudit.auditing.fairest import Judged
from epiaudit.auditing.judge import judge_all
from epiaudit.budget import guarded
from epiaudit.claims.base import Claim
from epiaudit.derivation.analysis import Analysis, analyse
from epiaudit.derivation.generation import Generation
from epiaudit.evidence import settled as today
from epiaudit.evidence.outcome import most_favourable
from epiaudit.formula.special import R0
from epiaudit.model import Condition, Model
from epiaudit.read.fields import Formula, Relation
from epiaudit.released.sizes import pinned

__all__ = ["Conventions", "Judged", "judge", "judge_all", "mentions_r0"]


@dataclass(frozen=True)
class Conventions:
    """What a paper's own valid R0 formulas and F or V have settled for one model."""

    r0: tuple[sp.Expr, ...] = ()
    split: Generation | None = None
    sized: Analysis | None = None  # the model at the population's size that its R0 needs


def mentions_r0(item: Any) -> bool:
    if isinstance(item, Formula):
        return bool(item.expr.has(R0))
    if isinstance(item, Relation):
        return mentions_r0(item.sides)
    if isinstance(item, Condition):
        return {item.left, item.right} != {R0, sp.S.One} and bool((item.left - item.right).has(R0))
    if isinstance(item, Mapping):
        return mentions_r0(list(item.values()))
    return isinstance(item, list | tuple) and any(map(mentions_r0, item))


def _translated(settled: Conventions, model: Model) -> tuple[Model, today.Conventions]:
    """Each convention now names the outset that it belongs to."""
    model = pinned(model, settled.sized) if settled.sized else model
    if not (settled.r0 or settled.split):
        return model, today.Conventions()
    first = analyse(model).variants[0]
    r0 = tuple(today.OwnR0(formula, first) for formula in settled.r0)
    return model, today.Conventions(r0, split=(first, settled.split) if settled.split else None)


def judge(claim: Claim, model: Model, settled: Conventions) -> Judged:
    """A claim is refuted only if every reading is, under every convention left open."""
    plain = model, today.Conventions()
    judged = engine.judge(claim, *guarded(lambda: _translated(settled, model), lambda _: plain))
    if not (settled.sized and claim.needs_equilibrium) or judged.outcome.verdict == "confirmed":
        return judged
    # As released, the other sizes stay open to it.
    other = engine.judge(claim, *plain)
    return judged if most_favourable([judged.outcome, other.outcome]) is judged.outcome else other
