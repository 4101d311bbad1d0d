"""Trajectories against solutions in closed form."""

import math

import pytest
from support import run_script

from epiaudit.auditing.load import paper_from_data
from epiaudit.evidence.simulate import Simulator
from epiaudit.model import symbol


@pytest.mark.parametrize(
    ("rate", "at_two"),
    [
        ("a*x - b*x - x", math.exp(-1)),
        ("a*x*(1 - x/(a + b))", 5.5 / (1 + 4.5 * math.exp(-6))),
        ("a*b", 16),
        ("-x*sqrt(a)*cos(b*t)", math.exp(-math.sqrt(3) * math.sin(5) / 2.5)),
        ("piecewise(log(b - a), x < 0, min(a, b, x + 9))", 6),
        ("0", 1),
    ],
)
def test_a_trajectory_from_one(rate, at_two):
    data = {"equations": {"x": rate}, "parameters": {"a": None, "b": None}}
    (model,) = paper_from_data(data).models.values()
    point = {symbol("x"): 1, symbol("a"): 3, symbol("b"): 2.5}
    assert Simulator(model).run(point, [0, 2])[-1, 0] == pytest.approx(at_two, rel=1e-6)


def test_the_quick_import_leaves_scipy_whole():
    code, output = run_script(
        "import sys\n"
        "from epiaudit.lsoda import odeint\n"
        "first = odeint(lambda x, t: [2.0], [1.0], [0, 3])\n"
        "assert 'scipy.optimize' not in sys.modules\n"
        "import scipy.integrate\n"
        "assert scipy.integrate.odeint and scipy.integrate.solve_ivp\n"
        "print(first[-1, 0].round(6))\n"
    )
    assert (code, output) == (0, "7.0\n")
