"""Which sign a glyph is, from its name, its font's character map or a well-known encoding."""

import io
import re
import string
from collections import Counter, defaultdict
from typing import Any

from fontTools.agl import toUnicode
from fontTools.cffLib import CFFFontSet
from fontTools.encodings.StandardEncoding import StandardEncoding
from pdfminer.pdffont import PDFFont, PDFUnicodeNotDefined
from pdfminer.pdftypes import resolve1

from epiaudit.read.manuscript.lines import ILLEGIBLE
from epiaudit.read.manuscript.pdf import symbols
from epiaudit.read.manuscript.pdf.atoms import Page

# Families whose letters and digits stand for other signs. The "Adv" fonts are those of a
# typesetting system that names each glyph after its position, whatever it shows.
FAMILIES = {
    "letters": r"CMMI|LMMathItalic|AdvP4C4E51|AdvMacMthIt",
    "signs": r"CMB?SY|LMMathSymbols|AdvP4C4E74|AdvMacMthSy",
    "growing": r"CMEX|LMMathExtension|AdvP4C4E46",
    "roman": r"CMR\d|AdvP4C4E59|AdvMacMthRm",
    "symbol": r"Symbol(MT)?\b|StandardSym",
    "pi": "|".join(symbols.PI_FONTS),
}
MATH_ITALIC = re.compile(r"CMMI|MathItalic|MTMI|MT2MI|[tp]xmi|MathMI|EURM", re.I)
CALLIGRAPHIC = re.compile(r"CMB?SY|MathSymbols|AdvP4C4E74|rsfs|EUSM|[tp]xsy[sb]?$|MTMS", re.I)
BLACKBOARD = re.compile(r"MSBM|dsrom|bbm|bbold", re.I)
ITALIC = re.compile(r"Ital|Obli|It$|[-.]B?I\b|CM(BX)?TI|CMSL|SF[TB]I", re.I)
BOLD = re.compile(r"Bold|Medi|Demi|Black|[-.]B[dI]?\b|CMBX|CMB\d|SFB[XI]", re.I)
# Names of fonts in which an "a" is an "a". Any other font must show that by spelling words.
HONEST = re.compile(
    r"^(CM|LM|SF|EC)[A-Z]|Times|Nimbus|Helvet|Arial|Courier|Cambria|Calibri|STIX|XITS|DejaVu"
    r"|Liberation|Libertin|Palatino|Pallad|Minion|Myriad|Charis|Charter|Georgia|Garamond|Gyre"
    r"|LatinModern|MTMI|MT2MI|MTSY|MT2SY|[tp]x(mi|sy|r)|MathMI|MSBM|EU[RS]M|rsfs|MnSymbol"
    r"|^Adv(OT|TT)[0-9a-f]{8}|Gulliv|OpenSymbol"
    r"|^(?!.*(Sym|Pi|Math|Greek|Extra)).*[-,](Book|Roman|Bold|Italic)+$",
    re.I,
)
COMMON_LETTER_PAIRS = re.compile("th|he|in|er|an|re|on|at|en|nd|ti|es|or|te|of|ed|is|it|al|ar|ro")


