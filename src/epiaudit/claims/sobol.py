from typing import Annotated, Any, ClassVar, Literal

import numpy as np

from epiaudit.claims.sampled import SampledClaim
from epiaudit.read.fields import Keyword


class SobolClaim(SampledClaim):
    """These are the Sobol indices.

    ### Keys
    As for `prcc` of a formula, and `order`: `first` (default) or `total`.

    ### Proved
    Nothing: a table within sampling error is `supported`.

    ### Searched
    As for `prcc`. The repeats use plain random samples, whose error covers quasi-random ones too.
    An index more than 0.1 outside [0, 1] is refuted whatever the sample's size.

    ### Not decided
    As for `prcc`.

    ### Example
    `{kind: sobol, order: total, ranges: {beta: [0.1, 1], gamma: [0.1, 1]}, printed: {beta: 0.4}}`
    """

    kind: ClassVar[str] = "sobol"

    order: Annotated[Literal["first", "total"], Keyword] = "first"

    @property
    def asserts(self) -> str:
        return "the Sobol indices are as printed"

    @property
    def method_name(self) -> str:
        return self.order

    def estimate(self, output: Any, dimension: int, size: int, source: np.random.Generator) -> Any:
        from scipy.stats import sobol_indices

        n = 2 ** int(np.log2(size))
        a, b = source.random((2, n, dimension))
        if dimension == 1:
            return np.ones(1)
        mixed = [output(np.where(np.arange(dimension) == k, b, a)) for k in range(dimension)]
        runs = {"f_A": output(a)[None], "f_B": output(b)[None], "f_AB": np.array(mixed)[:, None]}
        return getattr(sobol_indices(func=runs, n=n), f"{self.order}_order")
