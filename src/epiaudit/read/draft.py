"""What an importer makes of a source: a model file's data, and where each part came from."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from epiaudit.errors import FormulaError
from epiaudit.read.document import Document, Place
from epiaudit.read.fields import Scope
from epiaudit.read.parameter import overridden

NAME = re.compile(r"(?<![\w.])[A-Za-z_]\w*\b(?!\()")
_NUMBER = r"-?\d*\.?\d+(e[+-]?\d+)?"


def names_in(formula: str) -> list[str]:
    """The names in plain text, other than those of functions."""
    return NAME.findall(formula)


@dataclass
class Draft:
    """Formulas are in the plain syntax. `notes` holds remarks and assumptions.

    `doubts` says why the equations may be misread; with none, they are the source's.

    An exported model has its own ranges, and the sections in `given`, so nothing is inferred.
    """

    title: str | None = None
    equations: dict[str, str] = field(default_factory=dict)
    define: dict[str, str] = field(default_factory=dict)
    parameters: dict[str, Any] = field(default_factory=dict)
    initial: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    lines: dict[Place, int] = field(default_factory=dict)
    is_exported: bool = False
    given: dict[str, Any] = field(default_factory=dict)
    doubts: list[str] = field(default_factory=list)
    order: str | None = None

    @property
    def formulas(self) -> dict[str, str]:
        return self.equations | self.define

    def value_of(self, parameter: str) -> Any:
        """Its value or readings, without its unit and description."""
        given = self.parameters[parameter]
        return given.get("value") if isinstance(given, dict) else given

    def _bracketed(self) -> str:
        """Every formula in brackets, with mere aliases replaced by what they stand for."""
        aliases = {name: text for name, text in self.define.items() if text.isidentifier()}
        joined = " ".join(f"({text})" for text in self.formulas.values())
        return re.sub(r"\w+", lambda word: aliases.get(word[0], word[0]), joined)

    def _values(self) -> dict[str, Any]:
        return {name: self.value_of(name) for name in self.parameters}

    def _ranged(self) -> tuple[dict[str, Any], list[str]]:
        """Neither source has ranges, and a share left unbounded would make 1 - p negative."""
        formulas = self._bracketed()
        complemented = set(re.findall(r"\(1 - (\w+)(?:\)|\*\(1 - \w+\)\))", formulas))
        parameters, shares = dict(self.parameters), []
        for name, given in self._values().items():
            readings = [given] if isinstance(given, str) else given or []
            numbers = [float(v) for v in readings if re.fullmatch(_NUMBER, v)]
            if any(v.startswith("-") for v in readings):
                parameters[name] = overridden(parameters[name], {"range": ["-inf", "inf"]})
            elif name in complemented and len(numbers) == len(readings) and max([0, *numbers]) <= 1:
                parameters[name] = overridden(parameters[name], {"range": ["0", "1"]})
                shares.append(name)
        note = f"Taken to lie between 0 and 1, being subtracted from 1: {', '.join(shares)}."
        return parameters, [note] if shares else []

    def _remainders(self) -> list[str]:
        """Shares that are subtracted from 1 together, where their values leave something over."""
        formulas = self._bracketed()
        conditions = []
        for inside in re.findall(r"\(1 - (\w+(?: - \w+)+|\(\w+(?: \+ \w+)+\))\)", formulas):
            names = sorted(re.findall(r"\w+", inside))
            values = [str(self._values().get(name, "?") or 0) for name in names]
            if all(re.fullmatch(_NUMBER, v) for v in values) and sum(map(float, values)) < 1:
                conditions.append(f"{' + '.join(names)} < 1")
        # A share may itself be a formula in parameters, which no range can bound.
        values_of = {k: v for k, v in self._values().items() if isinstance(v, str)}
        scope = Scope(pending=values_of | self.define)
        for name in re.findall(r"\(1 - (\w+)\)", formulas):
            with suppress(FormulaError, RecursionError):
                if name in self.define and (x := scope.lookup(name)).is_Rational and 0 <= x < 1:
                    conditions.append(f"{name} < 1")
        return list(dict.fromkeys(conditions))

    def document(self, path: Path) -> Document:
        parameters, assumed = (self.parameters, []) if self.is_exported else self._ranged()
        remainders = [] if self.is_exported else self._remainders()
        assumed += [f"Assumed, as it is subtracted from 1: {text}." for text in remainders]
        data = {
            "title": self.title,
            "order": self.order,
            "equations": self.equations,
            "doubts": list(dict.fromkeys(self.doubts)),
            "define": self.define,
            "parameters": parameters,
            "assume": remainders,
            "initial": self.initial,
            **self.given,
            "notes": list(dict.fromkeys(self.notes + assumed)),
        }
        return Document(str(path), {key: part for key, part in data.items() if part}, self.lines)
