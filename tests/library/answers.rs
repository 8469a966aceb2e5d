//! The typed answers of the library, against outside values and against their own tables.

use std::collections::BTreeMap;

use affine_census::algebra::{AffineSet, Factors, Group, MappingKind, Matrix, PrimePower};
use affine_census::construct::Route;
use affine_census::tables::*;
use affine_census::theory::TypeCounts;
use affine_census::{BigUint, Error};

fn order(q: u64) -> PrimePower {
    PrimePower::new(q).unwrap()
}

fn answer<T: FromAnswer>(job: Job) -> T {
    job.answer(&Settings::default()).unwrap()
}

#[test]
fn counts_come_as_maps() {
    let outside = include_str!("../data/mappings/complete_q7.csv").lines().skip(1).map(|line| {
        let cells: Vec<&str> = line.split(',').collect();
        (cells[cells.len() - 2].parse().unwrap(), cells[cells.len() - 1].parse().unwrap())
    });
    assert_eq!(answer::<TypeCounts>(Job::mappings(order(7), MappingKind::Complete)), outside.collect());
    let pairs: PairCounts = answer(Job::mapping_pairs(order(7), MappingKind::Complete));
    assert_eq!(pairs.values().sum::<BigUint>(), answer(Job::mapping_total(order(7), MappingKind::Complete)));
    // AGL_2(2) is the symmetric group on four points.
    let orders: OrderCounts = answer(Job::element_orders(AffineSet::Agl, 2, order(2)));
    assert_eq!(
        orders,
        [(1u32, 1u32), (2, 9), (3, 8), (4, 6)].map(|(order, count)| (order.into(), count.into())).into()
    );
    let both: BTreeMap<u64, TypeCounts> = answer(Job::gamma(2, order(3), None));
    assert_eq!(both[&1], answer(Job::cycle_index(Group::Acgl, 2, order(3))));
    assert_eq!(both[&2], answer(Job::gamma(2, order(3), Some(2))));
}

#[test]
fn product_sets_come_as_sizes_and_matrices() {
    let sizes: ProductSetSize = answer(Job::cgl(2, order(2), 2, Factors::Complete));
    assert_eq!([sizes.group_order, sizes.generators, sizes.size], [6u32, 2, 3].map(BigUint::from));
    assert_eq!(answer::<Vec<Matrix>>(Job::cgl_members(2, order(2), 2, Factors::Complete)).len(), 3);
    let witnesses: Vec<ClassWitness> = answer(Job::cgl_witnesses(3, order(2), Factors::Complete));
    assert_eq!(witnesses.iter().map(|class| &class.class_size).sum::<BigUint>(), 168u32.into());
    assert!(witnesses.iter().all(|class| &class.factors[0] * &class.factors[1] == class.matrix));
}

#[test]
fn the_atlas_comes_with_statuses_and_witnesses() {
    let rows: Vec<AtlasRow> = answer(Job::atlas(order(5)));
    let affine = Status::Occurs(Route::Affine);
    assert_eq!(
        Vec::from_iter(rows.iter().map(|row| row.status)),
        [affine, Status::Impossible, affine, affine]
    );
    assert_eq!(rows[0].witness.as_ref().unwrap().cycle_type().as_ref(), Some(&rows[0].cycle_type));
    let summary: AtlasSummary = answer(Job::atlas_summary(order(5)));
    assert_eq!(summary.by_route[&Route::Affine], 3);
    assert_eq!(summary.unwitnessed, rows[1..2]);
}

#[test]
fn a_wrong_type_of_answer_is_an_error_that_names_the_right_one() {
    let asked = Job::atlas(order(5)).answer::<TypeCounts>(&Settings::default());
    assert!(matches!(asked, Err(Error::Input(cause)) if cause.contains("Vec<AtlasRow>")));
}

#[test]
fn only_a_check_that_can_fail_is_cited() {
    let conclusion = |job: Job| job.run(&Settings::default()).unwrap().conclusion();
    let mappings = Job::mappings(order(11), MappingKind::Complete);
    assert!(conclusion(mappings.clone()).ends_with("the law of fixed points"));
    assert_eq!(
        conclusion(mappings.clone().method(Method::Transversals)),
        "ok: agrees with the total by the formula"
    );
    assert_eq!(mappings.clone().method(Method::Orbits), mappings.method(Method::Transversals));
    assert_eq!(
        conclusion(Job::mapping_total(order(11), MappingKind::Complete)),
        "by one formula, so not cross-checked"
    );
}
