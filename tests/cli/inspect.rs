//! `inspect`, how it takes a map, and `--modulus`.

use crate::harness::*;

fn with_stdin(line: &str, stdin: impl AsRef<[u8]>) -> Run {
    census_with(&in_repository(""), line, stdin.as_ref())
}

fn images(run: Run) -> String {
    column(&run.rows(), "y").join(" ")
}

#[test]
fn every_form_and_format_is_read_back() {
    for (field, command) in [
        ("--q 27", "construct --type 'x1^6 x3 x9^2'"),
        ("--q 16", "construct --type 'x1 x4 x11'"),
        ("--q 7", "one-cycle"),
        ("--q 2", "one-cycle"),
        ("--q 16 --modulus x^4+x^3+x^2+x+1", "one-cycle"),
        ("--q 9", "inspect --polynomial w*x^3+1"),
    ] {
        let expected = images(census(&format!("{command} {field} --as table")));
        for form in ["table", "cycles", "polynomial", "cosets"] {
            for format in ["table", "csv", "json", "gap", "latex", "longtable"] {
                let printed = census(&format!("{command} {field} --as {form} --format {format}")).ok().stdout;
                for option in ["map", "polynomial"].iter().filter(|option| ["map", form].contains(option)) {
                    let run = with_stdin(&format!("inspect {field} --{option} - --as table"), &printed);
                    assert_eq!(images(run), expected, "{printed}");
                }
            }
        }
    }
    for format in ["table", "csv", "json", "gap", "latex", "longtable"] {
        let zero =
            census(&format!("inspect --q 4 --map 0,0,0,0 --as polynomial --format {format}")).ok().stdout;
        assert_eq!(images(with_stdin("inspect --q 4 --polynomial - --as table", zero)), "0 0 0 0");
    }
}

#[test]
fn a_map_is_read_as_people_have_it() {
    let utf16: Vec<u8> =
        "\u{FEFF}0,0\r\n1,2\r\n2,4\r\n3,1\r\n4,3\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts = [
        "0,2,4,1,3",
        "[0, 2, 4,\n 1, 3]",
        "0 2 4 1 3\n",
        "0\r\n2\r\n4\r\n1\r\n3\r\n",
        "\u{FEFF}f\n0\n2\n4\n1\n3",
        "0;2;4;1;3",
        "0 2 -1 1 -2",
        "static const uint8_t sbox[5] = {\n 0x00, 0x02, /* more */ 0x04,\n 0x01, 0x03,\n};",
        "input,output\n4,3\n0,0\n1,2\n2,4\n3,1\n",
        "My map\nY;X\n0;0\n2;1\n4;2\n1;3\n3;4\n",
        ",x,y\n0,0,0\n1,1,2\n2,2,4\n3,3,1\n4,4,3\n",
        "1\t1\n2\t3\n3\t5\n4\t2\n5\t4",
        "0 1 2 3 4\n0 2 4 1 3",
        "{0: 0, 1: 2, 2: 4, 3: 1, 4: 3}",
        "[(0, 0), (1, 2), (2, 4), (3, 1), (4, 3)]",
        "f(x),x\n0,0\n2,1\n4,2\n1,3\n3,4",
        "a,b\n0,0\n1,2\n2,4\n3,1\n4,3",
        "0,1\n0,0\n1,2\n2,4\n3,1\n4,3",
        ",0\n0,0\n1,2\n2,4\n3,1\n4,3",
        "x 0 1 2 3 4\nS(x) 0 2 4 1 3",
        "[[0],[1,2,4,3]]",
        "[[0*Z(5),0*Z(5)],[Z(5)^0,Z(5)],[Z(5),Z(5)^2],[Z(5)^2,Z(5)^3],[Z(5)^3,Z(5)^0]]",
        "(1 2 4 3)(0)",
        "(2,3,5,4)",
        "PermList([ 1, 3, 5, 2, 4 ]);",
        "[ 0*Z(5), Z(5), Z(5)^2, Z(5)^0, Z(5)^3 ]",
    ];
    for bytes in texts.iter().map(|text| text.as_bytes()).chain([&utf16[..]]) {
        assert_eq!(
            images(with_stdin("inspect --q 5 --map - --as table", bytes)),
            "0 2 4 1 3",
            "{}",
            String::from_utf8_lossy(bytes)
        );
    }
    let present =
        census("inspect --q 16 --map 'c 5 6 b 9 0 a d 3 e f 8 4 7 1 2' --as table").exits(0, "hexadecimal");
    assert_eq!(images(present), "12 5 6 11 9 0 10 13 3 14 15 8 4 7 1 2");
}

