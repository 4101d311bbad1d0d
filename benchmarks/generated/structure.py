"""A random model of two to seven states, assembled from parts."""

import random
from dataclasses import dataclass, field

from generated.writing import NAME

MOST_STATES = 7
SWITCH = "treated"
FIRST_CASES = "0.01"

# With "births mu*N" N is the sum of the states, so the total is constant.
RECRUITMENT, LOGISTIC = "recruitment", "logistic"
BALANCED, SIZED = "births mu*N", "births mu*N with N a parameter"
CLOSED, CLOSED_SIZED = "no births, with initial", "no births, with a size parameter"
MASS_ACTION, STANDARD, SATURATED = "mass action", "standard incidence", "saturated incidence"


@dataclass
class Population:
    """One species or group. Its names all end in `suffix`."""

    suffix: str
    births: str
    incidence: str
    strains: tuple[str, ...] = ("",)
    parts: set[str] = field(default_factory=set)

    def name(self, stem: str) -> str:
        return stem + self.suffix

    @property
    def closed(self) -> bool:
        return self.births in (CLOSED, CLOSED_SIZED)

    @property
    def free_in_size(self) -> bool:
        """Its size follows from its births and deaths, so further deaths may be added."""
        return self.births in (RECRUITMENT, LOGISTIC)

    @property
    def size(self) -> str | None:
        """The parameter that says how large it is, if there is one."""
        stems = {BALANCED: "N0", SIZED: "N", CLOSED: "S0", CLOSED_SIZED: "N"}
        return self.name(stems[self.births]) if self.births in stems else None

    @property
    def infectious(self) -> list[str]:
        return [self.name(f"I{strain}") for strain in self.strains]

    @property
    def states(self) -> list[str]:
        def own(stem: str, part: str) -> list[str]:
            return [self.name(stem)] if part in self.parts else []

        return [
            self.name("S"),
            *own("V", "vaccinated class"),
            *own("E", "latent stage"),
            *self.infectious,
            *own("R", "recovered class"),
        ]

    @property
    def total(self) -> str:
        return " + ".join(self.states)


@dataclass(frozen=True)
class Switch:
    """`formula` equals `linear` where the condition `below` holds, as it does without disease."""

    formula: str
    linear: str
    below: str


@dataclass
class Structure:
    """`rates` may use the names in `totals` and `incidences`, and SWITCH.

    `typical` has every parameter's order of magnitude. Which of the `markers` are zero tells the
    faces that hold equilibria apart.
    """

    populations: list[Population]
    parts: list[str] = field(default_factory=list)
    rates: dict[str, str] = field(default_factory=dict)
    totals: dict[str, str] = field(default_factory=dict)
    incidences: dict[str, str] = field(default_factory=dict)
    switch: Switch | None = None
    infected: list[str] = field(default_factory=list)
    markers: list[str] = field(default_factory=list)
    counters: list[str] = field(default_factory=list)
    typical: dict[str, float] = field(default_factory=dict)
    shares: list[str] = field(default_factory=list)

    @property
    def states(self) -> list[str]:
        return list(self.rates)

    @property
    def definitions(self) -> dict[str, str]:
        """Each uses only those before it."""
        switch = {SWITCH: self.switch.formula} if self.switch else {}
        return self.totals | self.incidences | switch

    @property
    def closed(self) -> bool:
        return any(population.closed for population in self.populations)

    @property
    def balanced(self) -> list[Population]:
        return [population for population in self.populations if population.births == BALANCED]

    @property
    def resting(self) -> dict[str, str]:
        """Equations whose roots are isolated, also where the equilibria form a line.

        A constant total has its size, a counter is 0, and a population without births is at the
        start of the outbreak.
        """
        equations = self.rates | {counter: f"-{counter}" for counter in self.counters}
        for population in self.populations:
            if population.closed:
                equations |= {state: f"-{state}" for state in population.states}
            if population.closed or population.births == BALANCED:
                equations[population.name("S")] = f"{population.size} - ({population.total})"
        return equations

    def has(self, *parts: str) -> bool:
        return any(part in self.parts for part in parts)

    def spelled_out(self, formula: str, keep: tuple[str, ...] = ()) -> str:
        """The formula without defined names, other than those to `keep`."""
        for name, meaning in reversed(self.definitions.items()):
            if name not in keep:
                formula = replaced(
                    formula, name, f"({meaning})" if name in self.totals else meaning
                )
        return formula


