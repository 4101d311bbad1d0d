"""F, V, what follows from them, and Jacobians."""

import re
from dataclasses import dataclass

import numpy as np
from scipy.optimize import linear_sum_assignment

from epiaudit.drafting.desk import MATRIX, Desk
from epiaudit.drafting.formulas import (
    DISEASE_FREE,
    ENDEMIC,
    Notation,
    NotDrafted,
    Reader,
    name_of,
    names_reached,
)
from epiaudit.drafting.symbols import ZERO
from epiaudit.read.draft import names_in

Rows = list[list[str]]
_TRANSFORMED = (
    r"(?i)row (?:op|red|trans)|echelon|reduce[sd] to|triangular form|similar to|compound|transpos"
)
_NAMED = {"F": "F", "V": "V", "V^-1": "V_inverse", "FV^-1": "next_generation"}


@dataclass(frozen=True)
class _Printed:
    start: int
    end: int
    cells: Rows
    left: list[str]  # the sides before it in its chain of equations
    factor: str  # what stands between the last equals sign and it
    is_last: bool  # whether nothing is added to it, or multiplies it from the right


def _printed(desk: Desk, found: re.Match[str]) -> _Printed:
    rows = [row for row in (found["body"] or found["rows"] or "").split("\\\\") if row.strip()]
    block = desk.manuscript.mathematics_at(found.start())
    start, end = (block.start, block.end) if block else found.span()
    before = re.sub(r"^\$+|^\\[\[(]|\\begin\{\w+\*?\}|&", " ", desk.masked[start : found.start()])
    chain = re.split(
        r"\\\\(?!\s*=)|\\quad|\\text\w*\s*\{[^{}]*\}|(?<=\\matrix)\s*[,;]|\band\b", before
    )[-1]
    *left, beside = (side.strip() for side in chain.split("="))
    after = desk.masked[found.end() : end].lstrip()
    is_last = re.match(r"$|[$,.;=&]|\\(?:\\|\]|\)|end|quad|text|mbox)|\([\w.]+\)", after)
    cells = [[cell.strip(" \n,.") or "0" for cell in row.split("&")] for row in rows]
    return _Printed(*found.span(), cells, left, beside.strip("* \n"), bool(is_last))


def _bare(side: str) -> str:
    return re.sub(r"\\(?:math\w+|boldsymbol|bm)|[\s{}*]", "", side)


def _which(desk: Desk, matrix: _Printed, notation: Notation) -> str:
    names = [_bare(side) for side in matrix.left]
    if matrix.is_last and "FV^-1" in names and matrix.factor == r"\matrix":
        return "V_inverse"
    if not matrix.is_last or r"\matrix" in matrix.factor or (matrix.factor and not names):
        raise NotDrafted("the matrix is one part of a longer formula")
    # Other methods use these letters too, but not both.
    is_next_generation = re.search(r"F\W{0,6}(?:\\\w+\W*)?V|V[\s}]*&?=[\s&]*\\matrix", desk.masked)
    for name in names:
        for symbol, of in _NAMED.items():
            if is_next_generation and re.fullmatch(re.escape(symbol) + r"(?:\([^,]*\)|_0)?", name):
                return of
    is_called_so = re.search(r"(?i)jacobian|lineari[sz]|variational", desk.before(matrix.start))
    has_its_size = len(matrix.cells) == len(notation.subject.states)
    is_named_j = (
        not names
        or re.match(r"J|D[fF]", names[0])
        or "jacobian" in desk.lead_in(matrix.start).lower()
    )
    if is_called_so and is_named_j and not any("lambda" in name or "-" in name for name in names):
        if not has_its_size:
            raise NotDrafted("the Jacobian has not one row for each state")
        return "jacobian"
    raise NotDrafted("the matrix was not recognised as F, V or the Jacobian")


