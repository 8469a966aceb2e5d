//! Joins the reports of a list's members into one.

use std::collections::BTreeSet;

use affine_census::tables::Report;

/// The rows of all `reports` under one header, with their work summed. Each comes with the name of its
/// member. Panics if there is none.
pub fn joined(reports: Vec<(&str, Report)>) -> Report {
    let (notices, checked_against) = (notices(&reports), checked_against(&reports));
    let mut whole =
        reports.into_iter().map(|(_, report)| report).reduce(appended).expect("a list has members");
    (whole.notices, whole.checked_against) = (notices, checked_against);
    whole
}

fn appended(mut whole: Report, part: Report) -> Report {
    part.table.rows().for_each(|row| whole.table.push(row.iter().cloned()));
    for (sums, amounts) in [(&mut whole.visited, part.visited), (&mut whole.covered, part.covered)] {
        amounts.into_iter().for_each(|(noun, amount)| *sums.entry(noun).or_default() += amount);
    }
    whole.differences.extend(part.differences);
    whole
}

/// What holds for all members is said once, and anything else with the name of its member.
fn notices(reports: &[(&str, Report)]) -> Vec<String> {
    let is_common = |notice: &&String| reports.iter().all(|(_, report)| report.notices.contains(notice));
    let common: Vec<String> = reports[0].1.notices.iter().filter(is_common).cloned().collect();
    let own = reports.iter().flat_map(|(name, report)| {
        let own = report.notices.iter().filter(|notice| !common.contains(notice));
        own.map(move |notice| format!("{name}: {notice}"))
    });
    own.chain(common.iter().cloned()).collect()
}

/// The closing line must not claim for every member a check that only some had.
fn checked_against(reports: &[(&str, Report)]) -> Option<&'static str> {
    let sources: BTreeSet<&str> = reports.iter().filter_map(|(_, report)| report.checked_against).collect();
    let mut words = match Vec::from_iter(sources)[..] {
        [] => return None,
        [source] => source.to_owned(),
        ref sources => format!("the check that each member has ({})", sources.join("; ")),
    };
    let unchecked = reports.iter().filter(|(_, report)| report.checked_against.is_none()).count();
    if unchecked > 0 {
        words += &format!(
            ", but for {unchecked} of {} members: by theory alone, so not cross-checked",
            reports.len()
        );
    }
    // A command has one closing line, so this is all that ever leaks.
    Some(words.leak())
}

#[cfg(test)]
mod tests {
    use affine_census::algebra::{AffineSet, PrimePower};
    use affine_census::tables::{Job, Settings, Verdict};

    use super::*;

    #[test]
    fn a_mismatch_in_any_member_fails_the_whole() {
        let job = Job::cycle_index(AffineSet::Gl, 2, PrimePower::new(2).unwrap());
        let sound = job.run(&Settings::default()).unwrap();
        for failing in 0..3 {
            let mut reports = vec![("d = 2, q = 2", sound.clone()); 3];
            reports[failing].1.differences.push("a wrong count".to_owned());
            assert_eq!(joined(reports).verdict(), Verdict::Mismatch);
        }
    }
}
