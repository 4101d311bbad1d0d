"""Floating-point checks of the claims in this folder, sharing no code with epiaudit.

Formulas are read from the checks file, so a key is about the very text that is audited; the key
words in its comments are never read. A paper's script subclasses `Check` to say how that model's
equilibria are found. Statements about all parameters are tested on a seeded random sample.
"""

import re
from functools import cache, cached_property
from pathlib import Path

import numpy as np
import sympy as sp
import yaml
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

TOLERANCE = 1e-7
COMPARISON = re.compile(r"(<=|>=|=|<|>)")


@cache
def compiled(expression):
    symbols = sorted(expression.free_symbols, key=str)
    return [symbol.name for symbol in symbols], sp.lambdify(symbols, expression, cse=True)


def evaluate(expression, points):
    """An expression at `points`, which maps each name to a number or to an array of them."""
    names, function = compiled(expression)
    return function(*(points[name] for name in names)) + np.zeros_like(next(iter(points.values())))


def evaluate_matrix(matrix, points):
    entries = [[evaluate(entry, points) for entry in row] for row in matrix.tolist()]
    return np.moveaxis(entries, (0, 1), (-2, -1))


def compare(left, sign, right, points):
    """Where `left sign right` holds, allowing for rounding in the terms of both sides."""
    terms = [evaluate(term, points) for side in (left, -right) for term in sp.Add.make_args(side)]
    gap, slack = sum(terms), TOLERANCE * sum(map(abs, terms))
    assert np.isfinite(gap).all()
    above, below = gap > slack, gap < -slack
    return {"=": ~above & ~below, "<": below, ">": above, "<=": ~above, ">=": ~below}[sign]


def select(points, index):
    return {name: values[index] for name, values in points.items()}


def rows(points, limit):
    return [select(points, i) for i in range(min(limit, len(next(iter(points.values())))))]


def roots(function, end):
    """The zeros in (0, end) at which a vectorised function changes sign."""
    grid = end / (1 + np.exp(np.linspace(20, -20, 1000)))
    signs = np.sign(function(grid))
    return [brentq(function, *grid[i : i + 2], xtol=1e-300) for i in np.flatnonzero(np.diff(signs))]


