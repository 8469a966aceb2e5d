//! The Wei–Xu product: the cycle type of two permutations acting together on pairs.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_integer::Integer;

use crate::algebra::CycleType;
use crate::control::unstopped;
use crate::{Control, Result};

/// `a` ⋇ `b`. A cycle of length m and one of length n give gcd(m,n) cycles of length lcm(m,n).
///
/// ```
/// use affine_census::theory::wei_xu_product;
/// let product = wei_xu_product(&"x9^3".parse()?, &"x1 x8".parse()?);
/// assert_eq!(product.to_string(), "x9^3 x72^3");
/// # Ok::<(), affine_census::Error>(())
/// ```
pub fn wei_xu_product(a: &CycleType, b: &CycleType) -> CycleType {
    unstopped(|control| wei_xu_product_with(a, b, control))
}

/// [`wei_xu_product`], which `control` can stop.
pub fn wei_xu_product_with(a: &CycleType, b: &CycleType, control: Control<'_>) -> Result<CycleType> {
    let right: Vec<(BigUint, BigUint)> = b.counts().collect();
    let mut cycles = BTreeMap::<BigUint, BigUint>::new();
    for (m, m_cycles) in a.counts() {
        control.check()?;
        for (n, n_cycles) in &right {
            let gcd = (&m % n).gcd(n);
            let length = &m / &gcd * n;
            *cycles.entry(length).or_default() += gcd * &m_cycles * n_cycles;
        }
    }
    Ok(CycleType::from_merged(&cycles))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::algebra::Permutation;
    use crate::testing::seeded;

    #[test]
    fn the_product_is_the_type_of_the_action_on_pairs() {
        let permutation = || (1u32..30).prop_flat_map(|n| Just((0..n).collect::<Vec<u32>>()).prop_shuffle());
        seeded((permutation(), permutation()), |(f, g)| {
            let pairs = f
                .iter()
                .flat_map(|&x| g.iter().map(|&y| x * g.len() as u32 + y).collect::<Vec<_>>())
                .collect();
            let [f, g, pairs] = [f, g, pairs].map(|images| Permutation::new(images).unwrap().cycle_type());
            prop_assert_eq!(wei_xu_product(&f, &g), pairs);
            Ok(())
        });
    }
}
