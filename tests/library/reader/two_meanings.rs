//! Texts that two systems read differently. Each draws a warning with its option, but only if the answers differ.

use affine_census::algebra::{Field, PrimePower};
use affine_census::text::{Domain, MapLayout, Reading, parse_modulus};

fn field(q: u64, modulus: &str) -> Field {
    match modulus {
        "" => Field::new(q).unwrap(),
        _ => parse_modulus(PrimePower::new(q).unwrap(), modulus).unwrap(),
    }
}

#[track_caller]
fn assert_warns(warnings: &[String], words: &str, text: &str) {
    let all = warnings.concat();
    assert!(all.contains(words) && all.is_empty() == words.is_empty(), "{text}: {all}");
}

#[test]
fn a_matrix_says_which_reading_it_took() {
    for (q, modulus, text, corner, words) in [
        (1 << 20, "", "[ [ z2, z5 ], [ z4, z10 ] ]", 4, "GAP's"),
        (1 << 20, "", "[ [ z3, z5 ], [ z4, z10 ] ]", 8, ""),
        (1 << 20, "", "[ [ z2, z0 ], [ 0z, z0 ] ]", 4, ""),
        (1 << 20, "", "z = Z( 2, 20); z2 = z^2, etc.\nz2 z4\nz5 z10", 4, ""),
        (1 << 20, "", "[z20 0]\n[0 1]", 2, ""),
        (16, "", "[z2 0]\n[0 1]", 6, ""),
        (256, "0x11b", "GF([[α]], order=2^8)", 3, "primitive element"),
        (256, "0x11b", "[[α]]", 2, "primitive element"),
        (256, "", "GF([[α]], order=2^8)", 2, ""),
        (256, "0x11b", "GF([[x]], order=2^8)", 2, ""),
        (256, "", "matrix(GF(256), [[0x03]])", 3, "--integers-mod-p"),
        (256, "", "matrix(GF(256), [[0x01]])", 1, ""),
        (9, "", "5 9 2 2\n4 0\n0 1", 1, "--integers-mod-p"),
        (3, "", "5 3 2 2\n4 0\n0 1", 1, ""),
        (9, "", "6 9 2 2\n4 0\n0 1", 4, ""),
        (11, "", "int m[1][1] = {{010}};", 10, "octal"),
        (11, "", "int m[2][2] = {{010, 009}, {001, 002}};", 10, ""),
        (16, "", "K<b> := ext<GF(4) | 2>;\nMatrix(K, [[b]])", 2, "--modulus"),
        (9, "x^2+1", "1 9 2 2\n30\n01", 3, "Conway"),
        (9, "x^2+1", "1 9 2 2\n20\n01", 2, ""),
        (9, "x^2+1", "[z2 0]\n[0 1]", 3, "Conway"),
        (9, "x^2+1", "F.<a> = GF(9)\nmatrix(F, [[a]])", 3, "Conway"),
        (9, "x^2+1", "F.<a> = GF(9, modulus=x^2+1)\nmatrix(F, [[a]])", 3, ""),
        (9, "x^2+1", "Matrix over F_9\n[w]", 3, ""),
        (256, "", "Field of AES, by x^8+x^4+x^3+x+1\n2 1\n0 1", 2, "--modulus"),
        (256, "", "// reduced by 0x11b\n2 1\n0 1", 2, "--modulus"),
        (256, "0x11b", "// reduced by 0x11b\n2 1\n0 1", 2, ""),
        (11, "", "{{010L}}", 10, "octal"),
        (8, "", "# irreducible polynomial 1101\n2 1\n0 1", 2, "--modulus"),
        (8, "", "poly = 13\nM = [[2]]", 2, "--modulus"),
        (16, "", "gf([2 1; 0 1], 4)", 2, ""),
        (64, "", "gf([2 1; 0 1], 6)", 2, "--modulus"),
        (7, "", "[[a, 1], [0, 1]]", 3, "primitive root"),
        (9, "", "matrix(ZZ, [[4, 0], [0, 1]])", 4, "--integers-mod-p"),
        (9, "", "Matrix(Integers(), [[4]])", 4, "--integers-mod-p"),
        (9, "", "matrix([[4]])", 4, "--integers-mod-p"),
        (9, "", "matrix(QQ, [[2, 0], [0, 1]])", 2, ""),
        (9, "", "[[t, 0], [0, 1]]", 3, "root of the modulus"),
        (9, "", "[[t, 0], [0, t + 1]]", 3, ""),
        (13, "", "[[b, 0], [0, 1]]", 11, "hexadecimal"),
    ] {
        let parsed = Reading::default()
            .matrix(&field(q, modulus), text)
            .unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(parsed.value.rows().next().unwrap()[0], corner, "{text}");
        assert_warns(&parsed.warnings, words, text);
    }
}

