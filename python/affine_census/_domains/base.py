"""What every kind of field and group can do."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

from affine_census import _native
from affine_census._arguments import shown


class Domain(ABC):
    """A field or a group, as the caller has it."""

    native: _native.Domain
    # The caller's own object, or one that stands for the same.
    over: Any

    def __str__(self) -> str:
        return str(self.over)

    @abstractmethod
    def element(self, number: int) -> Any: ...

    def elements(self, numbers: Sequence[int]) -> Any:
        return [self.element(number) for number in numbers]

    def number_of_integer(self, integer: int) -> int:
        """What an integer means where an element is expected."""
        return self.in_range(integer)

    def in_range(self, number: int) -> int:
        size = self.native.size
        if not 0 <= number < size:
            raise ValueError(f"{shown(number)} is outside {self}, whose elements have the numbers 0 to {size - 1}")
        return number


class FieldDomain(Domain):
    """A field, whose elements are numbered by their coordinates on the powers of the root of its modulus."""

    def __str__(self) -> str:
        return f"F_{self.native.size}"

    @abstractmethod
    def own_number(self, element: Any) -> int:
        """That of an element which is known to be of this very field."""

    def coerced(self, element: Any) -> Any:
        """An element of another field as one of this, or `None` if their system knows no embedding."""
        return None

    def own_names(self) -> dict[str, Any]:
        """The elements that have a name, which a formula may use."""
        return {}

    def lists_by_number(self) -> bool:
        """Whether a loop over the field meets the elements in the order of their numbers."""
        return True

    @abstractmethod
    def matrix(self, rows: list[list[int]]) -> Any: ...

    def vector(self, entries: list[int]) -> Any:
        return self.elements(entries)

    @abstractmethod
    def polynomial(self, coefficients: list[int]) -> Any:
        """The constant term comes first."""


def native_field(p: int, modulus: list[int] | None) -> _native.Domain:
    """F_p, or its extension by a modulus that has its constant term first."""
    prime_field = _native.Domain.of_order(p, None)
    return prime_field if modulus is None else _native.Domain.of_modulus(p, modulus)
