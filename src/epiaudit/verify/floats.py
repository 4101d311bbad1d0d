"""Formulas in floats, or in arrays of them, as a list of steps."""

import ast
import operator
from collections.abc import Callable, Hashable, Sequence
from functools import reduce
from typing import Any

import numpy as np

from epiaudit.verify.formulas import OPERATORS, tree_of

CURVED = 2  # the degree of all that is not affine in the variables


def _piecewise(*values: Any) -> Any:
    result = values[-1]
    for k in range(len(values) - 3, -1, -2):
        result = np.where(values[k + 1], values[k], result)
    return result


FUNCTIONS: dict[str, Callable[..., Any]] = {
    "piecewise": _piecewise,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "largest_root": np.vectorize(lambda *c: np.roots([1, *c]).real.max()),
}


class Program:
    """Each part of the formulas has a slot. One that is constant, or was met before, takes no step."""

    def __init__(
        self,
        formulas: Sequence[str],
        define: dict[str, str],
        constants: dict[str, Any],
        variables: Sequence[str],
    ) -> None:
        self._define, self._constants = define, constants
        self._slots: dict[Hashable, int] = {name: k for k, name in enumerate(variables)}
        self._values: list[Any] = [None] * len(variables)
        self._degrees = [1] * len(variables)
        self._steps: list[tuple[int, Callable[..., Any], Callable[..., Any]]] = []
        self._results = [self._slot(tree_of(formula)) for formula in formulas]

    def __call__(self, variables: Sequence[Any]) -> list[Any]:
        values = [*variables, *self._values[len(variables) :]]
        for slot, function, pick in self._steps:
            values[slot] = function(*pick(values))
        return [values[slot] for slot in self._results]

    @property
    def is_affine(self) -> bool:
        return all(self._degrees[slot] < CURVED for slot in self._results)

    def _new(self, value: Any, degree: int = 0) -> int:
        self._values.append(value)
        self._degrees.append(degree)
        return len(self._values) - 1

    def _named(self, name: str) -> int:
        if name not in self._slots and name in self._constants:
            self._slots[name] = self._new(self._constants[name])
        elif name not in self._slots:
            self._slots[name] = self._slot(tree_of(self._define[name]))
        return self._slots[name]

    def _slot(self, node: Any) -> int:
        if isinstance(node, ast.Name):
            return self._named(node.id)
        if isinstance(node, ast.Constant):
            if node.value not in self._slots:
                self._slots[node.value] = self._new(float(str(node.value)))
            return self._slots[node.value]
        if isinstance(node, ast.UnaryOp):
            return self._applied(operator.neg, node.operand)
        if isinstance(node, ast.Call):
            name = ast.unparse(node.func)
            return self._applied(FUNCTIONS.get(name) or getattr(np, name), *node.args)
        if isinstance(node, ast.Compare):
            return self._applied(OPERATORS[type(node.ops[0])], node.left, node.comparators[0])
        return self._applied(OPERATORS[type(node.op)], node.left, node.right)

    def _applied(self, function: Callable[..., Any], *nodes: Any) -> int:
        arguments = tuple(map(self._slot, nodes))
        if (function, arguments) not in self._slots:
            self._slots[function, arguments] = self._step(function, arguments)
        return self._slots[function, arguments]

    def _step(self, function: Callable[..., Any], arguments: tuple[int, ...]) -> int:
        values, degrees = ([own[k] for k in arguments] for own in (self._values, self._degrees))
        if not any(degrees):
            return self._new(function(*values))
        is_zero = [isinstance(value, float) and value == 0 for value in values]
        if (function is operator.mul and any(is_zero)) or (
            function is operator.truediv and is_zero[0]
        ):
            return arguments[is_zero.index(True)]
        if function in (operator.add, operator.sub, operator.neg):
            degree = max(degrees)
        elif function is operator.mul or (function is operator.truediv and not degrees[1]):
            degree = sum(degrees)
        else:
            degree = CURVED
        # Given one place, `itemgetter` would not return a sequence.
        places = arguments if len(arguments) > 1 else [slice(arguments[0], arguments[0] + 1)]
        self._steps.append(
            (slot := self._new(None, degree), function, operator.itemgetter(*places))
        )
        return slot
