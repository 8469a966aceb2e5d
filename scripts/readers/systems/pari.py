"""PARI/GP. It has no Conway polynomials: `ffgen(q)` takes a modulus of its own, and does not print it."""

from pathlib import Path

from readers.fields import always, conway_extension, conway_of_order, extension, prime
from readers.forms import Forms, Printed, Program
from readers.piped_system import PipedSystem

FFGEN = "a = ffgen(Mod(1,$p)*($modulus), 'a);"
POLMOD = "a = Mod(Mod(1,$p)*'a, $modulus_in_a);"
TOWER = ["b = ffgen(4, 'b);", "[a, m] = ffextend(b, x^2 + x + b, 'a);"]

MATRICES = Forms(
    [
        Printed("mat", plain=always),
        Printed("print(mat)", plain=always),
        Printed("printp(mat)", plain=always, vector="print(vec)"),
        Printed("printtex(mat)"),
        Printed("Str(mat)"),
        Printed('printf("%s", mat)'),
        Printed("print(mat);", vector="print(vec~)"),
        Printed("print(vector(#mat, i, mat[i, ]))", vector="print(vec)"),
        Printed("print(Vec(mat))", vector="print(vec)"),
        Printed("lift(mat)", plain=prime, over=prime),
        Printed("print(centerlift(mat))", over=prime),
        Printed("polmods(mat)", plain=always, over=extension, tells_modulus=True),
        Printed("print(polmods(mat))", plain=always, over=extension, tells_modulus=True),
        Printed("print(lift(polmods(mat)))", over=extension),
        Printed("liftall(polmods(mat))", over=extension),
    ],
    [
        Program("Mod(1,p) times", ["M = Mod(1,$p)*$unreduced"], prime),
        Program("Mod of a matrix", ["M = Mod($unreduced, $p)"], prime),
        Program("named prime", ["p = $p;", "M = $unreduced * Mod(1,p);"], prime),
        Program("scalar", ["M = Mod(2,$p)*$numbers"], prime),
        Program("remainder", ["M = $unreduced % $p"], prime),
        Program("hexadecimal", ["M = Mod(1,$p)*$hex"], prime),
        Program("tilde", ["M = Mod(1,$p)*$rows~"], prime),
        Program("tilde and a space", ["M = $rows~ * Mod(1,$p)"], prime),
        Program("tilde on bare rows", ["$rows ~ "], prime),
        Program("mattranspose", ["mattranspose(Mod($rows, $p))"], prime),
        Program("inverse", ["M = Mod($rows, $p)^-1"], prime),
        Program("reciprocal", ["M = 1/Mod($rows, $p)"], prime),
        Program("floor division", ["M = (2*$rows) \\ 2"], prime),
        Program("comments", ["M = /* not M~ */ Mod($rows, $p) \\\\ rows"], prime),
        Program("code after a comment", ["M = Mod($rows, $p) /* columns */ ~"], prime),
        Program("changed entry", ["M = Mod($rows, $p);", "M[1,2] += 1;", "M"], prime),
        Program("ffgen", [FFGEN, "M = $rows * a^0"], extension),
        Program("named modulus", ["T = Mod(1,$p)*($modulus);", "a = ffgen(T, 'a);", "M = a^0 * $rows;"], extension),
        Program("polmod", [POLMOD, "M = $rows * Mod(1,$p) * a^0;"], extension),
        Program("Mod of a matrix", ["M = Mod(Mod(1,$p)*$rows, $modulus_in_a)"], extension),
        Program("transposed later", [FFGEN, "M = $rows * a^0;", "M = M~;"], extension),
        Program("square", [FFGEN, "M = $rows * a^0;", "M^2"], extension),
        Program("integers below q", [FFGEN, "M = $numbers * a^0"], extension),
        Program("hexadecimal", [FFGEN, "M = $hex * a^0"], extension),
        Program("another root", [FFGEN, "a = 1/a;", "M = $rows * a^0;"], extension),
        Program("ffgen(q)", ["a = ffgen($q, 'a);", "M = $rows * a^0"], conway_extension),
        Program("ffgen([p, n])", ["a = ffgen([$p, $n], 'a);", "M = $rows * a^0;"], conway_extension),
        Program("ffinit", ["a = ffgen(ffinit($p, $n), 'a);", "M = $rows * a^0;"], conway_extension),
        Program("ffprimroot", ["a = ffprimroot(ffgen($p^$n, 't));", "M = $rows * a^0;"], conway_extension),
        Program("tower", [*TOWER, "M = $rows * a^0"], conway_of_order(16)),
    ],
)

