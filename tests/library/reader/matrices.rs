//! Matrices and vectors.

use affine_census::algebra::Field;
use affine_census::text::{Reading, parse_matrix, parse_vector};

#[test]
fn a_matrix_is_read_however_it_is_pasted() {
    let field = Field::new(3).unwrap();
    for text in [
        "[[0,1],[2,2]]",
        "[ [ 0*Z(3), Z(3)^0 ], \n  [ Z(3), Z(3) ] ]",
        "M := [ [ 0, 2 ], [ 1, 1 ] ] * Z(3);; # from GAP",
        "One(GF(3)) * [[0,1],[2,2]]",
        "-[[0,2],[1,1]]",
        " . 1\n 2 2\n",
        "[0 1]\n[2 2]",
        "A = matrix(GF(3), [[0, 1], [-1, 2]])",
        "Matrix(GF(3), 2, 2, [0, 1, 2, 2])",
        "np.array([[0., 1.],\n [2., 2.]], dtype=np.int64)",
        "[(0, 1), (2, 2)]",
        "((0, 1), (2, 2))",
        "{{0, 1}, {2, 2}}",
        "[0 1; 2 2]",
        "0,1;−1,-4",
        "0 1;\n2 2;\n",
        "0;1\r\n2;2\r\n",
        "\u{FEFF}My matrix\nV1,V2\n\"0\",\"1\",\n\n2 , 2,\n,,\n",
        ",0,1\n,2,2",
        "0\t1\n2\t2",
        "01\n22",
        "2x2\n0 1\n2 2",
        "   0  1\n0  0  1\n1  2  2",
        "⎡0  1⎤\n⎢    ⎥\n⎣2  2⎦",
        "matrix {{0,1},{2,2}}",
        "return [[0,1],[2,2]];",
        "Z_1 = [[0,1],[2,2]].",
        "50% done\n0 1\n2 2",
        "G := GL(2,3);\nM := G![0,1,2,2];",
        "M = matrix([[0,1],[2,2]], ring=GF(3))\nprint(M)",
        "vec![vec![0, 1], vec![2, 2]]",
        "[[np.int64(0), np.int64(1)], [np.int64(2), np.int64(2)]]",
        "$\\begin{bmatrix}0&1\\\\[2pt]2&2\\end{bmatrix}$.",
        "matrix field=3 rows=2 cols=2\n01\n22",
        "1 3 2 2\n012\n2",
        "6 3 2 2\n0\n1\n2\n2",
        "2\n0 1\n2 2",
        "2 2\n0 1\n2 2",
        "1\n2 2\n0 1\n2 2",
        "Mod(1,3)*[0,4;2,5]",
        "%1 = [Mod(0, 3), Mod(1, 3); Mod(2, 3), Mod(-1, 3)]",
        "[Mod(0, 3) Mod(1, 3)]\n\n[Mod(2, 3) Mod(2, 3)]",
        "Mod([0,1;2,5], 3)",
        "Mod[{{0, 1}, {2, 5}}, 3]",
        "[[0,1],[2,5]] mod 3",
        "np.array([[0, 1], [2, 5]]) % 3",
        "GL(2,3)![0,1,2,2]",
        "MatrixSpace(GF(3), 2)([0, 1, 2, 2])",
        "p := 3; k := GF(p);\nA := Matrix(k, 2, 2, [0, 1, 2, 5]);",
        "import galois\nGF = galois.GF(3)\nA = GF([[0, 1], [2, 2]])",
        "Matrix over Finite Field of size 3\n[0 1]\n[2 2]",
        "static const uint8_t m[2][2] = {{0, 1}, {2, 2}};",
        "const M: [[u8; 2]; 2] = [[0, 1], [2, 2]];",
        "A =\n\n   0   1\n   2   2\n",
        "| 0 | 1 |\n|---|---|\n| 2 | 2 |",
        "\\[ M = \\begin{bmatrix} 0 & 1 \\\\ 2 & 2 \\end{bmatrix} \\pmod{3} \\]",
        ",0,1\n0,0,1\n1,2,2",
        "\"\",\"V1\",\"V2\"\n\"1\",0,1\n\"2\",2,2",
        "gap> ImmutableMatrix(GF(3), [[0,1],\n> [2,2]] * Z(3)^0);",
        "GF([[0, 1],\n [2, 2]], order=3)",
        "matrix(ZZ, [[0,1],[2,2]])",
        "z = Z(3)\n   . z^0\n z^1 z^-1",
        "\\begin{pmatrix} 0 & 1 \\\\\n 2 & 2 \\end{pmatrix}",
        "$\\left(\\begin{array}{cc}0&1\\\\2&2\\end{array}\\right)$",
    ] {
        assert_eq!(
            parse_matrix(&field, text).map(|m| m.to_string()).map_err(|e| e.to_string()),
            Ok("[[0,1],[2,2]]".into()),
            "{text}"
        );
    }
    for text in ["2", "[2]", "[[2]]", "Z(3)", "-1", "[ [ Z(3) ] ]"] {
        assert_eq!(parse_matrix(&field, text).unwrap().to_string(), "[[2]]", "{text}");
    }
    let sage = parse_matrix(&Field::new(4).unwrap(), "[z2 + 1     z2]\n[     0      1]").unwrap();
    assert_eq!(sage.to_string(), "[[3,2],[0,1]]");
}

