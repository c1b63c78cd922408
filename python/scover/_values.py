"""Values by equality, as the names that the filter compares."""

from collections.abc import Hashable
from typing import Any

from ._arrow import ArrowType
from ._nulls import is_null


class Names(dict[Hashable, str]):
    """A name for each distinct value. Equal values share one, and no others do.

    A name is the value's own text wherever that is free, so that pictures, messages and options given
    as text can use it. The filter may fold its case, so only two strings' names may differ just by that.
    """

    def __init__(self, given: "Names | None" = None) -> None:
        """The values of `given` keep their names. They are those of candidates and conditions."""
        self._given: dict[Hashable, str] = dict(given or {})
        # By name, the value; and the same in lower case, for the values that are no strings.
        self.values_by_name: dict[str, Any] = dict(given.values_by_name) if given else {}
        self._taken: set[str] = set(given._taken) if given else set()
        # The type that the values had, if they came from Arrow.
        self.arrow_type: ArrowType | None = None
        # A condition loses its outer spaces, so a string that has any then needs another name.
        self.are_for_conditions = False

    def __missing__(self, value: Hashable) -> str:
        if value is not None and is_null(value):
            return self[None]
        name = self._given.get(value)
        if name is None:
            name = _text(value)
            if self.are_for_conditions and name != name.strip():
                name = f"'{name}'"
            while self._clashes(name, isinstance(value, str)):
                name += "'"
        self[value], self.values_by_name[name] = name, value
        self._taken.add(name.lower())
        if not isinstance(value, str):
            self.values_by_name[name.lower()] = value
        return name

    def _clashes(self, name: str, is_string: bool) -> bool:
        if not is_string:
            return name.lower() in self._taken
        folded = self.values_by_name.get(name.lower(), "")
        return name in self.values_by_name or not isinstance(folded, str)

    def of_letter(self, value: Hashable) -> str:
        """The name for an item of a candidate, which cannot be empty."""
        return self[value]

    def are_plain(self, kind: type) -> bool:
        """Whether values of this type can do without a look here, as their texts are their names."""
        return all(
            value is None or type(value) is kind and name == str(value)
            for value, name in self._given.items()
        )


class FileNames(Names):
    """A file has only text, so there a string is itself and a null is an empty cell."""

    def __missing__(self, value: Hashable) -> str:
        return "" if is_null(value) else value if isinstance(value, str) else _text(value)

    def of_letter(self, value: Hashable) -> str:
        if self[value]:
            return self[value]
        self.values_by_name[_text(value)] = value
        return _text(value)


def _text(value: object) -> str:
    if isinstance(value, str):
        return str.__str__(value) or "''"
    if isinstance(value, bytes) and value.isascii():
        value = value.decode() if value.decode().isprintable() and value.strip() == value else value
    text = str(value).encode(errors="backslashreplace").decode()
    # A plain string never starts with a quote, so none can clash with these.
    return f"'{text}'" if value is None or not text or text != text.strip() else text
