"""NaN, `NaT` and `pd.NA`, which all stand for what `None` does."""

import datetime
from functools import cache
from numbers import Integral, Number
from typing import Any


def is_null(value: Any) -> bool:
    kind: type = type(value)
    return value is None or _may_be_null(kind) and (kind.__name__ == "NAType" or value != value)  # noqa: PLR0124


def with_none(cells: list[Any]) -> list[Any]:
    """The cells with `None` for every null."""
    if not any(map(_may_be_null, set(map(type, cells)))):
        return cells
    return [None if is_null(cell) else cell for cell in cells]


@cache
def _may_be_null(kind: type) -> bool:
    is_inexact = issubclass(kind, Number) and not issubclass(kind, Integral)
    is_odd_time = issubclass(kind, datetime.datetime) and kind is not datetime.datetime
    return is_inexact or is_odd_time or kind.__name__ in ("NAType", "datetime64", "timedelta64")
