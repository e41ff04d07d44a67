import pickle

import pytest
import sympy
from robots import tower
from sympy import (
    Abs,
    Add,
    Dummy,
    E,
    Eq,
    Float,
    Function,
    I,
    Matrix,
    Max,
    Mod,
    Mul,
    Ne,
    O,
    Piecewise,
    Rational,
    S,
    Symbol,
    acot,
    atan,
    binomial,
    conjugate,
    cos,
    cosh,
    exp,
    factorial,
    floor,
    gamma,
    log,
    oo,
    pi,
    sign,
    sin,
    sinh,
    sqrt,
    symbols,
    tan,
)

from simplify_pipeline import (
    Error,
    Options,
    SimplifyWarning,
    equal,
    explain,
    simplify,
    simplify_many,
)
from simplify_pipeline._sympy.pieces import Outline
from simplify_pipeline._sympy.settings import settings_of

z, w = symbols("z w")
x, y = symbols("x y", real=True)
p, q = symbols("p q", positive=True)
k = Symbol("k", integer=True)
n = Symbol("n", integer=True, nonnegative=True)
A, B = symbols("A B", commutative=False)
f = Function("f")
ONE = sin(z) ** 2 + cos(z) ** 2


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ((z**2 - 1) / (z - 1), z + 1),
        (ONE, 1),
        (sin(z) / cos(z), tan(z)),
        (sqrt(x**2 + 2 * x + 1), Abs(x + 1)),
        (sqrt(p**2 + 2 * p + 1), p + 1),
        (log(p) + log(q), log(p * q)),
        (z * z**w, z ** (w + 1)),
        (Abs(z) ** 2 - z * conjugate(z), 0),
        (factorial(n + 1) / factorial(n), n + 1),
        (sqrt(9 + 4 * sqrt(5)), 2 + sqrt(5)),
        ((10**40 * z**2 - 10**40) / (z + 1) + 10**40, 10**40 * z),
        (Max(x, x + sin(y) ** 2 + cos(y) ** 2), x + 1),
        (pi / 2 - atan(p), acot(p)),
        (Piecewise((Abs(x), x > 0), (x * ONE, True)), x),
        (Eq((z + 1) ** 2, z**2 + 2 * z + 1), S.true),
        (2 * x + 4 > 6, x > 1),
        (Eq(ONE / z, 1), Eq(1 / z, 1)),
        (1 / (ONE - 1), S.NaN),
        (E * ONE + I * pi, E + I * pi),
        # What has no meaning of ours stays whole among what has.
        (gamma(z * ONE) * ONE, gamma(z * ONE)),
        (f(z).diff(z) * ONE + sympy.Integral(ONE, z), f(z).diff(z) + sympy.Integral(ONE, z)),
        (Float("0.1", 30) * sin(z) ** 2 + Float("0.1", 30) * cos(z) ** 2, Float("0.1", 30)),
        (-0.25 * sin(z) ** 2 - 0.25 * cos(z) ** 2, Float(-0.25)),
        (sympy.atan2(x * sin(y) ** 2 + x * cos(y) ** 2, p), atan(x / p)),
        (sympy.atan2(x * sin(y) ** 2 + x * cos(y) ** 2, y), sympy.atan2(x, y)),
        # A float that is a short decimal is simplified as one.
        (0.09 * sin(x) ** 2 + (0.3 * cos(x)) ** 2, Float(0.09)),
        ((x**2 - 2.25) / (x - 1.5), x + 1.5),
        (sin(x) ** 2.0 + cos(x) ** 2.0, Float(1)),
        (
            p**0.3 * sqrt(2) * ONE + 0.25 * cos(x + pi / 7),
            sqrt(2) * p**0.3 + 0.25 * cos(x + pi / 7),
        ),
        (Float(1 / 7) * ONE, Float(1 / 7)),
        # What was exact beside a float stays so.
        (floor(k / 47) + 0.25 * x * ONE, floor(k / 47) + 0.25 * x),
        (floor(k / 10) + 0.1 * x * ONE, floor(k / 10) + 0.1 * x),
        (y / 7 + 0.25 * x * ONE, y / 7 + 0.25 * x),
        (2 * sin(y / 7) * cos(y / 7) + 0.25 * x, sin(2 * y / 7) + 0.25 * x),
        (floor(0.3 * x) * ONE, floor(0.3 * x)),
        (3, 3),
        # A fraction stays one, though it would print as a decimal.
        (Rational(10**22 + 3, 10**22) * x * ONE, Rational(10**22 + 3, 10**22) * x),
        # Functions for which SymPy prints poor code are not brought in.
        (1 - sympy.tanh(x) ** 2, cosh(x) ** -2),
        (cosh(x) / sinh(x), 1 / sympy.tanh(x)),
        (sympy.coth(x) * ONE, sympy.coth(x)),
        (ONE * B * A - A * B, B * A - A * B),
        (ONE * w + O(w**2), w + O(w**2)),
        (oo * ONE, oo),
        (sympy.Tuple(ONE, S.Reals), (1, S.Reals)),
    ],
    ids=str,
)
def test_simplifies(given, expected):
    assert simplify(given) == expected


