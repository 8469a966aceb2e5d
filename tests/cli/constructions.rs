//! `lift`, `one-cycle` and `construct`.

use crate::harness::*;

/// What `inspect` says of the map that `command` prints.
fn inspected(q: u32, command: &str) -> Row {
    census_with(
        &in_repository(""),
        &format!("inspect --q {q} --map -"),
        census(command).ok().stdout.as_bytes(),
    )
    .row()
}

#[test]
fn example_5_2_is_reproduced_term_for_term() {
    let expected = "# F_27: w is a root of the Conway polynomial x^3 + 2*x + 1\n\
        x^24 + x^22 + x^20 + w^16*x^18 + x^16 + x^14 + w^9*x^12 + w^9*x^10 + x^8 + w^16*x^6 + w^9*x^4 + w^16*x^2 + x + w^6\n";
    assert_eq!(census("one-cycle --q 27 --as polynomial --format table").ok().stdout, expected);
}

#[test]
fn one_cycle_is_complete_exactly_for_odd_q() {
    for q in [2, 3, 16, 125, 6561] {
        let row = inspected(q, &format!("one-cycle --q {q}"));
        assert_eq!([&row["cycle_type"], &row["complete"]], [&format!("x{q}"), &(q % 2 == 1).to_string()]);
    }
    census("one-cycle --q 8").exits(0, "not complete");
}

#[test]
fn lift_gives_the_product_of_the_blow_ups() {
    for (q, arguments, cycle_type) in [
        (27, "--p 3 --d 2 --base 1,2,0 --gamma 'x1 x2 x6'", "x3 x6 x18"),
        (9, "--p 3 --d 1 --base 0,1,2 --gamma x3 --gamma 1^3 --gamma x3 --subspace [[1,1]]", "x1^3 x3^2"),
        (32, "--p 2 --d 3 --base '(1 2 3)' --gamma 'x1 x7' 'x4^2' --subspace 3,12,17", "x1 x7 x12^2"),
        (16, "--q 4 --d 1 --base 0,2,3,1 --gamma 'x1 x3' x2^2", "x1 x3 x6^2"),
        (25, "--p 5 --d 1 --t 1 --base 2x --gamma x5 'x1 x2^2'", "x4 x5 x8^2"),
    ] {
        let row = inspected(q, &format!("lift {arguments}"));
        assert_eq!([&row["cycle_type"], &row["complete"]], [cycle_type, "true"], "{arguments}");
    }
    let row = inspected(8, "lift --p 2 --d 2 --base 1,0 --gamma x4 --permutation");
    assert_eq!([&row["cycle_type"], &row["complete"]], ["x8", "false"]);
}

#[test]
fn lift_needs_no_walk_of_the_group() {
    let row = inspected(1 << 16, "lift --p 2 --d 14 --base 0,2,3,1 --gamma 'x1 x16383' x16^1024");
    assert_eq!([&row["cycle_type"], &row["complete"]], ["x1 x48^1024 x16383", "true"]);
}

#[test]
fn lift_refuses_what_the_theorem_does_not_cover() {
    for (arguments, message) in [
        ("--p 3 --d 1 --base 1,2,0 --gamma 'x1 x2'", "not in Γ(1,3,3); the types allowed are x1^3, x3"),
        ("--p 3 --d 2 --base 0,1,2 --gamma 'x1 x2 x6'", "not in Γ(2,3,1)"),
        ("--p 2 --d 1 --base 0,2,3,1 --gamma x2", "that set is empty"),
        ("--p 3 --d 2 --base 1,2,0 --gamma x3", "must sum to 9"),
        ("--p 3 --d 1 --base 0,2,1 --gamma x3", "--permutation"),
        ("--p 3 --d 1 --base 0,0,1 --gamma x3", "not a permutation"),
        ("--p 3 --d 1 --base 0,1,2,3 --gamma x3", "4 values"),
        ("--p 3 --d 1 --base 0,1,2 --gamma x3 x3", "one for each of its 3 cycles"),
        ("--p 3 --d 1 --base 0,1,2 --gamma x3 --subspace 1,3", "dimension 2"),
        ("--p 3 --d 40 --base 0,1,2 --gamma x3", "2^24"),
        ("--p 3 --d 0 --base 0,1,2 --gamma x1", "at least 1"),
    ] {
        census(&format!("lift {arguments}")).refuses(message);
    }
}

