"""From a lowered request to SymPy's form of its answer: named parts, and values that use them."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

import sympy
from sympy import S
from sympy.matrices.expressions.matexpr import MatrixElement

from .._errors import Error
from .._options import Options
from .arithmetic import power, product
from .decoding import REFUSALS, InexpressibleError
from .lowering import Lowering
from .templates import filled
from .trees import Node, Tree, count_uses, operands_of

# A part is named once so many levels stand below it, since SymPy's printers recurse.
_MOST_LEVELS = 20

_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "+": sympy.Add,
    "^": power,
    "sin": sympy.sin,
    "cos": sympy.cos,
    "tan": sympy.tan,
    "sqrt": sympy.sqrt,
    "pi": lambda: S.Pi,
}
# Few languages have these.
_RECIPROCALS = {"sec": "cos", "csc": "sin", "cot": "tan"}


class Program(NamedTuple):
    lets: list[tuple[Any, Any]]
    values: list[Any]


@cache
def _options() -> Options:
    return Options(cse=True)


def program(
    lowering: Lowering, names: Iterator[Any], can_be_named: Callable[[Any], bool] = lambda _: True
) -> Program:
    """Raises `InexpressibleError` past a limit, and if SymPy cannot hold the answer."""
    [reply] = _options()._engine.run_trees([lowering.request], 1)
    if isinstance(reply, Error):
        if reply.kind != "limit":
            raise reply
        raise InexpressibleError(reply.message)
    tree, root = _joined(reply[4], reply[0])
    if tree[root][0] != "<list>":
        raise InexpressibleError("no entry has a value")
    roots = tree[root][1]
    builder, lets = _Builder(lowering.named), []
    for node, uses in zip(tree, _times_written(tree, roots), strict=True):
        value, levels = builder.build(node) if uses else (None, 0)
        if (uses > 1 and node[0] != "-") or levels >= _MOST_LEVELS:
            value = _whole(value)
            if _is_computed(value) and can_be_named(value):
                name = next(names, None)
                if name is None:
                    raise ValueError("Symbols iterator ran out of symbols.")
                lets.append((name, value))
                value, levels = name, 0
        builder.built.append((value, levels))
    return Program(lets, [_whole(builder.built[root][0]) for root in roots])


def _joined(lets: Sequence[tuple[str, Tree]], result: Tree) -> tuple[Tree, int]:
    """One tree of distinct nodes without conditions, and the place of its root."""
    distinct: dict[Node, int] = {}
    roots: dict[str, int] = {}

    def add(operator: str, operands: Any) -> int:
        return distinct.setdefault((operator, operands), len(distinct))

    for name, tree in [*lets, ("", result)]:
        places: list[int] = []
        for node in tree:
            operator, operands = node
            inner = tuple(places[operand] for operand in operands_of(node))
            if operator == "<symbol>" and operands in roots:
                place = roots[operands]
            elif operator == "where":
                place = inner[0]
            elif operator in _RECIPROCALS:
                place = add("/", (add("<number>", (1, 1)), add(_RECIPROCALS[operator], inner)))
            elif operator == "<call>":
                place = add(operator, (operands[0], inner))
            else:
                place = add(operator, inner if isinstance(operands, list) else operands)
            places.append(place)
        roots[name] = places[-1]
    return list(distinct), roots[""]


def _times_written(tree: Tree, roots: Sequence[int]) -> list[int]:
    """Negation is free, so `u` and `-u` share the name of `u`."""
    uses = count_uses(tree, roots)
    for place in reversed(range(len(tree))):
        if tree[place][0] == "-" and uses[place]:
            uses[tree[place][1][0]] += uses[place] - 1
    return uses


def _is_computed(value: Any) -> bool:
    size = value.args[1] if value.is_Mul and value.args[:-1] == (S.NegativeOne,) else value
    return not (size.is_Atom or isinstance(size, MatrixElement))


def _whole(value: Any) -> Any:
    """A list of factors as their product. SymPy would multiply a number into a lone sum."""
    if type(value) is not list:
        return value
    others = [factor for factor in value if not factor.is_Number]
    if len(others) == 1 and others[0].is_Add:
        number = sympy.Mul(*[factor for factor in value if factor.is_Number])
        if not number.is_zero and abs(number) is not S.One:
            return sympy.Mul(number, others[0], evaluate=False)
    return product(value)


class _Builder:
    """Builds nodes in order. A product is a list of factors until it is needed whole."""

    def __init__(self, named: dict[str, Any]) -> None:
        self._named = named
        # Each value, and its levels.
        self.built: list[tuple[Any, int]] = []

    def build(self, node: Node) -> tuple[Any, int]:
        operands = [self.built[place] for place in operands_of(node)]
        try:
            value = self._value(node, [value for value, _ in operands])
        except REFUSALS as refusal:
            raise InexpressibleError(str(refusal)) from refusal
        return value, max([levels + 1 for _, levels in operands], default=0)

    def _value(self, node: Node, values: list[Any]) -> Any:
        operator, content = node
        if operator == "<symbol>":
            return self._named[content]
        if operator == "<number>":
            return sympy.Rational(*content)
        if operator == "<call>":
            return filled(self._named[content[0]], [_whole(value) for value in values])
        if operator in _FUNCTIONS:
            return _FUNCTIONS[operator](*map(_whole, values))
        factors = [value if type(value) is list else [value] for value in values]
        if operator == "*":
            return [factor for some in factors for factor in some]
        if operator == "-":
            return [S.NegativeOne, *factors[0]]
        if operator == "/":
            return factors[0] + [power(factor, S.NegativeOne) for factor in factors[1]]
        raise InexpressibleError(f"a program has no `{operator}`")