@pytest.mark.parametrize(
    "given",
    [
        sqrt(z**2),
        log(exp(z)),
        log(z) + log(w),
        sqrt(z) * sqrt(w),
        (x**3) ** Rational(1, 3),
        f(x) - conjugate(f(x)),
        sqrt(sympy.Ei(x) ** 2),
        sign(z) ** 3,
        floor(z) - conjugate(floor(z)),
        sin(pi * z) * factorial(z),
        (k + 1) / factorial(k + 1),
        sin(pi * x) * binomial(y, x),
        acot(x) + atan(x),
        sin(pi * Mod(x, 2)),
        S.Zero**n,
        sign(x) ** 2 / x**n,
        sympy.Sum(1, (k, 5, n)),
        Piecewise((x, x > 0)),
        A * B - B * A,
        (A + B) ** 2 - A**2,
        sympy.MatrixSymbol("M", 2, 2) * sympy.MatrixSymbol("L", 2, 2),
        sympy.AccumBounds(0, 1) * x,
        S.ComplexInfinity,
        S.NaN,
        # SymPy would never finish building these results.
        (ONE + 2) ** (10**11),
        exp(10**11 * log(3) * ONE),
        sympy.Pow(3 * x, 10**11, evaluate=False),
        factorial(10**9 + (n + 1) ** 2 - n**2 - 2 * n),
    ],
    ids=str,
)
def test_keeps_sympys_meaning(given):
    assert simplify(given) == given


def test_has_a_value_where_only_our_formula_has_none():
    assert (
        explain(sympy.coth(z) * sinh(z)).conditions
        == explain(cosh(z) * sinh(z) * sympy.csch(z) * ONE).conditions
    )


def test_symbols_keep_their_identity():
    twins = [Symbol("t"), Symbol("t", positive=True), Dummy("t"), Dummy("t")]
    names = [
        "E",
        "I",
        "e",
        "i",
        "pi",
        "lambda",
        "_m",
        "sin",
        "part0",
        "part1",
        "x'",
        "a b",
        "θ",
        "",
    ]
    every = twins + [Symbol(name) for name in names]
    total = Add(*(symbol**power for power, symbol in enumerate(every, 1)))
    assert sympy.expand(simplify(total * ONE)) == total
    assert simplify(sqrt(twins[0] ** 2) - twins[1]) == sqrt(twins[0] ** 2) - twins[1]


def test_an_undefined_function_has_only_the_assumptions_that_it_was_given():
    real = Function("f", real=True)(z)
    assert simplify(sqrt(real**2 + 2 * real + 1)) == Abs(real + 1)
    assert not simplify(sqrt(f(x) ** 2 + 2 * f(x) + 1)).has(Abs)


def test_nothing_is_read_from_text(monkeypatch):
    def refuse(*_, **__):
        raise AssertionError("text was evaluated")

    given = (Symbol("print('hello')") + 1) * ONE
    monkeypatch.setattr("sympy.parsing.sympy_parser.eval_expr", refuse)
    assert explain(given).steps[-1].expression == Symbol("print('hello')") + 1


@pytest.mark.parametrize(
    "kind",
    [Matrix, sympy.ImmutableMatrix, sympy.SparseMatrix, sympy.ImmutableSparseMatrix, sympy.Array],
)
def test_a_matrix_keeps_its_class_and_shape(kind):
    given = kind([[ONE, 0, ONE - 1], [oo, (z**2 - z) / z, z]])
    result = simplify(given)
    assert type(result) is type(given)
    assert result == kind([[1, 0, 0], [oo, z - 1, z]])
    assert given[0, 0] == ONE


def test_an_empty_matrix_stays():
    assert simplify(sympy.zeros(0, 3)).shape == (0, 3)


def test_a_number_is_not_multiplied_into_a_factor():
    assert simplify((2 * z + 2 * w) / x) == Mul(2, z + w, 1 / x)
    assert simplify(x / (2 * z + 2 * w)) == Mul(S.Half, x, 1 / (z + w))


def test_the_result_is_never_longer_as_sympy_builds_it():
    given = Mul(3, x + y + z + w, evaluate=False)
    assert simplify(given) is given