POLYNOMIALS = Forms(
    [
        Printed("pol", plain=always),
        Printed("print(pol)", plain=always),
        Printed("print(subst(pol, 'x, 'y))", plain=prime, over=prime),
        Printed("printtex(pol)"),
        Printed("Str(pol)"),
        Printed("print(lift(pol))", plain=prime, over=prime),
        Printed("print(centerlift(pol))", over=prime),
        Printed("print(polmods(pol))", plain=always, over=extension, tells_modulus=True),
        Printed("print(lift(polmods(pol)))", over=extension),
    ],
    [
        Program("Mod(1,p) times", ["f = Mod(1,$p)*($pol + $p*x)"], prime),
        Program("Mod of a polynomial", ["f = Mod($pol_in_t, $p)"], prime),
        Program("floor division", ["f = Mod(1,$p)*($pol)*x \\ x"], prime),
        Program("floor division in an exponent", ["f = $pol + x^(7\\2) - x^3"], prime),
        Program("shift in an exponent", ["f = $pol + x^(1<<2) - x^4"], prime),
        Program("remainder", ["f = Mod(1,$p)*(($pol)*x^$q + x) % (x^$q - x)"], prime),
        Program("derivative", ["f = ($pol + x^2)' + x"], prime),
        Program("comment", ["f = $pol \\\\ + 1"], prime),
        Program("Pol", ["f = Pol($descending_numbers) * Mod(1,$p)"], prime),
        Program("Polrev", ["f = Polrev($ascending_numbers) * Mod(1,$p)"], prime),
        Program("subst", ["f = Mod(1,$p)*($pol);", "subst(f, x, x + 1)"], prime),
        Program("function", ["f(x) = $pol"], prime, pairs="graph(f('x))"),
        Program("ffgen", [FFGEN, "f = $pol"], extension),
        Program("polmod", [POLMOD, "f = $pol;"], extension),
        Program("reduced integers", [FFGEN, "f = $pol + $p*x;"], extension),
        Program("hexadecimal", [FFGEN, "f = $pol + 0x3*a*x - a*x - a*x - a*x;"], extension),
        Program("changed later", [FFGEN, "f = $pol;", "f += 1;"], extension),
        Program("ffgen(q)", ["a = ffgen($q, 'a);", "f = $pol"], conway_extension),
        Program("tower", [*TOWER, "f = $pol"], conway_of_order(16)),
    ],
)

BLOCKS = Forms(
    [Printed("factor(pol)"), Printed("print(factor(pol))")],
    [Program("Mod(1,p) times", ["Mod(1,$p)*($pol)"], prime), Program("ffgen", [FFGEN, "($pol) * a^0"], extension)],
)

FROM_ONE = "numbered([n - 1 | n <- Vec(%)])"
MAPS = Forms(
    [
        Printed("pairs", plain=always),
        Printed("print(matconcat(pairs~))", plain=always),
        Printed("matconcat(pairs~)", plain=always),
        Printed("print(Map(matconcat(pairs~)))"),
        Printed("print(polmods(pairs))", over=extension, tells_modulus=True),
        # PARI has no order of a field, so this is the order of the numbers.
        Printed("print([pair[2] | pair <- pairs])", plain=always, own_order=True),
        Printed("numbers", plain=always),
        Printed("print(numbers~)"),
        Printed("print(List(numbers))"),
        Printed("printtex(numbers)"),
        Printed("perm", plain=always),
        Printed("print(Vec(perm))", plain=always),
        Printed("print(permcycles(perm))"),
    ],
    [
        Program("Vecsmall", ["g = Vecsmall($images_from_one)"], prime, pairs=FROM_ONE),
        Program("inverse", ["g = Vecsmall($images_from_one)^-1"], prime, pairs=FROM_ONE),
        Program("Vecrev", ["S = Vecrev($images)"], prime, pairs="numbered(%)"),
        Program("hexadecimal", ["S = $images_hex;"], pairs="numbered(%)", tells_modulus=False),
        Program("scalar", ["S = $images * Mod(-1,$p)"], prime, pairs="numbered(lift(%))"),
        Program("vector", ["vector($p, i, [Mod(i,$p), Mod(2*i + 1,$p)])"], prime),
    ],
)


class Pari(PipedSystem):
    matrices, polynomials, blocks, maps = MATRICES, POLYNOMIALS, BLOCKS, MAPS
    prompt = "? "
    continuation_prompt = ""
    last_value = "%"
    transposed = "mat~"
    # A bare `print` would take the place of `%`.
    print_line = "kept = %; print({}); kept;"

    def matrix_literal(self, rows: list[str]) -> str:
        return "[" + "; ".join(rows) + "]"

    def forget_program(self) -> None:
        self.run("a = 'a; f = 'f;")


def start() -> Pari:
    # Not quiet, since that would hide the numbers of the results, as in `%3 = `.
    pari = Pari(["gp", "-f", "-s", "64M", "-D", "recover=0", str(Path(__file__).with_suffix(".gp"))])
    pari.run("0;")  # skips the banner, and gives `%` a value
    return pari
