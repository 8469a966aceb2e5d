//! `verify` on rows that it cannot compute again.

use crate::harness::*;
use crate::verify::{excerpt, verify};

fn statuses(run: Run) -> Vec<String> {
    column(&parse_csv(&run.stdout), "status")
}

/// The text with the count of the row that starts with `prefix` changed by `change`.
fn recounted(text: &str, prefix: &str, change: i128) -> String {
    let line = text.lines().find(|line| line.starts_with(prefix)).unwrap();
    let count: i128 = line[prefix.len()..].split(',').next().unwrap().parse().unwrap();
    text.replace(&format!("{prefix}{count},"), &format!("{prefix}{},", count + change))
}

#[test]
fn true_rows_are_partial_and_nothing_else() {
    for (table, prefix) in [("mappings", "23,"), ("totals", "29,"), ("atlas_large", "37,")] {
        assert_eq!(statuses(verify(excerpt(table, prefix), "").exits(0, "; partial: ")), ["partial"]);
    }
    let run = verify(excerpt("totals", "29,"), "--strict --quiet").exits(1, "--strict does not accept");
    assert_eq!(statuses(run), ["partial"]);
    assert_eq!(statuses(verify(excerpt("totals", "7,"), "--strict").ok()), ["ok"]);
}

#[test]
fn each_line_has_one_status() {
    let text = "q,count\n7,133\n29,541552703138974221087\n9,2241\n\n11,37851\n";
    let rows = verify(text, "").rows();
    assert_eq!(column(&rows, "status"), ["ok", "partial"]);
    assert_eq!(column(&rows, "lines"), ["lines 2, 4 to 6", "line 3"]);
    assert_eq!(statuses(verify("q,count\n7,133\n29,29\n", "")), ["MISMATCH"]);
}

#[test]
fn false_counts_of_f23_are_caught() {
    let text = excerpt("mappings", "23,");
    verify(text.replace("23,x1 x22,", "23,x1 x2 x20,"), "").exits(1, "a 2-cycle");
    verify(text.replace("complete", "orthomorphism"), "").exits(1, "exactly one fixed point");
    verify(format!("{text}23,x1^20 x3,506,complete\n"), "").exits(1, "exhaustive search finds no");
    // These keep the total, the fixed points and every remainder modulo 23.
    let moved = recounted(&recounted(&text, "23,x1 x22,", 23), "23,x1 x3 x19,", -23);
    verify(moved, "").exits(1, "must be a multiple of");
    let lawful = recounted(&text, "23,x1 x22,", 23 * 22 * 4);
    verify(lawful, "").exits(1, "but the formula gives 452794797220965");
    let without: String =
        text.lines().filter(|line| !line.starts_with("23,x1 x22,")).map(|line| format!("{line}\n")).collect();
    verify(without, "").exits(1, "the type `x1 x22` is missing");
}

#[test]
fn false_totals_are_caught() {
    for row in ["29,29", "31,0", "31,899", "29,5415527031389742210870"] {
        verify(format!("q,count\n{row}\n"), "").exits(1, "line 2: the total is");
    }
}

#[test]
fn one_row_is_no_table_at_any_depth() {
    for options in ["", "--deep"] {
        verify("q,cycle_type,count\n29,x1 x28,29\n", options).exits(1, "a multiple of");
        verify("q,cycle_type,count\n25,x1 x24,50\n", options).exits(1, "more types are missing");
    }
    verify("q,cycle_type,sum_cycle_type,count\n23,x1 x22,x23,22\n", "").exits(1, "exactly one fixed point");
    verify("q,cycle_type,sum_cycle_type,count\n23,x1 x22,x1 x22,46\n", "").exits(1, "more types are missing");
    verify("q,cycle_type,count\n37,x37,36\n", "").exits(1, "only for q ≤ 32");
}

#[test]
fn a_deep_check_spends_no_hours_on_a_plain_fault() {
    verify("q,count\n31,0\n", "--deep").exits(1, "line 2: the total is");
    verify("q,cycle_type,count\n23,x1 x2 x20,5\n", "--deep").exits(1, "a 2-cycle");
}

#[test]
fn a_row_that_counts_types_names_none() {
    let text = census("atlas --q 7 --summary").ok().stdout;
    let counted = text.lines().find(|line| line.contains("occurs")).unwrap();
    verify(text.replace(counted, &format!("{counted}x7")), "").exits(1, "must name none");
}

#[test]
fn an_impossible_type_cannot_be_counted_as_found() {
    let text = excerpt("atlas_large", "37,");
    let (impossible, kept): (Vec<&str>, Vec<&str>) =
        text.lines().partition(|line| line.contains("impossible"));
    let forged = recounted(&kept.join("\n"), "37,occurs,search,", impossible.len() as i128);
    let faults = parse_csv(&verify(forged, "").exits(1, "is counted as occurring").stdout);
    assert_eq!(faults.len(), impossible.len());
}

#[test]
fn a_deep_check_says_what_it_skips() {
    let by_theory = census("cycle-index --d 7 --p 2 --method theory").ok().stdout;
    let claimed = by_theory.replace("theory,none", "elements,ok");
    let row = verify(claimed, "--deep").row();
    assert_eq!(row["status"], "partial");
    assert!(row["detail"].contains("the deep check skipped their walk"), "{row:?}");
}

#[test]
fn the_cells_of_an_atlas_row_must_fit_together() {
    let proof = "exhaustive search";
    for job in ["--q 7", "--q 7 --summary", "--group Q8", "--group Q8 --summary --orthomorphisms"] {
        let atlas = census(&format!("atlas {job}")).ok().stdout;
        let listed = parse_csv(&atlas).into_iter().find(|row| row["reason"].starts_with(proof)).unwrap();
        let reason = &listed["reason"];
        let with = |cells: &str| verify(atlas.replacen(&format!("impossible,{reason}"), cells, 1), "");
        with("open,the search gave up").exits(0, "; partial: ");
        for claim in [reason, "counting the values", "search", "affine"] {
            with(&format!("open,{claim}")).exits(1, "that of an open type is `the search gave up`");
        }
        with("impossible,the search gave up").exits(1, "but should be `exhaustive search");
        with("impossible,search").exits(1, "but should be `exhaustive search");
        with(&format!("occurs,{reason}")).exits(1, "MISMATCH");
    }
}

#[test]
fn a_proof_that_is_not_repeated_must_name_a_quotient() {
    let summary = excerpt("group_atlas", "\"SmallGroup(32,5)\"");
    let forged = summary.replacen("of order 8,1,x1^6 x2^7 x3^4", "of order 3,1,x1^6 x2^7 x3^4", 1);
    verify(forged, "").exits(1, "a quotient of order 3, but the group has none");
}

#[test]
fn a_witness_must_have_the_shape_that_its_route_gives() {
    for (over, cycle_type, fault) in [
        ("--q 13", "x1 x12", "is not affine over the prime field"),
        ("--group Z3^2", "x3^3", "is not affine over the prime field"),
        ("--q 16", "x1 x3^2 x9", "is not affine on the cosets of any subspace"),
    ] {
        let atlas = census(&format!("atlas {over}")).ok().stdout;
        verify(&atlas, "--strict").ok();
        let row = parse_csv(&atlas).into_iter().find(|row| row["cycle_type"] == cycle_type).unwrap();
        let searched = census(&format!("construct {over} --type '{cycle_type}' --route search")).rows();
        verify(atlas.replace(&row["witness"], &column(&searched, "y").join(" ")), "").exits(1, fault);
    }
}
