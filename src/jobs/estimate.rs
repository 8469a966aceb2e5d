//! Fixed estimates of the work, by which a method is chosen or refused.
//!
//! The estimates are formulas in d and q with constants measured once, on two cores with AVX-512.
//! They never look at the machine, so the same command gives the same `method` column everywhere.

use std::borrow::Cow;

use crate::algebra::PrimePower;
use crate::error::{counted, rounded};

pub(crate) const DAY: f64 = 86_400.0;

/// What a method would cost.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Estimate {
    /// On two cores.
    Seconds(f64),
    /// The method cannot run at all; the text states the limit.
    Past(Cow<'static, str>),
}

impl Estimate {
    pub(crate) const fn past(limit: &'static str) -> Self {
        Estimate::Past(Cow::Borrowed(limit))
    }

    pub(crate) fn of_core_nanoseconds(nanoseconds: f64) -> Self {
        Estimate::Seconds(nanoseconds / 2e9)
    }

    /// The cost of doing both.
    pub(crate) fn plus(self, other: Self) -> Self {
        match (self, other) {
            (Estimate::Seconds(a), Estimate::Seconds(b)) => Estimate::Seconds(a + b),
            (past @ Estimate::Past(_), _) | (_, past) => past,
        }
    }

    pub(crate) fn is_within(&self, most: f64) -> bool {
        matches!(self, Estimate::Seconds(seconds) if *seconds <= most)
    }
}

/// log₁₀ |GL_d(q)|, for any d.
pub(crate) fn log_gl_order(d: usize, q: PrimePower) -> f64 {
    let q = f64::from(q.get());
    (d as f64).powi(2) * q.log10() + (1..=d.min(64)).map(|i| (1.0 - q.powi(-(i as i32))).log10()).sum::<f64>()
}

pub(crate) fn gl_order(d: usize, q: PrimePower) -> f64 {
    10f64.powf(log_gl_order(d, q))
}

pub(crate) fn points(d: usize, q: PrimePower) -> f64 {
    f64::from(q.get()).powf(d as f64)
}

/// Roughly the share of GL_d(q) that is complete.
pub(crate) fn complete_share(q: PrimePower) -> f64 {
    (1..=32).map(|i| 1.0 - f64::from(q.get()).powi(-i)).product()
}

/// A time of some days or more, in the unit that suits it.
pub(crate) fn duration(seconds: f64) -> String {
    const YEAR: f64 = 365.25 * DAY;
    let (unit, name) = match seconds {
        _ if seconds < 3.0 * DAY => (3_600.0, "hour"),
        _ if seconds < 2.0 * YEAR => (DAY, "day"),
        _ => (YEAR, "year"),
    };
    counted(rounded((seconds.min(f64::MAX) / unit).log10()), name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_duration_has_the_unit_that_suits_it() {
        let durations = [2.1, 40.0, 3_600.0, 1e9].map(|days| duration(days * DAY));
        assert_eq!(durations, ["50 hours", "40 days", "10 years", "2.7 million years"]);
    }
}
