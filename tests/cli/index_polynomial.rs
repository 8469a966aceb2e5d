//! `cycle-index --as polynomial`. GAP, PARI/GP and Sage read it in `scripts` and in the tests of the Python module.

use crate::harness::*;

#[test]
fn the_cycle_index_is_one_line_in_each_format() {
    let plain = "(x1^4 + 6*x1^2*x2 + 8*x1*x3 + 3*x2^2 + 6*x4)/24";
    let formula = r"$\frac{1}{24}(x_{1}^{4} + 6x_{1}^{2}x_{2} + 8x_{1}x_{3} + 3x_{2}^{2} + 6x_{4})$";
    for (format, line) in
        [("csv", plain), ("table", plain), ("gap", &format!("census := {plain};")), ("latex", formula)]
    {
        let run = census(&format!("cycle-index -d 2 -q 2 --as polynomial --format {format}"));
        assert_eq!(run.exits(0, "ok: agrees with the theory").stdout, format!("{line}\n"));
    }
    assert_eq!(census("cycle-index -d 1 -q 3 --group acgl --as polynomial").ok().stdout, "(x1^3 + 2*x3)/3\n");
    assert_eq!(census("cycle-index -d 2 -q 2 --as polynomial --dry-run").ok().stdout, "");
}

#[test]
fn a_long_line_has_the_terms_of_the_table_in_short_sums() {
    let job = "cycle-index -d 13 -q 2 --method theory";
    let line = census(&format!("{job} --as polynomial")).ok().stdout;
    let (sum, size) = line.trim_end().split_once('/').unwrap();
    assert!(sum.split(['(', ')']).all(|group| group.matches('+').count() < 500));
    let term = |text: &str| {
        let text = text.trim_matches(['(', ')']).replace('*', " ");
        let (count, cycle_type) = text.split_at(text.find('x').unwrap());
        (cycle_type.to_owned(), if count.is_empty() { 1u32.into() } else { count.trim().parse().unwrap() })
    };
    let expected = counts(&census(job).rows(), "count");
    assert_eq!(sum.split(" + ").count(), expected.len());
    assert_eq!(expected, sum.split(" + ").map(term).collect());
    assert_eq!(size, expected.values().sum::<affine_census::BigUint>().to_string());
}

#[test]
fn what_is_no_single_polynomial_is_refused() {
    for (arguments, message) in [
        ("-d 1..2 -q 2", "name one d and one q"),
        ("-d 2 -q 2 --by order", "--by order has none"),
        ("-d 2 -q 2 --witnesses", "drop one of them"),
        ("-d 2 -q 2 --shard 0/2", "needs the whole table"),
        ("-d 2 -q 2 --format json", "no JSON"),
        ("-d 1 -q 2 --group cgl", "the set is empty"),
        ("-d 41 -q 2", "no method can answer"),
    ] {
        census(&format!("cycle-index {arguments} --as polynomial")).refuses(message);
    }
}
