"""Markdown as LaTeX, line for line, so that every line keeps its place.

Code goes first. Mathematics is then set aside behind markers, so that nothing which is done to
tables, headings and prose can touch it, and is put back last.
"""

import re
from dataclasses import replace
from urllib.parse import unquote

from markdown_it import MarkdownIt

from epiaudit.read.manuscript.lines import ILLEGIBLE, Line
from epiaudit.read.manuscript.tex import definitions

MAX_INLINE_MATH = 3000
MAX_DISPLAY = 20_000

_INLINE = MarkdownIt("commonmark")
# Markers are made of noncharacters, which no text may hold.
_OPEN, _CLOSE = "\ufdd0", "\ufdd1"
_MARKER = re.compile(f"{_OPEN}([0-9]+){_CLOSE}")
_THEOREMS = {
    **{"thm": "theorem", "lem": "lemma", "cor": "corollary", "prp": "proposition"},
    **{"def": "definition", "rem": "remark", "proof": "proof"},
}
_THEOREM = "|".join(_THEOREMS.values())
_FENCE = re.compile(r"\s*(`{3,}|~{3,})\s*([^`]*)$")
_VERBATIM_ENVIRONMENTS = (
    "equation|align|alignat|flalign|eqnarray|gather|multline|displaymath|dmath|IEEEeqnarray|"
    "subequations|numcases|aligned|gathered|split|d?cases|array|[pbvBV]?matrix|tabular|longtable"
)
_OPENER = re.compile(
    rf"\\begin\{{(?P<environment>(?:{_VERBATIM_ENVIRONMENTS})\*?)\}}"
    r"|(?P<picture>!\[[^]\n]{0,300}\]\((?:[^()\n]|\([^()\n]*\)){0,3000}\)|<img\b[^<>]{0,3000}>)"
    r"|<!--|<(?P<tag>pre|script|style)\b|\$\$|\$`|\$|`+|\\\\?[\[(]|\\."
)
_DOLLARS = re.compile(rf"\$((?:\\.|[^$\\]){{1,{MAX_INLINE_MATH}}})\$", re.DOTALL)
_BREAK = re.compile(r"\n[ \t]*\n")
_PROSE_AFTER_BREAK = re.compile(r"\n[ \t]*\n[ \t]*(?:#+ |[*\w,.]+(?: [A-Za-z,.*]{2,}){3})")
_HEADING = re.compile(r" {0,3}#{1,6}(?:\s+|(?=[A-Z][a-z]))(.*)")
_BOLD_LINE = re.compile(r"(?:[\d.]+ )?(?:\*\*[^*]+\*\* ?)+[.:]?")
_NOT_A_TITLE = re.compile(
    rf"\d+[. ]|(?:{_THEOREM}|abstract|introduction|table|fig)|(?:the )?(?:model|methods?)$|.*=",
    re.IGNORECASE,
)
_RULE = re.compile(r"[-=_*+:| \t]{3,}")
_SCRIPTS = re.compile(
    r"(?P<base>(?<![^\W_])(?:[^\W\d_]|\d+(?:\.\d+)?)|(?<![\\$])\$)?(?P<scripts>(?:<su[bp]>[^<]{0,200}</su[bp]>)+)"
)


def harmless(text: str) -> str:
    """Plain text as LaTeX."""
    return re.sub(r"[%#&${}]", r"\\\g<0>", text.replace("\\", "∖"))


def with_scripts(text: str) -> str:
    """R<sub>0</sub> is a symbol, so a lone letter or a number joins its scripts in mathematics."""

    def mathematics(found: re.Match[str]) -> str:
        scripts = re.sub("</su[bp]>", "}", found["scripts"])
        scripts = re.sub(r"(?<!\\)\$", "", scripts.replace("<sub>", "_{").replace("<sup>", "^{"))
        # Straight after a formula, they go inside it.
        return f"{scripts}$" if found["base"] == "$" else f"${found['base'] or ''}{scripts}$"

    text = re.sub(r"</(su[bp])><\1>", "", text)
    return re.sub("</?su[bp]>", "", _SCRIPTS.sub(mathematics, text))


