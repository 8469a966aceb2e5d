"""SymPy. A field that is not prime is a `FiniteExtension`, whose elements print as expressions in `a`."""

import os
from collections.abc import Iterable
from functools import cache
from itertools import product
from typing import Any

# With gmpy2 installed, integers would print otherwise.
os.environ["SYMPY_GROUND_TYPES"] = "python"

import sympy
from sympy.abc import a, x
from sympy.combinatorics import Permutation, PermutationGroup
from sympy.polys.agca.extensions import FiniteExtension

from readers.fields import Field, always, extension, prime
from readers.forms import Forms, Live, Printed, PrintedGroup, Program
from readers.python_system import PythonSystem
from readers.system import CycleType, Rows, Terms

IMPORTS = """
from sympy import *
from sympy.abc import a, t, x
from sympy.combinatorics import Cycle, Permutation
from sympy.polys.matrices import DM, DomainMatrix
"""
SYMBOL = ["from sympy import *", "x = symbols('x')"]

MATRICES = Forms(
    [
        Printed("print(mat)", plain=always),
        Printed("mat", plain=always),
        Printed("mat", vector="vec.T"),
        Printed("mat.tolist()", plain=always, vector="list(vec)"),
        Printed("ImmutableMatrix(mat)"),
        Printed("SparseMatrix(mat)"),
        Printed("Array(mat)"),
        Printed("print(srepr(mat))"),
        Printed("pprint(mat, use_unicode=True)"),
        Printed("pprint(mat, use_unicode=False)"),
        Printed("print(latex(mat))"),
        Printed("print(latex(mat, mat_str='array', mat_delim='('))"),
        Printed("print(mathematica_code(mat))"),
        Printed("print(octave_code(mat))"),
        Printed("print(julia_code(mat))"),
        Printed("print(maple_code(mat))"),
        Printed("DomainMatrix.from_Matrix(mat).convert_to(field).to_dense()", over=prime),
        Printed("DomainMatrix.from_Matrix(mat).convert_to(field).to_sparse()", over=prime),
        Printed("DomainMatrix.from_Matrix(mat).convert_to(field).to_Matrix()", over=prime),
    ],
    [
        Program("Matrix", ["from sympy import Matrix", "M = Matrix($numbers)"], prime),
        Program("size and entries", ["M = Matrix($d, $d, $flat)"], prime),
        Program("remainder", ["M = Matrix($unreduced) % $p"], prime),
        Program("applyfunc", ["Matrix($unreduced).applyfunc(lambda e: e % $p)"], prime),
        Program("hexadecimal", ["M = Matrix($hex)"], prime),
        Program("transposed literal", ["M = Matrix($numbers).T"], prime),
        Program("transposed later", ["M = Matrix($numbers)", "M = transpose(M)"], prime),
        Program("inverse", ["Matrix($numbers).inv_mod($p)"], prime),
        Program("adjugate", ["M = Matrix($numbers).adjugate() % $p"], prime),
        Program("square", ["M = Matrix($numbers)**2"], prime),
        Program("changed entry", ["M = Matrix($numbers)", "M[0, 1] += 1", "M"], prime),
        Program("DM", ["M = DM($unreduced, GF($p))"], prime),
        Program("DM transposed", ["M = DM($numbers, GF($p)).transpose()"], prime),
        Program("symbol", ["a = Symbol('a')  # the root", "M = Matrix($rows)"], extension, tells_modulus=False),
        Program("transposed literal", ["Matrix($rows).T"], extension, tells_modulus=False),
    ],
    [
        Live("ac.cycle_type(mat, vec, q=field.mod)", over=prime),
    ],
)

POLYNOMIALS = Forms(
    [
        Printed("pol", plain=prime),
        Printed("pol.as_expr()", plain=always),
        Printed("pol.as_expr().subs(x, t)", plain=prime, over=prime),
        Printed("collect(pol.as_expr(), x)", over=extension),
        Printed("Poly(pol.as_expr(), x)"),
        Printed("horner(pol.as_expr(), x)"),
        Printed("print(srepr(pol))"),
        Printed("print(latex(pol))"),
        Printed("print(latex(pol.as_expr()))"),
        Printed("pprint(pol.as_expr(), use_unicode=True)"),
        Printed("pprint(pol.as_expr(), use_unicode=False)"),
        Printed("print(mathematica_code(pol.as_expr()))"),
        Printed("print(octave_code(pol.as_expr()))"),
        Printed("print(ccode(pol.as_expr()))"),
        Printed("ring('x', field)[0](pol.as_expr())", over=prime),
    ],
    [
        Program("Poly", [*SYMBOL, "f = Poly($pol, x, modulus=$p)"], prime),
        Program("domain", ["t = Symbol('t')", "Poly($pol_in_t + $p*t, t, domain=GF($p))"], prime),
        Program("coefficients", ["f = Poly($descending_numbers, x, modulus=$p)"], prime),
        Program("ring", ["R, x = ring('x', GF($p))", "f = $pol"], prime),
        Program("floor division", ["f = Poly(($pol)*x, x, modulus=$p) // Poly(x, x, modulus=$p)"], prime),
        Program("floor division in an exponent", ["f = $pol + x**(7//2) - x**3"], prime),
        Program("exclusive or in an exponent", ["f = $pol + x**(3^1) - x**2"], prime),
        Program("shift", ["f = Poly($pol, x, modulus=$p).shift(1)"], prime),
        Program("subs", [*SYMBOL, "f = $pol", "f.subs(x, x + 1)"], prime),
        Program("hexadecimal", ["f = Poly($pol + 0x10*x - 16*x, x, modulus=$p)  # + 1"], prime),
        Program("symbols", ["x, a = symbols('x a')", "f = $pol"], extension, tells_modulus=False),
        Program("reduced integers", ["Poly($pol + $p*x, x, a, modulus=$p)"], extension, tells_modulus=False),
    ],
)

