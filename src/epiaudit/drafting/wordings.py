"""What a sentence asserts, and on which conditions, if it is worded in one of the usual ways.

A hypothesis that is overlooked makes a true theorem false. So whatever might be one, and is not
understood, leaves the sentence unread.
"""

import re
from dataclasses import dataclass, field

from epiaudit.drafting.desk import POINT_WORDS
from epiaudit.drafting.formulas import ENDEMIC, NotDrafted
from epiaudit.drafting.limits import Limit, limits_in
from epiaudit.formula.latex_layout import unwrapped
from epiaudit.read.manuscript.passages import MATHEMATICS

_RELATION = r"⟦\d+⟧"
_SCOPE = r"(?:both\s+)?(?:locally|globally)(?:\s+and\s+(?:locally|globally))?"
_CONDITION = re.compile(
    r"(?i)\b(?:if and only if|if|iff|when|whenever|provided(?: that)?|for|as long as|in case"
    r"|(?:assume|suppose)(?: that)?|let)\s+(?:the\s+)?(?:[a-z]+\s+)?(?:reproducti\w+ (?:number|ratio),?\s+)?"
    rf"(?P<relations>{_RELATION}(?:\s*(?:,|and|, and)\s*{_RELATION})*)|\b(?P<otherwise>otherwise)\b"
)
_ASSERTIONS = {
    "stability": rf"(?i:(?:{_SCOPE}[\s-]+)?(?:and\s+)?(?:asymptotically[\s-]+)?"
    rf"(?:(?:locally|globally)\s+)?\b(?:un)?stable\b(?:\s+{_SCOPE})?)"
    r"|\b[LG]AS\b",
    "existence": r"(?i:\b(?:has|have|and(?= no | (?:exactly )?two )"
    r"|admits?|possess(?:es)?|exists?|is|are|obtain)\s+(?:\w+ly\s+(?=a\b))?"
    r"(?:no|an?|a unique|one and only one|exactly one|precisely one|only one|at least one"
    r"|(?:exactly |precisely )?(?:two|three)(?: distinct)?)\s+"
    rf"(?:(?:positive|unique)\s+)*\(?(?:{POINT_WORDS[ENDEMIC]})\)?(?:\s+equilibri\w+)?)",
    "exists": r"(?i:\b(?:exists(?: and is unique| uniquely)?|is unique)\b)",
    "limit": r"(?i:\bsatisf(?:y|ies)\s+)?⟪(?P<limits>\d+)⟫",
    "bifurcation": r"(?i:\b(?:undergoes|exhibits|has)\s+(?:a\s+)?(?:forward|backward)(?: transcritical)? bifurcation)",
    "positivity": r"(?i:\b(?:remains?|stays?|are|is|be)\s+(?:all\s+)?(?:positive|non-?\s?negative)"
    r"\s+(?:for\s+)?(?:all|any|every)\b)",
}
_ASSERTION = re.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in _ASSERTIONS.items()))
_QUALIFIER = re.compile(
    r"(?i)\b(?:if|when|whenever|unless|provided|assum\w+|suppos\w+|absence|without|cases?|sufficiently|close|near"
    r"|small|large|conditions?|hypothes\w+|satisf\w+|holds?|may|might|can|cannot|could|would|not|never|only|under|except"
    r"|either|or|following|some|special|limit\w*|reduced|sub-?\w+|boundary|strain|neighbou?rhood|periodic|where|with no"
    r"|no longer|resp\w*|former|latter|changes?|loses?|switch\w*|saddle|manifold"
    r"|neither|even|although|whether|less|greater|exceeds?|below|above|depend\w*|delay\w*|uniformly|orbitally|marginally|neutrally)\b"
    rf"|{_RELATION}"
)
_HARMLESS = re.compile(
    r"(?i)\b(?:if|when(?:ever)?) it exists|\bunder the flow|\bwhere\b[^⟦]*\b(?:defined|given|threshold|number)\b[^⟦]*$"
    r"|\binitial (?:conditions?|data|values?)|\babove(?=\s+(?:model|system|theorem))"
    r"|\b(?:given|defined) above|\bthe following (?:statements|results|assertions)(?: hold| are true)?"
)
# Of time, and of the starts, which the engine takes to be positive anyway.
_ALWAYS_TRUE = r"(?:(?:\\forall\s*)?(?:t|[^=<>≤≥]*\(\s*0\s*\))\s*[>≥]\s*0[\s,;]*)+"
_PREDICATE = re.compile(
    r"(?i)(?:\b(?:is|are|(?:will|shown to|found to) be|becomes?|remains?|and|but|also|always|otherwise|is a)|[,(])\s*$"
)
_OPENS = re.compile(r"(?:then|:)\W*$")
_COUNTS = {"two": "2", "three": "3"}
# Such a point is understood only if its symbol was printed with its zeros.
BY_SYMBOL = "⟨by symbol⟩"
_ON_A_FACE = re.compile(
    r"(?i)\b(?:boundary|strain[\s-]+\w+(?:[\s-]+only)?)(?=\s+(?:endemic\s+)?equilibrium(?: point)?\s+\$)"
)
_NEGATED = {"<": ">", "≤": ">", ">": "<", "≥": "<"}


