//! A table of the census, with the method that is to answer it.

use std::sync::Arc;

use super::Method;
use super::table_kind::TableKind;
use crate::algebra::Field;

/// One table of the census. Equal jobs give equal tables, whatever their [`Settings`](crate::tables::Settings).
#[derive(Clone, Debug)]
pub struct Job {
    pub(crate) kind: Arc<dyn TableKind>,
    pub(crate) method: Method,
    pub(crate) seed: u64,
    /// The coefficients, unless it is the Conway polynomial.
    pub(crate) modulus: Option<Vec<u32>>,
}

impl Job {
    pub(crate) fn new(kind: impl TableKind + 'static) -> Self {
        Self { kind: Arc::new(kind), method: Method::Auto, seed: 0, modulus: None }
    }

    /// Asks for one method instead of [`Method::Auto`]. Mappings ignore all but their own, and
    /// residues, totals and the atlas ignore all.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method: method.canonical(), ..self }
    }

    /// Sets the seed of random searches, 0 by default. It can change a witness, but never a count.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Computes in `field`, of the job's order, instead of the field of the Conway polynomial. That
    /// renumbers the entries of printed matrices, and changes no count.
    #[must_use]
    pub fn field(self, field: &Field) -> Self {
        Self { modulus: (!field.is_conway()).then(|| field.modulus().coefficients().to_vec()), ..self }
    }

    /// Whether the `other` has the same parameters, by whatever method.
    pub(crate) fn has_table_of(&self, other: &Job) -> bool {
        let [own, other] = [self, other].map(|job| job.kind.stored(Method::Auto));
        own.tag == other.tag && own.parameters == other.parameters
    }

    /// Whether one of its methods is estimated to take at most so many `seconds`.
    pub(crate) fn is_within(&self, seconds: f64) -> bool {
        self.kind.methods().iter().any(|&method| self.kind.estimate(method).is_within(seconds))
    }

    /// The command that asks for the table.
    pub(crate) fn command(&self) -> String {
        let mut command = self.kind.command();
        if self.method != Method::Auto && self.kind.methods().len() > 1 {
            command += &format!(" --method {}", self.method);
        }
        if self.seed != 0 {
            command += &format!(" --seed {}", self.seed);
        }
        if let Some(modulus) = &self.modulus {
            let terms = modulus.iter().enumerate().rev().filter(|&(_, &c)| c != 0);
            let terms = Vec::from_iter(terms.map(|(i, c)| format!("{c}*x^{i}")));
            command += &format!(" --modulus {}", terms.join("+"));
        }
        command
    }
}

impl PartialEq for Job {
    fn eq(&self, other: &Self) -> bool {
        (self.method, self.seed, &self.modulus) == (other.method, other.seed, &other.modulus)
            && self.has_table_of(other)
    }
}

impl Eq for Job {}
