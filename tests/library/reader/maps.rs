//! The layouts of a map.

use affine_census::algebra::Field;
use affine_census::text::{Domain, MapLayout, Reading};

/// The images, and the warnings.
fn read(q: u64, layout: Option<MapLayout>, text: &str) -> Result<(Vec<u32>, String), String> {
    let mut reading = Reading::default();
    reading.layout = layout;
    let parsed =
        reading.map(Domain::Field(&Field::new(q).unwrap()), text).map_err(|error| error.to_string())?;
    Ok((parsed.value.images().to_vec(), parsed.warnings.concat()))
}

/// The S-box of PRESENT.
#[test]
fn an_s_box_is_read_as_programs_and_standards_print_it() {
    let images = vec![12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2];
    let joined =
        |spell: fn(&u32) -> String, between: &str| images.iter().map(spell).collect::<Vec<_>>().join(between);
    let (decimal, hex) = (joined(u32::to_string, ", "), joined(|y| format!("{y:#04x}"), ", "));
    let wrapped = [
        "(@)",
        "SBox(@)",
        "S = SBox([@])",
        "const T = new Uint8Array([\n@\n]);",
        "Uint8Array.from([@])",
        "const S: [u8; 16] = [@];",
        "let s = vec![@];",
        "static S: &[u8] = &[@];",
        "private static final int[] S = new int[] {@};",
        "var s = [16]byte{@}",
        "constexpr std::array<uint8_t, 16> S = {{@}};",
        "np.array([@], dtype=np.uint8)",
        "array('B', [@])",
        "bytes([@])",
        "UInt8[@]",
        "S-box: @",
        "The S-box of PRESENT (4 bits wide)\n@",
        "16\n@",
        "{\"sbox\": [@]}",
        "std::vector<int> s{@};",
        "var s = [...]uint8{@}",
        "const S = Object.freeze([@]);",
        "sage: S = SBox(@); S\n(@)",
    ];
    let others = [
        "C56B90AD3EF84712",
        "0xc56b90ad3ef84712",
        "bytes.fromhex('0c05060b09000a0d030e0f0804070102')",
        "C56B90AD\n3EF84712",
        "C56B 90AD 3EF8 4712",
        "0c:05:06:0b:09:00:0a:0d:03:0e:0f:08:04:07:01:02",
        "x | 0 1 2 3 4 5 6 7 8 9 A B C D E F\n--+--\nS | C 5 6 B 9 0 A D 3 E F 8 4 7 1 2",
        "    0 1 2 3\n0 | C 5 6 B\n4 | 9 0 A D\n8 | 3 E F 8\nC | 4 7 1 2",
        "x\\y,0,1,2,3\n0,12,5,6,11\n1,9,0,10,13\n2,3,14,15,8\n3,4,7,1,2",
        "| | x0 | x1 | x2 | x3 |\n|---|---|---|---|---|\n| 0x | c | 5 | 6 | b |\n| 1x | 9 | 0 | a | d |\n| 2x | 3 | e | f | 8 |\n| 3x | 4 | 7 | 1 | 2 |",
        "00: 0c 05 06 0b 09 00 0a 0d\n08: 03 0e 0f 08 04 07 01 02",
        "x 0 1 2 3 4 5 6 7 8 9 A B C D E F\nS[x] C 5 6 B 9 0 A D 3 E F 8 4 7 1 2",
        "Input: 0 1 2 3 4 5 6 7 8 9 a b c d e f\nOutput: c 5 6 b 9 0 a d 3 e f 8 4 7 1 2",
        "\\begin{tabular}{c|c}\n$x$ & 0&1&2&3&4&5&6&7&8&9&A&B&C&D&E&F \\\\ \\hline\n$S(x)$ & C&5&6&B&9&0&A&D&3&E&F&8&4&7&1&2\n\\end{tabular}",
        "int s[4][4] = {{0xc,5,6,11},{9,0,10,13},{3,14,15,8},{4,7,1,2}};",
    ];
    let lists = wrapped.iter().flat_map(|around| [around.replace('@', &decimal), around.replace('@', &hex)]);
    let more = [joined(|y| format!("{y:04b}"), " "), joined(|y| format!("(byte){y:#x}"), ",")];
    for text in lists.chain(others.map(String::from)).chain(more) {
        assert_eq!(read(16, None, &text), Ok((images.clone(), String::new())), "{text}");
    }
}

#[test]
fn hexadecimal_digits_are_no_header() {
    let images = read(16, None, "a b c d\ne f 0 1\n2 3 4 5\n6 7 8 9").unwrap().0;
    assert_eq!(images, (10..16).chain(0..10).collect::<Vec<_>>());
}

#[test]
fn the_bytes_of_java_have_a_sign() {
    let bytes: Vec<String> = (0..=u8::MAX).map(|byte| (byte as i8).to_string()).collect();
    let text = format!("byte[] S = {{{}}};", bytes.join(", "));
    assert_eq!(read(256, None, &text).unwrap().0, (0..256).collect::<Vec<_>>());
}

