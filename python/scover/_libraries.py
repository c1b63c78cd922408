"""What the frame libraries each do in their own way. None is imported unless the caller has done so."""

import sys
from collections.abc import Sequence
from typing import Any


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
        return not any(odd in repr(column.dtype) for odd in ("Object", "Null", "Int128"))
    return has_arrow(column)


def as_list(column: Any) -> list[Any]:
    """The cells as Python's values, with `None` for a null."""
    if is_instance(column, "pandas", "Series"):
        return list(column.astype(object).where(column.notna(), None).tolist())
    # NumPy's `tolist` turns its finest times into integers.
    if is_instance(column, "numpy", "ndarray") and column.dtype.kind in "mM":
        column = column.astype(f"{column.dtype.kind}8[us]")
    for method in ("to_pylist", "to_list", "tolist"):
        if hasattr(column, method):
            return list(getattr(column, method)())
    return list(column)


def head(column: Any, rows: int) -> Any:
    return column.iloc[:rows] if is_instance(column, "pandas", "Series") else column[:rows]


def take(column: Any, rows: Sequence[int]) -> Any:
    """The cells at these places, as a column of the same library, in one piece."""
    if is_instance(column, "pandas", "Series"):
        return column.iloc[rows].reset_index(drop=True)
    if is_instance(column, "polars", "Series"):
        return column.gather(rows).rechunk()
    if is_instance(column, "pyarrow", "Array", "ChunkedArray"):
        pyarrow = sys.modules["pyarrow"]
        # pyarrow cannot take from views.
        views = {"string_view": pyarrow.large_string(), "binary_view": pyarrow.large_binary()}
        column = column.cast(views[str(column.type)]) if str(column.type) in views else column
        taken = column.take(pyarrow.array(rows, pyarrow.int64()))
        return taken.combine_chunks() if hasattr(taken, "combine_chunks") else taken
    cells = column if isinstance(column, list) else as_list(column)
    return [cells[row] for row in rows]
