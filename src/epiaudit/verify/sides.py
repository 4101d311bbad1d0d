"""Two values at a point."""

from typing import Any

from epiaudit.verify.precise import compare, mp
from epiaudit.verify.scope import Numbers
from epiaudit.verify.trial import Trial


def comparison(
    trial: Trial,
    left: str,
    op: str,
    right: str,
    free: bool,
    chart: dict[str, str],
) -> bool:
    def test(point: Numbers) -> bool | None:
        scope = trial.around(point) if free else trial.at(point)
        scope = scope.moved({state: scope.value(value) for state, value in chart.items()})
        if not trial.meets(scope, trial.question.conditions):
            return None
        a, b = scope.value(left), scope.value(right)
        trial.say(f"Left side: {mp.nstr(a, 12)}. Right side: {mp.nstr(b, 12)}. Claimed: {op}")
        return compare(a, op, b)

    return trial.for_each(test)


def _within(trial: Trial, value: Any, low: Any, high: Any) -> bool:
    ends = " to ".join(dict.fromkeys(mp.nstr(end, 12) for end in (low, high)))
    trial.say(f"The model gives {mp.nstr(value, 12)}. The paper allows {ends}.")
    if low == high or value.imag or low.imag:
        return compare(value, "=", low)
    # A tie rounds away from zero, so the end that is nearer to zero belongs to the range.
    above = compare(low, "<=" if low.real > 0 else "<", value)
    return above and compare(value, "<=" if high.real < 0 else "<", high)


def agreement(trial: Trial, entries: list[tuple[str, str, str]], any_will_do: bool) -> bool:
    """Whether every quantity lies between its two ends, at each meant point or at any one."""

    def test(point: Numbers) -> bool | None:
        scope = trial.at(point)
        if not trial.meets(scope, trial.question.conditions):
            return None
        found = [_within(trial, *map(scope.value, entry)) for entry in entries]
        return all(found)

    if trial.for_each(test, any_will_do):
        return True
    if not any_will_do or trial.question.at != "endemic":
        return False
    # The search may have missed the point that is printed, so it starts there too.
    for point in trial.meant():
        printed = {s: trial.at(point).value(low) for s, low, _ in entries if s in point}
        if printed and all(not value.imag and value.real > 0 for value in printed.values()):
            trial.more_starts.append([float((point | printed)[s].real) for s in trial.states])
    return bool(trial.more_starts) and trial.for_each(test, any_will_do)
