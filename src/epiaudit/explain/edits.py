"""The smallest edit that mends a formula."""

import math
import operator
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal, localcontext
from itertools import chain

from flint import acb

from epiaudit.algebra.evaluate import Evaluator, symbols_in
from epiaudit.errors import FormulaError, Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.numbers import IDLE
from epiaudit.evidence.outcome import Mending, Outcome
from epiaudit.evidence.sampling import Values
from epiaudit.formula.tree import Node
from epiaudit.read.fields import Formula
from epiaudit.results import Diagnosis

MAX_NODES = 300
MAX_DIGITS = 1000
MAX_QUOTED = 30
_MAY_BE_KEPT = {"mul": (0, 1), "add": (0, 1), "div": (0,), "sub": (0,)}  # alone, of its two parts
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


class _Editor:
    """The edits of one formula. Each `says` names the part that it changes."""

    def __init__(
        self, text: str, nodes: list[Node], value: Mapping[int, float], names: Mapping[str, float]
    ) -> None:
        self.text, self.nodes, self.value = text, nodes, value
        # A state that is zero there would only stand in for leaving something out.
        self.names = [(name, number) for name, number in names.items() if number]

    def source(self, node: Node, tight: bool = False) -> str:
        typed = self.text[slice(*node.span)]
        return f"({typed})" if tight and node.op in ("add", "sub", "neg") else typed

    def called(self, node: Node) -> str:
        typed = self.source(node)
        if node is self.nodes[-1]:
            return "the whole"
        if len(typed) > MAX_QUOTED:
            return "the marked part"
        is_repeated = sum(self.source(other) == typed for other in self.nodes) > 1
        return f"the marked {typed}" if is_repeated else typed

    def _parts(self, node: Node) -> list[float]:
        return [self.value[id(arg)] for arg in node.args]

    def signs(self) -> Iterator[_Edit]:
        for node in self.nodes:
            parts = self._parts(node)
            if node.op in ("add", "sub"):
                left, right = node.args
                sign, flipped = (
                    ("-", parts[0] - parts[1]) if node.op == "add" else ("+", sum(parts))
                )
                text = f"{self.source(left)} {sign} {self.source(right)}"
                yield _Edit(
                    node, text, flipped, "sign", f"the sign before {self.called(right)} is changed"
                )
            elif node.op == "neg":
                says = f"the minus before {self.called(node.args[0])} is dropped"
                yield _Edit(node, self.source(node.args[0]), parts[0], "sign", says)
        for node in reversed(self.nodes):
            says = f"a minus is put before {self.called(node)}"
            yield _Edit(node, f"-{self.source(node, True)}", -self.value[id(node)], "sign", says)

    def digits(self) -> Iterator[_Edit]:
        for node in (node for node in self.nodes if node.op == "number"):
            old = node.text if node is self.nodes[-1] else self.called(node)
            for digit in range(1, 10):
                yield _Edit(node, str(digit), digit, "digit", f"{old} is read as {digit}")

    def symbols(self) -> Iterator[_Edit]:
        for node in self.nodes:
            old = node.text if node is self.nodes[-1] else self.called(node)
            for name, number in self.names if node.op == "name" else ():
                yield _Edit(node, name, number, "symbol", f"{old} is read as {name}")

    def _inversions(self, node: Node) -> Iterator[_Edit]:
        (top, bottom), (above, below) = node.args, self._parts(node)
        if above:
            text = f"{self.source(bottom)}/({self.source(top)})"
            yield _Edit(node, text, below / above, "inverted", f"{self.called(node)} is inverted")
        if top.op == "mul" and self.value[id(top.args[1])]:
            kept, moved = top.args
            text = f"{self.source(kept)}*{self.source(bottom)}/{self.source(moved)}"
            says = f"{self.called(moved)} and {self.called(bottom)} change places"
            yield _Edit(
                node, text, self.value[id(kept)] * below / self.value[id(moved)], "inverted", says
            )

    def rearrangements(self) -> Iterator[_Edit]:
        for node in self.nodes:
            if node.op == "div":
                yield from self._inversions(node)
            kind = "factor" if node.op in ("mul", "div") else "term"
            for k in _MAY_BE_KEPT.get(node.op, ()):
                says = f"{self.called(node.args[1 - k])} is left out"
                yield _Edit(node, self.source(node.args[k]), self._parts(node)[k], kind, says)

    def additions(self) -> Iterator[_Edit]:
        """The largest part comes first, so that a factor of the whole is not put in a denominator."""
        for node in reversed(self.nodes):
            own, part, tight = self.value[id(node)], self.called(node), self.source(node, True)
            for name, number in self.names:
                yield _Edit(
                    node,
                    f"{tight}*{name}",
                    own * number,
                    "factor",
                    f"{part} is multiplied by {name}",
                )
                if name != tight:
                    yield _Edit(
                        node,
                        f"{tight}/{name}",
                        own / number,
                        "factor",
                        f"{part} is divided by {name}",
                    )
                typed = self.source(node)
                yield _Edit(
                    node, f"{typed} + {name}", own + number, "term", f"{name} is added to {part}"
                )
                yield _Edit(
                    node, f"{typed} - {name}", own - number, "term", f"{name} is taken from {part}"
                )

    def edits(self) -> Iterator[_Edit]:
        """The least intrusive kinds come first. One that only cancels a part explains nothing."""
        for edit in chain(
            self.signs(), self.symbols(), self.rearrangements(), self.digits(), self.additions()
        ):
            if abs(edit.value) > 1e-12 * abs(self.value[id(edit.node)]):
                yield edit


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
        # A near miss shares its first digits by chance, so it takes two more that agree after.
        is_one = len(places) == 1 and sum(c.isdigit() for c in typed[places[0] + 1 :]) > 1
        if len(typed) == len(meant) and (is_one or swapped):
            slip = "two digits change places" if swapped else "one digit is changed"
            text = f"The number is right once {slip}: {meant}."
            return Diagnosis(type="edit", text=text, part=name, edit="digit")
    return None


