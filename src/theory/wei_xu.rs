//! The Wei–Xu product: the cycle type of two permutations acting together on pairs.

use num_bigint::BigUint;
use num_integer::Integer;

use crate::algebra::CycleType;

/// `a` ⋇ `b`. A cycle of length m and one of length n give gcd(m,n) cycles of length lcm(m,n).
///
/// ```
/// use affine_census::theory::wei_xu_product;
/// let product = wei_xu_product(&"x9^3".parse()?, &"x1 x8".parse()?);
/// assert_eq!(product.to_string(), "x9^3 x72^3");
/// # Ok::<(), affine_census::Error>(())
/// ```
pub fn wei_xu_product(a: &CycleType, b: &CycleType) -> CycleType {
    let right: Vec<(BigUint, BigUint)> = b.counts().collect();
    CycleType::from_counts(a.counts().flat_map(|(m, m_cycles)| {
        right.iter().map(move |(n, n_cycles)| {
            let gcd = (&m % n).gcd(n);
            (&m / &gcd * n, gcd * &m_cycles * n_cycles)
        })
    }))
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
