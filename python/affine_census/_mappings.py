"""All complete mappings of a field or a group."""

from typing import Any, Literal, SupportsIndex

from affine_census._arguments import Row, call, text, whole
from affine_census._domains.finding import domain_of
from affine_census._maps import map_of_numbers
from affine_census._native import Job


def mappings(
    over: Any,
    kind: Literal["complete", "orthomorphism", "strong"] = "complete",
    *,
    pairs: bool = False,
    method: Literal["auto", "cycles", "transversals", "traces", "search"] = "auto",
    force: bool = False,
    threads: SupportsIndex | None = None,
    progress: bool = True,
) -> dict[Any, int]:
    """How many complete mappings of a field or a group have each cycle type. A strong one is an orthomorphism too.

    With `pairs`, a key is the pair of the types of f and f + id, or of f and f − id for orthomorphisms. The
    `method` never changes the counts, and "auto" is the fastest.

    >>> ac.mappings(5)
    {CycleType('x1 x4'): 10, CycleType('x1^5'): 1, CycleType('x5'): 4}
    >>> sum(ac.mappings("Q8", kind="orthomorphism").values())
    384
    """
    job = Job.mappings(domain_of(over).native, text(kind, "kind"), bool(pairs), text(method, "method"))
    counts: dict[Any, int] = job.answer(call(threads, progress), bool(force))
    return counts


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
