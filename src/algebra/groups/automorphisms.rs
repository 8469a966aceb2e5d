//! The order of the automorphism group.
//!
//! An automorphism is known by the images of generators g_1, …, g_r. So their number is the product, over i, of the
//! number of images that g_i can have while the earlier generators are fixed. Each such image needs one automorphism
//! as a witness, so Z_2^5 takes 129 searches and not ten million.

use super::finite_group::FiniteGroup;
use crate::error::{Result, fail};

const MOST_ELEMENTS: u32 = 32;

impl FiniteGroup {
    /// |Aut G|, for a group of up to 32 elements.
    pub fn automorphism_count(&self) -> Result<u64> {
        if self.order() > MOST_ELEMENTS {
            fail!(Limit, "automorphisms are counted only up to the order {MOST_ELEMENTS}");
        }
        let generators = self.generators();
        let possible_images = |fixed: usize| {
            let extends =
                |&image: &u32| self.extends(&generators, &[&generators[..fixed], &[image]].concat());
            (0..self.order()).filter(extends).count() as u64
        };
        Ok((0..generators.len()).map(possible_images).product())
    }

    /// None of them lies in the group of the earlier ones.
    fn generators(&self) -> Vec<u32> {
        let mut generators = Vec::new();
        loop {
            let identity_map =
                self.embedding(&generators, &generators).expect("the identity map is injective");
            match identity_map.iter().position(Option::is_none) {
                Some(outside) => generators.push(outside as u32),
                None => return generators,
            }
        }
    }

    /// Whether some automorphism gives the first `generators` these `images`.
    fn extends(&self, generators: &[u32], images: &[u32]) -> bool {
        let goes_on = |next: u32| self.extends(generators, &[images, &[next]].concat());
        self.embedding(generators, images).is_some()
            && (images.len() == generators.len() || (0..self.order()).any(goes_on))
    }

    /// The injective homomorphism that gives the first `generators` these `images`, on the group that they generate.
    fn embedding(&self, generators: &[u32], images: &[u32]) -> Option<Vec<Option<u32>>> {
        let identity = self.identity();
        let mut map = vec![None; self.order() as usize];
        map[identity as usize] = Some(identity);
        let mut open = vec![(identity, identity)];
        while let Some((x, image_of_x)) = open.pop() {
            for (&generator, &image) in generators.iter().zip(images) {
                let y = self.product(x, generator);
                let image_of_y = self.product(image_of_x, image);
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
