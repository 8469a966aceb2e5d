"""Maps that are built to order. Each is checked point by point before it is returned."""

from collections.abc import Sequence
from typing import Any, Literal, SupportsIndex

from affine_census import _native
from affine_census._arguments import MOST_LAZY_ITEMS, TypeLike, call, listed, text, whole
from affine_census._cycle_types import PERMUTATIONS
from affine_census._domains.finding import domain_of, field_of
from affine_census._domains.numbering import subspace_in
from affine_census._kinds import Kind, is_a
from affine_census._maps import Map, made_map
from affine_census._native import CycleType


def construct(
    over: Any,
    cycle_type: TypeLike,
    kind: Literal["complete", "orthomorphism", "strong"] = "complete",
    *,
    sum_type: TypeLike | None = None,
    route: Literal["auto", "search"] = "auto",
    seed: SupportsIndex = 0,
    threads: SupportsIndex | None = None,
    progress: bool = True,
) -> Map:
    """A complete mapping of a field or a group with that cycle type.

    `sum_type` prescribes the type of f + id too, or of f − id for an orthomorphism. With `route="search"`, each seed
    gives another map, but the seeds do not sample the maps uniformly. It raises `Impossible` only with a proof, and
    otherwise `NotFound`, within a minute.

    >>> f = ac.construct(27, "x3 x6 x18")
    >>> f, f.route
    (<Map of F_27 of the type x3 x6 x18>, 'theorem')
    >>> ac.construct("A4", [12]).cycle_type
    CycleType('x12')
    """
    if text(route, "route") not in ("auto", "search"):
        raise ValueError(f'route= takes "auto" or "search", and {route!r} is neither')
    domain = domain_of(over)
    native, taken = _native.construct(
        domain.native,
        call(threads, progress),
        CycleType(cycle_type),
        text(kind, "kind"),
        None if sum_type is None else CycleType(sum_type),
        route == "search",
        whole(seed, "seed"),
    )
    return made_map(domain, native, taken)


def one_cycle(q: Any, *, threads: SupportsIndex | None = None, progress: bool = True) -> Map:
    """The q-cycle of Section 5, which is a complete mapping for odd q.

    >>> ac.one_cycle(9).cycle_type
    CycleType('x9')
    """
    field = field_of(q)
    return made_map(field, _native.one_cycle(field.native, call(threads, progress)))


def lift(
    p: Any,
    d: SupportsIndex,
    base: Any,
    gamma: CycleType | str | Sequence[TypeLike],
    *,
    over: Any = None,
    subspace: Any = None,
    complete: bool = True,
    seed: SupportsIndex = 0,
    threads: SupportsIndex | None = None,
    progress: bool = True,
) -> Map:
    """Theorem 4.5: lifts a complete mapping `base` of F_p^t to one of F_p^(d+t), which is affine on each coset of W.

    A cycle of the base of length ℓ gets a type γ in Γ(d,p,ℓ), and adds `γ.blow_up(ℓ)` to the type of the result.
    `gamma` is one type for all cycles, or a list with one for each, in the order of their least points.

    `over` is the field of the result. `subspace` lists elements of it that span W, which is otherwise the span of the
    first d coordinates. With `complete=False`, any permutation and any types of AGL_d(p) will do. A prime power may
    stand for p: the coordinates over it are then the digits of an element's number in that base.

    >>> ac.lift(3, 2, [1, 2, 0], "x1 x2 x6")
    <Map of F_27 of the type x3 x6 x18>
    """
    is_table = isinstance(base, list | tuple) or getattr(base, "ndim", 0) == 1
    try:
        base_map = Map(base, len(base) if is_table else None)
    except ValueError as error:
        raise ValueError(f"the base must be a list of images, or a Map with its own field: {error}") from None
    is_one_type = isinstance(gamma, str | CycleType) or is_a(gamma, Kind.LENGTHS, *PERMUTATIONS)
    most_cycles = max(base_map._domain.native.size, MOST_LAZY_ITEMS)
    gammas: list[Any] = [gamma] if is_one_type else listed(gamma, "gamma", most_cycles)
    types = [CycleType(each) for each in gammas]
    plan = _native.Lift(field_of(p).native, whole(d, "d"), base_map._native, types, bool(complete), whole(seed, "seed"))
    field = field_of(plan.order if over is None else over)
    if field.native.size != plan.order:
        raise ValueError(f"the lift is a map of F_{plan.order}, but over= is {field}")
    generators = None if subspace is None else subspace_in(field, subspace)
    native, basis = plan.run(call(threads, progress), field.native, generators)
    return made_map(field, native, subspace=basis)