#[test]
fn construct_says_which_route_served() {
    for (q, cycle_type, flag, route) in [
        (9, "x1 x4^2", "", "affine"),
        (59049, "x1^27 x3^3 x9^2 x27 x81^2 x243^2 x729^26 x19683^2", "", "theorem"),
        (32, "x1 x7 x12^2", "", "theorem"),
        (32, "x1 x5 x26", "", "search"),
        (81, "x1^2 x9 x70", "", "search"),
        (31, "x1^21 x10", "", "search"),
        (7, "x1 x2^3", "--orthomorphism", "affine"),
        (25, "x1 x2^2 x20", "--orthomorphism", "theorem"),
        (11, "x1 x2 x8", "--orthomorphism", "search"),
    ] {
        let command = format!("construct --q {q} --type '{cycle_type}' {flag}");
        census(&command).exits(0, &format!("route: {route}"));
        let row = inspected(q, &command);
        assert_eq!(
            row["cycle_type"],
            cycle_type.parse::<affine_census::algebra::CycleType>().unwrap().to_string()
        );
        assert_eq!(row[if flag.is_empty() { "complete" } else { "orthomorphism" }], "true");
    }
}

#[test]
fn construct_tells_impossible_from_not_found() {
    for (arguments, reason) in [
        ("--q 9 --type 'x2 x7'", "2-cycle"),
        ("--q 8 --type 'x1^2 x6'", "exactly one fixed point"),
        ("--q 8 --type x8", "exactly one fixed point"),
        ("--q 7 --type x7 --orthomorphism", "exactly one fixed point"),
        ("--q 16 --type 'x1 x3^2 x4 x5'", "exhaustive search"),
    ] {
        assert_eq!(
            census(&format!("construct {arguments}")).exits(1, reason).exits(1, "census: impossible").stdout,
            ""
        );
    }
    let run = census("construct --q 1048583 --type 'x500 x1048083'").exits(1, "census: not found");
    assert!(!run.stderr.contains("impossible"));
    census("construct --q 9 --type 'x1 x7'").refuses("sum to `8`");
    census("construct --q 9 --type nine").refuses("cannot read the cycle type");
    census("construct --q 16777259 --type x16777259").refuses("2^24");
}

#[test]
fn a_search_depends_on_the_seed_alone() {
    let found = |options: &str| census(&format!("construct --q 23 --type 'x4 x19' {options}")).ok().stdout;
    assert_eq!(found("--seed 7 --threads 1"), found("--seed 7 --threads 3"));
    assert_ne!(found("--seed 7"), found("--seed 8"));
}

#[test]
fn a_plot_shows_every_point_in_the_colour_of_its_coset() {
    let folder = tempfile::tempdir().unwrap();
    census_in(&folder, "lift --p 3 --d 2 --base 1,2,0 --gamma 'x1 x2 x6' --plot a.svg").ok();
    let svg = read(folder.path().join("a.svg"));
    let mut fills = std::collections::BTreeMap::<&str, usize>::new();
    for circle in svg.lines().filter(|line| line.starts_with("<circle") && !line.contains("fill=\"none\"")) {
        *fills.entry(&circle.split_once("fill=").unwrap().1[..9]).or_default() += 1;
    }
    // Nine points and a key for each coset.
    assert_eq!((fills.into_values().collect::<Vec<_>>(), svg.matches("<polygon").count()), (vec![10; 3], 27));
    census_in(&folder, "one-cycle --q 729 --plot b.svg").refuses("at most 256");
    census_in(&folder, "one-cycle --q 9 --plot b.png").refuses(".svg");
    census_in(&folder, "one-cycle --q 9 --plot b.svg --out ./b.svg --format csv").refuses("same file");
}
