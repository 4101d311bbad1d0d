"""What glyph names, characters and the positions in well-known fonts mean in LaTeX."""

import re
import unicodedata

from epiaudit.read.manuscript.lines import ILLEGIBLE


def _commands(pairs: str) -> dict[str, str]:
    words = pairs.split()
    return {key: f"\\{name} " for key, name in zip(words[::2], words[1::2], strict=True)}


GREEK = _commands(
    """α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ϑ vartheta
    ι iota κ kappa λ lambda μ mu µ mu ν nu ξ xi π pi ϖ varpi ρ rho ϱ varrho σ sigma ς varsigma
    τ tau υ upsilon φ varphi ϕ phi χ chi ψ psi ω omega Γ Gamma Δ Delta ∆ Delta Θ Theta Λ Lambda
    Ξ Xi Π Pi Σ Sigma Υ Upsilon ϒ Upsilon Φ Phi Ψ Psi Ω Omega \u2126 Omega ɛ varepsilon"""
)
SIGNS = _commands(
    """× times · cdot ⋅ cdot ± pm ∓ mp ÷ div ≤ leq ⩽ leq ≦ leq ≥ geq ⩾ geq ≧ geq ≠ neq ≈ approx
    ≃ simeq ≅ cong ∼ sim ≡ equiv ≪ ll ≫ gg ∝ propto ∈ in ∉ notin ⊂ subset ⊆ subseteq ⊃ supset
    ∪ cup ∩ cap ∅ emptyset ∀ forall ∃ exists ∞ infty ∂ partial ∇ nabla → to ← leftarrow
    ↔ leftrightarrow ⇒ Rightarrow ⇐ Leftarrow ⇔ Leftrightarrow ⋆ star ◦ circ ∘ circ • bullet
    † dagger ℓ ell ′ prime ∑ sum ∏ prod ∫ int √ surd ≜ triangleq ⊤ top ⊗ otimes ∧ wedge ∨ vee
    ⟨ langle ⟩ rangle ‖ Vert ∥ Vert ⋯ cdots □ square ■ square ̸ not"""
) | {"−": "-", "∗": "*", "∣": "|", "∕": "/", "≔": ":=", "″": r"\prime \prime "}
ACCENTS = _commands(
    """˙ dot \u0307 dot ¨ ddot \u0308 ddot ˆ hat \u0302 hat ˜ tilde \u0303 tilde ¯ bar ˉ bar
    \u0304 bar \u0305 bar ˇ check ˘ breve ´ acute \u20d7 vec"""
)

# Names that TeX's and MathTime's fonts use differently from Adobe's list, or that it lacks.
NAMES = {
    "phi": "ϕ", "phi1": "φ", "epsilon1": "ϵ", "rho1": "ϱ", "pi1": "ϖ", "lscript": "ℓ",
    "prime": "′", "star": "⋆", "negationslash": "\u0338", "bardbl": "‖", "nabla": "∇",
    "lessorequalslant": "≤", "greaterorequalslant": "≥", "defines": "≜", "lessmuch": "≪",
    "greatermuch": "≫", "similarequal": "≃", "vector": "\u20d7", "square": "□", "nequal": "≠",
    "squaresolid": "□", "openbullet": "∘", "angbracketleft": "⟨", "angbracketright": "⟩",
    "Gamma1": "Γ", "Delta1": "Δ", "Theta1": "Θ", "Lambda1": "Λ", "Xi1": "Ξ", "Pi1": "Π",
    "Sigma1": "Σ", "Upsilon1": "Υ", "Phi1": "Φ", "Psi1": "Ψ", "Omega1": "Ω", "nelement": "∉",
    "latticetop": "⊤", "llbracket": "⟦", "rrbracket": "⟧",
}  # fmt: skip

# Fonts by position; "?" is a sign that is not read.
UNKNOWN = "?"
_CAPITALS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
TEX_LETTERS = (
    "ΓΔΘΛΞΠΣΥΦΨΩαβγδϵζηθικλμνξπρστυϕχψωεϑϖϱςφ????????0123456789.,</>⋆∂"
    f"{_CAPITALS}?????ℓ{_CAPITALS.lower()}???\u20d7?"
)
TEX_SIGNS = (
    "−·×∗÷?±∓??⊗???∘•?≡⊆?≤≥??∼≈⊂⊃≪≫??←→??↔??≃⇐⇒??⇔??∝′∞∈???\u0338?∀∃?∅??⊤??"
    f"{_CAPITALS}∪∩?∧∨??????{{}}⟨⟩|‖????√?∇∫?????†??????"
)
TEX_ROMAN = dict(enumerate("ΓΔΘΛΞΠΣΥΦΨΩ")) | {22: "¯", 94: "ˆ", 95: "˙", 126: "˜", 127: "¨"}
# Publishers' copies of TeX's signs keep these in the places of Icelandic letters and fractions.
ADDED_SIGNS = {188: "=", 254: "+", 240: "(", 222: ")", 189: "[", 138: "]"}
SYMBOL_LETTERS = dict(
    zip(
        _CAPITALS + _CAPITALS.lower(),
        "ABXΔEΦΓHIϑKΛMNOΠΘPΣTYςΩΞΨZαβχδεϕγηιφκλμνoπθρστυϖωξψζ",
        strict=True,
    )
)
# Publishers' fonts of Greek letters and signs, as far as their glyphs are known.
_AS_SPELLED = dict(zip("abgdeklmprst", "αβγδεκλμπρστ", strict=True))
PI_FONTS = {
    r"AdvPSMP1[03]$": dict(
        zip("abcdefghjklmnpqrsuvwx/CDHKPRUWX", "αβγδεζηθκλμνξπρστφχψωϕΓΔΘΛΠΣΦΨΩ", strict=True)
    ),
    r"AdvPS?(4721B4|3F4C13)$": _AS_SPELLED | dict(zip("hjxz4DL", "ηψξζφΔΛ", strict=True)),
    r"AdvPS?3ECA66$": {"a": "α", "b": "β"},
    r"AdvPi2$": _AS_SPELLED | {"O": "Ω"},
    r"AdvPi1$": {"4": ">", "o": "<"},
    r"AdvPSMP4$": {"P": "≥"},
    r"AdvPSMSAM10$": {"6": "≤"},
    r"AdvPS44A44B$": {"e": "–"},
    r"AdvPS3FDD77$": {"s": "≠", "2": "∈"},
    r"MT-? ?Extra": {"&": "\u0307", "l": "ℓ", "L": "⋯"},
}

