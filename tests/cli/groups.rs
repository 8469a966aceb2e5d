//! `group`, and `inspect --group`.

use crate::harness::*;

fn with_stdin(line: &str, stdin: &str) -> Run {
    census_with(&in_repository(""), line, stdin.as_bytes())
}

fn products(group: &str) -> String {
    column(&with_stdin("group - --table", group).rows(), "product").join(" ")
}

#[test]
fn every_spelling_of_a_group_gives_its_table() {
    for (name, spellings) in [
        (
            "Z4xZ2",
            &[
                "C4 x C2",
                "Z_4 × Z_2",
                "Z4*Z1*Z2",
                "\\mathbb{Z}_{4} \\times \\mathbb{Z}_2",
                "G := Z/4Z x Z/2Z;",
            ][..],
        ),
        (
            "Z2^2",
            &[
                "D4",
                "SmallGroup( [ 4, 2 ] )",
                "[(1,2,3,4),(2,1,4,3),(3,4,1,2),(4,3,2,1)]",
                "(1,2), (3,4)",
                "* 00 01 10 11\n00 00 01 10 11\n01 01 00 11 10\n10 10 11 00 01\n11 11 10 01 00",
            ],
        ),
        (
            "S3",
            &[
                "Group([ (1,2,3), (1,2) ])",
                "gap> G;\nGroup((1,2),\n(2,3))",
                "[ (1,3), (1,2) ]",
                "Permutation Group with generators [(1,2,3), (1,2)]",
                "((1,2,3), (1,2))",
                "{\n(1, 2),\n(2, 3)\n}",
                "(1,2)\n(1,2,3)",
            ],
        ),
        ("S4", &["(1,2,3,4), (1,3,2,4), (1,2,4,3), (1,4,2,3)"]),
        ("Z2", &["Group([ (1,2)\n(3,4) ])", "[ (1,2)\n  (3,4) ]", "0 1; 1 0", "2\n0 1\n1 0"]),
        ("Z1", &["Group(())", "S1", "A2", "0", "[[1]]"]),
        (
            "Z3",
            &[
                "0 1 2\n1 2 0\n2 0 1",
                "3\n0 1 2\n1 2 0\n2 0 1",
                "[ [ 1, 2, 3 ], [ 2, 3, 1 ], [ 3, 1, 2 ] ]",
                "The cyclic group\n,0,1,2\n0,0,1,2\n1,1,2,0\n2,2,0,1",
                "+ | 0 1 2\n--+------\n0 | 0 1 2\n1 | 1 2 0\n2 | 2 0 1",
                "*;2;1;3\n3;1;3;2\n1;2;1;3\n2;3;2;1",
                "0 1 2\n0 1 2\n1 2 0\n2 0 1",
                "*  a b c\n +------\na| a b c\nb| b c a\nc| c a b",
                "∘,e,r,r2\ne,e,r,r2\nr,r,r2,e\nr2,r2,e,r",
                "\\begin{tabular}{c|ccc} $\\circ$ & e & a & b \\\\ e & e & a & b \\\\ a & a & b & e \\\\ b & b & e & a \\end{tabular}",
            ],
        ),
    ] {
        let expected = products(name);
        spellings.iter().for_each(|text| assert_eq!(products(text), expected, "{text}"));
    }
}

#[test]
fn a_printed_table_is_read_back_in_every_format() {
    for format in ["table", "csv", "json", "gap", "latex", "longtable"] {
        let printed = census(&format!("group Q8 --table --format {format}")).ok().stdout;
        assert_eq!(products(&printed), products("Q8"), "{format}");
    }
}

#[test]
fn elements_keep_the_numbers_that_are_promised() {
    let rows = census("group D12").exits(0, "of order 12").rows();
    assert_eq!(["element", "order", "inverse"].map(|name| &*rows[2][name]), ["r^2", "3", "4"]);
    assert_eq!(rows[7]["element"], "r*s");
    assert_eq!(census("group Z4xZ2").rows()[6]["element"], "(2,1)");
    assert_eq!(column(&census("group '1 0; 0 1'").rows(), "order"), ["2", "1"]);
    assert_eq!(census("group Z2^8xZ256").rows().len(), 65536);
}

