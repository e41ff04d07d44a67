"""Requests on SymPy's objects. Only this package imports SymPy."""

from .comparing import compare
from .lambdifying import lambdified
from .sharing import shared
from .simplifying import explained, results

__all__ = ["compare", "explained", "lambdified", "results", "shared"]
