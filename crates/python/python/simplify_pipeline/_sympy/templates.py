"""Takes the numbers out of what holds them, such as a matrix or a relation, and puts others in."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import sympy
from sympy.core.relational import Relational
from sympy.functions.elementary.piecewise import ExprCondPair
from sympy.logic.boolalg import BooleanFunction

from .decoding import InexpressibleError
from .meanings import is_number


class Template(NamedTuple):
    """`kind` of `parts`. Without a kind it is `fixed`, or else a hole. Equal ones fill alike."""

    kind: Any = None
    parts: tuple[Any, ...] = ()
    fixed: tuple[Any, ...] = ()


HOLE = Template()

_SEQUENCES = (list, tuple)
_HOLDERS = (sympy.Tuple, ExprCondPair, Relational, BooleanFunction)


def template_of(value: Any, numbers: list[Any], *, is_lazy: bool = False) -> Template:
    """Appends what belongs in the holes to `numbers`.

    If `is_lazy`, the operands of `And` and the like stay, as some are not to be computed.
    """

    def around(parts: Any, *fixed: Any) -> Template:
        inner = tuple(template_of(part, numbers, is_lazy=is_lazy) for part in parts)
        return Template(type(value), inner, fixed)

    if is_number(value):
        numbers.append(value)
        return HOLE
    if type(value) in _SEQUENCES:
        return around(value)
    if isinstance(value, sympy.MatrixBase):
        entries = value.todok()
        return around(entries.values(), value.shape, tuple(entries))
    if isinstance(value, sympy.NDimArray) and value.rank():
        return around(sympy.flatten(value), value.shape)
    if isinstance(value, _HOLDERS) and not (is_lazy and isinstance(value, BooleanFunction)):
        return around(value.args)
    if isinstance(value, int | float | complex) or (
        isinstance(value, sympy.Basic) and value.is_Atom
    ):
        return Template(fixed=(value,))
    raise InexpressibleError(f"a {type(value).__name__} is no number, and holds none")


def call_template(call: Any, numbers: list[Any], open_count: int | None = None) -> Template:
    """That of a function of its operands, of which those after `open_count` stay as they are."""
    opened = call.args[:open_count]
    parts = [template_of(operand, numbers) for operand in opened]
    parts += [Template(fixed=(operand,)) for operand in call.args[len(opened) :]]
    return Template(type(call), tuple(parts))


def filled(template: Template, numbers: Sequence[Any]) -> Any:
    return _filled(template, iter(numbers))


def _filled(template: Template, numbers: Iterator[Any]) -> Any:
    kind, fixed = template.kind, template.fixed
    if kind is None:
        return fixed[0] if fixed else next(numbers)
    parts = [_filled(part, numbers) for part in template.parts]
    if kind in _SEQUENCES:
        return kind(parts)
    if issubclass(kind, sympy.MatrixBase):
        return kind.from_dok(*fixed[0], dict(zip(fixed[1], parts, strict=True)))
    if issubclass(kind, sympy.NDimArray):
        return kind(parts, fixed[0])
    return kind(*parts, evaluate=False) if issubclass(kind, Relational) else kind(*parts)
