"""The fields of galois. It numbers their elements as the library does."""

import sys
from collections.abc import Sequence
from typing import Any

from affine_census._arguments import whole
from affine_census._domains.base import FieldDomain, native_field


class GaloisField(FieldDomain):
    def __init__(self, field: Any) -> None:
        self.over = field
        modulus = field.irreducible_poly.coeffs.tolist()[::-1] if field.degree > 1 else None
        self.native = native_field(whole(field.characteristic, "the characteristic"), modulus)

    def __reduce__(self) -> tuple[Any, ...]:
        return GaloisField, (self.over,)

    def element(self, number: int) -> Any:
        return self.over(number)

    def elements(self, numbers: Sequence[int]) -> Any:
        return self.over(list(numbers))

    def own_number(self, element: Any) -> int:
        if element.ndim:
            raise ValueError(f"an element of {self} is needed, and not an array of the shape {element.shape}")
        return int(element)

    def own_names(self) -> dict[str, Any]:
        return {"alpha": self.over.primitive_element}

    def matrix(self, rows: list[list[int]]) -> Any:
        return self.over(rows)

    def polynomial(self, coefficients: list[int]) -> Any:
        return sys.modules["galois"].Poly(coefficients or [0], field=self.over, order="asc")
