"""SymPy to the plain formula syntax."""

from typing import Any

import sympy as sp
from sympy.printing.str import StrPrinter


class _Plain(StrPrinter):  # type: ignore[misc]
    def _call(self, name: str, args: Any) -> str:
        return f"{name}({', '.join(self._print(arg) for arg in args)})"

    def _print_Function(self, expr: sp.Expr) -> str:
        return self._call(type(expr).__name__.lower(), expr.args)

    _print_Max = _print_Min = _print_Abs = _print_Function

    def _print_Piecewise(self, expr: sp.Expr) -> str:
        return self._call("piecewise", [part for arm in expr.args for part in arm][:-1])

    def _print_And(self, expr: sp.Expr) -> str:
        """The plain syntax has no `and`, so each condition counts 1 and their product is tested."""
        return f"{'*'.join(f'piecewise(1, {self._print(arg)}, 0)' for arg in expr.args)} > 0"

    def _print_Heaviside(self, expr: sp.Expr) -> str:
        return f"piecewise(1, {self._print(expr.args[0])} > 0, 0)"

    def _print_Relational(self, expr: sp.Expr) -> str:
        return f"{self._print(expr.lhs)} {expr.rel_op} {self._print(expr.rhs)}"

    def _print_ImaginaryUnit(self, _: sp.Expr) -> str:
        return "sqrt(-1)"

    def _print_Exp1(self, _: sp.Expr) -> str:
        return "exp(1)"

    def _print_Add(self, expr: sp.Expr, order: str | None = None) -> str:
        """Gains before losses, as in 1 - p."""
        pieces = sorted(
            (str(self._print(arg)) for arg in expr.args), key=lambda p: (p[0] == "-", p)
        )
        return pieces[0] + "".join(f" - {p[1:]}" if p[0] == "-" else f" + {p}" for p in pieces[1:])


def write(expr: sp.Expr) -> str:
    return str(_Plain({"order": "none"}).doprint(expr)).replace("**", "^")
