import pickle

import pytest
import sympy

from simplify_pipeline import Error, Options, Pass, SimplifyWarning, simplify, simplify_many

RULES = (
    "always at-one: gamma(1) => 1\ntry step-up: a_*gamma(a_) => gamma(a_ + 1), if positive(a_)\n"
)


def square(part):
    return f"({part.operands[0]})^2" if part.operator == "square" else None


def test_a_function_is_a_pass_that_keeps_the_domain():
    answer = simplify("square(x + 1)*y/y - x^2", plugin=square)
    assert str(answer) == "2*x + 1 where y != 0"
    assert "square" in [step.rule for step in answer.steps]
    assert simplify("square(2)", plugin=square, skip="square").result == "square(2)"


def test_a_pass_sees_operands_first_and_may_return_one():
    seen = []

    def unwrap(part):
        seen.append((str(part), part.operator, len(part.operands)))
        return part.operands[0] if part.operator == "f" else None

    assert simplify("f(x, 2)", plugin=unwrap).result == "x"
    assert seen == [("x", "x", 0), ("2", None, 0), ("f(x, 2)", "f", 2)]


def test_a_pass_takes_its_place():
    seen = []
    late = Pass(lambda part: seen.append(str(part)), name="late", after="advanced")
    simplify("a*x + a*y", plugin=late)
    assert seen[-1] == "a*(x + y)"
    with pytest.raises(ValueError, match="nowhere"):
        Options(plugin=Pass(square, after="nowhere"))


def test_a_pass_may_make_a_request_of_its_own():
    def inner(part):
        return simplify("x + x").result if part.operator == "f" else None

    assert simplify("f(1) + x", plugin=inner).result == "3*x"


def test_a_wrong_pass_is_caught_by_verification():
    with pytest.raises(Error, match="wrong"):
        simplify(
            "sin(x)",
            plugin=Pass(lambda p: 1 if p.operator == "sin" else None, name="wrong"),
            verify=True,
        )


@pytest.mark.parametrize(
    ("function", "cause"),
    [
        (lambda _: 1 / 0, ZeroDivisionError),
        (lambda _: 0.5, TypeError),
        (lambda _: "1 +", ValueError),
    ],
)
def test_a_failing_pass_is_the_cause_of_an_error(function, cause):
    errors = simplify_many(["x", "y"], jobs=2, plugin=function, return_errors=True)
    assert [(error.kind, type(error.__cause__)) for error in errors] == [("plugin", cause)] * 2


@pytest.mark.parametrize("jobs", [1, 2])
def test_an_exit_in_a_pass_ends_the_call(jobs):
    def leave(_):
        raise SystemExit(3)

    with pytest.raises(SystemExit):
        simplify_many(["x"] * 9, jobs=jobs, plugin=leave, return_errors=True)


def test_pickled_options_carry_their_rules(tmp_path):
    path = tmp_path / "gamma.rules"
    path.write_text(RULES)
    pickled = pickle.dumps(Options(rules=path, plugin=square))
    path.unlink()
    assert simplify("square(gamma(1) + 1)", pickle.loads(pickled)).result == "4"


def test_a_rule_file_reports_its_line(tmp_path):
    path = tmp_path / "bad.rules"
    path.write_text("# θ\nalways broken: f(a_) => )\n", encoding="utf-8")
    with pytest.raises(Error, match=r"bad\.rules:2") as caught:
        Options(rules=path)
    assert caught.value.text[slice(*caught.value.span)] == ")"
    path.write_text("always false: sin(a_) => a_\n")
    with pytest.warns(SimplifyWarning, match=r"bad\.rules:1"):
        Options(rules=[str(path)])


def test_rules_and_passes_see_the_declared_functions_of_sympy(tmp_path):
    path = tmp_path / "gamma.rules"
    path.write_text(RULES)
    p, odd = sympy.Symbol("p", positive=True), sympy.Symbol("not a name")
    given = (p + 1) * sympy.gamma(p + 1)
    assert simplify(given, rules=path) == given
    assert simplify(given, rules=path, function="gamma") == sympy.gamma(p + 2)
    assert simplify(sympy.Function("square")(odd), plugin=square, function="square") == odd**2
