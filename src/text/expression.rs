//! Sums, products and powers of field elements and x, as GAP, Sage, Python and LaTeX write them.

use num_bigint::BigUint;
use num_traits::{Num, ToPrimitive};

use crate::algebra::{Field, PrimePower};
use crate::error::{Error, Result, fail, quoted};

/// Deeper brackets are refused, so that no input can exhaust the stack.
const MOST_DEPTH: usize = 64;

/// Where an expression is evaluated.
pub(super) trait Ring {
    type Value;

    fn field(&self) -> &Field;
    fn constant(&self, element: u32) -> Self::Value;
    fn variable(&self) -> Result<Self::Value>;
    fn add(&self, a: Self::Value, b: Self::Value) -> Result<Self::Value>;
    fn mul(&self, a: Self::Value, b: Self::Value) -> Result<Self::Value>;
    fn pow(&self, a: Self::Value, exponent: &BigUint) -> Result<Self::Value>;
}

impl Ring for Field {
    type Value = u32;

    fn field(&self) -> &Field {
        self
    }

    fn constant(&self, element: u32) -> u32 {
        element
    }

    fn variable(&self) -> Result<u32> {
        fail!(Input, "x is no element of {self:?}; the root of the modulus is written w")
    }

    fn add(&self, a: u32, b: u32) -> Result<u32> {
        Ok(Field::add(self, a, b))
    }

    fn mul(&self, a: u32, b: u32) -> Result<u32> {
        Ok(Field::mul(self, a, b))
    }

    fn pow(&self, a: u32, exponent: &BigUint) -> Result<u32> {
        Ok(Field::pow(self, a, reduced_exponent(self, exponent)))
    }
}

/// The exponent below q that gives the same function on F_q.
pub(super) fn reduced_exponent(field: &Field, exponent: &BigUint) -> u64 {
    if *exponent == BigUint::ZERO {
        0
    } else {
        ((exponent - 1u32) % (field.size() - 1)).to_u64().unwrap_or(0) + 1
    }
}

/// A whole number in decimal, with the prefix `0x` or `0b`, or as a float that shows all its digits.
pub(crate) fn parse_natural(text: &str) -> Option<BigUint> {
    let in_radix = |digits: &str, radix: u32| {
        BigUint::from_str_radix(digits, radix).ok().filter(|_| digits.chars().all(|c| c.is_digit(radix)))
    };
    match text.get(..2) {
        Some("0x" | "0X") => return in_radix(&text[2..], 16),
        Some("0b" | "0B") => return in_radix(&text[2..], 2),
        _ => {}
    }
    let (mantissa, exponent) =
        text.split_once(['e', 'E']).map_or((text, None), |(mantissa, exponent)| (mantissa, Some(exponent)));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (shifted, rest) =
        fraction.split_at_checked(exponent.map_or(Some(0), |exponent| exponent.parse().ok())?)?;
    // In much of the world 1.000 is a thousand.
    let is_whole = rest.bytes().all(|digit| digit == b'0') && (rest.len() != 3 || exponent.is_some());
    in_radix(&[whole, shifted].concat(), 10).filter(|_| is_whole && !whole.is_empty())
}

/// The element numbered `number`.
fn numbered(field: &Field, number: &BigUint) -> Result<u32> {
    match number.to_u32() {
        Some(element) if element < field.size() => Ok(element),
        _ => fail!(
            Input,
            "{} is outside {field:?}, whose elements are 0 to {}",
            quoted(&number.to_string()),
            field.size() - 1
        ),
    }
}

/// Refuses an integer from GAP or Sage that is one element to them and the number of another here.
pub(super) fn check_residue(field: &Field, number: &BigUint) -> Result<()> {
    let p = field.characteristic();
    if !field.is_prime() && *number >= p.into() {
        fail!(
            Input,
            "GAP and Sage read {} modulo {p}, but here it would number an element of {field:?}; reduce it, or use numbers alone",
            quoted(&number.to_string())
        );
    }
    Ok(())
}

