"""GAP. Its Z(q) is Conway's root under any modulus, so its forms are plain only over Conway fields."""

from pathlib import Path

from readers.fields import Field, conway, conway_extension, conway_of_order, extension, prime
from readers.forms import Forms, Printed, PrintedGroup, Program
from readers.piped_system import PipedSystem


def other_modulus(field: Field) -> bool:
    return not conway(field)


def short(field: Field) -> bool:
    """Whether the prompt shows a permutation of the field in full."""
    return conway(field) and field.q <= 81


FIELD = ["F := GF($q);;", "a := Z($q);;"]
RING = [*FIELD, 'x := Indeterminate(F, "x");;']
BY_MODULUS = ['x := X(GF($p), "x");;', "F := GF($p, $modulus);;", "a := RootOfDefiningPolynomial(F);;"]
ALGEBRAIC = [BY_MODULUS[0], "F := AlgebraicExtension(GF($p), $modulus);;", BY_MODULUS[2]]
MATRIX = [*FIELD, "M := $rows * One(F);;"]

MATRICES = Forms(
    [
        Printed("mat;", plain=conway),
        Printed("Print(mat);", plain=conway),
        Printed("Display(mat);", plain=conway, vector="Print(vec);"),
        Printed("String(mat);"),
        Printed("PrintArray(mat);", vector="PrintArray([vec]);"),
        Printed("ImmutableMatrix(field, mat);", vector="vec;"),
        Printed("Print(ImmutableMatrix(field, mat));", plain=conway, vector="Print(vec);"),
        Printed("Display(Matrix(field, mat));", vector="Print(vec);"),
        Printed("Print(NewMatrix(IsPlistMatrixRep, field, Length(mat), mat));", vector="Print(vec);"),
        Printed("Display(NewMatrix(IsPlistMatrixRep, field, Length(mat), mat));", vector="Print(vec);"),
        Printed("List(mat, row -> List(row, Int));", plain=prime, over=prime, vector="List(vec, Int);"),
        Printed("List(mat, row -> List(row, IntFFESymm));", over=prime, vector="List(vec, IntFFESymm);"),
        Printed("rec(matrix := mat);", vector="vec;"),
        Printed("algebraic(mat);", over=other_modulus),
        Printed("Print(algebraic(mat));", over=other_modulus),
    ],
    [
        Program("declared field", [*FIELD, "M := $rows * One(F);"], conway),
        Program("one on the left", [*FIELD, "M := Z($p)^0 * $rows;"], conway),
        Program("scalar", [*FIELD, "M := $rows * Z($q);"], conway),
        Program("reduced integers", ["M := $unreduced * One(GF($q));"], conway),
        Program("integers below q", ["M := $numbers * Z($q)^0;"], conway_extension),
        Program("mod", ["M := $unreduced mod $p;"], prime),
        Program("ImmutableMatrix", [*FIELD, "M := ImmutableMatrix(F, $rows * One(F));;"], conway),
        Program("Matrix", [*FIELD, "M := Matrix(F, $rows * One(F));;"], conway),
        Program("transposed literal", [*FIELD, "M := TransposedMat($rows * One(F));"], conway),
        Program("transposed later", [*MATRIX, "M := TransposedMat(M);;"], conway),
        Program("inverse", [*FIELD, "M := ($rows * One(F))^-1;"], conway),
        Program("inverse later", [*MATRIX, "Inverse(M);"], conway),
        Program("square", [*MATRIX, "M^2;"], conway),
        Program("negative", [*FIELD, "M := -$rows * One(F);"], conway),
        Program("reversed", [*FIELD, "M := Reversed($rows) * One(F);"], conway),
        Program("changed entry", [*MATRIX, "M[1][2] := M[1][2] + One(F);;", "M;"], conway),
        Program("comments", [*FIELD, "# not M^-1\nM := $rows # rows\n  * One(F);"], conway),
        Program("another root", ["a := Z($q)^-1;;", "M := $rows * a^0;"], conway_extension),
        Program("root in a subfield", ["a := Z($p^$half_n);;", "M := $rows * a^0;"], conway_of_order(9, 16, 25)),
        Program("GF(p, n)", ["F := GF($p, $n);;", "a := PrimitiveRoot(F);;", "$rows * One(F);"], conway),
        Program("tower", ["F := GF(GF(4), 2);;", "a := PrimitiveRoot(F);;", "$rows * One(F);"], conway_of_order(16)),
        Program("modulus", [*BY_MODULUS, "M := $rows * One(F);"], extension),
        Program("Z(q) beside a modulus", [*BY_MODULUS[:2], "a := Z($q);;", "M := $rows * One(F);"], other_modulus),
        Program("AlgebraicExtension", [*ALGEBRAIC, "M := $powers;"], other_modulus),
    ],
)

