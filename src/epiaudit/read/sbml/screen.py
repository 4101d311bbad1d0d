"""A pass over an SBML file's XML, for what libSBML would choke on or silently drop."""

import re
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path
from xml.parsers import expat

from epiaudit.errors import InputError, Problem
from epiaudit.formula.numerals import NUMBER
from epiaudit.read.files import refuse

MAX_XML_DEPTH = 200
_PACKAGES = {
    "comp": "models made of submodels are not supported: flatten the file first",
    "distrib": "stochastic equations are not supported",
    "qual": "qualitative models are not supported",
    "spatial": "spatial models are not supported",
    "multi": "rule-based models are not supported",
    "arrays": "arrays are not supported: flatten the file first",
    "dyn": "models that change their own structure are not supported",
}
_NUMERIC = (
    "size",
    "volume",
    "stoichiometry",
    "denominator",
    "value",
    "initialAmount",
    "initialConcentration",
)
_FLAGS = ("boundaryCondition", "constant", "hasOnlySubstanceUnits", "initialValue", "fast")
_NAMED = (
    "compartment",
    "species",
    "parameter",
    "reaction",
    "functionDefinition",
    "speciesReference",
)
_RULES = ("assignmentRule", "rateRule")
_REAL = rf"[-+]?(?:{NUMBER}|INF)|NaN"
_CONSTANTS = {
    "integer": r"[-+]?\d+",
    "rational": r"[-+]?\d+ \| [-+]?\d+",
    "e-notation": rf"[-+]?{NUMBER} \| [-+]?\d+",
}


@dataclass
class _Screen:
    path: Path
    parser: expat.XMLParserType
    problems: list[Problem] = field(default_factory=list)
    open: list[str] = field(default_factory=list)
    taken: dict[tuple[str, str], int] = field(default_factory=dict)
    law: int = 0
    number: str = ""
    number_type: str = ""

    def complain(self, cause: str) -> None:
        if all(problem.cause != cause for problem in self.problems):
            self.problems.append(Problem(str(self.path), self.parser.CurrentLineNumber, cause))

    @property
    def is_in_a_remark(self) -> bool:
        return bool({"annotation", "annotation-xml", "notes", "package"} & set(self.open))

    def enter(self, tag: str, attributes: dict[str, str]) -> None:
        if len(self.open) >= MAX_XML_DEPTH:
            cause = f"the XML nests more than {MAX_XML_DEPTH} elements deep"
            raise refuse(self.path, self.parser.CurrentLineNumber, cause)
        namespace, _, name = tag.rpartition(" ")
        # A package is known by its namespace, whatever prefix the file gives it.
        package = re.search(
            r"/level3/version\d/(\w+)/version|/symbols/(\w+)/",
            f"{namespace} {attributes.get('definitionURL')}",
        )
        known_as = package and (package[1] or package[2])
        if known_as in _PACKAGES and not self.is_in_a_remark:
            self.complain(_PACKAGES[str(known_as)])
        self.open.append("package" if package else name)
        if self.is_in_a_remark:
            return
        self.law += name == "kineticLaw"
        if name == "cn":
            self.number, self.number_type = "", attributes.get("type", "real")
        self.number += " | " * (name == "sep")
        self._check_values(name, attributes)
        self._check_unique(name, attributes)

    def _check_values(self, name: str, attributes: dict[str, str]) -> None:
        for key, text in attributes.items():
            if key in _NUMERIC and not re.fullmatch(_REAL, text.strip(), re.IGNORECASE):
                self.complain(f'not valid SBML: {key}="{text}" is no number')
            elif key in _FLAGS and text.strip() not in ("true", "false", "0", "1"):
                self.complain(f'not valid SBML: {key}="{text}" is neither true nor false')
            elif key not in (*_NUMERIC, *_FLAGS) and name in _NAMED:
                for meant in get_close_matches(key, [*_NUMERIC, *_FLAGS], 1, 0.85):
                    self.complain(
                        f"not valid SBML: unknown attribute {key!r}; did you mean {meant!r}?"
                    )
        if name == "species" and "compartment" not in attributes:
            self.complain(
                f"not valid SBML: the species {attributes.get('id')!r} has no compartment"
            )
        if {"initialAmount", "initialConcentration"} <= set(attributes):
            self.complain(
                "not valid SBML: a species has both an initial amount and a concentration"
            )
        if name == "reaction" and not {"id", "name"} & set(attributes):
            self.complain("not valid SBML: a reaction has no id")

    def _check_unique(self, name: str, attributes: dict[str, str]) -> None:
        if name in ("parameter", "localParameter") and "kineticLaw" in self.open:
            key = (f"local {self.law}", attributes.get("id"))
        elif name in _NAMED:
            key = ("id", attributes.get("id"))
        elif name in _RULES:
            key = ("rule for", attributes.get("variable"))
        elif name == "initialAssignment":
            key = ("initial assignment to", attributes.get("symbol"))
        else:
            return
        what, own = key
        if own is not None and (what, own) in self.taken:
            shown = "id" if what.startswith("local") else what
            self.complain(
                f"not valid SBML: the {shown} {own!r} repeats that of line {self.taken[what, own]}"
            )
        elif own is not None:
            self.taken[what, own] = self.parser.CurrentLineNumber

    def text(self, text: str) -> None:
        self.number += text if self.open[-1:] == ["cn"] else ""

    def leave(self, _: str) -> None:
        if self.open[-1] == "cn" and not self.is_in_a_remark:
            number = " ".join(self.number.split())
            if not re.fullmatch(_CONSTANTS.get(self.number_type, _REAL), number, re.IGNORECASE):
                self.complain(f"not valid SBML: {number!r} is no {self.number_type} number")
        self.open.pop()

    def doctype(self, *_: object) -> None:
        cause = "a DOCTYPE is not allowed: entities are never expanded or fetched"
        raise refuse(self.path, self.parser.CurrentLineNumber, cause)


def screen(path: Path, text: str) -> None:
    """libSBML expands entities, overflows its stack on deep nesting, and reads 0,5 as 0 or 1."""
    parser = expat.ParserCreate(namespace_separator=" ")
    walker = _Screen(path, parser)
    parser.StartElementHandler, parser.EndElementHandler = walker.enter, walker.leave
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = walker.text, walker.doctype
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        raise refuse(
            path, error.lineno, f"not valid XML: {expat.ErrorString(error.code)}"
        ) from None
    if walker.problems:
        raise InputError(walker.problems)
