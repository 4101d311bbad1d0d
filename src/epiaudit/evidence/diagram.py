"""The bifurcation diagram, traced along the endemic branch."""

from itertools import groupby

import numpy as np
import sympy as sp

from epiaudit.algebra.evaluate import floats
from epiaudit.derivation.analysis import Analysis
from epiaudit.derivation.branches import MAX_STATES
from epiaudit.derivation.branches import branch as endemic_branch
from epiaudit.derivation.equilibria import endemic_faces
from epiaudit.evidence.sampling import Values
from epiaudit.results import LineFigure, Series

GREATEST_R0, POINTS = 2.0, 120


def bifurcation_diagram(analysis: Analysis, values: Values) -> tuple[LineFigure, ...]:
    """No figure where the endemic points have no formula."""
    model = analysis.model
    # The branch that leaves the disease-free point has the same uninfected states absent.
    faces = endemic_faces(analysis) if len(model.states) <= MAX_STATES else []
    absent = analysis.outset.absent - set(analysis.infected)
    leaving = [face for face in faces if face <= absent]
    branch = endemic_branch(analysis, leaving[-1]) if leaving else None
    if branch is None:
        return ()
    given = [p for p in model.parameters if p != branch.parameter]
    constants = [float(values[p]) for p in given]
    moving = [s for s in model.states if s not in analysis.counters]
    slopes = [analysis.jacobian_rows[i].get(j, sp.S.Zero) for i in moving for j in moving]
    locate = floats(list(branch.substitution.values()), [branch.force, *given])
    measure = floats(
        [analysis.generation.r0, sp.Add(*analysis.infected), *slopes],
        [*branch.substitution, *given],
    )

    def point(force: float) -> tuple[float, float, bool] | None:
        try:
            found = locate([force, *constants])
            r0, infected, *entries = measure([*found, *constants])
            growth = np.linalg.eigvals(np.reshape(entries, (len(moving), -1))).real.max()
        except (ArithmeticError, ValueError):
            return None
        stable = bool(growth < 1e-12 * max(map(abs, entries)))
        return (r0, infected, stable) if min(found) >= 0 and r0 <= GREATEST_R0 else None

    reach = [force for force in np.logspace(-12, 12, 97).tolist() if point(force)]
    if not reach:
        return ()
    forces = 1.8 * reach[-1] * np.linspace(0.01, 1, POINTS) ** 3
    traced = filter(None, map(point, forces.tolist()))
    series = [
        Series(label="disease-free, stable", x=(0, 1), y=(0, 0)),
        Series(label="disease-free, unstable", x=(1, GREATEST_R0), y=(0, 0), style="dashed"),
    ]
    for stable, run in groupby(traced, key=lambda p: p[2]):
        x, y = zip(*((float(f"{a:.5g}"), float(f"{b:.5g}")) for a, b, _ in run), strict=True)
        label = f"endemic, {'stable' if stable else 'unstable'}"
        series.append(Series(label=label, x=x, y=y, style="solid" if stable else "dashed"))
    caption = f"The equilibria as {branch.parameter} varies."
    return (LineFigure(caption=caption, x_label="R0", y_label="infected", series=tuple(series)),)
