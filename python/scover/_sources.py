"""Whatever `run` is given, as a path, an Arrow object or columns that are fetched on demand."""

import os
import sys
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from dataclasses import dataclass
from typing import Any


class Spellings(dict[Hashable, str]):
    """A distinct text for each distinct object, so that the result can have the objects again."""

    def __init__(self) -> None:
        self.objects: dict[str, Hashable] = {}

    def __missing__(self, item: Hashable) -> str:
        text = str(item)
        while text in self.objects:
            text += "'"
        self[item], self.objects[text] = text, item
        return text


@dataclass
class Columns:
    """A frame of which only the needed columns are converted."""

    names: list[str]
    get: Callable[[int], Any]

    def __post_init__(self) -> None:
        self.ids, self.letters = Spellings(), Spellings()

    def fetch(self, index: int, is_id: bool, is_word: bool) -> object:
        """An Arrow object, or a list of bytes, of strs or ints, or of lists of those, or `None`."""
        column = self.get(index)
        if _is_instance(column, "pandas", "Series"):
            column = _from_pandas(column)
        if _has_arrow(column):
            return column
        cells = list(column)
        kinds = set(map(type, cells)) - {type(None)}
        if all(issubclass(kind, str) for kind in kinds) or kinds == {bytes}:
            return cells
        if is_id or not any(issubclass(kind, Iterable) and kind is not str for kind in kinds):
            if self.names == ["word"]:
                self._refuse(cells)
            if kinds == {int} and all(abs(cell or 0) < 1 << 63 for cell in cells):
                return cells
            spell = (self.ids if is_id else self.letters if is_word else Spellings()).__getitem__
            return [None if cell is None else spell(cell) for cell in cells]
        if not all(map(_is_list, kinds)):
            self._refuse(cells)
        words = [None if cell is None else list(_items(cell)) for cell in cells]
        items = {item for word in words for item in word or ()}
        if all(type(item) is int and abs(item) < 1 << 63 for item in items):
            return words
        spell = self.letters.__getitem__
        return [word and list(map(spell, word)) for word in words]

    @staticmethod
    def _refuse(cells: list[Any]) -> None:
        first = next(type(cell) for cell in cells if cell is not None)
        fits = _is_list if _is_list(first) else lambda kind: kind is first and kind in (str, bytes)
        for row, cell in enumerate(cells, 1):
            if cell is not None and not fits(type(cell)):
                expected = "the words must be all str, all bytes or all sequences"
                raise TypeError(f"source:{row}: {expected}, but this is {type(cell).__name__}")


def adapt(source: Any) -> object:
    if isinstance(source, str | os.PathLike):
        return os.fsdecode(source)
    if _is_instance(source, "pandas", "DataFrame"):
        return Columns(list(map(str, source.columns)), lambda index: source.iloc[:, index])
    if _is_instance(source, "polars", "LazyFrame"):
        source = source.collect()
    if _is_instance(source, "polars", "DataFrame"):
        return Columns(source.columns, source.to_series)
    if isinstance(source, Mapping):
        columns = [column if _has_arrow(column) else list(column) for column in source.values()]
        if len(set(map(len, columns))) > 1:
            raise ValueError("source: the columns differ in length")
        return Columns(list(map(str, source)), columns.__getitem__)
    if _has_arrow(source) and not _is_instance(source, "pandas", "Series"):
        return source
    if isinstance(source, bytes | bytearray) or not isinstance(source, Iterable):
        expected = "a path, an iterable of words, a column or a frame"
        raise TypeError(f"source must be {expected}, not {type(source).__name__}")
    # A generator may belong to the caller's thread, as a database cursor does.
    words = source if _is_instance(source, "pandas", "Series") else list(source)
    return Columns(["word"], lambda _: words)


def _from_pandas(series: Any) -> object:
    """The series itself if it has an Arrow type that keeps its values, and otherwise a list."""
    if series.dtype != object and "pyarrow" in sys.modules and _has_arrow(series):
        return series
    return series.astype(object).where(series.notna(), None).tolist()


def _items(word: Any) -> Iterable[Hashable]:
    """NumPy's arrays give plain numbers this way."""
    items: Sequence[Hashable] = word.tolist() if hasattr(word, "tolist") else word
    return items


def _is_list(kind: type) -> bool:
    return issubclass(kind, Iterable) and not issubclass(kind, str | bytes | AbstractSet | Mapping)


def _has_arrow(source: object) -> bool:
    return hasattr(source, "__arrow_c_stream__") or hasattr(source, "__arrow_c_array__")


def _is_instance(source: object, module: str, name: str) -> bool:
    """Without importing the module: a caller who has such an object has done so."""
    return isinstance(source, getattr(sys.modules.get(module), name, ()))
