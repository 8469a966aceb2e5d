"""The census of affine maps. Every method but "theory" is checked against the theory, and may raise `Mismatch`."""

from typing import Any, Literal, SupportsIndex, overload

from affine_census._arguments import Row, TypeCounts, call, text, whole
from affine_census._domains.finding import field_of
from affine_census._native import Job


def cycle_index(
    d: SupportsIndex,
    q: Any,
    group: Literal["agl", "acgl", "gl", "cgl"] = "agl",
    *,
    by: Literal["type", "order"] = "type",
    method: Literal["auto", "elements", "matrices", "frames", "classes", "theory"] = "auto",
    force: bool = False,
    threads: SupportsIndex | None = None,
    progress: bool = True,
) -> dict[Any, int]:
    """How many elements of AGL_d(q), ACGL, GL or CGL have each cycle type, or each order.

    The method "auto" is the most direct that takes about half a minute or less, but never "frames". That one traces one
    map for many, and gives the same counts much sooner.

    >>> ac.cycle_index(1, 3)
    {CycleType('x1 x2'): 3, CycleType('x1^3'): 1, CycleType('x3'): 2}
    >>> ac.cycle_index(3, 2, group="gl", by="order")
    {1: 1, 2: 21, 3: 56, 4: 42, 7: 48}
    """
    if text(by, "by") not in ("type", "order"):
        raise ValueError(f'by= takes "type" or "order", and {by!r} is neither')
    job = Job.cycle_index(
        whole(d, "d"), field_of(q).native, text(group, "group"), by == "order", text(method, "method")
    )
    counts: dict[Any, int] = job.answer(call(threads, progress), bool(force))
    return counts


@overload
def gamma(
    d: SupportsIndex,
    q: Any,
    l: SupportsIndex,
    *,
    method: Literal["auto", "elements", "matrices", "frames", "classes", "theory"] = "auto",
    force: bool = False,
    threads: SupportsIndex | None = None,
    progress: bool = True,
) -> TypeCounts: ...


@overload
def gamma(
    d: SupportsIndex,
    q: Any,
    l: None = None,
    *,
    method: Literal["auto", "elements", "matrices", "frames", "classes", "theory"] = "auto",
    force: bool = False,
    threads: SupportsIndex | None = None,
    progress: bool = True,
) -> dict[int, TypeCounts]: ...


def gamma(
    d: SupportsIndex,
    q: Any,
    l: SupportsIndex | None = None,
    *,
    method: Literal["auto", "elements", "matrices", "frames", "classes", "theory"] = "auto",
    force: bool = False,
    threads: SupportsIndex | None = None,
    progress: bool = True,
) -> Any:
    """Γ(d,q,ℓ): the cycle types of x ↦ xM + v for M a product of ℓ complete matrices, with the number of maps of each.

    Without `l`, it gives a dict of those for ℓ = 1 and 2.

    >>> ac.gamma(1, 3, l=1)
    {CycleType('x1^3'): 1, CycleType('x3'): 2}
    >>> {l: len(types) for l, types in ac.gamma(2, 3).items()}
    {1: 5, 2: 9}
    """
    job = Job.gamma(whole(d, "d"), field_of(q).native, None if l is None else whole(l, "l"), text(method, "method"))
    return job.answer(call(threads, progress), bool(force))


def gamma_witnesses(
    d: SupportsIndex,
    q: Any,
    l: SupportsIndex | None = None,
    *,
    method: Literal["auto", "elements", "matrices", "frames", "classes", "theory"] = "auto",
    force: bool = False,
    threads: SupportsIndex | None = None,
    progress: bool = True,
) -> list[Row]:
    """The rows of Γ(d,q,ℓ), each with the `matrix` and the `vector` of one map x ↦ xM + v of its type.

    M is a product of ℓ complete matrices, which `factor` finds. Without `l`, the rows are those of ℓ = 1 and 2.
    It needs q^d ≤ 2^23.

    >>> row = ac.gamma_witnesses(2, 3, l=2)[-1]
    >>> row["cycle_type"], row["matrix"], row["vector"]
    (CycleType('x3^3'), [[1, 0], [0, 1]], [1, 0])
    >>> ac.cycle_type(row["matrix"], row["vector"], q=3)
    CycleType('x3^3')
    """
    field = field_of(q)
    factors = None if l is None else whole(l, "l")
    job = Job.gamma_witnesses(whole(d, "d"), field.native, factors, text(method, "method"))
    return job.rows(call(threads, progress), bool(force), field)


