import json

import pytest
from support import epiaudit

from epiaudit.gate import compare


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


def test_a_run_ends_with_its_results_even_with_nothing_to_do(workspace):
    for _ in range(2):
        *_, results, path = epiaudit(workspace, "run")[1].splitlines()
        assert (results, path) == (
            "example: 4 confirmed",
            f"Reports: {workspace}/reports/index.html",
        )
    assert "4 are confirmed" in (workspace / "reports/example.md").read_text("utf-8")


def test_one_bad_paper_leaves_the_others_standing(workspace):
    (workspace / "checks/broken.yaml").write_text("paper: {title: T}\nmodel: missing\n")
    code, output = epiaudit(workspace, "run")
    assert (code != 0, "broken.yaml:2: no model 'missing'" in output) == (True, True)
    assert json.loads((workspace / "reports/example.json").read_text())["paper"] == "example"
    index = workspace / "reports/index.html"
    assert 'href="example.html"' in index.read_text()
    assert "a job failed: broken." in index.read_text()

    (workspace / "checks/broken.yaml").unlink()
    (workspace / "reports/example.html").unlink()
    assert epiaudit(workspace, "run")[0] == 0
    assert "a job failed" not in index.read_text()
    assert (workspace / "reports/example.html").exists()


def test_a_second_check_joins_the_index(workspace):
    for file in ("checks/example.yaml", "models/seir.yaml"):
        assert epiaudit(workspace, "check", file, "--out", "out")[0] == 0
    index = (workspace / "out/index.html").read_text()
    assert all(f'href="{name}.html"' in index for name in ("example", "seir"))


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
