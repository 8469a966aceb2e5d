"""The Python package galois. Its alpha is a primitive element, whether or not the root of the modulus is one."""

from collections.abc import Callable
from itertools import product
from typing import Any

import galois
import numpy as np

from readers.fields import (
    Field,
    always,
    binary_extension,
    conway,
    conway_extension,
    extension,
    past_exceptions,
    prime,
    primitive,
    tiny,
)
from readers.forms import Forms, Live, Printed, Program
from readers.python_system import PythonSystem, trace
from readers.system import CycleType, Rows, Terms

IMPORTS = ["import galois", "import numpy as np"]
FIELD = "GF = galois.GF($q)"
BY_MODULUS = 'GF = galois.GF($p**$n, irreducible_poly="$modulus")'


def in_repr(style: str, code: str) -> str:
    return f'with field.repr("{style}"): {code}'


def small(field: Field) -> bool:
    """Whether the logarithms of all elements are quick to find."""
    return field.q < 256


MATRICES = Forms(
    [
        Printed("mat", plain=always),
        Printed("print(mat)", plain=always),
        Printed(in_repr("poly", "print(repr(mat))"), plain=primitive),
        Printed(in_repr("poly", "print(mat)")),
        Printed(in_repr("power", "print(repr(mat))"), plain=conway_extension),
        Printed(in_repr("power", "print(mat)")),
        Printed("mat.tolist()", plain=always),
        Printed("np.array(mat, dtype=np.uint32)", plain=always),
        Printed("np.savetxt(sys.stdout, np.array(mat), fmt='%d')", vector="print(vec)"),
        Printed("np.savetxt(sys.stdout, np.array(mat), delimiter=',')", vector="print(vec)"),
        Printed("print(field.properties); print(mat)", vector="print(vec)"),
    ],
    [
        Program("declared field", [*IMPORTS, FIELD, "M = GF($numbers)"], conway),
        Program("field called at once", ["galois.GF($p**$n)($numbers)"], conway),
        Program("GF(p, n)", ["F = galois.GF($p, $n)", "M = F($numbers)", "M"], conway),
        Program("hexadecimal", [FIELD, "M = GF($hex)"], conway),
        Program("array", [FIELD, "M = GF(np.array($numbers))"], conway),
        Program("view", [FIELD, "M = np.array($numbers).view(GF)"], conway),
        Program("remainder", [FIELD, "M = GF(np.array($unreduced) % $p)"], conway),
        Program("floor division", [FIELD, "M = GF($numbers) // GF($q - 1)"], conway),
        Program("transposed literal", [FIELD, "M = GF($numbers).T"], conway),
        Program("transposed later", [FIELD, "M = GF($numbers)", "M = M.transpose()"], conway),
        Program("inverse", [FIELD, "np.linalg.inv(GF($numbers))"], conway),
        Program("reversed", [FIELD, "M = GF($numbers)[::-1]"], conway),
        Program("integer multiple", [FIELD, "M = ($p + 1) * GF($numbers)"], conway),
        Program("square of each entry", [FIELD, "M = GF($numbers) ** 2"], conway),
        Program("square", [FIELD, "M = GF($numbers)", "M @ M"], conway),
        Program("logarithms", [FIELD, "M = GF.primitive_element ** np.array($numbers)"], conway),
        Program("comments", [FIELD + "  # the field", "M = GF(  # not M.T\n    $numbers\n)"], conway),
        Program("modulus", [BY_MODULUS, "M = GF($numbers)"], extension),
        Program("modulus as a number", ["GF = galois.GF($q, irreducible_poly=$modulus_hex)", "GF($hex)"], extension),
        Program(
            "modulus as a list",
            ["GF = galois.GF($q, irreducible_poly=$modulus_descending)", "M = GF($numbers)"],
            extension,
        ),
        Program(
            "named modulus",
            [
                "m = galois.Poly($modulus_descending, field=galois.GF($p))",
                "GF = galois.GF($q, irreducible_poly=m)",
                "M = GF($numbers)",
            ],
            extension,
        ),
    ],
    [
        Live("ac.cycle_type(mat, vec)"),
        Live("ac.cycle_type(mat.view(np.ndarray), vec.tolist(), q=field)"),
        Live("np.matmul(*ac.factor(mat)).tolist() == mat.tolist()", over=past_exceptions),
    ],
)

POLYNOMIALS = Forms(
    [
        Printed("pol", plain=always),
        Printed("print(pol)", plain=always),
        Printed(in_repr("poly", "print(repr(pol))"), plain=primitive, over=primitive),
        Printed(in_repr("poly", "print(pol)"), over=primitive),
        Printed(in_repr("power", "print(repr(pol))"), plain=conway_extension),
        Printed(in_repr("power", "print(pol)")),
        Printed('with galois.printoptions(coeffs="asc"): print(repr(pol))'),
    ],
    [
        Program("coefficients", [*IMPORTS, FIELD, "f = galois.Poly($descending_numbers, field=GF)"], conway),
        Program("ascending", [FIELD, 'f = galois.Poly($ascending_numbers, field=GF, order="asc")'], conway),
        Program("Poly.Str", [FIELD, 'f = galois.Poly.Str("$pol_numbers", field=GF)'], conway),
        Program("Poly.Degrees", [FIELD, "f = galois.Poly.Degrees([1, 0], [$q - 1, 1], field=GF)"], conway),
        Program("integer multiple", [FIELD, "x = galois.Poly.Identity(GF)", "f = ($p + 1)*x + GF(1)"], conway),
        Program("integer factor", [FIELD, "x = galois.Poly.Identity(GF)", "f = 3*x + GF(1)"], conway),
        Program("floor division", [FIELD, "x = galois.Poly.Identity(GF)", "f = x**3 // x**2"], conway),
        Program("reversed", [FIELD, "f = galois.Poly($descending_numbers, field=GF).reverse()"], conway),
        Program("modulus", [BY_MODULUS, 'galois.Poly.Str("$pol_numbers", field=GF)'], extension),
    ],
    [
        Live("ac.inspect(pol)"),
        Live("ac.inspect(lambda x: pol(x), over=field)", over=tiny),
        Live("ac.Map(pol).images.tolist() == pol(field.elements).tolist()"),
        Live("ac.Map(pol).polynomial()(field.elements).tolist() == pol(field.elements).tolist()"),
    ],
)

