"""Runs that are killed, and files that are cut short."""

import json
import os
import resource
import signal
import subprocess
import sys
import time

import pytest
from support import epiaudit

COMMAND = [sys.executable, "-m", "epiaudit"]


@pytest.mark.parametrize(
    "moment", [".snakemake/incomplete/*", "reports/.work/example/*.json", "reports/example.html"]
)
def test_a_killed_run_is_finished_by_the_next(workspace, moment):
    quiet = subprocess.DEVNULL
    run = subprocess.Popen(
        [*COMMAND, "run"], cwd=workspace, stdout=quiet, stderr=quiet, start_new_session=True
    )
    while not any(workspace.glob(moment)):
        assert run.poll() is None
        time.sleep(0.002)
    os.killpg(run.pid, signal.SIGKILL)
    assert run.wait() == -signal.SIGKILL

    assert epiaudit(workspace, "run", "--unlock")[0] == 0
    code, output = epiaudit(workspace, "run", "gate")
    assert (code, "The gate passes" in output) == (0, True), output


def test_a_write_that_is_cut_short_leaves_the_old_file(workspace):
    assert epiaudit(workspace, "accept")[0] == 0
    for name, arguments in (
        ("checks/baseline.json", ["accept"]),
        ("reports/example.html", ["job", "report", "--name=example"]),
    ):
        before = (workspace / name).read_bytes()
        done = subprocess.run(
            [*COMMAND, *arguments],
            cwd=workspace,
            capture_output=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20)),
            env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
        )
        assert b"File too large" in done.stderr
        assert (workspace / name).read_bytes() == before

    report = workspace / "reports/example.json"
    report.write_bytes(report.read_bytes()[:500])
    code, output = epiaudit(workspace, "job", "gate")
    assert (code, "missing or damaged" in output) == (2, True)
    report.unlink()
    assert epiaudit(workspace, "run", "gate")[0] == 0
    assert json.loads(report.read_bytes())["paper"] == "example"


def test_an_interrupted_run_leaves_no_lock(workspace):
    options = {"stderr": subprocess.PIPE, "text": True, "start_new_session": True}
    with subprocess.Popen([*COMMAND, "run"], cwd=workspace, **options) as run:
        next(line for line in run.stderr if "check_claims:" in line)
        os.killpg(run.pid, signal.SIGINT)
        run.communicate()
    assert (run.returncode, list(workspace.glob(".snakemake/locks/*"))) == (130, [])
