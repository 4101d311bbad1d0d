"""The settings that can change a verdict, as Snakemake's config gives them."""

import math
import os
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import asdict, dataclass, replace
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import yaml

from epiaudit.errors import InputError, Problem

CONFIG_FILES = ("config.yaml", "config/config.yaml")
_LIMITS = {"examples": (1, 1_000_000), "seed": (0, 2**64), "budget": (0, 1_000_000)}
_UNSET = (None, "", "null", "~")
_applied: ContextVar["Settings | None"] = ContextVar("settings", default=None)


def _number(key: str, typed: Any, source: str) -> float:
    low, high = _LIMITS[key]
    try:
        number = float(str(typed)) if key == "budget" else int(str(typed))
    except ValueError:
        number = math.nan
    if not low <= number <= high:
        kind = "number" if key == "budget" else "whole number"
        raise InputError(
            [
                Problem(
                    source, None, f"{key} is {typed!r}, and must be a {kind} from {low} to {high}"
                )
            ]
        )
    return number


@dataclass(frozen=True)
class Settings:
    """Hypothesis's `examples` and `seed`, and a claim's `budget` in processor seconds, or 0 for none."""

    examples: int = 100
    seed: int = 0
    budget: float = 20.0

    def updated(self, config: Mapping[str, Any], source: str = "the config") -> "Settings":
        """Other keys are left to whatever else reads the config, but a slip is pointed out."""
        for key in config:
            for meant in get_close_matches(str(key).lower(), _LIMITS, 1, 0.75):
                if key != meant:
                    print(
                        f"{source}: {key!r} is no setting; did you mean {meant!r}?", file=sys.stderr
                    )
        given: dict[str, Any] = {
            k: _number(k, v, source) for k, v in config.items() if k in _LIMITS and v not in _UNSET
        }
        return replace(self, **given)

    def with_arguments(self, pairs: Sequence[str]) -> "Settings":
        config = dict(pair.partition("=")[::2] for pair in pairs)
        if unknown := [key for key in config if key not in _LIMITS]:
            cause = f"unknown setting {unknown[0]!r}; the settings are {', '.join(_LIMITS)}"
            raise InputError([Problem("--config", None, cause)])
        return self.updated(config, "--config")

    def arguments(self) -> list[str]:
        return [f"{key}={value}" for key, value in asdict(self).items()]

    @contextmanager
    def applied(self) -> Iterator[None]:
        token = _applied.set(self)
        try:
            yield
        finally:
            _applied.reset(token)


def _with_environment(settings: Settings) -> Settings:
    budget = os.environ.get("EPIAUDIT_BUDGET")
    return settings.updated({"budget": budget}, "EPIAUDIT_BUDGET") if budget else settings


def current() -> Settings:
    return _applied.get() or _with_environment(Settings())


def of_workspace(root: Path = Path()) -> Settings:
    """The defaults, then the workspace's config file, then the environment."""
    settings = Settings()
    for path in (root / name for name in CONFIG_FILES if (root / name).is_file()):
        try:
            config = yaml.load(path.read_bytes(), yaml.BaseLoader) or {}
        except yaml.YAMLError:
            config = None
        if not isinstance(config, dict):
            raise InputError(
                [Problem(str(path), 1, "expected YAML with a mapping of keys to values")]
            )
        settings = settings.updated(config, str(path))
    return _with_environment(settings)
