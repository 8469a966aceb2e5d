//! Lists and ranges for `--d`, `--p` and `--q`, and the short forms.

use crate::harness::*;

/// The command with lists, and the arguments of its members in the order of their rows.
const LISTS: [(&str, &str, &[&str]); 11] = [
    ("gamma", "-d 1..2 -p 3,2", &["-d 1 -p 2", "-d 2 -p 2", "-d 1 -p 3", "-d 2 -p 3"]),
    ("cgl -l 3", "-d 2 -p 0..6", &["-d 2 -p 2", "-d 2 -p 3", "-d 2 -p 5"]),
    ("cgl --witnesses", "-d 2 -q 2^2,3", &["-d 2 -q 3", "-d 2 -q 4"]),
    ("cgl2", "-d 3,1..3,2", &["-d 1", "-d 2", "-d 3"]),
    ("cycle-index", "-d 1 -q 2^3..11,2^5,9", &["-d 1 -q 8", "-d 1 -q 9", "-d 1 -q 11", "-d 1 -q 32"]),
    ("cycle-index --by order --group cgl", "-d 1,3 -q 2", &["-d 1 -q 2", "-d 3 -q 2"]),
    ("orbits --colours 3", "-d 2 -q 5..2^3", &["-d 2 -q 5", "-d 2 -q 7", "-d 2 -q 8"]),
    ("mappings", "-q 2..6", &["-q 2", "-q 3", "-q 4", "-q 5"]),
    ("mappings --pairs", "-q '5, 7'", &["-q 5", "-q 7"]),
    ("atlas --seed 3", "-q 9..11", &["-q 9", "-q 11"]),
    ("atlas --summary", "-p 5..10", &["-q 5", "-q 7"]),
];

#[test]
fn a_list_gives_the_rows_of_its_members_under_one_header() {
    for (command, list, members) in LISTS {
        let tables: Vec<String> =
            members.iter().map(|member| census(&format!("{command} {member}")).ok().stdout).collect();
        let rows: String = tables[1..].iter().map(|table| table.split_once('\n').unwrap().1).collect();
        assert_eq!(
            census(&format!("{command} {list}")).ok().stdout,
            format!("{}{rows}", tables[0]),
            "{command}"
        );
    }
}

#[test]
fn the_table_of_a_list_verifies_in_every_format() {
    for (command, list, _) in LISTS {
        let rows = census(&format!("{command} {list}")).rows().len();
        // Matrices are read back from the formats that hold them as numbers.
        let formats = ["csv", "json", "table", "gap", "latex", "longtable"];
        for format in &formats[..if command.contains("--witnesses") { 2 } else { 5 }] {
            let table = census(&format!("{command} {list} --format {format}")).ok().stdout;
            let run = census_with(&in_repository(""), "verify -", table.as_bytes());
            assert!(
                run.stderr.contains(&format!("read {rows} row")) && run.stderr.contains("; ok"),
                "{command} {format}: {}",
                run.stderr
            );
        }
    }
}

#[test]
fn the_closing_line_sums_the_work_and_claims_no_more_than_was_checked() {
    census("cycle-index -d 1..2 -q 2").exits(0, "visited 26 elements; ok: agrees with the theory [");
    census("orbits -d 2,18 -q 2").exits(0, "but for 1 of 2 jobs: by theory alone, so not cross-checked");
    census("orbits -d 1,2 -q 2 --method theory").exits(0, "elements; by theory alone");
    census("atlas -q 5,7").exits(0, "census: q = 5: of 4 admissible types");
}

#[test]
fn matrices_of_several_fields_name_each_modulus() {
    let job = "cgl -d 1 -q 3,4,8 --list";
    let table = census(&format!("{job} --format table")).ok().stdout;
    let comments: Vec<&str> =
        table.lines().filter_map(|line| line.strip_prefix("# ")?.split(':').next()).collect();
    assert_eq!(comments, ["F_4", "F_8"]);
    census(job).exits(0, "F_4: w is a root").exits(0, "F_8: w is a root");
    let gap = census(&format!("{job} --format gap")).ok().stdout;
    assert!(["Z(3)", "Z(4)", "Z(8)"].iter().all(|root| gap.contains(root)), "{gap}");
    census("cgl -d 1,2 -q 9 --witnesses --modulus x^2+1").exits(0, "F_9: w is a root of the modulus");
    census("cgl -d 1 -q 4,9 --list --modulus x^2+1").refuses("--modulus defines one field");
}

#[test]
fn bad_lists_are_refused_with_their_cause() {
    for (arguments, message) in [
        ("-d 1 -q 2,6", "q = 6"),
        ("-d 1 -q 2..9,6", "q = 6"),
        ("-d 1 -p 2,2^2", "use --q 4"),
        ("-d 1 -q 2,14..15", "--q 14..15 holds no prime power"),
        ("-d 1 -p 8..10", "--p 8..10 holds no prime;"),
        ("-d 6..1 -q 2", "write 1..6"),
        ("-d 0..2 -q 2", "for d = 0, q = 2: d = 0 is no dimension"),
        ("-d 1,,2 -q 2", "a member is empty"),
        ("-d 1,2.. -q 2", "`2..` cannot be read"),
        ("-d 1-3 -q 2", "such as 2,3,5 or 2..9"),
        ("-d 1 -q 2^64", "below 2^64"),
        ("-d 1 -q 2..2^40", "past the limit"),
        ("-d 1 -q 2..4294967295", "more than 10000 prime powers"),
        ("-d 1..18446744073709551615 -q 2", "more than 10000 dimensions"),
        ("-d 1..1000 -q 2..1000", "the limit of 10000 jobs"),
        ("-d 1,2 -q 2 --shard 0/2 --out -", "--shard is for one job"),
    ] {
        census(&format!("cycle-index {arguments}")).refuses(message);
    }
    census("one-cycle -q 3,5").refuses("one number");
    let folder = tempfile::tempdir().unwrap();
    census_in(&folder, "mappings -q 5,7 --checkpoint saved").refuses("--checkpoint is for one job");
    assert!(!folder.path().join("saved").exists());
}

/// The first member takes hours, so an answer at all shows that the last was checked before it.
#[test]
fn every_member_is_checked_before_the_work() {
    census("cycle-index -d 6,8 -p 2 --method elements").refuses("for d = 8, q = 2: AGL_8(2)");
    census("cycle-index -d 6,7 -p 2 --method elements").refuses("add --force, or run it alone with --shard");
    census("orbits -d 6,25 -p 2 --method elements").refuses("ten million");
    census("mappings -q 23,37 --force").refuses("for q = 37");
}

#[test]
fn short_flags_and_powers_mean_the_same() {
    for (short, long) in [
        ("gamma -d 2 -p 3 -l 1", "gamma --d 2 --p 3 --l 1"),
        ("cgl -d2 -q2^2 -l3", "cgl --d 2 --q 4 --l 3"),
        ("one-cycle -q 3^2", "one-cycle --q 9"),
        ("construct -p 5 --type x5", "construct --p 5 --type x5"),
    ] {
        assert_eq!(census(short).ok().stdout, census(long).ok().stdout);
    }
}
