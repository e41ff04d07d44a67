"""From our trees to SymPy's."""

from collections.abc import Callable, Sequence
from typing import Any

import sympy
from sympy import S

from .arithmetic import power, product
from .encoding import Originals
from .floats import Setting, settings_in
from .meanings import MEANINGS, SPECIAL_MEANINGS
from .trees import Tree, count_uses, operands_of


class InexpressibleError(Exception):
    """SymPy has no counterpart of a tree, or refuses to build it."""


def _acot(u: Any) -> Any:
    return sympy.acot(u) if u.is_nonnegative else S.Pi / 2 - sympy.atan(u)


def _round(u: Any, places: Any = S.Zero) -> Any:
    return sympy.floor(u * 10**places + S.Half) / 10**places


def _lgamma(u: Any) -> Any:
    return sympy.loggamma(u) if u.is_positive else sympy.log(abs(sympy.gamma(u)))


def _piecewise(*parts: Any) -> Any:
    return sympy.Piecewise(*zip(parts[::2], (*parts[1::2], S.true), strict=False))


def _is_huge(function: Callable[..., Any], operands: tuple[Any, ...]) -> bool:
    """SymPy works out a power, a product or a recurrence at once, however long it is."""
    if function in (sympy.factorial, sympy.binomial):
        return bool(operands[-1].is_Integer and abs(operands[-1].p) > _MOST_FACTORS)
    if function in (sympy.RisingFactorial, sympy.FallingFactorial):
        most = _MOST_FACTORS if operands[0].is_Integer else _MOST_STEPS
        return bool(operands[-1].is_Integer and abs(operands[-1].p) > most)
    if function in _RECURRENT:
        return any(u.is_Rational and abs(u.p) > _MOST_STEPS * u.q for u in operands)
    if function is not power or not operands[1].is_Rational:
        return False
    bases = [factor.as_base_exp()[0] for factor in sympy.Mul.make_args(operands[0])]
    bits = sum(int(abs(base.p) * base.q).bit_length() - 1 for base in bases if base.is_Rational)
    return bool(bits * abs(operands[1].p) > _MOST_BITS * operands[1].q)


_MOST_FACTORS = 50_000
_MOST_STEPS = 2_000
_RECURRENT = frozenset(
    {sympy.gamma, _lgamma, sympy.beta, sympy.digamma, sympy.polygamma, sympy.harmonic, sympy.zeta}
)
_MOST_BITS = 1_000_000
_MOST_ROOT_DEGREE = 4

# SymPy prints these as code that overflows or loses digits, so only an input that has them gets them.
_SPELLED_OUT: dict[Callable[..., Any], Callable[[Any], Any]] = {
    sympy.coth: lambda u: 1 / sympy.tanh(u),
    sympy.sech: lambda u: 1 / sympy.cosh(u),
    sympy.csch: lambda u: 1 / sympy.sinh(u),
    sympy.frac: lambda u: u - sympy.floor(u),
}

_EXPONENTS = {"sqrt": S.Half, "cbrt": sympy.Rational(1, 3)}

_BUILDERS: dict[str, Callable[..., Any]] = {
    **{meaning.operator: kind for kind, meaning in MEANINGS.items()},
    **{meaning.operator: kind for kind, meaning in SPECIAL_MEANINGS.items()},
    "lgamma": _lgamma,
    "hypot": lambda x, y: sympy.sqrt(x**2 + y**2),
    "pi": lambda: S.Pi,
    "e": lambda: S.Exp1,
    "i": lambda: S.ImaginaryUnit,
    "inf": lambda: S.Infinity,
    "true": lambda: S.true,
    "false": lambda: S.false,
    "undef": lambda: S.NaN,
    "root": lambda u, degree: sympy.Pow(u, 1 / degree),
    "log": lambda u, base=10: sympy.log(u, base),
    "log2": lambda u: sympy.log(u, 2),
    "log10": lambda u: sympy.log(u, 10),
    "acot": _acot,
    "round": _round,
    "permute": sympy.FallingFactorial,
    "quo": lambda a, b: sympy.sign(b) * sympy.floor(a / abs(b)),
    "rem": lambda a, b: sympy.Mod(a, abs(b)),
    "integer": lambda u: sympy.Contains(u, S.Integers),
    "real": lambda u: sympy.Contains(u, S.Reals),
    "defined": lambda u: sympy.Contains(u, S.Complexes),
    "piecewise": _piecewise,
    # Only a branch of a `piecewise` has conditions inside the tree.
    "where": lambda value, *conditions: sympy.Piecewise((value, sympy.And(*conditions))),
}


# What SymPy raises when it will not build an expression.
REFUSALS = (InexpressibleError, TypeError, ValueError, NotImplementedError, RecursionError)


