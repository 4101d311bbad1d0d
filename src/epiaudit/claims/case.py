"""One claim's view of one model: its conditions, values, conventions and test points."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import islice, product
from typing import TYPE_CHECKING, Any

import sympy as sp

from epiaudit.algebra.evaluate import Evaluator, node_count, parts_of, symbols_in, to_sympy
from epiaudit.algebra.rational import derivative, factored, substitute
from epiaudit.algebra.signs import prove
from epiaudit.algebra.spectrum import characteristic
from epiaudit.claims.conditions import conditions_of
from epiaudit.derivation import endemic
from epiaudit.derivation.analysis import Analysis
from epiaudit.derivation.disease_free import pick_branches
from epiaudit.derivation.generation import Generation
from epiaudit.derivation.structure import blocks
from epiaudit.errors import Undecidable
from epiaudit.evidence.sampling import Region, Values, satisfied
from epiaudit.formula.special import DETERMINANT, R0, TRACE, Ddt, Diff, dfe, star
from epiaudit.model import TIME, Comparison, Condition, Model, Value

if TYPE_CHECKING:
    from epiaudit.claims.base import Claim

MAX_READINGS = 64
MAX_BRANCH_NODES = 400
MAX_POLYNOMIAL_BLOCK = 16


@dataclass(frozen=True, eq=False)
class Case:
    """`r0` and `split` are the paper's conventions, where it has its own.

    `extra` adds conditions, and `chart` is a change of the states' coordinates in all of them.
    """

    analysis: Analysis
    claim: "Claim"
    r0: sp.Expr | None = None
    split: Generation | None = None
    extra: tuple[Condition, ...] = ()
    chart: Values = field(default_factory=dict)

    @property
    def model(self) -> Model:
        return self.analysis.model

    @property
    def generation(self) -> Generation:
        return self.split or self.analysis.generation

    def resolve(self, expr: sp.Expr) -> sp.Expr:
        """Replace R0, ddt, diff, trace, det and X_dfe. States and X_star stay as they are."""
        used = parts_of([expr])
        known = {dfe(s): self.analysis.disease_free[s] for s in self.model.states if dfe(s) in used}
        if R0 in used:
            known[R0] = self.analysis.generation.r0 if self.r0 is None else self.r0
        if TRACE in used:
            rows = self.analysis.jacobian_rows
            known[TRACE] = sp.Add(*(row.get(s, 0) for s, row in rows.items()))
        if DETERMINANT in used:
            last = [polynomial[-1] for polynomial in self.block_polynomials(None)]
            known[DETERMINANT] = (-1) ** len(self.model.states) * sp.Mul(*last)
        if not any(isinstance(part, Ddt | Diff) for part in used):
            return substitute(expr, known)

        def visit(node: sp.Expr) -> sp.Expr:
            if not node.args:
                return known.get(node, node)
            args = [visit(arg) for arg in node.args]
            if isinstance(node, Diff):
                return derivative(*args)
            if isinstance(node, Ddt):
                rates = {**self.model.equations, TIME: sp.S.One}
                return sp.Add(*(derivative(args[0], s) * rate for s, rate in rates.items()))
            return node.func(*args)

        return visit(expr)

    def located(self, expr: sp.Expr, at: str | None) -> sp.Expr:
        """The formula at `at`. Endemic states have no closed form in general, so they stay."""
        expr = self.resolve(expr)
        if at is not None:
            expr = substitute(expr, {star(s): s for s in self.model.states})
        if at == "disease_free":
            expr = pick_branches(substitute(expr, self.analysis.disease_free), self.model)
        return expr

    def at_rest(self, expr: sp.Expr) -> sp.Expr:
        """A formula in the parameters, where any state stands for its disease-free value."""
        has_states = symbols_in([self.resolve(expr)]) & set(self.model.states)
        return self.located(expr, "disease_free" if has_states else None)

    def block_polynomials(self, at: str | None) -> list[list[sp.Expr]]:
        """The Jacobian's characteristic polynomial, as one factor for each irreducible block."""
        rows = {
            i: {j: v for j, entry in row.items() if (v := self.located(entry, at)) != 0}
            for i, row in self.analysis.jacobian_rows.items()
        }
        groups = blocks(rows)
        if max(map(len, groups)) > MAX_POLYNOMIAL_BLOCK:
            raise Undecidable(f"The Jacobian couples more than {MAX_POLYNOMIAL_BLOCK} states.")
        zero = sp.S.Zero
        return [characteristic([[rows[i].get(j, zero) for j in b] for i in b]) for b in groups]

    @cached_property
    def _stated(self) -> tuple[Values, tuple[Condition, ...]]:
        return conditions_of(self)

    @cached_property
    def without_conditions(self) -> "Case":
        return replace(self, claim=self.claim.model_copy(update={"when": ()}))

    @property
    def fixed(self) -> Values:
        return self._stated[0]

    @property
    def conditions(self) -> tuple[Condition, ...]:
        return self._stated[1]

    @cached_property
    def readings(self) -> list[dict[sp.Symbol, Value]]:
        """Each way to read the printed values. A parameter without one is left out."""
        typed = {s: p.values for s, p in self.model.parameters.items()} | dict(self.claim.with_)
        given = {s: values for s, values in typed.items() if values}
        found = list(islice(product(*given.values()), MAX_READINGS + 1))
        if len(found) > MAX_READINGS:
            raise Undecidable(f"The values can be read in more than {MAX_READINGS} ways.")
        return [dict(zip(given, values, strict=True)) for values in found]

    @cached_property
    def valuations(self) -> list[Values]:
        return [{s: value.exact for s, value in reading.items()} for reading in self.readings]

    @cached_property
    def _region(self) -> Region:
        names = set(self.model.parameters)
        return Region(
            self.model, [c for c in self.conditions if symbols_in([c.left, c.right]) <= names]
        )

    def holds(self, values: Mapping[sp.Symbol, Any]) -> bool:
        """Whether the values meet every condition that they give enough values for."""
        return all(
            (found := gap(values)) is not None and satisfied(found[0], op)
            for gap, op in self._gaps
            if all(s in values for s in gap.symbols)
        )

    @cached_property
    def _gaps(self) -> list[tuple[Evaluator, Comparison]]:
        return [(Evaluator([c.left - c.right]), c.op) for c in self.conditions]

    def complete(self, values: Values) -> Values:
        return values | {s: value.xreplace(values) for s, value in self.fixed.items()}

    def parameter_samples(self, count: int) -> Iterator[Values]:
        """Up to about `count` exact points that meet the conditions, the paper's own first."""
        names = [s for s in self.model.parameters if s not in self.fixed]
        return map(self.complete, self._region.samples(names, self.valuations[:4], count))

    def conditions_at(self, at: str | None) -> list[Condition]:
        if at not in self._located:
            self._located[at] = [c.moved(partial(self.located, at=at)) for c in self.conditions]
        return self._located[at]

    @cached_property
    def _located(self) -> dict[str | None, list[Condition]]:
        return {}

    def states_at(self, at: str | None, values: Values) -> list[Values]:
        """The parameter values joined by each equilibrium of the kind `at` that they have."""
        if at is None:
            return [values]
        if at == "endemic":
            found = endemic.equilibria_at(self.analysis, values)
        else:
            point = self._disease_free(values)
            found = [] if point is None else [dict(zip(self.model.states, point, strict=True))]
        points = [values | {s: to_sympy(v) for s, v in states.items()} for states in found]
        return [point for point in points if self.holds(point)]

    @cached_property
    def _disease_free(self) -> Evaluator:
        return Evaluator(list(self.analysis.disease_free.values()))

    def points(self, at: str | None, exprs: Sequence[sp.Expr], count: int) -> Iterator[Values]:
        """Test points with a value for every parameter, and for all else that `exprs` hold."""
        conditions = self.conditions_at(at)
        used = symbols_in([*exprs, *(side for c in conditions for side in (c.left, c.right))])
        extra = used - set(self.model.parameters)
        if at is None and extra & set(self.model.states):
            extra |= set(self.model.states)
        if at is not None:
            extra -= set(self.model.states)
        names = [s for s in self.model.parameters if s not in self.fixed] + sorted(extra, key=str)
        usable = [c for c in conditions if symbols_in([c.left, c.right]) <= set(names)]
        starts = {s: v for s, v in self.model.initial.items() if v.is_number}
        preferred = [starts | values for values in self.valuations[:4]]
        for values in Region(self.model, usable + self._invading(at)).samples(
            names, preferred, count
        ):
            yield from self.states_at(at, self.complete(values))
        if self._invading(at):
            for values in Region(self.model, usable).samples(names, [], count // 2):
                yield from self.states_at(at, self.complete(values))

    def _invading(self, at: str | None) -> list[Condition]:
        """Endemic points are mostly found above the threshold, so the search starts there."""
        try:
            threshold = self.analysis.generation.threshold if at == "endemic" else None
        except Undecidable:
            return []
        return (
            []
            if threshold is None
            else [Condition(threshold.xreplace(self.fixed), ">", sp.S.One, "")]
        )

    def on_branch(self, expr: sp.Expr, at: str | None) -> sp.Expr:
        """A located formula in independent variables, ready for a proof."""
        branch = endemic.branch(self.analysis) if at == "endemic" else None
        if branch is None:
            return expr.xreplace(self.fixed)
        if node_count(expr) > MAX_BRANCH_NODES:
            raise Undecidable("The formula is too large to follow along the endemic branch.")
        if branch.parameter in symbols_in([expr]):
            # The force of infection cancels cheaply before the states are put in.
            expr = factored(substitute(expr, branch.inverse), 200)
        if set(self.fixed) & set(branch.substitution):
            return substitute(expr, branch.substitution)
        return substitute(substitute(expr, branch.substitution), self.fixed)

    def prove(self, expr: sp.Expr, op: Comparison, at: str | None) -> str | None:
        """A certificate that the located `expr op 0` holds under the claim's conditions."""
        conditions = [c.moved(partial(self.on_branch, at=at)) for c in self.conditions_at(at)]
        positive: tuple[sp.Symbol, ...] = self.model.states
        if at == "endemic":
            if direct := prove(
                expr.xreplace(self.fixed), op, self.model, self.conditions, self.analysis.infected
            ):
                return direct
            branch = endemic.branch(self.analysis)
            positive = (*self.analysis.infected, *(branch.free if branch else ()))
        try:
            return prove(self.on_branch(expr, at), op, self.model, conditions, positive)
        except Undecidable:
            return None
