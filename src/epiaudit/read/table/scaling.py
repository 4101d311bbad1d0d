"""A cell's value under the scale and the unit that the rest of its row or its heading gives."""

import re
from collections.abc import Sequence
from dataclasses import replace

from epiaudit.errors import FormulaError
from epiaudit.read.fields import constant
from epiaudit.read.table.cell import Reading
from epiaudit.read.table.markup import plain
from epiaudit.read.table.scale import Scale, split_scale

_TIME = r"\b(?:day|week|month|year|hour|yr)s?\b"


def _bracketed(text: str) -> str:
    return " ".join(re.findall(r"[(\[]((?:[^()\[\]]|\([^()]*\))*)[)\]]", text))


def _scale_of(reading: Reading, scales: list[Scale]) -> Scale | None:
    """A scale that is said twice, as by 25% under "Value (%)", counts once."""
    scales = [reading.scale, *scales] if reading.scale else scales
    if len({scale.exponent for scale in scales}) > 1:
        raise FormulaError(f"the row has two scales: {' and '.join(s.words for s in scales)}")
    return next(iter(scales), None)


def _is_a_note_of_scale(bracket: str) -> bool:
    """As (%), (per 1000) and (millions) are, and (10% of the cases) is not."""
    scale, rest = split_scale(bracket)
    return bool(scale) and len(rest.split()) < 4 and not re.search(r"\d", rest.replace("-1", ""))


def scaled(
    reading: Reading, heading: str, unit: str, beside_symbol: str, descriptions: Sequence[str] = ()
) -> Reading:
    heading, unit, about = map(plain, (heading, unit, " ".join(descriptions)))
    if reading.values and re.search(
        r"(?i)(?<![a-z])(?:log|ln|logit)(?![a-z-])", f"{heading} {unit}"
    ):
        raise FormulaError("the value is on a logarithmic scale; give the value itself")
    # Words beside a symbol, like a description, scale only by a short note.
    beside = beside_symbol if _is_a_note_of_scale(beside_symbol) else ""
    places = [split_scale(text) for text in (unit, heading, beside)]
    scales = [scale for scale, _ in places if scale]
    if _is_a_note_of_scale(_bracketed(about)) and not scales and not reading.scale:
        scales += filter(None, [split_scale(_bracketed(about))[0]])
    around = (text for text in (_bracketed(heading), beside_symbol) if re.search(_TIME, text))
    unit = reading.unit or places[0][1].strip("-– ") or split_scale(next(around, ""))[1]
    reading = replace(reading, unit=unit or None, doubts=list(reading.doubts))
    if not reading.values:
        return reading
    size, scale = constant(reading.values[0]).exact, _scale_of(reading, scales)
    if scale is None:
        said = split_scale(f"{about} {beside_symbol}")[0]
        if said and (size > 1 or "cent" not in said.words.lower()):
            reading.doubts.append(
                f"its description says {said.words!r}, and it is taken as printed"
            )
        return reading
    values = [scale.times(value) for value in reading.values]
    if not reading.scale and ((scale.is_percent and 0 < size <= 1) or "e" in reading.values[0]):
        reading.doubts.append(f"{scale.words} may be counted in it already, so both are tried")
        values += reading.values
    elif not (reading.scale and scale.is_percent):
        reading.doubts.append(f"it is multiplied by 1e{scale.exponent}, for {scale.words!r}")
    return replace(reading, values=values, scale=None)
