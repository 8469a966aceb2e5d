//! Chooses a method, or refuses one, by a fixed estimate of the work.
//!
//! The estimates are formulas in d and q with constants measured once, on two cores with AVX-512.
//! They never look at the machine, so the same command gives the same `method` column everywhere.

use std::borrow::Cow;

use super::Method;
use super::question::Question;
use crate::algebra::PrimePower;
use crate::error::{Result, fail};

const AUTO_SECONDS: f64 = 30.0;
const DAY: f64 = 86_400.0;
const REFUSED_SECONDS: f64 = 2.0 * DAY;

/// What a method would cost.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Estimate {
    /// On two cores.
    Seconds(f64),
    /// The method cannot run at all; the text states the limit.
    Past(Cow<'static, str>),
}

impl Estimate {
    pub(super) const fn past(limit: &'static str) -> Self {
        Estimate::Past(Cow::Borrowed(limit))
    }

    pub(super) fn of_core_nanoseconds(nanoseconds: f64) -> Self {
        Estimate::Seconds(nanoseconds / 2e9)
    }

    /// The cost of doing both.
    pub(super) fn plus(self, other: Self) -> Self {
        match (self, other) {
            (Estimate::Seconds(a), Estimate::Seconds(b)) => Estimate::Seconds(a + b),
            (past @ Estimate::Past(_), _) | (_, past) => past,
        }
    }

    pub(super) fn is_within(&self, most: f64) -> bool {
        matches!(self, Estimate::Seconds(seconds) if *seconds <= most)
    }
}

/// The level that answers `question`, given what was asked for.
pub(super) fn choose(question: &dyn Question, asked: Method, force: bool) -> Result<Method> {
    let within =
        |most: f64| Method::LEVELS.into_iter().filter(move |&level| question.estimate(level).is_within(most));
    let method = match asked {
        // If no level is quick, the least direct that can run at all is the best there is.
        Method::Auto => within(AUTO_SECONDS).next().or_else(|| within(f64::INFINITY).next_back()),
        level => Some(level),
    };
    let instead = question.instead().map_or_else(String::new, |advice| format!("; {advice}"));
    let Some(method) = method else {
        let Estimate::Past(limit) = question.estimate(Method::Theory) else {
            unreachable!("no level can run")
        };
        fail!(Limit, "{}, and no method can answer this: {limit}{instead}", question.size());
    };
    let alternatives = || match &within(REFUSED_SECONDS).map(Method::word).collect::<Vec<_>>()[..] {
        [] => instead.clone(),
        serving => format!("; use the method {}", serving.join(" or ")),
    };
    match question.estimate(method) {
        Estimate::Past(limit) => {
            fail!(Limit, "{}, and the method {method} cannot run: {limit}{}", question.size(), alternatives())
        }
        Estimate::Seconds(seconds) if seconds > REFUSED_SECONDS && !force => {
            let days = rounded((seconds / DAY).log10());
            fail!(
                TooLong,
                "{}, which takes about {days} days on two cores{}",
                question.size(),
                alternatives()
            )
        }
        Estimate::Seconds(_) => Ok(method),
    }
}

/// log₁₀ |GL_d(q)|, for any d.
pub(super) fn log_gl_order(d: usize, q: PrimePower) -> f64 {
    let q = f64::from(q.get());
    (d as f64).powi(2) * q.log10() + (1..=d.min(64)).map(|i| (1.0 - q.powi(-(i as i32))).log10()).sum::<f64>()
}

pub(super) fn gl_order(d: usize, q: PrimePower) -> f64 {
    10f64.powf(log_gl_order(d, q))
}

pub(super) fn points(d: usize, q: PrimePower) -> f64 {
    f64::from(q.get()).powf(d as f64)
}

/// Roughly the share of GL_d(q) that is complete.
pub(super) fn complete_share(q: PrimePower) -> f64 {
    (1..=32).map(|i| 1.0 - f64::from(q.get()).powi(-i)).product()
}

/// The number with this logarithm: whole below a thousand, and like `1.3e12` above.
pub(super) fn rounded(log: f64) -> String {
    match 10f64.powf(log) {
        number if number < 1e3 => format!("{number:.0}"),
        number if number.is_finite() => format!("{number:.1e}"),
        _ => format!("10^{log:.0}"),
    }
}
