"""A LaTeX formula to the plain syntax."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto

from epiaudit.errors import FormulaError, UnknownMark
from epiaudit.formula.latex_layout import TEXT, as_one_row, strip_layout
from epiaudit.formula.parse import MAX_LENGTH
from epiaudit.formula.spelling import GREEK

MAX_NESTING = 60
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\s+|.", re.DOTALL)
_ACCENTS = (r"\hat", r"\tilde", r"\bar", r"\check", r"\breve", r"\underline")
_WORDS = re.compile(rf"{TEXT}|\\(?:mathrm|mathit|mathsf|mathtt|operatorname)")
_FONTS = re.compile(r"\\(?:math(?:cal|scr|frak|bb|bf)|boldsymbol|bm|pmb)")
_ALPHABETS = (r"\mathcal", r"\mathscr", r"\mathfrak", r"\mathbb")
_FUNCTIONS = (r"\exp", r"\log", r"\sin", r"\cos", r"\min", r"\max", r"\piecewise", r"\det")
_BRACKETS = {"(": ")", "[": "]", r"\{": r"\}", "{": "}"}
_RELATIONS = {"=": "=", "<": "<", ">": ">", "≤": "<=", "≥": ">="}
_ENDS = {"", "+", "-", ",", *_BRACKETS.values(), *_RELATIONS}
_UNSUPPORTED = {
    r"\int": "integrals, as in distributed delay equations, are not supported",
    r"\sum": "sums over an index are not supported: write the terms out",
    r"\prod": "products over an index are not supported: write the factors out",
    r"\illegible": "a part of the formula is illegible",
    r"\nabla": "partial differential equations are not supported",
}
_UNNAMED_ARGUMENTS = re.compile(r"(?<![{^])\(\s*\*\s*\)")  # as in g(·)
_SIMPLE = re.compile(r"[\w.]+")


def _unsupported(token: str) -> FormulaError:
    return (UnknownMark if token == r"\illegible" else FormulaError)(_UNSUPPORTED[token])


class Guess(Enum):
    """The sorts of doubt that a caller may be able to settle by itself."""

    CONSTANT = auto()  # b(t) has no formula
    FACTOR = auto()  # b(I) is b times I
    FREQUENCY = auto()  # w(t - s) is w times t - s
    LETTERS = auto()  # a word is the product of its letters


@dataclass
class Vocabulary:
    """What is known about names. Reading adds to `doubts`, and to `ambiguous` for the worst.

    It also records the names that are `timed`, as in b(t) or f(I), and the `fonts` of each letter.
    A guess that is `trusted` gives no doubt, and nor does a power of a fractional model's `order`.
    """

    names: Collection[str] = ()
    states: Collection[str] = ()
    functions: Mapping[str, tuple[tuple[str, ...], str]] = field(default_factory=dict)
    doubts: list[str] = field(default_factory=list)
    ambiguous: list[str] = field(default_factory=list)
    timed: set[str] = field(default_factory=set)
    fonts: dict[str, set[str]] = field(default_factory=dict)
    trusted: Collection[Guess] = ()
    order: str | None = None

    def guess(self, sort: Guess, doubt: str) -> None:
        if sort not in self.trusted:
            self.doubts.append(doubt)


def _greek(token: str) -> str | None:
    letter = re.sub(r"^\\(?:var|up)?(?=[A-Za-z])(?!silon)", "", token)
    return token[1:] if token[0:1] == "\\" and letter in GREEK else None


def known_as(name: str, names: Collection[str]) -> str:
    """Where groups were written out, the printed b_12 is b_1_2."""
    parted = re.sub(r"(?<=_\d)(?=\d$)", "_", name)
    return parted if parted in names and name not in names else name


def _wrap(text: str, loose: str = r"[-+*/]") -> str:
    outer = text
    while (shorter := re.sub(r"\([^()]*\)", "", outer)) != outer:
        outer = shorter
    return f"({text})" if re.search(loose, outer) else text


class _Reader:
    """Recursive descent. Letters side by side are a product unless they spell a known name."""

    def __init__(self, tokens: list[str], words: Vocabulary, depth: int = 0) -> None:
        self.tokens, self.words, self.depth = tokens, words, depth
        self.at = self.bars = 0

    def peek(self) -> str:
        while self.at < len(self.tokens) and self.tokens[self.at].isspace():
            self.at += 1
        return self.tokens[self.at] if self.at < len(self.tokens) else ""

    def take(self) -> str:
        token = self.peek()
        self.at += 1
        return token

    def enclosed(self) -> list[str]:
        """The tokens inside the bracket that opens here."""
        opener, start, depth = self.take(), self.at, 1
        for end in range(start, len(self.tokens)):
            depth += (self.tokens[end] == opener) - (self.tokens[end] == _BRACKETS[opener])
            if depth == 0:
                self.at = end + 1
                return self.tokens[start:end]
        raise FormulaError(f"the bracket {opener} is never closed")

    def argument(self) -> list[str]:
        if self.peek() == "{":
            return self.enclosed()
        tokens = [self.take()]
        while (
            tokens[-1] in _ACCENTS or _WORDS.fullmatch(tokens[-1]) or _FONTS.fullmatch(tokens[-1])
        ):
            tokens += ["{", *self.enclosed(), "}"] if self.peek() == "{" else [self.take()]
        return tokens

    def refuse_deeper_nesting(self) -> None:
        if self.depth >= MAX_NESTING:
            raise FormulaError(f"the formula nests more than {MAX_NESTING} brackets deep")

    def inner(self, tokens: list[str]) -> "_Reader":
        self.refuse_deeper_nesting()
        return _Reader(tokens, self.words, self.depth + 1)

    def items(self) -> list[str]:
        items = [self.relation()]
        while self.peek() == ",":
            self.take()
            items.append(self.relation())
        if self.peek():
            raise FormulaError(f"unexpected {self.peek()}")
        return items

    def whole(self) -> str:
        first, *others = self.items()
        if others:
            raise FormulaError("unexpected comma (write decimals with a point)")
        return first

    def relation(self) -> str:
        text = self.sum()
        while self.peek() in _RELATIONS:
            text += f" {_RELATIONS[self.take()]} {self.sum()}"
        return text

    def sum(self) -> str:
        text = ""
        while not text or self.peek() in ("+", "-"):
            signs = []
            while self.peek() in ("+", "-"):
                signs.append(self.take())
            if len(signs) > 1:
                self.words.ambiguous.append(f"the signs {' '.join(signs)} are both applied")
            sign = "-" if signs.count("-") % 2 else "+"
            text += (f" {sign} " if text else sign.strip("+")) + self.term()
        return text

    def term(self) -> str:
        text, divided = self.factor(), False
        while self.peek() not in _ENDS and not (self.peek() == "|" and self.bars):
            operator = self.take() if self.peek() in ("*", "/") else ""
            minus = self.take() if operator and self.peek() == "-" else ""
            factor = minus + self.factor()
            if divided and not operator:
                self.words.ambiguous.append(
                    f"in {text} {factor}, {factor} is not taken as a divisor"
                )
            divided = operator == "/"
            text += f"/{_wrap(factor)}" if divided else f"*{_wrap(factor, '[-+/]')}"
        return re.sub(r"^([\d.]+)\*\(?10\^\(?(-?\d+)\)?\)?$", r"\1e\2", text)

    def factor(self) -> str:
        text = self.atom()
        while self.peek() == "^":
            self.take()
            exponent = self.inner(self.argument()).whole()
            text = f"{_wrap(text, '[-+*/^]')}^{_wrap(exponent, '[-+*/^]')}"
        return text

    def atom(self) -> str:
        token = self.peek()
        if token in _UNSUPPORTED:
            raise _unsupported(token)
        if token and token in "0123456789.":
            return self.number()
        if token in _BRACKETS:
            return self.group()
        if token == "|":
            reader = self.inner(self.tokens)
            reader.at, reader.bars = self.at + 1, 1
            text = reader.sum()
            if reader.take() != "|":
                raise FormulaError("the bar | is never closed")
            self.at = reader.at
            return f"abs({text})"
        if token in (r"\frac", r"\sqrt", *_FUNCTIONS):
            self.take()
            if token == r"\frac":
                return self.fraction()
            return self.root() if token == r"\sqrt" else self.function(token[1:])
        return self.quantity()

    def number(self) -> str:
        ahead = "".join(self.tokens[self.at : self.at + 500])
        found = re.match(r"(?:\d+(?:\.\d+)?|\.\d+)(?:e-\d+|(?<=\.\d)e\d+)?", ahead, re.ASCII)
        if not found:
            raise FormulaError("unexpected .")
        self.at += len(found[0])
        if self.peek().isdigit():
            raise FormulaError(f"an operator is missing after {found[0]}")
        return found[0]

    def group(self) -> str:
        start, braces = self.at, self.peek() == "{"
        tokens = self.enclosed()
        if braces and not any(t in _ENDS - {"}"} or t in (r"\frac", "/") for t in tokens):
            # Braces around a symbol are invisible: {\beta}_h and {S}(t) are one quantity each.
            self.tokens[start], self.tokens[self.at - 1], self.at = " ", " ", start
            self.depth += 1
            self.refuse_deeper_nesting()
            text = self.atom()
            self.depth -= 1
            return text
        text = self.inner(tokens).whole()
        before = [t for t in self.tokens[:start] if not t.isspace()][-1:] if braces else []
        stands_alone = before in ([], ["+"]) and self.peek() in _ENDS
        if braces and not stands_alone and _wrap(text, "[-+]") != text:
            self.words.doubts.append(
                f"the braces around {text} do not print, but count as brackets"
            )
        return text if _SIMPLE.fullmatch(text) else f"({text})"

    def fraction(self) -> str:
        above, below = self.argument(), self.argument()
        top, bottom = ([t for t in part if not t.isspace()] for part in (above, below))
        timed = [t for t in bottom if t not in ("{", "}")] == ["d", "t"]
        if timed and top[:2] == ["{", "d"]:
            top = ["d", *top[3:]] if top[2:3] == ["}"] else top[1:]
        if top[:2] == [r"\partial", "^"] and bottom[:1] == [r"\partial"]:
            raise FormulaError(
                "higher derivatives and partial differential equations are not supported"
            )
        if top[:1] == bottom[:1] == [r"\partial"] or (timed and top[:1] == ["d"]):
            subject = self.inner(top[1:]).whole() if top[1:] else self.factor()
            variable = "t" if timed else self.inner(bottom[1:]).whole()
            return f"ddt({subject})" if variable == "t" else f"diff({subject}, {variable})"
        return f"{_wrap(self.inner(above).whole(), '[-+/]')}/{_wrap(self.inner(below).whole())}"

    def root(self) -> str:
        degree = self.inner(self.enclosed()).whole() if self.peek() == "[" else None
        text = self.inner(self.argument()).whole()
        return f"sqrt({text})" if degree is None else f"({text})^(1/{_wrap(degree)})"

    def function(self, name: str) -> str:
        scripts = {}
        while self.peek() in ("^", "_"):
            mark = self.take()
            scripts[mark] = self.inner(self.argument()).whole()
        if self.peek() in _BRACKETS:
            reader = self.inner(self.enclosed())
            if name in ("sin", "cos", "exp"):
                # In cos(w(t - s)), w is no function. The copy adds to the same lists.
                reader.words = replace(self.words, trusted={*self.words.trusted, Guess.FREQUENCY})
            text = f"{name}({', '.join(reader.items())})"
        else:
            reader = self.inner(self.tokens)
            reader.at = self.at
            text, self.at = f"{name}({reader.factor()})", reader.at
            if self.peek() not in _ENDS:
                self.words.ambiguous.append(f"{text} takes in only the first factor after it")
        if "_" in scripts and name == "log":
            text = f"({text}/log({scripts['_']}))"
        elif "_" in scripts or scripts.get("^", "").startswith("-"):
            raise FormulaError(f"this form of {name} is not supported")
        return f"{text}^({scripts['^']})" if "^" in scripts else text

    def label(self, tokens: list[str]) -> str:
        """A subscript or a word as part of a name."""
        if r"\illegible" in tokens:
            raise _unsupported(r"\illegible")
        marks = {"*": "star", "'": "prime", "+": "plus", "-": "minus", r"\infty": "inf"}
        marks |= {r"\bullet": "all"}
        marks |= {r"\max": "max", r"\min": "min", r"\to": "to", r"\rightarrow": "to", r"\_": "_"}
        parts = (marks.get(t) or _greek(t) or t for t in tokens)
        label = "".join(p for p in parts if re.fullmatch(r"\w+", p, re.ASCII)).strip("_")
        return "_".join([label, *(t[1:] for t in tokens if t in _ACCENTS and label)])

    def stem(self) -> list[str]:
        token = self.take()
        if token in (*_ACCENTS, r"\dot") or _FONTS.fullmatch(token):
            reader = self.inner(self.argument())
            head, *rest = reader.stem()
            self.tokens[self.at : self.at] = reader.tokens[reader.at :]
            return [head, *rest] + ([] if _FONTS.fullmatch(token) else [token[1:]])
        if _WORDS.fullmatch(token) and (word := self.label(self.argument()))[:1].isalpha():
            return [word]
        if letter := _greek(token):
            short = re.sub("^(?:var|up(?!silon))", "", letter)
            known = self.words.names
            return [short if short in known and letter not in known else letter]
        if not (token.isascii() and token.isalpha()):
            if not token:
                raise FormulaError("the formula ends too early")
            if token in _UNSUPPORTED:
                raise _unsupported(token)
            if len(token) > 2:
                raise UnknownMark(f"unknown command {token}")
            raise FormulaError(f"unexpected {token}")
        run = token
        for following in self.tokens[self.at : self.at + 40]:
            if not following.isalnum():
                break
            run += following
        stems = {name.split("_")[0] for name in self.words.names}
        word = next((run[:n] for n in range(len(run), 1, -1) if run[:n] in stems), token)
        if len(word) > 1 and set(word) <= stems:
            self.words.ambiguous.append(f"{word} is taken as one name, not as a product")
        starts_run = self.at < 2 or not self.tokens[self.at - 2].isalpha()
        if word == token and starts_run and re.match(r"[A-Z]?(?=[a-z]{0,3}[aeiou])[a-z]{4,}", run):
            self.words.guess(Guess.LETTERS, f"the word {run} is taken as a product of its letters")
        self.at += len(word) - 1
        return [word]

    def superscript(self, tokens: list[str], name: str) -> str | None:
        """The label that a superscript adds to a name, or None if it is a power."""
        typed, label = "".join(tokens).replace(" ", ""), self.label(tokens)
        if set(typed) == {"*"}:
            return "_".join(["star"] * len(typed))
        worded = _WORDS.match(typed) or re.fullmatch(
            r"0|[+-]|\(\w\)|\[\w\]|\\(?:max|min|infty)", typed
        )
        if worded or (re.fullmatch(r"[\w\\]+", typed) and f"{name}_{label}" in self.words.names):
            if typed.isdigit() and typed != "0":
                return None
            return label
        # No rate is raised to the power of a compartment.
        stems = {state.split("_")[0] for state in self.words.states}
        if name.split("_")[0] in GREEK and typed.isupper() and typed in stems:
            return label
        if name not in ("e", *self.words.states) and any(mark in tokens for mark in _ACCENTS):
            return label
        is_exponent = name in self.words.states and label in self.words.names
        # A fractional model raises its rates to the order, for the sake of their units.
        is_order = typed.removeprefix("\\") == self.words.order
        may_be_label = (
            re.fullmatch("[A-Za-z]+|1", typed)
            or _greek(typed)
            or any(m in tokens for m in _ACCENTS)
        )
        if name != "e" and may_be_label and not (is_exponent or is_order):
            self.words.doubts.append(f"{name}^{typed} is taken as a power, not as a label")
        return None

    def quantity(self) -> str:
        font = self.peek() if self.peek() in _ALPHABETS else ""
        parts, power, primes = self.stem(), None, 0
        dotted = "dot" in parts[1:]
        parts, labels = [parts[0], *(p for p in parts[1:] if p != "dot")], []
        while self.peek() in ("_", "^", "'"):
            mark = self.take()
            if mark == "'":
                primes += 1
            elif mark == "_":
                parts.append(self.subscript(parts))
            else:
                labels.append(self.argument())
        for tokens in labels:
            if label := self.superscript(tokens, "_".join(parts)):
                parts.append(label)
            elif power is None:
                power = self.inner(tokens).whole()
            else:
                raise FormulaError("a double superscript")
        name = "_".join(parts)
        if primes and (primes > 1 or name not in self.words.states):
            name, primes = name + "_prime" * primes, 0
        if name == "e" and power and not (power.isdigit() and name in self.words.names):
            if name in self.words.names:
                self.words.doubts.append(f"e^({power}) is taken as the exponential")
            return f"exp({power})"
        self.words.fonts.setdefault(name, set()).add(font)
        if self.peek().isdigit() and not self.tokens[self.at - 1].isspace() and not power:
            self.words.doubts.append(f"the digit after {name} is taken as a factor, not as a label")
        text = self.applied(name)
        text = f"ddt({text})" if dotted or primes else text
        return f"{text}^{_wrap(power, '[-+*/^]')}" if power else text

    def subscript(self, parts: list[str]) -> str:
        label = self.label(self.argument())
        if not label:
            raise FormulaError("a subscript is empty")
        label = known_as("_".join([*parts, label]), self.words.names)[len("_".join(parts)) + 1 :]
        for end in range(min(len(self.tokens), self.at + 20), self.at, -1):
            # A name typed the plain way, such as beta_hv, inside a LaTeX formula.
            longer = label + "".join(self.tokens[self.at : end])
            if "_".join([*parts, longer]) in self.words.names:
                if "_".join([*parts, label]) not in self.words.names:
                    self.at, label = end, longer
                break
        return label

    def applied(self, name: str) -> str:
        """A bracket after a name holds its arguments, or else is the next factor."""
        if self.peek() == "{":
            # SymPy writes S{(t)}.
            brace = self.at
            inside = "".join(self.enclosed()).strip()
            if re.fullmatch(r"\((?:[^()]|\([^()]*\))*\)", inside):
                self.tokens[brace] = self.tokens[self.at - 1] = " "
            self.at = brace
        if self.peek() != "(":
            return name
        start, words = self.at, self.words
        arguments = self.inner(self.enclosed()).items()
        call = f"{name}({', '.join(arguments)})"
        if arguments == ["t"]:
            words.timed.add(name)
        if name in words.functions and len(words.functions[name][0]) == len(arguments):
            formal, body = words.functions[name]
            given = dict(zip(formal, arguments, strict=True))
            if all(key == value for key, value in given.items()):
                words.timed.add(name)
                return name
            if _SIMPLE.fullmatch(arguments[0]) or len(arguments) > 1 or "t" not in given:
                wrapped = {key: _wrap(value, "[-+*/^]") for key, value in given.items()}
                filled = re.sub(r"\b[A-Za-z]\w*", lambda m: wrapped.get(m[0], m[0]), body)
                return f"({filled})"
        is_shifted = re.match(r"t [-+] ", arguments[0])
        if name in words.states and is_shifted:
            raise FormulaError(f"delay equations are not supported: {call}")
        if name in words.states and arguments == ["0"]:
            return f"{name}_start"
        if name in words.states and re.fullmatch(r"[\d.]+|t_\w+", ", ".join(arguments)):
            raise FormulaError(f"{call}, a state's value at one time, is not supported")
        if arguments == ["t"]:
            if name not in words.names:
                words.guess(
                    Guess.CONSTANT, f"{call} has no formula here, and is taken as a constant"
                )
            return name
        is_a_function = re.fullmatch(r"[fg](?:_\w+)?", name) and arguments[0].isidentifier()
        if len(arguments) > 1 or (
            is_a_function and arguments[0] not in words.states and name not in words.states
        ):
            if name in words.states:
                raise FormulaError(f"partial differential equations are not supported: {call}")
            words.ambiguous.append(f"{call} has no formula here, and is taken as a constant")
            return name
        if is_shifted or _SIMPLE.fullmatch(arguments[0]):
            sort = Guess.FREQUENCY if is_shifted else Guess.FACTOR
            words.guess(sort, f"{call} is taken as a product, not as a function")
        self.at = start
        return name


def _reader(text: str, words: Vocabulary) -> _Reader:
    if len(text) > MAX_LENGTH:
        raise FormulaError(f"the formula is longer than {MAX_LENGTH} characters")
    text = _UNNAMED_ARGUMENTS.sub("(t)", text)
    # In Acos(wt), the letters of the function are no factors.
    text = re.sub(r"(?<![\\A-Za-z])([A-Za-z]{1,2})(cos|sin|exp)\s*\(", r"\1 \\\2(", text)
    return _Reader(_TOKEN.findall(text), words)


def translate(text: str, words: Vocabulary) -> str:
    """`text` has had its layout stripped."""
    return _reader(text, words).whole()


def declared(text: str) -> tuple[str, tuple[str, ...]] | None:
    """The name and arguments that a left side declares, if it is no more than that."""
    text = _UNNAMED_ARGUMENTS.sub("(t)", text)
    text = re.sub(r"\{\s*(\(\s*t\s*\))\s*\}\s*$", r"\1", text)
    text = re.sub(r"\(\s*t\s*\)(?=.*\)\s*$)", "", text[:MAX_LENGTH])
    text = re.sub(r"^\s*\{\s*([A-Za-z]+)\s*\}", r"\1 ", text)
    found = re.fullmatch(r"(.*?)(?<![{^])\(([^()]*)\)\s*", text, re.DOTALL)
    head = (found[1] if found else text).strip()
    try:
        arguments = tuple(_reader(found[2], Vocabulary()).items()) if found else ()
        if re.fullmatch(r"[A-Za-z]+\d*", head):
            return head, arguments
        stems = re.findall(r"^[A-Z]{2,}(?=_)", head)
        name = translate(head, Vocabulary(stems))
    except FormulaError:
        return None
    name = re.sub(r"\^([A-Za-z]\w*)$", r"_\1", name)
    name = re.sub(r"\^\(([A-Za-z*]+)\)$", lambda m: "_" + m[1].replace("*", ""), name)
    return (name, arguments) if re.fullmatch(r"[A-Za-z]\w*", name) else None


def looks_like_latex(text: str) -> bool:
    return bool(re.search(r"[\\$]|[_^]\{|\^\*", text))


def latex_to_plain(text: str, names: Collection[str], states: Collection[str] = ()) -> str:
    """One formula of a model or checks file. With nowhere to note a doubt, it refuses to guess."""
    words = Vocabulary(names, states)
    bare = as_one_row(strip_layout(text))
    plain = translate(bare.strip().rstrip(",.; "), words)
    if words.ambiguous:
        raise FormulaError(f"the formula is ambiguous, and would be read so: {words.ambiguous[0]}")
    return plain
