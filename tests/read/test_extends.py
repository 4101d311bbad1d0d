"""A model that extends another, or a group's own entry, replaces only what it lists."""

import pytest
import sympy as sp

from epiaudit.auditing.load import load_paper
from epiaudit.errors import InputError
from epiaudit.model import symbol

HALF, FIFTH = sp.Rational(1, 2), sp.Rational(1, 5)


def extended(folder, base, changes):
    (folder / "values.csv").write_text("Symbol,Value\nbeta,0.5\n")
    (folder / "base.yaml").write_text(f"equations: {{I: -beta*I}}\n{base}", encoding="utf-8")
    (folder / "m.yaml").write_text(f"extends: base\n{changes}", encoding="utf-8")
    return load_paper(folder / "m.yaml").models["m"]


def value_and_range(model, name):
    parameter = model.parameters[symbol(name)]
    return [value.exact for value in parameter.values], parameter.low, parameter.high


@pytest.mark.parametrize("define", ["", "\ndefine: {x: 1}"])
@pytest.mark.parametrize(
    ("base", "changes", "value"),
    [
        ("{beta: {value: 0.5, range: [0, 1]}}", "{beta: 0.2}", FIFTH),
        ("{β: {value: 0.5, range: [0, 1]}}", "{β: 0.2}", FIFTH),
        ("{beta: {value: 0.5, range: [0, 1]}}", "{β: 0.2}", FIFTH),
        ("{beta: 0.5}", "{beta: {range: [0, 1]}}", HALF),
        ("values.csv", "{beta: {range: [0, 1]}}", HALF),
    ],
)
def test_a_value_and_a_range_are_replaced_apart(tmp_path, define, base, changes, value):
    model = extended(tmp_path, f"parameters: {base}{define}", f"parameters: {changes}")
    assert value_and_range(model, "beta") == ([value], 0, 1)


def test_a_parameter_may_become_a_definition_and_the_reverse(tmp_path):
    model = extended(tmp_path, "parameters: {beta: 1}", "define: {β: 2}")
    assert (model.parameters, model.equations[symbol("I")]) == ({}, -2 * symbol("I"))
    model = extended(tmp_path, "define: {beta: 1}", "parameters: {β: 0.5}")
    assert (model.definitions, value_and_range(model, "beta")) == ({}, ([HALF], 0, sp.oo))


def test_a_name_cannot_become_both(tmp_path):
    with pytest.raises(InputError, match="'beta' is declared twice"):
        extended(tmp_path, "parameters: {beta: 1}", "parameters: {beta: 2}\ndefine: {beta: 3}")


@pytest.mark.parametrize(
    "entries",
    [
        '"b[i]": 0.5, b_1: {range: [0, 1]}',
        'b_1: {range: [0, 1]}, "b[i]": 0.5',
        '"b[i]": {value: 0.2, range: [0, 1]}, b_1: 0.5',
    ],
)
def test_one_of_a_group_keeps_what_it_does_not_list(tmp_path, entries):
    head = 'groups: {i: [1, 2]}\nequations: {"I[i]": "-b[i]*I[i]"}\n'
    (tmp_path / "m.yaml").write_text(f"{head}parameters: {{{entries}}}")
    assert value_and_range(load_paper(tmp_path / "m.yaml").models["m"], "b_1") == ([HALF], 0, 1)