POLYNOMIALS = Forms(
    [
        Printed("pol;", plain=conway),
        Printed("Print(pol);", plain=conway),
        Printed("Display(pol);", plain=conway),
        Printed("String(pol);"),
        Printed('Value(pol, Indeterminate(field, "x_1"));', plain=conway),  # the name that GAP gives by itself
        Printed("Value(pol, Indeterminate(field, 9));"),
        Printed('Value(pol, Indeterminate(field, "t"));', plain=conway),
    ],
    [
        Program("declared ring", [*RING, "f := $pol;"], conway),
        Program("variable t", [*FIELD, 't := X(F, "t");;', "f := $pol_in_t;"], conway),
        Program("PolynomialRing", [*FIELD, 'R := PolynomialRing(F, ["x"]);;', "x := R.1;;", "$pol;"], conway),
        Program("reduced integers", [*RING, "f := $pol + $p*x;"], conway),
        Program("quotient", [*RING, "f := ($pol) * x / x;"], conway),
        Program("remainder", [*RING, "f := (($pol) * x^$q + x) mod (x^$q - x);"], conway),
        Program("QuoInt", [*RING, "f := $pol + x^QuoInt(7, 2) - x^3;"], conway),
        Program("composition", [*RING, "f := $pol;;", "Value(f, x + 1);"], conway),
        Program("changed later", [*RING, "f := $pol;;", "f := f + 1;;"], conway),
        Program("coefficients", [*FIELD, "UnivariatePolynomial(F, $ascending * One(F));"], conway),
        Program("function", [*FIELD, "f := x -> $pol;"], conway, pairs="List(Elements(F), c -> [c, f(c)])"),
        Program("modulus", [*BY_MODULUS, "f := $pol;"], extension),
    ],
)

BLOCKS = Forms([], [Program("declared ring", [*RING, "f := $pol;"], conway)])

FROM_ONE = "numbered(ListPerm(last, Size(field)) - 1)"
MAPS = Forms(
    [
        Printed("pairs;", plain=conway),
        Printed("Print(pairs);", plain=conway),
        Printed("Display(pairs);"),
        Printed("TransposedMat(pairs);"),
        Printed("List(pairs, pair -> pair[2]);", plain=conway, own_order=True),
        Printed("List(pairs, pair -> List(pair, Int));", plain=prime, over=prime),
        Printed("List(pairs, DirectProductElement);"),
        Printed("algebraic(pairs);", over=other_modulus),
        Printed("numbers;", plain=conway),
        Printed("perm;", plain=short, hides_first_point=True),
        Printed("Print(perm);", plain=conway, hides_first_point=True),
        Printed("String(perm);", hides_first_point=True),
        Printed("ListPerm(perm, Size(field));", plain=conway),
        Printed("Cycles(perm, [1 .. Size(field)]);"),
        Printed("Transformation(numbers + 1);"),
        Printed("AsPartialPerm(perm, Size(field));"),
    ],
    [
        Program("PermList", ["g := PermList($images_from_one);;"], conway, pairs=FROM_ONE),
        Program("inverse", ["g := PermList($images_from_one)^-1;;"], conway, pairs=FROM_ONE),
        Program("product", ["g := PermList($images_from_one) * (1,$q);"], conway, pairs=FROM_ONE),
        Program("shifted list", ["l := $images_from_one - 1;"], conway, pairs="numbered(last)"),
        Program("reversed list", ["l := Reversed($images);"], conway, pairs="numbered(last)"),
        Program("pairs of a function", [*FIELD, "List(Elements(F), c -> [c, a*c + 1]);"], conway),
        Program(
            "images of a function",
            [*FIELD, "List(Elements(F), c -> a*c + 1);"],
            conway,
            pairs="TransposedMat([Elements(F), last])",
        ),
    ],
)

GROUPS = [
    PrintedGroup("grp;", "right"),
    PrintedGroup("afresh();", "right"),
    PrintedGroup("View(grp);", "right"),
    PrintedGroup("Print(grp);", "right"),
    PrintedGroup("Display(grp);", "right"),
    PrintedGroup("String(grp);"),
    PrintedGroup("GeneratorsOfGroup(grp);", "right"),
    PrintedGroup("Print(GeneratorsOfGroup(grp));", "right"),
    PrintedGroup('for g in GeneratorsOfGroup(grp) do Print(g, "\\n"); od;'),
    PrintedGroup("List(GeneratorsOfGroup(grp), g -> ListPerm(g, LargestMovedPoint(grp)));"),
    PrintedGroup("elements;", "right"),
    PrintedGroup("Subgroup(SymmetricGroup(LargestMovedPoint(grp)), GeneratorsOfGroup(grp));"),
    PrintedGroup("Image(IsomorphismPcGroup(grp));", elements=None),
    PrintedGroup("Print(Image(IsomorphismPcGroup(grp)));", elements=None),
    PrintedGroup("MultiplicationTable(grp);", "right"),
    PrintedGroup("Print(MultiplicationTable(grp));", "right"),
    PrintedGroup("Display(MultiplicationTable(grp));", "right"),
    PrintedGroup("PrintArray(MultiplicationTable(grp));", "right"),
    PrintedGroup("MultiplicationTable(Reversed(elements));", "right", "Reversed(elements)"),
    PrintedGroup("List(elements, x -> List(elements, y -> x * y));"),
    PrintedGroup("ShowMultiplicationTable(grp);", "right"),
    PrintedGroup("ShowMultiplicationTable(Image(IsomorphismPcGroup(grp)));", "right", elements=None),
    PrintedGroup("IdGroup(grp);", "right", elements=None, largest_order=32),
    PrintedGroup("StructureDescription(grp);", elements=None),
    PrintedGroup("Print(StructureDescription(grp));", elements=None),
]


class Gap(PipedSystem):
    matrices, polynomials, blocks, maps = MATRICES, POLYNOMIALS, BLOCKS, MAPS
    groups = GROUPS
    prompt = "gap> "
    continuation_prompt = "> "
    last_value = "last"
    transposed = "TransposedMat(mat)"
    print_line = 'Print({}, "\\n");'

    def forget_program(self) -> None:
        """A name has no meaning in GAP until a program assigns it."""


def start() -> Gap:
    return Gap(["gap", "-q", "-b", "-A", "-r", "-x", "80", "--quitonbreak", str(Path(__file__).with_suffix(".g"))])
