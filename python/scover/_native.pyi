# A str is an iterable too, and the first overload that fits is the one meant.
# mypy: disable-error-code="overload-overlap"

from collections.abc import Hashable, Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any, ClassVar, Generic, TypeAlias, TypeVar, final, overload

__all__ = [
    "AllShortest",
    "Column",
    "Coverage",
    "Covers",
    "Outcome",
    "PrimitiveWords",
    "Reduced",
    "Shortest",
    "all_shortest",
    "command",
    "coverage",
    "covers",
    "is_primitive",
    "letter_columns",
    "options",
    "primitive_words",
    "reduce",
    "run",
    "shortest",
    "stream",
]

_Cover = TypeVar("_Cover")
_Item = TypeVar("_Item", bound=Hashable)
_Share: TypeAlias = float | Fraction | Decimal | None
_Effort: TypeAlias = float | str | None

@final
class Shortest(Generic[_Cover]):
    def __new__(cls, cover: _Cover, lower_bound: int, exact: bool) -> Shortest[_Cover]: ...
    @property
    def cover(self) -> _Cover: ...
    @property
    def lower_bound(self) -> int: ...
    @property
    def exact(self) -> bool: ...
    __hash__: ClassVar[None]  # type: ignore[assignment]
    def __eq__(self, value: object, /) -> bool: ...
    def __getnewargs__(self) -> tuple[Any, ...]: ...
    def __class_getitem__(cls, key: Any) -> Any: ...

@final
class Coverage:
    def __new__(
        cls, covered: int, length: int, fraction: float, is_cover: bool, uncovered: list[int]
    ) -> Coverage: ...
    @property
    def covered(self) -> int: ...
    @property
    def length(self) -> int: ...
    @property
    def fraction(self) -> float: ...
    @property
    def is_cover(self) -> bool: ...
    @property
    def uncovered(self) -> list[int]: ...
    __hash__: ClassVar[None]  # type: ignore[assignment]
    def __eq__(self, value: object, /) -> bool: ...
    def __getnewargs__(self) -> tuple[Any, ...]: ...

@final
class Reduced(Generic[_Cover]):
    def __new__(
        cls, cover: _Cover, exact: bool, cover_primitive: bool | None
    ) -> Reduced[_Cover]: ...
    @property
    def cover_primitive(self) -> bool | None: ...
    @property
    def cover(self) -> _Cover: ...
    @property
    def exact(self) -> bool: ...
    __hash__: ClassVar[None]  # type: ignore[assignment]
    def __eq__(self, value: object, /) -> bool: ...
    def __getnewargs__(self) -> tuple[Any, ...]: ...
    def __class_getitem__(cls, key: Any) -> Any: ...

@final
class AllShortest(Generic[_Cover]):
    def __new__(cls, covers: list[_Cover], count: int | None) -> AllShortest[_Cover]: ...
    @property
    def covers(self) -> list[_Cover]: ...
    @property
    def count(self) -> int | None: ...
    __hash__: ClassVar[None]  # type: ignore[assignment]
    def __eq__(self, value: object, /) -> bool: ...
    def __getnewargs__(self) -> tuple[Any, ...]: ...
    def __class_getitem__(cls, key: Any) -> Any: ...

@final
class Covers(Generic[_Cover]):
    def __new__(cls, covers: list[_Cover], count: int | None, exact: bool) -> Covers[_Cover]: ...
    @property
    def covers(self) -> list[_Cover]: ...
    @property
    def count(self) -> int | None: ...
    @property
    def exact(self) -> bool: ...
    __hash__: ClassVar[None]  # type: ignore[assignment]
    def __eq__(self, value: object, /) -> bool: ...
    def __getnewargs__(self) -> tuple[Any, ...]: ...
    def __class_getitem__(cls, key: Any) -> Any: ...

@final
class PrimitiveWords:
    def __iter__(self) -> PrimitiveWords: ...
    def __next__(self) -> str: ...

@final
class Column:
    def __new__(
        cls, cells: list[Any], depth: int, format: str, extension: str | None = None
    ) -> Column: ...
    @staticmethod
    def from_arrow(source: object) -> Column: ...
    def __len__(self) -> int: ...
    def shape(self) -> tuple[int, str]: ...
    def cells(self, rows: int) -> list[Any]: ...

@overload
def shortest(
    word: str, *, min_fraction: _Share = None, max_gap: int | None = None, effort: _Effort = None
) -> Shortest[str]: ...
@overload
def shortest(
    word: bytes | bytearray,
    *,
    min_fraction: _Share = None,
    max_gap: int | None = None,
    effort: _Effort = None,
) -> Shortest[bytes]: ...
@overload
def shortest(
    word: Iterable[_Item],
    *,
    min_fraction: _Share = None,
    max_gap: int | None = None,
    effort: _Effort = None,
) -> Shortest[list[_Item]]: ...
@overload
def reduce(word: str, *, effort: _Effort = None) -> Reduced[str]: ...
@overload
def reduce(word: bytes | bytearray, *, effort: _Effort = None) -> Reduced[bytes]: ...
@overload
def reduce(word: Iterable[_Item], *, effort: _Effort = None) -> Reduced[list[_Item]]: ...
@overload
def all_shortest(
    word: str, *, limit: int | None = 1000, max_gap: int | None = None, effort: _Effort = None
) -> AllShortest[str]: ...
@overload
def all_shortest(
    word: bytes | bytearray,
    *,
    limit: int | None = 1000,
    max_gap: int | None = None,
    effort: _Effort = None,
) -> AllShortest[bytes]: ...
@overload
def all_shortest(
    word: Iterable[_Item],
    *,
    limit: int | None = 1000,
    max_gap: int | None = None,
    effort: _Effort = None,
) -> AllShortest[list[_Item]]: ...
@overload
def covers(
    word: str,
    *,
    limit: int | None = 1000,
    max_length: int | None = None,
    max_gap: int | None = None,
    effort: _Effort = None,
) -> Covers[str]: ...
@overload
def covers(
    word: bytes | bytearray,
    *,
    limit: int | None = 1000,
    max_length: int | None = None,
    max_gap: int | None = None,
    effort: _Effort = None,
) -> Covers[bytes]: ...
@overload
def covers(
    word: Iterable[_Item],
    *,
    limit: int | None = 1000,
    max_length: int | None = None,
    max_gap: int | None = None,
    effort: _Effort = None,
) -> Covers[list[_Item]]: ...
def coverage(
    word: Iterable[Hashable], candidate: Iterable[Hashable], *, max_gap: int | None = None
) -> Coverage: ...
def is_primitive(
    word: Iterable[Hashable], *, max_gap: int | None = None, effort: _Effort = None
) -> bool | None: ...
def primitive_words(
    k: int, *, min_length: int = 1, max_length: int | None = None
) -> PrimitiveWords: ...

@final
class Outcome:
    warnings: list[str]
    error: BaseException | None
    columns: list[tuple[str, Column]]
    kept: list[int]
    lines: list[int]
    picture: str

def run(source: object, options: list[tuple[str, bytes | None]]) -> Outcome: ...
def options() -> list[tuple[str, bool, bool, bool]]: ...
def letter_columns() -> list[str]: ...
def stream(columns: list[tuple[str, Column]]) -> object: ...
def command(arguments: list[str]) -> int: ...
