"""A formula's tree as MathML or LaTeX."""

from html import escape

from epiaudit.formula.spelling import GREEK
from epiaudit.formula.tree import Node

_MARKS = {"add": "+", "sub": "−", "<=": "≤", ">=": "≥"}
_LETTERS = GREEK | {"phi": "ϕ", "varphi": "φ", "varepsilon": "ε", "vartheta": "ϑ", "varrho": "ϱ"}
Span = tuple[int, int] | None


def _bare(node: Node) -> Node:
    return _bare(node.args[0]) if node.op == "group" else node


def _split(name: str) -> tuple[str, list[str], bool]:
    """A name's base, its subscripts, and whether it is starred."""
    base, *rest = [part for part in name.split("_") if part] or [name]
    if not rest and (letters := base.rstrip("0123456789")) and letters != base:
        base, rest = letters, [base[len(letters) :]]
    return base, [part for part in rest if part != "star"], "star" in rest


def _needs_dot(node: Node) -> bool:
    """Factors stand side by side, unless a number or a sign would then be misread."""
    while node.op in ("mul", "pow"):
        node = node.args[0]
    return node.op in ("number", "neg")


def _fence(inner: str) -> str:
    return f"<mrow><mo>(</mo>{inner}<mo>)</mo></mrow>"


def _name(name: str) -> str:
    base, below, starred = _split(name)
    text = f"<mi>{escape(_LETTERS.get(base, base))}</mi>"
    if below:
        text = f"<msub>{text}<mi>{escape(','.join(_LETTERS.get(p, p) for p in below))}</mi></msub>"
    return f"<msup>{text}<mo>*</mo></msup>" if starred else text


def mathml(node: Node, marked: Span = None) -> str:
    """The node whose span is `marked` is highlighted."""

    def visit(node: Node) -> str:
        body = layout(node)
        return f'<mrow class="marked">{body}</mrow>' if node.span == marked else body

    def layout(node: Node) -> str:
        args = node.args
        match node.op:
            case "number":
                digits, _, power = node.text.lower().partition("e")
                scaled = f"<mrow><mn>{digits}</mn><mo>×</mo><msup><mn>10</mn><mn>{power}</mn></msup></mrow>"
                return scaled if power else f"<mn>{digits}</mn>"
            case "name":
                return _name(node.text)
            case "group":
                return _fence(visit(args[0]))
            case "neg":
                return f'<mrow><mo form="prefix">−</mo>{visit(args[0])}</mrow>'
            case "div":
                return f"<mfrac>{visit(_bare(args[0]))}{visit(_bare(args[1]))}</mfrac>"
            case "pow":
                return f"<msup>{visit(args[0])}{visit(_bare(args[1]))}</msup>"
            case "mul":
                joint = "<mo>·</mo>" if _needs_dot(args[1]) else '<mspace width="0.14em"/>'
                return f"<mrow>{visit(args[0])}{joint}{visit(args[1])}</mrow>"
            case "call" if node.text == "sqrt":
                return f"<msqrt>{visit(args[0])}</msqrt>"
            case "call" if node.text in ("ddt", "diff"):
                d, by = ("d", "<mi>t</mi>") if node.text == "ddt" else ("∂", visit(args[-1]))
                ratio = f"<mfrac><mi>{d}</mi><mrow><mi>{d}</mi>{by}</mrow></mfrac>"
                return f"<mrow>{ratio}{_fence(visit(args[0]))}</mrow>"
            case "call":
                return f"<mrow><mi>{node.text}</mi>{_fence('<mo>,</mo>'.join(map(visit, args)))}</mrow>"
        sign = escape(_MARKS.get(node.text or node.op, node.text))
        return f"<mrow>{visit(args[0])}<mo>{sign}</mo>{visit(args[1])}</mrow>"

    return visit(node)


def _word(word: str) -> str:
    if word in _LETTERS:
        return f"\\{word}"
    return word if len(word) == 1 or word.isdigit() else f"\\mathrm{{{word}}}"


def latex(node: Node) -> str:
    args = node.args
    match node.op:
        case "number":
            digits, _, power = node.text.lower().partition("e")
            return f"{digits} \\times 10^{{{power}}}" if power else digits
        case "name":
            base, below, starred = _split(node.text)
            return (
                _word(base)
                + (f"_{{{','.join(map(_word, below))}}}" if below else "")
                + "^*" * starred
            )
        case "group":
            return f"\\left({latex(args[0])}\\right)"
        case "neg":
            return f"-{latex(args[0])}"
        case "div":
            return f"\\frac{{{latex(_bare(args[0]))}}}{{{latex(_bare(args[1]))}}}"
        case "pow":
            return f"{{{latex(args[0])}}}^{{{latex(_bare(args[1]))}}}"
        case "mul":
            return latex(args[0]) + (" \\cdot " if _needs_dot(args[1]) else " ") + latex(args[1])
        case "call" if node.text == "sqrt":
            return f"\\sqrt{{{latex(args[0])}}}"
        case "call":
            return f"\\operatorname{{{node.text}}}\\left({', '.join(map(latex, args))}\\right)"
    signs = {"add": "+", "sub": "-", "<=": "\\le", ">=": "\\ge"}
    return f"{latex(args[0])} {signs.get(node.text or node.op, node.text)} {latex(args[1])}"
