"""What the frame libraries each do in their own way. None is imported unless the caller has done so."""

import sys
from collections.abc import Sequence
from typing import Any

# Parts of the names of types that polars cannot give to Arrow, and of those that it gives
# wrongly before `MENDED_POLARS`.
ODD_IN_POLARS = ("Object", "Null", "Int128")
ODD_IN_OLD_POLARS = ("Date", "Time", "Duration", "Decimal", "Categorical", "Enum")
MENDED_POLARS = (1, 34)
OLDEST_POLARS_WITH_ARROW = (1, 8)


def is_instance(source: object, module: str, *names: str) -> bool:
    kinds = tuple(getattr(sys.modules.get(module), name, ()) for name in names)
    return isinstance(source, kinds)


def has_arrow(source: object) -> bool:
    return hasattr(source, "__arrow_c_stream__") or hasattr(source, "__arrow_c_array__")


def goes_by_arrow(column: Any) -> bool:
    """Whether the column has an Arrow type that keeps its values."""
    if is_instance(column, "pandas", "Series"):
        kind = column.dtype
        if kind.name == "category":
            kind = kind.categories.dtype
        is_plain = kind.kind in "biufmM" or kind.name.startswith("str") or "[pyarrow]" in kind.name
        is_dense = not kind.name.startswith("Sparse")
        return is_plain and is_dense and "pyarrow" in sys.modules and has_arrow(column)
    if is_instance(column, "polars", "Series"):
        version = tuple(map(int, sys.modules["polars"].__version__.split(".")[:2]))
        odd_types = ODD_IN_POLARS + (ODD_IN_OLD_POLARS if version < MENDED_POLARS else ())
        is_odd = any(odd in repr(column.dtype) for odd in odd_types)
        return version >= OLDEST_POLARS_WITH_ARROW and not is_odd
    return has_arrow(column)


def as_list(column: Any) -> list[Any]:
    """The cells as Python's values, with `None` for a null."""
    if is_instance(column, "pandas", "Series"):
        return list(column.astype(object).where(column.notna(), None).tolist())
    if is_instance(column, "numpy", "ndarray") and column.dtype.kind in "mM":
        return _from_numpy_times(column)
    for method in ("to_pylist", "to_list", "tolist"):
        if hasattr(column, method):
            return list(getattr(column, method)())
    return list(column)


def _from_numpy_times(times: Any) -> list[Any]:
    """Python's times end at microseconds, so a finer one stays NumPy's."""
    coarse = times.astype(f"{times.dtype.kind}8[us]")
    cells: list[Any] = coarse.tolist()
    if times.ndim == 1:
        for place in (coarse != times).nonzero()[0]:
            cells[place] = None if cells[place] is None else times[place]
    return cells


def head(column: Any, rows: int) -> Any:
    return column.iloc[:rows] if is_instance(column, "pandas", "Series") else column[:rows]


def take(column: Any, rows: Sequence[int]) -> Any:
    """The cells at these places, as a column of the same library, in one piece."""
    if is_instance(column, "pandas", "Series"):
        return column.iloc[rows].reset_index(drop=True)
    if is_instance(column, "polars", "Series"):
        return column.gather(rows).rechunk()
    if is_instance(column, "pyarrow", "Array", "ChunkedArray"):
        return _take_from_arrow(column, rows)
    cells = column if isinstance(column, list) else as_list(column)
    return [cells[row] for row in rows]


def _take_from_arrow(column: Any, rows: Sequence[int]) -> Any:
    pyarrow = sys.modules["pyarrow"]
    try:
        taken = column.take(pyarrow.array(rows, pyarrow.int64()))
    except pyarrow.ArrowNotImplementedError:
        # pyarrow cannot take from views or runs, however deep they lie.
        cells = column.to_pylist()
        return pyarrow.array([cells[row] for row in rows], _takeable(column.type))
    return taken.combine_chunks() if hasattr(taken, "combine_chunks") else taken


def _takeable(kind: Any) -> Any:
    """The same Arrow type without views and runs."""
    pyarrow = sys.modules["pyarrow"]
    views = {"string_view": pyarrow.large_string(), "binary_view": pyarrow.large_binary()}
    if pyarrow.types.is_struct(kind):
        return pyarrow.struct([field.with_type(_takeable(field.type)) for field in kind])
    if pyarrow.types.is_run_end_encoded(kind) or pyarrow.types.is_dictionary(kind):
        return _takeable(kind.value_type)
    if hasattr(kind, "value_field"):
        return pyarrow.large_list(_takeable(kind.value_type))
    return views.get(str(kind), kind)