#[test]
fn what_is_no_group_is_refused_with_its_cause() {
    for (text, cause) in [
        ("0 1\n1 1", "1·0 and 1·1 are both 1"),
        ("0 1\n0 1", "0·0 and 1·0 are both 0"),
        ("0 1\n1 2", "line 2, column 3: the table is no group: `2` is not among its 2 elements"),
        // A loop: it has an identity and inverses.
        ("1 2 3 4 5\n2 1 4 5 3\n3 5 1 2 4\n4 3 5 1 2\n5 4 2 3 1", "(2·2)·3 is 3, but 2·(2·3) is 5"),
        ("0 1 2\n1 2\n2 0 1", "not square"),
        ("r,2\n4", "no group"),
        ("0 1 2 3\n0 1\n1 0", "not as long"),
        ("x,y,product\n0,0,0\n0,1,1\n1,0,1\n1,0,1", "given twice"),
        ("TransposedMat([[1,2],[2,1]])", "cannot"),
        ("C7 : C3", "how one factor acts"),
        ("(C4 x C2) : C2", "how one factor acts"),
        ("Z_{3^2}", "two ways"),
        ("Z/3^2", "two ways"),
        ("Z2 3", "two ways"),
        ("(12)(34), (13)(24)", "put commas"),
        ("15", "write a name such as"),
        ("16,7", "write a name such as"),
        ("* a b\na a b\nb b a\n* a b c\na a b c\nb b c a\nc c a b", "a second table"),
        ("a b\nb a", "no headings"),
        ("*,e,a\ne,e,a\na,a,b", "`b` is not among"),
        ("((0,1,2),(1,2,0),(1,0,2))", "no group"),
        ("PermutationGroup([[3,1]])", "no list of the images"),
        ("Sym( [ 1 .. 4 ] )", "cannot read the group"),
        ("D5", "write D10"),
        ("Q6", "multiple of 4"),
        ("Z0", "order 0"),
        ("S7", "1,024"),
        ("Z2^99999999999999999999", "65,536"),
        ("SmallGroup(16,15)", "1 to 14"),
        ("SmallGroup(64,1)", "1 to 32"),
        ("DihedralGroup(6)", "write a name such as"),
        ("(0,1), (1,2)(3,4)", "counted from 1"),
        ("(1,2)(2,3)", "comes twice"),
        ("(1,2), (1,2,3,4,5,6,7,8,9,10,11,12)", "1,024"),
        ("", "there is no group"),
    ] {
        with_stdin("group -", text).refuses(cause);
    }
}

#[test]
fn a_field_and_its_additive_group_have_the_same_answers() {
    for (q, group, cycle_type) in [(9, "Z3^2", "x1 x8"), (16, "Z2^4", "x1 x4 x11"), (13, "C13", "x1 x4 x8")] {
        for form in ["table", "cycles"] {
            let map = census(&format!("construct --q {q} --type '{cycle_type}' --as {form}")).ok().stdout;
            for options in ["", "--orthomorphism", "--as cycles"] {
                let [of_field, of_group] = [format!("--q {q}"), format!("--group {group}")].map(|domain| {
                    with_stdin(&format!("inspect {domain} --map - {options}"), &map).ok().stdout
                });
                assert_eq!(of_field, of_group);
            }
        }
    }
}

#[test]
fn a_map_of_a_group_needs_its_elements_and_no_field() {
    census("inspect --q 15 --map 0").refuses("--group Z15");
    census("inspect --group Z6 --map 0,1,2,3,4").refuses("5 values, but the group has 6 elements");
    census("inspect --group Z3 --map 0,1,w").refuses("as `census group` lists them");
    census("inspect --group Z3 --map [0,1,2]*2").refuses("factor");
    census("inspect --group Z3 --map 0,1,2 --as polynomial").refuses("needs a field");
    assert_eq!(census("inspect --group Z6 --map [2,3,4,5,6,1]").row()["cycle_type"], "x6");
}

#[test]
fn a_map_that_is_complete_only_on_the_other_side_is_told() {
    let run = census("inspect --group D8 --map 0,1,4,5,3,2,7,6 --quiet")
        .exits(0, "complete only on the other side");
    assert_eq!(run.row()["complete"], "false");
}
