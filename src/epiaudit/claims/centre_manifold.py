from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, ClassVar, Literal

import sympy as sp
from pydantic import ValidationInfo, field_validator

from epiaudit.algebra.evaluate import Evaluator, symbols_in, to_sympy
from epiaudit.algebra.rational import factored, substitute
from epiaudit.claims.base import Claim
from epiaudit.derivation.centre import Centre, centres
from epiaudit.derivation.species import living
from epiaudit.errors import FormulaError, Undecidable
from epiaudit.evidence.case import Case
from epiaudit.evidence.critical import set_free
from epiaudit.evidence.digits import Target, blurred, rounding_variants
from epiaudit.evidence.display import both, number, show
from epiaudit.evidence.identity import compare_formulas, compare_order, place
from epiaudit.evidence.numbers import compare_number, examples, lacking_values, over_readings
from epiaudit.evidence.outcome import Outcome, Witness, combine
from epiaudit.evidence.premises import compares_r0_with_one
from epiaudit.evidence.printed import compare, is_constant
from epiaudit.evidence.sampling import Values
from epiaudit.evidence.settled import Conventions
from epiaudit.evidence.sorts import Agreement, Coefficient
from epiaudit.formula.special import R0, matrix_entry
from epiaudit.formula.spelling import respell
from epiaudit.model import Condition, Model, symbol
from epiaudit.read.fields import Formula, FormulaField, ParameterName, model_of
from epiaudit.results import Shown
from epiaudit.wording import joined

AT = "disease_free"
Printed = dict[Literal["right", "left", "a", "b"], tuple[FormulaField, ...] | FormulaField]
Vector = dict[sp.Symbol, Formula]
UP_TO_A_FACTOR = "A vector is not printed, so a and b are judged up to a positive factor."


