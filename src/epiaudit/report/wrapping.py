"""A formula in pieces, between which a line may break. Browsers do not break MathML themselves."""

from dataclasses import dataclass
from functools import lru_cache
from html import escape

from epiaudit.formula.tree import Node
from epiaudit.formula.typeset import MARKS, Span, bare, mathml, name_parts, needs_dot

WIDEST_PIECE = 13  # in letters
_SIGN_WIDTHS = {"add": 2, "sub": 2, "compare": 2.4, "mul": 0.3, "pow": 0}


@dataclass(frozen=True)
class _Piece:
    markup: str
    is_mathml: bool = True


@lru_cache(maxsize=1024)
def _name_width(name: str) -> float:
    base, below = name_parts(name)
    return len(base) + 0.7 * len(below)


def width(node: Node, is_inline: bool = False) -> float:
    """Roughly, in letters."""
    if node.op == "name":
        return _name_width(node.text)
    if node.op == "number":
        return len(node.text) * 0.9
    if node.op == "div" and not is_inline:
        return 1 + max(width(bare(arg)) for arg in node.args)
    own = len(node.text) if node.op == "call" else _SIGN_WIDTHS.get(node.op, 1.2)
    return own + sum([width(arg, is_inline) for arg in node.args])


def _sign(text: str, spaced: bool = False) -> str:
    space = "0.22em" if spaced else "0"
    return f'<mo stretchy="false" lspace="{space}" rspace="{space}">{escape(text)}</mo>'


def _glued(before: str, pieces: list[_Piece], after: str = "") -> list[_Piece]:
    """A sign or a bracket stays on the line of what it belongs to."""
    glued = list(pieces)
    if glued[0].is_mathml:
        glued[0] = _Piece(before + glued[0].markup)
    elif before:
        glued.insert(0, _Piece(before))
    if glued[-1].is_mathml:
        glued[-1] = _Piece(glued[-1].markup + after)
    elif after:
        glued.append(_Piece(after))
    return glued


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
    if not node.args:
        return node
    args = [_bracketed(arg, is_inline) for arg in node.args]
    for k, arg in enumerate(args):
        is_scaled = arg.op == "number" and "e" in arg.text.lower()
        is_base = node.op == "pow" and k == 0
        is_divisor = is_inline and node.op == "div" and k == 1
        is_factor = is_inline and node.op == "mul" and k == 0 and arg.op == "div"
        if is_factor or (is_scaled and (is_base or is_divisor)):
            args[k] = Node("group", (arg,), span=(-1, -1))
    return Node(node.op, tuple(args), node.text, node.span)


def wrapped(node: Node, marked: Span = None, is_inline: bool = False, after: str = "") -> str:
    """`after` is a punctuation mark, which must not start a line."""
    breaker = _Breaker(marked, is_inline)
    pieces = breaker.pieces(_bracketed(node, is_inline))
    return breaker.joined(_glued("", pieces, _sign(after) if after else ""))