#[test]
fn a_fault_is_named_with_its_place() {
    let field = Field::new(3).unwrap();
    for (text, message) in [
        ("[[0,1],[2]]", "row 2 has length 1"),
        ("[[0,1],[2,2],[]]", "row 3 has length 0"),
        ("0 1 1\n2 2 1", "not square"),
        ("[[0,1],[3,2]]", "row 2, column 1: `3` is outside F_3"),
        ("1,,1\n0,1,0\n0,0,1", "row 1, column 2 is empty"),
        ("1 q\n0 1", "row 1, column 2"),
        ("[[0,1],[2,2]", "never closed"),
        ("[[0,1],2,[2,2]]", "between the rows"),
        ("[[0,1],[2,2]]^-1", "give the list alone"),
        ("TransposedMat([[0,1],[2,2]])", "give the list alone"),
        ("matrix(GF(5), [[0,1],[2,2]])", "over F_5"),
        ("[[Z(2)^0]]", "over F_2"),
        ("0 1\n2 2 oops?", "line 2, column 5: row 2, column 3: cannot read `oops?`"),
        ("1 NaN\n0 1", "cannot read `NaN`"),
        ("A = [[1,0],[0,1]]\nB = [[1,1],[0,1]]", "`B` is a second assignment"),
        ("matrix(GF(3), [[0,1],[2,2]]).transpose()", "give the list alone"),
        ("matrix(c(0,2,1,2), 2, 2)", "line 1"),
        ("List([[0,1],[2,2]], Reversed)", "give the list alone"),
        ("[0 1; 2 2]'", "give the list alone"),
        ("~matrix(GF(3), [[0,1],[2,2]])", "give the list alone"),
        ("w[[0,1],[2,2]]", "give the list alone"),
        ("[[0,1],[2,2]]*2+1", "give the list alone"),
        ("\\begin{pmatrix}0&1\\\\2&2\\end{pmatrix}^T", "give the list alone"),
        ("[[foo],[1]]", "row 1, column 1"),
        ("matrix(GF(3), 2, 3, [0,1,2,2])", "stated size"),
        ("1\t\t2\n\t1\t1", "is empty"),
        ("", "no rows"),
    ] {
        let error = parse_matrix(&field, text).unwrap_err().to_string();
        assert!(error.contains(message), "{text}: {error}");
    }
}

#[test]
fn a_vector_is_a_row_or_a_column() {
    let field = Field::new(3).unwrap();
    for text in [
        "1,0,2",
        "(1, 0, -1)",
        "1\n0\n2",
        "[[1],[0],[2]]",
        "[ Z(3)^0, 0*Z(3),\n Z(3) ]",
        "vector(GF(3), [1,0,2])",
    ] {
        assert_eq!(parse_vector(&field, text).unwrap(), [1, 0, 2], "{text}");
    }
    for text in ["[[1,0],[0,1]]", "1 0; 0 1", "[1 0]\n[0 1]"] {
        assert!(parse_vector(&field, text).is_err(), "{text}");
    }
    assert_eq!(parse_vector(&Field::new(9).unwrap(), "(z2 + 1, 2*z2)").unwrap(), [4, 6]);
}

/// To GAP and Sage 3 is zero in F_9; to us it is w.
#[test]
fn an_integer_with_two_meanings_is_refused() {
    for text in ["[[1,2],[3,4]]*Z(9)^0", "matrix(GF(9), [[3]])", "3*Z(9)"] {
        assert!(
            parse_matrix(&Field::new(9).unwrap(), text).unwrap_err().to_string().contains("modulo 3"),
            "{text}"
        );
    }
}

