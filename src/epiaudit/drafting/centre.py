"""The null vectors and the coefficients a and b of a centre-manifold argument."""

import re
from dataclasses import dataclass, field, replace

from epiaudit.drafting.desk import Desk
from epiaudit.drafting.equilibria import entries_of
from epiaudit.drafting.formulas import (
    DISEASE_FREE,
    Notation,
    NotDrafted,
    Reader,
    before_inequality,
    is_number,
    name_of,
)
from epiaudit.drafting.renaming import before_renaming, renamed_states
from epiaudit.drafting.symbols import unmarked
from epiaudit.drafting.thresholds import critical_parameter
from epiaudit.read.latex.statements import Statement

_ARGUMENT = re.compile(
    r"(?i)cent(?:er|re)[\s-]+manifold|Castillo[\s-]+Ch\S+vez\s+(?:and|\\&)\s+Song"
)
_SIDE = re.compile(r"(?i)\b(right|left)[\s-]+(?:eigen|null)[\s-]?vector")
_LETTER = re.compile(r"(?<![A-Za-z\\])(\\?[A-Za-z]+)\}?_\s*\{?1\}?\s*[,=]")
_CHOSEN = re.compile(
    r"\$([^$]{1,40})\$\s+(?:as|is|be)\s+(?:\w+\s+){0,3}bifurcation\s+parameter"
    r"|bifurcation\s+parameter,?\s+(?:is\s+)?\$([^$]{1,40})\$"
)
_HALVED = re.compile(r"(?:\{\s*2\s*\}|1\s*/\s*2|\\frac\s*12)\s*\\sum")


@dataclass
class _Reader(Reader):
    """`known` has the formulas of the names that only this argument uses."""

    known: dict[str, str] = field(default_factory=dict)
    parameter: str = ""

    def _resolve(self, name: str) -> str:
        if name in (f"{self.parameter}_star", f"{self.parameter}_c"):
            return self.parameter
        if name in self.known:
            return self.known[name]
        if marked := unmarked(name, self.known):
            return self.known[marked[0]]
        if marked := self.notation.marked(name):
            # Every marked state here is at the disease-free point, whatever its mark means elsewhere.
            return self._with_suffix(marked[0], "dfe")
        if name in (*self.notation.subject.states, *self.notation.subject.definitions):
            return self._with_suffix(name, "dfe")
        return super()._resolve(name)


def _parameter(text: str, notation: Notation) -> str:
    sides = [(found[1] or found[2]).split("=")[0] for found in _CHOSEN.finditer(text)]
    names = {critical_parameter(s, notation) or name_of(s, notation.subject) for s in sides}
    chosen = [name for name in notation.subject.parameters if name in names]
    if len(chosen) != 1:
        raise NotDrafted("it is not clear which is the bifurcation parameter")
    return chosen[0]


def _letters(text: str) -> dict[str, str]:
    """The letter of the right vector and of the left, each as it first follows its words."""
    letters: dict[str, str] = {}
    # "The left and right eigenvectors are v and w" may give them in either order.
    text = re.sub(r"(?i)(?:left|right)\s+and\s+(?:a\s+|the\s+)?(?:left|right)", " ", text)
    sides = list(_SIDE.finditer(text))
    for side, following in zip(sides, [*sides[1:], None], strict=False):
        end = min(side.end() + 600, following.start() if following else len(text))
        if letter := _LETTER.search(text, side.end(), end):
            letters[side[1].lower()] = letter[1].lstrip("\\")
    return letters if len(set(letters.values())) == len(letters) else {}


def _components(
    found: list[Statement], letter: str, notation: Notation
) -> dict[str, tuple[str, Statement]]:
    """The formula in LaTeX of each w_k, from w_1 = w_4 = 0 or from a whole vector."""
    names = [f"{letter}_{k + 1}" for k in range(len(notation.subject.states))]
    given: dict[str, tuple[str, Statement]] = {}
    for statement in found:
        sides = [before_inequality(side).strip() for side in statement.sides]
        lefts = [name_of(side, notation.subject) for side in sides]
        pairs = [(name, sides[-1]) for name in lefts[:-1] if name in names]
        if lefts[0] == letter and len(entries := entries_of(sides[-1])) == len(names):
            pairs = list(zip(names, entries, strict=True))
        for name, latex in pairs:
            if name_of(latex, notation.subject) != name:
                given[name] = latex, statement
    return given


