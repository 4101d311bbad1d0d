"""Families of compartmental models, each with the standard results about it."""

import random
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise

import sympy as sp

from generated.writing import NAME, symbolic, text


@dataclass(frozen=True)
class System:
    """`r0` starts with the spectral radius under the split `new`; other conventions follow.

    `forward`: no endemic point below R0 = 1, and one above. `backward_at`: values with an endemic
    point below it. `attracting`: the endemic point is globally stable. `shares` lie in (0, 1), and
    neither they nor the `timeless` parameters change with the unit of time. A model `in_shares` is
    meant only where its states add up to at most 1.
    """

    rates: dict[str, str]
    new: dict[str, str]
    rest: dict[str, str]
    r0: list[str]
    totals: dict[str, str] = field(default_factory=dict)
    endemic: dict[str, str] = field(default_factory=dict)
    lyapunov: str | None = None
    shares: tuple[str, ...] = ()
    timeless: tuple[str, ...] = ()
    forward: bool = False
    attracting: bool = False
    backward_at: dict[str, float] | None = None
    closed: bool = False
    in_shares: bool = False

    @property
    def parameters(self) -> list[str]:
        names = NAME.findall(" ".join([*self.rates.values(), *self.rest.values()]))
        return sorted(set(names) - set(self.rates))


def _coins(draw: random.Random, count: int) -> list[bool]:
    return [draw.random() < 0.5 for _ in range(count)]


def staged(draw: random.Random) -> System:
    """Infectious stages in a chain, with vaccination and waning."""
    stages = range(1, draw.randint(1, 4) + 1)
    vaccinated, waning, standard = _coins(draw, 3)
    infected = [f"I{i}" for i in stages]
    total = f"S + {' + '.join(infected)} + R"
    force = f"({' + '.join(f'b{i}*I{i}' for i in stages)})*S" + f"/({total})" * standard
    exits = {i: f"(k{i} + m{draw.choice(['', f' + d{i}'])})" for i in stages}
    gains = {1: force} | {i: f"k{i - 1}*I{i - 1}" for i in stages[1:]}
    rates = {"S": f"L - {force} - m*S" + " - v*S" * vaccinated + " + w*R" * waning}
    rates |= {f"I{i}": f"{gains[i]} - {exits[i]}*I{i}" for i in stages}
    rates["R"] = f"k{stages[-1]}*{infected[-1]} - m*R" + " + v*S" * vaccinated + " - w*R" * waning
    back = "(m + w)" if waning else "m"
    share = f"{back}/({back} + v)" if vaccinated else "1"
    rest = {"S": f"L/m*{share}" if vaccinated else "L/m"}
    rest |= {"R": f"L/m*v/({back} + v)"} if vaccinated else {}
    terms = [
        "*".join([f"b{i}", *(f"k{j}" for j in range(1, i))])
        + f"/({'*'.join(exits[j] for j in range(1, i + 1))})"
        for i in stages
    ]
    r0 = f"{share if standard else rest['S']}*({' + '.join(terms)})".removeprefix("1*")
    return System(
        rates,
        dict.fromkeys(infected, "0") | {"I1": force},
        rest,
        [r0, f"sqrt({r0})"],
        {total: "L/m"},
        {} if standard else {"S": f"1/({' + '.join(terms)})"},
        forward=not (standard and vaccinated),
        attracting=not (standard or waning),
    )


def latent(draw: random.Random) -> System:
    """SEIR with vaccination at birth, and mass-action or saturated incidence."""
    (saturated,) = _coins(draw, 1)
    force = "b*S*I/(1 + a*I)" if saturated else "b*S*I"
    r0 = "(1 - p)*L*b*k/(m*(k + m)*(g + m + d))"
    return System(
        {
            "S": f"(1 - p)*L - {force} - m*S",
            "E": f"{force} - (k + m)*E",
            "I": "k*E - (g + m + d)*I",
            "R": "p*L + g*I - m*R",
        },
        {"E": force, "I": "0"},
        {"S": "(1 - p)*L/m", "R": "p*L/m"},
        [r0, f"sqrt({r0})"],
        {"S + E + I + R": "L/m"},
        {} if saturated else {"S": "(k + m)*(g + m + d)/(b*k)"},
        lyapunov="k*E + (k + m)*I",
        shares=("p",),
        timeless=("a",),
        forward=True,
        attracting=True,
    )


