"""What every sort of claim is drafted with: the text, what it has said so far, and the results."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from epiaudit.drafting.formulas import (
    DISEASE_FREE,
    ENDEMIC,
    Notation,
    NotDrafted,
    Reader,
    name_of,
)
from epiaudit.drafting.subjects import Amend, Subject, Subjects
from epiaudit.formula.latex_layout import SHALLOW_GROUP
from epiaudit.read.latex.statements import Statement, statements
from epiaudit.read.manuscript.passages import MATHEMATICS, Manuscript, Passage

LOOK_BACK = 2500  # characters
APART = 500  # characters of prose that part two lists of formulas
MATRIX = re.compile(
    r"\\begin\{(?P<name>[pbBvV]?(?:small)?matrix\*?)\}(?P<body>(?:(?!\\begin\{).)*?)\\end\{(?P=name)\}"
    r"|[(\[|]\s*\{?\s*\\begin\{(?P<inner>array|matrix|smallmatrix)\}"
    rf"(?:\s*{SHALLOW_GROUP}(?<=[clr|@}}]\}}))?"
    r"(?P<rows>(?:(?!\\begin\{).)*?)\\end\{(?P=inner)\}\s*\}?\s*[)\]|]",
    re.DOTALL,
)
# Words that deny a statement or limit it, whatever its kind.
DENYING = r"not|never|false|untrue|wrong\w*|incorrect\w*|fail\w*|impossible|\w+n['’]t|unless|provided|as long as"
# A stray full stop, or the gap after a display, does not end a sentence that goes on like this.
GOES_ON = r"\s*(?:and|if|provided|when(?:ever)?|unless|as long as)\b"
POINT_WORDS = {
    DISEASE_FREE: r"(?i:\b\w{1,30}[\s–-]{1,3}free[\s–-]+(?:\w+\s+)?(?:equilibri\w+|(?:steady[\s-])?state|point)"
    r"|(?:disease|infection)[\s–-]+free)|\bDFE[PS]?\b",
    ENDEMIC: r"(?i:(?<!non-)\bendemic\b(?=[\w\s-]{0,20}(?:equilibri|state|point))"
    r"|\b(?:positive|interior) equilibri\w+)|\bEEP?\b",
}
_COMPARING = re.compile(
    r"(?i)\b(?:unlike|contra\w+|as (?:at|for|with|in)|similar\w*|compar\w+|instead|besides|apart)\b"
)
_STANDING = re.compile(r"(?i)\b(?:set|setting|let|letting|assum\w+|suppose|consider|take|choose)\b")
_REVOKED = re.compile(r"(?i)general case|\breturn")
_FULL_STOP = re.compile(r"\.\s*(?:\\\]|\$|\\end|\n|[A-Z])")
_SENTENCE_END = re.compile(
    r"(?<!\b[A-Z])(?<!\.[a-z])(?<!\bEq|\beq)(?<!\bFig)\.\s+(?=[A-Z\\])|\.\s*\n\s*\n"
    r"|(?:\$\$|\\\]|\\end\{\w+\*?\}|\n\s*\n)\s*(?=[A-Z][a-z])|\\begin\{[A-Za-z]+\}\s*(?=[A-Z][a-z])|\\item"
)
_SPECIAL_CASE = re.compile(
    r"(?i)\b(?:set|setting|let|letting|take|choose|assum\w+|suppose|case|when|with|i\.e\.|if|absence)\b[^.$]{0,80}\$"
)


@dataclass
class Drafted:
    """One claim's data, and the stretch of text that it came from.

    `covered` are the stretches that were read for it. `point` is its equilibrium's own name.
    """

    topic: str
    data: dict[str, Any]
    subject: Subject
    start: int
    end: int
    shorthand: list[Statement] = field(default_factory=list)
    step_of: "Drafted | None" = None
    covered: list[tuple[int, int]] = field(default_factory=list)
    point: str | None = None


def _is_a_broken_sum(body: str) -> bool:
    """Equation editors break a long sum into a column whose later rows start with their signs."""
    signs = [row.strip()[:1] for row in body.split("\\\\")[1:] if row.strip()]
    return "&" not in body and "+" in signs and set(signs) <= {"+", "-"}


def _in_one_row(matrix: re.Match[str]) -> str:
    """The sum in brackets, or in braces if the matrix has none. Places are kept."""
    start, end = matrix.span("body" if matrix["body"] else "rows")
    before = re.sub(r"[^\n]", " ", matrix.string[matrix.start() : start])
    inside = matrix.string[start:end].replace("\\\\", "  ")
    after = re.sub(r"[^\n]", " ", matrix.string[end : matrix.end()])
    is_bare = (matrix["name"] or "").startswith("matrix")
    opening, closing = ("{", "}") if is_bare else ("(", ")")
    return opening + before[1:] + inside + after[1:] + closing


def _masked(text: str) -> str:
    """Each matrix as one token, so that its rows are not taken for equations. Places are kept."""

    def token(found: re.Match[str]) -> str:
        if "=" in found[0]:
            return found[0]
        if _is_a_broken_sum(found["body"] or found["rows"] or ""):
            return _in_one_row(found)
        return r"\matrix" + re.sub(r"[^\n]", " ", found[0][7:])

    return MATRIX.sub(token, text)


def _without_square(statement: Statement) -> Statement:
    """R_0^2 = x as R_0 = sqrt(x)."""
    left, *rights = statement.sides
    squared = re.fullmatch(r"(.*(?:R|\\Re)\W*_\s*(?:\w|\{\w+\}))\s*\^\s*\{?2\}?", left)
    if (
        not squared
        or len(left) > 30
        or re.search("[-+<>]", left)
        or re.search("[<>]", statement.text)
    ):
        return statement
    return replace(
        statement, text=" = ".join([squared[1], *(rf"\sqrt{{{right}}}" for right in rights)])
    )


def _symbols(text: str, notation: Notation) -> Iterator[tuple[int, str]]:
    """The symbols of equilibria in a text, each with its end."""
    for found in MATHEMATICS.finditer(text):
        if found["inline"]:
            symbol = name_of(found[0].strip("$\\() ").split("=")[0], notation.subject)
            if symbol in notation.points:
                yield found.end(), symbol


class Desk:
    def __init__(self, manuscript: Manuscript, amend: Amend) -> None:
        self.manuscript, self.text = manuscript, manuscript.text
        self.masked = _masked(self.text)
        self.subjects = Subjects(manuscript, amend)
        self.statements = list(map(_without_square, statements(self.masked)))
        self.notations = {
            subject: Notation.of(subject, self.subjects, self.statements)
            for subject in self.subjects.all
            if subject.model
        }
        self.drafted: list[Drafted] = []
        self.reasons: dict[int, str] = {}
        self.sentences_left: dict[Passage, str] = {}

    @contextmanager
    def trying(self, position: int) -> Iterator[None]:
        """Keep the reason why the passage at this place gave no claim, and carry on."""
        try:
            yield
        except NotDrafted as reason:
            self.reasons.setdefault(position, str(reason))

    @contextmanager
    def trying_statement(self, statement: Passage) -> Iterator[None]:
        """As `trying`, for a theorem or for a sentence that is worth listing if it is left."""
        try:
            yield
        except NotDrafted as reason:
            if statement.name:
                self.reasons.setdefault(statement.start, str(reason))
            else:
                self.sentences_left.setdefault(statement, str(reason))

    @cached_property
    def sentences(self) -> list[Passage]:
        found, start = [], 0
        for stop in re.finditer(r"(?<=[\w)\]$ ]{2})\.(?=\s)|\n\s*\n|\Z", self.text):
            goes_on = re.compile(GOES_ON).match(self.text, stop.end())
            if not (goes_on or self.manuscript.mathematics_at(stop.start())):
                found.append(Passage(start, stop.start(), self.text[start : stop.start()]))
                start = stop.end()
        return found

    def notation(self, position: int) -> Notation:
        subject = self.subjects.at(position)
        if subject is None:
            raise NotDrafted("it comes before the model, and may be about another")
        if subject not in self.notations:
            raise NotDrafted("it seems to be about another system, which could not be read")
        return self.notations[subject]

    def each_statement(self) -> Iterator[tuple[Statement, Notation]]:
        """Those that are about a model, and no part of one."""
        for statement in self.statements:
            with self.trying(statement.position):
                notation = self.notation(statement.position)
                if not notation.subject.start <= statement.position < notation.subject.end:
                    yield statement, notation

    def end_of(self, statement: Statement) -> int:
        """Where the next statement, or else the mathematics around this one, ends it."""
        block = self.manuscript.mathematics_at(statement.position)
        later = (s.position for s in self.statements if s.position > statement.position)
        return min(next(later, len(self.text)), block.end if block else len(self.text))

    def before(self, position: int, length: int = LOOK_BACK) -> str:
        """The text that leads up to a place, from no earlier than its section's heading."""
        return self.text[max(position - length, self.manuscript.section_start(position)) : position]

    def lead_in(self, position: int) -> str:
        """The words of the sentence that a formula stands in, up to the formula."""
        block = self.manuscript.mathematics_at(position)
        text = self.before(block.start if block else position, 500)
        return _SENTENCE_END.split(text)[-1]

    def rest_of_sentence(self, position: int) -> str:
        return re.split(
            r"\.(?!\d)|\n\s*\n|\\end\{(?:theorem|thm)", self.text[position : position + 500]
        )[0]

    def points_in(self, text: str, notation: Notation) -> list[str]:
        """The sorts of equilibrium that a text names, in words or by their symbols, in its order."""
        named = [
            (m.end(), sort) for sort, words in POINT_WORDS.items() for m in re.finditer(words, text)
        ]
        named += [(end, notation.points[symbol]) for end, symbol in _symbols(text, notation)]
        return [sort for _, sort in sorted(named)]

    def point_symbols(self, text: str, notation: Notation) -> list[str]:
        return [symbol for _, symbol in _symbols(text, notation)]

    def _named_point(self, position: int, sort: str, notation: Notation) -> str | None:
        """The named equilibrium of a formula: as in J(E_1), or in its sentence, or else the last."""
        left = self.text[position : position + 40].partition("=")[0]
        inside = " ".join(f"${part}$" for part in re.findall(r"\(([^()]+)\)", left))
        texts = [inside, self.lead_in(position)]
        for text in texts if sort in notation.crowded else [*texts, self.before(position)]:
            symbols = [s for s in self.point_symbols(text, notation) if notation.points[s] == sort]
            if symbols:
                return symbols[-1] if symbols[-1] in notation.named else None
        return None

    def point_in(self, text: str, notation: Notation) -> str | None:
        return next(reversed(self.points_in(text, notation)), None)

    def point_of_sentence(self, position: int, notation: Notation) -> str | None:
        """None where the sentence names a point only to compare with it."""
        lead_in = self.lead_in(position)
        return None if _COMPARING.search(lead_in) else self.point_in(lead_in, notation)

    def point_of_heading(self, position: int) -> str | None:
        start = self.manuscript.section_start(position)
        heading = next((s.text for s in self.manuscript.sections if s.start == start), "")
        sorts = [sort for sort, words in POINT_WORDS.items() if re.search(words, heading)]
        return sorts[0] if len(sorts) == 1 else None

    def point_before(self, position: int, notation: Notation) -> str | None:
        """The sentence decides, then a heading that names one sort, then the paragraphs between."""
        earlier = self.before(position).removesuffix(self.lead_in(position))
        is_comparing = _COMPARING.search(self.lead_in(position))
        return (
            self.point_of_sentence(position, notation)
            or self.point_of_heading(position)
            or (None if is_comparing else self.point_in(earlier, notation))
        )

    def refuse_at_the_threshold(self, position: int) -> None:
        words = r"(?i)cent(?:er|re)[\s-]manifold|bifurcation parameter|simple (?:zero )?eigenvalue"
        at_one = r"\$\s*(?:\\math\w+\s*)?[{\\]?R[^$=<>^]{0,10}=\s*1\s*\$"
        if re.search(words, self.before(position)) or re.search(at_one, self.before(position, 300)):
            raise NotDrafted("it belongs to an argument in which R0 is held at 1")

    def _zeros(self, position: int, notation: Notation) -> dict[str, str]:
        """Parameters that the section has set to zero, for a special case."""
        start = position - len(self.before(position, 3 * LOOK_BACK))
        end = position + len(self.rest_of_sentence(position))
        zeros: dict[str, str] = {}
        for statement in self.statements:
            if not (start <= statement.position < end and statement.sides[-1] == "0"):
                continue
            lead_in = self.lead_in(statement.position)
            # "Let p = 0" lasts until it is revoked, and "when p = 0" for its own sentence.
            ending = _REVOKED if _STANDING.search(lead_in) else _FULL_STOP
            has_ended = ending.search(self.text[statement.position : position])
            if _SPECIAL_CASE.search(lead_in + "$") and not has_ended:
                names = [name_of(side, notation.subject) or "" for side in statement.sides[:-1]]
                zeros |= {name: "0" for name in names if name in notation.subject.parameters}
        return zeros

    def add(self, topic: str, reader: Reader, span: tuple[int, int], **data: Any) -> Drafted:
        """`point` in the data is the symbol of a named equilibrium, if the caller knows best."""
        notation, notes = reader.notation, list(reader.notes)
        point = data.pop("point", None)
        if point is None and data.get("at") and data["kind"] != "equilibrium":
            point = self._named_point(span[0], data["at"], notation)
        if data.get("at") in notation.crowded and data["kind"] != "equilibrium" and not point:
            raise NotDrafted("several equilibria of this sort are printed, and it may be about any")
        if doubts := [line.doubt for line in self.manuscript.lines_of(*span) if line.doubt]:
            raise NotDrafted(f"it may be misread: {doubts[0]}")
        zeros = {p: v for p, v in self._zeros(span[0], notation).items() if p not in reader.varying}
        if zeros:
            data["with"] = zeros | data.get("with", {})
            notes.append(f"The text before it sets {' and '.join(zeros)} to 0.")
        data |= {"define": reader.define, "note": " ".join(dict.fromkeys(notes))}
        given = {key: value for key, value in data.items() if value}
        claim = Drafted(topic, given, notation.subject, *span, list(reader.used), covered=[span])
        claim.point = point or None
        self.drafted.append(claim)
        return claim

    def add_statement(
        self, topic: str, reader: Reader, statement: Statement, **data: Any
    ) -> Drafted:
        if statement.is_garbled:
            raise NotDrafted("it runs over several lines, and they may be joined wrongly")
        return self.add(topic, reader, (statement.position, self.end_of(statement)), **data)

    def add_statements(
        self, topic: str, reader: Reader, read: list[Statement], **data: Any
    ) -> Drafted:
        """One claim from several formulas. What stands between them is not read by it."""
        spans = sorted((statement.position, self.end_of(statement)) for statement in read)
        claim = self.add(topic, reader, (spans[0][0], spans[-1][1]), **data)
        claim.covered = spans
        return claim


def runs_of(
    desk: Desk, found: list[Statement], key: Callable[[Statement], str | None]
) -> list[list[Statement]]:
    """Lists of formulas that stand together, each for another thing."""
    runs: list[list[Statement]] = []
    for statement in found:
        last = runs[-1] if runs else []
        is_new = key(statement) in map(key, last)
        if not last or is_new or statement.position - desk.end_of(last[-1]) > APART:
            runs.append([])
        runs[-1].append(statement)
    return runs
