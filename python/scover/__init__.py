"""Subsequence covers of words, columns and event logs.

A word C is an s-cover of S when every position of S lies on some occurrence of C as a subsequence.

>>> shortest("abcbacab").cover
'abcab'
"""

from ._native import (
    AllShortest,
    Coverage,
    Covers,
    PrimitiveWords,
    Reduced,
    Shortest,
    all_shortest,
    coverage,
    covers,
    is_primitive,
    primitive_words,
    reduce,
    shortest,
)
from ._run import ScoverWarning, patterns, run
from ._table import Table

__all__ = [
    "AllShortest",
    "Coverage",
    "Covers",
    "PrimitiveWords",
    "Reduced",
    "ScoverWarning",
    "Shortest",
    "Table",
    "all_shortest",
    "coverage",
    "covers",
    "is_primitive",
    "patterns",
    "primitive_words",
    "reduce",
    "run",
    "shortest",
]
