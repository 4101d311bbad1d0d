"""What a model file says and SBML cannot: `export` writes it as an annotation, and this reads it."""

import json
import math
from typing import Any
from xml.sax.saxutils import escape

from epiaudit.errors import FormulaError
from epiaudit.read.draft import Draft
from epiaudit.read.fields import constant, listed

NAMESPACE = "urn:epiaudit:format:1"
SECTIONS = ("infected", "population", "assume", "disease_free", "new_infections", "invariants")


def annotation(data: dict[str, Any]) -> str:
    return f'<model xmlns="{NAMESPACE}">{escape(json.dumps(data, indent=1))}</model>'


def is_exported(model: Any) -> bool:
    return NAMESPACE in model.getAnnotationString()


def _stored(model: Any) -> dict[str, Any]:
    root = model.getAnnotation()
    for node in map(root.getChild, range(root.getNumChildren())) if root is not None else ():
        if node.getURI() == NAMESPACE:
            return dict(json.loads(node.getChild(0).getCharacters()))
    return {}


def _is_unchanged(value: Any, typed: Any) -> bool:
    """Whether the file's own value is still the one that was exported. Another tool may have set it."""
    if not value or not listed(typed):
        return not value and not listed(typed)
    return math.isclose(constant(value).exact, constant(listed(typed)[0]).exact, rel_tol=1e-13)


def restore(draft: Draft, model: Any) -> None:
    try:
        stored = _stored(model)
        notes, define = list(map(str, stored.get("notes", ()))), dict(stored.get("define", {}))
        entries = {}
        for name, entry in stored.get("parameters", {}).items():
            if name in draft.parameters:
                is_unchanged = _is_unchanged(value := draft.parameters[name], entry.get("value"))
                entries[name] = entry if is_unchanged else entry | {"value": value}
    except (ValueError, TypeError, AttributeError, FormulaError):
        draft.notes.append(
            "The annotation with the ranges and assumptions is damaged, and left out."
        )
        return
    draft.given = {key: stored[key] for key in SECTIONS if key in stored}
    draft.is_exported = bool(stored)
    draft.parameters |= entries
    draft.define = define | draft.define
    draft.notes += notes
