"""Where a quantity ends up: limits and bounds as time goes to infinity."""

import re
from dataclasses import dataclass

from epiaudit.drafting.desk import DENYING, Desk
from epiaudit.drafting.formulas import NotDrafted, Reader, names_reached
from epiaudit.formula.latex_layout import DELIMITER
from epiaudit.read.manuscript.passages import Passage

_FOR_EVER = r"t\s*(?:\\(?:to|(?:long)?rightarrow)|→)\s*\+?\s*(?:\\infty|∞)"
_OPERATOR = (
    rf"(?:\\lim\s*\\?(?P<before>sup|inf)?\s*_\s*\{{\s*{_FOR_EVER}\s*\}}"
    rf"|\\underset\s*\{{\s*{_FOR_EVER}\s*\}}\s*\{{\s*\\lim\s*\\?(?P<under>sup|inf)?\s*\}})"
    r"\s*(?:\\(?P<after>sup|inf)(?![a-z]))?"
)
_LIMIT = re.compile(rf"{_OPERATOR}(?P<of>[^=<>≤≥]+)(?P<sign>[=<>≤≥])(?P<printed>[^=<>≤≥]+)")
_TENDS = re.compile(
    r"(?:0\s*[<≤])?(?P<of>[^=<>≤≥]+?)(?P<sign>\\(?:to|(?:long)?rightarrow)(?![a-z])|[→≤])"
    r"(?P<printed>[^=<>≤≥]+)"
)
_AS_TIME_PASSES = re.compile(rf"(?i:as|when)\s*(?:\$|\\\(|\}})\s*{_FOR_EVER}\s*(?:\$|\\\))?")
_AND = r"\\text\w*\s*\{\s*(?:and)?\s*\}"
_NEXT = re.compile(r"(?:[,;]|\\quad|\\\\|\s)+(?=\\lim|\\underset)")
# After any of these, a limit is a step of an argument that has its own hypotheses.
_ARGUED = re.compile(
    r"(?i)\b(?:suppos\w+|assum\w+|contra\w+|absence|without|LaSalle|L[yi]apunov|\w*stab\w+"
    r"|persist\w*|extinct\w*|auxiliary|limiting|case|neglect\w*|ignor\w+)\b|-free"
    r"|R\W{0,3}_[^$=]{1,12}[<>≤≥]\s*1|\blet\s+\$[^$(]*[<>≤≥](?!\s*0\s*\$)"
)
_CONDITIONAL = re.compile(rf"(?i)\b(?:if|when(?:ever)?|either|or|{DENYING}|for \$[^t])")


@dataclass(frozen=True)
class Limit:
    """The formulas are LaTeX."""

    of: str
    printed: str
    bound: str | None


def _bare(latex: str) -> str:
    return re.sub(f"{DELIMITER}|{_AND}", " ", latex).strip(" \n.,;")


def limits_in(latex: str) -> list[Limit]:
    """Empty unless the whole formula is a list of limits."""
    limits = []
    for piece in _NEXT.split(_bare(latex)) if r"\lim" in latex else []:
        if not (found := _LIMIT.fullmatch(piece.strip())):
            return []
        side = found["before"] or found["under"] or found["after"]
        bound = {"=": None, "<": "upper", "≤": "upper"}.get(found["sign"], "lower")
        if (side, bound) in (("sup", "lower"), ("inf", "upper")):
            return []
        # A limsup that equals something is at most that, which is all that can be checked.
        bound = bound or {"sup": "upper", "inf": "lower"}.get(side)
        limits.append(Limit(found["of"], found["printed"], bound))
    return limits


def read_limit(limit: Limit, reader: Reader) -> dict[str, str | None]:
    """The data of its claim."""
    subject = reader.notation.subject
    of, printed = reader.formula(limit.of), reader.formula(limit.printed)
    assert subject.model
    moving = {*subject.states} | {
        name.name
        for name, formula in subject.model.definitions.items()
        if formula.has(*subject.model.states)
    }
    in_of, in_printed = names_reached(of, reader.define), names_reached(printed, reader.define)
    if not in_of & moving or "t" in in_of:
        raise NotDrafted("it is no limit of the states")
    if any(name in (*moving, "t") or name.endswith("_start") for name in in_printed):
        raise NotDrafted("its value depends on the states or on their starts")
    return {"kind": "limit", "of": of, "bound": limit.bound, "printed": printed}


def _said_in(desk: Desk, block: Passage) -> list[Limit]:
    if limits := limits_in(block.text):
        return limits
    sentence = desk.lead_in(block.start) + block.text + desk.rest_of_sentence(block.end - 1)
    text = re.sub(r"(?:\\quad|,|\s)*\\text\w*\s*\{\s*as\s*\}.*", "", _bare(block.text), flags=re.S)
    found = _TENDS.fullmatch(text) if _AS_TIME_PASSES.search(sentence) else None
    if not found or re.fullmatch(_FOR_EVER, text):
        return []
    return [Limit(found["of"], found["printed"], "upper" if found["sign"] == "≤" else None)]


def _refuse_hypotheses(desk: Desk, block: Passage) -> None:
    start = desk.manuscript.section_start(block.start)
    theorems = [t for t in desk.manuscript.theorems if start <= t.start < block.start]
    since = desk.text[theorems[-1].start if theorems else start : block.start]
    heading = desk.text[start : start + 100].partition("}")[0]
    if not theorems:
        # A model's own section is full of assumptions, which are in its equations.
        since = desk.text[max(start, desk.notation(block.start).subject.end) : block.start]
    sentence = desk.lead_in(block.start) + desk.rest_of_sentence(block.end - 1)
    has_condition = theorems and any(
        not re.search(r"\(\s*0\s*\)|\\\{|^\W*t\b|\(t\)", relation)
        for relation in re.findall(r"\$([^$]*[<>≤≥][^$]*)\$", theorems[-1].text)
    )
    is_conditional = _CONDITIONAL.search(_AS_TIME_PASSES.sub(" ", sentence))
    if has_condition or is_conditional or _ARGUED.search(f"{heading} {since} {sentence}"):
        raise NotDrafted("the limit may rest on a hypothesis of the argument around it")


def draft_limits(desk: Desk) -> None:
    """Those of the running text and of proofs. A theorem's are drafted with its conditions."""
    for block in desk.manuscript.mathematics:
        if len(block.text) > 600 or not re.search(r"\\lim|\\to|rightarrow|[→≤]", block.text):
            continue
        if any(block.start in theorem for theorem in desk.manuscript.theorems):
            continue
        for limit in _said_in(desk, block):
            with desk.trying(block.start):
                _refuse_hypotheses(desk, block)
                reader = Reader(desk.notation(block.start), block.start)
                data, subject = read_limit(limit, reader), reader.notation.subject
                # Where one class settles depends on the case, which a proof has often fixed earlier.
                is_of_one_class = data["of"] in subject.states and not limit.bound
                if is_of_one_class or subject is not desk.subjects.main:
                    raise NotDrafted("outside a theorem, the limit may be a step of an argument")
                desk.add("limit", reader, (block.start, block.end), **data)
