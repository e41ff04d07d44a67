import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from simplify_pipeline import Error, Options, Pass, simplify, simplify_many

# Far more work than a test waits for, in little memory.
LONG = "factor(x^9000 + x^7 + 3*x + 1)"


@pytest.mark.parametrize("jobs", [1, 3, None])
def test_answers_come_in_order(jobs):
    answers = simplify_many((f"{n}*x/x" for n in range(1, 500)), jobs=jobs)
    assert [str(answer) for answer in answers] == [f"{n} where x != 0" for n in range(1, 500)]
    assert simplify_many([], jobs=jobs) == []


def test_errors_are_raised_or_returned():
    with pytest.raises(Error, match="syntax"):
        simplify_many(["1", "1 +", "1_m + 1_s"])
    one, syntax, dimension = simplify_many(["1", "1 +", "1_m + 1_s"], return_errors=True)
    assert (one.result, syntax.kind, dimension.kind) == ("1", "syntax", "dimension")


def test_each_expression_has_its_own_draws_on_any_number_of_threads():
    answers = simplify_many(["random()"] * 20, seed=5, jobs=4)
    assert answers == simplify_many(["random()"] * 20, seed=5, jobs=1)
    assert len(set(answers)) == 20
    assert answers[7].steps[-1].expression == answers[7].result


def test_requests_run_side_by_side():
    both = threading.Barrier(2, timeout=60)

    def meet(_):
        both.wait()

    assert [answer.result for answer in simplify_many(["x", "y"], jobs=2, plugin=meet)] == [
        "x",
        "y",
    ]


def test_threads_share_options():
    options = Options(angle="degree")
    with ThreadPoolExecutor(4) as pool:
        answers = pool.map(lambda n: simplify(f"{n}*sin(90)", options).result, range(200))
    assert list(answers) == [str(n) for n in range(200)]


class Interrupted(BaseException):
    """Unlike `KeyboardInterrupt`, it would not end pytest if it came late."""


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals for a thread")
@pytest.mark.parametrize("jobs", [1, 2])
def test_ctrl_c_ends_a_request_that_has_released_the_gil(jobs):
    def handle(*_):
        raise Interrupted

    # The pause lets the pass return, so that it is native code that must notice.
    press = threading.Timer(0.2, signal.pthread_kill, [threading.get_ident(), signal.SIGINT])
    finished = []
    passes = [
        lambda part: press.start() if part.operator == "y" else None,
        Pass(finished.append, after="advanced"),
    ]
    options = Options(limit={"work": 10**9}, effort=10**6, timeout=120, plugin=passes)
    previous = signal.signal(signal.SIGINT, handle)
    try:
        with pytest.raises(Interrupted):
            simplify_many([LONG.replace("x", name) for name in "yx"[:jobs]], options, jobs=jobs)
    finally:
        press.cancel()
        signal.signal(signal.SIGINT, previous)
    assert finished == []
    assert simplify("x + x").result == "2*x"
