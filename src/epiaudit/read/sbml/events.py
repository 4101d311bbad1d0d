"""The events that fire as a simulation starts."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from epiaudit.errors import FormulaError
from epiaudit.read.fields import constant
from epiaudit.read.sbml.mathml import Translator, number

JUST_AFTER = "1e-30"
MAX_FIRINGS = 1000


@dataclass
class Outset:
    """`initial` gives a quantity's value before any event, and `rules` those that follow others."""

    functions: Mapping[str, Any]
    rules: Mapping[str, Any]
    initial: Callable[[str], str]
    values: dict[str, str] = field(default_factory=dict)

    def _evaluate(self, formula: Any, time: str = "0") -> float:
        def meaning(name: str) -> str:
            if name in self.rules:
                return f"({translator.text(self.rules[name])})"
            return f"({self.values.get(name) or self.initial(name)})"

        translator = Translator(self.functions, meaning, time)
        return float(constant(translator.text(formula)).exact)

    def _assignments(self, event: Any) -> dict[str, str]:
        assignments = event.getListOfEventAssignments()
        return {a.getVariable(): number(self._evaluate(a.getMath())) for a in assignments}

    def _is_delayed(self, event: Any) -> bool:
        return bool(event.isSetDelay() and self._evaluate(event.getDelay().getMath()) > 0)

    def _priority(self, event: Any) -> float:
        return self._evaluate(event.getPriority().getMath()) if event.isSetPriority() else 0

    def after(self, events: Sequence[Any]) -> dict[str, str]:
        """What has changed an instant after time zero, when a trigger `time > 0` has fired too."""
        events = [event for event in events if event.isSetTrigger()]
        was_true = [bool(event.getTrigger().getInitialValue()) for event in events]
        for time in ("0", JUST_AFTER):
            self._settle(events, was_true, time)
        return self.values

    def _settle(self, events: Sequence[Any], was_true: list[bool], time: str) -> None:
        """An event fires when its trigger turns true, and may turn that of another."""
        waiting: list[tuple[Any, dict[str, str]]] = []
        for _ in range(MAX_FIRINGS):
            for k, event in enumerate(events):
                trigger = event.getTrigger()
                try:
                    is_true = self._evaluate(trigger.getMath(), time) != 0
                except FormulaError:
                    if was_true[k]:
                        continue  # a later event need not be readable
                    raise
                if is_true and not was_true[k] and not self._is_delayed(event):
                    waiting.append((event, self._assignments(event)))
                if not is_true and not trigger.getPersistent():
                    waiting = [entry for entry in waiting if entry[0] is not event]
                was_true[k] = is_true
            if not waiting:
                return
            waiting.sort(key=lambda entry: -self._priority(entry[0]))
            event, computed = waiting.pop(0)
            self.values |= (
                computed if event.getUseValuesFromTriggerTime() else self._assignments(event)
            )
        raise FormulaError("the events at time zero trigger each other without end")
