"""Indexed groups written out: S[i] as S_1 and S_2, and sum(j, ...) as its terms."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product
from math import prod
from types import MappingProxyType
from typing import Any

from epiaudit.errors import FormulaError
from epiaudit.read.parameter import overridden

MAX_COPIES, MAX_LENGTH = 10_000, 200_000
_INDEXED = re.compile(r"(?<=[^\W_])\[([\w\s,+-]+)\]")
_SHIFTED = re.compile(r"(\w+)\s*([+-]\s*\d+)?")
_SUM = re.compile(r"\bsum\(\s*(\w+)\s*,")
_PROSE = ("title", "about", "unit", "notes", "doubts", "says", "note", "illegible", "source")
Binding = Mapping[str, str]


@dataclass(frozen=True)
class Groups:
    """`members` has the labels that each index runs through."""

    members: Mapping[str, tuple[str, ...]]

    @classmethod
    def of(cls, typed: Any) -> "Groups":
        members = {}
        for index, labels in typed.items() if isinstance(typed, Mapping) else [("", None)]:
            names = tuple(map(str, labels)) if isinstance(labels, list) else ()
            if not (names and all(re.fullmatch(r"[^\W_]+", name) for name in (index, *names))):
                raise FormulaError("groups needs each index with a list, as in {i: [1, 2]}")
            if len(set(names)) < len(names) or set(names) & set(typed):
                raise FormulaError(f"the members of {index} must differ, and be no index")
            members[index] = names
        return cls(members)

    def _places(self, found: re.Match[str]) -> list[tuple[str, int]]:
        """Each index or label in the brackets, with its shift. Nothing if they only multiply."""
        known = {*self.members, *(label for labels in self.members.values() for label in labels)}
        places = [_SHIFTED.fullmatch(place.strip()) for place in found[1].split(",")]
        if not all(p and (p[1] in self.members or (p[1] in known and not p[2])) for p in places):
            return []
        return [(p[1], int((p[2] or "0").replace(" ", ""))) for p in places if p]

    def _shifted(self, label: str, shift: int) -> str:
        if not shift or label in self.members:
            return f"{label}{shift:+}" if shift else label
        if not label.isdigit():
            raise FormulaError(f"an index such as i{shift:+} needs members that are numbers")
        return str(int(label) + shift)

    def _named(self, text: str, binding: Binding) -> str:
        def name(found: re.Match[str]) -> str:
            labels = []
            for index, shift in self._places(found):
                labels.append(self._shifted(binding.get(index, index), shift))
            if not labels or any(re.split("[+-]", label)[0] in self.members for label in labels):
                return f"[{','.join(labels)}]" if labels else found[0]
            return "".join(f"_{label}" for label in labels)

        return _INDEXED.sub(name, text)

    def _summed(self, text: str) -> str:
        """The innermost sum goes first, so that it keeps its own index."""
        while sums := list(_SUM.finditer(text)):
            found, depth = sums[-1], 1
            if found[1] not in self.members:
                raise FormulaError(f"sum() runs over {found[1]!r}, which is not under groups")
            for end in range(found.end(), len(text)):
                depth += (text[end] == "(") - (text[end] == ")")
                if not depth:
                    break
            else:
                raise FormulaError("a bracket of sum() is not closed")
            body = text[found.end() : end].strip()
            terms = (self._named(body, {found[1]: label}) for label in self.members[found[1]])
            text = f"{text[: found.start()]}({' + '.join(terms)}){text[end + 1 :]}"
            if len(text) > MAX_LENGTH:
                raise FormulaError(f"the sums expand to more than {MAX_LENGTH} characters")
        return text

    def _bindings(self, item: Any, binding: Binding) -> list[Binding]:
        """One for each choice of the indices that a text leaves open."""
        if not isinstance(item, str):
            return [binding]
        found = _INDEXED.finditer(self._named(self._summed(item), binding))
        indices = dict.fromkeys(i for f in found for i, _ in self._places(f) if i in self.members)
        if prod(len(self.members[index]) for index in indices) > MAX_COPIES:
            raise FormulaError(f"{item[:40]!r} stands for more than {MAX_COPIES} entries")
        choices = product(*(self.members[index] for index in indices))
        return [{**binding, **dict(zip(indices, labels, strict=True))} for labels in choices]

    def _mapping(self, data: Mapping[Any, Any], binding: Binding) -> dict[Any, Any]:
        """An entry of its own, such as b_1_2, wins over the one for all the groups."""
        written: dict[Any, Any] = {}
        for key, value in data.items():
            for own in self._bindings(key, binding):
                name = self._named(key, own) if isinstance(key, str) else key
                is_prose = key in _PROSE or (key == "where" and isinstance(value, str))
                entry = value if is_prose else self.written_out(value, own)
                if name not in written:
                    written[name] = entry
                elif own == binding:  # the key has no index of its own
                    written[name] = overridden(written[name], entry)
                else:
                    written[name] = overridden(entry, written[name])
        return written

    def written_out(self, data: Any, binding: Binding = MappingProxyType({})) -> Any:
        """A text that leaves an index open becomes a list, with one entry for each group."""
        if isinstance(data, Mapping):
            return self._mapping(data, binding)
        if isinstance(data, list):
            return [
                self.written_out(item, own)
                for item in data
                for own in self._bindings(item, binding)
            ]
        if not isinstance(data, str):
            return data
        texts = [self._named(self._summed(data), own) for own in self._bindings(data, binding)]
        return texts[0] if len(texts) == 1 else texts


def with_groups_written_out(model: Mapping[str, Any]) -> dict[str, Any]:
    """A model file's data. It keeps `groups`, which its claims need."""
    if model.get("groups") is None:
        return dict(model)
    written: dict[str, Any] = Groups.of(model["groups"]).written_out(model)
    for section in ("equations", "define", "initial", "disease_free", "new_infections"):
        entries = written.get(section)
        for name, formula in entries.items() if isinstance(entries, dict) else ():
            if isinstance(formula, list):
                raise FormulaError(f"the formula for {name} has an index that nothing sums over")
    return written
