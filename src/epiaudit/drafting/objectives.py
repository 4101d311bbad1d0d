"""The objective functional, and the controlled system that has its weights as parameters."""

import re
from dataclasses import dataclass

from epiaudit.drafting.desk import Desk
from epiaudit.drafting.formulas import JUST_AFTER, Notation, NotDrafted
from epiaudit.drafting.subjects import Subject
from epiaudit.errors import EpiauditError
from epiaudit.formula.latex import declared
from epiaudit.formula.latex_layout import SHALLOW_GROUP, as_one_row
from epiaudit.read.draft import names_in
from epiaudit.read.latex.systems import TOTAL
from epiaudit.read.manuscript.passages import Passage

_SCRIPT = rf"[_^]\s*(?:{SHALLOW_GROUP}|\\[A-Za-z]+|\w)"
_INTEGRAL = re.compile(
    rf"\\int\s*(?:{_SCRIPT}\s*){{0,2}}(?P<integrand>.+?)\{{?\s*d\s*\}}?\s*t(?![A-Za-z])", re.DOTALL
)
_MINIMUM = rf"\\(?:min|max|inf|sup)\s*(?:{_SCRIPT})?|\\text\w*\s*\{{[^{{}}]*\}}"
_SUM = re.compile(r"\\sum\s*_\s*\{\s*([a-z])\s*=\s*1\s*\}\s*\^\s*(?:\{\s*(\d)\s*\}|(\d))")
_CALLED_SO = re.compile(r"(?i)objective|functional|cost|minimi[sz]|maximi[sz]|performance|\\min")


@dataclass(frozen=True)
class Objective:
    """`head` is what stands before the integral. All but `block` are LaTeX."""

    block: Passage
    head: str
    integrand: str


def objectives(desk: Desk) -> list[Objective]:
    found = []
    for block in desk.manuscript.mathematics:
        text = as_one_row(block.text) if r"\int" in block.text else ""
        integral = _INTEGRAL.search(text)
        if integral and _CALLED_SO.search(desk.before(block.start, 600) + text):
            integrand = " ".join(integral["integrand"].split())
            found.append(Objective(block, text[: integral.start()], integrand))
    return found


def without_time(latex: str) -> str:
    """Every quantity of a control problem depends on time, and (t) says no more."""
    latex = re.sub(r"\^\s*\{\s*\*\s*(\d)\s*\}|\^\s*\{\s*\*\s*\^\s*\{?(\d)\}?\s*\}", r"^\1\2", latex)
    return re.sub(r"\(\s*t\s*\)", " ", latex)


def _spelled_out(desk: Desk, objective: Objective) -> str:
    """The integrand, or the formula nearby for one that is only named, as L(x, u) is."""
    if not (named := declared(objective.integrand)) or not re.fullmatch("[LFfg]", named[0]):
        return objective.integrand
    for statement in desk.statements:
        left = declared(statement.sides[0])
        is_near = abs(statement.position - objective.block.start) < 2 * JUST_AFTER
        if is_near and left and left[0] == named[0]:
            return statement.sides[-1]
    raise NotDrafted("the objective's integrand is only named")


def _without_sums(latex: str) -> str:
    """A sum from 1 to a digit, written out. It takes in the rest of its term."""
    while found := _SUM.search(latex):
        rest, depth = latex[found.end() :], 0
        end = len(rest)
        for mark in re.finditer(r"\\?[{}]|[-+()[\]]", rest):
            depth += (mark[0][-1] in "([{") - (mark[0][-1] in ")]}")
            if depth < 0 or (depth == 0 and mark[0] in "+-"):
                end = mark.start()
                break
        index = rf"_\s*(?:{found[1]}|\{{\s*{found[1]}\s*\}})"
        count = int(found[2] or found[3])
        terms = [re.sub(index, f"_{{{k + 1}}}", rest[:end]) for k in range(count)]
        if len(set(terms)) < count or r"\sum" in rest[:end]:
            break
        latex = f"{latex[: found.start()]}({' + '.join(terms)}){rest[end:]}"
    return latex


