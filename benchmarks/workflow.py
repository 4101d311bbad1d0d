"""Time the workflow on the audited papers, in a scratch copy: cold, as a no-op, and paper by paper."""

import shutil
import tempfile
from pathlib import Path

from measuring import command

ROOT = Path(__file__).parent.parent

with tempfile.TemporaryDirectory() as folder:
    for name in ("models", "checks"):
        shutil.copytree(ROOT / name, Path(folder, name))
    cold, idle = (command(folder, "run", "--cores", "2") for _ in range(2))
    print(f"cold, two cores: {cold.seconds:.1f} s; largest process: {cold.megabytes} MB")
    print(f"no-op: {idle.seconds:.1f} s")
    for path in sorted(Path(folder).glob("checks/*.yaml")):
        print(f"check {path.stem}: {command(folder, 'check', str(path)).seconds:.1f} s")
