"""What probably happened. An explanation is given only once it has been checked."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import islice

import sympy as sp

from epiaudit.algebra.evaluate import Evaluator, to_exact
from epiaudit.auditing.judge import Judged
from epiaudit.errors import Undecidable
from epiaudit.evidence.digits import agreement
from epiaudit.explain.edits import mistyped_digit, smallest_edit
from epiaudit.formula.write import write
from epiaudit.model import MIRRORED, Condition
from epiaudit.results import Diagnosis

MAX_EDITED_PARTS = 4
UNITS = [sp.Integer(n) for n in (7, 365, 12, 30, 52, 24, 10, 100, 1000, 10**4, 10**5, 10**6)]


def _inherited(judged: Judged, others: Mapping[str, Judged]) -> Iterator[Diagnosis]:
    case, claim = judged.case, judged.claim
    for name, other in others.items():
        if (
            other is judged
            or other.outcome.verdict != "refuted"
            or other.claim.model != claim.model
        ):
            continue
        text = claim.inherited_from(case, other.claim, other.printed)
        if other.outcome.r0 is not None and claim.reads_r0 and claim.follows_r0:
            again = claim.judge(replace(case, r0=other.outcome.r0), judged.printed)
            text = "It is right for the paper's own R0." if again.verdict == "confirmed" else text
        if text:
            yield Diagnosis(type="inherited", text=text, root=name)


def _table(judged: Judged) -> Iterator[Diagnosis]:
    """Printed numbers that all come right when one value has another unit, or the rows shift."""
    case, outcome = judged.case, judged.outcome
    numbers = (part.number for part in outcome.parts.values() or [outcome])
    rows = [n for n in numbers if n and n.derived is not None and n.target.digits is not None]
    digits = [row.target.digits for row in rows if row.target.digits is not None]
    # With only a few digits to match, some factor would fit by chance.
    if sum(len(d.as_tuple().digits) for d in digits) < 4 or any(row.open for row in rows):
        return
    for shift in (1, -1) if len(rows) > 2 else ():
        moved = [to_exact(row.value) for row in rows[shift:] + rows[:shift]]
        if all(map(agreement, digits, moved)):
            yield Diagnosis(
                type="shifted",
                text=f"The numbers are right once moved {'down' if shift > 0 else 'up'} by one row.",
            )
    evaluate, at = Evaluator([row.derived for row in rows]), rows[0].at
    if len(case.valuations[0]) < len(case.model.parameters) and not set(evaluate.symbols) <= set(
        case.valuations[0]
    ):
        return
    for values in case.valuations[:4]:
        for name in values:
            for factor in (f for unit in UNITS for f in (unit, 1 / unit)):
                for point in case.states_at(
                    at if at == "endemic" else None, values | {name: values[name] * factor}
                ):
                    if (found := evaluate(point)) and all(map(agreement, digits, found)):
                        text = f"Every number is reproduced once {name} is multiplied by {factor}."
                        yield Diagnosis(type="parameter", text=text)
                        return


def _reversed(judged: Judged) -> Iterator[Diagnosis]:
    """A theorem that is proved once its one condition points the other way."""
    case, claim = judged.case, judged.claim
    # With the condition reversed there may be no endemic point, and then anything holds of it.
    if len(claim.when) != 1 or claim.when[0].op == "=" or claim.picks_a_face:
        return
    (stated,) = claim.when
    op = MIRRORED[stated.op]
    turned = replace(stated, op=op, text=stated.text.replace(f" {stated.op} ", f" {op} "))
    mended = replace(case, claim=claim.model_copy(update={"when": (turned,)}))
    possible = next(mended.parameter_samples(10), None) is not None
    if possible and claim.judge(mended, judged.printed).verdict == "confirmed":
        text = "It is proved once the inequality in its condition is reversed."
        yield Diagnosis(
            type="edit", text=text, edit="inequality", before=stated.text, after=turned.text
        )


def _condition(judged: Judged) -> Iterator[Diagnosis]:
    """A theorem that is proved once one growth rate is negative, or R0 is on one side of 1."""
    case = judged.case
    if not judged.claim.may_lack_a_condition:
        return
    options = [
        Condition(case.analysis.generation.threshold, op, sp.S.One, f"R0 {op} 1")
        for op in ("<", ">")
    ]
    rates = [-f[1] for f in case.block_polynomials("disease_free") if len(f) == 2]
    options = [
        Condition(r, "<", sp.S.Zero, f"{write(r)} < 0")
        for r in rates
        if not case.prove(r, "<", None)
    ] + options
    for option in options[:4]:
        narrowed = replace(case, extra=(*case.extra, option))
        if (
            narrowed.holds(judged.outcome.witness or {})
            or next(narrowed.parameter_samples(10), None) is None
        ):
            continue
        if judged.claim.judge(narrowed, judged.printed).verdict == "confirmed":
            yield Diagnosis(
                type="condition", text=f"It is proved under the further condition {option.text}."
            )
            return


def diagnose(judged: Judged, others: Mapping[str, Judged]) -> tuple[Diagnosis, ...]:
    parts = judged.outcome.refuted_parts()
    first = islice(parts.items(), MAX_EDITED_PARTS)
    edits = (edit for name, part in first if (edit := smallest_edit(judged.case, part, name)))
    found: list[Diagnosis] = []
    for source in (_inherited(judged, others), edits, _table(judged), _reversed(judged)):
        try:
            found += source
        except Undecidable:
            continue
    # These fit more easily by chance, so they are offered only when nothing else explains it.
    if not found and len(parts) == 1:
        found += filter(None, [mistyped_digit(part, name) for name, part in parts.items()])
    return tuple(found or _condition(judged))
