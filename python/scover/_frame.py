"""A source in memory, of which the native part fetches only the columns that it needs."""

import datetime
from collections.abc import Callable, Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from decimal import Decimal
from typing import Any

from ._arrow import INTEGERS, ArrowType
from ._libraries import as_list, goes_by_arrow, head, is_instance
from ._native import Column
from ._nulls import with_none
from ._values import Names

Namer = Callable[[list[bytes | None]], list[str]]


class Frame:
    """Its columns come from `get`, or else all at once from an Arrow `stream`."""

    def __init__(
        self,
        labels: Sequence[Any],
        get: Callable[[int], Any],
        stream: object = None,
        index_fields: int = 0,
    ) -> None:
        self.labels, self.get, self.stream = labels, get, stream
        self.names = list(map(str, labels))
        # So many of the last fields are levels of an index, and no columns.
        self.index_fields = index_fields
        # The values of candidates and conditions.
        self.given = Names()
        self.assign([], [], [], False)

    def assign(
        self, case: list[int], word: list[int], compared: list[int], has_steps: bool
    ) -> None:
        """Learns the fields' roles, and starts the names of their values afresh."""
        self._case, self._word, self._compared = case, set(word), set(compared)
        self._has_steps = has_steps and len(word) > 1
        # The fields whose values are letters. Those of an event together make one that is only text.
        self._letter_fields = set(word if has_steps or len(word) == 1 else ())
        self.letters = Names(self.given)
        self._others: dict[int, Names] = {}
        # Whether the letters are values: a log's events, or the items of lists.
        self.has_listed_words = any(index in self._compared for index in word)

    @property
    def ids(self) -> Names | None:
        return self._names_of(self._case[0], False) if len(self._case) == 1 else None

    @property
    def has_named_letters(self) -> bool:
        return bool(self._letter_fields)

    def _names_of(self, index: int, is_list: bool) -> Names:
        """Words share theirs with their candidates."""
        self.has_listed_words |= is_list
        if is_list or index in self._letter_fields:
            return self.letters
        if index not in self._others:
            may_meet_given = self.given.are_for_conditions and index in self._compared
            self._others[index] = Names(self.given if may_meet_given else None)
        return self._others[index]

    def _names_nulls(self, index: int) -> bool:
        """Only a condition can ask for a null."""
        has_role = index in self._case or index in self._word
        return None in self.given and index in self._compared and not has_role

    def namer(
        self, index: int, format: str, extension: str | None, is_list: bool
    ) -> tuple[Namer, bool, bool]:
        """For a column of Arrow values: what names some, whether they are plain, and whether nulls count."""
        names, arrow_type = self._names_of(index, is_list), ArrowType(format, extension)
        decode = arrow_type.decoder()
        if is_list or index in self._compared:
            names.arrow_type = arrow_type.for_output().shared_with(names.arrow_type)

        def name(cells: list[bytes | None]) -> list[str]:
            return [names[None if raw is None else decode(raw)] for raw in cells]

        # Another step's field may have a value that is equal to one of these, or only spelt alike.
        is_step = self._has_steps and index in self._word
        is_plain = not is_step and names.are_plain(int if format in INTEGERS else str)
        return name, is_plain, self._names_nulls(index)

    def fetch(self, index: int, rows: int | None) -> object:
        """An object with the Arrow interface, or a `Column` of words or names. `rows` asks for a sample."""
        column = self.get(index) if rows is None else head(self.get(index), rows)
        is_compared = index in self._compared
        if goes_by_arrow(column):
            return column
        cells = with_none(as_list(column))
        if is_compared:
            names, names_nulls = self._names_of(index, False), self._names_nulls(index)
            hashable = (tuple(cell) if isinstance(cell, list) else cell for cell in cells)
            named = [names[cell] if cell is not None or names_nulls else None for cell in hashable]
            return Column(named, 0, "U")
        kinds = set(map(type, cells)) - {type(None)}
        if all(issubclass(kind, str) for kind in kinds):
            return Column(cells, 0, "U")
        if all(issubclass(kind, bytes) for kind in kinds):
            return Column(cells, 0, "Z")
        if all(map(_is_list, kinds)):
            name = self._names_of(index, True).__getitem__
            words = [None if cell is None else list(map(name, _items(cell))) for cell in cells]
            return Column(words, 1, "U")
        if self.names == ["word"] or index in self._word and any(map(_is_list, kinds)):
            _refuse(cells)
        return Column(list(map(_as_text, cells)), 0, "U")


def _items(word: Any) -> Iterable[Any]:
    return word if isinstance(word, list | tuple) else as_list(word)


def _as_text(cell: Any) -> str | None:
    """For a time, a text that sorts as it does."""
    if isinstance(cell, datetime.timedelta):
        return repr(cell.total_seconds())
    if is_instance(cell, "numpy", "timedelta64"):
        return f"{Decimal(int(cell.astype('m8[ns]').astype('i8'))).scaleb(-9):f}"
    if is_instance(cell, "pandas", "Period"):
        return str(cell.start_time)
    if is_instance(cell, "pandas", "Interval"):
        return _as_text(cell.left)
    return None if cell is None else str(cell)


def _refuse(cells: list[Any]) -> None:
    first = next(type(cell) for cell in cells if cell is not None)
    fits = _is_list if _is_list(first) else lambda kind: kind is first and kind in (str, bytes)
    for row, cell in enumerate(cells, 1):
        if cell is not None and not fits(type(cell)):
            expected = "the words must be all str, all bytes or all sequences"
            raise TypeError(f"source:{row}: {expected}, but this is {type(cell).__name__}")


def _is_list(kind: type) -> bool:
    return issubclass(kind, Iterable) and not issubclass(kind, str | bytes | AbstractSet | Mapping)
