"""Draws objects whose answer is likely to change when they are misread."""

from dataclasses import dataclass
from itertools import count
from math import gcd
from random import Random

from readers.fields import MOST_POINTS, Field
from readers.system import CycleType, Rows, System, Terms

TRIES_FOR_A_COMPLETE_MAPPING = 25


@dataclass(frozen=True)
class AffineMap:
    rows: Rows
    vector: list[int]
    cycle_type: CycleType


def largest_traced_dimension(field: Field) -> int:
    return next(d for d in count() if field.q ** (d + 1) > MOST_POINTS)


def draw_affine_map(system: System, field: Field, random: Random, d: int, vector_entries: int) -> AffineMap:
    """Sets `mat` and `vec`, with entries of `vec` below `vector_entries`.

    For d > 1, M - 1 is singular and v lies in its row space. So the map has fixed points, which a
    transpose or a misread entry takes away.
    """
    rank = max(d - 1, 1)
    while True:
        vector = [random.randrange(vector_entries) for _ in range(d)]
        left = [[random.randrange(field.q) for _ in range(rank)] for _ in range(d)]
        right = [vector, *([random.randrange(field.q) for _ in range(d)] for _ in range(rank - 1))]
        rows = system.set_matrix(left, right)
        if not any(vector):
            continue
        if d > largest_traced_dimension(field):
            cycle_type = type_by_order(field, d, system.order_of_determinant())
        else:
            cycle_type = system.affine_type("mat", vector)
            if d > 1 and cycle_type == system.affine_type(system.transposed, vector):
                continue
        if cycle_type:
            return AffineMap(rows, vector, cycle_type)


def type_by_order(field: Field, d: int, order: int) -> CycleType:
    """For d <= 2, the map is conjugate to diag(det M) or diag(1, det M), unless det M is 0 or 1."""
    fixed = field.q ** (d - 1)
    return [[1, fixed], [order, (field.q**d - fixed) // order]] if order > 1 else []


def draw_permutation_polynomial(system: System, field: Field, random: Random) -> Terms:
    """Sets `pol`, if possible to a complete mapping, so that the type of f + id is tested too."""
    p, q = field.p, field.q
    binomial_degrees = [p**i for i in range(1, field.degree)] + ([(q + 1) // 2] if p > 2 else [])
    monomial_degrees = [k for k in range(2, q + 1) if gcd(k, q - 1) == 1]
    tries = 0
    while True:
        tries += 1
        leading = random.randrange(p if q > p else 1, q)
        if binomial_degrees and random.random() < 0.8:
            terms = {random.choice(binomial_degrees): leading, 1: random.randrange(q)}
        else:
            terms = {random.choice(monomial_degrees): leading}
        terms[0] = random.randrange(q)
        system.set_polynomial(terms)
        cycle_type, sum_type = system.map_types("graph(pol)")
        if cycle_type and (sum_type or tries > TRIES_FOR_A_COMPLETE_MAPPING):
            return terms


def draw_block(system: System, field: Field, random: Random) -> Terms:
    """Sets `pol` to a monic polynomial with an invertible companion matrix."""
    degree = random.randint(2, largest_traced_dimension(field))
    terms = {i: random.randrange(field.q) for i in range(1, degree)} | {0: random.randrange(1, field.q), degree: 1}
    system.set_polynomial(terms)
    return terms


def draw_map(system: System, field: Field, random: Random) -> list[int]:
    """Sets a map: any permutation, or one that is likely to be complete."""
    if random.random() < 0.3:
        images = random.sample(range(field.q), field.q)
    else:
        draw_permutation_polynomial(system, field, random)
        images = system.values()
    system.set_map(images)
    return images
