"""A manuscript in any format, as lines of LaTeX."""

import re
from collections.abc import Callable
from pathlib import Path

from epiaudit.read.files import refuse
from epiaudit.read.manuscript.lines import Line
from epiaudit.read.manuscript.tex import numbered_lines, tex_lines

_LATEX = (".tex", ".ltx")
_MARKDOWN = (".md", ".markdown", ".rmd", ".qmd", ".txt")
_JATS = (".xml", ".nxml")
# In lower case, to be compared with `path.suffix.lower()`.
MANUSCRIPT_SUFFIXES = (*_LATEX, *_MARKDOWN, ".ipynb", ".docx", *_JATS, ".pdf")

_BYTES_BEFORE_ROOT = 65_536
_ARTICLE_ROOTS = ("article", "pmc-articleset")


def is_jats(path: Path) -> bool:
    """Whether the file's first element is an article. Only its beginning is read."""
    try:
        with path.open("rb") as file:
            # Without its zeros, UTF-16 spells a tag as ASCII does.
            beginning = file.read(_BYTES_BEFORE_ROOT).replace(b"\0", b"").decode("latin-1")
    except OSError:
        return False
    beginning = re.sub(r"<!--.*?(?:-->|\Z)", "", beginning, flags=re.DOTALL)
    if declared := re.search(r"<!DOCTYPE\s+([\w-]+)", beginning):
        return declared[1] in _ARTICLE_ROOTS
    root = re.search(r"<(?:\w+:)?([A-Za-z][\w-]*)", beginning)
    return root is not None and root[1] in _ARTICLE_ROOTS


def lines_of(path: Path, opening: Callable[[Path], object] = lambda path: None) -> list[Line]:
    """`opening` is called before each file is read. A reader is imported only when it is needed."""
    suffix = path.suffix.lower()
    if suffix == ".doc":
        raise refuse(path, None, "this is Word's old format: save it as .docx or as a PDF")
    if suffix not in MANUSCRIPT_SUFFIXES:
        raise refuse(path, None, f"a manuscript's name ends in {', '.join(MANUSCRIPT_SUFFIXES)}")
    if suffix in _LATEX:
        return tex_lines(path, opening)
    opening(path)
    if suffix == ".ipynb":
        from epiaudit.read.manuscript.notebook import notebook_lines

        return notebook_lines(path)
    if suffix == ".docx":
        from epiaudit.read.manuscript.word import word_lines

        return word_lines(path)
    if suffix in _JATS:
        from epiaudit.read.manuscript.jats import jats_lines

        return jats_lines(path)
    from epiaudit.read.manuscript.markdown import latex_lines

    if suffix == ".pdf":
        from epiaudit.read.manuscript.pdf import pdf_lines

        return latex_lines(pdf_lines(path))
    return latex_lines(numbered_lines(path))
