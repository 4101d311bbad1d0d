"""Inequalities that a proof needs throughout the feasible region.

A claim's `when` may state the region. Otherwise it is the smallest that authors use: no host class
and no species above its disease-free size, less the bounds that solutions are seen to cross.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import sympy as sp

from epiaudit.algebra.evaluate import Evaluator, symbols_in
from epiaudit.algebra.rational import substitute
from epiaudit.algebra.signs import prove
from epiaudit.derivation.species import conserved_at_rest
from epiaudit.errors import EmptyCase, Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.comparison import host_region
from epiaudit.evidence.display import number
from epiaudit.evidence.identity import WITNESSED
from epiaudit.evidence.margin import Family, Search
from epiaudit.evidence.outcome import Outcome
from epiaudit.evidence.sampling import Values
from epiaudit.evidence.sorts import Sides
from epiaudit.formula.special import star
from epiaudit.formula.write import write
from epiaudit.model import Comparison, Condition

EQUILIBRIA, WALKS, MAX_SEARCHED_STATES = 10, 8, 30
SIGNS = "Sign certificate: in variables that cover the region, all coefficients share a sign."
Prover = Callable[[sp.Expr], bool]


@dataclass(frozen=True, eq=False)
class Feasible:
    """Formulas here hold free states, and X_star for the equilibrium `at`."""

    case: Case
    at: str

    @cached_property
    def _states(self) -> set[sp.Symbol]:
        return set(self.case.model.states)

    @cached_property
    def _rest(self) -> Values:
        try:
            point = self.case.analysis.disease_free
        except Undecidable:
            return {}
        if self.case.analysis.outset.implicit:
            return {}
        return {s: v.xreplace(self.case.fixed) for s, v in point.items()}

    @cached_property
    def equilibrium(self) -> Values | None:
        """Each X_star, and any parameter that is solved for, in independent variables."""
        case = self.case
        if case.implicit:
            return None
        if self.at == "disease_free":
            solved = case.analysis.disease_free
        elif (branch := case.branch) and branch.parameter not in case.fixed:
            solved = branch.substitution
        else:
            return None
        moved = {star(s) if s in self._states else s: v for s, v in solved.items()}
        fixed = {s: v.xreplace(moved) for s, v in case.fixed.items()}
        return {s: v.xreplace(case.fixed) for s, v in moved.items()} | fixed

    @cached_property
    def leaf(self) -> Values:
        """One state of each total that is conserved, or that `when` fixes, in terms of the rest."""
        found: Values = {}
        for group in conserved_at_rest(self.case.model) if self._rest else ():
            host = next((s for s in group if self._rest[s] != 0), group[0])
            found[host] = host + sp.Add(*(self._rest[s] - s for s in group))
        for condition in self.case.conditions:
            gap = (condition.left - condition.right).xreplace(found)
            for state in self.case.model.states if condition.op == "=" else ():
                if (slope := gap.diff(state)) != 0 and not slope.free_symbols & self._states:
                    value = -gap.xreplace({state: sp.S.Zero}) / slope
                    found = {s: v.xreplace({state: value}) for s, v in found.items()}
                    found[state] = value
                    break
        return found

    @cached_property
    def _candidates(self) -> list[Condition]:
        case, rest = self.case, self._rest
        # That a state is positive says nothing of the region.
        stated = [
            c for c in case.claim.when if not (c.op[0] == ">" and c.left.is_Symbol and c.right == 0)
        ]
        if not rest or any(symbols_in([c.left, c.right]) & self._states for c in stated):
            return []
        bounds = [_moved(bound, case.fixed) for bound in host_region(case.analysis)]
        wholes = [sp.Add(*group) for group in conserved_at_rest(case.model)]
        return [c for c in bounds if c.right != 0 and not _is_whole(c.left, wholes)]

    def _face(self, bound: Condition) -> tuple[sp.Expr, Values]:
        """The rate of a bounded total, and a substitution that puts it on its bound and keeps all sizes."""
        group = sp.Add.make_args(bound.left)
        host = next(s for s in group if self._rest[s] != 0)
        rate = sp.Add(*(self.case.model.equations[s] for s in group)).xreplace(self.case.fixed)
        face = {host: bound.right - bound.left + host}
        for whole in conserved_at_rest(self.case.model):
            spare = next(s for s in reversed(whole) if s not in group)
            face[spare] = (spare + sp.Add(*(self._rest[s] - s for s in whole))).xreplace(face)
        return rate, face

    @cached_property
    def invariant(self) -> list[Condition]:
        """The bounds that are certified to be forward invariant together."""

        def holds(bound: Condition, bounds: list[Condition]) -> bool:
            rate, face = self._face(bound)
            known = [_moved(c, face) for c in (*self.case.conditions, *bounds) if c is not bound]
            return bool(prove(rate.xreplace(face), "<=", self.case.model, known))

        return _greatest(self._candidates, holds)

    @cached_property
    def _uncrossed(self) -> list[Condition]:
        """The bounds that no solution was seen to cross. A witness must respect them all."""

        def holds(bound: Condition, bounds: list[Condition]) -> bool:
            if bound in self.invariant:
                return True
            rate, face = self._face(bound)
            known = [*self.case.around.conditions, *(c for c in bounds if c is not bound)]
            family = Family({**self.case.fixed, **face}, self._scales(self._rest), 2)
            return Search(self.case.model, rate, known).run(family) is None

        return _greatest(self._candidates, holds)

    def _scales(self, point: Values) -> Values:
        share = sp.Add(*point.values()) / len(point)
        return {s: share if v == 0 else v for s, v in point.items()}

    def _families(self) -> Iterator[Family]:
        """The states around some exact equilibria; then the parameters are searched as well."""
        model = self.case.model
        large = len(model.states) > MAX_SEARCHED_STATES
        count = 1 if large else EQUILIBRIA
        for point in islice(self.case.around.points(self.at, [], count), count):
            known = {star(s) if s in self._states else s: v for s, v in point.items()}
            yield self._family(known, 1)
        if self.equilibrium is not None and not large:
            yield self._family(self.equilibrium, WALKS)

    def _family(self, known: Values, walks: int) -> Family:
        leaf = {s: v.xreplace(known) for s, v in self.leaf.items()}
        scales = self._scales({s: known[star(s)] for s in self.case.model.states})
        return Family(known | leaf, scales, walks)

    def prover(self, bounds: Sequence[Condition], leaf: Values) -> Prover:
        """A test that certifies `expr <= 0`."""
        case, solved = self.case, self.equilibrium or self.case.fixed
        known = [_moved(_moved(c, leaf), solved) for c in (*case.conditions, *bounds)]
        known += [Condition(v.xreplace(solved), ">=", sp.S.Zero, "") for v in leaf.values()]
        known += [
            Condition(value, ">=", sp.S.Zero, "")
            for s, value in solved.items()
            if value != 0 and s not in case.model.parameters and self.at == "endemic"
            if not prove(value, ">=", case.model)
        ]
        model = case.model
        return lambda expr: bool(
            prove(substitute(expr, case.fixed), "<=", model, (), model.states)
            or prove(substitute(substitute(expr, leaf), solved), "<=", model, known, model.states)
        )

    def keeps_sign(
        self,
        expr: sp.Expr,
        op: Comparison,
        name: str,
        certify: Callable[[Prover], str | None],
        typed: sp.Expr | None = None,
    ) -> Outcome:
        """Judge `expr op 0`. `certify` tries proofs with a prover, and names the method.

        `typed` is the formula before anything was derived.
        """
        outcome, bounds = self._judge(expr, op, name, certify)
        region = tuple(bounds or ())
        chart = {} if bounds is None else self.leaf
        region += tuple(Condition(state, ">=", sp.S.Zero, "") for state in chart)
        limits = [c.text for c in bounds or ()] + [f"{s} = {write(v)}" for s, v in chart.items()]
        assumed = []
        if limits and outcome.holds:
            assumed.append(f"The region is taken to be {', '.join(limits)}.")
        typed = expr if typed is None else typed
        evidence = Sides(typed, op, sp.S.Zero, free=True, chart=chart, at=self.at, region=region)
        return outcome.but(evidence=(evidence,), assumptions=tuple(assumed))

    def _judge(
        self, expr: sp.Expr, op: Comparison, name: str, certify: Callable[[Prover], str | None]
    ) -> tuple[Outcome, list[Condition] | None]:
        """The outcome, and the bounds that it respects unless it needs no region at all."""
        sign, wrong = (1, "positive") if op == "<=" else (-1, "negative")
        held = f"{name[0].upper()}{name[1:]} is never {wrong}"
        if not self.case.is_trial and (method := certify(self.prover((), {}))):
            return Outcome("confirmed", f"{held}.", method), None
        conditions = [c for c in self.case.conditions if c.op != "=" or not self.leaf]
        search = Search(self.case.model, sign * expr, [*conditions, *self._uncrossed])

        def refutation(families: Iterable[Family]) -> Outcome | None:
            for family in families:
                if (point := search.run(family)) and (value := Evaluator([expr])(point)):
                    summary = f"At the witness, inside the region, {name} is {number(value[0])}."
                    return Outcome("refuted", summary, WITNESSED, witness=point)
            return None

        # A wrong sign mostly shows at once, which is cheaper to see than a failed proof.
        families, bounds = self._families(), self.invariant
        if found := refutation(islice(families, 1)):
            return found, self._uncrossed
        if (bounds or self.leaf) and (method := certify(self.prover(bounds, self.leaf))):
            limits = [c.text for c in bounds] + [f"{s} = {write(v)}" for s, v in self.leaf.items()]
            return Outcome(
                "confirmed", f"{held} in the region {', '.join(limits)}.", method
            ), bounds
        if found := refutation(families):
            return found, self._uncrossed
        if not search.tried:
            raise EmptyCase("The case is empty: no point was found that meets the conditions.")
        method = f"A search steered by the margin tested {search.tried} points"
        limits = [c.text for c in self._uncrossed]
        method += f" with {', '.join(limits)}." if limits else "."
        return Outcome(
            "supported", f"{held} where it was tested; there is no proof.", method
        ), self._uncrossed


def _moved(condition: Condition, change: Values) -> Condition:
    return condition.moved(lambda side: substitute(side, change))


def _is_whole(total: sp.Expr, wholes: list[sp.Expr]) -> bool:
    return any(whole.free_symbols <= total.free_symbols for whole in wholes)


def _greatest(
    bounds: list[Condition], holds: Callable[[Condition, list[Condition]], bool]
) -> list[Condition]:
    """The largest subset in which every bound holds, given the others."""
    kept = [bound for bound in bounds if holds(bound, bounds)]
    return kept if len(kept) == len(bounds) else _greatest(kept, holds)
