//! Code is read for what it means in its system, or refused at its place. It is never guessed at.

use affine_census::algebra::Field;
use affine_census::text::{Reading, parse_matrix, parse_polynomial_map, parse_vector};

fn field(q: u64) -> Field {
    Field::new(q).unwrap()
}

#[test]
fn code_around_a_matrix_is_refused_at_its_place() {
    let mut failures = Vec::new();
    for (text, place) in [
        ("{{1,1},{0,1}} // Transpose", "line 1, column 18"),
        ("{{1,1},{0,1}} //Inverse // MatrixForm", "line 1, column 17"),
        ("Transpose @\n{{1,1},{0,1}}", "line 1, column 1"),
        ("[1,1;0,1]~ * Mod(1,3)", "line 1, column 1"),
        ("[1,1;0,1] ~ ", "line 1"),
        ("~ matrix([[1,1],[0,1]])", "line 1"),
        ("Mat([[1,0]~,[1,1]~])", "line 1"),
        ("Vec([1,1;0,1])", "line 1, column 1"),
        ("t([[1,1],[0,1]])", "line 1, column 1"),
        ("matrix([[1,1],[0,1]]).T", "line 1, column 1"),
        ("[[1,1],[0,1]][::-1]", "line 1"),
        ("M.list([[1,1],[0,1]])", "line 1, column 1"),
        ("reversearray([[1,1],[0,1]])", "line 1, column 1"),
        ("np.flip([[1,1],[0,1]])", "line 1, column 1"),
        ("other.matrix([[1,1],[0,1]])", "line 1, column 1"),
        ("np.array([[1,1],[0,1]], dtype=bool)", "line 1, column 25"),
        ("matrix([[1,1],[0,1]], transpose=True)", "line 1, column 23"),
        ("matrix(2)", "line 1, column 1"),
        ("M *= [[1,1],[0,1]]", "line 1"),
        ("M == [[1,1],[0,1]]", "line 1"),
        ("frobnicate(M)\n[[1,1],[0,1]]", "line 1, column 1"),
        ("for i in range(2):\n  M = [[1,1],[0,1]]", "line 1, column 1"),
        ("M = [[1,1],[0,1]]\nM.swap_rows(0, 1)", "line 2"),
        ("M = [[1,1],[0,1]]; M[0][0] = 2", "line 1, column 20"),
        ("[[1, 1 & 2], [0, 1 | 0]]", "line 1, column 8"),
        ("[[1, 2 // 2], [0, 1]]", "line 1, column 11"),
        ("[[1,1],[0,1]] /* unclosed", "line 1"),
        ("? [1,1;0,1]\n? %~", "line 2"),
        ("%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 2 1\n2 1 1", "line 1, column 1"),
        ("M = transpose\n([[1,1],[0,1]])", "line 1, column 5"),
        ("[[1,1] [0,1]]", "line 1, column 8"),
        ("int M[1][1] = {{1/2}};", "line 1, column 15"),
        ("np.array([[1^2]])", "line 1, column 12"),
        ("(* data/*.m *)\n{{1,1},{0,1}} // Reverse", "line 2"),
        ("{{1,1},\n#if 0\n{0,1}\n#endif\n}", "line 2"),
    ] {
        match parse_matrix(&field(3), text) {
            Err(error) if error.to_string().starts_with(place) => {}
            other => failures.push(format!("{text}: {other:?}")),
        }
    }
    assert_eq!(failures, [""; 0]);
}

#[test]
fn a_comment_is_still_a_comment() {
    for text in [
        "{{0,1},{2,2}} // MatrixForm",
        "{{0,1},{2,2}} // from the paper",
        "// M\n{{0,1}, // top\n{2,2} // bottom\n}",
        "static const int m[2][2] = {{0,1},\n{2,2} // 1\n};",
        "M := Matrix(GF(3), [[0,1],[2,2]]); // Transpose",
        "M = [[0,1], #top\n[2,2]] #end",
        "import numpy as np; M = np.array([[0,1],[2,2]])",
        "sage: M.transpose()\n[0 1]\n[2 2]",
        "gap> F := GF(3);\nGF(3)\ngap> Display(M);\n . 1\n 2 2",
        "A = [0 1; 2 2]; % mine",
        "[0,1;2,2] \\\\ from the paper",
        "{{0,1},{2,2}} (*mine*)",
        "u8 m[2][2] = {{0,1},{2,2} // last\n};",
        "? M = [0,1;2,2]\n%1 = \n[0 1]\n\n[2 2]",
        "def m():\n    return [[0,1],[2,2]]",
        "[0  1]\n[    ]\n[2  2]",
        "[[0 mod 3, 1 mod 3], [2 mod 3, 5 mod 3]]",
    ] {
        let matrix = parse_matrix(&field(3), text).map_err(|error| error.to_string());
        assert_eq!(matrix.map(|matrix| matrix.to_string()), Ok("[[0,1],[2,2]]".into()), "{text}");
    }
}

