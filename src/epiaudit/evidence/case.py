"""One meaning of one claim, with its test points and its proofs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import islice

import sympy as sp
from flint import acb

from epiaudit.algebra.evaluate import Evaluator, node_count, symbols_in, to_sympy
from epiaudit.algebra.rational import factored, substitute
from epiaudit.algebra.signs import prove
from epiaudit.derivation.equilibria import equilibria_at, face_of, system_at_rest
from epiaudit.derivation.solving import States
from epiaudit.derivation.species import living
from epiaudit.errors import EmptyCase, Undecidable
from epiaudit.evidence import conditions as stated
from epiaudit.evidence.conditioned import Conditioned
from epiaudit.evidence.premises import Nowhere
from epiaudit.evidence.sampling import Region, Values
from epiaudit.formula.special import dfe, star
from epiaudit.model import Comparison, Condition, Value

MAX_BRANCH_NODES = 400


@dataclass(frozen=True, eq=False)
class Case(Conditioned):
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

    def parameter_samples(self, count: int) -> Iterator[Values]:
        """Up to about `count` exact points that meet the conditions, the paper's own first."""
        names = self.open_parameters
        usable = [c for c in self.conditions if symbols_in([c.left, c.right]) <= set(names)]
        drawn = Region(self.model, usable).samples(names, self._preferred, count)
        return (point for values in drawn for point in self.states_at(None, self.complete(values)))

    @property
    def _preferred(self) -> list[Values]:
        return [*self.leads, *self.valuations[:4]]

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
        found = equilibria_at(analysis, values).points + self._from_the_print(values)
        if self.face is not None:
            # A rate of zero may empty a class, and then the fullest that are left are meant.
            on_edge = any(
                self.model.parameters[p].is_edge(values.get(p)) for p in self.open_parameters
            )
            faces = [face for p in found if (face := face_of(analysis, p)) >= self.face]
            face = min(faces, key=len) if faces and on_edge else self.face
            found = [point for point in found if face_of(analysis, point) == face]
        found = sorted(found, key=lambda p: float(sum(p[s] for s in analysis.spreading)))
        if self.root == "greatest":
            found = found[-1:]
        elif self.root == "least":
            found = found[:1] if len(found) > 1 else []
        points = [values | {s: to_sympy(p.get(s, 0)) for s in self.model.states} for p in found]
        return sorted(points, key=self._mismatch)[:1] if self.nearest else points

    def _from_the_print(self, values: Values) -> list[States]:
        """Where the search may miss a point, it also starts from the one that is printed."""
        if not self.nearest or self.face is None or equilibria_at(self.analysis, values).complete:
            return []
        printed = zip(
            self.nearest,
            self._nearest(dict.fromkeys(self.model.states, sp.S.One) | values) or (),
            strict=False,
        )
        start = {s: float(v) for s, v in printed if not isinstance(v, acb) and v > 0}
        return system_at_rest(self.analysis, "endemic").near(values, self.face, start)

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
        return [Condition(threshold, ">", sp.S.One, "")] if is_usable else []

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
        if not self.claim.has_region:
            return next(self.points(at, [], 60), None)
        return next(
            filter(self._has_states_around, islice(self.around.points(at, [], 60), 20)), None
        )

    def _has_states_around(self, point: Values) -> bool:
        """Whether some states lie in the claim's region, at this equilibrium's parameters."""
        states = self.model.states
        known = {star(s) if s in states else s: value for s, value in point.items()}
        bounds = [c.moved(lambda side: substitute(side, known)) for c in self.conditions]
        solved = stated.solve_equations(bounds, self.model, {}, free_states=True)
        region = Region(self.model, solved.left)
        return next(region.samples(region.symbols, [point], 6), None) is not None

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
        sorts = ["endemic"] if at == "endemic" else []
        if self.implicit:
            sorts.append("disease_free")
        return all(equilibria_at(self.analysis, self.fixed, sort).complete for sort in sorts)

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
