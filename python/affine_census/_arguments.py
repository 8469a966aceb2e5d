"""Turns plain arguments into what the native module takes. The limits on their values are the library's."""

import operator
import reprlib
import sys
import traceback
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from itertools import islice
from typing import Any, SupportsIndex, TypeAlias

from affine_census import _native
from affine_census._kinds import Kind, is_a

Row: TypeAlias = dict[str, Any]
TypeCounts: TypeAlias = dict[_native.CycleType, int]
TypeLike: TypeAlias = _native.CycleType | str | Iterable[SupportsIndex] | Mapping[Any, Any]

# An iterator may be endless, so it is read only so far, unless its purpose needs more.
MOST_LAZY_ITEMS = 1 << 12

_SHORT = reprlib.Repr()
_SHORT.maxother = 100


def shown(value: object) -> str:
    """The value, cut short for a message."""
    is_unprintable = isinstance(value, int) and value.bit_length() > 1000
    return "a number of hundreds of digits" if is_unprintable else " ".join(_SHORT.repr(value).split())


@contextmanager
def refusing_faults(value: object, advice: str) -> Iterator[None]:
    """Turns whatever Sage, galois or SymPy raise over a `value` into a refusal. No code of the caller may run in it."""
    try:
        yield
    except Exception as error:
        *_, (origin, _) = traceback.walk_tb(error.__traceback__)
        is_refusal = type(error) is ValueError and origin.f_globals.get("__name__", "").startswith("affine_census.")
        if is_refusal or isinstance(error, Warning):
            raise
        cause = f"{type(error).__name__}: {str(error)[:200]}"
        raise ValueError(f"{shown(value)} fails in its own package ({cause}); {advice}") from error


def are_integers(values: Sequence[Any]) -> bool:
    return set(map(type, values)) <= {int}


def integer(value: Any, name: str) -> int:
    if type(value) is int:
        return value
    if is_a(value, Kind.PLAIN, Kind.INTEGER):
        with suppress(TypeError, ValueError):
            return operator.index(value)
    raise ValueError(f"{name} must be a whole number, and {shown(value)} is not one")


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


def is_dict(value: object) -> bool:
    return isinstance(value, Mapping) if is_a(value, Kind.PLAIN) else is_a(value, Kind.DICT)


def is_list(value: Any) -> bool:
    """Whether it is a row of items in an order, and no more than that."""
    if is_a(value, Kind.SYMPY_ARRAY):
        # A matrix would give the entries of all its rows.
        return bool(value.shape) and sum(int(side) > 1 for side in value.shape) <= 1
    if not is_a(value, Kind.PLAIN):
        return is_a(value, Kind.LIST, Kind.GALOIS_ARRAY, Kind.SAGE_VECTOR)
    if isinstance(value, str | Mapping | set | frozenset):
        return False
    try:
        iter(value)
    except TypeError:
        return False
    return True


def first_items(values: Any, name: str, count: int, also: Sequence[Kind] = ()) -> list[Any]:
    """Up to `count` items of a list, or of an object of the kinds that will `also` do."""
    if not (is_list(values) or is_a(values, *also)):
        raise ValueError(f"{name} must be a list, and {shown(values)} is not one")
    if is_a(values, Kind.PLAIN):
        return list(islice(values, count))
    with refusing_faults(values, f"{name} must be a list"):
        return list(islice(values, count))


def listed(values: Any, name: str, most: int = MOST_LAZY_ITEMS, also: Sequence[Kind] = ()) -> list[Any]:
    """All those items. Unless they are in memory already, there must be no more than `most`."""
    is_stored = (isinstance(values, list | tuple) or hasattr(type(values), "ndim")) and is_list(values)
    items = first_items(values, name, sys.maxsize if is_stored else most + 1, also)
    if len(items) > most and not is_stored:
        raise ValueError(f"{name} is read only up to {most:,} items, unless it is a list, and {shown(values)} has more")
    return items


def call(threads: SupportsIndex | None, progress: bool) -> _native.Call:
    return _native.Call(None if threads is None else whole(threads, "threads"), bool(progress))
