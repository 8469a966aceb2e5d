"""The groups of Sage and SymPy, whose elements are objects."""

import copy
import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from affine_census import _native
from affine_census._arguments import loaded_class, shown, whole
from affine_census._domains import sage
from affine_census._domains.base import Domain


@dataclass(frozen=True)
class Presentation:
    """What it takes to list a group."""

    order: int
    identity: Any
    generators: list[Any]
    product: Callable[[Any, Any], Any]


def frozen(element: Any) -> Any:
    """A vector of Sage can be a key only as an immutable copy."""
    if not hasattr(element, "set_immutable"):
        return element
    key = copy.copy(element)
    key.set_immutable()
    return key


def presentation_of(group: Any) -> Presentation | None:
    """`None` for what is no group of Sage or SymPy."""
    if isinstance(group, loaded_class("sympy.combinatorics.perm_groups", "PermutationGroup")):
        return Presentation(int(group.order()), group.identity, list(group.generators), operator.mul)
    if not sage.is_parent(group):
        return None
    is_multiplicative = sage.is_in_category(group, "groups", "Groups")
    if not is_multiplicative and not sage.is_in_category(group, "additive_groups", "AdditiveGroups"):
        return None
    order = group.cardinality()
    if not sage.is_integer(order) and not isinstance(order, int):
        raise ValueError(f"{shown(group)} is infinite, and a finite group is needed")
    if is_multiplicative:
        generators = group.gens() if hasattr(group, "gens") else group.group_generators()
        return Presentation(int(order), group.one(), list(generators), operator.mul)
    if not hasattr(group, "gens"):
        raise unlisted(group)
    return Presentation(int(order), frozen(group.zero()), list(group.gens()), lambda x, y: frozen(x + y))


class ObjectGroup(Domain):
    """`recipe` makes the library's group, which has the `listing` in the order of its numbers."""

    def __init__(self, group: Any, listing: list[Any], recipe: tuple[str, list[Any]]) -> None:
        self.over = group
        self.listing = listing
        self.recipe = recipe
        self.numbers = {element: number for number, element in enumerate(listing)}
        constructor, argument = recipe
        self.native = getattr(_native.Domain, constructor)(argument)

    def __reduce__(self) -> tuple[Any, ...]:
        return ObjectGroup, (self.over, self.listing, self.recipe)

    def __str__(self) -> str:
        return f"a group of order {self.native.size}"

    def element(self, number: int) -> Any:
        return self.listing[number]

    def number(self, element: Any) -> int:
        try:
            return self.numbers[frozen(element)]
        except (KeyError, TypeError):
            pass
        # Equal elements of a subgroup or of a larger group need not hash alike.
        if not isinstance(element, int) and not sage.is_integer(element) and element in self.listing:
            return self.listing.index(element)
        raise ValueError(f"{shown(element)} is no element of {shown(self.over)}")


def listed_group(group: Any, presentation: Presentation) -> ObjectGroup:
    whole(presentation.order, "the order of a group")
    listed = as_cyclic_factors(group, presentation) or by_generators(group, presentation)
    if not len(listed.numbers) == listed.native.size == presentation.order:
        raise unlisted(group)
    return listed


def unlisted(group: Any) -> ValueError:
    return ValueError(f"the elements of {shown(group)} cannot be listed from its generators; give a permutation group")


def as_cyclic_factors(group: Any, presentation: Presentation) -> ObjectGroup | None:
    """A direct product of the cyclic groups of its generators needs no table, and so may be larger."""
    generators = presentation.generators
    product = presentation.product
    if any(product(x, y) != product(y, x) for x in generators for y in generators):
        return None
    try:
        orders = [int(x.order() if product is operator.mul else x.additive_order()) for x in generators]
    except (AttributeError, NotImplementedError):
        return None
    if math.prod(orders) != presentation.order:
        return None
    # Refuses a group that is too large, before it is listed.
    _native.Domain.of_cyclic_factors(orders)
    listing = [presentation.identity]
    for generator, order in zip(generators, orders, strict=True):
        for place in range(len(listing) * (order - 1)):
            listing.append(product(listing[place], generator))
    return ObjectGroup(group, listing, ("of_cyclic_factors", orders))


def by_generators(group: Any, presentation: Presentation) -> ObjectGroup:
    """Each generator g permutes the listing by x ↦ x·g. The library numbers such maps by the image of the identity."""
    _native.Domain.check_size_of_table(presentation.order)
    listing = [presentation.identity]
    numbers = {presentation.identity: 0}
    permutations: list[list[int]] = [[] for _ in presentation.generators]
    for element in listing:
        for generator, images in zip(presentation.generators, permutations, strict=True):
            product = presentation.product(element, generator)
            if product not in numbers:
                numbers[product] = len(listing)
                listing.append(product)
            images.append(numbers[product])
        # In a finitely presented group, equal elements may hash differently.
        if len(listing) > presentation.order:
            raise unlisted(group)
    return ObjectGroup(group, listing, ("of_generators", permutations))
