//! `verify`.

use affine_census::tables::Kernel;

use crate::harness::*;

/// The header of a shipped table, and those of its rows that start with `prefix`.
pub fn excerpt(table: &str, prefix: &str) -> String {
    let text = read(in_repository(&format!("census/{table}.csv")));
    let lines = text.lines().enumerate().filter(|(i, line)| *i == 0 || line.starts_with(prefix));
    lines.map(|(_, line)| format!("{line}\n")).collect()
}

pub fn verify(text: impl AsRef<[u8]>, options: &str) -> Run {
    census_with(&in_repository(""), &format!("verify - {options}"), text.as_ref())
}

const SECTIONS: [(&str, &str); 9] = [
    ("cycle_index", "acgl,3,3,"),
    ("gamma", "2,4,"),
    ("cgl", "2,3,"),
    ("cgl_witnesses", "3,2,"),
    ("mappings", "9,"),
    ("orthomorphisms", "13,"),
    ("pairs", "7,"),
    ("atlas", "9,"),
    ("atlas_large", "37,"),
];

#[test]
#[ignore = "takes two minutes"]
fn slow_the_shipped_tables_verify() {
    let rows = census("verify").rows();
    let with = |words: &str| rows.iter().filter(|row| row["detail"].contains(words)).count();
    assert_eq!([with("the checksum is the manifest's"), with(" in census/runs/")], [16, 24]);
    assert_eq!(with("also derived by traces"), 1);
    let partial: Vec<&Row> = rows.iter().filter(|row| row["status"] != "ok").collect();
    assert_eq!(partial.len(), 185);
    assert!(partial.iter().all(|row| row["status"] == "partial" && row["lines"].starts_with("line")));
    assert!(partial.iter().all(|row| {
        ["atlas_large.csv", "group_atlas.csv", "mappings.csv", "orthomorphisms.csv", "totals.csv"]
            .iter()
            .any(|name| row["file"].ends_with(name))
    }));
    for atlas in ["atlas", "atlas_large", "atlas_orthomorphisms"] {
        assert!(!read(in_repository(&format!("census/{atlas}.csv"))).contains(",open,"));
    }
}

/// Every digit of one row of each kind of table is changed in turn.
#[test]
fn a_changed_digit_is_named_by_its_line() {
    for (table, prefix) in SECTIONS {
        let text = excerpt(table, prefix);
        let lines: Vec<&str> = text.lines().collect();
        let in_a_witness = |line: &str, at: usize| table == "cgl_witnesses" && line[..at].contains('"');
        for number in [3, lines.len()] {
            let line = lines[number - 1];
            // ℓ = 3 for 2, or a witness for another class, can be just as true.
            let digits =
                line.char_indices().filter(|&(at, c)| c.is_ascii_digit() && !(table == "cgl" && at == 4));
            for (at, digit) in digits.filter(|&(at, _)| table != "atlas_large" || at % 3 == 1) {
                let changed = if in_a_witness(line, at) {
                    digit as u8 ^ 1
                } else {
                    b'0' + (digit as u8 - b'0' + 1) % 10
                };
                let mut damaged = lines.clone();
                let new_line = format!("{}{}{}", &line[..at], char::from(changed), &line[at + 1..]);
                damaged[number - 1] = &new_line;
                let faults = parse_csv(&verify(damaged.join("\n"), "").exits(1, "MISMATCH").stdout);
                let names = |row: &Row| {
                    row["status"] == "MISMATCH"
                        && (row["lines"].split(' ').any(|word| word == number.to_string())
                            || row["detail"] == format!("it repeats line {number}"))
                };
                assert!(faults.iter().any(names), "{table}: {new_line}\n{faults:?}");
            }
        }
    }
}

#[test]
fn an_excerpt_passes_unless_a_row_is_missing_or_repeated() {
    for (table, prefix) in SECTIONS {
        let text = excerpt(table, prefix);
        verify(&text, "").ok();
        let mut lines: Vec<&str> = text.lines().collect();
        verify(format!("{text}{}\n", lines[2]), "")
            .exits(1, &format!("line {}: it repeats line 3", lines.len() + 1));
        lines.remove(lines.len() - 2);
        // Each row of cgl.csv is a section by itself.
        verify(lines.join("\n"), "")
            .exits(i32::from(table != "cgl"), if table == "cgl" { "" } else { "missing" });
    }
    let without = excerpt("gamma", "2,3,").replace("2,3,1,x1 x8,108,elements,ok\n", "");
    verify(without, "").exits(1, "line 2: the row of `x1 x8` is missing after this line");
}

#[test]
fn a_false_claim_in_the_atlas_is_caught() {
    let text = excerpt("atlas", "16,");
    let line = text.lines().find(|line| line.starts_with("16,x1 x4 x11,")).unwrap();
    let claim = "16,x1 x4 x11,impossible,exhaustive search over the 15 moved points up to affine maps,";
    verify(text.replace(line, claim), "").exits(1, "is not impossible");
    verify(text.replace(line, &line.replace("search", "theorem")), "").exits(1, "must be one of search");
}

