"""Keyword arguments to the filter's options, by the library's table of them."""

import csv
import io
import json
import os
from collections.abc import Hashable, Iterable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any

from . import _native
from ._libraries import as_list, has_arrow, is_instance
from ._values import Names

# The name, and the value or `None` for a switch.
Option = tuple[str, bytes | None]

_TABLE = _native.options()
REPEATABLE = {name for name, is_repeatable, _, _ in _TABLE if is_repeatable}
COMMA_LISTS = {name for name, _, takes_list, _ in _TABLE if takes_list}
MODES = [name for name, _, _, is_mode in _TABLE if is_mode]
# These choose the kind of run or how text is printed, which `run` and `Table` do.
NOT_OPTIONS = {*MODES, "patterns", "enumerate", "format", "header", "explain"}
CONDITIONS = ("where", "where_case")
# No cell equals it, so it stands for a condition without alternatives.
_NO_VALUE = object()


def convert(given: dict[str, Any], names: Names) -> Iterator[Option]:
    """The values in candidates and conditions are entered in `names`."""

    def candidate(word: Any) -> Option:
        if isinstance(word, str | bytes):
            return "candidate", _text("candidate", word)
        if is_instance(word, "pyarrow", "Scalar"):
            return candidate(word.as_py())
        if not isinstance(word, Iterable):
            raise TypeError(f"a candidate must be a word, not {type(word).__name__}")
        items = [names.of_letter(_plain(item)) for item in as_list(word)]
        if given.get("letters") in ("ints", "tokens") or given.get("input") == "spmf":
            return "candidate", " ".join(items).encode()
        quoted = (json.dumps(item, ensure_ascii=False) for item in items)
        return "candidate", str(given.get("separator") or ",").join(quoted).encode()

    for name, value in given.items():
        if name in NOT_OPTIONS:
            raise TypeError(f"unexpected option {name}")
        if value is None or value is False:
            continue
        if value is True:
            yield name, None
        elif name == "candidate":
            yield candidate(value)
        elif name == "min_fraction" and not isinstance(value, str):
            yield name, share(value).encode()
        elif isinstance(value, str | bytes) or not (
            isinstance(value, Iterable) or has_arrow(value)
        ):
            yield name, _text(name, value)
        elif name == "candidates":
            yield from map(candidate, _words(value))
        elif name in CONDITIONS and isinstance(value, Mapping):
            for field, wanted in value.items():
                quoted = f'"{field}"' if "=" in str(field) else field
                for one in _alternatives(wanted):
                    yield name, f"{quoted}={names[_plain(one)]}".encode()
        elif name in REPEATABLE:
            yield from ((name, _text(name, part)) for part in value)
        elif name in COMMA_LISTS:
            yield name, _comma_list([_text(name, part).decode() for part in value])
        else:
            raise TypeError(f"{name} takes one value, not {type(value).__name__}")


def share(value: Any) -> str:
    """A float stands for the simplest ratio that rounds to it, so that 5 of 6 meets `5 / 6`."""
    if not isinstance(value, Real | Decimal):
        raise TypeError(f"min_fraction must be a number, not {type(value).__name__}")
    if not 0 <= float(value) <= 1:
        raise ValueError("min_fraction: expected a number from 0 to 1")
    if isinstance(value, Rational | Decimal):
        ratio = Fraction(value).limit_denominator(10**18)
    elif float(ratio := Fraction(float(value)).limit_denominator(10**7)) != float(value):
        return repr(float(value))
    return f"{ratio.numerator}/{ratio.denominator}"


def _words(candidates: Any) -> list[Any]:
    """Those of a column or any iterable, or the covers of a table of patterns."""
    columns = getattr(candidates, "column_names", getattr(candidates, "columns", None))
    if columns is not None and "cover" not in columns and len(columns) != 1:
        raise ValueError("candidates is a table, and has no column cover")
    if columns is not None:
        candidates = candidates["cover" if "cover" in columns else columns[0]]
    if not (words := as_list(candidates)):
        raise ValueError("candidates is empty")
    return words


def _alternatives(wanted: Any) -> Iterable[Any]:
    is_many = isinstance(wanted, Iterable) and not isinstance(wanted, str | bytes)
    return (as_list(wanted) or [_NO_VALUE]) if is_many else [wanted]


def _plain(value: Any) -> Hashable:
    if is_instance(value, "pyarrow", "Scalar"):
        value = value.as_py()
    elif is_instance(value, "numpy", "datetime64", "timedelta64"):
        value = as_list(value.reshape(1))[0]
    plain: Hashable = value
    return plain


def _comma_list(items: list[str]) -> bytes:
    """One item may be a list itself, as the command would take it."""
    text = io.StringIO()
    csv.writer(text, lineterminator="").writerow(items)
    return (items[0] if len(items) == 1 else text.getvalue()).encode()


def _text(name: str, value: object) -> bytes:
    if isinstance(value, bytes | os.PathLike):
        return os.fsencode(value)
    if isinstance(value, str):
        return value.encode(errors="surrogateescape")
    if not isinstance(value, Real):
        raise TypeError(f"{name} must be a str or a number, not {type(value).__name__}")
    if float(value) == float("inf"):
        return b"unlimited"
    return f"{Decimal(repr(float(value))).normalize():f}".encode()
