"""The key to arino_2007.yaml: wild and resistant vectors, with several disease-free equilibria."""

from pprint import pprint
from types import SimpleNamespace

from numerics import Check, evaluate, roots


class Vectors(Check):
    draws, solved = 50_000, 500
    new_infections = ("c_2*beta*S*I_H/H", "c_2*beta*S_H*I/H")

    def draw(self):
        """Order the rates as the paper assumes, and keep them close enough for coexistence."""
        points = super().draw()
        fractions = self.random.uniform(size=(10, self.draws)) ** 0.3
        for i in (3, 4, 5):
            points[f"alpha_{i}"] = points["alpha_1"] * fractions[i]
        points["alpha_6"] = points["alpha_1"] * fractions[3:6].min(axis=0) * fractions[6]
        points["alpha_2"] = points["alpha_6"] * fractions[2]
        points["d_W"] = points["alpha_1"] / 2 * self.random.uniform(size=self.draws)
        points["d_T"] = points["d_W"] / fractions[7]
        points["kappa_T"] = points["kappa_S"] / fractions[8]
        points["kappa_I"] = points["kappa_S"] / fractions[9]
        return points

    def equilibria(self, values):
        """Those with vectors and without disease; the paper's claims are about no others."""
        p = SimpleNamespace(**values)
        hosts = {"I": 0.0, "S_H": p.Pi / p.d_H, "I_H": 0.0, "R_H": 0.0}
        yield hosts | {"S": (p.alpha_1 / 2 - p.d_W) / p.kappa_S}
        if "T" not in self.states:
            return

        def point(share):
            """Where T is at rest and is this share of the vectors."""
            total = (p.p_2 * p.alpha_3 / 2 + p.p_1 * p.alpha_5 * (1 - share) - p.d_T) / p.kappa_T
            return hosts | {"S": (1 - share) * total, "T": share * total}

        shares = roots(lambda x: evaluate(self.rates[0], values | point(x)) / point(x)["S"], 1)
        for share in [*shares, 1.0] if p.p_2 == 1 else shares:
            if point(share)["T"] > 0:
                yield point(share)


def keys():
    return Vectors.judge("arino_2007")


if __name__ == "__main__":
    KEYS = keys()
    pprint(KEYS, sort_dicts=False)