#[test]
fn a_deep_check_repeats_the_walks() {
    for (table, prefix) in SECTIONS.into_iter().filter(|section| section.1 != "37,") {
        // The second method of counting has a row of its own.
        let rows = if matches!(table, "mappings" | "orthomorphisms") { 2 } else { 1 };
        assert_eq!(column(&verify(excerpt(table, prefix), "--deep").rows(), "status"), vec!["ok"; rows]);
    }
    assert_eq!(column(&verify(census("atlas --q 23 --summary").stdout, "--deep").rows(), "status"), ["ok"]);
    verify(excerpt("gamma", "2,3,").replace(",108,", ",180,"), "--deep").exits(1, "should be 108");
}

#[test]
fn a_table_is_read_as_a_spreadsheet_saves_it() {
    for (table, prefix) in [("gamma", "2,3,"), ("cgl_witnesses", "3,2,")] {
        let text = excerpt(table, prefix);
        let records: Vec<csv::StringRecord> = csv::ReaderBuilder::new()
            .has_headers(false)
            .from_reader(text.as_bytes())
            .records()
            .map(Result::unwrap)
            .collect();
        for (separator, quote) in [(";", "\""), ("\t", ""), (",", "\"")] {
            let line = |record: &csv::StringRecord| {
                record.iter().rev().map(|cell| format!("{quote}{cell}{quote}{separator}")).collect::<String>()
            };
            let rows: Vec<String> = records[1..].iter().map(line).collect();
            let blank = separator.repeat(7);
            let saved = format!(
                "\u{FEFF}Table of count by d and q, résumé\r\n\r\n{}\r\n{}\r\n",
                line(&records[0]).to_uppercase(),
                rows.join(&format!("\r\n{blank}\r\n"))
            );
            let utf16: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
            for bytes in [saved.as_bytes(), &utf16] {
                assert_eq!(verify(bytes, "").row()["detail"], format!("{} rows", rows.len()));
            }
        }
    }
    for job in ["gamma --d 3 --p 3", "atlas --q 7", "cgl --d 2 --q 3 --witnesses"] {
        for format in ["json", "gap", "latex", "longtable", "table"] {
            verify(census(&format!("{job} --format {format}")).stdout, "").ok();
        }
    }
    verify(census("gamma --d 2 --p 3 --format json").stdout.replace("108", "109"), "")
        .exits(1, "line 3: count is 109");
    verify("group,d,q,cycle_type,count,notes\nagl,1,2,x1^2,1,\"two\nlines\"\nagl,1,2,x2,1,\n", "").ok();
    verify("q,cycle_type,count\n5,x1 x4,10,000\n5,x1^5,1\n5,x5,4\n", "")
        .exits(1, "line 2: it has more cells");
    verify("a,b\n1,2\n", "").refuses("no header");
    verify("d,q,l,cycle_type\n1,3,1,x3\n", "").refuses("`count` is missing");
}

#[test]
fn a_rounded_count_is_reported_as_that() {
    let text = excerpt("cgl", "6,2,").replacen("20158709760", "2.01587E+10", 1);
    verify(text, "")
        .exits(1, "line 2: group_order was rounded to 2.01587E+10")
        .exits(1, "the exact value is 20158709760");
}

#[test]
fn the_manifest_catches_what_rows_cannot_show() {
    let folder = tempfile::tempdir().unwrap();
    census_in(&folder, "build . --quick --only gamma,pairs").ok();
    let (path, verify) = (folder.path().join("pairs.csv"), || census_in(&folder, "verify ."));
    census_in(&folder, "verify pairs.csv --out manifest.csv").refuses("overwrite");
    let text = read(&path);
    std::fs::write(&path, text.replace('\n', "\r\n")).unwrap();
    assert!(verify().ok().stdout.contains("saved in another form"));
    let without_a_section: String =
        text.lines().filter(|line| !line.starts_with("5,")).map(|line| format!("{line}\n")).collect();
    std::fs::write(&path, without_a_section).unwrap();
    verify().exits(1, "pairs.csv: the checksum is not that of the manifest");
    std::fs::remove_file(&path).unwrap();
    verify().exits(1, "pairs.csv: the manifest lists this file, but it is missing");
}

#[test]
fn a_kernel_that_cannot_run_is_refused_and_no_row_is_blamed() {
    let kernel = [Kernel::Avx2, Kernel::Neon].into_iter().find(|kernel| !kernel.is_available()).unwrap();
    let piped = verify(excerpt("totals", "7,"), &format!("--kernel {kernel}"));
    let shipped = census(&format!("verify census/mappings.csv --kernel {kernel}"));
    for run in [piped, shipped] {
        run.refuses("cannot run the");
    }
}

#[test]
fn the_counts_of_a_sweep_are_suspected_once() {
    let doubt = "this may be a sweep's table";
    for (by, status) in
        [("cycle_type", 1), ("a,cycle_type", 1), ("d,cycle_type", 1), ("q", 1), ("d", 2), ("a", 2)]
    {
        let table =
            census(&format!("sweep --q 11,13 --polynomial a*x^d+x --for a --for 'd in 1..7' --by {by}")).ok();
        assert_eq!(verify(table.stdout, "").exits(status, doubt).stderr.matches(doubt).count(), 1, "{by}");
    }
    for table in [
        "q,cycle_type,count,kind\n5,x5,4,complete\n",
        "q,count,kind\n5,16,complete\n",
        "group,order,cycle_type,count\nZ5,5,x5,4\n",
    ] {
        assert!(!verify(table, "").exits(1, "MISMATCH").stderr.contains("sweep"), "{table}");
    }
}
