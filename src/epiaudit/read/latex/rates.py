"""Which equations are differential equations, and of what."""

import re
from dataclasses import dataclass

from epiaudit.errors import FormulaError, UnknownMark
from epiaudit.formula.latex import Vocabulary, declared, translate
from epiaudit.formula.latex_layout import GROUP, closing
from epiaudit.read.latex.caputo import ANY_OPERATOR, ONLY_CAPUTO, Derivative, derivative
from epiaudit.read.latex.statements import Statement

MAX_LEFT_SIDE = 200
_STOCHASTIC = "stochastic equations are not supported"
_PARTIAL = "partial differential equations are not supported"
_D = r"(?:d|\\partial)"
_LEFT_SIDES = {
    rf"^\\frac\{{{_D}\^\{{?\d\}}?[^.]|^\\ddot|''": "higher-order equations are not supported",
    rf"^\\frac\{{{_D}\^|^[^-+]*D\}}*(?:_(?:\{{[^{{}}]*\}}|\\?\w+))?\^(?!\{{?\*).*[A-Za-z].*[A-Za-z)]": (
        ONLY_CAPUTO
    ),
    r"^(?:\{\})?(?:_\{?\w\}?)?\^.*D|^\\prescript|^\{[_^].*D|^\\partial_\{?t\}?\^": ONLY_CAPUTO,
    r"\\partial\{?t.*\+.*\\partial|\\partial_\{?t.*\+.*\\partial": _PARTIAL,
}
_NOISE = re.compile(r"d\s*\{?[WB]|\\dot\s*\{?[WB]")
_ONE_TERM = rf"(?:{GROUP}|[^-+{{}}])*(?:\s|\}})[A-Z](?:_\S+)?(?:\(t\))?"
_WHITE_NOISE = re.compile(r"\\frac\s*\{\s*d\s*[WB][^=]*?\{\s*d\s*t|d[WB](?:_\S+)?\(t\)/dt")
_DERIVATIVE = re.compile(
    r"\\frac[\s{]*(?:d|\\partial)[^=]*?\{[\s{]*(?:d[\s{}]*t|\\partial)|/\s*d\s*t\b|\\dot\b|"
    + ANY_OPERATOR
)


@dataclass(frozen=True)
class Rate:
    """One differential equation. `refusal` says why it cannot be audited.

    An `aside` is a step in an argument, such as a Lyapunov derivative, and is no model.
    """

    state: str
    statement: Statement
    refusal: str | None = None
    aside: bool = False
    caputo: Derivative | None = None

    @property
    def is_fractional(self) -> bool:
        return bool(self.caputo) or self.refusal == ONLY_CAPUTO


def _grouping_brace(text: str) -> int | None:
    """Where the first brace opens that is no argument of a script or a command."""
    for brace in re.finditer(r"\{", text):
        if not re.search(r"(?:[_^\\]|\\(?!partial)[A-Za-z]+)\s*$", text[: brace.start()]):
            return brace.start()
    return None


def _ungrouped(text: str) -> str:
    """Without the braces that only group, as in {{dS}_1} and S{(t)}."""
    while (start := _grouping_brace(text)) is not None:
        if (end := closing(text, start)) is None:
            break
        text = f"{text[:start]} {text[start + 1 : end]} {text[end + 1 :]}"
    return text.strip()


def _fraction(left: str) -> tuple[str, str, str] | None:
    """The top, the bottom and what follows, if the text starts with a fraction."""
    opening = re.match(r"[\s{]*\\frac\s*", left)
    if not opening:
        return None
    rest, parts = left[opening.end() :], []
    for _ in range(2):
        end = closing(rest, 0) if rest.startswith("{") else 0
        if end is None:
            return None
        parts.append(_ungrouped(rest[: end + 1]))
        rest = rest[end + 1 :].lstrip()
    for _ in range(opening[0].count("{")):
        rest = rest.replace("}", " ", 1) if rest.count("}") > rest.count("{") else rest
    return parts[0], parts[1], rest


def _subject(left: str) -> str | None:
    """The X of dX/dt, in any of its notations."""
    if parts := _fraction(left):
        top, bottom, rest = parts
        # Authors have many macros for an upright d, and they may be defined elsewhere.
        sign = re.fullmatch(r"(d|\\(?![dD]elta)[A-Za-z]+(?=\s))\s*(?:t|\\tau)", bottom)
        return top[len(sign[1]) :] + rest if sign and top.startswith(sign[1]) else None
    for pattern in (
        r"d(.*)/\s*d\s*t(.*)",
        r"(?:\\partial|D)_\{?t\}?()(.+)",
        r"(.*)\\dot(?![A-Za-z])(.*)",
        r"([^']*)'([^']*)",
    ):
        if found := re.fullmatch(pattern, _ungrouped(left), re.DOTALL):
            return found[1] + found[2]
    return None


