//! A cycle index as one line: a polynomial for GAP, PARI/GP and Sage, or a formula for LaTeX.

use std::cmp::Reverse;

use num_traits::One;

use super::failure::{Outcome, refuse};
use crate::BigUint;
use crate::algebra::CycleType;
use crate::algebra::cold_sort::ColdSort;
use crate::tables::Format;
use crate::theory::TypeCounts;

/// Longer sums are bracketed in groups, since Sage and PARI/GP run out of stack on some thousands of terms in a row.
const MOST_TERMS_IN_A_ROW: usize = 500;

/// The average of the monomials of a set with these `counts`.
pub fn index_polynomial(counts: &TypeCounts, format: Format) -> Outcome<String> {
    if counts.is_empty() {
        refuse!("the set is empty, so it has no cycle index; drop --as polynomial to get its empty table");
    }
    let size: BigUint = counts.values().sum();
    Ok(match format {
        Format::Latex | Format::Longtable => {
            let sum = terms(counts, "", CycleType::latex).join(" + ");
            format!("$\\frac{{1}}{{{size}}}({sum})$")
        }
        Format::Gap => format!("census := ({})/{size};", plain_sum(counts)),
        _ => format!("({})/{size}", plain_sum(counts)),
    })
}

fn plain_sum(counts: &TypeCounts) -> String {
    let mut parts = terms(counts, "*", |cycle_type| cycle_type.to_string().replace(' ', "*"));
    while parts.len() > MOST_TERMS_IN_A_ROW {
        parts = parts.chunks(MOST_TERMS_IN_A_ROW).map(|group| format!("({})", group.join(" + "))).collect();
    }
    parts.join(" + ")
}

/// In the usual order of monomials: by falling powers of x1, then of x2, and so on.
fn terms(counts: &TypeCounts, times: &str, monomial: fn(&CycleType) -> String) -> Vec<String> {
    let rank = |(length, cycles): (BigUint, BigUint)| (length, Reverse(cycles));
    let mut rows = Vec::from_iter(counts);
    rows.cold_sort_by(|(a, _), (b, _)| a.counts().map(rank).cmp(b.counts().map(rank)));
    let term = |(cycle_type, count): (&CycleType, &BigUint)| match count.is_one() {
        true => monomial(cycle_type),
        false => format!("{count}{times}{}", monomial(cycle_type)),
    };
    rows.into_iter().map(term).collect()
}
