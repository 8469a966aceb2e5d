"""The fields of Sage, and its rings of residues."""

from importlib import import_module
from typing import Any

from affine_census import _native
from affine_census._arguments import refusing_faults, shown, whole
from affine_census._domains.base import Domain, FieldDomain, native_field
from affine_census._errors import warn
from affine_census._kinds import Kind, is_a


def is_in_category(parent: Any, module: str, name: str) -> bool:
    return bool(parent.category().is_subcategory(getattr(import_module(f"sage.categories.{module}"), name)()))


def is_ring(value: object) -> bool:
    return is_a(value, Kind.SAGE_PARENT) and is_in_category(value, "rings", "Rings")


def is_residue_ring(value: Any) -> bool:
    """Whether it is a Zmod(n) that is no field."""
    return is_a(value, Kind.SAGE_RESIDUES) and not value.cardinality().is_pseudoprime()


def field_of_ring(ring: Any) -> FieldDomain:
    if is_residue_ring(ring):
        n = shown(int(ring.cardinality()))
        raise ValueError(
            f"Zmod({n}) is no field; it is taken only as a group under addition, by over=Zmod({n}), "
            "and a map of it is a list, a dict or a function such as lambda x: f(x)"
        )
    with refusing_faults(ring, "make the field with GF(q, modulus=…)"):
        if not (is_ring(ring) and ring.is_field() and ring.is_finite()):
            kind = "an infinite field" if is_ring(ring) and ring.is_field() else "no field"
            # Only numbers have a meaning in every finite field.
            has_numbers = is_ring(ring) and ring.characteristic() == 0 and hasattr(ring, "absolute_degree")
            advice = ", and change_ring to it" if has_numbers else ""
            raise ValueError(f"{shown(ring)} is {kind}; take a finite field of Sage's GF{advice}")
        is_absolute = is_a(ring, Kind.SAGE_FIELD) or ring.cardinality() == ring.characteristic()
        return SageField(ring) if is_absolute else SageQuotient(ring)


class Residues(Domain):
    """Zmod(n) under addition. A residue is its own number."""

    def __init__(self, ring: Any) -> None:
        self.over = ring
        self.native = _native.Domain.of_cyclic_factors([whole(ring.cardinality(), "the order of a group")])

    def __reduce__(self) -> tuple[Any, ...]:
        return Residues, (self.over,)

    def __str__(self) -> str:
        return f"Zmod({self.native.size})"

    def element(self, number: int) -> Any:
        return self.over(number)

    def number_of_integer(self, integer: int) -> int:
        return integer % self.native.size


def doubt_of_integers(p: int) -> str:
    return (
        f"an integer from {p} on was read as a multiple of 1, as in Sage, and not as the number of an element; "
        f"reduce it modulo {p} for the one, or give an element for the other, as F.from_integer(n) does in a GF(q)"
    )


class SageField(FieldDomain):
    def __init__(self, field: Any) -> None:
        self.over = field
        p = whole(field.characteristic(), "the characteristic")
        self.is_prime = bool(field.cardinality() == p)
        modulus = None if self.is_prime else [int(coefficient) for coefficient in field.modulus()]
        self.native = native_field(p, modulus).reducing_integers(None if self.is_prime else doubt_of_integers(p))

    def __reduce__(self) -> tuple[Any, ...]:
        return field_of_ring, (self.over,)

    def element(self, number: int) -> Any:
        return self.over(number) if self.is_prime else self.over.from_integer(number)

    def own_number(self, element: Any) -> int:
        return int(element if self.is_prime else element.to_integer())

    def number_of_integer(self, integer: int) -> int:
        p = self.native.characteristic
        if integer >= p and not self.is_prime:
            warn(doubt_of_integers(p))
        return integer % p

    def coerced(self, element: Any) -> Any:
        if not is_a(element, Kind.SAGE_SCALAR):
            return None
        with refusing_faults(element, "give it as an element of the whole field"):
            return self.over.coerce(element) if self.over.has_coerce_map_from(element.parent()) else None

    def own_names(self) -> dict[str, Any]:
        return {} if self.is_prime else {self.over.variable_name(): self.over.gen()}

    def lists_by_number(self) -> bool:
        return all(self.own_number(element) == number for number, element in enumerate(self.over))

    def matrix(self, rows: list[list[int]]) -> Any:
        return import_module("sage.matrix.constructor").matrix(self.over, [self.elements(row) for row in rows])

    def vector(self, entries: list[int]) -> Any:
        return import_module("sage.modules.free_module_element").vector(self.over, self.elements(entries))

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
