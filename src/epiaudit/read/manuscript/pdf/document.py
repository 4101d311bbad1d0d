"""Rows told apart as headings, prose, displays and tables, and written as lines of Markdown."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise, takewhile
from pathlib import Path

from epiaudit.read.manuscript.lines import ILLEGIBLE, Line
from epiaudit.read.manuscript.pdf.atoms import Atom, box_of, doubt_of
from epiaudit.read.manuscript.pdf.columns import Block, blocks_of, doubt_entangled
from epiaudit.read.manuscript.pdf.displays import RELATION, Entry, join_displays, split_tag
from epiaudit.read.manuscript.pdf.fonts import ITALIC
from epiaudit.read.manuscript.pdf.glyphs import read_pages
from epiaudit.read.manuscript.pdf.prose import Chunk, chunks_of, markdown
from epiaudit.read.manuscript.pdf.rows import Row, latex, units_of
from epiaudit.read.manuscript.pdf.structures import assemble
from epiaudit.read.manuscript.pdf.tables import table_rows, tables_of

STATEMENT = re.compile(
    r"(?i:(theorem|lemma|proposition|corollary|remark|definition|table|figure|fig\.) ?[A-Z]?[\d.]+"
    r"|proof\b)"
)
FIRST_SECTION = re.compile(
    r"(?i)\d|I\.|(abstract|summary|introduction|background|(the )?model)\W*$"
)
SANS_SERIF = re.compile("Helvet|Arial|DejaVuSans")
SECTION_NUMBER = re.compile(r"(\d\d?|[A-Z](?=\.\d)|[IVX]+(?=\.))(\.\d+)*\.? +[A-Z]")


def pdf_lines(path: Path) -> list[Line]:
    """The document in reading order, as Markdown with LaTeX mathematics."""
    pages = read_pages(path)
    sizes = Counter(round(atom.size, 1) for page in pages for atom in page.atoms)
    fonts = Counter(atom.font for page in pages for atom in page.atoms)
    for page in pages:
        assemble(page)
    reader = _Reader(sizes.most_common(1)[0][0], fonts.most_common(1)[0][0], entries=[])
    for block in blocks_of(pages):
        reader.read(block)
    entries = join_displays(reader.entries)
    _mend_line_breaks(entries)
    _put_title_first(entries)
    lines: list[Line] = []
    for index, entry in enumerate(entries):
        left, top, right, bottom = box_of(entry.atoms)
        box = pages[entry.page - 1].as_shown((left, top - 1, right, bottom + 2))
        if index and _is_apart(entries[index - 1], entry):
            lines.append(Line("", path, page=entry.page, box=box))
        doubt = entry.doubt or doubt_of(entry.atoms)
        lines.append(Line(_text(entry), path, page=entry.page, box=box, doubt=doubt))
    return lines


@dataclass
class _Reader:
    body_size: float
    body_font: str
    entries: list[Entry]

    def read(self, block: Block) -> None:
        tables = {table[0]: table for table in tables_of(block)}
        in_tables = {row for table in tables.values() for row in table}
        doubt_entangled([row for row in block.rows if row not in in_tables])
        previous = None
        for row in block.rows:
            if row in tables:
                for text, printed in table_rows(tables[row]):
                    atoms = [atom for part in printed for atom in part.atoms]
                    self.entries.append(Entry("table", text, atoms, block.page))
            elif row not in in_tables:
                self._read_row(row, previous, block)
            previous = row

    def _read_row(self, row: Row, previous: Row | None, block: Block) -> None:
        last = self.entries[-1] if self.entries else None
        body, tag = split_tag(row, block)
        if not body.atoms:
            self.entries.append(Entry("tag", "", row.atoms, block.page, tag=tag))
            return
        chunks = chunks_of(body)
        indent = (body.atoms[0].left - block.left) / row.size
        if _is_display(chunks, tag, indent, last):
            text = latex(units_of(body))
            if not tag and self._is_in_plot(body, text):
                return
            self.entries.append(Entry("display", text, row.atoms, block.page, tag=tag))
            return
        chunks = chunks_of(row) if tag else chunks
        text = markdown(chunks)
        step = (row.baseline - previous.baseline) / row.size if previous else None
        if not STATEMENT.match(text) and self._is_heading(row, text, step, last):
            is_second_line = last and last.kind == "heading" and step and step < 1.7
            if last and is_second_line and not SECTION_NUMBER.match(text):
                last.text += " " + text
                last.atoms = last.atoms + row.atoms
            else:
                self.entries.append(Entry("heading", text, row.atoms, block.page))
            return
        entry = Entry("prose", text, row.atoms, block.page)
        entry.is_full = row.atoms[-1].right > block.right - 2 * row.size
        if last:
            has_ended = bool(re.search(r"[.?!□]\W*$|square\W*$", last.text))
            is_set_off = bool(step and step > _usual_step(block) * 1.25 and last.kind == "prose")
            first = row.atoms[0]
            is_statement = STATEMENT.match(text) and (has_ended or first.bold or is_set_off)
            entry.starts_paragraph = bool(
                is_statement or (has_ended and (0.8 < indent < 3.5 or is_set_off))
            )
        run_in = _run_in_heading(chunks) if SECTION_NUMBER.match(text) else 0
        if run_in:
            self.entries.append(Entry("heading", markdown(chunks[:run_in]), row.atoms, block.page))
            entry.text = markdown(chunks[run_in:])
        self.entries.append(entry)

    def _is_in_plot(self, row: Row, text: str) -> bool:
        """A legend's "σ = 0.4" is no statement of the text; plots have sans-serif digits."""
        is_sans = any(SANS_SERIF.search(atom.font) for atom in row.atoms if atom.text.isdigit())
        is_term = re.search(r"\\frac|\\dot|'|\+|^-\D", text)
        return is_sans and not is_term and not SANS_SERIF.search(self.body_font)

    def _is_heading(self, row: Row, text: str, step: float | None, last: Entry | None) -> bool:
        letters = [atom for atom in row.atoms if atom.text.isalpha() and atom.style != "math"]
        if len(letters) < 4 or row.size < 0.88 * self.body_size or "=" in text:
            return False
        if min(atom.size for atom in letters[:4]) > 1.15 * self.body_size:
            return True
        is_set_off = step is None or step > 1.5 or bool(last and last.kind == "heading")
        if all(atom.bold for atom in letters):
            return is_set_off
        is_italic = (
            all(atom.style == "italic" or ITALIC.search(atom.font) for atom in letters)
            and len(letters) < 70
        )
        is_distinct = is_italic or text.isupper()
        is_numbered = bool(SECTION_NUMBER.match(text)) and not text.endswith((".", ","))
        return is_set_off and is_distinct and is_numbered


