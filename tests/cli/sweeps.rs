//! `sweep`, `--let` and `construct --route search`.

use std::collections::BTreeSet;

use crate::harness::*;
use crate::verify::{excerpt, verify};

fn cells(rows: &[Row], columns: &[&str]) -> Vec<Vec<u64>> {
    rows.iter().map(|row| columns.iter().map(|&column| row[column].parse().unwrap()).collect()).collect()
}

/// Niederreiter and Robinson (1982) list the complete mappings of degree up to 5. For a prime q ≥ 7, a translation
/// removes the second term, and the list follows from Dickson's of the permutation polynomials.
#[test]
fn few_polynomials_of_low_degree_are_complete() {
    let quartics = "sweep --p 7..31 --polynomial 'ax^4 + bx^2 + cx' --for 'a in F*' --for b --for c";
    assert_eq!(cells(&census(quartics).rows(), &["q", "a", "b", "c"]), [[7, 1, 0, 3], [7, 6, 0, 3]]);
    let cubics = "sweep --p 7..31 --polynomial 'ax^3 + bx' --for 'a in F*' --for b";
    assert!(census(cubics).rows().is_empty());
    let quintics =
        "sweep --p 11..31 --polynomial 'ax^5 + bx^3 + cx^2 + dx' --for 'a in F*' --for b --for c --for d";
    // With a non-square n, these are 5/n²·(x⁵ + nx³ + 8n²x) and 8/n²·(x⁵ + nx³ + 3n²x) over F_13.
    let mut expected = BTreeSet::new();
    for n in [2_u64, 5, 6, 7, 8, 11] {
        for (factor, linear) in [(5, 8), (8, 3)] {
            let leading = factor * n.pow(10) % 13;
            expected.insert(vec![13, leading, leading * n % 13, 0, factor * linear % 13]);
        }
    }
    assert_eq!(cells(&census(quintics).rows(), &["q", "a", "b", "c", "d"]), Vec::from_iter(expected));
}

#[test]
fn each_option_picks_its_members() {
    let of = |options: &str| census(&format!("sweep --q 16 --polynomial 'a*x^d' {options}")).rows();
    let all = of("--for 'd in 1..q-2' --for a");
    let where_ = |keep: &dyn Fn(&Row) -> bool| Vec::from_iter(all.iter().filter(|row| keep(row)).cloned());
    assert_eq!(of("--for 'd in 4,1,1' --for 'a in F*'"), where_(&|row| ["1", "4"].contains(&&row["d"][..])));
    assert_eq!(
        of("--for 'd in 1..14' --for a --type 'x1 x15'"),
        where_(&|row| row["cycle_type"] == "x1 x15")
    );
    assert_eq!(cells(&of("--let d=1 --for 'a in GF(4)'"), &["a"]), [[6], [7]]);
    assert_eq!(cells(&of("--let d=1 --for 'a in w,w^4'"), &["a"]), [[2], [3]]);
    for by in ["a", "d", "cycle_type"] {
        for counted in of(&format!("--for a --for 'd in 1..q-2' --by {by}")) {
            assert_eq!(counted["count"], where_(&|row| row[by] == counted[by]).len().to_string());
        }
    }
    census("sweep --q 16 --polynomial 'a*x^d' --for a --for 'd in 1..q-2'").exits(0, "visited 224 members");
}

#[test]
fn coefficients_may_have_indices_and_signs() {
    let rows = census("sweep --q 7 --polynomial 'a_1x^4 + a_{2}x' --for 'a_1 in 1,-1' --for a_2").rows();
    assert_eq!(cells(&rows, &["a_1", "a_2"]), [[1, 3], [6, 3]]);
}

/// The first is sieved, in pieces that share one sifting. In the second, the parameter is not written as linear.
#[test]
fn the_sieve_loses_no_value_of_a_single_parameter() {
    for family in ["--q 1024 --polynomial 'x^34 + A*x'", "--q 729 --polynomial 'x^29 + A*x'"] {
        let of =
            |a: &str| census(&format!("sweep {} --for a --keep permutation", family.replace('A', a))).rows();
        assert!(!of("a").is_empty());
        assert_eq!(of("a"), of("(a^2 + a - a^2)"));
    }
}

