"""The part of a claim that says where it is meant to hold."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, ClassVar

import sympy as sp
from pydantic import BaseModel, ConfigDict, Field, InstanceOf
from pydantic.json_schema import SkipJsonSchema

from epiaudit.algebra.evaluate import parts_of
from epiaudit.formula.special import R0, is_star
from epiaudit.model import Condition
from epiaudit.read.fields import Conditions, Formula, Overrides, Relation


def formulas_in(item: Any) -> Iterator[Formula]:
    if isinstance(item, Formula):
        yield item
    elif isinstance(item, Relation):
        yield from item.sides
    elif isinstance(item, (list, tuple, dict)):  # a union would be built anew on every call
        for part in item.values() if isinstance(item, dict) else item:
            if part:
                yield from formulas_in(part)


_parts = lru_cache(maxsize=256)(parts_of)


def compares_r0_with_one(condition: Condition) -> bool:
    return {condition.left, condition.right} == {R0, sp.S.One}


@dataclass(frozen=True)
class NamedPoint:
    """The equilibrium where these states are zero, and all others are positive."""

    name: str
    zero: frozenset[sp.Symbol]


class Premises(BaseModel):
    model_config = ConfigDict(
        frozen=True, extra="forbid", arbitrary_types_allowed=True, defer_build=True
    )

    # Whether a verdict can depend on which equilibrium, or which population size, is meant.
    needs_equilibrium: ClassVar[bool] = True
    # Whether conditions on states give a region around the equilibrium, and do not select it.
    has_region: ClassVar[bool] = False

    when: Conditions = ()
    with_: Overrides = Field(default={}, alias="with")
    example: bool = False
    named: SkipJsonSchema[InstanceOf[NamedPoint] | None] = None  # set where `at` is such a name

    @property
    def implies_r0(self) -> bool:
        """Whether it is about R0 without naming it."""
        return self.needs_equilibrium and "at" not in type(self).model_fields

    @property
    def place(self) -> str | None:
        """The equilibrium that it is about, or None if its states are free."""
        return getattr(self, "at", None) or ("disease_free" if self.implies_r0 else None)

    @property
    def is_global(self) -> bool:
        """Whether it speaks of all starts, and not of its equilibrium alone."""
        return False

    @property
    def mentioned(self) -> set[sp.Expr]:
        """Every part of its formulas, without those of its conditions."""
        return set(_parts(tuple(formula.expr for formula in formulas_in(vars(self)))))

    @property
    def has_stars(self) -> bool:
        return any(part.is_Symbol and is_star(part) for part in self.mentioned)

    @property
    def reads_r0(self) -> bool:
        """Whether R0's value matters, and not only its side of 1."""
        others = (c for c in self.when if not compares_r0_with_one(c))
        return self.implies_r0 or R0 in self.mentioned | parts_of(
            [c.left - c.right for c in others]
        )

    @property
    def uses_r0(self) -> bool:
        return self.reads_r0 or any(map(compares_r0_with_one, self.when))


class Nowhere(Premises):
    """Premises that are about no equilibrium."""

    needs_equilibrium: ClassVar[bool] = False


class Located(Premises):
    """Premises that are about one sort of equilibrium."""

    at: str
