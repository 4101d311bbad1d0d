"""SciPy's `odeint`, without the half second that the rest of `scipy.integrate` takes to import."""

import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib import import_module
from importlib.util import find_spec, module_from_spec
from typing import Any

PACKAGE = "scipy.integrate"


@cache
def load() -> Callable[..., Any]:
    """Its own module is private, so where SciPy has moved it the public import is used."""
    home = None
    if PACKAGE not in sys.modules and (spec := find_spec(PACKAGE)):
        # An empty stand-in for the package lets one module be imported from its folder.
        sys.modules[PACKAGE] = module_from_spec(spec)
        try:
            with suppress(ImportError):
                home = import_module(f"{PACKAGE}._odepack_py")
        finally:
            del sys.modules[PACKAGE]
    found: Callable[..., Any] = getattr(home, "odeint", None) or import_module(PACKAGE).odeint
    return found


def odeint(*arguments: Any, **options: Any) -> Any:
    return load()(*arguments, **options)
