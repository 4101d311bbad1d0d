"""The gains that no counted state loses: which are recruitment, and which come from nowhere."""

from dataclasses import dataclass
from functools import lru_cache

import sympy as sp

from epiaudit.algebra.rational import all_terms, is_loss
from epiaudit.derivation.analysis import Analysis
from epiaudit.derivation.infected import above, at_risk
from epiaudit.derivation.population import counted
from epiaudit.derivation.species import species


@dataclass(frozen=True)
class Term:
    """`size` is a number. `sources` are the states in the flow's numerator, and `rate` its constants."""

    state: sp.Symbol
    size: sp.Expr
    flow: sp.Expr
    sources: frozenset[sp.Symbol]
    rate: sp.Expr


@dataclass(frozen=True)
class Balance:
    """By state. `births` are those that depend on the states; a constant inflow needs no comment."""

    stray: dict[sp.Symbol, sp.Expr]
    births: dict[sp.Symbol, sp.Expr]
    losses: sp.Expr


class _Ledger:
    def __init__(self, analysis: Analysis) -> None:
        self.model = model = analysis.model
        self.infected = set(analysis.infected)
        self.at_risk = at_risk(model.equations, analysis.infected)
        self.terms = [
            self._term(s, t) for s in counted(analysis) for t in all_terms(model.equations[s])
        ]
        self.total = sp.Add(*(t.size * t.flow for t in self.terms))
        net = self.total.as_coefficients_dict()
        self.surplus = {flow: size for flow, size in net.items() if size > 0}
        self.unmatched = [t for t in self.terms if t.size > 0 and t.flow in self.surplus]

    def _term(self, state: sp.Symbol, term: sp.Expr) -> Term:
        size, flow = term.as_coeff_Mul()
        rate = flow.as_independent(*self.model.states, as_Add=False)[0]
        return Term(state, size, flow, frozenset(above(flow) & set(self.model.states)), rate)

    def _is_from_a_hidden_class(self, gain: Term) -> bool:
        """In β·y·(1 - x), the gain β·y comes from those who are not in x. So too for logistic growth."""
        for loss in (t for t in self.terms if t.state == gain.state and t.size < 0):
            ratio = loss.flow / (gain.flow * gain.state)
            is_a_size = (
                1 / ratio in self.model.parameters
                or loss.rate.free_symbols <= gain.rate.free_symbols
            )
            if (is_a_size and loss.rate != 1 and not ratio.has(*self.model.states)) or ratio == 1:
                return True
        return False

    def _is_the_only_recruitment(self, gain: Term) -> bool:
        """Whether its population dies, and has no other way to grow."""
        groups = [g for g in species(self.model) if gain.state in g or gain.sources & set(g)]
        own = [t for t in self.terms if any(t.state in group for group in groups)]
        gained = {t.flow for t in self.terms if t.size > 0}
        dies = any(t.size < 0 and t.flow not in gained and t.state in self.at_risk for t in own)
        return dies and not any(t.size > 0 and not t.sources for t in own)

    def is_birth(self, gain: Term) -> bool:
        others = [t for t in self.terms if t.flow == gain.flow and t is not gain]
        if self._is_from_a_hidden_class(gain):
            return True
        # Several classes that add to the population at one rate are its parents.
        parents = {t.sources for t in self.terms if t.size > 0 and t.rate == gain.rate != 1}
        breeding = [t for t in self.unmatched if t.rate == gain.rate and t.sources <= self.at_risk]
        if len(parents) > 1 and breeding and len(gain.sources) == 1:
            return True
        if any(t.size < 0 for t in others) or (others and len(gain.sources) > 1):
            return False  # more is gained than is lost
        own_losses = (t for t in self.terms if t.state == gain.state and t.size < 0)
        if any(t.flow / t.rate == gain.flow / gain.rate and len(t.sources) > 1 for t in own_losses):
            return False  # it only lessens an infection, as e does in (1 - e)·β·S·I
        if gain.state in gain.sources:
            deaths = {t.rate for t in self.terms if t.size < 0 and t.state in self.at_risk}
            is_passed_on = gain.state in self.infected and not others and gain.rate not in deaths
            return gain.state in self.at_risk or (is_passed_on and len(gain.sources) == 1)
        if len(gain.sources) > 1 and gain.sources & self.infected:
            return False
        return gain.sources <= self.at_risk and self._is_the_only_recruitment(gain)


def rerouted(analysis: Analysis) -> dict[sp.Symbol, sp.Expr]:
    """Equations in which a gain from nowhere is replaced by the one unclaimed loss at its rate."""
    model, books, found = analysis.model, balance(analysis), {}
    losses = [
        (-loss).as_independent(*model.states, as_Add=False)
        for loss in sp.Add.make_args(books.losses)
    ]
    for state, stray in books.stray.items():
        gains = [
            gain.as_independent(*model.states, as_Add=False) for gain in sp.Add.make_args(stray)
        ]
        options = [[rate * flow for rate, flow in losses if rate == own] for own, _ in gains]
        if all(len(option) == 1 for option in options):
            meant = [option[0] for option in options]
            found[state] = sp.Add(*all_terms(model.equations[state]), -stray, *meant)
    return found


@lru_cache(maxsize=32)
def balance(analysis: Analysis) -> Balance:
    ledger = _Ledger(analysis)
    left = dict(ledger.surplus)
    stray: dict[sp.Symbol, sp.Expr] = {}
    births: dict[sp.Symbol, sp.Expr] = {}
    for gain in ledger.unmatched:
        part = min(gain.size, left[gain.flow])
        left[gain.flow] -= part
        if part and gain.flow.has(*analysis.model.states):
            side = births if not gain.sources or ledger.is_birth(gain) else stray
            side[gain.state] = side.get(gain.state, 0) + part * gain.flow
    return Balance(stray, births, sp.Add(*filter(is_loss, sp.Add.make_args(ledger.total))))
