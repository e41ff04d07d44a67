"""Which of SymPy's operations are ours, and where. Anything else passes through whole.

Left out on purpose: `Sum` and `Product`, which have values for reversed bounds; `Derivative`,
which need not exist; `acoth`, `asech` and `acsch`, whose formulas differ from them at 0.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import sympy
from sympy.calculus.accumulationbounds import AccumulationBounds

# What is known of a part, as bits.
REAL = 1  # Wherever it has a value, that is real.
TOTAL = 2  # It has a value everywhere.
TRUTH = 4  # It is a truth value, and no number.

Guard = Callable[[Sequence[Any], int], bool]


class Meaning(NamedTuple):
    operator: str
    # What holds of the result if it holds of every operand.
    keeps: int = 0
    # What holds of the result anyway.
    gives: int = 0
    # Whether the two meanings agree, given the operands and what holds of them all.
    agrees: Guard | None = None
    # How many of SymPy's operands ours takes, if not all.
    operand_count: int | None = None

    def fits(self, operands: Sequence[Any], known: int) -> bool:
        return self.agrees is None or bool(self.agrees(operands, known))


def _are_real(operands: Sequence[Any], known: int) -> bool:
    return bool(known & REAL) or all(operand.is_real for operand in operands)


def _are_total(operands: Sequence[Any], known: int) -> bool:
    """SymPy can decide a test in which a part has a pole, where ours has no value."""
    return bool(known & TOTAL)


def _is_natural(operands: Sequence[Any], known: int) -> bool:
    """SymPy's factorial is the gamma function, whose reciprocal is 0 at its poles."""
    return bool(operands[0].is_integer and operands[0].is_nonnegative)


def _is_choice(operands: Sequence[Any], known: int) -> bool:
    return bool(operands[1].is_integer) and _are_real(operands, known)


def _is_remainder(operands: Sequence[Any], known: int) -> bool:
    return all(operand.is_integer for operand in operands) and bool(operands[1].is_positive)


def _is_nonnegative(operands: Sequence[Any], known: int) -> bool:
    """SymPy's `acot` is odd, and ours is continuous."""
    return bool(operands[0].is_nonnegative)


def _varies(u: Any) -> bool:
    """Whether a symbol that is free to leave the integers is one term of it, and in no other."""
    terms = [term.as_coeff_Mul()[1] for term in sympy.Add.make_args(u)]
    return any(
        term.is_Symbol and not term.is_integer and sum(other.has(term) for other in terms) == 1
        for term in terms
    )


def _is_off_poles(u: Any) -> bool:
    return bool(u.is_positive) or u.is_integer is False


def _has_isolated_poles(operands: Sequence[Any], known: int) -> bool:
    """SymPy's `1/gamma(u)` is 0 at a pole, where ours has no value.

    From an isolated pole nothing is concluded about `u`, and the value there is a limit.
    """
    return _is_off_poles(operands[-1]) or _varies(operands[-1])


def _is_beta(operands: Sequence[Any], known: int) -> bool:
    """SymPy's is finite at the poles of the gamma that it divides by."""
    are_isolated = all(_has_isolated_poles([operand], known) for operand in operands)
    return len(operands) == 2 and are_isolated and _is_off_poles(sympy.Add(*operands))


def _is_polygamma(operands: Sequence[Any], known: int) -> bool:
    return _is_natural(operands, known) and _has_isolated_poles(operands, known)


def _is_harmonic(operands: Sequence[Any], known: int) -> bool:
    return len(operands) == 1 and _is_natural(operands, known)


def _counts_factors(operands: Sequence[Any], known: int) -> bool:
    return _is_natural(operands[1:], known)


def _is_riemanns(operands: Sequence[Any], known: int) -> bool:
    return len(operands) == 1 and (_varies(operands[0]) or (operands[0] - 1).is_zero is False)


def _has_real_order(operands: Sequence[Any], known: int) -> bool:
    """At 0, SymPy's first kind has a value for some other orders too."""
    return bool(operands[0].is_real)


def _is_half_at_zero(operands: Sequence[Any], known: int) -> bool:
    return operands[1] is sympy.S.Half and _are_real(operands, known)


_ENTIRE = REAL | TOTAL

