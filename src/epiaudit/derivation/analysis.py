"""Everything derived from one model, each part computed when it is first asked for."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import combinations

import sympy as sp

from epiaudit.algebra.evaluate import symbols_in
from epiaudit.derivation.disease_free import DiseaseFree, counters, disease_free
from epiaudit.derivation.generation import Generation, generation
from epiaudit.derivation.infected import infer_infected
from epiaudit.derivation.split import Split, Term, classify, gather, linearise
from epiaudit.derivation.structure import Sparse, dense
from epiaudit.errors import Undecidable
from epiaudit.model import Model

MAX_OPTIONAL_TERMS = 5
MAX_SIZES = 8


@dataclass(frozen=True, eq=False)
class Analysis:
    """A part that does not exist, or was not found, raises Undecidable with the reason.

    `total` is the population's size where the equations leave it open.
    """

    model: Model
    total: sp.Expr | None = None

    @cached_property
    def infected(self) -> tuple[sp.Symbol, ...]:
        return self.model.infected or infer_infected(self.model.equations)

    @cached_property
    def counters(self) -> tuple[sp.Symbol, ...]:
        return counters(self.model)

    @cached_property
    def jacobian_rows(self) -> Sparse:
        return linearise(self.model.equations, self.model.states, {})

    @cached_property
    def jacobian(self) -> sp.ImmutableMatrix:
        return dense(self.jacobian_rows)

    @cached_property
    def _disease_free(self) -> DiseaseFree:
        return disease_free(self.model, self.infected, self.total)

    @property
    def disease_free(self) -> dict[sp.Symbol, sp.Expr]:
        return self._disease_free.point

    @property
    def chosen(self) -> tuple[sp.Symbol, ...]:
        """The states whose disease-free value is a choice, since the equations leave it open."""
        return self._disease_free.chosen

    @cached_property
    def other_choices(self) -> list["Analysis"]:
        """The same model at the other population sizes that an author may have meant."""
        try:
            if not set(self.chosen) - set(self.counters):
                return []
        except Undecidable:
            return []
        totals = [*self._sizes, sp.S.One, self._initial_total]
        return [replace(self, total=total) for total in dict.fromkeys(totals) if total != 0]

    @cached_property
    def has_unit_size(self) -> bool:
        """Whether the population's size is open, and was taken as 1 with nothing to say so."""
        if not self.other_choices:
            return False
        initial = self._initial_total
        return bool(initial != 1 and (initial == 0 if self.total is None else self.total == 1))

    @property
    def _initial_total(self) -> sp.Expr:
        return sp.Add(*(self.model.initial.get(s, 0) for s in self.model.counted))

    @property
    def _sizes(self) -> list[sp.Symbol]:
        """The parameters that could count the population: as in β·S·I/N, or in no rate at all."""
        model = self.model
        divisors = [
            p
            for p in model.parameters
            if any(1 / p in sp.Mul.make_args(term) for _, term in self.split.contagion)
        ]
        used = symbols_in(list(model.equations.values()))
        return [*divisors, *(p for p in model.parameters if p not in used)][:MAX_SIZES]

    @cached_property
    def split(self) -> Split:
        return classify(self.model, self.infected)

    def generation_with(self, optional: Sequence[Term]) -> Generation:
        """The next generation when `optional` gains count as new infections too."""
        new = gather(self.infected, [*self.split.contagion, *optional])
        return generation(self.model, new, self.disease_free)

    @cached_property
    def generation(self) -> Generation:
        point = self.disease_free
        if not self.model.new_infections:
            return self.generation_with(self.split.births)
        new = {s: self.model.new_infections.get(s, sp.S.Zero) for s in self.infected}
        return generation(self.model, new, point)

    @cached_property
    def other_generations(self) -> list[Generation]:
        """The splits that count births and shedding the other way."""
        optional = [*self.split.births, *self.split.shedding][:MAX_OPTIONAL_TERMS]
        picks = [c for k in range(len(optional) + 1) for c in combinations(optional, k)]
        found = [self.generation_with(pick) for pick in picks]
        return [g for g in found if g.new_infections != self.generation.new_infections]


@lru_cache(maxsize=32)
def analyse(model: Model) -> Analysis:
    return Analysis(model)