def _usual_step(block: Block) -> float:
    steps = sorted(
        (lower.baseline - upper.baseline) / lower.size for upper, lower in pairwise(block.rows)
    )
    return max(steps[len(steps) // 4], 1.1)


def _run_in_heading(chunks: list[Chunk]) -> int:
    """How many chunks a bold heading takes at the start of its paragraph."""
    for index, chunk in enumerate(chunks):
        if chunk.kind == "word" and not chunk.units[0].base.bold:
            return index if index > 1 and chunks[index - 1].text.endswith(".") else 0
    return 0


def _is_surely_a_word(chunk: Chunk) -> bool:
    is_common = re.fullmatch(r"(?i)(and|the|for|then|with|let|if|is|of)[,.]?", chunk.text)
    return chunk.units[0].base.style == "roman" or len(chunk.text) > 4 or bool(is_common)


def _is_display(chunks: list[Chunk], tag: str | None, indent: float, last: Entry | None) -> bool:
    words = [chunk for chunk in chunks if chunk.kind == "word"]
    signs = sum(len(chunk.units) for chunk in chunks if chunk.kind == "math")
    if not signs:
        return False
    # An italic product, such as "bcS", can look like a word.
    upright = [word for word in words if _is_surely_a_word(word)]
    starts_with_word = bool(upright) and upright[0] is chunks[0]
    if tag:
        return len(upright) <= 4 and not (starts_with_word and indent < 0.5)
    bases = [unit.base for chunk in chunks for unit in chunk.units]
    has_tall_fraction = any(a.style == "built" and a.bottom - a.top > 1.9 * a.size for a in bases)
    if has_tall_fraction and len(upright) <= 1:
        return True
    if last and last.kind == "prose" and last.is_full and indent < 0.5:
        if re.search(rf"({RELATION}|[-+])\s*\$$", last.text):
            return False
        if not any(atom.style == "built" for atom in bases):
            return (
                not upright
                and chunks[-1].text.endswith(",")
                and "=" in "".join(c.text for c in chunks)
            )
    if not upright:
        return True
    is_item = re.fullmatch(r"\(?\w{1,3}[.)]|\\bullet ", chunks[0].text)
    return indent > 2 and len(upright) <= 3 and signs > 5 and not starts_with_word and not is_item


def _mend_line_breaks(entries: list[Entry]) -> None:
    compounds = {word.lower() for entry in entries for word in re.findall(r"\w+-\w+", entry.text)}
    for entry, following in pairwise(entries):
        if entry.kind == following.kind == "prose":
            _mend_word(entry, following, compounds)
            _mend_formula(entry, following)
    entries[:] = [entry for entry in entries if entry.text]


def _mend_word(entry: Entry, following: Entry, compounds: set[str]) -> None:
    """A broken word keeps its hyphen if the text has it with one elsewhere."""
    start = re.search(r"([A-Za-z]+)[-‐]$", entry.text)
    rest = re.match(r"([a-z]+)[^\s$]*\s*", following.text)
    if start and rest:
        is_compound = f"{start[1]}-{rest[1]}".lower() in compounds
        entry.text = entry.text[:-1] + ("-" if is_compound else "") + rest[0].strip()
        following.text = following.text[rest.end() :]


def _mend_formula(entry: Entry, following: Entry) -> None:
    """A formula that is broken at the end of a line is one formula."""
    rest = re.match(
        r"(?:\$(?P<formula>[^$]+)\$|(?P<number>\d+(?:\.\d+)?))(?P<after>\S*)\s*", following.text
    )
    if not rest:
        return
    is_open = re.search(rf"({RELATION}|[-+/(]|\\times|\\cdot)\s*\$$", entry.text)
    # The comma of a list in brackets was taken for the sentence's.
    unclosed = re.search(r"\$[^$]*\([^$)]*(\([^$()]*\)[^$()]*)*\$,$", entry.text)
    if unclosed and entry.text[: unclosed.start()].count("$") % 2 == 0:
        entry.text = entry.text[:-2] + ",$"
    is_continued = entry.text.endswith("$") and re.match(rf"\$({RELATION}|[-+])", following.text)
    if is_open or is_continued or entry.text.endswith(",$"):
        entry.text = f"{entry.text[:-1]} {rest['formula'] or rest['number']}${rest['after']}"
        entry.doubt = entry.doubt or doubt_of(following.atoms)
        following.text = following.text[rest.end() :]


def _put_title_first(entries: list[Entry]) -> None:
    """The journal's and the authors' names are large too, but not both as large and as long."""
    headings = [entry for entry in entries if entry.kind == "heading" and entry.page == 1]
    front = list(takewhile(lambda entry: not FIRST_SECTION.match(entry.text), headings))
    if front:
        title = max(front, key=lambda entry: _largest(entry.atoms) ** 3 * min(len(entry.text), 70))
        for heading in front:
            heading.kind = "heading" if heading is title else "prose"
        # Footnote marks and a publisher's badges are no part of it.
        title.text = re.sub(r"\$(\w{4,})\^\{[^$]*\$| ?\$(\\illegible )+\$", r"\1", title.text)


def _largest(atoms: list[Atom]) -> float:
    return max(atom.size for atom in atoms)


def _is_apart(before: Entry, entry: Entry) -> bool:
    kinds = {before.kind, entry.kind}
    return entry.starts_paragraph or "heading" in kinds or (len(kinds) > 1 and "table" in kinds)


def _text(entry: Entry) -> str:
    if entry.kind == "display":
        tag = rf" \tag{{{entry.tag}}}" if entry.tag else ""
        return f"$$ {entry.text}{tag} $$"
    text = re.sub(r"\\illegible *", lambda _: ILLEGIBLE, entry.text)
    return f"# {text}" if entry.kind == "heading" else text
