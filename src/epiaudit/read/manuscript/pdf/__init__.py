"""A PDF with text, rebuilt as Markdown and LaTeX from its glyphs' positions, fonts and rules."""

from epiaudit.read.manuscript.pdf.document import pdf_lines
from epiaudit.read.manuscript.pdf.ink import crops

__all__ = ["crops", "pdf_lines"]
