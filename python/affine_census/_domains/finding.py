"""Finds the field or group that an argument names, or that an object lies in."""

import operator
from collections.abc import Callable, Iterable
from typing import Any, TypeVar, cast

from affine_census import _native
from affine_census._arguments import integer, listed, shown, whole
from affine_census._domains import sage
from affine_census._domains.base import Domain, FieldDomain
from affine_census._domains.galois import GaloisField
from affine_census._domains.groups import is_group, listed_group
from affine_census._domains.plain import MOST_REMEMBERED, Field, PlainGroup, plain_field
from affine_census._domains.sympy import SympyField
from affine_census._kinds import Kind, is_a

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
        if is_a(q, Kind.GALOIS_FIELD) and q.order:
            return remembered(q, GaloisField)
        if is_a(q, Kind.SYMPY_FIELD):
            return remembered(q, SympyField)
        if is_a(q, Kind.SAGE_PARENT):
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
    if sage.is_residue_ring(over):
        return remembered(over, sage.Residues)
    if is_group(over):
        return remembered(over, listed_group)
    if isinstance(over, Field) or is_a(over, Kind.GALOIS_FIELD, Kind.SYMPY_FIELD) or sage.is_ring(over):
        return field_of(over)
    is_array = is_a(over, Kind.PLAIN, Kind.GALOIS_ARRAY) and getattr(over, "ndim", 0) == 2
    if is_array or isinstance(over, list | tuple):
        rows = (listed(row, "a row of a multiplication table") for row in over)
        return PlainGroup(str([[product_in_table(entry) for entry in row] for row in rows]))
    if not is_order(over):
        raise ValueError(
            f"{shown(over)} is no field and no group of a kind that is read; give an order such as 27, "
            "a name such as 'Q8', a multiplication table as a list of lists, or a permutation group"
        )
    try:
        return field_of(over)
    except ValueError:
        _native.Domain.suggest_group(whole(over, "the order of a field"))
        raise


def is_order(value: object) -> bool:
    return is_a(value, Kind.PLAIN, Kind.INTEGER) and hasattr(type(value), "__index__")


def product_in_table(entry: Any) -> int:
    """A residue or an element of galois stands for its number."""
    is_residue = is_a(entry, Kind.SAGE_SCALAR) and is_a(entry.parent(), Kind.SAGE_RESIDUES)
    if is_residue or (is_a(entry, Kind.GALOIS_ARRAY) and not entry.ndim):
        return operator.index(entry)
    return integer(entry, "a product in a table")


def home_of(element: Any) -> FieldDomain | None:
    """The field of an element of Sage, galois or SymPy, and `None` for anything else."""
    if is_a(element, Kind.GALOIS_ARRAY):
        return field_of(type(element))
    return field_of(element.parent()) if is_a(element, Kind.SAGE_SCALAR, Kind.SYMPY_SCALAR) else None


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
    is_bare_order = isinstance(domain, FieldDomain) and is_order(given)
    return own if own and is_bare_order and own.native.size == domain.native.size else domain
