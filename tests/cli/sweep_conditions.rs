//! `sweep` with `--where`, `--failing`, `--by q`, and a `--let` that uses parameters.

use crate::harness::*;

fn values(command: &str, name: &str) -> Vec<u64> {
    column(&census(command).rows(), name).iter().map(|value| value.parse().unwrap()).collect()
}

/// x^q + a·x permutes F_(q²) if and only if a^(q+1) ≠ 1.
#[test]
fn both_directions_of_a_theorem_can_be_tested() {
    let family =
        "sweep --q 4,9,25,64 --let q=sqrt(q) --polynomial 'x^q + a*x' --for a --keep permutation --by q";
    let count = |options: &str| values(&format!("{family} {options}"), "count");
    assert_eq!(count("--where 'a^(q+1) != 1' --failing"), [0; 4]);
    assert_eq!(count("--where 'N(a, q) = 1'"), [0; 4]);
    assert_eq!(count("--where 'N(a, q) = 1' --failing"), [3, 4, 6, 9]);
    assert_eq!(count("--let 'n=a^q*a' --where 'n != 1'"), [1, 5, 19, 55]);
    census(&format!("{family} --where 'a = 0'")).exits(0, "of 64 members, 1 met the condition, and 1 passed");
}

#[test]
fn the_kept_and_the_failing_make_up_the_family() {
    for family in [
        "--q 81 --polynomial a*x^11",
        "--q 64 --polynomial x^4+a^2*x",
        "--q 49 --polynomial w*x^5+a --keep permutation",
    ] {
        let command = format!("sweep {family} --for a");
        let mut all = [values(&command, "a"), values(&format!("{command} --failing"), "a")].concat();
        all.sort_unstable();
        assert_eq!(all, Vec::from_iter(0..family[4..6].parse().unwrap()), "{family}");
    }
    assert!(census("sweep --q 5 --polynomial a*x --for a --failing").ok().stdout == "q,a\n5,0\n5,4\n");
}

#[test]
fn a_condition_may_name_a_subfield() {
    let chosen = |condition: &str| {
        values(&format!("sweep --q 16 --polynomial w*x+a --for a --where '{condition}'"), "a")
    };
    assert_eq!(chosen("a in GF(4)"), [0, 1, 6, 7]);
    assert_eq!(chosen("a + w in F_2"), [2, 3]);
    assert_eq!(chosen("a^5 not in GF(2)").len(), 10);
}

#[test]
fn a_member_that_fails_a_condition_is_not_evaluated() {
    let rows = |options: &str| census(&format!("sweep --q 64 --polynomial 'x^4/b + a*x' {options}")).rows();
    for (swept, guarded) in
        [("--for 'b in F*' --for a", "--for b --for a"), ("--for a --for 'b in F*'", "--for a --for b")]
    {
        assert_eq!(rows(swept), rows(&format!("{guarded} --where 'b != 0' --where 'a/b = a/b'")));
    }
}

#[test]
fn a_whole_number_is_compared_as_the_polynomial_uses_it() {
    let command = |options: &str| format!("sweep --q 7 --keep permutation --quiet --polynomial {options}");
    for (options, expected, warns) in [
        ("x^k --for 'k in 1..20' --where 'k != 5'", &[1, 7, 11, 13, 17, 19][..], false),
        ("k*x --for 'k in 1..6' --where 'k^2 = 2'", &[3, 4], false),
        ("x^d --let d=2^k+1 --for 'k in 0..6' --where 'd != 3'", &[2, 4, 6], false),
        ("c*x --let c=2^k --for 'k in 0..6' --where 'c = 1'", &[0, 3, 6], false),
        ("x^k --for 'k in 1..9' --where '2^k = 2'", &[1], true),
        ("x^k --for 'k in 1..9' --where '2^k = 2*w^0'", &[1, 7], false),
        ("k*x^n --let n=13 --for 'k in 1,2' --where 'n != 6' --where 'q != 9'", &[1, 2], false),
    ] {
        assert_eq!(values(&command(options), "k"), expected, "{options}");
        assert_eq!(census(&command(options)).stderr.contains("whole numbers"), warns, "{options}");
    }
    census(&command("d*x^d --for 'd in 1..20' --where 'd != 5'")).refuses("could compare");
}

#[test]
fn a_name_with_parameters_means_its_bracketed_text() {
    let rows = |formula: &str| {
        census(&format!("sweep --q 27 --for 'a in F*' --for 'k in 0..2' --polynomial {formula}")).rows()
    };
    let plain = rows("'x^(3^k)/(a^2) + (a^2 + a)^2*x'");
    assert!(!plain.is_empty());
    assert_eq!(rows("'x^n/b + c^2*x' --let n=3^k --let b=a^2 --let c=b+a"), plain);
}

#[test]
fn what_is_no_condition_is_refused() {
    for (options, message) in [
        ("--where 'a < 3'", "write A = B"),
        ("--where 'a <= 3'", "write A = B"),
        ("--where 'a = 1 = a'", "write A = B"),
        ("--where 'a in GF(3)*'", "write A = B"),
        ("--where 'a in GF(4)'", "does not lie in F_9"),
        ("--where 'a = x'", "x cannot stand"),
        ("--where 'b = 1'", "`b` is neither bound nor swept"),
        ("--where '1/a = 1'", "for a = 0"),
        ("--let b=a*x", "x cannot stand"),
        ("--let b=a^q --let q=3", "bind it first"),
        ("--let q=a", "swept"),
        ("--for 'd in 1..3' --let n=2d --for 'e in 1..n'", "cannot depend on n"),
        ("--failing --by cycle_type", "drop one"),
        ("--failing --type x9", "drop one"),
    ] {
        census(&format!("sweep --q 9 --polynomial a*x --for a {options}")).refuses(message);
    }
}

#[test]
fn the_estimate_sees_how_many_members_are_kept() {
    let monomials = "sweep --q 2^20 --polynomial a*x^d --for 'd in 1..q-2' --for 'a in F*' --dry-run";
    census(&format!("{monomials} --keep permutation")).refuses("years");
    census(monomials).exits(0, "sound");
    census(&format!("{monomials} --keep permutation --where 'a = 1'")).exits(0, "sound");
}

/// One probe decides for all values of b. The last two are no constant terms, though the first differs from one at 0 alone.
#[test]
fn a_constant_term_changes_no_verdict() {
    for term in ["b", "w*(x^2 + b) - w*x^2", "b*x^63", "b*Tr(x)"] {
        let rows = |b: &str| {
            census(&format!("sweep --q 64 --polynomial 'a*x^10 + {}' --for a --for b", term.replace('b', b)))
                .rows()
        };
        assert!(!rows("b").is_empty());
        assert_eq!(rows("b"), rows("(b^2 + b - b^2)"));
    }
}
