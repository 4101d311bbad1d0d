"""Van den Driessche and Watmough's hypotheses A1 to A5, under which R0 is a threshold."""

import sympy as sp

from epiaudit.algebra.rational import vanishes
from epiaudit.evidence.case import Case
from epiaudit.evidence.spectral import split_hypotheses, uninfected_stable
from epiaudit.results import Invariant


def hypotheses(case: Case) -> tuple[Invariant, ...]:
    rates, split = case.model.equations, case.analysis.generation
    new, healthy = split.new_infections, dict.fromkeys(case.analysis.infected, sp.S.Zero)
    faces = [(rate - new.get(s, 0)).xreplace({s: sp.S.Zero}) for s, rate in rates.items()]
    checks = {
        "A1": (
            "New infections are never negative.",
            all(case.prove(f, ">=", None) for f in new.values()),
        ),
        "A2": ("Nothing leaves an empty state.", all(case.prove(f, ">=", None) for f in faces)),
        "A3": ("New infections enter infected states only.", set(new) <= set(healthy)),
        "A4": (
            "Without infected individuals there are no new ones.",
            all(vanishes(f.xreplace(healthy)) for s in healthy for f in (rates[s], new[s])),
        ),
        "A5": (
            "Without new infections the disease-free state is stable.",
            split_hypotheses(case, split) and uninfected_stable(case),
        ),
    }
    return tuple(
        Invariant(
            name=name,
            verdict="confirmed" if proved else "undecided",
            summary=text,
            method="Sign certificate or identity." if proved else "No proof was found.",
        )
        for name, (text, proved) in checks.items()
    )
