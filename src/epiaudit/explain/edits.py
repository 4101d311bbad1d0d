"""The smallest edit that mends a formula."""

import math
import operator
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal, localcontext

import sympy as sp
from flint import acb

from epiaudit.algebra.evaluate import Evaluator, symbols_in
from epiaudit.errors import FormulaError, Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.outcome import Mending, Outcome
from epiaudit.evidence.sampling import Values
from epiaudit.formula.parse import parse
from epiaudit.formula.tree import Node
from epiaudit.results import Diagnosis

MAX_NODES = 300
MAX_DIGITS = 1000
_OPERATIONS: dict[str, Callable[..., float]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "div": operator.truediv,
    "pow": math.pow,
    "neg": operator.neg,
    "group": float,
    "sqrt": math.sqrt,
    "exp": math.exp,
    "log": math.log,
    "abs": abs,
    "min": min,
    "max": max,
}


@dataclass(frozen=True)
class _Edit:
    """Write `text`, whose value at the witness is `value`, in place of a node."""

    node: Node
    text: str
    value: float
    kind: str
    says: str


def _edits(
    text: str, nodes: list[Node], value: Mapping[int, float], names: Mapping[str, float]
) -> Iterator[_Edit]:
    """The least intrusive kinds come first, and within a kind the smallest node."""

    # A state that is zero there would only stand in for leaving something out.
    present = [(name, number) for name, number in names.items() if number]

    def source(node: Node, tight: bool = False) -> str:
        typed = text[slice(*node.span)]
        return f"({typed})" if tight and node.op in ("add", "sub", "neg") else typed

    for node in nodes:
        parts = [value[id(arg)] for arg in node.args]
        if node.op in ("add", "sub"):
            sign, flipped = ("-", parts[0] - parts[1]) if node.op == "add" else ("+", sum(parts))
            yield _Edit(
                node,
                f"{source(node.args[0])} {sign} {source(node.args[1])}",
                flipped,
                "sign",
                "one sign is changed",
            )
        elif node.op == "neg":
            yield _Edit(node, source(node.args[0]), parts[0], "sign", "one minus sign is dropped")
    for node in reversed(nodes):
        yield _Edit(
            node, f"-{source(node, True)}", -value[id(node)], "sign", "one minus sign is added"
        )
    for node in nodes:
        for name, number in present if node.op == "name" else ():
            yield _Edit(node, name, number, "symbol", f"{node.text} is read as {name}")
        for digit in range(1, 10) if node.op == "number" else ():
            yield _Edit(node, str(digit), digit, "digit", f"{node.text} is read as {digit}")
    for node in nodes:
        parts = [value[id(arg)] for arg in node.args]
        if node.op == "div" and parts[0]:
            yield _Edit(
                node,
                f"{source(node.args[1])}/({source(node.args[0])})",
                parts[1] / parts[0],
                "inverted",
                "a fraction is inverted",
            )
        if node.op == "div" and node.args[0].op == "mul" and value[id(node.args[0].args[1])]:
            kept, above = node.args[0].args
            yield _Edit(
                node,
                f"{source(kept)}*{source(node.args[1])}/{source(above)}",
                value[id(kept)] * parts[1] / value[id(above)],
                "inverted",
                "a fraction is inverted",
            )
        kind = {"mul": "factor", "div": "factor", "add": "term", "sub": "term"}.get(node.op, "")
        for k in (0, 1)[: 1 + (node.op in ("mul", "add"))] if kind else ():
            yield _Edit(
                node,
                source(node.args[k]),
                parts[k],
                kind,
                f"the {kind} {source(node.args[1 - k])} is left out",
            )
    for node in nodes:
        own = value[id(node)]
        for name, number in present:
            yield _Edit(
                node,
                f"{source(node, True)}*{name}",
                own * number,
                "factor",
                f"the factor {name} is added",
            )
            yield _Edit(
                node,
                f"{source(node, True)}/{name}",
                own / number,
                "factor",
                f"it is divided by {name}",
            )
            for sign, total in (("+", own + number), ("-", own - number)):
                yield _Edit(
                    node,
                    f"{source(node)} {sign} {name}",
                    total,
                    "term",
                    f"the term {sign} {name} is added",
                )


