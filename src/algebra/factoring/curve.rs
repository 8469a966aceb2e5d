//! One curve of Lenstra's method.
//!
//! A point is multiplied by every small prime. If it becomes the identity modulo one prime of n, its
//! denominator shares that prime with n. The curves have Montgomery's form By² = x³ + Ax² + x, on which
//! x alone is enough, and come from Suyama's family, whose orders are multiples of 12.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::bounds::Bounds;
use super::residues::{MontgomeryRing, Residue};
use crate::{Control, Result};

/// Suyama's σ for curve 0. Some smaller values give singular curves.
const FIRST_SIGMA: usize = 6;

/// The divisor of the odd number `n` that the curve with this `number` shows. It may be 1 or `n`.
pub(super) fn divisor_by_curve<const CAPACITY: usize>(
    n: &BigUint,
    number: usize,
    bounds: &Bounds,
    control: Control<'_>,
) -> Result<BigUint> {
    let sigma = BigUint::from(FIRST_SIGMA + number);
    let u = sigma.pow(2) - 5u32;
    let v = sigma * 4u32;
    let denominator = (&u * &v).pow(3) * 16u32;
    let Some(inverse) = denominator.modinv(n) else { return Ok(denominator.gcd(n)) };

    let ring = MontgomeryRing::<CAPACITY>::new(n);
    // x = u³/v³, and (A + 2)/4 = (v − u)³(3u + v)/(16u³v).
    let x = ring.residue(&(u.pow(6) * 16u32 * &inverse));
    let difference = &v + n - &u % n;
    let quarter = ring.residue(&(difference.pow(3) * (u * 3u32 + &v) * v.pow(2) * inverse));
    let curve = Curve { one: ring.residue(&BigUint::one()), ring, quarter };

    let point = curve.multiple(&x, &bounds.multiplier, control)?;
    let divisor = curve.shared_with_modulus(&point.z);
    if !divisor.is_one() {
        return Ok(divisor);
    }
    Ok(curve.shared_with_modulus(&curve.second_stage(point, bounds, control)?))
}

/// The pair of points ±P whose first coordinate is x/z.
#[derive(Clone, Copy)]
struct Point<const CAPACITY: usize> {
    x: Residue<CAPACITY>,
    z: Residue<CAPACITY>,
}

struct Curve<const CAPACITY: usize> {
    ring: MontgomeryRing<CAPACITY>,
    one: Residue<CAPACITY>,
    /// (A + 2)/4.
    quarter: Residue<CAPACITY>,
}

impl<const CAPACITY: usize> Curve<CAPACITY> {
    fn shared_with_modulus(&self, a: &Residue<CAPACITY>) -> BigUint {
        self.ring.number(a).gcd(self.ring.modulus())
    }

    fn double(&self, p: &Point<CAPACITY>) -> Point<CAPACITY> {
        let ring = &self.ring;
        let plus = ring.square(&ring.add(&p.x, &p.z));
        let minus = ring.square(&ring.sub(&p.x, &p.z));
        let four_xz = ring.sub(&plus, &minus);
        let cofactor = ring.add(&minus, &ring.mul(&self.quarter, &four_xz));
        Point { x: ring.mul(&plus, &minus), z: ring.mul(&four_xz, &cofactor) }
    }

    /// The fraction x(P + Q) · x(P − Q).
    fn sum_times_difference(&self, p: &Point<CAPACITY>, q: &Point<CAPACITY>) -> Point<CAPACITY> {
        let ring = &self.ring;
        let left = ring.mul(&ring.sub(&p.x, &p.z), &ring.add(&q.x, &q.z));
        let right = ring.mul(&ring.add(&p.x, &p.z), &ring.sub(&q.x, &q.z));
        Point { x: ring.square(&ring.add(&left, &right)), z: ring.square(&ring.sub(&left, &right)) }
    }

    /// Montgomery's ladder from the point (x : 1), which is always the difference of its two rungs.
    fn multiple(
        &self,
        x: &Residue<CAPACITY>,
        times: &BigUint,
        control: Control<'_>,
    ) -> Result<Point<CAPACITY>> {
        let start = Point { x: *x, z: self.one };
        let mut rungs = [start, self.double(&start)];
        for position in (0..times.bits() - 1).rev() {
            control.check()?;
            let bit = usize::from(times.bit(position));
            let product = self.sum_times_difference(&rungs[0], &rungs[1]);
            rungs[1 - bit] = Point { x: product.x, z: self.ring.mul(&product.z, x) };
            rungs[bit] = self.double(&rungs[bit]);
        }
        Ok(rungs[0])
    }

    /// A residue that is 0 modulo each prime for which the order of `point` is a prime within the bounds.
    ///
    /// If that order is g ± b, the giant step gP and the baby step bP have the same x.
    fn second_stage(
        &self,
        point: Point<CAPACITY>,
        bounds: &Bounds,
        control: Control<'_>,
    ) -> Result<Residue<CAPACITY>> {
        // −P, P, 3P, …, up to half a stride.
        let odd = self.progression([point, point], &self.double(&point), bounds.stride / 4 + 2, control)?;
        let stride = self.double(&odd[odd.len() - 1]);
        let giants =
            self.progression([stride, self.double(&stride)], &stride, bounds.pairings.len(), control)?;
        let babies = bounds.baby_steps.iter().map(|&step| odd[step.div_ceil(2)]);
        let numerators = self.over_one_denominator(&babies.chain(giants).collect::<Vec<_>>(), control)?;
        let (babies, giants) = numerators.split_at(bounds.baby_steps.len());

        let mut product = self.one;
        for (giant, positions) in giants.iter().zip(&bounds.pairings) {
            control.check()?;
            for &position in positions {
                product = self.ring.mul(&product, &self.ring.sub(giant, &babies[usize::from(position)]));
            }
        }
        Ok(product)
    }

    /// So many points, each a `step` after the one before.
    fn progression(
        &self,
        first_two: [Point<CAPACITY>; 2],
        step: &Point<CAPACITY>,
        length: usize,
        control: Control<'_>,
    ) -> Result<Vec<Point<CAPACITY>>> {
        let mut points = first_two.to_vec();
        for i in 2..length {
            control.check()?;
            let product = self.sum_times_difference(&points[i - 1], step);
            let x = self.ring.mul(&product.x, &points[i - 2].z);
            let z = self.ring.mul(&product.z, &points[i - 2].x);
            points.push(Point { x, z });
        }
        Ok(points)
    }

    /// Each x times every other z, so that comparing two points takes no product.
    fn over_one_denominator(
        &self,
        points: &[Point<CAPACITY>],
        control: Control<'_>,
    ) -> Result<Vec<Residue<CAPACITY>>> {
        let mut numerators = Vec::with_capacity(points.len());
        let mut earlier = self.one;
        for point in points {
            control.check()?;
            numerators.push(self.ring.mul(&point.x, &earlier));
            earlier = self.ring.mul(&earlier, &point.z);
        }
        let mut later = self.one;
        for (numerator, point) in numerators.iter_mut().zip(points).rev() {
            control.check()?;
            *numerator = self.ring.mul(numerator, &later);
            later = self.ring.mul(&later, &point.z);
        }
        Ok(numerators)
    }
}
