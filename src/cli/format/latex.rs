//! A LaTeX `tabular` that needs no package.

use std::io::{self, Write};

use affine_census::BigUint;
use affine_census::tables::{Cell, Table};

use super::alignment::numeric_columns;

pub fn write(table: &Table, out: &mut dyn Write) -> io::Result<()> {
    let alignment: String =
        numeric_columns(table).into_iter().map(|numeric| if numeric { 'r' } else { 'l' }).collect();
    let line = |cells: Vec<String>| format!("{} \\\\", cells.join(" & "));
    writeln!(out, "\\begin{{tabular}}{{{alignment}}}\n\\hline")?;
    writeln!(out, "{}\n\\hline", line(table.columns().iter().map(|column| text(column)).collect()))?;
    table.rows().try_for_each(|row| writeln!(out, "{}", line(row.iter().map(value).collect())))?;
    writeln!(out, "\\hline\n\\end{{tabular}}")
}

fn value(cell: &Cell) -> String {
    match cell {
        Cell::CycleType(cycle_type) => {
            let factors = cycle_type.counts().map(|(length, count)| match count == BigUint::from(1u32) {
                true => format!("x_{{{length}}}"),
                false => format!("x_{{{length}}}^{{{count}}}"),
            });
            format!("${}$", factors.collect::<String>())
        }
        Cell::Matrix(matrix) => {
            let rows: Vec<String> = matrix
                .rows()
                .map(|row| row.iter().map(u32::to_string).collect::<Vec<_>>().join("&"))
                .collect();
            format!(
                "$\\left(\\begin{{array}}{{{}}}{}\\end{{array}}\\right)$",
                "c".repeat(rows.len()),
                rows.join("\\\\")
            )
        }
        _ => text(&cell.to_string()),
    }
}

fn text(text: &str) -> String {
    let escaped = text.chars().map(|c| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '<' | '>' | '|' => format!("${c}$"),
        // At the start of a row these would be read as arguments of the `\\` before.
        '[' | '*' => format!("{{{c}}}"),
        _ if c.is_control() => " ".to_owned(),
        _ => c.to_string(),
    });
    escaped.collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn text_holds_no_command() {
        assert_eq!(super::text("[a_b] \\input{x} 5%"), r"{[}a\_b] \textbackslash{}input\{x\} 5\%");
    }
}
