"""Re-derive the results of an epidemic model and compare them with what its paper prints."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from epiaudit.api import audit, derive, load

__all__ = ["audit", "derive", "load"]


def __getattr__(name: str) -> Any:
    """The engine is imported on first use, so that Snakemake starts quickly."""
    if name in __all__:
        from epiaudit import api

        return getattr(api, name)
    raise AttributeError(name)
