"""Sage, as the passagemath packages."""

from collections import Counter
from collections.abc import Iterable
from importlib import import_module
from typing import Any

from readers.fields import (
    Field,
    always,
    binary_extension,
    conway,
    conway_extension,
    conway_of_order,
    extension,
    past_exceptions,
    prime,
    tiny,
)
from readers.forms import Forms, Live, Printed, PrintedGroup, Program
from readers.python_system import PythonSystem
from readers.system import CycleType, Rows, Terms

# GAP must be loaded before the others.
IMPORTS = """
import passagemath_gap
from passagemath_modules import *
from passagemath_pari import *
from passagemath_flint import *
from passagemath_groups import *
from passagemath_combinat import *
from passagemath_repl import *
from sage.crypto.sbox import SBox
"""


def narrow(field: Field) -> bool:
    """Whether a row fits a line."""
    return field.degree <= 3


FIELD = "k.<a> = GF($q)"
RING = [FIELD, "R.<x> = k[]"]
PRIME_RING = "R.<x> = GF($p)[]"
BY_MODULUS = [PRIME_RING, "k.<a> = GF($p^$n, modulus=$modulus)"]
TOWER = ["K.<b> = GF(4)", "k.<a> = K.extension(2)"]
TOWER_BY_MODULUS = ["K.<b> = GF(4)", "S.<y> = K[]", "k.<a> = K.extension(y^2 + y + b)"]

MATRICES = Forms(
    [
        Printed("mat", plain=always),
        Printed("renamed(mat, None)", plain=always, over=conway_extension),
        Printed("renamed(mat, 'alpha')", plain=always, over=extension),
        Printed("latex(renamed(mat, None))", over=conway_extension),
        Printed("latex(mat)"),
        Printed("ascii_art(mat)", over=narrow),
        Printed("unicode_art(mat)", over=narrow),
        Printed("mat.rows()", plain=always, vector="vec"),
        Printed("[list(row) for row in mat]", plain=always, vector="list(vec)"),
        Printed("mat.dict()", vector="vec"),
        Printed("sage_input(mat)", over=lambda field: prime(field) and field.q < 256, vector="vec"),
        Printed("print(mat.parent()); print(mat)", vector="vec"),
        Printed("mat.apply_map(lambda c: c.to_integer())", over=extension),
        Printed("GL(mat.nrows(), field)(mat)", over=conway_of_order(3, 5, 9, 16), vector="vec"),
    ],
    [
        Program("matrix", ["M = matrix(GF($p), $unreduced)"], prime),
        Program("Zmod", ["Matrix(Zmod($p), $d, $d, $flat)"], prime),
        Program("change_ring", ["M = matrix(ZZ, $unreduced).change_ring(GF($p))"], prime),
        Program("floor division", ["M = matrix(GF($p), [[e//2 for e in row] for row in $numbers])"], prime),
        Program("declared field", [FIELD, "M = matrix(k, $rows)"], conway),
        Program("gen", ["k = GF($q, 'a')", "a = k.gen()", "matrix(k, $d, $flat)"], conway),
        Program("MatrixSpace", [FIELD, "M = MatrixSpace(k, $d)($flat)"], conway),
        Program("GL", [FIELD, "M = GL($d, k)($rows).matrix()"], conway),
        Program("integers below q", ["M = matrix(GF($q), $numbers)"], conway_extension),
        Program("hexadecimal", [FIELD, "M = matrix(k, $hex)"], conway),
        Program("coerced entries", [FIELD, "M = matrix(k, $coerced)"], conway),
        Program("from_integer", [FIELD, "matrix(k, [map(k.from_integer, r) for r in $numbers])"], conway_extension),
        Program("coerced scalar", [FIELD, "M = k($p + 1) * matrix(k, $rows)"], conway),
        Program("transposed literal", [FIELD, "M = matrix(k, $rows).transpose()"], conway),
        Program("transposed later", [FIELD, "M = matrix(k, $rows)", "M = M.T"], conway),
        Program("column_matrix", [FIELD, "M = column_matrix(k, $rows)"], conway),
        Program("inverse", [FIELD, "M = ~matrix(k, $rows)"], conway),
        Program("inverse later", [FIELD, "M = matrix(k, $rows)", "M.inverse()"], conway),
        Program("square", [FIELD, "M = matrix(k, $rows)^2"], conway),
        Program("swapped rows", [FIELD, "M = matrix(k, $rows)", "M.swap_rows(0, 1)", "M"], conway),
        Program("comments", [FIELD + "  # the field", "M = matrix(k,  # not M.T\n    $rows)"], conway),
        Program("another root", ["k.<b> = GF($q)", "a = b^-1", "M = matrix(k, $rows)"], conway_extension),
        Program("modulus", [*BY_MODULUS, "M = matrix(k, $rows)"], extension),
        Program("modulus as a list", ["k.<a> = GF($q, modulus=$modulus_ascending)", "matrix(k, $rows)"], extension),
        Program("extension", [PRIME_RING, "k.<a> = GF($p).extension($modulus)", "M = matrix(k, $rows)"], extension),
        Program(
            "named modulus",
            [PRIME_RING, "m = $modulus", "k.<a> = GF($q, modulus=m)", "M = matrix(k, $rows)"],
            extension,
        ),
        Program(
            "modulus by algorithm",
            ["k.<a> = GF($q, modulus='first_lexicographic')", "M = matrix(k, $rows)"],
            conway_extension,
        ),
        Program("tower", [*TOWER, "M = matrix(k, $rows)"], conway_of_order(16)),
        Program("tower by a modulus", [*TOWER_BY_MODULUS, "M = matrix(k, $rows)"], conway_of_order(16)),
    ],
    [
        Live("ac.cycle_type(mat, vec)"),
        Live("ac.cycle_type(mat.sparse_matrix(), list(vec))"),
        Live("prod(ac.factor(mat)) == mat", over=past_exceptions),
        Live("prod(p**e for p, e in ac.blocks(mat)) == mat.charpoly()"),
    ],
)

