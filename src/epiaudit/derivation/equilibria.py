"""A model's equilibria at exact parameter values."""

from collections.abc import Mapping
from typing import Any

import sympy as sp

from epiaudit.budget import once
from epiaudit.derivation import newton
from epiaudit.derivation.analysis import Analysis
from epiaudit.derivation.disease_free import Point
from epiaudit.derivation.faces import Face
from epiaudit.derivation.solving import Found, System
from epiaudit.derivation.species import conserved_at_rest, living
from epiaudit.derivation.switches import pick_branches
from epiaudit.errors import Undecidable


def rest_equations(analysis: Analysis) -> Point:
    """What vanishes at rest. Counters are left out, and a conserved total is pinned."""
    model = analysis.model
    if not model.autonomous:
        raise Undecidable("The rates vary with time, and equilibria need an autonomous model.")
    rates = {s: model.equations[s] for s in living(model)}
    for group in conserved_at_rest(model):
        pinned = next((s for s in group if s not in analysis.infected), group[0])
        rates[pinned] = sp.Add(*group) - analysis.size_of(group)
    return rates


def refuse_large(analysis: Analysis) -> None:
    if len(living(analysis.model)) > newton.MAX_STATES:
        raise Undecidable(f"Endemic points are not looked for past {newton.MAX_STATES} states.")


@once
def system_at_rest(analysis: Analysis, at: str) -> System:
    refuse_large(analysis)
    rates = rest_equations(analysis)
    if not analysis.spreading:
        raise Undecidable("No infected states could be inferred; list them under `infected`.")
    if at == "endemic":
        return System(analysis.model, rates, analysis.spreading)
    empty = dict.fromkeys(analysis.spreading, sp.S.Zero)
    healthy = {s: pick_branches(rate.xreplace(empty), analysis.model) for s, rate in rates.items()}
    # An infected state's equation now says that it is zero, and that nothing fills it.
    return System(analysis.model, healthy | {s: s + healthy[s] ** 2 for s in empty})


def equilibria_at(
    analysis: Analysis, values: Mapping[sp.Symbol, Any], at: str = "endemic"
) -> Found:
    """Those with some infection, or those with none. They have no value for a counter."""
    found = system_at_rest(analysis, at).solutions(values)
    if at == "endemic":
        return found
    healthy = [p for p in found.points if all(p[s] == 0 for s in analysis.spreading)]
    return Found(healthy, found.complete)


def endemic_faces(analysis: Analysis) -> list[Face]:
    """Every face that could hold an endemic equilibrium, the fullest first."""
    return system_at_rest(analysis, "endemic").faces


def face_of(analysis: Analysis, point: Mapping[sp.Symbol, Any]) -> Face:
    return frozenset(s for s in living(analysis.model) if point[s] == 0)
