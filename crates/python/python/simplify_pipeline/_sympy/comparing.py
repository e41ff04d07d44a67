"""Compares SymPy's objects."""

from typing import Any

import sympy
from sympy.core.assumptions import check_assumptions

from .._errors import Error
from .._options import Options
from .._results import Comparison
from .decoding import InexpressibleError, decode
from .encoding import Encoder
from .settings import settings_of


def compare(first: Any, second: Any, options: Options) -> Comparison[Any]:
    settings, engine = settings_of(options), options._engine
    encoder = Encoder(settings, reads_all_floats=True)
    sides = [_encode(side, encoder) for side in (first, second)]
    if None in sides:
        is_same = first == second and first is not sympy.nan
        return Comparison("equal" if is_same else "unknown", {}, None, None)
    request = encoder.request(encoder.add("<list>", sides), settings.assumed)
    verdict, values, needs, reason, sampled, _ = engine.equal_trees(request)

    def read(text: str) -> Any:
        return decode(engine.read(text), encoder.originals)

    try:
        point = {read(name): read(value) for name, value in values}
        first_needs, second_needs = (None if text is None else read(text) for text in needs)
    # A root without a closed form is described in words, which do not read.
    except (InexpressibleError, Error):
        return Comparison("equal" if verdict == "equal" else "unknown", {}, None, None)
    has_calls = any(operator == "<call>" for operator, _ in request[0])
    is_doubtful = has_calls or len(point) < len(values) or not _can_occur(point, settings.assumed)
    if verdict == "different" and is_doubtful:
        verdict, point, reason = "unknown", {}, None
    return Comparison(verdict, point, first_needs, second_needs, (), reason, sampled)


def _encode(side: Any, encoder: Encoder) -> int | None:
    if not isinstance(side, sympy.MatrixBase):
        part = encoder.encode(side)
        return None if part is None else part[0]
    rows = [[_encode(entry, encoder) for entry in row] for row in side.tolist()]
    if 0 in side.shape or any(None in row for row in rows):
        return None
    return encoder.add("<matrix>", [encoder.add("<row>", row) for row in rows])


def _can_occur(point: dict[Any, Any], assumed: tuple[Any, ...]) -> bool:
    """A stand-in is not free to take any value, and a symbol may have assumptions that we lack."""
    return all(
        symbol.is_Symbol and check_assumptions(value, symbol) for symbol, value in point.items()
    ) and (not assumed or sympy.And(*assumed).subs(point) is sympy.true)
