//! A file for GAP's `Read`: it sets `census` to a list with one record for each row.
//!
//! A cycle type is a list of [length, count], as `Collected(CycleLengths(…))` gives it. Entries of
//! matrices and coefficients lie in the finite field.

use std::io::{self, Write};

use super::{Cell, Table};
use crate::algebra::Field;

pub(super) fn begin(table: &Table, out: &mut dyn Write) -> io::Result<()> {
    let field = table.rows().flatten().find_map(|cell| match cell {
        Cell::Matrix(matrix) => Some(matrix.field()),
        Cell::Element(field, _) => Some(field),
        _ => None,
    });
    if let Some(field) = field.filter(|field| !field.is_conway()) {
        let p = field.characteristic();
        let q = field.size();
        let modulus = field.modulus();
        let modulus = format!("UnivariatePolynomial(GF({p}), {:?}*Z({p})^0)", modulus.coefficients());
        writeln!(out, "census_w := RootsOfUPol(GF({q}), {modulus})[1];")?;
    }
    writeln!(out, "census := [")
}

pub(super) fn write_rows(table: &Table, out: &mut dyn Write) -> io::Result<()> {
    for row in table.rows() {
        let components: Vec<String> = table
            .columns()
            .iter()
            .zip(row)
            .map(|(column, cell)| format!("{column} := {}", value(cell)))
            .collect();
        writeln!(out, "  rec({}),", components.join(", "))?;
    }
    Ok(())
}

fn value(cell: &Cell) -> String {
    match cell {
        Cell::Number(_) | Cell::Count(_) | Cell::Boolean(_) => cell.to_string(),
        Cell::Element(field, number) => element(field, *number),
        Cell::Points(points) => list(points.iter().map(u32::to_string)),
        Cell::Vector(field, entries) => list(entries.iter().map(|&entry| element(field, entry))),
        Cell::Empty => "fail".to_owned(),
        Cell::CycleType(cycle_type) => {
            list(cycle_type.counts().map(|(length, count)| format!("[{length},{count}]")))
        }
        Cell::Matrix(matrix) if matrix.field().order().exponent() == 1 => {
            format!("{matrix}*Z({})^0", matrix.field().size())
        }
        Cell::Matrix(matrix) => {
            list(matrix.rows().map(|row| list(row.iter().map(|&entry| element(matrix.field(), entry)))))
        }
        _ => string(&cell.to_string()),
    }
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(","))
}

/// An element as a polynomial in the root of the modulus.
fn element(field: &Field, number: u32) -> String {
    let p = field.characteristic();
    let root = if field.is_conway() { format!("Z({})", field.size()) } else { "census_w".to_owned() };
    let digits = (0..field.order().exponent()).map(|i| (i, number / p.pow(i) % p));
    let terms = digits.filter(|&(_, digit)| digit != 0).map(|(i, digit)| match digit {
        1 => format!("{root}^{i}"),
        _ => format!("{digit}*{root}^{i}"),
    });
    terms.reduce(|sum, term| format!("{sum}+{term}")).unwrap_or_else(|| format!("0*{root}"))
}

fn string(text: &str) -> String {
    let escaped = text.chars().map(|c| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_ascii_control() => format!("\\{:03o}", c as u32),
        _ => c.to_string(),
    });
    format!("\"{}\"", escaped.collect::<String>())
}

#[cfg(test)]
mod tests {
    #[test]
    fn text_cannot_leave_its_string() {
        assert_eq!(super::string("a\");QUIT;\\\n"), r#""a\");QUIT;\\\012""#);
    }
}
