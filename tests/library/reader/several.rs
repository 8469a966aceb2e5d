//! Files of several maps.

use affine_census::algebra::Field;
use affine_census::text::{Domain, MapLayout, Reading};

type Spelling = fn(&u32) -> String;

const BOXES: [[u32; 16]; 3] = [
    [12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2],
    [0, 2, 4, 6, 8, 10, 12, 14, 3, 1, 7, 5, 11, 9, 15, 13],
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 0],
];

/// The names and the warnings. `@` stands for each box in turn, spelt by `spell` and joined by `between`.
fn names(
    layout: Option<MapLayout>,
    template: &str,
    spell: Spelling,
    between: &str,
) -> Result<String, String> {
    let boxes = BOXES.map(|images| images.iter().map(spell).collect::<Vec<_>>().join(between));
    let text = boxes.iter().fold(template.to_owned(), |text, images| text.replacen('@', images, 1));
    let mut reading = Reading::default();
    reading.layout = layout;
    let parsed = reading.maps(&Field::new(16).unwrap(), &text).map_err(|error| error.to_string())?;
    for (named, images) in parsed.value.iter().zip(BOXES) {
        assert_eq!(named.map.images(), images, "{text}");
    }
    let names: Vec<String> = parsed.value.into_iter().map(|named| named.name.unwrap_or_default()).collect();
    Ok(names.join("|") + &parsed.warnings.concat())
}

