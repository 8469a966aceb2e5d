"""The prime fields of SymPy."""

from importlib import import_module
from typing import Any

from affine_census._arguments import shown, whole
from affine_census._domains.base import FieldDomain, native_field


def prime_of(ring: Any) -> int:
    """SymPy's GF(n) has the integers modulo n, whatever n is."""
    n = int(ring.mod)
    if not import_module("sympy").isprime(n):
        raise ValueError(
            f"SymPy's GF({shown(n)}) has the integers modulo {shown(n)}, and is no field; "
            f"their group under addition has the name 'Z{shown(n)}'"
        )
    return whole(n, "the order of a field")


class SympyField(FieldDomain):
    def __init__(self, field: Any) -> None:
        self.over = field
        self.native = native_field(prime_of(field), None).reducing_integers(None)

    def __reduce__(self) -> tuple[Any, ...]:
        # SymPy cannot pickle the field itself.
        return field_of_prime, (self.native.size, self.over.sym)

    def element(self, number: int) -> Any:
        return self.over(number)

    def own_number(self, element: Any) -> int:
        return self.number_of_integer(int(element))

    def number_of_integer(self, integer: int) -> int:
        return integer % self.native.size

    def matrix(self, rows: list[list[int]]) -> Any:
        return import_module("sympy.polys.matrices").DomainMatrix.from_list(rows, self.over)

    def polynomial(self, coefficients: list[int]) -> Any:
        sympy = import_module("sympy")
        return sympy.Poly(coefficients[::-1] or [0], sympy.Symbol("x"), domain=self.over)


def field_of_prime(p: int, is_symmetric: bool) -> SympyField:
    return SympyField(import_module("sympy").GF(p, symmetric=is_symmetric))
