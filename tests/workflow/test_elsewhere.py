"""The workflow from an installed wheel, and through a cluster executor."""

import os
import subprocess
import sys
import zipfile

from support import ROOT


def run(folder, *command, **environment):
    done = subprocess.run(
        [sys.executable, "-m", *command],
        cwd=folder,
        capture_output=True,
        text=True,
        env=os.environ | environment,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout + done.stderr


def test_the_wheel_carries_the_workflow(tmp_path):
    run(ROOT, "hatchling", "build", "--target", "wheel", "--directory", str(tmp_path))
    site = tmp_path / "site packages"
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(site)
    run(tmp_path, "epiaudit", "init", "my papers", PYTHONPATH=str(site))
    output = run(tmp_path / "my papers", "epiaudit", "run", "gate", PYTHONPATH=str(site))
    assert "The gate passes" in output
    assert "site packages" in output


def test_a_cluster_run_gives_the_local_findings(tmp_path):
    submit = tmp_path / "submit"
    submit.write_text('#!/bin/sh\nsh "$1" >/dev/null 2>&1 &\necho $!\n')
    submit.chmod(0o755)
    cluster = [
        "--executor",
        "cluster-generic",
        "--cluster-generic-submit-cmd",
        str(submit),
        "--jobs",
        "3",
    ]
    for name, options in (
        ("local", []),
        ("cluster", [*cluster, "--seconds-between-status-checks", "1"]),
    ):
        run(tmp_path, "epiaudit", "init", name)
        run(tmp_path / name, "epiaudit", "run", *options)
    local, remote = (
        (tmp_path / name / "reports/example.json").read_bytes() for name in ("local", "cluster")
    )
    assert local == remote
