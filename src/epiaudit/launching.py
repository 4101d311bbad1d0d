"""Snakemake, started on the workflow that the package ships."""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from epiaudit.workspace import PACKAGE

# A wheel carries the workflow inside the package; a checkout keeps it at the top.
HOME = PACKAGE / "workflow" if (PACKAGE / "workflow/Snakefile").exists() else PACKAGE.parent.parent
SHIPPED = HOME / "profiles"


def _is_the_users(name: str) -> bool:
    from snakemake.cli import get_profile_dir

    return get_profile_dir(name) is not None


def _profile(name: str) -> str:
    """A name is looked for where Snakemake would, then in the workspace, then in the package."""
    places = [Path("profiles", name), SHIPPED / name.removeprefix("./").removeprefix("profiles/")]
    found = next((place for place in places if place.is_dir()), None)
    return name if found is None or _is_the_users(name) else str(found)


def _without_profiles(arguments: Sequence[str]) -> tuple[list[str], list[str]]:
    """The other arguments, and the profiles."""
    others, profiles, words = [], [], iter(arguments)
    for word in words:
        if word == "--profile":
            profiles.append(next(words, ""))
        elif word.startswith("--profile="):
            profiles.append(word.partition("=")[2])
        else:
            others.append(word)
    return others, profiles


def run_workflow(arguments: Sequence[str]) -> int:
    """The shipped defaults go first, so that each key of any other profile wins over them."""
    others, profiles = _without_profiles(arguments)
    profiles = profiles or [os.environ.get("SNAKEMAKE_PROFILE", "")]
    named = [str(SHIPPED / "default"), *(_profile(p) for p in profiles if p not in ("", "none"))]
    command = [sys.executable, "-m", "snakemake", "--snakefile", str(HOME / "Snakefile")]
    command += [f"--profile={profile}" for profile in named]
    own = Path("profiles/default")
    if not own.is_dir() or own.samefile(SHIPPED / "default"):
        # Snakemake would find the shipped one beside the Snakefile, and put it last.
        command.append("--workflow-profile=none")
    return subprocess.run([*command, *others], check=False).returncode
