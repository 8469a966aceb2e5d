"""The questions about one matrix. Vectors are rows, and a matrix M acts by x ↦ xM."""

from collections.abc import Iterable
from typing import Any, SupportsIndex

from affine_census import _native
from affine_census._arguments import TypeCounts, call, integer, listed, loaded_class, text, whole
from affine_census._domains import galois, sage
from affine_census._domains.base import FieldDomain
from affine_census._domains.finding import field_of, home_of_any, settled
from affine_census._domains.numbering import entries_of, numbers_in
from affine_census._map_sources import as_field
from affine_census._native import CycleType

MATRIX_GROUP = ("sage.groups.matrix_gps.matrix_group", "MatrixGroup_base")


def matrix_in(matrix: Any, q: Any) -> tuple[FieldDomain, _native.Matrix]:
    # An element of a matrix group is no matrix to Sage.
    if sage.is_element(matrix) and isinstance(matrix.parent(), loaded_class(*MATRIX_GROUP)):
        matrix = matrix.matrix()
    rows = entries_of(matrix, "a matrix")
    own: FieldDomain | None
    if galois.is_array(matrix):
        own = field_of(type(matrix))
    elif isinstance(matrix, loaded_class("sage.structure.element", "Matrix")):
        own = field_of(matrix.base_ring())
    else:
        rows = [entries_of(row, "a row of a matrix") for row in rows]
        own = home_of_any(entry for row in rows for entry in row)
    field = as_field(settled(own, q, "q"))
    return field, _native.Matrix(field.native, [numbers_in(field, row, "a row of a matrix") for row in rows])


def vector_in(field: FieldDomain, vector: Any) -> list[int]:
    """A matrix of one row will do. A column would be meant for x ↦ Mx + v, which is another map."""
    shape: tuple[int, ...] = vector.dimensions() if hasattr(vector, "dimensions") else getattr(vector, "shape", ())
    is_one_row = len(shape) == 2 and shape[0] == 1
    return numbers_in(field, entries_of(vector, "a vector")[0] if is_one_row else vector, "a vector")


def primes_in(primes: Iterable[SupportsIndex]) -> list[int]:
    numbers = [integer(prime, "a prime") for prime in listed(primes, "primes")]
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

    >>> ac.cycle_type([[1, 1], [0, 1]], q=3)
    CycleType('x1^3 x3^2')
    >>> ac.cycle_type([[1, 1], [0, 1]], [1, 0], q=3)
    CycleType('x3^3')
    """
    field, native = matrix_in(matrix, q)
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
    # The reader takes any one name for the root, but some fields have none.
    field.own_names()
    return field.matrix(_native.Matrix.of_blocks(field.native, text(polynomials, "the polynomials")).entries)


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
    field, native = matrix_in(matrix, q)
    factors = native.factor(call(threads, progress), whole(l, "l"), bool(derangements), whole(seed, "seed"))
    return [field.matrix(part.entries) for part in factors]