@dataclass(frozen=True)
class Assertion:
    """`when` is in LaTeX. `clause` is its own words, and `earlier` all that stands before them."""

    data: dict[str, str]
    clause: str = ""
    earlier: str = ""
    when: list[str] = field(default_factory=list)
    limit: Limit | None = None


@dataclass
class _Hypotheses:
    """What earlier sentences of a statement have laid down.

    `on_r0` is the last condition on a reproduction number, or None if that was not understood.
    """

    standing: list[str] = field(default_factory=list)
    case: list[str] = field(default_factory=list)
    on_r0: list[str] | None = field(default_factory=list)

    def hear(self, sentence: str, conditions: list[str]) -> None:
        """ "Let ..." covers all that follows, and "If ..., then:" the list after it."""
        if re.search(r"(?i)\b(?:let|assume|suppose)\b", sentence):
            self.standing += conditions
        elif _OPENS.search(sentence):
            self.case = conditions
        else:
            self.on_r0 = _on_r0(conditions) or self.on_r0

    def around(self, own: list[str]) -> list[str]:
        """In "If R0 < 1, ... Moreover, if b < m, ...", the first condition still holds."""
        conditions = [*self.standing, *self.case, *own]
        if _on_r0(conditions):
            self.on_r0 = _on_r0(own) or self.on_r0
            return conditions
        if self.on_r0 is None:
            raise NotDrafted("it may rest on a condition before it that was not understood")
        return [*self.on_r0, *conditions]


def _on_r0(conditions: list[str]) -> list[str]:
    return [condition for condition in conditions if re.search(r"R\W*_|\\Re", condition)]


def _doubt(sentence: str, claims: list[re.Match[str]]) -> str | None:
    if qualifier := _QUALIFIER.search(_CONDITION.sub(" ", _ASSERTION.sub(" ", sentence))):
        word = "a formula in it" if "⟦" in qualifier[0] else f"“{qualifier[0]}”"
        return f"{word} may bring a hypothesis that was not understood"
    for claim in (claim for claim in claims if claim["stability"]):
        is_before_a_noun = re.match(
            rf"\s*(?:{'|'.join(POINT_WORDS.values())})", sentence[claim.end() :]
        )
        if is_before_a_noun or not (
            claim[0].startswith("and") or _PREDICATE.search(sentence[: claim.start()])
        ):
            return "it is not clear what is called stable"
    return None


