"""Our trees, as they cross the bridge: lists of nodes, each after its operands."""

from collections.abc import Iterable, Sequence
from typing import Any

Node = tuple[str, Any]
Tree = list[Node]
# A tree, and the names of its complex symbols.
Request = tuple[Tree, list[str]]

_LEAVES = frozenset({"<number>", "<float>", "<symbol>", "<unit>"})


def operands_of(node: Node) -> Sequence[int]:
    operator, operands = node
    return () if operator in _LEAVES else operands[1] if operator == "<call>" else operands


def scope(tree: Tree, place: int) -> tuple[int, Sequence[int]]:
    """The places of a value and of its conditions."""
    operator, operands = tree[place]
    return (operands[0], operands[1:]) if operator == "where" else (place, ())


def count_uses(tree: Tree, roots: Iterable[int]) -> list[int]:
    """How often each node is a root, or an operand of a node that the roots need."""
    uses = [0] * len(tree)
    for root in roots:
        uses[root] += 1
    for place in reversed(range(len(tree))):
        if uses[place]:
            for operand in operands_of(tree[place]):
                uses[operand] += 1
    return uses
