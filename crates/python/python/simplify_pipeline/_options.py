"""Options, by the names of the command's flags."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, Protocol, TypedDict

from . import _native
from ._errors import Error, SimplifyWarning

if TYPE_CHECKING:
    from typing_extensions import Unpack

Rewrite = Callable[[_native.Formula], str | int | _native.Formula | None]
_Notation = Literal["plain", "compact", "unicode", "latex", "python", "mathematica"]
_Language = Literal["c", "rust", "numpy", "javascript"]
_Form = Literal[
    "expanded",
    "factored",
    "lowest-terms",
    "single-fraction",
    "rational-denominator",
    "number",
    "same-form",
]


class Symbolic(Protocol):
    """A SymPy expression or matrix, to a type checker that may not have SymPy."""

    @property
    def free_symbols(self) -> Any: ...


class Pass:
    """A function as a pass, with a name and a place in the pipeline.

    The function is given each part of an expression, operands first. It returns the text of an
    expression of the same value, or `None` to leave the part alone. By default the pass is named
    after the function, and runs before `advanced`.

    >>> def unwrap(part):
    ...     return part.operands[0] if part.operator == "same" else None
    >>> simplify("same(x) + x", plugin=Pass(unwrap, name="unwrapping"))
    <Answer 2*x>
    """

    def __init__(
        self,
        function: Rewrite,
        *,
        name: str | None = None,
        after: str | Iterable[str] = (),
        before: str | Iterable[str] = (),
    ) -> None:
        if not callable(function):
            raise TypeError(f"a pass must be callable, and {function!r} is not")
        self.function = function
        self.name: str = name or str(getattr(function, "__name__", type(function).__name__))
        self.after: tuple[str, ...] = _several(after)
        self.before: tuple[str, ...] = _several(before) or (() if self.after else ("advanced",))

    def __repr__(self) -> str:
        places = f"after={self.after!r}, before={self.before!r}"
        return f"Pass({self.function!r}, name={self.name!r}, {places})"


class Flags(TypedDict, total=False):
    """The options that there are. `None` stands for the default."""

    complex: Literal["auto", "real", "cartesian", "polar"] | None
    angle: Literal["radian", "degree", "gradian"] | None
    strategy: Literal["exact", "numbers-to-float", "approximate"] | None
    digits: int | None
    seed: int | None
    assume: str | Symbolic | Sequence[str | Symbolic] | None
    from_: Literal["plain", "python", "latex"] | None
    to: _Notation | _Language | None
    cse: bool | None
    emit_function: str | None
    parameters: str | Sequence[str] | None
    form: Literal["simplest", "expanded", "factored", "school"] | None
    no_conditions: bool | None
    times: Literal["auto", "star", "dot", "cross", "space"] | None
    group_digits: Literal["none", "underscore", "space"] | None
    superscripts: bool | None
    function: str | Sequence[str] | None
    symmetric: str | Sequence[str] | None
    complex_symbol: str | Sequence[str] | None
    define: str | Sequence[str] | None
    effort: int | None
    timeout: float | None
    limit: Mapping[str, int] | None
    strict: bool | None
    tolerance: float | str | None
    up_to_constant: bool | None
    require: _Form | Sequence[_Form] | None
    verify: bool | None
    passes: str | Sequence[str] | None
    skip: str | Sequence[str] | None
    rules: str | os.PathLike[str] | Sequence[str | os.PathLike[str]] | None
    plugin: Rewrite | Pass | Sequence[Rewrite | Pass] | None


_REPEATED = {"assume", "function", "symmetric", "complex_symbol", "define", "skip", "require"}
# These take several values at once, with commas.
_JOINED = {"passes", "parameters"}
# These are read as soon as they are set, so they need the notation and the names before them.
_SET_LAST = {"define": 1, "assume": 2}


@dataclass(frozen=True)
class _RuleFile:
    """It keeps the text, so that a process that unpickles it needs no file."""

    name: str
    text: str = field(repr=False)
    compiled: _native.Rules = field(repr=False, compare=False)

    def __reduce__(self) -> tuple[Any, ...]:
        return _compile, (self.name, self.text)


def _compile(name: str, text: str) -> _RuleFile:
    return _RuleFile(name, text, _native.Rules(name, text))


def _load(path: str | os.PathLike[str]) -> _RuleFile:
    text = Path(path).read_text(encoding="utf-8-sig")

    def place(span: tuple[int, int] | None) -> str:
        line = 1 + text.count("\n", 0, span[0] if span else 0)
        return f"{os.fspath(path)}:{line}"

    try:
        file = _compile(Path(path).stem, text)
    except Error as error:
        message = f"{place(error.span)}: {error.message}"
        raise Error(error.kind, message, error.labels, error.help, text) from None
    for message, span in file.compiled.warnings:
        warnings.warn(SimplifyWarning(f"{place(span)}: {message}", span), stacklevel=1)
    return file


def _several(value: Any) -> tuple[Any, ...]:
    is_many = isinstance(value, Iterable) and not isinstance(value, str | bytes)
    return tuple(value) if is_many else (value,)


def _kept(name: str, value: Any) -> Any:
    """The value in a form that its giver cannot change later."""
    if name == "rules":
        return tuple(map(_load, _several(value)))
    if name == "plugin":
        return tuple(one if isinstance(one, Pass) else Pass(one) for one in _several(value))
    if name == "limit":
        if not isinstance(value, Mapping):
            raise TypeError("`limit` takes a mapping, such as {'work': 5000}")
        return dict(value)
    return _several(value) if name in _REPEATED | _JOINED else value


def _texts(name: str, value: Any) -> list[str]:
    """The values that the command's flag would be given, one for each time."""
    if name == "limit":
        return [f"{limit.replace('_', '-')}={most}" for limit, most in value.items()]
    if name in _JOINED:
        return [",".join(value)]
    if name == "assume":
        return [one for one in value if not hasattr(one, "free_symbols")]
    if name in ("rules", "plugin"):
        return []
    if name in _REPEATED:
        return list(value)
    return [str(value).lower() if isinstance(value, bool) else str(value)]


class Options:
    """Options that are checked and loaded once, for any number of calls. They never change.

    Keywords take the place of those of `base`.

    >>> simplify("asin(1/2)", Options(angle="degree"))
    <Answer 30>
    """

    __slots__ = ("_engine", "_flags")

    def __init__(self, base: Options | None = None, /, **flags: Unpack[Flags]) -> None:
        if not isinstance(base, Options | None):
            raise TypeError(f"expected Options, not {type(base).__name__}")
        kept = {} if base is None else dict(base._flags)
        for given, value in flags.items():
            name = "from_" if given == "from" else given
            if name not in Flags.__optional_keys__:
                raise TypeError(f"there is no option `{name}`")
            if value is None:
                kept.pop(name, None)
            else:
                kept[name] = _kept(name, value)
        self.__setstate__((kept,))

    def __getstate__(self) -> tuple[dict[str, Any]]:
        # In a tuple, since an empty state would not be set.
        return (self._flags,)

    def __setstate__(self, state: tuple[dict[str, Any]]) -> None:
        self._flags: dict[str, Any] = state[0]
        settings = [
            (name.rstrip("_").replace("_", "-"), text)
            for name in sorted(self._flags, key=lambda name: _SET_LAST.get(name, 0))
            for text in _texts(name, self._flags[name])
        ]
        rules = [file.compiled for file in self._flags.get("rules", ())]
        self._engine = _native.Engine(settings, rules, self._flags.get("plugin", ()))

    def __repr__(self) -> str:
        return f"Options({', '.join(f'{name}={value!r}' for name, value in self._flags.items())})"
