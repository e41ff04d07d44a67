"""Drop-ins for SymPy's `cse` and `lambdify`, with its signatures."""

from collections.abc import Callable, Iterable
from typing import Any


def cse(
    exprs: Any,
    symbols: Iterable[Any] | None = None,
    optimizations: Any = None,
    postprocess: Callable[[Any, Any], Any] | None = None,
    order: str = "canonical",
    ignore: Iterable[Any] = (),
    list: bool = True,
) -> Any:
    """Replacements and reduced expressions, as from `sympy.cse`, but rearranged for few operations.

    >>> from sympy import cos, sin
    >>> from sympy.abc import a, b, x, y
    >>> cse([a*x + a*y, (x + y)*(sin(a)*cos(b) + cos(a)*sin(b))])
    ([(x0, x + y)], [a*x0, x0*sin(a + b)])
    """
    from . import _sympy

    return _sympy.shared(exprs, symbols, optimizations, postprocess, order, ignore, list)


def lambdify(
    args: Any,
    expr: Any,
    modules: Any = None,
    printer: Any = None,
    use_imps: bool = True,
    dummify: bool = False,
    cse: bool | Callable[[Any], Any] = False,
    docstring_limit: int | None = 1000,
) -> Callable[..., Any]:
    """A numeric function, as from `sympy.lambdify`, that computes the program which `cse` finds.

    >>> from sympy.abc import x, y
    >>> lambdify([x, y], (x**2 + 2*x*y + y**2, x + y), "math")(1.0, 2.0)
    (9.0, 3.0)
    """
    from . import _sympy

    return _sympy.lambdified(args, expr, modules, printer, use_imps, dummify, cse, docstring_limit)
