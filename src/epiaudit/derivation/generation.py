"""The next-generation matrix and its spectral radius (van den Driessche and Watmough, 2002)."""

import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import sympy as sp
from flint import fmpq

from epiaudit.algebra.evaluate import Evaluator
from epiaudit.algebra.products import product
from epiaudit.algebra.rational import all_terms, terms
from epiaudit.algebra.spectrum import LargestRoot, characteristic
from epiaudit.derivation.split import linearise
from epiaudit.derivation.structure import Sparse, blocks, dense, solve_linear
from epiaudit.derivation.switches import pick_branches
from epiaudit.errors import Undecidable
from epiaudit.model import TIME, Model

MAX_BLOCK = 12


@dataclass(frozen=True, eq=False)
class Generation:
    """F and V at the disease-free equilibrium, under one split. Rows follow `infected`."""

    new_infections: Mapping[sp.Symbol, sp.Expr]
    f_rows: Sparse
    v_rows: Sparse

    @cached_property
    def F(self) -> sp.ImmutableMatrix:
        return dense(self.f_rows)

    @cached_property
    def V(self) -> sp.ImmutableMatrix:
        return dense(self.v_rows)

    @cached_property
    def V_inverse(self) -> sp.ImmutableMatrix:
        columns = [solve_linear(self.v_rows, {s: sp.S.One}) for s in self.v_rows]
        return sp.ImmutableMatrix([[column[s] for column in columns] for s in self.v_rows])

    @cached_property
    def next_generation(self) -> sp.ImmutableMatrix:
        return self.F * self.V_inverse

    @property
    def signed_entries(self) -> list[sp.Expr]:
        """In a valid split none is negative: the entries of F, and of -V off its diagonal."""
        entries = [v for row in self.f_rows.values() for v in row.values()]
        entries += [-v for i, row in self.v_rows.items() for j, v in row.items() if i != j]
        return list(dict.fromkeys(entries))

    @cached_property
    def radii(self) -> list[tuple[sp.Expr, int]]:
        """For each irreducible block of F·V⁻¹, a formula and the root of it that is the radius."""
        entered = [s for s, row in self.f_rows.items() if row]
        stay = {s: solve_linear(self.v_rows, {s: sp.S.One}) for s in entered}
        small = {
            i: {
                j: sp.Add(*(product(v, stay[j][k]) for k, v in self.f_rows[i].items()))
                for j in entered
            }
            for i in entered
        }
        links = {i: [j for j in entered if small[i][j] != 0] for i in entered}
        found = [_radius([[small[i][j] for j in b] for i in b]) for b in blocks(links)]
        return list(dict.fromkeys(r for r in found if r[0] != 0)) or [(sp.S.Zero, 1)]

    @cached_property
    def r0(self) -> sp.Expr:
        """May hold `LargestRoot`, where the radius has no closed form."""
        return _greatest([value ** sp.Rational(1, root) for value, root in self.radii])

    @cached_property
    def threshold(self) -> sp.Expr:
        """Above 1 exactly when R0 is, and free of roots where that is possible."""
        return _greatest([value for value, _ in self.radii])


def _greatest(values: Sequence[sp.Expr]) -> sp.Expr:
    return values[0] if len(values) == 1 else sp.Max(*values, evaluate=False)


def _radius(block: list[list[sp.Expr]]) -> tuple[sp.Expr, int]:
    if len(block) == 1:
        return block[0][0], 1
    # Which coefficients vanish is read off one exact evaluation at a random point.
    entries = Evaluator([entry for row in block for entry in row])
    draw, n = random.Random(1), len(block)
    values = entries({s: fmpq(draw.randrange(10**11, 4 * 10**11), 10**12) for s in entries.symbols})
    if values is None:
        raise Undecidable("The next-generation matrix is undefined for typical parameters.")
    numeric = characteristic([values[i * n : (i + 1) * n] for i in range(n)], fmpq(1))
    present = [k for k in range(1, n + 1) if numeric[k] != 0]
    if present in ([], [1]):
        return sp.Add(*(block[i][i] for i in range(n))), 1
    if n > MAX_BLOCK:
        raise Undecidable(f"R0 couples more than {MAX_BLOCK} kinds of new infection.")
    step = int(sp.igcd(0, *present))
    c = characteristic(block)
    kept = [c[k] if k in present else sp.S.Zero for k in range(step, present[-1] + 1, step)]
    if len(kept) == 1:
        return -kept[0], step
    if n == 2:
        (a, b), (d, e) = block
        return (a + e + sp.sqrt((a - e) ** 2 + 4 * b * d)) / 2, 1
    if len(kept) == 2:
        return (-kept[0] + sp.sqrt(kept[0] ** 2 - 4 * kept[1])) / 2, step
    return LargestRoot(*kept, evaluate=False), step


def _halves(model: Model, state: sp.Symbol, new: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
    """A state's new infections and its transitions, with the brackets that were typed."""
    wanted, gains, moves = set(all_terms(new)), [], []
    for summand in terms(model.equations[state], model.states):
        pieces = set(all_terms(summand))
        if pieces <= wanted:
            gains.append(summand)
            wanted -= pieces
        elif pieces & wanted:
            moves += [-piece for piece in pieces]
        else:
            moves.append(-summand)
    return sp.Add(*gains, *wanted), sp.Add(*moves, *wanted)


def generation(
    model: Model, new_infections: Mapping[sp.Symbol, sp.Expr], point: Mapping[sp.Symbol, sp.Expr]
) -> Generation:
    infected = list(new_infections)
    halves = {s: _halves(model, s, new) for s, new in new_infections.items()}
    new_infections, transitions = ({s: pair[k] for s, pair in halves.items()} for k in (0, 1))
    f_rows, v_rows = (
        {i: {j: pick_branches(v, model) for j, v in row.items()} for i, row in rows.items()}
        for rows in (linearise(rates, infected, point) for rates in (new_infections, transitions))
    )
    entries = [v for rows in (f_rows, v_rows) for row in rows.values() for v in row.values()]
    if any(entry.has(TIME) for entry in entries):
        raise Undecidable("The rates vary with time, and R0 needs an autonomous model.")
    if any(entry.has(sp.nan, sp.zoo) for entry in entries):
        raise Undecidable("The rates have no derivative at the disease-free equilibrium.")
    return Generation(new_infections, f_rows, v_rows)
