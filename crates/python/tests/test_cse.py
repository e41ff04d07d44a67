import cmath
import inspect
import random

import pytest
import sympy
from robots import mass_matrix, tower
from sympy import Eq, Function, Matrix, Piecewise, Rational, cos, exp, log, sin, sqrt, symbols, tan

from simplify_pipeline import cse

x, y, z, w = symbols("x y z w")
x0, x1 = symbols("x0 x1")
f = Function("f")


def operations(lets, reduced):
    return sum(map(sympy.count_ops, [*(value for _, value in lets), *reduced]))


def restored(lets, expr):
    for name, value in reversed(lets):
        expr = expr.xreplace({name: value})
    return expr


def values_at(point, lets, exprs):
    point = dict(point)
    for name, value in lets:
        point[name] = value.xreplace(point).evalf(30)
    return [complex(expr.xreplace(point).evalf(30)) for expr in exprs]


def check_values(exprs, lets, reduced, seed=0):
    dice = random.Random(seed)
    free = sorted(sympy.Tuple(*exprs).free_symbols, key=str)
    for height in (0, 1):
        draws = [dice.uniform(-2, 2) + height * dice.uniform(-1, 1) * sympy.I for _ in free]
        point = dict(zip(free, (sympy.N(draw, 30) for draw in draws), strict=True))
        expected = values_at(point, [], exprs)
        assert values_at(point, lets, reduced) == pytest.approx(expected, rel=1e-9, abs=1e-9)


def test_the_signature_is_sympys():
    ours, theirs = (inspect.signature(one).parameters.values() for one in (cse, sympy.cse))
    assert [(one.name, one.default) for one in ours] == [(one.name, one.default) for one in theirs]


@pytest.mark.parametrize(
    "exprs",
    [
        [(w + x + y + z) * (w + y + z) / (w + x) ** 3],
        [2 * x**4 + 5 * x**3 + 7 * x**2 + 3 * x - 8],
        [5 * x + 5 * y, 0.25 * z + 0.25 * w, 0.1 * x - 0.3 * x * y, x / 3],
        [sqrt(x**2), sqrt(x * y) / sqrt(x), log(exp(x + y)), abs(x) ** 2 - x**2],
        [x / (x**2 + y**2) ** Rational(3, 2), y / sqrt(x**2 + y**2), (x * y) ** Rational(1, 3)],
        [sympy.conjugate(x + y) - x - y, sympy.re(x * y) + sympy.I * x * y],
        [sympy.Ei(x + y) * sympy.gamma(x + y), (x + y) ** z, 2 ** (x + y), (x + y) ** 2.5],
        [1 + tan(x) ** 2, cos(x) / sin(x), 1 / cos(x) + sympy.sec(y)],
        [(sqrt(2) * x + y) * (sqrt(2) * x - y), sin(x + sympy.pi / 3) * 2],
    ],
    ids=str,
)
def test_values_stay_in_no_more_operations(exprs):
    lets, reduced = cse(exprs)
    check_values(exprs, lets, reduced)
    assert operations(lets, reduced) <= operations(*sympy.cse(exprs))


@pytest.mark.parametrize("seed", range(25))
def test_random_expressions_keep_their_values(seed):
    dice, pool = random.Random(seed), [x, y, z, x - 2, y / 3, 0.7 * z]
    unary = [sin, cos, sqrt, sympy.atan, abs, sympy.conjugate, lambda u: u**2, lambda u: -u]
    binary = [sympy.Add, sympy.Mul, lambda u, v: u - 2 * v, lambda u, v: u / (v + 5)]
    for _ in range(12):
        count = dice.choice([1, 2, 2])
        pool.append(dice.choice(unary if count == 1 else binary)(*dice.sample(pool, count)))
    check_values(pool[-5:], *cse(pool[-5:]), seed)


def test_a_mass_matrix_takes_far_fewer_operations():
    mass, _ = mass_matrix(3)
    lets, [reduced] = cse(mass)
    check_values([*mass], lets, [*reduced])
    assert operations(lets, [reduced]) < 0.6 * operations(*sympy.cse(mass))


