"""Which equations are differential equations, and which of them belong together."""

import re
from dataclasses import dataclass

from epiaudit.errors import FormulaError
from epiaudit.formula.latex import Vocabulary, declared, translate
from epiaudit.read.latex.statements import Statement

_FRACTIONAL = "fractional equations are not supported"
_STOCHASTIC = "stochastic equations are not supported"
_D = r"(?:d|\\partial)"
_LEFT_SIDES = {
    rf"^\\frac\{{{_D}\^\{{?\d\}}?[^.]|^\\ddot|''": "higher-order equations are not supported",
    rf"^\\frac\{{{_D}\^|D\}}*(?:_(?:\{{[^{{}}]*\}}|\\?\w+))?\^.*[A-Za-z].*[A-Za-z)]": _FRACTIONAL,
    r"^(?:\{\})?(?:_\{?\w\}?)?\^.*D": _FRACTIONAL,
    r"\\partial.*\+.*\\partial": "partial differential equations are not supported",
}
_NOISE = re.compile(r"d\s*\{?[WB]|\\dot\s*\{?[WB]")


@dataclass(frozen=True)
class Rate:
    """One differential equation. `refusal` says why it cannot be audited."""

    state: str
    statement: Statement
    refusal: str | None = None


def _state(left: str) -> str | None:
    """The X of dX/dt, in any of its notations."""
    left = re.sub(r"\(\s*t\s*\)", "", left).strip()
    if left.startswith("{") and left.endswith("}") and r"\frac" in left:
        left = left[1:-1]
    # Equation editors double the braces, as in \frac{{dS}}{{dt}}.
    left = re.sub(r"\\frac\s*\{\{(d.+)\}\}\s*\{\{", r"\\frac{\1}{{", left)
    for pattern in (
        rf"\\frac\s*\{{\s*(?:{_D}|\{{\s*d\s*\}})(.*)\}}\s*\{{[\s{{]*{_D}[\s{{}}]*t[\s}}]*\}}(.*)",
        r"\\frac\s*d\s*\{\s*d\s*t\s*\}()(.*)",
        r"d(.*)/\s*d\s*t()",
        r"(?:\\partial|D)_\{?t\}?()(.+)",
        r"(.*)\\dot(?![A-Za-z])(.*)",
        r"([^']*)'([^']*)",
    ):
        if found := re.fullmatch(pattern, left, re.DOTALL):
            subject = (found[1] + found[2]).strip()
            subject = re.sub(r"^[{(\[]\s*([^{}()]*?)\s*[})\]]$", r"\1", subject)
            name = declared(subject)
            return name[0] if name else None
    return None


def rate(statement: Statement) -> Rate | None:
    left, *rights = statement.sides
    if not rights or (len(rights) == 1 and rights[0] == "0" and statement.inline):
        return None
    packed = re.sub(r"\s", "", left)
    for pattern, refusal in _LEFT_SIDES.items():
        if len(packed) < 200 and re.search(pattern, packed):
            return Rate(packed, statement, refusal)
    if packed.startswith("d") and re.search(r"d\s*t\s*(?:[-+]|$)", rights[-1]) and "/" not in left:
        name = declared(left[1:])
        return (
            Rate(name[0], statement, _STOCHASTIC if _NOISE.search(rights[-1]) else None)
            if name
            else None
        )
    state = _state(left) if len(packed) < 200 else None
    noisy = re.search(r"\\frac\s*\{\s*d\s*[WB][^=]*?\{\s*d\s*t|d[WB](?:_\S+)?\(t\)/dt", rights[-1])
    if not state and re.fullmatch(r"[^-+]*\\frac\{+d[^-+]*\}\{+dt\}+", packed):
        return Rate(packed, statement, f"the left side {left[:60]} is not the rate of one state")
    return Rate(state, statement, _STOCHASTIC if noisy else None) if state else None


def _mentions(rates: list[Rate], states: set[str]) -> bool:
    for one in rates:
        # Spelling out the arguments of f(S, I) keeps them in the result.
        right = re.sub(r",(?![^{}]*\})", "+", one.statement.sides[-1])
        try:
            plain = translate(right, Vocabulary(states, states))
        except FormulaError:
            plain = right
        if states.intersection(re.findall(r"\w+", plain)):
            return True
    return False


def systems(found: list[Statement]) -> list[list[Rate]]:
    """A display continues the system before it if it adds new states that are coupled to it."""
    blocks: dict[int, list[Rate]] = {}
    for one in filter(None, map(rate, found)):
        blocks.setdefault(one.statement.block, []).append(one)
    shown = [rates for rates in blocks.values() if not rates[0].statement.inline]
    defined = {name[0] for s in found if len(s.text) < 500 and (name := declared(s.sides[0]))}
    result: list[list[Rate]] = []
    for rates in shown or blocks.values():
        # Beside dS/dt, k' = k + mu defines a constant.
        rates = [r for r in rates if "'" not in r.statement.sides[0]] or rates
        last = result[-1] if result else []
        old, new = {r.state for r in last}, {r.state for r in rates}
        joins = False
        if last and not old & new:
            previous = last[-1].statement
            gap = rates[0].statement.position - previous.position - len(previous.text)
            needed = _mentions(last, new - defined)
            # A later dN/dt or dL/dt uses the states too, but is a consequence of the system.
            singly = len({r.statement.block for r in last}) == len(last) or gap < 60
            added = singly and gap < 600 and not new & defined and _mentions(rates, old)
            joins = (needed and gap < 3000) or added or (gap < 60 and bool(rates[0].refusal))
        if not joins:
            result.append([])
        for one in rates:
            if any(one.state == other.state for other in result[-1]):
                result.append([])
            result[-1].append(one)
    return result
