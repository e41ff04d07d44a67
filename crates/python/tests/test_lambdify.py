import inspect
import math

import numpy as np
import pytest
import sympy
from robots import mass_matrix, tower
from sympy import Function, Matrix, Piecewise, Rational, cos, exp, log, sin, sqrt, symbols
from sympy.utilities.lambdify import implemented_function

from simplify_pipeline import lambdify

x, y, z, t = symbols("x y z t")
q = Function("q")(t)
ONE = sin(x) ** 2 + cos(x) ** 2


def check_same(ours, theirs):
    if isinstance(theirs, list | tuple):
        assert type(ours) is type(theirs)
        for one, other in zip(ours, theirs, strict=True):
            check_same(one, other)
    else:
        assert np.shape(ours) == np.shape(theirs)
        np.testing.assert_allclose(ours, theirs, rtol=1e-10, atol=1e-12)


def check(args, expr, values, *modules, **options):
    ours, theirs = (make(args, expr, *modules, **options) for make in (lambdify, sympy.lambdify))
    check_same(ours(*values), theirs(*values))
    return ours


def test_the_signature_is_sympys():
    ours, theirs = (inspect.signature(f).parameters.values() for f in (lambdify, sympy.lambdify))
    assert [(one.name, one.default) for one in ours] == [(one.name, one.default) for one in theirs]


EXPRESSIONS = [
    x**3 / 2 + 3 * x**2 * y - x / y + Rational(1, 3),
    -5 * x - 5 * y,
    z / (5 * x + 5 * y),
    ONE,
    y * ONE,
    [ONE, 2, (x * y, [sin(x * y)])],
    (sqrt(x**2), abs(x) ** 2, log(x**2), exp(x + y) / (1 + exp(x + y))),
    y / cos(x) + z * sin(x) / cos(x) ** 3 + cos(y) / sin(y),
    1.0 * x + 0.1 * y**2.0 - sympy.pi * sympy.E,
    x / (x**2 + y**2) ** Rational(3, 2) + sqrt(x**2 + y**2),
]


@pytest.mark.parametrize("expr", EXPRESSIONS, ids=str)
@pytest.mark.parametrize("modules", [None, "numpy", np, ["math"], math], ids=str)
def test_values_are_sympys(expr, modules):
    dice = np.random.default_rng(1)
    function = check([x, y, z], expr, dice.uniform(-2, 2, 3).tolist(), modules)
    if modules in (None, "numpy"):
        real = [dice.uniform(-2, 2, shape) for shape in [(4, 1), (3,), ()]]
        check([x, y, z], expr, real, modules)
        check([x, y, z], expr, [part * (1 + 0.5j) for part in real], modules)
        check([x, y, z], expr, [np.array([1, -2]), np.array([3, 4]), 5], modules)
    assert list(inspect.signature(function).parameters) == ["x", "y", "z"]


@pytest.mark.parametrize(
    ("args", "expr", "values"),
    [
        (x, x * sin(x), [2.0]),
        ([], sqrt(2) * sympy.pi, []),
        ([x], 7, [1.0]),
        ([x, (y, [z])], x * y + x * z, [2.0, (3.0, [4.0])]),
        ([Matrix([x, y]), z], x * z + y * z, [np.array([2.0, 3.0]), 4.0]),
        (Matrix([x, y]), x - y, [2.0, 3.0]),
        (q, q * sin(q), [2.0]),
        ([t, q, q.diff(t), q.diff(t, 2)], t * q.diff(t, 2) + q.diff(t) ** 2 * cos(q), [1, 2, 3, 4]),
        ([q], Piecewise((q**2, q > 0), (-q, True)), [-2.0]),
        ([sympy.Function("g")(x + 1), x], sympy.Function("g")(x + 1) * (x + 1), [2.0, 3.0]),
        (symbols("lambda x0 a{1}"), sin(sum(symbols("lambda x0 a{1}"))) ** 3, [1.0, 2.0, 3.0]),
        ([x, sympy.Symbol("tan")], sympy.Symbol("tan") * sin(x) / cos(x), [1.0, 2.0]),
        ([sympy.IndexedBase("v")], sympy.IndexedBase("v")[1] ** 2, [[2.0, 3.0]]),
        ([sympy.DeferredVector("v")], sympy.DeferredVector("v")[1] ** 2, [[2.0, 3.0]]),
        ([x, y], sympy.Sum(x**z * y, (z, 1, 3)) * x, [2.0, 3.0]),
        ([x, y], [x + y > 1, sympy.Eq(ONE, y), (x > 0) & (x * y > 9)], [0.0, 1.0]),
        ([x, y], sympy.Max(x, y) + sympy.floor(x * y) + sympy.atan2(x, y), [2.5, -3.0]),
        ("x, y", "x*y + 1", [2.0, 3.0]),
    ],
    ids=str,
)
@pytest.mark.parametrize("modules", ["numpy", "math"])
def test_arguments_are_as_in_sympy(args, expr, values, modules):
    check(args, expr, values, modules)


