"""Other code pages, systems without signals, crashes, and the user's own profiles."""

import json
import re
import signal
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import version

import pytest
from support import epiaudit

from epiaudit import budget
from epiaudit.claims.positivity import PositivityClaim
from epiaudit.cli import main
from epiaudit.settings import Settings

GREEK = "paper: {title: β ≤ 1 北}\nmodel: seir\nclaims: {c: {kind: positivity}}\n"


def test_a_windows_code_page_loses_nothing_and_leaves_nothing(workspace):
    (workspace / "checks/greek.yaml").write_text(GREEK, encoding="utf-8")
    before = set(workspace.rglob("*"))
    narrow = {
        "PYTHONIOENCODING": "ascii",
        "LC_ALL": "C",
        "PYTHONUTF8": "0",
        "PYTHONCOERCECLOCALE": "0",
    }
    code, output = epiaudit(workspace, "check", "checks/greek.yaml", **narrow)
    assert (code, "beta <= 1 ?" in output) == (0, True)
    code, output = epiaudit(workspace, "check", "checks/greek.yaml", "--json", **narrow)
    assert json.loads(output)["citation"]["title"] == "β ≤ 1 北"
    assert epiaudit(workspace, "kinds", **narrow)[0] == 0
    assert set(workspace.rglob("*")) == before


def test_a_broken_installation_exits_with_3(workspace, tmp_path):
    (tmp_path / "flint.py").write_text("raise ImportError('broken')")
    code, output = epiaudit(workspace, "check", "checks/example.yaml", PYTHONPATH=str(tmp_path))
    assert (code, "says nothing about the paper" in output) == (3, True)


def test_a_fault_of_the_engine_on_one_claim_is_no_pass(workspace, monkeypatch, capsys):
    (workspace / "checks/greek.yaml").write_text(GREEK, encoding="utf-8")
    monkeypatch.delenv("EPIAUDIT_DEBUG")
    monkeypatch.setattr(PositivityClaim, "judge", lambda *_: 1 / 0)
    assert main(["check", str(workspace / "checks/greek.yaml"), "--json"]) == 3
    assert json.loads(capsys.readouterr().out)["findings"][0]["verdict"] == "undecided"


def endless():
    def work():
        while True:
            pass

    with Settings(budget=0.05).applied():
        return budget.guarded(work, str), budget.guarded(lambda: "done", str)


def test_the_budget_holds_without_signals_and_in_a_thread(monkeypatch):
    expected = ("It ran out of its budget of 0.05 processor seconds.", "done")
    with ThreadPoolExecutor() as pool:
        assert pool.submit(endless).result() == expected
    monkeypatch.delattr(signal, "SIGVTALRM")
    assert endless() == expected


def test_the_version(tmp_path):
    assert epiaudit(tmp_path, "--version") == (0, f"epiaudit {version('epiaudit')}\n")


@pytest.mark.parametrize(
    ("name", "arguments", "environment"),
    [
        ("default", [], {}),
        ("mine", ["--profile=mine"], {}),
        ("mine", ["--profile", "profiles/mine"], {}),
        ("mine", [], {"SNAKEMAKE_PROFILE": "profiles/mine"}),
        ("slurm", ["--profile=profiles/slurm"], {}),
    ],
)
def test_the_users_profile_wins(tmp_path, name, arguments, environment):
    (tmp_path / "profiles" / name).mkdir(parents=True)
    (tmp_path / "profiles" / name / "config.yaml").write_text("cores: 7\n")
    code, output = epiaudit(tmp_path, "run", *arguments, **environment)
    assert (code, "Provided cores: 7" in output) == (0, True), output


@pytest.mark.parametrize("option", ["--profile=slurm", "--profile=profiles/slurm"])
def test_a_shipped_profile_is_found_by_name(workspace, option):
    code, output = epiaudit(workspace, "run", option, "--executor=local", "--dry-run")
    assert (code, "runtime=60" in output) == (0, True), output


def test_slurm_without_its_plugin_names_the_extra(monkeypatch, capsys):
    monkeypatch.setattr("epiaudit.launching.find_spec", lambda _: None)
    assert main(["run", "--profile=slurm"]) == 2
    assert "epiaudit[slurm]" in capsys.readouterr().err


def test_the_only_lint_is_the_one_that_the_manual_explains(workspace):
    lints = set(re.findall(r"(?m)^    \* (.*)", epiaudit(workspace, "run", "--lint")[1]))
    assert lints == {"Specify a conda environment or container for each rule.:"}
