"""The dependency graph of a system, and linear algebra that follows it."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from graphlib import TopologicalSorter
from typing import TypeVar

import sympy as sp

from epiaudit.algebra.products import inverse, product
from epiaudit.algebra.rational import factored
from epiaudit.errors import Undecidable

T = TypeVar("T", bound=Hashable)
Sparse = dict[sp.Symbol, dict[sp.Symbol, sp.Expr]]


def reachable(starts: Iterable[T], edges: Mapping[T, Iterable[T]]) -> set[T]:
    found = set(stack := list(starts))
    while stack:
        new = set(edges.get(stack.pop(), ())) - found
        found |= new
        stack.extend(new)
    return found


def blocks(needs: Mapping[T, Iterable[T]]) -> list[tuple[T, ...]]:
    """Strongly connected blocks, each after those that it needs."""
    reach = {node: reachable([node], needs) for node in needs}
    block = {a: tuple(b for b in needs if b in reach[a] and a in reach[b]) for a in needs}
    order: TopologicalSorter[tuple[T, ...]] = TopologicalSorter()
    for a in needs:
        direct = set(needs[a])
        order.add(block[a], *(block[b] for b in needs if b in direct and b not in block[a]))
    return list(order.static_order())


def restricted(rows: Sparse, kept: Sequence[sp.Symbol]) -> Sparse:
    """The principal submatrix on these states."""
    return {i: {j: v for j, v in rows[i].items() if j in kept} for i in kept}


def solve_linear(rows: Sparse, right: Mapping[sp.Symbol, sp.Expr]) -> dict[sp.Symbol, sp.Expr]:
    """Solve rows·x = right by substitution along the graph, which keeps the answer nested."""
    x: dict[sp.Symbol, sp.Expr] = {}
    for block in blocks(rows):
        matrix = restricted(rows, block)
        b = {
            i: right.get(i, sp.S.Zero)
            + sp.Add(*(product(-v, x[j]) for j, v in rows[i].items() if x.get(j, 0) != 0))
            for i in block
        }
        for k, pivot in enumerate(block):
            if matrix[pivot].get(pivot, 0) == 0:
                raise Undecidable(f"The linear system for {pivot} is singular.")
            for i in block[k + 1 :]:
                if pivot in matrix[i]:
                    ratio = product(matrix[i].pop(pivot), inverse(matrix[pivot][pivot]))
                    b[i] -= ratio * b[pivot]
                    for j, v in matrix[pivot].items():
                        if j != pivot:
                            matrix[i][j] = factored(matrix[i].get(j, 0) - ratio * v)
        for i in reversed(block):
            rest = sp.Add(*(-v * x[j] for j, v in matrix[i].items() if j != i and x[j] != 0))
            total = b[i] + rest
            x[i] = total if total is sp.S.Zero else product(total, inverse(matrix[i][i]))
    return {i: x[i] for i in rows}


def dense(rows: Sparse) -> sp.ImmutableMatrix:
    return sp.ImmutableMatrix([[rows[i].get(j, 0) for j in rows] for i in rows])
