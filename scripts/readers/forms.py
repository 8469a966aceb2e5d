"""The ways in which a system hands over an object: it prints it, runs a program, or calls the Python module.

Texts that no reader could tell from a right one with another meaning are left out:

- images as bare numbers, listed in a system's own order of the field;
- bare logarithms, and bare lists of coefficients, whose order is a matter of custom;
- GAP's list of factors, where a repeated factor looks like several blocks;
- a polynomial in x whose coefficients galois also writes in x.
"""

from dataclasses import dataclass, field

from readers.cases import Demand
from readers.fields import FieldTest, always, never


@dataclass(frozen=True)
class Printed:
    """A statement that prints `mat`, `pol`, or a map as `pairs`, `numbers` or `perm`."""

    code: str
    plain: FieldTest = never  # the fields over which census must read it
    over: FieldTest = always
    vector: str | None = None  # prints `vec` to match, if `code` would not
    tells_modulus: bool = False
    own_order: bool = False  # a list of images in the system's order of the field
    hides_first_point: bool = False  # cycles on 1, ..., q, which need not show that they count from 1


@dataclass(frozen=True)
class Program:
    """Statements whose last value is the object. `snippets.py` fills in each `$name`."""

    name: str
    statements: list[str]
    over: FieldTest = always
    tells_modulus: bool = True
    pairs: str | None = None  # turns the last value into pairs, if it is no polynomial


@dataclass(frozen=True)
class Live:
    """A call of the module `ac` on the object itself. It gives the answer, or is an equation that must hold."""

    code: str
    over: FieldTest = always


@dataclass(frozen=True)
class PrintedGroup:
    """A statement that prints the permutation group `grp`."""

    code: str
    demand: Demand = "not wrong"
    elements: str | None = "elements"  # as census must number them; None if the text tells only which group it is
    largest_order: int = 64


@dataclass(frozen=True)
class Forms:
    printed: list[Printed]
    programs: list[Program]
    live: list[Live] = field(default_factory=list)