POLYNOMIALS = Forms(
    [
        Printed("pol", plain=always),
        Printed("renamed(pol, None)", plain=always, over=conway_extension),
        Printed("pol.change_variable_name('T')", plain=always),
        Printed("latex(pol)"),
        Printed("latex(renamed(pol, None))", over=conway_extension),
        Printed("sage_input(pol)", over=prime),
        Printed("pol.__pari__()", over=prime),
        Printed("print(pol.parent()); print(pol)"),
    ],
    [
        Program("declared ring", [*RING, "f = $pol"], conway),
        Program("PolynomialRing", [FIELD, "R.<t> = PolynomialRing(k)", "$pol_in_t"], conway),
        Program("gen", [FIELD, "R = PolynomialRing(k, 't')", "t = R.gen()", "f = $pol_in_t"], conway),
        Program("polygen", [FIELD, "x = polygen(k)", "f = $pol"], conway),
        Program("coefficients", [*RING, "f = R($ascending)"], conway),
        Program("reduced integers", [*RING, "f = $pol + $p*x"], conway),
        Program("coercion", [*RING, "f = k($p + 1)*($pol)"], conway),
        Program("hexadecimal", [*RING, "f = $pol + 0x3*x - x - x - x"], conway),
        Program("from_integer", [*RING, "f = $pol + k.from_integer($p)"], conway_extension),
        Program("floor division", [*RING, "f = ($pol)*x // x"], conway),
        Program("floor division of a constant", [*RING, "f = $pol + 3//2"], conway),
        Program("exponent in q", ["q = $q", "k.<a> = GF(q)", "R.<x> = k[]", "f = ($pol)^q"], conway_of_order(4, 5, 9)),
        Program("remainder", [*RING, "f = (($pol)*x^$q + x) % (x^$q - x)"], conway),
        Program("composition", [*RING, "f = $pol", "f(x + 1)"], conway),
        Program("monic", [*RING, "f = ($pol).monic()"], conway),
        Program("lambda", [FIELD, "f = lambda x: $pol  # + 1"], conway, pairs="[(c, f(c)) for c in k]"),
        Program("modulus", [*BY_MODULUS, "R.<x> = k[]", "f = $pol"], extension),
        Program("tower", [*TOWER, "R.<x> = k[]", "f = $pol"], conway_of_order(16)),
        Program("tower by a modulus", [*TOWER_BY_MODULUS, "R.<x> = k[]", "f = $pol"], conway_of_order(16)),
    ],
    [
        Live("ac.inspect(pol)"),
        Live("ac.inspect(lambda x: pol(x), over=field)"),
        Live("graph(ac.Map(pol).polynomial()) == graph(pol)"),
    ],
)

BLOCKS = Forms(
    [Printed("pol.factor()"), Printed("latex(pol.factor())"), Printed("list(pol.factor())")],
    [Program("declared ring", [*RING, "$pol"], conway)],
)

