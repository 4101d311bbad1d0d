"""Error rates on random models. The right answers are checked with NumPy, apart from the engine.

Usage: error_rates.py [MODELS]
"""

import random
import re
import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from typing import Any

import numpy as np

from epiaudit.read.load import paper_from_data
from epiaudit.stages import claims_stage

Claim = dict[str, Any]


def number(formula: str, values: dict[str, Any]) -> Any:
    """The generator's own formulas, as Python."""
    return eval(formula.replace("^", "**"), {"sqrt": np.sqrt}, values)


class Case:
    """A chain of infectious stages, with random incidence, vaccination and waning."""

    def __init__(self, seed: int) -> None:
        self.draw = draw = random.Random(seed)
        self.stages = stages = range(1, draw.randint(1, 4) + 1)
        vaccinated, waning = draw.random() < 0.5, draw.random() < 0.5
        standard = draw.random() < 0.5
        infected = [f"I{i}" for i in stages]
        contact = " + ".join(f"b{i}*I{i}" for i in stages)
        force = f"({contact})" + (f"/(S + {' + '.join(infected)} + R)" if standard else "")
        self.exits = {
            i: f"(k{i} + m + d{i})" if draw.random() < 0.5 else f"(k{i} + m)" for i in stages
        }
        self.rates = {"S": f"L - {force}*S - m*S" + " - v*S" * vaccinated + " + w*R" * waning}
        for i in stages:
            self.rates[f"I{i}"] = (
                f"{f'{force}*S' if i == 1 else f'k{i - 1}*I{i - 1}'} - {self.exits[i]}*I{i}"
            )
        self.rates["R"] = (
            f"k{stages[-1]}*{infected[-1]} - m*R" + " + v*S" * vaccinated + " - w*R" * waning
        )
        names = sorted(set(re.findall(r"\b[a-zL]\d?\b", " ".join(self.rates.values()))))
        self.values = {name: round(draw.uniform(0.1, 0.95), 2) for name in names}
        back = "(m + w)" if waning else "m"
        share = f"{back}/({back} + v)" if vaccinated else "1"
        self.rest = {"S": f"L/m*{share}"} | ({"R": f"L/m*v/({back} + v)"} if vaccinated else {})
        self.scale = share if standard else self.rest["S"]
        self.terms = [
            "*".join([f"b{i}", *(f"k{j}" for j in range(1, i))])
            + f"/({'*'.join(self.exits[j] for j in range(1, i + 1))})"
            for i in stages
        ]
        self.r0 = f"{self.scale}*({' + '.join(self.terms)})"

    def jacobian(self, values: dict[str, float]) -> Any:
        """By complex steps, at the disease-free point."""
        point = {s: number(self.rest.get(s, "0"), values) for s in self.rates}
        assert all(abs(number(rate, values | point)) < 1e-9 for rate in self.rates.values())
        steps = [values | point | {s: point[s] + 1e-30j} for s in self.rates]
        return np.array(
            [[np.imag(number(r, step)) * 1e30 for step in steps] for r in self.rates.values()]
        )

    def radius(self, values: dict[str, float]) -> float:
        block = self.jacobian(values)[1:-1, 1:-1]
        v = np.diag([number(e, values) for e in self.exits.values()])
        v -= np.diag([values[f"k{i}"] for i in self.stages[:-1]], -1)
        return float(max(abs(np.linalg.eigvals((block + v) @ np.linalg.inv(v)))))

    def planted(self, formula: str) -> tuple[str, str]:
        """One edit that changes the formula's value, and its kind."""
        while True:
            kind = self.draw.choice(["sign", "symbol", "factor", "term"])
            spots = list(re.finditer(r" \+ " if kind == "sign" else r"\b[a-zL]\d?\b", formula))
            if spots:
                spot, other = self.draw.choice(spots), self.draw.choice(list(self.values))
                new = {
                    "sign": " - ",
                    "symbol": other,
                    "factor": f"({spot[0]}*{other})",
                    "term": f"({spot[0]} + {other})",
                }[kind]
                edited = formula[: spot.start()] + new + formula[spot.end() :]
                generic = {name: self.draw.uniform(0.1, 0.9) for name in self.values}
                try:
                    if not np.isclose(number(edited, generic), number(formula, generic)):
                        return edited, kind
                except ZeroDivisionError:
                    continue

    def claims(self) -> Iterator[tuple[Claim, str | None]]:
        """Each with the kind of its planted error, or None if it is true."""
        radius, digits = self.radius(self.values), self.draw.randint(2, 5)
        assert np.isclose(radius, number(self.r0, self.values))
        spread = " + ".join(f"{self.scale}*{term}" for term in self.terms)
        formulas = [
            ({"kind": "r0"}, self.r0, lambda f: f),
            ({"kind": "r0"}, spread, lambda f: f),
            ({"kind": "equilibrium", "at": "disease_free"}, self.rest["S"], lambda f: {"S": f}),
            (
                {"kind": "relation"},
                f"-{self.exits[1]}",
                lambda f: f"diff(ddt(I1) - ({self.rates['I1'].rsplit(' - ', 1)[0]}), I1) = {f}",
            ),
        ]
        for claim, formula, wrap in formulas:
            wrong, edit = self.planted(formula)
            yield claim | {"printed": wrap(formula)}, None
            yield claim | {"printed": wrap(wrong)}, edit
        name = self.draw.choice(list(self.values))
        moved = [
            self.radius(self.values | {name: self.values[name] * np.exp(h)}) for h in (1e-5, -1e-5)
        ]
        eigenvalue = min(
            np.linalg.eigvals(self.jacobian(self.values)), key=lambda z: (abs(z.imag), -z.real)
        ).real
        others = np.linalg.eigvals(self.jacobian(self.values))
        numbers = [
            ({"kind": "value", "of": "R0"}, radius, lambda n: n),
            ({"kind": "sensitivity"}, np.log(moved[0] / moved[1]) / 2e-5, lambda n: {name: n}),
            ({"kind": "eigenvalues", "at": "disease_free"}, eigenvalue, lambda n: [n]),
        ]
        for claim, value, wrap in numbers:
            shorten = self.draw.choice([np.round, np.trunc])
            yield (
                claim
                | {
                    "printed": wrap(
                        f"{shorten(round(value * 10**digits, 2)) / 10**digits:.{digits}f}"
                    )
                },
                None,
            )
            wrong = value + self.draw.choice([-7, -3, 3, 7]) / 10**digits
            if claim["kind"] != "eigenvalues" or min(abs(others - wrong)) > 2 / 10**digits:
                yield claim | {"printed": wrap(f"{wrong:.{digits}f}")}, "digit"
        total = " + ".join(self.rates)
        theorem = {"kind": "stability", "at": "disease_free", "printed": "stable"}
        yield theorem | {"when": f"{self.r0} < 1"}, None
        yield theorem | {"when": "R0 > 1"}, "inequality"
        yield {"kind": "bounded", "printed": f"{total} <= L/m"}, None
        yield {"kind": "bounded", "printed": f"{total} <= L/(2*m)"}, "bound"
        yield {"kind": "r0", "printed": f"sqrt({self.r0})"}, None
        yield {"kind": "r0", "printed": f"sqrt(2*{self.r0})"}, "factor"


