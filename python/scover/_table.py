"""The result of a run."""

import importlib
from collections.abc import Iterator
from typing import Any

from . import _native
from ._columns import KeptColumn, MadeColumn

SHOWN_ROWS = 10
SHOWN_WIDTH = 48


class Table:
    """Rows with named columns, which any library that takes Arrow data can read.

    `table["cover"]` is a column as a list, and iterating gives a dict for each row.
    """

    def __init__(self, columns: list[tuple[str, MadeColumn | KeptColumn]], picture: str) -> None:
        self._columns, self._picture = columns, picture

    @property
    def columns(self) -> list[str]:
        """The names of the columns."""
        return [name for name, _ in self._columns]

    def __len__(self) -> int:
        return len(self._columns[0][1])

    def __getitem__(self, name: str) -> list[Any]:
        if name not in self.columns:
            raise KeyError(f"no column {name!r}; the table has {', '.join(self.columns)}")
        return dict(self._columns)[name].cells(len(self))

    def __iter__(self) -> Iterator[dict[str, Any]]:
        return iter(self.to_pylist())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Table):
            return NotImplemented
        return (self.columns, self.to_pylist()) == (other.columns, other.to_pylist())

    def __hash__(self) -> int:
        return hash((*self.columns, len(self)))

    def to_pylist(self) -> list[dict[str, Any]]:
        """A dict for each row."""
        cells = self._cells(len(self))
        return [dict(zip(cells, row, strict=True)) for row in zip(*cells.values(), strict=True)]

    def to_pandas(self) -> Any:
        """A pandas frame. Lists are Python's, and a column with nulls has a nullable type."""
        pandas = importlib.import_module("pandas")

        def series(column: MadeColumn | KeptColumn) -> Any:
            if isinstance(column, KeptColumn) and column.is_pandas():
                return column.source
            cells = column.cells(len(self))
            if any(isinstance(cell, int) and abs(cell) >> 64 for cell in cells):
                return pandas.Series(cells, dtype=object)
            if any(cell is None for cell in cells) and any(isinstance(cell, int) for cell in cells):
                return pandas.Series(pandas.array(cells))
            return pandas.Series(cells)

        return pandas.DataFrame({name: series(column) for name, column in self._columns})

    def to_svg(self) -> str:
        """The picture of a table of patterns."""
        if not self._picture:
            raise ValueError("only a table of patterns has a picture")
        return self._picture

    def to_polars(self) -> Any:
        """A polars frame."""
        return importlib.import_module("polars").DataFrame(self)

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        """The rows as an Arrow stream. The interface allows a requested schema to be ignored."""
        return _native.stream([(name, column.arrow()) for name, column in self._columns])

    def __repr__(self) -> str:
        def shown(cell: object) -> str:
            text = repr(cell)
            return text if len(text) <= SHOWN_WIDTH else text[: SHOWN_WIDTH - 1] + "…"

        columns = [[name, *map(shown, cells)] for name, cells in self._cells(SHOWN_ROWS).items()]
        padded = ([cell.ljust(max(map(len, column))) for cell in column] for column in columns)
        lines = ["  ".join(row).rstrip() for row in zip(*padded, strict=True)]
        return "\n".join([*lines, f"[{len(self)} row{'s' * (len(self) != 1)}]"])

    def _repr_svg_(self) -> str | None:
        """The picture of patterns, which notebooks show."""
        return self._picture or None

    def _cells(self, rows: int) -> dict[str, list[Any]]:
        return {name: column.cells(rows) for name, column in self._columns}
