"""Requests on text."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from ._derivation import Derivation, derivation_of
from ._errors import Error, SimplifyWarning
from ._options import Options
from ._results import Answer, Comparison, Step

if TYPE_CHECKING:
    from ._native import Engine


class _Details(NamedTuple):
    """The request, to be run again."""

    source: str
    options: Options
    draw_stream: int
    # The result with its shared parts and conditions, if it has any.
    whole: str | None

    def text(self, result: str, conditions: tuple[str, ...]) -> str:
        return self.whole or result

    def latex(self, result: str, conditions: tuple[str, ...]) -> str:
        options = Options(self.options, to="latex", emit_function=None)
        if self.options._flags.get("emit_function"):
            options = Options(options, cse=True)
        [answer] = answers([self.source], options, 1, self.draw_stream)
        if isinstance(answer, Error):
            raise answer
        return str(answer).replace("\n", r", \quad ")

    def steps(self) -> tuple[Step[str], ...]:
        lines = self.options._engine.steps_of_text(self.source, self.draw_stream)
        return tuple(Step(rule, expression) for rule, expression in lines)

    def derivation(self) -> Derivation:
        derived = self.options._engine.derivation_of_text(self.source, self.draw_stream)
        if derived is None:
            raise Error("limit", "the expression is too long to be explained")
        return derivation_of(derived)


def _engine(options: Options) -> Engine:
    if not all(isinstance(condition, str) for condition in options._flags.get("assume", ())):
        raise TypeError("for an expression that is text, `assume` takes text")
    return options._engine


def answers(
    texts: Sequence[str], options: Options, jobs: int, first_stream: int = 0
) -> list[Answer[str] | Error]:
    found: list[Answer[str] | Error] = []
    for place, reply in enumerate(_engine(options).run_texts(texts, first_stream, jobs)):
        if isinstance(reply, Error):
            found.append(reply)
            continue
        result, conditions, whole, stop, remarks, lets = reply
        warnings = tuple(SimplifyWarning(*remark) for remark in remarks) if remarks else ()
        details = _Details(texts[place], options, first_stream + place, whole)
        found.append(Answer(result, tuple(conditions), stop, warnings, details, tuple(lets)))
    return found


def comparisons(
    pairs: Sequence[tuple[str, str]], options: Options, jobs: int
) -> list[Comparison[str] | Error]:
    found: list[Comparison[str] | Error] = []
    for reply in _engine(options).equal_texts(pairs, jobs):
        if isinstance(reply, Error):
            found.append(reply)
            continue
        verdict, point, (first, second), reason, sampled, remarks = reply
        warnings = tuple(map(SimplifyWarning, dict.fromkeys(remarks))) if remarks else ()
        found.append(Comparison(verdict, dict(point), first, second, warnings, reason, sampled))
    return found