def tabular(rows: list[str]) -> list[str]:
    """Rows whose cells are joined by &, as a table of as many lines."""
    rows = [rf"{row} \\" if row else "" for row in rows]
    rows[0] = rf"\begin{{tabular}}{{l}} {rows[0]}"
    rows[-1] += r" \end{tabular}"
    return rows


def _drop_front_matter(rows: list[str]) -> tuple[int, str] | None:
    """Empties it, but for the macros that it defines. Gives the title and its row."""
    ends = [i for i, row in enumerate(rows) if i and row.rstrip() in ("---", "...")]
    if not ends or rows[0].rstrip() != "---" or not re.match(r"[\w-]+\s*:|#", rows[1]):
        return None
    title = None
    for i, row in enumerate(rows[: ends[0] + 1]):
        rows[i] = "".join(row[start:end] for start, end in definitions(row))
        if row.startswith("title:"):
            words = row.removeprefix("title:").strip().strip("|>-") or rows[i + 1]
            title = i, words.strip().strip("\"'")
    return title


def _fence_marks(info: str) -> tuple[str, str] | None:
    """What stands for the two fences of a block whose content is kept. Code has none."""
    if info in ("math", "{math}"):
        return "$$", "$$"
    if info in ("{=latex}", "{=tex}"):
        return "", ""
    if theorem := re.match(rf"\{{(?:prf:)?({_THEOREM})\b", info):
        return rf"\begin{{{theorem[1]}}}", rf"\end{{{theorem[1]}}}"
    return None


def _drop_fences_and_quotes(rows: list[str]) -> int | None:
    """Gives the row of a fence that is never closed."""
    opened = None
    fence, marks, may_quote = "", None, True
    for i, row in enumerate(rows):
        # In the middle of a paragraph, a leading > is more likely an inequality.
        quote = re.match(r"(?: {0,3}> ?)+", row) if may_quote else None
        row = row[quote.end() :] if quote else row
        may_quote = bool(quote) or not row.strip() or row.startswith("#")
        found = _FENCE.match(row)
        if found and not fence:
            fence, marks, opened = found[1], _fence_marks(found[2].strip()), i
            row = marks[0] if marks else ""
        elif found and found[1].startswith(fence) and not found[2]:
            fence, row = "", marks[1] if marks else ""
        elif fence and not marks:
            row = ""
        rows[i] = row
    return opened if fence else None


def _mark_divisions(rows: list[str]) -> None:
    """Quarto and bookdown put a theorem between rows of colons."""
    open_divisions: list[str] = []
    for i, row in enumerate(rows):
        if not row.startswith(":::"):
            continue
        if attributes := row.strip(": \t"):
            kind = re.search(rf"\b({_THEOREM})\b|#({'|'.join(_THEOREMS)})-", attributes)
            name = (kind[1] or _THEOREMS[kind[2]]) if kind else ""
            open_divisions.append(name)
            rows[i] = rf"\begin{{{name}}}" if name else ""
        else:
            name = open_divisions.pop() if open_divisions else ""
            rows[i] = rf"\end{{{name}}}" if name else ""


def _is_inline_math(body: str, after: str) -> bool:
    """Whether two dollar signs hold mathematics, or are each the sign of a sum of money."""
    if _BREAK.search(body) or not body.strip():
        return False
    if body[0].isdigit() and after.isdigit():
        return False
    if not body[0].isspace() and not body[-1].isspace() and body[-1] != "(":
        return True
    words = re.search(r"(?<![\\\w{])[A-Za-z]{2,}", body)
    if re.match(r"\s?\d[\d,.]*[kKM]?[ ,.;)]+(?:[A-Za-z]{2,}|\||\t|$)", body):
        return body[0].isspace() and not words
    return not words or bool(re.search(r"[\\_^=]", body))


def _safe_mathematics(text: str) -> str:
    """A percent sign must not comment out the closing delimiter. Bookdown's labels become LaTeX's."""
    text = re.sub(r"(?<=\d)%|(?<!\\)%(?=[^\n]*\Z)", r"\\%", text)
    return re.sub(r"\(\\#(eq:[\w-]+)\)", r"\\label{\1}", text)


