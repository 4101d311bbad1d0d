"""Time the workflow on the audited papers, in a scratch copy: cold, as a no-op, and paper by paper."""

import resource
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).parent.parent


def timed(folder: str, *arguments: str) -> float:
    began = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-m", "epiaudit", *arguments], cwd=folder, capture_output=True
    )
    if done.returncode > (arguments[0] == "check"):
        sys.exit(done.stderr.decode())
    return time.perf_counter() - began


with tempfile.TemporaryDirectory() as folder:
    for name in ("models", "checks"):
        shutil.copytree(ROOT / name, Path(folder, name))
    print(f"cold, two cores: {timed(folder, 'run', '--cores', '2'):.1f} s")
    print(f"no-op: {timed(folder, 'run', '--cores', '2'):.1f} s")
    print(f"largest process: {resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024} MB")
    for path in sorted(Path(folder).glob("checks/*.yaml")):
        print(f"check {path.stem}: {timed(folder, 'check', str(path)):.1f} s")
