"""Finds the final answer in a page of text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple


class Search(NamedTuple):
    """What may be an answer. Without `unanchored`, only what is boxed or announced."""

    latex: bool
    numbers: bool
    unanchored_latex: bool
    unanchored_numbers: bool
    # `None` if boxes are not looked for; otherwise whether one outranks a later "final answer".
    boxes_first: bool | None


class Candidate(NamedTuple):
    latex: str
    # Whether the writer marked it as the answer, so that nothing else may take its place.
    is_marked: bool


class _Span(NamedTuple):
    start: int
    end: int
    inside: str


_BRACES = re.compile(r"\\(?:boxed|fbox)\s*\{|\\.|[{}]", re.DOTALL)
_BARE_BOX = re.compile(r"\\boxed +([^\s{$\\]+)")
_DELIMITERS = re.compile(r"\\[()\[\]]|\\.|\$\$?|\n[ \t]*\n", re.DOTALL)
_CLOSERS = {"$": "$", "$$": "$$", r"\(": r"\)", r"\[": r"\]"}

_FINAL = re.compile(r"final\s{1,3}answers?\b|<answer>|^#### ?(?=[-$\d])", re.I | re.M)
_ANSWER = re.compile(r"\banswers?\b(?=[\s*]{0,4}(?:is\b|are\b|[:=]))", re.I)
_LEAD_IN = re.compile(r"(?:[\s*:=#]|\bis\b|\bare\b){0,20}", re.I)
_SENTENCE_END = re.compile(r"[.!?](?=\s+[A-Z]|\s*$)|\n|</answer>")
# What stands between the answers of one list.
_BETWEEN = re.compile(
    r"(?:[\s,;$*]|\\[()\[\],; ]|\\q?quad|\\text\{|\}|and\b|or\b|[a-zA-Z](?:_\{?\d\}?)?\s?=){1,40}"
)
_LISTS = re.compile(r"[,;]|\b(?:and|or)\b|\\q?quad")

_NUMBER = r"(?:\d{1,3}(?:,\d{3})+(?!\d)|\d+)(?:\.\d+)?(?:[eE][-+]?\d{1,4})?|\.\d+"
_ARITHMETIC = re.compile(
    rf"(?<![\w.\\{{^])(?<!\w\()[-\u2212]?(?:\\?\$)?(?:{_NUMBER})(?: \d+/\d+)?"
    rf"(?: ?(?:\*\*|[-+*/^\u00d7\u00f7]) ?(?:{_NUMBER}))*"
    r"(?: ?(?:\\?%|percent\b|(?:thousand|million|billion|trillion)\b))?"
)
_PROSE = re.compile(r"(?<![\\a-zA-Z{])[a-zA-Z]{3,}|\n|\$|\\[(\[]|^[a-zA-Z]{2} | or ")
_TEXT = re.compile(r"\\(?:text|math|mbox|operatorname|begin|end)[a-z]*\{[^{}]*\}")
_BARE_NAME = re.compile(r"(?<![\\a-zA-Z{])(?:sqrt|sin|cos|tan|ln|log|exp|pi)(?![a-zA-Z])")
# A longer text without delimiters is not taken for one formula.
_LONGEST_FORMULA = 400
_MOST_CANDIDATES = 8
# Of a longer page, only the end is searched, or what follows its last box.
_LONGEST_PAGE = 30_000


def candidates(page: str, search: Search) -> Iterator[Candidate]:
    """The likeliest first: the last box, what the last "answer is" announces, the last formula."""
    tail, box = max(len(page) - _LONGEST_PAGE, 0), page.rfind(r"\boxed")
    page = page[box : box + _LONGEST_PAGE] if 0 <= box < tail else page[tail:]
    boxes = _boxes(page) if search.latex and search.boxes_first is not None else []
    formulas = _formulas(page)
    final, plain = (_last(anchor, page) for anchor in (_FINAL, _ANSWER))
    announced = None if final is None else _announced(page, final, formulas, search)
    if boxes and (search.boxes_first or not announced or boxes[-1].end > (final or 0)):
        yield Candidate(_with_those_before(page, boxes), True)
    if not announced and plain is not None:
        announced = _announced(page, plain, formulas, search)
    if announced:
        yield Candidate(announced, True)
    for latex in islice(_unanchored(page, formulas, search), _MOST_CANDIDATES):
        yield Candidate(latex, False)


def _last(anchor: re.Pattern[str], page: str) -> int | None:
    return max((found.end() for found in anchor.finditer(page)), default=None)


def _boxes(page: str) -> list[_Span]:
    """The outermost ones that are closed and not empty."""
    boxes: list[_Span] = []
    opener, depth = None, 0
    for token in _BRACES.finditer(page):
        if opener is None:
            opener, depth = (token, 1) if len(token[0]) > 2 else (None, 0)
        elif token[0] not in (r"\{", r"\}"):
            depth += token[0].endswith("{") - (token[0] == "}")
            if depth == 0:
                boxes.append(_Span(opener.start(), token.end(), page[opener.end() : token.start()]))
                opener = None
    bare = [_Span(*found.span(), found[1].rstrip(".")) for found in _BARE_BOX.finditer(page)]
    return [box for box in boxes or bare if box.inside.strip()]


def _formulas(page: str) -> list[_Span]:
    """What stands between the delimiters of math mode. `$5 and $7` are prices."""
    formulas: list[_Span] = []
    opener = None
    for token in _DELIMITERS.finditer(page):
        if opener is not None and token[0] == _CLOSERS[opener[0]]:
            inside = page[opener.end() : token.start()]
            if (
                token[0] == "$"
                and inside[:1].isdigit()
                and page[token.end() : token.end() + 1].isdigit()
            ):
                opener = token
                continue
            formulas.append(_Span(opener.start(), token.end(), inside))
            opener = None
        elif token[0] in _CLOSERS and (opener is None or opener[0] == "$"):
            opener = token
        elif token[0].isspace() and opener is not None and opener[0] == "$":
            opener = None
    return [formula for formula in formulas if formula.inside.strip()]


def _are_listed(page: str, first: _Span, second: _Span) -> bool:
    between = _BETWEEN.fullmatch(page, first.end, second.start)
    return between is not None and _LISTS.search(between[0]) is not None


def _with_those_before(page: str, spans: list[_Span]) -> str:
    """The last, with any that only a comma, `and` or `or` sets off from it."""
    first = len(spans) - 1
    while first > 0 and _are_listed(page, spans[first - 1], spans[first]):
        first -= 1
    return ", ".join(dict.fromkeys(span.inside.strip() for span in spans[first:]))


def _with_those_after(page: str, spans: list[_Span]) -> str:
    count = 1
    while count < len(spans) and _are_listed(page, spans[count - 1], spans[count]):
        count += 1
    return _with_those_before(page, spans[:count])


def _announced(page: str, anchor: int, formulas: list[_Span], search: Search) -> str | None:
    """The formulas or the number of the sentence that goes on at `anchor`."""
    lead_in = _LEAD_IN.match(page, anchor)
    start = lead_in.end() if lead_in else anchor
    ending = _SENTENCE_END.search(page, start)
    end = ending.start() if ending else len(page)
    later = [formula for formula in formulas if formula.end > start]
    if search.latex and later and later[0].start < end:
        return _with_those_after(page, later)
    sentence = page[start:end].strip(" *")
    if search.latex and (formula := _as_formula(sentence)):
        return formula
    numbers = [
        _Span(*found.span(), _in_latex(found[0])) for found in _ARITHMETIC.finditer(sentence)
    ]
    return _with_those_after(sentence, numbers) if search.numbers and numbers else None


def _unanchored(page: str, formulas: list[_Span], search: Search) -> Iterator[str]:
    """From the end of the page back. A number within a formula is none."""
    if search.unanchored_latex and (formula := _as_formula(page.strip())):
        yield formula
        return
    end = len(page)
    for place in range(len(formulas), -1, -1):
        start = formulas[place - 1].end if place > 0 else 0
        if search.unanchored_numbers:
            numbers = _ARITHMETIC.findall(page, start, end)
            yield from map(_in_latex, reversed(numbers))
        if place > 0:
            if search.unanchored_latex:
                yield _with_those_before(page, formulas[:place])
            end = formulas[place - 1].start


def _as_formula(text: str) -> str | None:
    """The LaTeX of a text that has no prose."""
    if len(text) > _LONGEST_FORMULA:
        return None
    latex = _BARE_NAME.sub(r"\\\g<0>", text)
    return None if _PROSE.search(_TEXT.sub("", latex)) else latex


def _in_latex(arithmetic: str) -> str:
    arithmetic = re.sub(r"(?<!\\)([$%])", r"\\\1", arithmetic.replace("**", "^"))
    arithmetic = re.sub(r"^(-?\d+) (\d+)/(\d+)$", r"\1\\frac{\2}{\3}", arithmetic)
    return re.sub(r" ?([a-z]{4,})$", r"\\text{ \1}", arithmetic)
