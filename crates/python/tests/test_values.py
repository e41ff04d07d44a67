"""Seeded random expressions have the same value as their results, by SymPy's own evaluation."""

import random

import pytest
import sympy
from sympy import I, Rational, S

from simplify_pipeline import simplify
from simplify_pipeline._sympy.arithmetic import power, product

REALS = [
    S.Zero,
    S.One,
    S.NegativeOne,
    Rational(7, 3),
    Rational(-5, 2),
    Rational(2, 7),
    Rational(-1, 3),
]
VALUES = {
    sympy.Symbol("z"): [*REALS, I / 2, 1 + 2 * I, -2 - I / 3, Rational(-1, 2) + 4 * I],
    sympy.Symbol("x", real=True): REALS,
    sympy.Symbol("p", positive=True): [value for value in REALS if value > 0],
    sympy.Symbol("k", integer=True): [S(value) for value in range(-3, 4)],
}
NAMES = "sqrt exp log sin cos tan sinh cosh atan acot Abs sign floor re im conjugate factorial"
FUNCTIONS = [getattr(sympy, name) for name in NAMES.split()]


def expression(rng, depth):
    if depth == 0:
        return rng.choice([*VALUES, *VALUES, S(2), S(-3), S.Half, I])
    a, b = expression(rng, depth - 1), expression(rng, rng.randrange(depth))
    f = rng.choice(FUNCTIONS)
    shapes = [
        lambda: a + b,
        lambda: a * b,
        lambda: (a**2 - b**2) / (a - b),
        lambda: f(a),
        lambda: f(a**2) / f(a),
        lambda: f(a) + f(b) - f(a * b),
    ]
    return rng.choice(shapes)()


def value_at(expr, point):
    """The value, if every part has a finite one."""
    if not expr.args:
        return point.get(expr, expr)
    operands = [value_at(operand, point) for operand in expr.args]
    if any(operand is None for operand in operands):
        return None
    value = expr.func(*operands)
    return None if value.has(S.NaN, S.ComplexInfinity, S.Infinity, S.NegativeInfinity) else value


@pytest.mark.parametrize("seed", range(6))
def test_results_have_the_values_of_their_inputs(seed):
    rng, compared = random.Random(seed), 0
    for _ in range(25):
        given = expression(rng, 2)
        result = simplify(given)
        for _ in range(0 if result == given or given.has(S.NaN, S.ComplexInfinity) else 4):
            point = {symbol: rng.choice(values) for symbol, values in VALUES.items()}
            if (expected := value_at(given, point)) is not None:
                found = complex(result.xreplace(point).evalf(30))
                assert found == pytest.approx(complex(expected.evalf(30))), (given, result, point)
                compared += 1
    assert compared > 10


def test_the_short_cuts_build_what_sympy_evaluates():
    rng = random.Random(0)
    bases = [expression(rng, depth) for depth in [0, 1] * 40]
    bases = [base for base in bases if not base.has(S.NaN, S.ComplexInfinity)]
    for _ in range(1000):
        pairs = [(rng.choice(bases), S(rng.randint(-2, 3))) for _ in range(rng.randint(1, 3))]
        factors = [sympy.Pow(*pair) for pair in pairs]
        assert [power(*pair) for pair in pairs] == factors
        assert product(factors) == sympy.Mul(*factors), factors
