"""The invariant region."""

import re
from dataclasses import replace

from epiaudit.drafting.desk import Desk
from epiaudit.drafting.formulas import DISEASE_FREE, NotDrafted, Reader
from epiaudit.drafting.provisos import provisos
from epiaudit.read.latex.statements import split_at_commas
from epiaudit.read.manuscript.passages import Passage

AROUND = 450  # characters in which a set is called invariant
_INVARIANT = re.compile(r"(?i)invariant")
_SET = re.compile(
    r"\\\{((?:(?!\\[{}]|\$).){0,300}?)(?::|\||\\mid|\\colon|;)((?:(?!\\[{}]).){3,500})\\\}",
    re.DOTALL,
)


def _bounds(conditions: str, reader: Reader) -> list[str]:
    """The region's relations, without those that only say that a state is not negative."""
    text = re.sub(r"\\text\w*\s*\{\s*and\s*\}|\\wedge|\\\\", ",", conditions).replace("&", " ")
    # A wide space parts two bounds as a comma does.
    text = re.sub(r"([<>≤≥][^,]*?\w[^,]*?)\\quad(?=[^,]*[<>≤≥])", r"\1,", text)
    states, found = set(reader.notation.subject.states), []
    for condition in filter(None, split_at_commas(text)):
        condition = re.sub(r"^\s*0\s*[≤<]", "", condition)
        if re.search(r"[≥>]\s*0\s*$", condition) and not re.search(r"[-≤<]", condition):
            continue
        formula = reader.formula(condition)
        if formula not in states and re.search("[<>=]", formula):
            # An author's strict bound is read as the closed one, which is what is invariant.
            found.append(re.sub(r"([<>])(?!=)", r"\1=", formula))
    return found


def _statement_at(desk: Desk, position: int) -> Passage:
    """The theorem that a place is in, or else its sentence."""
    theorems = desk.manuscript.theorems
    if theorem := next((t for t in theorems if position in t), None):
        return theorem
    sentence = next(s for s in desk.sentences if position < s.end)
    # Neither a theorem nor a system need end with a full stop.
    ends = [t.end for t in theorems] + [s.end for s in desk.manuscript.sections]
    ends += [subject.end for subject in desk.subjects.all]
    ends = [block.end if (block := desk.manuscript.mathematics_at(e - 1)) else e for e in ends]
    first = sentence.end - len(sentence.text.lstrip())
    start = max([first, *(end for end in ends if end <= position)])
    end = min([sentence.end, *(t.start for t in theorems if t.start > position)])
    return Passage(start, end, desk.text[start:end])


def _called_invariant(desk: Desk, found: re.Match[str]) -> list[int]:
    """The places that say so: near the set, or anywhere by its name."""
    near = _INVARIANT.finditer(desk.text, max(0, found.start() - AROUND), found.end() + AROUND)
    places = [word.start() for word in near]
    name = re.search(
        r"(\\?\w+(?:\{\w\})?)\s*=\s*$", desk.text[max(0, found.start() - 30) : found.start()]
    )
    if name:
        by_name = rf"\$\s*{re.escape(name[1])}\s*\$[^.$]{{0,60}}invariant"
        places += [words.end() - 1 for words in re.finditer(by_name, desk.text)]
    return places


def _when(desk: Desk, found: re.Match[str], places: list[int], reader: Reader) -> list[str]:
    """The conditions of every statement about the set, since a summary often leaves them out."""
    headings = desk.manuscript.sections
    said = [place for place in places if not any(place in heading for heading in headings)]
    when = []
    for statement in dict.fromkeys(_statement_at(desk, p) for p in [found.start(), *said]):
        # The set's own bounds are no conditions.
        text = statement.text.replace(found[0], r"\{X\}")
        when += provisos(desk, replace(statement, text=text), _INVARIANT, reader)
    return list(dict.fromkeys(when))


def _draft_region(desk: Desk, found: re.Match[str]) -> None:
    if not (places := _called_invariant(desk, found)):
        return
    around = desk.text[max(0, found.start() - AROUND) : found.end() + AROUND]
    is_a_face = re.search(r"=\s*0(?![\d.])", found[2])
    if is_a_face or re.search(r"(?i)largest|maximal|LaSalle|singleton|persisten|\\partial", around):
        raise NotDrafted("it seems to be a set of a proof, and not the model's region")
    reader = Reader(desk.notation(found.start()), found.start())
    if not (bounds := _bounds(found[2], reader)):
        return
    of_conditions = Reader(reader.notation, found.start(), DISEASE_FREE)
    try:
        when = _when(desk, found, places, of_conditions)
    except NotDrafted as reason:
        block = desk.manuscript.mathematics_at(found.start())
        statement = _statement_at(desk, found.start())
        # A display or a theorem is listed as unread anyway.
        if not statement.name and not (block and block.name == "display"):
            desk.sentences_left.setdefault(statement, str(reason))
        raise
    reader.define |= of_conditions.define
    reader.notes += of_conditions.notes
    reader.used += of_conditions.used
    desk.add("region", reader, found.span(), kind="bounded", when=when, printed=bounds)


def draft_regions(desk: Desk) -> None:
    for found in _SET.finditer(desk.text):
        with desk.trying(found.start()):
            _draft_region(desk, found)
