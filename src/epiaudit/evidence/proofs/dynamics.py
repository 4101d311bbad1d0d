"""A model's flow under a claim's conditions, and the hypotheses that several theorems share."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import sympy as sp

from epiaudit.algebra.evaluate import parts_of, symbols_in
from epiaudit.algebra.rational import derivative, factored, substitute, vanishes
from epiaudit.algebra.signs import prove
from epiaudit.algebra.spectrum import characteristic
from epiaudit.derivation.species import Group, living
from epiaudit.derivation.split import linearise
from epiaudit.derivation.structure import Sparse, blocks, reachable, restricted
from epiaudit.derivation.switches import has_switches
from epiaudit.evidence.boundedness import all_bounded
from epiaudit.evidence.case import Case
from epiaudit.evidence.display import show_function
from epiaudit.evidence.sampling import Values
from epiaudit.formula.write import write
from epiaudit.model import Comparison, Condition
from epiaudit.results import Shown
from epiaudit.wording import joined

MAX_BLOCK = 12
SIZE = sp.Symbol("size of a total", positive=True)


@dataclass(frozen=True)
class Proof:
    """`method` is the argument in sentences, and `function` its Lyapunov function if it has one."""

    method: str
    function: sp.Expr | None = None
    system: str = "model"  # that the function belongs to

    @property
    def shown(self) -> Shown | None:
        if self.function is None:
            return None
        shown = show_function(self.function)
        text = f"A Lyapunov function for the {self.system}, as the method explains."
        return shown.model_copy(update={"text": shown.text or text})


@dataclass(frozen=True)
class ClosedTotal:
    """A total whose rate depends on itself alone, and which has or tends to this size."""

    group: Group
    size: sp.Expr
    is_conserved: bool
    is_logistic: bool = False

    @property
    def sum(self) -> sp.Expr:
        return sp.Add(*self.group)

    @property
    def said(self) -> str:
        return f"${write(self.sum)}$ {'stays at' if self.is_conserved else 'tends to'} ${write(self.size)}$"


@dataclass(frozen=True, eq=False)
class Dynamics:
    """The rates, with the claim's values put in, and with the `totals` at their sizes.

    `classes` are linear formulas that stay non-negative, such as a state that was eliminated.
    `conditions` are on the parameters alone.
    """

    case: Case
    rates: Values
    conditions: tuple[Condition, ...]
    classes: tuple[sp.Expr, ...] = ()
    totals: tuple[ClosedTotal, ...] = ()
    eliminated: tuple[sp.Symbol, ...] = ()

    @property
    def states(self) -> list[sp.Symbol]:
        return list(self.rates)

    @property
    def infected(self) -> list[sp.Symbol]:
        return [s for s in self.rates if s in self.case.analysis.infected]

    @property
    def hosts(self) -> list[sp.Symbol]:
        return [s for s in self.rates if s not in self.case.analysis.infected]

    @property
    def is_a_limit(self) -> bool:
        return not all(total.is_conserved for total in self.totals)

    @property
    def name(self) -> str:
        if not self.totals:
            return "model"
        return "limiting system" if self.is_a_limit else "reduced system"

    @property
    def preamble(self) -> str:
        """A sentence on the reduction, to stand before a proof."""
        if not self.totals:
            return ""
        return f"As {joined(total.said for total in self.totals)}, the {self.name} decides. "

    def valued(self, expr: sp.Expr) -> sp.Expr:
        return substitute(expr, self.case.with_free_states.fixed)

    @cached_property
    def rest(self) -> Values:
        """The disease-free point."""
        return {s: self.valued(self.case.analysis.disease_free[s]) for s in self.rates}

    @cached_property
    def jacobian(self) -> Sparse:
        return linearise(self.rates, self.states, {})

    def proves(
        self,
        expr: sp.Expr,
        op: Comparison,
        positive: Sequence[sp.Symbol] | None = None,
        facts: Iterable[Condition] = (),
    ) -> bool:
        """Inside the region. With `positive`, the other states and the classes may be zero."""
        if expr == 0 or parts_of([expr]) & {sp.nan, sp.zoo}:
            return expr == 0 and "=" in op
        has_states = bool(symbols_in([expr]).intersection(self.case.model.states))
        side: Comparison = ">" if positive is None else ">="
        inside = [Condition(x, side, sp.S.Zero, "") for x in self.classes if has_states]
        known = [*facts, *inside, *self.conditions]
        present = self.case.model.states if positive is None else positive
        return bool(prove(expr, op, self.case.model, known, present))

    def is_metzler(self, rows: Sparse) -> bool:
        """Whether no entry off the diagonal is negative."""
        couplings = (v for i, row in rows.items() for j, v in row.items() if i != j)
        return all(self.proves(coupling, ">=") for coupling in couplings)

    def is_stable(self, rows: Sparse) -> bool:
        """Whether a constant matrix is Hurwitz, if each of its blocks is Metzler or 2 by 2.

        For those it is enough that the characteristic polynomial has positive coefficients.
        """
        for block in blocks(rows):
            matrix = [[rows[i].get(j, sp.S.Zero) for j in block] for i in block]
            if len(block) > MAX_BLOCK:
                return False
            if symbols_in([x for row in matrix for x in row]).intersection(self.case.model.states):
                return False
            if len(block) > 2 and not self.is_metzler(restricted(rows, block)):
                return False
            if not all(self.proves(c, ">") for c in characteristic(matrix)[1:]):
                return False
        return True

    def is_irreducible(self, rows: Sparse) -> bool:
        """Whether entries that are certified positive lead from each state to every other."""
        links = {
            i: [j for j in rows if j != i and self.proves(rows[i].get(j, sp.S.Zero), ">")]
            for i in rows
        }
        return len(blocks(links)) == 1

    def draws_to(self, rate: sp.Expr, level: sp.Expr) -> bool:
        """Whether x' = rate(SIZE) takes every positive start to this positive level.

        The rate must be positive below the level and negative above it. So it is if it vanishes
        there, is strictly concave, and is not negative at zero.
        """
        if rate.has(*self.case.model.states) or not vanishes(rate.xreplace({SIZE: level})):
            return False
        bend = derivative(derivative(rate, SIZE), SIZE)
        is_concave = self.proves(rate.xreplace({SIZE: sp.S.Zero}), ">=") and self.proves(bend, "<")
        if not self.proves(level, ">"):
            return False
        return is_concave or self.proves(factored(rate / (level - SIZE), 400), ">")

    @cached_property
    def is_smooth(self) -> bool:
        return not any(map(has_switches, self.rates.values()))

    @cached_property
    def keeps_positive(self) -> bool:
        """Nagumo's condition on the model's own rates: none is negative where its state is zero."""
        whole = dynamics_of(self.case)
        faces = (rate.xreplace({s: sp.S.Zero}) for s, rate in whole.rates.items())
        return all(whole.proves(rate, ">=", ()) for rate in faces)

    @cached_property
    def is_bounded(self) -> bool:
        """Whether solutions stay non-negative, and inside some invariant polytope."""
        whole = dynamics_of(self.case)
        held = {s for x in whole.classes for s in whole.rates if x.has(s)}
        held.update(s for total in self.totals for s in total.group)
        exempt = self.case.analysis.counters
        return self.keeps_positive and (
            held >= set(whole.rates) or all_bounded(self.case, exempt, held)
        )

    def around(self, seeds: Iterable[sp.Symbol]) -> "Dynamics":
        """The states that the seeds depend on."""
        kept = reachable(seeds, self.jacobian)
        classes = tuple(x for x in self.classes if x.free_symbols & set(self.rates) <= kept)
        return replace(
            self, rates={s: r for s, r in self.rates.items() if s in kept}, classes=classes
        )

    def follows(self, core: "Dynamics") -> bool:
        """Whether the states outside the core form a stable linear cascade that it drives."""
        rest = [s for s in self.rates if s not in core.rates]
        return self.is_stable(restricted(self.jacobian, rest))

    @cached_property
    def hosts_return(self) -> bool:
        """Whether, without infection, the disease-free point attracts all positive starts."""
        if not self.case.analysis.outset.resting:
            return False
        healthy = self.without_infection
        rows = linearise(healthy, self.hosts, {})
        if not symbols_in([v for row in rows.values() for v in row.values()]) & set(healthy):
            return self.is_stable(rows)
        return self._has_logistic_host(rows)

    @cached_property
    def without_infection(self) -> Values:
        empty = dict.fromkeys(self.infected, sp.S.Zero)
        return {s: factored(self.rates[s].xreplace(empty), 400) for s in self.hosts}

    def _has_logistic_host(self, rows: Sparse) -> bool:
        """One host settles by itself, and cannot die out: it grows wherever all are few."""
        host, *others = (s for block in blocks(rows) for s in block)
        alone = self.without_infection[host].xreplace({host: SIZE})
        if not self.draws_to(alone, self.rest[host]):
            return False
        origin = dict.fromkeys(self.rates, sp.S.Zero)
        inflow = factored(self.rates[host], 400).xreplace(origin)
        per_head = factored(self.rates[host] / host, 400).xreplace(origin)
        cascade = restricted(rows, others)
        return (self.proves(inflow, ">") or self.proves(per_head, ">")) and self.is_stable(cascade)


def _is_kept(dynamics: Dynamics, remainder: sp.Expr) -> bool:
    """Whether K - Σ c·x, with every c > 0, cannot turn negative (Nagumo's condition)."""
    slopes = {s: derivative(remainder, s) for s in dynamics.rates if remainder.has(s)}
    if not slopes or any(slope.has(*dynamics.rates) for slope in slopes.values()):
        return False
    if not all(dynamics.proves(slope, "<") for slope in slopes.values()):
        return False
    first = next(iter(slopes))
    edge = {first: first - remainder / slopes[first]}
    rate = sp.Add(*(slope * dynamics.rates[s] for s, slope in slopes.items()))
    on_edge = replace(
        dynamics,
        classes=(*(x.xreplace(edge) for x in dynamics.classes if x != remainder), edge[first]),
    )
    return on_edge.proves(factored(rate.xreplace(edge), 400), ">=", ())


def dynamics_of(case: Case) -> Dynamics:
    """The model itself. Of the conditions on states it keeps those that the flow keeps."""
    free, states = case.with_free_states, case.model.states
    rates = {s: substitute(case.model.equations[s], free.fixed) for s in living(case.model)}
    on_states = [c for c in free.conditions if (c.left - c.right).has(*states)]
    conditions = tuple(c for c in free.conditions if c not in on_states)
    classes = tuple(
        (c.left - c.right) * (1 if c.op[0] == ">" else -1) for c in on_states if c.op != "="
    )
    while True:
        found = Dynamics(case, rates, conditions, classes)
        kept = tuple(x for x in classes if _is_kept(found, x))
        if kept == classes:
            return found
        classes = kept
