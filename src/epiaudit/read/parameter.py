"""One entry under a model file's `parameters`."""

import re
from typing import Any

import sympy as sp

from epiaudit.errors import FormulaError
from epiaudit.formula.numerals import NUMBER
from epiaudit.model import Parameter, Value
from epiaudit.read.fields import constant, listed, refuse_unknown_keys

KEYS = ("value", "range", "about", "unit")


def _in_full(typed: Any) -> dict[str, Any]:
    return typed if isinstance(typed, dict) else {"value": typed}


def overridden(general: Any, own: Any) -> Any:
    """An entry with only what `own` gives replaced: a new value keeps the range, and the reverse."""
    if isinstance(general, dict) or isinstance(own, dict):
        return _in_full(general) | _in_full(own)
    return own


def _bound(typed: Any, if_left_out: sp.Expr) -> sp.Expr:
    if typed is None:
        return if_left_out
    if str(typed).lower().lstrip("+-.") in ("inf", "infinity", "oo", "∞"):
        return -sp.oo if str(typed).startswith("-") else sp.oo
    return constant(typed).exact


def _doubt(name: str, typed: str, value: Value) -> str | None:
    """A formula that a paper's table could print with another meaning."""
    term = rf"{NUMBER}(?:/{NUMBER})?"
    looks = {
        rf"(?!1 ?- ?0?\.)\(?{term} ?[-−] ?{term}\)?": "a range",
        rf"{NUMBER}\s*[*x×]\s*10(?:\s*-\s*\d\d?|[1-9])": "a power of ten",
        rf"{term}\s*×\s*{NUMBER}": "a/(b×c)" if "/" in typed else None,
        r"(?!10\D)[\d.]+[⁰¹²³⁴-⁹]+": "a value with a footnote",
    }
    for pattern, other in looks.items():
        if other and re.fullmatch(pattern, typed.strip()):
            return f"{name} = {typed} is worked out as {float(value.exact):.6g}, and not taken for {other}."
    return None


def read_parameter(name: str, typed: Any) -> tuple[Parameter, list[str]]:
    """The parameter, and notes on what is in doubt."""
    given = _in_full(typed)
    refuse_unknown_keys(given, KEYS)
    ends = listed(given.get("range", [0, None]))
    if len(ends) != 2:
        raise FormulaError(f"the range of {name} needs two ends, as in [0, 1]")
    low, high = _bound(ends[0], -sp.oo), _bound(ends[1], sp.oo)
    if low >= high:
        raise FormulaError(f"the range of {name} is empty")
    texts = listed(given.get("value"))
    values = tuple(map(constant, texts))
    for value in values:
        if not low <= value.exact <= high:
            raise FormulaError(f"{name} = {value.text} is outside its range [{low}, {high}]")
    about, unit = (str(given[key]) if given.get(key) else None for key in ("about", "unit"))
    doubts = (_doubt(name, str(text), value) for text, value in zip(texts, values, strict=True))
    parameter = Parameter(name, values, low, high, about, "range" in given, unit)
    return parameter, [doubt for doubt in doubts if doubt]