def _point_of_jacobian(desk: Desk, matrix: _Printed, notation: Notation) -> str | None:
    """What its name says, then what its entries say, then the text before it."""
    subject = notation.subject
    label = re.sub(r"^[^_^(|]*|^\W+|[|\s]", "", matrix.left[0] if matrix.left else "")
    for inside in re.findall(r"\((.*)\)|_\{(.*)\}", label):
        if (symbol := name_of("".join(inside), subject)) in notation.points:
            return notation.points[symbol]
    if by_words := desk.point_in(re.sub(r"\W", " ", label), notation):
        return by_words
    names = {
        name for row in matrix.cells for cell in row for name in names_in(notation.plain(cell))
    }
    sorts = {notation.sort_of(marked[1]) for marked in map(notation.marked, names) if marked}
    # An endemic Jacobian may hold S^0 as shorthand, but a disease-free one holds no I^*.
    for sort in (ENDEMIC, DISEASE_FREE):
        if sort in sorts:
            return sort
    if names & set(subject.infected) and not label.strip("_^{}()").strip():
        return desk.point_in(
            "".join(re.findall(r"(?s)\bat\b.*", desk.lead_in(matrix.start))), notation
        )
    if names & set(subject.infected) and "," in label and not sorts:
        return None
    point = desk.point_before(matrix.start, notation)
    if point is None and not names & set(subject.states):
        if re.search(rf"[0o]|{ZERO}", label):
            return DISEASE_FREE
        raise NotDrafted("it is not clear at which equilibrium the Jacobian is taken")
    return point


def _states_of_rows(rows: Rows, reader: Reader, usual: list[str], others: list[str]) -> list[str]:
    """The states that fit the diagonal best: an entry has the parameters of its state's losses.

    Papers order the rows as they please. The usual order wins unless another fits clearly better.
    """
    subject = reader.notation.subject
    assert subject.model
    candidates = [*usual, *others]
    fit = np.zeros((len(rows), len(candidates)))
    for k, row in enumerate(rows):
        printed = names_reached(row[k], reader.define) & set(subject.parameters)
        for j, name in enumerate(candidates):
            state = subject.model.states[subject.states.index(name)]
            derived = {s.name for s in subject.model.equations[state].diff(state).free_symbols}
            derived &= set(subject.parameters)
            fit[k, j] = len(printed & derived) / max(1, len(printed | derived))
            fit[k, j] += 0.3 * (name in usual) + 0.15 * (j == k)
    return [candidates[j] for j in linear_sum_assignment(fit, maximize=True)[1]]


def _draft(desk: Desk, matrix: _Printed, notation: Notation) -> None:
    subject = notation.subject
    if {len(row) for row in matrix.cells} != {len(matrix.cells)}:
        raise NotDrafted("the matrix is not square")
    of = _which(desk, matrix, notation)
    desk.refuse_at_the_threshold(matrix.start)
    if re.search(_TRANSFORMED, desk.lead_in(matrix.start)):
        raise NotDrafted("it seems to be the matrix after a transformation")
    if of not in ("F", "jacobian") and re.search(
        r"[(=$]\s*-\s*(?:\\\w+\s*)?\{?F\W{0,6}(?:\\\w+\W*)?V", desk.text
    ):
        raise NotDrafted("the paper takes V with the other sign")
    at = _point_of_jacobian(desk, matrix, notation) if of == "jacobian" else DISEASE_FREE
    reader = Reader(notation, matrix.end, at)
    rows = [[reader.formula(cell) for cell in row] for row in matrix.cells]
    if matrix.factor not in ("", r"\matrix"):
        factor = "-1" if matrix.factor == "-" else reader.formula(matrix.factor)
        if re.search(r" [-+] ", re.sub(r"\(.*\)", "", factor)):
            raise NotDrafted("the matrix is one part of a longer formula")
        rows = [[cell if cell == "0" else f"({factor})*({cell})" for cell in row] for row in rows]
    readings = []
    if of == "jacobian":
        order = _states_of_rows(rows, reader, subject.states, [])
        if order != subject.states:
            places = [order.index(state) for state in subject.states]
            rows, readings = [[rows[k][j] for j in places] for k in places], [rows]
            reader.notes.append(
                f"Its rows seem to be in the order {', '.join(order)}, and were sorted."
            )
    elif of == "V" and "infected" not in subject.data and len(rows) <= len(subject.states):
        others = [state for state in subject.states if state not in subject.infected]
        order = _states_of_rows(rows, reader, subject.infected, others)
        is_nested = set(order) <= set(subject.infected) or set(order) >= set(subject.infected)
        if order != subject.infected and is_nested:
            subject.load(subject.data | {"infected": order}, str(desk.manuscript.path))
    at = at if of == "jacobian" else None
    topic = (f"{of}_{at}" if at else of).lower()
    desk.add(
        topic,
        reader,
        (matrix.start, matrix.end),
        kind="matrix",
        of=of,
        at=at,
        printed=rows,
        readings=readings,
    )


def draft_matrices(desk: Desk) -> None:
    for found in MATRIX.finditer(desk.text):
        with desk.trying(found.start()):
            if "=" not in found[0]:
                _draft(desk, _printed(desk, found), desk.notation(found.start()))
