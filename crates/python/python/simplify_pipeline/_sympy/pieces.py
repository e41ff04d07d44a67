"""Finds the numbers inside what is none: a matrix, a series, a product that does not commute."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import sympy
from sympy.core.relational import Relational
from sympy.logic.boolalg import BooleanFunction

from .encoding import Encoder, Originals, Request
from .settings import Settings


class Piece(NamedTuple):
    """A number or a truth value, which is simplified on its own."""

    expr: Any
    request: Request
    originals: Originals


class _Frame(NamedTuple):
    """What holds pieces, or else has no parts and stays as it is."""

    expr: Any
    parts: Sequence[Any]


class Outline:
    """An expression as its pieces, and the way to put them together again."""

    def __init__(self, root: Any, settings: Settings) -> None:
        self.pieces: list[Piece] = []
        # Parents first. `None` is the place of a piece.
        self._frames: list[_Frame | None] = []
        pending = [root]
        while pending:
            expr = pending.pop()
            encoder = Encoder(settings, reads_all_floats=settings.digits is not None)
            part = encoder.encode(expr) if isinstance(expr, sympy.Basic) else None
            if part is not None:
                request = encoder.request(part[0], settings.assumed)
                self.pieces.append(Piece(expr, request, encoder.originals))
                self._frames.append(None)
            else:
                parts = _parts(expr, encoder)
                self._frames.append(_Frame(expr, parts))
                pending += reversed(parts)

    def assemble(self, values: Sequence[Any]) -> Any:
        """The expression with a value in the place of each piece."""
        unused, built = list(values), []
        for frame in reversed(self._frames):
            if frame is None:
                built.append(unused.pop())
            else:
                parts = [built.pop() for _ in frame.parts]
                built.append(_rebuild(frame, parts))
        return built[0]


def _parts(expr: Any, encoder: Encoder) -> Sequence[Any]:
    parts: Sequence[Any] = ()
    if isinstance(expr, sympy.MatrixBase):
        parts = list(expr.todok().values())
    elif isinstance(expr, sympy.NDimArray):
        parts = sympy.flatten(expr) if expr.rank() else ()
    elif type(expr) in (sympy.Add, sympy.Mul):
        parts = _gathered(expr, lambda part: encoder.encode(part) is not None)
    elif type(expr) in (sympy.Pow, sympy.Tuple) or isinstance(expr, (Relational, BooleanFunction)):
        parts = expr.args
    return parts


def _gathered(expr: Any, is_number: Callable[[Any], bool]) -> Sequence[Any]:
    """The operands, with the numbers joined. Those commute, and the others keep their order."""
    numbers = [operand for operand in expr.args if is_number(operand)]
    others = [operand for operand in expr.args if not is_number(operand)]
    return [expr.func(*numbers), *others] if numbers and others else others


def _rebuild(frame: _Frame, parts: list[Any]) -> Any:
    expr = frame.expr
    if isinstance(expr, sympy.MatrixBase):
        return expr.from_dok(*expr.shape, dict(zip(expr.todok(), parts, strict=True)))
    if isinstance(expr, sympy.NDimArray) and parts:
        return type(expr)(parts, expr.shape)
    if all(new is old for new, old in zip(parts, frame.parts, strict=True)):
        return expr
    try:
        return expr.func(*parts)
    except TypeError:
        # A side of an inequality has turned out not to be real.
        return expr
