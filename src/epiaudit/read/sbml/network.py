"""An SBML model's reactions and rules as differential equations."""

import math
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path
from typing import Any

import libsbml

from epiaudit.errors import FormulaError, InputError, Problem
from epiaudit.read.draft import Draft, names_in
from epiaudit.read.fields import constant, nearest
from epiaudit.read.files import refuse
from epiaudit.read.model_file import MAX_STATES
from epiaudit.read.sbml.annotation import is_exported, restore
from epiaudit.read.sbml.events import Outset
from epiaudit.read.sbml.mathml import Translator, bracket, number, product, quotient
from epiaudit.read.sbml.source import open_sbml


def _references(reaction: Any) -> Iterator[tuple[str, Any]]:
    yield from (("-", reference) for reference in reaction.getListOfReactants())
    yield from (("+", reference) for reference in reaction.getListOfProducts())


class _Network:
    """A species stands for what it means in SBML formulas: its concentration, or its amount."""

    def __init__(self, path: Path, model: Any, holds_switches: bool = True) -> None:
        self.path, self.model = path, model
        self.draft = Draft(model.getName() or model.getId() or None)
        self.problems: list[Problem] = []
        self.reactions = {r.getId(): r for r in model.getListOfReactions()}
        # For each species: the sign, the reference and the reaction of each change to it.
        self.flows: dict[str, list[tuple[str, Any, Any]]] = {}
        quantities = [
            *model.getListOfSpecies(),
            *model.getListOfParameters(),
            *model.getListOfCompartments(),
        ]
        for reaction in self.reactions.values():
            for sign, reference in _references(reaction):
                self.flows.setdefault(reference.getSpecies(), []).append(
                    (sign, reference, reaction)
                )
                # From Level 3, a stoichiometry with an id may be used in formulas.
                if reference.isSetId() and model.getLevel() > 2:
                    quantities.append(reference)
        self.quantities = {q.getId(): q for q in quantities}
        rules = list(model.getListOfRules())
        self.assigned = {r.getVariable(): r.getMath() for r in rules if r.isAssignment()}
        self.driven = {r.getVariable(): r.getMath() for r in rules if r.isRate()}
        self.started = {a.getSymbol(): a.getMath() for a in model.getListOfInitialAssignments()}
        self.states = [name for name in self.quantities if self._is_state(name)]
        self.taken = {*self.quantities, *self.reactions}
        self.renamed = {"t": self._fresh("t")} if "t" in self.taken else {}
        functions = {f.getId(): f for f in model.getListOfFunctionDefinitions()}
        self.rate: Callable[[str], str] = cache(self._rate)
        self.start: Callable[[str], str] = cache(self._start)
        self.value: Callable[[str], str] = cache(self._value)
        self.holds_switches = holds_switches
        self.after_events: dict[str, str] = {}
        # A formula as the system runs; at time zero, in the parameters; and then as a number.
        self.running = Translator(
            functions, self._name, "t", partial(self._switch, self.after_events)
        )
        self.starting = Translator(functions, self._at_start, "0", partial(self._switch, {}))
        self.numeric = Translator(functions, self.value, "0")

    def _is_state(self, name: str) -> bool:
        species = self.model.getSpecies(name)
        fixed = species is None or species.getBoundaryCondition() or species.getConstant()
        return name not in self.assigned and (
            name in self.driven or (name in self.flows and not fixed)
        )

    def _fresh(self, name: str) -> str:
        while name in self.taken:
            name += "_"
        self.taken.add(name)
        return name

    def _complain(self, element: Any, cause: str) -> None:
        self.problems.append(Problem(str(self.path), element.getLine(), cause))

    @contextmanager
    def _at(self, element: Any) -> Iterator[None]:
        try:
            yield
        except (FormulaError, RecursionError) as error:
            cause = str(error) if isinstance(error, FormulaError) else "a definition is circular"
            self._complain(element, cause)

    def _name(self, name: str) -> str:
        if name in self.reactions:
            return self.rate(name)
        if name not in self.quantities:
            raise FormulaError(f"unknown name {name!r}{nearest(name, self.quantities)}")
        return "1" if self._is_unit(name) else self.renamed.get(name, name)

    def _is_unit(self, name: str) -> bool:
        """A fixed compartment of size 1 would only clutter every formula."""
        compartment = self.model.getCompartment(name)
        ruled = name in self.assigned or name in self.driven or name in self.started
        return compartment is not None and not ruled and self._literal(name, self._name) == "1"

    def _volume(self, name: str) -> str | None:
        """The compartment that a species is a concentration in."""
        species = self.model.getSpecies(name)
        if species is None or species.getHasOnlySubstanceUnits():
            return None
        compartment = self.model.getCompartment(species.getCompartment())
        flat = compartment is None or compartment.getSpatialDimensionsAsDouble() == 0
        return None if flat else str(compartment.getId())

    def _literal(self, name: str, meaning: Callable[[str], str]) -> str | None:
        element = self.quantities[name]
        if isinstance(element, libsbml.Compartment):
            return number(element.getSize()) if element.isSetSize() else "1"
        if isinstance(element, libsbml.SpeciesReference):
            return number(element.getStoichiometry())
        if isinstance(element, libsbml.Parameter):
            known = element.isSetValue() and not math.isnan(element.getValue())
            return number(element.getValue()) if known else None
        volume = self._volume(name)
        if element.isSetInitialAmount():
            return quotient(number(element.getInitialAmount()), meaning(volume) if volume else "1")
        if element.isSetInitialConcentration():
            size = "1" if volume else meaning(element.getCompartment())
            return product(number(element.getInitialConcentration()), size)
        return None

    def _first(self, name: str, translator: Translator) -> str:
        formula = self.assigned.get(name, self.started.get(name))
        if formula is not None:
            return translator.text(formula)
        if name not in self.quantities or not (text := self._literal(name, translator.meaning)):
            raise FormulaError(f"{name!r} has no value at time zero")
        return text

    def _start(self, name: str) -> str:
        """The value at time zero, as a formula in the parameters."""
        return self._first(name, self.starting)

    def _at_start(self, name: str) -> str:
        return (
            self.start(name) if name in self.states or name in self.assigned else self._name(name)
        )

    def _value(self, name: str) -> str:
        """The value at time zero, as a number."""
        return number(float(constant(self._first(name, self.numeric)).exact))

    def _switch(self, changed: dict[str, str], left: str, right: str) -> bool | None:
        """`flag = 0` picks a scenario. Left open, it would fail for almost all parameters."""
        names = names_in(f"{left} {right}")
        if len(names) != 1 or names[0] not in (left, right) or names[0] not in self.quantities:
            return None
        flag = names[0]
        if flag in self.states or flag in self.assigned or not self.holds_switches:
            return None
        value = changed.get(flag) or self.value(flag)
        self.draft.notes.append(f"The switch {flag} is held at its value, {value}.")
        other = right if flag == left else left
        return bool(constant(value).exact == constant(other).exact)

    def _rate(self, name: str) -> str:
        reaction = self.reactions[name]
        law, local = reaction.getKineticLaw(), {}
        if law is None or not law.isSetMath():
            raise FormulaError(f"the reaction {name!r} has no rate law")
        if reaction.isSetFast() and reaction.getFast():
            raise FormulaError("fast reactions are not supported")
        for parameter in map(law.getParameter, range(law.getNumParameters())):
            own = parameter.getId()
            shared = own == "t" or any(
                other.isSetKineticLaw() and other.getKineticLaw().getParameter(own) is not None
                for key, other in self.reactions.items()
                if key != name
            )
            local[own] = self._fresh(f"{name}_{own}" if shared or own in self.taken else own)
            value = number(parameter.getValue()) if parameter.isSetValue() else None
            self.draft.parameters[local[own]] = value
        return self.running.text(law.getMath(), local)

    def _stoichiometry(self, reference: Any) -> str:
        if reference.isSetStoichiometryMath():
            return self.running.text(reference.getStoichiometryMath().getMath())
        if self.model.getLevel() > 2 and reference.isSetId():
            return self._name(reference.getId())
        size = reference.getStoichiometry()
        if math.isnan(size):
            self.draft.notes.append("A stoichiometry that the file leaves out is taken as 1.")
        return "1" if math.isnan(size) else quotient(number(size), str(reference.getDenominator()))

    def _equation(self, name: str) -> str:
        if name in self.driven:
            if name in self.flows and not self.quantities[name].getBoundaryCondition():
                raise FormulaError(f"not valid SBML: both a rule and a reaction change {name!r}")
            return self.running.text(self.driven[name])
        terms = ""
        for sign, reference, reaction in self.flows[name]:
            with self._at(reaction):
                flow = product(self._stoichiometry(reference), self.rate(reaction.getId()))
                terms += f" {sign} {bracket(flow)}"
        text = re.sub(r"^ \+ |^ (-) ", r"\1", terms)
        factor = self.quantities[name].getConversionFactor() or self.model.getConversionFactor()
        text = product(self._name(factor), text) if factor else text
        if (volume := self._volume(name)) is None:
            return text
        if volume in self.driven:
            text += f" - {product(self._name(name), self.running.text(self.driven[volume]))}"
        return quotient(text, self._name(volume))

    def _declare(self, name: str) -> None:
        draft, shown = self.draft, self._name(name)
        volume = self._volume(name)
        if volume and name not in self.assigned and name not in self.driven:
            diluted = volume in self.driven and name not in self.states
            if diluted or self._varies(volume):
                raise FormulaError(
                    f"{name!r} is in a compartment whose changing size is not supported"
                )
        if name in self.states:
            draft.equations[shown] = self._equation(name)
            if name in self.started or self._literal(name, self._name):
                draft.initial[shown] = self.start(name)
        elif name in self.assigned or name in self.started or self._literal(name, self._name):
            is_ruled = name in self.assigned
            text = self.running.text(self.assigned[name]) if is_ruled else self.start(name)
            section = draft.define if names_in(text) else draft.parameters
            section[shown] = text
        else:
            draft.parameters[shown] = None

    def _varies(self, name: str) -> bool:
        """Whether an assignment rule ties this to time or to a state."""
        used = names_in(self.running.text(self.assigned[name])) if name in self.assigned else []
        return any(n == "t" or n in self.states or self._varies(n) for n in used)

    def _apply_events(self) -> None:
        events = list(self.model.getListOfEvents())
        changed: dict[str, list[Any]] = {}
        for assignment in (a for event in events for a in event.getListOfEventAssignments()):
            changed.setdefault(assignment.getVariable(), []).append(assignment.getMath())
        if not changed:
            return
        with self._at(events[0]):
            self._set_at_time_zero(self.after_events)
        self.draft.notes.append(
            f"Events change {', '.join(changed)}. The audit uses the values at time zero "
            "and leaves later events out."
        )
        for name, formulas in changed.items():
            self._hold_if_flag(self.renamed.get(name, name), formulas)

    def _hold_if_flag(self, name: str, formulas: list[Any]) -> None:
        """Left open, a flag that is only ever 0 or 1 would be judged at values it never has."""
        switched = all(f is not None and f.isNumber() and f.getValue() in (0, 1) for f in formulas)
        if switched and self.draft.parameters.get(name) in ("0", "1"):
            self.draft.define[name] = self.draft.parameters.pop(name)

    def _set_at_time_zero(self, values: dict[str, str]) -> None:
        """Initial assignments come before events, so what they computed keeps its value."""
        draft, moved = self.draft, {self._name(name) for name in values}
        if any(self.model.getCompartment(name) for name in values):
            raise FormulaError("an event that resizes a compartment at time zero is not supported")
        computed = [name for name in self.quantities if name not in self.assigned]
        earlier = {
            name: self.value(name)
            for name in computed
            if (name in self.started or name in self.states) and self._depends(name, moved)
        }
        for name, value in (earlier | values).items():
            draft.define.pop(self._name(name), None)
            (draft.initial if name in self.states else draft.parameters)[self._name(name)] = value

    def _depends(self, name: str, moved: set[str]) -> bool:
        """Whether the formula for a start or a constant names one of these."""
        shown = self._name(name)
        return bool(
            moved.intersection(names_in((self.draft.initial | self.draft.define).get(shown, "")))
        )

    def _drop_unreadable_outputs(self, failed: dict[str, list[Problem]]) -> None:
        """A rule that only computes something to plot need not be readable."""
        draft, lost = self.draft, set(failed)
        while stale := [n for n, text in draft.define.items() if lost & set(names_in(text))]:
            lost.update(stale)
            for name in stale:
                del draft.define[name]
        needed = names_in(" ".join([*draft.equations.values(), *draft.initial.values()]))
        if lost.intersection([*needed, *map(self._name, self.states)]):
            self.problems += [problem for problems in failed.values() for problem in problems]
        elif lost:
            draft.notes.append(
                f"Unreadable and in no rate, so left out: {', '.join(sorted(lost))}."
            )

    def _fire_first_events(self) -> None:
        if events := list(self.model.getListOfEvents()):
            with self._at(events[0]):
                outset = Outset(self.running.functions, self.assigned, self.value)
                self.after_events |= outset.after(events)
            if self.problems:
                raise InputError(self.problems)

    def _declare_all(self) -> dict[str, list[Problem]]:
        """Gives the problems of each quantity that could not be read."""
        failed = {}
        for name, element in self.quantities.items():
            source = self.model.getRuleByVariable(name) or element
            shown = self.renamed.get(name, name)
            for section in ("equations", "define", "parameters", "initial"):
                self.draft.lines[section, shown] = source.getLine()
            with self._at(source):
                if not self._is_unit(name):
                    self._declare(name)
            if self.problems:
                failed[shown], self.problems = self.problems, []
        return failed

    def _check_nothing_is_left(self) -> None:
        for rule in self.model.getListOfRules():
            if rule.isAlgebraic():
                self._complain(rule, "algebraic rules are not supported")
        for name, flows in self.flows.items():
            if name not in self.quantities:
                _, reference, _ = flows[0]
                self._complain(
                    reference, f"unknown species {name!r}{nearest(name, self.quantities)}"
                )

    def read(self) -> Draft:
        self._fire_first_events()
        self._drop_unreadable_outputs(self._declare_all())
        self._apply_events()
        self._check_nothing_is_left()
        if self.problems:
            raise InputError(sorted(dict.fromkeys(self.problems), key=lambda p: p.line or 0))
        if "t" in self.renamed:
            self.draft.notes.append(f"The id t is {self.renamed['t']} here, as t is time.")
        return self.draft


def import_sbml(path: Path) -> Draft:
    document = open_sbml(path)
    network = _Network(path, document.getModel(), not is_exported(document.getModel()))
    if not 0 < len(network.states) <= MAX_STATES:
        cause = f"a model needs 1 to {MAX_STATES} quantities that reactions or rate rules change"
        raise refuse(path, document.getModel().getLine(), cause)
    draft = network.read()
    restore(draft, document.getModel())
    return draft
