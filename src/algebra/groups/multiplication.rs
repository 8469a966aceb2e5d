//! A group that is held as its multiplication table.

use crate::error::{Result, fail};

/// No table has more rows. Cyclic factors need none.
pub(crate) const MOST_TABULATED: u32 = 1024;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Multiplication {
    /// How each element is written.
    pub(super) names: Vec<String>,
    /// Row by row.
    products: Vec<u16>,
    pub(super) identity: u32,
    inverses: Vec<u32>,
}

pub(crate) fn check_tabulated(order: u64) -> Result<()> {
    if order > MOST_TABULATED.into() {
        fail!(
            Limit,
            "the group has more than 1,024 elements, which only a product of smaller and cyclic groups may"
        );
    }
    Ok(())
}

impl Multiplication {
    /// The `product` must be that of a group on the numbers of the `names`.
    pub(super) fn new(names: Vec<String>, product: impl Fn(u32, u32) -> u32) -> Self {
        let elements = 0..names.len() as u32;
        let row = |x: u32| elements.clone().map(move |y| (x, y));
        let products = elements.clone().flat_map(row).map(|(x, y)| product(x, y) as u16).collect();
        let mut table = Self { names, products, identity: 0, inverses: Vec::new() };
        table.identity =
            elements.clone().find(|&x| table.product(x, x) == x).expect("a group has an identity");
        let inverse = |x: u32| elements.clone().find(|&y| table.product(x, y) == table.identity);
        table.inverses = elements.clone().map(|x| inverse(x).expect("a group has inverses")).collect();
        table
    }

    pub(super) fn order(&self) -> u32 {
        self.names.len() as u32
    }

    pub(super) fn product(&self, x: u32, y: u32) -> u32 {
        self.products[(x * self.order() + y) as usize].into()
    }

    pub(super) fn inverse(&self, x: u32) -> u32 {
        self.inverses[x as usize]
    }
}

/// A product of powers, such as `r^2*s`, or `1`.
pub(super) fn word<'a>(powers: impl IntoIterator<Item = (&'a str, u32)>) -> String {
    let written = |(name, exponent): (&str, u32)| match exponent {
        0 => None,
        1 => Some(name.to_owned()),
        _ => Some(format!("{name}^{exponent}")),
    };
    let factors: Vec<String> = powers.into_iter().filter_map(written).collect();
    if factors.is_empty() { "1".to_owned() } else { factors.join("*") }
}
