//! Notation 1.2 and Corollary 3.3: the sets Γ(d,p,ℓ).

use super::class_sum::sum;
use super::product_sets::Prediction;
use super::{TypeCounts, affine_cycle_types, cycle_index_with};
use crate::Control;
use crate::algebra::cold_sort::sorted_distinct;
use crate::algebra::{AffineSet, CycleType, Factors, PrimePower};
use crate::error::{Result, fail};

/// Γ(d,q,ℓ), with the number of maps λ(M,w), M ∈ CGL_d(q)^(ℓ), that have each type.
///
/// The paper defines Γ for primes; the same definition serves for any prime power.
///
/// ```
/// use affine_census::{algebra::PrimePower, theory::gamma};
/// let types: Vec<_> = gamma(1, PrimePower::new(3)?, 2)?.keys().map(|t| t.to_string()).collect();
/// assert_eq!(types, ["x1^3", "x3"]);
/// # Ok::<(), affine_census::Error>(())
/// ```
pub fn gamma(d: usize, q: PrimePower, l: u64) -> Result<TypeCounts> {
    gamma_with(d, q, l, Control::default())
}

/// [`gamma`], which `control` can stop and which tells it the progress.
pub fn gamma_with(d: usize, q: PrimePower, l: u64, control: Control<'_>) -> Result<TypeCounts> {
    check_factor_count(l)?;
    let members = match Prediction::new(d, q, l, Factors::Complete) {
        Prediction::Factors => return cycle_index_with(AffineSet::Acgl, d, q, control),
        Prediction::Group => return cycle_index_with(AffineSet::Agl, d, q, control),
        Prediction::Listed(members) => members,
    };
    // The notation lists these types without counts, so the counts come from Proposition 3.1's matrices.
    let counts = members
        .iter()
        .try_fold(TypeCounts::new(), |total, m| affine_cycle_types(m).map(|more| sum(total, more)))?;
    let listed: &[&str] = match (d, q.get()) {
        (1, 3) => &["x1^3", "x3"],
        (2, 2) => &["x1^4", "x2^2", "x1 x3"],
        _ => &[],
    };
    let listed: Vec<CycleType> = listed.iter().map(|text| text.parse()).collect::<Result<_>>()?;
    if !counts.keys().eq(&sorted_distinct(listed)) {
        fail!(Check, "Notation 1.2 and Proposition 3.1 disagree on Γ({d},{q},{l})");
    }
    Ok(counts)
}

/// The set whose cycle types make up Γ(d,q,ℓ); `None` for the exceptions.
pub(crate) fn gamma_group(d: usize, q: PrimePower, l: u64) -> Option<AffineSet> {
    match Prediction::new(d, q, l, Factors::Complete) {
        Prediction::Factors => Some(AffineSet::Acgl),
        Prediction::Group => Some(AffineSet::Agl),
        Prediction::Listed(_) => None,
    }
}

pub(crate) fn check_factor_count(l: u64) -> Result<()> {
    if l == 0 {
        fail!(Input, "l = 0 is no number of factors: l must be at least 1");
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::theory::cycle_index;

    #[test]
    fn misprint_the_superset_of_gamma_is_the_types_of_agl_and_not_of_gl() {
        let q = PrimePower::new(3).unwrap();
        let three_cycle = CycleType::from_lengths([3]);
        assert!(gamma(1, q, 1).unwrap().contains_key(&three_cycle));
        assert!(!cycle_index(AffineSet::Gl, 1, q).unwrap().contains_key(&three_cycle));
        assert!(cycle_index(AffineSet::Agl, 1, q).unwrap().contains_key(&three_cycle));
    }
}