def test_sharing_crosses_in_both_directions():
    lets, [reduced] = cse(tower(x, y, 40))
    expected = 0.3
    for _ in range(40):
        expected = cmath.sin(expected) + 0.5 * cmath.cos(expected)
    assert values_at({x: 0.3, y: 0.5}, lets, [reduced]) == [pytest.approx(expected)]
    assert operations(lets, [reduced]) == 4 * 40


@pytest.mark.parametrize(
    "given",
    [
        x,
        3,
        [],
        [1, 2.5, sympy.oo, x],
        (sin(x + y), cos(x + y)),
        sympy.Tuple(sin(x + y), cos(x + y)),
        [Eq(z, sin(x + y)), x + y > 1],
        [f(x + y) + f(x + y, z)],
        [f(x) * y, sin(f(x))],
        [Piecewise((sin(x + y), x + y > 0), (sympy.nan, True))],
        [Matrix([[sin(x + y), 0], [1, x + y]]), x + y, sympy.zeros(0, 2)],
        sympy.ImmutableMatrix([sin(x + y), x + y]),
        sympy.SparseMatrix([sin(x + y), 0, x + y]),
        sympy.ImmutableSparseMatrix([sin(x + y), 0, x + y]),
        [sin(x + x0), cos(x + x0)],
        [sympy.IndexedBase("v")[1] * sin(sympy.IndexedBase("v")[1])],
        [(sympy.MatrixSymbol("A", 2, 2) + sympy.MatrixSymbol("B", 2, 2)) ** n for n in (2, 3)],
        [sin(x + y) * sympy.Symbol("A", commutative=False), x + y],
        [sin(x + y) + sympy.oo, x + y],
    ],
    ids=str,
)
@pytest.mark.parametrize("is_list", [True, False])
def test_results_have_sympys_shapes(given, is_list):
    ours, theirs = cse(given, list=is_list), sympy.cse(given, list=is_list)
    assert ours == theirs
    assert type(ours[1]) is type(theirs[1])
    if is_list:
        assert [*map(type, ours[1])] == [*map(type, theirs[1])]


@pytest.mark.parametrize(
    "options",
    [
        {"symbols": symbols("x a b")},
        {"ignore": [y]},
        {"order": "none", "optimizations": "basic"},
        {"optimizations": [(lambda u: u.subs(z, w), None)]},
        {"postprocess": lambda *both: both[::-1]},
    ],
)
def test_options_act_as_sympys(options):
    given = [sin(x + 1) * exp(y * z), cos(x + 1) + exp(y * z)]
    ours, theirs = cse(given, **options), sympy.cse(given, **options)
    assert ours == theirs


def test_other_containers_keep_their_kind():
    given = {"a": sin(x + y), "b": x + y}
    assert cse(given, list=False) == ([(x0, x + y)], {"a": sin(x0), "b": x0})
    assert cse("sin(x + y)**(x + y)", list=False) == ([(x0, x + y)], "sin(x0)**x0")
    assert cse(sympy.Array([[sin(x + y), x + y]]))[1] == [sympy.Array([[sin(x0), x0]])]


def test_too_few_symbols_are_an_error():
    with pytest.raises(ValueError, match="ran out of symbols"):
        cse([sin(x + y), x + y], symbols=[])


def test_no_name_gets_under_a_derivative():
    given = [f(x).diff(x) * f(x), f(x).diff(x) + sin(f(x))]
    lets, reduced = cse(given)
    assert {value for _, value in lets} == {f(x), f(x).diff(x)}
    assert [restored(lets, expr) for expr in reduced] == given


def test_no_part_leaves_the_sum_that_binds_its_variable():
    total = sympy.Sum(sin(x + z) * cos(x + z), (z, 1, 3))
    assert cse([total * y, sin(x + z), total]) == ([(x0, total)], [x0 * y, sin(x + z), x0])


def test_an_entry_without_a_value_spoils_no_other():
    given = [1 / (sin(x) ** 2 + cos(x) ** 2 - 1), sin(x) * y]
    lets, reduced = cse(given)
    assert [restored(lets, expr) for expr in reduced] == given
