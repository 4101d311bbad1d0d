"""What one meaning of a claim takes its names to stand for."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal, Self

import sympy as sp

from epiaudit.algebra.evaluate import parts_of, symbols_in
from epiaudit.algebra.rational import derivative, substitute
from epiaudit.algebra.spectrum import characteristic, count_on_the_right
from epiaudit.derivation.analysis import Analysis
from epiaudit.derivation.branches import Branch, branch
from epiaudit.derivation.equilibria import rest_equations
from epiaudit.derivation.faces import Face
from epiaudit.derivation.generation import Generation
from epiaudit.derivation.linear import Held, eigenvalues_at, factors_at, jacobian_rows
from epiaudit.derivation.sensitivity import slopes_at_rest
from epiaudit.derivation.species import Group
from epiaudit.derivation.structure import Sparse, blocks
from epiaudit.derivation.switches import at_point, pick_branches
from epiaudit.errors import Undecidable
from epiaudit.evidence.premises import Premises
from epiaudit.evidence.sampling import Values
from epiaudit.formula.special import (
    DETERMINANT,
    R0,
    TRACE,
    AtEquilibrium,
    Ddt,
    Diff,
    WithoutDisease,
    dfe,
    star,
)
from epiaudit.model import TIME, Condition, Model, Value

MAX_POLYNOMIAL_BLOCK = 16
Root = Literal["least", "greatest"]


@dataclass(frozen=True, eq=False)
class Setting:
    analysis: Analysis
    claim: Premises
    # The paper's conventions. `R0 < 1` is read off a `literal_r0`, and otherwise off the derived one.
    r0: sp.Expr | None = None
    split: Generation | None = None
    # Further conditions, and a change of the free states' coordinates in all of them.
    extra: tuple[Condition, ...] = ()
    chart: Values = field(default_factory=dict)
    literal_r0: bool = False
    r0_domain: tuple[Condition, ...] = ()
    # Which endemic points: those on a face, one `root` of several, or the one `nearest` to a print.
    face: Face | None = None
    root: Root | None = None
    nearest: Values = field(default_factory=dict)
    held: Held = ()
    cost_sign: int = 1  # in the Hamiltonian
    shares: tuple[Group, ...] = ()  # groups of states that add up to 1
    # The reading of the paper's values that an example is about, or that numbers are held to.
    # `leads` are values to try first, and `solve_for` is the one to move to meet an equation.
    example: Mapping[sp.Symbol, Value] | None = None
    only_reading: Mapping[sp.Symbol, Value] | None = None
    leads: tuple[Values, ...] = ()
    solve_for: sp.Symbol | None = None
    is_trial: bool = False  # the example is a candidate witness, so only a refutation counts
    wants_a_proof: bool = False  # nothing else counts, so no long search is made

    @property
    def model(self) -> Model:
        return self.analysis.model

    @property
    def generation(self) -> Generation:
        return self.split or self.analysis.generation

    @property
    def branch(self) -> Branch | None:
        return branch(self.analysis, self.face)

    def with_claim(self, **changes: Any) -> Self:
        return replace(self, claim=self.claim.model_copy(update=changes))

    @cached_property
    def without_conditions(self) -> Self:
        return replace(self.with_claim(when=()), extra=())

    @cached_property
    def in_general(self) -> Self:
        """The claim without any of its values."""
        return replace(self.with_claim(with_={}), example=None)

    @cached_property
    def uses_disease_free(self) -> bool:
        sides = [side for c in self.claim.when for side in (c.left, c.right)]
        named = (self.claim.mentioned | parts_of(sides)) & set(map(dfe, self.model.states))
        return bool(self.claim.uses_r0 or self.claim.place == "disease_free" or named)

    @cached_property
    def implicit(self) -> set[sp.Symbol]:
        """The disease-free values that have no closed form, and are solved for at each point."""
        return set(map(dfe, self.analysis.outset.implicit)) if self.uses_disease_free else set()

    def jacobian_rows(self, at: str | None) -> Sparse:
        return jacobian_rows(self.analysis, self.held, at == "disease_free")

    def resolve(self, expr: sp.Expr) -> sp.Expr:
        """Replace R0, ddt, diff, trace, det and X_dfe. States and X_star stay as they are."""
        expr = self.with_stars(expr)
        used = parts_of([expr])
        known = {dfe(s): self.analysis.disease_free[s] for s in self.model.states if dfe(s) in used}
        if R0 in used:
            known[R0] = self.analysis.generation.r0 if self.r0 is None else self.r0
        if TRACE in used:
            rows = self.jacobian_rows(self.claim.place)
            known[TRACE] = sp.Add(*(row.get(s, 0) for s, row in rows.items()))
        if DETERMINANT in used:
            place = self.claim.place if not self.claim.has_region else None
            last = [polynomial[-1] for polynomial in self.block_polynomials(place)]
            known[DETERMINANT] = (-1) ** len(self.model.states) * sp.Mul(*last)
        if not any(isinstance(part, Ddt | Diff) for part in used):
            return substitute(expr, known)

        def visit(node: sp.Expr) -> sp.Expr:
            if not node.args:
                return known.get(node, node)
            args = [visit(arg) for arg in node.args]
            if isinstance(node, Diff):
                return self.derivative(*args)
            if isinstance(node, Ddt):
                rates = {**self.model.equations, TIME: sp.S.One}
                return sp.Add(*(derivative(args[0], s) * rate for s, rate in rates.items()))
            return node.func(*args)

        return visit(expr)

    def with_stars(self, expr: sp.Expr) -> sp.Expr:
        """Under `at`, diff(I, beta) asks how the equilibrium moves, as diff(I_star, beta) does."""
        if self.claim.place is None or self.claim.has_region:
            return expr
        stars = {s: star(s) for s in self.model.states}
        moving = {
            part: Diff(part.args[0].xreplace(stars), part.args[1])
            for part in parts_of([expr])
            if isinstance(part, Diff) and part.args[1] in self.model.parameters
            if not part.args[0].has(Ddt, AtEquilibrium, WithoutDisease, part.args[1])
        }
        return substitute(expr, moving)

    def slopes_at_rest(self, expr: sp.Expr, parameters: Iterable[sp.Symbol]) -> Values:
        """The derivatives of a formula that is located at the endemic point, which moves too."""
        rates = {
            state: self.located(rate, "endemic")
            for state, rate in rest_equations(self.analysis).items()
            if state not in (self.face or ())
        }
        if len(rates) > MAX_POLYNOMIAL_BLOCK:
            raise Undecidable(
                f"Endemic slopes are derived for up to {MAX_POLYNOMIAL_BLOCK} states."
            )
        return slopes_at_rest(expr, rates, parameters)

    def derivative(self, expr: sp.Expr, name: sp.Symbol) -> sp.Expr:
        if name in self.model.parameters and symbols_in([expr]) & self.implicit:
            raise Undecidable("It needs the disease-free point in closed form, and none was found.")
        stars = {star(s): s for s in self.model.states}
        if name in self.model.parameters and symbols_in([expr]) & set(stars):
            if self.claim.place != "endemic":
                return derivative(self.located(expr, "disease_free"), name)
            slope = self.slopes_at_rest(self.located(expr, "endemic"), [name])[name]
            return substitute(slope, {state: starred for starred, state in stars.items()})
        constants = {self.model.definitions[total]: sp.Dummy() for total in self.held}
        slope = derivative(substitute(expr, constants), name)
        return substitute(slope, {dummy: total for total, dummy in constants.items()})

    def located(self, expr: sp.Expr, at: str | None) -> sp.Expr:
        """The formula at `at`. Endemic states have no closed form in general, so they stay."""
        expr = self.resolve(expr)
        if at is not None:
            expr = substitute(expr, {star(s): s for s in self.model.states})
        if at == "disease_free":
            return pick_branches(at_point(expr, self.analysis.disease_free), self.model)
        return substitute(expr, dict.fromkeys(self.face or () if at else (), sp.S.Zero))

    def at_rest(self, expr: sp.Expr) -> sp.Expr:
        """A formula in the parameters, where any state stands for its disease-free value."""
        states = {*self.model.states, *map(star, self.model.states)}
        has_states = symbols_in([self.resolve(expr)]) & states
        return self.located(expr, "disease_free" if has_states else None)

    def block_polynomials(self, at: str | None) -> list[list[sp.Expr]]:
        """The Jacobian's characteristic polynomial, as one factor for each irreducible block."""
        rows = {
            i: {j: v for j, entry in row.items() if (v := self.located(entry, at)) != 0}
            for i, row in self.jacobian_rows(at).items()
        }
        if parts_of([v for row in rows.values() for v in row.values()]) & {sp.nan, sp.zoo}:
            raise Undecidable("The Jacobian is undefined at the equilibrium.")
        groups = blocks(rows)
        if max(map(len, groups)) > MAX_POLYNOMIAL_BLOCK:
            raise Undecidable(f"The Jacobian couples more than {MAX_POLYNOMIAL_BLOCK} states.")
        zero = sp.S.Zero
        return [characteristic([[rows[i].get(j, zero) for j in b] for i in b]) for b in groups]

    def eigenvalues(self, point: Values, among: Sequence[sp.Symbol] = ()) -> list[Any]:
        return eigenvalues_at(self.analysis, point, among, self.held)

    def growing_modes(self, point: Values, among: Sequence[sp.Symbol] = ()) -> int | None:
        """Their count, without finding the eigenvalues. None if one may have no real part."""
        total = 0
        for factor in factors_at(self.analysis, point, among, self.held):
            if (count := count_on_the_right(factor)) is None:
                return None
            total += count
        return total