def _name_values(case: Case, mending: Mending, point: Values) -> dict[str, float]:
    model, formula, at = case.model, mending.formula, mending.at
    fractions = [f"(1 - {p})" for p, given in model.parameters.items() if given.high == 1]
    # Without disease a state is only another name for a formula in the parameters.
    typed = at != "disease_free" or symbols_in([formula.expr]) & set(model.states)
    others = [s.name for s in (*model.parameters, *(model.states if typed else ()))]
    found = {}
    for name in dict.fromkeys(
        [*sorted(formula.tree.names()), *others, *formula.scope.pending, *fractions, "2"]
    ):
        try:
            found[name] = float(
                (Evaluator([case.located(formula.with_text(name).expr, at)])(point) or [])[0]
            )
        except (FormulaError, Undecidable, IndexError, TypeError):
            continue
    return found


def mistyped_digit(part: Outcome, name: str | None) -> Diagnosis | None:
    """A number of three or more digits that is right but for one of them, or for two swapped."""
    number = part.number
    digits = number.target.digits if number and not number.open else None
    if number is None or digits is None or len(digits.as_tuple().digits) < 3:
        return None
    for rounding in (ROUND_HALF_UP, ROUND_DOWN):
        with localcontext(prec=MAX_DIGITS):
            right = Decimal(number.value).quantize(digits, rounding)
        typed, meant = f"{digits:f}", f"{right:f}"
        places = [k for k, (a, b) in enumerate(zip(typed, meant, strict=False)) if a != b]
        swapped = len(places) == 2 and places[1] - places[0] == 1 and sorted(typed) == sorted(meant)
        if len(typed) == len(meant) and (len(places) == 1 or swapped):
            slip = "two digits change places" if swapped else "one digit is changed"
            text = f"The number is right once {slip}: {meant}."
            return Diagnosis(type="edit", text=text, part=name, edit="digit")
    return None


def smallest_edit(case: Case, part: Outcome, name: str | None) -> Diagnosis | None:
    """Edits are screened in floats at the witness, and one that passes is then proved."""
    mending = part.mending
    if mending is None or mending.formula.digits is not None:
        return None
    formula, at, meant = mending.formula, mending.at, mending.targets()
    # A polynomial's variable has no value at the witness, and any will do.
    point = dict.fromkeys(symbols_in(meant), sp.Rational(3, 7)) | dict(part.witness or {})
    nodes = sorted(formula.tree.walk(), key=lambda node: node.span[1] - node.span[0])
    parents = {id(arg): node for node in nodes for arg in node.args}
    names = _name_values(case, mending, point)
    value: dict[int, float] = {}

    def apply(node: Node, args: list[float]) -> float:
        return _OPERATIONS[node.text if node.op == "call" else node.op](*args)

    def result(edit: _Edit) -> float:
        node, found = edit.node, edit.value
        try:
            while parent := parents.get(id(node)):
                found = apply(
                    parent, [found if arg is node else value[id(arg)] for arg in parent.args]
                )
                node = parent
        except (ArithmeticError, ValueError):
            return math.nan
        return found

    found = (Evaluator([target])(point) for target in meant)
    targets = [float(v[0]) for v in found if v and not isinstance(v[0], acb)]
    try:
        for node in nodes:
            leaf = (
                names[node.text]
                if node.op == "name"
                else float(node.text)
                if node.op == "number"
                else None
            )
            value[id(node)] = (
                apply(node, [value[id(a)] for a in node.args]) if leaf is None else leaf
            )
    except (ArithmeticError, ValueError, LookupError, TypeError):
        return None
    for edit in _edits(formula.text, nodes, value, names) if len(nodes) <= MAX_NODES else ():
        changed = result(edit)
        if any(math.isclose(changed, target, rel_tol=1e-9) for target in targets):
            start, end = edit.node.span
            for new in (edit.text, f"({edit.text})"):
                mended = formula.with_text(formula.text[:start] + new + formula.text[end:])
                if mending.accepts(case.located(mended.expr, at)):
                    covering = [
                        n.span
                        for n in parse(mended.text).walk()
                        if n.span[0] <= start and start + len(new) <= n.span[1]
                    ]
                    return Diagnosis(
                        type="edit",
                        text=f"The formula is right once {edit.says}.",
                        part=name,
                        edit=edit.kind,
                        before=formula.text,
                        after=mended.text,
                        before_span=edit.node.span,
                        after_span=covering[-1] if covering else None,
                    )
    return None