def asymptomatic(draw: random.Random) -> System:
    """A latent class that branches, with isolation of the symptomatic."""
    (standard,) = _coins(draw, 1)
    force = "b*S*(I + e*A)" + "/(S + E + A + I + Q + R)" * standard
    routes = "(p/(q + g + m) + e*(1 - p)/(h + m))"
    return System(
        {
            "S": f"L - {force} - m*S",
            "E": f"{force} - (k + m)*E",
            "A": "(1 - p)*k*E - (h + m)*A",
            "I": "p*k*E - (q + g + m)*I",
            "Q": "q*I - (r + m)*Q",
            "R": "h*A + g*I + r*Q - m*R",
        },
        {"E": force, "A": "0", "I": "0"},
        {"S": "L/m"},
        [f"b*k/(k + m)*{routes}" + "*L/m" * (not standard)],
        {"S + E + A + I + Q + R": "L/m"},
        {"S": f"L*(k + m)/(m*b*k*{routes})" if standard else f"(k + m)/(b*k*{routes})"},
        shares=("p", "e"),
        forward=True,
        attracting=True,
    )


def vector(draw: random.Random) -> System:
    """Hosts and vectors. Authors print the radius or its square."""
    (incubating,) = _coins(draw, 1)
    rates = {"S": "L - a*S*Y - m*S", "I": "a*S*Y - (g + m)*I", "R": "g*I - m*R"}
    rates |= {"X": "P - b*X*I - n*X"}
    if incubating:
        rates |= {"Z": "b*X*I - (s + n)*Z", "Y": "s*Z - n*Y"}
    else:
        rates |= {"Y": "b*X*I - n*Y"}
    square = "a*b*L*P/(m*n^2*(g + m))" + "*s/(s + n)" * incubating
    return System(
        rates,
        {"I": "a*S*Y"} | ({"Z": "b*X*I", "Y": "0"} if incubating else {"Y": "b*X*I"}),
        {"S": "L/m", "X": "P/n"},
        [f"sqrt({square})", square],
        {"S + I + R": "L/m", "X + Y" + " + Z" * incubating: "P/n"},
        forward=True,
        attracting=True,
    )


def reservoir(draw: random.Random) -> System:
    """Direct and waterborne infection. Shedding may count as new or not."""
    (saturated,) = _coins(draw, 1)
    force = "S*(b*I + c*B" + ("/(K + B))" if saturated else ")")
    direct = "b*L/(m*(g + m))"
    indirect = "c*s*L/(m*u*(g + m)" + ("*K)" if saturated else ")")
    return System(
        {
            "S": f"L - {force} - m*S",
            "I": f"{force} - (g + m)*I",
            "R": "g*I - m*R",
            "B": "s*I - u*B",
        },
        {"I": force, "B": "0"},
        {"S": "L/m"},
        [f"{direct} + {indirect}", f"({direct} + sqrt(({direct})^2 + 4*{indirect}))/2"],
        {"S + I + R": "L/m"},
        timeless=("K",),
        forward=True,
        attracting=True,
    )


