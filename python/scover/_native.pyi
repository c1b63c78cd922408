from collections.abc import Hashable, Iterable
from typing import Any, ClassVar, Generic, TypeAlias, TypeVar, final, overload

__all__ = [
    "AllShortest",
    "Coverage",
    "PrimitiveWords",
    "Reduced",
    "Rows",
    "Shortest",
    "all_shortest",
    "command",
    "coverage",
    "is_primitive",
    "primitive_words",
    "reduce",
    "run",
    "shortest",
]

_Cover = TypeVar("_Cover")
_Item = TypeVar("_Item", bound=Hashable)
_Effort: TypeAlias = float | str | None

@final
class Shortest(Generic[_Cover]):
    @property
    def cover(self) -> _Cover: ...
    @property
    def lower_bound(self) -> int: ...
    @property
    def exact(self) -> bool: ...
    __hash__: ClassVar[None]  # type: ignore[assignment]
    def __eq__(self, value: object, /) -> bool: ...
    def __class_getitem__(cls, key: Any) -> Any: ...

@final
class Coverage:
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

@final
class Reduced(Generic[_Cover]):
    @property
    def cover(self) -> _Cover: ...
    @property
    def exact(self) -> bool: ...
    __hash__: ClassVar[None]  # type: ignore[assignment]
    def __eq__(self, value: object, /) -> bool: ...
    def __class_getitem__(cls, key: Any) -> Any: ...

@final
class AllShortest(Generic[_Cover]):
    @property
    def covers(self) -> list[_Cover]: ...
    @property
    def count(self) -> int | None: ...
    __hash__: ClassVar[None]  # type: ignore[assignment]
    def __eq__(self, value: object, /) -> bool: ...
    def __class_getitem__(cls, key: Any) -> Any: ...

@final
class PrimitiveWords:
    def __iter__(self) -> PrimitiveWords: ...
    def __next__(self) -> str: ...

@final
class Rows:
    def __len__(self) -> int: ...
    def names(self) -> list[str]: ...
    def column(self, index: int, rows: int) -> list[Any]: ...
    def stream(self) -> object: ...

@overload
def shortest(
    word: str, *, min_fraction: float | None = None, effort: _Effort = None
) -> Shortest[str]: ...  # type: ignore[overload-overlap]
@overload
def shortest(
    word: bytes | bytearray, *, min_fraction: float | None = None, effort: _Effort = None
) -> Shortest[bytes]: ...  # type: ignore[overload-overlap]
@overload
def shortest(
    word: Iterable[_Item], *, min_fraction: float | None = None, effort: _Effort = None
) -> Shortest[list[_Item]]: ...
@overload
def reduce(word: str, *, effort: _Effort = None) -> Reduced[str]: ...  # type: ignore[overload-overlap]
@overload
def reduce(word: bytes | bytearray, *, effort: _Effort = None) -> Reduced[bytes]: ...  # type: ignore[overload-overlap]
@overload
def reduce(word: Iterable[_Item], *, effort: _Effort = None) -> Reduced[list[_Item]]: ...
@overload
def all_shortest(word: str, *, limit: int = 1000, effort: _Effort = None) -> AllShortest[str]: ...  # type: ignore[overload-overlap]
@overload
def all_shortest(
    word: bytes | bytearray, *, limit: int = 1000, effort: _Effort = None
) -> AllShortest[bytes]: ...  # type: ignore[overload-overlap]
@overload
def all_shortest(
    word: Iterable[_Item], *, limit: int = 1000, effort: _Effort = None
) -> AllShortest[list[_Item]]: ...
def coverage(word: Iterable[Hashable], candidate: Iterable[Hashable]) -> Coverage: ...
def is_primitive(word: Iterable[Hashable], *, effort: _Effort = None) -> bool | None: ...
def primitive_words(
    k: int, *, min_length: int = 1, max_length: int | None = None
) -> PrimitiveWords: ...
def run(
    source: object, options: list[tuple[str, bytes | None]], warnings: list[str]
) -> tuple[Rows, str]: ...
def command(arguments: list[str]) -> int: ...