#[test]
fn a_list_of_elements_is_in_the_order_of_its_system() {
    let f4 = field(4, "");
    let mut reading = Reading::default();
    for (text, words) in [
        ("[0, a, a + 1, 1]", "--read-as pairs"),
        ("[ 1, F.1, F.1^2, 0 ]", "--read-as pairs"),
        ("[(0, 0), (a, a), (a + 1, a + 1), (1, 1)]", ""),
        ("GF([0, 1, α, α + 1], order=2^2)", ""),
    ] {
        assert_warns(&reading.map(Domain::Field(&f4), text).unwrap().warnings, words, text);
    }
    reading.layout = Some(MapLayout::Images);
    assert_warns(&reading.map(Domain::Field(&f4), "[0, a, a + 1, 1]").unwrap().warnings, "", "images");
}

#[test]
fn the_modulus_of_a_list_of_numbers_matters_only_to_products() {
    let text = "GF([0,1,6,4,3,7,2,5], order=2^3, irreducible_poly=x^3+x^2+1)";
    let mut reading = Reading::default();
    assert_warns(&reading.map(Domain::Field(&field(8, "")), text).unwrap().warnings, "--modulus", text);
    let in_its_field = reading.map(Domain::Field(&field(8, "x^3+x^2+1")), text).unwrap();
    assert_warns(&in_its_field.warnings, "", text);
    assert_eq!(in_its_field.value.polynomial().unwrap().to_string(), "x^6");
    reading.is_additive = true;
    assert_warns(&reading.map(Domain::Field(&field(8, "")), text).unwrap().warnings, "", text);
}

#[test]
fn engineers_mean_other_polynomials_by_some_numbers() {
    let f2 = field(2, "");
    for (text, words) in [
        ("0x04C11DB7", "x^32"),
        ("0x1021", "x^16"),
        ("0x8005_u16", "x^16"),
        ("$8005", "x^16"),
        ("0x42F0E1EBA9EA3693", "x^64"),
        ("0x104C11DB7", ""),
        ("0x11b", ""),
        ("17,3", "taps"),
        ("[31, 13]", "taps"),
        ("17;3", ""),
        ("11", "two coefficients"),
        ("100011011", ""),
    ] {
        assert_warns(&Reading::default().blocks(&f2, text).unwrap().warnings, words, text);
    }
    for (text, hint) in [("0xEDB88320", "CRC"), ("16,14,13,11", "taps")] {
        assert!(Reading::default().blocks(&f2, text).unwrap_err().to_string().contains(hint), "{text}");
    }
}

#[test]
fn a_caret_may_be_the_exclusive_or() {
    for (text, words) in [
        ("x**(3^1)", "exclusive or"),
        ("x^254 ^ 0x1", "exclusive or"),
        ("n = 1^2\nx**n", "exclusive or"),
        ("x**3", ""),
        ("x^3", ""),
    ] {
        assert_warns(
            &Reading::default().polynomial_map(&field(256, ""), text).unwrap().warnings,
            words,
            text,
        );
    }
}

#[test]
fn a_square_matrix_may_not_be_meant_as_a_map() {
    for (q, text, layout) in [
        (16, "[[0,1,0,0],[0,0,1,0],[0,0,0,1],[1,0,0,1]]", MapLayout::Images),
        (16, "0 1 0 0\n0 0 1 0\n0 0 0 1\n1 0 0 1", MapLayout::Images),
        (16, "0100\n0010\n0001\n1001", MapLayout::Images),
        (9, "0 1 0\n0 0 1\n2 0 1", MapLayout::Images),
        (4, "matrix([[0,1],[1,1]])", MapLayout::Images),
        (25, "[[0,1],[2,3]]", MapLayout::Cycles),
        (3, "[[0,1,0],[0,0,1],[1,0,0]]", MapLayout::Maps),
    ] {
        let mut reading = Reading::default();
        let guessed = reading.maps(&field(q, ""), text).unwrap();
        assert_warns(&guessed.warnings, "square matrix", text);
        assert_warns(&guessed.warnings, &format!("--read-as {layout:?}").to_lowercase(), text);
        reading.layout = Some(layout);
        let stated = reading.maps(&field(q, ""), text).unwrap();
        assert_eq!((stated.value, stated.warnings), (guessed.value, vec![]), "{text}");
    }
}
