"""A file as data, with the line of every key, and the problems found in it."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from epiaudit.errors import FormulaError, InputError, Problem
from epiaudit.read.fields import unknown_key
from epiaudit.read.files import MAX_BYTES, read_text, refuse
from epiaudit.read.yaml_file import MAX_NESTING, MAX_NODES, Place, parse_yaml

# With the names that were released from this module and are now defined elsewhere.
__all__ = [
    "MAX_BYTES",
    "MAX_NESTING",
    "MAX_NODES",
    "Document",
    "Place",
    "read_text",
    "read_yaml",
    "refuse",
]
Layout = TypeVar("Layout", bound=BaseModel)


@dataclass
class Document:
    file: str
    data: Any
    lines: dict[Place, int] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)

    def complain(self, place: Place, cause: str) -> None:
        lines = (self.lines.get(place[:n]) for n in range(len(place), -1, -1))
        problem = Problem(self.file, next(filter(None, lines), 1), cause)
        if problem not in self.problems:
            self.problems.append(problem)

    @contextmanager
    def at(self, *place: str | int, keys: Sequence[str] = ()) -> Iterator[None]:
        """Record a fault in the block against a place, and carry on to find the others."""
        try:
            yield
        except FormulaError as error:
            self.complain(place, str(error))
        except RecursionError:
            self.complain(place, "definitions nest too deeply")
        except ValidationError as error:
            for fault in error.errors():
                key = next((k for k in reversed(fault["loc"]) if isinstance(k, str)), "")
                cause = fault["msg"].removeprefix("Value error, ")
                if fault["type"] == "extra_forbidden":
                    cause = unknown_key(key, keys)
                elif fault["type"] == "missing":
                    cause = f"the key {key!r} is missing"
                elif fault["type"] != "value_error":
                    cause = f"{key}: {cause}" if key else "expected a mapping of keys to values"
                self.complain((*place, *fault["loc"]), cause)

    def validate(self, layout: type[Layout], data: Mapping[str, Any], place: Place = ()) -> Layout:
        """Unknown keys are recorded and skipped, so that the rest can still be checked."""
        keys = list(layout.model_fields)
        for key in data:
            if key not in keys:
                self.complain((*place, key), unknown_key(key, keys))
        with self.at(*place, keys=keys):
            return layout.model_validate({k: data[k] for k in keys if data.get(k) is not None})
        raise InputError(self.problems)

    def check(self) -> None:
        if self.problems:
            raise InputError(sorted(self.problems, key=lambda p: (p.file, p.line or 0)))


def read_yaml(path: Path) -> Document:
    file = parse_yaml(path)
    return Document(str(path), file.data, file.lines, file.problems)
