"""A workspace of generated papers. Usage: python -m generated.corpus FOLDER SIZE"""

import random
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import yaml

from generated.paper import Paper

CLAIMS = 10


def write_paper(folder: Path, seed: int) -> None:
    paper, name = Paper(seed), f"paper_{seed}"
    checks = paper.checks(random.Random(seed).sample(paper.claims, CLAIMS - 1))
    for part, data in (("models", paper.model), ("checks", checks | {"model": name})):
        (folder / part).mkdir(parents=True, exist_ok=True)
        (folder / part / f"{name}.yaml").write_text(yaml.safe_dump(data, sort_keys=False))


if __name__ == "__main__":
    with ProcessPoolExecutor() as pool:
        list(pool.map(partial(write_paper, Path(sys.argv[1])), range(int(sys.argv[2]))))
