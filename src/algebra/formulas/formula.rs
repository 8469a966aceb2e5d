//! An expression in x, kept as it was written. A *member* gives a value to each of its parameters.

use super::whole::Whole;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Formula {
    Constant(u32),
    Variable,
    /// The element whose number is the value of this parameter.
    Element(usize),
    /// So many times 1 as this parameter says.
    Multiple(usize),
    Sum(Vec<Formula>),
    Product(Vec<Formula>),
    /// The exponent may be negative only if the base lacks x.
    Power(Box<Formula>, Whole),
    Trace(Box<Formula>, Extension),
}

/// One subfield inside another, for the trace and the norm between them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Extension {
    /// The order of the smaller.
    pub(crate) base: u32,
    pub(crate) degree: u32,
}

/// What a formula can depend on.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Letter {
    Variable,
    Parameter(usize),
}

impl Formula {
    /// The formulas that it is made of.
    pub(crate) fn parts(&self) -> &[Formula] {
        match self {
            Formula::Sum(parts) | Formula::Product(parts) => parts,
            Formula::Power(part, _) | Formula::Trace(part, _) => std::slice::from_ref(part),
            _ => &[],
        }
    }

    pub(crate) fn has(&self, letter: Letter) -> bool {
        let is_here = match (self, letter) {
            (Formula::Variable, Letter::Variable) => true,
            (Formula::Element(own) | Formula::Multiple(own), Letter::Parameter(other)) => *own == other,
            (Formula::Power(_, exponent), Letter::Parameter(parameter)) => exponent.has_parameter(parameter),
            _ => false,
        };
        is_here || self.parts().iter().any(|part| part.has(letter))
    }

    /// Whether it is written as g + `letter`·h, where neither g nor h has the letter.
    pub(crate) fn is_linear_in(&self, letter: Letter) -> bool {
        match self {
            _ if !self.has(letter) => true,
            Formula::Variable | Formula::Element(_) => true,
            Formula::Sum(terms) => terms.iter().all(|term| term.is_linear_in(letter)),
            Formula::Product(factors) => {
                let with_letter = Vec::from_iter(factors.iter().filter(|factor| factor.has(letter)));
                matches!(with_letter[..], [only] if only.is_linear_in(letter))
            }
            _ => false,
        }
    }

    /// Whether it is written as g + h, where g lacks the `letter` and h lacks x.
    pub(crate) fn is_shifted_by(&self, letter: Letter) -> bool {
        let has_both = |part: &Formula| part.has(letter) && part.has(Letter::Variable);
        match self {
            _ if !has_both(self) => true,
            Formula::Sum(terms) => terms.iter().all(|term| term.is_shifted_by(letter)),
            Formula::Product(factors) => {
                let varying =
                    Vec::from_iter(factors.iter().filter(|it| it.has(letter) || it.has(Letter::Variable)));
                matches!(varying[..], [only] if only.is_shifted_by(letter))
            }
            _ => false,
        }
    }

    /// How often x occurs, to which the cost of a value is proportional.
    pub(crate) fn terms(&self) -> u64 {
        u64::from(*self == Formula::Variable) + self.parts().iter().map(Formula::terms).sum::<u64>()
    }
}
