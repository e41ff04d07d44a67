"""From SymPy's trees to ours."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from .. import _native
from .._errors import SimplifyWarning
from .floats import Numbers, digits_of, short_decimal
from .meanings import (
    CONNECTIVES,
    CONSTANTS,
    MEANINGS,
    ORDERINGS,
    REAL,
    SPECIAL_MEANINGS,
    TOTAL,
    TRUTH,
    Meaning,
    has_our_zero_power,
    is_number,
)
from .settings import Settings
from .trees import Request, Tree, operands_of

# The place of a node, and the bits of what is known of it.
Part = tuple[int, int]

_SIGNS = (
    ("zero", "="),
    ("positive", ">"),
    ("negative", "<"),
    ("nonnegative", ">="),
    ("nonpositive", "<="),
)

_SETS = {sympy.S.Integers: "integer", sympy.S.Reals: "real"}
_MOST_FLOAT_BITS = 100_000

_is_symbol_name = lru_cache(maxsize=4096)(_native.is_symbol_name)


@dataclass
class Originals:
    """What of the input a result is built from."""

    # What each name stands for: an expression, or the function of a call.
    named: dict[str, Any] = field(default_factory=dict)
    # The functions and powers. Evaluating one again would take longer than all the rest.
    evaluated: list[Any] = field(default_factory=list)
    numbers: Numbers = field(default_factory=Numbers)


class Encoder:
    """Builds the nodes of one request. A symbol stands in for whatever has no meaning of ours."""

    def __init__(self, settings: Settings, *, reads_all_floats: bool = False) -> None:
        """The functions that the user has declared stay calls.

        A proof and a rounded answer need the value of every float. An exact one must not show it.
        """
        self._reads_all_floats = reads_all_floats
        self.nodes: Tree = []
        self.originals = Originals()
        # By the place of each float that was read as a fraction.
        self._float_digits: dict[int, int] = {}
        self._functions = settings.functions
        self._users_names = settings.users_names
        self._complex_symbols: list[str] = []
        self._assumptions: list[int] = []
        self._symbols: dict[Any, Part] = {}
        # By identity, as comparing SymPy's trees recurses. The expression keeps its id taken.
        self._done: dict[int, Part | None] = {}
        self._alive: list[Any] = []

    def encode(self, root: Any) -> Part | None:
        """Adds a number or a truth value. Gives `None` for anything else."""
        self._alive.append(root)
        done = self._done
        pending: list[tuple[Any, Sequence[Any] | None]] = [(root, None)]
        while pending:
            expr, operands = pending.pop()
            if operands is not None:
                done[id(expr)] = self._operation(expr, operands)
            elif id(expr) in done:
                continue
            elif operands := self._operands(expr):
                pending.append((expr, operands))
                pending += [(operand, None) for operand in reversed(operands)]
            else:
                done[id(expr)] = self._leaf(expr)
        return done[id(root)]

    def request(self, root: int, assumed: Iterable[Any]) -> Request:
        """Ends the tree. Of the `assumed` conditions, it warns of those that it cannot state."""
        for condition in assumed:
            part = self.encode(condition)
            if part is not None and part[1] & TRUTH:
                self._assumptions.append(part[0])
            elif isinstance(condition, sympy.Contains) and condition.args[1] in _SETS:
                if part := self.encode(condition.args[0]):
                    self._assumptions.append(self.add(_SETS[condition.args[1]], [part[0]]))
            else:
                warnings.warn(SimplifyWarning(f"`{condition}` cannot be assumed"), stacklevel=1)
        if self._assumptions:
            self.add("where", [root, *self._assumptions])
        else:
            self.nodes.append(self.nodes[root])
        if self._float_digits:
            self.originals.numbers = Numbers.of(self.nodes, self._float_digits)
        return self.nodes, self._complex_symbols

    def float_digits(self, places: Sequence[int]) -> list[int]:
        """For each node, the most digits of a float in it that was read as a fraction, or 0."""
        if not self._float_digits:
            return [0] * len(places)
        most: list[int] = []
        for place, node in enumerate(self.nodes):
            inner = [most[operand] for operand in operands_of(node)]
            most.append(max(inner, default=self._float_digits.get(place, 0)))
        return [most[place] for place in places]

    def add(self, operator: str, operands: Any) -> int:
        self.nodes.append((operator, operands))
        return len(self.nodes) - 1

    def _operands(self, expr: Any) -> Sequence[Any]:
        """The operands of what may be one of our operations."""
        kind = type(expr)
        operands: Sequence[Any] = ()
        if kind in MEANINGS or kind is sympy.Pow:
            operands = expr.args
        elif kind is sympy.Piecewise:
            if expr.args[-1].args[1] is sympy.true:
                operands = [part for branch in expr.args for part in branch.args][:-1]
        elif self._is_call(expr):
            operands = expr.args if self._names(kind.__name__, kind) and is_number(expr) else ()
            self._alive.append(operands)
        elif self._special_meaning(kind) and is_number(expr):
            operands = expr.args
        return operands

    def _is_call(self, expr: Any) -> bool:
        """Whether it is an unknown function of its operands, if it has no meaning of ours."""
        is_declared = type(expr).__name__ in self._functions and isinstance(expr, sympy.Function)
        return is_declared or type(expr) is sympy.atan2

    def _names(self, name: str, function: type) -> bool:
        """Gives the name to the function, unless it stands for something else already."""
        return bool(self.originals.named.setdefault(name, function) == function)

    def _special_meaning(self, kind: type) -> Meaning | None:
        meaning = SPECIAL_MEANINGS.get(kind)
        if meaning is None or not self._users_names.isdisjoint([meaning.operator, kind.__name__]):
            return None
        return meaning if self._names(meaning.operator, kind) else None

    def _leaf(self, expr: Any) -> Part | None:
        if isinstance(expr, sympy.Rational):
            return self.add("<number>", (expr.p, expr.q)), REAL | TOTAL
        if constant := CONSTANTS.get(type(expr)):
            return self.add(constant[0], ()), constant[1]
        if isinstance(expr, sympy.Float):
            return self._float(expr)
        return self._symbol(expr)

    def _float(self, value: Any) -> Part | None:
        """Of a float that is not read as a fraction only the sign is used, so SymPy rounds it."""
        fraction = short_decimal(value)
        if fraction is None and self._reads_all_floats and abs(value._mpf_[2]) <= _MOST_FLOAT_BITS:
            fraction = sympy.Rational(value)
        if fraction is not None:
            self._float_digits[len(self.nodes)] = digits_of(value)
            return self._leaf(fraction)
        if value.is_zero:
            return self._leaf(sympy.S.Zero)
        if value.is_positive:
            return self._symbol(value)
        size = self._symbol(-value)
        return size and (self.add("-", [size[0]]), size[1])

    def _operation(self, expr: Any, operands: Sequence[Any]) -> Part | None:
        places, common, truths = [], REAL | TOTAL, []
        for operand in operands:
            part = self._done[id(operand)]
            if part is None:
                is_arithmetic = type(expr) in MEANINGS or expr.is_Pow or expr.is_Piecewise
                return None if is_arithmetic else self._symbol(expr)
            places.append(part[0])
            common &= part[1]
            if part[1] & TRUTH:
                truths.append(len(places) - 1)
        if expr.is_Pow or expr.is_Function:
            self.originals.evaluated.append(expr)
        meaning, special = MEANINGS.get(type(expr)), self._special_meaning(type(expr))
        if special and not truths and not (meaning and meaning.fits(operands, common)):
            meaning = special if special.fits(operands, common) else meaning
        if meaning is None:
            if expr.is_Piecewise:
                if truths == list(range(1, len(places), 2)):
                    return self.add("piecewise", places), 0
                return self._symbol(expr) if all(place % 2 for place in truths) else None
            if truths or not (expr.is_Pow or self._is_call(expr)):
                return self._symbol(expr)
            if expr.is_Pow:
                return self._power(expr, places, common)
            return self.add("<call>", (type(expr).__name__, places)), common
        operator, keeps, gives, _, operand_count = meaning
        if len(truths) != (len(places) if operator in CONNECTIVES else 0):
            return None
        if meaning is not special and not meaning.fits(operands, common):
            return self._symbol(expr)
        known = common & keeps | gives
        if not common & REAL:
            if operator in ORDERINGS:
                known &= ~TOTAL
            elif operator == "coth":
                # Ours is `1/tanh`, which has no value at the zeros of `cosh`.
                return self.add("/", [self.add("cosh", places), self.add("sinh", places)]), 0
        return self.add(operator, places[:operand_count]), known

    def _power(self, power: Any, places: list[int], common: int) -> Part | None:
        base, exponent = power.args
        if exponent.is_Rational and exponent.p:
            kept = 0 if exponent.q > 1 else REAL
            return self.add("^", places), common & (kept | TOTAL if exponent.p > 0 else kept)
        if has_our_zero_power(base, exponent):
            return self.add("^", places), 0
        # Behind a symbol of its own, nothing that is concluded about the base reaches elsewhere.
        hidden = self._symbols.get((base,)) or self._declare((base,), base, {})
        return self.add("^", [hidden[0], places[1]]), 0

    def _symbol(self, expr: Any) -> Part | None:
        if not is_number(expr):
            return None
        return self._symbols.get(expr) or self._declare(expr, expr, _declared_facts(expr))

    def _declare(self, key: Any, original: Any, facts: Mapping[str, bool | None]) -> Part:
        name = self._name_for(key)
        self.originals.named[name] = original
        place = self.add("<symbol>", name)
        is_real = facts.get("real")
        if not is_real:
            self._complex_symbols.append(name)
        if facts.get("integer"):
            self._assumptions.append(self.add("integer", [place]))
        for fact, operator in _SIGNS:
            if facts.get(fact):
                self._compare_with_zero(place, operator)
                break
        else:
            if facts.get("zero") is False:
                self._compare_with_zero(place, "!=")
        part = self._symbols[key] = (place, REAL | TOTAL if is_real else TOTAL)
        return part

    def _compare_with_zero(self, place: int, operator: str) -> None:
        self._assumptions.append(self.add(operator, [place, self.add("<number>", (0, 1))]))

    def _name_for(self, key: Any) -> str:
        """A symbol keeps its name if it can, so that rules and passes may mention it."""
        name: str = key.name if type(key) is sympy.Symbol else ""
        count = len(self.originals.named)
        is_readable = name.isidentifier() and _is_symbol_name(name)
        while not is_readable or name in self.originals.named or name in self._functions:
            name, count, is_readable = f"part{count}", count + 1, True
        return name


def _declared_facts(expr: Any) -> Mapping[str, bool | None]:
    """What was stated of a symbol or an undefined function. Nothing is inferred of the rest."""
    facts: Mapping[str, bool | None] = {}
    if expr.is_Symbol:
        facts = expr.assumptions0
    elif isinstance(expr, (AppliedUndef, sympy.NumberSymbol)):
        facts = type(expr).default_assumptions
    elif expr.is_Float:
        facts = {"real": True, "positive": True}
    return facts
