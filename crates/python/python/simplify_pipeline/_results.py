"""What requests give."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Generic, Literal, Protocol, TypeVar

from ._derivation import Derivation
from ._errors import SimplifyWarning

T = TypeVar("T")
Lets = tuple[tuple[T, T], ...]
Stop = Literal["done", "budget", "timeout"]
Verdict = Literal["equal", "different", "unknown", "form"]


@dataclass(frozen=True)
class Step(Generic[T]):
    """One line of the passes' trace: what was done, and the whole expression after it.

    >>> simplify("a*x + a*y").steps[-1]
    Step(rule='take out a common factor', expression='a*(x + y)')
    """

    rule: str
    expression: T


class Details(Protocol[T]):
    """What an answer works out only when it is asked."""

    def text(self, result: T, conditions: tuple[T, ...]) -> str: ...
    def latex(self, result: T, conditions: tuple[T, ...]) -> str: ...
    def steps(self) -> tuple[Step[T], ...]: ...
    def derivation(self) -> Derivation: ...


class Answer(Generic[T]):
    """A simplified expression, as text or as SymPy's, with all that is known of it.

    `str` gives `result where conditions`, and a notebook shows that as LaTeX. Answers are equal
    if their results, conditions and shared parts are.

    >>> answer = simplify("x/x")
    >>> answer.result, answer.conditions, answer.stop
    ('1', ('x != 0',), 'done')
    """

    __slots__ = (
        "_conditions",
        "_derivation",
        "_details",
        "_lets",
        "_result",
        "_steps",
        "_stop",
        "_warnings",
    )

    def __init__(
        self,
        result: T,
        conditions: tuple[T, ...],
        stop: Stop,
        warnings: tuple[SimplifyWarning, ...],
        details: Details[T],
        lets: Lets[T] = (),
    ) -> None:
        self._lets = lets
        self._result = result
        self._conditions = conditions
        self._stop = stop
        self._warnings = warnings
        self._details = details
        self._steps: tuple[Step[T], ...] | None = None
        self._derivation: Derivation | None = None

    @property
    def result(self) -> T:
        """The expression without its conditions."""
        return self._result

    @property
    def conditions(self) -> tuple[T, ...]:
        """What must hold, beside the result having a value, for the input to have one."""
        return self._conditions

    @property
    def lets(self) -> Lets[T]:
        """Under `cse`, the name and the value of each shared part. Each uses only earlier ones."""
        return self._lets

    @property
    def stop(self) -> Stop:
        """Why the work ended. Unless it is `done`, the answer may not be the shortest."""
        return self._stop

    @property
    def warnings(self) -> tuple[SimplifyWarning, ...]:
        """Doubtful readings and hints."""
        return self._warnings

    @property
    def steps(self) -> tuple[Step[T], ...]:
        """The input, and then each step. The first look runs the request again, to record them."""
        if self._steps is None:
            self._steps = self._details.steps()
        return self._steps

    @property
    def derivation(self) -> Derivation:
        """The steps that a teacher would write. The first look runs the request again.

        It raises `Error` if the expression is too long, and `TypeError` if it was not text.
        """
        if self._derivation is None:
            self._derivation = self._details.derivation()
        return self._derivation

    def __str__(self) -> str:
        return self._details.text(self._result, self._conditions)

    def __repr__(self) -> str:
        return f"<Answer {self}>"

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self._details.latex(self._result, self._conditions)}$"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Answer):
            return NotImplemented
        return self._content() == other._content()

    def __hash__(self) -> int:
        return hash(self._content())

    def _content(self) -> tuple[object, ...]:
        return self._result, self._conditions, self._lets

    def __reduce__(self) -> tuple[object, ...]:
        rest = self._stop, self._warnings, self._details, self._lets
        return Answer, (self._result, self._conditions, *rest)


@dataclass(frozen=True)
class Comparison(Generic[T]):
    """How an answer compares with its reference. It is true only if they were proven equal.

    `point` gives each symbol a value at which they differ. `first_needs` is what the first needs
    in order to have a value, beyond what the second does; `second_needs` is the reverse.
    `warnings` tells of doubtful readings of either text. `reason` says in words what differs, or
    what is not written as required. `sampled` is whether an unknown pair agreed at every point tried.

    >>> equal("sqrt(x^2)", "x").point
    {'x': '-1'}
    """

    verdict: Verdict
    point: dict[T, T]
    first_needs: T | None
    second_needs: T | None
    warnings: tuple[SimplifyWarning, ...] = field(default=(), compare=False)
    reason: str | None = field(default=None, compare=False)
    sampled: bool = field(default=False, compare=False)

    def __bool__(self) -> bool:
        return self.verdict == "equal"

    def __str__(self) -> str:
        lines: list[str] = [self.verdict]
        if self.point:
            lines.append("at " + ", ".join(f"{x} = {value}" for x, value in self.point.items()))
        for side, needs in (("first", self.first_needs), ("second", self.second_needs)):
            if needs is not None:
                lines.append(f"only the {side} needs {needs}")
        return "\n".join(lines)