BLOCKS = Forms(
    [Printed(f"print({base}(pol))", over=lambda field: field.q == 2) for base in ("int", "hex", "bin", "oct")],
    [Program("coefficients", ["galois.Poly($descending_numbers, field=galois.GF($q))"], conway)],
)

LISTED = "zip(GF.elements, _)"
MAPS = Forms(
    [
        # The order of galois is that of the numbers.
        Printed("images", plain=always),
        Printed("print(images)", plain=always),
        Printed(in_repr("poly", "print(repr(images))"), plain=primitive, own_order=True),
        Printed(in_repr("poly", "print(images)")),
        Printed(in_repr("power", "print(repr(images))"), plain=conway_extension, over=small, own_order=True),
        Printed(in_repr("power", "print(images)"), over=small),
        Printed("pairs", plain=always),
        Printed("print(pairs.T)"),
        Printed(in_repr("power", "print(repr(pairs))"), over=small),
        Printed("list(images)"),
        Printed("list(zip(field.elements, images))"),
        Printed("dict(pairs.tolist())", plain=always),
        Printed("np.array(numbers)", plain=always),
        Printed("list(np.array(numbers))"),
        Printed("[hex(n) for n in numbers]"),
        Printed("bytes(numbers)", over=binary_extension),
        Printed("print(bytes(numbers).hex(' '))", over=binary_extension),
    ],
    [
        Program("S-box", [FIELD, "S = GF($images_hex)"], conway, pairs=LISTED),
        Program("S-box and modulus", [BY_MODULUS, "S = GF($images)"], extension, pairs=LISTED),
        Program("sum", [FIELD, "S = GF($images) + GF(1)"], conway, pairs=LISTED),
        Program("reversed", [FIELD, "S = GF($images[::-1])"], conway, pairs=LISTED),
        Program("argsort", [FIELD, "S = GF(np.argsort($images))"], conway, pairs=LISTED),
    ],
    [
        Live("ac.inspect(images)"),
        Live("ac.inspect(np.array(numbers), over=field)"),
    ],
)


def without_jit(make_field: Callable[..., Any]) -> Callable[..., Any]:
    """Compiling takes seconds for each field, also for those that the programs declare."""
    return lambda *arguments, **options: make_field(*arguments, **options | {"compile": "python-calculate"})


class Galois(PythonSystem):
    matrices, polynomials, blocks, maps = MATRICES, POLYNOMIALS, BLOCKS, MAPS
    transposed = "mat.T"
    power = "^"  # only in strings

    def set_field(self, field: Field) -> None:
        self.field = galois.GF(field.p)
        if not prime(field):
            self.field = galois.GF(field.q, irreducible_poly=None if conway(field) else field.modulus[::-1])
        self.define(field=self.field, graph=lambda f: zip(f.field.elements, f(f.field.elements), strict=True))

    def set_matrix(self, left: Rows, right: Rows) -> Rows:
        mat = self.field.Identity(len(left)) + self.field(left) @ self.field(right)
        self.define(mat=mat, vec=self.field(right[0]))
        return list(mat.tolist())

    def set_polynomial(self, terms: Terms) -> None:
        self.define(pol=galois.Poly.Degrees(list(terms), list(terms.values()), field=self.field))

    def set_map(self, images: list[int]) -> None:
        self.define(numbers=images, images=self.field(images), pairs=self.field(list(enumerate(images))))

    def affine_type(self, matrix: str, vector: list[int]) -> CycleType:
        return trace_affine_map(self.evaluate(matrix), vector)

    def characteristic_polynomial(self, matrix: str) -> list[int]:
        return list(self.evaluate(matrix).characteristic_poly().coefficients(order="asc").tolist())

    def order_of_determinant(self) -> int:
        determinant = np.linalg.det(self.evaluate("mat"))
        return int(determinant.multiplicative_order()) if determinant else 0

    def companion_type(self, polynomial: str) -> CycleType:
        f = self.evaluate(polynomial)
        companion = f.field(np.eye(f.degree, k=1, dtype=int))
        companion[-1] = -f.coefficients(order="asc")[:-1]
        return trace_affine_map(companion, [0] * f.degree)

    def values(self) -> list[int]:
        return list(self.evaluate("pol")(self.field.elements).tolist())

    def map_types(self, pairs: str) -> tuple[CycleType, CycleType]:
        # Sums do not depend on the modulus.
        points, images = self.field([[int(x), int(y)] for x, y in self.evaluate(pairs)]).T
        return (
            trace(zip(points.tolist(), images.tolist(), strict=True)),
            trace(zip(points.tolist(), (points + images).tolist(), strict=True)),
        )


def trace_affine_map(matrix: Any, vector: list[int]) -> CycleType:
    field = type(matrix)
    points = list(product(range(field.order), repeat=len(vector)))
    images = field(points) @ matrix + field(vector)
    return trace(zip(points, map(tuple, images.tolist()), strict=True))


def start() -> Galois:
    galois.GF = without_jit(galois.GF)
    return Galois("\n".join([*IMPORTS, "import sys"]))