class Check:
    """One claim. The method that is named after its kind says whether it holds."""

    span = (0.01, 10)  # states and rates are log-uniform in this range
    draws = 100_000  # before `assume` and `when` thin them out
    solved = 300  # parameter sets at which the equilibria are computed
    new_infections = ()  # a formula for each infected state
    pins = ()  # formulas that vanish at the paper's disease-free point, if there are many

    @classmethod
    def judge(cls, name):
        paper = yaml.safe_load(Path(__file__).with_name(f"{name}.yaml").read_text())
        return {
            key: bool(getattr(cls(paper, claim), claim["kind"])())
            for key, claim in paper["claims"].items()
        }

    def __init__(self, paper, claim):
        self.claim, self.printed = claim, claim.get("printed")
        self.model = claim.get("model", paper["model"])
        self.define = self.model.get("define", {}) | paper.get("define", {})
        self.states, self.infected = list(self.model["equations"]), self.model["infected"]
        self.symbols = sp.symbols(self.states)
        self.rates = sp.ImmutableMatrix([self.parse(f) for f in self.model["equations"].values()])
        self.jacobian = self.rates.jacobian(self.symbols)
        when = claim.get("when", [])
        when = [*self.model.get("assume", []), *([when] if isinstance(when, str) else when)]
        self.when = [link for text in when for link in self.links(text)]
        self.random = np.random.default_rng(0)

    # Formulas

    def parse(self, text):
        names = {name: self.meaning(name) for name in re.findall(r"[A-Za-z]\w*", str(text))}
        return sp.sympify(str(text), locals=names, rational=True)

    def meaning(self, name):
        if name in self.define:
            return self.parse(self.define[name])
        if name in self.states or name in self.model["parameters"]:
            return sp.Symbol(name)
        if name == "R0":
            return self.radius
        return {"sqrt": sp.sqrt, "diff": sp.diff, "ddt": self.ddt}[name]

    def links(self, text):
        parts = COMPARISON.split(text)
        sides = [self.parse(side) for side in parts[::2]]
        return list(zip(sides, parts[1::2], sides[1:], strict=False))

    def ddt(self, expression):
        return sum(expression.diff(x) * f for x, f in zip(self.symbols, self.rates, strict=True))

    @cached_property
    def disease_free(self):
        """The disease-free point that has the most states present."""
        clear = dict.fromkeys(sp.symbols(self.infected), sp.S.Zero)
        pins = [self.parse(pin).subs(clear) for pin in self.pins]
        clear |= {pin: sp.S.Zero for pin in pins if pin.is_Symbol}
        equations = [sp.cancel(f.subs(clear)) for f in [*self.rates, *pins]]
        found = sp.solve(equations, [x for x in self.symbols if x not in clear], dict=True)
        return clear | max(found, key=lambda point: sum(v != 0 for v in point.values()))

    @cached_property
    def split(self):
        infected = sp.symbols(self.infected)
        new = sp.Matrix([self.parse(term) for term in self.new_infections])
        rest = new - sp.Matrix([self.ddt(x) for x in infected])
        f, v = (
            m.jacobian(infected).subs(self.disease_free).applyfunc(sp.factor) for m in (new, rest)
        )
        inverse = v.inv(method="LU").applyfunc(sp.factor)
        return {"F": f, "V": v, "V_inverse": inverse, "next_generation": f * inverse}

    @cached_property
    def radius(self):
        """The next-generation matrix's spectral radius. Here its rank is 1, or it is 2 by 2."""
        k = self.split["next_generation"]
        if self.split["F"].rank(simplify=True) == 1:
            return k.trace()
        return (k.trace() + sp.sqrt(k.trace() ** 2 - 4 * k.det())) / 2

    # Samples

    def draw(self):
        """Random states and parameters, with the values that the claim fixes."""
        points = {
            x: np.exp(self.random.uniform(*np.log(self.span), self.draws)) for x in self.states
        }
        fixed = dict(self.claim.get("with", {}))
        for name, given in self.model["parameters"].items():
            entry = given if isinstance(given, dict) else {"value": given}
            if self.claim.get("example") and entry.get("value") is not None:
                fixed.setdefault(name, entry["value"])
            if "range" in entry:
                points[name] = self.random.uniform(*entry["range"], self.draws)
            else:
                points[name] = np.exp(self.random.uniform(*np.log(self.span), self.draws))
        fixed |= {str(x): 0 for x, sign, value in self.when if sign == "=" and value == 0}
        return points | {x: np.full(self.draws, float(self.parse(v))) for x, v in fixed.items()}

    def meeting(self, points, *, on_states):
        for left, sign, right in self.when:
            if bool((left - right).free_symbols & set(self.symbols)) == on_states:
                points = select(points, compare(left, sign, right, points))
        return points

    @cached_property
    def sample(self):
        points = self.meeting(self.draw(), on_states=False)
        assert len(rows(points, 50)) == 50, "too few parameter sets meet the conditions"
        return points

    def equilibria(self, values):
        """The non-negative equilibria at these values, each as a mapping of its non-zero states."""
        raise NotImplementedError

    def resting(self, parameter_sets, at):
        """The equilibria of one sort, verified; `set` numbers the parameters of each."""
        found = [
            values | dict.fromkeys(self.states, 0.0) | point | {"set": number}
            for number, values in enumerate(parameter_sets)
            for point in self.equilibria(values)
            if any(point.get(x) for x in self.infected) == (at == "endemic")
        ]
        points = {name: np.array([row[name] for row in found]) for name in [*self.sample, "set"]}
        points = self.meeting(points, on_states=True)
        assert all(compare(rate, "=", sp.S.Zero, points).all() for rate in self.rates)
        return points

    @cached_property
    def points(self):
        """The equilibria that the claim is about or, if it names none, arbitrary states."""
        if "at" in self.claim:
            points = self.resting(rows(self.sample, self.solved), self.claim["at"])
        else:
            points = self.meeting(self.sample, on_states=True)
        assert len(rows(points, 20)) == 20, "the claim is about too few points"
        return points

    def counts(self, at):
        sets = rows(self.sample, self.solved)
        return np.bincount(self.resting(sets, at)["set"].astype(int), minlength=len(sets))

    # Kinds

    def r0(self):
        printed, derived = (
            evaluate(f, self.points) for f in (self.parse(self.printed), self.radius)
        )
        agrees = ((printed > 1) == (derived > 1)).all()
        assert not agrees or np.allclose(printed, derived), "another convention needs a proof"
        return agrees

    def value(self):
        exact = evaluate(self.parse(self.claim["of"]), self.points)
        unit = 10.0 ** -len(str(self.printed).partition(".")[2])
        return ((exact >= self.printed - unit / 2) & (exact < self.printed + unit)).all()

    def relation(self):
        # A strict inequality fails only by more than rounding.
        return all(
            compare(left, sign.rstrip("=") + "=", right, self.points).all()
            for left, sign, right in self.links(self.printed)
        )

    def equilibrium(self):
        parts = [(sp.Symbol(x), "=", self.parse(f)) for x, f in self.printed.items()]
        right = np.all([compare(*part, self.points) for part in parts], axis=0)
        return set(self.points["set"][right]) == set(self.points["set"])

    def matrix(self):
        derived = self.jacobian if self.claim["of"] == "jacobian" else self.split[self.claim["of"]]
        printed = sp.Matrix([[self.parse(entry) for entry in row] for row in self.printed])
        return np.allclose(
            *(evaluate_matrix(m, self.points) for m in (printed, derived)), rtol=1e-6
        )

    def spectra(self):
        return np.linalg.eigvals(evaluate_matrix(self.jacobian, self.points))

    def eigenvalues(self):
        # The printed ones differ from each other at random parameters, so none is counted twice.
        spectra = self.spectra()
        return all(
            np.isclose(spectra.T, evaluate(self.parse(root), self.points)).any(axis=0).all()
            for root in self.printed
        )

    def existence(self):
        counts = self.counts(self.claim.get("at", "endemic"))
        return (counts == {"none": 0, "unique": 1}.get(self.printed, self.printed)).all()

    def stability(self):
        growth = self.spectra().real.max(axis=1)
        if self.printed == "unstable":
            return (growth > 0).all()
        if not (growth < 0).all():
            return False
        if self.claim.get("scope") != "global":
            return True
        if self.counts("endemic").max() > (self.claim["at"] == "endemic"):
            return False
        starts = rows(self.meeting(self.sample, on_states=True), 12)
        return all(map(self.attracts, rows(self.points, 12), starts, -1000 / growth))

    def attracts(self, point, start, until):
        names, rates = compiled(self.rates)

        def flow(_, state):
            values = point | dict(zip(self.states, state, strict=True))
            return rates(*(values[name] for name in names)).ravel()

        first = [start[x] for x in self.states]
        path = solve_ivp(flow, (0, until), first, "LSODA", rtol=1e-8, atol=1e-30)
        assert path.success and np.isfinite(path.y).all()
        return np.allclose(path.y[:, -1], [point[x] for x in self.states], rtol=1e-4)

    def lyapunov(self):
        function, states = self.parse(self.printed), self.meeting(self.sample, on_states=True)
        least = compare(function, ">=", function.subs(self.disease_free), states)
        return (least & compare(self.ddt(function), "<=", sp.S.Zero, states)).all()

    def positivity(self):
        faces = zip(self.symbols, self.rates, strict=True)
        return all(compare(f.subs(x, 0), ">=", sp.S.Zero, self.points).all() for x, f in faces)

    def bounded(self):
        far = self.points | {x: 1e9 * self.points[x] for x in self.states}
        return self.positivity() and (evaluate(sum(self.rates), far) < 0).all()
