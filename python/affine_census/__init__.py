"""Cycle types of affine maps and complete mappings over finite fields, enumerated and cross-checked.

It implements A. Bors and Q. Wang, "Coset-wise affine functions and cycle types of complete mappings"
(arXiv:2109.03922). The examples in this package all begin with `import affine_census as ac`.

>>> ac.gamma(2, 3, l=1)["x1 x8"]
108
>>> f = ac.construct(27, "x1 x4 x22")
>>> ac.inspect(f).complete
True

A field is given by its order, as a `Field`, or as a field of Sage, galois or SymPy. A group is given by its name, such
as "Z4xZ2", by its multiplication table, or as a group of Sage or SymPy. Results lie in the field or group given.

A call that can take long has `threads=`, which is all cores by default, and stops on Ctrl-C. After a second it shows
its progress on a terminal or in a notebook, unless `progress=False`. A job that would take days needs `force=True`.
"""

from affine_census._affine import (
    cgl,
    cgl2,
    cgl_members,
    cgl_witnesses,
    cycle_index,
    cycle_index_witnesses,
    gamma,
    gamma_witnesses,
    orbits,
    orbits_by_weight,
)
from affine_census._constructions import construct, lift, one_cycle
from affine_census._domains.plain import Field, Polynomial
from affine_census._errors import Impossible, Mismatch, NotFound
from affine_census._groups import group, group_table, small_groups
from affine_census._mappings import atlas, list_mappings, mappings, total
from affine_census._maps import Map, Properties, inspect
from affine_census._matrices import blocks, companion, cycle_type, cycle_types, factor, is_complete
from affine_census._native import VERSION as _VERSION
from affine_census._native import CycleType
from affine_census._sweeps import sweep
from affine_census._tables import TABLES, load, merge, verify

__version__ = _VERSION
__all__ = [
    "TABLES",
    "CycleType",
    "Field",
    "Impossible",
    "Map",
    "Mismatch",
    "NotFound",
    "Polynomial",
    "Properties",
    "atlas",
    "blocks",
    "cgl",
    "cgl2",
    "cgl_members",
    "cgl_witnesses",
    "companion",
    "construct",
    "cycle_index",
    "cycle_index_witnesses",
    "cycle_type",
    "cycle_types",
    "factor",
    "gamma",
    "gamma_witnesses",
    "group",
    "group_table",
    "inspect",
    "is_complete",
    "lift",
    "list_mappings",
    "load",
    "mappings",
    "merge",
    "one_cycle",
    "orbits",
    "orbits_by_weight",
    "small_groups",
    "sweep",
    "total",
    "verify",
]