def cycle_index_witnesses(
    d: SupportsIndex,
    q: Any,
    group: Literal["agl", "acgl", "gl", "cgl"] = "agl",
    *,
    method: Literal["auto", "elements", "matrices", "frames", "classes", "theory"] = "auto",
    force: bool = False,
    threads: SupportsIndex | None = None,
    progress: bool = True,
) -> list[Row]:
    """The rows of a cycle index, each with the `matrix` and the `vector` of one element x ↦ xM + v of its type.

    It needs q^d ≤ 2^23.

    >>> [(str(row["cycle_type"]), row["matrix"], row["vector"]) for row in ac.cycle_index_witnesses(1, 3)]
    [('x1 x2', [[2]], [0]), ('x1^3', [[1]], [0]), ('x3', [[1]], [1])]
    """
    field = field_of(q)
    job = Job.cycle_index_witnesses(whole(d, "d"), field.native, text(group, "group"), text(method, "method"))
    return job.rows(call(threads, progress), bool(force), field)


def orbits(
    d: SupportsIndex,
    q: Any,
    group: Literal["agl", "gl"] = "agl",
    *,
    colours: SupportsIndex = 2,
    method: Literal["auto", "elements", "matrices", "frames", "classes", "theory"] = "auto",
    force: bool = False,
    threads: SupportsIndex | None = None,
    progress: bool = True,
) -> int:
    """The number of functions from F_q^d to so many colours, up to AGL or GL.

    >>> [ac.orbits(d, 2) for d in range(1, 5)]
    [3, 5, 10, 32]
    """
    field = field_of(q).native
    job = Job.orbits(whole(d, "d"), field, text(group, "group"), whole(colours, "colours"), text(method, "method"))
    count: int = job.answer(call(threads, progress), bool(force))
    return count


def orbits_by_weight(
    d: SupportsIndex,
    q: Any,
    group: Literal["agl", "gl"] = "agl",
    *,
    method: Literal["auto", "elements", "matrices", "frames", "classes", "theory"] = "auto",
    force: bool = False,
    threads: SupportsIndex | None = None,
    progress: bool = True,
) -> list[int]:
    """The number of subsets of F_q^d of each size from 0 to q^d, up to AGL or GL. It needs q^d ≤ 2^14.

    >>> ac.orbits_by_weight(4, 2)
    [1, 1, 1, 1, 2, 2, 3, 3, 4, 3, 3, 2, 2, 1, 1, 1, 1]
    """
    job = Job.orbits_by_weight(whole(d, "d"), field_of(q).native, text(group, "group"), text(method, "method"))
    counts: list[int] = job.answer(call(threads, progress), bool(force))
    return counts


def cgl(
    d: SupportsIndex,
    q: Any,
    l: SupportsIndex = 2,
    *,
    derangements: bool = False,
    method: Literal["auto", "elements", "matrices", "frames", "classes", "theory"] = "auto",
    force: bool = False,
    threads: SupportsIndex | None = None,
    progress: bool = True,
) -> Row:
    """The row of `census cgl`: the `size` of the set of products of ℓ complete matrices, or of ℓ derangements.

    >>> row = ac.cgl(2, 2)
    >>> row["size"], row["group_order"]
    (3, 6)
    """
    job = Job.cgl(whole(d, "d"), field_of(q).native, whole(l, "l"), bool(derangements), False, text(method, "method"))
    [row] = job.rows(call(threads, progress), bool(force), None)
    return row


def cgl2(
    d: SupportsIndex,
    q: Any = 2,
    *,
    derangements: bool = False,
    method: Literal["auto", "elements", "matrices", "frames", "classes", "theory"] = "auto",
    force: bool = False,
    threads: SupportsIndex | None = None,
    progress: bool = True,
) -> Row:
    """`cgl` with ℓ = 2, over F_2 by default.

    >>> ac.cgl2(3)["size"]
    168
    """
    return cgl(d, q, 2, derangements=derangements, method=method, force=force, threads=threads, progress=progress)


def cgl_members(
    d: SupportsIndex,
    q: Any,
    l: SupportsIndex = 2,
    *,
    derangements: bool = False,
    threads: SupportsIndex | None = None,
    progress: bool = True,
) -> list[Any]:
    """The matrices that `cgl` counts.

    >>> ac.cgl_members(2, 2)
    [[[1, 0], [0, 1]], [[0, 1], [1, 1]], [[1, 1], [1, 0]]]
    """
    field = field_of(q)
    job = Job.cgl(whole(d, "d"), field.native, whole(l, "l"), bool(derangements), True, "auto")
    return [row["matrix"] for row in job.rows(call(threads, progress), False, field)]


def cgl_witnesses(
    d: SupportsIndex,
    q: Any,
    *,
    derangements: bool = False,
    seed: SupportsIndex = 0,
    threads: SupportsIndex | None = None,
    progress: bool = True,
) -> list[Row]:
    """A row for each conjugacy class of GL_d(q) whose `matrix` is a product of two factors, `left` and `right`.

    >>> sum(row["class_size"] for row in ac.cgl_witnesses(3, 2))
    168
    """
    field = field_of(q)
    job = Job.cgl_witnesses(whole(d, "d"), field.native, bool(derangements), whole(seed, "seed"))
    return job.rows(call(threads, progress), False, field)
