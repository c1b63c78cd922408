"""The result of a run."""

import importlib
from collections.abc import Hashable
from typing import Any

from ._native import Rows

WORD_COLUMNS = {"word", "cover", "candidate", "uncovered_letters", "missing_letters"}
SHOWN_ROWS = 10
SHOWN_WIDTH = 48


class Table:
    """Rows with named columns, which any library that takes Arrow data can read."""

    def __init__(
        self, rows: Rows, picture: str, ids: dict[str, Hashable], letters: dict[str, Hashable]
    ) -> None:
        """`ids` and `letters` have the source's Python objects, by their text."""
        self._rows, self._picture, self._ids, self._letters = rows, picture, ids, letters

    @property
    def columns(self) -> list[str]:
        """The names of the columns."""
        return self._rows.names()

    def __len__(self) -> int:
        return len(self._rows)

    def to_pylist(self) -> list[dict[str, Any]]:
        """A dict for each row."""
        cells = self._cells(len(self))
        return [dict(zip(cells, row, strict=True)) for row in zip(*cells.values(), strict=True)]

    def to_pandas(self) -> Any:
        """A pandas frame. Lists are Python's, and a column with nulls has a nullable type."""
        pandas = importlib.import_module("pandas")

        def series(cells: list[Any]) -> Any:
            if None in cells and any(isinstance(cell, int) for cell in cells):
                return pandas.Series(pandas.array(cells))
            return pandas.Series(cells)

        return pandas.DataFrame(
            {name: series(cells) for name, cells in self._cells(len(self)).items()}
        )

    def to_polars(self) -> Any:
        """A polars frame."""
        return importlib.import_module("polars").DataFrame(self)

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        """The rows as an Arrow stream. The interface allows a requested schema to be ignored."""
        return self._rows.stream()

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
        all_cells = {}
        for index, name in enumerate(self.columns):
            cells = self._rows.column(index, rows)
            if name == "id" and self._ids:
                cells = [self._ids.get(cell, cell) for cell in cells]
            elif name == "count":
                cells = [cell and int(cell) for cell in cells]
            elif name in WORD_COLUMNS and self._letters:
                cells = [self._objects(cell) for cell in cells]
            all_cells[name] = cells
        return all_cells

    def _objects(self, word: object) -> object:
        return [self._letters.get(item, item) for item in word] if isinstance(word, list) else word
