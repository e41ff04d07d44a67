"""Prints the seconds that SymPy takes to read, work out and print each line of a file."""

import importlib
import signal
import sys
import time
from pathlib import Path
from types import FrameType

MOST_SECONDS = 30

# SymPy is optional and has no stubs, so the type checker is not to look for it.
sympy = importlib.import_module("sympy")
NAMES = {"ln": sympy.log, "det": lambda rows: sympy.expand(sympy.Matrix(rows).det())}


class OutOfTime(BaseException):
    """No `Exception`, since SymPy catches those."""


def give_up(_signal: int, _frame: FrameType | None) -> None:
    raise OutOfTime


def seconds(text: str) -> float:
    """Not a number if SymPy fails or runs out of time."""
    sympy.core.cache.clear_cache()
    signal.alarm(MOST_SECONDS)
    start = time.perf_counter()
    try:
        str(sympy.sympify(text, locals=NAMES))
    except (OutOfTime, Exception):
        return float("nan")
    finally:
        signal.alarm(0)
    return time.perf_counter() - start


def main() -> None:
    signal.signal(signal.SIGALRM, give_up)
    # The first call imports much of SymPy.
    seconds("simplify(sin(x)^2 + ln(x)/(x + 1))")
    for line in Path(sys.argv[1]).read_text(encoding="utf-8").splitlines():
        print(seconds(line))


if __name__ == "__main__":
    main()
