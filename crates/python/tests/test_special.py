import pytest
import sympy
from sympy import (
    Abs,
    Heaviside,
    I,
    LambertW,
    Mod,
    Rational,
    S,
    Symbol,
    atan2,
    besseli,
    besselj,
    besselk,
    bessely,
    beta,
    cos,
    digamma,
    erf,
    erfc,
    exp,
    ff,
    floor,
    gamma,
    harmonic,
    log,
    loggamma,
    pi,
    polygamma,
    rf,
    sin,
    sqrt,
    symbols,
    zeta,
)

from simplify_pipeline import equal, explain, simplify

z, w = symbols("z w")
x, y = symbols("x y", real=True)
p, q = symbols("p q", positive=True)
k = Symbol("k", integer=True)
n = Symbol("n", integer=True, nonnegative=True)
ONE = sin(z) ** 2 + cos(z) ** 2

SIMPLIFIED = [
    (gamma(z + 1) / gamma(z), z),
    (gamma(z) * gamma(1 - z) * sin(pi * z), pi),
    (gamma(n + 2) / sympy.factorial(n), n + 1),
    (gamma(Rational(1, 6)) * gamma(Rational(5, 6)), 2 * pi),
    (sqrt(gamma(x) ** 2), Abs(gamma(x))),
    (gamma(p) * gamma(q) / gamma(p + q), beta(p, q)),
    (beta(p + 1, q) + beta(p, q + 1), beta(p, q)),
    (loggamma(p + 1) - loggamma(p), log(p)),
    (digamma(z + 1) - digamma(z), 1 / z),
    (digamma(n + 1) - harmonic(n), -S.EulerGamma),
    (polygamma(1, z) - polygamma(1, z + 1), z**-2),
    (harmonic(n + 1) - harmonic(n), 1 / (n + 1)),
    (rf(z, n + 1) / rf(z, n), z + n),
    (ff(z, n) * (z - n), ff(z, n + 1)),
    (erf(z) + erfc(z), 1),
    (1 - erf(w * ONE), erfc(w)),
    (LambertW(z) * exp(LambertW(z)), z),
    (zeta(p * ONE + 2 + q) - zeta(p + q + 2), 0),
    (z * (besselj(0, z) + besselj(2, z)), 2 * besselj(1, z)),
    (z * (besseli(0, z) - besseli(2, z)), 2 * besseli(1, z)),
    (z * (bessely(0, z) + bessely(2, z)), 2 * bessely(1, z)),
    (z * (besselk(2, z) - besselk(0, z)), 2 * besselk(1, z)),
    (atan2(p * y, p * x), atan2(y, x)),
    (Mod(x, y) + y * floor(x / y), x),
    (Heaviside(x) + Heaviside(-x), 1),
    (Heaviside(p * x), Heaviside(x)),
]


@pytest.mark.parametrize(("given", "expected"), SIMPLIFIED, ids=str)
def test_simplifies(given, expected):
    answer = explain(given)
    assert answer.result == expected
    assert answer.steps[-1].expression == expected


@pytest.mark.parametrize(("given", "expected"), SIMPLIFIED, ids=str)
def test_sympy_gives_both_the_same_value(given, expected):
    point = {z: -0.3 + 0.4 * I, w: 2 * I / 3, x: -S(7) / 3, y: S(2) / 5, p: S(5) / 4, q: 2, n: 3}
    assert abs(complex((given - expected).subs(point))) < 1e-9


@pytest.mark.parametrize(
    "given",
    [
        # SymPy has values at our poles.
        1 / gamma(k) + Abs(k),
        1 / gamma(-n) + 1,
        1 / gamma(ONE - 1),
        beta(x, y) + beta(x + 1, y),
        beta(x, -x) + 1,
        besselj(1 + I, ONE - 1),
        # And outside our domains.
        harmonic(x) + sin(pi * x),
        harmonic(n + 1, 2) - harmonic(n, 2),
        polygamma(k, p) + Abs(k),
        rf(x, k) + Abs(k),
        ff(x, y) + sin(pi * y),
        loggamma(x) - log(Abs(gamma(x))),
        zeta(z, 2) - zeta(z),
        LambertW(x, -1) - LambertW(x),
        Heaviside(x, 1) + Heaviside(-x, 1),
        Heaviside(z) + sympy.im(z),
        atan2(z, w) + sympy.im(z),
        Mod(z, 2) + sympy.im(z),
        # SymPy would never finish building these results.
        polygamma(10**9 + (n + 1) ** 2 - n**2 - 2 * n, 3),
        harmonic(10**9 + (n + 1) ** 2 - n**2 - 2 * n),
        rf(z, 10**9 + (n + 1) ** 2 - n**2 - 2 * n),
    ],
    ids=str,
)
def test_keeps_sympys_meaning(given):
    assert simplify(given) == given


def test_the_poles_are_among_the_conditions():
    (condition,) = explain(gamma(x + 1) / gamma(x)).conditions
    assert [condition.subs(x, at) for at in (-2, -S.Half, 0, 3)] == [False, True, False, True]


def test_a_result_may_be_in_functions_that_sympy_lacks(tmp_path):
    path = tmp_path / "plane.rules"
    path.write_text("always size: size(a_, b_) => hypot(a_, b_) + lgamma(a_)\n")
    size = sympy.Function("size")
    result = simplify(size(x, y), rules=path, function="size")
    assert result == sqrt(x**2 + y**2) + log(Abs(gamma(x)))


def test_a_declared_name_is_the_users():
    given = gamma(p + 1) / gamma(p)
    assert simplify(given, function="gamma") == given
    assert simplify(gamma(w * ONE), function="gamma") == gamma(w)
    assert simplify(erf(z) + erfc(z) + given, function="gamma") == given + 1
    own = sympy.Function("erf")
    assert simplify(own(z) + erfc(z)) == own(z) + erfc(z)


def test_a_symbol_may_have_the_name_of_a_function():
    named = Symbol("gamma")
    for given in (named * gamma(p), gamma(named)):
        assert explain(given * ONE).steps[-1].expression == given


def test_equal():
    assert equal(gamma(p + 1), p * gamma(p))
    assert equal(erf(x), erfc(x)).verdict == "different"