#[test]
fn hex_holds_for_the_modulus_too() {
    census("inspect --q 16 --polynomial x^2 --modulus 19").exits(0, "x^4 + x + 1");
    census("inspect --q 16 --polynomial x^2 --modulus 19 --hex").exits(0, "x^4 + x^3 + 1");
    census("cycle-type --q 16 --matrix 2 --modulus 19 --hex").exits(0, "x^4 + x^3 + 1");
}

#[test]
fn a_guess_at_the_numbering_is_told_and_can_be_overruled() {
    let read = |arguments: &str, notice: &str| {
        images(census(&format!("inspect --q 5 --as table --map {arguments}")).exits(0, notice))
    };
    assert_eq!(read("[2,3,4,5,1]", "1-based"), "1 2 3 4 0");
    assert_eq!(read("(1,2,3)", "--one-based"), "0 2 3 1 4");
    assert_eq!(read("(1,2,3) --one-based", ""), "1 2 0 3 4");
    assert_eq!(read("1,1,2,3,4", "--one-based"), "1 1 2 3 4");
    census("inspect --q 5 --map [2,3,4,5,1] --zero-based").refuses("value 4: `5` is outside F_5");
}

#[test]
fn a_reading_that_could_surprise_is_told_or_refused() {
    census("inspect --q 3 --map [0*Z(3),Z(3),Z(3)^0]").exits(0, "not GAP's order");
    census("inspect --q 9 --map [(0,1,2),(3,4,5),(6,7,8)]").exits(0, "joined into one list");
    census("inspect --q 9 --polynomial x^3+3*x").exits(0, "3 is w and not 0");
    assert!(!census("inspect --q 9 --polynomial x^3+2*x**5").ok().stderr.contains("not 0"));
    census("inspect --q 8 --map {0:0,1:2,2:4,3:6}").refuses("4 rows");
    with_stdin("inspect --q 8 --map -", "0,0\n1,2\n2,4\n3,6").refuses("4 rows");
    for format in ["table", "latex", "longtable", "gap"] {
        let printed =
            census(&format!("one-cycle --q 9 --modulus x^2+1 --as polynomial --format {format}")).ok().stdout;
        with_stdin("inspect --q 9 --map -", printed).refuses("written for another field");
    }
}

#[test]
fn a_faulty_map_is_refused_by_name() {
    for (map, message) in [
        ("0,1,2,3", "4 values, but F_5 has 5"),
        ("0,1,2,3,7", "value 5: `7` is outside F_5"),
        ("0,1,,3,4", "value 3 is empty"),
        ("'0,0;1,1;2,2;3,3;3,4'", "`3` is given an image twice"),
        ("'0,0;1,1;2,2'", "3 rows"),
        ("(0,1)(1,2)", "twice"),
        ("(0,5)", "outside F_5"),
        ("sbox.txt", "no file sbox.txt"),
    ] {
        census(&format!("inspect --q 5 --map {map}")).refuses(message);
    }
    census("inspect --q 5").refuses("--map or --polynomial");
    census("inspect --q 5 --polynomial x^2+y").refuses("cannot read `y`");
    census("inspect --q 65537 --polynomial x --as polynomial").refuses("65,536");
}

#[test]
fn what_is_no_permutation_is_an_answer() {
    let expected = "permutation,complete,orthomorphism,cycle_type,sum_cycle_type\nfalse,false,false,,x1^5\n";
    assert_eq!(census("inspect --q 5 --map 0,0,0,0,0").ok().stdout, expected);
    census("inspect --q 5 --polynomial x^2 --as cycles").exits(1, "not a permutation");
}

#[test]
fn a_subspace_splits_the_map_or_says_why_not() {
    let rows = census("inspect --q 9 --map 4,5,3,6,7,8,0,1,2 --subspace [[1,0]]").rows();
    assert_eq!(
        ["image", "matrix", "vector"].map(|name| column(&rows, name).join(" ")),
        ["1 2 0", "[[1]] [[1]] [[1]]", "1 0 0"]
    );
    let row =
        census("inspect --q 9 --map 4,5,3,6,7,8,0,1,2 --subspace w").exits(0, "does not keep together").row();
    assert_eq!([&row["coset_wise_affine"], &row["complete"]], ["false", "true"]);
    census("inspect --q 27 --polynomial x --subspace [[1,0]]").refuses("3 coordinates");
}

