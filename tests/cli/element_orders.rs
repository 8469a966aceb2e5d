//! `cycle-index --by order`.

use std::collections::BTreeMap;

use affine_census::BigUint;
use affine_census::algebra::CycleType;
use num_integer::Integer;

use crate::harness::*;

/// The orders and counts that the command prints, in its order.
fn by_order(arguments: &str) -> Vec<(BigUint, BigUint)> {
    let rows = census(&format!("cycle-index --by order {arguments}")).rows();
    rows.iter().map(|row| (row["order"].parse().unwrap(), row["count"].parse().unwrap())).collect()
}

#[test]
fn every_method_and_group_gives_the_orders_of_gap() {
    for (d, q) in [(1, 2), (1, 5), (2, 4), (2, 9), (3, 3), (4, 2)] {
        let reference = parse_csv(&read(in_repository(&format!("tests/data/affine/d{d}_q{q}.csv"))));
        for group in ["agl", "acgl", "gl", "cgl"] {
            let mut expected = BTreeMap::<BigUint, BigUint>::new();
            for (cycle_type, count) in counts(&reference, group) {
                let cycle_type: CycleType = cycle_type.parse().unwrap();
                let order = cycle_type.counts().fold(BigUint::from(1u32), |order, pair| order.lcm(&pair.0));
                *expected.entry(order).or_default() += count;
            }
            for method in ["elements", "matrices", "frames", "classes", "theory"] {
                let arguments = format!("-d {d} -q {q} --group {group} --method {method}");
                assert_eq!(by_order(&arguments), Vec::from_iter(expected.clone()), "{arguments}");
            }
        }
    }
}

#[test]
fn the_orders_are_those_of_the_oeis() {
    for (d, expected) in oeis("A053651", 1..=16) {
        let orders = by_order(&format!("-d {d} -q 2 --group gl --method theory"));
        assert_eq!(BigUint::from(orders.len()), expected, "A053651({d})");
    }
    for (d, expected) in oeis("A063385", 1..=12) {
        let orders = by_order(&format!("-d {d} -q 2 --method theory"));
        assert_eq!(&orders[0].1 + &orders[1].1, expected, "A063385({d})");
    }
}

#[test]
fn a_table_by_order_verifies_and_a_wrong_one_does_not() {
    let table = census("cycle-index -d 2 -q 2^5 --group gl --by order --method classes").ok().stdout;
    let row = "gl,2,32,3,992,classes,ok\n";
    assert!(table.starts_with("group,d,q,order,count,method,check\n") && table.contains(row));
    for depth in ["", "--deep"] {
        let verify =
            |text: &str| census_with(&in_repository(""), &format!("verify - {depth}"), text.as_bytes());
        verify(&table).ok();
        verify(&table.replace(",3,992,", ",3,993,")).exits(1, "line 4: count is 993, but should be 992");
        verify(&table.replace(",3,992,", ",5,992,")).exits(1, "no such map has the order 5");
        verify(&table.replace(row, "")).exits(1, "the row of the order 3 is missing");
        verify(&format!("{table}{row}")).exits(1, "it repeats line 4");
    }
}

#[test]
fn a_checkpoint_remembers_what_is_counted() {
    let (job, folder) = ("cycle-index -d 3 -q 2 --checkpoint saved", tempfile::tempdir().unwrap());
    let [first, again] = [(); 2].map(|()| census_in(&folder, &format!("{job} --by order")).ok());
    assert_eq!(first.stdout, again.stdout);
    assert!(again.stderr.contains("resuming"));
    census_in(&folder, job).refuses("--by order");
    assert!(!census("cycle-index -d 3 -q 2 --shard 0/1 --out -").ok().stdout.contains("\"by\""));
}
