from typing import Annotated, Any, ClassVar, Self

import numpy as np
import sympy as sp
from pydantic import model_validator

from epiaudit.claims.sampled import SampledClaim
from epiaudit.claims.simulated import Until
from epiaudit.errors import FormulaError
from epiaudit.evidence.case import Case
from epiaudit.evidence.global_sensitivity import Simulated, judge_table
from epiaudit.evidence.measures import MeasureName, along_trajectory, unprinted
from epiaudit.evidence.numbers import lacking_values
from epiaudit.evidence.outcome import Outcome
from epiaudit.model import Value
from epiaudit.read.fields import Keyword

RUNS, MAX_SIMULATED_SAMPLES = 2000, 500


class PrccClaim(SampledClaim):
    """These are the partial rank correlation coefficients from Latin hypercube sampling.

    ### Keys
    `of` (default `R0`); `ranges`, two ends, in either order, for each sampled parameter; `samples`, the paper's
    sample size (default 100, which gives a wide band); `printed`, a number a parameter.
    With `until`, the output is simulated from `initial`: `measure` is `final` (default), `peak`,
    `peak_time` or `total`.

    ### Proved
    Nothing: a table within sampling error is `supported`.

    ### Searched
    The analysis is repeated 40 times. A number more than six standard deviations from their mean is
    refuted. That witness is statistical, not exact. A simulated output is resampled from 2,000
    runs, so its band is never narrower than that of 500 samples.

    ### Not decided
    Unprinted ranges. Only uniform distributions are sampled.

    ### Example
    `{kind: prcc, ranges: {beta: [0.1, 1], gamma: [0.1, 1]}, samples: 1000, printed: {beta: 0.95}}`
    """

    kind: ClassVar[str] = "prcc"

    measure: Annotated[MeasureName, Keyword] | None = None
    until: Until | None = None

    @model_validator(mode="after")
    def _has_all_for_a_simulation(self) -> Self:
        if (self.measure or self.until) and not (self.of and self.until):
            raise FormulaError("a simulated output needs `of` and `until`")
        return self

    @property
    def asserts(self) -> str:
        return "the PRCC indices are as printed"

    @property
    def has_own_start(self) -> bool:
        return self.until is not None

    def estimate(self, output: Any, dimension: int, size: int, source: np.random.Generator) -> Any:
        return _coefficients(_sample(output, dimension, size, source))

    def judge(self, case: Case, printed: dict[sp.Symbol, Value]) -> Outcome:
        if self.of is None or self.until is None:
            return super().judge(case, printed)
        quantity = case.resolve(along_trajectory(case, self.of.expr))
        if missing := unprinted(case, quantity, self.ranges):
            return lacking_values(missing)
        pools: dict[Any, Any] = {}

        def resampled(output: Any, dimension: int, size: int, source: np.random.Generator) -> Any:
            if output not in pools:
                pools[output] = _sample(output, dimension, RUNS, source)
            return _coefficients(source.choice(pools[output], size))

        method = f"Samples were drawn from a pool of {RUNS} simulations."
        simulated = Simulated(self.measure or "final", self.until.exact, method)
        samples = min(self.samples, MAX_SIMULATED_SAMPLES)
        return judge_table(
            case, quantity, self.ranges, samples, printed, resampled, "prcc", simulated
        )


def _sample(output: Any, dimension: int, size: int, source: np.random.Generator) -> Any:
    """A row for each run: its point in the unit cube, and its output."""
    from scipy.stats import qmc

    cube = qmc.LatinHypercube(dimension, rng=source).random(size)
    return np.column_stack([cube, output(cube)])


def _coefficients(sample: Any) -> Any:
    from scipy.stats import rankdata

    correlations = np.corrcoef(rankdata(sample, axis=0).T)
    precision = np.linalg.inv(correlations + 1e-12 * np.eye(len(correlations)))
    return -precision[-1, :-1] / np.sqrt(np.diag(precision)[:-1] * precision[-1, -1])