def strains(draw: random.Random) -> System:
    """Two strains that compete for hosts, so that R0 is a maximum."""
    exits = [f"(g{i} + m{draw.choice(['', f' + d{i}'])})" for i in (1, 2)]
    return System(
        {
            "S": "L - b1*S*I1 - b2*S*I2 - m*S",
            "I1": f"b1*S*I1 - {exits[0]}*I1",
            "I2": f"b2*S*I2 - {exits[1]}*I2",
            "R": "g1*I1 + g2*I2 - m*R",
        },
        {"I1": "b1*S*I1", "I2": "b2*S*I2"},
        {"S": "L/m"},
        [f"max(b1*L/(m*{exits[0]}), b2*L/(m*{exits[1]}))"],
        {"S + I1 + I2 + R": "L/m"},
    )


def groups(draw: random.Random) -> System:
    """Two groups that infect each other."""
    deaths = {1: "m", 2: draw.choice("mn")}
    new = {f"I{i}": f"S{i}*(b{i}1*I1 + b{i}2*I2)" for i in deaths}
    rates = {}
    for i, m in deaths.items():
        rates[f"S{i}"] = f"L{i} - {new[f'I{i}']} - {m}*S{i}"
        rates[f"I{i}"] = f"{new[f'I{i}']} - (g{i} + {m})*I{i}"
    a, b, c, d = (
        f"b{i}{j}*L{i}/({deaths[i]}*(g{j} + {deaths[j]}))" for i in deaths for j in deaths
    )
    return System(
        rates,
        new,
        {f"S{i}": f"L{i}/{m}" for i, m in deaths.items()},
        [f"({a} + {d} + sqrt(({a} - {d})^2 + 4*{b}*{c}))/2"],
        {f"S{i} + I{i}": f"L{i}/{m}" for i, m in deaths.items()},
        forward=True,
        attracting=True,
    )


def relapse(draw: random.Random) -> System:
    """Treatment that can fail, so that V has a cycle."""
    leaves = f"(g + m{draw.choice(['', ' + d'])})"
    return System(
        {"S": "L - b*S*I - m*S", "I": f"b*S*I + r*T - {leaves}*I", "T": "g*I - (r + m)*T"},
        {"I": "b*S*I", "T": "0"},
        {"S": "L/m"},
        [f"b*L*(r + m)/(m*({leaves}*(r + m) - g*r))", f"b*L/(m*{leaves}) + g*r/({leaves}*(r + m))"],
        {"S + I + T": "L/m"},
        {"S": f"({leaves} - g*r/(r + m))/b"},
        lyapunov="(r + m)*I + r*T",
        forward=True,
        attracting=True,
    )


def vertical(draw: random.Random) -> System:
    """Infection at birth, in a population of constant size."""
    (waning,) = _coins(draw, 1)
    return System(
        {
            "S": "m*(1 - p*I) - b*S*I - m*S" + " + w*R" * waning,
            "I": "b*S*I + p*m*I - (g + m)*I",
            "R": "g*I - m*R" + " - w*R" * waning,
        },
        {"I": "b*S*I + p*m*I"},
        {"S": "1"},
        ["(b + p*m)/(g + m)", "b/(g + (1 - p)*m)"],
        {"S + I + R": "1"},
        {"S": "(g + (1 - p)*m)/b"},
        shares=("p",),
        forward=True,
        in_shares=True,
    )


def leaky(draw: random.Random) -> System:
    """An imperfect vaccine, which can bifurcate backward."""
    (waning,) = _coins(draw, 1)
    back = "(m + w)" if waning else "m"
    return System(
        {
            "S": "L - b*S*I - (m + v)*S + g*I" + " + w*V" * waning,
            "V": f"v*S - e*b*V*I - {back}*V",
            "I": "b*S*I + e*b*V*I - (g + m)*I",
        },
        {"I": "b*S*I + e*b*V*I"},
        {"S": f"L*{back}/(m*({back} + v))", "V": f"L*v/(m*({back} + v))"},
        [f"b*L*({back} + e*v)/(m*({back} + v)*(g + m))"],
        {"S + V + I": "L/m"},
        shares=("e",),
        backward_at={"L": 0.01, "m": 0.01, "w": 0.01, "v": 0.5, "g": 5, "e": 0.1, "b": 30},
    )


