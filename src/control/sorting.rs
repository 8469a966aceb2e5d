//! A sort of millions of items that can be stopped.

use rayon::prelude::*;

use super::handle::Control;
use crate::Result;

/// So many items are sorted in a few hundredths of a second.
const MOST_AT_ONCE: usize = 1 << 16;
/// The pivot is the median of so many items.
const SAMPLES: usize = 63;

/// Sorts `items` by their keys, which must be distinct, on all threads.
///
/// It is quicksort down to pieces that the library sorts without a pause.
pub(crate) fn sort_by_key<T: Send, K: Ord>(
    items: &mut [T],
    key: impl Fn(&T) -> &K + Copy + Send + Sync,
    control: Control<'_>,
) -> Result<()> {
    control.check()?;
    if items.len() <= MOST_AT_ONCE {
        items.par_sort_unstable_by(|a, b| key(a).cmp(key(b)));
        return Ok(());
    }
    let spacing = items.len() / SAMPLES;
    let mut samples: Vec<usize> = (0..SAMPLES).map(|i| i * spacing).collect();
    samples.sort_unstable_by_key(|&at| key(&items[at]));
    items.swap(0, samples[SAMPLES / 2]);

    let (pivot, others) = items.split_first_mut().expect("there are many items");
    let mut smaller = 0;
    for start in (0..others.len()).step_by(MOST_AT_ONCE) {
        control.check()?;
        for at in start..others.len().min(start + MOST_AT_ONCE) {
            let is_smaller = key(&others[at]) < key(pivot);
            others.swap(smaller, at);
            smaller += usize::from(is_smaller);
        }
    }
    items.swap(0, smaller);

    let (below, from_pivot) = items.split_at_mut(smaller);
    let above = &mut from_pivot[1..];
    let sorted = rayon::join(|| sort_by_key(below, key, control), || sort_by_key(above, key, control));
    sorted.0.and(sorted.1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_lists_are_sorted_from_any_order() {
        let count = 5 * MOST_AT_ONCE as u64 + 1;
        for stride in [1, count - 1, 100_003] {
            let mut items: Vec<u64> = (0..count).map(|i| i * stride % count).collect();
            sort_by_key(&mut items, |item| item, Control::default()).unwrap();
            assert!(items.into_iter().eq(0..count));
        }
    }
}
