"""An SBML file opened with libSBML, once it is known to be safe and within reach."""

import re
from pathlib import Path
from typing import Any
from xml.parsers import expat

import libsbml

from epiaudit.errors import InputError, Problem
from epiaudit.read.document import read_text, refuse

MAX_XML_DEPTH = 200
_PACKAGES = {
    "comp": "models made of submodels are not supported: flatten the file first",
    "distrib": "stochastic equations are not supported",
    "qual": "qualitative models are not supported",
    "spatial": "spatial models are not supported",
    "multi": "rule-based models are not supported",
}


def _screen(path: Path, text: str) -> None:
    """libSBML would expand entities, and overflows its stack on deep nesting."""
    parser = expat.ParserCreate()
    depth = 0

    def enter(*_: object) -> None:
        nonlocal depth
        depth += 1
        if depth > MAX_XML_DEPTH:
            cause = f"the XML nests more than {MAX_XML_DEPTH} elements deep"
            raise refuse(path, parser.CurrentLineNumber, cause)

    def leave(_: str) -> None:
        nonlocal depth
        depth -= 1

    def doctype(*_: object) -> None:
        cause = "a DOCTYPE is not allowed: entities are never expanded or fetched"
        raise refuse(path, parser.CurrentLineNumber, cause)

    parser.StartElementHandler, parser.EndElementHandler = enter, leave
    parser.StartDoctypeDeclHandler = doctype
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        raise refuse(
            path, error.lineno, f"not valid XML: {expat.ErrorString(error.code)}"
        ) from None


def open_sbml(path: Path) -> Any:
    """The libSBML document. It owns its model, so keep it while the model is in use."""
    # The text is decoded by now, whatever encoding it declares.
    body = re.sub(r"\A(\s*)<\?xml[^>]*\?>", r"\1", read_text(path))
    text = f'<?xml version="1.0" encoding="UTF-8"?>{body}'
    _screen(path, text)
    document = libsbml.readSBMLFromString(text)
    if document.getModel() is None:
        raise refuse(path, 1, "the file holds no SBML model")
    faults = (document.getError(i) for i in range(document.getNumErrors()))
    problems = [
        Problem(str(path), fault.getLine(), f"not valid SBML: {fault.getShortMessage()}")
        for fault in faults
        # Many published files break rules on notes and annotations, which change no rate.
        if fault.isFatal() or (fault.isError() and 10200 < fault.getErrorId() < 10300)
    ]
    problems += [
        Problem(str(path), document.getLine(), cause)
        for package, cause in _PACKAGES.items()
        if re.search(rf"<{package}:listOf|/symbols/{package}/", text)
    ]
    if problems:
        raise InputError(problems)
    return document
