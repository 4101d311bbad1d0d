"""Formulas as people type them, brought to the plain syntax."""

import re
import unicodedata

GREEK = {
    unicodedata.name(c).split()[-1].lower().replace("lamda", "lambda"): c
    for c in "αβγδεζηθικλμνξοπρστυφχψω"
}
GREEK |= {name.capitalize(): letter.upper() for name, letter in GREEK.items()}
_NAMES = {letter: name for name, letter in GREEK.items()}
_SIGNS = str.maketrans("−–—‐‑·×⋅∗∙÷", "-----*****/")
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")


def respell(text: str) -> str:
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda m: f"^({m[0].translate(_RAISED)})", text)
    text = re.sub("_?([₀-₉]+)", r"_\1", text)
    text = unicodedata.normalize("NFKC", text).translate(_SIGNS)
    text = text.replace("≤", "<=").replace("≥", ">=").replace("\u200b", "")
    # A Greek letter is a whole name, so βS is a product; after an underscore it is a subscript.
    text = re.sub(r"(?<=[^\W_])(?=[α-ωΑ-Ω])|(?<=[α-ωΑ-Ω])(?=[A-Za-z])", " ", text)
    text = "".join(_NAMES.get(c, c) for c in text).strip()
    scientific = re.fullmatch(r"([+-]?[\d.]+)\s*[*x]\s*10\s*\^\s*[({]?([+-]?\d+)[)}]?", text)
    return f"{scientific[1]}e{scientific[2]}" if scientific else text


def state_name(key: str) -> str:
    """S, from any of S, S', dS/dt, S(t) and S(0)."""
    key = respell(key.replace("′", "'").replace("’", "'")).replace(" ", "")
    key = re.sub(r"\((?:t|0)\)", "", key)
    found = re.fullmatch(r"d(\w+)/dt|(\w+)'", key)
    return (found[1] or found[2]) if found else key
