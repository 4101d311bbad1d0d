"""Formula text as markup. What does not parse is shown as the text that it is."""

from collections.abc import Collection
from functools import lru_cache

from markupsafe import Markup

from epiaudit.errors import FormulaError
from epiaudit.formula.parse import parse
from epiaudit.formula.typeset import Span, latex
from epiaudit.report.wrapping import WIDEST_PIECE, width, wrapped
from epiaudit.results import Rows, Shown

MATRIX_WIDTHS = (10, 14, 19, 25, 31, 40, 50, 61)  # in rem; the style sheet has a rule for each


# Most of a page's formulas are on it several times.
@lru_cache(maxsize=4096)
def math(text: str, marked: Span = None, is_inline: bool = False, after: str = "") -> Markup:
    try:
        body = Markup(wrapped(parse(text), marked, is_inline, after))
    except (FormulaError, RecursionError):
        body = Markup("<code>{}</code>{}").format(text, after)
    return Markup(f'<span class="math">{body}</span>')


def _entry_width(text: str) -> float:
    try:
        return min(width(parse(text)), WIDEST_PIECE + 4)
    except (FormulaError, RecursionError):
        return WIDEST_PIECE


def matrix(rows: Rows, marked: Collection[str] = ()) -> Markup:
    """`marked` names entries as ROW,COLUMN. Where it would not fit, it is a list of its entries."""
    needed = sum(0.62 * max(map(_entry_width, column)) + 1 for column in zip(*rows, strict=True))
    size = next((f"w{limit}" for limit in MATRIX_WIDTHS if needed <= limit), "listed")
    cell, cells = Markup('<span class="{}" data-at="{}">{}</span>'), []
    for i, row in enumerate(rows, 1):
        for j, text in enumerate(row, 1):
            style = "marked" if f"{i},{j}" in marked else "zero" if text == "0" else ""
            cells.append(cell.format(style, f"{i},{j}" if len(row) > 1 else i, math(text)))
    grid = Markup('<div class="fitted"><div class="matrix {}" style="--columns:{}">{}</div></div>')
    return grid.format(size, len(rows[0]), Markup().join(cells))


def as_latex(text: str) -> str:
    try:
        return latex(parse(text))
    except (FormulaError, RecursionError):
        return text


def shown_latex(shown: Shown) -> str:
    lines = [as_latex(shown.formula)] if shown.formula else []
    if shown.matrix:
        body = " \\\\ ".join(" & ".join(map(as_latex, row)) for row in shown.matrix)
        lines.append(f"\\begin{{pmatrix}} {body} \\end{{pmatrix}}")
    return ",\\quad ".join(
        [*lines, *(f"{as_latex(k)} = {as_latex(v)}" for k, v in shown.named.items())]
    )
