"""The key to gharouni.yaml: testing and isolation, without births."""

from pprint import pprint

from numerics import Check, evaluate


class Isolation(Check):
    draws = 20_000
    new_infections = ("Lambda*S_u", "(1 - theta_w)*Lambda*S_n", "0", "0")
    # All N are susceptible. The point is solved for, not taken from the file's `disease_free`.
    pins = ("S_u + S_n - N", "R_u", "R_n", "R_p", "R_c")

    def equilibria(self, values):
        yield {str(x): evaluate(f, values) for x, f in self.disease_free.items()}


def keys():
    return Isolation.judge("gharouni")


if __name__ == "__main__":
    KEYS = keys()
    pprint(KEYS, sort_dicts=False)