/// The polynomial of the AES S-box is from Daemen and Rijmen's proposal; w is not primitive in its field.
#[test]
fn the_aes_s_box_has_its_known_polynomial_and_cycles() {
    let multiply = |a: u8, b: u8| {
        (0..8).rev().fold(0u8, |sum, bit| (sum << 1) ^ ((sum >> 7) * 0x1b) ^ (((b >> bit) & 1) * a))
    };
    let inverse = |a: u8| (0..=255).find(|&b| multiply(a, b) == 1).unwrap_or(0);
    let s_box = (0..=255)
        .map(|x| format!("{:#04x}, ", (0..5).fold(0x63, |sum, turn| sum ^ inverse(x).rotate_left(turn))))
        .collect::<String>();
    assert!(s_box.starts_with("0x63, 0x7c"));
    assert_eq!(with_stdin("inspect --q 256 --map -", &s_box).row()["cycle_type"], "x2 x27 x59 x81 x87");
    for modulus in ["0x11b", "x^8+x^4+x^3+x+1"] {
        let run = with_stdin(&format!("inspect --q 256 --modulus {modulus} --map - --as polynomial"), &s_box);
        let rows = run.exits(0, "x^8 + x^4 + x^3 + x + 1").rows();
        assert_eq!(column(&rows, "exponent").join(" "), "254 253 251 247 239 223 191 127 0");
        assert_eq!(
            column(&rows, "coefficient"),
            [0x05, 0x09, 0xf9, 0x25, 0xf4, 0x01, 0xb5, 0x8f, 0x63].map(|c| c.to_string())
        );
    }
}

#[test]
fn the_modulus_works_wherever_a_field_is_used() {
    for command in [
        "gamma --d 2",
        "cgl --d 2",
        "cycle-index --d 2",
        "factor --matrix 3",
        "one-cycle",
        "construct --type x9",
        "inspect --polynomial x",
    ] {
        census(&format!("{command} --q 9 --modulus x^2+1")).ok();
        census(&format!("{command} --q 9 --modulus x^2+2")).refuses("reducible over F_3: x + 1 divides it");
        census(&format!("{command} --q 9 --modulus x^3+2x+1")).refuses("degree 2");
    }
    let type_of_w =
        |modulus: &str| census(&format!("cycle-type --q 9 --matrix w {modulus}")).row()["cycle_type"].clone();
    assert_eq!([type_of_w(""), type_of_w("--modulus x^2+1")], ["x1 x8", "x1 x4^2"]);
    census("lift --p 3 --d 1 --base 1,2,0 --gamma x3 --modulus x^2+1 --as polynomial")
        .exits(0, "the modulus x^2 + 1");
}

#[test]
fn files_as_people_have_them_get_the_right_answer() {
    for case in parse_csv(&read(in_repository("tests/data/inputs/cases.csv"))) {
        let run = census(&format!("{} tests/data/inputs/{} --quiet", case["arguments"], case["file"]));
        match case["expected"].as_str() {
            "refused" => run.refuses(&case["message"]),
            "warned" => drop(run.exits(0, &case["message"])),
            expected => assert_eq!(column(&run.rows(), "cycle_type").join(";"), expected, "{case:?}"),
        }
    }
}

#[test]
fn several_maps_have_their_names_in_every_form() {
    let several = |options: &str| {
        with_stdin(&format!("inspect --q 4 --map - {options}"), "=A1&B_2: 0 2 3 1\nS: 1 0 3 2\nT: 0 0 0 1")
    };
    assert_eq!(column(&several("").exits(0, "read as 3 maps").rows(), "name"), ["'=A1&B_2", "S", "T"]);
    assert!(several("--format latex").ok().stdout.contains("=A1\\&B\\_2"));
    assert_eq!(column(&several("--as polynomial").rows(), "name")[..3], ["'=A1&B_2", "S", "S"]);
    assert_eq!(column(&several("--subspace 1").rows(), "name")[1..3], ["S", "S"]);
    several("--plot cycles.svg").refuses("--plot draws one map");
    census("lift --p 3 --d 1 --base 1,2,0 --gamma x3 --read-as maps").refuses("one map is needed");
}