class CentreManifoldClaim(Claim):
    """At R0 = 1 these are null vectors of the Jacobian, and Castillo-Chavez and Song's coefficients.

    ### Keys
    `parameter`, which is moved to meet R0 = 1 and may be written `beta_star`; `printed`, with any of
    `right` and `left` (lists in the states' order), `a` and `b`. Here a = Σ v_k·w_i·w_j·∂²f_k/∂x_i∂x_j,
    with no half, and v·w need not be 1. Without both vectors, only the signs of a and b are judged.

    ### Proved
    Vectors and coefficients as rational identities, or computed to their digits; signs by a certificate.

    ### Searched
    Otherwise exact points on R0 = 1 are tested, and the search walks towards a wrong sign.

    ### Not decided
    A sign where zero is not a simple eigenvalue, or the disease-free point has no closed form.

    ### Example
    `{kind: centre_manifold, parameter: beta, printed: {a: -2*(gamma + mu)^2/Lambda, b: Lambda/mu}}`
    """

    kind: ClassVar[str] = "centre_manifold"

    parameter: ParameterName
    printed: Printed | None = None
    readings: tuple[Printed, ...] = ()

    @classmethod
    def own_symbols(cls, raw: Mapping[str, Any], model: Model) -> dict[str, sp.Expr]:
        name = respell(str(raw.get("parameter")))
        is_taken = symbol(f"{name}_star") in (*model.parameters, *model.definitions)
        return {} if is_taken else {f"{name}_star": symbol(name)}

    @field_validator("printed", "readings", mode="before")
    @classmethod
    def _has_the_right_shapes(cls, typed: Any, info: ValidationInfo) -> Any:
        model = model_of(info)
        for printed in typed if isinstance(typed, list) else [typed]:
            if not isinstance(printed, Mapping) or not printed:
                raise FormulaError("expected a mapping with any of right, left, a and b")
            for key, part in printed.items():
                if key in ("right", "left"):
                    lengths = len(model.states), len(living(model))  # with counters, or without
                    if not isinstance(part, list) or len(part) not in lengths:
                        raise FormulaError(f"{key} needs a list of {lengths[0]} entries")
                elif isinstance(part, list):
                    raise FormulaError(f"{key} needs one formula")
                for entry in part if isinstance(part, list) else [part]:
                    info.context.formula(entry)  # type: ignore[union-attr]
        return typed

    @property
    def topic(self) -> str:
        return "the centre manifold"

    @property
    def asserts(self) -> str:
        names = {
            "right": "the right null vector",
            "left": "the left null vector",
            "a": "$a$",
            "b": "$b$",
        }
        listed = [names[key] for key in self.printed or ()] or ["the centre manifold"]
        return f"at $R0 = 1$, {joined(listed)} {'are' if len(listed) > 1 else 'is'} as printed"

    @property
    def uses_jacobian(self) -> bool:
        return True

    @property
    def moves_parameters(self) -> bool:
        return True

    @property
    def follows_r0(self) -> bool:
        return R0 in self.mentioned

    def _centres(self, case: Case) -> list[Centre]:
        """Of several strains, those that the parameter can take to their threshold."""
        options = centres(case.analysis)
        return [c for c in options if c.growth.has(self.parameter)] or options[:1]

    def _centre(self, case: Case) -> Centre:
        options = self._centres(case)
        return next((c for c in options if c.growth == case.claim.when[0].left), options[0])

    def cases(self, case: Case, settled: Conventions) -> Iterable[tuple[Case, str | None]]:
        critical = [Condition(R0, "=", sp.S.One, "R0 = 1")]
        if isinstance(case.analysis.generation.threshold, sp.Max):
            critical = [Condition(c.growth, "=", sp.S.Zero, "R0 = 1") for c in self._centres(case)]
        when = [
            c
            for c in self.when
            if not compares_r0_with_one(c) and (c.left, c.op) != (self.parameter, "=")
        ]
        free = replace(set_free(case, self.parameter), solve_for=self.parameter)
        return [(free.with_claim(when=(first, *when)), None) for first in critical]

    def judge(self, case: Case, printed: Mapping[str, Any]) -> Outcome:
        vectors: dict[str, Vector] = {}
        for side in ("right", "left"):
            if side in printed:
                has_counters = len(printed[side]) == len(case.model.states)
                states = case.model.states if has_counters else living(case.model)
                vectors[side] = dict(zip(states, printed[side], strict=True))
        parts = {side: _null_vector(case, side, vector) for side, vector in vectors.items()}
        for name in (name for name in ("a", "b") if name in printed):
            judge = self._value if len(vectors) == 2 else self._sign
            parts[name] = judge(case, name, printed[name], vectors).but(
                printed=Shown(formula=printed[name].text)
            )
        return combine(parts, "parts")

    def _coefficient(self, case: Case, name: str, right: Values, left: Values) -> sp.Expr:
        """a = v·D²f(w, w) or b = v·∂(Df·w)/∂parameter, without disease; w is `right`, v `left`."""
        steps = {s: sp.Dummy() for s in right}

        def along(rate: sp.Expr) -> sp.Expr:
            return sp.Add(*(case.derivative(rate, s) * steps[s] for s in steps if rate.has(s)))

        parts = []
        for state, weight in left.items():
            if weight == 0:
                continue
            slope = along(case.analysis.near_disease_free.equations[state])
            second = along(slope) if name == "a" else case.derivative(slope, self.parameter)
            parts.append(
                weight * case.located(second, AT).xreplace({steps[s]: w for s, w in right.items()})
            )
        return sp.Add(*parts)

    def _evidence(
        self,
        name: str,
        vectors: Mapping[str, Vector],
        low: sp.Expr,
        high: sp.Expr,
        values: Witness | None,
    ) -> Coefficient:
        right, left = (
            {s: x.expr for s, x in vectors.get(side, {}).items()} for side in ("right", "left")
        )
        return Coefficient(
            self.parameter if name == "b" else None, right, left, low, high, at=AT, values=values
        )

    def _value(
        self, case: Case, name: str, printed: Formula, vectors: Mapping[str, Vector]
    ) -> Outcome:
        right, left = ({s: sp.Dummy() for s in vectors[side]} for side in ("right", "left"))
        entries = {x: vectors["right"][s] for s, x in right.items()}
        entries |= {x: vectors["left"][s] for s, x in left.items()}
        form = self._coefficient(
            case, name, right, {s: v for s, v in left.items() if entries[v].expr != 0}
        )
        derived = _filled(case, form, entries)
        outcome = compare(case, printed, derived, AT)
        if outcome.verdict == "refuted" and is_constant(printed):
            outcome = _within_rounding(case, form, entries, Target.of(printed)) or outcome
        tests = [item for item in outcome.evidence if isinstance(item, Agreement)]
        evidence = (
            self._evidence(name, vectors, low, high, item.values)
            for item in tests
            for _, low, high in item.entries[:1]
        )
        return outcome.but(evidence=tuple(evidence))

    def _sign(
        self, case: Case, name: str, printed: Formula, vectors: Mapping[str, Vector]
    ) -> Outcome:
        centre = self._centre(case)
        own = {"right": dict(centre.right), "left": dict(centre.left)}
        for side, vector in vectors.items():
            own[side] = {s: case.located(x.expr, AT) for s, x in vector.items()}
        derived = self._coefficient(case, name, own["right"], own["left"])
        value = case.located(printed.expr, AT)
        judge: Callable[[Case], Outcome] = partial(
            _same_sign, value=value, derived=derived, name=name
        )
        is_a_number = is_constant(printed) and printed.text not in ("0", "1", "-1")
        outcome = judge(case)
        values = None
        if is_a_number and outcome.verdict != "confirmed":
            outcome, example = over_readings(case, judge), next(examples(case))
            if outcome.verdict == "refuted" and (
                missing := [p for p in example.open_parameters if derived.has(p)]
            ):
                return lacking_values(missing)
            values = dict(outcome.witness or example.a_point())
        evidence = self._evidence(name, vectors, printed.expr, printed.expr, values)
        shown = show(factored(substitute(derived, case.fixed), 400))
        return outcome.but(evidence=(evidence,), derived=shown, assumptions=(UP_TO_A_FACTOR,))


