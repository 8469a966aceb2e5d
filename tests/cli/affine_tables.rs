//! `cycle-index` and `gamma` against GAP's tables and the OEIS.

use affine_census::BigUint;
use affine_census::algebra::CycleType;
use affine_census::tables::Kernel;

use crate::harness::*;

/// Every reference table, with its d and q.
fn references() -> Vec<(u32, u32, Vec<Row>)> {
    let files =
        std::fs::read_dir(in_repository("tests/data/affine")).unwrap().map(|entry| entry.unwrap().path());
    let tables: Vec<_> = files
        .map(|path| {
            let (d, q) = path.file_stem().unwrap().to_str().unwrap()[1..].split_once("_q").unwrap();
            (d.parse().unwrap(), q.parse().unwrap(), parse_csv(&read(&path)))
        })
        .collect();
    assert_eq!(tables.len(), 18);
    tables
}

/// The methods that reach (d, q) in a moment.
fn quick_methods(d: u32, q: u32) -> Vec<&'static str> {
    let size = |exponent: u32| f64::from(q).powi(exponent as i32);
    let walks = [("elements", size(d * d + d) < 2e7), ("matrices", size(d * d) < 4e7)];
    walks
        .into_iter()
        .filter(|walk| walk.1)
        .map(|walk| walk.0)
        .chain(["frames", "classes", "theory"])
        .collect()
}

#[test]
fn every_method_gives_gaps_counts_in_one_order() {
    for (d, q, reference) in references() {
        for group in ["agl", "acgl", "gl", "cgl"] {
            let mut orders = Vec::new();
            for method in quick_methods(d, q) {
                let rows =
                    census(&format!("cycle-index --d {d} --q {q} --group {group} --method {method}")).rows();
                assert_eq!(counts(&rows, "count"), counts(&reference, group), "{group} {d} {q} {method}");
                let check = if method == "theory" { "none" } else { "ok" };
                assert!(rows.iter().all(|row| row["check"] == check && row["method"] == method));
                orders.push(column(&rows, "cycle_type"));
            }
            assert!(orders.iter().all(|order| *order == orders[0]));
        }
    }
}

#[test]
fn gamma_is_acgl_and_then_agl_outside_the_exceptions() {
    for (d, q, reference) in
        references().into_iter().filter(|table| ![(1, 2), (1, 3), (2, 2)].contains(&(table.0, table.1)))
    {
        for method in quick_methods(d, q) {
            let run = census(&format!("gamma --d {d} --q {q} --method {method}"))
                .exits(0, "the same from l = 2 on");
            let (first, second): (Vec<Row>, Vec<Row>) =
                run.rows().into_iter().partition(|row| row["l"] == "1");
            assert_eq!(counts(&first, "count"), counts(&reference, "acgl"), "{d} {q} {method}");
            assert_eq!(counts(&second, "count"), counts(&reference, "agl"), "{d} {q} {method}");
        }
    }
}

#[test]
fn gamma_has_the_three_exceptions_of_notation_1_2() {
    let expected: [(&str, &[&str]); 3] =
        [("1 --p 2", &[]), ("1 --p 3", &["x1^3 1", "x3 2"]), ("2 --p 2", &["x1 x3 8", "x1^4 1", "x2^2 3"])];
    for (space, types) in expected {
        for method in ["elements", "matrices", "frames", "classes", "theory"] {
            for l in [2, 3, 1_000_000] {
                let rows = census(&format!("gamma --d {space} --l {l} --method {method}")).rows();
                let found: Vec<String> =
                    rows.iter().map(|row| format!("{} {}", row["cycle_type"], row["count"])).collect();
                assert_eq!(found, types, "{space} {l} {method}");
            }
        }
    }
}

#[test]
fn the_closing_line_counts_the_elements_visited() {
    census("cycle-index --d 4 --p 2 --method elements").exits(0, "visited 322,560 elements;");
    census("cycle-index --d 4 --p 2 --method elements --group cgl").exits(0, "visited 5,824 elements;");
    census("cgl2 --d 4 --method matrices").exits(0, "census: covered 20,160 matrices;");
    census("cgl2 --d 4 --method matrices --shard 0/1 --out -").exits(0, "census: covered 20,160 matrices;");
    census("cgl2 --d 2 --method elements").exits(0, "census: visited 6 matrices");
    // By Burnside's lemma a matrix fixes two vectors on average, and im(M − I) has as many cosets.
    census("cycle-index --d 4 --p 2 --method matrices").exits(0, "visited 40,320 elements, 20,160 matrices;");
}

/// On these spaces the vector kernels take their elements in bundles, and the portable one singly.
#[test]
#[cfg_attr(not(can_test = "avx2"), ignore = "needs AVX2")]
fn avx2_bundles_hold_the_same_elements() {
    assert_bundles_hold_the_same_elements(Kernel::Avx2);
}

