"""The formulas in a sentence, found by their names or between dollar signs, and typeset."""

import re
from collections.abc import Collection, Iterator

from markupsafe import Markup, escape

from epiaudit.errors import FormulaError
from epiaudit.formula.parse import parse
from epiaudit.formula.spelling import GREEK
from epiaudit.formula.typeset import name_parts
from epiaudit.report.mathematics import math

_FUNCTIONS = r"(?:sqrt|exp|log|min|max|abs|sin|cos|ddt|diff|trace|det|piecewise)\("
_OPERAND = rf"(?:-?(?:{_FUNCTIONS}|\())*-?(?:\d+\.?\d*e[-+]?\d+|\d*\.?\d+|[A-Za-z]\w*)\)*"
_RUN = re.compile(
    rf"\$(?! )([^$]+)(?<! )\$|(?<![\w.`/'’-])({_OPERAND}(?:(?: ?[*/^·] ?| (?:[-+<>=]|[<>]=) ){_OPERAND})*)"
)
_ENGLISH = re.compile("a|A|an|as|at|be|by|do|if|in|is|it|no|of|on|or|so|to|It|No|At|If")
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def _is_a_symbol(word: str, names: Collection[str]) -> bool:
    base = re.sub(r"(?:_.*|\d+)$", "", word)
    is_greek = base.removeprefix("var") in GREEK
    return is_greek or word == "R0" or (len(base) < 3 and (word in names or "_" in word))


def _is_a_formula(text: str, after: str, names: Collection[str]) -> bool:
    words = re.findall(r"(?<![\d.])[A-Za-z]\w*\b(?!\()", text)
    if text in words:
        # "A gains" names a state, and "A gain" does not.
        is_a_name = not _ENGLISH.fullmatch(text) or re.match(
            r"[,.:;)]|$| (?:is|and|or|gains|grows|goes|for)\b", after
        )
        return _is_a_symbol(text, names) and bool(is_a_name)
    if not words:
        return bool(re.search(r"\de|sqrt", text))
    return all(
        word in names or _is_a_symbol(word, names) or word in ("t", "jacobian") for word in words
    )


def _parts(text: str, names: Collection[str]) -> Iterator[tuple[str, bool]]:
    """Stretches of words and of formulas. True marks a formula."""
    end = 0
    for found in _RUN.finditer(text):
        start, formula = found.start(), (found[1] or found[2]).replace("·", "*")
        stop = found.end()
        if found[2]:
            # The sentence's own brackets are no part of it.
            while formula.count("(") > formula.count(")") and formula.startswith("("):
                start, formula = start + 1, formula[1:]
            while formula.count(")") > formula.count("(") and formula.endswith(")"):
                stop, formula = stop - 1, formula[:-1]
            inner = formula[1:-1] if re.fullmatch(r"\(\w+\)", formula) else formula
            if not _is_a_formula(inner, text[stop:] if inner == formula else ")", names):
                continue
        try:
            parse(formula)
        except (FormulaError, RecursionError):
            continue
        yield text[end:start], False
        yield formula, True
        end = stop
    yield text[end:], False


def typeset(text: str, names: Collection[str] = ()) -> Markup:
    parts, pieces = [part for part, _ in _parts(text, names)], []
    # Words and formulas alternate, and a formula takes the punctuation that follows it.
    for formula, words in zip(["", *parts[1::2]], parts[::2], strict=True):
        if formula:
            mark = words[0] if words[:1] in tuple(".,;:") else ""
            pieces.append(math(formula, is_inline=True, after=mark))
            words = words.removeprefix(mark)
        marked_up = re.sub(r"`([^`]+)`", r"<code>\1</code>", str(escape(words)))
        pieces.append(Markup(re.sub(r"(?<![\w)])-(?=\d)", "−", marked_up)))
    return Markup().join(pieces)


def lettered(formula: str) -> str:
    """A formula in Unicode, for where there is no typesetting."""

    def name(found: re.Match[str]) -> str:
        base, below = name_parts(found[0])
        if below.isdigit():
            return base + below.translate(_SUBSCRIPTS)
        return f"{base}_{below}" if below else base

    text = formula.replace("*sqrt(-1)", "i").replace("*", "·")
    text = re.sub(r"(?<![\d.])[A-Za-z]\w*\b(?!\()", name, text)
    text = re.sub(r"ddt\(((?:[^()]|\([^()]*\))*)\)", r"d(\1)/dt", text)
    return text.replace("<=", "≤").replace(">=", "≥")


def in_letters(text: str, names: Collection[str] = ()) -> str:
    return "".join(
        lettered(part) if is_formula else part for part, is_formula in _parts(text, names)
    )


def svg_formula(formula: str) -> str:
    """The inside of an SVG text element, with italic letters and real subscripts."""

    def name(found: re.Match[str]) -> str:
        base, below = map(escape, name_parts(found[0]))
        lowered = f'<tspan class="symbol below" dy="0.25em">{below}</tspan><tspan dy="-0.22em">&#8203;</tspan>'
        return f'<tspan class="symbol">{base}</tspan>' + (lowered if below else "")

    tight = re.sub(r"\*(?=[\d-])", "·", formula).replace("*", "\u200a").replace(" - ", " − ")
    tight = re.sub(r"\^(\d+)(?![\d.])", lambda power: power[1].translate(_RAISED), tight)
    return re.sub(r"(?<![\d.&])\b[A-Za-z]\w*\b(?![(;])", name, str(escape(tight)), flags=re.ASCII)


def svg_text(text: str, names: Collection[str] = ()) -> str:
    parts = _parts(text, names)
    return "".join(svg_formula(part) if is_formula else escape(part) for part, is_formula in parts)
