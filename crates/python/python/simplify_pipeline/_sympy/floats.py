"""A `Float` that is a short decimal is simplified as that fraction, and comes back as a `Float`."""

from typing import Any

import sympy
from mpmath.libmp import prec_to_dps, to_str  # type: ignore[import-untyped]

# So many of its last digits must be zeros, for a float to be a decimal but for rounding.
_SPARE_DIGITS = 3
_MOST_BINARY_EXPONENT = 200
_MOST_INTEGER = 10**6
_MOST_PARTS_OF_PI = 12


def digits_of(value: Any) -> int:
    return int(prec_to_dps(value._prec))


def short_decimal(value: Any) -> Any:
    """The fraction that a float prints as, or `None` if that takes nearly all its digits."""
    _, _, exponent, bits = value._mpf_
    if abs(exponent + bits) > _MOST_BINARY_EXPONENT:
        return None
    text = to_str(value._mpf_, digits_of(value))
    significant = text.partition("e")[0].replace(".", "").strip("-0")
    return sympy.Rational(text) if len(significant) + _SPARE_DIGITS <= digits_of(value) else None


def with_float_coefficient(value: Any, digits: int) -> Any:
    """Small integers and simple multiples of pi stay as they are."""
    if not (value.is_Rational or value.is_Mul):
        return value
    number, rest = value.as_coeff_Mul(rational=True)
    is_small = number.q == 1 and abs(number.p) < _MOST_INTEGER
    if is_small or (rest is sympy.pi and number.q <= _MOST_PARTS_OF_PI):
        return value
    return sympy.Float(number, digits) * rest