#[test]
#[cfg_attr(not(can_test = "avx512"), ignore = "needs AVX-512")]
fn avx512_bundles_hold_the_same_elements() {
    assert_bundles_hold_the_same_elements(Kernel::Avx512);
}

#[test]
#[cfg_attr(not(can_test = "neon"), ignore = "needs NEON")]
fn neon_bundles_hold_the_same_elements() {
    assert_bundles_hold_the_same_elements(Kernel::Neon);
}

fn assert_bundles_hold_the_same_elements(kernel: Kernel) {
    for job in [
        "--d 5 --method matrices --group acgl --shard 1/7",
        "--d 5 --method elements --group gl --shard 1/7",
        "--d 6 --method matrices --shard 1/50000",
        "--d 6 --method elements --group acgl --shard 1/500000",
        "--d 7 --method matrices --shard 1/2000000000",
        "--d 7 --method elements --shard 1/100000000000",
    ] {
        let shard = |kernel: Kernel| {
            census(&format!("cycle-index --p 2 {job} --kernel {kernel} --out -")).ok().stdout
        };
        let expected = shard(Kernel::Portable);
        assert!(expected.contains("x2"), "{job} visits too little");
        assert_eq!(shard(kernel), expected, "{job} {kernel}");
    }
}

#[test]
#[ignore = "takes several seconds"]
fn slow_kernel_and_threads_never_change_a_byte() {
    let jobs = [
        "gamma --d 4 --p 2",
        "cycle-index --d 3 --p 3",
        "gamma --d 2 --q 11",
        "cycle-index --d 2 --q 13 --method matrices",
    ];
    for job in jobs {
        let expected = census(&format!("{job} --kernel portable --threads 1")).ok().stdout;
        for kernel in [Kernel::Auto, Kernel::Avx2, Kernel::Avx512, Kernel::Neon] {
            let run = census(&format!("{job} --kernel {kernel} --threads 3"));
            if kernel.is_available() {
                assert_eq!(run.ok().stdout, expected, "{job} {kernel}");
            } else {
                run.refuses("cannot run");
            }
        }
    }
}

fn theory(group: &str, d: usize, q: u64) -> Vec<(CycleType, BigUint)> {
    let rows = census(&format!("cycle-index --d {d} --q {q} --group {group} --method theory")).rows();
    counts(&rows, "count")
        .into_iter()
        .map(|(cycle_type, count)| (cycle_type.parse().unwrap(), count))
        .collect()
}

fn total(index: &[(CycleType, BigUint)]) -> BigUint {
    index.iter().map(|(_, count)| count).sum()
}

#[test]
fn totals_are_the_oeis_orders() {
    for (sequence, group) in [("A002884", "gl"), ("A028365", "agl"), ("A002820", "cgl")] {
        for (d, order) in oeis(sequence, 1..=11) {
            assert_eq!(total(&theory(group, d, 2)), order, "{sequence}({d})");
        }
    }
}

#[test]
fn element_orders_and_involutions_are_those_of_the_oeis() {
    for (d, expected) in oeis("A053651", 1..=22) {
        let orders: std::collections::BTreeSet<BigUint> =
            theory("gl", d, 2).iter().map(|row| row.0.order()).collect();
        assert_eq!(BigUint::from(orders.len()), expected, "A053651({d})");
    }
    for (d, expected) in oeis("A063385", 1..=12) {
        let mut index = theory("agl", d, 2);
        index.retain(|(cycle_type, _)| cycle_type.order() <= 2u32.into());
        assert_eq!(total(&index), expected, "A063385({d})");
    }
}

#[test]
fn burnside_counts_the_boolean_functions_of_the_oeis() {
    for (d, expected) in oeis("A000214", 1..=8) {
        let index = theory("agl", d, 2);
        let cycles = |cycle_type: &CycleType| {
            usize::try_from(cycle_type.counts().map(|pair| pair.1).sum::<BigUint>()).unwrap()
        };
        let fixed: BigUint = index.iter().map(|(cycle_type, count)| count << cycles(cycle_type)).sum();
        assert_eq!(fixed, expected * total(&index), "A000214({d})");
    }
}

#[test]
fn the_theory_reaches_high_dimensions_and_large_fields() {
    for (d, q) in [(20, 2), (2, 65537), (4, 256), (2, 4294967291)] {
        let (index, points) = (theory("agl", d, q), BigUint::from(q).pow(d as u32));
        let order: BigUint = (0..d as u32).map(|i| &points - BigUint::from(q).pow(i)).product();
        assert_eq!(total(&index), order * &points);
        assert!(index.iter().all(|(cycle_type, _)| cycle_type.points() == points));
        // The number that SYMMETRICA finds.
        assert!(d != 20 || index.len() == 37429);
    }
}
