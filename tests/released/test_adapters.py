"""Calls as a program of commit 6a40b72 made them. They pass against that commit's source too."""

# The sorter would take a moved module, which has no file, for a third party's.
# ruff: noqa: I001
import subprocess
import sys
from dataclasses import replace

import pytest
import sympy as sp
from flint import fmpq, fmpq_poly

from epiaudit.algebra.univariate import Ratio
from epiaudit.claims.case import Case
from epiaudit.claims.conditions import conditions_of
from epiaudit.claims.existence import ALLOWED, count_endemic
from epiaudit.claims.judge import Conventions, Judged, judge, mentions_r0
from epiaudit.derivation import endemic
from epiaudit.derivation.analysis import Analysis, analyse
from epiaudit.derivation.disease_free import DiseaseFree, disease_free
from epiaudit.derivation.split import Split, classify, gather
from epiaudit.errors import Undecidable
from epiaudit.evidence.comparison import ceilings
from epiaudit.evidence.identity import searched
from epiaudit.evidence.outcome import Outcome
from epiaudit.evidence.spectral import has_neutral_directions, steered
from epiaudit.explain.diagnosis import refuted_parts
from epiaudit.explain.script import script
from epiaudit.model import symbol
from epiaudit.read.load import paper_from_data

S, E, Y, Z, R, W, N = map(symbol, "SEYZRWN")
A, b, c, g, k, m, p, w = map(symbol, "Abcgkmpw")
VALUES = {"A": 10, "b": "0.02", "c": "0.01", "g": "0.2", "k": "0.5", "m": "0.1", "N": 50}
VALUES |= {"p": "0.05", "w": "0.3"}

SIR = {"S": "A - b*S*Y - m*S", "Y": "b*S*Y - (g + m)*Y", "R": "g*Y - m*R"}
COUNTED = SIR | {"R": "g*Y"}
SIS = {"S": "g*Y - b*S*Y/N", "Y": "b*S*Y/N - g*Y"}
LOGISTIC = {"S": "k*S*(1 - S/N) - m*S - b*S*Y", "Y": "b*S*Y - g*Y"}
VECTOR = {"S": "A - b*S*Z - m*S", "Y": "b*S*Z - g*Y", "W": "A - c*W*Y - k*W", "Z": "c*W*Y - k*Z"}
STRAINS = {"S": "A - b*S*Y - c*S*Z - m*S", "Y": "b*S*Y - g*Y", "Z": "c*S*Z - k*Z"}
# With infected births p·Y, and shedding w·Y into water.
WATER = {
    "S": "A - b*S*W - m*S",
    "E": "b*S*W + p*Y - (k + m)*E",
    "Y": "k*E - g*Y",
    "W": "w*Y - c*W",
}


def read(equations, claim=None, **more):
    used = {letter for rate in equations.values() for letter in rate}
    parameters = {name: str(value) for name, value in VALUES.items() if name in used}
    data = {"equations": equations, "parameters": parameters, **more}
    claims = {"claim": claim or {"kind": "r0", "printed": "1"}}
    paper = paper_from_data({"paper": {"title": "A test"}, "model": data, "claims": claims})
    return paper.claims["claim"], next(iter(paper.models.values()))


def model_of(equations, **more):
    return read(equations, **more)[1]


def case_of(equations, **claim):
    claim, model = read(equations, claim)
    return Case(analyse(model), claim)


def own_values(model):
    return {name: given.values[0].exact for name, given in model.parameters.items()}


def same(left, right):
    return sp.simplify(left - right) == 0


def test_a_ratio_stays_in_lowest_terms():
    x = Ratio.variable()
    found = (x**2 + -1) * (1 / (x + 1))
    assert (found.top, found.bottom) == (fmpq_poly([-1, 1]), 1)
    assert Ratio.reduced(fmpq_poly([0, 0, 1]), fmpq_poly([0, 1])) == x


@pytest.mark.parametrize(
    ("equations", "more", "total", "point", "chosen"),
    [
        (SIR, {}, 7, {S: A / m, Y: 0, R: 0}, ()),
        (COUNTED, {}, None, {S: A / m, Y: 0, R: 0}, (R,)),
        (SIS, {}, None, {S: 1, Y: 0}, (S,)),
        (SIS, {}, N, {S: N, Y: 0}, (S,)),
        (SIS, {"initial": {"S": "99", "Y": "1"}}, None, {S: 99, Y: 0}, (S,)),
        (SIS, {"disease_free": {"S": "20"}}, N, {S: 20, Y: 0}, ()),
        (LOGISTIC, {}, None, {S: N * (k - m) / k, Y: 0}, ()),
    ],
)
def test_the_disease_free_point(equations, more, total, point, chosen):
    found = disease_free(model_of(equations, **more), [Y], total)
    assert isinstance(found, DiseaseFree) and found.chosen == chosen
    assert all(same(found.point[s], value) for s, value in point.items())


