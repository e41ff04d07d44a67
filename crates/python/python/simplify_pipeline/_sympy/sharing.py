"""`cse`, with the conventions of SymPy's."""

from collections.abc import Callable, Iterable, Iterator
from itertools import count, tee
from typing import Any

import sympy

from .decoding import InexpressibleError
from .lowering import Lowering
from .programs import program
from .templates import filled, template_of
from .walking import Reach, postorder


def shared(
    exprs: Any,
    symbols: Iterable[Any] | None,
    optimizations: Any,
    postprocess: Callable[[Any, Any], Any] | None,
    order: str,
    ignore: Iterable[Any],
    is_list: bool,
) -> Any:
    def of_several(several: Any) -> Any:
        if isinstance(several, int | float):
            several = sympy.sympify(several)
        several = [several] if isinstance(several, sympy.Basic | sympy.MatrixBase) else [*several]
        names, spare_names = tee(numbered("x") if symbols is None else symbols)
        ignored = tuple(ignore)
        try:
            if optimizations and optimizations != "basic":
                raise InexpressibleError("these optimisations are steps of SymPy's algorithm")
            found = _reduced(several, names, ignored)
        except InexpressibleError:
            return sympy.cse(several, spare_names, optimizations, postprocess, order, ignored)
        return found if postprocess is None else postprocess(*found)

    return of_several(exprs) if is_list else _in_kind(exprs, of_several)


def numbered(prefix: str) -> Iterator[Any]:
    return (sympy.Symbol(f"{prefix}{number}") for number in count())


def symbols_in(exprs: list[Any]) -> list[Any]:
    """The bound ones too."""
    kinds = sympy.Symbol, sympy.MatrixSymbol
    return [part for part, _ in postorder(exprs) if isinstance(part, kinds)]


def _in_kind(exprs: Any, of_several: Callable[[Any], Any]) -> tuple[Any, Any]:
    """With the reduced expressions in the type of the given ones."""
    if isinstance(exprs, str):
        lets, reduced = _in_kind(sympy.sympify(exprs), of_several)
        return lets, repr(reduced)
    if isinstance(exprs, list | tuple | set):
        lets, reduced = of_several(exprs)
        return lets, type(exprs)(reduced)
    if isinstance(exprs, dict):
        lets, reduced = of_several(exprs.values())
        return lets, dict(zip(exprs, reduced, strict=False))
    if not isinstance(exprs, sympy.Basic | sympy.MatrixBase | int | float):
        return [], exprs
    lets, [reduced] = of_several(exprs)
    return lets, reduced


def _reduced(exprs: list[Any], names: Iterator[Any], ignored: tuple[Any, ...]) -> tuple[Any, Any]:
    numbers: list[Any] = []
    template = template_of(exprs, numbers)
    if not numbers:
        return [], exprs
    taken = {symbol.name for symbol in symbols_in(numbers)}
    free_names = (name for name in names if name.name not in taken)
    reach = Reach(ignored)
    lets, values = program(
        Lowering(numbers, {}, is_lazy=False),
        free_names,
        lambda value: not (ignored and reach.of(value)),
    )
    return lets, filled(template, values)
