"""An SBML file opened with libSBML, once it is known to be safe and within reach."""

import re
from pathlib import Path
from typing import Any

import libsbml

from epiaudit.errors import InputError, Problem
from epiaudit.read.files import read_text, refuse
from epiaudit.read.sbml.screen import MAX_XML_DEPTH, screen

# MAX_XML_DEPTH was released from this module.
__all__ = ["MAX_XML_DEPTH", "open_sbml"]

# An element that is unknown, repeated or out of place is skipped, and its terms with it.
_DROPPED = (10102, 20205, 21104, 21106, 21130, 99220)


def open_sbml(path: Path) -> Any:
    """The libSBML document. It owns its model, so keep it while the model is in use."""
    # The text is decoded by now, whatever encoding it declares.
    body = re.sub(r"\A(\s*)<\?xml[^>]*\?>", r"\1", read_text(path))
    text = f'<?xml version="1.0" encoding="UTF-8"?>{body}'
    screen(path, text)
    document = libsbml.readSBMLFromString(text)
    if document.getModel() is None:
        raise refuse(path, 1, "the file holds no SBML model")
    faults = (document.getError(i) for i in range(document.getNumErrors()))
    problems = [
        Problem(str(path), fault.getLine(), f"not valid SBML: {fault.getShortMessage()}")
        for fault in faults
        # Many published files break rules on notes and annotations, which change no rate.
        if fault.isFatal()
        or (
            fault.isError()
            and (10200 < fault.getErrorId() < 10300 or fault.getErrorId() in _DROPPED)
        )
    ]
    if problems:
        raise InputError(problems)
    return document
