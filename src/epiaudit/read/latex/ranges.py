"""The labels that an index takes in one system, by what the text says of it."""

import re
from bisect import bisect_left
from collections.abc import Mapping

from epiaudit.errors import FormulaError
from epiaudit.formula.latex import declared
from epiaudit.read.latex.clauses import OPEN_END, UNEQUAL, Clause, clauses
from epiaudit.read.latex.setting import is_supposed
from epiaudit.read.latex.statements import Statement
from epiaudit.read.latex.tables import entries

MAX_GROUPS = 20
_HEADING = re.compile(r"\\(?:sub)*section\W*([^\n}]*)")
_AN_EXAMPLE = re.compile(
    r"(?i)\b(?:example|instance|simulat|numerical|illustrat|special|particular|e\.g)"
)


def _without_exclusions(below: str, labels: Mapping[str, str]) -> tuple[str, list[str]]:
    """What stands below a sum, and apart from it what the index must differ from."""
    packed = re.sub(r"\s", "", re.sub(UNEQUAL, "≠", below))
    below, *after_signs = re.split(UNEQUAL, packed)
    if not after_signs:
        return below, []
    before_sign = below[:1]
    if named_again := re.fullmatch(r"(.+),([a-z])", below):  # as in j = 1, j ≠ i
        below, before_sign = named_again.groups()
    # In i ≠ j, where i has its label already, the sum is over j.
    other = after_signs[0]
    if below in labels and len(after_signs) == 1 and other.isalpha() and other not in labels:
        below = other
    return below, [item for item in (before_sign, *after_signs) if item != below[:1]]


class Ranges:
    """`domains` has all the labels of each of the system's indices, and `counts` each n in use."""

    def __init__(self, text: str, found: list[Statement]) -> None:
        self.text, self.found, self.clauses = text, found, clauses(text)
        self.domains: dict[str, list[str]] = {}
        self.counts: dict[str, str] = {}
        self.doubts: list[str] = []
        self._by_index: dict[str, list[Clause]] = {}
        for clause in self.clauses:
            for letter in clause.letters if clause.items else ():
                self._by_index.setdefault(letter, []).append(clause)
        self._stated: dict[str, tuple[set[str], bool]] = {}

    def _look_up(self, name: str) -> tuple[set[str], bool]:
        """The values that the text gives a number of groups, and whether all are mere examples."""
        stated = [
            statement
            for statement in self.found
            if statement.sides[-1].isdigit()
            and any(declared(side) == (name, ()) for side in statement.sides[:-1] if len(side) < 20)
        ]
        tabled = [e.cells for e in entries(self.text) if e.target.name == name and e.cells]
        values = {s.sides[-1] for s in stated} | {c.strip("$ ") for cells in tabled for c in cells}
        return values, not tabled and all(map(self._is_an_example, stated))

    def _count(self, name: str) -> str:
        if name not in self._stated:
            self._stated[name] = self._look_up(name)
        values, is_an_example = self._stated[name]
        if len(values) != 1 or not all(map(str.isdecimal, values)):
            given = (
                f"is given as {' and as '.join(sorted(values))}" if values else "is left general"
            )
            raise FormulaError(
                f"the number of groups, {name}, {given}: state one value, such as ${name} = 2$"
            )
        [self.counts[name]] = values
        if is_an_example:
            self.doubts.append(
                f"{name} = {self.counts[name]} is used, but may be only one case of the model"
            )
        return self.counts[name]

    def _is_an_example(self, statement: Statement) -> bool:
        sentence = re.split(r"\.\s+[A-Z]", statement.lead)[-1]
        heading = "".join(_HEADING.findall(self.text, 0, statement.position)[-1:])
        is_listed = bool(statement.doubts) or re.match(r"\W*(?:and|or|,)\W+\d", statement.after)
        is_a_case = _AN_EXAMPLE.search(f"{heading} {sentence}") or re.search(
            r"\b[Ff]or\s*$", sentence
        )
        return bool(is_supposed(statement) or is_a_case or is_listed)

    def _number(self, bound: str, labels: Mapping[str, str]) -> int:
        found = re.fullmatch(r"(.+?)([-+]\d+)?", bound)
        name = found and declared(found[1])
        if found and found[1].isdigit():
            value = found[1]
        elif name and not name[1]:
            value = labels.get(name[0]) or self._count(name[0])
        else:
            value = ""
        if not (found and value.isdigit() and len(value) < 10):
            raise FormulaError(f"the limit {bound} of an index is not supported")
        return int(value) + int(found[2] or 0)

    def span(self, low: str, high: str, labels: Mapping[str, str]) -> list[str]:
        if high == OPEN_END:
            raise FormulaError("the number of groups is left general, or its list is unreadable")
        first, last = self._number(low, labels), self._number(high, labels)
        if last - first >= MAX_GROUPS:
            raise FormulaError(
                f"there are {last - first + 1} groups, and at most {MAX_GROUPS} are read"
            )
        return [str(label) for label in range(first, last + 1)]

    def labels(self, clause: Clause) -> list[str]:
        return (
            self.span(clause.items[0], clause.items[1], {}) if clause.is_span else [*clause.items]
        )

    def on(self, index: str) -> list[Clause]:
        return self._by_index.get(index, [])

    def within(self, start: int, end: int) -> tuple[Clause, ...]:
        """The clauses that start in a stretch."""
        first, last = (bisect_left(self.clauses, k, key=lambda c: c.start) for k in (start, end))
        return self.clauses[first:last]

    def domain(self, index: str) -> list[str]:
        """An index of which nothing is said runs over the groups, if there is one set of them."""
        if index in self.domains:
            return self.domains[index]
        sets = {tuple(labels) for labels in self.domains.values()}
        if len(sets) != 1:
            raise FormulaError(f"the text does not say which values the index {index} takes")
        return list(sets.pop())

    def limits(self, below: str, above: str, labels: Mapping[str, str]) -> tuple[str, list[str]]:
        """A sum's index and its labels."""
        below, excluded = _without_exclusions(below, labels)
        index = below[:1]
        skipped = [labels.get(item, item) for item in excluded]
        listed = clauses(below.replace(r"\in", r"\in "))
        if not index.isalpha() or not all(i in labels or i.isdigit() for i in excluded):
            raise FormulaError("a sum needs an index with plain limits, such as j = 1 to 3")
        if listed and not above and listed[0].end == len(below) + (r"\in" in below):
            values = self.labels(listed[0])
        elif above and (below == index or below[1:2] == "="):
            values = self.span(below[2:] or "1", above, labels)
        elif below == index:
            values = self.domain(index)
        else:
            raise FormulaError(f"a sum over {below} is not supported: write the terms out")
        return index, [value for value in values if value not in skipped]
