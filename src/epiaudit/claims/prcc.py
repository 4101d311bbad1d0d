from typing import Any, ClassVar

import numpy as np

from epiaudit.claims.sampled import SampledClaim


class PrccClaim(SampledClaim):
    """These are the partial rank correlation coefficients from Latin hypercube sampling.

    ### Keys
    `of` (default `R0`); `ranges`, two ends, in either order, for each sampled parameter; `samples`, the paper's
    sample size (default 100, which gives a wide band); `printed`, a number a parameter.

    ### Proved
    Nothing: a table within sampling error is `supported`.

    ### Searched
    The analysis is repeated 40 times. A number more than six standard deviations from their mean is
    refuted. That witness is statistical, not exact.

    ### Not decided
    Unprinted ranges. Only uniform distributions, and formulas rather than simulated outputs.

    ### Example
    `{kind: prcc, ranges: {beta: [0.1, 1], gamma: [0.1, 1]}, samples: 1000, printed: {beta: 0.95}}`
    """

    kind: ClassVar[str] = "prcc"

    def estimate(self, output: Any, dimension: int, size: int, source: np.random.Generator) -> Any:
        from scipy.stats import qmc, rankdata

        cube = qmc.LatinHypercube(dimension, rng=source).random(size)
        ranks = rankdata(np.column_stack([cube, output(cube)]), axis=0)
        precision = np.linalg.inv(np.corrcoef(ranks.T) + 1e-12 * np.eye(dimension + 1))
        return -precision[-1, :-1] / np.sqrt(np.diag(precision)[:-1] * precision[-1, -1])
