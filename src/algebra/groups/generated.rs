//! The group that some permutations generate.

use rustc_hash::FxHashMap;

use super::finite_group::FiniteGroup;
use super::multiplication::{Multiplication, check_tabulated};
use crate::algebra::cold_sort::ColdSort;
use crate::algebra::permutation::Permutation;
use crate::error::{Result, fail};

/// Each element is kept as its images while the group is listed.
pub(crate) const MOST_DEGREE: usize = 1 << 12;

impl FiniteGroup {
    /// The group of up to 1,024 elements that `generators` generate. A shorter one fixes the later points.
    ///
    /// As in GAP, a product is read from left to right, the elements are numbered in the lexicographic order of their
    /// images, and their names count the points from 1.
    pub fn generated_by(generators: &[Permutation]) -> Result<Self> {
        let degree = generators.iter().map(|generator| generator.images().len()).max().unwrap_or(0);
        if degree > MOST_DEGREE {
            fail!(Limit, "the generators act on more than {MOST_DEGREE} points");
        }
        let mut listing = Listing::trivial(degree);
        for generator in generators {
            let fixed = generator.images().len() as u32..degree as u32;
            listing.add_generator(generator.images().iter().copied().chain(fixed).collect())?;
        }
        Ok(Self::tabulated(listing.multiplication()))
    }

    /// Permutations that generate it, as GAP prints a list: the maps x + 1 ↦ x·g + 1 for some elements g. If the
    /// identity is 0, the group that they generate is numbered as this one is, since the map of g begins with g.
    pub(crate) fn regular_generators(&self) -> String {
        let mut generators = self.generators();
        generators.extend(generators.is_empty().then(|| self.identity()));
        let written = |&factor: &u32| {
            cycle_notation(&Vec::from_iter((0..self.order()).map(|x| self.product(x, factor))))
        };
        format!("[ {} ]", Vec::from_iter(generators.iter().map(written)).join(", "))
    }
}

/// The elements in the order in which they were found.
struct Listing {
    generators: Vec<Vec<u32>>,
    elements: Vec<Vec<u32>>,
    places: FxHashMap<Vec<u32>, usize>,
    /// For each element, the places of its products with the generators.
    steps: Vec<Vec<usize>>,
    /// For each but the identity, an earlier element and the generator that leads from there to it.
    origins: Vec<(usize, usize)>,
}

impl Listing {
    fn trivial(degree: usize) -> Self {
        let identity: Vec<u32> = (0..degree as u32).collect();
        Self {
            generators: Vec::new(),
            places: [(identity.clone(), 0)].into_iter().collect(),
            elements: vec![identity],
            steps: vec![Vec::new()],
            origins: Vec::new(),
        }
    }

    /// One that is new at least doubles the group, so at most ten are kept.
    fn add_generator(&mut self, images: Vec<u32>) -> Result<()> {
        if self.places.contains_key(&images) {
            return Ok(());
        }
        self.generators.push(images);
        let mut place = 0;
        while place < self.elements.len() {
            for generator in self.steps[place].len()..self.generators.len() {
                let product = self.place_of_product(place, generator);
                self.steps[place].push(product);
            }
            check_tabulated(self.elements.len() as u64)?;
            place += 1;
        }
        Ok(())
    }

    fn place_of_product(&mut self, place: usize, generator: usize) -> usize {
        let then = &self.generators[generator];
        let product: Vec<u32> = self.elements[place].iter().map(|&point| then[point as usize]).collect();
        *self.places.entry(product).or_insert_with_key(|product| {
            self.elements.push(product.clone());
            self.steps.push(Vec::new());
            self.origins.push((place, generator));
            self.elements.len() - 1
        })
    }

    fn multiplication(&self) -> Multiplication {
        let order = self.elements.len();
        // If y = z·g for a generator g, then x·y = (x·z)·g, so no permutation is composed again.
        let row_of = |x: usize| {
            let mut row = vec![x];
            for &(earlier, generator) in &self.origins {
                row.push(self.steps[row[earlier]][generator]);
            }
            row
        };
        let rows: Vec<Vec<usize>> = (0..order).map(row_of).collect();
        let mut sorted: Vec<usize> = (0..order).collect();
        sorted.cold_sort_by(|&a, &b| self.elements[a].cmp(&self.elements[b]));
        let mut numbers = vec![0; order];
        (0..).zip(&sorted).for_each(|(number, &place)| numbers[place] = number);
        let names = sorted.iter().map(|&place| cycle_notation(&self.elements[place])).collect();
        Multiplication::new(names, |x, y| numbers[rows[sorted[x as usize]][sorted[y as usize]]])
    }
}

/// As GAP prints a permutation.
fn cycle_notation(images: &[u32]) -> String {
    let permutation = Permutation::new(images.to_vec()).expect("a product of permutations is one");
    let written = |cycle: Vec<u32>| {
        let points: Vec<String> = cycle.iter().map(|point| (point + 1).to_string()).collect();
        format!("({})", points.join(","))
    };
    let cycles: String =
        permutation.cycles().into_iter().filter(|cycle| cycle.len() > 1).map(written).collect();
    if cycles.is_empty() { "()".to_owned() } else { cycles }
}
