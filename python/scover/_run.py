"""The command, as functions."""

import warnings
from collections.abc import Sequence
from typing import Any, Literal

from . import _native, _options, _sources
from ._table import Table


class ScoverWarning(UserWarning):
    """A note about the input, or with `strict=False` a bad record."""


def run(
    source: object,
    mode: Literal["shortest", "coverage", "primitive", "reduce"] = "shortest",
    *,
    columns: Sequence[str] | None = None,
    **options: Any,
) -> Table:
    """A row for each word or case of a path, an iterable of words, a column or a frame.

    The options are the command's long flags, with `_` for `-`. Candidates imply `mode="coverage"`.

    >>> run(["abab", None], columns=["cover", "exact"]).to_pylist()
    [{'cover': 'ab', 'exact': True}, {'cover': None, 'exact': None}]
    >>> run([[1, 2, 3]], candidates=[[1, 3]], columns=["uncovered_letters"]).to_pylist()
    [{'uncovered_letters': [2]}]
    """
    if mode not in _options.MODES:
        raise ValueError(f"mode must be one of {', '.join(_options.MODES)}, not {mode!r}")
    first: list[_options.Option] = [] if mode == "shortest" else [(mode, None)]
    return _run(source, first, {"columns": columns, **options})


def patterns(source: object, n: int, **options: Any) -> Table:
    """At most `n` patterns that together explain as much of `source` as the search can reach.

    >>> patterns(["abab", "aabb", "cd"], 1, columns=["cover", "fraction"]).to_pylist()
    [{'cover': 'ab', 'fraction': 0.8}]
    """
    if isinstance(n, bool) or not hasattr(n, "__index__"):
        raise TypeError(f"n must be an int, not {type(n).__name__}")
    if n < 1:
        raise ValueError("n must be 1 or more")
    return _run(source, [("patterns", str(n).encode())], options)


def _run(source: object, first: list[_options.Option], given: dict[str, Any]) -> Table:
    source = _sources.adapt(source)
    ids, letters = _sources.Spellings(), _sources.Spellings()
    if isinstance(source, _sources.Columns):
        ids, letters = source.ids, source.letters
    # In memory, an empty word is a value and not a blank line.
    defaults = {"strict": True, "keep_empty": not isinstance(source, str)}
    options = [*first, *_options.convert(defaults | given, letters.__getitem__)]
    notes: list[str] = []
    try:
        rows, picture = _native.run(source, options, notes)
    finally:
        for note in notes:
            warnings.warn(note, ScoverWarning, stacklevel=3)
    objects = letters.objects if isinstance(source, _sources.Columns) else {}
    return Table(rows, picture, ids.objects, objects)
