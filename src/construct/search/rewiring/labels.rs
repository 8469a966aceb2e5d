//! Keeps count of the *labels* of the arrows of a permutation: y + x on x ↦ y, or y − x for an orthomorphism.
//! The permutation is of its kind when no label is missing.

/// An arrow by its ends. For sums, their order means nothing.
pub(super) type Arrow = [u32; 2];

pub(super) struct Labels {
    uses: Vec<u32>,
    pub(super) missing: Vec<u32>,
    /// Where each missing label stands in that list.
    places: Vec<u32>,
    /// One arrow with each label that is used, and the others with their labels.
    pub(super) owners: Vec<Arrow>,
    pub(super) spare: Vec<(u32, Arrow)>,
    /// Tells whether the same labels were missing and repeated before. A collision costs only time.
    pub(super) fingerprint: u64,
}

fn scrambled(label: u32) -> u64 {
    let spread = (u64::from(label) + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (spread ^ spread >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9)
}

impl Labels {
    /// Before there is any arrow.
    pub(super) fn new(q: u32) -> Self {
        let (uses, owners) = (vec![0; q as usize], vec![[0; 2]; q as usize]);
        Self {
            uses,
            missing: (0..q).collect(),
            places: (0..q).collect(),
            owners,
            spare: Vec::new(),
            fingerprint: 0,
        }
    }

    pub(super) fn is_missing(&self, label: u32) -> bool {
        self.uses[label as usize] == 0
    }

    pub(super) fn add(&mut self, label: u32, arrow: Arrow) {
        if self.is_missing(label) {
            let place = self.places[label as usize];
            self.places[self.missing[self.missing.len() - 1] as usize] = place;
            self.missing.swap_remove(place as usize);
            self.owners[label as usize] = arrow;
        } else {
            self.spare.push((label, arrow));
        }
        self.uses[label as usize] += 1;
        self.fingerprint = self.fingerprint.wrapping_add(scrambled(label));
    }

    pub(super) fn remove(&mut self, label: u32, [x, y]: Arrow) {
        self.uses[label as usize] -= 1;
        self.fingerprint = self.fingerprint.wrapping_sub(scrambled(label));
        if self.is_missing(label) {
            self.places[label as usize] = self.missing.len() as u32;
            return self.missing.push(label);
        }
        let itself = self
            .spare
            .iter()
            .position(|&(other, arrow)| other == label && (arrow == [x, y] || arrow == [y, x]));
        let heir = || {
            self.spare
                .iter()
                .position(|&(other, _)| other == label)
                .expect("a repeated label has a spare arrow")
        };
        let (_, arrow) = self.spare.swap_remove(itself.unwrap_or_else(heir));
        if itself.is_none() {
            self.owners[label as usize] = arrow;
        }
    }

    /// By how much the number of missing labels would grow.
    pub(super) fn cost(&mut self, removed: &[u32], added: &[u32]) -> i32 {
        let mut cost = 0;
        for &label in removed {
            self.uses[label as usize] -= 1;
            cost += i32::from(self.is_missing(label));
        }
        for &label in added {
            cost -= i32::from(self.is_missing(label));
            self.uses[label as usize] += 1;
        }
        added.iter().for_each(|&label| self.uses[label as usize] -= 1);
        removed.iter().for_each(|&label| self.uses[label as usize] += 1);
        cost
    }
}
