//! The totals that one `verify` or one build has summed. Each checks several tables, and can take a minute.

use std::sync::{Mutex, MutexGuard, PoisonError};

use num_bigint::BigUint;

use crate::Result;
use crate::kernel::Kernel;

/// The order of a group, its number as a `SmallGroup` unless it is that of a field, and the kernel that summed.
type Key = (u32, Option<u64>, Kernel);

#[derive(Debug, Default)]
pub(crate) struct KnownTotals(Mutex<Vec<(Key, BigUint)>>);

impl KnownTotals {
    pub(crate) fn get_or_sum(&self, key: Key, sum: &dyn Fn() -> Result<BigUint>) -> Result<BigUint> {
        if let Some((_, total)) = self.entries().iter().find(|(known, _)| *known == key) {
            return Ok(total.clone());
        }
        // The sum is parallel, and its thread may take up another check meanwhile, so the lock is not held.
        let total = sum()?;
        self.entries().push((key, total.clone()));
        Ok(total)
    }

    fn entries(&self) -> MutexGuard<'_, Vec<(Key, BigUint)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
