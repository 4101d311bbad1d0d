"""Re-derive the results of an epidemic model and compare them with what its paper prints."""

import sys
from typing import TYPE_CHECKING, Any

from epiaudit.moved import MovedModules

if TYPE_CHECKING:
    from epiaudit.api import Settings, audit, derive, load

__all__ = ["Settings", "audit", "derive", "load"]
sys.meta_path.insert(0, MovedModules())


def __getattr__(name: str) -> Any:
    """The engine is imported on first use, so that Snakemake starts quickly."""
    if name in __all__:
        from epiaudit import api

        return getattr(api, name)
    raise AttributeError(name)
