"""The gate never passes on what it has not checked."""

import json
import os
import shutil
import time
from xml.etree import ElementTree

import pytest
from support import ROOT, epiaudit

from epiaudit import workspace as files
from epiaudit.auditing.load import load_paper
from epiaudit.read.sources import sources_of
from epiaudit.settings import Settings

SIS = "equations: {S: m - b*S*I - m*S, I: b*S*I - (g + m)*I}\n"
VALUES = "parameters: {b: 0.5, g: 0.1, m: 0.01}\n"
TABLE = "parameter,value\nb,0.5\ng,0.1\nm,0.01\n"
PAPER = "paper: {title: T}\n"
CLAIM = "claims:\n  r: {kind: value, of: R0, printed: 4.55}\n"


def write(folder, contents, encoding="utf-8"):
    for name, text in contents.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, encoding=encoding)


def summaries(folder):
    suite = ElementTree.parse(folder / "reports/gate.xml").getroot()
    return (folder / "reports/gate.md").read_text("utf-8"), suite


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(
    "checks",
    [
        "model: modèle  # the paper's",
        "transcription: &name modèle\nmodel: *name",
        "model:\n  # a comment\n  modèle",
        "model: >-\n  models/modèle.yaml",
        "model: {extends: modèle}",
        "model: modèle\namended:\n  # mended\n  - other",
        "model: modèle\nclaims: {c: {kind: positivity, model: other}}",
        "model: modèle\ntranscription: 'model: other'",
    ],
)
def test_the_fingerprint_covers_exactly_what_the_reader_opened(tmp_path, checks, encoding):
    contents = {
        "checks/a.yaml": PAPER + checks,
        "models/modèle.yaml": SIS + "parameters: Table 2, baseline.csv",
        "models/other.yaml": "extends: modèle",
        "models/Table 2, baseline.csv": TABLE,
    }
    write(tmp_path, contents, encoding)
    path = tmp_path / "checks/a.yaml"
    expected = set(contents) - (
        {"models/other.yaml"} if "other" not in checks or "'" in checks[-1] else set()
    )
    assert set(load_paper(path).sources) == expected
    assert (
        sources_of(path).digests
        == load_paper(path).sources
        == load_paper(path, claims=False).sources
    )


def test_each_setting_changes_the_fingerprint(monkeypatch):
    path = ROOT / "checks/okoye.yaml"
    options = [Settings(), Settings(examples=1), Settings(seed=1), Settings(budget=1)]
    marks = {files.fingerprint(path, settings=settings) for settings in options}
    monkeypatch.setenv("EPIAUDIT_BUDGET", "2")
    assert len(marks | {files.fingerprint(path)}) == 5


def test_an_edited_table_reruns_even_without_snakemakes_records(tmp_path):
    table = "models/Table 2, baseline.csv"
    model = SIS + "parameters: Table 2, baseline.csv"
    write(
        tmp_path,
        {"checks/a.yaml": f"{PAPER}model: m\n{CLAIM}", "models/m.yaml": model, table: TABLE},
    )
    assert epiaudit(tmp_path, "accept")[0] == 0
    (tmp_path / table).touch()
    assert "Nothing to be done" in epiaudit(tmp_path, "run")[1]
    write(tmp_path, {table: TABLE.replace("g,0.1", "g,0.9")})
    shutil.rmtree(tmp_path / ".snakemake")
    code, output = epiaudit(tmp_path, "run", "gate")
    assert (code != 0, "FAIL a/r: confirmed -> refuted" in output) == (True, True)


def test_an_empty_folder_fails(tmp_path):
    assert epiaudit(tmp_path, "run", "gate")[0] != 0
    text, suite = summaries(tmp_path)
    assert ("nothing to check" in text, suite.get("errors")) == (True, "1")
    assert epiaudit(tmp_path, "accept")[0] == 2


