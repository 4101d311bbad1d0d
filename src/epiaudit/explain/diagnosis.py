"""What probably happened. An explanation is given only once it has been checked."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import product

import sympy as sp

from epiaudit.algebra.evaluate import Evaluator, Exact, to_exact
from epiaudit.algebra.rational import vanishes
from epiaudit.auditing.judge import Judged
from epiaudit.derivation.dimensions import Measurer, clashes_in_time, in_words, parameter_units
from epiaudit.errors import Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.digits import agreement
from epiaudit.evidence.outcome import Number
from epiaudit.evidence.sampling import Values
from epiaudit.explain.edits import mistyped_digit
from epiaudit.explain.mending import mending_edits
from epiaudit.formula.write import write
from epiaudit.model import MIRRORED, Condition, Value
from epiaudit.results import Diagnosis

CLOSE, MAX_CHANCE = 1000, 0.005  # close is within so many units of the last printed digit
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
            text = "It is right for the paper's own R0." if again.holds else text
        if text:
            yield Diagnosis(type="inherited", text=text, root=name)


def _table(judged: Judged) -> Iterator[Diagnosis]:
    """Printed numbers that all come right when one value has another unit, or the rows shift."""
    outcome = judged.outcome
    numbers = (part.number for part in outcome.parts.values() or [outcome])
    rows = [n for n in numbers if n and n.derived is not None and n.target.digits is not None]
    digits = [row.target.digits for row in rows if row.target.digits is not None]
    # With only a few digits to match, some factor would fit by chance.
    if sum(len(d.as_tuple().digits) for d in digits) < 4 or any(row.open for row in rows):
        return
    is_whole = len(rows) == len(outcome.parts or [outcome])
    for shift in (1, -1) if len(rows) > 2 and is_whole else ():
        moved = [to_exact(row.value) for row in rows[shift:] + rows[:shift]]
        if all(map(agreement, digits, moved)):
            yield Diagnosis(
                type="shifted",
                text=f"The numbers are right once moved {'down' if shift > 0 else 'up'} by one row.",
                cause="The numbers of a table are shifted by one row.",
            )
    yield from _other_unit(judged, rows)


def _in_other_units(
    case: Case, rows: list[Number]
) -> Iterator[tuple[sp.Symbol, sp.Expr, Values, list[Exact]]]:
    evaluate, at = Evaluator([row.derived for row in rows]), rows[0].at
    for values in case.valuations[:4]:
        if not set(evaluate.symbols) & set(case.model.parameters) <= set(values):
            return
        for name, factor in product(values, [f for unit in UNITS for f in (unit, 1 / unit)]):
            moved = values | {name: values[name] * factor}
            for point in case.states_at(at if at == "endemic" else None, moved):
                if found := evaluate(point):
                    yield name, factor, moved, found


def _other_unit(judged: Judged, rows: list[Number]) -> Iterator[Diagnosis]:
    """Among hundreds of factors some fit by chance. How many come close tells how likely that is."""
    tried = list(_in_other_units(judged.case, rows))
    targets = [(float(row.target.value), float(row.target.high - row.target.low)) for row in rows]
    close = sum(
        all(
            abs(complex(x) - aim) < CLOSE * width / 2
            for x, (aim, width) in zip(found, targets, strict=True)
        )
        for *_, found in tried
    )
    # A number that every factor leaves alone, such as an index of 1, is no evidence.
    telling = {abs(row.target.value) for row in rows if not row.target.how(to_exact(row.value))}
    if close / CLOSE ** len(telling) > MAX_CHANCE:
        return
    ways: dict[tuple[sp.Symbol, sp.Expr], str] = {}
    for name, factor, moved, found in tried:
        if all(row.target.how(x) for row, x in zip(rows, found, strict=True)):
            typed = {p: Value(str(v), v) for p, v in moved.items()}
            if judged.claim.judge(replace(judged.case, only_reading=typed), judged.printed).holds:
                how = f"multiplied by {factor}" if factor > 1 else f"divided by {1 / factor}"
                unit = judged.case.model.parameters[name].unit
                ways[name, factor] = (
                    f"{name} (given in {unit}) is {how}" if unit else f"{name} is {how}"
                )
    # Several factors fit where they only switch a term off; one number fits any misplaced point.
    is_telling = len(ways) == len({name for name, _ in ways}) <= 2
    decades = math.log10(abs(targets[0][0] / (rows[0].value or 1)) or 2)
    is_a_point = len(rows) == 1 and abs(decades - round(decades)) < 0.01
    if ways and is_a_point:
        yield Diagnosis(
            type="edit", edit="digit", text="The number is right once its decimal point is moved."
        )
    elif is_telling and (said := ", or ".join(ways.values())):
        cause = f"The numbers follow if {said}, as by another unit."
        yield Diagnosis(
            type="parameter", text=f"Every number is reproduced once {said}.", cause=cause
        )


def _units(judged: Judged) -> Iterator[Diagnosis]:
    """A wrong formula whose units cannot be right, where those of the model are."""
    model, units = judged.case.model, parameter_units(judged.case.model)
    if not units or clashes_in_time(model):
        return
    for part, outcome in judged.outcome.refuted_parts().items():
        if outcome.mending is None:
            continue
        measure = Measurer(units)
        printed = measure(outcome.mending.formula.expr)
        clashes = measure.clashes[:1]
        right = [measure(target) for target in outcome.mending.targets()]
        for clash in clashes:
            text = f"Its units do not match: it adds {clash}."
            yield Diagnosis(type="unit", text=text, part=part)
        if printed is not None and right and all(u is not None and u != printed for u in right):
            text = f"Its units do not match: it has {in_words(printed)}, and should have {in_words(right[0])}."
            yield Diagnosis(type="unit", text=text, part=part)


def _held_constant(judged: Judged) -> Iterator[Diagnosis]:
    """A Jacobian, or what follows from one, in which a named part was not differentiated."""
    case, claim, model = judged.case, judged.claim, judged.case.model
    for name, meaning in model.definitions.items() if claim.uses_jacobian else ():
        if meaning.has(*model.states) and name not in case.held:
            held = replace(case, held=(*case.held, name))
            readings = enumerate((claim.printed, *claim.readings), 1)
            if k := next((k for k, printed in readings if claim.judge(held, printed).holds), None):
                is_force = vanishes(
                    meaning.xreplace(dict.fromkeys(case.analysis.infected, sp.S.Zero))
                )
                subject = "It is" if k == 1 else f"Reading {k} is"
                what = "the force of infection " if is_force else ""
                text = f"{subject} right if {what}{name} is held constant, though it depends on the states."
                cause = (
                    f"The Jacobian holds {what}${name}$ constant, though it depends on the states."
                )
                yield Diagnosis(type="held", text=text, cause=cause)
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
    mended = replace(case, claim=claim.model_copy(update={"when": (turned,)}), wants_a_proof=True)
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
        narrowed = replace(case, extra=(*case.extra, option), wants_a_proof=True)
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
    found: list[Diagnosis] = []
    for source in (
        _held_constant,
        partial(_inherited, others=others),
        mending_edits,
        _table,
        _reversed,
    ):
        with suppress(Undecidable):
            found += source(judged)
    # These fit more easily by chance, so they are offered only when nothing else explains it.
    if not found and len(parts) == 1:
        found += filter(None, [mistyped_digit(part, name) for name, part in parts.items()])
    return (*(found or _condition(judged)), *_units(judged))
