//! Whole numbers that depend on parameters, as exponents do. They are worked out in fractions.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{FromPrimitive, Signed, ToPrimitive};

use crate::error::{Error, Result};

/// A whole number may be worked out up to this size.
const MOST_BITS: u64 = 1 << 16;
const TOO_LARGE: &str = "is too large: it has more than 65,536 bits";

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Whole {
    Constant(BigInt),
    Parameter(usize),
    Sum(Vec<Whole>),
    Product(Vec<Whole>),
    /// Rounded down.
    Floor(Box<Whole>),
    /// The base and the exponent.
    Power(Box<[Whole; 2]>),
}

/// A number, or what is wrong with it.
type Worked<T> = std::result::Result<T, &'static str>;

/// A word, which is quick, or a big integer, which does not overflow.
trait Number: Integer + Signed + Clone + FromPrimitive + ToPrimitive {
    fn of(number: &BigInt) -> Option<Self>;
    fn plus(&self, other: &Self) -> Option<Self>;
    fn times(&self, other: &Self) -> Option<Self>;
    fn power(&self, exponent: u32) -> Option<Self>;
}

/// The least word is left out, since it would overflow when it is divided by −1.
impl Number for i64 {
    fn of(number: &BigInt) -> Option<Self> {
        number.to_i64().filter(|&word| word != i64::MIN)
    }

    fn plus(&self, other: &Self) -> Option<Self> {
        self.checked_add(*other).filter(|&word| word != i64::MIN)
    }

    fn times(&self, other: &Self) -> Option<Self> {
        self.checked_mul(*other).filter(|&word| word != i64::MIN)
    }

    fn power(&self, exponent: u32) -> Option<Self> {
        self.checked_pow(exponent).filter(|&word| word != i64::MIN)
    }
}

impl Number for BigInt {
    fn of(number: &BigInt) -> Option<Self> {
        Some(number.clone())
    }

    fn plus(&self, other: &Self) -> Option<Self> {
        Some(self + other)
    }

    fn times(&self, other: &Self) -> Option<Self> {
        (self.bits().min(other.bits()) <= 1 || self.bits() + other.bits() <= MOST_BITS + 1)
            .then(|| self * other)
    }

    fn power(&self, exponent: u32) -> Option<Self> {
        (self.bits().saturating_sub(1) * u64::from(exponent) <= MOST_BITS).then(|| self.pow(exponent))
    }
}

/// It need not be in its lowest terms.
struct Fraction<N> {
    above: N,
    below: N,
}

impl<N: Number> Fraction<N> {
    fn of(above: N) -> Self {
        Self { above, below: N::one() }
    }

    fn plus(&self, other: &Self) -> Option<Self> {
        let above = self.above.times(&other.below)?.plus(&other.above.times(&self.below)?)?;
        Some(Self { above, below: self.below.times(&other.below)? })
    }

    fn times(&self, other: &Self) -> Option<Self> {
        Some(Self { above: self.above.times(&other.above)?, below: self.below.times(&other.below)? })
    }

    fn power(self, exponent: &N) -> Worked<Self> {
        let size = exponent.abs().to_u32().ok_or(TOO_LARGE)?;
        let above = self.above.power(size).ok_or(TOO_LARGE)?;
        let below = self.below.power(size).ok_or(TOO_LARGE)?;
        match exponent.is_negative() {
            true if above.is_zero() => Err("divides by zero"),
            true => Ok(Self { above: below, below: above }),
            false => Ok(Self { above, below }),
        }
    }

    fn whole(self) -> Worked<N> {
        if self.below.is_one() {
            return Ok(self.above);
        }
        let (quotient, remainder) = self.above.div_rem(&self.below);
        remainder.is_zero().then_some(quotient).ok_or("does not work out to a whole number")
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
    pub(crate) fn inverse(self) -> Self {
        Whole::Power(Box::new([self, Whole::Constant((-1).into())]))
    }

    pub(crate) fn has_parameter(&self, parameter: usize) -> bool {
        let has = |part: &Whole| part.has_parameter(parameter);
        match self {
            Whole::Constant(_) => false,
            Whole::Parameter(other) => *other == parameter,
            Whole::Sum(parts) | Whole::Product(parts) => parts.iter().any(has),
            Whole::Floor(part) => has(part),
            Whole::Power(parts) => parts.iter().any(has),
        }
    }

    /// Whether it is the same fraction as the `other`, for a `member`.
    pub(crate) fn equals(&self, other: &Self, member: &[u64]) -> Result<bool> {
        fn compared<N: Number>(sides: [&Whole; 2], member: &[u64]) -> Worked<bool> {
            let left = sides[0].value::<N>(member)?;
            let right = sides[1].value::<N>(member)?;
            let crossed = left.above.times(&right.below).zip(right.above.times(&left.below));
            crossed.map(|(left, right)| left == right).ok_or(TOO_LARGE)
        }
        let are_equal =
            compared::<i64>([self, other], member).or_else(|_| compared::<BigInt>([self, other], member));
        are_equal.map_err(|flaw| Error::Input(format!("a condition {flaw}")))
    }

    /// The value of one that has no parameter.
    pub(crate) fn constant(&self) -> Worked<BigInt> {
        self.value(&[])?.whole()
    }

    /// Its value for a `member`, in a field with so many `units`.
    pub(crate) fn exponent(&self, member: &[u64], units: u32) -> Result<Exponent> {
        fn reduced<N: Number>(fraction: Fraction<N>, units: u32) -> Worked<Exponent> {
            let number = fraction.whole()?;
            let residue = N::from_u32(units).and_then(|units| number.mod_floor(&units).to_u32());
            let residue = residue.ok_or(TOO_LARGE)?;
            let reduced = if residue == 0 && !number.is_zero() { units } else { residue };
            Ok(Exponent { reduced, is_negative: number.is_negative() })
        }
        let in_words = self.value::<i64>(member).and_then(|fraction| reduced(fraction, units));
        let exponent = in_words.or_else(|_| reduced(self.value::<BigInt>(member)?, units));
        exponent.map_err(|flaw| Error::Input(format!("an exponent {flaw}")))
    }

    fn value<N: Number>(&self, member: &[u64]) -> Worked<Fraction<N>> {
        let of = |part: &Whole| part.value::<N>(member);
        match self {
            Whole::Constant(number) => N::of(number).map(Fraction::of).ok_or(TOO_LARGE),
            Whole::Parameter(parameter) => N::from_u64(member[*parameter]).map(Fraction::of).ok_or(TOO_LARGE),
            Whole::Sum(parts) => parts
                .iter()
                .try_fold(Fraction::of(N::zero()), |sum, part| sum.plus(&of(part)?).ok_or(TOO_LARGE)),
            Whole::Product(parts) => parts
                .iter()
                .try_fold(Fraction::of(N::one()), |product, part| product.times(&of(part)?).ok_or(TOO_LARGE)),
            Whole::Floor(part) => of(part).map(|part| Fraction::of(part.above.div_floor(&part.below))),
            Whole::Power(parts) => of(&parts[0])?.power(&of(&parts[1])?.whole()?),
        }
    }
}

/// What to do about a power of x with a negative exponent. A letter q might be bound to another order.
pub(crate) fn advice_on_inverse(field_size: u32) -> String {
    format!("for the inverse on F_{field_size}, with 0 ↦ 0, use the exponent {}", (field_size - 2).max(1))
}