# A sign that grows: whole, or as a piece (marked "piece") to be stacked with others.
_GROWING = {
    "parenleft": "(", "parenright": ")", "bracketleft": "[", "bracketright": "]",
    "braceleft": "{", "braceright": "}", "radical": r"\surd ", "summation": r"\sum ",
    "product": r"\prod ", "integral": r"\int ", "slash": "/",
}  # fmt: skip
PIECE = "piece"
# A part of a brace that lies over or under a term.
BRACE_TIP = ILLEGIBLE + "tip"
TEX_GROWING = (
    dict.fromkeys((0, 16, 18, 32), "(")
    | dict.fromkeys((1, 17, 19, 33), ")")
    | dict.fromkeys((2, 20, 34, 104), "[")
    | dict.fromkeys((3, 21, 35, 105), "]")
    | dict.fromkeys((8, 26, 40, 110), "{")
    | dict.fromkeys((9, 27, 41, 111), "}")
    | dict.fromkeys((112, 113, 114, 115), r"\surd ")
    | dict.fromkeys((80, 88), r"\sum ")
    | dict.fromkeys((81, 89), r"\prod ")
    | dict.fromkeys((82, 90), r"\int ")
    | dict.fromkeys((48, 64, 66), PIECE + "(")
    | dict.fromkeys((49, 65, 67), PIECE + ")")
    | dict.fromkeys((50, 52, 54), PIECE + "[")
    | dict.fromkeys((51, 53, 55), PIECE + "]")
    | dict.fromkeys((56, 58, 60), PIECE + "{")
    | dict.fromkeys((57, 59, 61), PIECE + "}")
    | {62: PIECE, 12: PIECE + "|"}
)
TEX_WIDE_ACCENTS = dict.fromkeys((98, 99, 100), "ˆ") | dict.fromkeys((101, 102, 103), "˜")
_PIECES = dict(zip("⎛⎜⎝⎞⎟⎠⎡⎢⎣⎤⎥⎦⎧⎨⎩⎫⎬⎭", "((()))[[[]]]{{{}}}", strict=True)) | {"⎪": ""}
_PIECES |= dict(zip(map(chr, range(0xF8EB, 0xF8F4)), "((([[[{{{", strict=True)) | {"\uf8f4": ""}
_PIECES |= dict(zip(map(chr, range(0xF8F6, 0xF8FF)), ")))]]]}}}", strict=True))


def growing_sign(name: str) -> str | None:
    if name in ("braceex", "vextendsingle"):
        return PIECE if name == "braceex" else PIECE + "|"
    found = re.fullmatch(r"(\w+?)(?:([bB]ig+\w*|display|text)|(tp|bt|ex|mid))", name)
    if not found or found[1] not in _GROWING:
        return None
    return (PIECE if found[3] else "") + _GROWING[found[1]]


def meaning(characters: str) -> tuple[str, str | None]:
    """The LaTeX for a glyph's characters, and its style if they settle that."""
    if characters in ACCENTS:
        return ACCENTS[characters].strip(), "accent"
    if characters in _PIECES:
        return PIECE + _PIECES[characters], "big"
    if characters in GREEK or characters in SIGNS:
        return GREEK.get(characters) or SIGNS[characters], "math"
    if not characters or any(
        unicodedata.category(c)[0] == "C" or c == "\ufffd" for c in characters
    ):
        return ILLEGIBLE, "math"
    description = unicodedata.name(characters[0], "")
    is_variant = unicodedata.decomposition(characters[0]).startswith("<font>")
    if is_variant:
        # Some programs map a mathematical letter to two copies of itself.
        if len(set(characters)) > 1:
            return ILLEGIBLE, "math"
        plain = unicodedata.normalize("NFKC", characters[0])
        if description.endswith(" SYMBOL"):
            plain = {"ε": "ϵ", "φ": "ϕ", "θ": "ϑ", "ρ": "ϱ", "π": "ϖ"}.get(plain, plain)
        if "SCRIPT" in description:
            return rf"\mathcal{{{plain}}}", "math"
        if "DOUBLE-STRUCK" in description:
            return rf"\mathbb{{{plain}}}", "math"
        return meaning(plain)[0], "math"
    if "LIGATURE" in description:
        return unicodedata.normalize("NFKC", characters), None
    return (r"\backslash ", "math") if characters == "\\" else (characters, None)
