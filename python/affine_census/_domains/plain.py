"""Fields and groups whose elements are plain integers."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, SupportsIndex, cast

from affine_census import _native
from affine_census._arguments import integer, listed, shown, whole
from affine_census._domains.base import Domain, FieldDomain
from affine_census._kinds import Kind, is_a

# A field keeps its tables, which are large in a large field.
MOST_REMEMBERED = 16
MOST_LAZY_COEFFICIENTS = 1 << 16


@dataclass(frozen=True, init=False, repr=False)
class Field:
    """F_q with a modulus of your own. A bare order stands for the field of the Conway polynomial.

    An element is the integer whose digits in base p, lowest first, are its coordinates on 1, w, w², …, where w is a
    root of the modulus. A modulus over F_2 may be given by its bits.

    >>> aes = ac.Field(256, 0x11B)
    >>> aes
    Field(256, 'x^8 + x^4 + x^3 + x + 1')
    >>> hex(ac.Map("x^254", over=aes)(0x53))
    '0xca'
    """

    __module__ = "affine_census"
    order: int
    modulus: str | None

    def __init__(self, order: SupportsIndex, modulus: str | SupportsIndex | None = None) -> None:
        if is_a(modulus, Kind.GALOIS_POLYNOMIAL):
            modulus = int(cast(Any, modulus))
        written = modulus if modulus is None or isinstance(modulus, str) else hex(integer(modulus, "a modulus"))
        native = _native_field(whole(order, "the order of a field"), written)
        object.__setattr__(self, "order", native.size)
        object.__setattr__(self, "modulus", native.modulus)

    def __repr__(self) -> str:
        return f"Field({self.order}, {self.modulus!r})" if self.modulus else f"Field({self.order})"


@dataclass(frozen=True, repr=False)
class Polynomial:
    """A polynomial over a `Field`, with its constant term first. It prints with w for the root of the modulus.

    Over a field of Sage, galois or SymPy, their own polynomials take its place.

    >>> p = ac.Map([0, 2, 3, 1], over=4).polynomial()
    >>> p.coefficients, p(2)
    ((0, 2), 3)
    >>> print(p)
    w*x
    """

    __module__ = "affine_census"
    field: Field
    coefficients: tuple[int, ...]

    def __post_init__(self) -> None:
        if not isinstance(self.field, Field):
            raise ValueError(f"a polynomial needs a Field, and {shown(self.field)} is not one")
        numbers = map(self._number, listed(self.coefficients, "a list of coefficients", MOST_LAZY_COEFFICIENTS))
        object.__setattr__(self, "coefficients", tuple(numbers))

    @property
    def _domain(self) -> "PlainField":
        return plain_field(self.field.order, self.field.modulus)

    def _number(self, element: Any) -> int:
        if type(element) is int:
            return self._domain.in_range(element)
        # That module knows every kind of field, this one among them.
        from affine_census._domains.numbering import number_in

        return number_in(self._domain, element)

    def __call__(self, point: SupportsIndex) -> int:
        return self._domain.native.polynomial_value(list(self.coefficients), self._number(point))

    def __str__(self) -> str:
        return self._domain.native.polynomial_text(list(self.coefficients))

    def __repr__(self) -> str:
        return f"<Polynomial {self} over {self.field}>"


_native_field = lru_cache(MOST_REMEMBERED)(_native.Domain.of_order)


class PlainField(FieldDomain):
    def __init__(self, order: int, modulus: str | None) -> None:
        self.native = _native_field(order, modulus)
        self.over = Field(order, modulus)

    def __reduce__(self) -> tuple[Any, ...]:
        return plain_field, (self.over.order, self.over.modulus)

    def element(self, number: int) -> int:
        return number

    def elements(self, numbers: Sequence[int]) -> list[int]:
        return list(numbers)

    def own_number(self, element: Any) -> int:
        return self.in_range(integer(element, "an element"))

    def matrix(self, rows: list[list[int]]) -> list[list[int]]:
        return rows

    def polynomial(self, coefficients: list[int]) -> Polynomial:
        return Polynomial(self.over, tuple(coefficients))


_plain_field = lru_cache(MOST_REMEMBERED)(PlainField)


def plain_field(order: int, modulus: str | None = None) -> PlainField:
    return _plain_field(order, modulus)


class PlainGroup(Domain):
    """A group as the command reads it: by name, by generators or by its table."""

    def __init__(self, text: str) -> None:
        self.native = _native.Domain.of_group_text(text)
        self.over = text

    def __reduce__(self) -> tuple[Any, ...]:
        return PlainGroup, (self.over,)

    def __str__(self) -> str:
        return self.over if len(self.over) < 40 else f"a group of order {self.native.size}"

    def element(self, number: int) -> int:
        return number
