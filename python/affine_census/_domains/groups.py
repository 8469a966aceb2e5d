"""The groups of Sage and SymPy, whose elements are objects."""

import copy
import operator
import pickle
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from itertools import chain, islice
from typing import Any

from affine_census import _native
from affine_census._arguments import refusing_faults, shown, whole
from affine_census._domains import sage
from affine_census._domains.base import Domain
from affine_census._kinds import Kind, is_a

ADVICE = "give a permutation group, or a multiplication table as a list of lists"

Key = Callable[[Any], Hashable]


@dataclass(frozen=True)
class Presentation:
    """What it takes to list a group."""

    order: int
    identity: Any
    # Gives elements that generate it. Most of them may be needless.
    candidates: Callable[[], Iterable[Any]]
    product: Callable[[Any, Any], Any]
    key: Key


def is_group(value: object) -> bool:
    """Whether it is a group of objects. Of the rings, only a direct product is one, under addition."""
    if not is_a(value, Kind.SAGE_PARENT):
        return is_a(value, Kind.SYMPY_GROUP)
    if sage.is_ring(value):
        return is_a(value, Kind.SAGE_PRODUCT)
    return is_multiplicative(value) or sage.is_in_category(value, "additive_groups", "AdditiveGroups")


def is_multiplicative(group: Any) -> bool:
    return sage.is_in_category(group, "groups", "Groups")


def frozen(element: Any) -> Any:
    """A vector or a matrix of Sage can be a key only as an immutable copy."""
    if not is_a(element, Kind.SAGE_VECTOR, Kind.SAGE_MATRIX):
        return element
    key = copy.copy(element)
    key.set_immutable()
    return key


def key_in(group: Any) -> Key:
    """What tells the elements apart. In some groups they have no hash, or equal ones have different hashes."""
    if is_a(group, Kind.SAGE_GAP_GROUP):
        action = group.gap().IsomorphismPermGroup()
        return lambda element: tuple(action.Image(element.gap()).ListPerm().sage())
    if is_a(group, Kind.SAGE_ABELIAN_SUBGROUP):
        return lambda element: (element.parent() is group, element.exponents())
    return frozen


def checked_order(order: Any) -> int:
    """Refuses a group that is too large even if it is cyclic, before any of it is listed."""
    size = whole(order, "the order of a group")
    try:
        _native.Domain.of_cyclic_factors([size])
    except ValueError:
        # Its message has the limit that most groups meet.
        _native.Domain.check_size_of_table(size)
    return size


def without_copies(group: Any) -> Any:
    """To find the order of a permutation group, Sage would hand each copy of a generator to GAP."""
    if not is_a(group, Kind.SAGE_PERMUTATION_GROUP) or len(distinct := set(group.gens())) == len(group.gens()):
        return group
    return import_module("sage.groups.perm_gps.permgroup").PermutationGroup(list(distinct), domain=group.domain())


def presentation_of(group: Any) -> Presentation:
    if is_a(group, Kind.SYMPY_GROUP):
        generators = list(dict.fromkeys(group.generators))
        # Each copy of a generator would cost SymPy time and memory.
        order = checked_order(type(group)(generators).order())
        return Presentation(order, group.identity, lambda: generators, operator.mul, frozen)
    order = without_copies(group).cardinality()
    if not is_a(order, Kind.PLAIN, Kind.INTEGER):
        raise ValueError(f"{shown(group)} is infinite, and a finite group is needed")
    order = checked_order(order)
    candidates = partial(candidates_in, group, order)
    if not is_multiplicative(group):
        return Presentation(order, frozen(group.zero()), candidates, lambda x, y: frozen(x + y), frozen)
    identity = group.identity() if is_a(group, Kind.SAGE_ABELIAN_SUBGROUP) else group.one()
    return Presentation(order, identity, candidates, operator.mul, key_in(group))


def candidates_in(group: Any, order: int) -> Iterator[Any]:
    """Its generators, and then its elements, since it may know none, or only those of a vector space."""
    # The generators of a subgroup of an AbelianGroup are not among the elements that it lists.
    if not is_a(group, Kind.SAGE_ABELIAN_SUBGROUP):
        with suppress(AttributeError, NotImplementedError):
            yield from group.gens() if hasattr(group, "gens") else group.group_generators()
    yield from islice(group, order)


