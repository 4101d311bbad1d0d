"""One trajectory beside `solve_ivp` with LSODA, at the same tolerances and output times."""

from functools import partial
from pathlib import Path

import numpy as np
import sympy as sp
from measuring import seconds
from scipy.integrate import solve_ivp

from epiaudit import load
from epiaudit.evidence.simulate import Simulator, absolute_tolerance
from epiaudit.model import TIME, Model

MODELS = Path(__file__).parent.parent / "models"
TIMES = np.linspace(0, 100, 121).tolist()
TOLERANCE, REPEATS = 1e-8, 30


def compare(model: Model) -> tuple[float, float]:
    """The best times of both. An unprinted value is 0.1, and an unprinted start 100."""
    values = {s: p.values[0].exact if p.values else 0.1 for s, p in model.parameters.items()}
    point = {s: float(v) for s, v in values.items()}
    point |= {s: float(model.initial.get(s, sp.Integer(100)).subs(values)) for s in model.states}
    start = [point[s] for s in model.states]
    # The peer gets the fastest plain Python: values put in, shared parts once, floats in a list.
    rates = [rate.subs({p: point[p] for p in values}) for rate in model.equations.values()]
    field = sp.lambdify([TIME, model.states], rates, "math", cse=True)
    ours = partial(Simulator(model).run, point, TIMES, TOLERANCE)
    theirs = partial(
        solve_ivp,
        lambda t, x: field(t, x.tolist()),
        (TIMES[0], TIMES[-1]),
        start,
        "LSODA",
        TIMES,
        rtol=TOLERANCE,
        atol=absolute_tolerance(start, TOLERANCE),
    )
    path = theirs().y.T
    assert np.allclose(ours(), path, rtol=1e-4, atol=1e-6 * np.abs(path).max())
    runs = [(seconds(ours), seconds(theirs)) for _ in range(REPEATS)]
    return min(own for own, _ in runs), min(peer for _, peer in runs)


for name in ("okoye", "okelo", "omoloye", "atokolo", "ten_compartments"):
    own, peer = compare(load(MODELS / f"{name}.yaml").models[name])
    print(f"{name}: {own * 1000:.2f} ms, solve_ivp {peer * 1000:.2f} ms, ratio {own / peer:.2f}")
