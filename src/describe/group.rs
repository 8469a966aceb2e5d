//! Tables about one group.

use crate::algebra::FiniteGroup;
use crate::algebra::groups::multiplication::MOST_TABULATED;
use crate::error::{Result, fail};
use crate::formats::Table;

impl Table {
    /// The elements of a group, by number. Columns: `x,element,order,inverse`.
    pub fn of_elements(group: &FiniteGroup) -> Self {
        let row = |x: u32| {
            [x.into(), group.element_name(x).into(), group.element_order(x).into(), group.inverse(x).into()]
        };
        Table::of_rows(&["x", "element", "order", "inverse"], (0..group.order()).map(row))
    }

    /// The multiplication table of a group of up to 1,024 elements. Columns: `x,y,product`.
    pub fn of_products(group: &FiniteGroup) -> Result<Self> {
        if group.order() > MOST_TABULATED {
            fail!(Limit, "a multiplication table is written only for up to 1,024 elements");
        }
        let cells = (0..group.order()).flat_map(|x| (0..group.order()).map(move |y| (x, y)));
        let rows = cells.map(|(x, y)| [x.into(), y.into(), group.product(x, y).into()]);
        Ok(Table::of_rows(&["x", "y", "product"], rows))
    }
}