def replaced(formula: str, name: str, meaning: str) -> str:
    return NAME.sub(lambda match: meaning if match[0] == name else match[0], formula)


def random_structure(draw: random.Random) -> Structure:
    return _Assembly(draw).structure


def _populations(layout: str, draw: random.Random) -> list[Population]:
    suffixes = {"one host": [""], "host and vector": ["h", "v"], "two groups": ["a", "b"]}[layout]
    incidence = draw.choice([MASS_ACTION, MASS_ACTION, STANDARD, SATURATED])
    populations = []
    for suffix in suffixes:
        options = [RECRUITMENT] * 5 + [BALANCED, CLOSED]
        if incidence == STANDARD and suffix != "v":
            options += [SIZED, SIZED, CLOSED_SIZED, CLOSED_SIZED]
        # If one of two populations died out, dividing by it would leave the other undefined.
        if incidence != STANDARD or layout == "one host":
            options += [LOGISTIC] * 3
        populations.append(Population(suffix, draw.choice(options), incidence))
    return populations


class _Assembly:
    """Chooses the parts while there is room for their states, then writes their terms."""

    def __init__(self, draw: random.Random) -> None:
        self.draw = draw
        self.layout = draw.choice(["one host"] * 3 + ["host and vector", "two groups"])
        self.structure = structure = Structure(_populations(self.layout, draw), [self.layout])
        self.host = structure.populations[0]
        self.room = MOST_STATES - 2 * len(structure.populations)

        self._choose_shared_parts()
        for population in structure.populations:
            self._choose_own_parts(population)
        for population in structure.populations:
            structure.rates |= dict.fromkeys(population.states, "")
        for population in structure.populations:
            self._births(population)
            self._infection(population)
            self._recovery(population)
            self._vaccination(population)
            self._deaths(population)
        self._mutation()
        self._treatment()
        self._reservoir()
        self._other_species()
        self._counter()
        structure.infected.sort(key=structure.states.index)
        structure.parts = sorted(set(structure.parts))

    def _takes(self, part: str, chance: float, states: int = 0) -> bool:
        if states > self.room or self.draw.random() >= chance:
            return False
        self.room -= states
        self.structure.parts.append(part)
        return True

    def _choose_shared_parts(self) -> None:
        host, structure = self.host, self.structure
        if self.layout == "one host" and self._takes("two strains", 0.25, 1):
            host.strains = ("1", "2")
        if host.free_in_size and not structure.closed:
            species = ["immune response", "predator"]
            species += ["competing hosts"] * 2 if host.births == LOGISTIC else []
            self._takes(self.draw.choice(species), 0.5, 1)
        self._takes("reservoir", 0.25, 1)
        self._takes("counter", 0.1, 1)

    def _choose_own_parts(self, population: Population) -> None:
        self.structure.parts += [population.births, population.incidence]

        def takes(part: str, chance: float, states: int = 0) -> bool:
            if taken := self._takes(part, chance, states):
                population.parts.add(part)
            return taken

        takes("latent stage", 0.35, 1)
        if population.free_in_size:
            takes("deaths from disease", 0.5)
        if population.suffix == "v" and not population.closed:
            return
        recovered = takes("recovered class", 0.85 if population.closed else 0.5, 1)
        # Without a recovered class, those who recover are susceptible again or leave the model.
        if not recovered and not takes("no immunity", 0.5 if population.free_in_size else 1):
            takes("removal", 1)
        relapse = False
        if recovered and not population.closed and len(population.strains) == 1:
            relapse = takes("relapse", 0.25)
        waning = recovered and takes("waning", 0.35)
        # Without births, waning would put the resting state far from the start of the outbreak.
        if population.births == LOGISTIC or (population.closed and waning):
            return
        # Those who may relapse are infected, so the vaccinated cannot join them.
        apart = relapse or not recovered or self.draw.random() < 0.3
        at_birth = not population.closed and self.draw.random() < 0.5
        if takes("vaccination at birth" if at_birth else "vaccination", 0.35, int(apart)) and apart:
            population.parts.add("vaccinated class")

    def _parameter(self, name: str, typical: float) -> str:
        self.structure.typical[name] = typical
        return name

    def _share(self, name: str) -> str:
        self.structure.shares.append(name)
        self.structure.parts.append("share")
        return self._parameter(name, 0.5)

    def _flow(self, source: str | None, target: str | None, amount: str) -> None:
        rates = self.structure.rates
        if source:
            rates[source] = f"{rates[source]} - {amount}" if rates.get(source) else f"-{amount}"
        if target:
            rates[target] = f"{rates[target]} + {amount}" if rates.get(target) else amount

    def _linear(self, source: str, target: str | None, rate: str, typical: float) -> None:
        self._flow(source, target, f"{self._parameter(rate, typical)}*{source}")

    def _head_count(self, population: Population) -> str:
        name = population.name("N")
        if population.births not in (SIZED, CLOSED_SIZED):
            self.structure.totals[name] = population.total
        return name

    def _births(self, population: Population) -> None:
        name = population.name
        if population.size:
            self._parameter(population.size, 10)
        if population.closed:
            return
        if population.births == LOGISTIC:
            crowd = self.draw.choice([name("S"), f"({population.total})"])
            if population is self.host and self.structure.has("competing hosts"):
                crowd = f"({crowd.strip('()')} + {self._parameter('c12', 0.4)}*U)"
            growth, capacity = self._parameter(name("r"), 1), self._parameter(name("K"), 10)
            self._flow(None, name("S"), f"{growth}*{name('S')}*(1 - {crowd}/{capacity})")
            self.structure.markers.append(name("S"))
            return
        if population.births == RECRUITMENT:
            newborn = self._parameter(name("Lambda"), 2)
        else:
            newborn = f"{name('mu')}*{self._head_count(population)}"
        if "vaccination at birth" in population.parts:
            share = self._share(name("p"))
            self._flow(None, self._protected(population), f"{share}*{newborn}")
            newborn = f"(1 - {share})*{newborn}"
        self._flow(None, name("S"), newborn)

    def _protected(self, population: Population) -> str:
        return population.name("V" if "vaccinated class" in population.parts else "R")

    def _sources(self, population: Population, infectious: str) -> list[str]:
        """The states that infect this population with the strain that `infectious` carries."""
        others = [
            other.name("I") for other in self.structure.populations if other is not population
        ]
        sources = others if self.layout == "host and vector" else [infectious, *others]
        if self.structure.has("reservoir") and infectious == self.host.infectious[0]:
            only_route = self.layout == "one host" and self.draw.random() < 0.5
            return ["W"] if only_route else [*sources, "W"]
        return sources

    def _incidence(self, population: Population, infectious: str) -> str:
        sources = self._sources(population, infectious)
        contacts = []
        for source in sources:
            name = population.name("beta") + infectious[1:].removesuffix(population.suffix)
            name += f"_{source}" if len(sources) > 1 else ""
            rate = self._parameter(name, 1.5 if population.incidence == STANDARD else 0.2)
            contact = f"{rate}*{source}"
            if population.incidence == SATURATED:
                contact += f"/(1 + {self._parameter(population.name('alpha'), 0.3)}*{source})"
            contacts.append(contact)
        susceptible = population.name("S")
        if len(contacts) == 1:
            incidence = contacts[0].replace("*", f"*{susceptible}*", 1)
        else:
            incidence = f"{susceptible}*({' + '.join(contacts)})"
        if population.incidence == STANDARD:
            # A vector's bites are spread over the hosts.
            mixing = self.host if self.layout == "host and vector" else population
            incidence += f"/{self._head_count(mixing)}"
        if population is self.host and self._takes("reduced contact", 0.1):
            incidence = f"(1 - {self._share(f'u{infectious[1:]}')})*{incidence}"
        return incidence

    def _infection(self, population: Population) -> None:
        structure, name = self.structure, population.name
        for infectious in population.infectious:
            cases = f"cases{infectious[1:]}"
            structure.incidences[cases] = self._incidence(population, infectious)
            structure.infected.append(infectious)
            self._flow(name("S"), None, cases)
            if "latent stage" not in population.parts or infectious != population.infectious[0]:
                self._flow(None, infectious, cases)
                continue
            if self._takes("fast progression", 0.25):
                share = self._share(name("f"))
                self._flow(None, infectious, f"{share}*{cases}")
                cases = f"(1 - {share})*{cases}"
            self._flow(None, name("E"), cases)
            self._linear(name("E"), infectious, name("kappa"), 0.8)
            structure.infected.append(name("E"))

    def _recovered(self, population: Population) -> str | None:
        if "recovered class" in population.parts:
            return population.name("R")
        return population.name("S") if "no immunity" in population.parts else None

    def _recovery(self, population: Population) -> None:
        name = population.name
        if population.parts & {"recovered class", "no immunity", "removal"}:
            for infectious in population.infectious:
                self._linear(infectious, self._recovered(population), f"gamma{infectious[1:]}", 0.5)
        if "waning" in population.parts:
            self._linear(name("R"), name("S"), name("omega"), 0.3)
        if "relapse" in population.parts:
            self._linear(name("R"), name("I"), name("rho"), 0.3)
            self.structure.infected.append(name("R"))

    def _vaccination(self, population: Population) -> None:
        if "vaccination" in population.parts:
            name = population.name
            self._linear(name("S"), self._protected(population), name("nu"), 0.2)

    def _deaths(self, population: Population) -> None:
        if population.closed:
            return
        # Logistic growth is net of the deaths of susceptibles.
        for state in population.states[1 if population.births == LOGISTIC else 0 :]:
            self._linear(state, None, population.name("mu"), 0.15)
        if "deaths from disease" in population.parts:
            for infectious in population.infectious:
                self._linear(infectious, None, f"delta{infectious[1:]}", 0.25)

    def _mutation(self) -> None:
        if not self.structure.has("two strains"):
            return
        if self._takes("mutation", 0.5):
            self._linear("I1", "I2", "m12", 0.1)
            if self._takes("back mutation", 0.3):
                self._linear("I2", "I1", "m21", 0.1)
                return
        self.structure.markers += ["I1", "I2"]

    def _treatment(self) -> None:
        kind = self.draw.choice(["treatment with min", "piecewise treatment"])
        if not self._takes(kind, 0.18):
            return
        patients = self.host.infectious[0]
        linear = f"{self._parameter('tau', 1.2)}*{patients}"
        limit = self._parameter("cap", 0.2)
        if kind == "treatment with min":
            switch = Switch(f"min({linear}, {limit})", linear, f"{linear} < {limit}")
        else:
            below = f"{patients} < {limit}"
            switch = Switch(f"piecewise({linear}, {below}, tau*{limit})", linear, below)
        self.structure.switch = switch
        self._flow(patients, self._recovered(self.host), SWITCH)

    def _reservoir(self) -> None:
        if not self.structure.has("reservoir"):
            return
        shedding, rate = self.host.infectious[0], self._parameter("xi", 0.8)
        if self._takes("relaxation", 0.5):
            self._flow(None, "W", f"{rate}*({shedding} - W)")
        else:
            self._flow(None, "W", f"{rate}*{shedding}")
            self._linear("W", None, "eta", 0.8)
        self.structure.infected.append("W")

    def _other_species(self) -> None:
        structure, parameter = self.structure, self._parameter
        susceptible, infectious = self.host.name("S"), self.host.infectious[0]
        if structure.has("immune response"):
            self._flow(infectious, None, f"{parameter('q', 0.5)}*{infectious}*Z")
            self._flow(None, "Z", f"Z*({parameter('c', 0.6)}*{infectious} - {parameter('b', 0.3)})")
            structure.markers.append("Z")
        if structure.has("predator"):
            meals = []
            for prey, attack in ((susceptible, "a1"), (infectious, "a2")):
                meals.append(f"{parameter(attack, 0.2)}*{prey}")
                self._flow(prey, None, f"{meals[-1]}*P")
            gain = f"{parameter('e', 0.5)}*({' + '.join(meals)})"
            self._flow(None, "P", f"P*({gain} - {parameter('d', 0.5)})")
            structure.markers.append("P")
        if structure.has("competing hosts"):
            crowd = f"(U + {parameter('c21', 0.4)}*{susceptible})"
            self._flow(None, "U", f"{parameter('rU', 1)}*U*(1 - {crowd}/{parameter('KU', 10)})")
            structure.markers.append("U")

    def _counter(self) -> None:
        if self.structure.has("counter"):
            infectious = self.host.infectious[0]
            counted = [f"cases{infectious[1:]}"]
            if "deaths from disease" in self.host.parts:
                counted.append(f"delta{infectious[1:]}*{infectious}")
            self._flow(None, "C", self.draw.choice(counted))
            self.structure.counters.append("C")
