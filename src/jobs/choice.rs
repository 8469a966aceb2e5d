//! Chooses a method for a table, or refuses one, by the estimates of its kind.

use super::Method;
use super::estimate::{DAY, Estimate, duration};
use super::table_kind::TableKind;
use crate::error::{Result, fail};

const REFUSED_SECONDS: f64 = 2.0 * DAY;
/// A longer wait is worth a word about a quicker way.
const PATIENT_SECONDS: f64 = 5.0;
const WORTHWHILE_SPEED_UP: f64 = 5.0;

/// Whether the walk by frames would spare most of the wait for some `tables`, each by the level that was chosen for it.
pub(crate) fn are_frames_quicker(tables: &[(&dyn TableKind, Method)]) -> bool {
    let mut as_chosen = 0.0;
    let mut by_frames = 0.0;
    for &(kind, chosen) in tables {
        if !kind.methods().contains(&Method::Frames) {
            return false;
        }
        let estimates = [chosen, Method::Frames].map(|method| kind.estimate(method));
        let [Estimate::Seconds(slow), Estimate::Seconds(quick)] = estimates else { return false };
        as_chosen += slow;
        by_frames += quick;
    }
    as_chosen > PATIENT_SECONDS && by_frames * WORTHWHILE_SPEED_UP <= as_chosen
}

/// In words, if a job would be refused for it.
#[cfg(feature = "cli")]
pub(crate) fn time_if_too_long(estimate: Estimate) -> Option<String> {
    let Estimate::Seconds(seconds) = estimate else { return None };
    (seconds > REFUSED_SECONDS).then(|| duration(seconds))
}

/// The level that computes a table of this `kind`, given what was asked for.
pub(crate) fn choose_method(kind: &dyn TableKind, asked: Method, force: bool) -> Result<Method> {
    let within =
        |most: f64| kind.methods().iter().copied().filter(move |&level| kind.estimate(level).is_within(most));
    let method = match (asked, kind.usual_method()) {
        _ if kind.methods().contains(&asked) => Some(asked),
        (_, Some(usual)) => Some(usual),
        // If no level is quick, the least direct that can run at all is the best there is.
        (Method::Auto, None) => {
            // Released commands print the method that they chose before there were frames.
            let choices = |most: f64| within(most).filter(|&level| level != Method::Frames);
            choices(kind.auto_seconds()).next().or_else(|| choices(f64::INFINITY).next_back())
        }
        _ => fail!(Input, "the method {asked} is only for the tables of all mappings"),
    };
    let instead = kind.instead().map_or_else(String::new, |advice| format!("; {advice}"));
    let Some(method) = method else {
        let Estimate::Past(limit) = kind.estimate(Method::Theory) else { unreachable!("no level can run") };
        fail!(Limit, "{}, and no method can answer this: {limit}{instead}", kind.size());
    };
    let alternatives = || match &within(REFUSED_SECONDS).map(Method::word).collect::<Vec<_>>()[..] {
        [] => instead.clone(),
        serving => format!("; use the method {}", serving.join(" or ")),
    };
    match kind.estimate(method) {
        Estimate::Past(limit) if within(f64::INFINITY).next().is_none() && kind.usual_method().is_some() => {
            fail!(Limit, "{}, and no method can answer this: {limit}{instead}", kind.size())
        }
        Estimate::Past(limit) => {
            fail!(Limit, "{}, and the method {method} cannot run: {limit}{}", kind.size(), alternatives())
        }
        Estimate::Seconds(seconds) if seconds > REFUSED_SECONDS && !force => {
            let time = duration(seconds);
            fail!(
                TooLong,
                "{}, which takes about {time} on two cores, past the limit of two days{}",
                kind.size(),
                alternatives()
            )
        }
        Estimate::Seconds(_) => Ok(method),
    }
}