def cost_of(desk: Desk, objective: Objective, notation: Notation) -> str:
    """The integrand with its names as printed."""
    factor = re.sub(_MINIMUM, " ", objective.head.rpartition("=")[2]).strip()
    factor = "" if factor.endswith(("+", "[", r"\{", "(")) or "(" in factor[1:2] else factor
    if objective.block.text.count(r"\int") > 1:
        raise NotDrafted("the objective has several integrals")
    if not re.fullmatch(r"-?\s*(?:\\frac\s*\{?1\}?\s*\{?2\}?)?", factor):
        raise NotDrafted("what stands before the objective's integral was not understood")
    cost = notation.plain(without_time(_without_sums(_spelled_out(desk, objective))))
    if "t" in names_in(cost):
        raise NotDrafted("the cost is discounted, and the adjoints may be in current value")
    cost = cost[1:-1] if _is_bracketed(cost) else cost
    return f"{'-' * ('-' in factor)}{'1/2*' * ('2' in factor)}({cost})" if factor else cost


def _is_bracketed(plain: str) -> bool:
    depths = _depths(plain)
    return plain.startswith("(") and 0 not in depths[:-1]


def _depths(plain: str) -> list[int]:
    depths = [0]
    for character in plain:
        depths.append(depths[-1] + (character == "(") - (character == ")"))
    return depths[1:]


def terms_of(plain: str) -> list[str]:
    """The terms of a sum, without their signs."""
    depths = _depths(plain)
    cuts = [sign.start() for sign in re.finditer(" [-+] ", plain) if not depths[sign.start()]]
    starts = [0, *(cut + 3 for cut in cuts)]
    return [plain[start:end] for start, end in zip(starts, [*cuts, None], strict=True)]


def _squared(cost: str) -> list[str]:
    return re.findall(r"([A-Za-z]\w*)\)?\^2", cost)


def _timed(objective: Objective) -> list[str]:
    found = re.findall(r"(\\?[A-Za-z]+(?:_(?:\w|\{\w+\}))?)\s*\(\s*t\s*\)", objective.integrand)
    return [named[0] for named in map(declared, found) if named]


def controls_in(cost: str, objective: Objective, subject: Subject) -> list[str]:
    """The system's parameters that the cost squares or times, or that the functional takes."""
    left = declared(objective.head.partition("=")[0].strip())
    listed = {*_squared(cost), *_timed(objective), *(left[1] if left else ())}
    return [
        name
        for name in dict.fromkeys(names_in(cost))
        if name in subject.parameters and (name in listed or re.fullmatch(r"u(?:_\w+)?", name))
    ]


def weights_in(cost: str, objective: Objective, subject: Subject) -> list[str]:
    """The cost's names that the system lacks, if it is clear that they are constants."""
    weights = [name for name in dict.fromkeys(names_in(cost)) if name not in subject.names]
    for name in weights:
        if name in (*_squared(cost), *_timed(objective)) or TOTAL.fullmatch(name):
            raise NotDrafted(f"the cost has {name}, which was not found in the controlled system")
    for term in terms_of(cost):
        names = set(names_in(term))
        bare = names - set(_squared(term))
        is_unweighted = len(names) > 1 and bare and bare <= set(subject.states)
        if is_unweighted and len(terms_of(term.strip("()"))) == 1:
            raise NotDrafted(f"in the cost's term {term}, a weight may have a state's letter")
    return weights


def controlled(desk: Desk, subject: Subject, controls: list[str], added: list[str]) -> Subject:
    """A copy, since a weight's letter often means something else in the rest of the paper.

    A control loses its value and its inferred range: the text's bounds are those of its clamp.
    """
    parameters = subject.data.get("parameters", {}) | dict.fromkeys([*controls, *added])
    doubts = [
        doubt
        for doubt in subject.data.get("doubts", [])
        if not any(re.search(rf"\b{name}(?:\(t\))? .*constant", doubt) for name in controls)
    ]
    data = subject.data | {"parameters": parameters, "doubts": doubts}
    copy = Subject(subject.start, subject.end, lines=subject.lines)
    try:
        copy.load({key: part for key, part in data.items() if part}, str(desk.manuscript.path))
    except EpiauditError as error:
        raise NotDrafted(f"the controlled system could not be read: {error}") from None
    return copy
