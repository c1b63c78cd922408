"""The columns of a `Table`."""

from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache
from typing import Any

from ._arrow import MISFITS, ArrowType, type_of
from ._libraries import as_list, goes_by_arrow, head, is_instance
from ._native import Column


@dataclass
class MadeColumn:
    """One that the run has made. Its texts may be the names of values, which then take their place."""

    native: Column
    values_by_name: dict[str, Any] = field(default_factory=dict)
    arrow_type: ArrowType | None = None
    is_count: bool = False

    def __len__(self) -> int:
        return len(self.native)

    def cells(self, rows: int) -> list[Any]:
        cells, (depth, format), values = (
            self.native.cells(rows),
            self.native.shape(),
            self.values_by_name,
        )
        if format == "U" and self.is_count:
            # Python refuses to read a very long int from text.
            return [cell and int(Decimal(cell)) for cell in cells]
        if format == "U" and values:
            return _mapped(lambda name: values.get(name, name), cells, depth)
        return cells

    def arrow(self) -> Column:
        depth, format = self.native.shape()
        # Even without values, as in an empty run, the type must be that of a full one.
        has_other_type = self.arrow_type is not None and not self.arrow_type.is_string
        if format != "U" or not (self.values_by_name or has_other_type):
            return self.native
        encoded = _encoded(self.cells(len(self)), depth, self.arrow_type)
        return self.native if encoded is None else encoded

    def __getstate__(self) -> dict[str, Any]:
        (depth, format), cells = self.native.shape(), self.native.cells(len(self))
        return {**vars(self), "native": (cells, depth, ArrowType(format))}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, native=_encoded(*state["native"]))


@dataclass
class KeptColumn:
    """A field of the source, as a list or as a column of the library that it came from."""

    source: Any

    def __len__(self) -> int:
        return len(self.source)

    def cells(self, rows: int) -> list[Any]:
        return as_list(head(self.source, rows))

    def arrow(self) -> Column:
        if goes_by_arrow(self.source):
            column = Column.from_arrow(self.source)
            if len(column) == len(self):
                return column
        cells = self.cells(len(self))
        depth = int(any(isinstance(cell, list) for cell in cells))
        encoded = _encoded(cells, depth, None)
        return Column(_mapped(str, cells, 0), 0, "U") if encoded is None else encoded

    def is_pandas(self) -> bool:
        return is_instance(self.source, "pandas", "Series")


def _mapped(convert: Callable[[Any], Any], cells: list[Any], depth: int) -> list[Any]:
    """Converts the values that are inside `depth` lists, and leaves the nulls."""
    if depth == 0:
        return [None if cell is None else convert(cell) for cell in cells]
    return [None if cell is None else _mapped(convert, cell, depth - 1) for cell in cells]


def _encoded(cells: list[Any], depth: int, arrow_type: ArrowType | None) -> Column | None:
    """`None` unless the values all have one Arrow type."""
    try:
        leaves = (item for cell in cells for item in cell or ()) if depth else cells
        arrow_type = arrow_type or type_of(leaves)
        return Column(_mapped(cache(arrow_type.encode), cells, depth), depth, *arrow_type)
    except MISFITS:
        return None
