"""`odeint()` gave SciPy's function, as `load()` does now."""

from epiaudit.lsoda import PACKAGE
from epiaudit.lsoda import load as odeint

__all__ = ["PACKAGE", "odeint"]
