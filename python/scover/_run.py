"""The command, as functions."""

import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Literal

from . import _native, _options, _sources
from ._columns import KeptColumn, MadeColumn
from ._frame import Frame
from ._libraries import take
from ._table import Table
from ._values import FileNames, Names

LETTER_COLUMNS = _native.letter_columns()


class ScoverWarning(UserWarning):
    """A note about the input, or with `strict=False` a bad record."""


def run(
    source: object,
    mode: Literal["shortest", "coverage", "primitive", "reduce", "covers"] = "shortest",
    *,
    columns: Sequence[str] | None = None,
    **options: Any,
) -> Table:
    """A row for each word or case of a path, an iterable of words or dicts, a column or a frame.

    The options are the command's long flags, with `_` for `-`. Candidates imply `mode="coverage"`.

    >>> run(["abab", None], columns=["cover", "exact"]).to_pylist()
    [{'cover': 'ab', 'exact': True}, {'cover': None, 'exact': None}]
    >>> run([[1, 2, 3]], candidates=[[1, 3]], columns=["uncovered_letters"]).to_pylist()
    [{'uncovered_letters': [2]}]
    """
    if mode not in _options.MODES:
        raise ValueError(f"mode must be one of {', '.join(_options.MODES)}, not {mode!r}")
    first: list[_options.Option] = [] if mode == "shortest" else [(mode, None)]
    if options.get("limit", 0) is None and (mode == "covers" or options.get("all")):
        options["limit"] = "unlimited"
    return _run(source, first, {"columns": columns, **options})


def patterns(source: object, n: int, **options: Any) -> Table:
    """At most `n` patterns that together explain as much of `source` as the search can reach.

    With `candidates` there is no search, and the first `n` of those are the patterns.

    >>> patterns(["abab", "aabb", "cd"], 1, columns=["cover", "fraction"]).to_pylist()
    [{'cover': 'ab', 'fraction': 0.8}]
    """
    if isinstance(n, bool) or not hasattr(n, "__index__"):
        raise TypeError(f"n must be an int, not {type(n).__name__}")
    if n < 1:
        raise ValueError("n must be 1 or more")
    return _run(source, [("patterns", str(n).encode())], options)


def _run(source: object, first: list[_options.Option], given: dict[str, Any]) -> Table:
    _sources.check_format(source, given)
    source = _sources.adapt(source, bool(given.get("keep_fields")))
    if given.get("letters") == "lines" and isinstance(source, Frame):
        source = _sources.as_lines(source)
    frame = source if isinstance(source, Frame) else None
    # In memory, an empty word is a value and not a blank line.
    defaults = {"strict": True, "keep_empty": frame is not None}
    names = frame.given if frame else FileNames()
    names.are_for_conditions = any(given.get(name) for name in _options.CONDITIONS)
    options = [*first, *_options.convert(defaults | given, names)]
    if frame and frame.index_fields:
        options = [_within_columns(option, frame) for option in options]
    if frame and not given.get("quiet"):
        _warn(_mistaken_labels(frame, given))
    outcome = _native.run(source, options)
    _warn(outcome.warnings)
    if outcome.error is not None:
        raise outcome.error
    return Table(_columns(outcome, frame, names), outcome.picture)


def _within_columns(option: _options.Option, frame: Frame) -> _options.Option:
    """Ends an open range, such as `2-`, before the fields of the index."""
    name, value = option
    if name not in _options.COMMA_LISTS or not value or value.decode() in frame.names:
        return option
    last = len(frame.names) - frame.index_fields
    return name, re.sub(rb"((?:^|,)\s*\d+-)(?=,|$)", rb"\g<1>%d" % last, value)


def _warn(notes: Iterable[str]) -> None:
    """Blames the caller of `run` or `patterns`."""
    for note in notes:
        warnings.warn(note, ScoverWarning, stacklevel=4)


def _columns(
    outcome: _native.Outcome, frame: Frame | None, given: Names
) -> list[tuple[str, MadeColumn | KeptColumn]]:
    made, lines = outcome.columns, outcome.lines
    own = len(made) - len(outcome.kept)
    columns: list[tuple[str, MadeColumn | KeptColumn]]
    columns = [(name, _with_values(name, native, frame, given)) for name, native in made[:own]]
    if frame and outcome.kept:
        # In a log, the run has put the line of the event in place of each kept field.
        events = made[own][1].cells(len(lines))
        rows = [int(event or line) - 1 for event, line in zip(events, lines, strict=True)]
        for (name, _), index in zip(made[own:], outcome.kept, strict=True):
            columns.append((name, KeptColumn(take(frame.get(index), rows))))
    return columns


def _with_values(
    name: str, native: _native.Column, frame: Frame | None, given: Names
) -> MadeColumn:
    names = None
    if frame and name == "id":
        names = frame.ids
    elif frame and name in LETTER_COLUMNS and frame.has_named_letters:
        # A word that is not a list is text, and no name.
        is_named = native.shape()[0] > 0 or name == "letter" and frame.has_listed_words
        names = frame.letters if is_named else None
    elif not frame and name in LETTER_COLUMNS and given.values_by_name:
        names = given
    if names is None:
        return MadeColumn(native, is_count=name == "count")
    # A string that is its own name needs no looking up, and lets Arrow take the column as it is.
    values = {name: value for name, value in names.values_by_name.items() if name != value}
    return MadeColumn(native, values, names.arrow_type)


def _mistaken_labels(frame: Frame, given: dict[str, Any]) -> Iterator[str]:
    """A number counts fields from 1, even where pandas has labelled them from 0."""
    for name, value in given.items():
        numbers = value if isinstance(value, list | tuple) else [value]
        for number in numbers if name.endswith(("_field", "_fields")) else ():
            places = (at for at, label in enumerate(frame.labels, 1) if label == number)
            is_place = type(number) is int and number <= len(frame.labels)
            if is_place and (place := next(places, number)) != number:
                yield (
                    f"{name}={number} is the field at that place, counted from 1; "
                    f"the one labelled {number} is {name}={place}"
                )
                break
