"""Compare the rates of imported SBML models with libRoadRunner's.

Usage: python benchmarks/sbml_rates.py FOLDER
Exits 1 if a model that both programs read disagrees, or if none was compared.
"""

import argparse
import math
import sys
from pathlib import Path

import libsbml
import numpy as np
import roadrunner
import sympy as sp

from epiaudit.auditing.load import load_paper
from epiaudit.errors import InputError
from epiaudit.model import TIME, Model

TOLERANCE = 1e-9
TIMES = (0.0, 0.0, 3.7, 41.3, 250.9)


def gross(rate: sp.Expr, at: dict) -> float:
    """A rate's size before its terms cancel, which is what rounding errors scale with."""
    if rate.is_Add or rate.is_Mul:
        return (sum if rate.is_Add else math.prod)(gross(part, at) for part in rate.args)
    return abs(complex(rate.xreplace(at)))


def difference(path: Path, model: Model) -> float:
    """The worst relative difference: in the start, and in the rates there and at random states."""
    document = libsbml.readSBMLFromFile(str(path))
    source, peer = document.getModel(), roadrunner.RoadRunner(str(path))
    ids = [s.name if source.getElementBySId(s.name) else s.name.rstrip("_") for s in model.states]
    species = [source.getSpecies(name) for name in ids]
    keys = [
        name if s is None or s.getHasOnlySubstanceUnits() else f"[{name}]"
        for name, s in zip(ids, species, strict=True)
    ]
    values = {s: p.values[0].exact for s, p in model.parameters.items() if p.values}
    start = np.array([peer[key] for key in keys])
    pairs = [
        (float(model.initial[s].xreplace(values)), theirs, 0.0)
        for s, theirs in zip(model.states, start, strict=True)
        if s in model.initial
    ]
    random = np.random.default_rng(0)
    for trial, time in enumerate(TIMES):
        point = start if trial == 0 else (start + 1) * random.uniform(0.5, 1.5, len(start))
        peer.model.setTime(time)
        for key, value in reversed(list(zip(keys, point, strict=True))):
            peer[key] = value
        at = values | {s: sp.Float(x, 40) for s, x in zip(model.states, point, strict=True)}
        at[TIME] = sp.Float(time, 40)
        for rate, name, key in zip(model.equations.values(), ids, keys, strict=True):
            theirs = peer[f"{name}'"]
            if key != name:
                theirs /= peer[source.getSpecies(name).getCompartment()]
            pairs.append((complex(rate.xreplace(at)), theirs, gross(rate, at)))
    return max(abs(a - b) / max(abs(a), abs(b), scale, 1e-300) for a, b, scale in pairs)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    paths = sorted(parser.parse_args().folder.glob("*.xml"))
    agreed = []
    for path in paths:
        try:
            worst = difference(path, load_paper(path).models[path.stem])
        except InputError as error:
            print(f"{path.stem}  refused: {error.problems[0].cause}")
        except RuntimeError as error:
            print(f"{path.stem}  libRoadRunner failed: {str(error)[:80]}")
        else:
            agreed.append(worst <= TOLERANCE)
            print(f"{path.stem}  {worst:.1e}  {'agrees' if agreed[-1] else 'DIFFERS'}", flush=True)
    print(f"{sum(agreed)} of {len(agreed)} compared models agree; {len(paths)} files")
    return int(not agreed or not all(agreed))


if __name__ == "__main__":
    sys.exit(main())
