"""A script that shows one refutation with SymPy alone.

The template has a block for each shape of refutation. Names reach it only as checked identifiers,
and no other text from the input does.
"""

import builtins
import keyword
from functools import cache
from typing import Any, NoReturn

import sympy as sp
from jinja2 import Environment, PackageLoader, StrictUndefined, Template
from sympy.printing.str import StrPrinter

from epiaudit.algebra.evaluate import parts_of, symbols_in
from epiaudit.algebra.rational import factored, substitute
from epiaudit.algebra.spectrum import LargestRoot
from epiaudit.claims.judge import Judged
from epiaudit.derivation.endemic import branch
from epiaudit.errors import Undecidable
from epiaudit.evidence.display import size
from epiaudit.evidence.numbers import interval
from epiaudit.explain.diagnosis import refuted_parts
from epiaudit.formula.special import DETERMINANT, R0, TRACE, Ddt, Diff, dfe, star, variable
from epiaudit.model import TIME

MAX_SIZE = 5000
# What the template itself names. A model's symbol of the same name gets an underscore.
_TAKEN = {
    *dir(builtins),
    *keyword.kwlist,
    "sp",
    "np",
    "sys",
    "rates",
    "point",
    "rest",
    "value",
    "ddt",
    "stands",
    "printed",
    "derived",
    "jacobian",
    "spectrum",
    "infected",
    "new",
    "radius",
    "at_rest",
    "others",
    "states",
    "R0",
    "matrix_F",
    "matrix_V",
    "measure",
    "solve_ivp",
    "branch",
    "found",
    "exact",
}


class _Python(StrPrinter):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__({"order": "none"})
        self.names: dict[sp.Symbol, str] = {}

    def _print_Symbol(self, expr: sp.Symbol) -> str:
        special = {R0: "R0", TRACE: "jacobian.trace()", DETERMINANT: "jacobian.subs(point).det()"}
        if expr not in special and expr not in self.names:
            name = expr.name
            while name in _TAKEN or name in self.names.values():
                name += "_"
            self.names[expr] = name
        return special.get(expr) or self.names[expr]

    def _print_Rational(self, expr: sp.Rational) -> str:
        return f"sp.Rational({expr.p}, {expr.q})"

    def _print_Float(self, expr: sp.Float) -> str:
        return f'sp.Float("{sp.Float(expr, 60)!s}", 60)'

    def _print_Function(self, expr: sp.Expr) -> str:
        if isinstance(expr, LargestRoot):
            raise Undecidable("The formula has no closed form.")
        name = {Ddt: "ddt", Diff: "sp.diff"}.get(type(expr), f"sp.{type(expr).__name__}")
        return f"{name}({', '.join(map(self._print, expr.args))})"

    _print_Max = _print_Min = _print_Abs = _print_Piecewise = _print_Function

    def _print_Pow(self, expr: sp.Pow, rational: bool = False) -> str:
        return str(super()._print_Pow(expr, rational=True))

    def _print_ImaginaryUnit(self, _: sp.Expr) -> str:
        return "sp.I"

    def _print_Exp1(self, _: sp.Expr) -> str:
        return "sp.E"


@cache
def _template() -> Template:
    loader = PackageLoader("epiaudit.explain", ".")
    environment = Environment(
        loader=loader,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    return environment.get_template("script.py.j2")


def _unshown() -> NoReturn:
    raise Undecidable("The template has no block for this shape of refutation.")


def script(name: str, judged: Judged) -> str:
    case, claim = judged.case, judged.case.claim
    label, part = next(iter(refuted_parts(judged.outcome).items()))
    part = next(iter(refuted_parts(part).values()))
    model, printer = case.model, _Python()
    used: set[sp.Expr] = set()

    def code(item: Any) -> str:
        if isinstance(item, dict):
            return "{\n" + "".join(f"    {code(k)}: {code(v)},\n" for k, v in item.items()) + "}"
        if isinstance(item, list | tuple):
            return f"[{', '.join(map(code, item))}]"
        if size(item) > MAX_SIZE:
            raise Undecidable("The formula is too long for a script.")
        used.update(parts_of([item]))
        return str(printer.doprint(item))

    place = dict(claim).get("at") or part.facts.get("at")
    facts = {**judged.outcome.facts, **part.facts}
    shape = (
        claim.kind in ("r0", "sensitivity", "ranking", "castillo_chavez", "bifurcation")
        or "split" in facts
    )
    if claim.kind == "castillo_chavez" and "among" not in facts:
        place = None
    point = dict(part.witness or {})
    if place == "disease_free" and claim.kind != "lyapunov" and "equilibria" not in facts:
        point = {s: v for s, v in point.items() if s not in model.states}
    conditions = [
        c for c in (*model.assume, *claim.when) if symbols_in([c.left, c.right]) <= {*point, R0}
    ]
    context = {
        "claim": claim, "case": case, "printed": judged.printed, "label": label, "facts": facts,
        "place": place, "code": code, "interval": interval, "branch": branch, "variable": variable, "star": star,
        "dfe": dfe, "R0": R0, "TIME": TIME, "conditions": conditions, "point": point, "name": name,
        "along": lambda line: {s: factored(substitute(v, point), 400) for s, v in line.substitution.items()},
        "used": used, "unshown": _unshown, "stars": {s: star(s) for s in model.states},
    }  # fmt: skip
    # The first pass finds which symbols and helpers the body uses; the second declares them.
    _template().render(context, head=False, needs_rest=False, needs_r0=False)
    needs_r0 = R0 in used
    needs_rest = (
        shape or needs_r0 or place == "disease_free" or any(dfe(s) in used for s in model.states)
    )
    options: dict[str, Any] = {
        "head": True,
        "needs_r0": needs_r0,
        "needs_rest": needs_rest,
        "split": None,
    }
    if needs_r0 or claim.kind in ("r0", "bifurcation") or "split" in facts:
        options["split"] = facts.get("split") or case.analysis.generation
    _template().render(context, names=[], **options)
    return _template().render(context, names=list(printer.names.values()), **options)
