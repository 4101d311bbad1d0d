"""A manuscript without comments and with its own macros expanded. Lines keep their numbers."""

import re
from dataclasses import dataclass
from pathlib import Path

from epiaudit.formula.latex_layout import blank, closing
from epiaudit.read.files import refuse

MAX_MACRO_DEPTH = 40
MAX_MACRO_USES = 100_000
MAX_EXPANSION = 2_000_000
_HIDDEN = re.compile(
    r"\\begin\{(comment|[vV]erbatim|lstlisting|alltt|minted|Sinput|Soutput|Highlighting)\}.*?(?:\\end\{\1\}|\Z)"
    r"|\\iffalse\b.*?(?:\\fi\b|\\else\b|\Z)|\\end\{document\}.*",
    re.DOTALL,
)
_DEFINITION = re.compile(
    r"\\(?P<how>(?:re)?newcommand|providecommand|DeclareMathOperator|DeclareRobustCommand|g?def)"
    r"\*?\s*\{?\s*(?P<name>\\(?:[A-Za-z]+|_))\s*\}?\s*"
    r"(?:\[(?P<count>\d)\]\s*(?:\[(?P<default>[^\]]*)\])?|(?P<marks>(?:#\d)+))?\s*(?=\{)"
)
_BY_MODE = re.compile(r"\\ifmmode(?![A-Za-z])(.*?)(?:\\else(?![A-Za-z]).*?)?\\fi(?![A-Za-z])", re.S)
_COMMAND = re.compile(r"\\(?:[A-Za-z]+|.)")
_OPTION = re.compile(r"\s*\[([^\]]*)\]")
_ARGUMENT = re.compile(r"\s*(\\[A-Za-z]+|.)", re.DOTALL)


@dataclass(frozen=True)
class _Macro:
    count: int
    default: str | None
    body: str


class _Expander:
    def __init__(self, path: Path, source: str) -> None:
        self.path, self.source = path, source
        self.macros: dict[str, _Macro] = {}
        self.uses = self.size = self.position = 0

    def _refuse(self, cause: str) -> Exception:
        return refuse(self.path, self.source.count("\n", 0, self.position) + 1, cause)

    def _braced(self, text: str, at: int) -> tuple[str, int]:
        end = closing(text, at)
        if end is None:
            raise self._refuse("a brace is never closed")
        return text[at + 1 : end], end + 1

    def _use(self, macro: _Macro, text: str, at: int) -> tuple[str, int]:
        # A macro that only names another leaves its arguments to that one.
        if not macro.count and (other := self.macros.get(macro.body.strip())) and other.count:
            macro = other
        arguments = []
        if macro.default is not None:
            option = _OPTION.match(text, at)
            arguments.append(option[1] if option else macro.default)
            at = option.end() if option else at
        while len(arguments) < macro.count and (token := _ARGUMENT.match(text, at)):
            braced = token[1] == "{"
            argument, at = self._braced(text, token.start(1)) if braced else (token[1], token.end())
            arguments.append(argument)
        given = {f"#{i}": f" {argument} " for i, argument in enumerate(arguments, 1)}
        body = re.sub(r"([_^])(#\d)", r"\1{\2}", macro.body)
        self.uses += 1
        self.size += len(macro.body) + sum(macro.body.count(k) * len(v) for k, v in given.items())
        if self.uses > MAX_MACRO_USES or self.size > MAX_EXPANSION:
            raise self._refuse(
                f"macros expand past {MAX_MACRO_USES} uses or {MAX_EXPANSION} characters"
            )
        return re.sub(r"#\d", lambda m: given.get(m[0], ""), body).replace("\n", " "), at

    def expand(self, text: str, depth: int = 0) -> str:
        pieces, done, at = [], 0, 0
        while command := _COMMAND.search(text, at):
            start, at = command.span()
            self.position = self.position if depth else start
            if found := _DEFINITION.match(text, start):
                body, at = self._braced(text, found.end())
                if found["how"] == "DeclareMathOperator":
                    body = rf"\operatorname{{{body}}}"
                body = _BY_MODE.sub(r"\1", body).replace(r"\expandafter", "")
                count = int(found["count"] or len(found["marks"] or "") // 2)
                self.macros[found["name"]], result = _Macro(count, found["default"], body), ""
            elif command[0] in self.macros:
                if depth >= MAX_MACRO_DEPTH:
                    raise self._refuse(f"the macro {command[0]} nests over {MAX_MACRO_DEPTH} deep")
                body, at = self._use(self.macros[command[0]], text, at)
                result = self.expand(body, depth + 1).strip()
                # After _ or ^, a macro is one argument however long its text.
                scripted = text[max(0, start - 1) : start] in ("_", "^")
                result = f"{{{result}}}" if scripted else f" {result} "
            else:
                continue
            pieces += [text[done:start], result, "\n" * text.count("\n", start, at)]
            done = at
        return "".join([*pieces, text[done:]])


def expanded(path: Path, text: str) -> str:
    text = re.sub(r"(\\.)|%.*", lambda m: m[1] or "", text)
    text = _HIDDEN.sub(blank, text)
    return _Expander(path, text).expand(text)