def _state(subject: str | None) -> str | None:
    if subject is None:
        return None
    subject = re.sub(r"\(\s*t\s*\)", "", _ungrouped(subject)).strip()
    name = declared(re.sub(r"^[(\[]\s*([^()]*?)\s*[)\]]$", r"\1", subject))
    return name[0] if name else None


def unknown_mark(statement: Statement) -> str | None:
    r"""The command in a left side such as X\mark or \mark{X}, if it has no known meaning."""
    left = statement.sides[0]
    name = r"[A-Za-z](?:_(?:\w|\{[^{}]*\}))?(?:\(t\))?"
    shape = rf"{name}\s*(\\[A-Za-z]+)(?:\(t\))?|(\\[A-Za-z]+)\s*\{{\s*{name}\s*\}}(?:\{{t\}})?"
    if not (found := re.fullmatch(shape, left)):
        return None
    try:
        translate(left, Vocabulary())
    except FormulaError as error:
        if isinstance(error, UnknownMark):
            return found[1] or found[2]
    return None


def _is_aside(state: str, statement: Statement) -> bool:
    rights = statement.sides[1:]
    is_equilibrium = rights[-1] == "0" and len(rights) > 1
    is_chain_rule = all(_DERIVATIVE.search(right) for right in rights)
    function = r"(?:\\\w+\{)?[A-Za-z]\}?(?:_\{?\w\}?)?\s*\([^-+]*\)"
    is_generic = re.fullmatch(rf"{function}(?:\s*[-+]\s*{function})?", rights[-1])
    is_multiplier = re.fullmatch(r"(?:lambda|psi|Lambda)_\w+", state) or (
        re.match(r"[a-z]{2,}|[pq]_", state) and re.search("(?i)adjoint|co-?state", statement.lead)
    )
    return bool(is_equilibrium or is_chain_rule or is_multiplier) or bool(
        is_generic and re.match("[xyzuXYZ]", state)
    )


def _fractional(state: str, statement: Statement, caputo: Derivative) -> Rate:
    right = statement.sides[-1]
    if _WHITE_NOISE.search(right) or re.search(r"d\s*[WB]\S*\(t\)|\\dot\s*\{?[WB]", right):
        return Rate(state, statement, _STOCHASTIC, caputo=caputo)
    # The operator's own definition has the look of an equation.
    is_definition = r"\Gamma" in right and r"\int" in right
    return Rate(state, statement, None, is_definition or _is_aside(state, statement), caputo)


def rate(statement: Statement) -> Rate | None:
    left, *rights = statement.sides
    packed = re.sub(r"\s", "", left)
    if not rights or (rights == ["0"] and statement.inline) or len(packed) >= MAX_LEFT_SIDE:
        return None
    caputo = derivative(left)
    if caputo and (state := _state(caputo.subject)):
        return _fractional(state, statement, caputo)
    for pattern, refusal in _LEFT_SIDES.items():
        if re.search(pattern, packed):
            return Rate(packed, statement, refusal)
    if r"\partial" in left and re.search(r"\\Delta\b|_\{xx\}", rights[-1]):
        return Rate(packed, statement, _PARTIAL)
    if packed.startswith("d") and re.search(r"d\s*t\s*(?:[-+]|$)", rights[-1]) and "/" not in left:
        name = declared(left[1:])
        noise = _STOCHASTIC if _NOISE.search(rights[-1]) else None
        return Rate(name[0], statement, noise) if name else None
    if state := _state(_subject(left)):
        if _WHITE_NOISE.search(rights[-1]):
            return Rate(state, statement, _STOCHASTIC)
        return Rate(state, statement, aside=_is_aside(state, statement))
    if r"\illegible" in left and re.search(r"\\frac|\\dot|'", left):
        return Rate(packed, statement, "a part of the left side is illegible")
    if re.fullmatch(r"[^-+]*\\frac\{+d[^-+]*\}\{+dt\}+", packed):
        return Rate(packed, statement, f"the left side {left[:60]} is not the rate of one state")
    if re.search(ANY_OPERATOR, left) and re.fullmatch(_ONE_TERM, left):
        return Rate(packed, statement, ONLY_CAPUTO)  # with a factor before the derivative
    return None
