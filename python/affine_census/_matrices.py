"""The questions about one matrix. Vectors are rows, and a matrix M acts by x ↦ xM."""

from collections.abc import Iterable
from typing import Any, SupportsIndex

from affine_census import _native
from affine_census._arguments import MOST_LAZY_ITEMS, TypeCounts, call, integer, listed, text, whole
from affine_census._domains.base import FieldDomain
from affine_census._domains.finding import field_of, home_of_any, settled
from affine_census._domains.numbering import entries_of, numbers_in
from affine_census._formulas import with_own_names_written
from affine_census._kinds import Kind, is_a
from affine_census._map_sources import as_field
from affine_census._native import CycleType

MATRICES = (Kind.GALOIS_ARRAY, Kind.SAGE_MATRIX, Kind.SYMPY_ARRAY, Kind.SYMPY_FIELD_MATRIX)


def matrix_in(matrix: Any, q: Any) -> tuple[FieldDomain, _native.Matrix]:
    if is_a(matrix, Kind.SAGE_AFFINE_MAP):
        # It acts on columns.
        matrix = matrix.A().transpose()
    elif is_a(matrix, Kind.SAGE_GROUP_MATRIX):
        matrix = matrix.matrix()
    rows = rows_in(matrix, "a matrix")
    own: FieldDomain | None
    if is_a(matrix, Kind.GALOIS_ARRAY):
        own = field_of(type(matrix))
    elif is_a(matrix, Kind.SAGE_MATRIX):
        own = field_of(matrix.base_ring())
    else:
        rows = [entries_of(row, "a row of a matrix") for row in rows]
        own = home_of_any(entry for row in rows for entry in row)
    field = as_field(settled(own, q, "q"))
    return field, _native.Matrix(field.native, [numbers_in(field, row, "a row of a matrix") for row in rows])


def shape_of(value: Any) -> tuple[int, ...]:
    if is_a(value, Kind.SAGE_MATRIX):
        return tuple(value.dimensions())
    return tuple(map(int, getattr(value, "shape", ()))) if is_a(value, Kind.PLAIN, *MATRICES) else ()


def rows_in(matrix: Any, name: str) -> list[Any]:
    # A sparse one may be too large to be listed.
    if max(shape_of(matrix), default=0) > MOST_LAZY_ITEMS:
        raise ValueError(f"{name} of the shape {shape_of(matrix)} is far past the limit on its size")
    return entries_of(matrix, name, also=[Kind.SAGE_MATRIX])


def vector_in(field: FieldDomain, vector: Any) -> list[int]:
    """A matrix of one row will do. A column would be meant for x ↦ Mx + v, which is another map."""
    shape = shape_of(vector)
    if len(shape) == 2 and shape[0] != 1:
        raise ValueError("a vector must be one row, as the map is x ↦ xM + v; for Mx + v, transpose both M and v")
    return numbers_in(field, rows_in(vector, "a vector")[0] if len(shape) == 2 else vector, "a vector")


def primes_in(primes: Iterable[SupportsIndex]) -> list[int]:
    numbers = [integer(prime, "a prime") for prime in listed(primes, "primes=", also=[Kind.SET])]
    if any(number < 0 for number in numbers):
        raise ValueError("primes= has a negative number, which is no prime")
    return numbers


def cycle_type(
    matrix: Any,
    vector: Any = None,
    *,
    q: Any = None,
    primes: Iterable[SupportsIndex] = (),
    threads: SupportsIndex | None = None,
    progress: bool = True,
) -> CycleType:
    """The cycle type of x ↦ xM + v, for an invertible matrix of up to 256 rows. By default v is zero.

    `q` is the field of a matrix that does not know it. No point is listed, but q^k − 1 must be factored for each
    block of degree k. If that fails, the error names the composite; give its factors in `primes`.
    An element of Sage's `AffineGroup` stands for both M and v, and is x ↦ Ax + b on columns.

    >>> ac.cycle_type([[1, 1], [0, 1]], q=3)
    CycleType('x1^3 x3^2')
    >>> ac.cycle_type([[1, 1], [0, 1]], [1, 0], q=3)
    CycleType('x3^3')
    """
    field, native = matrix_in(matrix, q)
    if is_a(matrix, Kind.SAGE_AFFINE_MAP):
        if vector is not None:
            raise ValueError("an affine map has a vector of its own; for another, give g.A().transpose() as the matrix")
        vector = matrix.b()
    shift = [0] * native.dimension if vector is None else vector_in(field, vector)
    [row] = native.cycle_types(call(threads, progress), shift, primes_in(primes))
    found: CycleType = row["cycle_type"]
    return found


def cycle_types(
    matrix: Any,
    *,
    q: Any = None,
    primes: Iterable[SupportsIndex] = (),
    threads: SupportsIndex | None = None,
    progress: bool = True,
) -> TypeCounts:
    """Γ(M): the types that `cycle_type` gives for all vectors v, with the number of v for each.

    >>> ac.cycle_types([[1, 1], [0, 1]], q=3)
    {CycleType('x1^3 x3^2'): 3, CycleType('x3^3'): 6}
    """
    _, native = matrix_in(matrix, q)
    rows = native.cycle_types(call(threads, progress), None, primes_in(primes))
    return {row["cycle_type"]: row["count"] for row in rows}


def is_complete(matrix: Any, *, q: Any = None) -> bool:
    """Whether M and M + I are both invertible. For any other map, see `inspect`.

    >>> ac.is_complete([[0, 1], [1, 1]], q=2)
    True
    """
    _, native = matrix_in(matrix, q)
    return native.is_complete()


def blocks(matrix: Any, *, q: Any = None) -> list[tuple[Any, int]]:
    """The primary rational canonical form: Q and e for each block, which is the companion matrix of Q^e.

    >>> [(str(polynomial), e) for polynomial, e in ac.blocks([[1, 1], [0, 1]], q=3)]
    [('x + 2', 2)]
    """
    field, native = matrix_in(matrix, q)
    return [(field.polynomial(coefficients), exponent) for coefficients, exponent in native.blocks()]


def companion(polynomials: str, *, q: Any) -> Any:
    """The block diagonal matrix of the companion matrices of some monic polynomials, which ";" separates.

    >>> ac.companion("x^2+x+1; x+1", q=2)
    [[0, 1, 0], [1, 1, 0], [0, 0, 1]]
    """
    field = field_of(q)
    written = with_own_names_written(field, text(polynomials, "the polynomials"))
    return field.matrix(_native.Matrix.of_blocks(field.native, written).entries)


def factor(
    matrix: Any,
    l: SupportsIndex = 2,
    *,
    q: Any = None,
    derangements: bool = False,
    seed: SupportsIndex = 0,
    threads: SupportsIndex | None = None,
    progress: bool = True,
) -> list[Any]:
    """ℓ complete matrices, or ℓ fixed-point-free ones, whose product from left to right is `matrix`.

    They are multiplied back before they are returned. A matrix that is no such product raises `Impossible`. For
    ℓ > 1, that happens only in the few groups that Propositions 3.1 and 3.2 name.

    >>> left, right = ac.factor([[1, 1], [0, 1]], q=5)
    >>> ac.is_complete(left, q=5) and ac.is_complete(right, q=5)
    True
    """
    if is_a(matrix, Kind.SAGE_AFFINE_MAP):
        raise ValueError("only a matrix is factored, and this is an affine map; give its linear part .A()")
    field, native = matrix_in(matrix, q)
    factors = native.factor(call(threads, progress), whole(l, "l"), bool(derangements), whole(seed, "seed"))
    return [field.matrix(part.entries) for part in factors]
