"""Output that survives any code page."""

import codecs
import io
import sys
import unicodedata

from epiaudit.formula.spelling import GREEK

_PLAIN = {letter: name for name, letter in GREEK.items()}
_PLAIN |= {"≤": "<=", "≥": ">=", "−": "-", "–": "-", "→": "->", "·": "*", "×": "x", "≈": "~"}


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    letters = unicodedata.normalize("NFKD", error.object[error.start : error.end])
    spelt = "".join(_PLAIN.get(c, c) for c in letters if not unicodedata.combining(c))
    return spelt.encode("ascii", "replace").decode(), error.end


def tolerate_code_pages() -> None:
    """A sign that the terminal's code page lacks is spelt out, as beta for β."""
    codecs.register_error("epiaudit", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="epiaudit")


def write_file(text: str) -> None:
    """What is meant for a file or a program is UTF-8, whatever the code page."""
    if not hasattr(sys.stdout, "buffer"):
        sys.stdout.write(text)
        return
    sys.stdout.flush()
    data = memoryview(text.encode())
    while data:
        data = data[sys.stdout.buffer.write(data) :]  # without a buffer, a write may be short
