"""Requests on SymPy's objects. Only this package imports SymPy."""

from .comparing import compare
from .simplifying import explained, results

__all__ = ["compare", "explained", "results"]
