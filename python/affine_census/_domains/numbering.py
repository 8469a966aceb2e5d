"""From elements to their numbers."""

from collections.abc import Sequence
from typing import Any

from affine_census._arguments import MOST_LAZY_ITEMS, are_integers, integer, listed, shown
from affine_census._domains.base import Domain, FieldDomain
from affine_census._domains.finding import field_of, home_of
from affine_census._domains.groups import ObjectGroup
from affine_census._domains.plain import PlainField
from affine_census._domains.sage import Residues, is_ring
from affine_census._kinds import Kind, is_a

MOST_LAZY_MEMBERS = 1 << 16
MOST_MEMBERS_OF_RANGE = 1 << 20


def number_in(domain: Domain, element: Any) -> int:
    if isinstance(domain, ObjectGroup):
        return domain.number(element)
    if isinstance(domain, Residues) and is_a(element, Kind.SAGE_SCALAR):
        if element.parent() != domain.over:
            raise ValueError(f"{shown(element)} lies in {shown(element.parent())}, which is no part of {domain}")
        return int(element)
    home = None if type(element) is int else home_of(element)
    if home is None and not is_a(element, Kind.PLAIN, Kind.INTEGER):
        raise ValueError(f"{shown(element)} is no element of {domain}, and no whole number")
    if home is None:
        return domain.number_of_integer(integer(element, "an element"))
    if home is domain or domain.native.shares_numbers_with(home.native):
        return home.own_number(element)
    if isinstance(domain, FieldDomain) and (coerced := domain.coerced(element)) is not None:
        return domain.own_number(coerced)
    raise ValueError(f"{shown(element)} lies in {shown(home.over)}, which is no part of {shown(domain.over)}")


def in_range(domain: Domain, numbers: list[int]) -> list[int]:
    if numbers:
        domain.in_range(min(numbers))
        domain.in_range(max(numbers))
    return numbers


def numbers_in(domain: Domain, elements: Any, name: str) -> list[int]:
    """Those of a list or an array of elements. An error calls it by `name`."""
    is_vector = is_a(elements, Kind.GALOIS_ARRAY) and elements.ndim == 1
    if is_vector and domain.native.shares_numbers_with(field_of(type(elements)).native):
        return list(elements.tolist())
    values = entries_of(elements, name)
    if isinstance(domain, PlainField) and are_integers(values):
        return in_range(domain, values)
    return [number_in(domain, value) for value in values]


def entries_of(values: Any, name: str, most: int = MOST_LAZY_ITEMS, also: Sequence[Kind] = ()) -> list[Any]:
    """The items of a list. An array of NumPy gives plain integers, and one of galois keeps its field."""
    if type(values) is list:
        return values
    if is_a(values, Kind.SYMPY_FIELD_MATRIX):
        return list(values.to_list())
    if is_a(values, Kind.PLAIN) and hasattr(values, "iloc") and list(values.index) != list(range(len(values))):
        raise ValueError("the index of the series is not 0, 1, 2, …; give dict(series) or list(series)")
    is_plain_array = is_a(values, Kind.PLAIN, Kind.SYMPY_ARRAY) and hasattr(type(values), "tolist")
    has_items = is_plain_array and getattr(values, "shape", None) != ()
    return listed(values.tolist() if has_items else values, name, most, also)


def members_of(values: Any, name: str) -> list[Any]:
    """Elements or numbers whose order does not matter, so that a set or a field of Sage will do too."""
    if is_ring(values):
        field = field_of(values)
        field.native.check_size_of_map()
        return list(field.elements(range(field.native.size)))
    most = MOST_MEMBERS_OF_RANGE if isinstance(values, range) else MOST_LAZY_MEMBERS
    return listed(values, name, most, also=[Kind.SET])


def subspace_in(domain: Domain, generators: Any) -> list[int]:
    # The rows of a matrix are no elements, and so are refused.
    elements = generators if is_a(generators, Kind.SYMPY_ARRAY) else members_of(generators, "subspace")
    return numbers_in(domain, elements, "subspace")
