"""One meaning of one claim: its conditions, values, conventions and test points."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import islice, product
from typing import Any, Literal

import sympy as sp
from flint import acb

from epiaudit.algebra.evaluate import Evaluator, node_count, parts_of, symbols_in, to_sympy
from epiaudit.algebra.rational import derivative, factored, substitute
from epiaudit.algebra.signs import prove
from epiaudit.algebra.spectrum import characteristic
from epiaudit.derivation.analysis import Analysis
from epiaudit.derivation.branches import Branch, branch
from epiaudit.derivation.conventions import convention_of
from epiaudit.derivation.equilibria import equilibria_at, face_of
from epiaudit.derivation.faces import Face
from epiaudit.derivation.generation import Generation
from epiaudit.derivation.linear import Held, eigenvalues_at, jacobian_rows
from epiaudit.derivation.normal_form import joint_shares
from epiaudit.derivation.species import living
from epiaudit.derivation.structure import Sparse, blocks
from epiaudit.derivation.switches import pick_branches
from epiaudit.errors import EmptyCase, Undecidable
from epiaudit.evidence import conditions as stated
from epiaudit.evidence.premises import Nowhere, Premises, compares_r0_with_one
from epiaudit.evidence.sampling import Region, Values, satisfied
from epiaudit.formula.special import DETERMINANT, R0, TRACE, Ddt, Diff, dfe, star
from epiaudit.model import TIME, Comparison, Condition, Model, Value

MAX_READINGS = 64
MAX_BRANCH_NODES = 400
MAX_POLYNOMIAL_BLOCK = 16
Root = Literal["least", "greatest"]


@dataclass(frozen=True, eq=False)
class Case:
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
    # For an example, the reading of the paper's values. `leads` are values to try first.
    example: Mapping[sp.Symbol, Value] | None = None
    leads: tuple[Values, ...] = ()
    solve_for: sp.Symbol | None = None

    @property
    def model(self) -> Model:
        return self.analysis.model

    @property
    def generation(self) -> Generation:
        return self.split or self.analysis.generation

    @property
    def branch(self) -> Branch | None:
        return branch(self.analysis, self.face)

    def with_claim(self, **changes: Any) -> "Case":
        return replace(self, claim=self.claim.model_copy(update=changes))

    @cached_property
    def without_conditions(self) -> "Case":
        return replace(self.with_claim(when=()), extra=())

    @cached_property
    def in_general(self) -> "Case":
        """The claim without any of its values."""
        return replace(self.with_claim(with_={}), example=None)

    @cached_property
    def with_free_states(self) -> "Case":
        """The claim's conditions on the parameters, for an argument about all states."""
        if self.claim.place is None:
            return self
        moving = {*self.model.states, *map(star, self.model.states), *self.implicit}
        kept = tuple(c for c in self.conditions if not symbols_in([c.left, c.right]) & moving)
        fixed = tuple(
            Condition(s, "=", value, "") for s, value in self.fixed.items() if not value.is_number
        )
        values = {s: (Value("", v),) for s, v in self.fixed.items() if v.is_number}
        return Case(
            self.analysis, Nowhere().model_copy(update={"with_": values}), extra=(*fixed, *kept)
        )

    # ---- Formulas

    def jacobian_rows(self, at: str | None) -> Sparse:
        return jacobian_rows(self.analysis, self.held, at == "disease_free")

    def resolve(self, expr: sp.Expr) -> sp.Expr:
        """Replace R0, ddt, diff, trace, det and X_dfe. States and X_star stay as they are."""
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

    def derivative(self, expr: sp.Expr, name: sp.Symbol) -> sp.Expr:
        if name in self.model.parameters and symbols_in([expr]) & self.implicit:
            raise Undecidable("It needs the disease-free point in closed form, and none was found.")
        constants = {self.model.definitions[total]: sp.Dummy() for total in self.held}
        slope = derivative(substitute(expr, constants), name)
        return substitute(slope, {dummy: total for total, dummy in constants.items()})

    def located(self, expr: sp.Expr, at: str | None) -> sp.Expr:
        """The formula at `at`. Endemic states have no closed form in general, so they stay."""
        expr = self.resolve(expr)
        if at is not None:
            expr = substitute(expr, {star(s): s for s in self.model.states})
        if at == "disease_free":
            return pick_branches(substitute(expr, self.analysis.disease_free), self.model)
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

    # ---- Conditions

    @cached_property
    def uses_disease_free(self) -> bool:
        sides = [side for c in self.claim.when for side in (c.left, c.right)]
        named = (self.claim.mentioned | parts_of(sides)) & set(map(dfe, self.model.states))
        return bool(self.claim.uses_r0 or self.claim.place == "disease_free" or named)

    @cached_property
    def implicit(self) -> set[sp.Symbol]:
        """The disease-free values that have no closed form, and are solved for at each point."""
        return set(map(dfe, self.analysis.outset.implicit)) if self.uses_disease_free else set()

    @cached_property
    def given_conditions(self) -> list[Condition]:
        overridden = set(self.claim.with_)
        assumed = (c for c in self.model.assume if not symbols_in([c.left, c.right]) & overridden)
        if self.example is not None:
            # The paper's own values are what the claim is about, even where they break these.
            assumed = (c for c in assumed if symbols_in([c.left, c.right]) - set(self.example))
        return [*assumed, *self.claim.when]

    @cached_property
    def assumed_conditions(self) -> list[Condition]:
        """Those that go without saying. Each one's text is a sentence that says so."""
        analysis, found = self.analysis, list(self.r0_domain)
        if self.example is None:
            overridden = set(self.claim.with_)
            found += [c for c in joint_shares(self.model) if c.left.free_symbols - overridden]
        found += (
            analysis.remainders
            if self.claim.place != "disease_free" or self.has_free_states
            else []
        )
        if self.uses_disease_free and analysis.start:
            found += stated.hosts_present(analysis)
        if self.claim.uses_r0 and analysis.start and not self.literal_r0:
            found += stated.valid_split(analysis, analysis.generation)
        for condition in self.claim.when:
            found += self._as_threshold(condition)[1]
        return list(dict.fromkeys(found))

    @property
    def has_free_states(self) -> bool:
        return self.claim.place is None or self.claim.has_region

    def _as_threshold(self, condition: Condition) -> tuple[Condition, list[Condition]]:
        """R0 beside 1, named or written out, as the derived threshold; and where that is the same."""
        sides, domain = {condition.left, condition.right} - {sp.S.One}, []
        if len(sides) != 1 or (compares_r0_with_one(condition) and self.literal_r0):
            return condition, []
        (side,) = sides
        if side != R0:
            if symbols_in([side]) - set(self.model.parameters) or not self.claim.needs_equilibrium:
                return condition, []
            try:
                known = convention_of(self.analysis, side)
                if known is None or stated.hosts_present(self.analysis):
                    return condition, []
                domain = stated.valid_split(self.analysis, known.split)
            except Undecidable:
                return condition, []
        threshold = self.analysis.generation.threshold
        return condition.moved(lambda own: own if own == 1 else threshold), domain

    @cached_property
    def _solved(self) -> stated.Solved:
        claim, model = self.claim, self.model
        fixed = {s: values[0].exact for s, values in claim.with_.items() if len(values) == 1}
        for c in self.given_conditions:
            if c.op == "=" and c.left in model.parameters and c.right.is_number:
                fixed.setdefault(c.left, c.right)  # even the edge of its range
        place = None if claim.has_region else claim.place
        # At an endemic point, a state stays a name.
        everything = (
            self._as_threshold(c)[0] if c in claim.when else c
            for c in (*self.given_conditions, *self.extra, *self.assumed_conditions)
        )
        located = [
            c.moved(lambda side: substitute(self.located(side, place), self.chart))
            for c in everything
        ]
        if place == "endemic" and self.face is not None:
            # A state that is present is positive, which settles Z = 0 and Z > 0.
            present = {s: sp.S.One for s in living(model) if s not in self.face}
            located = [
                c.moved(lambda x: present.get(x, x)) if 0 in (c.left, c.right) else c
                for c in located
            ]
        solved = stated.solve_equations(located, model, fixed, claim.place is None, self.solve_for)
        if self.example is None:
            return solved
        values = {s: v.exact for s, v in self.example.items() if s not in solved.fixed}
        left = (c.moved(lambda side: substitute(side, values)) for c in solved.left)
        return stated.Solved(
            values | {s: v.xreplace(values) for s, v in solved.fixed.items()},
            {s: v.xreplace(values) for s, v in solved.leaf.items()},
            tuple(c for c in left if not stated.is_trivial(c)),
        )

    @property
    def fixed(self) -> Values:
        """The parameters that `with`, an equation or an example settles."""
        return self._solved.fixed

    @property
    def leaf(self) -> Values:
        """The free states that an equation settles."""
        return self._solved.leaf

    @property
    def conditions(self) -> tuple[Condition, ...]:
        return self._solved.left

    def conditions_at(self, at: str | None) -> list[Condition]:
        if at not in self._located:
            self._located[at] = [c.moved(partial(self.located, at=at)) for c in self.conditions]
        return self._located[at]

    @cached_property
    def _located(self) -> dict[str | None, list[Condition]]:
        return {}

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

    # ---- Values

    @cached_property
    def readings(self) -> list[dict[sp.Symbol, Value]]:
        """Each way to read the printed values. A parameter without one is left out."""
        if self.example is not None:
            return [dict(self.example)]
        typed = {s: p.values for s, p in self.model.parameters.items()} | dict(self.claim.with_)
        given = {s: values for s, values in typed.items() if values}
        found = list(islice(product(*given.values()), MAX_READINGS + 1))
        if len(found) > MAX_READINGS:
            raise Undecidable(f"The values can be read in more than {MAX_READINGS} ways.")
        return [dict(zip(given, values, strict=True)) for values in found]

    @cached_property
    def valuations(self) -> list[Values]:
        """The readings, moved to meet the equations among the conditions."""
        return [self.complete({s: v.exact for s, v in each.items()}) for each in self.readings]

    def complete(self, values: Values) -> Values:
        """With the values that follow from these, and without those that they leave open."""
        values = {s: v for s, v in values.items() if s not in self.fixed}
        for name, formula in (self.fixed | self.leaf).items():
            if formula.is_number:
                values[name] = formula
            elif formula.free_symbols <= set(values):
                found = self._formulas[name](values)
                values[name] = to_sympy(found[0]) if found else sp.nan
        return values

    @cached_property
    def _formulas(self) -> dict[sp.Symbol, Evaluator]:
        return {name: Evaluator([formula]) for name, formula in (self.fixed | self.leaf).items()}

    @property
    def open_parameters(self) -> list[sp.Symbol]:
        return [p for p in self.model.parameters if p not in self.fixed]

    def parameter_samples(self, count: int) -> Iterator[Values]:
        """Up to about `count` exact points that meet the conditions, the paper's own first."""
        names = self.open_parameters
        usable = [c for c in self.conditions if symbols_in([c.left, c.right]) <= set(names)]
        drawn = Region(self.model, usable).samples(names, self._preferred, count)
        return (point for values in drawn for point in self.states_at(None, self.complete(values)))

    @property
    def _preferred(self) -> list[Values]:
        return [*self.leads, *self.valuations[:4]]

    # ---- Points

    def _with_implicit(self, values: Values) -> list[Values]:
        if self.implicit <= set(values):
            return [values]
        outset = self.analysis.outset
        found = equilibria_at(self.analysis, values, "disease_free").points
        own = [p for p in found if face_of(self.analysis, p) == outset.absent & set(p)]
        return [values | {dfe(s): to_sympy(p[s]) for s in outset.implicit} for p in own]

    def equilibria(self, at: str | None, values: Values) -> list[Values]:
        """The parameter values joined by each equilibrium that is meant."""
        points = []
        for known in self._with_implicit(values):
            if at is None:
                points.append(known)
            elif at == "endemic":
                points += self._endemic_points(known)
            elif (found := self._disease_free(known)) and not any(
                isinstance(v, acb) or v < 0 for v in found
            ):
                points.append(
                    known | dict(zip(self.model.states, map(to_sympy, found), strict=True))
                )
        return points

    def states_at(self, at: str | None, values: Values) -> list[Values]:
        """Those of the `equilibria` that meet the conditions."""
        states = self.model.states if at else ()
        points = self.equilibria(at, values)
        if at is None and not self.implicit:
            return points
        return [p for p in points if self.holds(p | {star(s): p[s] for s in states})]

    def _endemic_points(self, values: Values) -> list[Values]:
        analysis = self.analysis
        found = equilibria_at(analysis, values).points
        if self.face is not None:
            # A rate of zero may empty a class, and then the fullest that are left are meant.
            on_edge = any(
                self.model.parameters[p].is_edge(values.get(p)) for p in self.open_parameters
            )
            faces = [face for p in found if (face := face_of(analysis, p)) >= self.face]
            face = min(faces, key=len) if faces and on_edge else self.face
            found = [point for point in found if face_of(analysis, point) == face]
        found = sorted(found, key=lambda p: float(sum(p[s] for s in analysis.spreading)))
        if self.root:
            found = found[-1:] if self.root == "greatest" else found[: len(found) > 1]
        points = [values | {s: to_sympy(p.get(s, 0)) for s in self.model.states} for p in found]
        return sorted(points, key=self._mismatch)[:1] if self.nearest else points

    def _mismatch(self, point: Values) -> float:
        pairs = zip(self._nearest(point) or (), self.nearest, strict=False)
        sizes = [(complex(value), float(point[state])) for value, state in pairs]
        return sum(abs(a - b) / (abs(a) + b or 1) for a, b in sizes)

    @cached_property
    def _nearest(self) -> Evaluator:
        return Evaluator(list(self.nearest.values()))

    @cached_property
    def _disease_free(self) -> Evaluator:
        return Evaluator(list(self.analysis.disease_free.values()))

    def points(self, at: str | None, exprs: Sequence[sp.Expr], count: int) -> Iterator[Values]:
        """Test points with a value for every parameter, and for all else that `exprs` hold."""
        conditions, states = self.conditions_at(at), set(self.model.states)
        if any((c.left - c.right).is_number and not stated.is_trivial(c) for c in conditions):
            return
        used = symbols_in([*exprs, *(side for c in conditions for side in (c.left, c.right))])
        extra = used - set(self.model.parameters) - self.implicit
        if at is None and (extra & states or self.leaf):
            extra |= states
        names = self.open_parameters + sorted(extra - (states if at else set(self.leaf)), key=str)
        usable = [c for c in conditions if symbols_in([c.left, c.right]) <= set(names)]
        starts = {s: v for s, v in self.model.initial.items() if v.is_number}
        preferred = [starts | values for values in self._preferred]
        region, seen = Region(self.model, usable + self._invading(at)), 0
        for values in region.samples(names, preferred, count):
            seen += len(found := self.states_at(at, self.complete(values)))
            yield from found
        if at != "endemic":
            return
        if self._invading(at):
            for values in Region(self.model, usable).samples(names, preferred, count // 2):
                yield from self.states_at(at, self.complete(values))
        if seen < count / 4:
            for values in self._along_branch(names, count // 4 + 2):
                yield from self.states_at(at, self.complete(values))

    def _invading(self, at: str | None) -> list[Condition]:
        """Endemic points are mostly found above the threshold, so the search starts there."""
        try:
            if at != "endemic" or not self.open_parameters:
                return []
            threshold = self.analysis.generation.threshold.xreplace(self.fixed)
        except Undecidable:
            return []
        is_usable = symbols_in([threshold]) <= set(self.open_parameters)
        return [Condition(threshold, ">", sp.S.One, "")] * is_usable

    def _along_branch(self, names: list[sp.Symbol], count: int) -> Iterator[Values]:
        """Parameters that are steered to where the face has a point, which chance seldom finds."""
        line = self.branch
        if line is None or line.parameter in self.fixed:
            return
        solved = {s: v.xreplace(self.fixed) for s, v in line.substitution.items()}
        wanted = [c.moved(lambda x: substitute(x, solved)) for c in self.conditions_at("endemic")]
        wanted += [Condition(v, ">", sp.S.Zero, "") for v in solved.values() if v != 0]
        free = [line.force, *(name for name in names if name != line.parameter)]
        if symbols_in([side for c in wanted for side in (c.left, c.right)]) <= set(free):
            region, parameter = Region(self.model, wanted), Evaluator([solved[line.parameter]])
            for values in region.samples(free, [], count):
                if (found := parameter(values)) and region.inside(line.parameter, float(found[0])):
                    del values[line.force]
                    yield values | {line.parameter: to_sympy(found[0])}

    @cached_property
    def _a_point(self) -> Values | None:
        at = self.claim.place
        own = self.around if self.claim.has_region else self
        return next(own.points(at, [], 60), None)

    @property
    def has_a_point(self) -> bool:
        return self._a_point is not None

    def a_point(self) -> Values:
        """One point of the case. Nothing is proved about a case before one is shown."""
        if self._a_point is None:
            where = "at the paper's values" if self.example is not None else "for any values tried"
            what = "the conditions are not met"
            if self.claim.place:
                sort = self.claim.place.replace("_", "-")
                what = f"no {sort} equilibrium that meets the conditions was found"
            raise EmptyCase(f"The case is empty: {what} {where}.")
        return self._a_point

    @cached_property
    def around(self) -> "Case":
        """The claim without its conditions on the free states."""
        states = set(self.model.states)
        when = tuple(c for c in self.claim.when if not symbols_in([c.left, c.right]) & states)
        return replace(self.with_claim(when=when), extra=())

    def is_one_point(self, at: str | None, exprs: Sequence[sp.Expr] = ()) -> bool:
        """Whether `points` lists the whole case, so that a computation decides it."""
        known = {*self.model.parameters, *(self.model.states if at else ()), *self.implicit}
        if self.open_parameters or symbols_in(exprs) - known:
            return False
        sorts = ["endemic"] * (at == "endemic") + ["disease_free"] * bool(self.implicit)
        return all(equilibria_at(self.analysis, self.fixed, sort).complete for sort in sorts)

    # ---- Proofs

    def on_branch(self, expr: sp.Expr, at: str | None) -> sp.Expr:
        """A located formula in independent variables, ready for a proof."""
        line = self.branch if at == "endemic" else None
        if line is None:
            return substitute(expr, self.fixed | self.leaf)
        if node_count(expr) > MAX_BRANCH_NODES:
            raise Undecidable("The formula is too large to follow along the endemic branch.")
        if line.parameter in symbols_in([expr]):
            # The force of infection cancels cheaply before the states are put in.
            expr = factored(substitute(expr, line.inverse), 200)
        expr = substitute(expr, line.substitution)
        if line.parameter in symbols_in([*self.fixed, *self.fixed.values()]):
            return expr  # it is proved for all values, then
        return substitute(expr, self.fixed)

    def prove(self, expr: sp.Expr, op: Comparison, at: str | None) -> str | None:
        """A certificate that the located `expr op 0` holds under the claim's conditions."""
        positive = (*self.model.states, *self.implicit)
        try:
            if at == "endemic":
                face = self.face
                present = () if face is None else (s for s in living(self.model) if s not in face)
                positive = (*present, *self.implicit)
                plain = expr.xreplace(self.fixed)
                if direct := prove(plain, op, self.model, self.conditions_at(at), positive):
                    return direct
            conditions = [c.moved(partial(self.on_branch, at=at)) for c in self.conditions_at(at)]
            return prove(self.on_branch(expr, at), op, self.model, conditions, positive)
        except Undecidable:
            return None
