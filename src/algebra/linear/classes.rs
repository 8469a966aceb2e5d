//! The conjugacy classes of GL_d(q), by primary rational canonical form.
//!
//! A class gives a partition to each of some irreducible polynomials, with Σ deg Q · |partition| = d.
//! There are a little fewer than q^d of them, so they are kept as a tree of shared choices, about
//! twenty bytes a class, and spelt out one at a time.

use num_bigint::BigUint;

use super::affine_set::gl_order;
use super::partitions::{centraliser_order, for_each_partition};
use crate::Control;
use crate::algebra::polynomials::irreducibles::irreducibles;
use crate::algebra::{Block, Field, Polynomial};
use crate::error::{Result, fail};

/// Classes are listed for q^d up to this.
pub(crate) const MOST_CLASSES: u64 = 1 << 23;

/// One conjugacy class.
pub(crate) struct Class {
    /// Polynomials ascending, and exponents descending within one polynomial.
    pub(crate) blocks: Vec<Block>,
    pub(crate) size: BigUint,
}

/// A partition, with the order of its centraliser for polynomials of one degree.
struct Shape {
    parts: Vec<usize>,
    total: usize,
    centraliser: BigUint,
}

#[derive(Clone, Copy)]
struct Choice {
    previous: Option<u32>,
    irreducible: u32,
    shape: u32,
}

/// All conjugacy classes of one group, numbered in a fixed order.
pub(crate) struct Classes {
    field: Field,
    group_order: BigUint,
    irreducibles: Vec<Polynomial>,
    /// Indexed by degree − 1; totals ascend.
    shapes: Vec<Vec<Shape>>,
    choices: Vec<Choice>,
    last_choices: Vec<u32>,
}

impl Classes {
    pub(crate) fn new(field: &Field, d: usize, control: Control<'_>) -> Result<Self> {
        let q = field.order();
        if q.pow_within(d, MOST_CLASSES).is_none() {
            fail!(
                Limit,
                "GL_{d}({q}) has about {q}^{d} conjugacy classes; the limit for listing them is 2^23"
            );
        }
        let shapes_of_degree = |degree: usize| {
            let residue = q.pow(degree);
            let mut shapes = Vec::new();
            for total in 1..=d / degree {
                for_each_partition(total, &mut |parts| {
                    shapes.push(Shape {
                        parts: parts.to_vec(),
                        total,
                        centraliser: centraliser_order(&residue, parts),
                    });
                });
            }
            shapes
        };
        let mut classes = Self {
            field: field.clone(),
            group_order: gl_order(d, &q.pow(1)),
            irreducibles: irreducibles(field, d, control)?,
            shapes: (1..=d).map(shapes_of_degree).collect(),
            choices: Vec::new(),
            last_choices: Vec::new(),
        };
        classes.choose(None, 0, d, control)?;
        Ok(classes)
    }

    /// Fills the remaining `room` in every way, with polynomials from number `first` on.
    fn choose(
        &mut self,
        previous: Option<u32>,
        first: usize,
        room: usize,
        control: Control<'_>,
    ) -> Result<()> {
        for irreducible in first..self.irreducibles.len() {
            control.check()?;
            let degree = self.irreducibles[irreducible].degree();
            if degree > room {
                break;
            }
            for shape in 0..self.shapes[degree - 1].len() {
                let Some(left) = room.checked_sub(degree * self.shapes[degree - 1][shape].total) else {
                    break;
                };
                if (1..degree).contains(&left) {
                    continue;
                }
                let choice = self.choices.len() as u32;
                self.choices.push(Choice { previous, irreducible: irreducible as u32, shape: shape as u32 });
                match left {
                    0 => self.last_choices.push(choice),
                    _ => self.choose(Some(choice), irreducible + 1, left, control)?,
                }
            }
        }
        Ok(())
    }

    pub(crate) fn field(&self) -> &Field {
        &self.field
    }

    pub(crate) fn count(&self) -> usize {
        self.last_choices.len()
    }

    /// The polynomials that blocks are made of, ascending.
    pub(crate) fn irreducibles(&self) -> &[Polynomial] {
        &self.irreducibles
    }

    pub(crate) fn get(&self, number: usize) -> Class {
        let mut blocks = Vec::new();
        let mut centraliser = BigUint::from(1u32);
        let mut next = Some(self.last_choices[number]);
        while let Some(choice) = next.map(|at| self.choices[at as usize]) {
            let irreducible = &self.irreducibles[choice.irreducible as usize];
            let shape = &self.shapes[irreducible.degree() - 1][choice.shape as usize];
            blocks.extend(
                shape
                    .parts
                    .iter()
                    .rev()
                    .map(|&exponent| Block { irreducible: irreducible.clone(), exponent }),
            );
            centraliser *= &shape.centraliser;
            next = choice.previous;
        }
        blocks.reverse();
        Class { blocks, size: &self.group_order / centraliser }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_class_sizes_sum_to_the_group_order() {
        for (q, d) in [(2, 1), (2, 9), (3, 5), (4, 4), (9, 3), (101, 1)] {
            let classes = Classes::new(&Field::new(q).unwrap(), d, Control::default()).unwrap();
            let total: BigUint = (0..classes.count()).map(|number| classes.get(number).size).sum();
            assert_eq!(total, gl_order(d, &q.into()));
        }
    }
}
