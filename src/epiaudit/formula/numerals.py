"""Numbers pasted from a paper into a formula, where they would pass for arithmetic."""

import re

from epiaudit.errors import FormulaError

NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?"
_SIGNED = rf"[-−–]?{NUMBER}"
_FRACTION = rf"{NUMBER}(?:/{NUMBER})?"


def mend_numbers(text: str) -> str:
    """With a raised decimal point lowered, and an exponent that lost its place raised again."""
    text = re.sub(r"(?<![\w.^])0[·∙](?=\d)", "0.", text)
    # In 2·10^3 and 70·365 the dot multiplies.
    whole = (
        r"^(\s*[-−–]?\d+)[·∙](?!365\b|10\s*(?:[-−–^⁰¹²³⁴-⁹⁻]|\*\*))(\d+\s*(?:[×x]\s*10\S+\s*)?)$"
    )
    text = re.sub(whole, r"\1.\2", text)
    text = re.sub(r"(?<=\d)\s*[×·⋅]\s*10[-−–](\d{1,2})(?![\d.])", r"×10^-\1", text)
    return re.sub(rf"^(\s*{_SIGNED})\s*[x×*]\s*10\s*[−–]\s*(\d\d?\s*)$", r"\1×10^-\2", text)


def refuse_annotated_number(text: str) -> None:
    """A whole formula such as 0.2 [12] or 0.1–0.5 is no product and no difference."""
    text = text.strip()
    inside = rf"{_FRACTION}(?:[-−–]{_FRACTION})?"
    remark = rf"\s+\(\s*{inside}\s*\)|\s*\[[-−–\d\s.]+\]|\({NUMBER}(?:–{NUMBER})?\)|\s+\({NUMBER} [-−–] {NUMBER}\)"
    found = re.fullmatch(rf"([-−–]?{_FRACTION})(?:{remark})", text)
    is_complement = re.search(r"[(\[]1 ?[-−] ?0?\.\d+[)\]]", text)
    if found and not is_complement:
        raise FormulaError(
            f"{text!r} looks like a value with a remark: write {found[1]} alone, or * for a product"
        )
    if re.fullmatch(rf"{_FRACTION}–{_FRACTION}", text):
        raise FormulaError(f"{text!r} looks like a range: write one value, or - for a difference")