def _pictured_formula(picture: str) -> str:
    """A service that draws formulas has the LaTeX in its address, which is read and not fetched."""
    address = re.search(r"(?:codecogs\.com/[\w.]*\?|/render/math\?math=)([^\"\n]*)[\")]", picture)
    if address:
        latex = unquote(address[1].replace("&space;", " ").replace("&plus;", "+"))
        latex = re.sub(r"\\(?:inline|large|dpi\{\d+\}|bg_\w+)|\$", " ", latex)
        return _safe_mathematics(f"${' '.join(latex.split())}$")
    return (
        f"$${ILLEGIBLE}$$" if re.search(r"(?i)equation|formula|[\W_]eqn?s?[\W\d_]", picture) else ""
    )


class _Converter:
    def __init__(self) -> None:
        self.kept: list[str] = []
        self.unclosed: set[str] = set()

    def keep(self, latex: str) -> str:
        """A marker for each of its lines."""
        markers = []
        for row in latex.split("\n"):
            markers.append(f"{_OPEN}{len(self.kept)}{_CLOSE}")
            self.kept.append(row)
        return "\n".join(markers)

    def restored(self, text: str) -> str:
        return _MARKER.sub(lambda marker: self.restored(self.kept[int(marker[1])]), text)

    def _closed_with_paragraph(self, text: str, start: int, closer: str) -> tuple[str, int]:
        """Left open, a formula would turn all later prose into mathematics and the reverse."""
        paragraph_end = _BREAK.search(text, start)
        end = paragraph_end.start() if paragraph_end else len(text)
        self.unclosed.add(str(len(self.kept)))
        return self.keep(_safe_mathematics(f"{text[start:end]} {closer}")), end

    def _display(self, text: str, start: int) -> tuple[str, int]:
        end = text.find("$$", start + 2, start + MAX_DISPLAY)
        if end < 0 or _PROSE_AFTER_BREAK.search(text, start, end):
            return self._closed_with_paragraph(text, start, "$$")
        body, end = text[start + 2 : end], end + 2
        if label := re.compile(r" *\{#([\w:-]+)[^}\n]*\}").match(text, end):
            body, end = rf"{body} \label{{{label[1]}}}", label.end()
        return self.keep(_safe_mathematics(f"$${body}$$")), end

    def _bracketed(self, text: str, opener: re.Match[str]) -> tuple[str, int]:
        closer = opener[0].replace("[", "]").replace("(", ")")
        end = text.find(closer, opener.end(), opener.end() + MAX_DISPLAY)
        body = text[opener.end() : max(end, 0)]
        # Markdown also escapes the brackets of a citation in this way.
        citation = opener[0].endswith("[") and re.fullmatch(r"[^\\=<>_^+/]*", body)
        if end < 0 or citation or _PROSE_AFTER_BREAK.search(body):
            return self.keep(opener[0][-1]), opener.end()
        return self.keep(_safe_mathematics(opener[0][-2:] + body + closer[-2:])), end + len(closer)

    def _opened(self, text: str, opener: re.Match[str]) -> tuple[str, int]:
        """What stands for the stretch that begins here, and where it ends."""
        mark, (start, after) = opener[0], opener.span()
        if opener["picture"]:
            return self.keep(_pictured_formula(mark)) + "\n" * mark.count("\n"), after
        if mark == "$$":
            return self._display(text, start)
        if mark == "$`" and (found := re.compile(r"([^`\n]+)`\$").match(text, after)):
            return self.keep(_safe_mathematics(f"${found[1]}$")), found.end()
        if mark[0] == "$":
            found = _DOLLARS.match(text, start)
            if found and _is_inline_math(found[1], text[found.end() : found.end() + 1]):
                return self.keep(_safe_mathematics(found[0])), found.end()
            return self.keep(r"\$"), start + 1
        if mark[0] == "`":
            found = re.compile(rf"([^`\n]+){mark}").match(text, after)
            return (self.keep(harmless(found[1])), found.end()) if found else ("", after)
        if mark[-1] in "[(":
            return self._bracketed(text, opener)
        if opener["environment"]:
            closer = rf"\end{{{opener['environment']}}}"
            end = text.find(closer, after, after + MAX_DISPLAY)
            if end < 0:
                return self._closed_with_paragraph(text, start, closer)
            return self.keep(_safe_mathematics(text[start:end] + closer)), end + len(closer)
        if mark[0] == "<":
            closer = f"</{opener['tag']}>" if opener["tag"] else "-->"
            end = text.find(closer, after)
            end = len(text) if end < 0 else end + len(closer)
            return "\n" * text.count("\n", start, end), end
        return (self.keep(mark) if mark[1] in "{}" else mark), after

    def set_aside_mathematics(self, text: str) -> str:
        macros = dict(definitions(text))
        pieces, done = [], 0
        while opener := _OPENER.search(text, done):
            pieces.append(text[done : opener.start()])
            if opener.start() in macros:
                done = macros[opener.start()]
                pieces.append(self.keep(text[opener.start() : done]))
            else:
                piece, done = self._opened(text, opener)
                pieces.append(piece)
        return "".join([*pieces, text[done:]])

    def _set_aside_braces(self, paragraph: str) -> str:
        """Those in pairs may belong to LaTeX's commands. The others are escaped with the prose."""
        characters, unclosed = list(paragraph), []
        for brace in re.finditer("[{}]", paragraph):
            if brace[0] == "{":
                unclosed.append(brace.start())
            elif unclosed:
                characters[unclosed.pop()] = self.keep("{")
                characters[brace.start()] = self.keep("}")
        return "".join(characters)

    def set_aside_commands(self, text: str) -> str:
        text = re.sub(r"(?m)^(#.*?)\{(?:[#.][^{}\n]*|-)\} *$", r"\1", text)
        text = re.sub(r"\\@ref\(([\w:-]+)\)", r"\\ref{\1}", text)
        text = re.sub(r"\\[A-Za-z]+", lambda command: self.keep(command[0]), text)
        return "\n\n".join(self._set_aside_braces(paragraph) for paragraph in text.split("\n\n"))

    def _html(self, tag: str) -> str:
        named = re.match(r"</?([a-z]+\d?)\b", tag.lower())
        name = named[0] if named else ""
        if name in ("<sub", "</sub", "<sup", "</sup"):
            return f"{name}>"
        if re.search(r"\s[^=]*>", tag) and "/" not in tag:
            return harmless(tag)  # As in "a<b and c>d".
        return " " if name in ("<br", "<p", "<li") else ""

    def prose(self, text: str) -> str:
        # A star between two operands is a product, and one after a lone letter marks an equilibrium.
        stars = r"(?<=[^\W_]|\))\*(?=[^\W_]|\()|(?<=\^)\*|(?<=[ (,][A-Z])\*(?!\*)(?=[ ,)=])"
        if not re.search(r"(?:^|[\s(])\*\w", text):
            text = re.sub(stars, lambda star: self.keep("*"), text)
        text = re.sub(r"(?<=\w)~(\w{1,9})~", r"<sub>\1</sub>", text)
        text = re.sub(r"(?<=\w)\^([-−]?\w{1,9})\^", r"<sup>\1</sup>", text)
        pieces = []
        for token in _INLINE.parseInline(text.replace("****", "** **"))[0].children or []:
            if token.type == "html_inline":
                pieces.append(self._html(token.content))
            elif token.type != "image":
                pieces.append(harmless(token.content.replace("**", "").replace("\n", " ")))
        return "".join(pieces).strip().removesuffix("∖")

    def mark_html(self, text: str) -> str:
        def row(found: re.Match[str]) -> str:
            """All on its first line, as a row is written in other tables."""
            cells = re.split(r"<t[dh]\b[^<>]*>", found[0], flags=re.IGNORECASE)[1:]
            joined = self.keep(" & ").join(" ".join(cell.split()) for cell in cells)
            return joined + self.keep(r" \\ ") + "\n" * found[0].count("\n")

        def table(found: re.Match[str]) -> str:
            rows = re.sub(r"(?is)<tr\b.*?(?=<tr\b|\Z)", row, found[1])
            return self.keep(r"\begin{tabular}{l} ") + rows + self.keep(r"\end{tabular}")

        text = re.sub(r"(?im)^ *<h[1-6]\b[^<>\n]*>", "# ", text)
        return re.sub(r"(?is)<table\b[^<>\n]*>(.*?)(?:</table>|\Z)", table, text)

    def table_at(self, rows: list[str], start: int) -> list[str]:
        """The table that begins on this row, if one does."""
        following = rows[start + 1] if start + 1 < len(rows) else ""
        ruled = bool(_RULE.fullmatch(following)) and "-" in following
        if "|" in rows[start] and (
            (ruled and "|" in following) or rows[start][0] == following[:1] == "|"
        ):
            separator = r"(?<!\\)\|"
        elif "\t" in rows[start].strip() and "\t" in following:
            separator = "\t"
        elif ruled and rows[start].strip() and re.search(r"-- +--", following):
            separator = r"(?<=\S) {2,}|(?<=-) (?=-)"
        else:
            return []
        table = []
        for row in (rows[i] for i in range(start, len(rows))):
            if not re.search(separator, row):
                break
            cells = re.split(separator, re.sub(r"^\s*\||\|\s*$", "", row).rstrip())
            table.append("" if _RULE.fullmatch(row) else " & ".join(map(self.prose, cells)))
        return tabular(table) if table else []