def measure(seed: int) -> list[tuple[str, str | None, str, bool]]:
    """For each claim: its kind, its planted error, its verdict, and whether the edit was named."""
    case = Case(seed)
    model = {"equations": case.rates, "parameters": {k: str(v) for k, v in case.values.items()}}
    rows = []
    for claim, edit in case.claims():
        # One claim a paper, so that none sets a convention for another.
        paper = paper_from_data(
            {"paper": {"title": "Generated"}, "model": model, "claims": {"c": claim}}
        )
        (found,) = claims_stage(paper).findings
        rows.append(
            (claim["kind"], edit, found.verdict, any(d.edit == edit for d in found.diagnoses))
        )
        if (found.verdict == "refuted") != bool(edit):
            print(
                f"miss, seed {seed}: {claim} is {found.verdict}: {found.summary}", file=sys.stderr
            )
    return rows


if __name__ == "__main__":
    with ProcessPoolExecutor() as pool:
        rows = [
            row
            for part in pool.map(measure, range(int(sys.argv[1]) if sys.argv[1:] else 205))
            for row in part
        ]
    print("true claims:", dict(Counter(v for _, edit, v, _ in rows if not edit)))
    print("planted errors:", dict(Counter(v for _, edit, v, _ in rows if edit)))
    named = [hit for _, edit, _, hit in rows if edit in ("sign", "symbol", "factor", "term")]
    print(f"the diagnosis names the planted kind of edit: {sum(named)} of {len(named)}")
    for kind in sorted({row[0] for row in rows}):
        verdicts = [v for k, edit, v, _ in rows if k == kind and not edit]
        print(f"true {kind} claims proved: {verdicts.count('confirmed')} of {len(verdicts)}")
