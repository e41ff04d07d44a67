import pickle

import pytest
from sympy.abc import x

from simplify_pipeline import Error, explain, simplify, simplify_many


def test_the_steps_lead_from_the_input_to_the_result() -> None:
    answer = explain("1/x + 1/(x + 2)", form="school")
    derivation = answer.derivation
    assert derivation.start == "1/x + 1/(x + 2)"
    assert derivation.steps[-1].expr == answer.result
    first = derivation.steps[0]
    assert first.rule == "common-denominator"
    assert (first.substeps[0].before, first.substeps[0].after) == ("1/x", "(x + 2)/(x*(x + 2))")
    assert answer.derivation is derivation


def test_the_options_of_the_request_hold() -> None:
    answer = simplify("f(30)", define="f(t) := sin(t)", angle="degree", to="unicode")
    assert [step.rule for step in answer.derivation.steps] == ["substitute", "exact-value"]
    assert simplify("sqrt(8)", to="unicode").derivation.start == "√8"


def test_a_notebook_gets_latex_in_any_notation() -> None:
    derivation = simplify("x^2*x").derivation
    assert derivation.latex.startswith("\\begin{aligned}\n& x^{2} x")
    assert r"\text{multiply the powers of } x" in derivation._repr_latex_()


def test_each_answer_of_a_batch_has_its_own() -> None:
    answers = simplify_many(["2 + 3", "x", "random()"], strategy="approximate")
    assert [len(answer.derivation.steps) for answer in answers] == [1, 0, 1]
    assert answers[2].derivation.steps[0].expr == answers[2].result


def test_it_survives_a_pickle() -> None:
    answer = simplify("sqrt(50)")
    assert pickle.loads(pickle.dumps(answer)).derivation == answer.derivation
    assert pickle.loads(pickle.dumps(answer.derivation)) == answer.derivation


def test_what_cannot_be_explained_says_why() -> None:
    with pytest.raises(TypeError, match="starts from text"):
        _ = explain(x + x / 2).derivation
    with pytest.raises(Error, match="too long"):
        _ = simplify("+".join(["x"] * 100_001)).derivation
