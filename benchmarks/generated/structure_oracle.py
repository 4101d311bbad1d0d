"""A random structure's answers in plain floating point. A value may be an array of cases."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from generated.oracle import Values, number
from generated.structure import Structure

# The states that are positive, in the model's order. The others are zero.
Face = tuple[str, ...]

_STEP = 1e-30
_SWITCHES = {
    "min": np.minimum,
    "piecewise": lambda value, condition, otherwise: np.where(condition, value, otherwise),
}


@dataclass(frozen=True)
class Equilibrium:
    """`point` has the parameters too. `hits` is the number of starts that led to it."""

    face: Face
    point: Values
    spectrum: Any
    hits: int

    @property
    def moving_spectrum(self) -> Any:
        """Without the zeros that a counter or a constant total adds."""
        return self.spectrum[abs(self.spectrum) > 1e-9]

    @property
    def stable(self) -> bool:
        return bool(self.moving_spectrum.real.max() < 0)


def completed(structure: Structure, point: Values) -> Values:
    """The point with all else that a formula may name."""
    scope = point | _SWITCHES
    for name, formula in structure.definitions.items():
        scope[name] = number(formula, scope)
    return scope


def field(structure: Structure, equations: Mapping[str, str], values: Values, x: Any) -> Any:
    """The right-hand sides at `x`. The first axis of both runs over the states."""
    scope = completed(structure, values | dict(zip(structure.states, x, strict=True)))
    return np.array([number(equations[state], scope) for state in structure.states])


def coordinates(structure: Structure, point: Values) -> Any:
    return np.array(np.broadcast_arrays(*(point[state] for state in structure.states)), float)


def jacobian(structure: Structure, point: Values) -> Any:
    """By complex steps. Rows and columns are the last two axes."""
    x = coordinates(structure, point)
    columns = []
    for k in range(len(x)):
        moved = x.astype(complex)
        moved[k] += _STEP * 1j
        columns.append(field(structure, structure.rates, point, moved).imag / _STEP)
    return np.array(columns).T


def invasion_rate(structure: Structure, point: Values, among: list[str] | None = None) -> Any:
    """How fast a small infection grows at a disease-free point. It has the sign of R0 - 1."""
    rows = [structure.states.index(state) for state in among or structure.infected]
    block = jacobian(structure, point)[..., rows, :][..., rows]
    return np.linalg.eigvals(block).real.max(axis=-1)


def faces(structure: Structure, rng: np.random.Generator) -> list[Face]:
    """Where an equilibrium may lie: nothing feeds an absent state, and each other one can grow."""
    count, probes = len(structure.states), 200
    present = np.array(list(product([False, True], repeat=count))).T
    x = present[:, :, None] * 10 ** rng.uniform(-4, 3, (count, 1, probes))
    rates = field(structure, structure.resting, structure.typical, x)
    fits = np.where(present, (rates > 0).any(axis=2), (rates == 0).all(axis=2)).all(axis=0)
    return [
        tuple(state for state, kept in zip(structure.states, column, strict=True) if kept)
        for column in present.T[fits]
    ]


def _newton_steps(structure: Structure, values: Values, logs: Any, present: Any) -> Any:
    """For the rates per head, in logarithms: no root on a smaller face can attract these."""
    count = len(logs)
    moved = logs[:, None, :] + _STEP * 1j * np.eye(count)[:, :, None]
    sizes, kept = np.exp(moved), present[:, None, :]
    per_head = field(structure, structure.resting, values, sizes * kept) / sizes
    residuals = np.where(kept, per_head, moved)
    slopes = np.moveaxis(residuals.imag / _STEP, 2, 0)
    steps = np.full(logs.shape, np.nan)
    regular = abs(np.linalg.det(slopes)) > 0
    right = -residuals[:, 0, regular].real.T[:, :, None]
    steps[:, regular] = np.linalg.solve(slopes[regular], right)[:, :, 0].T
    return steps


def _roots(structure: Structure, values: Values, logs: Any, present: Any) -> list[Any]:
    roots = []
    for _ in range(50):
        with np.errstate(all="ignore"):
            steps = _newton_steps(structure, values, logs, present)
        logs = logs + np.clip(steps, -1.5, 1.5)
        arrived = abs(steps).max(axis=0) < 1e-10
        roots += list((np.exp(logs) * present).T[arrived])
        going = ~arrived & (abs(logs).max(axis=0) < 20)
        if not going.any():
            break
        logs, present = logs[:, going], present[:, going]
    return roots


def equilibria(
    structure: Structure,
    values: Values,
    searched: list[Face],
    rng: np.random.Generator,
    starts: int = 400,
) -> list[Equilibrium]:
    """All that Newton's method finds from `starts` random points on each face."""
    states = structure.states
    present = np.array([[state in face for face in searched] for state in states])
    present = np.repeat(present, starts, axis=1)
    # Half the spread is common to all states, because an equilibrium's components go together.
    logs = rng.uniform(-2.5, 2, present.shape) + rng.uniform(-2, 2, present.shape[1])
    # Near the threshold there are few infected, and Newton's method must start near that too.
    rare = np.array([state in structure.infected for state in states])
    logs[rare] -= rng.choice([0, 3], present.shape[1])
    roots = np.array(_roots(structure, values, logs * present, present))
    found = []
    while len(roots):
        same = np.isclose(roots, roots[0], rtol=1e-6, atol=0).all(axis=1)
        point = values | dict(zip(states, roots[0], strict=True))
        face = tuple(state for state in states if point[state] > 0)
        spectrum = np.linalg.eigvals(jacobian(structure, point))
        found.append(Equilibrium(face, point, spectrum, int(same.sum())))
        roots = roots[~same]
    return sorted(found, key=lambda e: (-len(e.face), [e.point[state] for state in states]))
