//! LaTeX: a `tabular` that needs no package, or a `longtable`, which breaks across pages. Both are plain ASCII.

use std::io::{self, Write};

use super::alignment::numeric_columns;
use super::{Cell, Table};

/// The signs that census itself prints, and some more, as formulas.
const SIGNS: [(char, &str); 26] = [
    ('≤', r"\le"),
    ('≥', r"\ge"),
    ('≠', r"\ne"),
    ('−', "-"),
    ('±', r"\pm"),
    ('×', r"\times"),
    ('·', r"\cdot"),
    ('…', r"\ldots"),
    ('→', r"\to"),
    ('↦', r"\mapsto"),
    ('∈', r"\in"),
    ('∏', r"\prod"),
    ('¹', "^1"),
    ('²', "^2"),
    ('³', "^3"),
    ('ℓ', r"\ell"),
    ('Γ', r"\Gamma"),
    ('Σ', r"\Sigma"),
    ('α', r"\alpha"),
    ('γ', r"\gamma"),
    ('ε', r"\varepsilon"),
    ('λ', r"\lambda"),
    ('ω', r"\omega"),
    ('<', "<"),
    ('>', ">"),
    ('|', "|"),
];

pub(super) fn begin_tabular(table: &Table, out: &mut dyn Write) -> io::Result<()> {
    begin(table, out, "tabular", "")
}

pub(super) fn begin_longtable(table: &Table, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "% Needs \\usepackage{{longtable}}")?;
    begin(table, out, "longtable", "\\endhead\n")
}

fn begin(table: &Table, out: &mut dyn Write, environment: &str, after_header: &str) -> io::Result<()> {
    let alignment: String =
        numeric_columns(table).into_iter().map(|numeric| if numeric { 'r' } else { 'l' }).collect();
    let header = line(table.columns().iter().map(|column| text(column)).collect());
    write!(out, "\\begin{{{environment}}}{{{alignment}}}\n\\hline\n{header}\n\\hline\n{after_header}")
}

pub(super) fn write_rows(table: &Table, out: &mut dyn Write) -> io::Result<()> {
    table.rows().try_for_each(|row| writeln!(out, "{}", line(row.iter().map(value).collect())))
}

fn line(cells: Vec<String>) -> String {
    format!("{} \\\\", cells.join(" & "))
}

fn value(cell: &Cell) -> String {
    match cell {
        Cell::CycleType(cycle_type) => format!("${}$", cycle_type.latex()),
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
    let escaped: String = text.chars().map(character).collect();
    // Two hyphens would be set as a dash.
    escaped.replace("--", "-{}-").replace("--", "-{}-")
}

fn character(c: char) -> String {
    if let Some((_, formula)) = SIGNS.iter().find(|&&(sign, _)| sign == c) {
        return format!("${formula}$");
    }
    match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        // At the start of a row the first two would be read as arguments of the `\\` before; the last forms ligatures.
        '[' | '*' | '`' => format!("{{{c}}}"),
        _ if c.is_control() => " ".to_owned(),
        _ if c.is_ascii() => c.to_string(),
        // pdflatex stops at a character that its font lacks, so the others are given by their numbers.
        _ => accented(c).unwrap_or_else(|| format!("{{[}}U+{:04X}]", u32::from(c))),
    }
}

/// A letter of Latin-1 that has an accent.
fn accented(c: char) -> Option<String> {
    let accents = [
        ('`', "àèìòù", "aeiou"),
        ('\'', "áéíóúý", "aeiouy"),
        ('^', "âêîôû", "aeiou"),
        ('"', "äëïöü", "aeiou"),
        ('~', "ãñõ", "ano"),
        ('c', "ç", "c"),
    ];
    accents.into_iter().find_map(|(accent, marked, plain)| {
        let (_, letter) =
            marked.chars().zip(plain.chars()).find(|&(marked, _)| c.to_lowercase().eq([marked]))?;
        Some(format!("\\{accent}{{{}}}", if c.is_uppercase() { letter.to_ascii_uppercase() } else { letter }))
    })
}

#[cfg(test)]
mod tests {
    use super::text;

    #[test]
    fn text_holds_no_command() {
        assert_eq!(text("[a_b] \\input{x} 5%"), r"{[}a\_b] \textbackslash{}input\{x\} 5\%");
    }

    #[test]
    fn text_is_ascii_and_forms_no_dash() {
        assert_eq!(text("q ≤ 64, Éö中 ---x"), r#"q $\le$ 64, \'{E}\"{o}{[}U+4E2D] -{}-{}-x"#);
        assert!(text(&(char::MIN..'\u{3000}').collect::<String>()).is_ascii());
    }
}
