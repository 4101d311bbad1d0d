"""One system of a manuscript, with the definitions and values that it needs."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path

from epiaudit.errors import FormulaError, InputError, Problem
from epiaudit.formula.latex import Vocabulary, declared, translate
from epiaudit.formula.latex_layout import strip_layout
from epiaudit.read.draft import Draft, names_in
from epiaudit.read.files import read_text, refuse
from epiaudit.read.latex.macros import expanded
from epiaudit.read.latex.statements import Statement, statements
from epiaudit.read.latex.systems import Rate, systems

MAX_EQUATIONS = 5000
# Further than this many characters from the system, `beta = ...` is more often a special case.
NEARBY = 1500


@dataclass(frozen=True)
class _Definition:
    arguments: tuple[str, ...]
    right: str
    statement: Statement


def _table_rows(text: str) -> Iterator[Statement]:
    """Rows such as `$mu$ & death rate & 0.02`, as if they said mu = 0.02."""
    for table in re.finditer(r"\\begin\{(?:tabular|longtable).*?(?:\\end\{|\Z)", text, re.DOTALL):
        for row in re.finditer(r"\$([^$&]{1,60})\$\s*&(.{0,600}?)(?=\\\\|\\end)", table[0], re.S):
            cells = (cell.replace("$", "").strip() for cell in row[2].split("&"))
            numeric = r"\d[\d./]*(?:e-\d+|\s*\*\s*10\^\{?-?\d+\}?)?|\\frac\s*\{[\d.]+\}\{[\d.* ]+\}"
            position = table.start() + row.start()
            for cell in cells:
                if re.fullmatch(numeric, cell):
                    line = text.count("\n", 0, position) + 1
                    yield Statement(f"{row[1]} = {cell}", line, position, -1, True)


class _Importer:
    def __init__(
        self, path: Path, system: list[Rate], others: list[Statement], place: Callable[[int], str]
    ) -> None:
        self.place = place
        self.path, self.system, self.draft = path, system, Draft()
        self.states = [rate.state for rate in system]
        self.candidates: dict[str, list[_Definition]] = {}
        for statement in sorted(others, key=self._distance):
            left, *rights = statement.sides
            if rights and not declared(left) and "+" in left:
                left, rights = rights[-1], [left]
            # In a = b = 0.3, every name but the last side gets that side.
            lefts = [left, *takewhile(declared, rights[:-1])]
            for name, arguments in filter(None, map(declared, lefts if rights else ())):
                found = _Definition(arguments, rights[len(lefts) - 1], statement)
                self.candidates.setdefault(name, []).append(found)
        # `SI = ...` somewhere in a paper must not turn the product S I into one name.
        letters = {name[0] for name in self.states if len(name.split("_")[0]) == 1}
        self.names = {n for n in self.candidates if len(n) == 1 or not set(n) & letters or "_" in n}
        self.names |= set(self.states)
        self.functions: dict[str, tuple[tuple[str, ...], str]] = {}
        for name, (nearest, *_) in self.candidates.items():
            formal = nearest.arguments
            usable = formal and all(a[0].isalpha() and a.isidentifier() for a in formal)
            if usable and name not in self.states and (body := self._attempt(nearest.right)):
                self.functions[name] = formal, body

    def _distance(self, statement: Statement) -> int:
        first, last = self.system[0].statement, self.system[-1].statement
        before = first.position - statement.position
        return max(2 * before, statement.position - last.position - len(last.text), 0)

    def _attempt(self, text: str) -> str | None:
        try:
            return translate(text, Vocabulary(self.names, self.states, self.functions))
        except FormulaError:
            return None

    def _note(self, statement: Statement, doubt: str) -> None:
        place = self.place(statement.line)
        self.draft.notes.append(f"{place[:1].upper()}{place[1:]}: {doubt}.")

    def _read(self, text: str, statement: Statement) -> str:
        words = Vocabulary(self.names, self.states, self.functions)
        plain = translate(text, words)
        for doubt in (*statement.doubts, *words.ambiguous, *words.doubts):
            self._note(statement, doubt)
        return plain

    def _equation(self, rate: Rate) -> str:
        if rate.refusal:
            raise FormulaError(rate.refusal)
        left, *rights = rate.statement.sides
        right = rights[-1]
        if len(rights) > 1:
            right = max(rights, key=lambda side: ("partial" not in side, len(side)))
            self._note(
                rate.statement, f"of several right sides for {rate.state}, the longest is used"
            )
        if re.fullmatch(r"d[^/']*", left):
            right = re.sub(r"d\s*t\s*(?=[-+]|$)", "", right)
        plain = self._read(right, rate.statement)
        if "ddt(" in plain or "diff(" in plain:
            raise FormulaError("a derivative on the right side is not supported: write it out")
        return plain

    def _reaches(self, text: str, name: str) -> bool:
        used = names_in(text)
        return name in used or any(
            self._reaches(self.draft.define[n], name) for n in used if n in self.draft.define
        )

    def _resolve(self, name: str) -> None:
        """Make a name a definition if the text has one, and otherwise a parameter."""
        values: dict[str, Statement] = {}
        for candidate in self.candidates.get(name, ()):
            statement, plain = candidate.statement, self._attempt(candidate.right)
            if not all(argument.isidentifier() for argument in candidate.arguments):
                continue
            near = self._distance(statement) < NEARBY
            if plain is None or re.search(r"[<>]|ddt\(|diff\(", re.sub(r"piecewise.*", "", plain)):
                if near:
                    self._note(statement, f"the formula for {name} is unreadable, and is left out")
            elif not (used := names_in(plain)):
                if plain != "0":
                    values.setdefault(plain, statement)
            elif values or self._reaches(plain, name) or any(n.endswith("_star") for n in used):
                continue
            elif not near and not {"t", *self.states, *candidate.arguments}.intersection(used):
                self._note(statement, f"{name} = {plain} is far from the system, and is not used")
            else:
                self.draft.define[name] = self._read(candidate.right, statement)
                self.draft.lines["define", name] = statement.line
                if not near:
                    self._note(statement, f"the definition of {name} is taken from here")
                return
        self.draft.parameters[name] = list(values) if len(values) > 1 else next(iter(values), None)
        for plain, statement in values.items():
            self.draft.lines["parameters", name] = statement.line
            self._note(statement, f"the value {name} = {plain} is taken from here; check its unit")

    def _check_names(self) -> None:
        draft = self.draft
        formulas = " ".join((draft.equations | draft.define).values())
        if draft.parameters.get("pi", "") is None and re.search(
            r"(sin|cos)\([^)]*\bpi\b", formulas
        ):
            draft.parameters["pi"] = "3.141592653589793"
            draft.notes.append("pi is taken as the circle constant.")
        for name, value in draft.parameters.items():
            if value is None and re.fullmatch(r"N(_\w+)?", name):
                draft.notes.append(f"{name} is taken as a constant. If it is a total, define it.")
            elif name[0] in {state[0] for state in self.states if state[0].isupper()} and (
                len(name.split("_")[0]) == 1
            ):
                draft.notes.append(f"{name} looks like a state, but has no equation.")

    def read(self) -> Draft:
        draft, problems = self.draft, []
        for rate in self.system:
            draft.lines["equations", rate.state] = rate.statement.line
            try:
                draft.equations[rate.state] = self._equation(rate)
            except FormulaError as error:
                problems.append(Problem(str(self.path), rate.statement.line, str(error)))
        if problems:
            raise InputError(problems)
        waiting = names_in(" ".join(draft.equations.values()))
        for name in waiting:
            if name not in ("t", *self.states, *draft.define, *draft.parameters):
                self._resolve(name)
                waiting += names_in(draft.define.get(name, ""))
        for state in self.states:
            for candidate in self.candidates.get(state, ()):
                plain = self._attempt(candidate.right) if candidate.arguments == ("0",) else None
                if plain and not names_in(plain) and not re.search("[<>]", plain):
                    draft.initial.setdefault(state, plain)
                elif plain is None and candidate.arguments == ("0",):
                    self._note(candidate.statement, f"{state}(0) is unreadable, and is left out")
        self._check_names()
        return draft


def main_system(every: list[list[Rate]]) -> list[Rate]:
    """The first of the systems with the most states."""
    return max(every, key=lambda rates: (len(rates), not any(r.refusal for r in rates)))


def read_system(
    path: Path,
    text: str,
    found: list[Statement],
    system: list[Rate],
    place: Callable[[int], str] = lambda line: f"line {line}",
) -> Draft:
    """One of the text's systems. `place` words a line's number for notes and doubts."""
    others = [s for s in found if all(s is not rate.statement for rate in system)]
    return _Importer(path, system, [*others, *_table_rows(text)], place).read()


def import_latex(path: Path, choice: int | None = None) -> Draft:
    """The system numbered `choice` from 1, or else the first of those with the most states."""
    text = strip_layout(expanded(path, read_text(path)))
    found = statements(text)
    if len(found) > MAX_EQUATIONS:
        raise refuse(path, None, f"the file has more than {MAX_EQUATIONS} equations")
    every = systems(found)
    if not every:
        hint = r"; files named by \input are not opened" if r"\input" in text else ""
        raise refuse(path, 1, f"no differential equation such as dS/dt = ... was found{hint}")
    if choice is not None and not 1 <= choice <= len(every):
        raise refuse(path, None, f"there is no system {choice}: the file has {len(every)}")
    system = main_system(every) if choice is None else every[choice - 1]
    listing = [
        f"System {i} ({', '.join(rate.state for rate in rates)}), at line "
        f"{rates[0].statement.line}, is left out; `epiaudit import --system {i}` reads it."
        for i, rates in enumerate(every, 1)
        if rates is not system
    ]
    try:
        draft = read_system(path, text, found, system)
    except InputError as error:
        hints = [Problem(str(path), None, line) for line in listing]
        raise InputError([*error.problems, *hints]) from None
    draft.notes[:0] = listing
    if title := re.search(r"\\title\s*(?:\[[^\]]*\])?\{([^{}$]*)\}", text):
        draft.title = " ".join(title[1].replace("\\\\", " ").split())
    return draft
