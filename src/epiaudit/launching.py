"""Snakemake, started on the workflow that the package ships."""

import argparse
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Sequence
from contextlib import chdir
from importlib.util import find_spec
from pathlib import Path

from epiaudit import gate_summary
from epiaudit.errors import InputError, Problem
from epiaudit.workspace import PACKAGE

# A wheel carries the workflow inside the package; a checkout keeps it at the top.
HOME = PACKAGE / "workflow" if (PACKAGE / "workflow/Snakefile").exists() else PACKAGE.parent.parent
SHIPPED = HOME / "profiles"
ONLY_LOOKING = {"-n", "-np", "--dry-run", "--dryrun", "--lint", "--unlock", "--help", "-h"}


def _is_the_users(name: str) -> bool:
    from snakemake.cli import get_profile_dir

    return get_profile_dir(name) is not None


def _profile(name: str, workspace: Path) -> str:
    """A name is looked for where Snakemake would, then in the workspace, then in the package."""
    short = name.removeprefix("./").removeprefix("profiles/")
    found = next((p for p in (workspace / "profiles" / short, SHIPPED / short) if p.is_dir()), None)
    return name if found is None or _is_the_users(name) else str(found)


def _check_slurm(profiles: Sequence[str]) -> None:
    is_named = any(Path(profile).resolve() == (SHIPPED / "slurm").resolve() for profile in profiles)
    if is_named and not find_spec("snakemake_executor_plugin_slurm"):
        cause = "it needs the Slurm plugin: install epiaudit[slurm]"
        raise InputError([Problem("--profile slurm", None, cause)])


def _options() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--profile", action="append", default=[])
    parser.add_argument("--directory", "-d", type=Path)
    return parser


def _wait_for(snakemake: subprocess.Popen[bytes]) -> int:
    """An interrupted Snakemake needs time to unlock, so it is never killed from here."""
    is_main = threading.current_thread() is threading.main_thread()
    usual = signal.signal(signal.SIGTERM, lambda *_: snakemake.terminate()) if is_main else None
    try:
        return snakemake.wait()
    except KeyboardInterrupt:
        snakemake.wait()
        raise
    finally:
        if usual is not None:
            signal.signal(signal.SIGTERM, usual)


def run_workflow(arguments: Sequence[str]) -> int:
    """Each key of a later profile wins: the shipped one, the workspace's default, then those named."""
    options, others = _options().parse_known_args(arguments)
    workspace = options.directory or Path()
    if "gate" in others and not ONLY_LOOKING.intersection(others) and workspace.is_dir():
        # Snakemake may stop before it reads the Snakefile, as it does for a mistyped option.
        with chdir(workspace):
            gate_summary.withdraw()
    named = options.profile or [os.environ.get("SNAKEMAKE_PROFILE", "")]
    profiles = [str(p) for p in (SHIPPED / "default", workspace / "profiles/default") if p.is_dir()]
    profiles += [_profile(name, workspace) for name in named if name not in ("", "none")]
    if not any(argument.startswith(("--executor", "-e")) for argument in others):
        _check_slurm(profiles)
    command = [sys.executable, "-m", "snakemake", "--snakefile", str(HOME / "Snakefile")]
    # As the workflow's own profile, a default would be put last.
    command += ["--workflow-profile=none", *(f"--profile={profile}" for profile in profiles)]
    command += [f"--directory={options.directory}"] if options.directory else []
    return _wait_for(subprocess.Popen([*command, *others]))