FROM_ONE = "numbered([n - 1 for n in _])"
MAPS = Forms(
    [
        Printed("pairs", plain=always),
        Printed("dict(pairs)", plain=always),
        Printed("latex(dict(pairs))"),
        Printed("table(pairs)"),
        Printed("matrix(pairs)"),
        Printed("[image for _, image in pairs]", plain=always, own_order=True),
        Printed("[renamed(image, None) for _, image in pairs]", plain=always, over=conway_extension, own_order=True),
        Printed("vector(image for _, image in pairs)", own_order=True),
        Printed("numbers", plain=always),
        Printed("SBox(numbers)", plain=always, over=binary_extension),
        Printed("perm", plain=always),
        Printed("perm.cycle_tuples()"),
        Printed("print(perm.cycle_string())", hides_first_point=True),
        Printed("perm.dict()"),
        Printed("latex(perm)"),
        Printed("PermutationGroupElement(perm)", plain=always, hides_first_point=True),
        Printed("latex(PermutationGroupElement(perm))", hides_first_point=True),
    ],
    [
        Program("SBox", ["S = SBox($images_hex)"], binary_extension, tells_modulus=False, pairs="numbered(_)"),
        Program("inverse SBox", ["SBox($images).inverse()"], conway_of_order(8, 16), pairs="numbered(_)"),
        Program(
            "little-endian SBox",
            ["S = SBox($images, big_endian=False)"],
            conway_of_order(8, 16),
            pairs="numbered([S(n) for n in range(len(field))])",
        ),
        Program("Permutation", ["g = Permutation($images_from_one)"], conway, pairs=FROM_ONE),
        Program("inverse", ["g = Permutation($images_from_one).inverse()"], conway, pairs=FROM_ONE),
        Program("one cycle", ["g = Permutation(tuple($images_from_one))"], conway, pairs=FROM_ONE),
        Program("dictionary of a function", [FIELD, "{c: a*c + 1 for c in k}"], conway, pairs="_.items()"),
        Program("images of a function", [FIELD, "[a*c + 1 for c in k]"], conway, pairs="zip(k, _)"),
    ],
    [
        Live("ac.inspect(dict(pairs))"),
        Live("ac.inspect(perm)"),
        Live("ac.inspect(perm.to_permutation_group_element())", over=tiny),
        Live("ac.inspect(SBox(numbers))", over=binary_extension),
        Live("ac.inspect(SBox(numbers), over=field)", over=binary_extension),
        Live("[(x, ac.Map(numbers, over=field)(x)) for x in field] == pairs", over=tiny),
    ],
)

HEADINGS = "grp.cayley_table().row_keys()"
GROUPS = [
    PrintedGroup("grp", "right"),
    PrintedGroup("grp.gens()", "right"),
    PrintedGroup("list(grp.gens())", "right"),
    PrintedGroup("grp.list()", "right"),
    PrintedGroup("print(f'PermutationGroup({[g.cycle_tuples() for g in grp.gens()]})')", "right"),
    PrintedGroup("print(f'PermutationGroup({[str(g) for g in grp.gens()]})')"),
    PrintedGroup("print(f'PermutationGroup({[g.domain() for g in grp.gens()]})')"),
    PrintedGroup("[g.cycle_tuples() for g in grp.gens()]"),
    PrintedGroup("SymmetricGroup(grp.degree()).subgroup(grp.gens())"),
    PrintedGroup("latex(grp)"),
    PrintedGroup("libgap(grp)"),
    PrintedGroup("grp.cayley_table()", "right", HEADINGS),
    PrintedGroup("grp.cayley_table(names='digits')", "right", HEADINGS),
    PrintedGroup("grp.cayley_table(names='elements')", "right", HEADINGS),
    PrintedGroup("grp.cayley_table(names=[f'g{i}' for i in range(len(elements))])", "right", HEADINGS),
    PrintedGroup("grp.cayley_table(elements=elements[::-1])", "right", "elements[::-1]"),
    PrintedGroup("grp.cayley_table().table()", "right", HEADINGS),
    PrintedGroup("tuple(map(tuple, grp.cayley_table().table()))", "right", HEADINGS),
    PrintedGroup("print(matrix(grp.cayley_table().table()))", "right", HEADINGS),
    PrintedGroup("latex(grp.cayley_table())", elements=HEADINGS),
    PrintedGroup("latex(grp.cayley_table(names='digits'))", elements=HEADINGS),
    PrintedGroup("latex(grp.cayley_table(names='elements'))", elements=HEADINGS),
    PrintedGroup("grp.group_id()", "right", elements=None, largest_order=32),
    PrintedGroup("grp.structure_description()", elements=None),
    PrintedGroup("print(grp.structure_description())", elements=None),
]


