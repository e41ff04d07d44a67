"""The functions that users call. Each takes text or SymPy's objects."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable
from numbers import Number
from typing import TYPE_CHECKING, Any, Literal, TypeVar, overload

from . import _text
from ._errors import Error, FalseError
from ._options import Flags, Options, Symbolic
from ._results import Answer, Comparison

if TYPE_CHECKING:
    from typing_extensions import Unpack

T = TypeVar("T")

_DEFAULTS = Options()


def _merged(options: Options | None, flags: Flags) -> Options:
    if flags or not isinstance(options, Options | None):
        return Options(options, **flags)
    return options or _DEFAULTS


def _symbolic(expr: object) -> Any:
    """One of SymPy's objects, or a number as one."""
    # Whoever holds one of SymPy's objects has imported it.
    if sympy := sys.modules.get("sympy"):
        if isinstance(expr, (sympy.Basic, sympy.MatrixBase, sympy.NDimArray)):
            return expr
        if isinstance(expr, Number):
            return sympy.sympify(expr, strict=True)
    advice = "; `simplify_many` takes several" if isinstance(expr, Iterable) else ""
    raise TypeError(f"expected text or a SymPy expression, not {type(expr).__name__}{advice}")


def _unless_failed(outcome: T | Error) -> T:
    if isinstance(outcome, Error):
        raise outcome
    return outcome


def _threads(jobs: int | None) -> int:
    if jobs is not None:
        if jobs < 1:
            raise ValueError("`jobs` must be at least 1")
        return jobs
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@overload
def simplify(
    expr: str, options: Options | None = None, /, **flags: Unpack[Flags]
) -> Answer[str]: ...
@overload
def simplify(expr: Symbolic, options: Options | None = None, /, **flags: Unpack[Flags]) -> Any: ...
def simplify(
    expr: str | Symbolic, options: Options | None = None, /, **flags: Unpack[Flags]
) -> Any:
    """Simplifies text to an `Answer`, or a SymPy expression or matrix to another.

    >>> simplify("sin(30) + 1/x + 1/x", angle="degree").result
    '1/2 + 2/x'
    """
    return _unless_failed(_simplified([expr], _merged(options, flags), 1)[0])


@overload
def explain(
    expr: str, options: Options | None = None, /, **flags: Unpack[Flags]
) -> Answer[str]: ...
@overload
def explain(
    expr: Symbolic, options: Options | None = None, /, **flags: Unpack[Flags]
) -> Answer[Any]: ...
def explain(
    expr: str | Symbolic, options: Options | None = None, /, **flags: Unpack[Flags]
) -> Answer[Any]:
    """Like `simplify`, but a SymPy expression too gives an `Answer`, with conditions and steps.

    >>> from sympy.abc import z
    >>> explain((z**2 - 1)/(z - 1)).conditions
    (Ne(z, 1),)
    """
    if isinstance(expr, str):
        return simplify(expr, options, **flags)
    expr = _symbolic(expr)
    from . import _sympy

    return _sympy.explained(expr, _merged(options, flags))


@overload
def simplify_many(
    exprs: Iterable[str],
    options: Options | None = None,
    /,
    *,
    jobs: int | None = None,
    return_errors: Literal[False] = False,
    **flags: Unpack[Flags],
) -> list[Answer[str]]: ...
@overload
def simplify_many(
    exprs: Iterable[str],
    options: Options | None = None,
    /,
    *,
    jobs: int | None = None,
    return_errors: bool,
    **flags: Unpack[Flags],
) -> list[Answer[str] | Error]: ...
@overload
def simplify_many(
    exprs: Iterable[Symbolic],
    options: Options | None = None,
    /,
    *,
    jobs: int | None = None,
    return_errors: bool = False,
    **flags: Unpack[Flags],
) -> list[Any]: ...
def simplify_many(
    exprs: Iterable[str | Symbolic],
    options: Options | None = None,
    /,
    *,
    jobs: int | None = None,
    return_errors: bool = False,
    **flags: Unpack[Flags],
) -> list[Any]:
    """What `simplify` gives for each, in order, on `jobs` threads: by default, one for each core.

    The expressions are all text or all SymPy's. The first `Error` is raised, unless
    `return_errors` asks for each in the place of its answer.

    >>> simplify_many(["x + x", "sqrt(8)"])
    [<Answer 2*x>, <Answer 2*sqrt(2)>]
    """
    if isinstance(exprs, str):
        raise TypeError("expected several expressions, not one text")
    outcomes = _simplified(list(exprs), _merged(options, flags), _threads(jobs))
    return outcomes if return_errors else [_unless_failed(outcome) for outcome in outcomes]


