"""Finds the numbers inside what is none: a matrix, a series, a product that does not commute."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import sympy
from sympy.core.relational import Relational
from sympy.logic.boolalg import Boolean, BooleanFunction

from .encoding import Encoder, Originals
from .meanings import TRUTH
from .settings import Settings
from .trees import Request


class Piece(NamedTuple):
    """What one request simplifies: a truth value, or all the numbers."""

    exprs: list[Any]
    # For each, the most digits of a float that was read as a fraction; 0 if none was.
    float_digits: list[int]
    request: Request
    originals: Originals


def _piece(exprs: list[Any], places: list[int], encoder: Encoder, settings: Settings) -> Piece:
    """Several go as a list, whose elements have domains of their own, unlike those of a matrix."""
    root = places[0]
    if len(places) > 1:
        # The outer list is that of the expressions of the request.
        root = encoder.add("<list>", [encoder.add("<list>", places)])
    request = encoder.request(root, settings.assumed)
    return Piece(exprs, encoder.float_digits(places), request, encoder.originals)


class _Frame(NamedTuple):
    """What holds pieces, or else has no parts and stays as it is."""

    expr: Any
    parts: Sequence[Any]


class _Hole(NamedTuple):
    piece: int
    element: int


class Outline:
    """An expression as its pieces, and the way to put them together again."""

    def __init__(self, root: Any, settings: Settings) -> None:
        self.pieces: list[Piece] = []
        # Parents first.
        self._frames: list[_Frame | _Hole] = []
        new_encoder = partial(Encoder, settings, reads_all_floats=settings.digits is not None)
        encoder, pending = new_encoder(), [root]
        numbers: list[Any] = []
        elements: dict[int, int] = {}
        while pending:
            expr = pending.pop()
            # A list cannot hold a truth value.
            own = new_encoder() if isinstance(expr, Boolean) and not expr.is_Symbol else encoder
            part = own.encode(expr) if isinstance(expr, sympy.Basic) else None
            if part is None:
                parts = _parts(expr, encoder)
                self._frames.append(_Frame(expr, parts))
                pending += reversed(parts)
            elif part[1] & TRUTH:
                self._frames.append(_Hole(len(self.pieces), 0))
                self.pieces.append(_piece([expr], [part[0]], own, settings))
            else:
                if part[0] not in elements:
                    elements[part[0]] = len(numbers)
                    numbers.append(expr)
                self._frames.append(_Hole(-1, elements[part[0]]))
        if numbers:
            self.pieces.append(_piece(numbers, list(elements), encoder, settings))

    def assemble(self, values: Sequence[Sequence[Any]]) -> Any:
        """The expression with values in the place of the expressions of each piece."""
        built: list[Any] = []
        for frame in reversed(self._frames):
            if isinstance(frame, _Hole):
                built.append(values[frame.piece][frame.element])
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