/// One field element.
pub(super) fn parse_element(field: &Field, text: &str) -> Result<u32> {
    if let Some(element) = text.parse().ok().filter(|&element| element < field.size()) {
        return Ok(element);
    }
    let p = field.characteristic();
    match text.strip_prefix('-').and_then(parse_natural) {
        Some(size) if field.is_prime() || size < p.into() => Ok(field.neg((size % p).to_u32().unwrap_or(0))),
        Some(_) => fail!(
            Input,
            "{} could be an integer or minus an element of {field:?}; write it with w",
            quoted(text)
        ),
        // GAP displays zero as a dot.
        None if text == "." => Ok(0),
        None => parse_natural(text).map_or_else(|| evaluate(field, text), |number| numbered(field, &number)),
    }
}

pub(super) fn evaluate<R: Ring>(ring: &R, text: &str) -> Result<R::Value> {
    let mut parser = Parser { ring, rest: text, depth: 0, is_from_gap: text.contains("Z(") };
    let value = parser.sum()?;
    if parser.peek().is_some() { Err(parser.unexpected()) } else { Ok(value) }
}

struct Parser<'a, R> {
    ring: &'a R,
    rest: &'a str,
    depth: usize,
    is_from_gap: bool,
}

impl<'a, R: Ring> Parser<'a, R> {
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start_matches(|c: char| c.is_whitespace() || c == '$');
        self.rest.chars().next()
    }

    fn take(&mut self, token: &str) -> bool {
        self.peek();
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, token: &str) -> Result<()> {
        if self.take(token) { Ok(()) } else { Err(self.unexpected()) }
    }

    fn take_while(&mut self, keep: impl Fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(self.rest.find(|c| !keep(c)).unwrap_or(self.rest.len()));
        taken
    }

    fn unexpected(&self) -> Error {
        Error::Input(match self.rest {
            "" => "the expression ends too soon".to_owned(),
            rest => format!("cannot read {}; write numbers, w, x, +, -, *, ^ and brackets", quoted(rest)),
        })
    }

    fn sum(&mut self) -> Result<R::Value> {
        self.take("+");
        let mut sum = self.signed_product()?;
        while self.take("+") || self.peek() == Some('-') {
            sum = self.ring.add(sum, self.signed_product()?)?;
        }
        Ok(sum)
    }

    fn signed_product(&mut self) -> Result<R::Value> {
        let negated = self.take("-");
        let mut product = self.power()?;
        // A factor may follow without a sign, as in 2x, unless it starts with a digit.
        while self.take("*")
            || self.take("\\cdot")
            || self.peek().is_some_and(|c| c.is_alphabetic() || "(\\".contains(c))
        {
            product = self.ring.mul(product, self.power()?)?;
        }
        if negated {
            self.ring.mul(self.ring.constant(self.ring.field().neg(1)), product)
        } else {
            Ok(product)
        }
    }

    fn power(&mut self) -> Result<R::Value> {
        let is_generator = matches!(self.peek(), Some('Z' | 'w' | 'z' | 'a'));
        let base = self.atom()?;
        if !(self.take("^") || self.take("**")) {
            return Ok(base);
        }
        let closing = [("{", "}"), ("(", ")")].into_iter().find(|(open, _)| self.take(open));
        let (is_inverted, field) = (self.take("-"), self.ring.field());
        if is_inverted && !(is_generator && field.root() != 0) {
            fail!(
                Input,
                "only w and Z(q) take negative exponents; for the inverse on {field:?} use the exponent q − 2"
            );
        }
        let not_plain =
            |_| Error::Input("an exponent must be a plain whole number; work it out first".to_owned());
        let exponent = self.natural().map_err(not_plain)? * if is_inverted { field.size() - 2 } else { 1 };
        closing.map_or(Ok(()), |(_, close)| self.expect(close)).map_err(not_plain)?;
        self.ring.pow(base, &exponent)
    }

    fn natural(&mut self) -> Result<BigUint> {
        self.peek();
        let start = self.rest;
        let has_digit_after = |prefix: &str| {
            start.strip_prefix(prefix).is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_hexdigit()))
        };
        if ["0x", "0X", "0b", "0B"].into_iter().any(has_digit_after) {
            self.rest = &start[2..];
            self.take_while(|c| c.is_ascii_hexdigit());
        } else {
            self.take_while(|c| c.is_ascii_digit() || c == '.');
        }
        parse_natural(&start[..start.len() - self.rest.len()]).ok_or_else(|| {
            self.rest = start;
            self.unexpected()
        })
    }

    fn atom(&mut self) -> Result<R::Value> {
        if self.take("(") {
            if self.depth == MOST_DEPTH {
                fail!(Input, "brackets are nested more than {MOST_DEPTH} deep");
            }
            self.depth += 1;
            let inner = self.sum()?;
            self.depth -= 1;
            return self.expect(")").map(|()| inner);
        }
        if ["x_1", "x", "X"].iter().any(|name| self.take(name)) {
            return self.ring.variable();
        }
        Ok(self.ring.constant(self.element()?))
    }

    fn element(&mut self) -> Result<u32> {
        let field = self.ring.field();
        if self.take("Z(") {
            let order = self.field_order()?;
            return self.expect(")").and_then(|()| gap_generator(field, order));
        }
        if self.take("One(GF(") {
            let order = self.field_order()?;
            return self.expect("))").and_then(|()| check_subfield(field, order)).map(|()| 1);
        }
        if self.take("ZmodpZObj(") {
            let residue = self.natural()?;
            self.expect(",")?;
            check_subfield(field, self.field_order()?)?;
            return self.expect(")").and_then(|()| numbered(field, &residue));
        }
        let sage_root = format!("z{}", field.order().exponent());
        if ["census_w", "\\omega", "omega", "\\alpha", "alpha", "ω", "α", &sage_root, "w", "a", "z"]
            .iter()
            .any(|name| self.take(name))
        {
            return Ok(field.root());
        }
        let number = self.natural()?;
        if self.is_from_gap {
            check_residue(field, &number)?;
        }
        numbered(field, &number)
    }

    /// `9`, `3^2` or `3,2`.
    fn field_order(&mut self) -> Result<PrimePower> {
        let base = self.natural()?.to_u64();
        let exponent = if self.take("^") || self.take(",") { self.natural()?.to_u32() } else { Some(1) };
        PrimePower::new(
            base.zip(exponent).and_then(|(base, exponent)| base.checked_pow(exponent)).unwrap_or(u64::MAX),
        )
    }
}

