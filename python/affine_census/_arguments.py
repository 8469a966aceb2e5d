"""Turns plain arguments into what the native module takes. The limits on their values are the library's."""

import operator
import reprlib
import sys
from collections.abc import Iterable, Mapping
from typing import Any, SupportsIndex, TypeAlias

from affine_census import _native

Row: TypeAlias = dict[str, Any]
TypeCounts: TypeAlias = dict[_native.CycleType, int]
TypeLike: TypeAlias = _native.CycleType | str | Iterable[SupportsIndex] | Mapping[Any, Any]

_SHORT = reprlib.Repr()
_SHORT.maxother = 100


def shown(value: object) -> str:
    """The value, cut short for a message."""
    is_unprintable = isinstance(value, int) and value.bit_length() > 1000
    return "a number of hundreds of digits" if is_unprintable else _SHORT.repr(value)


def integer(value: Any, name: str) -> int:
    try:
        return operator.index(value)
    except (TypeError, ValueError):
        raise ValueError(f"{name} must be a whole number, and {shown(value)} is not one") from None


def whole(value: SupportsIndex, name: str) -> int:
    """An integer that fits a word of the machine."""
    number = integer(value, name)
    if not 0 <= number < 1 << 64:
        raise ValueError(f"{name} must be a whole number from 0 to 2^64 - 1, and {shown(number)} is not one")
    return number


def text(value: object, name: str) -> str:
    if not isinstance(value, str):
        raise ValueError(f"{name} must be a string, and {shown(value)} is not one")
    return value


def listed(values: Any, name: str) -> list[Any]:
    """The items of something that has them in an order."""
    if not isinstance(values, str | Mapping | set | frozenset):
        try:
            items = iter(values)
        except TypeError:
            pass
        else:
            return list(items)
    raise ValueError(f"{name} must be a list, and {shown(values)} is not one")


def call(threads: SupportsIndex | None, progress: bool) -> _native.Call:
    return _native.Call(None if threads is None else whole(threads, "threads"), bool(progress))


def loaded_class(module: str, name: str) -> Any:
    """For `isinstance`: a class of another package, which is not imported. Until it is, it has no objects."""
    return getattr(sys.modules.get(module), name, ())
