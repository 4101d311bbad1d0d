"""The infected states' gains as terms, where the engine now has flows."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import sympy as sp

from epiaudit.derivation.analysis import Analysis
from epiaudit.derivation.generation import Generation, generation
from epiaudit.model import Model

Term = tuple[sp.Symbol, sp.Expr]


@dataclass(frozen=True)
class Split:
    """`contagion` is new infection under any split. By default `births` are too, and no others."""

    contagion: tuple[Term, ...]
    births: tuple[Term, ...]
    shedding: tuple[Term, ...]
    transfers: tuple[Term, ...]


def _split(analysis: Analysis, rows: Sequence[sp.Symbol]) -> Split:
    flows = analysis.flows(tuple(rows))
    # A term that grows with two states is two flows.
    return Split(
        *(
            tuple(dict.fromkeys((flow.target, flow.rate) for flow in flows if flow.role == role))
            for role in ("contagion", "birth", "shedding", "transfer")
        )
    )


def classify(model: Model, infected: Sequence[sp.Symbol]) -> Split:
    return _split(Analysis(replace(model, infected=tuple(infected))), infected)


def gather(infected: Sequence[sp.Symbol], chosen: Sequence[Term]) -> dict[sp.Symbol, sp.Expr]:
    return {s: sp.Add(*(term for state, term in chosen if state == s)) for s in infected}


def generation_with(self: Analysis, optional: Sequence[Term]) -> Generation:
    """The next generation when `optional` gains count as new infections too."""
    new = gather(self.spreading, [*_split(self, self.spreading).contagion, *optional])
    return generation(self.near_disease_free, new, self.disease_free)


split = property(lambda analysis: _split(analysis, analysis.spreading))
