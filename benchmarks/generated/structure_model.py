"""The model file of a random structure, with the choices that whoever types one has."""

import random
from typing import Any

from generated import structure_algebra as algebra
from generated.structure import CLOSED, FIRST_CASES, SWITCH
from generated.structure_example import PRINTED_VALUES, Example
from generated.writing import NAME


def model_mapping(example: Example, draw: random.Random) -> dict[str, Any]:
    structure = example.structure
    kept = []
    for name in structure.definitions:
        if draw.random() < (0.6 if name in (*structure.totals, SWITCH) else 0.2):
            kept.append(name)
    keep = tuple(kept)
    equations = {
        state: algebra.rearranged(structure, state, keep, draw) for state in structure.rates
    }
    model: dict[str, Any] = {"equations": equations}

    define = {name: structure.spelled_out(structure.definitions[name], keep) for name in keep}
    used = NAME.findall(" ".join([*equations.values(), *define.values()]))
    if define := {name: meaning for name, meaning in define.items() if name in used}:
        model["define"] = define

    model["parameters"] = {}
    for name, value in example.values.items():
        model["parameters"][name] = {"value": PRINTED_VALUES[value]}
        if name in structure.shares and draw.random() < 0.25:
            model["parameters"][name]["range"] = ["0", "1"]

    # The equations alone cannot tell another species from an infection.
    if structure.has("predator", "competing hosts", "immune response") or draw.random() < 0.5:
        model["infected"] = list(structure.infected)
    if structure.balanced or structure.has(CLOSED):
        model["initial"] = _initial(example)
    elif structure.closed and draw.random() < 0.3:
        model["disease_free"] = {
            state: formula
            for state, formula in example.free[example.main].items()
            if state not in structure.infected
        }
    return model


def _initial(example: Example) -> dict[str, str]:
    structure = example.structure
    if structure.closed:
        # R0 is taken at the start, so a population with births starts where it would rest.
        closed = next(population for population in structure.populations if population.closed)
        return example.free[example.main] | {closed.infectious[0]: FIRST_CASES}
    initial = {state: "1" if state in structure.markers else "0" for state in structure.states}
    for population in structure.populations:
        initial[population.name("S")] = f"{population.size or 5} - {FIRST_CASES}"
        initial |= dict.fromkeys(population.infectious, "0")
        initial[population.infectious[0]] = FIRST_CASES
    return initial
