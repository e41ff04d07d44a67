"""From SymPy's expressions to one request for a program that computes them all.

Only arithmetic, `sin`, `cos` and `tan` keep their meaning. Any other function is an unknown one,
and any other part a symbol. What is then found for real symbols is an identity of meromorphic
functions, so it holds for complex ones too, whatever is assumed. Nor does it give a root, a
logarithm or an exponential a new operand, at which floats might overflow or have no real value.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import sympy
from sympy.core.function import Application, AppliedUndef

from .decoding import InexpressibleError
from .meanings import is_number
from .templates import HOLE, Template, call_template
from .trees import Node, Request, Tree
from .walking import postorder

_OPERATORS = {sympy.Add: "+", sympy.Mul: "*", sympy.sin: "sin", sympy.cos: "cos", sympy.tan: "tan"}
_SQUARE_ROOT = Template(sympy.Pow, (HOLE, Template(fixed=(sympy.S.Half,))))


class Lowering:
    """The request for some numbers, and what its names stand for."""

    def __init__(self, numbers: Sequence[Any], renamed: Mapping[Any, Any], is_lazy: bool) -> None:
        """A part that is `renamed` is that symbol. If `is_lazy`, a `Piecewise` stays whole."""
        self._renamed, self._is_lazy = renamed, is_lazy
        self._nodes: Tree = []
        self._leaves: dict[Any, int] = {}
        self._functions: dict[Template, str] = {}
        self._calls: dict[int, Template] = {}
        # An expression for each symbol, and a template for each function.
        self.named: dict[str, Any] = {}
        places: dict[int, int] = {}
        for expr, operands in postorder(numbers, self._operands):
            inner = [places[id(operand)] for operand in operands]
            places[id(expr)] = self._operation(expr, inner) if inner else self._leaf(expr)
        # Each element of a list has its own domain. The outer list is that of the request.
        self._add("<list>", [self._add("<list>", [places[id(number)] for number in numbers])])
        self.request: Request = self._nodes, []

    def inputs(self) -> list[Any]:
        """The parts that are symbols to us, as they were before any was renamed."""
        return [leaf for leaf in self._leaves if not (leaf.is_Number or leaf is sympy.pi)]

    def _add(self, operator: str, operands: Any) -> int:
        node: Node = operator, operands
        self._nodes.append(node)
        return len(self._nodes) - 1

    def _operands(self, expr: Any) -> Sequence[Any]:
        if expr.is_Atom or expr in self._renamed or expr in self._leaves:
            return ()
        if type(expr) in _OPERATORS or type(expr) is sympy.Pow:
            if not all(map(is_number, expr.args)):
                raise InexpressibleError("an operand is no number")
            if not expr.is_Pow or expr.exp.is_Integer or _is_surd(expr):
                return tuple(expr.args)
        elif not self._is_opened(expr):
            return ()
        numbers: list[Any] = []
        try:
            open_count = 1 if expr.is_Pow and expr.exp.is_Number else None
            self._calls[id(expr)] = call_template(expr, numbers, open_count)
        except InexpressibleError:
            return ()
        return numbers

    def _is_opened(self, expr: Any) -> bool:
        """Whether the operands can be computed first."""
        if isinstance(expr, sympy.Piecewise):
            return not self._is_lazy
        is_coordinate = isinstance(expr, AppliedUndef) and all(u.is_Symbol for u in expr.args)
        return isinstance(expr, Application) and not is_coordinate

    def _operation(self, expr: Any, places: list[int]) -> int:
        template = self._calls.get(id(expr))
        if template is None:
            return self._add(_OPERATORS.get(type(expr), "^"), places)
        if expr.is_Pow and expr.exp.is_Rational and expr.exp.q == 2:
            # So that the powers of one square root share it.
            root = self._call(_SQUARE_ROOT, places)
            return self._add("^", [root, self._add("<number>", (expr.exp.p, 1))])
        return self._call(template, places)

    def _call(self, template: Template, places: list[int]) -> int:
        name = self._functions.setdefault(template, f"function{len(self._functions)}")
        self.named[name] = template
        return self._add("<call>", (name, places))

    def _leaf(self, expr: Any) -> int:
        if expr not in self._leaves:
            if expr.is_Rational:
                self._leaves[expr] = self._add("<number>", (expr.p, expr.q))
            elif expr is sympy.pi:
                self._leaves[expr] = self._add("pi", ())
            elif expr.is_Float and expr.is_negative:
                self._leaves[expr] = self._add("-", [self._leaf(-expr)])
            else:
                name = f"part{len(self._leaves)}"
                self.named[name] = expr.xreplace(self._renamed)
                self._leaves[expr] = self._add("<symbol>", name)
        return self._leaves[expr]


def _is_surd(power: Any) -> bool:
    return bool(power.base.is_Integer and power.base.p > 0 and power.exp is sympy.S.Half)