class Font:
    def __init__(self, font: PDFFont, description: dict[str, Any]) -> None:
        self.font = font
        full_name = getattr(resolve1(description.get("BaseFont")), "name", None) or font.fontname
        self.name = re.sub(r"^[A-Z]{6}\+", "", str(full_name))
        self.family = next(
            (family for family, names in FAMILIES.items() if re.match(names, self.name, re.I)), None
        )
        self.names = _glyph_names(font, description)
        self.has_map = "ToUnicode" in description
        self.has_encoding = "Encoding" in description
        self.bold = bool(BOLD.search(self.name))
        self.style = "italic" if ITALIC.search(self.name) or font.italic_angle else "roman"
        if MATH_ITALIC.search(self.name):
            self.style = "math"
        self._known: dict[int, tuple[str, str]] = {}

    def glyph(self, code: int) -> tuple[str, str]:
        """The LaTeX and the style of the glyph with this code."""
        if code not in self._known:
            self._known[code] = self._identify(code)
        return self._known[code]

    def _identify(self, code: int) -> tuple[str, str]:
        name = self.names.get(code, "")
        if (
            name == ".notdef"
            and code == 0
            and self.family in ("letters", "signs", "growing", "roman")
        ):
            # fontTools passes over the first place of a font's own encoding.
            name = "C0"
        if name.startswith("bracehtip"):
            return symbols.BRACE_TIP, "math"
        if sign := symbols.growing_sign(name):
            return sign, "big"
        if re.match("(hat|tilde)wide", name):
            return (r"\hat" if name.startswith("hat") else r"\tilde"), "accent"
        characters = self._characters(code, name)
        position = self._position(code, name, characters)
        if self.family == "growing" and position is not None:
            if position not in symbols.TEX_WIDE_ACCENTS:
                return symbols.TEX_GROWING.get(position, ILLEGIBLE), "big"
            characters = symbols.TEX_WIDE_ACCENTS[position]
        elif self.family:
            characters = self._in_family(position, characters)
        text, style = symbols.meaning(characters) if characters != " " else (" ", None)
        if len(text) == 1 and text.isupper() and CALLIGRAPHIC.search(self.name):
            return rf"\mathcal{{{text}}}", "math"
        if len(text) == 1 and text.isalnum() and BLACKBOARD.search(self.name):
            return rf"\mathbb{{{text}}}", "math"
        return text, style or self.style

    def _characters(self, code: int, name: str) -> str:
        named = symbols.NAMES.get(name) or str(toUnicode(name))
        mapped = ""
        if self.has_map or not name:
            try:
                mapped = self.font.to_unichr(code)
            except PDFUnicodeNotDefined:
                mapped = ""
        # A map that makes a Greek letter of a Latin name was written to correct the name.
        if not named or (named.isascii() and mapped in symbols.GREEK):
            return mapped
        return named

    def _position(self, code: int, name: str, characters: str) -> int | None:
        """The glyph's place in its family's encoding, unless its name says what it is."""
        if numbered := re.fullmatch(r"[Cca](\d+)", name):
            return int(numbered[1])
        if self.name.startswith("Adv"):
            if name == "space" or (not name and code == 32):
                return 32
            is_latin = len(characters) == 1 and ord(characters) < 256
            return ord(characters) if is_latin else None
        if not self.name.startswith(("cm", "Cm")):
            return code if not name and not self.has_map and not self.font.is_multibyte() else None
        # The TrueType copies of TeX's fonts, named in lower case, move the first 33 places.
        if name and not (len(characters) == 1 and ord(characters) < 256):
            return None
        place = ord(characters) if len(characters) == 1 else code
        if name and self.family != "growing":
            return None
        if 161 <= place <= 195:
            return place - (161 if place <= 170 else 163)
        return place if place < 128 else None

    def _in_family(self, position: int | None, characters: str) -> str:
        if self.family == "pi":
            table = next(t for n, t in symbols.PI_FONTS.items() if re.match(n, self.name, re.I))
            if len(characters) == 1 and 0xF020 <= ord(characters) <= 0xF0FF:
                characters = chr(ord(characters) % 256)
            is_identified = characters in symbols.GREEK or characters in symbols.ACCENTS
            return characters if is_identified or characters == " " else table.get(characters, "")
        if self.family == "symbol":
            if len(characters) == 1 and 0xF020 <= ord(characters) <= 0xF0FF:
                characters = _SYMBOL_SIGNS.get(ord(characters) - 0xF000, chr(ord(characters) % 256))
                return symbols.SYMBOL_LETTERS.get(characters, characters)
            if characters.isascii() or characters in symbols.GREEK or position is None:
                return symbols.SYMBOL_LETTERS.get(characters, characters)
            return _SYMBOL_SIGNS.get(position, "")
        if position is None:
            return characters
        if self.family == "roman":
            return symbols.TEX_ROMAN.get(position, characters)
        if self.family == "signs" and position in symbols.ADDED_SIGNS:
            return symbols.ADDED_SIGNS[position]
        places = symbols.TEX_SIGNS if self.family == "signs" else symbols.TEX_LETTERS
        return places[position : position + 1].replace(symbols.UNKNOWN, "")


