"""One question at one set of values: its equilibria, and which of them are meant."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

import numpy as np

from epiaudit.verify.floats import Program
from epiaudit.verify.formulas import names_behind
from epiaudit.verify.precise import TINY, compare, eigenvalues_of, mp, polished
from epiaudit.verify.question import Objection, Question, Relation, Unknown
from epiaudit.verify.scope import Numbers, Scope
from epiaudit.verify.search import candidates, invariant_faces, on_arrays, only_zero

UNDEFINED = (ZeroDivisionError, OverflowError, TypeError, ValueError)
# The claims of one paper ask for the same equilibria again.
_FOUND: dict[tuple[Any, ...], list[Numbers]] = {}


class Trial:
    """`at_witness` is set when a refutation is rechecked, and not when a proof is attacked."""

    def __init__(self, question: Question, values: Numbers, at_witness: bool) -> None:
        self.question, self.at_witness, self.carefully = question, at_witness, at_witness
        self.states = list(question.rates)
        self._used = names_behind(list(question.rates.values()), question.define)
        self.living = [state for state in self.states if state not in question.counters]
        self.parameters = sorted(self._used.intersection(values) - {*self.states, "t"})
        self.scope = Scope(question, {"t": mp.zero} | values, self._follow)
        self.say: Callable[[str], None] = lambda _: None
        self.more_starts: list[list[float]] = []
        self._centre: Numbers = {}

    def with_value(self, parameter: str, value: Any) -> "Trial":
        moved = Trial(self.question, self.scope.given | {parameter: value}, self.at_witness)
        moved.carefully, moved.say = self.carefully, self.say
        return moved

    def _setting(self, scope: Scope, sort: str) -> tuple[Numbers, list[tuple[list[str], Any]]]:
        """The states that are not solved for, and the totals that are prescribed."""
        question = self.question
        given = dict.fromkeys(question.counters, mp.mpf(0.7))  # any value must do
        if sort == "endemic":
            totals = [(group, scope.value(size)) for group, size in question.totals]
            return given, totals + [(group, mp.one) for group in question.shares]
        given |= dict.fromkeys(question.infected, mp.zero)
        return given | {s: scope.value(v) for s, v in question.assumed_without_disease.items()}, []

    def settle(self, scope: Scope, sort: str, guess: Numbers) -> Numbers | None:
        """The equilibrium next to a guess, with the same zeros, checked against every equation."""
        given, totals = self._setting(scope, sort)
        free = [s for s in self.states if s not in given and guess[s] > 0]
        known = dict.fromkeys(self.states, mp.zero) | given
        assumed = self.question.assumed_without_disease if sort == "disease_free" else {}
        resting = [s for s in self.living if s not in assumed]

        def residual(x: list[Any]) -> list[Any]:
            here = scope.moved(known | dict(zip(free, x, strict=True)))
            excess = [sum(here[s] for s in group) - size for group, size in totals]
            return here.rates(resting) + excess

        start = [mp.mpf(guess[s]) for s in free]
        try:
            x = polished(residual, start, start)
        except UNDEFINED:
            return None
        if x is None or not all(v > 1e-12 * near for v, near in zip(x, start, strict=True)):
            return None
        return known | dict(zip(free, x, strict=True))

    def _float_rates(self, sort: str, moving: list[str]) -> Program:
        """A total's equation takes the place of one rate, which the others then imply."""
        question, (given, totals) = self.question, self._setting(self.scope, sort)
        formulas = dict(question.rates)
        for group, size in totals:
            host = next((s for s in group if s not in question.infected), group[0])
            formulas[host] = f"{float(size)} - ({' + '.join(group)})"
        known = {name: self.scope[name] for name in (*self.parameters, "t")} | given
        constants = {name: np.float64(value) for name, value in known.items()}
        return Program([formulas[s] for s in moving], question.define, constants, moving)

    def _search(self, sort: str, guesses: list[list[float]]) -> list[Numbers]:
        given = self._setting(self.scope, sort)[0]
        moving = [s for s in self.states if s not in given]

        def settled(x: Any) -> Numbers | None:
            return self.settle(self.scope, sort, dict(zip(moving, x, strict=True)))

        if not moving:
            return [point] if (point := settled([])) else []
        program = self._float_rates(sort, moving)
        rates, size = on_arrays(program), len(moving)
        only = only_zero(rates, size) if program.is_affine else None
        if only is not None and (point := settled(only)):
            return [point]

        faces = invariant_faces(rates, size)
        if sort == "endemic":
            infected = {k for k, s in enumerate(moving) if s in self.question.infected}
            faces = [face for face in faces if not face >= infected]
        sizes = [abs(float(self.scope[p])) for p in self.parameters if self.scope[p]] or [1.0]
        scales = [1.0, max(sizes), max(sizes) / min(sizes), 1 / min(sizes), 1e-2, 1e3]
        starts = [np.array([guess[self.states.index(s)] for s in moving]) for guess in guesses]
        found: list[Numbers] = []
        for point in map(settled, candidates(rates, faces, size, scales, starts)):
            if point and not any(self.same(point, other) for other in found):
                found.append(point)
        return found

    def same(self, a: Numbers, b: Numbers) -> bool:
        return all(abs(a[s] - b[s]) <= 1e-25 * abs(a[s]) for s in self.states)

    def present(self, point: Numbers) -> set[str]:
        return {state for state in self.living if point[state] > 0}

    def _guesses(self) -> Iterator[list[float]]:
        for guess in self.question.guesses:
            try:
                point = [float(self.scope.value(guess.get(s, "0"))) for s in self.states]
            except (*UNDEFINED, KeyError):
                continue
            if min(point) >= 0:
                yield point
        yield from self.more_starts

    def guessed(self) -> list[Numbers]:
        """The equilibria beside a witness's guesses, whatever is assumed without disease."""
        guesses = (dict(zip(self.states, guess, strict=True)) for guess in self._guesses())
        found = (self.settle(self.scope, "endemic", guess) for guess in guesses if self.at_witness)
        return [point for point in found if point]

    def equilibria(self, sort: str) -> list[Numbers]:
        """The non-negative ones that are found, without infection or with some."""
        question, infected = self.question, set(self.question.infected)
        guesses = [
            guess
            for guess in self._guesses()
            if any(guess[self.states.index(s)] for s in infected) == (sort == "endemic")
        ]
        given, totals = self._setting(self.scope, sort)
        defined = sorted(item for item in question.define.items() if item[0] in self._used)
        groups, sizes = [group for group, _ in totals], [size for _, size in totals]
        texts = repr((question.rates, defined, question.infected, list(given), groups, guesses))
        key = (texts, *(self.scope[name] for name in self.parameters), *given.values(), *sizes)
        if key not in _FOUND:
            with np.errstate(all="ignore"):
                _FOUND[key] = self._search(sort, guesses)
        return [p for p in _FOUND[key] if sort != "endemic" or self.present(p) & infected]

    @cached_property
    def disease_free(self) -> Numbers:
        """The one with the most states present, among those that the question allows."""
        absent = set(self.question.absent_without_disease)
        points = [p for p in self.equilibria("disease_free") if not self.present(p) & absent]
        if not points:
            raise Unknown("no disease-free equilibrium was found")
        guess = next(self._guesses(), [0.0] * len(self.states))

        def distance(point: Numbers) -> Any:
            return sum(abs(point[s] - v) for s, v in zip(self.states, guess, strict=True))

        return min(points, key=lambda point: (-len(self.present(point)), distance(point)))

    def _follow(self, scope: Scope, sort: str) -> Numbers:
        """An equilibrium at parameters that were moved a little."""
        is_meant = sort == "meant" and self.question.at == "endemic"
        point = self._centre if is_meant else self.disease_free
        if all(scope[name] == self.scope[name] for name in self.parameters):
            return point
        moved = self.settle(scope, "endemic" if is_meant else "disease_free", point)
        if moved is None:
            raise Unknown("the equilibrium cannot be followed")
        return moved

    def meets(self, scope: Scope, conditions: list[Relation]) -> bool:
        return all(compare(scope.value(a), op, scope.value(b)) for a, op, b in conditions)

    def around(self, point: Numbers) -> Scope:
        """The free states, with `point` as the equilibrium that formulas refer to."""
        self._centre = point
        return self.scope.moved({})

    def at(self, point: Numbers) -> Scope:
        return self.around(point).moved(point)

    def allowed(self, sort: str) -> list[Numbers]:
        points = self.equilibria(sort)
        return [p for p in points if self.meets(self.at(p), self.question.conditions)]

    def meant(self) -> list[Numbers]:
        """The equilibria that the statement is about, whether or not they meet its conditions."""
        question = self.question
        if question.at != "endemic":
            return [self.disease_free if question.at else {}]
        points = self.equilibria("endemic")
        if question.absent is not None:
            points = [p for p in points if not self.present(p) & set(question.absent)]
            needed = set(self.living) - set(question.absent)
            # A rate of 0 or a share of 1 may empty a class, and then the fullest that are left are meant.
            ends = {name: (0, int(name in question.at_most_one)) for name in self.parameters}
            on_edge = any(self.scope[name] in ends[name] for name in ends)
            whole = [p for p in points if self.present(p) == needed]
            points = points if on_edge and not whole else whole
        points.sort(key=lambda point: sum(point[s] for s in question.infected))
        if question.root == "least":
            return points[:1] if len(points) > 1 else []
        return points[-1:] if question.root == "greatest" else points

    def for_each(self, test: Callable[[Numbers], bool | None], any_will_do: bool = False) -> bool:
        """The test at the meant equilibria. It returns None where the conditions are not met."""
        results = {k: test(point) for k, point in enumerate(self.meant())}
        failing = [self.meant()[k] for k, result in results.items() if result is False]
        if all(result is None for result in results.values()):
            raise Unknown("no point was found that meets the conditions")
        if not failing or (any_will_do and True in results.values()):
            return True
        if self.at_witness and self.question.at and not self.question.named_by_paper:
            for other in self.equilibria(self.question.at):
                if self.present(other) > self.present(failing[0]) and test(other):
                    raise Objection("it holds at an equilibrium with more states present")
        return False

    def growth(self, scope: Scope) -> Any:
        """The rate at which infection grows near the disease-free state, or 0 if that is in doubt."""
        rest = scope.at("disease_free")
        infected = [s for s in self.question.infected if s in self.living]
        slopes = rest.jacobian(self.states)
        rows = [self.states.index(s) for s in infected]
        others = [k for k in range(len(self.states)) if k not in rows]
        if np.abs(slopes).max() > 1e40:
            raise Objection("the rates jump at the disease-free state")
        if any(abs(slopes[i, j]) > TINY for i in rows for j in others):
            raise Objection("a state that is not listed as infected feeds those that are")
        found, error = eigenvalues_of(slopes[np.ix_(rows, rows)], self.carefully)
        lead = max(z.real for z in found)
        return lead if abs(lead) > error else 0

    def check_r0(self) -> None:
        """Whatever its convention, R0 is above 1 exactly where infection grows."""
        r0 = self.scope["R0"]
        self.say(f"R0 is {mp.nstr(r0, 8)}.")
        if r0 == 0 and self.at_witness and not self.question.named_by_paper:
            raise Objection("R0 is zero, as it is where there are no hosts")
        if not compare(r0, "=", mp.one) and (r0 - 1) * self.growth(self.scope) < 0:
            raise Objection("R0 and the eigenvalues without disease disagree")