#[test]
fn one_option_names_the_subfield_of_each_field() {
    let listed = census("sweep --q 16,64 --let 'q=sqrt(q)' --polynomial 'x^(q+2)/a' --for 'a in F*'").rows();
    let alone = census("sweep --q 64 --polynomial 'a^-1*x^10' --for 'a in F*'").rows();
    assert!(listed.ends_with(&alone) && !alone.is_empty());
}

#[test]
fn an_unbound_q_in_an_exponent_draws_a_warning() {
    let warns = |arguments: &str| census(&format!("{arguments} --quiet")).ok().stderr.contains("--let");
    assert!(warns("inspect --q 9 --polynomial x^q") && warns("sweep --q 9 --polynomial a*x^(q+1) --for a"));
    assert!(warns("inspect --q 9 --polynomial x^d --let d=2q-1"));
    assert!(
        warns("sweep --q 9 --polynomial x^d --for 'd in q+2,2q-1'")
            && warns("inspect --q 9 --polynomial Tr(x,q)")
    );
    assert!(!warns("sweep --q 9 --polynomial x^d --for 'd in 1..q-2'"));
    for quiet in ["--q 9 --polynomial x^(q-2)", "--q 7 --polynomial x^q", "--q 9 --polynomial x^q --let q=q"]
    {
        assert!(!warns(&format!("inspect {quiet}")), "{quiet}");
    }
}

#[test]
fn what_is_no_family_is_refused() {
    for (arguments, message) in [
        ("a*x+b --for b", "`a` is neither bound nor swept"),
        ("ab*x+c --for c", "`ab` is neither bound nor swept"),
        ("a*y^3 --for a", "`y` is neither bound nor swept"),
        ("a*x^d --for a", "`d` is neither bound nor swept"),
        ("x^d --for d", "d in 1..q-2"),
        ("x^2 --for a", "does not occur"),
        ("x^2", "--for"),
        ("a*x --for a --let a=1", "given twice"),
        ("x --for x", "is taken"),
        ("x/a --for a", "for a = 0: the formula divides by zero"),
        ("x^(8/d) --for 'd in 3'", "for d = 3: an exponent"),
        ("x^d --for 'd in 5..3'", "backwards"),
        ("a*x --for 'a in GF(4)'", "does not lie in F_9"),
        ("a*x^q --for a --let q=4", "does not lie in F_9"),
        ("a*x --for a --by b", "neither"),
        ("a*x --for a --type x8", "do not sum to 9"),
        ("family.txt --for a", "no file"),
    ] {
        census(&format!("sweep --q 9 --polynomial {arguments}")).refuses(message);
    }
    census("sweep --q 2^18 --polynomial a*x^2+b*Tr(x) --for a --for b").refuses("days");
    census("sweep --q 2^25 --polynomial a*x --for a").refuses("limit");
    census("sweep --q 2^16 --polynomial a*x^5+b*x^3+c*x --for a --for b --for c").refuses("days");
}

#[test]
fn a_changed_count_of_monomials_does_not_verify() {
    let table = excerpt("monomials", "64,");
    assert_eq!(column(&verify(&table, "--strict").rows(), "status"), ["ok"]);
    let last = table.lines().last().unwrap();
    verify(table.replace(last, &format!("{last}0")), "").exits(1, "count is");
    verify(table.replace(&format!("{last}\n"), ""), "").exits(1, "is missing");
}

#[test]
fn the_route_search_gives_another_map_for_each_seed() {
    for domain in ["--q 256", "--group Z2^8"] {
        let map = |seed: u32| {
            census(&format!("construct {domain} --type 'x1 x255' --route search --seed {seed}")).ok().stdout
        };
        assert_eq!(BTreeSet::from_iter((0..3).map(map)).len(), 3);
    }
    let polynomial =
        census("construct --q 256 --type 'x1 x255' --route search --as polynomial").exits(0, "route: search");
    assert!(polynomial.rows().len() > 200);
    census("construct --q 2^21 --type 'x1 x2097151' --route search").refuses("2^20");
}

#[test]
fn verify_says_why_it_cannot_check_a_list() {
    let list = census("sweep --q 7 --polynomial a*x --for a").ok().stdout;
    census_with(&in_repository(""), "verify -", list.as_bytes()).refuses("the list of a sweep");
}
