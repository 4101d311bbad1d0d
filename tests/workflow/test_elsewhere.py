"""The workflow on other numbers of cores, through a cluster executor, and without its profile."""

import shutil
import subprocess
import sys

from generated.corpus import write_paper
from support import ROOT, epiaudit


def test_findings_are_the_same_bytes_on_any_cores_hash_seed_or_executor(tmp_path):
    for seed in (3, 9):
        write_paper(tmp_path / "papers", seed)
    submit = tmp_path / "submit"
    submit.write_text('#!/bin/sh\nsh "$1" >/dev/null 2>&1 &\necho $!\n')
    submit.chmod(0o755)
    cluster = ["--executor=cluster-generic", f"--cluster-generic-submit-cmd={submit}", "--jobs=6"]
    ways = [["--cores=1"], ["--cores=4"], [*cluster, "--seconds-between-status-checks=1"]]
    results = []
    for seed, options in enumerate(ways):
        folder = shutil.copytree(tmp_path / "papers", tmp_path / f"run {seed}")
        code, output = epiaudit(folder, "run", *options, PYTHONHASHSEED=str(seed))
        assert code == 0, output
        results.append({path.name: path.read_bytes() for path in folder.glob("reports/*.json")})
    assert "Submitted job" in output
    assert len(results[0]) == 2
    assert any(b'"witness": {' in findings for findings in results[0].values())
    assert results[0] == results[1] == results[2]


def test_jobs_also_run_without_the_shipped_profile(workspace):
    command = [sys.executable, "-m", "snakemake", "-s", ROOT / "Snakefile", "--cores=2"]
    command += ["--workflow-profile=none", "--config", "examples=5"]
    done = subprocess.run(command, cwd=workspace, capture_output=True, text=True)
    assert (done.returncode, "example: 4 confirmed" in done.stderr) == (0, True), done.stderr
