"""Reads what `CycleType` is made from, other than a text. The native class calls this."""

import sys
from collections import Counter
from typing import Any

from affine_census._arguments import (
    MOST_LAZY_ITEMS,
    are_integers,
    integer,
    is_dict,
    is_list,
    listed,
    refusing_faults,
    shown,
)
from affine_census._kinds import Kind, is_a

PERMUTATIONS = (Kind.SAGE_PERMUTATION, Kind.SAGE_GROUP_PERMUTATION, Kind.SYMPY_PERMUTATION, Kind.SYMPY_CYCLE)
MOST_LAZY_LENGTHS = 1 << 20
ADVICE = 'write it as "x1^3 x3^2", [3, 3, 1, 1, 1] or {1: 3, 3: 2}'


def counts_in(cycles: Any) -> list[tuple[int, int]]:
    """Each length with a count."""
    if is_dict(cycles):
        return [(length_of_cycle(length), natural(count, "a count")) for length, count in cycles.items()]
    # A map can be iterated, but gives its images and no lengths.
    if isinstance(cycles, sys.modules["affine_census"].Map):
        return counts_in([len(cycle) for cycle in cycles.cycles()])
    if is_a(cycles, *PERMUTATIONS):
        with refusing_faults(cycles, ADVICE):
            return counts_in(cycles_of_permutation(cycles))
    # A series of pandas could hold lengths or counts.
    is_unclear = isinstance(cycles, bytes) or hasattr(type(cycles), "iloc")
    if is_unclear or not (is_list(cycles) or is_a(cycles, Kind.LENGTHS)):
        raise ValueError(f"{shown(cycles)} is no cycle type; {ADVICE}")
    # The ranges of Sage and SymPy are slow to read.
    most = MOST_LAZY_LENGTHS if is_a(cycles, Kind.PLAIN) else MOST_LAZY_ITEMS
    lengths = list(cycles) if is_a(cycles, Kind.LENGTHS) else listed(cycles, "a cycle type", most)
    counts = Counter(lengths if are_integers(lengths) else map(length_of_cycle, lengths))
    return [(length_of_cycle(length), count) for length, count in counts.items()]


def cycles_of_permutation(permutation: Any) -> Any:
    if is_a(permutation, Kind.SYMPY_CYCLE):
        return sympy_permutation(permutation).cycle_structure
    return permutation.cycle_structure if is_a(permutation, Kind.SYMPY_PERMUTATION) else permutation.cycle_type()


def sympy_permutation(cycle: Any) -> Any:
    """A `Cycle` permutes the points from 0 to the greatest that it names."""
    return sys.modules["sympy.combinatorics.permutations"].Permutation(cycle)


def natural(value: Any, name: str) -> int:
    number = integer(value, name)
    if number < 0:
        raise ValueError(f"{name} must be a whole number, and {shown(number)} is negative")
    return number


def length_of_cycle(value: Any) -> int:
    length = natural(value, "the length of a cycle")
    if length == 0:
        raise ValueError("no cycle has the length 0; lengths start at 1")
    return length
