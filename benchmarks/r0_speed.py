"""Symbolic R0 beside pyr0compute, and the whole audit of 10 and of 100 stages. Caches are cold."""

import gc
import statistics
from collections import Counter
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any

import pyr0compute
from measuring import seconds
from sympy.core.cache import clear_cache

from epiaudit import audit, load
from epiaudit.auditing.load import paper_from_data
from epiaudit.derivation.analysis import Analysis
from epiaudit.model import Model
from epiaudit.paper import Paper
from epiaudit.stages import claims_stage

MODELS = Path(__file__).parent.parent / "models"
CACHE = type(cache(len))


def system(equations: dict[str, str], infected: list[str], parameters: list[str]) -> Paper:
    """With values, and with the claims that most papers make."""
    model = {"equations": equations, "infected": infected}
    model["parameters"] = {p: f"0.{k % 7 + 2}" for k, p in enumerate(parameters)}
    stability = {"kind": "stability", "at": "disease_free"}
    claims = {
        "rest": {"kind": "equilibrium", "at": "disease_free", "printed": {"S": "L/m"}},
        "stable": stability | {"when": "R0 < 1", "printed": "stable"},
        "unstable": stability | {"when": "R0 > 1", "printed": "unstable"},
        "index": {"kind": "sensitivity", "printed": {"L": "1"}},
        "positive": {"kind": "positivity"},
        "bounded": {"kind": "bounded"},
    }
    return paper_from_data({"paper": {"title": "Timed"}, "model": model, "claims": claims})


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
    """Cold: SymPy's cache and the engine's own are emptied first."""
    clear_cache()
    for item in gc.get_objects():
        if isinstance(item, CACHE) and item.__module__.startswith("epiaudit"):
            item.cache_clear()
    return seconds(work)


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
    # They take turns, so that a slow spell of the machine meets both.
    runs = [(timed(partial(ours, model)), timed(partial(theirs, model))) for _ in range(5)]
    own, peer = map(min, zip(*runs, strict=True))
    ratios.append(peer / own)
    print(f"{name}: {own * 1000:.0f} ms, pyr0compute {peer * 1000:.0f} ms", flush=True)
print(f"geometric mean of the ratios: {statistics.geometric_mean(ratios):.1f}")
print(f"R0 of 100 stages: {timed(partial(ours, staged(100).models['paper'])):.2f} s", flush=True)
audit(staged(2))  # so that neither size pays for the imports
for n in (10, 100):
    paper = staged(n)
    spent = timed(partial(audit, paper))
    verdicts = Counter(finding.verdict for finding in claims_stage(paper).findings)
    print(f"audit of {n} stages: {spent:.1f} s, {dict(verdicts)}", flush=True)