def test_a_run_that_never_starts_or_has_bad_input_replaces_the_last_pass(workspace):
    assert epiaudit(workspace, "run", "gate")[0] == 0
    text, suite = summaries(workspace)
    assert ("passes" in text, suite.get("errors"), suite.get("failures")) == (True, "0", "0")
    times = [float(case.get("time")) for case in suite]
    assert len(times) == int(suite.get("tests")) == 4
    assert 0 < sum(times) == pytest.approx(float(suite.get("time")), abs=0.01)

    assert epiaudit(workspace, "run", "gate", "--no-such-option")[0] != 0
    assert "fails" in summaries(workspace)[0]
    baseline = workspace / "checks/baseline.json"
    baseline.symlink_to("nowhere.json")
    assert epiaudit(workspace, "job", "gate")[0] == 2, "a broken link is no empty baseline"
    baseline.unlink()
    assert epiaudit(workspace, "job", "gate")[0] == 0
    assert "passes" in summaries(workspace)[0]

    for name, content, cause in (
        ("checks/broken.yaml", PAPER + "model: missing", "broken.yaml:2: no model 'missing'"),
        ("checks/baseline.json", "{", "not a baseline"),
        ("checks/index.yaml", "", "name is taken"),
    ):
        write(workspace, {name: content})
        assert epiaudit(workspace, "run", "gate")[0] != 0
        text, suite = summaries(workspace)
        assert ("fails" in text, cause in text, suite.get("errors")) == (True, True, "1")
        (workspace / name).unlink()


def test_reports_dated_in_the_future_are_rebuilt(workspace):
    (workspace / "checks/example.yaml").rename(workspace / "checks/index.v2.yaml")
    assert epiaudit(workspace, "run")[0] == 0
    for path in workspace.glob("reports/**/*"):
        os.utime(path, (time.time() + 3600,) * 2)
    write(workspace, {"config.yaml": "seed: null\nexamples: 5", "checks/old/a.yaml": ""})
    code, output = epiaudit(workspace, "run", "gate")
    assert (code, "in a subfolder: checks/old/a.yaml" in output) == (0, True), output


def test_invariants_are_gated_once_accepted(tmp_path):
    write(tmp_path, {"models/m.yaml": SIS + VALUES})
    assert epiaudit(tmp_path, "run", "gate")[0] != 0, "no claim and no accepted invariant"
    assert epiaudit(tmp_path, "accept")[0] == 0
    assert epiaudit(tmp_path, "job", "gate")[0] == 0
    write(tmp_path, {"models/m.yaml": SIS.replace("- m*S", "- m*S - g*I") + VALUES})
    code, output = epiaudit(tmp_path, "run", "gate")
    assert (code != 0, "invariant positivity of m: confirmed -> refuted" in output) == (True, True)

    write(tmp_path, {"checks/baseline.json": '{"format": 1, "papers": {"m": {}}}'})
    assert epiaudit(tmp_path, "job", "gate")[0] == 0, "a released baseline has no invariants"


def test_a_stated_invariant_is_gated_like_a_claim(workspace):
    model = workspace / "models/seir.yaml"
    model.write_text(model.read_text() + "invariants: {closed: ddt(N) = 0}\n")
    code, output = epiaudit(workspace, "run", "gate")
    assert (code != 0, "invariant closed of seir: new -> refuted" in output) == (True, True)
    assert epiaudit(workspace, "check", "checks/example.yaml")[0] == 1


def test_the_config_sets_the_examples_and_the_seed(workspace):
    def used():
        report = json.loads((workspace / "reports/example.json").read_bytes())
        return report["models"]["seir"]["invariants"][0]["examples"], report["provenance"]["seed"]

    write(workspace, {"config.yaml": "examples: 9\nseed: 4\n"})
    assert (epiaudit(workspace, "accept")[0], used()) == (0, (9, 4))
    code, output = epiaudit(workspace, "run", "gate", "--config", "examples=12", "budget=0.001")
    assert (code != 0, "accept --config examples=12 budget=0.001" in output) == (True, True)
    assert (epiaudit(workspace, "run", "gate", "--config", "examples=12")[0], used()) == (
        0,
        (12, 4),
    )
    code, output = epiaudit(workspace, "run", "gate", "--config", "examples=many")
    assert (code != 0, "whole number" in output) == (True, True)