#[test]
fn what_is_no_subfield_is_refused_in_any_spelling() {
    let f4 = Field::new(4).unwrap();
    let refusal =
        |text: &str| parse_matrix(&f4, &text.replace('@', "[[1,1],[0,1]]")).unwrap_err().to_string();
    for text in [
        "matrix(Zmod(4), @)",
        "matrix(IntegerModRing(4), @)",
        "R = Integers(2^2)\nmatrix(R, @)",
        "Matrix(ResidueClassRing(4), @)",
        "Matrix(IntegerRing(4), 2, 2, [1,1,0,1])",
        "@ * One(Integers mod 4)",
        "@ * ZmodnZObj(1, 4)",
        "Mod(1,4) * @",
        "@ (mod 4)",
        "@ % 4",
        "matrix(ZZ/4, @)",
        "matrix(Z4, @)",
        "@ over Z/4Z",
        "# over Z/4Z\n@",
        "Matrix over Z4\n@",
        "Matrix over Z / 4Z\n@",
        "Matrix Mod 4\n@",
        "Matrix over \\mathbb{Z}_4\n@",
        "Matrix over Ring of integers modulo 4\n@",
        "GL(2, Integers(4))!@",
        "matrix(residue_ring(ZZ, 4), @)",
    ] {
        assert!(refusal(text).contains("Z/4, which is no field"), "{text}: {}", refusal(text));
    }
    for text in [
        "matrix(GF(3), @)",
        "F.<a> = GF(9)\nmatrix(F, @)",
        "Matrix over F_8\n@",
        "1 5 2 2\n11\n01",
        "GF(@, order=7)",
        "GF9(@)",
        "F3[1 1; 0 1]",
        "@ # over GF(3)",
        "Matrix over F9\n@",
        "Matrix over the field with 9 elements\n@",
        "Matrix over Galois field with characteristic 3\n@",
        "Element of GL_2(3)\n@",
    ] {
        assert!(refusal(text).contains("does not lie in F_4"), "{text}: {}", refusal(text));
    }
}

/// In F_16 the generator of F_4 is w^5, which has the number 6.
#[test]
fn a_subfield_is_embedded() {
    let f16 = Field::new(16).unwrap();
    for text in [
        "GF([[2, 0], [0, 3]], order=2^2)",
        "galois.GF(4)([[2, 0], [0, 3]])",
        "matrix field=4 rows=2 cols=2\n20\n03",
        "1 4 2 2\n20\n03",
        "matrix(GF(4), [[a, 0], [0, a + 1]])",
        "F.<x> = GF(4); matrix(F, [[x, 0], [0, x + 1]])",
        "F, o = finite_field(2, 2, \"o\")\nmatrix(F, [o 0; 0 o^2])",
        "\\begin{pmatrix} z_{2} & 0 \\\\ 0 & 1 z_{2} + 1 \\end{pmatrix}",
        "[    z2      0]\n[     0 z2 + 1]",
        "k<g> := GF(2, 2);\nMatrix(k, 2, 2, [g, 0, 0, g^2]);",
        "Matrix(GF(4), 2, 2, [$.1, 0, 0, $.1^2])",
        "K = GF(4, 'root'); matrix(K, [[root, 0], [0, 1/root]])",
        "F := GF(4); c := PrimitiveElement(F); [[c, 0*c], [0*c, c^2]]",
        "[Mod(t, t^2+t+1), 0; 0, Mod(t+1, t^2+t+1)]",
    ] {
        let parsed = Reading::default().matrix(&f16, text).map_err(|error| error.to_string());
        assert_eq!(
            parsed.map(|m| (m.value.to_string(), m.warnings)),
            Ok(("[[6,0],[0,7]]".into(), vec![])),
            "{text}"
        );
    }
}

#[test]
fn a_named_modulus_is_honoured() {
    let text = "F.<i> = GF(9, modulus=x^2+1)\nvector(F, [i^2, i^4])";
    let parsed = Reading::default().vector(&Field::new(9).unwrap(), text).unwrap();
    assert!(parsed.value == [2, 1] && parsed.warnings[0].contains("--modulus"));
}

#[test]
fn there_is_a_warning_only_where_the_readings_differ() {
    for (q, text, option) in [
        (256, "01 10\n20 01", "--hex"),
        (256, "01 02\n03 01", ""),
        (256, "1 10\n20 1", ""),
        (256, "0E 0B\n09 0E", ""),
        (16, "1 a\na 1", "--hex"),
        (16, "1 a\na a^2", ""),
        (4, "1 a\na 1", ""),
        (9, "w 3\n0 1", "--integers-mod-p"),
        (9, "w 0x3\n0 1", ""),
        (9, "4 3\n0 1", ""),
        (4, "# entries mod 4\n1 2\n0 1", "--q"),
        (256, "# mod 0x11b\n1 2\n0 1", "--modulus"),
        (256, "# mod 0x11d\n1 2\n0 1", ""),
        (16, "[[0,b],[1,1]]", "--hex"),
        (16, "# over GF(4)\n2 1\n0 1", "--q"),
        (4, "# Zmod(4)\n1 1\n0 3", "--q"),
        (4, "#define MOD 4\n1 1\n0 3", "--q"),
        (16, "t = ffgen(16);\n[t,1;0,1]", "--modulus"),
        (9, "K.<t> = GF(9, modulus='minimal_weight')\n[[t,1],[0,1]]", "--modulus"),
        (2, "# multiplication over GF(4)\n1 1\n1 0", ""),
    ] {
        let warnings = Reading::default().matrix(&Field::new(q).unwrap(), text).unwrap().warnings.concat();
        assert!(warnings.contains(option) && warnings.is_empty() == option.is_empty(), "{text}: {warnings}");
    }
}