class ObjectGroup(Domain):
    """`recipe` makes the library's group, which has the `listing` in the order of its numbers."""

    def __init__(self, group: Any, listing: list[Any], recipe: tuple[str, list[Any]]) -> None:
        self.over = group
        self.listing = listing
        self.recipe = recipe
        self.key = key_in(group)
        self.numbers = {self.key(element): number for number, element in enumerate(listing)}
        constructor, argument = recipe
        self.native = getattr(_native.Domain, constructor)(argument)

    def __reduce__(self) -> tuple[Any, ...]:
        with refusing_faults(self.over, "a map of it cannot be pickled"):
            pickle.dumps((self.over, self.listing[-1]))
        return ObjectGroup, (self.over, self.listing, self.recipe)

    def __str__(self) -> str:
        return f"a group of order {self.native.size}"

    def element(self, number: int) -> Any:
        return self.listing[number]

    def number(self, element: Any) -> int:
        # What is no element may fail to be hashed or compared in any way.
        with suppress(Exception):
            return self.numbers[self.key(element)]
        # Equal elements of a subgroup or of a larger group need not hash alike.
        if not isinstance(element, int) and not is_a(element, Kind.INTEGER):
            with suppress(Exception):
                return self.listing.index(element)
        raise ValueError(f"{shown(element)} is no element of {shown(self.over)}, as that group lists them")


def listed_group(group: Any) -> ObjectGroup:
    with refusing_faults(group, ADVICE):
        presentation = presentation_of(group)
        listed = as_cyclic_factors(group, presentation) or by_generators(group, presentation)
    if not len(listed.numbers) == listed.native.size == presentation.order:
        raise unlisted(group)
    return listed


def unlisted(group: Any) -> ValueError:
    return ValueError(f"the elements of {shown(group)} cannot be listed; {ADVICE}")


def as_cyclic_factors(group: Any, presentation: Presentation) -> ObjectGroup | None:
    """A direct product of the cyclic groups of its generators needs no table, and so may be larger."""
    product, key = presentation.product, presentation.key
    listing = [presentation.identity]
    keys = {key(presentation.identity)}
    generators: list[Any] = []
    orders: list[int] = []
    for generator in needed(presentation, keys):
        if any(key(product(generator, other)) != key(product(other, generator)) for other in generators):
            return None
        cosets: list[list[Any]] = []
        coset = [product(element, generator) for element in listing]
        while key(coset[0]) not in keys:
            if len(listing) * (len(cosets) + 2) > presentation.order:
                raise unlisted(group)
            cosets.append(coset)
            coset = [product(element, generator) for element in coset]
        if key(coset[0]) != key(presentation.identity):
            return None
        generators.append(generator)
        orders.append(len(cosets) + 1)
        listing.extend(chain.from_iterable(cosets))
        keys.update(map(key, chain.from_iterable(cosets)))
    return ObjectGroup(group, listing, ("of_cyclic_factors", orders))


def needed(presentation: Presentation, keys: Collection[Hashable]) -> Iterator[Any]:
    """The candidates outside the subgroup with these `keys`, which the caller extends, until it is the whole group."""
    for candidate in presentation.candidates():
        if presentation.key(candidate) not in keys:
            yield candidate
        if len(keys) >= presentation.order:
            return


def by_generators(group: Any, presentation: Presentation) -> ObjectGroup:
    """Each generator g permutes the listing by x ↦ x·g. The library numbers such maps by the image of the identity."""
    _native.Domain.check_size_of_table(presentation.order)
    generators: list[Any] = []
    keys = {presentation.key(presentation.identity)}
    listing: list[Any] = []
    permutations: list[list[int]] = []
    for generator in needed(presentation, keys):
        generators.append(generator)
        listing, permutations = generated(presentation, generators)
        keys.update(map(presentation.key, listing))
    return ObjectGroup(group, listing, ("of_generators", permutations))


def generated(presentation: Presentation, generators: list[Any]) -> tuple[list[Any], list[list[int]]]:
    """The elements of a subgroup, and the permutation of them for each of its generators."""
    listing = [presentation.identity]
    numbers = {presentation.key(presentation.identity): 0}
    permutations: list[list[int]] = [[] for _ in generators]
    for element in listing:
        for generator, images in zip(generators, permutations, strict=True):
            product = presentation.product(element, generator)
            number = numbers.setdefault(presentation.key(product), len(listing))
            if number == len(listing):
                listing.append(product)
            images.append(number)
        if len(listing) > presentation.order:
            raise ValueError(f"equal elements of the group have different hashes; {ADVICE}")
    return listing, permutations
