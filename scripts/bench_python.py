"""The section `python` of scripts/bench. Its argument is the program of baselines/calls.rs, and it needs Sage."""

import statistics
import subprocess
import sys
import timeit
from collections.abc import Callable
from importlib import import_module
from typing import Any

import affine_census as ac

# As in calls.rs.
SHORT_CALLS = [
    "ac.CycleType('x1^2 x3^2')",
    "ac.inspect([0, 2, 4, 6, 1, 3, 5], over=7)",
    "ac.cycle_type([[1, 1], [0, 1]], [1, 0], q=3)",
    "ac.construct(27, 'x27')",
    "ac.cycle_index(2, 3, method='theory')",
    "ac.gamma(2, 3, l=1)",
]
ROUNDS = 15
CALLS = 200


def short_calls(program: str) -> None:
    in_rust = subprocess.run([program], capture_output=True, text=True, check=True).stdout.split()
    for call, rust in zip(SHORT_CALLS, map(float, in_rust), strict=True):
        python = statistics.median(timeit.repeat(call, globals={"ac": ac}, repeat=ROUNDS, number=CALLS)) / CALLS * 1e6
        print(f"| `{call}` | {python:.1f} µs | | Rust | {rust:.1f} µs | | {python - rust:+.1f} µs | +50 µs |")


def lengths_of_cycles(images: dict[Any, Any]) -> list[int]:
    unvisited = dict(images)
    lengths = []
    while unvisited:
        start, point = unvisited.popitem()
        lengths.append(1)
        while point != start:
            point = unvisited.pop(point)
            lengths[-1] += 1
    return lengths


def plain_loop(polynomial: Any) -> ac.Properties:
    """What `inspect` finds, for a complete mapping in characteristic 2, where f − id is f + id."""
    images = {x: polynomial(x) for x in polynomial.base_ring()}
    sums = {x: y + x for x, y in images.items()}
    is_permutation = len(set(images.values())) == len(images)
    is_complete = is_permutation and len(set(sums.values())) == len(images)
    types = [ac.CycleType(lengths_of_cycles(f)) for f in (images, sums)]
    return ac.Properties(is_permutation, is_complete, is_complete, *types)


def seconds(work: Callable[[], object]) -> float:
    return statistics.median(timeit.repeat(work, repeat=3, number=1))


def against_sage() -> None:
    for part in ("pari", "flint", "modules"):
        sage = import_module(f"passagemath_{part}")
    field = sage.GF(2**16, "a")
    a = field.gen()
    # Sage evaluates a polynomial of few terms sooner if its ring is sparse.
    x = sage.PolynomialRing(field, "x", sparse=True).gen()
    polynomial = a * x**256 + a**3 * x + 1
    if ac.inspect(polynomial) != plain_loop(polynomial):
        sys.exit("bench: the module and the loop in Sage disagree")
    own = seconds(lambda: ac.inspect(polynomial, threads=1))
    peer = seconds(lambda: plain_loop(polynomial))
    label = "`ac.inspect(a*x^256 + a^3*x + 1, threads=1)` over GF(2^16)"
    print(f"| {label} | {own:.4f} s | | a loop in Sage | {peer:.2f} s | | {peer / own:.0f}× | |")


if __name__ == "__main__":
    short_calls(sys.argv[1])
    against_sage()
