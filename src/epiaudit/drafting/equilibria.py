"""Equilibria, printed as tuples or state by state, and the equations that hold at them."""

import re
from functools import partial
from itertools import groupby

from epiaudit.drafting.desk import Desk, runs_of
from epiaudit.drafting.formulas import (
    DISEASE_FREE,
    ENDEMIC,
    Notation,
    NotDrafted,
    Reader,
    is_number,
    name_of,
)
from epiaudit.drafting.symbols import ZERO
from epiaudit.read.draft import names_in
from epiaudit.read.latex.statements import Statement, split_at_commas


def entries_of(side: str) -> list[str]:
    found = re.fullmatch(
        r"\{?\s*(?:[(\[]|\\\{)(.*?)(?:[)\]]|\\\})\s*\}?(?:\^\s*\{?\s*(?:T|\\top)\}?)?",
        side,
        re.DOTALL,
    )
    entries = split_at_commas(found[1]) if found else []
    return entries if len(entries) > 1 and all(entries) else []


def _states_named(entries: list[str], notation: Notation) -> list[tuple[str, str]] | None:
    """Each entry's state and mark, if the entries are the names of different states."""
    named: list[tuple[str, str]] = []
    for entry in entries:
        name = name_of(entry, notation.subject) or ""
        state, mark = notation.marked(name) or (name, "")
        if name == "R_0" and "R" in notation.subject.states:
            state, mark = "R", named[0][1] if named else ""
        named.append((state, mark))
    states = [state for state, _ in named]
    return named if len(set(states) & set(notation.subject.states)) == len(entries) else None


def orders(desk: Desk, notation: Notation, position: int) -> list[list[str]]:
    """The orders in which the text lists all the states, the nearest first, and the equations' own."""
    found = []
    for listed in re.finditer(r"\(((?:[^()$]|\(\s*[t0]\s*\)){3,300})\)", desk.text):
        entries = split_at_commas(listed[1].replace("(0)", ""))
        if len(entries) == len(notation.subject.states) and (
            named := _states_named(entries, notation)
        ):
            found.append((abs(listed.start() - position), [state for state, _ in named]))
    every = [*(order for _, order in sorted(found)), notation.subject.states]
    if all(state[-1].isdigit() for state in every[-1]):  # groups may be listed one after another
        every.append(sorted(every[-1], key=lambda state: state[-1]))
    return [order for k, order in enumerate(every) if order not in every[:k]]


def _sort(point: dict[str, str], notation: Notation) -> str | None:
    are_zero = [
        point[state].strip() == "0" for state in notation.subject.infected if state in point
    ]
    if not are_zero:
        return None
    return DISEASE_FREE if all(are_zero) else ENDEMIC


def _learn_zeros(
    symbol: str, entries: list[str], listed: list[list[str]], notation: Notation
) -> None:
    """Only if every order in which the text lists the states gives the same."""
    patterns = {
        frozenset(state for state, entry in zip(order, entries, strict=True) if entry == "0")
        for order in listed
    }
    if len(patterns) == 1:
        zeros = patterns.pop()
        notation.zeros.setdefault(symbol, [s for s in notation.subject.states if s in zeros])