#[test]
fn the_way_that_systems_print_decides() {
    for (text, images, option) in [
        ("(0, 2, 4, 1, 3)", [0, 2, 4, 1, 3], ""),
        ("(0 2 4 1 3)", [2, 3, 4, 0, 1], ""),
        ("(1,3,5,2,4)", [2, 3, 4, 0, 1], ""),
        ("( 1, 3, 5, 2, 4)", [2, 3, 4, 0, 1], ""),
        ("(0,2,4,1,3)", [2, 3, 4, 0, 1], "--read-as"),
        ("(3, 1, 4, 5, 2)", [3, 2, 0, 4, 1], "--read-as"),
        ("(2, 3, 4, 5, 1)", [1, 2, 3, 4, 0], ""),
        ("[[0, 1, 2, 3, 4]]", [0, 1, 2, 3, 4], "--read-as"),
        ("Permutation([[0, 1, 2, 3, 4]])", [1, 2, 3, 4, 0], ""),
        ("Permutation([1, 2, 3, 4, 0])", [1, 2, 3, 4, 0], ""),
        ("Permutation(4)(0, 1)(2, 3)", [1, 0, 3, 2, 4], ""),
        ("[[0, 1], [2, 3]]", [1, 0, 3, 2, 4], ""),
        ("[(1, 2), (3, 4)]", [0, 2, 1, 4, 3], "--one-based"),
        ("Cycles[{{1, 2}, {3, 4}}]", [1, 0, 3, 2, 4], ""),
        ("Sym(5)!(1, 2)(3, 4)", [1, 0, 3, 2, 4], ""),
        ("Vecsmall([2, 1, 4, 3, 5])", [1, 0, 3, 2, 4], ""),
        ("12 1 5 1\n2\n1\n4\n3\n5", [1, 0, 3, 2, 4], ""),
        ("permutation degree=5\n2\n1\n4\n3\n5", [1, 0, 3, 2, 4], ""),
        ("<|0 -> 1, 1 -> 0, 2 -> 3, 3 -> 2, 4 -> 4|>", [1, 0, 3, 2, 4], ""),
        ("note,x,y\n\"a (b\",0,1\nc d,1,0\n,2,3\n,3,2\n,4,4", [1, 0, 3, 2, 4], ""),
        ("(0, 1)\n(1, 0)\n(2, 3)\n(3, 2)\n(4, 4)", [1, 0, 3, 2, 4], ""),
        ("cperm([1, 2], [3, 4])", [1, 0, 3, 2, 4], ""),
        ("Transformation([2, 1, 1, 1, 1])", [1, 0, 0, 0, 0], ""),
        ("x,y\n(-),(-)\n0,1\n1,0\n2,3\n3,2\n4,4", [1, 0, 3, 2, 4], ""),
        ("[ 1 .. 5 ]", [0, 1, 2, 3, 4], ""),
        ("[ 5, 4 .. 1 ]", [4, 3, 2, 1, 0], ""),
        ("()", [0, 1, 2, 3, 4], ""),
    ] {
        let (found, warning) = read(5, None, text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(found, images, "{text}");
        assert!(warning.contains(option) && warning.is_empty() == option.is_empty(), "{text}: {warning}");
    }
}

#[test]
fn a_stated_layout_overrules_the_looks() {
    for (layout, text, images) in [
        (MapLayout::Images, "(0 2 3 1)", [0, 2, 3, 1]),
        (MapLayout::Cycles, "(0, 2, 3, 1)", [2, 0, 3, 1]),
        (MapLayout::Cycles, "0 1\n2 3", [1, 0, 3, 2]),
        (MapLayout::Pairs, "0 1 1 2 2 3 3 0", [1, 2, 3, 0]),
    ] {
        assert_eq!(read(4, Some(layout), text), Ok((images.to_vec(), String::new())), "{text}");
    }
}

#[test]
fn a_refusal_quotes_the_first_thing_that_cannot_be_read() {
    for (q, text, message) in [
        (4, "2'h0 : y = 2'h3;\n2'h1 : y = 2'h2;", "line 1, column 1: cannot read `2'h0`"),
        (5, "0 2 4\n1 three 3", "line 2, column 3: value 5: cannot read `three`"),
        (16, "c 5 6 b 9 0 a d 3 e f 8 4 7g 1 2", "value 14: cannot read `g`"),
        (16, "c 5 6 b 9 0 a d 3 e f 8 4 7 1", "has 15 values"),
        (5, "[0, 1, ..., 4]", "cannot read `...`"),
        (3, "S[0] = 1;\nS[1] = 2;\nS[2] = 0;", "line 2, column 1: `S[1]`"),
        (3, "0 -> 1 -> 2", "cannot read `1`"),
        (3, "x,y\n0,0\n1\n2,2", "line 3, column 1"),
    ] {
        let error = read(q, None, text).unwrap_err();
        assert!(error.contains(message), "{text}: {error}");
    }
}
