"""The formulas that a manuscript gives for the names in its system."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import takewhile

from epiaudit.errors import FormulaError
from epiaudit.formula.latex import Guess, Vocabulary, declared, translate
from epiaudit.formula.latex_layout import SHALLOW_GROUP
from epiaudit.read.draft import names_in
from epiaudit.read.latex.setting import NEARBY, Setting, is_concluded, is_near, is_supposed
from epiaudit.read.latex.statements import Statement
from epiaudit.read.latex.systems import TOTAL
from epiaudit.read.latex.tables import Entry

# Text recognition puts these signs for the letters that they resemble.
_MISTAKEN = {"wedge": "Lambda", "land": "Lambda", "propto": "alpha", "emptyset": "phi"}
_MISTAKEN |= {"varnothing": "phi", "bigwedge": "Lambda"}
_INFINITE = re.compile(r"\\(?:int|sum)(?![a-z])")
_DEFINING = re.compile(r"(?i)\b(?:where|defin|denot|given by|total|force of|let)")
_ASSUMING = re.compile(r"(?i)\b(?:if|when|assum|choice|choos|case|balanc)")
_INDICES = "ijkxX"
_UNIT = re.compile(
    r"(?:[\d.]|\\frac).*?(?:(?<![A-Za-z\\_])(?:day|week|month|year|hour|yr|per\b)"
    r"|(?<=[\d\s])[dy]\s*\}?\^\{-1\}$|\\%)",
    re.DOTALL,
)


@dataclass(frozen=True)
class Candidate:
    arguments: tuple[str, ...]
    right: str
    statement: Statement


def has_unit(right: str) -> bool:
    """Whether it is a number with a unit, whose letters are no symbols."""
    return bool(_UNIT.match(right))


def _is_a_phrase(right: str) -> bool:
    bare = re.sub(rf"\\[A-Za-z]+|[_^]\s*{SHALLOW_GROUP}", " ", right)
    return bool(re.search(r"(?=[a-z]{0,3}[aeiou])[a-z]{4,}", bare))


def _left_side(text: str) -> tuple[str, tuple[str, ...]] | None:
    """A name, or its reciprocal under the key 1/name."""
    inverse = re.fullmatch(r"1\s*/(.+)|\\frac\s*\{1\}\s*\{(.+)\}|(.+)\^\{-1\}", text)
    found = declared(next(filter(None, inverse.groups())) if inverse else text)
    return (f"1/{found[0]}", found[1]) if found and inverse else found


def _candidates(statement: Statement) -> Iterator[tuple[str, Candidate]]:
    left, *rights = statement.sides
    if rights and "piecewise" not in rights[-1]:
        # In N = S + I < K, the bound is no part of the formula.
        rights[-1] = re.split("[<>≤≥]", rights[-1])[0].strip()
    if rights and not declared(left) and "+" in left:
        left, rights = rights[0], [left]
    # In a = b = 0.3, every name but the last side gets that side.
    lefts = [left, *takewhile(_left_side, rights[:-1])]
    for name, arguments in filter(None, map(_left_side, lefts if rights else ())):
        yield name, Candidate(arguments, rights[len(lefts) - 1], statement)
        if len(rights) > len(lefts) and re.match(r"[\d.]", rights[-1]):
            # In N = S + I = 1000, the number counts too.
            yield name, Candidate(arguments, rights[-1], statement)


class Definitions:
    """Reads formulas with the manuscript's names, and settles which names are defined."""

    def __init__(self, setting: Setting, entries: list[Entry]) -> None:
        self.setting, self.draft, self.states = setting, setting.draft, setting.states
        self.candidates: dict[str, list[Candidate]] = {}
        self.renamed: dict[str, str] = {}
        self.refusals: list[tuple[int, str]] = []
        self.timed: set[str] = set()
        self.fonts: dict[str, set[str]] = {}
        self.functions: dict[str, tuple[tuple[str, ...], str]] = {}
        for statement in sorted(setting.others, key=lambda s: setting.distance(s.position)):
            for name, candidate in _candidates(statement):
                self.candidates.setdefault(name, []).append(candidate)
        self.listed = {entry.target.name for entry in entries}
        self.names = self._names()
        self._add_table_formulas(entries)
        self._add_functions()
        if any(e.target.name == "t" and re.search(r"(?i)\brate\b", e.about) for e in entries):
            self.renamed["t_rate"] = "t"

    def _names(self) -> set[str]:
        # `SI = ...` somewhere in a paper must not turn the product S I into one name.
        letters = {name[0] for name in self.states if len(name.split("_")[0]) == 1}
        names = set(self.states)
        for name in {*self.candidates, *self.listed}:
            stem = name.split("_")[0]
            if "/" not in name and (len(stem) == 1 or not set(stem) <= letters):
                is_product = "_" not in name and len(name) > 1 and set(name) & letters
                names |= set() if is_product and name.isupper() else {name}
        # Where the system has both forms of a Greek letter, they are two symbols.
        printed = " ".join(rate.statement.text for rate in self.setting.system)
        return names | set(re.findall(r"\\(var[a-z]+)", printed))

    def _add_table_formulas(self, entries: list[Entry]) -> None:
        """A value such as 0.1 b, in symbols that the tables list."""
        for entry in entries:
            target, cell = entry.target, "".join(entry.cells).strip()
            if not entry.heading or target.is_start or not re.fullmatch(r"\$[^$]+\$", cell):
                continue
            right = cell.strip("$ ")
            used = set(names_in(self.attempt(right) or ""))
            if used and used <= self.listed | set(self.states) and not has_unit(right):
                right = rf"\frac{{1}}{{{right}}}" if target.is_inverse else right
                row = Statement(f"{target.name} = {right}", entry.line, entry.position, -1, False)
                self.candidates.setdefault(target.name, []).append(Candidate((), right, row))

    def _add_functions(self) -> None:
        for name, candidates in self.candidates.items():
            # f(0) = 0 is a property of f, and no formula for it.
            general = (c for c in candidates if all(a.isidentifier() for a in c.arguments))
            nearest = next(general, candidates[0])
            formal = nearest.arguments
            usable = formal and all(a[0].isalpha() and a.isidentifier() for a in formal)
            if usable and name not in self.states and (body := self.attempt(nearest.right)):
                self.functions[name] = formal, body

    def attempt(self, text: str) -> str | None:
        try:
            return translate(text, Vocabulary(self.names, self.states, self.functions))
        except FormulaError:
            return None

    def read(self, text: str, statement: Statement) -> str:
        """A formula of the model, with every doubt about it recorded."""
        setting, line = self.setting, statement.line
        for sign, letter in _MISTAKEN.items():
            text, count = re.subn(rf"\\{sign}(?![A-Za-z])", rf"\\{letter} ", text)
            if count:
                setting.doubt(line, f"the sign \\{sign} is taken for the letter {letter}")
        words = Vocabulary(
            self.names,
            self.states,
            self.functions,
            timed=self.timed,
            fonts=self.fonts,
            trusted={Guess.CONSTANT},  # whether b(t) has a formula is known only at the end
            order=self.draft.order,
        )
        plain = translate(text, words)
        for doubt in (*statement.doubts, *words.ambiguous, *words.doubts):
            setting.doubt(line, doubt)
        for remark in statement.remarks:
            setting.note(line, remark)
        if "t_rate" in self.renamed and "t" in names_in(plain):
            setting.note(line, "t is a rate and not the time, and is called t_rate")
            plain = re.sub(r"\bt\b", "t_rate", plain)
        return plain

    def _reaches(self, text: str, name: str) -> bool:
        used, define = names_in(text), self.draft.define
        for other in used:
            used += [new for new in names_in(define.get(other, "")) if new not in used]
        return name in used

    def _by_index(self, name: str) -> list[Candidate]:
        """What T_j = s w_j says of T_h."""
        stem, _, label = name.partition("_")
        found = []
        for index in _INDICES if re.fullmatch(r"[A-Za-z\d]{1,2}", label) else ():
            # The index may have a second one beside it, as in b_{jh}.
            mark = rf"_\s*(?:{index}|\{{\s*(\w?){index}(\w?)\s*\}})"
            is_label = any(re.search(mark, rate.statement.text) for rate in self.setting.system)
            for candidate in self.candidates.get(f"{stem}_{index}", ()):
                if not is_label and re.search(mark, candidate.right):
                    right = re.sub(mark, rf"_{{\g<1>{label}\g<2>}}", candidate.right)
                    found.append(replace(candidate, right=right))
        return found

    def _holds_states(self, plain: str, depth: int = 2) -> bool:
        """Directly, or through the nearest formulas of its names."""
        used = set(names_in(plain))
        if used.intersection(self.states):
            return True
        nearest = (c for name in used for c in self.candidates.get(name, [])[:1] if depth)
        return any(self._holds_states(self.attempt(c.right) or "", depth - 1) for c in nearest)

    def _varies(self, plain: str) -> bool:
        return "t" in names_in(plain) or self._holds_states(plain)

    def _used_names(self) -> set[str]:
        return set(names_in(" ".join(self.draft.equations.values())))

    def _objection(self, name: str, candidate: Candidate, plain: str, near: bool) -> str | None:
        """Why a formula for the name is no part of this model."""
        statement, used = candidate.statement, set(names_in(plain))
        if re.fullmatch(r"N\w*_(?:inf|star)", name) and not self._varies(plain):
            return None  # a total's limit is the same wherever it is worked out
        if used and all(
            re.sub(r"_[0inkt]$", "", n) in self.states and n not in self.states for n in used
        ):
            return "only gives its value at one time"
        owner = self.setting.owner(name, statement.position)
        is_timed_elsewhere = bool(candidate.arguments) and name not in self.timed
        # A model that is built up in steps keeps the shorthand of the earlier ones.
        is_inherited = (
            0 < len(owner or ()) < len(self.states)
            and statement.position < self.setting.system[0].statement.position
            and name not in self._used_names()
            and used <= self._used_names()
        )
        if owner:
            their_states = {rate.state for rate in owner} - set(self.states)
            is_shared = self._varies(plain) or is_inherited
            if used & their_states or is_timed_elsewhere or not is_shared:
                return "belongs to another system"
        since = self.setting.text[self.setting.system[-1].statement.position : statement.position]
        if (
            is_timed_elsewhere
            and "t" in used
            and re.search(r"\\(?:(?:sub)*section|paragraph)", since)
        ):
            self.setting.doubt(statement.line, f"{name} is constant in the system, and varies here")
            return "belongs to a later section"
        words = Vocabulary(self.names, self.states, self.functions)
        translate(candidate.right, words)
        for state in set(self.states) & set(words.fonts):
            if not words.fonts[state] & self.fonts.get(state, {""}):
                return f"has another {state}, in another alphabet"
        if is_supposed(statement):
            return "is a special case"
        is_in_system = any(rate.statement.block == statement.block for rate in self.setting.system)
        needs_one = name in self.timed or re.fullmatch(r"(?:N|lambda)(?:_\w+)?", name)
        if is_concluded(statement) and not (is_in_system or (needs_one and self._varies(plain))):
            if self._varies(plain) and not re.search("(?i)equilibri|steady", statement.lead):
                self.setting.doubt(statement.line, f"{name} = {plain} is taken for no definition")
            return "follows from a condition"
        # A sum of the system's own rates is shorthand, wherever it is spelt out.
        terms = plain.split(" + ")
        is_shorthand = len(terms) > 1 and used & self._used_names() and name not in self.listed
        is_known = statement.block < 0 or (is_shorthand and all(map(str.isidentifier, terms)))
        is_function = candidate.arguments and not is_timed_elsewhere
        if not (near or is_known or is_inherited or is_function or self._holds_states(plain)):
            return None if name in self.timed and "t" in used else "is far from the system"
        return None

    def _formulas(self, name: str, user: Statement) -> list[tuple[Candidate, str, bool]]:
        """The usable formulas for a name, the likeliest first, and whether each is near."""
        setting, usable = self.setting, list[tuple[Candidate, str, bool]]()
        for candidate in self.candidates.get(name) or self._by_index(name):
            statement, right = candidate.statement, candidate.right
            if not all(a.isidentifier() for a in candidate.arguments) or has_unit(right):
                continue
            near = setting.distance(statement.position) < NEARBY or is_near(statement, user)
            plain = (
                None if _is_a_phrase(right) and not self._has_word_names() else self.attempt(right)
            )
            if plain is None or re.search(r"[<>]|ddt\(|diff\(", re.sub(r"piecewise.*", "", plain)):
                if not usable and (near or candidate.arguments):
                    self._report_unreadable(name, candidate)
            elif (
                not names_in(plain) or self._reaches(plain, name) or ("_star" in plain and not near)
            ):
                continue
            elif objection := self._objection(name, candidate, plain, near):
                setting.note(statement.line, f"{name} = {plain} {objection}, and is not used")
            elif not any(
                n.removesuffix("_star") in self.states for n in names_in(plain) if "_star" in n
            ):
                usable.append((candidate, plain, near))
        usable.sort(key=lambda each: not each[2])
        if TOTAL.fullmatch(name):
            # N = A/m is the total's limit, and N = S + I its definition.
            usable.sort(key=lambda each: not self._varies(each[1]))
        return usable

    def _has_word_names(self) -> bool:
        return any(re.match(r"[A-Z][a-z]{3,}", state) for state in self.states)

    def _report_unreadable(self, name: str, candidate: Candidate) -> None:
        right, line = candidate.right, candidate.statement.line
        is_value = re.match(r"[-\d.,{} ]+(?:$|\\pm)|\\infty$", right)
        is_calibration = any(
            re.search(rf"{state[0]}\S*\(\s*[\d.]+\s*\)", right) for state in self.states
        )
        if is_value or is_calibration or _is_a_phrase(right) or not right:
            self.setting.note(line, f"what is said of {name} is no formula, and is left out")
        elif name in self.timed and not TOTAL.fullmatch(name) and _INFINITE.search(right):
            cause = f"{name} has an integral or a sum over an index, which is not supported"
            self.refusals.append((line, cause))
        else:
            self.setting.doubt(line, f"the formula for {name} is unreadable, and is left out")

    def _has_nearer_value(self, name: str, chosen: Candidate) -> bool:
        for candidate in takewhile(lambda c: c is not chosen, self.candidates.get(name, ())):
            plain = None if candidate.arguments else self.attempt(candidate.right)
            if (
                plain
                and plain != "0"
                and not names_in(plain)
                and not is_supposed(candidate.statement)
            ):
                return True
        return False

    def define(self, name: str, user: Statement) -> Statement | None:
        """Gives a name its formula, if it has one. `user` is the statement that needs it."""
        usable = self._formulas(name, user)
        if not usable:
            return None
        (chosen, plain, near), setting = usable[0], self.setting
        statement = chosen.statement
        if (
            not self._varies(plain)
            and not chosen.arguments
            and self._has_nearer_value(name, chosen)
        ):
            return None
        self.draft.define[name] = self.read(chosen.right, statement)
        self.draft.lines["define", name] = statement.line
        used = set(names_in(plain))
        needs_one = TOTAL.fullmatch(name) or name in self.timed
        if setting.owner(name, statement.position) and not needs_one:
            setting.doubt(statement.line, f"the formula for {name} may be of another system only")
        elif (
            statement.inline
            and not needs_one
            and not _DEFINING.search(statement.lead[-150:])
            and (not near or _ASSUMING.search(statement.lead[-150:]))
            and self._varies(plain)
        ):
            setting.doubt(statement.line, f"{name} = {plain} is used, but may be a special case")
        elif not near:
            setting.note(statement.line, f"the definition of {name} is taken from here")
        for other, other_plain, is_close in usable[1:]:
            differs = set(names_in(other_plain)) != used and other.arguments == chosen.arguments
            is_rival = self._varies(other_plain) == self._varies(plain) and (is_close or not near)
            if differs and is_rival and not setting.owner(name, other.statement.position):
                elsewhere = f"{setting.place(other.statement.line)} has {other_plain}"
                setting.doubt(statement.line, f"{name} is taken as {plain}, but {elsewhere}")
                break
        return statement

    def add_declared_totals(self) -> None:
        """A name for the sum of the states may be used only later, as in a printed R0."""
        for name, candidates in self.candidates.items():
            if "/" in name or name in (*self.states, *self.draft.define, *self.draft.parameters):
                continue
            nearest = candidates[0]
            terms = (self.attempt(nearest.right) or "").split(" + ")
            is_sum = len(terms) > 1 and set(terms) <= set(self.states)
            is_near_system = self.setting.distance(nearest.statement.position) < NEARBY
            if is_sum and is_near_system and nearest.arguments in ((), ("t",)):
                self.draft.define[name] = " + ".join(terms)
                self.draft.lines["define", name] = nearest.statement.line
