"""One claim's view of one model: its conditions, values, conventions and test points."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache, partial
from itertools import islice, product
from typing import TYPE_CHECKING, Any

import sympy as sp

from epiaudit.algebra.evaluate import Evaluator, node_count, parts_of, symbols_in, to_sympy
from epiaudit.algebra.rational import derivative, factored, fraction, substitute
from epiaudit.algebra.signs import prove
from epiaudit.algebra.spectrum import characteristic
from epiaudit.derivation import endemic
from epiaudit.derivation.analysis import Analysis
from epiaudit.derivation.conventions import convention_of
from epiaudit.derivation.disease_free import pick_branches
from epiaudit.derivation.generation import Generation
from epiaudit.derivation.structure import blocks
from epiaudit.errors import Undecidable
from epiaudit.evidence.sampling import Region, Values, satisfied
from epiaudit.evidence.spectral import split_hypotheses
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
        """`with` values and equalities as a substitution, and the conditions that are left."""
        fixed = {s: values[0].exact for s, values in self.claim.with_.items() if len(values) == 1}
        overridden = set(self.claim.with_)
        assumed = [c for c in self.model.assume if not symbols_in([c.left, c.right]) & overridden]
        left: list[Condition] = []
        for stated in (*assumed, *self.claim.when, *self.extra):
            sides = [stated.left, stated.right]
            if set(sides) == {R0, sp.S.One} or self._compares_r0(stated):
                sides = [s if s == 1 else self.analysis.generation.threshold for s in sides]
            condition = Condition(
                self.resolve(sides[0]), stated.op, self.resolve(sides[1]), stated.text
            )
            solved = self._solve(condition, fixed) if stated.op == "=" else None
            if solved is None:
                left.append(condition)
                continue
            name, value = solved
            fixed = {s: v.xreplace({name: value}) for s, v in fixed.items()} | {name: value}
            if value.free_symbols:
                low, high = self.model.parameters[name].low, self.model.parameters[name].high
                left += [Condition(name, ">", low, stated.text)] * bool(low.is_finite)
                left += [Condition(name, "<", high, stated.text)] * bool(high.is_finite)
        return fixed, tuple(
            c.moved(lambda side: substitute(substitute(side, self.chart), fixed))
            for c in (*left, *self._hosts_present(), *eliminated_states(self.model))
        )

    def _compares_r0(self, stated: Condition) -> bool:
        """Whether `when` writes out R0 beside 1, in a convention that is valid throughout."""
        sides = {stated.left, stated.right} - {sp.S.One}
        if len(sides) != 1 or stated not in self.claim.when or stated.op == "=":
            return False
        try:
            known = convention_of(self.analysis, self.resolve(sides.pop()))
            return known is not None and (
                known.split is self.analysis.generation
                or split_hypotheses(self.without_conditions, known.split)
            )
        except Undecidable:
            return False

    @cached_property
    def without_conditions(self) -> "Case":
        return replace(self, claim=self.claim.model_copy(update={"when": ()}))

    def _solve(self, equality: Condition, fixed: Values) -> tuple[sp.Symbol, sp.Expr] | None:
        gap = (equality.left - equality.right).xreplace(fixed)
        if symbols_in([gap]) & set(self.model.states):
            return None
        top = sp.fraction(factored(gap, 400))[0]
        options = []
        for name in self.model.parameters:
            slope = derivative(top, name)
            if slope != 0 and not slope.has(name):
                options.append((name, factored(-top.xreplace({name: sp.S.Zero}) / slope)))
        return min(options, key=lambda o: str(o[1]).count("-"), default=None)

    def _hosts_present(self) -> list[Condition]:
        """A disease-free point such as K·(1 - d/r) is only spoken of where it is positive."""
        if not self.claim.needs_equilibrium:
            return []
        try:
            point = self.analysis.disease_free
        except Undecidable:
            return []
        return [
            Condition(value, ">", sp.S.Zero, f"{state} is positive without disease")
            for state, value in point.items()
            if value.free_symbols and _mixed_signs(value) and not prove(value, ">=", self.model)
        ]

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


def _mixed_signs(value: sp.Expr) -> bool:
    top, bottom, _ = fraction(value)
    return any(c < 0 for poly in (top, bottom) for c in poly.coeffs())


@lru_cache(maxsize=32)
def eliminated_states(model: Model) -> list[Condition]:
    """A class that is written as a remainder, such as 1 - S - I, cannot be negative either."""
    states = set(model.states)
    sums = [s for s in parts_of(list(model.equations.values())) if s.is_Add]
    found = []
    for total in sums:
        whole = [term for term in total.args if -term not in states]
        if len(whole) == 1 and whole[0].is_Atom and not whole[0].is_negative:
            found.append(Condition(total, ">=", sp.S.Zero, f"{total} >= 0"))
    return sorted(found, key=lambda condition: condition.text)
