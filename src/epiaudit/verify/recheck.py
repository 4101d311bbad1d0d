"""Whether a refutation stands."""

from collections.abc import Callable
from typing import Any

from epiaudit.verify.formulas import names_behind
from epiaudit.verify.question import Objection, Question, Unknown
from epiaudit.verify.scope import Scope
from epiaudit.verify.trial import UNDEFINED, Trial

Check = Callable[..., bool]


def _texts(item: Any) -> list[str]:
    if isinstance(item, dict):
        return _texts(list(item.values()))
    if isinstance(item, list | tuple):
        return [text for part in item for text in _texts(part)]
    return [item] if isinstance(item, str) and item[:1] not in "<>=" else []


def names_used(question: Question) -> set[str]:
    return names_behind(_texts([question.statement, question.conditions]), question.define)


def holds(trial: Trial, check: Check) -> bool:
    """Raises Unknown where the numerics cannot tell, and Objection where a premise fails."""
    try:
        result = check(trial, **trial.question.statement)
        if "R0" in names_used(trial.question):
            trial.check_r0()
    except UNDEFINED as error:
        raise Unknown("a formula has no value there") from error
    return result


def objection_to_witness(
    question: Question, check: Check, say: Callable[[str], None] = lambda _: None
) -> str | None:
    constants = Scope(question, {}, None)
    values = {name: constants.value(text) for name, text in question.witness.items()}
    trial = Trial(question, values, at_witness=True)
    trial.say = say
    try:
        return "the claim holds at the witness" if holds(trial, check) else None
    except (Objection, Unknown) as reason:
        return str(reason)


def main(question: Question, check: Check) -> int:
    objection = objection_to_witness(question, check, print)
    print(f"The refutation does not stand: {objection}." if objection else "The refutation stands.")
    return int(bool(objection))