def test_hosts_that_grow_have_no_disease_free_point():
    model = model_of({"S": "(k - m)*S - b*S*Y", "Y": "b*S*Y - g*Y"})
    sized = Analysis(model, sp.Integer(7))
    with pytest.raises(Undecidable):
        disease_free(model, [Y])
    with pytest.raises(Undecidable):
        _ = sized.disease_free
    assert analyse(model).other_choices == []


def test_an_analysis_at_a_total():
    model = model_of(SIS, initial={"S": "99", "Y": "1"})
    plain = Analysis(model)
    assert plain.total is None and not plain.has_unit_size
    for sized in (Analysis(model, N), Analysis(model=model, total=N), replace(plain, total=N)):
        assert sized.total == N and same(sized.generation.r0, b / g)
    others = [(o.total, o.disease_free[S], o.has_unit_size) for o in plain.other_choices]
    assert others == [(N, N, False), (1, 1, True), (100, 100, False)]
    assert analyse(model_of(SIR)).other_choices == []


def test_the_split_into_terms():
    model = model_of(WATER, infected=["E", "Y", "W"])
    analysis = analyse(model)
    expected = Split(((E, b * S * W),), ((E, p * Y),), ((W, w * Y),), ((Y, k * E),))
    assert analysis.split == classify(model, [E, Y, W]) == expected
    new = gather([E, Y, W], [*expected.contagion, *expected.births])
    assert new == {E: b * S * W + p * Y, Y: 0, W: 0}
    found = analysis.generation_with(optional=expected.shedding).F
    assert found.tolist() == [[0, 0, A * b / m], [0, 0, 0], [0, w, 0]]


def test_the_endemic_point_and_its_force():
    # S = (g + m)/b = 15, the force is A/S - m = 17/30, and Y is that over b.
    model = model_of(COUNTED)
    analysis, values = analyse(model), own_values(model)
    assert endemic.equilibria_at(analysis, values) == [{S: 15, Y: fmpq(85, 3), R: 0}]
    assert endemic.is_exhaustive(analysis, values)
    line = endemic.branch(analysis)
    assert line.forces(values) == [fmpq(17, 30)]
    assert list(line.states(values | {line.force: fmpq(17, 30)})) == [15, fmpq(85, 3), 0]
    below = values | {b: sp.Rational(1, 1000)}
    assert line.forces(below) == endemic.equilibria_at(analysis, below) == []


def test_one_strain_alone_is_not_endemic():
    model = model_of(STRAINS)
    analysis, values = analyse(model), own_values(model)
    assert endemic.equilibria_at(analysis, values) == []
    parts = {part.infected: part for part in endemic.partly_infected(analysis)}
    assert set(parts) == {(Y,), (Z,)}
    assert endemic.equilibria_at(parts[Y,], values) == [{S: 10, Y: 45}]


@pytest.mark.parametrize(
    ("when", "allowed", "verdict"),
    [
        ("R0 > 1", ALLOWED["unique"], "supported"),
        ("R0 < 1", ALLOWED["none"], "supported"),
        ("R0 < 1", ALLOWED["some"], "refuted"),
        ("R0 > 1", {0, 2}, "refuted"),
    ],
)
def test_counting_endemic_points(when, allowed, verdict):
    outcome = count_endemic(case_of(SIR, kind="existence", printed="some", when=when), allowed)
    assert outcome.verdict == verdict
    if verdict == "refuted":
        assert len(outcome.facts["equilibria"]) == (when == "R0 > 1")


def test_the_conditions_of_a_case():
    claim = {"kind": "r0", "printed": "1", "with": {"m": "0.5"}, "when": ["g = 2*b", "b < 3"]}
    fixed, left = conditions_of(case_of(LOGISTIC, **claim))
    assert fixed[m] == sp.Rational(1, 2) and same((g - 2 * b).xreplace(fixed), 0)
    assert any(x.op == "<" and same(x.left, b.xreplace(fixed)) and x.right == 3 for x in left)
    assert any(x.op == ">" and same(x.left, N * (1 - 1 / (2 * k))) for x in left)


