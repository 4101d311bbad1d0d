"""The tutorial's own commands, run on the package as a wheel carries it."""

import json
import os
import re
import shlex
import subprocess
import sys
import zipfile

from support import ROOT


def test_the_tutorial_ends_in_a_passing_gate(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", str(tmp_path)]
    subprocess.run(build, cwd=ROOT, check=True)
    site = tmp_path / "site packages"
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(site)
    script = f'set -e\nepiaudit() {{ {shlex.quote(sys.executable)} -m epiaudit "$@"; }}\n'
    page = (ROOT / "docs/tutorial.md").read_text()
    for file, block in re.findall(r"(?:`([\w/.]+)`)?:\n\n```\w+\n(.*?)```", page, re.DOTALL):
        script += f"cat > {file} <<'END'\n{block}END\n" if file else block
    environment = os.environ | {"PYTHONPATH": str(site)}
    done = subprocess.run(
        ["sh", "-c", script], cwd=tmp_path, env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    assert "The gate passes" in done.stdout + done.stderr
    assert str(site / "epiaudit/workflow") in done.stdout + done.stderr
    findings = json.loads((tmp_path / "audit/reports/sir.json").read_text())["findings"]
    assert [finding["verdict"] for finding in findings] == ["confirmed", "refuted", "confirmed"]
    assert "to be compared with the source" in (tmp_path / "audit/first/paper.html").read_text()