@dataclass
class Wording:
    """A text as plain sentences, in which each relation is a token such as ⟦0⟧, and limits ⟪0⟫."""

    relations: list[str] = field(default_factory=list)
    limits: list[list[Limit]] = field(default_factory=list)
    sentences: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)  # why a sentence was passed over

    @classmethod
    def of(cls, text: str) -> "Wording":
        wording, pieces, done = cls(), [], 0
        for found in MATHEMATICS.finditer(text):
            if not found["escape"]:
                pieces += [_words(text[done : found.start()]), wording._token(found[0])]
                done = found.end()
        words = " ".join("".join([*pieces, _words(text[done:])]).split())
        words = re.sub(
            r"(\$[^$]*\$) is (less|greater) than (?:one|unity|1)\b", wording._in_words, words
        )
        wording.sentences = re.split(r"(?<!\b[a-z])(?<!\bEq)(?<!\beq)\.(?:\s+|$)|¶", words)
        return wording

    def _relation(self, latex: str) -> str:
        self.relations.append(latex)
        return f"⟦{len(self.relations) - 1}⟧"

    def _in_words(self, found: re.Match[str]) -> str:
        return self._relation(f"{found[1].strip('$')} {'<' if found[2] == 'less' else '>'} 1")

    def _token(self, typed: str) -> str:
        latex = unwrapped(typed)
        mark = latex[-1] if latex.endswith((".", ",", ";")) else ""
        latex = latex.rstrip(".,; ")
        # In an italic statement, a list's marks and abbreviations look like formulas.
        if re.fullmatch(r"\(?(?:[ivx]{1,3}\)|[A-Z]{3}\)?)", latex):
            return f" {_words(latex)} {mark}"
        if re.fullmatch(_ALWAYS_TRUE, latex):
            return f" {mark}"
        if limits := limits_in(latex):
            self.limits.append(limits)
            return f" ⟪{len(self.limits) - 1}⟫ {mark}"
        # E_0 = (S, 0, 0) and Omega = {...} give a name to something, and are no condition.
        if named := re.match(r"([^=<>≤≥]*)=\s*(?:[(\[].*,|\\\{)", latex, re.DOTALL):
            return f" ${named[1].strip()}$ {mark}"
        # R0 = ... says what R0 is, and that formula is a claim of its own.
        if defined := re.fullmatch(
            r"([^=<>≤≥]*R[^=<>≤≥]*_[^=<>≤≥]*)=[^<>≤≥]*[A-Za-z][^<>≤≥]*([<>≤≥]\s*1)?", latex
        ):
            if not defined[2]:
                return f" ${defined[1].strip()}$ {mark}"
            latex = defined[1] + defined[2]
        if re.search(r"[=<>≤≥]|\\(?:ne|neq|ll|gg|to)\b", latex):
            return f" {self._relation(latex)} {mark}"
        return f" ${latex.replace('.', '')}$ {mark}"

    def _conditions(self, found: re.Match[str], last: list[str]) -> list[str]:
        if not found["otherwise"]:
            return [self.relations[int(k)] for k in re.findall(r"\d+", found["relations"])]
        if len(last) != 1 or len(re.findall("[<>≤≥=]", last[0])) != 1 or "=" in last[0]:
            raise NotDrafted("it is not clear what “otherwise” covers")
        # The boundary between the two cases is left out, in the author's favour.
        return [re.sub("[<>≤≥]", lambda sign: _NEGATED[sign[0]], last[0])]

    def assertions(self) -> list[Assertion]:
        found: list[Assertion] = []
        hypotheses = _Hypotheses()
        said = ""
        for whole in self.sentences:
            if any(claim["positivity"] for claim in _ASSERTION.finditer(whole)):
                found += self._positivity(whole)
                continue
            sentence = re.sub(rf"(?i)\bbifurcation (?:at|when) {_RELATION}", "bifurcation", whole)
            sentence = _ON_A_FACE.sub(BY_SYMBOL, _HARMLESS.sub(" ", sentence))
            claims, conditions = (
                list(_ASSERTION.finditer(sentence)),
                list(_CONDITION.finditer(sentence)),
            )
            if doubt := _doubt(sentence, claims):
                self.doubts.append(doubt)
                # "If R0 > 1, ..." is one case among others. Anything else may govern what follows.
                if _OPENS.search(sentence) or not re.match(r"(?i)\W*(?:if|when) ⟦", sentence):
                    break
                hypotheses.on_r0 = None
                continue
            if conditions and not claims:
                hypotheses.hear(
                    sentence, [c for one in conditions for c in self._conditions(one, [])]
                )
            paired = self._paired(claims, conditions, hypotheses.on_r0 or [])
            start = 0
            for claim, when in zip(claims, paired, strict=True):
                clause, earlier = sentence[start : claim.end()], sentence[:start] or said
                all_of_them = hypotheses.around(when)
                if claim["limit"]:
                    found += [
                        Assertion({"kind": "limit"}, when=all_of_them, limit=limit)
                        for limit in self.limits[int(claim["limits"])]
                    ]
                else:
                    found += [
                        Assertion(data, clause, earlier, all_of_them) for data in _meanings(claim)
                    ]
                start = claim.end()
            said += f" {sentence}"
        return found

    def _positivity(self, sentence: str) -> list[Assertion]:
        is_about_states = re.search(r"(?i)solutions?|variables|trajector", sentence)
        return [Assertion({"kind": "positivity"})] if is_about_states else []

    def _paired(
        self, claims: list[re.Match[str]], conditions: list[re.Match[str]], last: list[str]
    ) -> list[list[str]]:
        """Each assertion's conditions: those before it if the sentence opens with one, else after it."""
        if not (claims and conditions):
            return [[] for _ in claims]
        read = []
        for condition in conditions:
            last = self._conditions(condition, last)
            read.append((condition.start(), last))
        if len(read) == len(claims):
            return [when for _, when in read]
        leads = read[0][0] < claims[0].start()
        paired = []
        for claim in claims:
            before = [when for start, when in read if start < claim.start()]
            after = [when for start, when in read if start > claim.start()]
            paired.append(before[-1] if leads or not after else after[0])
        if any(when not in paired for _, when in read):
            raise NotDrafted("it is not clear which of its conditions go with which assertion")
        return paired


def _words(text: str) -> str:
    text = re.sub(
        r"\\(?:cite\w*|\w*ref|begin|end)\s*(?:\[[^\]]*\])?\{[^{}]*\}|\[[\d,\s–-]+\]", " ", text
    )
    text = re.sub(r"\\item(?:\[[^\]]*\])?|(?<!\w)\(?(?:[ivx]{1,3}|[a-e])\)", "¶", text)
    return re.sub(r"\\[A-Za-z]+|\\.|[{}*_]", " ", re.sub("[“”]|``|''", "", text))


def _meanings(claim: re.Match[str]) -> list[dict[str, str]]:
    words = claim[0].lower()
    if claim["stability"]:
        if "unstable" in words:
            return [{"kind": "stability", "scope": "local", "printed": "unstable"}]
        is_global = "global" in words or words == "gas"
        scopes = ["local"] * (not is_global or "local" in words) + ["global"] * is_global
        return [{"kind": "stability", "scope": scope, "printed": "stable"} for scope in scopes]
    if claim["bifurcation"]:
        return [{"kind": "bifurcation", "printed": "forward" if "forward" in words else "backward"}]
    is_unique = re.search(r"unique|only one|exactly|precisely", words)
    count = "none" if re.search(r"\bno\b", words) else "unique" if is_unique else "some"
    count = next((number for word, number in _COUNTS.items() if word in words.split()), count)
    return [
        {"kind": "existence", "printed": count} | ({"at": ENDEMIC} if claim["existence"] else {})
    ]
