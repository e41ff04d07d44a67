"""How long an expression is as SymPy holds it, which may differ from how we would print it."""

from collections.abc import Sequence
from typing import Any

import sympy
from sympy import S


def operations(roots: Sequence[Any]) -> list[int]:
    """About what `count_ops` gives for each, many times faster, and once for a shared subtree."""
    counts: dict[int, int] = {}
    pending: list[tuple[Any, tuple[Any, ...] | None]] = [(root, None) for root in roots]
    # A class may make its `args` anew each time, and an id must not be used twice.
    alive = []
    while pending:
        expr, operands = pending.pop()
        if operands is not None:
            inner = sum([counts[id(operand)] for operand in operands])
            counts[id(expr)] = inner + _own_operations(expr, operands)
        elif id(expr) in counts:
            continue
        elif operands := getattr(expr, "args", ()):
            alive.append(operands)
            pending.append((expr, operands))
            pending += [(operand, None) for operand in operands]
        else:
            counts[id(expr)] = isinstance(expr, sympy.Rational) and expr.q > 1
    return [counts[id(root)] for root in roots]


def _own_operations(expr: Any, operands: tuple[Any, ...]) -> int:
    joints = len(operands) - 1
    if expr.is_Add:
        # A minus takes the place of a plus.
        minuses: int = sum([term.is_Mul and term.args[0] is S.NegativeOne for term in operands])
        return joints - min(minuses, joints)
    if expr.is_Mul:
        # So does a division that of a multiplication.
        divisions = sum([_is_divisor(factor) for factor in operands])
        return joints - min(divisions, joints)
    return 1


def _is_divisor(factor: Any) -> bool:
    if factor.is_Rational:
        return bool(factor.p == 1)
    return bool(factor.is_Pow) and factor.exp is S.NegativeOne
