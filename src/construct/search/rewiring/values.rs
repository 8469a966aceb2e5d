//! Keeps count of the *values* of the arrows of a permutation: y + x on x ↦ y, or y − x for an orthomorphism.
//! The permutation is of its kind when no value is missing.

/// An arrow by its ends. For sums, their order means nothing.
pub(super) type Arrow = [u32; 2];

pub(super) struct Values {
    uses: Vec<u32>,
    pub(super) missing: Vec<u32>,
    /// Where each missing value stands in that list.
    places: Vec<u32>,
    /// One arrow with each value that is used, and the others with their values.
    pub(super) owners: Vec<Arrow>,
    pub(super) spare: Vec<(u32, Arrow)>,
    /// Tells whether the same values were missing and repeated before. A collision costs only time.
    pub(super) fingerprint: u64,
}

fn scrambled(value: u32) -> u64 {
    let spread = (u64::from(value) + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (spread ^ spread >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9)
}

impl Values {
    /// Before there is any arrow.
    pub(super) fn new(q: u32) -> Self {
        let uses = vec![0; q as usize];
        let owners = vec![[0; 2]; q as usize];
        Self {
            uses,
            missing: (0..q).collect(),
            places: (0..q).collect(),
            owners,
            spare: Vec::new(),
            fingerprint: 0,
        }
    }

    pub(super) fn is_missing(&self, value: u32) -> bool {
        self.uses[value as usize] == 0
    }

    pub(super) fn add(&mut self, value: u32, arrow: Arrow) {
        if self.is_missing(value) {
            let place = self.places[value as usize];
            self.places[self.missing[self.missing.len() - 1] as usize] = place;
            self.missing.swap_remove(place as usize);
            self.owners[value as usize] = arrow;
        } else {
            self.spare.push((value, arrow));
        }
        self.uses[value as usize] += 1;
        self.fingerprint = self.fingerprint.wrapping_add(scrambled(value));
    }

    pub(super) fn remove(&mut self, value: u32, [x, y]: Arrow) {
        self.uses[value as usize] -= 1;
        self.fingerprint = self.fingerprint.wrapping_sub(scrambled(value));
        if self.is_missing(value) {
            self.places[value as usize] = self.missing.len() as u32;
            return self.missing.push(value);
        }
        let itself = self
            .spare
            .iter()
            .position(|&(other, arrow)| other == value && (arrow == [x, y] || arrow == [y, x]));
        let heir = || {
            self.spare
                .iter()
                .position(|&(other, _)| other == value)
                .expect("a repeated value has a spare arrow")
        };
        let (_, arrow) = self.spare.swap_remove(itself.unwrap_or_else(heir));
        if itself.is_none() {
            self.owners[value as usize] = arrow;
        }
    }

    pub(super) fn fingerprint_after(&self, removed: &[u32], added: &[u32]) -> u64 {
        let trades =
            removed.iter().zip(added).map(|(&old, &new)| scrambled(new).wrapping_sub(scrambled(old)));
        trades.fold(self.fingerprint, u64::wrapping_add)
    }

    /// By how much the number of missing values would grow.
    pub(super) fn cost(&mut self, removed: &[u32], added: &[u32]) -> i32 {
        let mut cost = 0;
        for &value in removed {
            self.uses[value as usize] -= 1;
            cost += i32::from(self.is_missing(value));
        }
        for &value in added {
            cost -= i32::from(self.is_missing(value));
            self.uses[value as usize] += 1;
        }
        added.iter().for_each(|&value| self.uses[value as usize] -= 1);
        removed.iter().for_each(|&value| self.uses[value as usize] += 1);
        cost
    }
}
