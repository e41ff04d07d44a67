"""A symbolic simplifier whose answer is the same partial function as its input.

>>> print(simplify("x/x + sqrt(8)"))
1 + 2*sqrt(2) where x != 0

Given a SymPy expression or matrix, `simplify` returns one. `cse` and `lambdify` stand in for
SymPy's too.
"""

from ._api import equal, equal_many, explain, simplify, simplify_many
from ._code import cse, lambdify
from ._derivation import Derivation, DerivationStep
from ._errors import Error, SimplifyWarning
from ._native import VERSION as _VERSION
from ._native import Formula
from ._options import Options, Pass
from ._results import Answer, Comparison, Step

__version__ = _VERSION

__all__ = [
    "Answer",
    "Comparison",
    "Derivation",
    "DerivationStep",
    "Error",
    "Formula",
    "Options",
    "Pass",
    "SimplifyWarning",
    "Step",
    "cse",
    "equal",
    "equal_many",
    "explain",
    "lambdify",
    "simplify",
    "simplify_many",
]

# Pickles and tracebacks then hold the public names, so private modules may move.
for _name in __all__:
    if _name != "Formula":
        globals()[_name].__module__ = __name__
