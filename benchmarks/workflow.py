"""Time the workflow on the audited papers, in a scratch copy: cold, as a no-op, and paper by paper."""

import shutil
import tempfile
from pathlib import Path

from measuring import Cost, command

ROOT = Path(__file__).parent.parent
ONE_FORMULA = ("checks/okoye.yaml", "--only", "r0_4")


def best_of_three(folder: str, *arguments: str) -> Cost:
    return min((command(folder, *arguments) for _ in range(3)), key=lambda cost: cost.seconds)


def from_cold(folder: str, cores: int) -> tuple[Cost, dict[Path, bytes]]:
    """The cost, and the bytes of all that the run publishes."""
    reports = Path(folder, "reports")
    shutil.rmtree(reports, ignore_errors=True)
    cost = command(folder, "run", "--cores", str(cores))
    files = (p for p in reports.rglob("*") if p.is_file() and ".work" not in p.parts)
    return cost, {path: path.read_bytes() for path in files}


with tempfile.TemporaryDirectory() as folder:
    for name in ("models", "checks"):
        shutil.copytree(ROOT / name, Path(folder, name))
    alone, expected = from_cold(folder, 1)
    colds, idles = [], []
    for _ in range(3):  # in turns, so that a slow spell of the machine meets both
        colds.append(from_cold(folder, 2))
        idles.append(command(folder, "run", "--cores", "2"))
    cold, found = min(colds, key=lambda run: run[0].seconds)
    idle = min(idles, key=lambda cost: cost.seconds)
    print(f"no-op: {idle.seconds:.2f} s")
    print(f"cold, two cores: {cold.seconds:.1f} s, or {cold.seconds / idle.seconds:.1f} no-ops")
    print(f"cold, one core: {alone.seconds:.1f} s; the same bytes: {found == expected}")
    print(f"largest process: {cold.megabytes} MB")
    for path in sorted(Path(folder).glob("checks/*.yaml")):
        cost = best_of_three(folder, "check", str(path))
        print(f"check {path.stem}: {cost.seconds:.1f} s, {cost.megabytes} MB")
    print(f"check --only: {best_of_three(folder, 'check', *ONE_FORMULA).seconds:.2f} s")
