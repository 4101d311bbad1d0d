"""A file as data, with the line of every key, and the problems found in it."""

import codecs
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ValidationError

from epiaudit.errors import FormulaError, InputError, Problem
from epiaudit.read.fields import nearest

MAX_BYTES = 5_000_000
MAX_NODES = 200_000
MAX_NESTING = 30
Place = tuple[str | int, ...]
Layout = TypeVar("Layout", bound=BaseModel)


def refuse(file: Path | str, line: int | None, cause: str) -> InputError:
    return InputError([Problem(str(file), line, cause)])


def read_text(path: Path) -> str:
    try:
        if path.stat().st_size > MAX_BYTES:
            raise refuse(path, None, f"the file is larger than {MAX_BYTES} bytes")
        data = path.read_bytes()
    except OSError as error:
        raise refuse(path, None, f"cannot read the file: {error.strerror}") from None
    encodings = ["utf-8-sig", "cp1252"]
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif b"\0" in data[:4]:
        encodings = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    for encoding in encodings:
        try:
            return re.sub(r"\r\n?", "\n", data.decode(encoding)).replace("\xa0", " ")
        except UnicodeDecodeError:
            continue
    raise refuse(path, None, "the file is not UTF-8, UTF-16 or Windows-1252 text")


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
                    cause = f"unknown key {key!r}{nearest(key, keys)}"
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
                self.complain((*place, key), f"unknown key {key!r}{nearest(key, keys)}")
        with self.at(*place, keys=keys):
            return layout.model_validate({k: data[k] for k in keys if data.get(k) is not None})
        raise InputError(self.problems)

    def check(self) -> None:
        if self.problems:
            raise InputError(sorted(self.problems, key=lambda p: (p.file, p.line or 0)))


def read_yaml(path: Path) -> Document:
    """Scalars stay text, so that 0.90 keeps its digits and `no` stays a name."""
    text, document = read_text(path), Document(str(path), None)
    count = 0

    def convert(node: yaml.Node, place: Place) -> Any:
        nonlocal count
        count += 1
        if count > MAX_NODES or len(place) > MAX_NESTING:
            raise refuse(path, node.start_mark.line + 1, "the file nests or expands too far")
        document.lines.setdefault(place, node.start_mark.line + 1)
        if isinstance(node, yaml.SequenceNode):
            return [convert(item, (*place, i)) for i, item in enumerate(node.value)]
        if isinstance(node, yaml.ScalarNode):
            return None if not node.style and node.value in ("", "~", "null") else node.value
        assert isinstance(node, yaml.MappingNode)
        mapping: dict[str, Any] = {}
        merged: Mapping[str, Any] = {}
        for key, value in node.value:
            name, line = str(key.value), key.start_mark.line + 1
            document.lines[(*place, name)] = line
            if name in mapping:
                document.complain((*place, name), f"the key {name!r} is repeated")
            if node.flow_style and name[:1].isdigit() and value.value == "":
                raise refuse(path, line, "a comma inside braces ends the value: write 0.5, not 0,5")
            converted = convert(value, (*place, name))
            if name == "<<" and isinstance(converted, dict):
                merged = converted
            else:
                mapping[name] = converted
        return {**merged, **mapping}

    try:
        root = yaml.compose(text, yaml.BaseLoader)
    except RecursionError:
        raise refuse(path, None, "the file nests too deeply") from None
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        cause = getattr(error, "problem", None) or getattr(error, "reason", "")
        raise refuse(path, mark.line + 1 if mark else 1, f"not valid YAML: {cause}") from None
    if not isinstance(root, yaml.MappingNode):
        raise refuse(path, 1, "expected a mapping of keys to values")
    document.data = convert(root, ())
    return document
