"""Checking arguments, so that an error names the one at fault."""

import math
import operator
import re
from typing import Any, SupportsIndex, TypeGuard

from . import _native

_UNITS = {"": 1} | {
    prefix + binary: (1024 if binary else 1000) ** power
    for power, prefix in enumerate("kmgt", 1)
    for binary in ("", "i")
}


def integer(name: str, value: SupportsIndex) -> int:
    """An integer of any type."""
    try:
        return operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None


def is_one_integer(value: object) -> TypeGuard[SupportsIndex]:
    """Whether this is an integer of any type. NumPy's arrays claim to be, so they are ruled out."""
    return isinstance(value, SupportsIndex) and getattr(value, "ndim", 0) == 0


def date_settings(day_first: bool | None, time_format: str | None) -> dict[str, Any]:
    """How the native module is to read dates."""
    if not isinstance(time_format, str | None):
        raise TypeError(f'time_format must be a string such as "%d/%b/%Y", and is {time_format!r}')
    return dict(day_first=None if day_first is None else bool(day_first), time_format=time_format)


def natural(name: str, value: SupportsIndex) -> int:
    """An integer that is not negative."""
    number = integer(name, value)
    if number < 0:
        raise ValueError(f"{name} must not be negative, and is {short(number)}")
    return number


def small(name: str, value: SupportsIndex) -> int:
    """A count for the native module. One that it has no room for passes all its limits anyway."""
    return min(natural(name, value), _native.LARGEST_COUNT)


def percentage(name: str, value: float) -> float:
    """A number of percent."""
    if isinstance(value, str | bytes):
        raise TypeError(f"{name} must be a number of percent, such as 1 or 0.5")
    if math.isnan(value) or value < 0:
        raise ValueError(f"{name} must be a number of percent from 0 on, and is {value}")
    return value


def size(name: str, value: SupportsIndex | float | str) -> int:
    """A number of bytes, or text such as `"1GiB"` or `"500 MB"`."""
    if isinstance(value, str):
        parts = re.fullmatch(r"(\d{1,30}(?:\.\d*)?) *([a-z]*?)b?", value.strip().lower())
        if not parts or parts[2] not in _UNITS:
            raise ValueError(f'{name} must be a size such as "1GiB" or "500MB", and is {value!r}')
        value = float(parts[1]) * _UNITS[parts[2]]
    if isinstance(value, float):
        if not math.isfinite(value):
            raise ValueError(f"{name} must be a number of bytes, and is {value}")
        value = math.floor(value)
    return small(name, value)


def short(value: object) -> str:
    """The value's `repr`, with long integers rounded, since Python refuses to print them."""
    if isinstance(value, int) and abs(value) >= 10**80:
        sign = "-" if value < 0 else ""
        return sign + _native.rounded(abs(value))
    if isinstance(value, tuple):
        items = ", ".join(map(short, value))
        return f"({items},)" if len(value) == 1 else f"({items})"
    return repr(value)


def described(value: object, *fields: str) -> str:
    """The `repr` of an object with these fields, by `short`."""
    shown = (f"{field}={short(getattr(value, field))}" for field in fields)
    return f"{type(value).__name__}({', '.join(shown)})"
