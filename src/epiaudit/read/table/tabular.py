"""A LaTeX table's rows, which end at \\ and not at the end of a line."""

import re
from collections.abc import Iterator

from epiaudit.formula.latex_layout import within_braces

_GROUP = rf"\{{({within_braces(2)})\}}"
_RULES = (
    r"\\(?:hline|toprule|midrule|bottomrule|addlinespace|centering|small|endhead|endfirsthead)\b"
    rf"|\\(?:cline|cmidrule|rowcolor|label|caption|noalign)(?:\(\w*\)|\[[^\]]*\])?{_GROUP}"
)
_TOKENS = r"\\(?:begin|end)\{\w+\*?\}|\\\\(?:\[[^\]]*\])?|\\tabularnewline|\\.|[{}&]"


def is_tabular(text: str) -> bool:
    return "&" in text and bool(re.search(r"\\\\|\\tabularnewline|\\begin\{", text))


def _cells(cell: str) -> list[str]:
    """A cell that spans columns is followed by empty ones."""
    text = re.sub(
        rf"\\begin\{{\w+\*?\}}(?:\[\w+\])?(?:{_GROUP})?|\\end\{{\w+\*?\}}|{_RULES}", " ", cell
    )
    text = re.sub(
        rf"\\(?:multirow\{{[^{{}}]*\}}\{{[^{{}}]*\}}|makecell(?:\[\w+\])?){_GROUP}", r"\1", text
    )
    text = " ".join(text.replace("\\\\", "; ").replace("\\&", "&").split())
    if span := re.fullmatch(rf"\\multicolumn\{{(\d\d?)\}}{_GROUP}{_GROUP}", text):
        return [span[3], *[""] * (int(span[1]) - 1)]
    return [text]


def rows(source: str) -> Iterator[tuple[int, list[str]]]:
    """Each row with the line that it starts on."""
    text = re.sub(r"(?m)(?<!\S)%.*$", "", source) + r"\\"
    cells: list[str] = []
    begin = start = depth = counted = 0
    line = 1
    for token in re.finditer(_TOKENS, text):
        sign = token[0]
        # A table inside a cell is part of that cell.
        is_nested = (sign.startswith(r"\begin") and (cells or depth)) or (
            sign.startswith(r"\end") and depth
        )
        if sign in "{}" or is_nested:
            depth += 1 if sign.startswith(("{", r"\begin")) else -1
        elif sign.startswith(r"\begin"):
            begin = start = token.start()
        elif depth <= 0 and sign.startswith(("&", "\\\\", r"\tabular", r"\end")):
            cells += _cells(text[start : token.start()])
            start = token.end()
            if sign != "&":
                first = begin + len(text[begin:start]) - len(text[begin:start].lstrip())
                line, counted = line + text.count("\n", counted, first), first
                yield line, cells
                cells, begin, depth = [], start, 0
