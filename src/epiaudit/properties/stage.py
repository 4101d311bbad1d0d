"""The property-test stage."""

import time
from collections.abc import Callable
from functools import partial

from epiaudit.budget import guarded
from epiaudit.evidence.case import Case
from epiaudit.evidence.simulate import Simulator, curve_figure
from epiaudit.paper import Paper
from epiaudit.properties import invariants
from epiaudit.properties.flows import flows, observations
from epiaudit.properties.stated import stated_invariant
from epiaudit.results import Figure, FlowFigure, Invariant, Properties
from epiaudit.settings import Settings, current
from epiaudit.summary import MAX_SHOWN_STATES, bare_case

TESTS = (
    invariants.positivity,
    invariants.boundedness,
    invariants.mass_balance,
    invariants.threshold,
)


def _undecided(name: str, reason: str) -> Invariant:
    return Invariant(name=name, verdict="undecided", summary=reason)


def _figures(case: Case) -> tuple[Figure, ...]:
    model, values = case.model, case.valuations[0]
    if len(model.states) > MAX_SHOWN_STATES:
        return ()
    arrows = flows(case.analysis)
    caption = "The flows in the equations. Infected states are shaded."
    if any(not (a.is_transfer or a.unbalanced) for a in arrows):
        caption += " A dotted arrow produces, and takes nothing away."
    if any(a.unbalanced for a in arrows):
        caption += " A dashed red arrow is a gain that no state loses."
    diagram = FlowFigure(
        caption=caption,
        states=tuple(s.name for s in model.states),
        infected=tuple(s.name for s in case.analysis.infected),
        flows=arrows,
    )
    if len(values) < len(model.parameters) or len(model.initial) < len(model.states):
        return (diagram,)
    start = values | {s: value.xreplace(values) for s, value in model.initial.items()}
    curves = {s.name: s for s in case.analysis.infected or model.states}
    return diagram, *curve_figure(
        model, start, curves, 100, "The infected states at the paper's values."
    )


def _tests(case: Case) -> dict[str, Callable[[], Invariant]]:
    simulator = Simulator(case.model)
    tests: dict[str, Callable[[], Invariant]] = {
        t.__name__: partial(t, case, simulator) for t in TESTS
    }
    for name, stated in case.model.invariants.items():
        tests[name] = partial(stated_invariant, name, stated, case)
    return tests


def _tested(case: Case) -> tuple[tuple[Invariant, ...], dict[str, float]]:
    """The invariants, and the seconds that each took. More examples get more time."""
    found, seconds = [], {}
    share = max(1, current().examples / Settings().examples)
    for name, test in _tests(case).items():
        began = time.perf_counter()
        invariant = guarded(test, partial(_undecided, name), share)
        seconds[name] = time.perf_counter() - began
        if stated := case.model.invariants.get(name):
            update = {
                "stated": tuple(c.text for c in stated.holds),
                "when": tuple(c.text for c in stated.when),
            }
            invariant = invariant.model_copy(update=update)
        found.append(invariant)
    return tuple(found), seconds


def properties_stage(paper: Paper) -> Properties:
    """An amended model is not tested: the paper never printed it."""
    cases = {name: bare_case(m) for name, m in paper.models.items() if name not in paper.amended}
    tested = {name: _tested(case) for name, case in cases.items()}
    return Properties(
        invariants={name: found for name, (found, _) in tested.items()},
        seconds={name: seconds for name, (_, seconds) in tested.items()},
        figures={
            name: guarded(partial(_figures, case), lambda _: ()) for name, case in cases.items()
        },
        observations=tuple(
            o
            for case in cases.values()
            for o in guarded(partial(observations, case.analysis), lambda _: [])
        ),
    )
