"""A map of a field or a group, and what it is."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, SupportsIndex

from affine_census import _native
from affine_census._arguments import Row, call, shown, text
from affine_census._domains.base import Domain, FieldDomain
from affine_census._domains.finding import settled
from affine_census._domains.groups import ObjectGroup
from affine_census._domains.numbering import number_in, numbers_in, subspace_in
from affine_census._domains.plain import PlainGroup
from affine_census._errors import Impossible
from affine_census._kinds import Kind, is_a
from affine_census._map_sources import Listed, as_field, listed_map, of_numbers
from affine_census._native import CycleType


class Map:
    """A map of a field or a group to itself, listed point by point. It takes and gives their elements.

    It is made from a polynomial, as an object or as text with its names in `let`; from a list of images, a dict, a
    permutation or an S-box; or from any function. `over` is the field or the group, where the object does not know it.

    >>> f = ac.Map(lambda x: 2 * x % 5, over=5)
    >>> f(3), f.images, f.cycle_type
    (1, [0, 2, 4, 1, 3], CycleType('x1 x4'))
    >>> f == ac.Map("k*x", over=5, let={"k": 2})
    True
    """

    __module__ = "affine_census"
    _domain: Domain
    _native: _native.Map
    _route: str | None = None
    # A basis of the subspace of a lift.
    _subspace: list[int] | None = None

    def __init__(
        self,
        source: Any,
        over: Any = None,
        *,
        let: Mapping[str, Any] | None = None,
        threads: SupportsIndex | None = None,
        progress: bool = True,
    ) -> None:
        self._domain, self._native = listed(source, over, let, call(threads, progress))

    @property
    def over(self) -> Any:
        """The field or the group."""
        return self._domain.over

    @property
    def points(self) -> Any:
        """All elements, in the order of their numbers. Sage lists most of its fields in another order."""
        return self._domain.elements(range(self._domain.native.size))

    @property
    def images(self) -> Any:
        """The image of each of `points`."""
        return self._domain.elements(self._native.images)

    @property
    def numbers(self) -> list[int]:
        """The numbers of the `images`: the table that the command prints and reads."""
        return self._native.images

    @cached_property
    def cycle_type(self) -> CycleType | None:
        """`None` if the map is no permutation."""
        return self._native.cycle_type()

    @property
    def route(self) -> str | None:
        """How `construct` found the map: "affine", "theorem", "search", or "power" for x ↦ xᵃ in a group."""
        return self._route

    @property
    def degree(self) -> int:
        """That of its `polynomial`, for a map of a field. The zero map has the degree -1.

        >>> ac.Map("x^8 + x^3", over=7).degree
        3
        """
        as_field(self._domain)
        return len(self._native.coefficients(call(None, True))) - 1

    def __iter__(self) -> Iterator[Any]:
        """Goes through the `images`."""
        yield from self.images

    def __len__(self) -> int:
        """The number of `points`."""
        return self._domain.native.size

    def inverse(self) -> "Map":
        """The inverse of a permutation.

        >>> list(ac.Map("2*x", over=5).inverse())
        [0, 3, 1, 4, 2]
        """
        return map_of_numbers(self._domain, self._native.preimages())

    def then(self, g: Any) -> "Map":
        """x ↦ g(f(x)), which the paper writes as fg. `g` is anything that makes a `Map` of the same field or group.

        >>> ac.Map("2*x", over=5).then("x + 1") == ac.Map("2*x + 1", over=5)
        True
        """
        second = self._numbers_of(g)
        return map_of_numbers(self._domain, [second[image] for image in self.numbers])

    def is_orthogonal(self, g: Any) -> bool:
        """Whether x ↦ f(x)·g(x)⁻¹ is a permutation. Over a field, that is f − g.

        >>> ac.Map("2*x", over=5).is_orthogonal(ac.Map("3*x", over=5))
        True
        """
        return self._native.is_orthogonal(self._numbers_of(g))

    def _numbers_of(self, other: Any) -> list[int]:
        """The `numbers` of another map, with the elements numbered as they are here."""
        if isinstance(other, Map) and other._domain is self._domain:
            return other.numbers
        made = Map(other, self.over)
        return made._numbers_in(self._domain) if isinstance(self._domain, ObjectGroup) else made.numbers

    def __call__(self, point: Any) -> Any:
        """The image of an element, or of each in an array of galois."""
        if is_a(point, Kind.GALOIS_ARRAY) and point.ndim:
            numbers = numbers_in(self._domain, point.ravel(), "the points")
            images = [self._native.image(number) for number in numbers]
            field = self.over if is_a(self.over, Kind.GALOIS_FIELD) else type(point)
            if max(images, default=0) >= field.order:
                raise ValueError(f"some images lie outside {field.name}; give the points in the whole field")
            return field(images).reshape(point.shape)
        return self._domain.element(self._native.image(number_in(self._domain, point)))

    def cycles(self) -> list[tuple[Any, ...]]:
        """The cycles, fixed points included, in the order of their least points.

        >>> ac.Map("2*x", over=7).cycles()
        [(0,), (1, 2, 4), (3, 6, 5)]
        """
        return [tuple(self._domain.elements(cycle)) for cycle in self._native.cycles()]

    def polynomial(self, *, threads: SupportsIndex | None = None, progress: bool = True) -> Any:
        """The polynomial of degree below q with these values, for q up to 65,536.

        Over a field of Sage, galois or SymPy it is one of theirs, and otherwise a `Polynomial`.

        >>> print(ac.Map([1, 0, 2, 3, 4], over=5).polynomial())
        x^3 + x^2 + 2*x + 1
        """
        return as_field(self._domain).polynomial(self._native.coefficients(call(threads, progress)))

    def cosets(self, subspace: Any = None) -> list[Row]:
        """The affine map on each coset of a subspace W (Theorem 4.3), as the rows of `census inspect --as cosets`.

        `subspace` lists elements that span W over the prime field. By default W is that of a lift, or else the span
        of as many leading coordinates as will serve. If the map is not affine on the cosets, that is `Impossible`.

        >>> ac.Map("x^3 + w", over=9).cosets([1])[0]
        {'coset': 0, 'image': 1, 'matrix': [[1]], 'vector': [0], 'subspace': [1]}
        """
        return self._native.cosets(self._generators(subspace))

    def svg(self, subspace: Any = None) -> str:
        """A picture of the cycles, for up to 256 points, coloured as `cosets` splits them. A notebook shows it."""
        return self._native.svg(self._generators(subspace))

    def _generators(self, subspace: Any) -> list[int] | None:
        return self._subspace if subspace is None else subspace_in(self._domain, subspace)

    def _repr_svg_(self) -> str | None:
        try:
            return self.svg()
        except (ValueError, Impossible):
            return None

    def __repr__(self) -> str:
        kind = f"of the type {self.cycle_type}" if self.cycle_type else "that is no permutation"
        return f"<Map of {self._domain} {kind}>"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Map):
            # Some objects of Sage and galois raise an error when they are asked in turn.
            return NotImplemented if is_a(other, Kind.PLAIN) else False
        if type(self._domain) is not type(other._domain) or self._domain.native.size != other._domain.native.size:
            return False
        if not isinstance(self._domain, ObjectGroup):
            return bool(self.over == other.over) and self.numbers == other.numbers
        # Equal groups of objects may be numbered differently.
        try:
            return other._numbers_in(self._domain) == self.numbers
        except ValueError:
            return False

    def _numbers_in(self, group: ObjectGroup) -> list[int]:
        """Its `numbers` under the numbering of another group with the same elements."""
        renumbered = [group.number(point) for point in self.points]
        if sorted(renumbered) != list(range(group.native.size)):
            raise ValueError(f"the map is one of {shown(self.over)}, and {shown(group.over)} has other elements")
        images = {renumbered[point]: renumbered[image] for point, image in enumerate(self.numbers)}
        return [images[point] for point in range(len(images))]

    def __hash__(self) -> int:
        return hash((self._domain.native.size, self.cycle_type))

    def __reduce__(self) -> tuple[Any, ...]:
        return map_of_numbers, (self._domain, self.numbers, self._route, self._subspace)


def made_map(domain: Domain, native: _native.Map, route: str | None = None, subspace: list[int] | None = None) -> Map:
    made = Map.__new__(Map)
    made._domain = domain
    made._native = native
    made._route = route
    made._subspace = subspace
    return made


def map_of_numbers(
    domain: Domain, images: list[int], route: str | None = None, subspace: list[int] | None = None
) -> Map:
    """Pickles name this function, and the `__reduce__` of each domain."""
    return made_map(*of_numbers(domain, images), route, subspace)


def listed(source: Any, over: Any, let: Mapping[str, Any] | None, how: _native.Call) -> Listed:
    """A `Map` is listed already. It passes to another field or group only if that has the same elements."""
    if not isinstance(source, Map) or let is not None:
        given_domain, native = listed_map(source, over, let, how)
        if isinstance(given_domain, PlainGroup):
            native.doubt_digits()
        return given_domain, native
    own = source._domain
    domain = own if over is None else settled(own if isinstance(own, FieldDomain) else None, over, "over")
    if domain.over is own.over or (type(domain.over) is type(own.over) is str and domain.over == own.over):
        return own, source._native
    if isinstance(own, ObjectGroup) and isinstance(domain, ObjectGroup):
        return of_numbers(domain, source._numbers_in(domain))
    if domain.native.shares_numbers_with(own.native):
        return of_numbers(domain, source.numbers)
    takes_numbers = domain.native.size == own.native.size and not isinstance(domain, ObjectGroup)
    advice = "; to keep their numbers all the same, give its .numbers" if takes_numbers else ""
    raise ValueError(f"the map is one of {shown(own.over)}, and {shown(domain.over)} has other elements{advice}")


@dataclass(frozen=True)
class Properties:
    """What `inspect` finds out about a map f. The type of what is no permutation is `None`."""

    __module__ = "affine_census"
    permutation: bool
    complete: bool
    orthomorphism: bool
    cycle_type: CycleType | None
    sum_cycle_type: CycleType | None


def inspect(
    f: Any,
    over: Any = None,
    *,
    kind: Literal["complete", "orthomorphism"] = "complete",
    let: Mapping[str, Any] | None = None,
    threads: SupportsIndex | None = None,
    progress: bool = True,
) -> Properties:
    """Whether `f` is a permutation, a complete mapping and an orthomorphism, and its cycle type.

    `f` is a `Map`, or anything that makes one with `over` and `let`. The `sum_cycle_type` is that of f + id, or of
    f − id for `kind="orthomorphism"`. In a group those are x ↦ f(x)·x and x ↦ f(x)·x⁻¹.

    >>> found = ac.inspect("x^4 + 3*x", over=7)
    >>> found.complete, found.cycle_type
    (True, CycleType('x1 x3^2'))
    >>> ac.inspect([0, 1, 2, 3], over="Z4").complete
    False
    """
    how = call(threads, progress)
    _, native = listed(f, over, let, how)
    return Properties(*native.properties(how, text(kind, "kind")))
