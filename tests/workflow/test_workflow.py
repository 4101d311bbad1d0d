import json
import os
import subprocess
import sys

import pytest

from epiaudit.gate import compare


def epiaudit(folder, *arguments, **environment):
    command = [sys.executable, "-m", "epiaudit", *arguments]
    done = subprocess.run(
        command, cwd=folder, capture_output=True, text=True, env=os.environ | environment
    )
    return done.returncode, done.stdout + done.stderr


@pytest.fixture
def workspace(tmp_path):
    assert epiaudit(tmp_path, "init", "my papers")[0] == 0
    return tmp_path / "my papers"


def test_the_gate_passes_then_fails_once_an_equation_changes(workspace):
    assert epiaudit(workspace, "run", "gate")[0] == 0
    assert epiaudit(workspace, "accept")[0] == 0
    model = workspace / "models/seir.yaml"
    model.write_text(model.read_text().replace("kappa*E - (gamma + mu)*I", "kappa*E - gamma*I"))
    code, output = epiaudit(workspace, "job", "gate")
    assert (code, "stale" in output) == (2, True)
    code, output = epiaudit(workspace, "run", "gate")
    assert code != 0
    assert "FAIL example/reproduction_number: confirmed -> refuted" in output
    assert "<failure" in (workspace / "reports/gate.xml").read_text()


def test_one_bad_paper_leaves_the_others_standing(workspace):
    (workspace / "checks/broken.yaml").write_text("paper: {title: T}\nmodel: missing\n")
    code, output = epiaudit(workspace, "run")
    assert (code != 0, "broken.yaml:2: no model 'missing'" in output) == (True, True)
    assert json.loads((workspace / "reports/example.json").read_text())["paper"] == "example"


def test_findings_do_not_depend_on_the_hash_seed(workspace):
    command = ("check", "checks/example.yaml", "--json")
    first, second = (epiaudit(workspace, *command, PYTHONHASHSEED=seed) for seed in "12")
    assert first == second
    # 0.8·0.9·(1/5.2)/((1/5.2 + 0.01)·0.11)
    assert json.loads(first[1])["models"]["seir"]["r0_value"] == pytest.approx(6.2219, abs=1e-4)


@pytest.mark.parametrize(
    ("after", "fails"),
    [
        ({"p": {"a": "refuted"}}, False),
        ({"p": {"a": "refuted", "b": "supported"}}, False),
        ({"p": {"a": "refuted", "b": "undecided"}}, True),
        ({"p": {"a": "confirmed"}}, True),
        ({"p": {}}, True),
        ({}, True),
    ],
)
def test_what_fails_the_gate(after, fails):
    assert any(row.fails for row in compare({"p": {"a": "refuted"}}, after)) == fails
