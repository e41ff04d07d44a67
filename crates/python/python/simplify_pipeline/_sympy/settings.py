"""What the options mean for a SymPy expression."""

from typing import Any, NamedTuple

from .._options import Options

# SymPy has its own meaning, symbols and printers, so these would be ignored or would change a value.
_FOR_TEXT_ONLY = frozenset(
    {"complex", "angle", "seed", "complex_symbol", "define"}
    | {"from_", "to", "no_conditions", "times", "group_digits", "superscripts"}
)


class Settings(NamedTuple):
    functions: tuple[str, ...]
    assumed: tuple[Any, ...]
    digits: int
    # Whether the shortest form is all that was asked for, so that a longer one is of no use.
    wants_shortest: bool


def settings_of(options: Options) -> Settings:
    flags = options._flags
    if refused := _FOR_TEXT_ONLY.intersection(flags):
        raise TypeError(f"the option `{min(refused)}` is for text, not for a SymPy expression")
    assumed = flags.get("assume", ())
    if any(isinstance(condition, str) for condition in assumed):
        raise TypeError("for a SymPy expression, `assume` takes SymPy's relations")
    wants_shortest = (
        flags.get("form", "simplest") == "simplest"
        and flags.get("strategy", "exact") == "exact"
        and not (flags.get("rules") or flags.get("plugin"))
    )
    functions = flags.get("function", ()) + flags.get("symmetric", ())
    return Settings(functions, assumed, int(flags.get("digits", 15)), wants_shortest)
