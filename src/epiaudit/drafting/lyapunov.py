"""The Lyapunov function in the proof of a global theorem."""

import re

from epiaudit.drafting.desk import LOOK_BACK, Desk, Drafted
from epiaudit.drafting.formulas import Notation, NotDrafted, Reader, name_of
from epiaudit.read.latex.statements import Statement

_FUNCTION = re.compile(r"(?:\\math\w+\s*)?\{?\s*[VLWUFGH]\s*\}?(?:_\{?\w+\}?)?\s*(?:\([^=]*\))?")


def _theorem_served(desk: Desk, position: int, notation: Notation) -> Drafted:
    """The section's last global claim, if no other theorem stands between."""
    proved = [
        claim
        for claim in desk.drafted
        if claim.data.get("scope") == "global"
        and claim.subject is notation.subject
        and desk.manuscript.section_start(position) <= claim.end <= position
    ]
    theorem = max(proved, key=lambda claim: claim.end, default=None)
    if not theorem or any(theorem.end < t.start < position for t in desk.manuscript.theorems):
        raise NotDrafted("the theorem that the Lyapunov function serves was not read")
    return theorem


def _is_a_piece(desk: Desk, statement: Statement, notation: Notation) -> bool:
    """Whether it is a V_1 that the text goes on to add to something."""
    left = statement.sides[0]
    numbered = re.fullmatch(r"(\w)_\d", name_of(left, notation.subject) or left[:3])
    if not numbered:
        return False
    piece = rf"{numbered[1]}\}}?_\{{?\d"
    following = desk.text[desk.end_of(statement) :][:LOOK_BACK]
    return bool(re.search(rf"{piece}\}}?\s*\+|\+\s*\S*{piece}", following))


def _draft(desk: Desk, statement: Statement, notation: Notation) -> None:
    theorem = _theorem_served(desk, statement.position, notation)
    if _is_a_piece(desk, statement, notation):
        raise NotDrafted("it seems to be one piece of the Lyapunov function")
    at = theorem.data["at"]
    reader = Reader(notation, statement.position, at, keeps_marks=True)
    reader.define |= theorem.data.get("define", {})
    printed = reader.formula(statement.sides[1])
    if not reader.names_used(printed) & set(notation.subject.states):
        raise NotDrafted("it is no function of the states")
    when = theorem.data.get("when")
    claim = desk.add_statement(
        f"lyapunov_{at}",
        reader,
        statement,
        kind="lyapunov",
        at=at,
        point=theorem.point or "",
        when=when,
        printed=printed,
    )
    claim.step_of = theorem


def draft_lyapunov_functions(desk: Desk) -> None:
    """After the theorems, as a Lyapunov function has its theorem's conditions."""
    for statement, notation in desk.each_statement():
        if not _FUNCTION.fullmatch(statement.sides[0]) or r"\matrix" in statement.text:
            continue
        words = re.split(r"(?i)l[yi]apunov", desk.before(statement.position, 300))
        is_first_after_the_word = len(words) > 1 and "=" not in words[-1]
        if is_first_after_the_word:
            with desk.trying(statement.position):
                _draft(desk, statement, notation)
