"""The workflow on generated corpora: time, each job's memory, and the size of the index.

Usage: corpus.py [SIZE ...]
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from measuring import command

PAPER = ["--name=paper_0", "--source=checks/paper_0.yaml"]

for size in map(int, sys.argv[1:] or (50, 500)):
    with tempfile.TemporaryDirectory() as folder:
        # A child's peak memory starts from its parent's, so this process must stay small.
        generate = [sys.executable, "-m", "generated.corpus", folder, str(size)]
        subprocess.run(generate, cwd=Path(__file__).parent, check=True)
        cold, idle = (command(folder, "run", "--cores", "2") for _ in range(2))
        jobs = {
            s: command(folder, "job", s, *PAPER)
            for s in ("derive", "claims", "properties", "report")
        }
        jobs["index"] = command(folder, "job", "index")
        print(f"{size} papers: {cold.seconds:.0f} s, {cold.seconds / size:.2f} s a paper")
        print(f"  no-op: {idle.seconds:.1f} s; largest process: {cold.megabytes} MB")
        print("  jobs:", ", ".join(f"{name} {job.megabytes} MB" for name, job in jobs.items()))
        print(
            f"  index: {Path(folder, 'reports/index.html').stat().st_size // 1000} kB", flush=True
        )
