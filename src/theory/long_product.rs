//! Products of numbers with millions of digits, in pieces between which a call can be stopped.

use num_bigint::{BigInt, BigUint};

use crate::{Control, Result};

/// Numbers of up to this many bits are multiplied in a few hundredths of a second.
const MOST_BITS_AT_ONCE: u64 = 1 << 20;

/// `a` · `b`. The pieces are those of Toom–Cook, which the library would take itself, so they cost nothing.
pub(super) fn long_product(a: &BigUint, b: &BigUint, control: Control<'_>) -> Result<BigUint> {
    product_in_pieces(a, b, MOST_BITS_AT_ONCE, control)
}

fn product_in_pieces(a: &BigUint, b: &BigUint, most_bits: u64, control: Control<'_>) -> Result<BigUint> {
    control.check()?;
    let [short, long] = if a.bits() <= b.bits() { [a, b] } else { [b, a] };
    if short.bits().saturating_mul(long.bits()) <= most_bits * most_bits {
        return Ok(a * b);
    }
    let product = |a: &BigUint, b: &BigUint| product_in_pieces(a, b, most_bits, control);
    if 2 * short.bits() <= long.bits() {
        let width = long.bits().div_ceil(2);
        let [low, high] = digits(long, width);
        return Ok(product(short, &low)? + (product(short, &high)? << width));
    }
    // Both are quadratics in X = 2^width, so their product is a quartic, and five values determine it.
    let width = long.bits().div_ceil(3);
    let [left, right] = [a, b].map(|number| values(digits(number, width)));
    let value = |i: usize| -> Result<BigInt> {
        let magnitude = product(left[i].magnitude(), right[i].magnitude())?;
        Ok(BigInt::from_biguint(left[i].sign() * right[i].sign(), magnitude))
    };
    let [c0, at_one, at_minus_one, at_two, c4] = [value(0)?, value(1)?, value(2)?, value(3)?, value(4)?];
    let c1_plus_c3: BigInt = (&at_one - &at_minus_one) >> 1;
    let c2: BigInt = at_one - &c1_plus_c3 - &c0 - &c4;
    let c1_plus_4c3: BigInt = (at_two - &c0 - (&c2 << 2) - (&c4 << 4)) >> 1;
    let c3: BigInt = (c1_plus_4c3 - &c1_plus_c3) / 3;
    let c1 = c1_plus_c3 - &c3;
    let quartic =
        [c3, c2, c1, c0].into_iter().fold(c4, |higher, coefficient| (higher << width) + coefficient);
    Ok(quartic.into_parts().1)
}

/// The lowest digits of `number` in the base 2^`width`, lowest first.
fn digits<const COUNT: usize>(number: &BigUint, width: u64) -> [BigUint; COUNT] {
    let mask = (BigUint::from(1u32) << width) - 1u32;
    std::array::from_fn(|i| (number >> (i as u64 * width)) & &mask)
}

/// The values at 0, 1, −1, 2 and ∞ of the quadratic with these coefficients.
fn values(coefficients: [BigUint; 3]) -> [BigInt; 5] {
    let [c0, c1, c2] = coefficients.map(BigInt::from);
    let even = &c0 + &c2;
    let at_two = &c0 + (&c1 << 1) + (&c2 << 2);
    [c0, &even + &c1, even - c1, at_two, c2]
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn the_pieces_make_up_the_product() {
        let number = || prop::collection::vec(any::<u32>(), 0..60).prop_map(BigUint::new);
        seeded((number(), number()), |(a, b)| {
            prop_assert_eq!(product_in_pieces(&a, &b, 40, Control::default()).unwrap(), a * b);
            Ok(())
        });
    }
}
