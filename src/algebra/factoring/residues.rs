//! Arithmetic modulo a large odd number, in Montgomery's form and without allocation.

use num_bigint::BigUint;

/// Up to this capacity every limb is used, so that the compiler can unroll the loops.
const MOST_UNROLLED: usize = 9;

/// The number x, as the limbs of x · 2^(64 · limbs) modulo n, lowest first.
pub(super) type Residue<const CAPACITY: usize> = [u64; CAPACITY];

/// The integers modulo an odd n of up to `CAPACITY` limbs.
pub(super) struct MontgomeryRing<const CAPACITY: usize> {
    n: BigUint,
    n_limbs: [u64; CAPACITY],
    length: usize,
    /// −1/n modulo 2^64.
    minus_inverse: u64,
}

impl<const CAPACITY: usize> MontgomeryRing<CAPACITY> {
    pub(super) fn new(n: &BigUint) -> Self {
        assert!(n.bit(0), "Montgomery's form needs an odd modulus");
        let n_limbs = limbs_of(n);
        // Each of Newton's steps doubles the number of bits that are right.
        let inverse = (0..6).fold(1u64, |x, _| x.wrapping_mul(2u64.wrapping_sub(x.wrapping_mul(n_limbs[0]))));
        Self {
            n: n.clone(),
            n_limbs,
            length: n.iter_u64_digits().len(),
            minus_inverse: inverse.wrapping_neg(),
        }
    }

    pub(super) fn modulus(&self) -> &BigUint {
        &self.n
    }

    #[inline]
    fn limbs(&self) -> usize {
        if CAPACITY <= MOST_UNROLLED { CAPACITY } else { self.length.min(CAPACITY) }
    }

    pub(super) fn residue(&self, x: &BigUint) -> Residue<CAPACITY> {
        limbs_of(&((x << (64 * self.limbs())) % &self.n))
    }

    /// The least number that has this residue.
    pub(super) fn number(&self, a: &Residue<CAPACITY>) -> BigUint {
        let plain = self.mul(a, &limbs_of(&1u32.into()));
        plain[..self.limbs()].iter().rev().fold(BigUint::ZERO, |number, &limb| (number << 64) + limb)
    }

    #[inline]
    pub(super) fn add(&self, a: &Residue<CAPACITY>, b: &Residue<CAPACITY>) -> Residue<CAPACITY> {
        let mut sum = *a;
        let carry = self.add_masked(&mut sum, b, u64::MAX);
        self.reduced(sum, carry)
    }

    #[inline]
    pub(super) fn sub(&self, a: &Residue<CAPACITY>, b: &Residue<CAPACITY>) -> Residue<CAPACITY> {
        let mut difference = *a;
        let borrow = self.subtract(&mut difference, b);
        self.add_masked(&mut difference, &self.n_limbs, mask(borrow));
        difference
    }

    /// For each limb of `b`, adds its product with `a` and the multiple of n that clears the lowest limb.
    #[inline(never)]
    pub(super) fn mul(&self, a: &Residue<CAPACITY>, b: &Residue<CAPACITY>) -> Residue<CAPACITY> {
        let limbs = self.limbs();
        let mut total = [0; CAPACITY];
        let mut overflow = 0;
        for &digit in &b[..limbs] {
            let mut product = multiply_add(a[0], digit, total[0], 0);
            let clearing = (product as u64).wrapping_mul(self.minus_inverse);
            let mut cleared = multiply_add(self.n_limbs[0], clearing, product as u64, 0);
            for i in 1..limbs {
                product = multiply_add(a[i], digit, total[i], product >> 64);
                cleared = multiply_add(self.n_limbs[i], clearing, product as u64, cleared >> 64);
                total[i - 1] = cleared as u64;
            }
            let top = overflow + (product >> 64) + (cleared >> 64);
            total[limbs - 1] = top as u64;
            overflow = top >> 64;
        }
        self.reduced(total, overflow != 0)
    }

    #[inline]
    pub(super) fn square(&self, a: &Residue<CAPACITY>) -> Residue<CAPACITY> {
        self.mul(a, a)
    }

    /// Brings a number below 2n, whose top bit is `carry`, below n.
    #[inline]
    fn reduced(&self, mut a: Residue<CAPACITY>, carry: bool) -> Residue<CAPACITY> {
        let borrow = self.subtract(&mut a, &self.n_limbs);
        self.add_masked(&mut a, &self.n_limbs, mask(borrow & !carry));
        a
    }

    /// Adds `b` & `mask`, and returns the carry. A branch in place of the mask could not be predicted.
    #[inline]
    fn add_masked(&self, a: &mut Residue<CAPACITY>, b: &Residue<CAPACITY>, mask: u64) -> bool {
        let mut carry = false;
        for i in 0..self.limbs() {
            let (sum, first_carry) = a[i].overflowing_add(b[i] & mask);
            let (sum, second_carry) = sum.overflowing_add(carry.into());
            a[i] = sum;
            carry = first_carry | second_carry;
        }
        carry
    }

    /// Returns the borrow.
    #[inline]
    fn subtract(&self, a: &mut Residue<CAPACITY>, b: &Residue<CAPACITY>) -> bool {
        let mut borrow = false;
        for i in 0..self.limbs() {
            let (difference, first_borrow) = a[i].overflowing_sub(b[i]);
            let (difference, second_borrow) = difference.overflowing_sub(borrow.into());
            a[i] = difference;
            borrow = first_borrow | second_borrow;
        }
        borrow
    }
}

#[inline]
fn mask(is_set: bool) -> u64 {
    u64::from(is_set).wrapping_neg()
}

/// a·b + c + carry, which fits as long as the carry is a single limb.
#[inline]
fn multiply_add(a: u64, b: u64, c: u64, carry: u128) -> u128 {
    u128::from(a) * u128::from(b) + u128::from(c) + carry
}

fn limbs_of<const CAPACITY: usize>(x: &BigUint) -> [u64; CAPACITY] {
    let digits = x.to_u64_digits();
    let mut limbs = [0; CAPACITY];
    limbs[..digits.len()].copy_from_slice(&digits);
    limbs
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::algebra::seeded_rng;

    fn agrees_with_big_integers<const CAPACITY: usize>(bits: u32) {
        let mut rng = seeded_rng(bits.into());
        let top = BigUint::from(1u32) << bits;
        let mut random = || BigUint::new((0..=bits / 32).map(|_| rng.r#gen()).collect()) % &top;
        for n in [&top - 1u32, &top / 2u32 + 1u32, random() | BigUint::from(1u32)] {
            let ring = MontgomeryRing::<CAPACITY>::new(&n);
            let numbers = [0u32.into(), 1u32.into(), &n - 1u32, &n - 2u32, random() % &n, random() % &n];
            for (x, y) in numbers.iter().flat_map(|x| numbers.iter().map(move |y| (x, y))) {
                let a = ring.residue(x);
                let b = ring.residue(y);
                assert_eq!(ring.add(&a, &b), ring.residue(&(x + y)));
                assert_eq!(ring.sub(&a, &b), ring.residue(&(x + &n - y)));
                assert_eq!(ring.mul(&a, &b), ring.residue(&(x * y)));
                assert_eq!(ring.number(&a), *x);
            }
        }
    }

    #[test]
    fn the_arithmetic_is_that_of_big_integers_with_and_without_spare_limbs() {
        [40, 65, 128].into_iter().for_each(agrees_with_big_integers::<2>);
        [385, 576].into_iter().for_each(agrees_with_big_integers::<9>);
        [577, 1024, 8192].into_iter().for_each(agrees_with_big_integers::<128>);
    }
}
