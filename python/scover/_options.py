"""Keyword arguments to the filter's options."""

import json
import os
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from decimal import Decimal
from numbers import Real
from typing import Any

from ._table import Table

# The name, and the value or `None` for a switch.
Option = tuple[str, bytes | None]

MODES = ("shortest", "coverage", "primitive", "reduce")
# These choose the kind of run or how text is printed, which `run` and `Table` do.
NOT_OPTIONS = {*MODES, "patterns", "enumerate", "format", "header", "explain"}
COMMA_LISTS = {"columns", "case_field", "time_field"}


def convert(given: dict[str, Any], spell: Callable[[Hashable], str]) -> Iterator[Option]:
    """`spell` gives the text for an item of a candidate."""

    def candidate(word: Any) -> Option:
        if isinstance(word, str | bytes):
            return "candidate", _text("candidate", word)
        if not isinstance(word, Iterable):
            raise TypeError(f"a candidate must be a word, not {type(word).__name__}")
        if given.get("letters") in ("ints", "tokens") or given.get("input") == "spmf":
            return "candidate", " ".join(map(str, word)).encode()
        items = (json.dumps(spell(item), ensure_ascii=False) for item in word)
        return "candidate", str(given.get("separator") or ",").join(items).encode()

    for name, value in given.items():
        if name in NOT_OPTIONS:
            raise TypeError(f"unexpected option {name}")
        if value is None or value is False:
            continue
        if value is True:
            yield name, None
        elif name == "candidate":
            yield candidate(value)
        elif isinstance(value, Table) and name == "candidates":
            yield from (candidate(row["cover"]) for row in value.to_pylist())
        elif isinstance(value, str | bytes) or not isinstance(value, Iterable):
            yield name, _text(name, value)
        elif name == "candidates":
            if not (words := [candidate(word) for word in value]):
                raise ValueError("candidates is empty")
            yield from words
        elif name == "where" and isinstance(value, Mapping):
            for field, wanted in value.items():
                for one in wanted if isinstance(wanted, list | tuple | set) else [wanted]:
                    yield name, f"{field}={one}".encode()
        elif name in COMMA_LISTS:
            yield name, b",".join(_text(name, part) for part in value)
        elif name in ("event_field", "where"):
            yield from ((name, _text(name, part)) for part in value)
        else:
            raise TypeError(f"{name} takes one value, not {type(value).__name__}")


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
