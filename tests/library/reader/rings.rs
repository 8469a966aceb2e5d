//! Rings, moduli and generators that a text names, in each system's spelling.

use affine_census::algebra::Field;
use affine_census::text::{Domain, Reading};

/// The multiplicative order of the first entry, which does not depend on how the field is numbered.
fn order_of_corner(q: u64, text: &str) -> u64 {
    let field = Field::new(q).unwrap();
    let matrix =
        Reading::default().matrix(&field, text).unwrap_or_else(|error| panic!("{text}: {error}")).value;
    let corner = matrix.rows().next().unwrap()[0];
    (1..q).find(|&n| field.pow(corner, n) == 1).unwrap()
}

#[test]
fn a_generator_is_a_root_of_the_modulus_of_its_own_field() {
    for (q, order, text) in [
        (9, 4, "K<i> := ext<GF(3)|x^2+1>;\nMatrix(K,2,2,[i,1,0,1]);"),
        (9, 4, "F := GF(3);\nK<i> := ext< F | x^2 + 1 >;\nM := Matrix(K,2,2,[i,1,0,1]);"),
        (9, 8, "K<i> := ext<GF(3)|2>;\nMatrix(K,2,2,[i,1,0,1]);"),
        (9, 4, "K.<i> = GF(3).extension(x^2+1)\nmatrix(K,[[i,1],[0,1]])"),
        (9, 4, "K.<i> = GF(3)[x].quotient(x^2+1)\nM = matrix(K,[[i,1],[0,1]])"),
        (9, 4, "R.<t> = GF(3)[]\nK.<i> = R.quotient(t^2+1)\nmatrix(K,[[i,1],[0,1]])"),
        (9, 4, "Matrix over Finite Field of size 3 with modulus x^2 + 1\n[i 1]\n[0 1]"),
        (9, 4, "t = ffgen(Mod(1,3)*(x^2+1));\n[t,1;0,1]"),
        (9, 4, "t = ffgen((x^2+1)*Mod(1,3));\n[t,1;0,1]"),
        (16, 5, "f = x^4+x^3+x^2+x+1\nK.<t> = GF(16, modulus=f)\n[[t,1],[0,1]]"),
        (256, 51, "GF(2^8) mod 0x11b\n2 1\n0 1"),
        (256, 51, "modulus x^8+x^4+x^3+x+1\n2 1\n0 1"),
        (256, 51, "modulus = 0x11b\nM = [[2,1],[0,1]]"),
        (16, 3, "F<a> := GF(4);\nK<b> := GF(16);\nMatrix(F,2,2,[a,1,0,1]);"),
        (16, 15, "F<a> := GF(4);\nK<b> := GF(16);\nMatrix(K,2,2,[b,a,0,1]);"),
        (16, 3, "F := GF(4);\nK := GF(16);\nMatrix(K,2,2,[F.1,1,0,1]);"),
        (16, 3, "F=GF(4)\nmatrix(GF(16),[[F.gen(),1],[0,1]])"),
        (5, 4, "R := Integers mod 5;;\nM := [[7,1],[0,1]];"),
        (5, 4, "Matrix(GF(5), 2, 2, \\[ 2, 1, 0, 2 ])"),
        (5, 4, "F_1\n2 1\n0 2"),
    ] {
        assert_eq!(order_of_corner(q, text), order, "{text}");
    }
}

#[test]
fn what_is_no_field_or_could_be_an_integer_is_refused() {
    for (q, text, cause) in [
        (4, "Z4\n1 1\n0 3", "Z/4"),
        (4, "ring: Z4\n1 1\n0 3", "Z/4"),
        (4, "Matrix over ℤ₄\n1 1\n0 3", "Z/4"),
        (4, "over Z/(4Z)\n1 1\n0 3", "Z/4"),
        (4, "/* over Z/4 */\n1 1\n0 3", "Z/4"),
        (4, "MOD = 4\nM = [[1,1],[0,3]]", "Z/4"),
        (4, "R := Integers mod 4;;\nM := [[1,1],[0,3]];", "Z/4"),
        (9, "R = Integers(3).extension(x^2)\n[[1,1],[0,1]]", "reducible"),
        (16, "K.<b> = GF(4).extension(x^2+x+a)\n[[b,1],[0,1]]", "one letter"),
        (9, "[[F!4,1],[0,1]]", "--integers-mod-p"),
        (9, "[[F(4),1],[0,1]]", "--integers-mod-p"),
        (9, "[[4,1],[0,1]]*One(F)", "--integers-mod-p"),
    ] {
        let refusal =
            Reading::default().matrix(&Field::new(q).unwrap(), text).err().map(|error| error.to_string());
        assert!(refusal.as_ref().is_some_and(|message| message.contains(cause)), "{text}: {refusal:?}");
    }
}

#[test]
fn a_polynomial_in_z_has_sages_coefficients_and_is_no_equation() {
    let read =
        |text: &str| Reading::default().polynomial_map(&Field::new(9).unwrap(), text).map(|map| map.value);
    assert_eq!(read("z2*z^3").unwrap(), read("w*x^3").unwrap());
    for equation in ["x^3 - x = y", "x^3 + w*x = 1", "x^2 = 1"] {
        assert!(read(equation).unwrap_err().to_string().contains("equation"));
    }
}

#[test]
fn a_map_keeps_its_labels_and_its_warnings() {
    let read =
        |q: u64, text: &str| Reading::default().map(Domain::Field(&Field::new(q).unwrap()), text).unwrap();
    for text in ["y 1 3 0 4 2\nx 0 1 2 3 4", "x 0 1 2\nS(x) 1 3 0\nx 3 4\nS(x) 4 2"] {
        assert_eq!(read(5, text).value.images(), [1, 3, 0, 4, 2], "{text}");
    }
    assert_eq!(read(5, "PermList([2,3,1])").value.images(), [1, 2, 0, 3, 4]);
    assert_eq!(read(16, "0xC56B90AD3EF84712ULL").value.images()[..3], [12, 5, 6]);
    assert!(read(8, "(2, 0, 3, 1)").warnings.concat().contains("--read-as"));
    assert!(read(4, "# mod 4\n1 2 3 0").warnings.concat().contains("--q"));
}
