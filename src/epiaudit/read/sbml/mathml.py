"""libSBML's formula trees to the plain syntax."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import libsbml

from epiaudit.errors import FormulaError
from epiaudit.formula.parse import MAX_LENGTH

MAX_STEPS = 200_000
_RELATIONS = {"eq": "=", "neq": "=", "lt": "<", "leq": "<=", "gt": ">", "geq": ">="}
_LOGIC = ("and", "or", "xor", "not", "implies")
_CONSTANTS = {"pi": repr(math.pi), "exponentiale": "exp(1)", "true": "1", "false": "0"}
_UNARY = {
    **{name: f"{name}(#)" for name in ("exp", "abs", "sin", "cos")},
    "ln": "log(#)",
    "tan": "sin(#)/cos(#)",
    "sec": "1/cos(#)",
    "csc": "1/sin(#)",
    "cot": "cos(#)/sin(#)",
    "sinh": "(exp(#) - exp(-(#)))/2",
    "cosh": "(exp(#) + exp(-(#)))/2",
    "tanh": "1 - 2/(exp(2*(#)) + 1)",
}


def number(value: float) -> str:
    if not math.isfinite(value):
        raise FormulaError(f"{value} is not a finite number")
    return repr(value + 0.0).removesuffix(".0")


def bracket(text: str, operators: str = "+-") -> str:
    """`text`, in brackets if one of the operators stands outside all of its own."""
    depth = 0
    for sign in re.findall(r"[-+*/^()]", re.sub(r"\b[\d.]+e[+-]\d+", "0", text)):
        depth += (sign == "(") - (sign == ")")
        if depth == 0 and sign in operators:
            return f"({text})"
    return text


def product(*factors: str) -> str:
    kept = [factor for factor in factors if factor != "1"]
    return kept[0] if len(kept) == 1 else "*".join(map(bracket, kept)) or "1"


def quotient(above: str, below: str) -> str:
    return above if below == "1" else f"{bracket(above)}/{bracket(below, '+-*/')}"


def _power(base: str, exponent: str) -> str:
    return f"{bracket(base, '+-*/^')}^{bracket(exponent, '+-*/^')}"


def _bounded(text: str) -> str:
    if len(text) > MAX_LENGTH:
        raise FormulaError(f"the formula expands to more than {MAX_LENGTH} characters")
    return text


@dataclass
class Translator:
    """`meaning` gives an id's text; `equal` settles an equality, or gives None to keep it."""

    functions: Mapping[str, Any]
    meaning: Callable[[str], str]
    time: str = "t"
    equal: Callable[[str, str], bool | None] = lambda _left, _right: None
    _steps: int = field(default=0, init=False)

    def text(self, node: Any, local: Mapping[str, str] | None = None) -> str:
        self._steps += 1
        if self._steps > MAX_STEPS:
            raise FormulaError(f"the formulas expand to more than {MAX_STEPS} terms")
        if node is None:
            raise FormulaError("a formula is missing")
        return _bounded(self._value(node, local or {}))

    def _value(self, node: Any, local: Mapping[str, str]) -> str:
        kind, name = node.getType(), node.getName()
        if kind == libsbml.AST_NAME:
            return local[name] if name in local else self.meaning(name)
        if kind == libsbml.AST_NAME_TIME:
            return self.time
        if kind == libsbml.AST_FUNCTION_DELAY:
            raise FormulaError("delay equations are not supported")
        if kind == libsbml.AST_RATIONAL:
            return quotient(str(node.getNumerator()), str(node.getDenominator()))
        if kind == libsbml.AST_REAL_E:
            return number(float(f"{node.getMantissa():.15f}e{node.getExponent()}"))
        if node.isNumber() or kind == libsbml.AST_NAME_AVOGADRO:
            return number(node.getValue())
        children = [node.getChild(i) for i in range(node.getNumChildren())]
        if kind == libsbml.AST_FUNCTION:
            return self._call(name, [self.text(child, local) for child in children])
        if name in _RELATIONS or name in _LOGIC:
            return self._choose(node, "1", "0", local)
        if name == "piecewise":
            text = self.text(children.pop(), local) if len(children) % 2 else "0"
            for value, condition in reversed(list(zip(children[::2], children[1::2], strict=True))):
                text = self._choose(condition, self.text(value, local), text, local)
            return text
        operator = node.getCharacter() if node.isOperator() else name
        return _apply(operator, [self.text(child, local) for child in children])

    def _call(self, name: str, arguments: list[str]) -> str:
        if name not in self.functions:
            raise FormulaError(f"the function {name!r} is not defined")
        function = self.functions[name]
        formal = [function.getArgument(i).getName() for i in range(function.getNumArguments())]
        if len(formal) != len(arguments):
            raise FormulaError(f"the function {name!r} takes {len(formal)} arguments")
        return self.text(function.getBody(), dict(zip(formal, arguments, strict=True)))

    def _choose(self, node: Any, yes: str, no: str, local: Mapping[str, str]) -> str:
        """The plain syntax has no `and` or `or`, so they become nested choices."""
        name = (
            None if node.getType() in (libsbml.AST_NAME, libsbml.AST_FUNCTION) else node.getName()
        )
        children = [node.getChild(i) for i in range(node.getNumChildren())]
        if name in ("not", "neq"):
            yes, no = no, yes
        if name in _RELATIONS:
            for left, right in pairwise(self.text(child, local) for child in children):
                settled = self.equal(left, right) if _RELATIONS[name] == "=" else None
                if settled is None:
                    yes = _bounded(f"piecewise({yes}, {left} {_RELATIONS[name]} {right}, {no})")
                elif not settled:
                    return no
            return yes
        if name == "implies" and len(children) == 2:
            return self._choose(children[0], self._choose(children[1], yes, no, local), yes, local)
        if name not in _LOGIC:
            return _bounded(f"piecewise({no}, {self.text(node, local)} = 0, {yes})")
        for child in reversed(children):
            chosen = self._choose(child, yes, no, local)
            if name == "xor":
                yes, no = self._choose(child, no, yes, local), chosen
            elif name == "or":
                no = chosen
            else:
                yes = chosen
        return no if name in ("or", "xor") else yes


def _apply(operator: str, args: list[str]) -> str:
    match operator, args:
        case "+", _:
            return " + ".join(args).replace(" + -", " - ") or "0"
        case "*", _:
            return product(*args)
        case "-", [only]:
            return f"-{bracket(only)}"
        case "-", [left, right]:
            return f"{left} - {bracket(right)}"
        case "/", [above, below]:
            return quotient(above, below)
        case "^" | "power", [base, exponent]:
            return _power(base, exponent)
        case ("root", [only]) | ("root", ["2", only]):
            return f"sqrt({only})"
        case "root", [degree, base]:
            return _power(base, quotient("1", degree))
        case "log", [base, only]:
            return f"log({only})/log({base})"
        case "min" | "max", [_, *_]:
            return f"{operator}({', '.join(args)})"
        case _, [only] if operator in _UNARY:
            return _UNARY[operator].replace("#", only)
        case _, [] if operator in _CONSTANTS:
            return _CONSTANTS[operator]
    raise FormulaError(f"the function {operator!r} of {len(args)} arguments is not supported")
