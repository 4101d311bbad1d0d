"""How often `epiaudit draft` reads a manuscript's equations right, by the keys in manuscript_keys/.

Usage: manuscripts.py FOLDER [WORD ...]

A manuscript is at FOLDER/OWNER+REPO/PATH. With words, only those whose path has one are read.
Exits with 1 if any is silently wrong or crashes the program.
"""

import os
import subprocess
import sys
import tempfile
import threading
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml
from measuring import Cost

KEYS = Path(__file__).parent / "manuscript_keys"
MAX_SECONDS = 120
FORMATS = {
    "LaTeX": (".tex", ".ltx"),
    "PDF": (".pdf",),
    "Markdown": (".md", ".markdown", ".rmd", ".qmd", ".txt"),
    "notebook": (".ipynb",),
    "Word": (".docx",),
    "JATS": (".xml", ".nxml"),
}
OUTCOMES = (
    "right, no doubts",
    "right, doubts",
    "wrong, doubts",
    "refused",
    "rightly refused",
    "SILENTLY WRONG",
    "CRASHED",
    "absent",
)


@dataclass(frozen=True)
class Run:
    status: int
    output: str
    errors: str
    cost: Cost


def draft(path: Path) -> Run:
    command = [sys.executable, "-m", "epiaudit", "draft", str(path)]
    began = time.perf_counter()
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        process = subprocess.Popen(command, stdout=output, stderr=errors)
        timer = threading.Timer(MAX_SECONDS, process.kill)
        timer.start()
        _, status, usage = os.wait4(process.pid, 0)
        timer.cancel()
        process.returncode = os.waitstatus_to_exitcode(status)
        cost = Cost(time.perf_counter() - began, usage.ru_maxrss // 1024)
        output.seek(0)
        errors.seek(0)
        return Run(process.returncode, output.read(), errors.read(), cost)


def plain(name: str) -> str:
    """A key may spell k_1 as k1, and varepsilon as epsilon."""
    return name.replace("_", "").replace("varepsilon", "epsilon").replace("varphi", "phi")


def rates(model: dict[str, Any]) -> dict[str, Any]:
    """Each state's right side, with the definitions put in."""
    import sympy as sp

    from epiaudit.formula.build import build
    from epiaudit.formula.parse import parse
    from epiaudit.formula.spelling import respell, state_name

    definitions = {plain(name): text for name, text in (model.get("define") or {}).items()}

    def meaning(name: str) -> sp.Expr:
        name = plain(name)
        return value(definitions[name]) if name in definitions else sp.Symbol(name)

    def value(text: object) -> sp.Expr:
        return build(parse(respell(str(text))), meaning)

    return {plain(state_name(state)): value(text) for state, text in model["equations"].items()}


def difference(model: dict[str, Any], key: dict[str, Any]) -> str:
    """How the model differs from the key, or nothing."""
    import sympy as sp

    from epiaudit.errors import FormulaError

    if "refused" in key:
        return f"a model was read, though {key['refused']}"
    expected = rates(key)
    try:
        found = rates(model)
    except (FormulaError, RecursionError) as error:
        return f"the draft's formulas cannot be read: {error}"
    if found.keys() != expected.keys():
        return f"the states are {', '.join(found)}, not {', '.join(expected)}"
    for state, rate in expected.items():
        if sp.expand(sp.numer(sp.together(found[state] - rate))) != 0:
            return f"{state}' is {found[state]}, not {rate}"
    return ""


def judged(key: dict[str, Any], run: Run | None) -> tuple[str, str, int]:
    """The outcome, a remark on it, and the number of claims drafted."""
    if run is None:
        return "absent", "", 0
    last_error = run.errors.strip().rpartition("\n")[2]
    # Status 2 is also that of a command line that was not understood.
    if run.status == 2 and not run.errors.startswith("usage"):
        return "rightly refused" if "refused" in key else "refused", last_error, 0
    if run.status:
        return "CRASHED", f"status {run.status}: {last_error}", 0
    checks = yaml.safe_load(run.output)
    wrong, doubts = difference(checks["model"], key), checks["model"].get("doubts")
    if wrong:
        outcome = "wrong, doubts" if doubts else "SILENTLY WRONG"
    else:
        outcome = "right, doubts" if doubts else "right, no doubts"
    return outcome, wrong or (doubts[0] if doubts else ""), len(checks.get("claims") or ())


def pages(path: Path) -> int:
    import pypdfium2

    return len(pypdfium2.PdfDocument(path))


def print_table(heads: list[str], rows: list[list[object]]) -> None:
    print()
    for row in (heads, ["---"] * len(heads), *rows):
        print("|", " | ".join(map(str, row)), "|")


def main(folder: Path, words: list[str]) -> int:
    manuscripts = []
    for file in sorted(KEYS.glob("*.yaml")):
        for key in yaml.safe_load(file.read_text("utf-8")):
            path = folder / key["repository"].replace("/", "+") / key["path"]
            if not words or any(word in str(path) for word in words):
                manuscripts.append((key, path))
    # A child's peak memory starts from its parent's, so all run before SymPy is imported here.
    runs = [draft(path) if path.is_file() else None for _, path in manuscripts]

    counts = {name: Counter[str]() for name in FORMATS}
    costs: list[list[object]] = []
    for (key, path), run in zip(manuscripts, runs, strict=True):
        outcome, remark, claims = judged(key, run)
        form = next(name for name, suffixes in FORMATS.items() if path.suffix.lower() in suffixes)
        counts[form].update({outcome: 1, "claims": claims})
        remark = remark.replace(str(path), "")[:200]
        print(f"{outcome:16} {claims:3} claims  {key['repository']} {path.name}  {remark}")
        if run and form == "PDF":
            costs.append([path.name, pages(path), f"{run.cost.seconds:.1f}", run.cost.megabytes])

    columns = [*OUTCOMES, "claims"]
    rows = [[name, *(count[c] for c in columns)] for name, count in counts.items() if count]
    print_table(["format", *columns], rows)
    if costs:
        print_table(["PDF", "pages", "seconds", "peak MB"], costs)
    return int(any(count["SILENTLY WRONG"] or count["CRASHED"] for count in counts.values()))


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    sys.exit(main(Path(sys.argv[1]), sys.argv[2:]))