MEANINGS: dict[type, Meaning] = {
    sympy.Add: Meaning("+", _ENTIRE),
    sympy.Mul: Meaning("*", _ENTIRE),
    sympy.exp: Meaning("exp", _ENTIRE),
    sympy.log: Meaning("ln", agrees=lambda operands, _: len(operands) == 1),
    sympy.sin: Meaning("sin", _ENTIRE),
    sympy.cos: Meaning("cos", _ENTIRE),
    sympy.tan: Meaning("tan", REAL),
    sympy.cot: Meaning("cot", REAL),
    sympy.sec: Meaning("sec", REAL),
    sympy.csc: Meaning("csc", REAL),
    sympy.asin: Meaning("asin", TOTAL),
    sympy.acos: Meaning("acos", TOTAL),
    sympy.atan: Meaning("atan", REAL),
    sympy.acot: Meaning("acot", REAL, agrees=_is_nonnegative),
    sympy.asec: Meaning("asec"),
    sympy.acsc: Meaning("acsc"),
    sympy.sinh: Meaning("sinh", _ENTIRE),
    sympy.cosh: Meaning("cosh", _ENTIRE),
    sympy.tanh: Meaning("tanh", REAL),
    sympy.coth: Meaning("coth", REAL),
    sympy.sech: Meaning("sech", REAL),
    sympy.csch: Meaning("csch", REAL),
    sympy.asinh: Meaning("asinh", _ENTIRE),
    sympy.acosh: Meaning("acosh", TOTAL),
    sympy.atanh: Meaning("atanh"),
    sympy.Abs: Meaning("abs", TOTAL, REAL),
    sympy.re: Meaning("re", TOTAL, REAL),
    sympy.im: Meaning("im", TOTAL, REAL),
    sympy.arg: Meaning("arg", 0, REAL),
    sympy.conjugate: Meaning("conj", _ENTIRE),
    sympy.sign: Meaning("sign", TOTAL, REAL, _are_real),
    sympy.floor: Meaning("floor", TOTAL, REAL, _are_real),
    sympy.ceiling: Meaning("ceil", TOTAL, REAL, _are_real),
    sympy.frac: Meaning("frac", TOTAL, REAL, _are_real),
    sympy.Min: Meaning("min", TOTAL, REAL, _are_real),
    sympy.Max: Meaning("max", TOTAL, REAL, _are_real),
    sympy.factorial: Meaning("factorial", TOTAL, REAL, _is_natural),
    sympy.binomial: Meaning("binomial", TOTAL, REAL, _is_choice),
    sympy.Mod: Meaning("rem", TOTAL, REAL, _is_remainder),
    sympy.Eq: Meaning("=", TOTAL, TRUTH, _are_total),
    sympy.Ne: Meaning("!=", TOTAL, TRUTH, _are_total),
    # Neither side orders numbers that are not real.
    sympy.Lt: Meaning("<", TOTAL, TRUTH),
    sympy.Le: Meaning("<=", TOTAL, TRUTH),
    sympy.Gt: Meaning(">", TOTAL, TRUTH),
    sympy.Ge: Meaning(">=", TOTAL, TRUTH),
    sympy.Not: Meaning("not", TOTAL, TRUTH),
    sympy.And: Meaning("and", TOTAL, TRUTH, _are_total),
    sympy.Or: Meaning("or", TOTAL, TRUTH, _are_total),
    sympy.Xor: Meaning("xor", TOTAL, TRUTH, _are_total),
}

# Our special functions, whose names yield to the user. One that is above too has that meaning first.
SPECIAL_MEANINGS: dict[type, Meaning] = {
    sympy.gamma: Meaning("gamma", REAL, agrees=_has_isolated_poles),
    sympy.loggamma: Meaning("lgamma", TOTAL, REAL, lambda operands, _: operands[0].is_positive),
    sympy.beta: Meaning("beta", REAL, agrees=_is_beta),
    sympy.digamma: Meaning("digamma", REAL, agrees=_has_isolated_poles),
    sympy.polygamma: Meaning("polygamma", REAL, agrees=_is_polygamma),
    sympy.harmonic: Meaning("harmonic", TOTAL, REAL, _is_harmonic),
    sympy.RisingFactorial: Meaning("rising", _ENTIRE, agrees=_counts_factors),
    sympy.FallingFactorial: Meaning("falling", _ENTIRE, agrees=_counts_factors),
    sympy.erf: Meaning("erf", _ENTIRE),
    sympy.erfc: Meaning("erfc", _ENTIRE),
    # A second operand is another branch.
    sympy.LambertW: Meaning("lambertw", TOTAL, agrees=lambda operands, _: len(operands) == 1),
    sympy.zeta: Meaning("zeta", REAL, agrees=_is_riemanns),
    sympy.besselj: Meaning("besselj", agrees=_has_real_order),
    sympy.besseli: Meaning("besseli", agrees=_has_real_order),
    sympy.bessely: Meaning("bessely"),
    sympy.besselk: Meaning("besselk"),
    sympy.atan2: Meaning("atan2", 0, REAL, _are_real),
    sympy.Mod: Meaning("mod", 0, REAL, _are_real),
    sympy.Heaviside: Meaning("heaviside", TOTAL, REAL, _is_half_at_zero, operand_count=1),
}

ORDERINGS = frozenset({"<", "<=", ">", ">="})
CONNECTIVES = frozenset({"not", "and", "or", "xor"})

CONSTANTS: dict[type, tuple[str, int]] = {
    type(sympy.pi): ("pi", _ENTIRE),
    type(sympy.E): ("e", _ENTIRE),
    type(sympy.I): ("i", TOTAL),
    type(sympy.true): ("true", TRUTH | TOTAL),
    type(sympy.false): ("false", TRUTH | TOTAL),
}


def is_number(expr: Any) -> bool:
    """Whether it obeys the algebra of complex numbers, so that a symbol can stand in for it."""
    if not isinstance(expr, sympy.Expr) or not expr.is_commutative or expr.is_Matrix:
        return False
    if expr.is_Atom:
        return expr is not sympy.nan and not expr.is_infinite
    return not isinstance(expr, (sympy.Order, AccumulationBounds))


def has_our_zero_power(base: Any, exponent: Any) -> bool:
    """Whether SymPy's `0**0 = 1`, where we have no value, can be left out of account.

    It can if it never occurs. It can too if the base has only isolated zeros and the exponent may
    be positive: then nothing is concluded about the base, and the value there is a limit.
    """
    if base.is_Atom and base.is_zero is False:
        return True
    if _is_linear(base) and _is_linear(exponent) and not exponent.is_nonpositive:
        return True
    return base.is_zero is False or exponent.is_zero is False


def _is_linear(expr: Any) -> bool:
    parts = [term.as_coeff_Mul()[1] for term in sympy.Add.make_args(expr) if not term.is_Rational]
    are_distinct = 0 < len(parts) == len(set(parts))
    return are_distinct and all(part.is_Symbol and not part.is_zero for part in parts)
