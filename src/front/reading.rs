//! The reader, for a front end that spells options in its own way.

use crate::Result;
use crate::algebra::Field;
use crate::tables::Sweep;
use crate::text::{Parsed, Reading};

/// The default [`Reading`], except that its warnings and notices keep their marks for [`spelled`](super::spelled).
pub fn marking_reading() -> Reading {
    Reading { keeps_marks: true, ..Reading::default() }
}

/// What [`Sweep::read`] gives, by a `reading` that may keep marks.
pub fn read_family(reading: Reading, field: &Field, sweep: &Sweep) -> Result<Parsed<u64>> {
    sweep.0.family_by(reading, field)?.then(|family| Ok(family.members()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Error;
    use crate::error::mention::spelled;

    #[test]
    fn only_a_front_end_gets_marks_in_its_warnings() {
        let field = Field::new(256).unwrap();
        let warning = |reading: Reading| reading.vector(&field, "01 10").unwrap().warnings.remove(0);
        let cause = "numbers with leading zeros were read as decimal";
        assert_eq!(warning(Reading::default()), format!("{cause}; --hex reads them as hexadecimal"));
        assert_eq!(spelled(&warning(marking_reading()), |_| ""), cause);
    }

    #[test]
    fn a_binding_that_looks_like_an_option_is_quoted_as_typed() {
        let field = Field::new(5).unwrap();
        let read = marking_reading().polynomial_map_given(&field, "x", &["--let; --hex".to_owned()]);
        let Err(Error::Input(cause)) = read else { panic!("a binding without a value was read") };
        assert!(spelled(&cause, |_| "let=").starts_with("let= `--let; --hex`: write"), "{cause}");
    }
}