class _Valuation:
    """The value of each node of a formula at the witness, in floats. Smaller nodes come first."""

    def __init__(self, formula: Formula, names: Mapping[str, float]) -> None:
        self.nodes = sorted(formula.tree.walk(), key=lambda node: node.span[1] - node.span[0])
        self._parents = {id(arg): node for node in self.nodes for arg in node.args}
        self.value: dict[int, float] = {}
        for node in self.nodes:
            if node.op == "name":
                self.value[id(node)] = names[node.text]
            elif node.op == "number":
                self.value[id(node)] = float(node.text)
            else:
                self.value[id(node)] = _apply(node, [self.value[id(arg)] for arg in node.args])

    def after(self, edit: _Edit) -> float:
        """The whole formula's value once the edit is made."""
        node, found = edit.node, edit.value
        try:
            while parent := self._parents.get(id(node)):
                parts = [found if arg is node else self.value[id(arg)] for arg in parent.args]
                node, found = parent, _apply(parent, parts)
        except (ArithmeticError, ValueError):
            return math.nan
        return found


def _apply(node: Node, args: list[float]) -> float:
    return _OPERATIONS[node.text if node.op == "call" else node.op](*args)


def _proved(case: Case, mending: Mending, edit: _Edit) -> Formula | None:
    """The edited formula, with brackets only if it needs them, if it is proved right."""
    text, (start, end) = mending.formula.text, edit.node.span
    for new in (edit.text, f"({edit.text})"):
        mended = mending.formula.with_text(text[:start] + new + text[end:])
        if mending.accepts(case.located(mended.expr, mending.at)):
            return mended
    return None


def _diagnosis(edit: _Edit, formula: Formula, mended: Formula, part: str | None) -> Diagnosis:
    start, end = edit.node.span[0], edit.node.span[1] + len(mended.text) - len(formula.text)
    covering = [n.span for n in mended.tree.walk() if n.span[0] <= start and end <= n.span[1]]
    return Diagnosis(
        type="edit",
        text=f"The formula is right once {edit.says}.",
        part=part,
        edit=edit.kind,
        before=formula.text,
        after=mended.text,
        before_span=edit.node.span,
        after_span=covering[-1] if covering else None,
    )


def smallest_edit(
    case: Case, part: Outcome, name: str | None, helps: Callable[[Formula], bool] = lambda _: True
) -> Diagnosis | None:
    """Edits are screened in floats at the witness, and one that passes is then proved."""
    mending = part.mending
    if mending is None or mending.formula.digits is not None:
        return None
    formula, meant = mending.formula, mending.targets()
    # A polynomial's variable has no value at the witness, and any will do.
    point = dict.fromkeys(symbols_in(meant), IDLE) | dict(part.witness or {})
    names = _name_values(case, mending, point)
    exact = (Evaluator([target])(point) for target in meant)
    targets = [float(v[0]) for v in exact if v and not isinstance(v[0], acb)]
    try:
        valuation = _Valuation(formula, names)
    except (ArithmeticError, ValueError, LookupError, TypeError):
        return None
    if len(valuation.nodes) > MAX_NODES:
        return None

    found: list[tuple[_Edit, float, Formula]] = []
    for edit in _Editor(formula.text, valuation.nodes, valuation.value, names).edits():
        if found and (edit.kind != "symbol" or len(targets) == 1):
            break
        changed = valuation.after(edit)
        fits = any(math.isclose(changed, target, rel_tol=1e-9) for target in targets)
        if fits and (mended := _proved(case, mending, edit)) and helps(mended):
            found.append((edit, changed, mended))
    # Where other symbols would make it another right value, it is anybody's guess which was meant.
    if not found or not all(math.isclose(changed, found[0][1]) for _, changed, _ in found):
        return None
    edit, _, mended = found[0]
    return _diagnosis(edit, formula, mended, name)
