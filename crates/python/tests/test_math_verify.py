"""Pages and verdicts in the manner of language models. The expected ones are model-labelled."""

import doctest
import inspect
from concurrent.futures import ThreadPoolExecutor

import pytest
import sympy

from simplify_pipeline import Error, equal, equal_many
from simplify_pipeline import math_verify as module
from simplify_pipeline.math_verify import (
    ExprExtractionConfig,
    LatexExtractionConfig,
    StringExtractionConfig,
    parse,
    verify,
)


@pytest.mark.parametrize(
    ("page", "answer"),
    [
        (r"First $\boxed{3}$ seemed right. But then \[\boxed{\frac{7}{2}}\]", r"\frac{7}{2}"),
        (r"so $\boxed{\{1, 2\}}$, which took 3 steps", r"\{1, 2\}"),
        (r"The roots are $\boxed{-4}$ and $\boxed{9}$.", "-4, 9"),
        (r"$x = \boxed{-4}$ or $x = \boxed{9}$", "-4, 9"),
        ("$\\boxed{6}$\n\n$$\\boxed{8}$$", "8"),
        (r"Put it in \boxed{}. We get \boxed 12.", "12"),
        (r"$\boxed{5}$ was a slip. The final answer is $6$. I hope it is correct.", "6"),
        (r"**Final Answer:** $x^2 - 1$, as 2 checks show", "x^2 - 1"),
        ("Final answer:\n\\[\nx = 3\n\\]", "x = 3"),
        ("The answer is 3 or 5.", "3, 5"),
        (r"The answer is \frac{2}{9}. That took 4 steps.", r"\frac{2}{9}"),
        ("The answer is $1,250.50, after 2 days.", r"\$1,250.50"),
        ("The answer is 2 1/2 cups.", r"2\frac{1}{2}"),
        ("Answer: about 35 percent of 80", r"35\text{ percent}"),
        ("16 - 3 = 13 eggs\n#### 26", "26"),
        ("<think>maybe 4</think><answer>x + 1</answer>", "x + 1"),
        ("A pen costs $3 and a book $11, so she pays $14.", r"\$14"),
        (r"We find $y = 2^{10}$.", "y = 2^{10}"),
        (r"With $n = 3$ there are 48 ways", "48"),
        (r"There are 48 ways, since $\nonsense{7}$", "48"),
        ("It fell to -7.5 degrees.", "-7.5"),
        (r"2\sqrt{3}", r"2\sqrt{3}"),
        ("(3, -1)", "(3, -1)"),
        ("The answer is 3pi/sqrt(2).", r"3\pi/\sqrt(2)"),
        ("We get 8, that is f(2)", "8"),
        pytest.param(r"\boxed{4}" + " and so on, 9" * 9000, "4", id="runaway"),
    ],
)
def test_the_final_answer_is_found(page, answer):
    assert parse(page) == [answer, answer]


def test_a_marked_answer_that_does_not_read_is_not_replaced():
    page = r"There are 7 cases, so \boxed{\nonsense{7}}"
    assert parse(page) == [r"\nonsense{7}"]
    assert parse(page, fallback_mode="no_fallback") == []
    assert not verify(parse("7"), parse(page))
    assert verify(parse(page), parse(page))
    with pytest.raises(Error):
        parse(page, raise_on_error=True)
    with pytest.raises(Error):
        verify("7", parse(page), raise_on_error=True)


def test_the_configurations_narrow_the_search():
    page = r"$\boxed{5}$. The final answer is $6$, one of 9."
    assert parse(page, [LatexExtractionConfig(boxed_match_priority=0)])[0] == "5"
    assert parse("$x$ is one of 9", [LatexExtractionConfig()])[0] == "x"
    assert parse("9 times $x$", [ExprExtractionConfig()])[0] == "9"
    assert parse("it is 9 or so", [ExprExtractionConfig(try_extract_without_anchor=False)]) == []
    assert parse("A fails, so the answer is (C), not D.", [StringExtractionConfig()])[0] == "c"
    assert parse("I do not know") == parse("") == parse(None) == []


@pytest.mark.parametrize(
    ("gold", "target", "flags", "expected"),
    [
        (r"\frac27", "0.285714", {}, True),
        (r"\frac27", "0.2857", {}, False),
        (r"\frac27", "0.29", {"float_rounding": 2}, True),
        ("0.00000001", "0.00000002", {}, False),
        (r"15\%", "15", {}, True),
        (r"15\%", "0.15", {}, True),
        (r"15\%", "1.5", {}, False),
        ("41", "m + n = 41", {}, True),
        ("0", "x^2 - 1 = 0", {}, False),
        ("2t + 1", "1 + 2s", {}, False),
        ("2t + 1", "1 + 2s", {"strict": False}, True),
        (r"\{4, 1\}", "(1, 4)", {}, False),
        (r"\{4, 1\}", "(1, 4)", {"strict": False}, True),
        (sympy.log(sympy.Symbol("x")) / 2, r"\ln\sqrt{x}", {}, True),
        (12, ["11", r"\sqrt{144}"], {}, True),
        ([], "1", {}, False),
        ("1", "\ud800", {}, False),
    ],
)
def test_verdicts(gold, target, flags, expected):
    assert verify(gold, target, **flags) is expected


@pytest.mark.parametrize("piece", ["{", "$", "1", "1,", " ", r"\boxed{", "answer is ", "$1$, "])
def test_a_megabyte_of_one_thing_ends(piece):
    assert not verify("2", parse(piece * (1_000_000 // len(piece))))


def test_it_works_in_threads():
    def grade(n):
        return verify(parse(f"${n}^2$"), parse(rf"so \boxed{{{n * n + n % 2}}}"))

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(grade, range(200))) == [n % 2 == 0 for n in range(200)]


def test_the_arguments_are_those_of_math_verify():
    names = [", ".join(inspect.signature(function).parameters) for function in (parse, verify)]
    assert names == [
        "pred, extraction_config, fallback_mode, extraction_mode, parsing_timeout, raise_on_error",
        "gold, target, float_rounding, numeric_precision, strict, allow_set_relation_comp, "
        "timeout_seconds, raise_on_error",
    ]


def test_its_examples():
    outcome = doctest.testmod(module)
    assert (outcome.failed, outcome.attempted) == (0, 4)


def test_a_batch_keeps_its_order_and_its_errors():
    pairs = [(f"{n}/4", str(n / 4 + n % 3)) for n in range(500)] + [("1", "2 +")]
    found = equal_many(pairs, jobs=3, return_errors=True)
    assert [bool(one) for one in found] == [n % 3 == 0 for n in range(500)] + [False]
    assert (found[-1].kind, found[-1].text) == ("syntax", "2 +")
    with pytest.raises(Error):
        equal_many(pairs)
    with pytest.raises(TypeError, match="pair of texts"):
        equal_many(["12"])


def test_the_demands_are_options():
    assert equal("pi", "3.14", tolerance=1e-3) and equal("x^2", "x^2 + 5", up_to_constant=True)
    found = equal("1/2", "2/4", require=["number", "lowest-terms"])
    assert (bool(found), found.verdict, found.reason) == (False, "form", "`2/4` can be cancelled")
    assert equal("floor(sqrt(floor(x)))", "floor(sqrt(x))").sampled
