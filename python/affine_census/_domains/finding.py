"""Finds the field or group that an argument names, or that an object lies in."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar, cast

from affine_census import _native
from affine_census._arguments import integer, listed, shown, whole
from affine_census._domains import galois, sage
from affine_census._domains.base import Domain, FieldDomain
from affine_census._domains.groups import listed_group, presentation_of
from affine_census._domains.plain import MOST_REMEMBERED, Field, PlainGroup, plain_field

Made = TypeVar("Made", bound=Domain)

# By identity, since equal groups may have different elements. A domain keeps its object alive.
_remembered: dict[int, Domain] = {}


def remembered(source: Any, make: Callable[[Any], Made]) -> Made:
    domain = _remembered.get(id(source))
    if domain is None:
        domain = make(source)
        if len(_remembered) >= MOST_REMEMBERED:
            _remembered.clear()
        _remembered[id(source)] = domain
    return cast(Made, domain)


def field_of(q: Any) -> FieldDomain:
    """The field that an argument names."""
    if type(q) is not int:
        if isinstance(q, Field):
            return plain_field(q.order, q.modulus)
        if galois.is_field(q):
            return remembered(q, galois.GaloisField)
        if sage.is_parent(q):
            return field_of_ring(q)
    return plain_field(whole(q, "the order of a field"))


def field_of_ring(ring: Any) -> FieldDomain:
    field = remembered(ring, sage.field_of_ring)
    # What is remembered as a group is refused as any other that is no field.
    return field if isinstance(field, FieldDomain) else sage.field_of_ring(ring)


def domain_of(over: Any) -> Domain:
    """The field or the group that an argument names."""
    if known := _remembered.get(id(over)):
        return known
    if isinstance(over, str):
        return PlainGroup(over)
    if isinstance(over, Field) or galois.is_field(over) or sage.is_ring(over):
        return field_of(over)
    if type(over) is not int and (presentation := presentation_of(over)):
        return remembered(over, lambda group: listed_group(group, presentation))
    if isinstance(over, list | tuple) or getattr(over, "ndim", 0) == 2:
        rows = [listed(row, "a row of a multiplication table") for row in over]
        return PlainGroup(str([[integer(entry, "a product in a table") for entry in row] for row in rows]))
    if not hasattr(over, "__index__"):
        raise ValueError(f"{shown(over)} is no field and no group; give an order such as 27, or a name such as 'Q8'")
    try:
        return field_of(over)
    except ValueError:
        _native.Domain.suggest_group(whole(over, "the order of a field"))
        raise


def home_of(element: Any) -> FieldDomain | None:
    """The field of an element of Sage or galois, and `None` for anything else."""
    if galois.is_array(element):
        return field_of(type(element))
    if sage.is_element(element) and not sage.is_integer(element):
        return field_of_ring(element.parent())
    return None


def home_of_any(elements: Iterable[Any]) -> FieldDomain | None:
    """The largest field among theirs, since some may be given in a subfield."""
    homes = {home_of(element) for element in elements if type(element) is not int}
    return max(filter(None, homes), key=lambda field: field.native.size, default=None)


def settled(own: FieldDomain | None, given: Any, keyword: str) -> Domain:
    """Where an object lies that knows its `own` field, or none, and comes with the value `given` for `keyword`."""
    if given is None:
        if own is None:
            raise ValueError(f"this object does not know its field; add {keyword}=, such as {keyword}=27")
        return own
    domain = field_of(given) if keyword == "q" else domain_of(given)
    # A bare order says nothing of the modulus.
    is_bare_order = isinstance(domain, FieldDomain) and hasattr(type(given), "__index__")
    return own if own and is_bare_order and own.native.size == domain.native.size else domain