def test_dummies_of_one_name_stay_apart():
    a, b = sympy.Dummy("a"), sympy.Dummy("a")
    assert lambdify([a, b, x], a - 2 * b + x)(1, 2, 3) == 0
    assert lambdify([x, y], (x - y, [y]), dummify=True)(1, 2) == (-1, [2])


def test_a_mass_matrix_at_one_point_and_at_many():
    mass, args = mass_matrix(3)
    points = np.random.default_rng(2).uniform(-2, 2, (len(args), 5))
    check(args, mass, points[:, 0])
    check(args, mass, points)


def test_entries_are_broadcast_to_one_shape():
    function = lambdify([x, y], Matrix([[x, 0, ONE], [x * y, y, 2]]))
    values = function(np.array([[1.0], [2.0]]), np.array([3.0, 4.0, 5.0]))
    assert values.shape == (2, 3, 2, 3)
    assert values[:, :, 1, 2].tolist() == [[2, 0, 1], [10, 5, 2]]


def test_matrices_as_arguments():
    a = sympy.MatrixSymbol("A", 2, 2)
    for expr in (a[0, 1] * x + a[1, 0] * x, a * a * x):
        check([a, x], expr, [np.array([[1.0, 2.0], [3.0, 4.0]]), 5.0])


def test_a_branch_that_is_not_taken_raises_nothing():
    expr = Piecewise((sin(1 / x) + log(x) / x, x > 0), (0, True))
    assert lambdify(x, [expr, x + 1], "math")(0) == [0, 1]


@pytest.mark.parametrize(
    ("expr", "at"),
    [
        (x**2 / (sqrt(x**2 + 1) + 1), 1e-9),
        (2 * sin(x / 2) ** 2, 1e-9),
        ((x - 1) ** 7, 1.001),
        (1 / (1 + exp(-x)), 800.0),
        (exp(x - 1000) + log(1 + exp(-x)), 990.0),
    ],
    ids=str,
)
def test_a_stable_form_stays_stable(expr, at):
    expected = float(expr.evalf(30, subs={x: at}))
    assert lambdify(x, expr, "math")(at) == pytest.approx(expected, rel=1e-9, abs=0)


def test_sharing_is_kept():
    expected = 0.3
    for _ in range(40):
        expected = math.sin(expected) + 0.5 * math.cos(expected)
    assert lambdify([x, y], tower(x, y, 40))(0.3, 0.5) == pytest.approx(expected)


def test_functions_of_the_caller():
    g, h = Function("g"), implemented_function("h", lambda u: u + 10)
    expr = g(x + y) * h(x + y) + h(x + y)
    assert lambdify([x, y], expr, [{"g": lambda u: 2 * u}, "math"])(1, 2) == 91
    assert lambdify(x, ONE, [{"sin": lambda u: 3}, "math"])(0) == 10


def test_other_modules_printers_and_eliminators():
    assert lambdify(x, ONE, "sympy")(y) == ONE.subs(x, y)
    assert lambdify(x, x + 1, printer=lambda expr: "42")(0) == 42
    assert lambdify(x, x + 1, cse=lambda expr: ([(y, 2 * x)], y))(4) == 8
    assert float(lambdify(x, sympy.zeta(x) * (x / 3 + 1), "mpmath")(2)) == pytest.approx(
        5 * math.pi**2 / 18
    )


def test_a_symbol_that_is_no_argument_stays():
    assert lambdify(x, (x + y) ** 2 + 1 / (x + y), "math")(1) == (y + 1) ** 2 + 1 / (y + 1)


def test_a_derivative_that_is_no_argument_is_refused():
    with pytest.raises((NotImplementedError, ValueError)):
        lambdify([q], q * q.diff(t))
