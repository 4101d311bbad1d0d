"""Numbers pasted from a paper into a formula, where they would pass for arithmetic."""

import re

from epiaudit.errors import FormulaError

NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?"
_FRACTION = rf"{NUMBER}(?:/{NUMBER})?"
_MINUS = "[-−–]"
_RAISED = "[⁰¹²³⁴-⁹⁻]"
_SPREAD = rf"\s+\(\s*{_FRACTION}(?:\s?{_MINUS}\s?{_FRACTION})?\s*\)|\({NUMBER}(?:–{NUMBER})?\)"
_NUMBERED = (
    r"(?!.*\\(?:cdot|times|exp|ln|log|sqrt)\s+\([\d.]+\)$)"
    r".*[A-Za-z].*(?<![-+*/^=<>(,\s])\s+\(\d+(?:\.\d+)?\)"
)
# Whole formulas, and what each is more likely to be.
_NO_ARITHMETIC = {
    rf"{_MINUS}?{_FRACTION}(?!\s*\(1 ?[-−] ?0?\.\d+\))(?:{_SPREAD})": "a value with a remark",
    rf".*(?:(?:[\w)\]}}]|{_RAISED})\s+|\d|{_RAISED})\[\d+(?:{_MINUS}\d+)?\]": "a value with a citation",
    _NUMBERED: "a formula with its number",
    rf"(?!1\s?–\s?0?\.\d+$){_FRACTION}\s?–\s?{_FRACTION}": "a range",
    rf"{NUMBER}\s*[x×]\s*10[1-9]|10{_MINUS}[1-9]": "a power of ten that has lost its raised exponent",
    r"\d+/[1-9]\d*·\d+": "a raised decimal point",
}


def mend_numbers(text: str) -> str:
    """With a raised decimal point lowered, and a power of ten as its printer meant it."""
    text = re.sub(r"(?<![\w.^])0[·∙](?=\d)", "0.", text)
    text = re.sub(rf"(?<=\d)\.10(?=\^[{{(]?{_MINUS}?\d|{_RAISED})", "×10", text)
    # In 2·10^3 and 70·365 the dot multiplies.
    exponent = rf"(?:[eE]{_MINUS}?\d+|\s*[×x]\s*10\S+)?"
    whole = rf"^({_MINUS}?\d+)[·∙](?!365\b|10\s*(?:{_MINUS}|\^|{_RAISED}|\*\*))(\d+{exponent})$"
    text = re.sub(whole, r"\1.\2", text.strip())
    text = re.sub(rf"(?<=\d)\s*[×·⋅]\s*10{_MINUS}(\d\d?)(?![\d.])", r"×10^-\1", text)
    return re.sub(rf"^({_MINUS}?{NUMBER})\s*[x×*]\s*10\s*[−–]\s*(\d\d?)$", r"\1×10^-\2", text)


def refuse_annotated_number(text: str) -> None:
    """0.2 [12] is no product, and 0.1–0.5 no difference."""
    for pattern, what in _NO_ARITHMETIC.items():
        if re.fullmatch(pattern, text.strip()):
            raise FormulaError(
                f"{text.strip()[-60:]!r} looks like {what}: "
                "write the value alone, or with plain signs and * for a product"
            )
