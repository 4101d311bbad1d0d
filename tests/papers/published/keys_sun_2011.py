"""The key to sun_2011.yaml: two patches with media coverage."""

from pprint import pprint

import numpy as np
from numerics import Check, evaluate, roots


class Patches(Check):
    new_infections = ("beta_1*S_1*I_1/(S_1 + I_1)", "beta_2*S_2*I_2/(S_2 + I_2)")

    def equilibria(self, values):
        """Patch sizes rest where they do without disease, which leaves one equation for I_1."""
        sizes = {str(x): evaluate(f, values) for x, f in self.disease_free.items()}
        yield sizes

        def point(level):
            alone = {"I_1": level, "S_1": sizes["S_1"] - level, "I_2": 0.0}
            needed = -evaluate(self.rates[1], values | alone) / values["m_21"]
            other = np.clip(needed, 0, sizes["S_2"])
            return alone | {"I_2": other, "S_2": sizes["S_2"] - other}

        def residual(level):
            return evaluate(self.rates[3], values | point(level))

        for level in roots(residual, sizes["S_1"]):
            if point(level)["S_2"] > 0:
                yield point(level)


def keys():
    return Patches.judge("sun_2011")


if __name__ == "__main__":
    KEYS = keys()
    pprint(KEYS, sort_dicts=False)
