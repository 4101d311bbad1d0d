"""Formula text as markup. What does not parse is shown as the text that it is."""

from markupsafe import Markup

from epiaudit.errors import FormulaError
from epiaudit.formula.parse import parse
from epiaudit.formula.typeset import Span, latex, mathml
from epiaudit.results import Rows, Shown


def _row(text: str, marked: Span = None) -> Markup:
    try:
        return Markup(mathml(parse(text), marked))
    except (FormulaError, RecursionError):
        return Markup("<mtext>{}</mtext>").format(text)


def math(text: str, marked: Span = None) -> Markup:
    return Markup('<math displaystyle="true">{}</math>').format(_row(text, marked))


def matrix(rows: Rows, marked: tuple[str, ...] = ()) -> Markup:
    """`marked` names entries as ROW,COLUMN."""
    cell, body = Markup('<mtd class="{}">{}</mtd>'), Markup()
    for i, row in enumerate(rows, 1):
        cells = (
            cell.format("marked" * (f"{i},{j}" in marked), _row(x)) for j, x in enumerate(row, 1)
        )
        body += Markup("<mtr>{}</mtr>").format(Markup().join(cells))
    return Markup('<math class="matrix"><mtable>{}</mtable></math>').format(body)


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
