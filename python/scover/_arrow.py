"""Between Python's values and the bytes that Arrow has for them, without any Arrow library."""

import datetime as dt
import math
import struct
import sys
import zoneinfo
from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple
from uuid import UUID

# Arrow's formats of numbers, with those of the module `struct`.
NUMBERS = dict(zip("bcCsSiIlLefg", "?bBhHiIqQefd", strict=True))
INTEGERS = "cCsSiIlL"
NANOSECONDS = {"s": 10**9, "m": 10**6, "u": 10**3, "n": 1, "D": 86_400 * 10**9}
EPOCH = dt.datetime(1970, 1, 1)
MICROSECOND = dt.timedelta(microseconds=1)
FORMATS = {bool: "b", int: "l", float: "g", bytes: "Z", dt.date: "tdD", dt.time: "ttu"}


class FineTimeOfDay(Fraction):
    """Seconds since midnight, too fine for `datetime.time`. The text is a clock, as for that type."""

    def __str__(self) -> str:
        seconds, nanoseconds = divmod(int(self * 10**9), 10**9)
        return f"{EPOCH + dt.timedelta(seconds=seconds):%H:%M:%S}.{nanoseconds:09}"


class ArrowType(NamedTuple):
    """A format of the Arrow C data interface, and the name of an extension type."""

    format: str
    extension: str | None = None

    @property
    def is_string(self) -> bool:
        return self.format in ("u", "U", "vu", "n")

    @property
    def is_uuid(self) -> bool:
        return self.extension == "arrow.uuid"

    @property
    def is_binary(self) -> bool:
        return self.format in ("z", "Z", "vz") or self.format[0] == "w" and not self.is_uuid

    def decoder(self) -> Callable[[bytes], Any]:
        if self.is_string:
            return bytes.decode
        if self.is_uuid:
            return lambda raw: UUID(bytes=raw)
        if self.format in NUMBERS:
            unpack = struct.Struct(NUMBERS[self.format]).unpack
            return lambda raw: unpack(raw)[0]
        if self.format[0] == "d":
            return lambda raw: Decimal(f"{_integer(raw)}E{-self._scale()}")
        if self.format[0] == "t" and self.format[1] != "i":
            return lambda raw: self._time(_integer(raw) * NANOSECONDS[self.format[2]])
        return bytes

    def _scale(self) -> int:
        return int(self.format.split(",")[1])

    def _time(self, nanoseconds: int) -> object:
        kind, zone = self.format[1], self.format[4:]
        since: Any = nanoseconds // 1000 * MICROSECOND
        if nanoseconds % 1000:
            if kind == "t":
                return FineTimeOfDay(nanoseconds, 10**9)
            if "pandas" not in sys.modules:
                return Fraction(nanoseconds, 10**9)
            since = sys.modules["pandas"].Timedelta(nanoseconds)
        if kind == "D":
            return since
        time = since + EPOCH
        if kind != "s":
            return time.date() if kind == "d" else time.time()
        return time.replace(tzinfo=dt.timezone.utc).astimezone(_zone(zone)) if zone else time

    def encode(self, value: Any) -> object:
        """What a native `Column` of this type takes. Raises an error if the value does not fit."""
        if self.is_string or self.is_binary:
            if not isinstance(value, str if self.is_string else bytes):
                raise TypeError
            return value
        if self.is_uuid:
            return value.bytes
        if self.format in NUMBERS:
            exact = int(value) if self.format in INTEGERS else value
            raw = struct.pack(NUMBERS[self.format], exact)
        elif self.format[0] == "d":
            bits = int([*self.format.split(","), "128"][2])
            scaled = int(Fraction(value) * Fraction(10) ** self._scale())
            raw = scaled.to_bytes(bits // 8, sys.byteorder, signed=True)
        else:
            count = _nanoseconds(value) // NANOSECONDS[self.format[2]]
            raw = struct.pack("i" if self.format in ("tdD", "tts", "ttm") else "q", count)
        if self.decoder()(raw) != value and not (isinstance(value, float) and math.isnan(value)):
            raise ValueError
        return raw

    def for_output(self) -> "ArrowType":
        return ArrowType("U") if self.is_string else ArrowType("Z") if self.is_binary else self

    def shared_with(self, other: "ArrowType | None") -> "ArrowType":
        """The type for the letters of two fields."""
        if other is None or other == self:
            return self
        formats = {self.format, other.format}
        if formats <= set(INTEGERS):
            return ArrowType("l")
        return ArrowType("g") if formats <= set(INTEGERS + "efg") else other


# What `encode` raises.
MISFITS = (TypeError, ValueError, AttributeError, ArithmeticError, KeyError, struct.error)


def type_of(values: Iterable[Any]) -> ArrowType:
    """The type that suits the first value that is not `None`, and for decimals all of them."""
    values = [value for value in values if value is not None]
    first = values[0] if values else ""
    if kinds := {type(value).__name__ for value in values} & {"datetime64", "timedelta64"}:
        return ArrowType("tsn:" if "datetime64" in kinds else "tDn")
    if isinstance(first, dt.datetime):
        return ArrowType("tsu:UTC" if first.tzinfo else "tsu:")
    if isinstance(first, dt.timedelta):
        return ArrowType("tDu")
    if isinstance(first, Decimal):
        exponents = (value.as_tuple().exponent for value in values if isinstance(value, Decimal))
        scale = max([0, *(-exponent for exponent in exponents if isinstance(exponent, int))])
        return ArrowType(f"d:38,{min(scale, 38)}")
    return ArrowType(FORMATS.get(type(first), "U"))


def _integer(raw: bytes) -> int:
    return int.from_bytes(raw, sys.byteorder, signed=True)


def _zone(name: str) -> dt.tzinfo:
    if name == "UTC" or name[0] in "+-":
        return dt.datetime.strptime(name.replace("UTC", "Z"), "%z").tzinfo or dt.timezone.utc
    return zoneinfo.ZoneInfo(name)


def _nanoseconds(value: Any) -> int:
    """Since 1970, since midnight, or of a duration."""
    if isinstance(value, Fraction):
        return int(value * 10**9)
    if hasattr(value, "dtype"):
        return int(value.astype(f"{value.dtype.kind}8[ns]").astype("i8"))
    if isinstance(value, dt.datetime):
        value -= EPOCH.replace(tzinfo=dt.timezone.utc if value.tzinfo else None)
    elif isinstance(value, dt.date):
        value -= EPOCH.date()
    elif isinstance(value, dt.time):
        value = dt.datetime.combine(EPOCH, value) - EPOCH
    return int(value // MICROSECOND * 1000 + getattr(value, "nanoseconds", 0))
