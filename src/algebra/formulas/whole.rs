//! Whole numbers that depend on parameters, as exponents do.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{CheckedAdd, CheckedMul, FromPrimitive, ToPrimitive};

use crate::error::{Result, fail};

/// A whole number may be worked out up to this size.
pub(crate) const MOST_BITS: u64 = 1 << 16;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Whole {
    Constant(BigInt),
    Parameter(usize),
    Sum(Vec<Whole>),
    Product(Vec<Whole>),
    /// The dividend and the divisor, which must divide it.
    Quotient(Box<[Whole; 2]>),
    /// The same, rounded down.
    Floor(Box<[Whole; 2]>),
    /// The base and the exponent.
    Power(Box<[Whole; 2]>),
}

/// A word, which is quick, or a big integer, which does not overflow.
trait Number: Integer + Clone + CheckedAdd + CheckedMul + FromPrimitive + ToPrimitive {
    fn of(number: &BigInt) -> Option<Self>;
    fn power(&self, exponent: u32) -> Option<Self>;
}

impl Number for i64 {
    fn of(number: &BigInt) -> Option<Self> {
        number.to_i64()
    }

    fn power(&self, exponent: u32) -> Option<Self> {
        self.checked_pow(exponent)
    }
}

impl Number for BigInt {
    fn of(number: &BigInt) -> Option<Self> {
        Some(number.clone())
    }

    fn power(&self, exponent: u32) -> Option<Self> {
        (self.bits() * u64::from(exponent) <= MOST_BITS).then(|| self.pow(exponent))
    }
}

/// An exponent, as far as it matters to a power in the field.
#[derive(Clone, Copy)]
pub(crate) struct Exponent {
    /// Below q, and 0 only if the exponent is.
    pub(crate) reduced: u32,
    pub(crate) is_negative: bool,
}

impl Whole {
    pub(crate) fn has_parameter(&self, parameter: usize) -> bool {
        let has = |part: &Whole| part.has_parameter(parameter);
        match self {
            Whole::Constant(_) => false,
            Whole::Parameter(other) => *other == parameter,
            Whole::Sum(parts) | Whole::Product(parts) => parts.iter().any(has),
            Whole::Quotient(parts) | Whole::Floor(parts) | Whole::Power(parts) => parts.iter().any(has),
        }
    }

    /// Whether it is written as a power of the prime `p`.
    pub(crate) fn is_power_of(&self, p: u32) -> bool {
        match self {
            Whole::Constant(number) => {
                number.to_u64().is_some_and(|n| n > 0 && u64::from(p).pow(n.ilog(p.into())) == n)
            }
            Whole::Power(parts) => parts[0].is_power_of(p),
            _ => false,
        }
    }

    /// Its value for a `member`, in a field with so many `units`.
    pub(crate) fn exponent(&self, member: &[u64], units: u32) -> Result<Exponent> {
        fn reduced<N: Number>(number: N, units: u32) -> Option<Exponent> {
            let residue = number.mod_floor(&N::from_u32(units)?).to_u32()?;
            let reduced = if residue == 0 && !number.is_zero() { units } else { residue };
            Some(Exponent { reduced, is_negative: number < N::zero() })
        }
        let in_words = self.value::<i64>(member).and_then(|number| reduced(number, units));
        match in_words.or_else(|| reduced(self.value::<BigInt>(member)?, units)) {
            Some(exponent) => Ok(exponent),
            None => fail!(Input, "an exponent does not work out to a whole number of moderate size"),
        }
    }

    fn value<N: Number>(&self, member: &[u64]) -> Option<N> {
        let of = |part: &Whole| part.value::<N>(member);
        match self {
            Whole::Constant(number) => N::of(number),
            Whole::Parameter(parameter) => N::from_u64(member[*parameter]),
            Whole::Sum(parts) => parts.iter().try_fold(N::zero(), |sum, part| sum.checked_add(&of(part)?)),
            Whole::Product(parts) => {
                parts.iter().try_fold(N::one(), |product, part| product.checked_mul(&of(part)?))
            }
            Whole::Quotient(parts) | Whole::Floor(parts) => {
                let divisor = of(&parts[1]).filter(|divisor| !divisor.is_zero())?;
                // The least word has no negative, and would overflow when it is divided by −1.
                let dividend = of(&parts[0])
                    .filter(|dividend| dividend.checked_mul(&(N::zero() - N::one())).is_some())?;
                let (quotient, remainder) = dividend.div_mod_floor(&divisor);
                (remainder.is_zero() || matches!(self, Whole::Floor(_))).then_some(quotient)
            }
            Whole::Power(parts) => of(&parts[0])?.power(of(&parts[1])?.to_u32()?),
        }
    }
}