#[test]
fn declarations_mean_what_they_do_in_their_system() {
    for (q, text, meant) in [
        (11, "q = 11\nd = (q-1)//2\nf = x^(d+1) + 2*x", "x^6 + 2x"),
        (11, "x^(7//2) + x^(9 - 7//2)", "x^3 + x^6"),
        (7, "R = PolynomialRing(GF(7), \"t\")\nt = R.gen()\nf = t^5", "x^5"),
        (7, "R := PolynomialRing(GF(7));\nf := R.1^5 + 9;", "x^5 + 2"),
        (7, "F = GF(7)\nf = x^5 + F.gen()", "x^5 + 1"),
        (11, "# see data/*.txt; // is floor\nd = (q-1)//2\nx^d", "x^5"),
        (16, "F4.1 * x", "w^5*x"),
        (7, "q = 7\n-x^5", "6x^5"),
        (7, "var('s')\nf = s^5", "x^5"),
        (9, "k.<a> = GF(9)\nf = k(1)*x^3 + k(2)^2*a", "x^3 + w"),
        (9, "x := Indeterminate(GF(9), \"x\");; f := Z(9)*x^3 + One(x);", "w*x^3 + 1"),
        (9, "f(a) = a^3", "x^3"),
        (9, "f[x] = x^3", "x^3"),
        (9, "Z(9)*x_7^3", "w*x^3"),
        (9, "Poly((a + 1)*x**3, x, domain='ZZ[a]')", "(w + 1)*x^3"),
        (16, "K<b> := ext<GF(4) | 2>;\nf := b*x;", "w*x"),
        (16, "GF(4).1 * x", "w^5*x"),
        (25, "Mod(7, 5)*x^3 + GF(5)(6)", "2x^3 + 1"),
    ] {
        let read = |text| parse_polynomial_map(&field(q), text).map_err(|error| error.to_string());
        assert_eq!(read(text), read(meant), "{text}");
    }
    assert_eq!(parse_vector(&field(5), "vector(GF(5), [0x7, 0b110])").unwrap(), [2, 1]);
    assert_eq!(parse_vector(&field(5), "[0, 1]~").unwrap(), [0, 1]);
}

#[test]
fn a_refusal_has_the_hint_that_fits_its_cause() {
    let mut failures = Vec::new();
    for (q, text, hint) in [
        (16, "x^3 + BoxA", "the text does not declare it"),
        (16, "x^3 + NaN", "missing value"),
        (16, "ROTR(x, 1)", "work it out in your system"),
        (16, "x^3 + g(x)", "no known function"),
        (16, "x^3 + a(1)", "no known function"),
        (16, "x^3 + u + v", "calls the root of the modulus `u`"),
        (16, "F.<a> = GF(16)\nx^3 + b", "calls the root of the modulus `a`"),
        (16, "x^n", "begin with a line such as `n = 3`"),
        (7, "x^3 + c", "put its value there"),
        (16, "x^(5 % 2)", "work it out in your system"),
        (16, "d = 5 % 2\nx^d", "give the result"),
        (16, "x^(-7//2)", "work it out in your system"),
        (16, "F := GF(16); d := #F - 2;\nf := x^d;", "line 1"),
        (16, "a = F.gen()\n-x^3 + a", "the name of the object itself"),
        (2, "f = (x^2 + 1)*x \\ x", "cannot read `\\"),
        (5, "     7\n- 2*x  - 4", "on one line"),
        (25, "F = galois.GF(25)\nF(7)*x mod 5", "--integers-mod-p"),
        (4, "F = galois.GF(4)\n(2 + 1)*x", "--integers-mod-p"),
        (16, "f = x^3 + 1\ng = x^5", "give one object"),
        (16, "x^3 + 1\ng = x^5", "leave it out"),
        (11, "d=3\nd+=2\nf=x^d", "line 2, column 1"),
        (11, "d=3;\nd--;\nf=x^d", "line 2, column 1"),
        (11, "d=3\nd&=1\nx^d", "line 2"),
        (11, "d = 7 div 2;\nf := x^d;", "the declaration of `d`"),
        (11, "two=2\nd = 7 // two if two else 1\nx^d", "line 2"),
        (11, "f(x)/x = x^3", "equation"),
        (11, "x*f(x) = x^3", "equation"),
        (11, "x^3 /. x->2x", "equation"),
        (11, "2^x", "cannot stand in an exponent"),
        (11, "x^3 mod x^11 - x", "a modulus of degree 11"),
        (16, "f(x + 1) = x^3", "equation"),
        (16, "y^2 = x^3 + 1", "equation"),
        (16, "F.<a> = GF(4)\nK.<b> = F.extension(x^3 + x + 1)\nb*x", "over the prime field"),
        (9, "F = GF(order=9)\nF(4)*x", "--integers-mod-p"),
        (9, "F = galois.GF(9)\n3*x", "--integers-mod-p"),
    ] {
        match Reading::default().polynomial_map(&field(q), text).map_err(|error| error.to_string()) {
            Err(error) if error.contains(hint) && !error.contains("is written w") => {}
            other => failures.push(format!("{text}: {:?}", other.err())),
        }
    }
    assert_eq!(failures, [""; 0]);
    for text in ["F := GF(9); F![0, 1]", "GF(9)([0, 1])", "[2^3, 1]", "c(0, 1)"] {
        assert!(parse_vector(&field(9), text).is_err(), "{text}");
    }
}

#[test]
fn code_around_a_map_is_refused() {
    for text in [
        "Permutation(tuple([2, 5, 3, 1, 4]))",
        "[Vecsmall([1, 3, 4, 5, 2])]",
        "[ 1 .. 4 ]",
        "S := Reversed\n([1,3,5,2,4]);",
        "[0,2,4,1,3][::-1]",
        "A = 02413\nB = 10324",
    ] {
        assert!(Reading::default().maps(&field(5), text).is_err(), "{text}");
    }
}
