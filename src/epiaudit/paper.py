"""A validated checks file: a citation, its models and its claims."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from epiaudit.claims.base import Claim
from epiaudit.model import Model
from epiaudit.results import Citation, Source, Unread


@dataclass(frozen=True, eq=False)
class Paper:
    """A bare model is a paper with no claims.

    `models` starts with the default model. `amended` names those in it that amend the model they
    extend. `sources` maps every file that was read, by a short relative name, to its SHA-256.
    """

    name: str
    citation: Citation
    models: Mapping[str, Model]
    claims: Mapping[str, Claim] = field(default_factory=dict)
    transcription: str | None = None
    amended: tuple[str, ...] = ()
    sources: Mapping[str, str] = field(default_factory=dict)
    unread: tuple[Unread, ...] = ()
    model_source: Source | None = None
