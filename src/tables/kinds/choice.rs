//! Chooses a method for a table, or refuses one, by the estimates of its kind.

use super::TableKind;
use crate::error::{Result, fail};
use crate::tables::Method;
use crate::tables::run::estimate::{DAY, Estimate, duration};

const REFUSED_SECONDS: f64 = 2.0 * DAY;
/// A longer wait is worth a word about a quicker way.
const PATIENT_SECONDS: f64 = 5.0;

/// Whether the walk by frames would spare most of a wait for the `chosen` level.
pub(in crate::tables) fn are_frames_quicker(kind: &dyn TableKind, chosen: Method) -> bool {
    let Estimate::Seconds(seconds) = kind.estimate(chosen) else { return false };
    seconds > PATIENT_SECONDS
        && kind.methods().contains(&Method::Frames)
        && kind.estimate(Method::Frames).is_within(seconds / PATIENT_SECONDS)
}

/// The level that computes a table of this `kind`, given what was asked for.
pub(in crate::tables) fn choose_method(kind: &dyn TableKind, asked: Method, force: bool) -> Result<Method> {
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
