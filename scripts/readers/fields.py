"""The fields that are tried, and the tests by which a form picks among them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

# A space or a field of more points is not traced.
MOST_POINTS = 1024


@dataclass(frozen=True)
class Field:
    p: int
    modulus_terms: dict[int, int]  # coefficients by degree
    modulus_kind: Literal["Conway", "primitive", "not primitive"] = "Conway"

    @property
    def degree(self) -> int:
        return max(self.modulus_terms)

    @property
    def q(self) -> int:
        return int(self.p**self.degree)

    @property
    def modulus(self) -> list[int]:
        """Its coefficients, lowest first."""
        return [self.modulus_terms.get(degree, 0) for degree in range(self.degree + 1)]

    def coordinates(self, number: int) -> list[int]:
        """Those of the element with this number, on the powers of the root."""
        return [number // self.p**degree % self.p for degree in range(self.degree)]


FIELDS = [
    *(Field(p, {1: 1}) for p in (2, 3, 5, 7, 13, 257, 65537)),
    Field(2, {2: 1, 1: 1, 0: 1}),
    Field(2, {3: 1, 1: 1, 0: 1}),
    Field(3, {2: 1, 1: 2, 0: 2}),
    Field(2, {4: 1, 1: 1, 0: 1}),
    Field(5, {2: 1, 1: 4, 0: 2}),
    Field(3, {3: 1, 1: 2, 0: 1}),
    Field(3, {4: 1, 3: 2, 0: 2}),
    Field(2, {8: 1, 4: 1, 3: 1, 2: 1, 0: 1}),
    # Past 2^16, GAP and Sage change their notation or their arithmetic.
    Field(257, {2: 1, 1: 251, 0: 3}),
    Field(3, {11: 1, 2: 2, 0: 1}),
    Field(2, {18: 1, 12: 1, 10: 1, 1: 1, 0: 1}),
    Field(2, {3: 1, 2: 1, 0: 1}, "primitive"),
    Field(3, {2: 1, 1: 1, 0: 2}, "primitive"),
    Field(2, {4: 1, 3: 1, 0: 1}, "primitive"),
    Field(3, {2: 1, 0: 1}, "not primitive"),
    Field(2, {4: 1, 3: 1, 2: 1, 1: 1, 0: 1}, "not primitive"),
    Field(5, {2: 1, 0: 2}, "not primitive"),
    Field(2, {8: 1, 4: 1, 3: 1, 1: 1, 0: 1}, "not primitive"),
]

FieldTest = Callable[[Field], bool]


def always(_: Field) -> bool:
    return True


def never(_: Field) -> bool:
    return False


def prime(field: Field) -> bool:
    return field.degree == 1


def extension(field: Field) -> bool:
    return field.degree > 1


def binary_extension(field: Field) -> bool:
    return field.p == 2 and extension(field)


def conway(field: Field) -> bool:
    return field.modulus_kind == "Conway"


def conway_extension(field: Field) -> bool:
    return conway(field) and extension(field)


def primitive(field: Field) -> bool:
    return field.modulus_kind != "not primitive"


def tiny(field: Field) -> bool:
    """Whether slow work can be done for each element."""
    return field.q <= 32


def past_exceptions(field: Field) -> bool:
    """Whether every invertible matrix is a product of two complete ones."""
    return field.q > 3


def conway_of_order(*orders: int) -> FieldTest:
    return lambda field: conway(field) and field.q in orders
