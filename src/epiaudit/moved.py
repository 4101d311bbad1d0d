"""Modules that have moved stay importable under their released names."""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

NEW_NAMES = {
    "epiaudit.claims.case": "epiaudit.evidence.case",
    "epiaudit.claims.conditions": "epiaudit.evidence.conditions",
    "epiaudit.claims.finding": "epiaudit.auditing.finding",
    "epiaudit.claims.judge": "epiaudit.auditing.judge",
    "epiaudit.derivation.endemic": "epiaudit.derivation.branches",
    "epiaudit.evidence.budget": "epiaudit.budget",
    "epiaudit.read.load": "epiaudit.auditing.load",
}


class MovedModules(MetaPathFinder, Loader):
    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in NEW_NAMES else None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(NEW_NAMES[module.__name__])
