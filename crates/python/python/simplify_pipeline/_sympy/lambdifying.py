"""`lambdify`. We find the program and SymPy prints it, so each function means what it does there."""

import keyword
from collections.abc import Callable, Iterator
from functools import cache
from importlib.util import find_spec
from types import ModuleType
from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.matrices.expressions.matexpr import MatrixElement
from sympy.utilities.iterables import iterable

from . import broadcasting
from .decoding import InexpressibleError
from .lowering import Lowering
from .programs import program
from .sharing import numbered, symbols_in
from .templates import filled, template_of
from .walking import Reach, postorder

# Those whose values are numbers or NumPy's arrays of them.
_ARRAY_MODULES = frozenset({"numpy", "scipy"})
_MODULES = _ARRAY_MODULES | {"math", "mpmath"}

_LIKE = "_broadcast_like"
# A program may use these where its input does not, so no parameter may hide them.
_NEEDED_NAMES = frozenset({"sin", "cos", "tan", "sqrt", "abs", "pi", "array", _LIKE})
_RENAMABLE = (sympy.Symbol, sympy.Function, sympy.Derivative, sympy.Indexed, MatrixElement)


def lambdified(
    args: Any,
    expr: Any,
    modules: Any,
    printer: Any,
    use_imps: bool,
    dummify: bool,
    cse: Any,
    docstring_limit: int | None,
) -> Callable[..., Any]:
    args = [*args] if isinstance(args, Iterator) else args
    modules = [*modules] if isinstance(modules, Iterator) else modules
    function: Callable[..., Any]
    try:
        if printer is not None or callable(cse) or isinstance(args, set):
            raise InexpressibleError("the caller has a say in how the code is made")
        function = _lambdified(args, expr, _listed(modules), use_imps, dummify, docstring_limit)
    except InexpressibleError:
        others = modules, printer, use_imps, dummify, cse, docstring_limit
        function = sympy.lambdify(args, expr, *others)
    return function


def _lambdified(
    args: Any, expr: Any, modules: list[Any], use_imps: bool, dummify: bool, limit: int | None
) -> Any:
    module_names = {_module_name(module) for module in modules if not isinstance(module, dict)}
    if not module_names <= _MODULES:
        raise InexpressibleError("the values may be no numbers")
    # `numpy.select` computes every branch. Elsewhere one that is not taken may raise an exception.
    has_arrays = bool(module_names & _ARRAY_MODULES) and "mpmath" not in module_names
    numbers: list[Any] = []
    template = template_of(expr, numbers, is_lazy=not has_arrays)
    if not numbers:
        raise InexpressibleError("there is nothing to compute")
    parts = [part for part, _ in postorder(numbers)]
    symbols = symbols_in(numbers)
    _check(parts, modules)

    leaves = [leaf for leaf in _flat(args) if isinstance(leaf, sympy.Basic)]
    taken = {symbol.name for symbol in symbols + symbols_in(leaves)}
    taken |= {type(part).__name__ for part in parts}
    names = (name for name in numbered("x") if name.name not in taken)
    renamed = {arg: next(names) for arg in _flat(args) if _needs_name(arg, dummify)}
    lowering = Lowering(numbers, renamed, is_lazy=not has_arrays)
    lets, values = program(lowering, names)
    reduced = filled(template, _in_shape(numbers, lets, values, lowering, renamed))

    own: dict[str, Any] = {_LIKE: broadcasting.like}
    if has_arrays:
        own["array"] = broadcasting.array
    if use_imps:
        own |= _implementations(parts)
    if hasattr(expr, "atoms"):
        # As in SymPy, a symbol that is no parameter stands for itself.
        bound = {str(arg) for arg in _flat(args) if arg not in renamed}
        free = [symbol for symbol in symbols if symbol not in renamed and symbol.name not in bound]
        own |= {str(symbol): symbol for symbol in free}
    function = sympy.lambdify(
        _nested(args, renamed),
        reduced,
        [own, *modules],
        use_imps=False,
        cse=lambda _: (lets, reduced),
        docstring_limit=limit,
    )
    return function


@cache
def _default_modules() -> tuple[str, ...]:
    return tuple(name for name in ("numpy", "scipy") if find_spec(name))


def _listed(modules: Any) -> list[Any]:
    if modules is None:
        return [*_default_modules()] or ["math", "mpmath", "sympy"]
    is_one = isinstance(modules, dict | str) or not hasattr(modules, "__iter__")
    return [modules] if is_one else [*modules]


def _module_name(module: Any) -> str:
    name = module.__name__ if isinstance(module, ModuleType) else module
    return name if isinstance(name, str) else ""


def _check(parts: list[Any], modules: list[Any]) -> None:
    if any(isinstance(part, sympy.Subs) for part in parts):
        raise InexpressibleError("SymPy prints a `Subs` only outside shared parts")
    unknown = {type(part).__name__ for part in parts if isinstance(part, AppliedUndef)}
    given = {name for module in modules if isinstance(module, dict) for name in module}
    if not given <= unknown or unknown & _NEEDED_NAMES:
        raise InexpressibleError("a name that we know may mean something else")


def _implementations(parts: list[Any]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for kind in dict.fromkeys(map(type, parts)):
        body = getattr(kind, "_imp_", None)
        if body is not None and found.setdefault(kind.__name__, body) != body:
            raise InexpressibleError("a name has two implementations")
    return found


def _flat(args: Any) -> list[Any]:
    return [leaf for arg in args for leaf in _flat(arg)] if iterable(args) else [args]


def _nested(args: Any, renamed: dict[Any, Any]) -> Any:
    return [_nested(arg, renamed) for arg in args] if iterable(args) else renamed.get(args, args)


def _needs_name(arg: Any, dummify: bool) -> bool:
    """Whether a parameter gets a symbol of ours. The others can be passed by their names."""
    if not isinstance(arg, (*_RENAMABLE, sympy.MatrixSymbol, sympy.IndexedBase, sympy.Idx)):
        raise InexpressibleError(f"a {type(arg).__name__} is no parameter")
    is_scalar = isinstance(arg, _RENAMABLE) and not isinstance(arg, sympy.DeferredVector)
    if is_scalar and (dummify or isinstance(arg, sympy.Dummy) or not arg.is_Symbol):
        return True
    name = str(arg)
    is_fit = name.isidentifier() and not keyword.iskeyword(name) and name not in _NEEDED_NAMES
    if not (is_fit or is_scalar):
        raise InexpressibleError(f"`{name}` cannot name an array")
    return not is_fit


def _in_shape(
    numbers: list[Any],
    lets: list[tuple[Any, Any]],
    values: list[Any],
    lowering: Lowering,
    renamed: dict[Any, Any],
) -> list[Any]:
    """A value from which an input has cancelled out still takes the shape of that input."""
    inputs = [leaf for leaf in lowering.inputs() if not leaf.is_number]
    images = {leaf: leaf.xreplace(renamed) for leaf in inputs}
    before, after = Reach(images), Reach(images.values())
    for name, value in lets:
        after.add(name, value)
    like = sympy.Function(_LIKE)
    shaped = []
    for old, new in zip(numbers, values, strict=True):
        lost = after.leaves(before.of(old) & ~after.of(new))
        shaped.append(like(new, *lost) if lost else new)
    return shaped
