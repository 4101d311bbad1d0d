"""A slip in the equations themselves: what the claims come to once it is mended."""

from collections.abc import Mapping
from dataclasses import replace

import sympy as sp

from epiaudit.algebra.rational import all_terms
from epiaudit.auditing.judge import Judged, judge_all
from epiaudit.claims.base import Claim
from epiaudit.derivation.analysis import analyse
from epiaudit.derivation.balance import balance, rerouted
from epiaudit.evidence.display import as_a_flow
from epiaudit.formula.write import write
from epiaudit.model import Model
from epiaudit.results import Amendment, Verdict, VerdictChange

MAX_QUOTED = 20  # operations


def balanced(model: Model) -> Model | None:
    """The model with its stray gains rerouted, if that makes its flows balance."""
    equations = rerouted(analyse(model))
    mended = replace(
        model,
        name=f"{model.name}_balanced",
        title="each gain is the loss that has its rate",
        extends=model.name,
        equations={**model.equations, **equations},
        typed_equations={
            **model.typed_equations,
            **{s.name: write(e) for s, e in equations.items()},
        },
    )
    return mended if equations and not balance(analyse(mended)).stray else None


def _slip(base: Model, mended: Model) -> str:
    changed = [s for s in base.states if mended.equations.get(s) != base.equations[s]]
    if len(changed) == 1:
        (state,) = changed
        old, new = (set(all_terms(m.equations[state])) for m in (base, mended))
        wrong, right = sp.Add(*(old - new)), sp.Add(*(new - old))
        place = base.places.get(state.name)
        equation = f"{place}, for ${state}$" if place else f"the equation for ${state}$"
        gone = wrong.free_symbols - right.free_symbols
        come = right.free_symbols - wrong.free_symbols
        is_one_symbol = (
            len(gone) == len(come) == 1 and wrong.xreplace({gone.pop(): come.pop()}) == right
        )
        if is_one_symbol and balance(analyse(base)).stray and not balance(analyse(mended)).stray:
            has, lacks = as_a_flow(wrong, base.states), as_a_flow(right, base.states)
            return (
                f"One symbol in {equation}: it has ${has}$ where ${lacks}$ belongs, "
                "so individuals come from nowhere."
            )
        if wrong != 0 and right != 0 and wrong.count_ops() + right.count_ops() < MAX_QUOTED:
            has, lacks = write(wrong), write(right)
            return f"In {equation}, the paper has ${has}$ where an amended model has ${lacks}$."
    return f"The equations differ from an amended model ({mended.title or mended.name})."


def verdicts_under(mended: Model, base: Model, claims: Mapping[str, Claim]) -> dict[str, Verdict]:
    return {key: j.outcome.verdict for key, j in judge_all(claims, {base.name: mended})}


def amendment(
    mended: Model,
    base: Model,
    claims: Mapping[str, Claim],
    judged: Mapping[str, Judged],
    verdicts: Mapping[str, Verdict] | None = None,
) -> Amendment:
    """`verdicts` are those under the mended model, if they are known already."""
    verdicts = verdicts or verdicts_under(mended, base, claims)
    return Amendment(
        model=mended.name,
        extends=base.name,
        title=mended.title,
        slip=_slip(base, mended),
        equations={
            s: e for s, e in mended.typed_equations.items() if e != base.typed_equations.get(s)
        },
        changes=tuple(
            VerdictChange(id=key, before=judged[key].outcome.verdict, after=verdicts[key])
            for key in claims
            if judged[key].outcome.verdict != verdicts[key]
        ),
    )
