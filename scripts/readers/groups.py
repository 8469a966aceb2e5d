"""Takes a system through the forms of random permutation groups, and collects the cases."""

from collections.abc import Iterator
from dataclasses import dataclass
from random import Random

from readers.cases import Case
from readers.system import Rows, System


@dataclass(frozen=True)
class Size:
    orders: range
    copies: int  # of the action, side by side. Many make the generators wrap


SIZES = [
    Size(range(2, 5), copies=1),
    Size(range(6, 13), copies=1),
    Size(range(6, 13), copies=15),
    Size(range(16, 27), copies=1),
    Size(range(27, 49), copies=8),  # past the alphabet, and too wide for a line of 80
]


def group_cases(name: str, system: System, random: Random) -> Iterator[Case]:
    for size in SIZES:
        orders = draw_group(system, size, random)
        for form in system.groups:
            if len(orders) > form.largest_order:
                continue
            if form.elements:
                options, expected = ["--table"], {"product": in_a_line(system.products(form.elements))}
            else:
                options, expected = [], {"order": in_a_line([sorted(orders)])}
            text = system.run(form.code)
            yield Case(
                system=name,
                form=f"group {form.code}",
                demand="not wrong" if is_abridged(text) else form.demand,
                arguments=["group", "-", *options],
                text=text,
                expected=expected,
            )


def is_abridged(text: str) -> bool:
    """GAP's prompt leaves out generators that are long."""
    return text.startswith("<permutation group") or "[...]" in text


def draw_group(system: System, size: Size, random: Random) -> list[int]:
    """Sets `grp`, and returns the orders of its elements. From order 6 on, a transposed table is another table."""
    while True:
        orbit_lengths = [random.randint(2, 5) for _ in range(random.randint(1, 2))]
        generators = [draw_permutation(orbit_lengths, random) for _ in range(random.randint(1, 3))]
        order = system.set_group(scattered(generators, size.copies, random))
        if order in size.orders and (order < 6 or not commute(generators)):
            return system.element_orders()


def draw_permutation(orbit_lengths: list[int], random: Random) -> list[int]:
    images: list[int] = []
    for length in orbit_lengths:
        images += random.sample(range(len(images), len(images) + length), length)
    return images


def commute(generators: Rows) -> bool:
    return all([f[x] for x in g] == [g[x] for x in f] for f in generators for g in generators)


def scattered(generators: Rows, copies: int, random: Random) -> Rows:
    """The same group, acting alike on several sets of points, which are shuffled together."""
    degree = len(generators[0])
    labels = random.sample(range(degree * copies), degree * copies)

    def images(generator: list[int]) -> list[int]:
        image_of = {label: labels[i - i % degree + generator[i % degree]] for i, label in enumerate(labels)}
        return [image_of[point] for point in sorted(image_of)]

    return [images(generator) for generator in generators]


def in_a_line(rows: Rows) -> str:
    return " ".join(str(entry) for row in rows for entry in row)
