"""The fields of Sage."""

from importlib import import_module
from typing import Any

from affine_census._arguments import loaded_class, shown, whole
from affine_census._domains.base import FieldDomain, native_field


def is_parent(value: object) -> bool:
    return isinstance(value, loaded_class("sage.structure.parent", "Parent"))


def is_element(value: object) -> bool:
    return isinstance(value, loaded_class("sage.structure.element", "Element"))


def is_integer(value: object) -> bool:
    return isinstance(value, loaded_class("sage.rings.integer", "Integer"))


def is_in_category(parent: Any, module: str, name: str) -> bool:
    return bool(parent.category().is_subcategory(getattr(import_module(f"sage.categories.{module}"), name)()))


def is_ring(value: object) -> bool:
    return is_parent(value) and is_in_category(value, "rings", "Rings")


def field_of_ring(ring: Any) -> FieldDomain:
    if not (is_ring(ring) and ring.is_field()):
        raise ValueError(f"{shown(ring)} is no field; use a finite field, such as GF(8), or change_ring to one")
    if not ring.is_finite():
        raise ValueError(f"{shown(ring)} is an infinite field; use a finite one, such as GF(8), or change_ring to one")
    is_absolute = isinstance(ring, loaded_class("sage.rings.finite_rings.finite_field_base", "FiniteField"))
    return SageField(ring) if is_absolute or ring.cardinality() == ring.characteristic() else SageQuotient(ring)


class SageField(FieldDomain):
    def __init__(self, field: Any) -> None:
        self.over = field
        p = whole(field.characteristic(), "the characteristic")
        self.is_prime = bool(field.cardinality() == p)
        modulus = None if self.is_prime else [int(coefficient) for coefficient in field.modulus()]
        self.native = native_field(p, modulus).reducing_integers()

    def __reduce__(self) -> tuple[Any, ...]:
        return field_of_ring, (self.over,)

    def element(self, number: int) -> Any:
        return self.over(number) if self.is_prime else self.over.from_integer(number)

    def own_number(self, element: Any) -> int:
        return int(element if self.is_prime else element.to_integer())

    def number_of_integer(self, integer: int) -> int:
        p = self.native.characteristic
        if integer >= p and not self.is_prime:
            raise ValueError(
                f"the integer {shown(integer)} could be a multiple of 1 in {self}, or the number of an element; "
                "write F(n) for the one, or F.from_integer(n) for the other"
            )
        return integer % p

    def coerced(self, element: Any) -> Any:
        is_embedded = is_element(element) and self.over.has_coerce_map_from(element.parent())
        return self.over.coerce(element) if is_embedded else None

    def own_names(self) -> dict[str, Any]:
        return {} if self.is_prime else {self.over.variable_name(): self.over.gen()}

    def lists_by_number(self) -> bool:
        return all(self.own_number(element) == number for number, element in enumerate(self.over))

    def matrix(self, rows: list[list[int]]) -> Any:
        return import_module("sage.matrix.constructor").matrix(self.over, [self.elements(row) for row in rows])

    def polynomial(self, coefficients: list[int]) -> Any:
        return self.over["x"](self.elements(coefficients))


class SageQuotient(SageField):
    """A quotient of a polynomial ring, such as a tower. It is numbered as a field that Sage identifies it with."""

    def __init__(self, field: Any) -> None:
        if not hasattr(field, "_isomorphic_ring"):
            raise ValueError(f"{shown(field)} is a kind of field that is not read; make it with GF(q, modulus=…)")
        self.inward, self.outward, twin = field._isomorphic_ring()
        self.twin = SageField(twin)
        self.over = field
        self.native = self.twin.native
        self.is_prime = False

    def __reduce__(self) -> tuple[Any, ...]:
        raise ValueError(f"a map of {shown(self.over)} cannot be pickled, as Sage may number that field anew")

    def element(self, number: int) -> Any:
        return self.inward(self.twin.element(number))

    def own_number(self, element: Any) -> int:
        return self.twin.own_number(self.outward(element))

    def own_names(self) -> dict[str, Any]:
        raise ValueError(f"no formula is read over {shown(self.over)}; give a polynomial of Sage, or a field GF(q)")
