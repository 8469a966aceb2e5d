"""Writes an object as the literals that programs hold. Elements are in terms of the root `a`."""

from collections.abc import Callable, Iterable

from readers.fields import Field
from readers.system import Rows, System, Terms

Snippets = dict[str, object]


def sum_of_terms(terms: Iterable[tuple[int, object]], letter: str, power: str = "^") -> str:
    parts = []
    for degree, coefficient in sorted(terms, reverse=True):
        factor = f"({coefficient})" if "+" in str(coefficient) else str(coefficient)
        monomial = letter if degree == 1 else f"{letter}{power}{degree}"
        if factor != "0":
            parts.append(factor if degree == 0 else monomial if factor == "1" else f"{factor}*{monomial}")
    return " + ".join(parts) or "0"


def in_root(system: System, field: Field, number: int) -> str:
    return sum_of_terms(enumerate(field.coordinates(number)), "a", system.power)


def of_field(system: System, field: Field) -> Snippets:
    return {
        "p": field.p,
        "n": field.degree,
        "q": field.q,
        "half_n": field.degree // 2,
        "modulus": sum_of_terms(enumerate(field.modulus), "x", system.power),
        "modulus_in_a": sum_of_terms(enumerate(field.modulus), "a", system.power),
        "modulus_ascending": field.modulus,
        "modulus_descending": field.modulus[::-1],
        "modulus_hex": hex(sum(value * field.p**degree for degree, value in enumerate(field.modulus))),
    }


def of_matrix(system: System, field: Field, rows: Rows) -> Snippets:
    def matrix(entry: Callable[[int], str]) -> str:
        return system.matrix_literal([", ".join(map(entry, row)) for row in rows])

    def as_powers(number: int) -> str:
        return " + ".join(f"{c}*a{system.power}{i}" for i, c in enumerate(field.coordinates(number)))

    return of_field(system, field) | {
        "d": len(rows),
        "rows": matrix(lambda number: in_root(system, field, number)),
        "flat": "[" + ", ".join(in_root(system, field, number) for row in rows for number in row) + "]",
        "powers": matrix(as_powers),
        "numbers": matrix(str),
        "hex": matrix(hex),
        "coerced": matrix(lambda number: f"k({in_root(system, field, number)})"),
        "unreduced": matrix(lambda number: str(number + field.p * (number % 3 - 1))),
    }


def of_polynomial(system: System, field: Field, terms: Terms) -> Snippets:
    written = [(degree, in_root(system, field, number)) for degree, number in terms.items()]
    numbers = [terms.get(degree, 0) for degree in range(max(terms) + 1)]
    return of_field(system, field) | {
        "pol": sum_of_terms(written, "x", system.power),
        "pol_in_t": sum_of_terms(written, "t", system.power),
        "pol_numbers": sum_of_terms(terms.items(), "x", system.power),
        "ascending": "[" + ", ".join(in_root(system, field, number) for number in numbers) + "]",
        "ascending_numbers": numbers,
        "descending_numbers": numbers[::-1],
    }


def of_map(system: System, field: Field, images: list[int]) -> Snippets:
    return of_field(system, field) | {
        "images": images,
        "images_hex": "[" + ", ".join(f"0x{image:02x}" for image in images) + "]",
        "images_from_one": [image + 1 for image in images],
    }
