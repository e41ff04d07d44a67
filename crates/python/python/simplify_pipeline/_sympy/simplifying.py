"""Simplifies SymPy's objects."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

import sympy

from .._errors import Error, SimplifyWarning
from .._options import Options
from .._results import Answer, Step
from .decoding import InexpressibleError, decode
from .encoding import Tree
from .length import operations
from .pieces import Outline, Piece
from .settings import Settings, settings_of

if TYPE_CHECKING:
    from .._native import _TreeReply


def results(exprs: Sequence[Any], options: Options, jobs: int) -> list[Any]:
    """The result of each, or its `Error`."""
    settings = settings_of(options)
    outlines = [Outline(expr, settings) for expr in exprs]
    requests = [piece.request for outline in outlines for piece in outline.pieces]
    replies = iter(options._engine.run_trees(requests, jobs))
    found = []
    for outline in outlines:
        values = []
        for piece, reply in zip(outline.pieces, islice(replies, len(outline.pieces)), strict=True):
            values.append(reply if isinstance(reply, Error) else _value(piece, reply[0], settings))
        errors = [value for value in values if isinstance(value, Error)]
        found.append(errors[0] if errors else outline.assemble(values))
    return found


def explained(expr: Any, options: Options) -> Answer[Any]:
    settings = settings_of(options)
    outline = Outline(expr, settings)
    values, stops = [], set()
    conditions: list[Any] = []
    remarks: list[str] = []
    for piece, (result, needs, stop, warnings) in _replies(outline, options):
        value = _value(piece, result, settings)
        if value is not piece.expr:
            conditions += _conditions(piece, needs)
        values.append(value)
        stops.add(stop)
        remarks += warnings
    return Answer(
        outline.assemble(values),
        tuple(dict.fromkeys(conditions)),
        "timeout" if "timeout" in stops else "budget" if "budget" in stops else "done",
        tuple(map(SimplifyWarning, dict.fromkeys(remarks))),
        _Details(expr.copy() if isinstance(expr, sympy.MatrixBase) else expr, options),
    )


def _replies(outline: Outline, options: Options) -> Iterator[tuple[Piece, _TreeReply]]:
    replies = options._engine.run_trees([piece.request for piece in outline.pieces], 1)
    for piece, reply in zip(outline.pieces, replies, strict=True):
        if isinstance(reply, Error):
            raise reply
        yield piece, reply


def _value(piece: Piece, result: Tree, settings: Settings) -> Any:
    """The result, or the piece itself if SymPy builds the result longer or not at all."""
    try:
        value = decode(result, piece.originals, settings.digits)
    except InexpressibleError:
        return piece.expr
    if settings.wants_shortest and value.args and operations(value) > operations(piece.expr):
        return piece.expr
    return value


def _conditions(piece: Piece, needs: list[Tree]) -> list[Any]:
    """Without those that SymPy sees to hold, such as the assumptions of the symbols."""
    try:
        conditions = [decode(need, piece.originals) for need in needs]
    except InexpressibleError:
        conditions = [sympy.Contains(piece.expr, sympy.S.Complexes, evaluate=False)]
    return [condition for condition in conditions if condition is not sympy.true]


class _Details(NamedTuple):
    """The request, to be run again."""

    expr: Any
    options: Options

    def text(self, result: Any, conditions: tuple[Any, ...]) -> str:
        return f"{result} where {sympy.And(*conditions)}" if conditions else str(result)

    def latex(self, result: Any, conditions: tuple[Any, ...]) -> str:
        parts = [result, sympy.And(*conditions)] if conditions else [result]
        return r" \quad \text{where } ".join(map(sympy.latex, parts))

    def steps(self) -> tuple[Step[Any], ...]:
        settings = settings_of(self.options)
        outline = Outline(self.expr, settings)
        values = [piece.expr for piece in outline.pieces]
        steps = [Step("given", self.expr)]
        for place, (piece, reply) in enumerate(_replies(outline, self.options)):
            for rule, value in self._steps_to(_value(piece, reply[0], settings), piece):
                values[place] = value
                steps.append(Step(rule, outline.assemble(values)))
        return tuple(steps)

    def _steps_to(self, end: Any, piece: Piece) -> list[tuple[str, Any]]:
        """Those that still change something once SymPy has evaluated them."""
        engine, seen, steps = self.options._engine, [piece.expr], []
        for rule, text in engine.steps_of_tree(piece.request)[1:]:
            if seen[-1] == end:
                break
            tree = engine.read(text)
            operator, operands = tree[-1]
            with suppress(InexpressibleError):
                value = decode(
                    tree[: operands[0] + 1] if operator == "where" else tree, piece.originals
                )
                if value not in seen:
                    seen.append(value)
                    steps.append((rule, value))
        return steps if seen[-1] == end else [*steps, ("write in the usual form", end)]
