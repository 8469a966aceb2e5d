//! The base rows, their symmetries, and one start from each orbit.
//!
//! A symmetry takes f to α∘f∘τ∘α⁻¹, for an automorphism α and a translation τ, and must permute the base rows. For a
//! complete mapping τ is x ↦ x·w, and for an orthomorphism x ↦ w·x. A strong mapping is both, so there w is central.
//! If the base rows hold the inverse of each, every symmetry may also be applied to the [twin](Values::twin) of f.

use std::cmp::{Ordering, Reverse};

use super::values::{Images, Values, fill, images_of};
use crate::algebra::bit_set::byte_members;
use crate::algebra::cold_sort::sorted_distinct;
use crate::algebra::{FiniteGroup, GroupKind};
use crate::control::parallel;
use crate::walk::mappings::points::at;
use crate::{Control, Result};

/// All ways to fill the base rows are listed, which for more rows would take minutes.
const MOST_ROWS: usize = 7;

/// The images of the base rows, and the number of such that it stands for.
pub(super) struct Start {
    pub(super) images: [u8; MOST_ROWS],
    pub(super) orbit_size: u64,
}

/// One symmetry.
struct Change {
    /// For each base row x, the place of τ(α⁻¹(x)) among the base rows.
    sources: [u8; MOST_ROWS],
    automorphism: Images,
}

pub(super) struct Symmetry {
    /// The identity is the first.
    pub(super) rows: Vec<u8>,
    changes: Vec<Change>,
    /// The τ that occur, one for each coset of the centre. With z central, f(x·z) is conjugate to z·f(x).
    pub(super) translations: Vec<Images>,
    /// The place of the inverse of each base row, if twins are used.
    places_of_inverses: Option<Vec<usize>>,
}

impl Symmetry {
    /// That of the base rows that save the most work. The choice is part of the file format.
    pub(super) fn best(group: &FiniteGroup, kind: GroupKind) -> Self {
        let automorphisms = group.automorphisms();
        let most_rows = (group.order() as usize / 3).clamp(1, MOST_ROWS);
        let candidates =
            candidate_rows(group, &automorphisms).into_iter().filter(|rows| rows.len() <= most_rows);
        // An orbit is no larger than the set of all starts.
        let merit = |symmetry: &Self| {
            let most_starts = (group.order() as usize).pow(symmetry.rows.len() as u32 - 1);
            Reverse((symmetry.order().min(most_starts), symmetry.rows.len()))
        };
        let symmetries = candidates.map(|rows| Self::of_rows(group, kind, rows, &automorphisms));
        symmetries.min_by_key(merit).expect("the identity alone is a candidate")
    }

    fn of_rows(group: &FiniteGroup, kind: GroupKind, rows: Vec<u8>, automorphisms: &[Vec<u32>]) -> Self {
        let is_central = |w: u32| (0..group.order()).all(|x| group.product(x, w) == group.product(w, x));
        let mut changes = Vec::new();
        let mut translations: Vec<Images> = Vec::new();
        for w in rows.iter().map(|&w| u32::from(w)).filter(|&w| kind != GroupKind::Strong || is_central(w)) {
            let translation = match kind {
                GroupKind::Orthomorphism => images_of(group, |x| group.product(w, x)),
                _ => images_of(group, |x| group.product(x, w)),
            };
            let known = changes.len();
            changes
                .extend(automorphisms.iter().filter_map(|inverse| Change::new(&rows, &translation, inverse)));
            let is_alike = |other: &Images| is_central(group.product(w, group.inverse(other[0].into())));
            if changes.len() > known && !translations.iter().any(is_alike) {
                translations.push(translation);
            }
        }
        let place_of_inverse =
            |&x: &u8| rows.iter().position(|&row| u32::from(row) == group.inverse(x.into()));
        Self { places_of_inverses: rows.iter().map(place_of_inverse).collect(), rows, changes, translations }
    }

    pub(super) fn has_twins(&self) -> bool {
        self.places_of_inverses.is_some()
    }

    fn order(&self) -> usize {
        self.changes.len() << usize::from(self.has_twins())
    }