BLOCKS = Forms(
    [Printed("factor(pol.as_expr(), modulus=field.mod)", over=prime), Printed("pol.factor_list()", over=prime)],
    [Program("Poly", [*SYMBOL, "Poly($pol, x, modulus=$p)"], prime)],
)

PERMUTED = "numbered(_.array_form)"
MAPS = Forms(
    [
        Printed("perm", plain=always),
        Printed("print(perm)", plain=always),
        Printed("print(sstr(perm, perm_cyclic=False))"),
        Printed("print(srepr(perm))"),
        Printed("print(latex(perm))"),
        Printed("print(latex(perm, perm_cyclic=False))"),
        Printed("pprint(perm)"),
        Printed("pprint(perm, perm_cyclic=False, use_unicode=True)"),
        Printed("Cycle(perm)"),
        Printed("perm.array_form", plain=always),
        Printed("perm.cyclic_form"),
        Printed("perm.full_cyclic_form"),
        Printed("tuple(numbers)", plain=always),
        Printed("pairs", plain=always),
        Printed("dict(pairs)", plain=always),
        Printed("Matrix(pairs)"),
        Printed("print(latex(dict(pairs)))"),
        Printed("[field(n) for n in numbers]", over=prime),
    ],
    [
        Program("Permutation", ["g = Permutation($images)"], prime, pairs=PERMUTED),
        Program("inverse", ["g = ~Permutation($images)"], prime, pairs=PERMUTED),
        Program("square", ["g = Permutation($images)**2"], prime, pairs=PERMUTED),
        Program("product", ["Permutation($images) * Permutation(0, $q - 1)"], prime, pairs=PERMUTED),
        Program("cycles that overlap", ["Permutation(0, 1, 2)(1, 3, 4).resize($q)"], prime, pairs=PERMUTED),
        Program("size", ["Permutation([[0, 1, 2], [1, 3]], size=$q)"], prime, pairs=PERMUTED),
        Program("one cycle", ["Permutation(*$images)"], prime, pairs=PERMUTED),
    ],
    [
        Live("ac.inspect(perm)"),
        Live("ac.inspect(numbers, over=len(numbers))"),
    ],
)

GROUPS = [
    PrintedGroup("grp", "right"),
    PrintedGroup("print(grp)", "right"),
    PrintedGroup("grp.generators", "right"),
    PrintedGroup("print(sstr(grp.generators))", "right"),
    PrintedGroup("print(*grp.generators, sep='\\n')"),
    PrintedGroup("print(srepr(grp))"),
    PrintedGroup("print(sstr(grp, perm_cyclic=False))"),
    PrintedGroup("print(latex(grp))"),
    PrintedGroup("pprint(grp)"),
    PrintedGroup("pprint(grp.generators, num_columns=80)"),
    PrintedGroup("[g.array_form for g in grp.generators]"),
    PrintedGroup("[g.cyclic_form for g in grp.generators]"),
    PrintedGroup("elements", "right"),
    PrintedGroup("set(elements)"),
    PrintedGroup("Matrix([[elements.index(g * h) for h in elements] for g in elements])", "right", largest_order=26),
]


