"""What the options mean for a SymPy expression."""

from typing import Any, NamedTuple

import sympy

from .._options import Options

# SymPy has its own meaning, symbols and printers, so these would be ignored or would change a value.
_FOR_TEXT_ONLY = frozenset(
    {"complex", "angle", "seed", "complex_symbol", "define"}
    | {"from_", "to", "no_conditions", "times", "group_digits", "superscripts"}
    | {"cse", "emit_function", "parameters"}
)


_PREDICATES = {
    "positive": (sympy.Gt, 0),
    "negative": (sympy.Lt, 0),
    "nonnegative": (sympy.Ge, 0),
    "nonpositive": (sympy.Le, 0),
    "zero": (sympy.Eq, 0),
    "nonzero": (sympy.Ne, 0),
    "real": (sympy.Contains, sympy.S.Reals),
    "integer": (sympy.Contains, sympy.S.Integers),
}


class Settings(NamedTuple):
    functions: tuple[str, ...]
    # The names that are declared or have rules, and so are no special functions of ours.
    users_names: frozenset[str]
    assumed: tuple[Any, ...]
    # What the strategy rounds to; `None` if it is exact.
    digits: int | None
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
    digits = None if flags.get("strategy", "exact") == "exact" else int(flags.get("digits", 15))
    conditions = [_stated(one) for whole in assumed for one in sympy.And.make_args(whole)]
    users_names = frozenset([*functions, *options._engine.claimed_names])
    return Settings(functions, users_names, tuple(conditions), digits, wants_shortest)


def _stated(condition: Any) -> Any:
    """A predicate such as `Q.positive(x)` as a relation, if there is one."""
    if isinstance(condition, sympy.AppliedPredicate) and len(condition.arguments) == 1:
        name = str(condition.function.name)
        if name in _PREDICATES:
            relation, side = _PREDICATES[name]
            return relation(condition.arguments[0], side, evaluate=False)
    return condition
