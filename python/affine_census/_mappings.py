"""All complete mappings of a field or a group."""

from collections.abc import Iterator
from typing import Any, Literal, SupportsIndex

from affine_census._arguments import Row, TypeLike, call, text, whole
from affine_census._domains.base import Domain
from affine_census._domains.finding import domain_of
from affine_census._maps import Map, made_map, map_of_numbers
from affine_census._native import CycleType, Job, MappingList


def mappings(
    over: Any,
    kind: Literal["complete", "orthomorphism", "strong"] = "complete",
    *,
    pairs: bool = False,
    cycle_type: TypeLike | None = None,
    method: Literal["auto", "cycles", "transversals", "traces", "search"] = "auto",
    force: bool = False,
    threads: SupportsIndex | None = None,
    progress: bool = True,
) -> dict[Any, int]:
    """How many complete mappings of a field or a group have each cycle type. A strong one is an orthomorphism too.

    With `pairs`, a key is the pair of the types of f and f + id, or of f and f − id for orthomorphisms. With a
    `cycle_type`, that is the only key, and its count may be 0. The `method` never changes the counts, and "auto" is
    the fastest.

    >>> ac.mappings(5)
    {CycleType('x1 x4'): 10, CycleType('x1^5'): 1, CycleType('x5'): 4}
    >>> sum(ac.mappings("Q8", kind="orthomorphism").values())
    384
    >>> ac.mappings("Z15", kind="orthomorphism", cycle_type="x1 x2^7")
    {CycleType('x1 x2^7'): 9465}
    """
    domain = domain_of(over).native
    if cycle_type is None:
        job = Job.mappings(domain, text(kind, "kind"), bool(pairs), text(method, "method"))
    elif pairs:
        raise ValueError("pairs= counts all pairs of types, so it takes no cycle_type=; drop one of them")
    else:
        job = Job.mappings_of_type(domain, text(kind, "kind"), CycleType(cycle_type), text(method, "method"))
    counts: dict[Any, int] = job.answer(call(threads, progress), bool(force))
    return counts


def list_mappings(
    over: Any,
    kind: Literal["complete", "orthomorphism", "strong"] = "complete",
    cycle_type: TypeLike | None = None,
) -> Iterator[Map]:
    """Every complete mapping of a field or a group of order up to 32, or those of one type.

    The maps are found as they are asked for, and each is checked point by point first. Their order is fixed, so the
    first few are no random sample.

    >>> sum(f.degree == 4 for f in ac.list_mappings(7))
    98
    >>> next(ac.list_mappings("Z31", kind="orthomorphism", cycle_type="x1 x30"))
    <Map of Z31 of the type x1 x30>
    """
    domain = domain_of(over)
    wanted = None if cycle_type is None else CycleType(cycle_type)
    return maps_in(domain, MappingList(domain.native, text(kind, "kind"), wanted))


def maps_in(domain: Domain, maps: MappingList) -> Iterator[Map]:
    while found := maps.next_maps():
        for native, cycle_type in found:
            made = made_map(domain, native)
            made.cycle_type = cycle_type
            yield made


def total(
    over: Any,
    kind: Literal["complete", "orthomorphism"] = "complete",
    *,
    force: bool = False,
    threads: SupportsIndex | None = None,
    progress: bool = True,
) -> int:
    """The number of all complete mappings of a field or a group of order up to 32, by a formula with no search.

    >>> ac.total(13)
    1030367
    """
    job = Job.total(domain_of(over).native, text(kind, "kind"))
    count: int = job.answer(call(threads, progress), bool(force))
    return count


def atlas(
    over: Any,
    kind: Literal["complete", "orthomorphism"] = "complete",
    *,
    summary: bool = False,
    seed: SupportsIndex = 0,
    force: bool = False,
    threads: SupportsIndex | None = None,
    progress: bool = True,
) -> list[Row]:
    """A row for each admissible type. Its `status` is "occurs", with a `Map` as its `witness`, "impossible" or "open".

    With `summary`, the types that occur are only counted.

    >>> [(str(row["cycle_type"]), row["status"]) for row in ac.atlas(5)]
    [('x1 x4', 'occurs'), ('x1^2 x3', 'impossible'), ('x1^5', 'occurs'), ('x5', 'occurs')]
    """
    domain = domain_of(over)
    job = Job.atlas(domain.native, text(kind, "kind"), bool(summary), whole(seed, "seed"))
    rows = job.rows(call(threads, progress), bool(force), None)
    for row in rows:
        if row.get("witness"):
            row["witness"] = map_of_numbers(domain, row["witness"])
    return rows