def _simplified(exprs: list[Any], options: Options, jobs: int) -> list[Any]:
    if all(isinstance(expr, str) for expr in exprs):
        return _text.answers(exprs, options, jobs) if exprs else []
    if any(isinstance(expr, str) for expr in exprs):
        raise TypeError("text and SymPy expressions cannot be mixed")
    exprs = [_symbolic(expr) for expr in exprs]
    from . import _sympy

    return _sympy.results(exprs, options, jobs)


@overload
def equal(
    first: str, second: str, options: Options | None = None, /, **flags: Unpack[Flags]
) -> Comparison[str]: ...
@overload
def equal(
    first: Symbolic,
    second: Symbolic | int,
    options: Options | None = None,
    /,
    **flags: Unpack[Flags],
) -> Comparison[Any]: ...
def equal(
    first: str | Symbolic,
    second: str | Symbolic | int,
    options: Options | None = None,
    /,
    **flags: Unpack[Flags],
) -> Comparison[Any]:
    """Compares an answer with its reference, which comes first.

    Formulas are compared where both have a value, or under `strict` by their domains too. Text is
    read as a teacher reads it, and may be a set, an interval, an equation or a quantity.

    >>> equal("(x^2 - 4)/(x - 2)", "x + 2").verdict
    'equal'
    """
    if isinstance(first, str) and isinstance(second, str):
        return _unless_failed(_text.comparisons([(first, second)], _merged(options, flags), 1)[0])
    if isinstance(first, str) or isinstance(second, str):
        raise TypeError("text can only be compared with text")
    first, second = _symbolic(first), _symbolic(second)
    from . import _sympy

    return _sympy.compare(first, second, _merged(options, flags))


@overload
def equal_many(
    pairs: Iterable[tuple[str, str]],
    options: Options | None = None,
    /,
    *,
    jobs: int | None = None,
    return_errors: Literal[False] = False,
    **flags: Unpack[Flags],
) -> list[Comparison[str]]: ...
@overload
def equal_many(
    pairs: Iterable[tuple[str, str]],
    options: Options | None = None,
    /,
    *,
    jobs: int | None = None,
    return_errors: bool,
    **flags: Unpack[Flags],
) -> list[Comparison[str] | Error]: ...
def equal_many(
    pairs: Iterable[tuple[str, str]],
    options: Options | None = None,
    /,
    *,
    jobs: int | None = None,
    return_errors: bool = False,
    **flags: Unpack[Flags],
) -> list[Any]:
    """What `equal` gives for each pair of texts, in order, on `jobs` threads: by default, all cores.

    The first `Error` is raised, unless `return_errors` asks for each in the place of its
    comparison. There it is false, like any comparison that is not proven equal.

    >>> [found.verdict for found in equal_many([("1/2", "0.5"), ("x > 1", "x >= 1")])]
    ['equal', 'different']
    """
    outcomes = _text.comparisons(list(map(_pair, pairs)), _merged(options, flags), _threads(jobs))
    if not return_errors:
        return [_unless_failed(outcome) for outcome in outcomes]
    return [FalseError(*one.args) if isinstance(one, Error) else one for one in outcomes]


def _pair(pair: object) -> tuple[str, str]:
    match pair:
        case (str(first), str(second)):
            return first, second
    raise TypeError(f"expected a reference and an answer as a pair of texts, not {pair!r:.80}")
