"""Whatever `run` is given, as a path or as a `Frame`."""

import importlib
import io
import os
import re
from collections.abc import Iterable, Mapping
from typing import Any

from ._frame import Frame
from ._libraries import as_list, has_arrow, is_instance
from ._nulls import with_none

# These say how a file's bytes become records.
OPTIONS_OF_PATHS = ("input", "delimiter", "encoding", "zero_terminated", "binary")
NAME_OF_OTHER_FORMAT = re.compile(r"\.(csv|tsv|jsonl|xes|fa|fasta|fq|fastq)$", re.IGNORECASE)


def check_format(source: Any, options: Mapping[str, Any]) -> None:
    """Refuses to take an open file or words in memory as they are, where a format is meant."""
    if isinstance(source, str | os.PathLike):
        return
    for name in OPTIONS_OF_PATHS:
        if options.get(name) not in (None, False, "lines"):
            raise ValueError(f"{name} needs a path as the source")
    name = str(getattr(source, "name", "")) if _is_file(source) else ""
    if NAME_OF_OTHER_FORMAT.search(name) and "input" not in options:
        raise ValueError(f'an open file is read as lines; give the path {name!r}, or input="lines"')


def adapt(source: Any, keeps_fields: bool) -> str | Frame:
    if isinstance(source, str | os.PathLike):
        return os.fsdecode(source)
    if is_instance(source, "pandas", "DataFrame"):
        return _from_pandas(source)
    if is_instance(source, "polars", "LazyFrame"):
        source = source.collect()
    if is_instance(source, "polars", "Series") and hasattr(source.dtype, "fields"):
        source = source.struct.unnest()
    if is_instance(source, "polars", "DataFrame"):
        return Frame(source.columns, source.to_series)
    if isinstance(source, Mapping):
        columns = [column if has_arrow(column) else as_list(column) for column in source.values()]
        if len(set(map(len, columns))) > 1:
            raise ValueError("source: the columns differ in length")
        return Frame(list(source), columns.__getitem__)
    if is_instance(source, "pandas", "Series") or is_instance(source, "polars", "Series"):
        return Frame(["word"], lambda _: source)
    if has_arrow(source):
        return _held(source) if keeps_fields else Frame([], [].__getitem__, source)
    if isinstance(source, bytes | bytearray) or not isinstance(source, Iterable):
        expected = "a path, an iterable of words or of dicts, a column or a frame"
        raise TypeError(f"source must be {expected}, not {type(source).__name__}")
    # A generator may belong to the caller's thread, as a database cursor does.
    rows = with_none(list(map(_without_end, source) if _is_file(source) else source))
    if is_instance(source, "pm4py.objects.log.obj", "EventLog"):
        rows = [
            {**event, **_of_case(trace, at)} for at, trace in enumerate(rows) for event in trace
        ]
    if isinstance(next((row for row in rows if row is not None), None), Mapping):
        return _from_dicts(rows)
    return Frame(["word"], lambda _: rows)


def as_lines(frame: Frame) -> Frame:
    """A lone column, with its strings read as a file's lines are: trimmed, and skipped if blank."""
    if frame.names != ["word"]:
        return frame
    cells = as_list(frame.get(0))
    lines = [cell.strip() or None if isinstance(cell, str | bytes) else cell for cell in cells]
    return Frame(["word"], lambda _: lines)


def _from_pandas(frame: Any) -> Frame:
    """An index that has a name is a field, after the columns."""
    levels = [name for name in frame.index.names if name is not None and name not in frame.columns]

    def column(index: int) -> object:
        if index < frame.shape[1]:
            return frame.iloc[:, index]
        return frame.index.get_level_values(levels[index - frame.shape[1]]).to_series()

    return Frame([*frame.columns, *levels], column, index_fields=len(levels))


def _from_dicts(rows: list[Any]) -> Frame:
    keys: dict[object, None] = {}
    for number, row in enumerate(rows, 1):
        if not isinstance(row, Mapping | None):
            raise TypeError(
                f"source:{number}: the rows are dicts, but this is {type(row).__name__}"
            )
        keys.update(dict.fromkeys(row or ()))
    names = list(keys)
    return Frame(names, lambda index: [(row or {}).get(names[index]) for row in rows])


def _of_case(trace: Any, number: int) -> dict[str, object]:
    """A pm4py trace's own attributes, under the names that its frames have for them."""
    attributes = {"concept:name": number, **trace.attributes}
    return {f"case:{key}": value for key, value in attributes.items()}


def _held(source: Any) -> Frame:
    """Kept fields are taken after the run, when a stream would be gone."""
    try:
        pyarrow = importlib.import_module("pyarrow")
    except ImportError:
        raise TypeError("keep_fields needs pyarrow for a source of this kind") from None
    is_stream = hasattr(source, "__arrow_c_stream__")
    if not is_instance(source, "pyarrow", "Table", "RecordBatch"):
        cells = pyarrow.chunked_array(source) if is_stream else pyarrow.array(source)
        if not pyarrow.types.is_struct(cells.type):
            return Frame(["word"], lambda _: cells)
        source = pyarrow.table(cells.flatten(), names=[field.name for field in cells.type])
    return Frame(source.column_names, source.column)


def _is_file(source: object) -> bool:
    return isinstance(source, io.IOBase) or hasattr(source, "readline")


def _without_end(line: Any) -> object:
    feed, carriage = ("\n", "\r") if isinstance(line, str) else (b"\n", b"\r")
    return line.removesuffix(feed).removesuffix(carriage)