def test_conditions_and_steps_are_sympys():
    given = (z**2 - 1) / (z - 1) + (p**2 + p) / p + k
    answer = explain(given)
    assert (answer.result, answer.conditions) == (z + p + k + 2, (Ne(z, 1),))
    assert (answer.steps[0].expression, answer.steps[-1].expression) == (given, answer.result)
    assert answer._repr_latex_() == r"$\displaystyle k + p + z + 2 \quad \text{where } z \neq 1$"
    copy = pickle.loads(pickle.dumps(answer))
    assert (copy, copy.steps) == (answer, answer.steps)


def test_options():
    assert simplify((z + 1) ** 2, form="expanded") == z**2 + 2 * z + 1
    assert simplify(sqrt(2) * z, strategy="approximate", digits=3) == Float("1.41", 3) * z
    with pytest.warns(SimplifyWarning, match="cannot be assumed"):
        assert simplify(Abs(x - 1), assume=(x > 2) & sympy.Contains(y, S.Rationals)) == x - 1
    assert simplify(Abs(z) + sin(pi * w), assume=sympy.Q.positive(z) & sympy.Q.integer(w)) == z
    assert simplify(0.7 * pi, strategy="approximate", digits=3) == Float("2.20", 3)
    assert simplify(Float(1 / 7) * pi, strategy="approximate", digits=3) == Float("0.449", 3)
    with pytest.raises(TypeError, match="`angle` is for text"):
        simplify(z, angle="degree")
    with pytest.raises(TypeError, match="SymPy's relations"):
        simplify(z, assume="z > 0")
    with pytest.raises(TypeError, match="takes text"):
        simplify("z", assume=z > 0)


def test_many():
    assert simplify_many([ONE * m for m in range(50)], jobs=2) == list(range(50))
    given = [Matrix([x + y + z, ONE]), Matrix([x]), x]
    error, *others = simplify_many(given, limit={"terms": 2}, return_errors=True)
    assert (type(error), others) == (Error, given[1:])
    with pytest.raises(TypeError, match="cannot be mixed"):
        simplify_many([x, "x"])


def test_depth_and_sharing_need_no_stack():
    deep = shared = z
    for _ in range(5000):
        deep = Add(deep, 1, evaluate=False)
    for _ in range(20):
        shared = Add(shared, shared, evaluate=False)
    assert simplify(deep) == z + 5000
    assert simplify(shared) == 2**20 * z


def test_equal():
    same = equal((z**2 - 4) / (z - 2), z + 2)
    assert same and same.first_needs == Ne(z, 2)
    different = equal(sqrt(z**2), z)
    assert different.verdict == "different"
    assert (sqrt(z**2) - z).subs(different.point) != 0
    assert equal(ONE, 1) and equal(0.5 * z, z / 2) and equal(Matrix([ONE, p]), Matrix([1, p]))
    assert equal(Matrix([1, 2]), Matrix([[1, 2]])).verdict == "different"


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (sympy.erfi(p), -I * sympy.erf(I * p, evaluate=False)),
        (Mod(Symbol("m", prime=True) ** 2, 4) * Mod(Symbol("m", prime=True) ** 2 + 3, 4), 0),
        ((A + B) * A, A**2 + B * A),
    ],
    ids=str,
)
def test_what_we_do_not_know_is_not_called_different(first, second):
    assert equal(first, second).verdict == "unknown"


def test_the_entries_of_a_matrix_are_independent():
    given = Matrix([sympy.log(x) * ONE, sqrt(x**2 + 2 * x + 1), 0.5 * y + 0.25 * y, z / 3 * ONE])
    assert simplify(given) == Matrix([sympy.log(x), abs(x + 1), 0.75 * y, z / 3])
    assert simplify(Matrix([1 / (ONE - 1), ONE])) == Matrix([sympy.nan, 1])
    answer = explain(sympy.Tuple((z**2 - 1) / (z - 1), x + 1 > ONE, ONE))
    assert (answer.result, answer.conditions) == ((z + 1, x > 0, 1), (sympy.Ne(z, 1),))
    assert answer.steps[-1].expression == answer.result


def test_a_matrix_crosses_once_with_its_sharing():
    deep = tower(z, y, 40)
    given = Matrix([deep * ONE, sympy.exp(deep), deep + ONE])
    [piece] = Outline(given, settings_of(Options())).pieces
    # No assertion may show these: as trees they would never finish printing.
    nodes = len(piece.request[0])
    is_right = simplify(given) == Matrix([deep, sympy.exp(deep), deep + 1])
    assert nodes < 6 * 40 and is_right


@pytest.mark.parametrize("name", ["diag", "row", "column", "block", "jacobian", "gradient"])
def test_the_names_of_our_matrix_functions_are_free(name):
    symbol, function = sympy.Symbol(name), sympy.Function(name)
    answer = explain(symbol * function(z) * ONE)
    assert answer.result == answer.steps[-1].expression == symbol * function(z)
    assert simplify(function(z * ONE), function=name) == function(z)