_SYMBOL_SIGNS = (
    dict.fromkeys([34, 36, 39, 64, 92, 94, 96, *range(127, 256)], "")
    | dict(zip(b"*-\xa2\xa3\xa5\xae\xb1\xb3\xb4\xb6\xb9\xba\xbb", "∗−′≤∞→±≥×∂≠≡≈", strict=True))
    | dict(zip(b"\xce\xd7\xe5\xf2", "∈·∑∫", strict=True))
    | dict(enumerate("⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪", 0xE6))
    | dict(enumerate("⎞⎟⎠⎤⎥⎦⎫⎬⎭", 0xF6))
)


def _glyph_names(font: PDFFont, description: dict[str, Any]) -> dict[int, str]:
    encoding = resolve1(description.get("Encoding"))
    names: dict[int, str] = {}
    if encoding is None or (isinstance(encoding, dict) and "BaseEncoding" not in encoding):
        names = _names_in_program(font)
    if isinstance(encoding, dict):
        code = 0
        for entry in resolve1(encoding.get("Differences", [])):
            if isinstance(entry, int):
                code = entry
            else:
                names[code] = str(getattr(entry, "name", ""))
                code += 1
    return names


def _names_in_program(font: PDFFont) -> dict[int, str]:
    if "FontFile" in font.descriptor:
        clear_text = resolve1(font.descriptor["FontFile"]).get_data().partition(b"eexec")[0]
        entries = re.findall(rb"dup\s+(\d+)\s*/([\w.]+)\s+put", clear_text)
        return {int(code): name.decode() for code, name in entries}
    if "FontFile3" not in font.descriptor:
        return {}
    program = CFFFontSet()
    data = resolve1(font.descriptor["FontFile3"]).get_data()
    try:
        program.decompile(io.BytesIO(data), None)
        encoding = program[0].Encoding
    except Exception:  # fontTools has no error class of its own for a damaged font.
        return {}
    return dict(enumerate(encoding if isinstance(encoding, list) else StandardEncoding))


def distrust_unproven_fonts(pages: list[Page]) -> None:
    """Make illegible the plain characters of each unknown font that spells no words.

    Fonts of Greek letters and signs often claim to be Latin, and only their use gives them away.
    """
    spelled: dict[str, list[str]] = defaultdict(list)
    for page in pages:
        for atom in page.atoms:
            spelled[atom.font].append(atom.text if atom.text.isalpha() else " ")
    unproven = set()
    for name, glyphs in spelled.items():
        if HONEST.search(name) or any(re.match(known, name, re.I) for known in FAMILIES.values()):
            continue
        text = "".join(glyphs).lower()
        pairs = Counter(COMMON_LETTER_PAIRS.findall(text))
        if len(pairs) < 5 or pairs.total() < 0.1 * len(text.replace(" ", "")):
            unproven.add(name)
    for page in pages:
        for atom in page.atoms:
            is_plain = atom.style in ("roman", "italic") or atom.text[0] != "\\"
            if atom.font in unproven and is_plain and atom.style != "big":
                atom.text, atom.style = ILLEGIBLE, "math"


def settle_italics(pages: list[Page]) -> None:
    """Where formulas have Latin letters of their own, the text's italics are only words."""
    in_formulas = {atom.text for page in pages for atom in page.atoms if atom.style == "math"}
    # MathTime has only a few Latin letters, and takes the rest from the text's italics.
    if len(in_formulas.intersection(string.ascii_letters)) >= 12:
        for page in pages:
            for atom in page.atoms:
                if atom.style == "italic":
                    atom.style = "roman"
