r"""`parse` and `verify` with the arguments of Math-Verify, so that a grader changes one import.

>>> from simplify_pipeline.math_verify import parse, verify
>>> verify(parse(r"$\frac{3}{4}$"), parse(r"Adding up, we get $\boxed{0.75}$."))
True

Neither uses signals or a clock, so both work in threads and give the same on every machine.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal

from . import _text
from ._errors import Error
from ._extraction import Search, candidates
from ._options import Options
from ._results import Comparison

__all__ = [
    "ExprExtractionConfig",
    "LatexExtractionConfig",
    "LatexNormalizationConfig",
    "StringExtractionConfig",
    "parse",
    "verify",
]


@dataclass(frozen=True)
class LatexNormalizationConfig:
    """Accepted, and without effect: the reader takes LaTeX as it is typed."""

    basic_latex: bool = True
    units: bool = False
    malformed_operators: bool = False
    nits: bool = False
    boxed: Literal["all", "last", "none"] = "all"
    equations: bool = False


@dataclass(frozen=True)
class LatexExtractionConfig:
    """Looks for LaTeX. A priority of 0 puts a box before all else, and a negative one ignores it."""

    try_extract_without_anchor: bool = True
    boxed_match_priority: int = 50
    normalization_config: LatexNormalizationConfig = field(default_factory=LatexNormalizationConfig)


@dataclass(frozen=True)
class ExprExtractionConfig:
    """Looks for numbers and their arithmetic in running text."""

    try_extract_without_anchor: bool = True


@dataclass(frozen=True)
class StringExtractionConfig:
    """Looks for one of some words, such as the letters of a multiple choice."""

    strings: tuple[str, ...] = ("A", "B", "C", "D")
    try_extract_without_anchor: bool = True
    lowercase: bool = True


_Config = LatexExtractionConfig | ExprExtractionConfig | StringExtractionConfig
_LETTER = re.compile(
    r"\\(?:text|math|operatorname|begin|end)[a-z]*\{[^{}]*\}|\\[a-zA-Z]+|([a-df-hj-zA-Z])"
)
_RESULT = re.compile(r"[^=,<>]*=(?!\s*0\s*$)([^=]*)")
_PERCENT = re.compile(r"\s*(?:\\?%|\\text\{\s*percent\s*\})\s*$")


def parse(
    pred: str,
    extraction_config: Sequence[_Config] = (LatexExtractionConfig(), ExprExtractionConfig()),
    fallback_mode: Literal["no_fallback", "first_match"] = "first_match",
    extraction_mode: Literal["first_match", "any_match"] = "any_match",
    parsing_timeout: float | None = 5,
    raise_on_error: bool = False,
) -> list[str]:
    r"""Finds the final answer in a text, for `verify`.

    The list has the answer's LaTeX if that can be read; then, unless `fallback_mode` is
    `no_fallback`, the text that was found. It is empty if there is no answer.

    >>> parse(r"So $x = 4$, and the answer is 1,250 dollars.", fallback_mode="no_fallback")
    ['1,250']
    """
    if not isinstance(pred, str):
        if raise_on_error:
            raise TypeError(f"expected text, not {type(pred).__name__}")
        return []
    found, fallback = None, None
    for latex, is_marked in candidates(pred, _search(extraction_config)):
        fallback = fallback or latex
        reading = _compare("0", latex)
        if not isinstance(reading, Error) or reading.kind != "syntax":
            found = fallback = latex
        elif raise_on_error and is_marked:
            raise reading
        # Were an earlier number to stand in for a marked answer, a wrong one could pass.
        if found or is_marked or extraction_mode == "first_match":
            break
    for config in extraction_config:
        if isinstance(config, StringExtractionConfig):
            found = fallback = _choice(pred, config) or found
    kept = [found, fallback if fallback_mode == "first_match" else None]
    return [text for text in kept if text]


def _search(configs: Sequence[_Config]) -> Search:
    latex = [config for config in configs if isinstance(config, LatexExtractionConfig)]
    numbers = [config for config in configs if isinstance(config, ExprExtractionConfig)]
    priorities = [own.boxed_match_priority for own in latex if own.boxed_match_priority >= 0]
    return Search(
        latex=bool(latex),
        numbers=bool(numbers),
        unanchored_latex=any(config.try_extract_without_anchor for config in latex),
        unanchored_numbers=any(config.try_extract_without_anchor for config in numbers),
        boxes_first=0 in priorities if priorities else None,
    )


def _choice(page: str, config: StringExtractionConfig) -> str | None:
    """The word after the last "answer" or in the last box; else the last on the page."""
    word = rf"(?<![\w\\])({'|'.join(map(re.escape, config.strings))})(?!\w)"
    found = re.findall(rf"(?:(?i:answer)\b|\\boxed)[^.\n]{{0,60}}?{word}", page)
    if not found and config.try_extract_without_anchor:
        found = re.findall(word, page)
    return None if not found else str(found[-1].lower() if config.lowercase else found[-1])


def verify(
    gold: object,
    target: object,
    float_rounding: int = 6,
    numeric_precision: int = 15,
    strict: bool = True,
    allow_set_relation_comp: bool = False,
    timeout_seconds: float | None = 5,
    raise_on_error: bool = False,
) -> bool:
    r"""Whether some answer in `target` is proven equal to some reference in `gold`.

    Each is what `parse` gave, or LaTeX, a number, one of SymPy's objects, or a list of those. A
    decimal is right if it is so to `float_rounding` places, a percent sign may be left out, and an
    equation stands for its right side. Without `strict`, symbols match by their order, and a tuple
    matches a set.

    >>> verify(parse(r"$(-\infty, 2]$"), parse(r"The final answer is $x \le 2$."))
    True
    """
    for reference in _texts(gold):
        for answer in _texts(target):
            try:
                if _matches(reference, answer, float_rounding, strict):
                    return True
            except Error:
                if raise_on_error:
                    raise
    return False


def _texts(given: object) -> list[str]:
    def text(one: object) -> str:
        sympy = sys.modules.get("sympy")
        is_symbolic = sympy is not None and isinstance(one, (sympy.Basic, sympy.MatrixBase))
        return str(sympy.latex(one, ln_notation=True) if sympy and is_symbolic else one).strip()

    several = given if isinstance(given, list) else [given]
    return list(dict.fromkeys(filter(None, (text(one) for one in several if one is not None))))


def _matches(reference: str, answer: str, places: int, is_strict: bool) -> bool:
    if reference == answer or _is_equal(reference, answer):
        return True
    if re.search(r"\.\d", f"{reference} {answer}"):
        # Numbers that all round to 0 are not the same for that.
        half_a_unit = f"+-5e{-places - 1}"
        if _is_equal(reference, answer, half_a_unit) and not _is_equal("0", reference, half_a_unit):
            return True
    variants = [(_PERCENT.sub("", reference), _PERCENT.sub("", answer))]
    # A model often restates what was asked for: `m + n = 107`.
    if "=" not in reference and (result := _RESULT.fullmatch(answer)):
        variants.append((reference, result[1]))
    if not is_strict:
        variants.append((_renamed(reference), _renamed(answer)))
        variants.append((_without_brackets(reference), _without_brackets(answer)))
    changed = (pair for pair in variants if pair != (reference, answer))
    return any(bool(found) for pair in changed if not isinstance(found := _compare(*pair), Error))


def _renamed(latex: str) -> str:
    """With `x`, `y`, `z`, `a`... for its letters as they appear. `e` and `i` are no symbols."""
    letters = dict.fromkeys(filter(None, _LETTER.findall(latex)))
    names = dict(zip(letters, "xyzabcdklmnpqrstuvw", strict=False))
    return _LETTER.sub(lambda found: names.get(found[1], found[0]), latex)


def _without_brackets(latex: str) -> str:
    return re.sub(r"^(?:\\left)?\((.*,.*?)(?:\\right)?\)$", r"\1", latex)


def _is_equal(reference: str, answer: str, tolerance: str | None = None) -> bool:
    found = _compare(reference, answer, tolerance)
    if isinstance(found, Error):
        raise found
    return bool(found)


def _compare(reference: str, answer: str, tolerance: str | None = None) -> Comparison[str] | Error:
    # A lone surrogate cannot cross to Rust, and is no mathematics.
    pair = reference.encode(errors="replace").decode(), answer.encode(errors="replace").decode()
    return _text.comparisons([pair], _options(tolerance), 1)[0]


@lru_cache(maxsize=16)
def _options(tolerance: str | None) -> Options:
    return Options(from_="latex", tolerance=tolerance)