class SymPy(PythonSystem):
    matrices, polynomials, blocks, maps = MATRICES, POLYNOMIALS, BLOCKS, MAPS
    groups = GROUPS
    transposed = "mat.T"

    def has(self, field: Field) -> bool:
        # It has no orders of elements in an extension, so the plane must be small enough to trace.
        return prime(field) or field.q <= 27

    def set_field(self, field: Field) -> None:
        self.field = field
        self.modulus = sympy.Poly(field.modulus[::-1], a, modulus=field.p)
        ring = FiniteExtension(self.modulus)
        element = cache(lambda n: ring.convert(self.expression(n)))
        # Tracing goes by numbers, and SymPy computes each sum and product once.
        self.add = cache(lambda m, n: self.from_coordinates((element(m) + element(n)).rep.to_list()))
        self.multiply = cache(lambda m, n: self.from_coordinates((element(m) * element(n)).rep.to_list()))
        self.define(field=sympy.GF(field.p), graph=self.graph, numbered=self.numbered)

    def expression(self, number: int) -> Any:
        return sympy.Poly(self.field.coordinates(number)[::-1], a).as_expr()

    def from_coordinates(self, descending: list[Any]) -> int:
        return sum(int(c) % self.field.p * self.field.p**i for i, c in enumerate(reversed(descending)))

    def number(self, expression: Any) -> int:
        return self.from_coordinates(sympy.Poly(expression, a, modulus=self.field.p).rem(self.modulus).all_coeffs())

    def rows(self, matrix: Any) -> Rows:
        entries = matrix if isinstance(matrix, sympy.MatrixBase) else matrix.to_Matrix()
        return [[self.number(entry) for entry in row] for row in entries.tolist()]

    def coefficients(self, polynomial: Any) -> list[int]:
        """Highest first."""
        expression = polynomial.as_expr()
        variable = next(iter(expression.free_symbols - {a}), x)
        return [self.number(c) for c in sympy.Poly(expression, variable).all_coeffs()]

    def numbered(self, images: Iterable[int]) -> list[tuple[Any, Any]]:
        return [(self.expression(point), self.expression(image)) for point, image in enumerate(images)]

    def graph(self, polynomial: Any) -> list[tuple[Any, Any]]:
        return self.numbered(self.values_of(polynomial))

    def values_of(self, polynomial: Any) -> list[int]:
        if prime(self.field):
            f = sympy.Poly(self.coefficients(polynomial), x, modulus=self.field.p)
            return [int(f.eval(point)) % self.field.p for point in range(self.field.p)]
        values = [0] * self.field.q
        for coefficient in self.coefficients(polynomial):
            values = [self.add(self.multiply(value, point), coefficient) for point, value in enumerate(values)]
        return values

    def set_matrix(self, left: Rows, right: Rows) -> Rows:
        def matrix(rows: Rows) -> Any:
            return sympy.Matrix([[self.expression(number) for number in row] for row in rows])

        rows = self.rows(sympy.eye(len(left)) + matrix(left) * matrix(right))
        self.define(mat=matrix(rows), vec=matrix(right[:1]))
        return rows

    def set_polynomial(self, terms: Terms) -> None:
        expression = sum(self.expression(number) * x**degree for degree, number in terms.items())
        self.define(pol=sympy.Poly(expression, [x] if prime(self.field) else [x, a], modulus=self.field.p))

    def set_map(self, images: list[int]) -> None:
        self.define(numbers=images, pairs=self.numbered(images), perm=Permutation(images))

    def set_group(self, generators: Rows) -> int:
        group = PermutationGroup([Permutation(images) for images in generators])
        self.define(grp=group)
        return int(group.order())

    def element_orders(self) -> list[int]:
        self.define(elements=sorted(self.evaluate("grp").elements, key=lambda element: element.array_form))
        return [int(element.order()) for element in self.evaluate("elements")]

    def affine_type(self, matrix: str, vector: list[int]) -> CycleType:
        return self.trace_affine_map(self.rows(self.evaluate(matrix)), vector)

    def trace_affine_map(self, rows: Rows, vector: list[int]) -> CycleType:
        numbers = range(self.field.q)
        images = [tuple(vector)]
        for row in rows:
            multiples = [[self.multiply(c, entry) for entry in row] for c in numbers]
            images = [tuple(map(self.add, image, multiple)) for image in images for multiple in multiples]
        positions = {point: position for position, point in enumerate(product(numbers, repeat=len(rows)))}
        return cycle_type([positions[image] for image in images])

    def characteristic_polynomial(self, matrix: str) -> list[int]:
        return self.coefficients(sympy.Matrix(self.rows(self.evaluate(matrix))).charpoly(x))[::-1]

    def order_of_determinant(self) -> int:
        determinant = self.number(self.evaluate("mat").det())
        return int(sympy.n_order(determinant, self.field.p)) if determinant else 0

    def companion_type(self, polynomial: str) -> CycleType:
        rows = self.rows(sympy.Matrix.companion(sympy.Poly(self.evaluate(polynomial).as_expr(), x)))
        return self.trace_affine_map(rows, [0] * len(rows))

    def values(self) -> list[int]:
        return self.values_of(self.evaluate("pol"))

    def map_types(self, pairs: str) -> tuple[CycleType, CycleType]:
        images = [self.number(image) for _, image in self.evaluate(pairs)]
        return cycle_type(images), cycle_type([self.add(point, image) for point, image in enumerate(images)])


def cycle_type(images: list[int]) -> CycleType:
    if len(set(images)) < len(images):
        return []
    return sorted([length, count] for length, count in Permutation(images).cycle_structure.items())


def start() -> SymPy:
    return SymPy(IMPORTS)
