"""The elements of a group, and the groups of an order."""

from typing import Any, SupportsIndex

from affine_census import _native
from affine_census._arguments import Row, whole
from affine_census._domains.finding import domain_of
from affine_census._domains.groups import ObjectGroup
from affine_census._domains.sage import Residues


def group(over: Any) -> list[Row]:
    """A row for each `element` of a group, with its number `x`, its `order` and the number of its `inverse`.

    >>> ac.group("Z4xZ2")[5]
    {'x': 5, 'element': '(1,1)', 'order': 4, 'inverse': 7}
    """
    domain = domain_of(over)
    rows = domain.native.group_rows(False)
    if isinstance(domain, ObjectGroup | Residues):
        for row in rows:
            row["element"] = domain.element(row["x"])
    return rows


def group_table(over: Any) -> list[Row]:
    """The multiplication table of a group, by the numbers of its elements.

    >>> ac.group_table("Z3")[5]
    {'x': 1, 'y': 2, 'product': 0}
    """
    return domain_of(over).native.group_rows(True)


def small_groups(order: SupportsIndex) -> list[str]:
    """The names of the groups of an order up to 32 that have a complete mapping, as `census mappings --order` has them.

    >>> ac.small_groups(4)
    ['SmallGroup(4,2)']
    """
    return _native.Domain.small_groups(whole(order, "the order"))
