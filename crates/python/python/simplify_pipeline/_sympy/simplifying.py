"""Simplifies SymPy's objects."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple, NoReturn

import sympy

from .._errors import Error, SimplifyWarning
from .._options import Options
from .._results import Answer, Step
from .decoding import decode_each
from .length import operations
from .pieces import Outline, Piece
from .settings import Settings, settings_of
from .trees import Tree, scope

if TYPE_CHECKING:
    from .._native import _TreeReply


def results(exprs: Sequence[Any], options: Options, jobs: int) -> list[Any]:
    """The result of each, or its `Error`."""
    settings = settings_of(options)
    outlines = [Outline(expr, settings) for expr in exprs]
    requests = [piece.request for outline in outlines for piece in outline.pieces]
    replies = iter(options._engine.run_trees(requests, jobs))
    found = []
    for outline in outlines:
        values: list[Any] = []
        for piece, reply in zip(outline.pieces, islice(replies, len(outline.pieces)), strict=True):
            values.append(reply if isinstance(reply, Error) else _values(piece, reply[0], settings))
        errors = [value for value in values if isinstance(value, Error)]
        found.append(errors[0] if errors else outline.assemble(values))
    return found


def explained(expr: Any, options: Options) -> Answer[Any]:
    settings = settings_of(options)
    outline = Outline(expr, settings)
    values, stops = [], set()
    conditions: list[Any] = []
    remarks: list[str] = []
    for piece, (result, needs, stop, warnings, _) in _replies(outline, options):
        values.append(_values(piece, result, settings))
        conditions += _conditions(piece, values[-1], result, needs)
        stops.add(stop)
        remarks += warnings
    return Answer(
        outline.assemble(values),
        tuple(dict.fromkeys(conditions)),
        "timeout" if "timeout" in stops else "budget" if "budget" in stops else "done",
        tuple(map(SimplifyWarning, dict.fromkeys(remarks))),
        _Details(expr.copy() if isinstance(expr, sympy.MatrixBase) else expr, options),
    )


def _replies(outline: Outline, options: Options) -> Iterator[tuple[Piece, _TreeReply]]:
    replies = options._engine.run_trees([piece.request for piece in outline.pieces], 1)
    for piece, reply in zip(outline.pieces, replies, strict=True):
        if isinstance(reply, Error):
            raise reply
        yield piece, reply


def _elements(piece: Piece, tree: Tree) -> list[tuple[int, Sequence[int]]]:
    """For each expression of the piece, the places of its value and of its own conditions."""
    root = scope(tree, len(tree) - 1)[0]
    if len(piece.exprs) == 1 or tree[root][0] != "<list>":
        return [(root, ())] * len(piece.exprs)
    return [scope(tree, element) for element in tree[root][1]]


def _decoded(piece: Piece, tree: Tree, digits: int | None = None) -> list[Any]:
    """A float in one entry makes no floats in another."""
    places = [place for place, _ in _elements(piece, tree)]
    values: dict[int, Any] = {}
    for float_digits in set(piece.float_digits):
        alike = [at for at, own in enumerate(piece.float_digits) if own == float_digits]
        roots = [places[at] for at in alike]
        found = decode_each(tree, roots, piece.originals, digits, float_digits)
        values.update(zip(alike, found, strict=True))
    return [values[at] for at in range(len(places))]


def _values(piece: Piece, result: Tree, settings: Settings) -> list[Any]:
    """Each result, or its input if SymPy builds the result longer or not at all."""
    pairs = zip(_decoded(piece, result, settings.digits), piece.exprs, strict=True)
    values = [old if new is None else new for new, old in pairs]
    if not settings.wants_shortest or not any(value.args for value in values):
        return values
    lengths = zip(values, piece.exprs, operations(values), operations(piece.exprs), strict=True)
    return [old if new.args and now > before else new for new, old, now, before in lengths]


def _conditions(piece: Piece, values: list[Any], result: Tree, needs: list[Tree]) -> list[Any]:
    """Of what has changed, and without those that SymPy sees to hold, such as assumptions."""
    entries = zip(piece.exprs, values, _elements(piece, result), strict=True)
    changed = [(old, places) for old, new, (_, places) in entries if new is not old]
    if not changed:
        return []
    float_digits = max(piece.float_digits)
    decoded = partial(decode_each, originals=piece.originals, float_digits=float_digits)
    common = [decoded(need, [len(need) - 1])[0] for need in needs]
    own = iter(decoded(result, [place for _, places in changed for place in places]))
    conditions = []
    for old, places in changed:
        found = [*common, *islice(own, len(places))]
        if any(condition is None for condition in found):
            found = [sympy.Contains(old, sympy.S.Complexes, evaluate=False)]
        conditions += found
    return [condition for condition in conditions if condition is not sympy.true]


class _Details(NamedTuple):
    """The request, to be run again."""

    expr: Any
    options: Options

    def text(self, result: Any, conditions: tuple[Any, ...]) -> str:
        return f"{result} where {sympy.And(*conditions)}" if conditions else str(result)

    def latex(self, result: Any, conditions: tuple[Any, ...]) -> str:
        parts = [result, sympy.And(*conditions)] if conditions else [result]
        return r" \quad \text{where } ".join(map(sympy.latex, parts))

    def steps(self) -> tuple[Step[Any], ...]:
        settings = settings_of(self.options)
        outline = Outline(self.expr, settings)
        values = [piece.exprs for piece in outline.pieces]
        steps = [Step("given", self.expr)]
        for place, (piece, reply) in enumerate(_replies(outline, self.options)):
            for rule, value in self._steps_to(_values(piece, reply[0], settings), piece):
                values[place] = value
                steps.append(Step(rule, outline.assemble(values)))
        return tuple(steps)

    def derivation(self) -> NoReturn:
        raise TypeError("a derivation starts from text: SymPy has rewritten the input already")

    def _steps_to(self, end: list[Any], piece: Piece) -> list[tuple[str, list[Any]]]:
        """Those that still change something once SymPy has evaluated them."""
        engine, seen, steps = self.options._engine, [piece.exprs], []
        for rule, text in engine.steps_of_tree(piece.request)[1:]:
            if seen[-1] == end:
                break
            # An entry that is at its end, or that SymPy cannot build, stays as it was.
            entries = zip(_decoded(piece, engine.read(text)), seen[-1], end, strict=True)
            values = [old if new is None or old == last else new for new, old, last in entries]
            if values not in seen:
                seen.append(values)
                steps.append((rule, values))
        return steps if seen[-1] == end else [*steps, ("write in the usual form", end)]
