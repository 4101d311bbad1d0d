"""The invariant region."""

import re

from epiaudit.drafting.desk import Desk
from epiaudit.drafting.formulas import NotDrafted, Reader
from epiaudit.read.latex.statements import split_at_commas

AROUND = 450  # characters in which a set is called invariant
_SET = re.compile(
    r"\\\{((?:(?!\\[{}]|\$).){0,300}?)(?::|\||\\mid|\\colon|;)((?:(?!\\[{}]).){3,500})\\\}",
    re.DOTALL,
)


def _bounds(conditions: str, reader: Reader) -> list[str]:
    """The region's relations, without those that only say that a state is not negative."""
    text = re.sub(r"\\text\w*\s*\{\s*and\s*\}|\\wedge|\\\\", ",", conditions).replace("&", " ")
    # A wide space parts two bounds as a comma does.
    text = re.sub(r"([<>≤≥][^,]*?\w[^,]*?)\\quad(?=[^,]*[<>≤≥])", r"\1,", text)
    states, found = set(reader.notation.subject.states), []
    for condition in filter(None, split_at_commas(text)):
        condition = re.sub(r"^\s*0\s*[≤<]", "", condition)
        if re.search(r"[≥>]\s*0\s*$", condition) and not re.search(r"[-≤<]", condition):
            continue
        formula = reader.formula(condition)
        if formula not in states and re.search("[<>=]", formula):
            # An author's strict bound is read as the closed one, which is what is invariant.
            found.append(re.sub(r"([<>])(?!=)", r"\1=", formula))
    return found


def _draft_region(desk: Desk, found: re.Match[str]) -> None:
    around = desk.text[max(0, found.start() - AROUND) : found.end() + AROUND]
    name = re.search(
        r"(\\?\w+(?:\{\w\})?)\s*=\s*$", desk.text[max(0, found.start() - 30) : found.start()]
    )
    is_called_so = name and re.search(
        rf"\$\s*{re.escape(name[1])}\s*\$[^.$]{{0,60}}invariant", desk.text
    )
    if "invariant" not in around.lower() and not is_called_so:
        return
    is_a_face = re.search(r"=\s*0(?![\d.])", found[2])
    if is_a_face or re.search(r"(?i)largest|maximal|LaSalle|singleton|persisten|\\partial", around):
        raise NotDrafted("it seems to be a set of a proof, and not the model's region")
    reader = Reader(desk.notation(found.start()), found.start())
    if bounds := _bounds(found[2], reader):
        desk.add("region", reader, found.span(), kind="bounded", printed=bounds)


def draft_regions(desk: Desk) -> None:
    for found in _SET.finditer(desk.text):
        with desk.trying(found.start()):
            _draft_region(desk, found)
