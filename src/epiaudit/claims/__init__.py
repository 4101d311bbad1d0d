"""One module a claim kind: its fields, its judgement and its manual page."""

import importlib
import pkgutil
from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from epiaudit.claims.base import Claim


@cache
def kinds() -> "dict[str, type[Claim]]":
    """Every claim kind by name. Adding a module to this package is all it takes to register one."""
    from epiaudit.claims.base import Claim

    found: dict[str, type[Claim]] = {}
    for module in pkgutil.iter_modules(__path__):
        for item in vars(importlib.import_module(f"{__name__}.{module.name}")).values():
            if isinstance(item, type) and issubclass(item, Claim) and "kind" in vars(item):
                found[item.kind] = item
    return dict(sorted(found.items()))
