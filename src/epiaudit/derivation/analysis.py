"""Everything derived from one model, each part computed when it is first asked for."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import combinations

import sympy as sp
from flint import acb

from epiaudit.algebra.evaluate import Evaluator, symbols_in
from epiaudit.algebra.rational import factored, vanishes
from epiaudit.budget import once
from epiaudit.derivation import species
from epiaudit.derivation.generation import Generation, generation
from epiaudit.derivation.infected import closed_list, infer_infected
from epiaudit.derivation.normal_form import inferred_shares, net_rates, normal_form
from epiaudit.derivation.outsets import Outset, outsets
from epiaudit.derivation.remainders import remainders
from epiaudit.derivation.sampling import drawn_values
from epiaudit.derivation.split import Flow, classify, gather, linearise
from epiaudit.derivation.structure import Sparse, dense
from epiaudit.derivation.switches import at_point, pick_branches, refuse_steps, with_few_infected
from epiaudit.errors import Undecidable
from epiaudit.formula.special import dfe
from epiaudit.model import Condition, Model, Parameter

MAX_OPTIONAL_FLOWS = 5
States = tuple[sp.Symbol, ...]


@dataclass(frozen=True, eq=False)
class Analysis:
    """A part that does not exist, or was not found, raises Undecidable with the reason.

    A model with several `variants` is analysed at one `start`. The model then has a parameter for
    each population's size that nothing gives, and those are its `sizes`.
    """

    model: Model
    start: Outset | None = None
    sizes: States = ()
    origin: "Analysis | None" = None

    @cached_property
    def listed(self) -> States:
        """The rows of F and V."""
        return self.model.infected or infer_infected(net_rates(self.model))

    @cached_property
    def infected(self) -> States:
        """The listed states, mended so that they stay empty once they all are."""
        return closed_list(net_rates(self.model), self.listed) if self.listed else ()

    @property
    def counters(self) -> States:
        return species.counters(self.model)

    @cached_property
    def remainders(self) -> list[Condition]:
        return remainders(self.model, self.infected)

    @cached_property
    def jacobian_rows(self) -> Sparse:
        return linearise(self.model.equations, self.model.states, {})

    @cached_property
    def jacobian(self) -> sp.ImmutableMatrix:
        return dense(self.jacobian_rows)

    @property
    @once
    def variants(self) -> list["Analysis"]:
        """The analysis at each outset, the likeliest first."""
        if self.origin:
            return self.origin.variants
        model, found = self.model, []
        known = {*model.parameters, *map(dfe, model.states)}
        for outset in outsets(model, self.infected):
            sizes = tuple(sorted(symbols_in(list(outset.point.values())) - known, key=str))
            added = {size: Parameter(size.name) for size in sizes}
            sized = replace(model, parameters={**model.parameters, **added}) if added else model
            found.append(Analysis(sized, outset, sizes, self))
        return found

    @property
    def outset(self) -> Outset:
        return self.start or self.variants[0].outset

    @property
    def disease_free(self) -> dict[sp.Symbol, sp.Expr]:
        return self.outset.point

    @property
    def chosen(self) -> States:
        """The states whose disease-free value is a choice, since the equations leave it open."""
        return self.outset.chosen

    def size_of(self, group: Iterable[sp.Symbol]) -> sp.Expr:
        return factored(sp.Add(*(self.disease_free[s] for s in group)))

    @cached_property
    def conserved_sizes(self) -> set[sp.Symbol]:
        """The parameters in the totals that an endemic point has to be given."""
        return symbols_in([self.size_of(group) for group in species.conserved_at_rest(self.model)])

    @cached_property
    def filling(self) -> States:
        """The counters that grow even without disease, as one of vaccinations does."""
        rates = {
            s: pick_branches(at_point(self.model.equations[s], self.disease_free), self.model)
            for s in self.counters
        }
        return tuple(s for s, rate in rates.items() if not vanishes(rate))

    @cached_property
    def near_disease_free(self) -> Model:
        """The model with each switch as it stands while few are infected."""
        refuse_steps(self.model, self.infected)
        rates = self.model.equations
        near = {s: with_few_infected(rate, self.model, self.infected) for s, rate in rates.items()}
        return self.model if near == rates else replace(self.model, equations=near)

    @cached_property
    def spreading(self) -> States:
        """The infected states that R0 depends on: a counter has no time of stay."""
        return tuple(s for s in self.infected if s not in self.counters)

    @once
    def flows(self, rows: States) -> list[Flow]:
        in_remainders = symbols_in([condition.left for condition in self.remainders])
        return classify(self.near_disease_free, rows, in_remainders)

    def generation_with(self, new: Iterable[Flow], rows: States) -> Generation:
        return generation(self.near_disease_free, gather(rows, new), self.disease_free)

    def default_generation(self, rows: States) -> Generation:
        typed = self.model.new_infections
        if typed and self.keeps_typed_split:
            new = {s: typed.get(s, sp.S.Zero) for s in rows}
            return generation(self.near_disease_free, new, self.disease_free)
        flows = self.flows(rows)
        return self.generation_with((f for f in flows if f.role in ("contagion", "birth")), rows)

    @cached_property
    def keeps_typed_split(self) -> bool:
        """Whether, under `new_infections`, sampled values give F and V their signs."""
        new = {s: self.model.new_infections.get(s, sp.S.Zero) for s in self.spreading}
        split = generation(self.near_disease_free, new, self.disease_free)
        signs, point = Evaluator(split.signed_entries), Evaluator([*self.disease_free.values()])
        others = dict.fromkeys([*signs.symbols, *point.symbols], sp.S.One)
        for values in drawn_values(self.model, 40):
            states = point(others | values)
            is_feasible = states and not any(isinstance(x, acb) or x < 0 for x in states)
            if is_feasible and any(entry < 0 for entry in signs(others | values) or ()):
                return False
        return any(split.f_rows.values())

    @property
    @once
    def generation(self) -> Generation:
        _ = self.disease_free  # that there is none is the plainest reason for having no R0
        return self.default_generation(self.spreading)

    @cached_property
    def other_generations(self) -> list[Generation]:
        """The splits that count births and shedding the other way."""
        flows = self.flows(self.spreading)
        contagion = [flow for flow in flows if flow.role == "contagion"]
        optional = [f for f in flows if f.role in ("birth", "shedding")][:MAX_OPTIONAL_FLOWS]
        picks = [c for k in range(len(optional) + 1) for c in combinations(optional, k)]
        found = [self.generation_with([*contagion, *pick], self.spreading) for pick in picks]
        return [g for g in found if g.new_infections != self.generation.new_infections]

    def notes(self) -> list[str]:
        """What was inferred or mended about the infected states and their split."""
        found = []
        if not self.model.infected:
            found.append(f"The infected states were inferred: {_names(self.listed) or 'none'}.")
        if set(self.infected) != set(self.listed):
            found.append(
                f"The states listed as infected ({_names(self.listed)}) are fed from outside the "
                f"list, so they do not stay empty. Infection is taken to be in {_names(self.infected)}."
            )
        return found

    def note_on_shares(self) -> list[str]:
        shares = inferred_shares(self.model)
        text = f"Taken to lie between 0 and 1, being subtracted from 1: {_names(shares)}."
        return [text] if shares else []


def _names(symbols: Sequence[sp.Symbol]) -> str:
    return ", ".join(s.name for s in symbols)


@lru_cache(maxsize=32)
def analyse(model: Model) -> Analysis:
    return Analysis(normal_form(model))


def special_case(model: Model, values: Mapping[sp.Symbol, sp.Expr]) -> Analysis:
    """The model with these values put in. A zero can empty a class, or close a population."""
    return _special_case(model, frozenset(values.items())) if values else analyse(model)


@lru_cache(maxsize=64)
def _special_case(model: Model, given: frozenset[tuple[sp.Symbol, sp.Expr]]) -> Analysis:
    general, values = analyse(model), dict(given)
    parts = {
        name: {s: expr.xreplace(values) for s, expr in getattr(general.model, name).items()}
        for name in ("equations", "initial", "disease_free", "new_infections")
    }
    if any(rate.has(sp.nan, sp.zoo) for rate in parts["equations"].values()):
        raise Undecidable("The rates are undefined at the claim's values.")
    if parts["equations"] == general.model.equations:
        return general
    return Analysis(replace(general.model, infected=general.listed or None, **parts))  # type: ignore[arg-type]
