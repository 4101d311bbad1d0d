"""One claim of a checks file, from its data."""

import re
from collections.abc import Mapping
from typing import Any

from epiaudit.claims import kinds
from epiaudit.claims.base import Claim
from epiaudit.errors import FormulaError
from epiaudit.formula.special import R0, variable
from epiaudit.formula.spelling import respell
from epiaudit.model import Model
from epiaudit.read.document import Document
from epiaudit.read.fields import Scope, names_in_claims, nearest


def read_claim(
    name: str, raw: Any, model: Model, shorthand: Mapping[str, str], document: Document
) -> Claim | None:
    place = ("claims", name)
    word = re.sub(r"[ -]", "_", str(raw.get("kind", "")).strip().lower())
    if word not in kinds():
        hint = nearest(word, kinds()) or f"; the kinds are {', '.join(kinds())}"
        document.complain((*place, "kind"), f"unknown kind {word!r}{hint}")
        return None
    kind, own = kinds()[word], raw.get("define") or {}
    if not isinstance(own, dict):
        document.complain((*place, "define"), "define needs a mapping of names to formulas")
        return None
    known = names_in_claims(model)
    pending = {respell(k): v for k, v in {**shorthand, **own}.items()}
    # A polynomial's variable hides any other meaning of its name.
    for local in map(respell, kind.own_names(raw)):
        known[local] = variable(local)
        pending.pop(local, None)
    fields = {k: v for k, v in raw.items() if k not in ("kind", "define") and v is not None}
    if (
        "of" in kind.model_fields
        and not kind.model_fields["of"].is_required()
        and ("R0" in pending or known["R0"] != R0)
    ):
        fields.setdefault("of", "R0")  # the default names the paper's own R0, as a typed one would
    keys = [f.alias or key for key, f in kind.model_fields.items()]
    for key in raw:
        if raw[key] is None and key not in (*keys, "define"):
            cause = f"unknown key {key!r}; in braces, a list of conditions or formulas needs [ ]"
            document.complain((*place, key), cause)
    with document.at(*place, keys=keys):
        claim = kind.model_validate(
            fields | {"model": model.name}, context=Scope(known, pending, model)
        )
        if claim.printed is None and claim.illegible is None and not kind.printed_is_optional:
            raise FormulaError("the key 'printed' is missing")
        return claim
    return None