def _vector(
    reader: _Reader, found: list[Statement], letter: str, read: list[Statement]
) -> list[str]:
    """Its components in the text's numbering. One that is left free is set to 1."""
    notation = reader.notation
    names = [f"{letter}_{k + 1}" for k in range(len(notation.subject.states))]
    given = _components(found, letter, notation)
    free = [name for name in names if name not in given]
    if len(free) > 1 or notation.subject.names.intersection(names):
        raise NotDrafted(f"not every component of {letter} was found")
    text = notation.manuscript.text[found[0].position - 600 : found[-1].position + 600]
    # A free component stands in the others' formulas, or is said to be positive.
    uses = [*(latex for latex, _ in given.values()), *re.findall(r"\S+\s*>\s*0", text)]
    for name in free:
        number = name.rpartition("_")[2]
        if not any(re.search(rf"{letter}\}}?_\{{?{number}", use) for use in uses):
            raise NotDrafted(f"no formula for {name} was found")
    formulas = dict.fromkeys(free, "1")
    for latex, statement in given.values():
        if statement.is_garbled or re.fullmatch(r"-?\d*\.\d+", latex):
            raise NotDrafted("it is a numerical example, or its lines may be joined wrongly")
    reader.own += tuple(names)
    try:
        formulas |= {name: reader.formula(latex) for name, (latex, _) in given.items()}
    finally:
        reader.own = reader.own[: -len(names)]
    reader.define |= {name: formulas[name] for name in names}
    reader.notes += [f"The free component {name} is set to 1." for name in free]
    read += [statement for _, statement in given.values()]
    return [formulas[name] for name in names]


def _coefficient(reader: _Reader, statement: Statement) -> str:
    side = before_inequality(statement.sides[-1])
    formula = reader.formula(side)
    if statement.is_garbled or is_number(formula) or "diff(" in formula:
        raise NotDrafted("it is no explicit formula for the coefficient")
    return formula


def _draft(desk: Desk, start: int, end: int, found: list[Statement]) -> None:
    notation = before_renaming(desk, desk.notation(found[-1].position))
    text, subject = desk.text[start:end], notation.subject
    parameter, letters = _parameter(text, notation), _letters(text)
    renamed = renamed_states(desk, notation, start, end)
    # A component means nothing but what its vector says, even where that was not read.
    shorthand = {
        name: statements
        for name, statements in notation.shorthand.items()
        if name.rpartition("_")[0] not in ("u", "v", "w", *letters.values())
    }
    known = {new: f"{state}_dfe" for new, state in renamed.items()}
    own = replace(notation, shorthand=shorthand)
    reader = _Reader(own, found[-1].position, DISEASE_FREE, known=known, parameter=parameter)
    printed: dict[str, str | list[str]] = {}
    read: list[Statement] = []
    for side, letter in letters.items():
        given = list(_components(found, letter, notation).values())
        with desk.trying(given[0][1].position if given else start):
            by_state = dict(
                zip(renamed.values(), _vector(reader, found, letter, read), strict=True)
            )
            printed[side] = [by_state[state] for state in subject.states]
    for name in "ab":
        stated = [s for s in found if s.sides[0] == name and r"\sum" not in s.sides[-1]]
        for statement in stated[-1:]:
            with desk.trying(statement.position):
                if name == "a" and _HALVED.search(text):
                    raise NotDrafted("the text defines a with a half, and the check does not")
                printed[name] = _coefficient(reader, statement)
                read.append(statement)
    if printed:
        desk.add_statements(
            "centre_manifold",
            reader,
            read,
            kind="centre_manifold",
            parameter=parameter,
            printed=printed,
        )


def draft_centre_manifolds(desk: Desk) -> None:
    """An argument runs from the start of the section that names the method to its end."""
    manuscript = desk.manuscript
    starts = {manuscript.section_start(cue.start()) for cue in _ARGUMENT.finditer(desk.text)}
    for start in sorted(starts):
        end = min((s.start for s in manuscript.sections if s.start > start), default=len(desk.text))
        found = [s for s in desk.statements if start <= s.position < end]
        vectors = _SIDE.search(desk.text, start, end)
        if not vectors or not (later := [s for s in found if s.position > vectors.start()]):
            continue
        try:
            _draft(desk, start, end, later)
        except NotDrafted as reason:
            desk.reasons |= {statement.position: str(reason) for statement in later}