class Sage(PythonSystem):
    matrices, polynomials, blocks, maps = MATRICES, POLYNOMIALS, BLOCKS, MAPS
    groups = GROUPS
    prompt = "sage: "
    continuation_prompt = "....: "
    transposed = "mat.T"
    power = "^"

    def to_python(self, statement: str) -> str:
        return str(import_module("sage.repl.preparse").preparse(statement))

    def set_field(self, field: Field) -> None:
        modulus = None if conway(field) else field.modulus
        self.field = self.evaluate("GF")(field.q, "a", modulus=modulus)
        self.coordinates = field.coordinates
        self.define(field=self.field, graph=graph, numbered=self.numbered, renamed=self.renamed)

    def element(self, number: int, field: Any = None) -> Any:
        field = self.field if field is None else field
        return sum(c * field.gen() ** i for i, c in enumerate(self.coordinates(number)))

    def number(self, element: Any) -> int:
        return int(element if self.field.is_prime_field() else element.to_integer())

    def numbered(self, images: Iterable[int]) -> list[tuple[Any, Any]]:
        return [(self.element(point), self.element(int(image))) for point, image in enumerate(images)]

    def renamed(self, value: Any, name: str | None) -> Any:
        """The same value with another name for the root. Without one, Sage takes `z2`, `z3` and so on."""
        make_field, q = self.evaluate("GF"), self.field.order()
        field = make_field(q, name, modulus=self.field.modulus()) if name else make_field(q)

        def convert(element: Any) -> Any:
            return field.from_integer(element.to_integer())

        if value.parent() is self.field:
            return convert(value)
        return (
            value.apply_map(convert, field) if hasattr(value, "apply_map") else value.map_coefficients(convert, field)
        )

    def set_matrix(self, left: Rows, right: Rows) -> Rows:
        def matrix(rows: Rows) -> Any:
            return self.evaluate("matrix")(self.field, [[self.element(number) for number in row] for row in rows])

        mat = 1 + matrix(left) * matrix(right)
        self.define(mat=mat, vec=matrix(right)[0])
        return [[self.number(entry) for entry in row] for row in mat]

    def set_polynomial(self, terms: Terms) -> None:
        self.define(pol=self.field["x"]({degree: self.element(number) for degree, number in terms.items()}))

    def set_map(self, images: list[int]) -> None:
        image_of = dict(self.numbered(images))
        perm = self.evaluate("Permutation")([image + 1 for image in images])
        self.define(numbers=images, pairs=[(point, image_of[point]) for point in self.field], perm=perm)

    def set_group(self, generators: Rows) -> int:
        group = self.evaluate("PermutationGroup")([[image + 1 for image in images] for images in generators])
        self.define(grp=group)
        return int(group.order())

    def element_orders(self) -> list[int]:
        self.define(elements=sorted(self.evaluate("grp"), key=lambda element: element.domain()))
        return [int(element.order()) for element in self.evaluate("elements")]

    def affine_type(self, matrix: str, vector: list[int]) -> CycleType:
        return self.trace_affine_map(self.evaluate(matrix), vector)

    def trace_affine_map(self, matrix: Any, vector: list[int]) -> CycleType:
        space = matrix.base_ring() ** len(vector)
        shift = space([self.element(number, matrix.base_ring()) for number in vector])
        return self.trace([(tuple(point), tuple(point * matrix + shift)) for point in space])

    def trace(self, pairs: list[tuple[Any, Any]]) -> CycleType:
        positions = {point: position for position, (point, _) in enumerate(pairs, start=1)}
        images = [positions[image] for _, image in pairs]
        if len(set(images)) < len(images):
            return []
        lengths = Counter(map(int, self.evaluate("Permutation")(images).cycle_type()))
        return sorted([length, count] for length, count in lengths.items())

    def characteristic_polynomial(self, matrix: str) -> list[int]:
        return [int(c) for c in self.evaluate(matrix).charpoly()]

    def order_of_determinant(self) -> int:
        determinant = self.evaluate("mat").det()
        return int(determinant.multiplicative_order()) if determinant else 0

    def companion_type(self, polynomial: str) -> CycleType:
        f = self.evaluate(polynomial)
        return self.trace_affine_map(self.evaluate("companion_matrix")(f), [0] * f.degree())

    def values(self) -> list[int]:
        return [self.number(self.evaluate("pol")(self.element(number))) for number in range(self.field.order())]

    def map_types(self, pairs: str) -> tuple[CycleType, CycleType]:
        listed = list(self.evaluate(pairs))
        return self.trace(listed), self.trace([(point, point + image) for point, image in listed])


def graph(polynomial: Any) -> list[tuple[Any, Any]]:
    return [(point, polynomial(point)) for point in polynomial.base_ring()]


def start() -> Sage:
    return Sage(IMPORTS)