class Tuples:
    """Chains such as E_0 = (S, I, R) = (Lambda/mu, 0, 0)."""

    def __init__(self, desk: Desk) -> None:
        self.desk = desk
        self.zeros: dict[tuple[int, str], set[frozenset[str]]] = {}
        self.printed: list[tuple[Statement, Notation, str, list[dict[str, str]]]] = []

    def learn(self, statement: Statement, notation: Notation) -> None:
        desk, count = self.desk, len(notation.subject.states)
        tuples = [entries for entries in map(entries_of, statement.sides) if len(entries) == count]
        if not tuples or re.search(r"(?i)initial|start|vector", desk.lead_in(statement.position)):
            return
        if re.search(r"\(\s*0\s*\)", statement.text) or not re.search(
            r"(?i)equilibri|steady|fixed point|stationary|\b(?:DFE|EEP?)\b|free",
            desk.before(statement.position),
        ):
            return
        named = next(filter(None, (_states_named(entries, notation) for entries in tuples)), None)
        listed = (
            [[state for state, _ in named]] if named else orders(desk, notation, statement.position)
        )
        sort = None
        for entries in tuples:
            if not _states_named(entries, notation):
                points = [dict(zip(order, entries, strict=True)) for order in listed]
                sort = self._learn_point(statement, notation, points)
        sort = sort or desk.point_in(desk.lead_in(statement.position), notation)
        if sort and (symbol := name_of(statement.sides[0], notation.subject)):
            notation.points.setdefault(symbol, sort)
            if notation.subject is desk.subjects.main:
                _learn_zeros(symbol, tuples[-1], listed, notation)
        for entry in (entry for entries in tuples for entry in entries):
            marked = notation.marked(name_of(entry, notation.subject) or "")
            if sort and marked:
                notation.marks.setdefault(marked[1], set()).add(sort)

    def _learn_point(
        self, statement: Statement, notation: Notation, points: list[dict[str, str]]
    ) -> str | None:
        zeros = frozenset(state for state, entry in points[0].items() if entry == "0")
        sorts = [_sort(point, notation) for point in points]
        sort = DISEASE_FREE if DISEASE_FREE in sorts else sorts[0]
        if sort is None:
            return None
        patterns = self.zeros.setdefault((notation.subject.start, sort), set())
        patterns.add(zeros)
        counts_differ = len({len(pattern) for pattern in patterns}) > 1
        if len(patterns) > 1 and (counts_differ or sort == ENDEMIC):
            notation.crowded.add(sort)
        if len(zeros) == len(points[0]):
            raise NotDrafted("it is the point where nothing is alive")
        alike = [point for point, its in zip(points, sorts, strict=True) if its == sort]
        self.printed.append((statement, notation, sort, alike))
        return sort

    def draft(self) -> None:
        for statement, notation, sort, points in self.printed:
            with self.desk.trying(statement.position):
                reader = Reader(notation, statement.position, sort)
                printed, *readings = (_components(point, reader) for point in points)
                symbol = name_of(statement.sides[0], notation.subject)
                self.desk.add_statement(
                    sort,
                    reader,
                    statement,
                    kind="equilibrium",
                    at=sort,
                    point=symbol if symbol in notation.named else "",
                    printed=printed,
                    readings=readings,
                )


def _components(point: dict[str, str], reader: Reader) -> dict[str, str]:
    printed = {state: reader.formula(entry) for state, entry in point.items()}
    if any("." in formula and is_number(formula) for formula in printed.values()):
        raise NotDrafted("it is a numerical example, and its parameter values are not known")
    printed = {state: formula for state, formula in printed.items() if formula != state}
    if all(formula == "0" for formula in printed.values()):
        raise NotDrafted("it only names the point's components")
    return printed


def _mark_of(statement: Statement, notation: Notation) -> str | None:
    """The mark of an equation in which every state has one: a star, if there is one."""
    try:
        names = [name for side in statement.sides for name in names_in(notation.plain(side))]
    except NotDrafted:
        return None
    marks = [marked[1] for marked in map(notation.marked, names) if marked]
    if not marks or set(names) & set(notation.subject.states):
        return None
    return next((mark for mark in marks if notation.sort_of(mark) != DISEASE_FREE), marks[0])


def _state_on_the_left(statement: Statement, notation: Notation) -> str | None:
    marked = notation.marked(name_of(statement.sides[0], notation.subject) or "")
    return marked[0] if marked and marked[0] in notation.subject.states else None


def _draft_components(desk: Desk, notation: Notation, run: list[Statement], sort: str) -> None:
    """A run of lines such as S* = ..., I* = ..., each for another state."""
    reader, printed, read = Reader(notation, run[-1].position, sort), {}, []
    for statement in run:
        with desk.trying(statement.position):
            formula = reader.formula(statement.sides[-1])
            if statement.is_garbled or (is_number(formula) and formula != "0"):
                raise NotDrafted("it is a number, or runs over lines that may be joined wrongly")
            printed[_state_on_the_left(statement, notation) or ""] = formula
            read.append(statement)
    if _sort(printed, notation) not in (None, sort):
        raise NotDrafted("it is not clear which equilibrium it gives")
    if any(formula != "0" for formula in printed.values()):
        if sort == ENDEMIC and "0" in printed.values():
            raise NotDrafted("it may list the roots of an equation, or one of several equilibria")
        desk.add_statements(sort, reader, read, kind="equilibrium", at=sort, printed=printed)