    /// The least start of each orbit, among those that fix the identity.
    pub(super) fn starts(&self, values: &Values, control: Control<'_>) -> Result<Vec<Start>> {
        let (first_rows, later_rows) = self.rows[1..].split_at((self.rows.len() - 1).min(2));
        let mut beginnings = Vec::new();
        values.each_part(values.take(values.all_free(), 0, 0), first_rows, 0, &mut |free, columns| {
            beginnings.push((free, columns))
        });
        let starts_after = |(free, columns)| {
            control.check()?;
            let mut starts = Vec::new();
            values.each_part(free, later_rows, columns, &mut |_, columns| {
                starts.extend(self.start_if_least(values, columns))
            });
            Ok(starts)
        };
        let lists = parallel::map(beginnings.len(), |i| starts_after(beginnings[i]))?;
        Ok(lists.into_iter().flatten().collect())
    }

    fn start_if_least(&self, values: &Values, columns: u64) -> Option<Start> {
        const PLACES: [u8; MOST_ROWS] = [0, 1, 2, 3, 4, 5, 6];
        let mut images = Images::default();
        fill(&mut images, &PLACES[1..self.rows.len()], columns);
        let mut stabiliser = self.changes_that_give(values, &images, &images)?;
        if let Some(places) = &self.places_of_inverses {
            let mut twin = Images::default();
            for ((&place, &x), y) in places.iter().zip(&self.rows).zip(images) {
                twin[place] = values.twin(x, y);
            }
            stabiliser += self.changes_that_give(values, &twin, &images)?;
        }
        Some(Start {
            images: std::array::from_fn(|place| images[place]),
            orbit_size: self.order() as u64 / stabiliser,
        })
    }

    /// The number of changes that take one start to the `least`, unless one takes it to a lesser.
    fn changes_that_give(&self, values: &Values, start: &Images, least: &Images) -> Option<u64> {
        let later_rows = 1..self.rows.len();
        let mut count = 0;
        for Change { sources, automorphism } in &self.changes {
            // Multiplying on the left brings the image of the identity back to 1.
            let normaliser = values.inverses[at(start[at(sources[0])])];
            let changed =
                |&source: &u8| automorphism[at(values.multiples[at(start[at(source)])][at(normaliser)])];
            match sources[later_rows.clone()]
                .iter()
                .map(changed)
                .cmp(least[later_rows.clone()].iter().copied())
            {
                Ordering::Less => return None,
                Ordering::Equal => count += 1,
                Ordering::Greater => {}
            }
        }
        Some(count)
    }
}

impl Change {
    /// The one with the `translation` τ and the `inverse` α⁻¹, if it permutes the `rows`.
    fn new(rows: &[u8], translation: &Images, inverse: &[u32]) -> Option<Self> {
        let mut sources = [0; MOST_ROWS];
        for (source, &x) in sources.iter_mut().zip(rows) {
            let moved = translation[inverse[usize::from(x)] as usize];
            *source = rows.iter().position(|&row| row == moved)? as u8;
        }
        let mut automorphism = Images::default();
        (0..).zip(inverse).for_each(|(image, &x)| automorphism[x as usize] = image);
        Some(Self { sources, automorphism })
    }
}

/// The subgroups with up to two generators. A group of prime order has none to speak of, so there the identity is
/// joined by the orbit of an element under one automorphism.
fn candidate_rows(group: &FiniteGroup, automorphisms: &[Vec<u32>]) -> Vec<Vec<u8>> {
    let closure = |first: u32, steps: &dyn Fn(u32) -> [u32; 2]| {
        let mut set = 1u32 << first;
        let mut open = vec![first];
        while let Some(x) = open.pop() {
            for y in steps(x) {
                open.extend((set >> y & 1 == 0).then_some(y));
                set |= 1 << y;
            }
        }
        byte_members(set | 1).collect::<Vec<u8>>()
    };
    let pairs = (0..group.order()).flat_map(|a| (a..group.order()).map(move |b| [a, b]));
    let subgroups =
        sorted_distinct(pairs.map(|pair| closure(0, &|x| pair.map(|factor| group.product(x, factor)))));
    if subgroups.len() != 2 {
        return subgroups;
    }
    let orbits = automorphisms.iter().map(|automorphism| closure(1, &|x| [automorphism[x as usize]; 2]));
    sorted_distinct(orbits.chain(subgroups))
}
