"""One claim of a checks file, from its data."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from epiaudit.budget import guarded
from epiaudit.claims import kinds
from epiaudit.claims.base import Claim
from epiaudit.derivation.analysis import analyse
from epiaudit.errors import FormulaError
from epiaudit.evidence.premises import NamedPoint
from epiaudit.formula.special import R0
from epiaudit.formula.spelling import respell
from epiaudit.model import Model
from epiaudit.read.document import Document
from epiaudit.read.fields import Scope, names_in_claims, nearest, one_of
from epiaudit.read.groups import Groups


@dataclass(frozen=True)
class Shared:
    """What a checks file says for all its claims. `equilibria` has each named point's zeros."""

    define: Mapping[str, str] = field(default_factory=dict)
    equilibria: Mapping[str, Sequence[str]] = field(default_factory=dict)
    optimal_control: Mapping[str, Any] | None = None


def _located(at: Any, model: Model, equilibria: Mapping[str, Sequence[str]]) -> dict[str, Any]:
    """A named point is endemic if any infected state is present."""
    name = str(at)
    if name not in equilibria:
        if re.sub("[ -]", "_", name.strip().lower()) not in ("disease_free", "endemic"):
            hint = nearest(name, ["disease_free", "endemic", *equilibria])
            raise FormulaError(f"at must be disease_free, endemic or a name under equilibria{hint}")
        return {}
    typed = Groups(model.groups).written_out(list(equilibria[name]))
    try:
        zero = frozenset(one_of(state, model.states, "state") for state in typed)
    except FormulaError as error:
        raise FormulaError(f"among the zeros of {name}, {error}") from None
    infected = guarded(lambda: analyse(model).spreading, lambda _: ())
    sort = "disease_free" if infected and zero.issuperset(infected) else "endemic"
    return {"at": sort, "named": NamedPoint(name, zero)}


def _scope(kind: type[Claim], raw: Mapping[str, Any], model: Model, shared: Shared) -> Scope:
    known = names_in_claims(model)
    shorthand = Groups(model.groups).written_out(shared.define) if model.groups else shared.define
    pending = {respell(k): v for k, v in {**shorthand, **(raw.get("define") or {})}.items()}
    # A claim's own name, such as a polynomial's variable, hides any other meaning.
    for name, meaning in kind.own_symbols(raw, model).items():
        known[name] = meaning
        pending.pop(name, None)
    return Scope(known, pending, model)


def _validated(kind: type[Claim], raw: Mapping[str, Any], model: Model, shared: Shared) -> Claim:
    if "optimal_control" in kind.model_fields and raw.get("optimal_control") is None:
        if shared.optimal_control is None:
            raise FormulaError(
                f"a claim of the kind {kind.kind} needs `optimal_control` in the file"
            )
        raw = {**raw, "optimal_control": shared.optimal_control}
    if model.groups:
        raw = Groups(model.groups).written_out({k: v for k, v in raw.items() if k != "model"})
    scope = _scope(kind, raw, model, shared)
    fields = {k: v for k, v in raw.items() if k not in ("kind", "define") and v is not None}
    if (
        "of" in kind.model_fields
        and not kind.model_fields["of"].is_required()
        and ("R0" in scope.pending or scope.known["R0"] != R0)
    ):
        fields.setdefault("of", "R0")  # the default names the paper's own R0, as a typed one would
    if "at" in fields and "at" in kind.model_fields:
        fields |= _located(fields["at"], model, shared.equilibria)
    claim = kind.model_validate(fields | {"model": model.name}, context=scope)
    if claim.illegible is None and not kind.printed_is_optional:
        if claim.printed is None:
            raise FormulaError("the key 'printed' is missing")
        if any(reading in ((), {}) for reading in (claim.printed, *claim.readings)):
            raise FormulaError("'printed' and each reading need at least one entry")
    return claim


def read_claim(
    name: str, raw: Any, model: Model, shared: Shared, document: Document
) -> Claim | None:
    place = ("claims", name)
    word = re.sub(r"[ -]", "_", str(raw.get("kind", "")).strip().lower())
    if word not in kinds():
        hint = nearest(word, kinds()) or f"; the kinds are {', '.join(kinds())}"
        document.complain((*place, "kind"), f"unknown kind {word!r}{hint}")
        return None
    if not isinstance(raw.get("define") or {}, dict):
        document.complain((*place, "define"), "define needs a mapping of names to formulas")
        return None
    kind = kinds()[word]
    keys = [f.alias or key for key, f in kind.model_fields.items() if key != "named"]
    for key in raw:
        if key == "named":
            document.complain((*place, key), "unknown key 'named'")
            return None
        if raw[key] is None and key not in (*keys, "define"):
            cause = f"unknown key {key!r}; in braces, a list of conditions or formulas needs [ ]"
            document.complain((*place, key), cause)
    with document.at(*place, keys=keys):
        return _validated(kind, raw, model, shared)
    return None