def _sort_of_mark(desk: Desk, position: int, notation: Notation, mark: str) -> str:
    """A star that has stood for the disease-free point may stand for any: the words must say."""
    named = desk.point_of_sentence(position, notation)
    if DISEASE_FREE in notation.marks.get(mark, ()) and ZERO not in mark:
        is_under_endemic = desk.point_of_heading(position) == ENDEMIC
        sort = named or (ENDEMIC if is_under_endemic else None)
        notation.marks[mark].update(filter(None, [sort]))
    else:
        # S_0 may as well be a start, unless the text has given it a point.
        sort = (
            notation.sort_of(mark)
            if mark in notation.marks
            else desk.point_before(position, notation)
        )
        if ZERO in mark and sort == ENDEMIC:
            sort = None
    if sort is None or named not in (None, sort):
        raise NotDrafted("it is not clear which equilibrium it is about")
    return sort


def _is_introduced(desk: Desk, statement: Statement, notation: Notation) -> bool:
    lead_in = desk.lead_in(statement.position)
    is_hedged = re.search(r"(?i)\b(?:either|or|if|when)\b", lead_in)
    return (
        bool(desk.point_in(re.split(r"\\end\{|\\\]|\$\$", lead_in)[-1], notation)) and not is_hedged
    )


def learn_points(desk: Desk) -> Tuples:
    """Find what the symbols and marks of equilibria mean, which other claims depend on."""
    tuples = Tuples(desk)
    for statement, notation in desk.each_statement():
        with desk.trying(statement.position):
            tuples.learn(statement, notation)
    for notation in desk.notations.values():
        for block in desk.manuscript.mathematics:
            if block.name != "inline" or len(block.text) >= 40:
                continue
            lead = desk.text[max(0, block.start - 60) : block.start]
            symbol = name_of(block.text.strip("$\\() "), notation.subject)
            is_named = re.search(
                r"(?i)(?:equilibrium|point|state|DFE|EEP?)[\s,(){}]*(?:denoted by\s*)?$", lead
            )
            if (
                symbol
                and is_named
                and symbol not in notation.subject.names
                and (sort := desk.point_in(lead, notation))
            ):
                notation.points.setdefault(symbol, sort)
    return tuples


def draft_equilibria(desk: Desk, tuples: Tuples) -> None:
    tuples.draft()
    components: list[tuple[Notation, str, Statement]] = []
    for statement, notation in desk.each_statement():
        mark = _mark_of(statement, notation)
        # In a sentence, a starred value is too often one case among several.
        if mark is None or (statement.inline and not _is_introduced(desk, statement, notation)):
            continue
        with desk.trying(statement.position):
            desk.refuse_at_the_threshold(statement.position)
            sort = _sort_of_mark(desk, statement.position, notation, mark)
            left = name_of(statement.sides[0], notation.subject)
            if _state_on_the_left(statement, notation):
                components.append((notation, sort, statement))
            elif not statement.inline and (left is None or left in notation.subject.parameters):
                reader = Reader(notation, statement.position, sort)
                printed = " = ".join(map(reader.formula, statement.sides))
                desk.add_statement(
                    f"{sort}_relation", reader, statement, kind="relation", at=sort, printed=printed
                )
    for (_, sort), group in groupby(components, lambda found: (found[0].subject.start, found[1])):
        found = list(group)
        state_of = partial(_state_on_the_left, notation=found[0][0])
        for run in runs_of(desk, [statement for _, _, statement in found], state_of):
            with desk.trying(run[0].position):
                _draft_components(desk, found[0][0], run, sort)
