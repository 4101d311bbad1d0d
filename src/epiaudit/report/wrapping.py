"""A formula in pieces, between which a line may break. Browsers do not break MathML themselves."""

from dataclasses import dataclass, replace
from html import escape

from epiaudit.formula.tree import Node
from epiaudit.formula.typeset import MARKS, Span, bare, mathml, name_parts, needs_dot

WIDEST_PIECE = 13  # in letters


@dataclass(frozen=True)
class _Piece:
    markup: str
    is_mathml: bool = True


def width(node: Node, is_inline: bool = False) -> float:
    """Roughly, in letters."""
    if node.op == "name":
        base, below = name_parts(node.text)
        return len(base) + 0.7 * len(below)
    if node.op == "number":
        return len(node.text) * 0.9
    if node.op == "div" and not is_inline:
        return 1 + max(width(bare(arg)) for arg in node.args)
    extra = {"add": 2, "sub": 2, "compare": 2.4, "mul": 0.3, "pow": 0, "call": len(node.text)}
    return extra.get(node.op, 1.2) + sum(width(arg, is_inline) for arg in node.args)


def _sign(text: str, spaced: bool = False) -> str:
    space = "0.22em" if spaced else "0"
    return f'<mo stretchy="false" lspace="{space}" rspace="{space}">{escape(text)}</mo>'


def _glued(before: str, pieces: list[_Piece], after: str = "") -> list[_Piece]:
    """A sign or a bracket stays on the line of what it belongs to."""
    first = (
        [replace(pieces[0], markup=before + pieces[0].markup)]
        if pieces[0].is_mathml
        else [_Piece(before), pieces[0]]
    )
    *rest, last = [*first, *pieces[1:]]
    ending = (
        [replace(last, markup=last.markup + after)] if last.is_mathml else [last, _Piece(after)]
    )
    return [piece for piece in (*rest, *ending) if piece.markup]


@dataclass(frozen=True)
class _Breaker:
    marked: Span
    is_inline: bool

    def joined(self, pieces: list[_Piece]) -> str:
        tag = "<math>" if self.is_inline else '<math displaystyle="true">'
        return "".join(f"{tag}{p.markup}</math>" if p.is_mathml else p.markup for p in pieces)

    def pieces(self, node: Node) -> list[_Piece]:
        is_whole = not node.args or (node.text in ("ddt", "diff") and len(list(node.walk())) < 5)
        if is_whole or width(node, self.is_inline) <= WIDEST_PIECE:
            return [_Piece(mathml(node, self.marked, self.is_inline))]
        pieces = self._apart(node)
        if node.span == self.marked:
            return [_Piece(f'<span class="marked">{self.joined(pieces)}</span>', False)]
        return pieces

    def _apart(self, node: Node) -> list[_Piece]:
        first, last = node.args[0], node.args[-1]
        match node.op:
            case "group":
                return _glued(_sign("("), self.pieces(first), _sign(")"))
            case "neg":
                return _glued(_sign("−"), self.pieces(first))
            case "call":
                return self._call(node)
            case "pow":
                raised = f"<msup><mrow></mrow>{mathml(bare(last), self.marked, True)}</msup>"
                if width(last, True) <= WIDEST_PIECE:
                    return _glued("", self.pieces(first), raised)
                return [*self.pieces(first), *_glued(_sign("^"), self.pieces(last))]
            case "div" if not self.is_inline:
                rows = "".join(
                    f"<span>{self.joined(self.pieces(bare(arg)))}</span>" for arg in node.args
                )
                return [_Piece(f'<span class="fraction">{rows}</span>', False)]
            case "div":
                joint = _sign("/")
            case "mul":
                joint = _sign("·", True) if needs_dot(last) else '<mspace width="0.14em"/>'
            case _:
                joint = _sign(MARKS.get(node.text or node.op, node.text), True)
        return [*self.pieces(first), *_glued(joint, self.pieces(last))]

    def _call(self, node: Node) -> list[_Piece]:
        inside = self.pieces(node.args[0])
        if node.text == "diff":
            by = mathml(node.args[1])
            ratio = f"<mfrac><mo>∂</mo><mrow><mo>∂</mo>{by}</mrow></mfrac>"
            return _glued(ratio + _sign("("), inside, _sign(")"))
        for arg in node.args[1:]:
            inside = [*_glued("", inside, _sign(",", True)), *self.pieces(arg)]
        if node.text == "abs":
            return _glued(_sign("|"), inside, _sign("|"))
        name = {"ddt": "d/dt"}.get(node.text, node.text)
        return _glued(f'<mi mathvariant="normal">{name}</mi>{_sign("(")}', inside, _sign(")"))


def _bracketed(node: Node, is_inline: bool) -> Node:
    """With the brackets that a/b c and 2×10⁻³ need, once they are set in a line."""
    args = [_bracketed(arg, is_inline) for arg in node.args]
    for k, arg in enumerate(args):
        is_scaled = arg.op == "number" and "e" in arg.text.lower()
        is_base, is_divisor = (node.op, k) == ("pow", 0), (node.op, k) == ("div", 1) and is_inline
        is_factor = is_inline and (node.op, k, arg.op) == ("mul", 0, "div")
        if is_factor or (is_scaled and (is_base or is_divisor)):
            args[k] = Node("group", (arg,), span=(-1, -1))
    return replace(node, args=tuple(args))


def wrapped(node: Node, marked: Span = None, is_inline: bool = False, after: str = "") -> str:
    """`after` is a punctuation mark, which must not start a line."""
    breaker = _Breaker(marked, is_inline)
    return breaker.joined(
        _glued("", breaker.pieces(_bracketed(node, is_inline)), _sign(after) * bool(after))
    )
