"""The steps that a teacher would write."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._native import _Derived, _DerivedStep


@dataclass(frozen=True)
class DerivationStep:
    """One idea, applied: the stable id of its rule, a sentence, and the whole expression after it.

    `before` and `after` are the part that changed, and `substeps` are the same in smaller steps.
    The rule is `jump` where no school rule explains the step.

    >>> step = simplify("1 + (x^2 - 9)/(x + 3)").derivation.steps[1]
    >>> step.rule, step.text, step.expr
    ('cancel', 'cancel x + 3, which needs x != -3', '1 + x - 3')
    """

    rule: str
    text: str
    expr: str
    before: str
    after: str
    substeps: tuple[DerivationStep, ...]


@dataclass(frozen=True)
class Derivation:
    """The steps of school algebra from `start`, which is the input, to the result.

    `text` has a step on each line. `latex` is an `aligned` environment, which a notebook shows.

    >>> print(simplify("84/126").derivation)
      84/126
    = 2/3    divide the numerator and the denominator by 42
    """

    start: str
    steps: tuple[DerivationStep, ...]
    latex: str = field(repr=False)
    text: str = field(repr=False)

    def __str__(self) -> str:
        return self.text

    def _repr_latex_(self) -> str:
        return f"$${self.latex}$$"


def _steps(steps: list[_DerivedStep]) -> tuple[DerivationStep, ...]:
    return tuple(DerivationStep(*step[:5], _steps(step[5])) for step in steps)


def derivation_of(derived: _Derived) -> Derivation:
    start, steps, text, latex = derived
    return Derivation(start, _steps(steps), latex, text)
