import pickle
import subprocess
import sys

import pytest

from simplify_pipeline import Error, Options, Step, equal, explain, simplify, simplify_many


def test_text_does_not_import_sympy():
    script = (
        "import sys, simplify_pipeline as s; s.simplify('x').steps; print('sympy' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\n"


def test_an_answer_has_its_parts():
    answer = simplify("(x^2 - 1)/(x - 1)")
    assert (answer.result, answer.conditions, answer.stop) == ("x + 1", ("x != 1",), "done")
    assert str(answer) == "x + 1 where x != 1"
    assert answer._repr_latex_() == r"$\displaystyle x + 1 \quad \text{where } x \ne 1$"
    assert answer.steps[0] == Step("given", "(x^2 - 1)/(x - 1)")
    assert answer.steps[-1].expression == str(answer)
    assert answer == explain("(x^2 - 1)/(x - 1)") != simplify("x + 1")


def test_steps_cost_nothing_until_they_are_asked_for():
    seen = []
    answer = simplify("x", plugin=seen.append)
    assert len(seen) == 1
    assert answer.steps is answer.steps
    assert len(seen) == 2


@pytest.mark.parametrize(
    ("text", "flags", "expected"),
    [
        ("sin(30)", {"angle": "degree"}, "1/2"),
        ("sqrt(-4)", {"complex": "cartesian"}, "2*i"),
        ("sqrt(z^2)", {"complex_symbol": ["w", "z"]}, "sqrt(z^2)"),
        ("pi", {"strategy": "approximate", "digits": 3}, "3.14"),
        ("abs(x)", {"assume": "x > 0", "no_conditions": True}, "x"),
        ("abs(x)", {"assume": "(x > 0) & (x < 1)", "from_": "python", "no_conditions": True}, "x"),
        ("log(E)", {"from": "python"}, "1"),
        ("x*x", {"to": "unicode"}, "x²"),
        ("10^6*x^2", {"group_digits": "underscore", "times": "space"}, "1_000_000 x^2"),
        ("x*x", {"superscripts": True, "form": None}, "x²"),
        ("(x + 1)^2", {"form": "expanded", "verify": True}, "x^2 + 2*x + 1"),
        ("p(a, b) - p(b, a) + q(1)", {"symmetric": "p", "function": "q"}, "q(1)"),
        ("f(a)", {"define": ["f(t) := t^2", "a := 3"]}, "9"),
        ("a*x + a*y", {"skip": "advanced", "timeout": 60.0}, "a*x + a*y"),
        ("x - x", {"passes": ["dimension"]}, "x - x"),
    ],
)
def test_options_have_the_names_of_the_flags(text, flags, expected):
    assert str(simplify(text, **flags)) == expected
    assert str(simplify(text, pickle.loads(pickle.dumps(Options(**flags))))) == expected


def test_keywords_take_the_place_of_options():
    degrees = Options(angle="degree", to="latex")
    assert simplify("sin(30)", degrees, to="plain").result == "1/2"
    assert simplify("sin(30)", degrees, to=None, angle=None).result == "sin(30)"


def test_the_stop_says_when_work_was_cut_short():
    assert simplify("a*x + a*y", effort=0).stop == "budget"


@pytest.mark.parametrize(
    ("call", "kind", "words"),
    [
        (lambda: simplify("x", angel="degree"), TypeError, "no option `angel`"),
        (lambda: simplify("x", angle="turn"), ValueError, "one of radian"),
        (lambda: simplify("x", skip="projection"), ValueError, "cannot run without"),
        (lambda: simplify("x", limit="work=1"), TypeError, "takes a mapping"),
        (lambda: simplify("x", {"angle": "degree"}), TypeError, "expected Options"),
        (lambda: simplify("x", define="f(x) := )"), Error, "syntax"),
        (lambda: simplify(b"x"), TypeError, "not bytes"),
        (lambda: simplify_many("x + y"), TypeError, "not one text"),
        (lambda: simplify_many(["x"], jobs=0), ValueError, "at least 1"),
        (lambda: equal("x", 1), TypeError, "only be compared with text"),
    ],
)
def test_bad_usage_is_refused(call, kind, words):
    with pytest.raises(kind, match=words):
        call()


def test_spans_count_characters():
    text = "θ² + (1_m + 1_s)"
    with pytest.raises(Error) as caught:
        simplify(text)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.kind, error.text) == ("dimension", text)
    assert {text[start:end] for (start, end), _ in error.labels} == {"1_m", "1_s"}
    assert error.span == error.labels[0][0]
    [warning] = simplify("θ + 1/2x").warnings
    assert "θ + 1/2x"[slice(*warning.span)] == "1/2x"


def test_a_limit_is_an_error_of_its_kind():
    with pytest.raises(Error) as caught:
        simplify("x + y + z", limit={"line_bytes": 4})
    assert (caught.value.kind, caught.value.span) == ("limit", None)


def test_equal_gives_a_verdict_with_its_reasons():
    same = equal("(x^2 - 4)/(x - 2)", "x + 2")
    assert same and (same.first_needs, same.second_needs) == ("x != 2", None)
    different = equal("(x^2 - 4)/(x - 2)", "x + 2", strict=True)
    assert not different and (different.verdict, different.point) == ("different", {"x": "2"})
    assert pickle.loads(pickle.dumps(different)) == different


def test_an_error_of_equal_names_its_text():
    with pytest.raises(Error) as caught:
        equal("x", "θθθ + )")
    assert (caught.value.text, caught.value.span) == ("θθθ + )", (6, 7))


def test_an_answer_pickles_with_its_steps():
    answer = simplify("sin(30)*x/x", angle="degree")
    copy = pickle.loads(pickle.dumps(answer))
    assert (copy, str(copy), copy.steps) == (answer, str(answer), answer.steps)
    assert pickle.loads(pickle.dumps(simplify("1/2x"))).warnings[0].span == (0, 4)


def test_shared_parts_are_lets():
    answer = simplify("{sin(a + b), cos(a + b)}", cse=True)
    assert (answer.lets, answer.result) == ((("t0", "a + b"),), "{sin(t0), cos(t0)}")
    assert str(answer) == "t0 := a + b\n{sin(t0), cos(t0)}"
    assert "\n" not in answer._repr_latex_()
    assert pickle.loads(pickle.dumps(answer)) == answer
    assert answer != simplify("{sin(a - b), cos(a - b)}", cse=True)
    assert simplify("x + x").lets == ()


@pytest.mark.parametrize("parameters", [["y", "x"], "y, x"])
def test_a_whole_function(parameters):
    answer = simplify("x/2 - y^2", to="numpy", emit_function="f", parameters=parameters)
    names = {}
    exec(str(answer), names)
    assert names["f"](3.0, 1.0) == -8.5
    assert "frac" in answer._repr_latex_()


def test_matrices_of_derivatives_and_entries():
    answer = simplify("jacobian({x*y, A(2, 2)*y}, {x, y})", define="A := diag({a, b})")
    assert answer.result == "[[y, x], [0, b]]"
    assert answer.steps[-1].expression == answer.result
