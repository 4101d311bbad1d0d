"""The models that a manuscript's claims may be about, and which one each place speaks of."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise
from operator import itemgetter
from typing import Any

from epiaudit.derivation.analysis import analyse
from epiaudit.errors import EpiauditError, InputError
from epiaudit.model import Model
from epiaudit.read.document import Document
from epiaudit.read.latex.choice import main_system
from epiaudit.read.latex.costates import without_adjoints
from epiaudit.read.latex.systems import TOTAL, Rate, systems
from epiaudit.read.manuscript.model import draft_system, equations_in, extent, located, no_system
from epiaudit.read.manuscript.passages import Manuscript
from epiaudit.read.model_file import read_model

MAX_SYSTEMS = 12
Data = dict[str, Any]
# Given the main model's data, or None if it could not be read, gives the data to use instead.
Amend = Callable[[Data | None], Data | None]
_CONTROL = re.compile(r"(?<![A-Za-z\\])u(?:_|\s*\(t\))")
_OF_CONTROL = re.compile(r"(?i)control|optimal|adjoint|pontryagin")
_MENTION = re.compile(
    r"(?i)(?:models?|systems?|jacobian of|equilibrium(?: point)? of)\s*"
    r"(?:\(?\\(?:eq|c|auto)?ref\{(?P<label>[^{}]+)\}|\((?P<number>[\w.]+)\))"
)


@dataclass(eq=False)
class Subject:
    """One system. It has no `model` if it could not be read, and `lines` are those that it used."""

    start: int
    end: int
    data: Data = field(default_factory=dict)
    model: Model | None = None
    lines: set[int] = field(default_factory=set)
    infected: list[str] = field(default_factory=list)

    @property
    def states(self) -> list[str]:
        return [state.name for state in self.model.states] if self.model else []

    @property
    def parameters(self) -> list[str]:
        return [parameter.name for parameter in self.model.parameters] if self.model else []

    @property
    def definitions(self) -> list[str]:
        return [name.name for name in self.model.definitions] if self.model else []

    @property
    def totals(self) -> list[str]:
        """Those that are taken as constants."""
        return [name for name in self.parameters if TOTAL.fullmatch(name)]

    @property
    def names(self) -> set[str]:
        return {*self.states, *self.parameters, *self.definitions}

    def load(self, data: Data, file: str) -> None:
        self.model = read_model("model", data, Document(file, data))
        self.data = data
        self.infected = [state.name for state in analyse(self.model).listed]


def _names_printed(latex: str) -> list[str]:
    found = re.findall(r"(\\[A-Za-z]+|[A-Za-z])(?:_(\w|\{\w+\}))?", latex)
    return ["_".join(part.strip("\\{}") for part in parts if part) for parts in found]


class Subjects:
    """`main` is the paper's model. `all` has it first, and then its variants in their order."""

    def __init__(self, manuscript: Manuscript, amend: Amend) -> None:
        self.manuscript = manuscript
        self.found = without_adjoints(manuscript.text, equations_in(manuscript))
        every = systems(self.found)
        chosen = main_system(every, manuscript.text, self.found) if every else []
        self.main = self._main(chosen, amend)
        others = (self._variant(system) for system in every[:MAX_SYSTEMS] if system is not chosen)
        self.all = [self.main, *filter(None, others)]
        self._turns = self._changes_of_subject()

    def _placed(self, system: list[Rate]) -> Subject:
        if not system:
            return Subject(0, 0)
        return Subject(
            *extent(self.manuscript, system), lines={rate.statement.line for rate in system}
        )

    def _read(self, system: list[Rate], subject: Subject) -> Data:
        if not system:
            raise no_system(self.manuscript)
        draft = draft_system(self.manuscript, self.found, system)
        document = draft.document(self.manuscript.path)
        try:
            read_model("model", document.data, document)
        except InputError as error:
            raise located(error, self.manuscript) from None
        subject.lines |= set(draft.lines.values())
        return dict(document.data)

    def _main(self, system: list[Rate], amend: Amend) -> Subject:
        subject = self._placed(system)
        try:
            data = amend(self._read(system, subject))
        except InputError:
            if (data := amend(None)) is None:
                raise
        assert data is not None
        subject.load(data, str(self.manuscript.path))
        return subject

    def _variant(self, system: list[Rate]) -> Subject | None:
        """None for what is no model of its own: a part of the main one, or a general lemma's."""
        states = {rate.state for rate in system}
        shared = {s.lower() for s in states} & {s.lower() for s in self.main.states}
        if len(states) < 2 or (not shared and len(states) < 3):
            return None
        subject = self._placed(system)
        try:
            subject.load(self._read(system, subject), str(self.manuscript.path))
        except EpiauditError:
            return self._placed(system) if shared else None
        is_without_disease = states < set(self.main.states) and states.isdisjoint(
            self.main.infected
        )
        is_a_part = is_without_disease or set(subject.parameters) & set(self.main.states)
        is_repeated = all(
            subject.data.get(k) == self.main.data.get(k) for k in ("equations", "order")
        )
        if is_repeated:
            self.main.lines |= subject.lines
        return subject if subject.infected and not (is_a_part or is_repeated) else None

    def _changes_of_subject(self) -> list[tuple[int, Subject]]:
        """The text turns to a system where it displays it, and where it cites its number."""
        manuscript = self.manuscript
        turns = [(subject.start, subject) for subject in self.all]
        for subject in self.all[1:]:
            # A problem of optimal control ends with its sections, and the text goes back unsaid.
            if _CONTROL.search(manuscript.text, subject.start, subject.end):
                later = (s for s in manuscript.sections if s.start > subject.end)
                turns += [(s.start, self.main) for s in later if not _OF_CONTROL.search(s.text)][:1]
        named: dict[str, Subject] = {}
        for subject in self.all:
            span = subject.start, subject.end
            named |= dict.fromkeys([*manuscript.numbers(*span), *manuscript.labels(*span)], subject)
        for mention in _MENTION.finditer(manuscript.text):
            if cited := named.get(mention["label"] or mention["number"]):
                turns.append((mention.start(), cited))
        for start, end in pairwise([*(s.start for s in manuscript.sections), len(manuscript.text)]):
            earlier = [turn for turn in turns if turn[0] <= start]
            until = min([end, *(turn[0] for turn in turns if turn[0] > start)])
            if earlier and self._has_left(max(earlier, key=itemgetter(0))[1], start, until):
                turns.append((start, self.main))
        return sorted(turns, key=itemgetter(0))

    def _has_left(self, other: Subject, start: int, end: int) -> bool:
        """Whether a section's symbols are the main model's, after another system was displayed."""
        if other is self.main or other.model is None:
            return False
        used: set[str] = set()
        for block in self.manuscript.mathematics:
            if start <= block.start < end:
                used.update(_names_printed(block.text))
        of_main, of_other = self.main.names - other.names, other.names - self.main.names
        return len(used & of_main) > len(used & of_other) + 1

    def at(self, position: int) -> Subject | None:
        """None before the first system, where a formula may be of any model in the literature."""
        if position < min(subject.start for subject in self.all):
            return None
        return [subject for start, subject in self._turns if start <= position][-1]
