"""Walks over SymPy's expressions that visit a shared part once. SymPy's own visit it each time."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

import sympy


def _args(expr: Any) -> Sequence[Any]:
    return expr.args if isinstance(expr, sympy.Basic) else ()


def postorder(
    roots: Sequence[Any], operands_of: Callable[[Any], Sequence[Any]] = _args
) -> Iterator[tuple[Any, Sequence[Any]]]:
    """Each part with its operands, and after them. Its `id` stays its own until the walk ends."""
    seen: dict[int, Any] = {}
    pending: list[tuple[Any, Sequence[Any] | None]] = [(root, None) for root in reversed(roots)]
    while pending:
        expr, operands = pending.pop()
        if operands is not None:
            yield expr, operands
        elif id(expr) not in seen:
            seen[id(expr)] = expr
            operands = operands_of(expr)
            pending.append((expr, operands))
            pending += [(operand, None) for operand in reversed(operands)]


class Reach:
    """Tells which of some leaves an expression has, as one bit for each."""

    def __init__(self, leaves: Iterable[Any]) -> None:
        self._bits = {leaf: 1 << place for place, leaf in enumerate(dict.fromkeys(leaves))}
        self._leaves = list(self._bits)
        # With the expression, which keeps its id taken.
        self._known: dict[int, tuple[int, Any]] = {}

    def add(self, name: Any, value: Any) -> None:
        """Lets a symbol stand for a value from now on."""
        self._bits[name] = self.of(value)

    def of(self, root: Any) -> int:
        def unknown_operands(expr: Any) -> Sequence[Any]:
            return () if id(expr) in self._known or expr in self._bits else _args(expr)

        for expr, operands in postorder([root], unknown_operands):
            if id(expr) not in self._known:
                bits = self._bits.get(expr, 0)
                for operand in operands:
                    bits |= self._known[id(operand)][0]
                self._known[id(expr)] = bits, expr
        return self._known[id(root)][0]

    def leaves(self, bits: int) -> list[Any]:
        return [self._leaves[place] for place in range(bits.bit_length()) if bits >> place & 1]
