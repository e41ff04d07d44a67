"""Products and powers just as SymPy evaluates them, but at once where it would change nothing.

Its constructors ask about the assumptions of each operand, which takes longer than simplifying.
"""

from functools import cmp_to_key
from typing import Any

import sympy
from sympy import S

_ORDER = cmp_to_key(sympy.Basic.compare)
# No power of these evaluates to anything else, unless they are constant.
_INERT = frozenset(
    {sympy.Symbol, sympy.Dummy, sympy.Add, sympy.log}
    | {sympy.sin, sympy.cos, sympy.tan, sympy.sinh, sympy.cosh, sympy.tanh}
)


def _is_inert(base: Any) -> bool:
    return type(base) in _INERT and not base.is_number


def power(base: Any, exponent: Any) -> Any:
    if exponent.is_Integer and exponent.p not in (0, 1) and _is_inert(base):
        return sympy.Pow(base, exponent, evaluate=False)
    return sympy.Pow(base, exponent)


def product(factors: list[Any]) -> Any:
    coefficient, others, bases = S.One, [], set()
    for factor in factors:
        if factor.is_Rational:
            coefficient *= factor
            continue
        base = factor.base if factor.is_Pow and factor.exp.is_Integer else factor
        if base in bases or not _is_inert(base):
            return sympy.Mul(*factors)
        bases.add(base)
        others.append(factor)
    # A number is multiplied into a sum that is the only other factor.
    if coefficient is S.Zero or not others or (len(others) == 1 and others[0].is_Add):
        return sympy.Mul(*factors)
    others.sort(key=_ORDER)
    return sympy.Mul(*([] if coefficient is S.One else [coefficient]), *others, evaluate=False)