#[test]
fn each_map_keeps_its_name() {
    let spellings: [(Spelling, &str); 3] =
        [(u32::to_string, ","), (|y| format!("{y:#x}"), ", "), (|y| format!("{y:X}"), " ")];
    let mut failures = Vec::new();
    let mut check = |template: &str, expected: &str, spell, between: &str| {
        for layout in [None, Some(MapLayout::Maps)] {
            let found = names(layout, template, spell, between);
            if found.as_deref() != Ok(expected) {
                failures.push(format!("{template:?} {between:?} {layout:?}: {found:?}"));
            }
        }
    };
    for (template, expected) in [
        ("@\n@\n@", "1|2|3"),
        ("[@]\n[@]\n[@]", "1|2|3"),
        ("[[@],\n [@],\n [@]]", "1|2|3"),
        ("np.array([[@], [@], [@]], dtype=np.uint8)", "1|2|3"),
        ("static const uint8_t boxes[3][16] = {\n {@},\n {@},\n {@},\n};", "1|2|3"),
        ("PRESENT,@\nTimes w,@\nSKINNY-4,@", "PRESENT|Times w|SKINNY-4"),
        ("Some S-boxes\nS0: @\nS1: @\nS-box 2: @", "S0|S1|S-box 2"),
        ("S0 = [@]\nS1 = SBox(@)\nS2 = (@)", "S0|S1|S2"),
        ("const int S0[16] = {@};\nconst int S1[16] =\n{@};\nconst S2: [u8; 16] = [@];", "S0|S1|S2"),
        ("{\"one\": [@], \"and two\": [@],\n \"three\": [@]}", "one|and two|three"),
        ("PRESENT\n@\n\nLinear\n@\n\nShift\n@", "PRESENT|Linear|Shift"),
        ("x,0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15\nS0,@\nS1,@\nS2,@", "S0|S1|S2"),
        ("A = [@], B = [@], C = [@]", "A|B|C"),
        ("int S0[16] = {@}, S1[16] = {@}, S2[16] = {@};", "S0|S1|S2"),
        ("s[\"one\"] = SBox([@])\ns['two'] = SBox([@])\nS[2] = [@]", "one|two|S[2]"),
        ("[(\"one\", [@]), (\"two\", [@]), (\"three\", [@])]", "one|two|three"),
        ("Some boxes\n@\n@\n@", "1|2|3"),
        (
            "[{\"name\": \"one\", \"sbox\": [@]}, {\"name\": \"two\", \"sbox\": [@]},\n{\"sbox\": [@], \"name\": \"three\"}]",
            "one|two|three",
        ),
        ("0,@\n1,@\n2,@", "0|1|2"),
    ] {
        let is_decimal = template.starts_with("x,");
        for (spell, between) in spellings.into_iter().take(if is_decimal { 2 } else { 3 }) {
            check(template, expected, spell, between);
        }
    }
    for (template, expected) in [
        ("@\n@\n@", "1|2|3"),
        ("BoxA,@\nBoxB,@\nBoxC,@", "BoxA|BoxB|BoxC"),
        ("Cipher,LUT\nA,@\nFACE,@\n3-Way,@", "A|FACE|3-Way"),
        ("LUT,year,Name\n@,2007,PRESENT\n@,1999,Times w\n@,2001,Shift", "PRESENT|Times w|Shift"),
        ("A = @\nB = @\nC = @", "A|B|C"),
        ("[\"@\", \"@\", \"@\"]", "1|2|3"),
        ("Box #1,@\n\"a, \"\"b\"\"\",@\n=SUM(A1),@", "Box #1|a, \"b\"|=SUM(A1)"),
        ("R&D_1,@\n$x$ 50%,@\n<b>,@", "R&D_1|$x$ 50%|<b>"),
    ] {
        check(template, expected, |y| format!("{y:02x}"), "");
        check(template, expected, |y| format!("{y:X}"), "");
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn two_rows_are_pairs_unless_they_are_said_to_be_maps() {
    let read = |layout| names(layout, "{{@}, {@}}", u32::to_string, ",");
    assert_eq!(read(Some(MapLayout::Maps)).unwrap(), "1|2");
    let f4 = Field::new(4).unwrap();
    let warnings = |text| Reading::default().map(Domain::Field(&f4), text).unwrap().warnings.concat();
    assert!(warnings("1 0 3 2\n0 2 3 1").contains("--read-as maps"));
    assert_eq!(warnings("0 1 2 3\n0 2 3 1") + &warnings("x 1 0 3 2\nS 0 2 3 1"), "");
}

#[test]
fn a_faulty_map_is_refused_by_its_name() {
    for (template, words) in [
        ("A: @\nB: @,3\nC: @", "line 2, column 4: map `B`: the map has 17 values"),
        ("Left,@\nRight,1,2,3\nLast,@", "map `Right`: the map has 3 values"),
        ("@\n7,@\n@", "one value too many"),
        ("Left,@\nRight\nLast,@", "map `Right`"),
        ("S1,TODO\nS2,@\nS3,@", "the row `S1` has no map"),
        ("A 0 2 3 1 Box @", "more than a name"),
        ("A = [@]\nB = reversed([@])", "give the list alone"),
        ("", "there is no map"),
    ] {
        let refusal = names(Some(MapLayout::Maps), template, u32::to_string, ",").unwrap_err();
        assert!(refusal.contains(words), "{template}: {refusal}");
    }
}

#[test]
fn no_row_is_lost_or_made_up() {
    let mut reading = Reading::default();
    reading.layout = Some(MapLayout::Maps);
    for (text, names) in [
        ("I: 0 1 2 3\nJ: 1 0 3 2", "I J"),
        ("C#,0,2,3,1\nD,1,0,3,2", "C# D"),
        ("A = 0231\nB = 1032\nC = 1230", "A B C"),
        ("x 0 1 2 3\nS1(x) 0 2 3 1\nx 0 1 2 3\nS2(x) 1 0 3 2", "S1(x) S2(x)"),
        ("0 2\n3 1\n\n1 0\n3 2", "1 2"),
    ] {
        let maps = reading
            .maps(&Field::new(4).unwrap(), text)
            .unwrap_or_else(|error| panic!("{text}: {error}"))
            .value;
        assert_eq!(maps.into_iter().filter_map(|named| named.name).collect::<Vec<_>>().join(" "), names);
    }
    for text in ["Identity: 0 1 2 3\nOther: 1 0 3 2", "S1,S2\n1,0\n0,2\n3,3\n2,1"] {
        let parsed = Reading::default().maps(&Field::new(4).unwrap(), text).unwrap();
        assert!(parsed.warnings.concat().contains("--read-as maps"), "{text}");
    }
}

#[test]
fn no_name_in_json_or_csv_loses_or_joins_a_map() {
    let f16 = Field::new(16).unwrap();
    let odd = [
        "round 1: S0",
        "3.5\" disk",
        "#1",
        "a, b",
        "[",
        "x",
        "7",
        "“é” × \\",
        "same",
        "same",
        "a\nb",
        "// c = 1",
    ];
    for count in [2, 3] {
        for names in odd.windows(count).filter(|names| names[0] != "x") {
            let maps = Vec::from_iter(names.iter().copied().zip(BOXES));
            let spaced = |images: &[u32]| Vec::from_iter(images.iter().map(u32::to_string)).join(" ");
            let in_csv = |header: &[&str], row: &dyn Fn(&str, String) -> Vec<String>| {
                let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
                writer.write_record(header).unwrap();
                maps.iter()
                    .for_each(|(name, images)| writer.write_record(row(name, spaced(images))).unwrap());
                String::from_utf8(writer.into_inner().unwrap()).unwrap()
            };
            let entries =
                maps.iter().map(|(name, images)| format!("{}: {images:?}", serde_json::json!(name)));
            let records = maps.iter().map(|(name, images)| serde_json::json!({"name": name, "sbox": images}));
            let cells = |name: &str, map: String| {
                [name].into_iter().chain(map.split(' ')).map(String::from).collect()
            };
            let points = format!("name {}", spaced(&Vec::from_iter(0..16)));
            for text in [
                format!("{{{}}}", Vec::from_iter(entries).join(", ")),
                serde_json::to_string(&Vec::from_iter(records)).unwrap(),
                serde_json::to_string(&maps).unwrap(),
                in_csv(&["name", "sbox"], &|name, map| vec![name.into(), map]),
                in_csv(&["lut", "note", "name"], &|name, map| vec![map, "# (".into(), name.into()]),
                in_csv(&Vec::from_iter(points.split(' ')), &cells),
            ] {
                let parsed =
                    Reading::default().maps(&f16, &text).unwrap_or_else(|error| panic!("{text}: {error}"));
                let found = parsed.value.iter().map(|it| (it.name.as_deref().unwrap(), it.map.images()));
                assert!(found.eq(maps.iter().map(|(name, images)| (*name, &images[..]))), "{text}");
                assert!(parsed.warnings.is_empty(), "{text}");
            }
        }
    }
}

#[test]
fn a_note_beside_a_term_loses_no_term() {
    let read = |text| Reading::default().polynomial_map(&Field::new(7).unwrap(), text).unwrap().value;
    assert_eq!(read("note,exponent,coefficient\n#1,4,1\na (b,1,3"), read("x^4 + 3x"));
}

#[test]
fn arrays_of_maps_may_be_nested() {
    let read = |template| names(None, template, u32::to_string, ",").unwrap();
    assert_eq!(read("int left[2][16] = {{@},{@}};\nint right[16] = {@};"), "left[0]|left[1]|right");
    assert_eq!(read("{\"left\": [[@], [@]], \"right\": [@]}"), "left[0]|left[1]|right");
    assert_eq!(read("[[[@], [@]], [@]]"), "1|2|3");
}

#[test]
fn a_heading_is_told_from_a_name() {
    let f4 = Field::new(4).unwrap();
    for (text, expected) in [
        (r#"{"id": [0,1,2,3], "map": [1,0,3,2]}"#, "id|map"),
        ("key,f\nA,0 2 3 1\nB,1 0 3 2", "A|B"),
        ("perm,title,notes\n0 2 3 1,A,\n1 0 3 2,B,", "A|B"),
        ("year, name, sbox\n2001, \"A\", 0 2 3 1\n2002, \"B\", 1 0 3 2", "A|B"),
        ("name,sbox\n# GF(4), 2 maps\nA,0 2 3 1\n// 2019 set\nB,1 0 3 2", "A|B"),
        ("name,sbox\nA,0 2\n3 1\nB,1 0\n3 2", "A|B"),
        ("[{\"name\":\"A\",\"sbox\":[0,2,3,1]},{\"name\":\"B\",\"sbox\":[1,0,3,2]},]", "A|B"),
        ("int l[2][4] = {{0,1,2,3},{1,0,3,2}};\nint r[2][4] = {{0,2,3,1},{1,0,3,2}};", "l[0]|l[1]|r[0]|r[1]"),
        ("l = [[0,1,2,3],[0,2,3,1]]\nr = [[0,1,2,3],[1,0,3,2]]", "l|r, warned"),
    ] {
        let parsed = Reading::default().maps(&f4, text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(parsed.value[1].map.images(), [1, 0, 3, 2], "{text}");
        let names = Vec::from_iter(parsed.value.into_iter().flat_map(|named| named.name)).join("|");
        assert_eq!(names + if parsed.warnings.is_empty() { "" } else { ", warned" }, expected, "{text}");
    }
}
