"""What the Python reader accepts without a warning has the value that Python gives it."""

import builtins
import cmath
import math
import statistics
import warnings

import mpmath
import numpy
import pytest
import sympy

from simplify_pipeline import Error, simplify

MODULES = {
    "": builtins,
    "math.": math,
    "cmath.": cmath,
    "statistics.": statistics,
    "np.": numpy,
    "np.linalg.": numpy.linalg,
    "sp.": sympy,
    "mp.": mpmath,
}
SCOPE = {"math": math, "cmath": cmath, "statistics": statistics}
SCOPE |= {"np": numpy, "sp": sympy, "mp": mpmath}
SQUARE = "[[2, 1], [4, 3]]"
ARGUMENTS = [
    *["5", "-27", "2.5", "-0.25", "1 + 2j", "[4, 1, 9, 2]", SQUARE, "[[1, 2, 3], [5, 6, 8]]"],
    *["9, 4", "-9, 4", "9, -4", "3.5, 2", "[4, 9], 0", "[4, 9], [6, 1]", f"{SQUARE}, 2"],
    *[f"{SQUARE}, {SQUARE}", "[1, 2, 3], [5, 6, 8]", "5, -1, 11", "5, 3, -7", "12, 30, 8"],
]


def answer(text):
    """`None` if the reader refuses it, or warns of it."""
    try:
        found = simplify(text, from_="python", to="python")
    except Error:
        return None
    return None if found.warnings or "Function(" in found.result else found.result


def numbers(value):
    if isinstance(value, sympy.MatrixBase | numpy.ndarray):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return [number for part in value for number in numbers(part)]
    return [complex(bool(value) if value in (sympy.true, sympy.false) else value)]


def in_python(text):
    """`None` where Python has no finite value."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            found = numbers(eval(text, dict(SCOPE)))
    except Exception:
        return None
    return found if all(map(cmath.isfinite, found)) else None


def calls(prefix):
    names = [name for name in dir(MODULES[prefix]) if not name.startswith("_")]
    for name in (name for name in names if "rand" not in name):
        if not any(answer(f"{prefix}{name}({own})") for own in ("5", "9, 4", "[4, 1]", SQUARE)):
            continue
        # SymPy's functions of numbers do not map over a list.
        for own in (own for own in ARGUMENTS if prefix != "sp." or own[:2] != "[4"):
            own = own.replace(SQUARE, f"sp.Matrix({SQUARE})") if prefix == "sp." else own
            yield f"{prefix}{name}({own})"
            if own in ("-27", "-0.25"):
                yield f"{prefix}{name}({own}) + 1j"


@pytest.mark.parametrize("prefix", MODULES)
def test_each_known_function_has_pythons_value(prefix):
    compared = 0
    for text in calls(prefix):
        ours = answer(text)
        # The language has no value for some of what Python extends, such as `factorial(2.5)`.
        if ours is None or "nan" in ours or (theirs := in_python(text)) is None:
            continue
        assert numbers(sympy.sympify(ours)) == pytest.approx(theirs), text
        compared += 1
    assert compared >= 5


@pytest.mark.parametrize("name", ["EulerGamma", "Catalan", "GoldenRatio", "TribonacciConstant"])
def test_sympys_constants_are_numbers(name):
    assert float(sympy.sympify(answer(name))) == pytest.approx(float(getattr(sympy, name)))


def test_an_exact_decimal_stays_exact():
    printed = simplify("sin(3.1415926535898)", to="python").result
    assert sympy.sympify(printed) == sympy.sin(sympy.Rational(31415926535898, 10**13))
