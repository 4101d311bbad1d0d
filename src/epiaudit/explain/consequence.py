"""Whether a discrepancy changes a conclusion, as far as that can be shown."""

from collections.abc import Mapping

from flint import acb

from epiaudit.algebra.evaluate import Evaluator
from epiaudit.claims.judge import Judged
from epiaudit.evidence.display import both
from epiaudit.explain.diagnosis import refuted_parts
from epiaudit.formula.special import R0
from epiaudit.results import Consequence

_THEOREMS = {
    "stability": "The stability verdict does not hold for some parameters that meet the conditions.",
    "existence": "The number of endemic equilibria is not always the one stated.",
    "bifurcation": "The bifurcation can have the other direction.",
    "positivity": "A state can turn negative.",
    "bounded": "Solutions do not all stay within the stated bounds.",
    "trend": "The simulated effect runs the other way in part of the range.",
}


def _reproduction_number(judged: Judged) -> Consequence:
    sides = Evaluator([judged.outcome.facts["r0"], judged.outcome.facts["derived"]])
    known = [sides(v) for v in judged.case.valuations if set(sides.symbols) <= set(v)]
    pairs = [pair for pair in known if pair and not isinstance(pair[0], acb)]
    text = "The printed R0 is on the other side of 1 for some parameters."
    if pairs:
        a, b = both(*pairs[0])
        crossed = all((p - 1) * (d - 1) < 0 for p, d in pairs)
        text = f"At the paper's values the printed R0 is {a} and the derived one {b}, on "
        text += (
            "opposite sides of 1."
            if crossed
            else "the same side of 1. For other parameters they part."
        )
        return Consequence(changes_conclusion=crossed, text=text)
    return Consequence(changes_conclusion=True, text=text)


def consequence(judged: Judged, others: Mapping[str, Judged]) -> Consequence:
    claim, parts = judged.case.claim, refuted_parts(judged.outcome)
    text = _THEOREMS.get(claim.kind)
    if "r0" in judged.outcome.facts:
        return _reproduction_number(judged)
    numbers = {
        n: (float(p.facts["digits"]), p.facts["value"])
        for n, p in parts.items()
        if "digits" in p.facts and "open" not in p.facts
    }
    if claim.kind == "sensitivity" and (
        signs := [str(n) for n, (a, b) in numbers.items() if a * b < 0]
    ):
        text = f"The index has the opposite sign for {', '.join(signs)}."
    elif claim.kind == "ranking":
        first = next(iter(parts.values())).facts
        text = f"Place {first['place']} goes to {first['rival']}, not {first['parameter']}."
    elif getattr(dict(claim).get("of"), "expr", None) == R0 and any(
        (a - 1) * (b - 1) < 0 for a, b in numbers.values()
    ):
        text = "R0 is on the other side of 1."
    if text:
        return Consequence(changes_conclusion=True, text=text)
    theorem = others.get(claim.step_of or "")
    if theorem and theorem.outcome.verdict == "confirmed":
        return Consequence(
            changes_conclusion=False, text="The theorem that this step leads to holds all the same."
        )
    return Consequence(
        changes_conclusion=False, text="It is not shown to change a conclusion by itself."
    )