def test_a_condition_on_the_states_stays_at_an_equilibrium():
    case = case_of(SIR, kind="stability", at="disease_free", printed="stable", when="S <= A/m")
    assert [(x.left, x.op, x.right) for x in conditions_of(case)[1]] == [(S, "<=", A / m)]


def test_ceilings_on_the_hosts():
    claim = {"kind": "stability", "at": "disease_free", "printed": "stable"}
    assert {(x.left, x.op, x.right) for x in ceilings(case_of(SIR, **claim))} == {
        (S, "<=", A / m),
        (S + Y + R, "<=", A / m),
    }


@pytest.mark.parametrize(("equations", "neutral"), [(SIR, False), (SIS, True), (COUNTED, True)])
def test_neutral_directions(equations, neutral):
    assert has_neutral_directions(case_of(equations, kind="r0", printed="1")) is neutral


@pytest.mark.parametrize("unstable", [True, False])
def test_steering_towards_a_stability(unstable):
    case = case_of(SIR, kind="stability", at="disease_free", printed="stable")
    point = next(steered(case, "disease_free", unstable))
    assert bool((b * A / m - g - m).xreplace(point) > 0) is unstable
    assert point[S] == point[A] / point[m]


def test_a_search_without_a_counterexample():
    assert searched(0, "endemic").verdict == "undecided"
    assert searched(tried=12, at=None).verdict == "supported"
    assert "12 points" in searched(12, None).method


def test_the_closest_split_counts_shedding_as_new():
    rows = [["0", "p", "b*A/m"], ["0", "0", "0"], ["0", "w", "0"]]
    claim, model = read(WATER, {"kind": "matrix", "of": "F", "printed": rows})
    found = claim.closest_split(Case(analyse(model), claim), claim.printed)
    assert found.F.tolist() == [[0, p, A * b / m], [0, 0, 0], [0, w, 0]]


def test_which_fields_mention_r0():
    when = ["R0 > 1", "R0 > 2"]
    claim, _ = read(SIR, {"kind": "value", "of": "R0", "printed": "2", "when": when})
    found = [mentions_r0(item) for item in (*claim.when, claim.printed, dict(claim))]
    assert found == [False, True, False, True]


def test_a_settled_r0_is_the_one_that_is_meant():
    # The square is b·c·A²/(m·g·k²) = 4, and the spectral radius 2.
    square = b * c * A**2 / (m * g * k**2)
    for printed, verdict in (("4.000", "confirmed"), ("2.000", "refuted")):
        claim, model = read(VECTOR, {"kind": "value", "of": "R0", "printed": printed})
        assert judge(claim, model, Conventions()).outcome.verdict == "confirmed"
        assert judge(claim, model, Conventions((square,))).outcome.verdict == verdict


def test_a_settled_split_is_the_one_that_is_meant():
    rows = [["0", "p", "b*A/m"], ["0", "0", "0"], ["0", "w", "0"]]
    claim, model = read(WATER, {"kind": "matrix", "of": "F", "printed": rows})
    assert judge(claim, model, Conventions()).outcome.verdict == "confirmed"
    assert (
        judge(claim, model, Conventions((), analyse(model).generation)).outcome.verdict == "refuted"
    )


@pytest.mark.parametrize("printed", ["7*b/(g*N)", "b/g"])
def test_a_settled_size_is_tried_beside_the_others(printed):
    claim, model = read(SIS, {"kind": "r0", "printed": printed}, initial={"S": "99", "Y": "1"})
    settled = Conventions((), None, Analysis(model, sp.Integer(7)))
    assert settled.sized.total == 7
    assert judge(claim, model, settled).outcome.verdict == "confirmed"
    assert (judge(claim, model, Conventions()).outcome.verdict == "refuted") == (printed != "b/g")


def test_the_refuted_parts():
    wrong, right = Outcome("refuted", "No."), Outcome("confirmed", "Yes.")
    assert refuted_parts(wrong.but(parts={"a": right, "b": wrong})) == {"b": wrong}
    assert refuted_parts(wrong) == {None: wrong}


def test_a_script_shows_a_refutation():
    claim, model = read(SIR, {"kind": "r0", "printed": "b*A/(m*g)"})
    judged = judge(claim, model, Conventions())
    counted = case_of(SIR, kind="existence", printed="none", when="R0 > 1")
    for shown in (judged, Judged(count_endemic(counted, {0}), counted, "none")):
        source = script("claim", shown)
        subprocess.run([sys.executable, "-I", "-"], input=source, text=True, check=True)
