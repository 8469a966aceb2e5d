//! `construct --group`, and `construct --strong`.

use crate::harness::*;

#[test]
fn inspect_confirms_what_is_built() {
    for (over, options, cycle_type, columns) in [
        ("--group A4", "", "x12", &["complete"][..]),
        ("--group S4", "--orthomorphism --as cycles", "x1 x23", &["orthomorphism"]),
        ("--group Z4xZ2", "--strong --as table", "x1 x7", &["complete", "orthomorphism"]),
        ("--q 25", "--strong", "x1 x5 x19", &["complete", "orthomorphism"]),
        ("--q 256", "--strong", "x1 x55 x200", &["complete", "orthomorphism"]),
    ] {
        let built = census(&format!("construct {over} --type '{cycle_type}' {options}"))
            .exits(0, "verified point by point");
        let line = format!("inspect {over} --map -");
        let row = census_with(&in_repository(""), &line, built.stdout.as_bytes()).row();
        assert_eq!(row["cycle_type"], cycle_type);
        assert!(columns.iter().all(|&column| row[column] == "true"), "{over} {options}");
    }
}

#[test]
fn an_impossible_type_comes_with_its_reason() {
    for (request, reason) in [
        ("--group Z65536 --type x65536", "Hall–Paige"),
        ("--group S3 --type 'x1 x5' --orthomorphism", "Hall–Paige"),
        ("--group Z15 --type 'x1 x14' --strong", "Sylow 3-subgroups"),
        ("--group Z15 --type 'x2 x13'", "do not commute"),
        ("--group Q8 --type 'x1^3 x5'", "distinct squares"),
        ("--group Z2^3 --type x8", "has a fixed point"),
        ("--group A4 --type x12 --orthomorphism", "exactly one fixed point"),
        ("--group D8 --type 'x1 x2^2 x3' --orthomorphism", "are inverses"),
        ("--group D32 --type 'x1^2 x2^15'", "in a quotient of order 2"),
        ("--group Q32 --type 'x1 x2^14 x3' --orthomorphism", "different values"),
        ("--group Q8 --type x8", "an exhaustive search was completed"),
    ] {
        let run = census(&format!("construct {request}")).exits(1, reason);
        assert!(run.stderr.contains("impossible") && run.stdout.is_empty(), "{request}");
    }
}

#[test]
fn what_needs_a_field_or_a_group_is_refused() {
    for (request, message) in [
        ("--q 15 --type x15", "use --group Z15"),
        ("--group Z15 --type x14", "the group has 15 elements"),
        ("--group Z15 --type x15 --as polynomial", "that form needs a field"),
        ("--group Z15 --type x15 --sum-type x15", "cannot be used with"),
        ("--group Z15 --q 7 --type x15", "cannot be used with"),
        ("--group Z7 --type x7 --strong --orthomorphism", "cannot be used with"),
    ] {
        census(&format!("construct {request}")).refuses(message);
    }
}

#[test]
fn the_route_is_named_and_the_seed_only_where_it_mattered() {
    for (request, route) in [
        ("--group Z3^2 --type x3^3", "affine ("),
        ("--group Z3^3 --type 'x3 x6 x18'", "theorem ("),
        ("--group Z15 --type 'x1^3 x4^3'", "power (a map x ↦ xᵃ)"),
        ("--group Z1 --type x1", "power ("),
        ("--q 7 --strong --type 'x1 x6'", "power (of the additive group, so a map x ↦ ax)"),
        ("--q 8 --strong --type 'x1 x7'", "affine ("),
        ("--q 11 --type 'x1 x10' --sum-type 'x1 x2 x8'", "search (exhaustive)"),
        ("--group Z15 --type 'x1^3 x4^3' --route search", "search (seed 1)"),
        ("--group A4 --type x12", "search (seed 1)"),
        ("--q 25 --strong --type 'x1 x5 x19'", "search (seed 1)"),
    ] {
        let with_seed = |seed: u32| census(&format!("construct {request} --seed {seed}"));
        let first = with_seed(1).exits(0, &format!("route: {route}"));
        if !route.starts_with("theorem") {
            assert_eq!(first.stdout != with_seed(2).ok().stdout, first.stderr.contains("seed"), "{request}");
        }
    }
}
