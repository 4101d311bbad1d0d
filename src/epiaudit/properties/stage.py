"""The property-test stage."""

from functools import partial

from epiaudit.budget import guarded
from epiaudit.evidence.case import Case
from epiaudit.evidence.simulate import Simulator, curve_figure
from epiaudit.paper import Paper
from epiaudit.properties import invariants
from epiaudit.properties.flows import flows, observations
from epiaudit.results import Figure, FlowFigure, Invariant, Properties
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
    diagram = FlowFigure(
        caption="The flows in the equations. A dashed arrow is a gain that no state loses.",
        states=tuple(s.name for s in model.states),
        infected=tuple(s.name for s in case.analysis.infected),
        flows=flows(case.analysis),
    )
    if len(values) < len(model.parameters) or len(model.initial) < len(model.states):
        return (diagram,)
    start = values | {s: value.xreplace(values) for s, value in model.initial.items()}
    curves = {s.name: s for s in case.analysis.infected or model.states}
    return diagram, *curve_figure(
        model, start, curves, 100, "The infected states at the paper's values."
    )


def properties_stage(paper: Paper) -> Properties:
    """An amended model is not tested: the paper never printed it."""
    cases = {name: bare_case(m) for name, m in paper.models.items() if name not in paper.amended}
    tested = {}
    for name, case in cases.items():
        simulator = Simulator(case.model)
        tested[name] = tuple(
            guarded(partial(test, case, simulator), partial(_undecided, test.__name__))
            for test in TESTS
        )
    return Properties(
        invariants=tested,
        figures={
            name: guarded(partial(_figures, case), lambda _: ()) for name, case in cases.items()
        },
        observations=tuple(
            o
            for case in cases.values()
            for o in guarded(partial(observations, case.analysis), lambda _: [])
        ),
    )
