//! Elements, polynomials and the limits.

use affine_census::algebra::{CycleType, Field, PrimePower};
use affine_census::text::*;

#[test]
fn elements_are_read_in_every_notation() {
    let f9 = Field::new(9).unwrap();
    let read = |text: &str| parse_vector(&f9, text).map_err(|error| error.to_string());
    for (element, spellings) in [
        (0, &["0", "0*Z(3)", ".", "w - w", "0x0", "0z", "Zero(GF(9))"][..]),
        (
            2,
            &[
                "2",
                "-1",
                "Z(3)",
                "Z(3^2)^4",
                "2.0",
                "2.000e+00",
                "w^{4}",
                "w^-4",
                "0b10",
                "2*One(GF(9))",
                "2^-1",
                "2z0",
            ],
        ),
        (
            4,
            &[
                "4",
                "w+1",
                "z2 + 1",
                "Z(9)^2",
                "Z(3,2)**10",
                "\\omega^2",
                "(a - 1)(a + 1) + 1",
                "$.1^2",
                "F.1 + 1",
            ],
        ),
        (
            4,
            &[
                "u^2",
                "\\beta+1",
                "w^{(q-1)/4}",
                "\\frac{w^3}{w}",
                "F.from_integer(4)",
                "0x04u",
                "4_u8",
                "Z(3\\\n^2)^2",
            ],
        ),
    ] {
        spellings.iter().for_each(|text| assert_eq!(read(text), Ok(vec![element]), "{text}"));
    }
    for text in [
        "9", "-3", "Z(5)", "Z(27)", "x", "1.5", "1.000", "1e1", "w^", "z3", "u + w", "O", "w^(1/2)", "1/0",
        "0..2", "#N/A",
    ] {
        assert!(read(text).is_err(), "{text}");
    }
}

#[test]
fn expressions_are_read_as_functions() {
    let field = Field::new(9).unwrap();
    let w = field.root();
    let expected: Vec<u32> =
        (0..9).map(|x| field.sub(field.mul(w, field.pow(field.add(x, 1), 3)), field.pow(x, 8))).collect();
    for text in [
        "w*(x+1)^3 - x^8",
        "f(x) = w x^3 + 2x^{16} + 3",
        "-x**800000000000000000000000+(x+1)(x+1)(x+1)*Z(9);",
        "Z(3)*x_1^8+Z(3^2)*x_1^3+Z(3^2)",
        "f(t) = w t^3 + 2t^8 + w",
        "t |--> u*(t + 1)^3 - t^(q-1)",
        "R.<y> = PolynomialRing(GF(9))\nf = a*y^3 + a\n    - y^8",
        "w z^3 + 2z^8 + w",
        "g*s^3 + 2*s^8 + g",
        "t*y^3 + 2*y^8 + t",
        "F.1*$.1^3 + 2*$.1^8 + F.1",
        "f := x -> w*(x+1)^3 - x^8;",
        "sage: f\n-x^8 + a*x^3 + a",
        "Poly(2x^8 + 3x^3 + 3, GF(3^2))",
        "w\\bigl(x+1\\bigr)^3 - x^8 \\in \\mathbb{F}_9[x]",
        "wx^{3} + w - x^{\\frac{3^3-3}{3}}",
        "# exponent,coefficient\n0,3\n3,3\n8,2",
        "coefficient;Exponent\n3;0\nw;3\n1;8\n1;16",
    ] {
        assert_eq!(parse_polynomial_map(&field, text).unwrap().images(), expected, "{text}");
    }
}

#[test]
fn a_letter_is_not_taken_for_the_root_unawares() {
    let field = Field::new(9).unwrap();
    for text in ["x^3 + y", "x^3 + (q-1)*x", "g + s^2", "x^3 + x = 0"] {
        assert!(parse_polynomial_map(&field, text).is_err(), "{text}");
    }
    assert!(Reading::default().polynomial_map(&field, "a^5 + a").unwrap().warnings[0].contains("constant"));
}

#[test]
fn a_long_run_of_brackets_takes_linear_time() {
    assert!(parse_matrix(&Field::new(2).unwrap(), &"[1]".repeat(300_000)).is_err());
}

#[test]
fn what_one_option_reads_the_others_read() {
    let (f2, f256) = (Field::new(2).unwrap(), Field::new(256).unwrap());
    let mut hex = Reading::default();
    hex.hex = true;
    let aes = parse_polynomial(&f2, "x^8+x^4+x^3+x+1").unwrap();
    for text in ["0x11b", "11b", "11B", "283", "100011011", "0b100011011", "t^8 + t^4 + t^3 + t + 1"] {
        assert_eq!(parse_modulus(PrimePower::new(256).unwrap(), text).unwrap().modulus(), aes, "{text}");
        assert_eq!(parse_blocks(&f2, text).unwrap(), parse_blocks(&f2, &aes.to_string()).unwrap(), "{text}");
    }
    assert_eq!(
        hex.modulus(PrimePower::new(16).unwrap(), "19").unwrap().modulus().to_string(),
        "x^4 + x^3 + 1"
    );
    let expected = parse_polynomial_map(&f256, "0x5*x^254 + 0xf9*x^251 + 0x8f*x + 0x63").unwrap();
    for text in [
        "05*x^254 + f9*x^251 + 8f*x + 63",
        "05x^254 + f9x^251 + 8f x + 63",
        "{05}x^{254} + {f9}x^{251} + {8f}x + {63}",
    ] {
        assert_eq!(hex.polynomial_map(&f256, text).unwrap().value, expected, "{text}");
        assert_eq!(parse_polynomial_map(&f256, text).unwrap(), expected, "{text}");
    }
    assert_eq!(parse_blocks(&f2, "11;7").unwrap(), parse_blocks(&f2, "0xb;0x7").unwrap());
    assert_eq!(parse_vector(&f2, "0110").unwrap(), [0, 1, 1, 0]);
    assert_eq!(parse_vector(&f256, "63 7c").unwrap(), [0x63, 0x7c]);
    assert_eq!(parse_subspace(&f2, &Field::new(16).unwrap(), "1000\n0110").unwrap().basis(), [1, 6]);
}

type Refusal<'a> = &'a dyn Fn(&str) -> Option<String>;

#[test]
fn every_reader_stops_at_64_brackets() {
    let field = Field::new(2).unwrap();
    let readers: [Refusal<'_>; 7] = [
        &|text| parse_matrix(&field, text).err().map(|error| error.to_string()),
        &|text| parse_vector(&field, text).err().map(|error| error.to_string()),
        &|text| parse_blocks(&field, text).err().map(|error| error.to_string()),
        &|text| parse_polynomial_map(&field, text).err().map(|error| error.to_string()),
        &|text| parse_subspace(&field, &field, text).err().map(|error| error.to_string()),
        &|text| parse_map(Domain::Field(&field), text, None).err().map(|error| error.to_string()),
        &|text| text.parse::<CycleType>().err().map(|error| error.to_string()),
    ];
    for read in readers {
        for [open, close] in [["(", ")"], ["[", "]"], ["{", "}"]] {
            let is_too_deep = |depth| {
                read(&[open.repeat(depth), "1".into(), close.repeat(depth)].concat())
                    .is_some_and(|error| error.contains("64 deep"))
            };
            assert!(!is_too_deep(64) && is_too_deep(65) && is_too_deep(100_000));
        }
        assert!(["2^", "\\frac", "k!", "-(", "F("].iter().all(|step| read(&step.repeat(100_000)).is_some()));
    }
}
