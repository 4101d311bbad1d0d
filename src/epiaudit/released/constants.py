"""Constants and type aliases, with their released values. The engine reads none of these."""

from collections.abc import Callable

ALLOWED = {"none": {0}, "unique": {1}, "some": range(1, 1000)}
EXAMPLES = 40
FAR = 2
LIBRARIES = ("epiaudit", "sympy", "numpy", "scipy", "python-flint", "hypothesis")
MAX_EDITED_PARTS = 4
MAX_EQUATIONS, NEARBY = 5000, 1500
MAX_OPTIONAL_TERMS, MAX_SIZES = 5, 8
MAX_READINGS, MAX_POLYNOMIAL_BLOCK = 64, 16
MAX_TERMS, MAX_NODES = 400, 250
TIMES = 801
WIDTH, HEIGHT, LEFT, RIGHT, MAX_LABEL = 640, 260, 70, 520, 23
Scale = Callable[[float], float]
