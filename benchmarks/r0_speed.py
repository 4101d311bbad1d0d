"""Symbolic R0 beside pyr0compute, and the whole audit of 10 and of 100 stages. Caches are cold."""

import statistics
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import pyr0compute
from sympy.core.cache import clear_cache

from epiaudit import audit, load
from epiaudit.derivation.analysis import Analysis
from epiaudit.model import Model
from epiaudit.paper import Paper
from epiaudit.read.load import paper_from_data

MODELS = Path(__file__).parent.parent / "models"


def system(equations: dict[str, str], infected: list[str], parameters: list[str]) -> Paper:
    return paper_from_data(
        {"equations": equations, "infected": infected, "parameters": dict.fromkeys(parameters)}
    )


def staged(n: int) -> Paper:
    stages = range(1, n + 1)
    force = " + ".join(f"b{i}*I{i}" for i in stages)
    rates = {"S": f"L - ({force})*S - m*S", "I1": f"({force})*S - (k1 + m)*I1"}
    rates |= {f"I{i}": f"k{i - 1}*I{i - 1} - (k{i} + m)*I{i}" for i in stages[1:]} | {
        "R": f"k{n}*I{n} - m*R"
    }
    return system(
        rates, [f"I{i}" for i in stages], ["L", "m", *(f"{c}{i}" for c in "bk" for i in stages)]
    )


def timed(work: Callable[[], Any]) -> float:
    clear_cache()
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def ours(model: Model) -> Any:
    return Analysis(model).generation.r0


def theirs(model: Model) -> Any:
    return pyr0compute.R0Model(dict(model.equations), list(model.infected or ()), simplify=False).R0


seir = {"S": "L - b*S*I - m*S", "E": "b*S*I - (k + m)*E", "I": "k*E - (g + m)*I", "R": "g*I - m*R"}
vector = {
    "S": "L - a*S*Y - m*S",
    "I": "a*S*Y - (g + m)*I",
    "X": "P - b*X*I - n*X",
    "Y": "b*X*I - n*Y",
}
papers = {
    "SEIR": system(seir, ["E", "I"], list("Lbmkg")),
    "omoloye": load(MODELS / "omoloye.yaml"),
    "ten_compartments": load(MODELS / "ten_compartments.yaml"),
    "host and vector": system(vector, ["I", "Y"], list("LamgPbn")),
    "ten stages": staged(10),
}
ratios = []
for name, paper in papers.items():
    (model,) = paper.models.values()
    own, peer = (min(timed(partial(f, model)) for _ in range(3)) for f in (ours, theirs))
    ratios.append(peer / own)
    print(f"{name}: {own * 1000:.0f} ms, pyr0compute {peer * 1000:.0f} ms", flush=True)
print(f"geometric mean of the ratios: {statistics.geometric_mean(ratios):.1f}")
print(f"R0 of 100 stages: {timed(partial(ours, staged(100).models['paper'])):.2f} s", flush=True)
for n in (10, 100):
    print(f"audit of {n} stages: {timed(partial(audit, staged(n))):.1f} s", flush=True)
