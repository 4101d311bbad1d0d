"""YAML as its author meant it. Scalars stay text: 0.90 keeps its digits, and `no` is a name."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from typing import Any

import yaml

from epiaudit.errors import InputError, Problem
from epiaudit.read.files import read_text, refuse

MAX_NODES = 200_000
MAX_NESTING = 30
Place = tuple[str | int, ...]

PROSE_KEYS = (
    "about",
    "illegible",
    "note",
    "notes",
    "says",
    "title",
    "transcription",
    "venue",
    "where",
)
# After a comma these start another key that was mistyped; a paraphrase may well say "when".
_LOST_KEY = r"\w+:(?!//)"
_LOST_KEY_OR_WHEN = rf"{_LOST_KEY}|when\b.*[<>=]"
# In double quotes YAML takes the start of these commands for a control character.
_NEVER_MEANT = r"[abefrvLNP][A-Za-z]|_"
_LIKE_A_BREAK = "nu|nabla|neq?|nonumber|tau|theta|tilde|times|to|tfrac|text[a-z]*"


@dataclass
class YamlFile:
    """`lines` has the line of every key and item."""

    path: Path
    text: str
    data: Any = None
    lines: dict[Place, int] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    _nodes: int = 0

    def _refuse(self, node: yaml.Node, cause: str) -> InputError:
        return refuse(self.path, node.start_mark.line + 1, cause)

    def _typed(self, node: yaml.Node) -> str:
        return self.text[node.start_mark.index : node.end_mark.index]

    def convert(self, node: yaml.Node, place: Place) -> Any:
        self._nodes += 1
        if self._nodes > MAX_NODES or len(place) > MAX_NESTING:
            raise self._refuse(node, "the file nests or expands too far")
        if re.match(r"![^!]", self._typed(node)[:2]):
            raise self._refuse(node, "YAML drops what starts with '!': put the value in quotes")
        self.lines.setdefault(place, node.start_mark.line + 1)
        if isinstance(node, yaml.SequenceNode):
            self._refuse_split_numbers(node)
            return [self.convert(item, (*place, i)) for i, item in enumerate(node.value)]
        if isinstance(node, yaml.MappingNode):
            return self._mapping(node, place)
        if getattr(node, "style", None) == '"':
            return self._double_quoted(node, is_prose=any(key in PROSE_KEYS for key in place[-2:]))
        if place and place[-1] in ("when", "assume"):
            self._refuse_joined_conditions(node)
        is_empty = not getattr(node, "style", None) and node.value in ("", "~", "null")
        return None if is_empty else node.value

    def _refuse_joined_conditions(self, node: yaml.Node) -> None:
        """YAML joins the lines of a scalar, which would make one chain of two conditions."""
        lines = self._typed(node).splitlines()
        conditions = [line for line in lines if re.search(r"[\w)]\s*[<>=≤≥]", line)]
        if len(conditions) > 1:
            raise self._refuse(node, "these conditions run into one; start each line with '- '")

    def _double_quoted(self, node: yaml.Node, is_prose: bool) -> str:
        r"""In "\nu + u" the backslash is LaTeX's, and starts no line break."""
        typed = self._typed(node)
        typed = typed[typed.index('"') + 1 : -1]
        # In a formula, "\nuS" is a product; in prose, "\ntomorrow" is a new line.
        ending = "(?![A-Za-z])" if is_prose else ""
        latex = rf"\\(?:{_NEVER_MEANT}|(?:{_LIKE_A_BREAK}){ending})"
        if not re.search(latex, typed.replace("\\\\", "  ")):
            return str(node.value)
        return " ".join(re.sub(r'\\([\\"])', r"\1", typed).split())

    def _refuse_split_numbers(self, node: yaml.SequenceNode) -> None:
        """[0,5, 0,25] and [1,000] hold fewer numbers than YAML sees."""
        joined = [
            (a.value, b.value)
            for a, b in pairwise(node.value)
            if a.end_mark.index + 1 == b.start_mark.index
            and re.fullmatch(r"-?\d+,\d+(e-?\d+)?", f"{self._typed(a)},{self._typed(b)}")
        ]
        is_in_pairs = len(joined) > 1 and 2 * len(joined) == len(node.value)
        for whole, fraction in joined:
            if is_in_pairs or whole == "-0" or re.match(r"0\d", fraction):
                cause = f"a comma inside brackets splits {whole},{fraction} in two"
                raise self._refuse(
                    node, f"{cause}: write decimals with a point, and no thousands mark"
                )

    def _mapping(self, node: yaml.MappingNode, place: Place) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        prose: str | None = None  # the key whose unquoted sentence a comma may have cut short
        for key, value in node.value:
            if not isinstance(key, yaml.ScalarNode):
                raise self._refuse(key, "a key must be a name; put brackets and braces in quotes")
            name = self._double_quoted(key, False) if key.style == '"' else str(key.value)
            is_bare = node.flow_style and not re.match(
                r"\s*:", self.text[key.end_mark.index :][:80]
            )
            lost_key = _LOST_KEY if prose == "says" else _LOST_KEY_OR_WHEN
            if is_bare and prose and not re.match(lost_key, name):
                mapping[prose] += f", {name}"
                continue
            if is_bare and name[:1].isdigit():
                raise self._refuse(key, "a comma inside braces ends the value: write 0.5, not 0,5")
            self.lines[(*place, name)] = line = key.start_mark.line + 1
            if name in mapping:
                self.problems.append(Problem(str(self.path), line, f"the key {name!r} is repeated"))
            converted = self.convert(value, (*place, name))
            bases = converted if isinstance(converted, list) else [converted]
            if name == "<<" and all(isinstance(base, dict) for base in bases):
                for base in reversed(bases):
                    merged |= base
            else:
                mapping[name] = converted
            is_sentence = name in PROSE_KEYS and isinstance(converted, str) and not value.style
            prose = name if is_sentence and place[-1:] != ("parameters",) else None
        return merged | mapping


def _is_shallow(text: str) -> bool:
    """The C composer would overflow its stack on deep nesting."""
    depth = 0
    for event in yaml.parse(text, yaml.CBaseLoader):
        depth += isinstance(event, yaml.CollectionStartEvent)
        depth -= isinstance(event, yaml.CollectionEndEvent)
        if depth > MAX_NESTING:
            return False
    return True


def _compose(text: str) -> yaml.Node | None:
    """The C parser is ten times as fast; the other takes more, and says better what is wrong."""
    root: yaml.Node | None = None
    if yaml.__with_libyaml__ and "\ufeff" not in text:
        with suppress(yaml.YAMLError):
            root = yaml.compose(text, yaml.CBaseLoader) if _is_shallow(text) else None
    return root or yaml.compose(text, yaml.BaseLoader)


def _advice(cause: str) -> str:
    if "escape" in cause:
        return "; put LaTeX in single quotes"
    if "sequence entries" in cause:
        return "; write -x with no space after the minus, or put the formula in quotes"
    return ""


def parse_yaml(path: Path) -> YamlFile:
    file = YamlFile(path, read_text(path))
    try:
        root = _compose(file.text)
    except RecursionError:
        raise refuse(path, None, "the file nests too deeply") from None
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        cause = str(getattr(error, "problem", None) or getattr(error, "reason", ""))
        line = mark.line + 1 if mark else 1
        raise refuse(path, line, f"not valid YAML: {cause}{_advice(cause)}") from None
    if not isinstance(root, yaml.MappingNode):
        raise refuse(path, 1, "expected a mapping of keys to values")
    file.data = file.convert(root, ())
    return file
