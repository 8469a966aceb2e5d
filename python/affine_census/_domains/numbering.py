"""From elements to their numbers."""

from collections.abc import Sequence
from typing import Any

from affine_census._arguments import integer, listed, shown
from affine_census._domains import galois
from affine_census._domains.base import Domain, FieldDomain
from affine_census._domains.finding import field_of, home_of
from affine_census._domains.groups import ObjectGroup
from affine_census._domains.plain import PlainField


def number_in(domain: Domain, element: Any) -> int:
    if isinstance(domain, ObjectGroup):
        return domain.number(element)
    # This comes first, since the elements of a prime field pass for integers.
    home = None if type(element) is int else home_of(element)
    if home is None:
        number = integer(element, "an element")
        return domain.number_of_integer(number) if isinstance(domain, FieldDomain) else domain.in_range(number)
    if home is domain or domain.native.shares_numbers_with(home.native):
        return home.own_number(element)
    if isinstance(domain, FieldDomain) and (coerced := domain.coerced(element)) is not None:
        return domain.own_number(coerced)
    raise ValueError(f"{shown(element)} lies in {shown(home.over)}, which is no part of {shown(domain.over)}")


def are_integers(values: Sequence[Any]) -> bool:
    return set(map(type, values)) <= {int}


def in_range(domain: Domain, numbers: list[int]) -> list[int]:
    if numbers:
        domain.in_range(min(numbers))
        domain.in_range(max(numbers))
    return numbers


def numbers_in(domain: Domain, elements: Any, name: str) -> list[int]:
    """Those of a list or an array of elements. An error calls it by `name`."""
    is_vector = galois.is_array(elements) and elements.ndim == 1
    if is_vector and domain.native.shares_numbers_with(field_of(type(elements)).native):
        return list(elements.tolist())
    values = entries_of(elements, name)
    if isinstance(domain, PlainField) and are_integers(values):
        return in_range(domain, values)
    return [number_in(domain, value) for value in values]


def entries_of(values: Any, name: str) -> list[Any]:
    """The items of a list. An array of NumPy gives plain integers, and one of galois keeps its field."""
    if type(values) is list:
        return values
    if hasattr(values, "iloc") and list(values.index) != list(range(len(values))):
        raise ValueError("the index of the series is not 0, 1, 2, …; give dict(series) or list(series)")
    is_plain_array = hasattr(values, "tolist") and not galois.is_array(values)
    return listed(values.tolist() if is_plain_array else values, name)
