"""The value of a claim's formula at one point, with its derivatives and equilibria."""

from typing import Any

import numpy as np

from epiaudit.verify.formulas import Function, compiled, names_behind
from epiaudit.verify.precise import decimal, mp, step_from
from epiaudit.verify.question import Objection, Question

Numbers = dict[str, Any]


class Scope(dict[str, Any]):
    """`locate(scope, sort)` gives the states of an equilibrium at the scope's parameters."""

    number = staticmethod(decimal)

    def __init__(self, question: Question, values: Numbers, locate: Any) -> None:
        super().__init__(values)
        self.question, self.given, self.locate = question, values, locate

    def __missing__(self, name: str) -> Any:
        if name not in self.question.define:
            raise KeyError(name)
        self[name] = self.value(self.question.define[name])
        return self[name]

    def value(self, formula: str) -> Any:
        return compiled(formula)(self)

    def moved(self, changes: Numbers) -> "Scope":
        return Scope(self.question, self.given | changes, self.locate)

    def nudged(self, changes: Numbers) -> "Scope":
        """Moved for a derivative, which leaves the totals that are held constant as they are."""
        return self.moved({name: self[name] for name in self.question.held_constant} | changes)

    def rates(self, states: list[str]) -> list[Any]:
        return [self.value(self.question.rates[state]) for state in states]

    def jacobian(self, states: list[str]) -> Any:
        if (key := f"jacobian of {states}") not in self:
            rates = [self.question.rates[state] for state in states]
            used = [names_behind([rate], self.question.define) for rate in rates]
            here, slopes = self.rates(states), np.full((len(states), len(states)), mp.zero)
            for j, state in enumerate(states):
                step = step_from(self[state])
                there = self.nudged({state: self[state] + step})
                for i, rate in enumerate(rates):
                    if state in used[i]:
                        slopes[i, j] = (there.value(rate) - here[i]) / step
            self[key] = slopes
        return self[key]

    def at(self, sort: str) -> "Scope":
        if (key := f"at {sort}") not in self:
            self[key] = self.moved(self.locate(self, sort))
        found: Scope = self[key]
        return found

    def call(self, name: str, arguments: list[Function]) -> Any:
        states = list(self.question.rates)
        if name == "piecewise":
            arms = zip(arguments[::2], arguments[1::2], strict=False)
            return next((arm for arm, applies in arms if applies(self)), arguments[-1])(self)
        if name in ("without_disease", "at_equilibrium"):
            return arguments[0](self.at("disease_free" if name == "without_disease" else "meant"))
        if name == "diff":
            variable = arguments[1](_Names())
            step = step_from(self[variable])
            there = self.nudged({variable: self[variable] + step})
            return (arguments[0](there) - arguments[0](self)) / step
        if name == "ddt":
            step, speeds = step_from(0), [*self.rates(states), 1]
            ahead = {x: self[x] + step * v for x, v in zip([*states, "t"], speeds, strict=True)}
            return (arguments[0](self.moved(ahead)) - arguments[0](self)) / step
        values = [argument(self) for argument in arguments]
        if name.endswith("_entry"):
            return self.matrix(name.removesuffix("_entry"))[int(values[0]) - 1, int(values[1]) - 1]
        if name == "jacobian_trace":
            return self.jacobian(states).trace()
        if name == "jacobian_determinant":
            return mp.det(mp.matrix(self.jacobian(states).tolist()))
        if name == "largest_root":
            return max(z.real for z in mp.polyroots([1, *values], maxsteps=500, extraprec=700))
        plain: dict[str, Any] = {"min": min, "max": max, "abs": abs}
        return plain[name](*values) if name in plain else getattr(mp, name)(*values)

    def matrix(self, name: str) -> Any:
        """F is as the question gives it, and V is what the equations then leave."""
        if name == "jacobian":
            return self.jacobian(list(self.question.rates))
        if (key := f"matrix {name}") in self:
            return self[key]
        split = self.question.new_infections
        f = np.array([[self.value(entry) for entry in row] for row in split.values()])
        v = f - self.jacobian(list(split))
        slack = 1e-40 * np.abs(v).max()
        if (f < -slack).any() or (v - np.diag(v.diagonal()) > slack).any():
            raise Objection("the split into F and V is not a valid one")
        self["matrix F"], self["matrix V"] = f, v
        if key not in self:
            inverse = np.array(mp.inverse(mp.matrix(v.tolist())).tolist())
            self["matrix V_inverse"], self["matrix next_generation"] = inverse, f @ inverse
        return self[key]


class _Names:
    """A scope in which a name stands for itself."""

    def __getitem__(self, name: str) -> str:
        return name
