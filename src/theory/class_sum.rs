//! The cycle index as the paper would have it: Proposition 2.1 and the Wei–Xu product, class by class.
//!
//! It takes time in proportion to the number of classes, and serves to check the faster series.

use num_bigint::BigUint;
use rayon::prelude::*;

use super::TypeCounts;
use super::affine_types::{type_of_blocks, types_of_blocks};
use super::block_cycles::BlockRule;
use crate::algebra::linear::classes::Classes;
use crate::algebra::polynomials::orders::Orders;
use crate::algebra::{AffineSet, Field, has_eigenvalue};
use crate::control::Meter;
use crate::{Control, Result};

/// The number of elements of each type, by `rule` for the blocks.
pub(crate) fn cycle_index_by_classes(
    set: AffineSet,
    field: &Field,
    d: usize,
    rule: BlockRule,
    control: Control<'_>,
) -> Result<TypeCounts> {
    let classes = Classes::new(field, d, control)?;
    let irreducibles = classes.irreducibles();
    let name = set.name(d, field.order());
    let meter = Meter::new(control, format!("orders in {name}"), irreducibles.len() as u64, "polynomials");
    let order_of = |orders: &mut Orders, irreducible| {
        meter.advance(1)?;
        orders.of(irreducible, control)
    };
    let all_orders: Vec<BigUint> =
        irreducibles.par_iter().map_init(Orders::default, order_of).collect::<Result<_>>()?;
    let meter = Meter::new(control, format!("Proposition 2.1 on {name}"), classes.count() as u64, "classes");
    let add_class = |mut total: TypeCounts, number: usize| {
        meter.advance(1)?;
        let class = classes.get(number);
        if set.is_complete() && has_eigenvalue(&class.blocks, field.neg(1)) {
            return Ok(total);
        }
        let orders: Vec<BigUint> = (class.blocks.iter())
            .map(|block| {
                all_orders[irreducibles.partition_point(|other| other < block.irreducible())].clone()
            })
            .collect();
        if set.has_translations() {
            for (cycle_type, vectors) in types_of_blocks(&class.blocks, &orders, rule, control)? {
                *total.entry(cycle_type).or_default() += vectors * &class.size;
            }
        } else {
            *total
                .entry(type_of_blocks(&class.blocks, &orders, std::iter::repeat(false), rule, control)?)
                .or_default() += class.size;
        }
        Ok(total)
    };
    (0..classes.count())
        .into_par_iter()
        .try_fold(TypeCounts::new, add_class)
        .try_reduce(TypeCounts::new, |a, b| Ok(sum(a, b)))
}

pub(super) fn sum(mut total: TypeCounts, more: TypeCounts) -> TypeCounts {
    more.into_iter().for_each(|(cycle_type, count)| *total.entry(cycle_type).or_default() += count);
    total
}
