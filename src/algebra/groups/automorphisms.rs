//! Automorphisms and isomorphisms of small groups.
//!
//! An automorphism is known by the images of generators g_1, …, g_r. So their number is the product, over i, of the
//! number of images that g_i can have while the earlier generators are fixed. Each such image needs at most one
//! automorphism as a witness, so Z_2^5 takes a few searches and not ten million. The witnesses generate all.

use std::collections::BTreeSet;

use super::finite_group::FiniteGroup;
use crate::error::{Result, fail};

const MOST_ELEMENTS: u32 = 32;

/// A map of a group, by its images.
type Images = Vec<u32>;

impl FiniteGroup {
    /// |Aut G|, for a group of up to 32 elements.
    pub fn automorphism_count(&self) -> Result<u64> {
        if self.order() > MOST_ELEMENTS {
            fail!(Limit, "automorphisms are counted only up to the order {MOST_ELEMENTS}");
        }
        Ok(self.automorphism_group().1)
    }

    /// Generators of Aut G, and its order.
    pub(crate) fn automorphism_group(&self) -> (Vec<Images>, u64) {
        let generators = self.generators();
        let mut witnesses: Vec<Images> = Vec::new();
        let mut count = 1;
        // From the last generator back, so that every witness so far fixes the earlier ones.
        for (fixed, &generator) in generators.iter().enumerate().rev() {
            let orbit_under = |witnesses: &[Images]| {
                closure(generator, |&x| witnesses.iter().map(|map| map[x as usize]).collect())
            };
            for image in 0..self.order() {
                if !orbit_under(&witnesses).contains(&image) {
                    witnesses.extend(self.isomorphism(
                        self,
                        &generators,
                        &[&generators[..fixed], &[image]].concat(),
                    ));
                }
            }
            count *= orbit_under(&witnesses).len() as u64;
        }
        (witnesses, count)
    }

    /// All of them, in the lexicographic order of their images.
    pub(crate) fn automorphisms(&self) -> Vec<Images> {
        let (generators, _) = self.automorphism_group();
        let products = |map: &Images| {
            let followed_by = |then: &Images| map.iter().map(|&x| then[x as usize]).collect();
            generators.iter().map(followed_by).collect()
        };
        closure((0..self.order()).collect(), products).into_iter().collect()
    }

    /// The images under one isomorphism, if there is any.
    pub(crate) fn isomorphism_onto(&self, other: &Self) -> Option<Images> {
        let element_orders = |group: &Self| {
            let mut orders: Vec<u32> = (0..group.order()).map(|x| group.element_order(x)).collect();
            orders.sort_unstable();
            orders
        };
        let are_alike = element_orders(self) == element_orders(other);
        are_alike.then(|| self.isomorphism(other, &self.generators(), &[]))?
    }

    /// One onto the `target`, of the same order, that gives the first `generators` these `images`.
    fn isomorphism(&self, target: &Self, generators: &[u32], images: &[u32]) -> Option<Images> {
        let embedding = self.embedding(target, generators, images)?;
        if images.len() == generators.len() {
            return embedding.into_iter().collect();
        }
        (0..self.order()).find_map(|next| self.isomorphism(target, generators, &[images, &[next]].concat()))
    }

    /// The injective homomorphism that gives the first `generators` these `images`, on the group that they generate.
    fn embedding(&self, target: &Self, generators: &[u32], images: &[u32]) -> Option<Vec<Option<u32>>> {
        let identity = target.identity();
        let mut map = vec![None; self.order() as usize];
        map[self.identity() as usize] = Some(identity);
        let mut open = vec![(self.identity(), identity)];
        while let Some((x, image_of_x)) = open.pop() {
            for (&generator, &image) in generators.iter().zip(images) {
                let y = self.product(x, generator);
                let image_of_y = target.product(image_of_x, image);
                match map[y as usize].replace(image_of_y) {
                    None if image_of_y == identity => return None,
                    None => open.push((y, image_of_y)),
                    Some(known) if known != image_of_y => return None,
                    Some(_) => {}
                }
            }
        }
        Some(map)
    }
}

/// All that `steps` lead to from `first`.
fn closure<T: Ord + Clone>(first: T, steps: impl Fn(&T) -> Vec<T>) -> BTreeSet<T> {
    let mut reached = BTreeSet::new();
    reached.insert(first.clone());
    let mut open = vec![first];
    while let Some(member) = open.pop() {
        open.extend(steps(&member).into_iter().filter(|next| reached.insert(next.clone())));
    }
    reached
}
