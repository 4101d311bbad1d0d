"""The final size relation of a single outbreak."""

import re
from dataclasses import dataclass

from epiaudit.drafting.desk import DENYING, Desk
from epiaudit.drafting.formulas import Notation, NotDrafted, Reader
from epiaudit.drafting.subjects import Subject
from epiaudit.drafting.symbols import ZERO, is_reproduction_number, unmarked
from epiaudit.model import symbol
from epiaudit.read.latex.statements import Statement
from epiaudit.read.latex.systems import TOTAL

_CALLED_SO = re.compile(r"(?i)final[\s-]+(?:\w+\s+)?size")
_APPROXIMATE = re.compile(r"(?i)\\approx|\\simeq|≈|\\ll\b|approximat|neglig|neglect|\bsmall\b")
_CONDITIONAL = re.compile(rf"(?i)\b(?:if|when(?:ever)?|assum\w+|suppos\w+|case|{DENYING})\b")


@dataclass
class _Reader(Reader):
    """S_0 and S(0) are the start, and S_∞ is the end."""

    def formula(self, latex: str) -> str:
        latex = re.sub(r"\(\s*\+?\s*\\infty\s*\)", r"^{\\infty}", latex)
        return super().formula(re.sub(r"\(\s*0\s*\)", "^{0}", latex))

    def _resolve(self, name: str) -> str:
        subject = self.notation.subject
        bases = [*subject.states, *subject.definitions, *subject.totals]
        is_own = name in (*subject.names, *self.notation.r0)
        marked = None if is_own else unmarked(name, bases)
        if is_reproduction_number(name) and name != "R_inf" and not is_own:
            raise NotDrafted(f"it is not clear if {name} is a start or a reproduction number")
        if not marked:
            return super()._resolve(name)
        if marked[1] not in (ZERO, "inf"):
            raise NotDrafted(f"it is not clear at which time {name} is taken")
        base, mark = marked
        if base in subject.totals:
            return base
        return f"{base}_end" if mark == "inf" else f"{base}_start"


def _empty_at_first(used: set[str], notation: Notation) -> list[str]:
    """Authors leave out the starts that they take to be zero."""
    subject = notation.subject
    seeds = [state for state in subject.infected if f"{state}_start" in used]
    if not seeds and not any(TOTAL.fullmatch(name) for name in used):
        raise NotDrafted("it has no start for the infected, and may hold only in the limit of few")
    kept = seeds or subject.infected[:1]
    return [
        f"{state}_start = 0"
        for state in subject.states
        if f"{state}_start" not in used and state not in kept
    ]


def _is_one_outbreak(states: list[str], subject: Subject) -> bool:
    """Whether these states are at rest without infection."""
    assert subject.model
    healthy = {symbol(state): 0 for state in subject.infected}
    rates = subject.model.equations
    return all(rate.subs(healthy) == 0 for state, rate in rates.items() if state.name in states)


def _draft(desk: Desk, statement: Statement, notation: Notation) -> None:
    sentence = desk.lead_in(statement.position) + desk.rest_of_sentence(statement.position)
    if _APPROXIMATE.search(desk.before(statement.position, 300) + sentence):
        raise NotDrafted("it may be meant as an approximation")
    if _CONDITIONAL.search(sentence):
        raise NotDrafted("the words around it may make it a special case")
    reader = _Reader(notation, statement.position)
    printed = " = ".join(map(reader.formula, (statement.sides[0], statement.sides[-1])))
    used = reader.names_used(printed)
    ends = [name.removesuffix("_end") for name in used if name.endswith("_end")]
    if used & set(notation.subject.states) or not any(f"{end}_start" in used for end in ends):
        raise NotDrafted("it does not compare one state at the start and at the end")
    if not _is_one_outbreak(ends, notation.subject):
        raise NotDrafted("the model has births or other lasting flows, so it may be about another")
    when = _empty_at_first(used, notation)
    if when:
        reader.notes.append("The classes whose starts it leaves out are taken to start empty.")
    desk.add_statement(
        "final_size", reader, statement, kind="final_size", when=when, printed=printed
    )


def draft_final_sizes(desk: Desk) -> None:
    for statement, notation in desk.each_statement():
        text = statement.text
        if r"\infty" in text and re.search(r"\\log|\\exp|e\s*\^", text) and r"\int" not in text:
            around = desk.before(statement.position) + desk.rest_of_sentence(statement.position)
            if _CALLED_SO.search(around):
                # It was tried as an equilibrium too, and that reason is beside the point.
                desk.reasons.pop(statement.position, None)
                with desk.trying(statement.position):
                    _draft(desk, statement, notation)