pub(super) fn check_subfield(field: &Field, order: PrimePower) -> Result<()> {
    if order.prime() != field.characteristic() || !field.order().exponent().is_multiple_of(order.exponent()) {
        fail!(Input, "this is written over F_{order}, which does not lie in {field:?}; check the field");
    }
    Ok(())
}

/// GAP's `Z(order)`.
fn gap_generator(field: &Field, order: PrimePower) -> Result<u32> {
    check_subfield(field, order)?;
    if order.exponent() == 1 {
        return Ok(if field.is_prime() && field.is_conway() {
            field.root()
        } else {
            field.prime_field().root()
        });
    }
    if !field.is_conway() {
        fail!(
            Input,
            "Z({order}) is a root of the Conway polynomial, but another modulus is in use; write w for its root"
        );
    }
    Ok(field.pow(field.root(), ((field.size() - 1) / (order.get() - 1)).into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn elements_are_read_in_every_notation() {
        let f9 = Field::new(9).unwrap();
        for (element, spellings) in [
            (0, &["0", "0*Z(3)", ".", "w - w", "0x0"][..]),
            (
                2,
                &["2", "-1", "Z(3)", "Z(3^2)^4", "2.0", "2.000e+00", "w^{4}", "w^-4", "0b10", "2*One(GF(9))"],
            ),
            (4, &["4", "w+1", "z2 + 1", "Z(9)^2", "Z(3,2)**10", "\\omega^2", "(a - 1)(a + 1) + 1"]),
        ] {
            spellings
                .iter()
                .for_each(|text| assert_eq!(parse_element(&f9, text).unwrap(), element, "{text}"));
        }
        let deep = "(".repeat(100_000);
        for text in
            ["9", "-3", "Z(5)", "Z(27)", "x", "1.5", "1.000", "1e1", "w^", "2^-1", "1 1", "z3", "", &deep]
        {
            assert!(parse_element(&f9, text).is_err(), "{}", quoted(text));
        }
    }
}