def _same_sign(case: Case, value: sp.Expr, derived: sp.Expr, name: str) -> Outcome:
    if value == 0:
        return compare_formulas(case, value, derived, AT)
    # The two often share the factor whose sign is in question, which cancels.
    ratio = factored(substitute(derived / value, case.fixed), 2000)
    outcome = compare_order(case, ratio, ">", sp.S.Zero, AT)
    if outcome.verdict == "confirmed":
        return outcome.but(summary=f"It has the sign of the model's {name}.")
    if outcome.witness is None or not (found := Evaluator([value, derived])(outcome.witness)):
        return outcome
    a, b = both(*found)
    return outcome.but(
        summary=f"{place(case, dict(outcome.witness))} R0 = 1, and the printed {name} is {a} but the model's is {b}."
    )


def _filled(case: Case, form: sp.Expr, entries: Vector) -> sp.Expr:
    return form.xreplace({x: case.located(entry.expr, AT) for x, entry in entries.items()})


def _within_rounding(case: Case, form: sp.Expr, entries: Vector, target: Target) -> Outcome | None:
    """The form against a number at the paper's values, where its entries' decimals may be rounded."""
    variants = [
        _filled(case, form, entries | {x: v})
        for x, entry in entries.items()
        for v in rounding_variants(entry)
    ]
    if not variants:
        return None
    derived = _filled(case, form, entries)
    low, high = blurred(derived, variants)
    evaluate, example = Evaluator([derived - low, high - derived]), next(examples(case))
    if missing := [p for p in example.open_parameters if p in symbols_in([derived])]:
        return lacking_values(missing)
    below, above = (sp.Rational(to_sympy(x)) for x in evaluate(example.a_point()) or (0, 0))
    outcome = compare_number(
        case,
        Target(target.text, target.value, target.low - above, target.high + below),
        derived,
        AT,
    )
    return (
        outcome.but(summary="It holds within the rounding of the printed decimals.")
        if outcome.holds
        else outcome
    )


def _null_vector(case: Case, side: str, vector: Vector) -> Outcome:
    """Each row of J·w, or each column of v·J, must vanish."""
    if all(vector[s].expr == 0 for s in case.analysis.spreading):
        raise Undecidable(
            f"The {side} vector is zero on the infected states, so it is not the one of R0 = 1."
        )
    rows, states = case.jacobian_rows(AT), list(case.model.states)
    names = {s: sp.Dummy() for s in vector}
    entries, parts = {names[s]: entry for s, entry in vector.items()}, []
    for own in vector:
        products, typed_products = [], []
        for state, weight in vector.items():
            i, j = (own, state) if side == "right" else (state, own)
            if j in rows[i] and weight.expr != 0:
                products.append(case.located(rows[i][j], AT) * names[state])
                slope = matrix_entry("jacobian", states.index(i) + 1, states.index(j) + 1)
                typed_products.append(slope * weight.expr)
        form, typed = sp.Add(*products), sp.Add(*typed_products)
        residual = _filled(case, form, entries)
        part = compare_formulas(case, sp.S.Zero, residual, AT)
        if not part.holds:
            part = (
                _within_rounding(case, form, entries, Target("0", sp.S.Zero, sp.S.Zero, sp.S.Zero))
                or part
            )
        tests = [item for item in part.evidence if isinstance(item, Agreement)]
        part = part.but(
            evidence=tuple(
                replace(item, entries=((typed, *item.entries[0][1:]),)) for item in tests
            ),
            derived=None,
            number=None,
        )
        if part.witness:
            (value,) = Evaluator([residual])(part.witness) or (0,)
            entry = f"the entry of {'J·w' if side == 'right' else 'v·J'} for {own}"
            return part.but(
                summary=f"{place(case, dict(part.witness))} R0 = 1, and {entry} is {number(value)}, not 0."
            )
        parts.append(part)
    worst = combine({str(k): part for k, part in enumerate(parts)}, "entries")
    summary = (
        "It is a null vector at R0 = 1."
        if worst.verdict == "confirmed"
        else next(p for p in parts if p.verdict == worst.verdict).summary
    )
    evidence = tuple(item for part in parts if not part.excused for item in part.evidence)
    return Outcome(worst.verdict, summary, worst.method, evidence=evidence)