def decode(tree: Tree, originals: Originals) -> Any:
    """The tree as SymPy evaluates it."""
    [value] = decode_each(tree, [len(tree) - 1], originals)
    if value is None:
        raise InexpressibleError
    return value


def decode_each(
    tree: Tree,
    roots: Sequence[int],
    originals: Originals,
    digits: int | None = None,
    float_digits: int = 0,
) -> list[Any]:
    """Some nodes as SymPy evaluates them, with their sharing; `None` for one that it cannot.

    Decimals are rounded to `digits`. Without that they are exact, and the fractions that come from
    floats become floats of `float_digits`, unless that is 0.
    """
    # A product stays a list of factors until it is needed whole. Built in stages,
    # `2*(x + 1)/y` would have its 2 multiplied in.
    built: list[Any] = []
    products: dict[int, Any] = {}
    named, float_digits = originals.named, 0 if digits else float_digits
    numbers, settings = originals.numbers, settings_in(tree) if float_digits else []
    evaluated: dict[Any, Any] = {
        (power if part.is_Pow else type(part), part.args): part for part in originals.evaluated
    }

    def apply(function: Callable[..., Any], *operands: Any) -> Any:
        if _is_huge(function, operands):
            raise InexpressibleError("SymPy would work out a huge number")
        if function in _SPELLED_OUT and not any(
            type(old) is function for old in evaluated.values()
        ):
            return _SPELLED_OUT[function](*operands)
        old = evaluated.get((function, operands))
        return function(*operands) if old is None else old

    def reciprocal(factor: Any) -> Any:
        if factor.is_Pow and factor.exp.is_Rational:
            return apply(power, factor.base, -factor.exp)
        return apply(power, factor, S.NegativeOne)

    def exact(place: int) -> Any:
        if type(built[place]) is list and place not in products:
            products[place] = product(built[place])
        return products.get(place, built[place])

    def whole(place: int) -> Any:
        if not float_digits:
            return exact(place)
        return numbers.with_float_coefficient(exact(place), settings[place], float_digits)

    def raised(place: int, exponent: Any) -> Any:
        """The power that is being built, of the node at `place`."""
        base = whole(place)
        if not float_digits:
            return apply(power, base, exponent)
        setting = settings[len(built)]
        if base.is_Rational and exponent.is_Rational:
            is_exact = (power, (base, exponent)) in evaluated or not numbers.reach(setting)
            base = base if is_exact else sympy.Float(base, float_digits)
        elif not (exponent.is_Rational and exponent.q <= _MOST_ROOT_DEGREE):
            setting = max(setting, Setting.OPERAND)
            exponent = numbers.with_float_coefficient(exponent, setting, float_digits)
        return apply(power, base, exponent)

    def factors(place: int) -> list[Any]:
        value = built[place]
        return value if type(value) is list else [value]

    def build(operator: str, operands: Any) -> Any:
        if operator == "<symbol>":
            value = named[operands] if operands in named else sympy.Symbol(operands, real=True)
        elif operator == "<number>":
            value = sympy.Integer(operands[0]) if operands[1] == 1 else sympy.Rational(*operands)
        elif operator == "*":
            value = [factor for place in operands for factor in factors(place)]
        elif operator == "-":
            value = [S.NegativeOne, *factors(operands[0])]
        elif operator == "/":
            below = [reciprocal(factor) for factor in factors(operands[1])]
            value = factors(operands[0]) + below
        elif operator in _EXPONENTS:
            value = raised(operands[0], _EXPONENTS[operator])
        elif operator == "^":
            value = raised(operands[0], exact(operands[1]))
        elif operator in _BUILDERS:
            value = apply(_BUILDERS[operator], *map(whole, operands))
        elif operator == "<call>":
            name, places = operands
            function = named[name] if name in named else sympy.Function(name)
            value = function(*map(whole, places))
        elif operator == "<float>":
            mantissa, exponent = operands
            value = mantissa * apply(power, sympy.Integer(10), sympy.Integer(exponent))
            value = sympy.Float(value, digits) if digits else value
        else:
            raise InexpressibleError(f"SymPy has no `{operator}`")
        return value

    def finished(root: int) -> Any:
        value = whole(root)
        return sympy.Float(value, float_digits) if float_digits and value.is_Integer else value

    def attempt(places: Sequence[int], step: Callable[..., Any], *arguments: Any) -> Any:
        if any(built[place] is None for place in places):
            return None
        try:
            return step(*arguments)
        except REFUSALS:
            return None

    for node, uses in zip(tree, count_uses(tree, roots), strict=True):
        built.append(attempt(operands_of(node), build, *node) if uses else None)
    return [attempt([root], finished, root) for root in roots]
