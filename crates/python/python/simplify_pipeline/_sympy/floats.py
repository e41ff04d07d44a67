"""A `Float` that is a short decimal is simplified as that fraction, and comes back as a `Float`."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

import sympy
from mpmath.libmp import prec_to_dps, to_str  # type: ignore[import-untyped]

from .trees import Tree, operands_of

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


class Setting(IntEnum):
    """Where a number stands, by how much rounding it may change."""

    ARITHMETIC = 0
    # An exponent, or in an operand of a function.
    OPERAND = 1
    # Under what jumps, or needs integers.
    STEP = 2


_ARITHMETIC = frozenset({"+", "-", "*", "/", "where", "piecewise", "<list>", "<row>", "<matrix>"})
_STEPS = frozenset(
    {"floor", "ceil", "round", "frac", "sign", "heaviside", "mod", "rem", "quo", "gcd", "lcm"}
    | {"factorial", "binomial", "permute", "integer", "<", "<=", ">", ">=", "=", "!="}
)


def settings_in(tree: Tree) -> list[Setting]:
    """For each node, the most delicate of the places where it stands."""
    settings = [Setting.ARITHMETIC] * len(tree)
    for place in reversed(range(len(tree))):
        operator = tree[place][0]
        for position, operand in enumerate(operands_of(tree[place])):
            is_arithmetic = operator in _ARITHMETIC or (operator == "^" and position == 0)
            own = Setting.STEP if operator in _STEPS else Setting(not is_arithmetic)
            settings[operand] = max(settings[operand], settings[place], own)
    return settings


@dataclass(frozen=True)
class Numbers:
    """The numbers of an input, which tell those of the result that come from floats."""

    floats: frozenset[Any] = frozenset()
    exact: frozenset[Any] = frozenset()
    has_float_operand: bool = False

    @classmethod
    def of(cls, tree: Tree, floats: Iterable[int]) -> "Numbers":
        """`floats` are the places of those that were read as fractions."""
        places, settings = set(floats), settings_in(tree)
        sizes = {
            place: abs(sympy.Rational(*value))
            for place, (operator, value) in enumerate(tree)
            if operator == "<number>"
        }
        return cls(
            frozenset(sizes[place] for place in places),
            frozenset(size for place, size in sizes.items() if place not in places),
            any(settings[place] for place in places),
        )

    def reach(self, setting: Setting) -> bool:
        """Whether a float may have been worked into a number that stands there."""
        return setting == Setting.ARITHMETIC or (
            setting == Setting.OPERAND and self.has_float_operand
        )

    def with_float_coefficient(self, value: Any, setting: Setting, digits: int) -> Any:
        """Small integers, simple multiples of pi and the input's own fractions stay as they are."""
        if not (value.is_Rational or value.is_Mul):
            return value
        number, rest = value.as_coeff_Mul(rational=True)
        is_small = number.q == 1 and abs(number.p) < _MOST_INTEGER
        if is_small or (rest is sympy.pi and number.q <= _MOST_PARTS_OF_PI):
            return value
        was_float, was_exact = abs(number) in self.floats, abs(number) in self.exact
        if self.reach(setting):
            is_float = was_float or not was_exact
        else:
            is_float = self.has_float_operand and was_float and not was_exact
        return sympy.Float(number, digits) * rest if is_float else value
