//! What a walk has found so far.

use std::collections::BTreeMap;

use num_bigint::BigUint;

/// The findings of some units of a walk.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    /// How much was really looked at, by plural noun: "matrices", "elements".
    pub(crate) visited: BTreeMap<String, BigUint>,
    /// Weighted counts, mostly by printed cycle type.
    pub(crate) counts: BTreeMap<String, BigUint>,
    /// Numbered objects, each with an optional description. Finding one twice changes nothing.
    pub(crate) found: BTreeMap<u64, String>,
}

impl Tally {
    pub(crate) fn note_visited(&mut self, noun: &str, amount: impl Into<BigUint>) {
        add_to(&mut self.visited, noun, amount.into());
    }

    pub(crate) fn add(&mut self, key: &str, amount: impl Into<BigUint>) {
        add_to(&mut self.counts, key, amount.into());
    }

    pub(crate) fn count(&self, key: &str) -> BigUint {
        self.counts.get(key).cloned().unwrap_or_default()
    }

    pub(crate) fn absorb(&mut self, other: Tally) {
        other.visited.into_iter().for_each(|(noun, amount)| self.note_visited(&noun, amount));
        other.counts.into_iter().for_each(|(key, amount)| self.add(&key, amount));
        self.found.extend(other.found);
    }
}

/// Zeros are left out, so that equal tallies are equal maps however the work was divided.
fn add_to(sums: &mut BTreeMap<String, BigUint>, key: &str, amount: BigUint) {
    if let Some(sum) = sums.get_mut(key) {
        *sum += amount;
    } else if amount != BigUint::ZERO {
        sums.insert(key.to_owned(), amount);
    }
}