def reduced(draw: random.Random) -> System:
    """SIRS or SEIRS in shares, with the susceptible written as what is left."""
    if draw.random() < 0.5:
        force = "b*(1 - I - R)*I"
        rates, new, r0 = {"I": f"{force} - (g + m)*I"}, {"I": force}, "b/(g + m)"
    else:
        force = "b*(1 - E - I - R)*I"
        rates = {"E": f"{force} - (k + m)*E", "I": "k*E - (g + m)*I"}
        new, r0 = {"E": force, "I": "0"}, "b*k/((k + m)*(g + m))"
    return System(rates | {"R": "g*I - (w + m)*R"}, new, {}, [r0], forward=True, in_shares=True)


def outbreak(draw: random.Random) -> System:
    """No births, so that the equations leave the number of susceptible open."""
    (standard,) = _coins(draw, 1)
    force = "b*S*I/N" if standard else "b*S*I"
    return System(
        {"S": f"-{force}", "E": f"{force} - k*E", "I": "k*E - (g + d)*I", "R": "g*I"},
        {"E": force, "I": "0"},
        {"S": "N"},
        ["b/(g + d)" if standard else "b*N/(g + d)"],
        timeless=("N",),
        closed=True,
    )


def network(draw: random.Random) -> System:
    """Infected states joined at random, cycles allowed, fed by one or two classes of hosts."""
    infected = [f"I{i}" for i in range(1, draw.randint(2, 4) + 1)]
    shielded, waning, standard, split = _coins(draw, 4)
    states = ["S", *["W"] * shielded, *infected, "R"]
    spreading = [s for s in infected if s == infected[-1] or draw.random() < 0.6]
    force = f"({' + '.join(f'b{s[1]}*{s}' for s in spreading)})"
    force += f"/({' + '.join(states)})" * standard
    hosts = "(S + e*W)" if shielded else "S"
    entries = {"I1": "p*", "I2": "(1 - p)*"} if split else {"I1": ""}
    new = {s: f"{entries[s]}{force}*{hosts}" if s in entries else "0" for s in infected}
    others = [(a, b) for a in infected for b in [*infected, "R"] if a != b]
    moves = [*pairwise([*infected, "R"]), *draw.sample(others, draw.randint(0, 2))]
    moves += [("S", "W")] * shielded + [("R", "S")] * waning
    rates = {s: f"{new[s]} - m*{s}" if s in entries else f"-m*{s}" for s in states}
    rates |= {"S": f"L - {force}*S - m*S"} | ({"W": f"-e*{force}*W - m*W"} if shielded else {})
    for source, target in dict.fromkeys(moves):
        flow = f"k{states.index(source)}{states.index(target)}*{source}"
        rates[source] += f" - {flow}"
        rates[target] += f" + {flow}"
    rest = {"S": "L/(m + k01)", "W": "L*k01/(m*(m + k01))"} if shielded else {"S": "L/m"}
    empty = {symbolic(s): symbolic(rest.get(s, "0")) for s in states}
    f, net = (
        sp.Matrix([symbolic(of[s]) for s in infected]).jacobian(list(map(symbolic, infected)))
        for of in (new, rates)
    )
    f, v = (matrix.xreplace(empty).applyfunc(sp.factor) for matrix in (f, f - net))
    r0 = sp.factor((f * v.adjugate()).trace()) / sp.factor(v.det())
    shares = ("p",) * split + ("e",) * shielded
    return System(rates, new, rest, [text(r0)], {" + ".join(states): "L/m"}, shares=shares)


FAMILIES: list[Callable[[random.Random], System]] = [
    staged,
    latent,
    asymptomatic,
    vector,
    reservoir,
    strains,
    groups,
    relapse,
    vertical,
    leaky,
    reduced,
    outbreak,
    network,
    network,
    network,
]