def _heading(rows: list[str], i: int) -> str | None:
    row = rows[i].strip()
    before = rows[i - 1].strip() if i else ""
    after = rows[i + 1].strip() if i + 1 < len(rows) else ""
    if marked := _HEADING.match(rows[i]):
        return marked[1].rstrip("# ")
    underlined = re.fullmatch("={3,}|-{3,}", after) and re.search("[A-Za-z]", row)
    if not before and (underlined or (not after and _BOLD_LINE.fullmatch(row))):
        return row
    return None


def _drop_indented_code(rows: list[str]) -> None:
    """Indented rows that continue a list or a paragraph, or hold mathematics, are not code."""
    may_be_code, in_list = True, False
    for i, row in enumerate(rows):
        if not row.strip():
            may_be_code = not in_list
        elif not row.startswith(("    ", "\t")):
            may_be_code, in_list = False, bool(re.match(r" *(?:[-*+]|\d+[.)]) ", row))
        elif may_be_code and not re.search(rf"{_OPEN}|\S\t|\S  +\S|---", row):
            rows[i] = ""


def latex_lines(lines: list[Line], find_title: bool = True) -> list[Line]:
    """One line of LaTeX for each line of Markdown."""
    if not lines:
        return []
    rows = [re.sub(f"[{_OPEN}{_CLOSE}\n\r\0]", " ", line.text) for line in lines]
    title = _drop_front_matter(rows)
    open_fence = _drop_fences_and_quotes(rows)
    _mark_divisions(rows)
    if title:
        rows[title[0]] = f"# {title[1]}"
    converter = _Converter()
    text = converter.set_aside_mathematics("\n".join(rows))
    rows = converter.mark_html(converter.set_aside_commands(text)).split("\n")
    _drop_indented_code(rows)

    converted: list[str] = []
    while (i := len(converted)) < len(rows):
        if (heading := _heading(rows, i)) is not None:
            words = converter.prose(heading)
            is_title = find_title and (title or not _NOT_A_TITLE.match(converter.restored(words)))
            converted.append(rf"\title{{{words}}}" if is_title else rf"\section{{{words}}}")
            find_title = False
        elif table := converter.table_at(rows, i):
            converted += table
        elif _RULE.fullmatch(rows[i]):
            converted.append("")
        else:
            converted.append(converter.prose(re.sub(r"^\s*\* ", "- ", rows[i])))

    result = []
    for i, (line, row) in enumerate(zip(lines, converted, strict=True)):
        doubt = line.doubt
        if i == open_fence:
            doubt = doubt or "a block of code is never closed, so nothing after it was read"
        if converter.unclosed.intersection(_MARKER.findall(row)):
            doubt = doubt or "a formula is never closed"
        result.append(replace(line, text=with_scripts(converter.restored(row)), doubt=doubt))
    return result
